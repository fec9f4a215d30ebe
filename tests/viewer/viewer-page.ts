import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { inProcess, scratch } from '../support/cli.js';
import {
  deepSum,
  deepTrace,
  doubled,
  example,
  examplePath,
  linesOf,
  saved,
  traceFile,
  wrongBlame,
} from '../terminal/traces.js';
import { visit } from './browser.js';

async function open(args, { status = 0, hash = '', ...options } = {}) {
  const out = join(scratch(), 'page.html');
  expect((await inProcess(['view', ...args, '--out', out])).status).toBe(status);
  const { page, text } = await visit(pathToFileURL(out).href, hash, options);
  await page.waitForSelector('.step');
  return { page, text, title: () => text('.step h2') };
}

export function viewerTests() {
  test('a copy of a term has a ~ for the bar over a label, which the page does not show', async () => {
    const folder = scratch({ 'a.terms': '1 <<Int => ? @~in>>' });
    const { page } = await open([join(folder, 'a.terms'), '--calculus', 'lambda-b2']);
    const seen = await page
      .locator('.complement:visible')
      .first()
      .evaluate((label) => {
        getSelection().selectAllChildren(label.parentElement);
        return [getSelection().toString(), label.firstElementChild.getBoundingClientRect().width];
      });
    expect(seen).toEqual([expect.stringContaining('~in'), 0]);
  });

  test('steps by button, key, number, rule and label', async () => {
    const { page, title } = await open([examplePath('blame')]);
    await page.getByLabel('What to hide').selectOption('nothing');
    const titles = [await title()];
    for (const act of [
      () => page.getByLabel('Next step').click(),
      () => page.keyboard.press('ArrowRight'),
      () => page.keyboard.press('End'),
      () => page.keyboard.press('ArrowLeft'),
      () =>
        page
          .getByLabel('step', { exact: true })
          .fill('2')
          .then(() => page.keyboard.press('Enter')),
      () =>
        page
          .getByLabel('What to hide')
          .selectOption('identities')
          .then(() => page.getByLabel('Next step').click()),
      () => page.getByLabel('label').selectOption('3:10'),
      () => page.getByLabel('rule').selectOption('xi-blame'),
    ])
      titles.push(await act().then(title));
    expect(titles).toEqual([
      'The first term',
      'Step 1 · wrap',
      'Step 2 · wrap',
      'Step 9 · xi-blame',
      'Step 8 · xi-blame',
      'Step 2 · wrap',
      'Step 5 · beta',
      'Step 7 · cast',
      'Step 8 · xi-blame',
    ]);
    expect(await page.getByRole('link').getAttribute('href')).toBe('#trace=1&step=8');
  });

  test('a link opens its step, with the redex, the rule, the evidence and the source', async () => {
    const { page, text, title } = await open([examplePath('blame')], { hash: '#step=7' });
    expect(await text('.before .focus')).toBe('(4 ⟪Int ⇒3:2 ★⟫ ⟨★ ⇒3:10 Bool⟩)');
    expect(await text('.before')).toBe('not (4 ⟪Int ⇒3:2 ★⟫ ⟨★ ⇒3:10 Bool⟩)');
    expect(await text('.after .focus')).toBe('blame3:10');
    expect(await text('.rule .conclusion')).toContain('applyCast V c');
    expect(await text('.evidence')).toContain('proj-blame');
    expect(await text('.evidence .conclusion')).toBe('★ ∼ Bool');
    expect(await text('.source mark')).toBe('x');
    await page.locator('.before .focus .cast').first().click();
    expect(await text('.source mark')).toBe('4');
    expect(await text('.blame h2')).toBe('Why @3:10 is blamed');
    await page.locator('.blame').getByText('start').first().click();
    expect(await title()).toBe('The first term');
  });

  test('the plot shows the leak, and its absence in lambda-s', async () => {
    const { page, text } = await open([examplePath('even-odd'), '--calculus', 'all']);
    await page.waitForSelector('polyline');
    // Runs that coincide share a line, and its colour in the table.
    const names = (await page.locator('polyline').allTextContents()).map((title) => title.split(':')[0]);
    expect(names.sort()).toEqual([
      'eda, edc, ldc',
      'edi',
      'lambda-b1, lambda-b2, lambda-c',
      'lambda-s, hyper',
    ]);
    const swatches = await page
      .locator('.run .swatch')
      .evaluateAll((all) => all.map(({ className }) => className.at(-1)));
    expect(swatches.join('')).toBe('012200233');
    /** How far the curve's peak rises above that of its first quarter, in pixels. */
    const rise = async (name) => {
      const points = await page.locator('polyline', { hasText: name }).getAttribute('points');
      const heights = points.split(' ').map((point) => -point.split(',')[1]);
      return Math.max(...heights) - Math.max(...heights.slice(0, heights.length / 4));
    };
    expect(await rise('lambda-b2')).toBeGreaterThan(40);
    expect(await rise('lambda-s')).toBeLessThan(2);
    await page.getByRole('button', { name: 'lambda-s' }).click();
    await page.waitForSelector('text=Size-OK');
    const { peakSize } = (await inProcess(['run', examplePath('even-odd'), '-c', 'lambda-s', '--json']))
      .json[0];
    expect(await text('tr.chosen td:last-child')).toBe(`${peakSize}`);
    await page.locator('.plot').click();
    const step = Number(await page.getByLabel('step', { exact: true }).inputValue());
    expect(step).toBeGreaterThan(1200);
    expect(step).toBeLessThan(1400);
  });

  test('a paired trace shows its runs side by side, with their precision', async () => {
    const cwd = scratch({ 'less.gtlc': '(\\x: ?. x) 1', 'more.gtlc': '(\\x: Int. x) 1' });
    expect(
      (await inProcess(['guarantee', 'less.gtlc', 'more.gtlc', '--out', 'pair.jsonl'], { cwd })).status,
    ).toBe(0);
    const { page, text } = await open([join(cwd, 'pair.jsonl')]);
    const [left, right] = await Promise.all([0, 1].map((at) => page.locator('.step').nth(at).boundingBox()));
    expect(await page.locator('.side').allTextContents()).toEqual([
      'Less precise (more types are ?): 1',
      'More precise (fewer types are ?): 1',
    ]);
    expect(await text('.pane:first-child .source')).toContain('x: ?');
    expect(await page.locator('.run').allTextContents()).toEqual([
      'lambda-b2 · less precise',
      'lambda-b2 · more precise',
    ]);
    expect(right.y).toBe(left.y);
    expect(right.x).toBeGreaterThan(left.x + left.width);
    await page.getByLabel('What to hide').selectOption('nothing');
    const steps = Number(await page.getByLabel('position').getAttribute('max'));
    for (let step = 1; step <= steps; step++) {
      await page.keyboard.press('ArrowRight');
      expect(await page.locator('.waiting').count()).toBe(1);
      expect(await text('.witnesses .conclusion')).toContain('⊑');
    }
    const last = await page.locator('.after .term, .waiting .term').allTextContents();
    expect(last.map((term) => term.replace(/@?\d:\d/, ''))).toEqual(['1 ⟪Int ⇒ ★⟫', '1']);
  });

  test('the trace of a calculus from a file is shown in its own notation, with whose word is taken', async () => {
    const path = join(scratch(), 'trace.jsonl');
    const calculus = ['--calculus', 'examples/calculi/threesomes.mjs'];
    expect((await inProcess(['run', examplePath('blame'), ...calculus, '--out', path])).status).toBe(0);
    const { page, text } = await open([path, ...calculus]);
    expect(await text('.verdict p')).toMatch(/^accepted blame \(\d+ steps\)/);
    expect(await text('.verdict .trust')).toContain('The checker takes the word of the calculus file');
    expect(await text('.blame h2')).toBe('Why a cast is blamed');
    await page.locator('.blame .link').first().click();
    expect(await text('.before .focus')).toBe('(4 ⟨error[Int ⇒ Bool]⟩)');
    expect(await text('.after .focus')).toBe('blame');
  });

  test('a rejected trace opens at the bad step, with the reason', async () => {
    const path = traceFile(wrongBlame());
    const { page, text, title } = await open([examplePath('blame'), path], { status: 1 });
    expect(await title()).toBe('Step 7 · cast · rejected');
    expect(await text('.badge')).toBe('rejected');
    expect(await text('.verdict')).toContain(
      (await inProcess(['check', path, '--json'])).json[0].error.message,
    );
    expect(await text('.after .focus')).toBe('blame3:2');
    expect(await page.locator('.blame, .verdict.accepted').count()).toBe(0);
  });

  test('a step that cannot be followed, and a fault past the end of the page, are shown as rejected', async () => {
    const lines = linesOf(example('blame'));
    lines[4].up = 40;
    const unfit = await open([traceFile(lines)], { status: 1 });
    expect(await unfit.title()).toBe('Step 3 · fun-cast · rejected');
    const short = await open([traceFile(wrongBlame()), '--page-steps', '2'], { status: 1 });
    expect(await short.text('.verdict.rejected')).toContain('The last 4 checked steps are not in this page');
  });

  test('markup in a comment, a label or a file name stays text', async () => {
    const markup = '</script><img src=x onerror=alert(1)><b>';
    const path = saved('<i>.gtlc', `-- ${markup}\n((\\x. (not x)@"${markup}") 4)`);
    const { page, text } = await open([path], { hash: '#step=7' });
    for (const place of ['.source', '.verdict', '.before', '.blame', '.legend'])
      expect(await text(place)).toContain(markup);
    expect(await text('h1')).toContain('<i>.gtlc');
    expect(await page.locator('img, b, i').count()).toBe(0);
    expect(await page.locator('meta[http-equiv]').getAttribute('content')).toMatch(/^default-src 'none';/);
  });

  test('100,000 steps, 100,000 frames and a vast term all draw a small page', async () => {
    for (const [args, status, hash] of [
      [[saved('sum.gtlc', deepSum(5000)), '--fuel', '100000'], 2, '#step=100000'],
      [[traceFile(deepTrace(100_000))], 2, '#step=1'],
      [[saved('doubled.gtlc', doubled(30))], 0, '#step=400'],
    ] as const) {
      const { page, title } = await open(args, { status, hash });
      expect((await title()).replace(',', '')).toContain(`Step ${hash.slice(6)} `);
      const before = await page.locator('*').count();
      expect(before).toBeLessThan(3000);
      await page.locator('.before .fold').first().click();
      expect(await page.locator('*').count()).toBeGreaterThan(before);
    }
  });

  test('it fits a phone, with the linked step in sight and before the plot, and follows a dark theme', async () => {
    const options = { viewport: { width: 360, height: 400 }, colorScheme: 'dark', hash: '#trace=8&step=9' };
    const { page } = await open([examplePath('d-versus-ud'), '--calculus', 'all'], options);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    const [controls, term, plot] = await Promise.all(
      ['.controls', '.before', '.plot'].map((part) => page.locator(part).boundingBox()),
    );
    expect(controls.y).toBeLessThan(1);
    expect(term.y).toBeGreaterThan(controls.y + controls.height);
    expect(term.y).toBeLessThan(200);
    expect(plot.y).toBeGreaterThan(term.y);
    expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe(
      'rgb(20, 22, 26)',
    );
  });
}
