/** `castcert view` writes a page that steps through runs. */
import type { Command } from 'commander';
import { writeWhole } from '../../io/output.js';
import { DEFAULT_PAGE_STEPS, view, type ViewOptions } from '../../viewer/view.js';
import { counting } from '../cases.js';
import { wholeNumber, withExamples } from '../options/common.js';
import { withInputOptions } from '../options/inspecting.js';
import { refuseToOverwrite } from '../options/outputs.js';
import { announce, announceThrown } from '../output/reporting.js';
import { plain, warn } from '../output/terminal.js';

async function viewFiles(files: string[], options: ViewOptions & { readonly out: string }): Promise<void> {
  const { out } = options;
  refuseToOverwrite(out, files);
  try {
    const { html, reports } = await view(files, { ...options, onProgress: counting(out, 'line') });
    const isEmpty = reports.every(({ report }) => report.calculus === null);
    if (!isEmpty) writeWhole(out, html);
    for (const { file, report } of reports) announce(file, report);
    warn(isEmpty ? 'There is no run to show, so no page is written.' : plain(`Open ${out} in a browser.`));
  } catch (error) {
    announceThrown(files.join(', '), error);
  }
}

export function define(command: Command): void {
  command
    .description(
      'Write one HTML page that steps through traces and compares them. It loads nothing from the network.',
    )
    .argument('<file...>', 'traces, or programs to run first; - for standard input')
    .requiredOption('-o, --out <page>', 'where to write the page')
    .option(
      '--page-steps <n>',
      'the most steps of one trace to put in the page; all are checked',
      wholeNumber(1),
      DEFAULT_PAGE_STEPS,
    )
    .action(viewFiles);
  withInputOptions(command, 'all');
  withExamples(
    command,
    'blame.jsonl --out blame.html',
    'examples/even-odd.gtlc --calculus all --out even-odd.html',
  );
}
