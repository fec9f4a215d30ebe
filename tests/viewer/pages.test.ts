/** The tests that need a browser are run from one file, so that they share one. */
import { afterAll, describe } from 'vitest';
import { CHROMIUM } from '../../scripts/chromium.js';
import { closeBrowser } from './browser.js';
import { ownCalculusTests } from './own-calculus-page.js';
import { playgroundTests } from './playground-page.js';
import { teachingTests } from './teaching-page.js';
import { viewerTests } from './viewer-page.js';

describe.skipIf(CHROMIUM === undefined)(
  'in Chromium (set CASTCERT_CHROMIUM if it is not on the path)',
  () => {
    afterAll(closeBrowser);
    describe('the viewer', viewerTests);
    describe('the playground', playgroundTests);
    describe('what the playground explains', teachingTests);
    describe('a playground with a calculus file', ownCalculusTests);
  },
);
