import { existsSync, readFileSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { FaultError, incomplete } from '../../certificates/fault.js';
import { writeWhole } from '../../io/output.js';
import { packageFile } from '../../io/package-files.js';
import { cross, type CrossReport } from '../../oracle/cross/cross.js';
import type { Exchange } from '../../oracle/cross/implementation.js';
import { DETAILS } from '../../oracle/cross/keys.js';
import { CROSS_DEFAULTS, type CrossOptions, MOST_JOBS } from '../../oracle/cross/options.js';
import { DEFINITIONS } from '../../oracle/generate/forms.js';
import { nameOf } from '../../runs/setting.js';
import { UsageError } from '../../runs/usage.js';
import { PASS, withVerdict } from '../../runs/verdict.js';
import { record } from '../exit.js';
import { calculusOption } from '../options/calculus.js';
import { loadPrograms, seconds, someOf, withProgramOptions } from '../options/programs.js';
import {
  fuelOption,
  jsonOption,
  limitsOf,
  wholeNumber,
  withExamples,
  withLimitOptions,
} from '../options/common.js';
import { crossLines, exchangeLines } from '../output/cross-report.js';
import { announceThrown } from '../output/reporting.js';
import { loggedProgress, plain, say, sayJson } from '../output/terminal.js';

interface Options extends CrossOptions {
  readonly init?: string;
  readonly debug?: boolean;
  readonly json?: boolean;
}

/** What `--debug` sends when no file is named. */
const SAMPLE = { name: 'the sample', program: '((\\y: ?. (\\z: Bool. z) y) true)' };

function writeStarter(
  files: string[],
  { init, adapter = 'castcert.adapter' }: Options,
  command: Command,
): void {
  const other = command.options.find(
    (option) =>
      !['init', 'adapter'].includes(option.name()) &&
      command.getOptionValueSource(option.attributeName()) === 'cli',
  );
  if (other !== undefined || files.length > 0)
    throw new UsageError(
      `--init only writes a file, which --adapter may name; it has no use for ${other?.long ?? files[0]}`,
    );
  if (adapter === '' || adapter === '-') throw new UsageError('--adapter takes the path of a file');
  if (existsSync(adapter))
    throw new UsageError(`${adapter} exists already; name another file with --adapter`);
  writeWhole(adapter, readFileSync(packageFile(`examples/implementations/${init}.adapter`), 'utf8'));
  say(
    plain(
      `wrote ${adapter}. Fit it to your implementation, and try it: castcert cross --adapter ${adapter} --debug`,
    ),
  );
  record(PASS);
}

function showingEach(): (exchange: Exchange) => void {
  const shown = new Set<string>();
  return (exchange) => {
    // A finding is asked about again, with another id.
    const key = JSON.stringify([exchange.request.replace(/^\{"id":\d+/, ''), exchange.answer]);
    if (!shown.has(key)) exchangeLines(exchange).forEach(say);
    shown.add(key);
  };
}

async function crossValidate(files: string[], options: Options, command: Command): Promise<void> {
  const { calculus, json, debug } = options;
  if (options.init !== undefined) return writeStarter(files, options, command);
  const limits = limitsOf(options);
  const { programs = debug === true ? [SAMPLE] : undefined, unread } = await loadPrograms(files, limits, {
    isStatic: options.static ?? options.typesOnly,
    json,
    calculus: calculus === 'identify' ? null : nameOf(calculus),
  });
  const print = (report: CrossReport): void =>
    void (json === true ? sayJson(report) : crossLines(report).forEach(say));
  const crossed = await cross({
    ...options,
    limits,
    programs,
    onProgress: loggedProgress(),
    onInterrupt: print,
    ...(debug === true && { shrink: false, out: undefined, onExchange: showingEach() }),
  }).catch((error: unknown) => {
    if (!(error instanceof FaultError)) throw error;
    announceThrown(nameOf(calculus), error, json, [{ calculus: nameOf(calculus) }]);
  });
  if (crossed === undefined) return;
  const report = withVerdict(crossed, unread === undefined ? PASS : incomplete(`${unread} was not compared`));
  record(report, ...files);
  print(report);
}

export function define(command: Command): void {
  command
    .description(
      "Compare another implementation's outcomes with our checked runs. With no file, --random or --suite, it finds out what the implementation runs, and compares a few thousand such programs.",
    )
    .argument('[file...]', 'programs to compare')
    .option('--adapter <file>', "a file that describes the implementation's syntax and output")
    .option(
      '--impl <command>',
      'in place of --adapter, a command that reads one JSON request a line, and writes one reply to each',
    )
    .addOption(
      calculusOption(
        'the calculus that it should follow (identify finds out which one it does)',
        'identify',
      ).default('identify'),
    )
    .option('--static', 'test its type checker too: send ill-typed programs, and compare types')
    .option(
      '--require <keys>',
      `keys that every reply must have, where they apply: ${DETAILS.join(', ')}`,
      someOf(DETAILS),
    )
    .addOption(
      new Option('--types-only', 'test a type checker that has no evaluator').conflicts(['calculus', 'fuel']),
    )
    .option(
      '--with <forms>',
      `with --impl, send these forms as they are, and do not expand them to functions: ${DEFINITIONS.join(', ')}`,
      someOf(DEFINITIONS),
    )
    .addOption(
      new Option(
        '--init [syntax]',
        'write an adapter to start from, to the file of --adapter or else to castcert.adapter',
      )
        .choices(['ml', 'scheme'])
        .preset('ml'),
    )
    .addOption(
      new Option(
        '--debug',
        'show the request, the raw reply and how it was read, for each file or for one sample',
      ).conflicts(['json', 'random', 'suite', 'out']),
    );
  withProgramOptions(command)
    .option('-o, --out <folder>', 'where disagreements are saved', 'cross-findings')
    .option('--timeout <seconds>', 'how long a reply may take', seconds, CROSS_DEFAULTS.timeout)
    .option(
      '-j, --jobs <n>',
      'with --adapter, how many processes run at a time (default: one a core)',
      wholeNumber(1, MOST_JOBS),
    )
    .addOption(fuelOption(CROSS_DEFAULTS.fuel))
    .addOption(jsonOption())
    .action(crossValidate);
  withExamples(
    withLimitOptions(command),
    '--init scheme --adapter mine.adapter',
    '--adapter mine.adapter --static',
    '--impl "python3 -u mine.py" --calculus ldc --without sums',
  );
}
