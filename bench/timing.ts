/** Timing whole processes, as a user would see them. */
import { spawnSync } from 'node:child_process';
import { packageFile } from '../io/package-files.js';

export const CASTCERT: string = packageFile('dist/castcert.js');

/** With this variable Node reads a certificate bundle as it starts, which would flatter every ratio. */
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** As the first argument, it pins the process to one core. Otherwise V8 collects and compiles on the others. */
export const ONE_CORE = 'one core';

/** Runs `node` with `args`, and gives what it prints. Anything but exit 0 stops the benchmark. */
export function node(args: readonly string[]): string {
  const [command, all] =
    args[0] === ONE_CORE
      ? ['taskset', ['-c', '0', process.execPath, ...args.slice(1)]]
      : [process.execPath, args];
  const { status, stdout, stderr } = spawnSync(command, all, { encoding: 'utf8', env });
  if (status !== 0) throw new Error(`node ${args.join(' ')} exited with ${status}: ${stderr}`);
  return stdout;
}

/** The median seconds of each command. They take turns, so that a busy spell slows them all alike. */
export function race<const Commands extends readonly (readonly string[])[]>(
  rounds: number,
  commands: Commands,
): { [K in keyof Commands]: number } {
  const times = commands.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    commands.forEach((args, at) => {
      const start = performance.now();
      node(args);
      times[at]?.push((performance.now() - start) / 1000);
    });
  }
  return times.map((all) => all.sort((a, b) => a - b)[rounds >> 1]) as { [K in keyof Commands]: number };
}
