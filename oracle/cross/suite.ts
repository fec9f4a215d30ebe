/** The conformance suite that ships with castcert. */
import { readFileSync } from 'node:fs';
import { readProgram, type TypedProgram } from '../../calculi/gtlc/program.js';
import { DEFAULT_LIMITS } from '../../certificates/limits.js';
import { packageFile } from '../../io/package-files.js';

export interface NamedProgram {
  readonly name: string;
  readonly program: TypedProgram;
}

/** Its well-typed programs. The results that it records are not read: `cross` trusts checked runs only. */
export const conformanceSuite = (): NamedProgram[] =>
  readFileSync(packageFile('conformance/runs.jsonl'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as { name: string; source: string; type: string | null })
    .filter(({ type }) => type !== null)
    .map(({ name, source }) => ({ name, program: readProgram(source, DEFAULT_LIMITS) }));
