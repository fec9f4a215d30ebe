/** The part of `--help` that says what each calculus and variant is. */
import type { Command } from 'commander';
import { EVERY_CALCULUS } from '../../runs/setting.js';
import { table } from '../output/terminal.js';

const CALCULI: Readonly<Record<string, string>> = {
  eda: 'partially eager D casts, with active cross casts',
  edi: 'partially eager D casts, with inert cross casts',
  'lambda-b1': 'the blame calculus λB, in which all cross casts are inert',
  'lambda-b2': 'the blame calculus λB, in which only function casts are',
  edc: 'partially eager D coercions',
  ldc: 'lazy D coercions',
  'lambda-c': 'the coercion calculus λC',
  'lambda-s': 'the space-efficient coercion calculus λS',
  hyper: 'hypercoercions, which are space-efficient too',
  'lazy-cast': 'lazy D casts',
  threesomes: 'casts of three types, with no labels (ships as a calculus file)',
  'eager-ud': 'fully eager UD coercions (ships as a calculus file)',
};

const TERMS = `  D and UD are two ways to assign blame: D never blames a cast into ?, and UD
  sometimes does. A cross cast is one between function, pair or sum types. An
  active cast is applied at once, and an inert one stays on its value.`;

const GROUPS = '  "all" is the first nine, which are the paper\'s, and "every" is all twelve.';

const VARIANTS = `
Variants, which are the paper's three sets of reduction rules:
  cc-prime  CC′, the usual one: an inert cast on a value takes a step to wrap it
  cc        plain CC, which has no such step
  sc        SC, which merges adjacent casts; the space-efficient calculi use it`;

/** Adds that part to the help of a command that takes a calculus. */
export function explainCalculi(command: Command): void {
  const helps = [...command.options, ...command.registeredArguments].map(({ description }) => description);
  if (!helps.some((help) => help.includes('./mine.mjs'))) return;
  const lines = [
    '\nCalculi:',
    ...table(EVERY_CALCULUS.map((id) => [id, CALCULI[id] ?? ''])).map((line) => `  ${line}`),
    ...(helps.some((help) => /\ball, every\b/.test(help)) ? [GROUPS] : []),
    TERMS,
    ...(command.options.some(({ long }) => long === '--variant') ? [VARIANTS] : []),
  ];
  command.addHelpText('after', lines.join('\n'));
}
