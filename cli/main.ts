import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { RecordFault } from '../calculi/records/guard.js';
import { AccessError } from '../io/access.js';
import { packageFile } from '../io/package-files.js';
import { statOf } from '../io/paths.js';
import { onUnreadComment } from '../inputs/unread-comments.js';
import { UsageError } from '../runs/usage.js';
import { PASS, withVerdict } from '../runs/verdict.js';
import { loadCalculusFiles } from './options/calculus-files.js';
import { COMMANDS } from './commands/index.js';
import { enter, exitCode, forgetAll, record, recordMishap } from './exit.js';
import { refuseIdleValues } from './options/flags.js';
import { plain, warn } from './output/terminal.js';
import { noteUnreadComment } from './output/unread-comments.js';

const EXIT_CODES = `
Exit codes:
  0   accepted: everything asked for was checked, to the end (blame is a result)
  1   rejected: the input is wrong
  2   incomplete: no judgement (out of fuel, past a limit, Agda missing)
  64  wrong usage, or a file that cannot be read or written
  70  a bug in castcert`;

export function complain(error: unknown): void {
  if (error instanceof RecordFault) {
    record(withVerdict({}, error.fault));
    return warn(`castcert: ${plain(error.message)}`);
  }
  const ours = !(error instanceof UsageError || error instanceof AccessError);
  const message = plain(error instanceof Error ? error.message : String(error));
  recordMishap(ours ? 'bug' : 'usage');
  warn(
    ours
      ? `castcert: internal error: ${message}\nThis is a bug in castcert. Set CASTCERT_DEBUG=1 to see where.`
      : `castcert: ${message}`,
  );
  if (ours && process.env.CASTCERT_DEBUG) console.error(error);
}

/** Asking for help or for the version checks nothing, so it is no pass for files that were named besides. */
function helped(args: readonly string[]): void {
  record(PASS);
  const isFile = (arg: string): boolean =>
    arg !== 'help' && !Object.hasOwn(COMMANDS, arg) && (arg === '-' || statOf(arg) !== undefined);
  const file = args.find(isFile);
  if (file !== undefined)
    complain(new UsageError(`${file} was not checked, since help or the version was asked for`));
}

/** The modules of commands that need no loading, by name. */
export type LoadedCommands = Readonly<Record<string, { define(command: Command): void }>>;

async function dispatch(args: readonly string[], loaded: LoadedCommands): Promise<void> {
  const { version } = JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as { version: string };
  const program = new Command('castcert')
    .description('The proof-checking oracle for gradual typing.')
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
    refuseIdleValues(command);
    if (name !== 'verify') onUnreadComment((comment) => noteUnreadComment(name, comment));
    command.hook('preAction', () => enter(command.args)).hook('preAction', loadCalculusFiles);
  }
  await program.parseAsync(args, { from: 'user' });
}

/** Runs a command line, and gives its exit code. One call must end before the next starts. */
export async function main(args: readonly string[], loaded: LoadedCommands = {}): Promise<number> {
  forgetAll();
  try {
    await dispatch(args, loaded);
  } catch (error) {
    if (!(error instanceof CommanderError)) complain(error);
    else if (error.exitCode === 0) helped(args);
    else recordMishap('usage');
  }
  onUnreadComment(undefined);
  const { code, unmet } = exitCode();
  if (unmet !== undefined) warn(`castcert: ${plain(unmet)}`);
  return code;
}
