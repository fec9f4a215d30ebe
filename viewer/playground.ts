/** `castcert playground`: builds the page in which programs are written and run. */
import { isDefined } from '../calculi/records/define.js';
import { type CalculusChoice, chosenCalculi, EVERY_CALCULUS, isGroup, nameOf } from '../runs/setting.js';
import { UsageError } from '../runs/usage.js';
import { embedded } from './calculus-files.js';
import { examples } from './examples.js';
import { bundled, pageOf } from './packing.js';
import type { PlaygroundData } from './page-data.js';

export interface PlaygroundOptions {
  /**
   * The calculi from `loadCalculus` to build into the page, beside the twelve that every page has. The page opens on
   * the first, which may also be the name of one of the twelve.
   */
  readonly calculus?: CalculusChoice;
}

/** Its labels have polarity, so its blame says which side is at fault. */
const OPENING_CALCULUS = 'lambda-c';

/** The playground, as one HTML file that needs no server and no network. */
export function playground({ calculus }: PlaygroundOptions = {}): string {
  const given = [calculus ?? OPENING_CALCULUS].flat();
  const [first] = given;
  if (first === undefined) throw new UsageError('no calculus is chosen');
  const needless = given.find((each, at) => isGroup(each) || (at > 0 && !isDefined(each)));
  if (needless !== undefined)
    throw new UsageError(
      `every playground has the ${EVERY_CALCULUS.length} named calculi, so ${nameOf(needless)} would change nothing here; give calculus files, or first of all the one calculus to open on`,
    );
  const own = chosenCalculi([...EVERY_CALCULUS, ...given])
    .filter(isDefined)
    .map(embedded);
  return pageOf('playground', {
    worker: `self.calculusFiles = [${own.map(({ script }) => script).join()}];\n${bundled('playground-worker.js')}`,
    files: own.map(({ file }) => file),
    opening: nameOf(first),
    linked: calculus === undefined ? undefined : nameOf(first),
    examples: examples(),
    notices: bundled('playground-licenses.txt'),
  } satisfies PlaygroundData);
}
