import { expect, onTestFinished, test } from 'vitest';
import { setWatchdog } from '../../calculi/records/guard.js';
import { endsWithin } from '../../io/watchdog.js';
import { examineSmallest } from '../../oracle/laws/enumerated.js';
import { Examiner } from '../../oracle/laws/examiner.js';
import { settingOf } from '../../runs/setting.js';

test('the laws meet the same casts when a slow machine makes every share late', () => {
  onTestFinished(() => setWatchdog(endsWithin));
  const countsWhen = (isInTime) => {
    setWatchdog((work) => (work(), isInTime));
    const examiner = new Examiner(settingOf({ calculus: 'lambda-s' }));
    examineSmallest(examiner, 0.1);
    return examiner.counts;
  };
  expect(countsWhen(true).compositions).toBeGreaterThan(100);
  expect(countsWhen(false)).toEqual(countsWhen(true));
});
