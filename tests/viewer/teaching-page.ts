import { expect, test } from 'vitest';
import { EVERY_CALCULUS } from '../../runs/setting.js';
import { examples } from '../../viewer/examples.js';
import { ENDLESS, onDisk, openPlayground } from './playground-driver.js';

const TWICE = examples().find(({ title }) => title === 'The calculi disagree')!.input.text;

const isGreen = (colour) => {
  const [red, green, blue] = colour.match(/[\d.]+/g).map(Number);
  return green > red + 5 && green > blue + 5;
};

export function teachingTests() {
  test('on a laptop, the first screen has the introduction, the syntax, one culprit, and its step beside the code', async () => {
    const { page, text, texts, shows } = await openPlayground(
      onDisk(),
      {},
      { viewport: { width: 1366, height: 768 } },
    );
    await shows('.account', 'input is at fault: it gave a value that the cast check refused.');
    expect(await page.getByLabel('Calculus', { exact: true }).inputValue()).toBe('lambda-c');
    expect(await text('.ending')).toBe('Result blame check');
    expect(await texts('.cm-lintRange')).toEqual(['input']);
    expect(await text('.cm-line:has(.cm-lintRange)')).toContain('(input : Int)@check');
    expect(await text('.blame')).toContain('The expression is at fault');
    expect(await page.locator('.outcomes').isVisible()).toBe(false);

    const [introduction, editor, syntax, step] = await Promise.all(
      ['.introduction', '.editor', '.syntax dt', '.step'].map((part) =>
        page.locator(part).first().boundingBox(),
      ),
    );
    expect(introduction.height).toBeLessThan(3 * 20);
    expect(syntax.y).toBeLessThan(700);
    expect(editor.height).toBeLessThan(220);
    expect(step.x).toBeGreaterThan(editor.x + editor.width);
    expect(step.y).toBeLessThan(editor.y + editor.height + 60);
    expect(step.y + step.height).toBeLessThan(768);

    const coloursOf = (selector) =>
      page
        .locator(selector)
        .evaluateAll((all) =>
          all.map((each) => getComputedStyle(each)).flatMap((style) => [style.color, style.backgroundColor]),
        );
    const ofBlame = await coloursOf('.badge, .after .focus, .verdict .outcome, .ending .outcome');
    expect([ofBlame.length, ofBlame.filter(isGreen)]).toEqual([8, []]);
    await page.getByLabel('Examples').selectOption({ label: '§2 A pair' });
    await shows('.verdict', '(2n, 3n)');
    expect((await coloursOf('.badge')).some(isGreen)).toBe(true);
  });

  test('one click shows the twelve by outcome, and each calculus, column and mark is explained by pointer and by keyboard', async () => {
    const { page, text, texts, shows, compare, tabTo } = await openPlayground(onDisk(), {
      program: TWICE,
      calculus: 'lambda-c',
    });
    await shows('.account', 'negate is not at fault, but its context is');
    expect([await texts('.cm-lintRange-info'), await texts('.cm-lintRange-warning')]).toEqual([
      ['negate'],
      ['4'],
    ]);
    const tip = page.getByRole('tooltip');
    await page.locator('.findings .quote.boundary').hover();
    expect(await tip.textContent()).toMatch(/^A dotted line marks .* need not be at fault/);
    expect(await text('.source .note')).toBe('The cast is on the marked argument, with the label 5:1.');
    await page.locator('.before .focus .cast').last().hover();
    expect(await tip.textContent()).toMatch(
      /^A projection: .* fails unless that fits Bool\. 5:1 is the label/,
    );

    await compare();
    const groups = await page
      .locator('.outcomes tbody')
      .evaluateAll((all) =>
        all.map((group) =>
          [...group.querySelectorAll('.outcome, .run')].map((each) => each.textContent).join(' '),
        ),
      );
    expect(groups).toEqual([
      'blame 2:20 eda edi lazy-cast',
      'blame 5:1 lambda-b1 lambda-b2 lambda-s hyper eager-ud',
      'blame ~2:20 edc ldc',
      'blame ~5:1 lambda-c',
      'blame threesomes',
    ]);
    expect(await text('.parting')).toMatch(
      /^edi ends in blame 2:20\. Its run first differs from that of lambda-c at step 12/,
    );
    expect(new Set(await texts('.outcomes .title')).size).toBe(EVERY_CALCULUS.length);
    expect(await texts('.outcomes .title')).not.toContain('from a calculus file');
    expect(await page.locator('.outcomes th:not(:has([data-tip][tabindex]))').count()).toBe(0);

    await page.locator('.outcomes').getByText('blame ~2:20').hover();
    expect(await tip.textContent()).toMatch(
      /line 2, column 20\. A ~ before a label.*whose labels have polarity.*the context of the cast is at fault/,
    );
    await page.keyboard.press('Escape');
    expect(await tip.count()).toBe(0);
    for (const [target, meaning] of [
      ['thead th:last-child *', /^The first step at which this run parts ways/],
      ['.run', /^eda: partially eager D casts, active\./],
    ] as const) {
      await tabTo(target);
      expect(await tip.textContent()).toMatch(meaning);
      expect(await page.locator(':focus').getAttribute('aria-describedby')).toBe(
        await tip.getAttribute('id'),
      );
      await page.keyboard.press('Escape');
      expect(await tip.count()).toBe(0);
    }

    const lines = (await texts('polyline')).map((title) => title.split(':')[0]);
    expect(lines).toContain('lambda-b1, lambda-b2, lambda-c');
    expect(lines.join(', ').split(', ').sort()).toEqual([...EVERY_CALCULUS].sort());
    expect((await texts('.key li')).sort()).toEqual(lines.sort());
    await page.getByRole('button', { name: 'step 12' }).click();
    await shows('.step h2', 'Step 12');
    expect(await page.getByLabel('Calculus', { exact: true }).inputValue()).toBe('edi');
  });

  test('a run in progress shows nothing of the last program, and no message shows a backtick', async () => {
    const { page, text, shows, write } = await openPlayground(onDisk(), { program: '40000 + 2' });
    await shows('.verdict', '40002');
    await write(ENDLESS);
    await page.locator('.ending', { hasText: /Running….*steps so far/ }).waitFor();
    expect(await text('.placeholder')).toContain('Running.');
    expect(await text('.bench')).not.toContain('40002');

    await write('1 then');
    await shows('.reading', 'rejected');
    expect(await text('.reading code')).toBe('then');
    await page.locator('.cm-lintRange-error').hover();
    expect(await text('.cm-tooltip code')).toBe('then');
    const seen = [await page.locator('body').innerText(), await text('.cm-tooltip')];
    await write('(fun True -> (fun x -> succ x) 1) 2');
    await shows('.account', '1n');
    await shows('.findings .warning', 'True');
    expect([...seen, await page.locator('body').innerText()].join()).not.toContain('`');
  });

  test('an empty editor shows no earlier run, and a blame that comes too late to be explained says so', async () => {
    const program = 'let rec f (n : Int) : Int = if n < 1 then 0 else f (n - 1) in not (f 400 : ?)';
    const { page, text, shows, write } = await openPlayground(onDisk(), { program });
    await shows('.account', 'too long for the page to find the culprit');
    await write('40000 + 2');
    await shows('.views', 'all agree');
    expect(await text('.account')).toBe('');

    await page.getByRole('button', { name: 'Cast term' }).click();
    await shows('.placeholder', 'Write something in the editor');
    expect(await text('.bench')).not.toMatch(/40002|accepted/);
    await page.getByRole('button', { name: 'Program', exact: true }).click();
    await write('let (a, b) = (1, 2) in a');
    await shows('.witnesses', 'pair1: Int × Int ⊢');
    expect(await page.locator('.witnesses var:not(:has(sub))', { hasText: 'pair' }).count()).toBe(0);
  });

  test('the typing derivation is in the notation of the steps, with the sugar, and fits a phone', async () => {
    const program = 'let rec f (n : Int) = n + 1 in\nmatch inl (f 2) with inl a -> (a : Int) | inr b -> b';
    const options = { viewport: { width: 390, height: 844 } };
    const { page, texts, shows } = await openPlayground(onDisk(), { program, calculus: 'lambda-c' }, options);
    for (const calculus of ['lambda-c', 'lambda-s']) {
      await page.getByLabel('Calculus', { exact: true }).selectOption(calculus);
      await shows('.verdict', `${calculus}:`);
      const typing = '.witnesses .figure:first-of-type';
      const folds = page.locator(`${typing} .premises > .fold`);
      while ((await folds.count()) > 0) await folds.first().press('Enter');
      const [lines, rules] = [await texts(`${typing} .conclusion`), await texts(`${typing} .rule-name`)];
      expect(lines[0]).toMatch(/^⊢ letrec f: Int → ★ = .* : Int$/);
      expect(lines).toEqual(
        expect.arrayContaining([
          'f: Int → ★, n: Int ⊢ n + 1 : Int',
          'Int → Int ∼ Int → ★',
          '…, a: ★ ⊢ a : ★',
          '★ ∼ Int',
        ]),
      );
      expect(lines.join()).not.toMatch(/\?|->|\\|add|⟨/);
      expect(rules).toEqual(expect.arrayContaining(['letrec', 'operator', 'case', 'ascription']));
      const clipped = await page
        .locator('.figure, html')
        .evaluateAll((all) => all.filter((each) => each.scrollWidth > each.clientWidth).length);
      expect(clipped).toBe(0);
    }
  });
}
