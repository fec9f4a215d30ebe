/** The table of commands, each with its summary for `--help`. */
import type { Command } from 'commander';

interface Entry {
  readonly summary: string;
  readonly load: () => Promise<{ define(command: Command): void }>;
}

const entry = (summary: string, load: Entry['load']): Entry => ({ summary, load });

/** Only the command that is asked for is loaded, which keeps start-up short. */
export const COMMANDS: Readonly<Record<string, Entry>> = {
  run: entry('run programs, certifying and checking every step', () => import('./run.js')),
  check: entry('check traces with the independent checker', () => import('./check.js')),
  agda: entry('have Agda judge traces against the mechanization', () => import('./agda.js')),
  guarantee: entry('certify the gradual guarantee for two programs', () => import('./guarantee.js')),
  space: entry('show how the term grows in a run, and where casts pile up', () => import('./space.js')),
  safety: entry('list the casts that may be blamed, and those that never are', () => import('./safety.js')),
  show: entry('print the steps of a run', () => import('./show.js')),
  explain: entry('explain where the blame of a run came from', () => import('./explain.js')),
  view: entry('write a page that steps through traces', () => import('./view.js')),
  playground: entry('write a page in which to edit and run programs', () => import('./playground.js')),
  slice: entry('cut a rejected step out of a trace, for a bug report', () => import('./slice.js')),
  audit: entry('check the terms that another implementation went through', () => import('./audit.js')),
  verify: entry(
    'the CI gate: check programs, traces and term lists against their expectations',
    () => import('./verify.js'),
  ),
  cross: entry("compare another implementation's outcomes with ours", () => import('./cross.js')),
  compare: entry('look for programs that tell two calculi apart', () => import('./compare.js')),
  generate: entry('make well-typed programs from a seed', () => import('./generate.js')),
  laws: entry("test a calculus against the paper's laws and theorems", () => import('./laws.js')),
  doctor: entry('report what Agda needs, and what is missing', () => import('./doctor.js')),
};
