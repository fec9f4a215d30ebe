/** `castcert verify`: the gate for CI, which checks files against the expectations in their comments. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_LIMITS } from '../../certificates/limits.js';
import { holdsTrace } from '../../inputs/input.js';
import { OutputFile } from '../../io/output.js';
import { statOf } from '../../io/paths.js';
import { junit } from '../../oracle/gate/ci-formats.js';
import { findInputs, isInputName, type Shard } from '../../oracle/gate/inputs.js';
import { verify, type VerifyOptions, type VerifyReport } from '../../oracle/gate/verify.js';
import { UsageError } from '../../runs/usage.js';
import { record, recordFailure } from '../exit.js';
import { agdaOptionsOf, withAgdaOptions } from '../options/agda.js';
import { calculusOption, withRunOptions } from '../options/calculus.js';
import {
  type Flags,
  jsonOption,
  provedOption,
  wholeNumber,
  withExamples,
  withLimitOptions,
} from '../options/common.js';
import { withTermListOptions } from '../options/term-lists.js';
import { onlyWith } from '../options/unused-flags.js';
import { agdaProgress } from '../output/agda-progress.js';
import { type GateOutput, printGate } from '../output/gate-report.js';
import { counted } from '../output/reporting.js';
import { progress } from '../output/terminal.js';
import { persistentAgda, watch } from '../watch.js';

interface Options extends Omit<VerifyOptions, 'agda' | 'limits'>, Pick<Flags, 'limits'>, GateOutput {
  readonly junit?: string;
  readonly maxSteps?: number;
  readonly watch?: boolean;
}

function parseShard(text: string): Shard {
  const [index = 0, count = 0] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('Expected I/N, with I from 1 to N, like 2/4.');
}

function agdaSettings(options: Options, kept: VerifyOptions['agda']): NonNullable<VerifyOptions['agda']> {
  const { termSize, ...limits } = options.limits;
  const settings = { ...agdaOptionsOf(options), jobs: options.jobs, ...kept };
  return {
    ...settings,
    ...agdaProgress(settings),
    maxSteps: options.maxSteps,
    // Agda has its own, lower limit on the size of terms, which holds unless another is asked for.
    limits: termSize === DEFAULT_LIMITS.termSize ? limits : { ...limits, termSize },
  };
}

async function junitFile(path: string): Promise<OutputFile> {
  if (
    ['', '-'].includes(path) ||
    isInputName(path) ||
    (statOf(path)?.isFile() === true && (await holdsTrace(path)))
  )
    throw new UsageError('--junit takes the path of the XML file to write, not that of an input');
  return new OutputFile(path);
}

async function verifyPaths(
  paths: readonly string[],
  options: Options,
  kept?: VerifyOptions['agda'],
): Promise<VerifyReport> {
  const { shard } = options;
  const xml = options.junit === undefined ? undefined : await junitFile(options.junit);
  try {
    const report = await verify(paths, {
      ...options,
      agda: options.agda === true ? agdaSettings(options, kept) : undefined,
      onProgress: (done, files) => progress(`${done} of ${counted(files, 'file')}`),
    });
    xml?.write(junit(report.cases, `castcert${shard === undefined ? '' : ` ${shard.index}/${shard.count}`}`));
    record(report, ...paths);
    if (report.cases.some(({ unreadable }) => unreadable)) recordFailure('usage');
    if (report.cases.some(({ crashed }) => crashed)) recordFailure('bug');
    printGate(report, options);
    xml?.commit();
    return report;
  } finally {
    xml?.discard();
  }
}

async function verifyOrWatch(paths: string[], options: Options): Promise<void> {
  if (options.watch !== true) return void (await verifyPaths(paths, options));
  const kept = { judge: persistentAgda(options), style: 'reflection' } as const;
  let missed: readonly string[] = [];
  return watch({
    async files() {
      const { files, misses } = await findInputs(paths);
      missed = misses.map(({ path }) => path);
      return [...files, ...missed];
    },
    async judge(changed, first) {
      // Only the whole search can say what is wrong with a path that it missed.
      const whole = first || missed.some((path) => changed.includes(path));
      const { cases } = await verifyPaths(whole ? paths : changed, options, kept);
      return cases.flatMap(({ file, verdict }) => (verdict === 'accepted' ? [] : file));
    },
  });
}

export function define(command: Command): void {
  command
    .description(
      'Run programs, check traces and audit term lists, and compare each with the expectations in its comments, such as `-- expect: value 3`.',
    )
    .argument(
      '<path...>',
      'files, folders and globs: .gtlc and .grift programs, .terms lists, and traces of any name',
    );
  const calculus = calculusOption(
    'the calculi for programs (all unless given) and term lists whose comments name none, and the calculi that a trace must be in',
    'all',
  );
  withRunOptions(command, calculus, 'the reduction rules, listed below, for the calculi that have them')
    .option(
      '-j, --jobs <n>',
      'how many workers to use (default: one for each core, as memory allows), and Agda processes (default: 1)',
      wholeNumber(1, 256),
    )
    .option('--shard <i/n>', 'split the files into n parts, and verify only part i', parseShard)
    .option('--junit <file>', 'write the cases as JUnit XML')
    .option('--github', 'print a GitHub annotation for each file that fails')
    .option('--agda', 'have Agda judge every trace too, those of programs and term lists included')
    .addOption(
      new Option('--watch', 'verify a file again when it changes, with Agda kept loaded').conflicts([
        'junit',
        'shard',
      ]),
    )
    .addOption(provedOption())
    .addOption(jsonOption())
    .action(verifyOrWatch);
  onlyWith('agda', command, () =>
    withAgdaOptions(
      command.option('--max-steps <n>', 'the most steps in a run that Agda is given', wholeNumber(1)),
    ),
  );
  withLimitOptions(withTermListOptions(command));
  withExamples(command, 'examples', "'tests/**/*.gtlc' --shard 1/4 --junit report.xml --github");
}
