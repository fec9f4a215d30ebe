import { expect, onTestFinished, test } from 'vitest';
import { setWatchdog } from '../../calculi/records/guard.js';
import { endsWithin } from '../../io/watchdog.js';
import { examineSmallest } from '../../oracle/laws/enumerated.js';
import { LawTester } from '../../oracle/laws/law-tester.js';
import { settingOf } from '../../runs/setting.js';

test('the laws meet the same casts when a slow machine makes every share late', () => {
  onTestFinished(() => setWatchdog(endsWithin));
  const countsWhen = (isInTime) => {
    setWatchdog((work) => (work(), isInTime));
    const tester = new LawTester(settingOf({ calculus: 'lambda-s' }));
    examineSmallest(tester, 0.1);
    return tester.counts;
  };
  expect(countsWhen(true).compositions).toBeGreaterThan(100);
  expect(countsWhen(false)).toEqual(countsWhen(true));
});
