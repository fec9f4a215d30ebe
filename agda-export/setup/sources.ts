/** A folder of Agda sources, read into memory and known by its content. */
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The text of each file, by its path from the include folder, with `/` between the parts. */
export type Sources = ReadonlyMap<string, string>;

export const SOURCE_SUFFIX = /\.(agda|lagda(\.\w+)?)$/;

/**
 * Every file under `root` that Agda could take for a module, with LF line ends and no byte-order mark.
 * Agda is given these texts and not the folder, so what it checks is what the digest covers.
 */
export function readSources(root: string): Sources {
  const files: [string, string][] = [];
  const folders = [''];
  for (let folder = folders.pop(); folder !== undefined; folder = folders.pop())
    for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
      const path = folder + entry.name;
      // No module's name starts so: these are git's files, editors' locks, and build output.
      if (entry.name.startsWith('.') || entry.name === '_build') continue;
      if (entry.isDirectory()) folders.push(`${path}/`);
      else if (SOURCE_SUFFIX.test(path) && (entry.isFile() || entry.isSymbolicLink())) {
        const text = readFileSync(join(root, path), 'utf8');
        files.push([path, text.replace(/^\uFEFF/, '').replaceAll('\r\n', '\n')]);
      }
    }
  return new Map(files.sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The SHA-256 of a list of texts. Each is preceded by its length, so no two lists run together. */
export function digestOf(texts: Iterable<string>): string {
  const hash = createHash('sha256');
  for (const text of texts) hash.update(`${text.length}:`).update(text);
  return hash.digest('hex');
}

export const digestOfSources = (sources: Sources): string => digestOf([...sources].flat());
