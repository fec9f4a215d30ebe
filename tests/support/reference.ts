import { memo } from '../../checker/memo.js';
import { parseProgram } from '../../runs/program.js';
import { REFERENCE } from '../../scripts/reference.js';

export { jsonLines, REFERENCE } from '../../scripts/reference.js';

export const WELL_TYPED = REFERENCE.filter(({ type }) => type !== null);

export const sourceOf = (name) => REFERENCE.find((program) => program.name === name).source;

/** Many tests run the same programs in every calculus, so each is read once. */
export const parsed = memo(parseProgram);
