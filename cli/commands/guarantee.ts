/** `castcert guarantee` checks the gradual guarantee for a pair of programs. */
import type { Command } from 'commander';
import { PAIRED_CALCULI } from '../../calculi/precision/paired-trace.js';
import { SIDES } from '../../certificates/names.js';
import { FAULTY_RECORD } from '../../certificates/record.js';
import { loadProgram } from '../../inputs/input.js';
import {
  guarantee,
  type GuaranteeReport,
  programsBetween,
  untyped,
} from '../../oracle/theorems/guarantee.js';
import { DEFAULT_CALCULUS } from '../../runs/defaults.js';
import type { TypedProgram } from '../../runs/program.js';
import { subject } from '../../runs/report.js';
import { type CalculusChoice, chosenCalculi, nameOf } from '../../runs/setting.js';
import { UsageError } from '../../runs/usage.js';
import { counting } from '../cases.js';
import { record } from '../exit.js';
import { calculusOption } from '../options/calculus.js';
import {
  type Flags,
  fuelOption,
  jsonOption,
  wholeNumber,
  withExamples,
  withLimitOptions,
} from '../options/common.js';
import { refuseToOverwrite } from '../options/outputs.js';
import { announceThrown, byRecord, jsonOf, printReport, summaryText } from '../output/reporting.js';
import { paint, plain, say, sayJson, warn } from '../output/terminal.js';

interface Options extends Flags<CalculusChoice> {
  readonly lattice?: number;
  readonly seed?: number;
}

const NO_WITNESS = 'no witness is given: the paper proves the guarantee for λB only';

function printGuarantee(title: string, report: GuaranteeReport): void {
  const runs = SIDES.flatMap((side) =>
    report[side] ? [plain(`  ${side}  ${summaryText(report[side])}`)] : [],
  );
  if (report.verdict !== 'accepted') {
    printReport(runs.length > 0 ? `${title} in ${report.calculus}` : title, report);
    runs.forEach(warn);
  } else if (report.witness) {
    printReport(title, report);
  } else {
    const head = `${plain(title)}: ${paint('green', 'accepted')} in ${report.calculus}, by outcomes alone${byRecord(report)}`;
    [`${head} (${NO_WITNESS})`, ...runs].forEach((line) => say(line));
  }
}

function refuseMisuse(files: readonly string[], { calculus, out, lattice, seed }: Options): void {
  if (seed !== undefined && lattice === undefined) throw new UsageError('--seed needs --lattice');
  if (files[0] === '-' && files[1] === '-') throw new UsageError('only one program can be standard input');
  if (out === undefined) return;
  if (!PAIRED_CALCULI.some((id) => id === calculus))
    throw new UsageError(
      `--out needs --calculus ${PAIRED_CALCULI.join(' or ')}: no other has a paired trace`,
    );
  refuseToOverwrite(out, files);
}

async function guaranteeFiles(file: string, second: string | undefined, options: Options): Promise<void> {
  refuseMisuse(second === undefined ? [file] : [file, second], options);
  const { fuel, json, limits, lattice = 0, seed } = options;
  const calculi = chosenCalculi(options.calculus);
  const names = { less: file, more: second ?? file };
  let lastOpened = file;

  /** Gives whether the programs are related. A sample is known by its number, and shown by its text. */
  async function judge(less: TypedProgram, more: TypedProgram, sample?: number): Promise<boolean> {
    const title = sample === undefined ? file : `${names.more}, sample ${sample}`;
    const out = sample === undefined ? options.out : undefined;
    let related = true;
    for (const calculus of calculi) {
      const onProgress = counting(`${title} in ${nameOf(calculus)}`, 'step');
      const report = await guarantee(less, more, { calculus, fuel, limits, names, out, onProgress });
      related =
        report.verdict !== 'rejected' || report.less !== undefined || report.error?.code === FAULTY_RECORD;
      record(report, names.less, names.more);
      if (json === true) {
        sayJson({ ...jsonOf(file, report), moreFile: second, ...(sample && { sample, program: less.text }) });
        continue;
      }
      printGuarantee(title, report);
      if (!related) break;
      if (sample !== undefined && report.verdict !== 'accepted') warn(plain(`  text  ${less.text}`));
    }
    return related;
  }

  try {
    const first = await loadProgram(file, { limits });
    const more = second === undefined ? first : await loadProgram((lastOpened = second), { limits });
    const less = second === undefined ? untyped(first, { limits }) : first;
    if (!(await judge(less, more))) return;
    let sample = 0;
    for (const between of programsBetween(less, more, lattice, { limits, seed }))
      await judge(between, more, ++sample);
  } catch (error) {
    const subjects = calculi.map((id) => ({ ...subject(nameOf(id)), witness: false }));
    announceThrown(lastOpened, error, json, subjects);
  }
}

export function define(command: Command): void {
  command
    .description(
      'Certify the gradual guarantee for two programs that differ only in the precision of their types. ' +
        'In lambda-b1 and lambda-b2 every step has a checked witness; elsewhere only outcomes are compared.',
    )
    .argument(
      '<less>',
      'the less precise program; if it is the only one, it is compared with a copy in which every type is ?',
    )
    .argument('[more]', 'the more precise program')
    .addOption(calculusOption('the calculus', 'all').default(DEFAULT_CALCULUS))
    .addOption(fuelOption())
    .option('-o, --out <trace>', 'write one trace that holds both runs (.gz compresses)')
    .option(
      '--lattice <n>',
      'also pick n random programs whose precision is between the two, and certify each against the more precise one',
      wholeNumber(1),
    )
    .option('--seed <n>', 'the seed for --lattice (default: 0)', wholeNumber(0, 2 ** 32 - 1))
    .addOption(jsonOption())
    .action(guaranteeFiles);
  withLimitOptions(command);
  withExamples(
    command,
    'examples/loose.gtlc examples/strict.gtlc --out pair.jsonl',
    'examples/factorial.gtlc --lattice 20',
  );
}
