import type { Command } from 'commander';

type Entry = readonly [summary: string, load: () => Promise<{ define(command: Command): void }>];

/** Only the command that is asked for is loaded, which keeps start-up short. */
export const COMMANDS: Readonly<Record<string, Entry>> = {
  doctor: ['report what Agda needs, and what is missing', () => import('./doctor.js')],
};
