/** `castcert show` prints the steps of a run. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { type Rule, RULES } from '../../certificates/names.js';
import { ARTICLE_WIDTH } from '../../inspect/latex/chain.js';
import { DEFAULT_FOLD } from '../../inspect/listing/lister.js';
import { show, type ShowOptions } from '../../inspect/listing/show.js';
import { UsageError } from '../../runs/usage.js';
import { counting } from '../cases.js';
import { record } from '../exit.js';
import { wholeNumber, withExamples } from '../options/common.js';
import { FILE_HELP, sideOption, withInputOptions } from '../options/inspecting.js';
import { onlyWith } from '../options/unused-flags.js';
import { Batch, terminalWidth } from '../output/listing.js';
import { announce, announceThrown } from '../output/reporting.js';
import { drained, paint } from '../output/terminal.js';

interface Options extends ShowOptions {
  readonly rule?: Rule[];
  readonly hideIdentity?: boolean;
  readonly terms?: boolean;
  readonly latex?: boolean;
  readonly brief?: boolean;
  readonly full?: boolean;
}

function ruleList(text: string, earlier: Rule[] = []): Rule[] {
  const rules = text.split(',').map((name) => name.trim()) as Rule[];
  if (rules.every((rule) => RULES.includes(rule))) return [...earlier, ...rules];
  throw new InvalidArgumentError(`The rules are ${RULES.join(', ')}.`);
}

async function showFile(file: string, options: Options): Promise<void> {
  const { from = 0, to = Infinity } = options;
  if (from > to) throw new UsageError(`--from ${from} is past --to ${to}`);
  const format = options.terms === true ? 'terms' : options.latex === true ? 'latex' : 'text';
  const listing = show(file, {
    ...options,
    onProgress: counting(file, 'line'),
    format,
    rules: options.rule,
    hideIdentities: options.hideIdentity,
    detail: options.brief === true ? 'brief' : options.full === true ? 'full' : undefined,
    width: options.width ?? (format === 'text' ? terminalWidth() : undefined),
  });
  const batch = new Batch();
  try {
    let next = await listing.next();
    for (; next.done !== true; next = await listing.next()) {
      const heading = format === 'text' && !next.value.startsWith(' ');
      if (!batch.add(heading ? paint('bold', next.value) : next.value)) await drained();
    }
    batch.flush();
    if (format !== 'text' && next.value.verdict === 'accepted') record(next.value, file);
    else announce(file, next.value);
  } catch (error) {
    batch.flush();
    announceThrown(file, error);
  }
}

export function define(command: Command): void {
  command
    .description('Print the steps of a run for reading. The whole trace is checked, whatever is printed.')
    .argument('<file>', FILE_HELP)
    .option('--from <step>', 'the first step to print; the start is step 0', wholeNumber())
    .option('--to <step>', 'the last step to print', wholeNumber())
    .option('--rule <rules>', 'only the steps by these rules, with commas between', ruleList)
    .option('--label <label>', 'only the steps that act on a cast with this label, or move its blame')
    .option('--hide-identity', 'leave out identity casts, and the steps that act on them')
    .addOption(
      new Option(
        '--brief',
        "leave out identity casts and routine steps, such as those of letrec's fixed point (the default if no flag above is given)",
      ).conflicts('full'),
    )
    .option('--full', 'list every step, with its evidence (the default if a flag above chooses steps)')
    .addOption(sideOption())
    .option(
      '--fold <nodes>',
      'shorten a term that has more nodes than this, with … for the parts left out',
      wholeNumber(1, 1000),
      DEFAULT_FOLD,
    )
    .option(
      '--width <width>',
      `the width in columns (the terminal's unless given), or with --latex in points (${ARTICLE_WIDTH})`,
      wholeNumber(),
    )
    .option('--latex', 'print the run as one aligned chain in LaTeX, for amsmath')
    .addOption(
      new Option('--terms', "print only the first term and each step's whole result, one a line").conflicts([
        'latex',
        'rule',
        'label',
        'fold',
        'width',
        'brief',
        'full',
      ]),
    )
    .action(showFile);
  onlyWith('latex', command, () => command.option('--standalone', 'with --latex, print a whole document'));
  withInputOptions(command);
  withExamples(
    command,
    'examples/factorial.gtlc',
    'examples/blame.gtlc --latex --standalone > blame.tex',
    'trace.jsonl --from 80 --to 90 --rule fun-cast,cast',
  );
}
