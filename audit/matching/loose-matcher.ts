/** Matches a term of a loose list with the engine's. The list may leave out labels and identity casts. */
import type { Calculus, Cast } from '../../calculi/casts/structure.js';
import { typeOfConstant } from '../../calculi/gtlc/primitives.js';
import type { SignedLabel } from '../../certificates/lines.js';
import type { Constant } from '../../certificates/syntax.js';
import { underIdentities, isIdentityCast, underIdentity } from '../terms/identity-casts.js';
import { LEFT_OUT, type ListedTerm } from '../terms/listed-term.js';
import { PLACEHOLDER, withoutPlaceholders } from '../terms/rewriting.js';
import { type Aligned, castDifference, EXACT, type Matcher } from './compare.js';
import type { Naming, OmittedLabels } from './omitted-labels.js';

/** What all the lines of one loose list share. */
export interface LooseContext {
  readonly labels: OmittedLabels;
  /** Given when the run starts from the first term as listed, which may itself lack identity casts. */
  readonly calculus: Calculus | undefined;
}

/** `F`, if `term` is `λx. F x`. */
function etaBody(term: ListedTerm): ListedTerm | undefined {
  const body = term.kind === 'lam' ? underIdentities<ListedTerm>(term.parts[0]) : undefined;
  const argument = body?.kind === 'app' ? underIdentities<ListedTerm>(body.parts[1]) : undefined;
  return argument?.kind === 'var' && argument.data === 0
    ? underIdentities(body?.parts[0] as ListedTerm)
    : undefined;
}

/** Whether `found` writes out an expansion of `meant`. */
function spellsOut(found: ListedTerm, expansion: ListedTerm, meant: ListedTerm): boolean {
  if (found.kind !== expansion.kind || found.kind !== 'lam') return found.kind === expansion.kind;
  let [theirs, ours] = [etaBody(found), etaBody(underIdentities(meant))];
  while (theirs !== undefined && ours !== undefined) [theirs, ours] = [etaBody(theirs), etaBody(ours)];
  return theirs !== undefined;
}

const constant = (data: Constant): ListedTerm => ({
  kind: 'const',
  type: typeOfConstant(data),
  data,
  parts: [],
});

/** `ours` in the spelling of `found`: ⟪c⟫ as ⟨c⟩, and `add[1]` as `add 1`. */
function respelt(ours: ListedTerm, found: ListedTerm): ListedTerm {
  if (ours.kind === 'wrap' && found.kind === 'cast') return { ...ours, kind: 'cast', parts: ours.parts };
  if (ours.kind !== 'const' || ours.data.kind !== 'partial' || found.kind !== 'app') return ours;
  const { name, value } = ours.data;
  const parts = [constant({ kind: 'prim', name }), constant({ kind: 'int', value })] as const;
  return { kind: 'app', type: ours.type, data: null, parts };
}

/** A matcher serves one comparison, and records what that had to assume. */
export class LooseMatcher implements Matcher {
  readonly assumed = new Map<string, Naming>();
  readonly missing = { labels: 0, identityCasts: 0 };
  /** How many nodes were skipped. */
  passed = 0;
  /** Whether the listed term has an identity cast that is yet to be applied, and that the engine's lacks. */
  hasWorkLeft = false;

  constructor(private readonly context: LooseContext) {}

  sameLabel(expected: SignedLabel, found: SignedLabel, onCast: boolean): boolean {
    if (found !== LEFT_OUT) return this.context.labels.fits(expected, found, onCast, this.assumed);
    this.missing.labels++;
    return true;
  }

  align(place: Aligned): Aligned {
    let { expected, found } = place;
    for (; isIdentityCast(found); found = found.parts[0] as ListedTerm) {
      const ours = this.identityLike(expected, found);
      if (ours !== undefined) return { ...place, expected: ours, found };
      if (!this.mayBeOmitted(found, expected, place.binders)) return { ...place, found };
    }
    for (let inner = underIdentity(expected); inner !== undefined; inner = underIdentity(expected)) {
      if (isIdentityCast(expected)) this.missing.identityCasts++;
      else if (spellsOut(found, expected, inner)) break;
      this.passed++;
      expected = inner;
    }
    return { ...place, expected: respelt(expected, found), found };
  }

  /** The outermost of the identity casts at the root of `expected` that `found` can be. */
  private identityLike(expected: ListedTerm, found: ListedTerm): ListedTerm | undefined {
    let skipped = 0;
    for (let ours: ListedTerm | undefined = expected; ours !== undefined; ours = underIdentity(ours)) {
      this.passed++;
      if (!isIdentityCast(ours)) continue;
      const spelt = respelt(ours, found);
      const trial = new LooseMatcher(this.context);
      if (
        spelt.kind === found.kind &&
        castDifference(spelt.data as Cast, found.data as Cast, trial) === null
      ) {
        this.missing.identityCasts += skipped;
        return spelt;
      }
      skipped++;
    }
    return undefined;
  }

  /** Whether the first term may have left out this identity cast. It must have no label, as nothing could check one. */
  private mayBeOmitted(found: ListedTerm, { type }: ListedTerm, binders: number): boolean {
    const { calculus } = this.context;
    if (calculus === undefined || found.kind !== 'cast') return false;
    const identity = calculus.make(type, type, PLACEHOLDER);
    if (castDifference(withoutPlaceholders(identity) as Cast, found.data, EXACT) !== null) return false;
    this.hasWorkLeft ||= binders === 0 && !calculus.isInert(identity);
    return true;
  }
}
