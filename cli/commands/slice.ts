/** `castcert slice` cuts one step out of a trace, for a bug report. */
import type { Command } from 'commander';
import { slice, type SliceOptions } from '../../inspect/slice/slice.js';
import { writeWhole } from '../../io/output.js';
import { counting } from '../cases.js';
import { wholeNumber, withExamples } from '../options/common.js';
import { FILE_HELP, sideOption, withInputOptions } from '../options/inspecting.js';
import { refuseToOverwrite } from '../options/outputs.js';
import { announce, announceThrown, counted } from '../output/reporting.js';
import { plain, say, warn } from '../output/terminal.js';

async function sliceFile(file: string, options: SliceOptions & { readonly out: string }): Promise<void> {
  const { out, step } = options;
  refuseToOverwrite(out, [file]);
  try {
    const { report, slice: cut } = await slice(file, { ...options, onProgress: counting(file, 'line') });
    announce(file, report);
    if (cut === undefined)
      return warn(
        step === undefined
          ? 'No slice is written: no well-formed step is at fault, so a slice cannot reproduce this.'
          : `No slice is written: the trace has no step ${step} that can be reached.`,
      );
    writeWhole(out, cut.text);
    const written = plain(`${out}: step ${cut.step}, in ${counted(Buffer.byteLength(cut.text), 'byte')}`);
    if (cut.reproduces === undefined) say(`${written}; \`castcert check\` finds a slice incomplete at best`);
    else if (cut.reproduces) say(`${written}; \`castcert check\` rejects it for the same reason`);
    else
      warn(
        `${written}, but the fault cannot be reproduced in a slice, which has no program and no witnesses. Send the whole trace.`,
      );
  } catch (error) {
    announceThrown(file, error);
  }
}

export function define(command: Command): void {
  command
    .description(
      'Cut the rejected step, and only what it needs, into a small trace for a bug report. The exit code is the verdict on the whole trace.',
    )
    .argument('<file>', FILE_HELP)
    .requiredOption('-o, --out <file>', 'where to write the slice')
    .option('--step <n>', 'cut out this step, in place of the rejected one', wholeNumber(1))
    .addOption(sideOption())
    .action(sliceFile);
  withInputOptions(command);
  withExamples(command, 'rejected.jsonl --out bug.jsonl');
}
