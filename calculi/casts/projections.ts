/** The two ways to project out of `?`. Each serves both casts and coercions. */
import { consistent, type Type } from '../gtlc/types.js';
import { type Action, type Cast, labelOf, type PreCastStruct } from './structure.js';

const blame = (cast: Cast): Action => ({ does: 'blame', case: 'proj-blame', label: labelOf(cast) });

/** Partially-eager D:  V ⟪A ⇒ ?⟫ ⟨? ⇒ B⟩  ⟶  V ⟨A ⇒ B⟩ if A ~ B, and blame if not. */
export const projectIfConsistent = (make: PreCastStruct['make'], cast: Cast, held: Type): Action =>
  consistent(held, cast.target)
    ? { does: 'project', case: 'proj-consistent', casts: [make(held, cast.target, labelOf(cast))] }
    : blame(cast);

/** UD:  V ⟪G ⇒ ?⟫ ⟨? ⇒ H⟩  ⟶  V if G = H, and blame if not. */
export const projectIfSameGround = (cast: Cast, held: Type): Action =>
  held === cast.target ? { does: 'project', case: 'proj-match', casts: [] } : blame(cast);
