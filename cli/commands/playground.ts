/** `castcert playground` writes the page in which programs are edited and run. */
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Command } from 'commander';
import { writeWhole } from '../../io/output.js';
import { PASS } from '../../runs/verdict.js';
import { playground, type PlaygroundOptions } from '../../viewer/playground.js';
import { record } from '../exit.js';
import { calculusOr } from '../options/calculus.js';
import { withExamples } from '../options/common.js';
import { refuseToOverwrite } from '../options/outputs.js';
import { plain, say } from '../output/terminal.js';

function writePlayground({ out, calculus }: PlaygroundOptions & { readonly out: string }): void {
  refuseToOverwrite(out, []);
  writeWhole(out, playground({ calculus }));
  record(PASS);
  say(plain(`Wrote ${out}. Open it in a browser:`));
  say(`  ${pathToFileURL(resolve(out)).href}`);
}

export function define(command: Command): void {
  command
    .description(
      'Write one HTML page in which programs are edited, run in every calculus and checked. It needs no server and no network.',
    )
    .option('-o, --out <page>', 'where to write the page', 'castcert-playground.html')
    .option(
      '-c, --calculus <file>',
      'a calculus file to build into the page, like ./mine.mjs, or several with commas between; the page opens on the first, which may also be the name of a calculus (default: lambda-c)',
      (text) => text.split(',').map((each) => calculusOr()(each.trim())),
    )
    .action(writePlayground);
  withExamples(command, '', '--calculus ./mine.mjs --out site/index.html');
}
