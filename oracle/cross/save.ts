/** Saving a finding, with our checked trace and the command that repeats it. */
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { isDefined } from '../../calculi/records/define.js';
import { LIMIT_NAMES, LIMITS, type Limits } from '../../certificates/limits.js';
import { writeWhole } from '../../io/output.js';
import { runAsync } from '../../runs/run.js';
import { type GivenCalculus, nameOf } from '../../runs/setting.js';
import type { Finding } from './findings.js';
import { CROSS_DEFAULTS, type CrossOptions } from './options.js';
import { quoted } from './shell-words.js';

type Invocation = CrossOptions & { readonly fuel: number; readonly limits: Limits };

/** How a calculus is named on the command line. */
export const flagFor = (calculus: GivenCalculus): string =>
  (isDefined(calculus) && calculus.origin?.path) || nameOf(calculus);

/** A command line that compares `file` again, with the fuel and limits of this run. */
export function commandOf(
  command: readonly string[],
  file: string,
  flags: readonly string[],
  { fuel, limits }: Invocation,
  usualFuel: number,
): string {
  return [
    ...['castcert', ...command, file.startsWith('-') ? `./${file}` : file, ...flags, '--no-shrink'],
    ...changed('--fuel', fuel, usualFuel),
    ...LIMIT_NAMES.flatMap((name) => changed(LIMITS[name].flag, limits[name], LIMITS[name].usual)),
  ]
    .map(quoted)
    .join(' ');
}

const changed = (flag: string, value: number, usual: number): string[] =>
  value === usual ? [] : [flag, `${value}`];

export function crossCommand(
  file: string,
  { calculus, kind, expected }: Finding,
  invocation: Invocation,
): string | undefined {
  const {
    calculus: asked,
    impl,
    adapter = '',
    timeout = CROSS_DEFAULTS.timeout,
    with: forms = [],
  } = invocation;
  if (typeof impl === 'function') return undefined;
  const flags = [
    ...(impl === undefined ? ['--adapter', adapter] : ['--impl', impl]),
    ...(forms.length > 0 ? ['--with', forms.join()] : []),
    ...(invocation.typesOnly === true
      ? ['--types-only']
      : ['--calculus', isDefined(asked) ? flagFor(asked) : calculus]),
    ...(invocation.typesOnly !== true && (kind === 'wrong-type' || expected.typeError !== undefined)
      ? ['--static']
      : []),
    ...changed('--timeout', timeout, CROSS_DEFAULTS.timeout),
  ];
  return commandOf(['cross'], file, flags, invocation, CROSS_DEFAULTS.fuel);
}

const REPEAT = '\n-- To repeat the disagreement:\n';

/** The program of a finding, without the comment that it has if it was read from a saved one. */
export const programOf = ({ source }: Finding): string => (source.split(REPEAT)[0] as string).trimEnd();

/** A file is named by its program, so a later run replaces no other finding. Only a run that ends has a trace. */
export async function saved(
  finding: Finding,
  folder: string,
  invocation: Invocation,
  repeat: (file: string, finding: Finding) => string | undefined,
): Promise<Finding> {
  const { calculus, expected } = finding;
  const { fuel, limits } = invocation;
  const given = isDefined(invocation.calculus) ? invocation.calculus : calculus;
  const source = programOf(finding);
  const stem = join(folder, `${calculus}-${createHash('sha256').update(source).digest('hex').slice(0, 8)}`);
  const [file, trace] = [
    `${stem}.gtlc`,
    expected.outcome === 'value' || expected.outcome === 'blame' ? `${stem}.jsonl` : undefined,
  ];
  const command = repeat(file, finding);
  // The comment comes last, where it moves no site that is labelled by its position.
  const comment = command === undefined ? '' : `${REPEAT}--   ${command.replace(/\r\n?|\n/g, '\n--   ')}`;
  if (trace !== undefined) await runAsync(finding.source, { calculus: given, fuel, limits, out: trace });
  writeWhole(file, `${source}${comment}\n`);
  return { ...finding, file, trace, command };
}
