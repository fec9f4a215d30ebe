/** What the tests have shown of each law and theorem. */
import { incomplete, rejected } from '../../certificates/fault.js';
import { type CheckResult, type Ledger, PASS, withVerdict } from '../../runs/verdict.js';
import { BLAME_LAWS } from './cast-laws.js';
import { BLAME_SUBTYPING, GUARANTEE, SPACE, TERMINATION, TYPE_SAFETY } from './theorems.js';

export interface Failure {
  readonly counterexample?: string;
  /** For a theorem: the program that refutes it, and for the guarantee the less precise program. */
  readonly program?: string;
  readonly less?: string;
}

export interface LawResult extends Failure {
  readonly name: string;
  /** `untested`: no case met its premise, or some case could not be judged. */
  readonly result: 'passed' | 'failed' | 'untested';
  /** Why it is untested. */
  readonly reason?: string;
}

const POLARITY =
  'blame safety ignores polarity, so a label is safe only if CastBlameSafe says so of it and of its complement';

/** Why no case has met the premise of a law or theorem. */
const UNMET: Readonly<Record<string, string>> = {
  ...Object.fromEntries(
    BLAME_LAWS.map((law) => [law, `no cast that it was tried on is safe for any label; ${POLARITY}`]),
  ),
  [TYPE_SAFETY]: 'no run that ended applied a cast',
  [TERMINATION]: 'no run that ended applied a cast',
  [BLAME_SUBTYPING]: `no program that ended has a safe label; ${POLARITY}`,
  [SPACE]: 'no run that ended composed two casts',
  [GUARANTEE]:
    'no program that gives a value could be compared with a less precise one that calls a function and applies a cast',
};

/** `obstacle` is why some case of it could not be judged. */
export function resultOf(
  name: string,
  { failure, obstacle, isExercised }: { failure?: Failure; obstacle?: string; isExercised: boolean },
): LawResult {
  if (failure !== undefined) return { name, result: 'failed', ...failure };
  if (obstacle === undefined && isExercised) return { name, result: 'passed' };
  return {
    name,
    result: 'untested',
    reason: obstacle ?? UNMET[name] ?? 'no cast that was tried meets its premise',
  };
}

/** Settles each entry of the ledger that was tested. The others stay open, and so keep it from passing. */
export function settle(ledger: Ledger, results: readonly LawResult[]): CheckResult {
  const named = (wanted: LawResult['result']): string[] =>
    results.flatMap(({ name, result }) => (result === wanted ? name : []));
  const [failed, untested] = [named('failed'), named('untested')];
  ledger.discharge(PASS, named('passed'));
  if (failed.length > 0)
    ledger.discharge(
      withVerdict({}, rejected(`there is a counterexample to ${failed.join(', ')}`, { code: 'law-broken' })),
      failed,
    );
  if (untested.length > 0)
    ledger.discharge(
      withVerdict({}, incomplete(`${untested.join(', ')} ${untested.length > 1 ? 'are' : 'is'} untested`)),
    );
  return ledger.close();
}
