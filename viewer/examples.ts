/** The examples in the playground's menu. It opens with the first. One that names no calculus runs in the page's own. */
import { readFileSync } from 'node:fs';
import { packageFile } from '../io/package-files.js';
import type { PlaygroundInput } from './jobs.js';

export interface Example {
  readonly group: string;
  readonly title: string;
  readonly input: Partial<PlaygroundInput> & Pick<PlaygroundInput, 'text'>;
}

type Entry = readonly [title: string, text: string, rest?: Partial<PlaygroundInput>];

/** A file of `examples/`, without the expectations that only `verify` reads. */
const shipped = (name: string): string =>
  readFileSync(packageFile(`examples/${name}`), 'utf8').replace(/^-- expect.*\n/gm, '');

const FIRST = `-- Well typed, since input has the unknown type ?.
-- At run time, the cast labelled check finds no Int.
let double (n : Int) : Int = 2 * n
let input : ? = true

double (input : Int)@check
`;

const TWICE = `-- 4 is no Bool. But which cast is to blame?
let twice f x = f (f x)
let negate (b : Bool) : Bool = not b

twice negate 4
`;

/** The calculus in which the guarantee has a paired trace, and which the term lists name. */
const BLAME_CALCULUS = { calculus: 'lambda-b2' } as const;

const GUARANTEE = `-- The type Int catches true. Click it, and true passes.
let keep (x : Int) = x
let input : ? = true

keep input
`;

const ours = (): Entry[] => [
  ['A first blame', FIRST],
  ['The gradual guarantee', GUARANTEE, BLAME_CALCULUS],
  ['The calculi disagree', TWICE],
  ['Which cast is blamed: D and UD', shipped('d-versus-ud.gtlc')],
  ['The caller is at fault', shipped('apart/wrong-argument.gtlc'), { calculus: 'lambda-c' }],
  ['A wrong half that is never used', shipped('apart/unused-half.gtlc')],
  ['Two failures in one cast', shipped('apart/two-failures.gtlc'), { calculus: 'hyper' }],
  ['Casts that pile up', shipped('even-odd.gtlc')],
  ['Factorial', shipped('factorial.gtlc')],
  ['Mutual recursion and sums', shipped('parity.gtlc')],
];

const LISTS: Partial<PlaygroundInput> = { mode: 'list', ...BLAME_CALCULUS };

const lists = (): Entry[] => [
  ['A right list', shipped('projection.terms'), LISTS],
  ['A list with a wrong label', shipped('wrong-label.terms'), LISTS],
  ['A textbook’s steps', shipped('textbook.txt'), { ...LISTS, loose: true }],
];

const PRECISE = '-- Two programs, of which the one with ? is the less precise.\n((λx: Nat. x) 42n)@ℓ\n';

const [INJECT, SC] = ['⟨id[Int] ; inj[Int]⟩', { mode: 'term', calculus: 'lambda-s' } as const];
const project = (label: string): string => `⟨proj[Int]@${label} ; id[Int]⟩`;

/**
 * The paper has de Bruijn indexes, and leaves out the identities of a normal form. Where it gives a schema, this
 * is an instance.
 */
const PAPER: Entry[] = [
  ['§2 A pair', '(2n, 3n)\n'],
  ['§2 The untyped identity', '((λx: ?. x) 4n)@ℓ₁\n'],
  [
    '§2 A case with an untyped branch',
    'case@ℓ₂ inr[Bool] true of\n  inl x: Bool => x\n| inr y: ? => (not y)@ℓ₃\n',
  ],
  [
    '§2.1 Precision',
    PRECISE,
    { ...BLAME_CALCULUS, unknown: [{ start: PRECISE.indexOf('Nat'), end: PRECISE.indexOf('. x') }] },
  ],
  [
    '§3.3 A function cast is η-expanded',
    '-- eda turns the cast into a function. edi keeps it on the value.\n(λx: Int. x) ⟨Int -> Int ⇒ ? -> ? @ℓ⟩\n',
    { mode: 'term', calculus: 'eda' },
  ],
  [
    '§3.8 Where CC′ and CC differ',
    '-- The cast on the left alternative must fail, but x is never used.\n-- In edi this gives 0. Choose Plain CC, and it is blamed.\ncase ((inl[Int] 1 : ? + ?) : Bool + ?)@ℓ of\n  inl x: Bool => 0\n| inr y: ? => 1\n',
    { calculus: 'edi' },
  ],
  [
    '§6.5 Three casts come together',
    `-- One β-step puts three casts in a row, which is the most that a run has.\n((λx: ?. x ${project('ℓ')}) (1 ${INJECT})) ${INJECT}\n`,
    SC,
  ],
  [
    '§6.5 Four casts, from three in a body',
    `-- No program compiles to this: Size-OK allows two casts in a row under a λ.\n((λx: Int. 8 ${INJECT} ${project('ℓ₁')} ${INJECT}) 1) ${project('ℓ₂')}\n`,
    SC,
  ],
  [
    '§6.5 Four casts, from two on a variable',
    `-- No program compiles to this: Size-OK counts a variable as one cast.\n((λx: ?. x ${project('ℓ₁')} ${INJECT}) (1 ${INJECT})) ${project('ℓ₂')}\n`,
    SC,
  ],
];

export const examples = (): Example[] =>
  Object.entries({
    Programs: ours(),
    'From Siek and Chen’s paper': PAPER,
    'Term lists to audit': lists(),
  }).flatMap(([group, entries]) =>
    entries.map(([title, text, rest]) => ({ group, title, input: { text, ...rest } })),
  );
