/** Checks the header of a trace against the format and the demands, and starts the check of the rest. */
import { isLeft, right } from 'fp-ts/lib/Either.js';
import { DEFAULT_LIMITS, type Limits } from '../../certificates/limits.js';
import type { Header } from '../../certificates/lines.js';
import { type CalculusId, FORMAT, isBuiltIn, type Side, type Variant } from '../../certificates/names.js';
import type { CastRecord } from '../../certificates/record.js';
import type { Expr } from '../../certificates/syntax.js';
import { isHeaderOfAVersion } from '../../certificates/versions.js';
import { builtInOperations } from '../casts/built-in.js';
import { CALCULUS_TABLE } from '../casts/index.js';
import { recordOperations } from '../casts/record.js';
import type { CastOperations, Setting } from '../casts/structures.js';
import { refuse, type Result } from '../result.js';
import { REDUCTIONS } from '../rules/variants.js';
import { Types } from '../syntax/types.js';
import { type Body, paired, single } from './body.js';

export interface Demands {
  readonly calculus?: CalculusId;
  readonly variant?: Variant;
  /** The trace must be a run of this expression, labels included, up to the names of bound variables. */
  readonly program?: Expr;
  /** The trace must be a paired one, of these two expressions. */
  readonly pair?: Readonly<Record<Side, Expr>>;
  readonly limits?: Limits;
  /** The records that may be used. A header that names one, by its name and its digest, is checked with it. */
  readonly records?: readonly CastRecord[];
}

/** Makes the operations for one run. */
type NewCalculus = (setting: Omit<Setting, 'calculus'>) => CastOperations;

/** The calculus that the header names. A record that was not supplied is no fault of the trace. */
function named({ calculus, record = '' }: Header, demands: Demands): Result<NewCalculus> {
  const { calculus: wanted, records = [] } = demands;
  if (isBuiltIn(calculus))
    return right(({ types, variant }) => builtInOperations(CALCULUS_TABLE[calculus], types, variant));
  if (isBuiltIn(wanted)) return refuse('other-header', { key: 'calculus', found: calculus, wanted });
  const found = records.find(({ name, digest }) => name === calculus && digest === record);
  if (found !== undefined) return right((setting) => recordOperations(found, setting));
  const namesake = records.find(({ name }) => name === calculus);
  const given = (namesake ? [namesake] : records).map(({ name, digest }) => `${name} (${digest})`).join(', ');
  return refuse(namesake ? 'other-digest' : 'no-record', { calculus, record, given });
}

export function checkHeader(header: Header, demands: Demands): Result<Body> {
  const { kind } = header;
  const builtIn = isBuiltIn(header.calculus);
  if (header.version === 2 && builtIn !== (header.record === undefined))
    return refuse('record-key', { calculus: header.calculus, is: builtIn ? 'is' : 'is not' });
  if (!(header.format === FORMAT && isHeaderOfAVersion(header))) return refuse('other-format');
  const chosen = named(header, demands);
  if (isLeft(chosen)) return chosen;
  for (const key of ['calculus', 'variant'] as const) {
    const [found, wanted] = [header[key], demands[key]];
    if (wanted !== undefined && wanted !== found) return refuse('other-header', { key, found, wanted });
  }
  if (demands.program !== undefined && kind !== 'run') return refuse('no-program', { kind });
  if (demands.pair !== undefined && kind !== 'pair') return refuse('no-pair', { kind });

  const names = { calculus: header.calculus, variant: header.variant };
  const [limits, types, variant] = [demands.limits ?? DEFAULT_LIMITS, new Types(), REDUCTIONS[names.variant]];
  const shared = { limits, types, variant };
  const newSetting = (): Setting => ({ ...shared, calculus: chosen.right(shared) });
  const setting = newSetting();
  const { sizeHeight, precision } = setting.calculus;
  if (variant.merges !== (sizeHeight !== undefined)) return refuse('no-such-variant', names);
  if (kind !== 'pair') return right(single(setting, kind, demands.program));
  if (precision === undefined || variant.holder !== 'wrap') return refuse('no-precision', names);
  return right(paired({ less: setting, more: newSetting() }, precision, demands.pair));
}
