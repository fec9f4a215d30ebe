/** `castcert playground`: builds the page in which programs are written and run. */
import { examples } from './examples.js';
import { bundled, pageOf } from './packing.js';
import type { PlaygroundData } from './page-data.js';

/** The playground, as one HTML file that needs no server and no network. */
export const playground = (): string =>
  pageOf('playground', {
    worker: bundled('playground-worker.js'),
    examples: examples(),
    notices: bundled('playground-licenses.txt'),
  } satisfies PlaygroundData);
