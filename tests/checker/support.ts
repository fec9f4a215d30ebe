import { traceLines } from '../../runs/trace-lines.js';
import { settingOf } from '../../runs/setting.js';
import { headerOf } from '../../calculi/run.js';
import { startLineOf } from '../../audit/search/load-term.js';
import { TermParser } from '../../audit/parsing/term-parser.js';
import { CALCULI } from '../../certificates/names.js';
import { CALCULUS_TABLE } from '../../checker/casts/index.js';
import { startChecking } from '../../checker/index.js';

const isSc = (calculus) => CALCULUS_TABLE[calculus].composable !== undefined;

/** Each calculus in each variant that it has. */
export const SETTINGS = CALCULI.flatMap((calculus) =>
  (isSc(calculus) ? ['sc'] : ['cc-prime', 'cc']).map((variant) => ({ calculus, variant })),
);

/** The engine's trace, as data of its own that a test may damage. */
export const traceOf = (source, options = {}) => JSON.parse(JSON.stringify([...traceLines(source, options)]));

/** The `Accepted` with the verdict `accepted`, or else the fault. */
export function judge(lines, demands?) {
  const checker = startChecking(demands);
  for (const line of lines) checker.feed(line);
  const result = checker.finish();
  return result._tag === 'Right' ? { verdict: 'accepted', ...result.right } : result.left;
}

/** `accepted`, or the verdict and its message. */
export function said(lines, demands?) {
  const { verdict, message } = judge(lines, demands);
  return verdict === 'accepted' ? verdict : `${verdict}: ${message}`;
}

/** The header and start line of a `terms` trace, from a term in the notation. `where` is like `eda` or `eda cc`. */
export function startingAt(where, text) {
  const [calculus, variant] = where.split(' ');
  const setting = settingOf({ calculus, variant });
  return [headerOf(setting, 'terms'), startLineOf(new TermParser(setting.limits).parse(text), setting)];
}

export const edit = (lines, at, change) => lines.with(at, { ...lines.at(at), ...change });
