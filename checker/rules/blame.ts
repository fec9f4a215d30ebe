/** Blame leaves one frame. */
import { premise } from '../premise.js';
import { blame } from '../terms.js';
import { partAt } from '../zipper.js';
import { enter } from './frames.js';
import { gives, type Rule, UNDER_CAST } from './rule.js';

/** F[blame ℓ]  ⟶  blame ℓ */
export const xiBlame: Rule = ({ variant }, redex, underCast, frame) => {
  premise(frame !== undefined, 'the key "frame" is missing');
  premise(!(variant.merges && frame === 'cast'), 'in SC blame leaves a cast by xi-cast-blame');
  const inner = partAt(redex, enter(variant, frame, redex, underCast));
  premise(inner.kind === 'blame', 'the term in the frame is not blame');
  return gives(blame(redex.type, inner.data));
};

/** (blame ℓ) ⟨c⟩  ⟶  blame ℓ */
export const xiCastBlame: Rule = (_setting, redex, underCast) => {
  premise(redex.kind === 'cast', 'the redex is not a cast');
  premise(redex.a.kind === 'blame', 'the term under the cast is not blame');
  premise(!underCast, UNDER_CAST);
  return gives(blame(redex.type, redex.a.data));
};
