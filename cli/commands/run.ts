/** `castcert run` runs programs, and checks every step. */
import type { Command } from 'commander';
import type { Limits } from '../../certificates/limits.js';
import { Input, openInput } from '../../inputs/input.js';
import { runOf } from '../../inputs/open-run.js';
import { DEFAULT_CALCULUS } from '../../runs/defaults.js';
import { checkRun } from '../../runs/drive.js';
import { type CalculusChoice, chosenCalculi } from '../../runs/setting.js';
import { UsageError } from '../../runs/usage.js';
import { counting, judgeEach } from '../cases.js';
import { enter } from '../exit.js';
import { calculusOption, withRunOptions } from '../options/calculus.js';
import { type Flags, jsonOption, provedOption, withExamples, withLimitOptions } from '../options/common.js';
import { tracePaths } from '../options/outputs.js';
import { withTermListOptions } from '../options/term-lists.js';
import { printTable } from '../output/outcome-table.js';

interface Options extends Flags<CalculusChoice> {
  readonly eval?: string;
}

/** What reports call the program that is given on the command line. */
const EVAL_NAME = '-e';

/** Opens an input. Anything but a term list is parsed as a program, even if it looks like a trace. */
async function load(file: string, limits: Limits, given?: string): Promise<Input> {
  const input =
    file === EVAL_NAME && given !== undefined
      ? new Input(file, limits, 'gtlc', given)
      : await openInput(file, limits);
  if (input.kind === 'trace') input.kind = 'gtlc';
  if (input.isProgram) await input.program();
  return input;
}

/** The program after `-e`, and then the files. */
function inputsOf(files: string[], given?: string): string[] {
  if (given === undefined && files.length === 0)
    throw new UsageError('run needs a file, or a program after -e');
  if (given === undefined) return files;
  if (files.includes(EVAL_NAME))
    throw new UsageError(`beside --eval, write the file ${EVAL_NAME} as ./${EVAL_NAME}`);
  enter([EVAL_NAME]);
  return [EVAL_NAME, ...files];
}

function runFiles(named: string[], options: Options, command: Command): Promise<void> {
  const files = inputsOf(named, options.eval);
  const { variant, json, limits } = options;
  // With no flag, the comment of a term list may choose.
  const calculi =
    command.getOptionValueSource('calculus') === 'default'
      ? [undefined]
      : chosenCalculi(options.calculus, variant);
  const pathOf = tracePaths(options.out, files, calculi.length);
  return judgeEach(files, {
    ...{ calculi, usual: DEFAULT_CALCULUS, variant, json },
    load: (file) => load(file, limits, options.eval),
    judge: async (input, calculus, file) => {
      const reading = { reduces: true, again: calculus !== calculi.at(-1) };
      const run = await runOf(input, { ...options, calculus }, reading);
      const id = run.source.about.calculus ?? DEFAULT_CALCULUS;
      const onProgress = input.isProgram ? counting(`${file} in ${id}`, 'step') : undefined;
      return (await checkRun(run, { out: pathOf(file, id), onProgress, proved: options.proved })).report;
    },
    printAll: calculi.length > 1 ? printTable : undefined,
  });
}

export function define(command: Command): void {
  command
    .description(
      'Type-check, compile and reduce programs, and pass the certificate of every step through the checker.',
    )
    .argument(
      '[file...]',
      'programs (.gtlc or .grift), .terms files that hold one term with casts, or - for standard input',
    )
    .option('-e, --eval <text>', 'run this text as a program, before any files');
  withRunOptions(command, calculusOption('the calculus', 'all').default(DEFAULT_CALCULUS))
    .option(
      '-o, --out <path>',
      'write the trace: a file for one run (.gz compresses), a folder of NAME.ID.jsonl for several',
    )
    .addOption(provedOption())
    .addOption(jsonOption())
    .action(runFiles);
  withLimitOptions(withTermListOptions(command));
  withExamples(
    command,
    'examples/blame.gtlc --out blame.jsonl',
    'examples/d-versus-ud.gtlc --calculus all',
    "-e '(fun x -> not x) 4'",
  );
}
