/** The header: what it may say, what was demanded of it, and the body that it calls for. */
import { isLeft, right } from 'fp-ts/lib/Either.js';
import { DEFAULT_LIMITS, type Limits } from '../../certificates/limits.js';
import type { Header } from '../../certificates/lines.js';
import { type CalculusId, FORMAT, isBuiltIn, type Side, type Variant } from '../../certificates/names.js';
import type { CastRecord } from '../../certificates/record.js';
import type { Expr } from '../../certificates/syntax.js';
import { isHeaderOfAVersion } from '../../certificates/versions.js';
import { type Body, paired, single } from './body.js';
import { Casts } from '../casts/store.js';
import { CALCULUS_TABLE } from '../casts/index.js';
import { calculusOf } from '../casts/record.js';
import { type Judged, refuse } from '../judgement.js';
import type { Calculus, Setting } from '../casts/structures.js';
import { Types } from '../syntax/types.js';
import { REDUCTIONS } from '../rules/variants.js';

export interface Demands {
  readonly calculus?: CalculusId;
  readonly variant?: Variant;
  /** The trace must be a run of this expression, labels included, up to the names of bound variables. */
  readonly program?: Expr;
  /** The trace must be a paired one, of these two expressions. */
  readonly pair?: Readonly<Record<Side, Expr>>;
  readonly limits?: Limits;
  /** The records at hand. A header that names one, by its name and its digest, is checked with it. */
  readonly records?: readonly CastRecord[];
}

/** The calculus that the header names. A record that is not at hand is no fault of the trace. */
function named(
  { calculus, record = '' }: Header,
  demands: Demands,
  types: Types,
  limits: Limits,
): Judged<Calculus> {
  const { calculus: wanted, records = [] } = demands;
  if (isBuiltIn(calculus)) return right(CALCULUS_TABLE[calculus]);
  if (isBuiltIn(wanted)) return refuse('other-header', { key: 'calculus', found: calculus, wanted });
  const found = records.find(({ name, digest }) => name === calculus && digest === record);
  if (found !== undefined) return right(calculusOf(found, types, limits));
  const namesake = records.find(({ name }) => name === calculus);
  const given = (namesake ? [namesake] : records).map(({ name, digest }) => `${name} (${digest})`).join(', ');
  return refuse(namesake ? 'other-digest' : 'no-record', { calculus, record, given });
}

export function checkHeader(header: Header, demands: Demands): Judged<Body> {
  const { kind } = header;
  const [types, limits] = [new Types(), demands.limits ?? DEFAULT_LIMITS];
  const builtIn = isBuiltIn(header.calculus);
  if (header.version === 2 && builtIn !== (header.record === undefined))
    return refuse('record-key', { calculus: header.calculus, is: builtIn ? 'is' : 'is not' });
  if (!(header.format === FORMAT && isHeaderOfAVersion(header))) return refuse('other-format');
  const chosen = named(header, demands, types, limits);
  if (isLeft(chosen)) return chosen;
  for (const key of ['calculus', 'variant'] as const) {
    const [found, wanted] = [header[key], demands[key]];
    if (wanted !== undefined && wanted !== found) return refuse('other-header', { key, found, wanted });
  }
  if (demands.program !== undefined && kind !== 'run') return refuse('no-program', { kind });
  if (demands.pair !== undefined && kind !== 'pair') return refuse('no-pair', { kind });

  const names = { calculus: header.calculus, variant: header.variant };
  const [calculus, variant] = [chosen.right, REDUCTIONS[names.variant]];
  if (variant.merges !== (calculus.composable !== undefined)) return refuse('no-such-variant', names);
  const setting = (): Setting => ({ limits, types, casts: new Casts(types, calculus), calculus, variant });
  if (kind !== 'pair') return right(single(setting(), kind, demands.program));

  if (calculus.precision === undefined || variant.holder !== 'wrap') return refuse('no-precision', names);
  return right(paired(setting, calculus.precision, demands.pair));
}
