import { readFileSync } from 'node:fs';

const LAZY_D = readFileSync('examples/calculi/lazy-d.mjs', 'utf8');

/** The text of a calculus file that is lazy D, but for some code at its top and at the start of `applyCast`. */
export const calculusFile = (name, { top = '', applyCast = '' } = {}) =>
  LAZY_D.replace("'lazy-d'", `'${name}'`)
    .replace('const casts', `${top}\nconst casts`)
    .replace('applyCast(c, injection) {', `applyCast(c, injection) { ${applyCast}`);
