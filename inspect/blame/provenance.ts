/**
 * Replays a run with an origin on every cast. Origins follow the rules, and not the sharing that a trace
 * happens to use, so the steps must be ones that the checker has passed.
 */
import type { Limits } from '../../certificates/limits.js';
import type { Start, Step } from '../../certificates/lines.js';
import { type Recursion, unwind } from '../../certificates/recursion.js';
import { holeOf, Replay, type Replayed } from '../../certificates/replay.js';
import type { Cast, Term } from '../../certificates/syntax.js';
import { isIdentityCast } from '../../runs/term-list/identities.js';
import { declared } from './declared-origins.js';
import { withParts } from '../../certificates/walk.js';
import { type Component, component, composed, derived, endOf, meeting } from './origins.js';
import type { Origin, Trail } from './origins.js';
import { at, made, occurrence, substituted, type Traced } from './traced.js';

export type { Traced };

/** Numbers the casts in prefix order. Without a program the term may be vast, and shared parts are met once. */
function numbered(root: Term, isTree: boolean, step: number): Traced {
  const done = new Map<Term, Traced>();
  let sites = 0;
  function* visit(term: Term): Recursion<Traced> {
    const isCast = term.kind === 'cast' || term.kind === 'wrap';
    const origin: Trail | undefined = isCast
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

/** Makes the node `fresh`, whose cast is a component of the cast on `whole`. */
const partOf =
  (whole: Traced, step: number) =>
  (how: Component, fresh: Term, part: Term = at(fresh, 0)): Traced =>
    made(fresh, component(whole.origin as Origin, how, step, fresh.data as Cast), part, [whole]);

/** V ⟨c⟩  ⟶  applyCast V c */
function applied({ step, evidence }: Step, redex: Traced, fresh: Term): Traced {
  const value = at(redex, 0);
  const part = partOf(redex, step);
  const over = (shell: Term): Term => withParts(shell, [value]);
  switch (evidence?.case) {
    case 'id':
      return value;
    case 'proj-match':
      return at(value, 0);
    case 'proj-consistent':
    case 'proj-coerce': {
      const origin = meeting('project', step, fresh.data as Cast, occurrence(redex), occurrence(value));
      return made(fresh, origin, at(value, 0), [redex, value]);
    }
    case 'inj-factor':
    case 'proj-factor':
    case 'seq': {
      const how = evidence.case === 'seq' ? 'seq' : 'factor';
      const half = (shell: Term, inner: Term): Term =>
        made(shell, derived(redex.origin as Origin, how, step, shell.data as Cast), inner, [redex]);
      return half(fresh, half(at(fresh, 0), value));
    }
    case 'eta-fun': {
      const call = withParts(at(fresh, 0, 0), [value, part('dom', at(fresh, 0, 0, 1))]);
      return {
        ...withParts(fresh, [part('cod', at(fresh, 0), call)]),
        fixedPoint: redex.fixedPoint,
        expands: value,
      };
    }
    case 'eta-pair':
      return withParts(fresh, [
        part('fst', at(fresh, 0), over(at(fresh, 0, 0))),
        part('snd', at(fresh, 1), over(at(fresh, 1, 0))),
      ]);
    case 'eta-sum': {
      const branch = (how: Component, shell: Term): Term =>
        shell.kind === 'cast' ? part(how, shell) : withParts(shell, [branch(how, at(shell, 0))]);
      return withParts(fresh, [value, branch('inl', at(fresh, 1)), branch('inr', at(fresh, 2))]);
    }
    case 'pair':
      return withParts(fresh, [
        part('fst', at(fresh, 0), at(value, 0)),
        part('snd', at(fresh, 1), at(value, 1)),
      ]);
    case 'inl':
    case 'inr':
      return withParts(fresh, [part(evidence.case, at(fresh, 0), at(value, 0))]);
    case 'recast':
    case 'project':
    case 'blame':
      return declared(evidence.case, step, redex, fresh);
    case 'fail':
      return { ...fresh, failure: { step, redex, trail: endOf(redex.origin as Origin) } };
    default: {
      const trail = meeting('clash', step, redex.data as Cast, occurrence(redex), occurrence(value));
      return { ...fresh, failure: { step, redex, trail } };
    }
  }
}

/** The result `fresh` again, built from the parts of `redex`. */
function contracted(line: Step, redex: Traced, fresh: Term): Traced {
  const head = at(redex, 0);
  const part = partOf(head, line.step);
  switch (line.rule) {
    case 'cast':
      return applied(line, redex, fresh);
    case 'wrap':
      return made(fresh, redex.origin as Origin, head, [redex]);
    case 'compose':
      return made(
        fresh,
        composed(occurrence(head), occurrence(redex), line.step, fresh.data as Cast),
        at(head, 0),
        [head, redex].filter((cast) => !isIdentityCast(cast)),
      );
    case 'beta':
      return substituted(at(head, 0), fresh, () => at(redex, 1));
    case 'beta-if-true':
    case 'beta-if-false':
      return at(redex, line.rule === 'beta-if-true' ? 1 : 2);
    case 'beta-fst':
    case 'beta-snd':
      return at(head, line.rule === 'beta-fst' ? 0 : 1);
    case 'beta-case-l':
    case 'beta-case-r': {
      const [branch, value] = [at(redex, line.rule === 'beta-case-l' ? 1 : 2), at(head, 0)];
      return redex.kind === 'case'
        ? substituted(branch, fresh, () => value)
        : withParts(fresh, [branch, value]);
    }
    case 'fun-cast':
      return part(
        'cod',
        fresh,
        withParts(at(fresh, 0), [at(head, 0), part('dom', at(fresh, 0, 1), at(redex, 1))]),
      );
    case 'fst-cast':
    case 'snd-cast':
      return part(line.rule === 'fst-cast' ? 'fst' : 'snd', fresh, withParts(at(fresh, 0), [at(head, 0)]));
    case 'case-cast': {
      const branch = (how: Component, old: Term, shell: Term): Term =>
        redex.kind === 'case'
          ? substituted(old, shell, (cast, { names }) => part(how, cast, { ...at(cast, 0), names } as Traced))
          : withParts(shell, [withParts(at(shell, 0), [old, part(how, at(shell, 0, 1))])]);
      return withParts({ ...fresh, names: redex.names }, [
        at(head, 0),
        branch('inl', at(redex, 1), at(fresh, 1)),
        branch('inr', at(redex, 2), at(fresh, 2)),
      ]);
    }
    case 'xi-blame':
    case 'xi-cast-blame':
      return { ...fresh, failure: at(redex, holeOf(line.frame ?? 'cast')).failure };
    case 'delta':
      return fresh;
  }
}

export class Provenance extends Replay {
  constructor(start: Start, limits: Limits) {
    super(start, limits);
    this.focus = numbered(this.focus, this.program !== null, start.skipped ?? 0);
  }

  /** Follows a step that the checker has not passed, and keeps no origins. */
  refused(line: Step): Replayed {
    return super.step(line);
  }

  override step(line: Step): Replayed {
    const { context, redex, result } = super.step(line);
    this.focus = contracted(line, redex, result);
    return { context, redex, result: this.focus };
  }
}
