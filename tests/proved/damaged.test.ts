/** The two checkers, on traces with one thing changed. `CASTCERT_DRAWS=N` tries N times as many. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as names from '../../certificates/names.js';
import { check } from '../../runs/check.js';
import { withoutProgram } from '../agda/traces.js';
import { traceOf } from '../checker/support.js';
import { WELL_TYPED } from '../support/reference.js';
import { checkBoth, COVERED_SETTINGS } from './support.js';

const DRAWS = 240 * Number(process.env.CASTCERT_DRAWS ?? 1);

/** What the trust page lists as bookkeeping, which the proved checker is not asked about. */
const BOOKKEEPING = /is written, but is not used|is opened twice| repeats |the calculus has no cast/;

// prettier-ignore
const VOCABULARIES = [
  names.RULES, names.FRAMES, names.FORMS, names.CONSISTENCIES, names.APPLY_CASES, names.COMPOSE_CASES, names.ATOMIC_TYPES,
  names.PRIMITIVES, names.CONNECTIVES, names.VARIANTS, names.BUILT_IN_CALCULI, ['run', 'terms'], ['int', 'nat'],
  ['cast', 'wrap', 'app', 'pair', 'lam', 'inl', 'inr'], ['fst', 'snd'], ['if', 'case', 'case-fun'], ['id', 'inj'],
];

const fieldsOf = (holder) =>
  Object.entries(holder).flatMap(([key, value]) => [
    [holder, key],
    ...(typeof value === 'object' && value !== null ? fieldsOf(value) : []),
  ]);

function another(value, pick) {
  if (typeof value === 'number') return Math.abs(value + pick([-2, -1, 1, 2]));
  if (typeof value !== 'string') return !value;
  if (/^-?\d+$/.test(value)) return `${BigInt(value) + 1n}`;
  if (/^[+-]/.test(value)) return pick([(value.startsWith('+') ? '-' : '+') + value.slice(1), `${value}x`]);
  const kin = VOCABULARIES.filter((words) => words.includes(value)).flat();
  return kin.length > 0 ? pick(kin.filter((word) => word !== value)) : `${value}x`;
}

/** Changes a field, drops a key or an item, or repeats an item. The items of the trace itself are its lines. */
function damage(lines, pick) {
  const at = pick([...lines.keys()]);
  const [holder, key] = pick([[lines, at], ...fieldsOf(lines[at])]);
  if (typeof holder[key] !== 'object') holder[key] = another(holder[key], pick);
  else if (!Array.isArray(holder)) Reflect.deleteProperty(holder, key);
  else holder.splice(Number(key), 1, ...pick([[], [holder[key], holder[key]]]));
}

const placeOf = ({ verdict, error }) => ({ verdict, line: error?.line, step: error?.step });

test.each(COVERED_SETTINGS.map((setting, seed) => ({ ...setting, seed })))(
  'both checkers stop at the same line of a damaged trace, in $calculus, $variant',
  ({ seed, ...setting }) => {
    const dice = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 8 * DRAWS });
    const pick = (items) => items[dice.pop() % items.length];
    const short = WELL_TYPED.filter(({ runs }) => runs[setting.calculus].steps <= 25);
    const tally = { accepted: 0, rejected: 0, incomplete: 0, bookkeeping: 0, undecoded: 0 };
    let text;
    for (let draw = 0; draw < DRAWS; draw++) {
      if (draw % 8 === 0) {
        const whole = traceOf(pick(short).source, setting);
        whole[1].program.text = null;
        text = JSON.stringify(draw % 32 === 0 ? withoutProgram(whole) : whole);
      }
      const lines = JSON.parse(text);
      damage(lines, pick);
      const [plain, { proved }] = [check(lines.map((line) => JSON.stringify(line))), checkBoth(lines)];
      if (proved.error?.code === 'not-proved') continue;
      if (proved.error?.code === 'not-checked' && BOOKKEEPING.test(plain.error.message)) tally.bookkeeping++;
      else {
        expect(placeOf(proved), JSON.stringify(lines)).toEqual(placeOf(plain));
        tally[plain.error?.code === 'malformed-line' ? 'undecoded' : plain.verdict]++;
      }
    }
    if (process.env.CASTCERT_DRAWS !== undefined) console.log(JSON.stringify(tally));
    expect(tally.rejected).toBeGreaterThan(DRAWS / 2);
  },
);
