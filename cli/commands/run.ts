import type { Command } from 'commander';
import type { Limits } from '../../certificates/limits.js';
import { DEFAULT_CALCULUS } from '../../runs/defaults.js';
import { checked } from '../../runs/drive.js';
import { Input, openInput } from '../../inputs/input.js';
import { runOf } from '../../inputs/open-run.js';
import { type CalculusChoice, chosenCalculi } from '../../runs/setting.js';
import type { TermListOptions } from '../../audit/auditor.js';
import { UsageError } from '../../runs/usage.js';
import { withTermListOptions } from '../options/audit.js';
import { counting, judgeEach } from '../cases.js';
import { enter } from '../exit.js';
import {
  calculusOption,
  fuelOption,
  jsonOption,
  limitsOf,
  provedOption,
  variantOption,
  withExamples,
  withLimitOptions,
} from '../options/common.js';
import { printTable } from '../output/outcome-table.js';
import { tracePaths } from '../options/outputs.js';

interface Options extends Omit<TermListOptions, 'calculus'> {
  readonly calculus: CalculusChoice;
  readonly fuel: number;
  readonly eval?: string;
  readonly out?: string;
  readonly proved?: boolean;
  readonly json?: boolean;
}

/** What reports call the program that is given on the command line. */
const GIVEN = '-e';

/** Whatever is no term list must be a program. */
async function load(file: string, limits: Limits, given?: string): Promise<Input> {
  const input =
    file === GIVEN && given !== undefined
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
  if (files.includes(GIVEN)) throw new UsageError(`beside --eval, write the file ${GIVEN} as ./${GIVEN}`);
  enter([GIVEN]);
  return [GIVEN, ...files];
}

function runFiles(named: string[], options: Options, command: Command): Promise<void> {
  const files = inputsOf(named, options.eval);
  const { variant, json } = options;
  const limits = limitsOf(options);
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
      const run = await runOf(input, { ...options, calculus, limits }, reading);
      const id = run.source.about.calculus ?? DEFAULT_CALCULUS;
      const onProgress = input.isProgram ? counting(`${file} in ${id}`, 'step') : undefined;
      return (await checked(run, { out: pathOf(file, id), onProgress, proved: options.proved })).report;
    },
    tell: calculi.length > 1 ? printTable : undefined,
  });
}

export function define(command: Command): void {
  command
    .description(
      'Type-check, compile and reduce programs, and pass the certificate of every step through the checker.',
    )
    .argument('[file...]', 'programs, .terms files of one cast-calculus term, or - for standard input')
    .option('-e, --eval <text>', 'run this GTLC program, before any files')
    .addOption(calculusOption('the calculus', 'all').default(DEFAULT_CALCULUS))
    .addOption(variantOption())
    .addOption(fuelOption())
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
