import { expect, onTestFinished } from 'vitest';
import { launch } from '../../scripts/chromium.js';

let browser, usual;

export const closeBrowser = async () => (await browser)?.close();

/** A tab that notes each error, and each request for anything but the page that it was last sent to. */
async function newTab({ hasClock = false, ...options }) {
  const page = await (await (browser ??= launch())).newPage(options);
  // With a clock of its own, a test can skip ahead in the page's time.
  if (hasClock) await page.clock.install();
  const tab = { page, url: '', complaints: [] as string[] };
  const isOwn = (address) => address.startsWith(tab.url) || /^(blob|data):/.test(address);
  page.on('request', (request) => isOwn(request.url()) || tab.complaints.push(request.url()));
  page.on('pageerror', (error) => tab.complaints.push(error.message));
  page.on('console', (message) => tab.complaints.push(message.text()));
  return tab;
}

/** Every page must work with no error, and ask for nothing but itself. A new tab is dear, so only `options` get one. */
export async function visit(url, hash = '', options = {}) {
  const isUsual = Object.keys(options).length === 0;
  const tab = await (isUsual ? (usual ??= newTab({})) : newTab(options));
  const { page, complaints } = Object.assign(tab, { url });
  onTestFinished(async () => {
    if (!isUsual) await page.close();
    expect(complaints.splice(0)).toEqual([]);
  });
  await page.goto(url + hash);
  return { page, text: (selector) => page.locator(selector).first().textContent() };
}
