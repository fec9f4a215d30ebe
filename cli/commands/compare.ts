/** `castcert compare`: whether any program tells two calculi apart. */
import { Argument, type Command } from 'commander';
import { FaultError, incomplete } from '../../certificates/fault.js';
import {
  compare,
  COMPARE_FUEL,
  type CompareOptions,
  type CompareReport,
} from '../../oracle/compare/compare.js';
import { DIFFERENCES } from '../../oracle/compare/differences.js';
import { nameOf } from '../../runs/setting.js';
import { PASS, withVerdict } from '../../runs/verdict.js';
import { record } from '../exit.js';
import { calculusOr, givenCalculus } from '../options/calculus.js';
import { fuelOption, jsonOption, limitsOf, withExamples, withLimitOptions } from '../options/common.js';
import { loadPrograms, someOf, withProgramOptions } from '../options/programs.js';
import { compareLines } from '../output/compare-report.js';
import { announceThrown } from '../output/reporting.js';
import { loggedProgress, say, sayJson } from '../output/terminal.js';

interface Options extends CompareOptions {
  readonly json?: boolean;
}

async function compareCalculi(
  one: string,
  another: string,
  files: string[],
  options: Options,
  { args }: Command,
): Promise<void> {
  const [first, second, { json }, limits] = [
    await givenCalculus(one),
    await givenCalculus(another),
    options,
    limitsOf(options),
  ];
  const { programs, unread } = await loadPrograms(files, limits, { json, calculus: nameOf(first) });
  const print = (report: CompareReport): void =>
    void (json === true ? sayJson(report) : compareLines(report).forEach(say));
  try {
    const compared = await compare(first, second, {
      ...options,
      limits,
      programs,
      onProgress: loggedProgress(),
      onInterrupt: print,
    });
    const report = withVerdict(
      compared,
      unread === undefined ? PASS : incomplete(`${unread} was not compared`),
    );
    record(report, ...args);
    print(report);
  } catch (error) {
    if (!(error instanceof FaultError)) throw error;
    announceThrown(`${nameOf(first)} and ${nameOf(second)}`, error, json, [{ calculus: nameOf(first) }]);
  }
}

export function define(command: Command): void {
  const calculus = (name: string): Argument =>
    new Argument(`<${name}>`, 'the name of a calculus, or a file like ./mine.mjs').argParser(calculusOr());
  command
    .description(
      'Look for programs on which two calculi differ, among the generated programs that the cross command uses. The exit code is 0 if none is found.',
    )
    .addArgument(calculus('first'))
    .addArgument(calculus('second'))
    .argument('[file...]', 'programs to compare, in place of the usual ones')
    .option(
      '--by <differences>',
      `the differences that count: ${DIFFERENCES.join(', ')} (default: all). The outcome is the value, or that there is blame; the ending is whether the run ends`,
      someOf(DIFFERENCES),
    );
  withProgramOptions(command)
    .option('-o, --out <folder>', 'save the programs that tell them apart here')
    .addOption(fuelOption(COMPARE_FUEL))
    .addOption(jsonOption())
    .action(compareCalculi);
  withExamples(withLimitOptions(command), './mine.mjs lambda-s', 'lambda-b2 lambda-c --by outcome,label');
}
