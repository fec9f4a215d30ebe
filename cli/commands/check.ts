import type { Command } from 'commander';
import type { Variant } from '../../certificates/names.js';
import { checkFile } from '../../runs/check.js';
import type { GivenCalculus } from '../../runs/setting.js';
import { counting, judgeEach } from '../cases.js';
import { demandedProgram } from '../options/demanded-program.js';
import {
  calculusOption,
  jsonOption,
  limitsOf,
  provedOption,
  variantOption,
  withExamples,
  withLimitOptions,
} from '../options/common.js';

interface Options {
  readonly program?: string;
  readonly calculus?: GivenCalculus;
  readonly variant?: Variant;
  readonly proved?: boolean;
  readonly json?: boolean;
}

async function checkFiles(files: string[], options: Options): Promise<void> {
  const limits = limitsOf(options);
  const program = await demandedProgram(options, limits);
  if (program === null) return;
  await judgeEach(files, {
    calculi: [options.calculus],
    json: options.json,
    load: (file) => file,
    judge: (file) => checkFile(file, { ...options, program, limits, onProgress: counting(file, 'line') }),
  });
}

export function define(command: Command): void {
  command
    .description('Check traces with the independent checker, which re-derives every claim in them.')
    .argument('<trace...>', 'traces, plain or gzipped, or - for standard input')
    .option('-p, --program <file>', 'also demand that each is a trace of this program')
    .addOption(calculusOption("also demand this calculus, which a record's trace needs"))
    .addOption(variantOption('also demand this variant'))
    .addOption(provedOption())
    .addOption(jsonOption())
    .action(checkFiles);
  withLimitOptions(command);
  withExamples(command, 'blame.jsonl --program examples/blame.gtlc --calculus lambda-b2');
}
