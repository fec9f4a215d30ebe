/** `castcert check` checks trace files with the independent checker. */
import type { Command } from 'commander';
import { checkFile } from '../../runs/check.js';
import { counting, judgeEach } from '../cases.js';
import { calculusOption, variantOption } from '../options/calculus.js';
import { type Flags, jsonOption, provedOption, withExamples, withLimitOptions } from '../options/common.js';
import { demandedProgram } from '../options/demanded-program.js';

async function checkFiles(files: string[], options: Flags): Promise<void> {
  const program = await demandedProgram(options);
  if (program === null) return;
  await judgeEach(files, {
    calculi: [options.calculus],
    json: options.json,
    load: (file) => file,
    judge: (file) => checkFile(file, { ...options, program, onProgress: counting(file, 'line') }),
  });
}

export function define(command: Command): void {
  command
    .description('Check traces with the independent checker, which re-derives every claim in them.')
    .argument('<trace...>', 'traces, plain or gzipped, or - for standard input')
    .option('-p, --program <file>', 'also demand that each is a trace of this program')
    .addOption(
      calculusOption('also demand this calculus; a trace that was made with a calculus file needs it'),
    )
    .addOption(variantOption('also demand this variant'))
    .addOption(provedOption())
    .addOption(jsonOption())
    .action(checkFiles);
  withLimitOptions(command);
  withExamples(command, 'blame.jsonl --program examples/blame.gtlc --calculus lambda-b2');
}
