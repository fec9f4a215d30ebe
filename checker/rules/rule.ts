/** What a reduction rule is, and the premises that rules share. */
import { right } from 'fp-ts/lib/Either.js';
import { fromNullable, type Option } from 'fp-ts/lib/Option.js';
import type { ApplyCase, ComposeCase, Form, Frame } from '../../certificates/names.js';
import type { Cast } from '../casts/store.js';
import type { Setting } from '../casts/structures.js';
import { type Refusal, refuse, type Result } from '../result.js';
import type { Term } from '../syntax/terms.js';
import type { Reduction } from './variants.js';

/** The cast evidence that a step must give. */
export interface CastEvidence {
  readonly cast: Cast;
  readonly active?: Form;
  readonly inert?: Form;
  readonly cross?: Form;
  readonly then?: Cast;
  readonly case?: ApplyCase | ComposeCase;
}

type Reduct = { readonly result: Term; readonly evidence: Option<CastEvidence> };

/** `underCast` says whether the innermost frame is a cast. `frame` is the step's own, for `xi-blame`. */
export type Rule = (setting: Setting, redex: Term, underCast: boolean, frame?: Frame) => Result<Reduct>;

export const gives = (result: Term, evidence?: CastEvidence): Result<Reduct> =>
  right({ result, evidence: fromNullable(evidence) });

export const isValue = (variant: Reduction, term: Term): boolean => (term.values & variant.bit) !== 0;

/** What the rules for one cast ask of the term under it: a value, and in SC a simple one. */
export const takesCast = (variant: Reduction, term: Term): boolean =>
  isValue(variant, term) && !(variant.merges && term.kind === 'cast');

export const redexIsNot = (wanted: string): Refusal => refuse('other-redex', { wanted });
