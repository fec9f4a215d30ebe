/** The library's entry to `laws`. */
import type { GivenCalculus } from '../../runs/setting.js';
import type { LawsOptions, LawsReport } from './laws.js';

export type { LawsOptions, LawsReport };

/** Tests a calculus against the paper's laws and theorems. fast-check is slow to load, so it waits until now. */
export const laws = async (calculus: GivenCalculus, options?: LawsOptions): Promise<LawsReport> =>
  (await import('./laws.js')).testLaws(calculus, options);
