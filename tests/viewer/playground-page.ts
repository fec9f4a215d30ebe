import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { check } from '../../runs/check.js';
import { EVERY_CALCULUS } from '../../runs/setting.js';
import { playground } from '../../viewer/playground.js';
import { ENDLESS, onDisk, openPlayground as open } from './playground-driver.js';

async function onHost() {
  const server = createServer((_, reply) => reply.setHeader('Content-Type', 'text/html').end(playground()));
  await new Promise((ready) => server.listen(0, '127.0.0.1', ready));
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}/a/b/`;
}

export function playgroundTests() {
  const ALL = EVERY_CALCULUS.length;

  test('from a file, it is used by keyboard alone', async () => {
    const { page, text, shows, tabTo } = await open(onDisk());
    const { keyboard } = page;
    await shows('.blame h2', 'Why @check is blamed');

    await tabTo('.editor');
    await keyboard.press('Control+a');
    await keyboard.insertText('(* 😀 *) not 12');
    await shows('.reading', 'rejected Line 1, column 13:');
    expect(await text('.cm-lintRange-error')).toBe('12');
    expect(await page.locator('.steps[inert], .outcomes[inert]').count()).toBe(2);

    await keyboard.press('Control+a');
    await keyboard.insertText('(fun (x : Int) -> x) (true : ?)');
    await shows('.reading', 'Type Int');
    await keyboard.press('Home');
    for (let left = '(fun (x : '.length; left > 0; left--) await keyboard.press('ArrowRight');
    await keyboard.press('Control+Enter');
    await shows(
      '.guarantee',
      /as writtenblame 1:1.*with \?true : \?.*accepted.*only the more precise run ends in blame/,
    );
    await shows('.views', `Compare ${ALL} calculi all agree`);
    await keyboard.press('Control+Enter');
    await shows('.verdict', 'blame 1:1');
    expect(await page.locator('.guarantee').isVisible()).toBe(false);

    await tabTo('.views .tab:last-child');
    await keyboard.press('Enter');
    await shows('.outcomes', 'edi');
    await tabTo('.run[data-tip^="`edi`"]');
    await keyboard.press('Enter');
    await shows('tr.chosen', 'edi');
    expect(await page.evaluate(() => document.activeElement.textContent)).toBe('edi');
    await tabTo('.views .tab:first-child', 'Shift+Tab');
    await keyboard.press('Enter');
    await shows('.verdict', 'edi');
    await keyboard.press('Home');
    expect(await text('.step h2')).toBe('The first term');
    await keyboard.press('ArrowRight');
    expect(await text('.step h2')).toMatch(/^Step \d+ · wrap/);

    await tabTo('.action[data-tip*="the trace"]', 'Shift+Tab');
    const [download] = await Promise.all([page.waitForEvent('download'), keyboard.press('Enter')]);
    expect(download.suggestedFilename()).toBe('program.edi.jsonl');
    const demands = { program: '(fun (x : Int) -> x) (true : ?)', calculus: 'edi' };
    expect(check(readFileSync(await download.path(), 'utf8'), demands).verdict).toBe('accepted');
  });

  test('from a host, on a dark phone, a link is only text, and opens at its step', async () => {
    const markup = '</script><img src=x onerror=alert(1)><b>';
    const program = `-- ${markup}\n((\\x: Bool. (not x)@"${markup}") (4 : ?))`;
    const phone = { viewport: { width: 360, height: 640 }, colorScheme: 'dark', hasTouch: true };
    const { page, text, shows } = await open(
      await onHost(),
      { program, calculus: 'ldc', [markup]: '' },
      phone,
    );
    await shows('.verdict', 'blame 2:2');
    await page.locator('.annotation').tap();
    await shows('.guarantee', 'both end in blame');
    await shows('.views', 'all blame');
    for (const place of ['.cm-content', '.outcomes', '.blame', '.before'])
      expect(await text(place)).toContain(markup);
    expect(await page.locator('img:not(.cm-widgetBuffer), b').count()).toBe(0);
    expect(await page.locator('meta[http-equiv]').getAttribute('content')).toMatch(
      /^default-src 'none'; script-src 'sha256-\S+'; style-src 'sha256-\S+'; img-src data:; worker-src blob:;/,
    );
    expect(
      await page.evaluate(() => [
        document.documentElement.scrollWidth,
        getComputedStyle(document.body).backgroundColor,
      ]),
    ).toEqual([360, 'rgb(20, 22, 26)']);
    const top = async (selector) => (await page.locator(selector).boundingBox()).y;
    expect(await top('.before')).toBeLessThan(await top('.plot'));

    const [title, link] = [await text('.step h2'), await page.getByRole('link').getAttribute('href')];
    await page.getByLabel('Examples').selectOption({ label: '§2 A pair' });
    await shows('.verdict', '(2n, 3n)');
    await page.evaluate((hash) => (scrollTo(0, 0), (location.hash = `${hash}&<b>=1`)), link);
    await shows('.step h2', title);
    await shows('.guarantee', 'both end in blame');
    expect(await text('.notice')).toBe('In this link, “<b>” could not be read.');
    expect(await top('.before')).toBeLessThan(640);
  });

  test('a program that runs for ever can be stopped or typed over, and a pasted list is audited', async () => {
    const { page, text, shows, write } = await open(onDisk(), {
      program: '(\\x. x x) (\\x. x x)',
      fuel: '1000000',
    });
    await shows('.reading', 'Type ?');
    await write(ENDLESS);
    await page.getByRole('button', { name: 'Stop', exact: true }).click();
    await shows('.verdict', /incomplete stopped/);
    await shows('.views', 'none accepted');
    await page.getByLabel('Calculus', { exact: true }).selectOption('eda');
    await page.locator('.ending', { hasText: 'Running…' }).waitFor();

    await write(readFileSync('examples/textbook.txt', 'utf8').replace('lambda-b2', 'lambda-b1'));
    await page.getByText('Read it as a term list').click();
    await shows('.reading', /^rejected in lambda-b1/);
    await page.getByLabel('Loose').check();
    await shows('.reading', /^accepted in lambda-b1.*read loosely, with 3 wrap steps/);
    await page.getByLabel('Examples').selectOption({ label: 'A list with a wrong label' });
    await shows('.reading', 'rejected in lambda-b2. Line 5: Step 2 (fun-cast)');
    expect(await text('.verdict')).toContain('expected');
    expect((await page.locator('.cm-lintRange-error').allTextContents()).join('')).toContain('@~f');
  });
}
