/** The plain explanations that the pages give of calculi, columns, rules, casts and verdicts. Backticks mark code. */
import type { CalculusId, Rule } from '../../certificates/names.js';
import { showType } from '../../certificates/notation.js';
import type { Cast, Type } from '../../certificates/syntax.js';
import type { RunSummary } from '../../runs/report.js';
import type { Verdict } from '../../runs/verdict.js';

const D = 'A cast into `?` is never blamed, only the one that takes the value out again (D blame).';
const UD = 'A cast into `?` can be blamed, as well as one out of it (UD blame).';
const EAGER = 'A cast out of `?` compares the two whole types at once.';
const LAZY = 'A cast out of `?` checks only the outermost form of the type, and the rest on use.';
const POLAR = 'Its labels have polarity: `ℓ` blames the expression under the cast, and `~ℓ` its context.';

// prettier-ignore
const CALCULI = new Map<CalculusId, readonly [title: string, ...sentences: string[]]>([
  ['eda', ['partially eager D casts, active', EAGER, D, 'A cast on a function, pair or sum is active: it builds a new one around the old.']],
  ['edi', ['partially eager D casts, inert', EAGER, D, 'A cast on a function, pair or sum is inert: it stays on the value until that is used.']],
  ['lambda-b1', ['the blame calculus λB, variant 1', 'A cast names two types and a label.', UD, 'Casts on functions, pairs and sums all wait until the value is used.']],
  ['lambda-b2', ['the blame calculus λB, variant 2', 'A cast names two types and a label.', UD, 'Casts on functions wait until the call, but those on pairs and sums act at once.']],
  ['edc', ['partially eager D coercions', 'A cast is a coercion, built from small checks.', EAGER, D, POLAR]],
  ['ldc', ['lazy D coercions', 'A cast is a coercion, built from small checks.', LAZY, D, POLAR]],
  ['lambda-c', ['the coercion calculus λC', 'A cast is a coercion, built from small checks.', UD, POLAR]],
  ['lambda-s', ['the space-efficient coercions λS', 'Two coercions in a row merge into one, so casts never pile up.', UD, 'A label may have a `~`, but that does not always show the side at fault.']],
  ['hyper', ['hypercoercions', 'As in λS, two casts in a row merge into one. Each has at most three parts: out of `?`, a middle, and into `?`.', UD]],
  ['lazy-cast', ['lazy D casts', 'A cast names two types and a label.', LAZY, D]],
  ['threesomes', ['threesomes, without labels', 'A cast has a third type in the middle, which holds what is known of the value. Casts in a row merge, and fail as soon as their types clash. Blame has no label.']],
  ['eager-ud', ['fully eager UD coercions', 'Casts in a row merge, and a clash inside a cast on a function fails at once, before any call.', UD]],
]);

const OF_A_FILE = ['from a calculus file', 'Its author has defined its casts in a JavaScript file.'] as const;

/** What the id of a calculus stands for. */
export const calculusTitle = (id: CalculusId): string => (CALCULI.get(id) ?? OF_A_FILE)[0];

export const calculusDescription = (id: CalculusId): string =>
  (CALCULI.get(id) ?? OF_A_FILE).slice(1).join(' ');

export const calculusTip = (id: CalculusId): string =>
  `\`${id}\`: ${calculusTitle(id)}. ${calculusDescription(id)}`;

export const VERDICTS: Readonly<Record<Verdict, string>> = {
  accepted:
    'An independent checker has derived every step again, to the end of the run. A run that ends in blame is accepted too: blame is a result.',
  rejected: 'Something is wrong: the syntax, the types, or a step that the rules do not allow.',
  incomplete:
    'There is no judgement, because the run did not get to its end: it ran out of fuel, passed a limit, or was stopped.',
};

export const COLUMNS = {
  run: 'Each row is one run. Choose a row to step through it.',
  calculus:
    'A cast calculus is one way to represent casts, check them and assign blame. Choose one to run the text in it.',
  outcome: 'How the run ends: in a value, or in blame when a cast fails.',
  steps: 'How many reduction steps the run takes, those on casts included.',
  peak: 'The most nodes that the term has at any step in this page. It grows when casts pile up.',
  'parts at':
    'The first step at which this run parts ways with that of the chosen calculus: it uses another rule, works in another place, gives a term of another size, or blames another label. It is empty if the two are alike as far as both are known.',
} as const;

export const PLOT_TIP =
  'How many nodes the term has after each step, casts included. A line that keeps rising may be casts that pile up. Runs with the same size at every step share one line. The dashed line is the step that is shown: click to go to another.';

/** What a label such as `2:20` or `check` stands for. */
export function labelTip(label: string, complemented = false): string {
  const [, line, column] = /^(\d+):(\d+)$/.exec(label) ?? [];
  const names =
    line === undefined
      ? `\`${label}\` is the label of the cast, written \`@${label}\` in the text.`
      : `\`${label}\` is the label of the cast: it was inserted for the form at line ${line}, column ${column}.`;
  return complemented
    ? `${names} A \`~\` before a label, or a bar over it, is its complement. In a calculus whose labels have polarity, it says that the context of the cast is at fault, and not the expression under it.`
    : names;
}

export const UNDERLINES = {
  culprit: 'A wavy line marks the expression that is at fault.',
  boundary: 'A dotted line marks an expression whose cast failed, but which need not be at fault.',
} as const;

export function outcomeTip({ outcome, label, complemented }: RunSummary): string {
  if (outcome === 'value')
    return 'The run ends in this value, which is printed without its casts. `<fun>` is a function.';
  if (outcome !== 'blame') return VERDICTS.incomplete;
  return `A cast failed, which ends the run in blame. ${label === undefined ? 'This blame has no label, so it does not say which cast.' : labelTip(label, complemented)}`;
}

export const RULES: Readonly<Record<Rule, string>> = {
  beta: 'A function is applied: the argument takes the place of its parameter.',
  delta: 'A primitive operation is computed.',
  'beta-if-true': 'The condition is true, so the first branch is taken.',
  'beta-if-false': 'The condition is false, so the second branch is taken.',
  'beta-fst': 'The first component is taken from a pair.',
  'beta-snd': 'The second component is taken from a pair.',
  'beta-case-l': 'The value is a left alternative, so the first branch is taken.',
  'beta-case-r': 'The value is a right alternative, so the second branch is taken.',
  cast: 'A cast has reached a value, and acts: it passes, fails, or turns into simpler casts.',
  wrap: 'The cast has nothing to check yet, so it stays on the value, in double brackets.',
  'fun-cast':
    'A function under a cast is called: the cast splits into one on the argument and one on the result.',
  'fst-cast': 'The first component is taken from a pair under a cast, and takes its half of the cast along.',
  'snd-cast': 'The second component is taken from a pair under a cast, and takes its half of the cast along.',
  'case-cast': 'A sum under a cast is examined: each branch gets its half of the cast.',
  compose: 'Two casts in a row merge into one.',
  'xi-blame': 'Blame spreads outwards, and discards one layer of the term around it.',
  'xi-cast-blame': 'Blame spreads outwards, through a cast.',
};

/** The words that head a card, a line of evidence or a witness. */
// prettier-ignore
export const HEADINGS = {
  Rule: 'The reduction rule of this step: what is above the line must hold. `V` and `W` are values, `M` and `N` are terms, and `c` and `d` are casts. `applyCast` is the calculus’s own function that says what a cast does to a value.',
  'Cast evidence': 'What the step claims of the cast that it acts on. The checker works out each claim for itself.',
  Witnesses: 'Facts that go with the run, and that the checker verifies too.',
  c: 'The cast that the step acts on.',
  d: 'The outer cast, which is merged with `c`.',
  active: 'An active cast takes a step as soon as it reaches a value.',
  inert: 'An inert cast stays on its value until that is used, or is cast out of `★`.',
  cross: 'A cross cast goes between two function, pair or sum types, and has a cast for each of their parts.',
  case: 'Which equation of the calculus applies to this cast.',
  consistent: '`A ∼ B` says that two types are consistent: they agree wherever neither is the unknown type `★`.',
  Typing: '`x: A ⊢ M : B` says that `M` has the type `B` if `x` has the type `A`. `A ∼ B` says that two types agree wherever neither is the unknown type `★`. Each such line becomes a cast.',
  'Blame safety': 'A label is safe if no cast that has it can fail. `A <: B` says that a cast from `A` to `B` is safe in this way. A label such as `2:20` is a line and a column.',
  'Size-OK': 'Casts do not pile up: the term has at most three in a row. In `n | d ⊢ M ok`, `n` counts the casts around `M`, and `d` says whether `M` is under a λ or in a branch, where only two are allowed.',
  Precision: '`M ⊑ N` says that the two terms are the same, but that `M` has the unknown type `★` in more places.',
  where: 'A function that is long, or occurs more than once, gets a name above and is written out here.',
  frames: 'A frame is one layer of the term around the highlighted part, such as a cast or the right side of an application. The rule ξ lets a step happen inside frames.',
  sizes: 'The size counts every node, and the ideal size leaves out the casts. The real size adds the nodes inside each cast. The height is the depth of the deepest cast.',
} as const;

/** The marks of a term, with what each means. */
export const MARKS: readonly (readonly [mark: string, meaning: string])[] = [
  ['★', 'the unknown type, which a program writes as `?`'],
  ['λx: A. M', 'a function, whose parameter x has the type A'],
  ['(M : A)', 'an ascription, which gives M the type A'],
  ['M ⟨c⟩', 'the term M under the cast c, which is a check at run time'],
  ['V ⟪c⟫', 'a value with a cast that waits until the value is used'],
  ['A ⇒ B', 'a cast from the type A to the type B'],
  ['A!', 'an injection, which puts a value of type A into ★; as text, `inj[A]`'],
  ['B?', 'a projection, which takes a value out of ★, and fails unless it fits B; as text, `proj[B]`'],
  ['id', 'a cast that does nothing'],
  ['c → d', 'a cast on a function: c on its argument, and d on its result'],
  ['c ; d', 'the cast c, and then d'],
  ['⊥', 'a cast that fails when it reaches a value'],
  ['letrec:', 'marks a cast that recursion needs, and that you did not write'],
  ['⋯', 'a part that is folded: click it to see more'],
];

const typeText = (type: Type): string =>
  `\`${showType(type, 120).replaceAll('?', '★').replaceAll('->', '→').replaceAll('*', '×')}\``;

/** What one cast does, in words. */
export function castTip(cast: Cast, isIdentity: boolean): string {
  const [source, target] = [typeText(cast.source), typeText(cast.target)];
  const between = `A cast from ${source} to ${target}.`;
  const blames = 'label' in cast ? ` ${labelTip(cast.label.slice(1), cast.label.startsWith('-'))}` : '';
  if (isIdentity) return `${between} It is an identity, and does nothing.`;
  if (cast.kind === 'fail' || cast.kind === 'clash')
    return `${between} It fails when it reaches a value.${blames}`;
  if (cast.source.kind !== '?' && cast.target.kind === '?')
    return `An injection: it puts a value of type ${source} into the unknown type \`★\`.${blames}`;
  if (cast.source.kind === '?' && cast.target.kind !== '?')
    return `A projection: it takes a value out of the unknown type \`★\`, and fails unless that fits ${target}.${blames}`;
  return between + blames;
}
