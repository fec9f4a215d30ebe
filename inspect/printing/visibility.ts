/** Decides which steps, casts and frames of a run are hidden from a reader. The answer for each node is cached. */
import { bareSign } from '../../audit/matching/loose-notation.js';
import type { Step } from '../../certificates/lines.js';
import type { Context, Replayed } from '../../certificates/replay.js';
import type { Term } from '../../certificates/syntax.js';
import { bindsIn, bottomUp } from '../../certificates/walk.js';
import { followIdentities, underIdentity } from '../../audit/terms/identity-casts.js';
import { type Fingerprint, fingerprintOf } from './fingerprints.js';
import type { Named } from './naming.js';
import { at, isCast } from '../blame/traced.js';

/** `routine` hides identity casts, the fixed point of `letrec`, and the step that gives an operator its first operand. */
export type Hiding = 'nothing' | 'identities' | 'routine';

/** Why a step is hidden. */
export type HiddenReason = 'identity' | 'fixedPoint' | 'operand';

export interface Shown extends Fingerprint {
  /** What is shown in the place of the term. */
  readonly term: Named;
  /** About how many nodes it takes to print. A closed function may well be a name, and counts for few. */
  readonly weight: number;
  /** How many of the enclosing binders it may refer to. */
  readonly free: number;
}

const FUNCTION_WEIGHT = 6;

/** Whether a step does only the work of the fixed point that a `letrec` stands for. */
export function isOfFixedPoint({ rule, evidence }: Step, { redex, result }: Replayed): boolean {
  const [own, head] = [at(redex).fixedPoint === true, at(redex, 0).fixedPoint === true];
  if (rule === 'wrap' || rule === 'xi-cast-blame' || rule === 'beta-fst' || rule === 'beta-snd') return own;
  if (rule === 'beta' || rule.endsWith('-cast')) return head;
  if (rule === 'compose') return own && head;
  const meetsInjection = evidence?.case?.startsWith('proj-') === true && evidence.case !== 'proj-factor';
  return rule === 'cast' && own && result.kind !== 'blame' && (head || !meetsInjection);
}

/** The innermost visible frame, and the number of visible frames from there outwards. */
export interface Frames {
  readonly context: Context | null;
  readonly count: number;
}

function summarized(term: Named, parts: readonly Shown[]): Shown {
  const free = parts.reduce(
    (most, part, index) => Math.max(most, part.free - Number(bindsIn(term.kind, index))),
    term.kind === 'var' ? term.data + 1 : 0,
  );
  const all = parts.reduce((sum, part) => sum + part.weight, 1);
  const weight = Math.min(all, term.kind === 'lam' && free === 0 ? FUNCTION_WEIGHT : 1e9);
  const [low, high] = fingerprintOf(term, parts);
  return { term, weight, free, low, high };
}

export class Visibility {
  private readonly terms = new WeakMap<Term, Shown>();
  private readonly contexts = new WeakMap<Context, Frames>();
  /** For each unrolling of a recursive function, its maker. */
  private readonly makers = new WeakMap<Term, Term>();

  constructor(readonly hiding: Hiding) {}

  /** Takes each step of the run in turn, and says why it is hidden, if it is. */
  follow(line: Step, step: Replayed): HiddenReason | undefined {
    const { context, redex, result } = step;
    if (this.hiding === 'nothing') return undefined;
    if (followIdentities(line.rule, redex, result)) return 'identity';
    if (this.hiding !== 'routine') return undefined;
    const head: Named = at(redex, 0);
    if (line.rule === 'beta' && head.form === 'maker') {
      const [made, written] = [at(result, 1), at(head, 0, 1)].map((cast) => underIdentity(cast));
      if (made?.kind === 'lam' && made !== written) this.makers.set(made, head);
    }
    if (isOfFixedPoint(line, step)) return 'fixedPoint';
    const isOperand = line.rule === 'delta' && bareSign(head) !== undefined;
    return isOperand && this.frames(context).context?.frame === 'app-left' ? 'operand' : undefined;
  }

  /** What is shown for a term. When `routine` is hidden, a recursive function is shown as its maker (see `naming.ts`). */
  shown(root: Term): Shown {
    const partsOf = (term: Term): readonly Term[] => {
      const instead = this.instead(term);
      return instead === undefined ? term.parts : [instead];
    };
    return bottomUp(root, this.terms, partsOf, (term, parts) =>
      this.instead(term) === undefined ? summarized(term, parts) : (parts[0] as Shown),
    );
  }

  frames(innermost: Context | null): Frames {
    const unseen: Context[] = [];
    let context = innermost;
    for (; context !== null && !this.contexts.has(context); context = context.outer) unseen.push(context);
    let frames = (context && this.contexts.get(context)) ?? { context: null, count: 0 };
    for (const inner of unseen.reverse()) {
      const isHidden = isCast(inner.around) && this.under(inner.around) !== undefined;
      if (!isHidden) frames = { context: inner, count: frames.count + 1 };
      this.contexts.set(inner, frames);
    }
    return frames;
  }

  /** What is under the root of `term`, if that is hidden. */
  private under(term: Named): Named | undefined {
    if (this.hiding === 'nothing') return undefined;
    const isOwn = this.hiding === 'routine' && term.fixedPoint === true;
    return underIdentity(term) ?? (isOwn ? (isCast(term) ? term.parts[0] : term.expands) : undefined);
  }

  private instead(term: Named): Term | undefined {
    if (term.form !== 'self' || this.hiding !== 'routine') return this.under(term) ?? this.makers.get(term);
    // This is `λv. x x v`, where `x` has become `λx. maker (…)`.
    let inner: Named | undefined = term;
    for (let left = 5; left > 0 && inner !== undefined; left--) {
      inner = inner.parts[0];
      while (inner !== undefined && this.under(inner) !== undefined) inner = this.under(inner);
    }
    return inner?.form === 'maker' ? inner : undefined;
  }
}
