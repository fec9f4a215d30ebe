import type { Command } from 'commander';

type Entry = readonly [summary: string, load: () => Promise<{ define(command: Command): void }>];

/** Only the command that is asked for is loaded, which keeps start-up short. */
export const COMMANDS: Readonly<Record<string, Entry>> = {
  run: ['run programs, certifying and checking every step', () => import('./run.js')],
  check: ['check traces with the independent checker', () => import('./check.js')],
  doctor: ['report what Agda needs, and what is missing', () => import('./doctor.js')],
};
