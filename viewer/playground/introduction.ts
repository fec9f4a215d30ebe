/** What the playground says to a newcomer: what it is, and the syntax of each kind of text. */
import { BOOL, compound, INT, type Type, UNKNOWN } from '../../calculi/gtlc/types.js';
import type { CalculusId } from '../../certificates/names.js';
import { showCast } from '../../certificates/notation.js';
import { calculusOf, EVERY_CALCULUS } from '../../runs/setting.js';
import type { Mode } from '../jobs.js';
import { type Child, el, fill, prose } from '../page/dom.js';

export const introduction = (): HTMLElement =>
  el(
    'div',
    'introduction',
    el(
      'p',
      '',
      ...prose(
        'Write a gradually typed program, in which `?` is the unknown type, and watch it run, one checked step at a time.',
      ),
    ),
    el(
      'p',
      '',
      'Casts test at run time what the types left open, and one that fails is blamed. Point at anything, or Tab to it, to see what it means.',
    ),
  );

/** What a form is called, and then examples of it. */
type Row = readonly [name: string, ...samples: string[]];

const TYPES: Row = ['types', 'Int', 'Nat', 'Bool', 'Unit', '?', 'Int -> ?', 'Int * Bool', 'Int + Bool'];

const PROGRAMS: readonly Row[] = [
  TYPES,
  ['values', '42', '42n', 'true', '()', '(1, true)', 'inl 1'],
  ['functions', 'fun x -> x', 'fun (n : Int) -> n + 1'],
  ['definitions', 'let x : ? = 1 in x', 'let rec f n = f n in f'],
  ['conditions', 'if 1 < 2 && not false then 3 else 4'],
  ['pairs, sums', 'fst (1, 2)', 'match inl 1 with inl x -> x | inr y -> 0'],
  ['casts', '(1 : ?)', '(1 : ?)@name'],
];

/** Each calculus writes casts in its own way. Those of a page's own calculus file are known only to the worker. */
function castsIn(calculus: CalculusId): Row[] {
  if (!EVERY_CALCULUS.includes(calculus)) return [];
  const cast = (source: Type, target: Type): string =>
    `<${showCast(calculusOf(calculus).make(source, target, '+a'), 200)
      .replaceAll('⇒', '=>')
      .replaceAll('→', '->')}>`;
  return [
    ['a cast into ?', `1 ${cast(INT, UNKNOWN)}`],
    ['and out of ?', `\\x: ?. x ${cast(UNKNOWN, INT)}`],
    ['on a function', `not ${cast(compound('fun', BOOL, BOOL), compound('fun', UNKNOWN, BOOL))}`],
  ];
}

export const syntaxOf = (mode: Mode, calculus: CalculusId): readonly Row[] =>
  mode === 'program'
    ? PROGRAMS
    : [
        TYPES,
        ['functions', '\\x: Int. add x 1', '(\\x: Int. x) 1'],
        ...castsIn(calculus),
        ['blame', 'blame[Int]@a'],
      ];

const NOTES: Readonly<Record<Mode, string>> = {
  program:
    'A parameter with no type has type `?`. `42n` is a `Nat`. `@name` labels a cast; any other cast is labelled by its line and column. At the top, `let` needs no `in`. `--` starts a comment.',
  term: 'A cast term has every cast written out, between `<` and `>`, as the chosen calculus writes it. `@a` is a label, and `<<…>>` is a cast that waits on its value.',
  list: 'Write the terms that a run goes through, one on each line, with casts as the chosen calculus writes them. Each must follow from the last by one step. `<<…>>` is a cast that waits on its value.',
};

export class SyntaxCard {
  private readonly body = el('div', '');
  readonly element: HTMLElement = Object.assign(
    el('details', 'card syntax', el('summary', '', 'Syntax'), this.body),
    { open: true },
  );
  private shown = '';

  show(mode: Mode, calculus: CalculusId): void {
    if (this.shown === `${mode} ${calculus}`) return;
    this.shown = `${mode} ${calculus}`;
    const lines = syntaxOf(mode, calculus).flatMap(([name, ...samples]): Child[] => [
      el('dt', '', name),
      el('dd', '', ...samples.map((sample) => el('code', '', sample))),
    ]);
    fill(this.body, el('dl', '', ...lines), el('p', 'note', ...prose(NOTES[mode])));
  }
}
