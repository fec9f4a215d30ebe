/** The command line as a process: its streams, its crashes and its exit code. */
import { accessError } from '../io/access.js';
import { enableNurseryTuning } from '../io/nursery.js';
import { EXIT } from './exit.js';
import { reportError, type LoadedCommands, main } from './main.js';

// Until a command has come to its end, nothing has passed, whatever ends the process.
let code: number = EXIT.bug;
process.on('exit', () => (process.exitCode = code));

// Output that could not be written is a failure, whatever it said. A reader that closed the pipe needs no message.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') reportError(accessError('write', 'standard output', error));
  process.exit((code = EXIT.usage));
});
process.stderr.on('error', () => undefined);
process.on('uncaughtException', (error) => {
  reportError(error);
  process.exit((code = EXIT.bug));
});

export async function runProcess(loaded?: LoadedCommands): Promise<void> {
  const args = process.argv.slice(2);
  if (args[0] === 'run' || args[0] === 'check') enableNurseryTuning();
  code = await main(args, loaded);
  // What is left of standard input is not waited for.
  if (args.includes('-')) process.stdin.destroy();
}
