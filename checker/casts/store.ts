/** Casts. Each is made once in a run, so equal casts are `===`. What the calculus says of a cast is stored on it. */
import { type Eq, eqStrict } from 'fp-ts/lib/Eq.js';
import type { SignedLabel } from '../../certificates/lines.js';
import type { Consistency, Form } from '../../certificates/names.js';
import { showCast } from '../../certificates/notation.js';
import { type Cast as CastTree, isCastField } from '../../certificates/syntax.js';
import { memo, remember } from '../memo.js';
import { consistency, type Type, UNKNOWN } from '../syntax/types.js';
import type { Components } from './structures.js';

export type Field = Type | SignedLabel | Cast;

/** Every cast has every field. Those that its kind has no use for hold `''`, `[]`, `?` or `NO_CAST`. */
export interface CastSyntax {
  readonly kind: CastTree['kind'];
  readonly source: Type;
  readonly target: Type;
  readonly label: SignedLabel;
  readonly first: Cast;
  readonly second: Cast;
  readonly injected: Type;
  readonly projected: Type;
  /** Of a declared cast: its constructor, how that prints, and what it is applied to. */
  readonly name: string;
  readonly notation: string;
  readonly fields: readonly Field[];
}

export interface Cast extends CastSyntax {
  /** The calculus sets these four before any rule sees the cast. `height` and `size` stay 0 unless it composes. */
  form: Form;
  inert: boolean;
  height: number;
  size: number;
  readonly consistent: Consistency;
  /** The extent of the cast as a tree, for the limits. */
  readonly depth: number;
  readonly nodes: number;
  /** Of a cross cast. They are stored here when they are first needed. */
  components: Components | null;
}

export const NO_CAST = { height: 0, size: 0, depth: 0, nodes: 0 } as Cast;

export const sameCast: Eq<Cast> = eqStrict;

export function isCross({ form }: Cast): boolean {
  // prettier-ignore
  switch (form) {
    case 'fun': case 'pair': case 'sum': return true;
    case 'id': case 'inj': case 'proj': case 'seq': case 'fail': case 'declared': return false;
  }
}

export const printCast = (c: CastSyntax): string => showCast(c as CastTree, 300);

/** The casts of one run. Whether the calculus admits one is judged when the trace defines it. */
export class CastStore {
  count = 0;
  private readonly ids = new Map<Field, number>();
  private readonly idOf = memo(() => this.ids.size, this.ids);
  private readonly made = new Map<string, Cast>();

  /** The one cast that has this syntax. */
  intern(kind: CastSyntax['kind'], source: Type, target: Type, rest: Partial<CastSyntax>): Cast {
    const { label = '', first = NO_CAST, second = NO_CAST, injected = UNKNOWN, projected = UNKNOWN } = rest;
    const { name = '', notation = '', fields = [] } = rest;
    const key = `${[kind, source, target, label, first, second, injected, projected, name, notation, ...fields].map(this.idOf)}`;
    const made = this.made.get(key);
    if (made !== undefined) return made;
    const parts = [first, second, ...fields.filter((field) => isCastField(field as CastTree))] as Cast[];
    // prettier-ignore
    const c = {
      kind, source, target, label, first, second, injected, projected, name, notation, fields,
      form: 'id' as Form, inert: false, height: 0, size: 0, components: null,
      consistent: consistency(source, target),
      depth: 1 + Math.max(...parts.map((part) => part.depth)),
      nodes: parts.reduce((sum, part) => sum + part.nodes, 1),
    };
    this.count++;
    return remember(this.made, key, c);
  }
}
