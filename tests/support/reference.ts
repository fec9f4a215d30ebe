import { readFileSync } from 'node:fs';
import { packageFile } from '../../io/package-files.js';

export const jsonLines = (path) =>
  readFileSync(packageFile(path), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

/** The reference programs, with the results that the mechanization computes. */
export const REFERENCE = jsonLines('conformance/runs.jsonl');

export const WELL_TYPED = REFERENCE.filter(({ type }) => type !== null);

export const sourceOf = (name) => REFERENCE.find((program) => program.name === name).source;
