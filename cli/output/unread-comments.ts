/** Prints the warnings about a file, and a note for each comment, such as `expect:`, that this command does not enforce. */
import type { Warning } from '../../certificates/fault.js';
import type { InputListener, UnreadComment } from '../../inputs/unread-comments.js';
import { plain, warn } from './terminal.js';

function noteUnreadComment(command: string, { path, line, is }: UnreadComment): void {
  const note =
    is === 'step'
      ? 'in a program this arrow starts a comment; only `audit` would check it as a step'
      : `\`${command}\` does not read \`${is}:\` comments${is === 'expect' ? '' : ' in a program'}; \`verify\` does`;
  warn(plain(`${path}:${line}: note: ${note}`));
}

export const warningLine = (path: string, { line, column, message }: Warning): string =>
  plain(`${path}:${line}:${column}: warning: ${message}`);

export const inputListener = (command: string): InputListener => ({
  unread: (comment) => noteUnreadComment(command, comment),
  warning: (path, warning) => warn(warningLine(path, warning)),
});
