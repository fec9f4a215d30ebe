/** Runs the proved checker on the same lines as the usual one, and merges its verdict into the report. */
import { type Fault, incomplete } from '../certificates/fault.js';
import type { Limits } from '../certificates/limits.js';
import { ProvedChecker } from '../proved/index.js';
import type { SecondChecker } from './feed.js';
import { CHECKERS_DISAGREE, type ProvedVerdict, type Report } from './report.js';
import { PASS, withVerdict } from './verdict.js';

export interface ProvedOption {
  /** Has the checker that is proved sound judge too. The graver verdict stands. */
  readonly proved?: boolean;
}

/** The faults of decoding a line, which the two checkers share. */
const UNDECODED: readonly (string | undefined)[] = [
  'malformed-json',
  'malformed-line',
  'not-a-trace',
  'newer-format',
];

function ownVerdict(checker: ProvedChecker, stop: Fault | undefined): Fault | 'accepted' {
  if (checker.fault !== undefined || stop === undefined) return checker.finish();
  if (UNDECODED.includes(stop.code)) return stop;
  return incomplete('it found no fault, but was not given the whole trace', { code: 'not-checked' });
}

/** `isFirst` says that its fault lies in a line that the other checker passed. */
function withProvedVerdict(report: Report, own: Fault | 'accepted', isFirst: boolean): Report {
  if (own === 'accepted') return { ...report, proved: PASS };
  const proved: ProvedVerdict = withVerdict(own.step === undefined ? {} : { step: own.step }, own);
  // Of two rejections the first stands, so this one is reported only if the other checker passed its line.
  const code = own.verdict === 'rejected' ? CHECKERS_DISAGREE : own.code;
  const result = withVerdict({}, { ...own, code, message: `--proved: ${own.message}` });
  return isFirst
    ? withVerdict({ ...report, proved, ...result }, report)
    : withVerdict({ ...report, proved }, result);
}

export function provedChecker(limits: Limits): SecondChecker {
  const checker = new ProvedChecker(limits);
  let isFirst = false;
  return {
    feed(line, number, wasPassed) {
      if (checker.fault !== undefined) return;
      checker.feed(line, number);
      // The other checker may leave its judgement of the end line until the trace is over.
      isFirst =
        wasPassed && !('outcome' in line) && (checker.fault as Fault | undefined)?.verdict === 'rejected';
    },
    amend: (report, stop) => withProvedVerdict(report, ownVerdict(checker, stop), isFirst),
  };
}
