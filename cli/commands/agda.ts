/** `castcert agda` exports runs to Agda, and reports its verdicts. */
import { type Command, Option } from 'commander';
import { type Style, STYLES } from '../../agda-export/run-export.js';
import { AccessError } from '../../io/access.js';
import { agda } from '../../oracle/agda/agda.js';
import type { AgdaJudge } from '../../oracle/agda/judge.js';
import { AGDA_STEPS, AGDA_TERM_SIZE, READABLE } from '../../oracle/agda/prepare.js';
import type { AgdaReport } from '../../oracle/agda/report.js';
import { nameOf } from '../../runs/setting.js';
import { UsageError } from '../../runs/usage.js';
import { agdaOptionsOf, withAgdaOptions } from '../options/agda.js';
import { calculusOption, withRunOptions } from '../options/calculus.js';
import { type Flags, jsonOption, wholeNumber, withExamples, withLimitOptions } from '../options/common.js';
import { demandedProgram } from '../options/demanded-program.js';
import { withTermListOptions } from '../options/term-lists.js';
import { agdaProgress } from '../output/agda-progress.js';
import { announce, announceThrown, toolchainLines } from '../output/reporting.js';
import { plain, say, warn } from '../output/terminal.js';
import { persistentAgda, watch } from '../watch.js';

interface Options extends Flags {
  readonly emit?: string;
  readonly style?: Style;
  readonly maxSteps: number;
  readonly jobs?: number;
  readonly watch?: boolean;
}

function printScope(report: AgdaReport): void {
  const { verdict, checked = [], unchecked = [], caveats = [] } = report;
  const headed = {
    'Agda checked': checked,
    'not checked': unchecked,
    'judged with': toolchainLines(report),
    caution: caveats,
  };
  for (const [heading, items] of Object.entries(headed))
    items.forEach((item, at) =>
      (verdict === 'accepted' ? say : warn)(plain(`  ${(at === 0 ? heading : '').padEnd(12)}  ${item}`)),
    );
}

/** Announces a verdict on each file, and gives those that are not accepted. */
async function judgeFiles(
  files: readonly string[],
  options: Options,
  judge?: AgdaJudge,
): Promise<readonly string[]> {
  const { json } = options;
  const program = await demandedProgram(options);
  if (program === null) return files;
  const settings = { ...options, ...agdaOptionsOf(options), program, judge };
  const failing: string[] = [];
  for await (const { name, report } of agda(files, { ...settings, ...agdaProgress(settings) })) {
    if (report instanceof AccessError || report.verdict !== 'accepted') failing.push(name);
    if (report instanceof AccessError)
      announceThrown(name, report, json, [
        { calculus: options.calculus === undefined ? null : nameOf(options.calculus) },
      ]);
    else {
      announce(name, report, json);
      if (json !== true) printScope(report);
    }
  }
  return failing;
}

async function judgeOrWatch(files: string[], options: Options): Promise<void> {
  if (options.watch !== true) return void (await judgeFiles(files, options));
  if ([...files, options.program].includes('-'))
    throw new UsageError('--watch needs files, and not standard input');
  const judge = persistentAgda(options);
  return watch({
    files: () => files,
    shared: options.program,
    judge: (changed) => judgeFiles(changed, { style: 'reflection', ...options }, judge),
  });
}

export function define(command: Command): void {
  const styleHelp = `derivation writes a lemma for each step; reflection has Agda evaluate a checker, which is faster (default: derivation for up to ${READABLE.traces} traces of up to ${READABLE.steps} steps, except with --watch)`;
  command
    .description(
      "Export runs to the proof assistant Agda, which checks them against the mechanization: the authors' own Agda code for the paper.",
    )
    .argument('<file...>', 'traces, programs or term lists, plain or gzipped, or - for standard input')
    .option('-p, --program <file>', 'also demand that each is a run of this program');
  const calculus = calculusOption('the calculus to run in, or to demand of a trace');
  withRunOptions(command, calculus, 'the variant to run in, or to demand of a trace')
    .option('--emit <dir>', 'only write the Agda files there, and check nothing')
    .addOption(new Option('--style <style>', styleHelp).choices(STYLES))
    .option('--max-steps <n>', 'the most steps in a run', wholeNumber(1), AGDA_STEPS)
    .addOption(
      new Option('-j, --jobs <n>', 'the most Agda processes at once (default: 1)')
        .argParser(wholeNumber(1, 256))
        .conflicts('emit'),
    )
    .addOption(
      new Option('--watch', 'keep Agda loaded, and judge a file again when it changes').conflicts('emit'),
    )
    .addOption(jsonOption())
    .action(judgeOrWatch);
  withLimitOptions(withAgdaOptions(withTermListOptions(command)));
  withExamples(
    command,
    'examples/blame.gtlc',
    'blame.jsonl --program examples/blame.gtlc --calculus lambda-b2',
  );
  const termSize = command.options.find(({ long }) => long === '--max-term-size') as Option;
  command.setOptionValueWithSource(
    termSize.default(AGDA_TERM_SIZE).attributeName(),
    AGDA_TERM_SIZE,
    'default',
  );
}
