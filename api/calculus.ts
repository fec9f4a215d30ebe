/** `castcert/calculus`: what the file of a calculus is written with. `docs/reference/calculus-files.md` describes it. */
export { complement } from '../calculi/casts/structure.js';
export {
  BOOL as Bool,
  type Compound,
  consistent,
  groundOf,
  INT as Int,
  isAtomic,
  isCompound,
  isGround,
  isLessPrecise as lessPrecise,
  join,
  NAT as Nat,
  type Type,
  UNIT as Unit,
  UNKNOWN as Unknown,
} from '../calculi/gtlc/types.js';
export { type Casts, defineCasts, show } from '../calculi/records/casts.js';
export type { Cast, Data, Declaration } from '../calculi/records/declarations.js';
export {
  type CastStruct,
  type ComposableCasts,
  defineCalculus,
  type DefinedCalculus,
  type Definition,
  type PreCastStruct,
} from '../calculi/records/define.js';
export {
  type Answer,
  blame,
  compound,
  eta,
  Fun,
  isBase,
  type Label,
  Pair,
  project,
  push,
  recast,
  Sum,
} from '../calculi/records/toolkit.js';
