/** Writes exported traces to a folder, with the support modules that they import. */
import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { accessError } from '../io/access.js';
import { writeWhole } from '../io/output.js';
import { packageFile } from '../io/package-files.js';
import { assemble, type Section } from './section.js';
import { readSources } from './setup/sources.js';

export class Emitter {
  private readonly support = readSources(packageFile('agda-export/agda'));
  /** In lower case, as some file systems compare them. */
  private readonly written = new Set<string>();

  constructor(private readonly folder: string) {}

  /** Writes a module named after `stem`, and gives its path. */
  emit(stem: string, section: Section): string {
    // Agda splits a name at underscores, and takes `--` for a comment.
    const base = ['Trace', ...(stem.slice(0, 100).match(/[A-Za-z0-9]+/g) ?? [])].join('-');
    let name = base;
    for (let count = 2; this.written.has(`${name}.agda`.toLowerCase()); count++) name = `${base}-${count}`;
    return this.write(`${name}.agda`, assemble(name, [section]).text);
  }

  private write(file: string, text: string): string {
    const path = join(this.folder, file);
    try {
      mkdirSync(dirname(path), { recursive: true });
    } catch (error) {
      throw accessError('write', path, error);
    }
    this.written.add(file.toLowerCase());
    for (const [, module] of text.matchAll(/\bimport (Castcert[.\w]*)/g)) {
      const needed = `${(module as string).replaceAll('.', '/')}.agda`;
      if (!this.written.has(needed.toLowerCase())) this.write(needed, this.support.get(needed) as string);
    }
    writeWhole(path, text);
    return path;
  }
}
