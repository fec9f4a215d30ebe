/** What `agda-export/` may not do. A directive that is not needed fails the lint, so each shows that a rule bites. */
// eslint-disable-next-line no-restricted-imports
export { startChecking } from '../../checker/index.js';
// eslint-disable-next-line no-restricted-imports
export { run } from '../../runs/run.js';
// eslint-disable-next-line no-restricted-syntax
export const lazily = () => import('../../cli/main.js');
// eslint-disable-next-line no-restricted-syntax
export type Report = import('../../runs/report.js').Report;
// eslint-disable-next-line no-restricted-syntax
export const computed = (name) => import(name);
// eslint-disable-next-line no-restricted-syntax
export const passed = { verdict: 'accepted' };
export function isVariable({ kind }) {
  switch (kind) {
    case 'var':
      return true;
    // eslint-disable-next-line no-restricted-syntax
    default:
      return false;
  }
}
