import * as C from 'castcert/calculus';
import eagerUd from '../../examples/calculi/eager-ud.mjs';
import lazyD from '../../examples/calculi/lazy-d.mjs';
import threesomes from '../../examples/calculi/threesomes.mjs';
import blameThreesomes from './blame-threesomes.mjs';

export { blameThreesomes, C, eagerUd, lazyD, threesomes };

/** `base`, with some operations changed. */
export const changed = (base, changes) => C.defineCalculus({ ...base, name: 'planted', ...changes });

/** `base`, whose `operation` gives what `instead` does wherever `when` holds. */
export const except = (base, operation, when, instead) => ({
  [operation]: (...args) => (when(...args) ? instead(...args) : base[operation](...args)),
});
