/** Saving a finding, with our checked trace and the command that repeats it. */
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { isDefined } from '../../calculi/records/define.js';
import { LIMIT_NAMES, LIMITS, type Limits } from '../../certificates/limits.js';
import { writeWhole } from '../../io/output.js';
import { runAsync } from '../../runs/run.js';
import type { Finding } from './findings.js';
import { CROSS_DEFAULTS, type CrossOptions } from './options.js';
import { quoted } from './shell-words.js';

type Invocation = CrossOptions & { readonly fuel: number; readonly limits: Limits };

function repeating(
  file: string,
  { calculus, kind, expected }: Finding,
  invocation: Invocation,
): string | undefined {
  const { calculus: asked, impl, adapter = '', fuel, timeout = CROSS_DEFAULTS.timeout, limits } = invocation;
  if (typeof impl === 'function') return undefined;
  const changed = (flag: string, value: number, usual: number): string[] =>
    value === usual ? [] : [flag, `${value}`];
  return [
    ...['castcert', 'cross', file.startsWith('-') ? `./${file}` : file],
    ...(impl === undefined ? ['--adapter', adapter] : ['--impl', impl]),
    ...['--calculus', (isDefined(asked) && asked.origin?.path) || calculus, '--no-shrink'],
    ...(kind === 'wrong-type' || expected.typeError !== undefined ? ['--static'] : []),
    ...changed('--fuel', fuel, CROSS_DEFAULTS.fuel),
    ...changed('--timeout', timeout, CROSS_DEFAULTS.timeout),
    ...LIMIT_NAMES.flatMap((name) => changed(LIMITS[name].flag, limits[name], LIMITS[name].usual)),
  ]
    .map(quoted)
    .join(' ');
}

const REPEAT = '\n-- To repeat the disagreement:\n';

/** The program of a finding, without the comment that it has if it was read from a saved one. */
export const programOf = ({ source }: Finding): string => (source.split(REPEAT)[0] as string).trimEnd();

/** A file is named by its program, so a later run replaces no other finding. An ill-typed program has no trace. */
export async function saved(finding: Finding, folder: string, invocation: Invocation): Promise<Finding> {
  const { calculus, expected } = finding;
  const { fuel, limits } = invocation;
  const given = isDefined(invocation.calculus) ? invocation.calculus : calculus;
  const source = programOf(finding);
  const stem = join(folder, `${calculus}-${createHash('sha256').update(source).digest('hex').slice(0, 8)}`);
  const [file, trace] = [`${stem}.gtlc`, expected.typeError === undefined ? `${stem}.jsonl` : undefined];
  const command = repeating(file, finding, invocation);
  // The comment comes last, where it moves no site that is labelled by its position.
  const comment = command === undefined ? '' : `${REPEAT}--   ${command.replace(/\r\n?|\n/g, '\n--   ')}`;
  if (trace !== undefined) await runAsync(finding.source, { calculus: given, fuel, limits, out: trace });
  writeWhole(file, `${source}${comment}\n`);
  return { ...finding, file, trace, command };
}
