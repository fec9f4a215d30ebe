/** Types, casts, terms and programs as the trees that `Castcert.Reflection.Reading` and `Castcert.Typing` read. */
import type { SignedLabel } from '../certificates/lines.js';
import { type Recursion, unwind } from '../certificates/recursion.js';
import type { Cast, Constant, Program, Term, Type } from '../certificates/syntax.js';
import { demand } from './bookkeeping.js';
import { Forest, type Tree } from './forest.js';
import type { Labels } from './labels.js';
import { partsInScope, Scope } from './scope.js';

export class Trees extends Forest {
  private readonly known = new WeakMap<Type | Cast | Term, Tree>();

  constructor(private readonly labels: Labels) {
    super();
  }

  type(type: Type): Tree {
    return this.once(type, () =>
      'left' in type
        ? this.node(type.kind, this.type(type.left), this.type(type.right))
        : this.node(type.kind),
    );
  }

  cast(cast: Cast): Tree {
    return this.once(cast, () => {
      demand(cast.kind !== 'declared', 'only a calculus file has declared casts');
      if ('first' in cast) return this.node(cast.kind, this.cast(cast.first), this.cast(cast.second));
      const [from, to] = [this.type(cast.source), this.type(cast.target)];
      if (!('label' in cast)) return this.node(cast.kind, from);
      const label = this.label(cast.label);
      if (cast.kind === 'proj') return this.node('proj', to, label);
      if (cast.kind !== 'clash') return this.node(cast.kind, from, to, label);
      const met = this.node('fun', this.type(cast.injected), this.type(cast.projected));
      return this.node('clash', this.node('fun', from, to), met, label);
    });
  }

  term(term: Term): Tree {
    return this.known.get(term) ?? unwind(this.termNode(term));
  }

  /** The outermost node of a term, with other parts. */
  around(term: Term, parts: readonly Tree[]): Tree {
    return this.node(term.kind, ...this.annotations(term), ...parts);
  }

  private *termNode(term: Term): Recursion<Tree> {
    const parts: Tree[] = [];
    for (const part of term.parts) parts.push(this.known.get(part) ?? (yield this.termNode(part)));
    return this.once(term, () => this.around(term, parts));
  }

  private annotations(term: Term): Tree[] {
    if (term.kind === 'var') return [this.number(term.data), this.type(term.type)];
    if (term.kind === 'const') return [this.constant(term.data)];
    if (term.kind === 'blame') return [this.type(term.type), this.label(term.data)];
    if (term.kind === 'cast' || term.kind === 'wrap') return [this.cast(term.data)];
    if (!['lam', 'inl', 'inr'].includes(term.kind) || !('left' in term.type)) return [];
    return [this.type(term.kind === 'inl' ? term.type.right : term.type.left)];
  }

  /** A node is its word, the type that is claimed for it, what else it carries, and a list of its parts. */
  program(whole: Program): Tree {
    return unwind(this.programNode(whole, new Scope()));
  }

  private *programNode(node: Program, scope: Scope): Recursion<Tree> {
    const carried = this.carried(node, scope);
    const parts = yield* partsInScope(node, scope, (part) => this.programNode(part, scope));
    return this.node(node.kind, this.type(node.type), carried, this.list(parts));
  }

  private carried(node: Program, scope: Scope): Tree {
    if (node.kind === 'var') return this.number(scope.indexOf(node.name));
    if (node.kind === 'const') return this.constant(node.constant);
    if (node.kind === 'lam') return this.type(node.binder.type);
    if (!('label' in node)) return 'other' in node ? this.type(node.other) : this.node('none');
    const label = this.number(this.labels.number(node.label));
    return node.kind === 'case'
      ? this.list([label, this.type(node.left.type), this.type(node.right.type)])
      : label;
  }

  private constant(constant: Constant): Tree {
    const integer = (value: bigint): Tree =>
      this.node(value < 0n ? '-' : '+', this.number(value < 0n ? -value : value));
    if (constant.kind === 'int') return this.node('int', integer(constant.value));
    if (constant.kind === 'nat') return this.node('nat', this.number(constant.value));
    if (constant.kind === 'partial') return this.node(constant.name, integer(constant.value));
    return this.node(
      constant.kind === 'bool' ? `${constant.value}` : 'name' in constant ? constant.name : 'unit',
    );
  }

  private label(label: SignedLabel): Tree {
    return this.node(label.startsWith('-') ? '-' : '+', this.number(this.labels.number(label.slice(1))));
  }

  private once(key: Type | Cast | Term, make: () => Tree): Tree {
    return this.known.get(key) ?? (this.known.set(key, make()).get(key) as Tree);
  }
}
