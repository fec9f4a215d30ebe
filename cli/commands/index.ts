import type { Command } from 'commander';

type Entry = readonly [summary: string, load: () => Promise<{ define(command: Command): void }>];

/** Only the command that is asked for is loaded, which keeps start-up short. */
export const COMMANDS: Readonly<Record<string, Entry>> = {
  run: ['run programs, certifying and checking every step', () => import('./run.js')],
  check: ['check traces with the independent checker', () => import('./check.js')],
  agda: ['have Agda judge traces against the mechanization', () => import('./agda.js')],
  guarantee: ['certify the gradual guarantee for two programs', () => import('./guarantee.js')],
  space: ['show the size of a run by step, and where it leaks', () => import('./space.js')],
  safety: ['list the labels that can never be blamed', () => import('./safety.js')],
  show: ['print the steps of a run', () => import('./show.js')],
  explain: ['follow a blame back to the source', () => import('./explain.js')],
  view: ['write a page that steps through traces', () => import('./view.js')],
  slice: ['cut a rejected step out of a trace, for a bug report', () => import('./slice.js')],
  audit: ['check the terms that another implementation went through', () => import('./audit.js')],
  verify: [
    'the CI gate: hold programs, traces and term lists against expectations',
    () => import('./verify.js'),
  ],
  cross: ["compare another implementation's outcomes with ours", () => import('./cross.js')],
  generate: ['make well-typed programs from a seed', () => import('./generate.js')],
  doctor: ['report what Agda needs, and what is missing', () => import('./doctor.js')],
};
