/** Default runs against the sound interpreter, with the programs that they send. */
import { cross } from '../../oracle/cross/cross.js';
import { implOf } from './faulty/harness.js';

/** More than the core has without drawing more. */
export const LEAST = 3800;

/** `dynamic` are the programs that are sent without `static` too. */
async function sound(fragment) {
  const impl = implOf({ fragment, keys: ['value', 'label', 'complemented', 'type'] });
  const sent = { static: [], dynamic: [], large: new Set() };
  let last;
  const report = await cross({
    calculus: 'lambda-c',
    static: true,
    minCompared: LEAST,
    ...(fragment === 'full' && { with: ['let', 'letrec'] }),
    impl: (program) => impl((last = program)),
    onProgress(doing) {
      // No fault may rest on a program that was only drawn for `minCompared`.
      if (Number(/program (\d+) of seed/.exec(doing)?.[1]) > 1500) return;
      sent.static.push(last);
      if (!/typing program|an edit of|a twin of/.test(doing)) sent.dynamic.push(last);
      if (/program \d+ with (\d|a type [56])/.test(doing)) sent.large.add(last);
    },
  });
  return { report, sent };
}

const runs = {};
export const soundRun = (fragment) => (runs[fragment] ??= sound(fragment));
