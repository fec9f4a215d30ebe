/** Turns an error of the file system into a message that names the path and the cause. */
/** A file that cannot be read or written. It is no verdict on what the file holds. */
export class AccessError extends Error {}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'a file is in the way',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is too large',
  EPIPE: 'the pipe was closed',
};

/** What to throw for `error`, which came from reading or writing `path`: an `AccessError` if the system refused, else the error itself. */
export function accessError(doing: 'read' | 'write', path: string, error: unknown): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException;
  if (code === undefined || syscall === undefined) return error;
  return new AccessError(`cannot ${doing} ${path}: ${CAUSES[code] ?? code}`);
}
