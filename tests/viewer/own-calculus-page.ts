import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { SILENCE_SECONDS } from '../../viewer/jobs.js';
import { playground } from '../../viewer/playground.js';
import { castcert, scratch } from '../support/cli.js';
import { calculusFile } from './calculus-files.js';
import { openPlayground } from './playground-driver.js';

/** Builds a page of the calculus files among these. */
function built(files) {
  const cwd = scratch(files);
  const paths = Object.keys(files).filter((name) => !name.includes('/'));
  const { status, stderr } = castcert(['playground', '--calculus', paths.join(), '--out', 'page.html'], {
    cwd,
  });
  expect([status, stderr]).toEqual([0, '']);
  return { cwd, url: pathToFileURL(join(cwd, 'page.html')).href };
}

const policyOf = (html) => /Content-Security-Policy" content="(.*)"/.exec(html)![1];

export function ownCalculusTests() {
  test('it opens on the file, with what that imports, and its trace is accepted with that file', async () => {
    const top = `import { markup } from './parts/helper.mjs'; await null; if (markup !== '</script><!--') throw 0;`;
    const { cwd, url } = built({
      'mine.mjs': calculusFile('mine', { top }),
      'parts/helper.mjs': `import { Int } from 'castcert/calculus'; export const markup = Int && '</script><!--';`,
      'throws.mjs': calculusFile('throws', { applyCast: "throw new Error('<b>not yet');" }),
      'browser.mjs': calculusFile('browser', {
        top: "if (typeof process === 'undefined') throw new Error('no Node');",
      }),
    });
    expect(policyOf(readFileSync(join(cwd, 'page.html'), 'utf8'))).toBe(policyOf(playground()));
    const { page, text, texts, shows, compare } = await openPlayground(url);
    const menu = page.getByLabel('Calculus', { exact: true });
    await shows('.verdict', /accepted blame check.*The checker takes the word of the calculus file/);
    expect(await menu.inputValue()).toBe('mine');
    expect(await text('.description')).toContain('mine.mjs');
    expect(await page.locator('body').innerText()).not.toMatch(/\brecord\b/);

    const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('↓ Trace').click()]);
    const checked = castcert(['check', await download.path(), '--calculus', './mine.mjs', '--json'], { cwd });
    expect(checked.json).toMatchObject([{ verdict: 'accepted', calculus: 'mine', label: 'check' }]);

    await compare();
    expect(await texts('.outcomes .run')).toHaveLength(15);
    expect(await texts('.outcomes tbody:has(.rejected) .run')).toEqual(['throws', 'browser']);
    await menu.selectOption('throws');
    await shows('.ending', /^rejected.*the calculus throws is faulty: applyCast\(.*threw: <b>not yet/);
    await menu.selectOption('browser');
    await shows('.ending', /^rejected.*browser\.mjs does not load in this browser: no Node/);

    await page.evaluate(() => (location.hash = 'list=--+calculus:+mine%0A1'));
    await shows('.reading', 'accepted in mine');
    await page.evaluate(() => (location.hash = 'program=1&calculus=./mine.mjs'));
    await shows('.ending', 'Value 1');
    expect([await menu.inputValue(), await text('.notice')]).toEqual([
      'mine',
      'In this link, “calculus” could not be read.',
    ]);
  });

  test('an operation that never returns is no pass, and the other calculi still run', async () => {
    const { url } = built({ 'loops.mjs': calculusFile('loops', { applyCast: 'for (;;);' }) });
    const { page, texts, shows, compare } = await openPlayground(url, {}, { hasClock: true });
    await page.locator('.ending', { hasText: /0 steps so far|gave no answer/ }).waitFor();
    await page.clock.fastForward(SILENCE_SECONDS * 1000);
    await shows('.ending', /^incomplete.*loops\.mjs gave no answer for 5 seconds/);
    await compare();
    expect(await texts('.group')).toEqual([
      'no answer in 1 calculus',
      'blame check in 11 calculi',
      'blame in 1 calculus',
    ]);
  });
}
