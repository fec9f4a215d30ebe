/** The names that the source gives to labels and variables, followed through a run. */
import type { SignedLabel } from '../../certificates/lines.js';
import type { Rule } from '../../certificates/names.js';
import { quoted } from '../../certificates/notation.js';
import type { Program, Term } from '../../certificates/syntax.js';
import { wordOf } from '../identifiers.js';
import { Labels } from '../labels.js';
import type { RunReader } from '../run-reader.js';
import { binderOf } from '../scope.js';
import { comment } from './layout.js';

export class NamedLabels extends Labels {
  readonly definitions: string[] = [];
  private readonly names = new Map<string, string>();
  private readonly taken = new Set<string>();

  nameOf(label: string): string {
    if (this.names.has(label)) return this.names.get(label) as string;
    const plain = `ℓ-${wordOf(label)}`;
    const name = this.taken.has(plain) ? `${plain}′${this.number(label)}` : plain;
    this.names.set(label, name);
    this.taken.add(name);
    const legend = name === `ℓ-${label}` ? [] : comment(`The label ${quoted(label)}.`);
    this.definitions.push(...legend, `${name} : Label`, `${name} = pos ${this.number(label)}`);
    return name;
  }

  override signed(label: SignedLabel): string {
    return label.startsWith('-') ? `(flip ${this.nameOf(label.slice(1))})` : this.nameOf(label.slice(1));
  }
}

/** Each place where a variable may be bound, as a node and one of its parts, in the order of the text. */
function* places<Node extends Term | Program>(root: Node): Generator<readonly [Node, number]> {
  const pending: [Node, number][] = [[root, 0]];
  for (let place = pending.pop(); place !== undefined; place = pending.pop()) {
    const [node, at] = place;
    if (at === node.parts.length) continue;
    yield place;
    pending.push([node, at + 1], [node.parts[at] as Node, 0]);
  }
}

/** The part of the redex that a rule substitutes into, if it does. */
function bodyOf(rule: Rule, redex: Term): Term | undefined {
  if (rule === 'beta') return redex.parts[0]?.parts[0];
  if (redex.kind !== 'case') return undefined;
  return rule === 'beta-case-l' ? redex.parts[1] : rule === 'beta-case-r' ? redex.parts[2] : undefined;
}

/** The name of the variable that a term binds in its part `at`. A binder that the source does not have is `x`. */
export function binderNames({ replay, first, kept }: RunReader): (term: Term, at: number) => string {
  // A case is copied when a step is taken inside it, so its names go with its branches.
  const [functions, branches] = [new Map<Term, string>(), new Map<Term, string>()];
  const slot = (term: Term, at: number): readonly [Map<Term, string>, Term] | undefined =>
    term.kind === 'lam'
      ? [functions, term]
      : term.kind === 'case' && at > 0
        ? [branches, term.parts[at] as Term]
        : undefined;
  const nameOf = (term: Term, at: number): string | undefined => {
    const found = slot(term, at);
    return found?.[0].get(found[1]);
  };
  const give = (term: Term, at: number, name: string | undefined): void => {
    const found = slot(term, at);
    if (name !== undefined && found?.[0].has(found[1]) === false) found[0].set(found[1], name);
  };

  // Compilation keeps the binders of a program, in their order.
  const names =
    replay.program === null
      ? []
      : [...places(replay.program)].flatMap((place) => binderOf(...place)?.name ?? []);
  [...places(first)]
    .filter((place) => slot(...place))
    .forEach((place, index) => give(...place, names[index]));

  // A rule copies a binder when it substitutes under it.
  for (const { rule, redex, result } of kept) {
    const pending: (readonly [Term | undefined, Term])[] = [[bodyOf(rule, redex) ?? redex, result]];
    for (const [from, to] of pending)
      if (from !== to && from?.kind === to.kind)
        to.parts.forEach(
          (part, at) => (give(to, at, nameOf(from, at)), pending.push([from.parts[at], part])),
        );
  }
  return (term, at) => nameOf(term, at) ?? 'x';
}
