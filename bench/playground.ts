/** How soon the playground answers a keystroke, in Chromium, for each example of its menu. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CHROMIUM, launch } from '../scripts/chromium.js';
import { examples } from '../viewer/examples.js';
import { playground } from '../viewer/playground.js';
import type { Row } from './measures.js';
import { median } from './timing.js';

const [TARGET, KEYSTROKES] = [100, 7];

/** The milliseconds from a key to the paint of: the chosen calculus's checked outcome, its stepper, and every calculus. */
type Delays = readonly [outcome: number, stepper: number, all: number];

/** Runs in the page. What is out of date there is `aria-busy`. A timer set in a frame fires once that is painted. */
const WATCH = `void (window.delays = new Promise((resolve) => addEventListener('keydown', async ({ timeStamp }) => {
  const frame = () => new Promise(requestAnimationFrame);
  const painted = async (busy) => {
    do await frame(); while (!isEdited || document.querySelector(busy) !== null);
    await new Promise((fired) => setTimeout(fired));
    return performance.now() - timeStamp;
  };
  let isEdited = false;
  const watcher = new MutationObserver(() => (isEdited = true, watcher.disconnect()));
  watcher.observe(document.querySelector('.steps'), { attributeFilter: ['aria-busy'] });
  resolve(await Promise.all(['.ending[aria-busy]', '.steps[aria-busy]', '[aria-busy]'].map(painted)));
}, { once: true, capture: true })))`;

export async function keystrokes(folder: string): Promise<Row[]> {
  const target = `≤ ${TARGET} ms`;
  if (CHROMIUM === undefined)
    return [{ measure: 'playground, from a key to a result', measured: 'no Chromium', target, met: false }];
  const path = join(folder, 'playground.html');
  writeFileSync(path, playground());
  const [browser, rows] = [await launch(), [] as Row[]];
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
    await page.goto(pathToFileURL(path).href);
    for (const { title } of examples()) {
      await page.getByLabel('Examples').selectOption({ label: title });
      await page.getByRole('textbox').press('Control+End');
      await page.locator('[aria-busy]').first().waitFor({ state: 'detached' });
      const delays: Delays[] = [];
      while (delays.length < KEYSTROKES) {
        await page.evaluate(WATCH);
        await page.keyboard.press('Space');
        delays.push(await page.evaluate<Delays>('window.delays'));
      }
      const middle = (at: 0 | 1 | 2): number => Math.ceil(median(delays.map((each) => each[at])));
      const measured = `${middle(0)} ms (stepper ${middle(1)}, every calculus ${middle(2)})`;
      rows.push({
        measure: `playground, from a key to a result: ${title}`,
        measured,
        target,
        met: middle(0) <= TARGET,
      });
    }
  } finally {
    await browser.close();
  }
  return rows;
}
