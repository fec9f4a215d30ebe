/** The tables of types and casts that a run defines. */
import { entryAt } from '../certificates/entries.js';
import type { Limits } from '../certificates/limits.js';
import type { CastEntry, Definitions, TypeEntry } from '../certificates/lines.js';
import type { Cast } from './cast-store.js';
import { reject, within } from './premise.js';
import type { Setting } from './structures.js';
import { ATOMS, type Type } from './types.js';

export class Tables {
  readonly types: Type[] = [];
  readonly casts: Cast[] = [];
  readonly limits: Limits;
  private readonly defined = new Set<Type | Cast>();

  constructor(private readonly setting: Setting) {
    this.limits = setting.types.limits;
  }

  define({ types, casts }: Definitions): void {
    within(this.limits, 'definitions', this.defined.size + types.length + casts.length);
    for (const entry of types) this.append(this.types, this.typeFrom(entry), 'type');
    for (const entry of casts) this.append(this.casts, this.castFrom(entry), 'cast');
  }

  type(index: number): Type {
    return entryAt(this.types, index, 'type');
  }

  cast(index: number): Cast {
    return entryAt(this.casts, index, 'cast');
  }

  private append<T extends Type | Cast>(table: T[], entry: T, what: string): void {
    if (this.defined.has(entry)) reject(`${what} ${table.length} repeats ${what} ${table.indexOf(entry)}`);
    this.defined.add(entry);
    table.push(entry);
  }

  private typeFrom(entry: TypeEntry): Type {
    if (entry.length === 1) return ATOMS[entry[0]];
    return this.setting.types.make(entry[0], this.type(entry[1]), this.type(entry[2]));
  }

  private castFrom(entry: CastEntry): Cast {
    const { casts } = this.setting;
    switch (entry[0]) {
      case 'cast':
      case 'fail':
        return casts.labelled(entry[0], this.type(entry[1]), this.type(entry[2]), entry[3]);
      case 'id':
        return casts.id(this.type(entry[1]));
      case 'inj':
        return casts.inj(this.type(entry[1]));
      case 'proj':
        return casts.proj(this.type(entry[1]), entry[2]);
      case 'clash': {
        const [, A, B, G, H, label] = entry;
        return casts.clash(this.type(A), this.type(B), this.type(G), this.type(H), label);
      }
      case 'seq':
        return casts.seq(this.cast(entry[1]), this.cast(entry[2]));
      default:
        return casts.cross(entry[0], this.cast(entry[1]), this.cast(entry[2]));
    }
  }
}
