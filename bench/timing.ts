/** Timing whole processes, as a user would see them. */
import { spawnSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { packageFile } from '../io/package-files.js';

export const CASTCERT: string = packageFile('dist/castcert.js');

/** With this variable Node reads a certificate bundle as it starts, which would make every ratio look better. */
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** As the first argument, it pins the process to one core. Otherwise V8 collects and compiles on the others. */
export const ONE_CORE = 'one core';

export interface Cost {
  readonly seconds: number;
  /** The peak of resident memory, if the process has loaded `peak.mjs`. */
  readonly megabytes: number;
  /** The CPU time of all its threads, likewise. */
  readonly cpuSeconds: number;
  readonly output: string;
}

/** Runs `node` with `args`. Anything but exit 0 stops the benchmark. */
function costOf(args: readonly string[]): Cost {
  const [command, all] =
    args[0] === ONE_CORE
      ? ['taskset', ['-c', '0', process.execPath, ...args.slice(1)]]
      : [process.execPath, args];
  const start = performance.now();
  const { status, stdout, stderr, output } = spawnSync(command, all, {
    encoding: 'utf8',
    env,
    stdio: ['pipe', 'pipe', 'pipe', 'pipe'],
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`node ${args.join(' ')} exited with ${status}: ${stderr}`);
  const [kilobytes = NaN, microseconds = NaN] = output[3]?.match(/\d+/g)?.map(Number) ?? [];
  return { seconds, megabytes: kilobytes / 1024, cpuSeconds: microseconds / 1e6, output: stdout };
}

/** What `node` prints when it is run with `args`. */
export const node = (args: readonly string[]): string => costOf(args).output;

type Commands = readonly (readonly string[])[];

export function median(values: readonly number[]): number {
  const [sorted, middle] = [values.toSorted((a, b) => a - b), (values.length - 1) / 2];
  return ((sorted[Math.floor(middle)] as number) + (sorted[Math.ceil(middle)] as number)) / 2;
}

/** The median cost of each command. They take turns, so that a busy machine slows them all alike. */
function inTurns(rounds: number, commands: Commands): Cost[] {
  const all = Array.from({ length: rounds }, () => commands.map(costOf));
  return commands.map((_, at) => {
    const own = all.map((round) => round[at] as Cost);
    const of = (key: Exclude<keyof Cost, 'output'>): number => median(own.map((cost) => cost[key]));
    return {
      seconds: of('seconds'),
      megabytes: of('megabytes'),
      cpuSeconds: of('cpuSeconds'),
      output: (own[0] as Cost).output,
    };
  });
}

/** The seconds of each command. */
export const medianSeconds = <const Given extends Commands>(
  rounds: number,
  commands: Given,
): { [K in keyof Given]: number } =>
  inTurns(rounds, commands).map(({ seconds }) => seconds) as { [K in keyof Given]: number };

const WITH_PEAK = ['--import', pathToFileURL(packageFile('bench/peak.mjs')).href];

/** The time and the memory of each command. */
export const costs = <const Given extends Commands>(
  rounds: number,
  commands: Given,
): { [K in keyof Given]: Cost } =>
  inTurns(
    rounds,
    commands.map((args) => [...WITH_PEAK, ...args]),
  ) as { [K in keyof Given]: Cost };
