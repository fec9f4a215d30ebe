/** How casts behave, in words. A calculus is described as an implementation is: by what it makes of a few programs. */
import type { CalculusId } from '../../certificates/names.js';
import { fits } from '../generate/fragment.js';
import type { Feature } from '../generate/forms.js';
import { labelled, type PrintedProgram, testProgramOf } from '../generate/test-program.js';
import { templateReader } from '../generate/aimed.js';
import { type Answer, asAnswer } from './reply.js';
import type { Survey } from './survey.js';

type Outcome = Partial<Pick<Answer, 'outcome' | 'label' | 'labels' | 'complemented' | 'unnamed'>>;

interface Aspect {
  /** In the notation of `oracle/generate/templates.ts`. */
  readonly programs: readonly string[];
  /** What is read from each outcome. */
  readonly sign: (outcome: Outcome) => unknown;
  /** By the signs, with spaces between. Any other pattern has no words. */
  readonly words: Readonly<Record<string, string>>;
}

/** Which of two sites is blamed. A position that may mean either tells nothing. */
const blamedOf =
  (...sites: string[]) =>
  ({ label, labels = [label ?? ''], unnamed = [] }: Outcome): string =>
    sites.some((site) => unnamed.includes(site))
      ? ''
      : sites.filter((site) => labels.includes(site)).join('+');

/** The last two programs of `eagerness` and of `pairs` show that the casts pass when they should, and are checked at all. */
const ASPECTS = {
  blame: {
    programs: ['(\\f: ?. (f b1)@out) ((\\x: A. x) : ?)@in'],
    sign: blamedOf('in', 'out'),
    words: { in: 'UD (a cast into ? can be blamed)', out: 'D (a cast into ? is never blamed)' },
  },
  eagerness: {
    programs: [
      ...['?', '? -> ?'].map((via) => `(\\u: ?. a1) (((\\x: A. x) : ${via}) : B -> A)`),
      '(((\\x: A. x) : ?) : A -> A) a1',
      '(((\\x: A. x) : ? -> ?) : B -> A) b1',
    ],
    sign: ({ outcome }) => outcome,
    words: {
      'value value value blame': 'lazy (a cast on a function fails only at a call)',
      'blame value value blame': 'partially eager (a function is tested as it comes out of ?)',
      'blame blame value blame': 'fully eager (casts on a function fail as soon as they clash)',
    },
  },
  polarity: {
    programs: ['? -> ?', '?'].map((via) => `((\\x: A. x) : ${via}) b1`),
    sign: ({ complemented }) => complemented,
    words: {
      'true true': 'with polarity (a label is complemented in a domain)',
      'true false': 'with polarity above the first ? only',
      'false false': 'without polarity',
    },
  },
  pairs: {
    programs: [
      'fst (((a1, a1) : ? * ?) : A * B)',
      'fst (((a1, b1) : ? * ?) : A * B)',
      'snd (((a1, a1) : ? * ?) : A * B)',
    ],
    sign: ({ outcome }) => outcome,
    words: {
      'blame value blame': 'casting both halves of a pair at once',
      'value value blame': 'casting half of a pair when it is used',
    },
  },
  composition: {
    programs: ['(\\f: ? -> ? * B. (f : ? -> B * ?)@b (a1, a1)) ((\\p: ?. p) : ? -> ? * B)@a'],
    sign: blamedOf('a', 'b'),
    words: { a: 'applying casts in turn', b: 'composing adjacent casts' },
  },
} as const satisfies Record<string, Aspect>;

const NAMED_SITES = ['in', 'out', 'a', 'b'];

type AspectName = keyof typeof ASPECTS;

/** An aspect is left out when the programs do not show it. */
export type Behaviour = Partial<Record<AspectName, string>>;

export interface Behaviours {
  readonly implementation: Behaviour;
  /** For each aspect of `implementation`, the programs that show it, with the replies. */
  readonly evidence: Partial<
    Record<AspectName, readonly { readonly source: string; readonly got: Answer }[]>
  >;
  readonly calculi: Partial<Record<CalculusId, Behaviour>>;
}

function wordsFor(name: AspectName, outcomes: readonly Outcome[]): string | undefined {
  const { sign, words }: Aspect = ASPECTS[name];
  const signs = outcomes.map(sign).join(' ');
  return Object.hasOwn(words, signs) ? words[signs] : undefined;
}

/**
 * Whatever is said of the implementation comes from its own replies. While some calculi agree with it, it is asked
 * only about the aspects that they share, since nothing that was compared bears on the others.
 */
export async function behaviours(survey: Survey, without: readonly Feature[]): Promise<Behaviours> {
  const { candidates, reference } = survey;
  const read = templateReader(without);
  const isInside = ({ typeError, expr }: PrintedProgram): boolean =>
    typeError === undefined && fits(expr, without);
  const found: Behaviours = { implementation: {}, evidence: {}, calculi: {} };
  for (const id of candidates.all) found.calculi[id] = {};
  for (const name of Object.keys(ASPECTS) as AspectName[]) {
    const programs = ASPECTS[name].programs.map((text) => testProgramOf(labelled(read(text), NAMED_SITES)));
    if (!programs.every(isInside)) continue;
    for (const [id, behaviour = {}] of Object.entries(found.calculi)) {
      const outcomes: Outcome[] = [];
      for (const program of programs) {
        const ours = await reference.checked(program, id);
        outcomes.push('unfinished' in ours ? {} : ours);
      }
      const words = wordsFor(name, outcomes);
      if (words !== undefined) behaviour[name] = words;
    }
    if (new Set(candidates.remaining.map((id) => found.calculi[id]?.[name])).size > 1) continue;
    const evidence: { source: string; got: Answer }[] = [];
    for (const program of programs) {
      const ours = await reference.quick(program, candidates.nearest);
      if ('unfinished' in ours) continue;
      const got = await survey.askUncounted({ name: `a probe of ${name}`, origin: 'aimed', program }, ours);
      evidence.push({ source: program.text, got: asAnswer(got) });
    }
    const words = wordsFor(
      name,
      evidence.map(({ got }) => got),
    );
    if (words !== undefined) [found.implementation[name], found.evidence[name]] = [words, evidence];
  }
  return found;
}
