/** `castcert doctor` reports what `castcert agda` needs, and what is missing. */
import type { Command } from 'commander';
import { isMissing } from '../../agda-export/setup/libraries.js';
import { PLACE_NAMES } from '../../agda-export/setup/places.js';
import { faultOf } from '../../certificates/fault.js';
import { doctor, type DoctorReport } from '../../oracle/agda/doctor.js';
import { type CheckResult, withVerdict } from '../../runs/verdict.js';
import { record } from '../exit.js';
import { agdaOptionsOf, withSetupOptions } from '../options/agda.js';
import { jsonOption, withExamples } from '../options/common.js';
import { paint, plain, say, sayJson, table, warn } from '../output/terminal.js';

function print(report: DoctorReport): void {
  const rows = PLACE_NAMES.map((name) => {
    const part = report[name];
    if (isMissing(part)) return [name, 'missing'];
    return [name, 'version' in part ? (part.version ?? 'unknown') : '', `${part.path} (from ${part.from})`];
  });
  for (const line of table(rows)) say(line);
  say('');
  for (const { problem, remedy } of PLACE_NAMES.map((name) => report[name]).filter(isMissing))
    say(`${paint('red', 'missing')}: ${plain(problem)}\n  ${remedy}`);
  for (const { problem, remedy } of report.unsupported)
    say(`${paint('red', 'unsupported')}: ${plain(problem)}\n  ${remedy}`);
  for (const warning of report.warnings.slice(report.unsupported.length))
    say(`${paint('yellow', 'warning')}: ${plain(warning)}`);
  if (report.saved !== undefined) say(`saved to ${plain(report.saved)}`);
  say(
    report.verdict === 'accepted'
      ? `${paint('green', 'ready')}: every part that castcert agda needs is there`
      : `${paint('yellow', 'incomplete')}: castcert agda does not have all that it needs; run and check need none of this`,
  );
}

async function examine({ json, ...options }: { json?: boolean; save?: boolean }): Promise<void> {
  const failed = (error: unknown): CheckResult => withVerdict({}, faultOf(error));
  const report = await doctor({ ...agdaOptionsOf(options), save: options.save }).catch(failed);
  record(report);
  if (json) sayJson(report);
  else if ('warnings' in report) print(report);
  else warn(`castcert: ${plain(report.error?.message ?? '')}`);
}

export function define(command: Command): void {
  command
    .description(
      "Show what the agda command needs, and what of that is missing: Agda, its standard library, the paper's mechanization and its library of abstract binding trees.",
    )
    .option(
      '--save',
      'save the paths that were given and found, in the file of --config or else in your own config file',
    )
    .addOption(jsonOption())
    .action(examine);
  withSetupOptions(command);
  withExamples(command, '--mechanization ~/gradual-typing-in-agda --abt ~/abstract-binding-trees --save');
}
