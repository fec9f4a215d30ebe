/** Parses the `expect:` comments of a program or a term list. `docs/gate.md` has the syntax. */
import { Cursor } from '../../calculi/gtlc/cursor.js';
import { PROGRAMS } from '../../calculi/gtlc/lexer.js';
import { parseType } from '../../calculi/gtlc/type-parser.js';
import { FaultError, faultOf, rejected } from '../../certificates/fault.js';
import type { Limits } from '../../certificates/limits.js';
import type { CalculusId } from '../../certificates/names.js';
import { showType } from '../../certificates/notation.js';
import { calculusNamed, type Directive } from '../../inputs/directives.js';
import { type GivenCalculus, nameOf } from '../../runs/setting.js';
import { printedValue } from './expected-value.js';

/** What is expected. A key that is left out matches anything. */
export type Claim =
  | { readonly is: 'value'; readonly value?: string }
  | { readonly is: 'blame'; readonly label?: string; readonly complemented?: boolean }
  | { readonly is: 'type'; readonly type: string }
  | { readonly is: 'ill-typed' }
  | { readonly is: 'rejected'; readonly step?: number; readonly code?: string };

export interface Expectation {
  /** `null` for every calculus that has no expectation of its own. */
  readonly calculus: CalculusId | null;
  readonly claim: Claim;
  readonly text: string;
  readonly line: number;
}

const FORMS = '`value V`, `blame LABEL`, `type T`, `ill-typed` or `rejected at step N with CODE`';

const malformed = (message: string): FaultError => new FaultError(rejected(message));

/** What `read` makes of all of `text`, in the tokens of programs. */
function parseWhole<T>(text: string, limits: Limits, read: (cursor: Cursor) => T): T {
  const cursor = new Cursor(text, limits, { ...PROGRAMS, whole: 'expectation' });
  const result = read(cursor);
  if (cursor.token.kind !== 'end') throw cursor.expected('the end of the expectation');
  return result;
}

const typeClaim = (text: string, limits: Limits): Claim => ({
  is: 'type',
  type: showType(parseWhole(text, limits, parseType)),
});

/** Text that is not a value is kept as it is written. No run prints it, so the expectation will fail. */
const valueIn = (text: string): string | undefined => printedValue(text) ?? (text || undefined);

function blameClaim(text: string, limits: Limits): Claim {
  const suffixed = text.endsWith('(complemented)');
  const [, sign, label = ''] =
    /^@?([~+]?)(.*)$/s.exec(suffixed ? text.slice(0, -'(complemented)'.length) : text) ?? [];
  if (!/^[\p{L}\p{N}_"]/u.test(label) || (suffixed && sign === '+'))
    throw malformed(
      'expected a label after `blame`: `l`, `~l` for its complement alone, or `+l` for itself alone',
    );
  return {
    is: 'blame',
    label: parseWhole(`@${label}`, limits, (cursor) => cursor.advance().text),
    complemented: suffixed || sign === '~' ? true : sign === '+' ? false : undefined,
  };
}

const REJECTION = /^(?:at\s+step\s+(\d{1,15})(?:,?\s+|$))?(?:with\s+(?:code\s+)?([a-z]+(?:-[a-z]+)+))?$/;

function claimsOf(text: string, limits: Limits): Claim[] {
  const [, word = '', rest = ''] = /^(\S*)\s*(.*)$/s.exec(text) ?? [];
  const colon = rest.includes(':') ? rest.indexOf(':') : rest.length;
  if (word === 'value')
    return [
      { is: word, value: valueIn(rest.slice(0, colon).trim()) },
      ...(colon < rest.length ? [typeClaim(rest.slice(colon + 1), limits)] : []),
    ];
  if (word === 'blame') return [rest === '' ? { is: word } : blameClaim(rest, limits)];
  if (/^type[\s-]?error$/i.test(text)) throw malformed('to expect a type error, write `ill-typed`');
  if (word === 'type') return [typeClaim(rest, limits)];
  if (word === 'ill-typed' && rest === '') return [{ is: word }];
  const [matched, step, code] = REJECTION.exec(rest) ?? [];
  if (word === 'rejected' && matched !== undefined)
    return [{ is: word, step: step === undefined ? undefined : Number(step), code }];
  throw malformed(`an expectation is ${FORMS}, not \`${text.slice(0, 60)}\``);
}

function expectationsOf(
  { rest, line }: Directive,
  limits: Limits,
  given: readonly GivenCalculus[],
): Expectation[] {
  const colon = rest.indexOf(':');
  if (colon < 0)
    throw malformed('an expectation has a colon, as in `expect: value 3` or `expect ldc: blame out`');
  const ids = rest
    .slice(0, colon)
    .split(/[\s,]+/)
    .filter(Boolean);
  const calculi = ids.length === 0 ? [null] : ids.map((id) => nameOf(calculusNamed(id, given, line)));
  const text = rest.slice(colon + 1).trim();
  return claimsOf(text, limits).flatMap((claim) =>
    calculi.map((calculus) => ({ calculus, claim, text, line })),
  );
}

/** A run has one type and one outcome, so a calculus has at most one expectation of each. */
const sameAspect = (a: Expectation, b: Expectation): boolean =>
  (a.claim.is === 'type') === (b.claim.is === 'type');

/** A malformed expectation throws a `FaultError`. */
export function expectationsIn(
  directives: readonly Directive[],
  limits: Limits,
  given: readonly GivenCalculus[] = [],
): Expectation[] {
  const all: Expectation[] = [];
  for (const directive of directives.filter(({ word }) => word === 'expect')) {
    try {
      for (const next of expectationsOf(directive, limits, given)) {
        const earlier = all.find((other) => other.calculus === next.calculus && sameAspect(other, next));
        if (earlier !== undefined)
          throw malformed(
            `line ${earlier.line} already says what to expect${next.calculus === null ? '' : ` in ${next.calculus}`}`,
          );
        all.push(next);
      }
    } catch (error) {
      const fault = faultOf(error);
      const [message, code] = [`malformed comment: ${fault.message}`, 'malformed-directive'];
      throw new FaultError({
        ...fault,
        message,
        code,
        line: directive.line,
        column: undefined,
        notes: undefined,
      });
    }
  }
  return all;
}

/** The expectations that hold in `calculus`: its own, and the general ones that those do not override. */
export function expectedIn(calculus: CalculusId, all: readonly Expectation[]): Expectation[] {
  const own = all.filter((expectation) => expectation.calculus === calculus);
  return [
    ...all.filter((general) => general.calculus === null && !own.some((other) => sameAspect(other, general))),
    ...own,
  ];
}
