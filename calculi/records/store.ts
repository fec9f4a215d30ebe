/** Interns the casts of a record for the engine, converts them back for the record's code, and caches its answers. */
import { LIMITS } from '../../certificates/limits.js';
import type { SignedLabel } from '../../certificates/lines.js';
import type { AtomicKind } from '../../certificates/names.js';
import type { DeclaredCast, Field } from '../../certificates/record.js';
import { isCastField, type Type as TypeTree } from '../../certificates/syntax.js';
import { typeParts } from '../../certificates/walk.js';
import { ATOMS, makeType, type Type } from '../gtlc/types.js';
import type { Constructor, Syntax } from './casts.js';
import type { Data } from './declarations.js';
import { InvalidAnswer } from './guard.js';

export interface Stored extends DeclaredCast {
  readonly source: Type;
  readonly target: Type;
  readonly fields: readonly StoredField[];
  readonly id: number;
  readonly depth: number;
  readonly isWhole: boolean;
  /** The cast as the record's code knows it. */
  readonly own: Data;
}

export type StoredField = Type | SignedLabel | Stored;

const MAX_DEPTH = 3 * LIMITS.typeDepth.ceiling;

/** When the cache has this many answers it is emptied, so that a long-lived process does not grow without end. */
const MAX_CACHED = 300_000;

/** Gives a function that rebuilds a type with the constructors of one copy of this package. */
function translation(atoms: Syntax['atoms'], make: Syntax['compound']): (type: TypeTree) => Type {
  const known = new WeakMap<TypeTree, Type>();
  return function translated(type): Type {
    if (type.kind in atoms) return atoms[type.kind as AtomicKind];
    let made = known.get(type);
    if (made === undefined) known.set(type, (made = make(type.kind, ...typeParts(type).map(translated))));
    return made;
  };
}

export const ourType: (type: TypeTree) => Type = translation(ATOMS, (kind, ...parts) =>
  makeType(kind, parts),
);

const keyOf = (field: StoredField): string =>
  typeof field === 'string' ? JSON.stringify(field) : `${'own' in field ? 'c' : 't'}${field.id}`;

/** Under this, with its fields, a cast is remembered. The notation tells apart the forms of one constructor. */
export const castKey = ({ name, notation }: Pick<DeclaredCast, 'name' | 'notation'>): string =>
  `cast ${name} ${notation}\n`;

let nextId = 0;

export class Store {
  private readonly remembered = new Map<string, unknown>();
  private readonly byTree = new WeakMap<DeclaredCast, Stored>();
  private readonly theirType: (type: TypeTree) => Type;

  constructor(readonly syntax: Syntax) {
    this.theirType = translation(syntax.atoms, syntax.compound);
  }

  /** The answer of an operation on these arguments, worked out once. */
  remember<T>(operation: string, args: readonly StoredField[], work: () => T): T {
    const key = `${operation} ${args.map(keyOf).join(' ')}`;
    let known = this.remembered.get(key) as T | undefined;
    if (known === undefined) {
      known = work();
      if (this.remembered.size >= MAX_CACHED) this.remembered.clear();
      this.remembered.set(key, known);
    }
    return known;
  }

  /** A field as the record's code knows it. */
  theirs(field: StoredField): Type | SignedLabel | Data {
    return typeof field === 'string' ? field : 'own' in field ? field.own : this.theirType(field);
  }

  /** What the record's code gave for a cast. */
  ours(given: unknown): Stored {
    const tree = this.syntax.treeOf(given);
    if (tree === undefined)
      throw new InvalidAnswer(
        `gave ${this.syntax.show(given)}, not a cast that one of its constructors made`,
      );
    return this.byTree.get(tree) ?? this.intern(tree, given as Data);
  }

  /** Any tree that stands for a cast. `construct` makes one from its constructor's name, its fields and its notation. */
  adopted<Absent>(
    tree: DeclaredCast,
    construct: (name: string, fields: readonly Field[], notation: string) => Stored | Absent,
  ): Stored | Absent {
    const known = this.byTree.get(tree) ?? construct(tree.name, tree.fields, tree.notation);
    if (known) this.byTree.set(tree, known as Stored);
    return known;
  }

  private intern(tree: DeclaredCast, own: Data): Stored {
    const { name, notation } = tree;
    const { declaration } = this.syntax.constructors.get(name) as Constructor;
    const present = Object.keys(declaration.fields).filter((key) => own[key] !== null);
    const fields = present.map((key, at): StoredField => {
      const field = tree.fields[at] as Field;
      return typeof field === 'string' ? field : isCastField(field) ? this.ours(own[key]) : ourType(field);
    });
    const stored = this.remember(castKey(tree), fields, (): Stored => {
      const [source, target] = [ourType(tree.source), ourType(tree.target)];
      const depth =
        1 + Math.max(...[source, target, ...fields].map((f) => (typeof f === 'string' ? 0 : f.depth)));
      if (depth > MAX_DEPTH) throw new InvalidAnswer(`gave a cast of more than ${MAX_DEPTH} levels`);
      const isWhole = declaration.part !== true && declaration.data === undefined;
      return { kind: 'declared', source, target, name, notation, fields, id: nextId++, depth, isWhole, own };
    });
    // What is remembered of these fields is `null` if `when` has refused them before.
    if ((stored as Stored | null)?.source !== ourType(tree.source) || stored.target !== ourType(tree.target))
      throw new InvalidAnswer(`gave a cast of ${name}, whose \`when\` or \`type\` has changed its answer`);
    this.byTree.set(tree, stored).set(stored, stored);
    return stored;
  }
}
