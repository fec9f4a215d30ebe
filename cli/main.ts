/** Parses a command line, runs its command, and turns what that recorded or threw into an exit code. */
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { RecordFault } from '../calculi/records/guard.js';
import { listenToInputs } from '../inputs/unread-comments.js';
import { AccessError } from '../io/access.js';
import { packageFile } from '../io/package-files.js';
import { statOf } from '../io/paths.js';
import { UsageError } from '../runs/usage.js';
import { PASS, withVerdict } from '../runs/verdict.js';
import { COMMANDS } from './commands/index.js';
import { enter, exitCode, resetResults, record, recordFailure } from './exit.js';
import { loadCalculusFiles } from './options/calculus.js';
import { explainCalculi } from './options/calculus-help.js';
import { refuseUnusedValues } from './options/unused-flags.js';
import { plain, warn } from './output/terminal.js';
import { inputListener } from './output/unread-comments.js';

const EXIT_CODES = `
Exit codes:
  0   accepted: everything asked for was checked, to the end (blame is a result)
  1   rejected: the input is wrong
  2   incomplete: no judgement (out of fuel, past a limit, Agda missing)
  64  wrong usage, or a file that cannot be read or written
  70  a bug in castcert`;

export function reportError(error: unknown): void {
  if (error instanceof RecordFault) {
    record(withVerdict({}, error.fault));
    return warn(`castcert: ${plain(error.message)}`);
  }
  const isBug = !(error instanceof UsageError || error instanceof AccessError);
  const message = plain(error instanceof Error ? error.message : String(error));
  recordFailure(isBug ? 'bug' : 'usage');
  warn(
    isBug
      ? `castcert: internal error: ${message}\nThis is a bug in castcert. Set CASTCERT_DEBUG=1 to see where.`
      : `castcert: ${message}`,
  );
  if (isBug && process.env.CASTCERT_DEBUG) console.error(error);
}

/** Asking for help or for the version checks nothing, so it must not exit 0 if a file was named too. */
function recordHelp(args: readonly string[]): void {
  record(PASS);
  const isFile = (arg: string): boolean =>
    arg !== 'help' && !Object.hasOwn(COMMANDS, arg) && (arg === '-' || statOf(arg) !== undefined);
  const file = args.find(isFile);
  if (file !== undefined)
    reportError(new UsageError(`${file} was not checked, since help or the version was asked for`));
}

/** The modules of commands that need no loading, by name. */
export type LoadedCommands = Readonly<Record<string, { define(command: Command): void }>>;

async function dispatch(args: readonly string[], loaded: LoadedCommands): Promise<void> {
  const { version } = JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as { version: string };
  const program = new Command('castcert')
    .description(
      'The proof-checking oracle for gradual typing. It runs gradually typed programs in the cast calculi of the paper ' +
        '"Parameterized Cast Calculi" by Siek and Chen. Each run leaves a trace, with a certificate for every step, which an independent checker verifies.',
    )
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(text.split('\n').map(plain).join('\n')) })
    .showHelpAfterError('(add --help for usage)')
    .addHelpText('afterAll', EXIT_CODES);
  const wanted = args.find((arg) => Object.hasOwn(COMMANDS, arg));
  for (const [name, { summary, load }] of Object.entries(COMMANDS)) {
    const command = program.command(name).summary(summary);
    if (name !== wanted) continue;
    (loaded[name] ?? (await load())).define(command);
    explainCalculi(command);
    refuseUnusedValues(command);
    if (name !== 'verify') listenToInputs(inputListener(name));
    command.hook('preAction', () => enter(command.args)).hook('preAction', loadCalculusFiles);
  }
  await program.parseAsync(args, { from: 'user' });
}

/** Runs a command line, and gives its exit code. One call must end before the next starts. */
export async function main(args: readonly string[], loaded: LoadedCommands = {}): Promise<number> {
  resetResults();
  try {
    await dispatch(args, loaded);
  } catch (error) {
    if (!(error instanceof CommanderError)) reportError(error);
    else if (error.exitCode === 0) recordHelp(args);
    else recordFailure('usage');
  }
  listenToInputs(undefined);
  const { code, unmet } = exitCode();
  if (unmet !== undefined) warn(`castcert: ${plain(unmet)}`);
  return code;
}
