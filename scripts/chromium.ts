/** The browser in which the pages are tested and measured. */
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';

const onPath = (name: string): string[] =>
  (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name));

/** `CASTCERT_CHROMIUM`, or a Chromium on the path. The headless shell opens a page in less time. */
export const CHROMIUM: string | undefined =
  process.env.CASTCERT_CHROMIUM ||
  ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome']
    .flatMap(onPath)
    .find(existsSync);

export const launch = (): Promise<Browser> =>
  chromium.launch({ executablePath: CHROMIUM, args: ['--disable-gpu', '--disable-quic'] });
