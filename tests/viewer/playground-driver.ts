import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'vitest';
import { playground } from '../../viewer/playground.js';
import { scratch } from '../support/cli.js';
import { visit } from './browser.js';

/** It works on numbers of thousands of digits, so its fuel lasts far longer than a test does. */
export const ENDLESS = `let rec loop (n : Int) : Int = loop (n * n / n * n / n * n / n) in loop ${'9'.repeat(2400)}`;

export function onDisk(html = playground()) {
  const path = join(scratch(), 'page.html');
  writeFileSync(path, html);
  return pathToFileURL(path).href;
}

export async function openPlayground(url, keys = {}, options = {}) {
  const { page, text } = await visit(url, `#${new URLSearchParams(keys)}`, options);
  /** Waits until an element has this text, and nothing that it is in is out of date. */
  const shows = (selector, hasText) =>
    page.locator(`${selector}:not([aria-busy], [aria-busy] *, [inert] *)`, { hasText }).first().waitFor();
  const write = async (source) => {
    await page.getByRole('textbox').press('Control+a');
    await page.keyboard.insertText(source);
  };
  /** Presses Tab, or Shift+Tab, until the focus is on this. */
  async function tabTo(selector, key = 'Tab') {
    const isThere = () => page.evaluate((wanted) => document.activeElement.matches(wanted), selector);
    for (let left = 40; !(await isThere()); left--) {
      expect(left, selector).toBeGreaterThan(0);
      await page.keyboard.press(key);
    }
  }
  /** Opens the table, and waits until every calculus is in it. */
  async function compare() {
    await page.getByRole('button', { name: 'Compare' }).click();
    await shows('.outcomes', 'parts at');
  }
  return {
    page,
    text,
    shows,
    write,
    tabTo,
    compare,
    texts: (selector) => page.locator(selector).allTextContents(),
  };
}
