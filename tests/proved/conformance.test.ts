import { expect, test } from 'vitest';
import { run } from '../../runs/run.js';
import { parsed, WELL_TYPED } from '../support/reference.js';
import { COVERED_SETTINGS } from './support.js';

function expectProved(setting, programs) {
  for (const { name, source } of programs) {
    const { verdict, proved } = run(parsed(source), { ...setting, proved: true });
    expect({ name, verdict, proved }).toEqual({ name, verdict: 'accepted', proved: { verdict: 'accepted' } });
  }
}

const finishedIn = (calculus) => WELL_TYPED.filter(({ runs }) => runs[calculus].outcome !== 'out-of-fuel');

test.each(COVERED_SETTINGS.filter(({ variant }) => variant !== 'cc'))(
  'every finished conformance run is proved in $calculus',
  (setting) => {
    expect(finishedIn(setting.calculus)).toHaveLength(329);
    expectProved(setting, finishedIn(setting.calculus));
  },
);

/** The suite records no runs in plain CC. */
test.each(COVERED_SETTINGS.filter(({ variant }) => variant === 'cc'))(
  'so is the run in plain CC of each short one, in $calculus',
  (setting) => {
    const short = finishedIn(setting.calculus).filter(({ runs }) => runs[setting.calculus].steps <= 40);
    expect(short.length).toBeGreaterThan(50);
    expectProved(setting, short);
  },
);
