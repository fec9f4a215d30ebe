/** Finds the `let`s, ascriptions and operators that are still intact in a term, and says how they are written. */
import { SIGNS } from '../../calculi/gtlc/operators.js';
import { gap, pieces } from '../../certificates/layout.js';
import {
  ATOM,
  binding,
  type Form,
  form,
  type Item,
  OPEN,
  sideOf,
  slot,
} from '../../certificates/notation.js';
import type { Term } from '../../certificates/syntax.js';
import { bareSign } from '../../audit/matching/loose-notation.js';
import { isIdentityCast } from '../../audit/terms/identity-casts.js';
import type { Named } from './naming.js';
import type { Visibility } from './visibility.js';
import { at } from '../blame/traced.js';

export type Sugar =
  | { readonly form: 'let' | 'ascription'; readonly lambda: Named; readonly bound: Term }
  | { readonly form: 'letrec'; readonly lambda: Named; readonly bound: Named }
  | { readonly form: 'operator'; readonly sign: string; readonly left: Term; readonly right: Term };

/** The function that a maker `λf. (e : A)` makes: `e` under its cast. */
export const functionOfMaker = (maker: Term): Term => at(maker, 0, 1);

/**
 * The sugar that the root of `term` stands for. Sugar has no place for the casts on the nodes that it generated, so it is intact
 * only while those are hidden, or are as compilation left them. The `bound` of a `letrec` is its maker.
 */
export function sugarAt(term: Named, visibility: Visibility): Sugar | undefined {
  const generatedPart = (whole: Term, index: number): Named => {
    const part = visibility.shown(at(whole, index)).term;
    const isAsCompiled = part.kind === 'cast' && (isIdentityCast(part) || part.fixedPoint === true);
    return isAsCompiled ? at(part, 0) : part;
  };
  if (term.form === '&&' || term.form === '||')
    return {
      form: 'operator',
      sign: term.form,
      left: at(term, 0),
      right: at(term, term.form === '&&' ? 1 : 2),
    };
  if (term.kind !== 'app') return undefined;
  const [f, right] = [generatedPart(term, 0), at(term, 1)];
  if (f.form === 'letrec') {
    const fixed = generatedPart(term, 1);
    if (
      fixed.kind === 'app' &&
      generatedPart(fixed, 0).form === 'fix' &&
      generatedPart(fixed, 1).form === 'maker'
    )
      return { form: 'letrec', lambda: f, bound: generatedPart(fixed, 1) };
  }
  if (f.form === 'let' || f.form === 'letrec') return { form: 'let', lambda: f, bound: right };
  if (f.form === 'ascription') return { form: 'ascription', lambda: f, bound: right };
  if (f.form === '!=') {
    const inner = generatedPart(term, 1);
    const test =
      inner.kind === 'app' && generatedPart(inner, 0).form !== '!=' ? sugarAt(inner, visibility) : undefined;
    return test?.form === 'operator' && test.sign === '==' ? { ...test, sign: '!=' } : undefined;
  }
  if (f.kind === 'const' && f.data.kind === 'partial' && visibility.hiding === 'routine') {
    const left: Term = { ...f, type: right.type, data: { kind: 'int', value: f.data.value } };
    return { form: 'operator', sign: SIGNS[f.data.name], left, right };
  }
  const operator = f.kind === 'app' ? generatedPart(f, 0) : undefined;
  const sign = operator && bareSign(operator);
  return sign === undefined ? undefined : { form: 'operator', sign, left: at(f, 1), right };
}

// prettier-ignore
const LEVELS: Readonly<Record<string, number>> = { '||': 1, '&&': 2, '+': 4, '-': 4, '*': 5, '/': 5, '%': 5 };
const COMPARISON = 3;

/** Operators looser than a comparison associate to the right, and tighter ones to the left. */
export function operatorForm({ sign, left, right }: Sugar & { form: 'operator' }): Form {
  const level = LEVELS[sign] ?? COMPARISON;
  const [leftLevel, rightLevel] = [level + Number(level <= COMPARISON), level + Number(level >= COMPARISON)];
  return form(level, pieces`${slot(left, leftLevel)}${gap(0)}${sign} ${slot(right, rightLevel)}`);
}

export const ascriptionForm = (lambda: Term, bound: Term): Form =>
  form(ATOM, pieces`(${slot(bound, OPEN + 1)}${gap(1, true)}: ${sideOf(lambda.type, 'left')})`);

/** `lambda` binds the name. */
export function definitionForm(keyword: string, lambda: Term, name: string, bound: Item, body: Item): Form {
  const head = pieces`${keyword} ${binding(name, sideOf(lambda.type, 'left'))} =${gap(2)}${bound} in`;
  return form(OPEN, [head, gap(0), body]);
}
