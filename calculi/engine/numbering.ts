/** The types and casts of one run, numbered as its trace defines them. */
import { FaultError } from '../../certificates/fault.js';
import { type Limits, pastLimit } from '../../certificates/limits.js';
import type { CastEntry, Definitions, TypeEntry } from '../../certificates/lines.js';
import { castEntry, typeEntry } from '../../certificates/to-entries.js';
import type { Calculus, Cast } from '../casts/structure.js';
import type { Type } from '../gtlc/types.js';
import { CastFacts, type CastTable, type InternedCast } from './interned-cast.js';

export class Numbering implements CastTable {
  private readonly types = new Map<Type, number>();
  private readonly casts = new Map<string, InternedCast>();
  private pending: { types: TypeEntry[]; casts: CastEntry[] } | undefined;
  /** Casts met so far, new or not. Building a coercion costs its size as a tree, so this is what must be bounded. */
  private met = 0;

  constructor(
    readonly calculus: Calculus,
    readonly inertValueFrom: number,
    readonly limits: Limits,
  ) {}

  typeIndex(type: Type): number {
    const known = this.types.get(type);
    if (known !== undefined) return known;
    const entry = typeEntry(type, (part) => this.typeIndex(part));
    this.define().types.push(entry);
    this.types.set(type, this.types.size);
    return this.types.size - 1;
  }

  /** The one cast of this run that equals `cast`, which must be well formed in its calculus. */
  intern(cast: Cast): InternedCast {
    if ('facts' in cast) return cast as InternedCast;
    if (++this.met > this.limits.definitions + this.casts.size)
      throw new FaultError(pastLimit('definitions', this.limits));
    const shallow =
      'first' in cast ? { ...cast, first: this.intern(cast.first), second: this.intern(cast.second) } : cast;
    const entry = castEntry<Type, Cast>(
      shallow,
      (type) => this.typeIndex(type),
      (part) => this.intern(part).index,
    );
    const key = entry[0] === 'declared' ? JSON.stringify(entry) : entry.join(' ');
    let known = this.casts.get(key);
    if (known === undefined) {
      this.define().casts.push(entry);
      const index = this.casts.size;
      const { isIdentity } = this.calculus;
      const said = isIdentity && { isIdentity: isIdentity(shallow) };
      known = { index, facts: new CastFacts(this, shallow, index), ...shallow, ...said } as InternedCast;
      this.casts.set(key, known);
    }
    return known;
  }

  /** The definitions that no line has carried yet. */
  takeDefinitions(): Definitions | undefined {
    const taken = this.pending;
    this.pending = undefined;
    return taken;
  }

  private define(): { types: TypeEntry[]; casts: CastEntry[] } {
    if (this.types.size + this.casts.size >= this.limits.definitions)
      throw new FaultError(pastLimit('definitions', this.limits));
    return (this.pending ??= { types: [], casts: [] });
  }
}
