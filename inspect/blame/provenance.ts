/**
 * Replays a run with an origin on every cast. A step's result consists of parts that the step opened in its redex, which
 * keep their origins, and of nodes that it wrote, whose casts get new ones. The checker must have passed the steps.
 */
import type { Limits } from '../../certificates/limits.js';
import type { Start, Step } from '../../certificates/lines.js';
import type { ApplyCase, Rule } from '../../certificates/names.js';
import { type Recursion, unwind } from '../../certificates/recursion.js';
import { type IdentityTest, Replay, type Replayed } from '../../certificates/replay.js';
import type { Term } from '../../certificates/syntax.js';
import { bindsIn, withParts } from '../../certificates/walk.js';
import { sizeOf } from '../measures.js';
import { castMadeBy, failureOf } from './new-casts.js';
import type { CastHistory } from './origins.js';
import { at, isCast, type Traced } from './traced.js';

/** Numbers the casts in prefix order. Without a program the term may be vast, so a shared part is then visited once. */
function numbered(root: Term, isTree: boolean, step: number): Traced {
  const done = new Map<Term, Traced>();
  let sites = 0;
  function* visit(term: Term): Recursion<Traced> {
    const origin: CastHistory | undefined = isCast(term)
      ? { how: 'start', step, cast: term.data, from: null, site: sites++ }
      : undefined;
    const parts: Term[] = [];
    for (const part of term.parts) parts.push(done.get(part) ?? (yield visit(part)));
    const traced = { ...withParts(term, parts), origin };
    if (!isTree) done.set(term, traced);
    return traced;
  }
  return unwind(visit(root));
}

/** For a rule that goes on with one of two parts, which may be equal: the path to that part. */
const CHOSEN: Partial<Record<Rule, readonly number[]>> = {
  'beta-if-true': [1],
  'beta-if-false': [2],
  'beta-fst': [0, 0],
  'beta-snd': [0, 1],
  'beta-case-l': [1],
  'beta-case-r': [2],
};

// prettier-ignore
const TAKE_VALUE_APART: readonly (string | undefined)[] = [
  'proj-match', 'proj-consistent', 'proj-coerce', 'project', 'pair', 'inl', 'inr',
] satisfies ApplyCase[];

/** The parts of the redex that a step opens for its result, in the order in which the result has them. */
function openedBy({ rule, evidence }: Step, redex: Term): Term[] {
  const [head, chosen] = [at(redex, 0), CHOSEN[rule]];
  if (chosen !== undefined) return [at(redex, ...chosen), ...head.parts];
  if (evidence?.case === 'eta-pair') return [head, head];
  const keepsHead = rule === 'wrap' || (rule === 'cast' && !TAKE_VALUE_APART.includes(evidence?.case));
  return keepsHead ? [head] : [...head.parts, ...redex.parts.slice(1)];
}

/**
 * Whether `node` is the opened part that comes next. A trace may write that part again instead of referring to it. Any
 * other written node is larger, since it holds the part, or else is a cast on a variable, which no opened part is.
 */
const standsFor = (node: Term, opened: Term): boolean =>
  node === opened ||
  (node.kind === opened.kind &&
    node.parts[0]?.kind === opened.parts[0]?.kind &&
    sizeOf(node) === sizeOf(opened));

/** `result` over the parts `opened`. `made` gives its origin to each cast that is written, in the order of the table. */
function overOpened(result: Term, opened: Term[], made: (cast: Term, index: number) => Traced): Traced {
  let casts = 0;
  function* visit(node: Term): Recursion<Term> {
    if (opened[0] !== undefined && standsFor(node, opened[0])) return opened.shift() as Term;
    const parts: Term[] = [];
    for (const part of node.parts) parts.push(yield visit(part));
    return isCast(node) ? made(withParts(node, parts), casts++) : withParts(node, parts);
  }
  return unwind(visit(result));
}

/**
 * `body` with its free variable replaced. `result` is that term as the trace has it, where what is not written is
 * kept.
 */
function substituted(body: Term, result: Term, replacement: (node: Term, variable: Traced) => Term): Term {
  const done: Map<Term, Term>[] = [];
  function* visit(old: Term, node: Term, depth: number): Recursion<Term> {
    if (old.kind === 'var' && old.data === depth) return replacement(node, old);
    if (old === node || old.parts.length === 0) return old;
    const parts: Term[] = [];
    for (const [index, part] of old.parts.entries()) {
      const under = depth + Number(bindsIn(old.kind, index));
      parts.push(done[under]?.get(part) ?? (yield visit(part, at(node, index), under)));
    }
    const rebuilt = withParts(old, parts);
    (done[depth] ??= new Map()).set(old, rebuilt);
    return rebuilt;
  }
  return unwind(visit(body, result, 0));
}

/** `result`, with the origins and the names of `redex` carried over. */
function traced(line: Step, redex: Traced, result: Term): Traced {
  const { rule, evidence } = line;
  if (rule === 'delta') return result;
  if (result.kind === 'blame' && !rule.startsWith('beta'))
    return { ...result, failure: failureOf(line, redex, result.data) };
  const [opened, made] = [openedBy(line, redex), castMadeBy(line, redex)];
  const [first, second] = opened as [Term, Term];
  if (rule === 'case-cast' && redex.kind === 'case') {
    // Each variable of a branch gets a cast.
    const branches = [0, 1].map((side) =>
      substituted(at(redex, side + 1), at(result, side + 1), (cast, { names }) =>
        made(withParts(cast, [{ ...at(cast, 0), names } as Traced]), side),
      ),
    );
    return withParts({ ...result, names: redex.names }, [first, ...branches]);
  }
  if (rule === 'beta' || redex.kind === 'case') return substituted(first, result, () => second);
  const whole = overOpened(result, opened, made);
  if (evidence?.case === 'eta-fun') return { ...whole, fixedPoint: redex.fixedPoint, expands: first };
  return rule === 'case-cast' ? { ...whole, names: redex.names } : whole;
}

export class Provenance extends Replay {
  constructor(start: Start, limits: Limits, isIdentity?: IdentityTest) {
    super(start, limits, isIdentity);
    this.focus = numbered(this.focus, this.program !== null, start.skipped ?? 0);
  }

  /** Follows a step that the checker has not passed, and keeps no origins. */
  refused(line: Step): Replayed {
    return super.step(line);
  }

  override step(line: Step): Replayed {
    const { context, redex, result } = super.step(line);
    this.focus = traced(line, redex, result);
    return { context, redex, result: this.focus };
  }
}
