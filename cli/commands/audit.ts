/** `castcert audit` checks lists of terms that another implementation went through. */
import type { Command } from 'commander';
import { Input, isProgramKind, kindByName } from '../../inputs/input.js';
import { chosenFor, runOf } from '../../inputs/open-run.js';
import { checkRun } from '../../runs/drive.js';
import { chosenCalculi, nameOf } from '../../runs/setting.js';
import { UsageError } from '../../runs/usage.js';
import { counting, judgeEach } from '../cases.js';
import { calculusOption, variantOption } from '../options/calculus.js';
import { type Flags, jsonOption, provedOption, withExamples, withLimitOptions } from '../options/common.js';
import { demandedProgram } from '../options/demanded-program.js';
import { refuseToOverwrite, tracePaths } from '../options/outputs.js';
import { withTermListOptions } from '../options/term-lists.js';

async function auditFiles(files: string[], options: Flags): Promise<void> {
  const { variant, proved, json, limits } = options;
  if (options.calculus !== undefined) chosenCalculi(options.calculus, variant);
  const source = files.find((file) => isProgramKind(kindByName(file)));
  if (source !== undefined)
    throw new UsageError(
      `${source} is a program, not a list of terms; give it to \`castcert run\`, or to --program`,
    );
  const pathOf = tracePaths(options.out, files, 1);
  if (options.out !== undefined) refuseToOverwrite(options.out, [options.program]);
  const program = await demandedProgram(options);
  if (program === null) return;
  await judgeEach(files, {
    ...{ calculi: [options.calculus], variant, json },
    load: (file) => new Input(file, limits, 'terms'),
    judge: async (list, _, file) => {
      const chosen = await chosenFor(list, options);
      if (chosen.calculus === undefined)
        throw new UsageError('give --calculus, or a comment like `-- calculus: lambda-b2` in the list');
      const run = await runOf(list, { ...options, ...chosen, program });
      const out = pathOf(file, nameOf(chosen.calculus));
      return (await checkRun(run, { out, proved, onProgress: counting(file, 'line') })).report;
    },
  });
}

export function define(command: Command): void {
  command
    .description(
      'Check a term list: the terms that another implementation went through, one a line. castcert finds the step from each term to the next, and the checker verifies it.',
    )
    .argument('<file...>', 'lists of terms, one a line, as text or JSON; or - for standard input')
    .addOption(calculusOption('the calculus, if the list has no comment such as `-- calculus: ldc`'))
    .addOption(variantOption())
    .option('-p, --program <file>', "also demand that the first term is this program's compilation")
    .option(
      '-o, --out <path>',
      'write the trace: a file for one list (.gz compresses), a folder of NAME.ID.jsonl for several',
    )
    .addOption(provedOption())
    .addOption(jsonOption())
    .action(auditFiles);
  withLimitOptions(withTermListOptions(command));
  withExamples(
    command,
    'examples/projection.terms --calculus lambda-b2 --out projection.jsonl',
    'examples/textbook.txt --loose',
  );
}
