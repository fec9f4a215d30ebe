/** What the lines of a run claim, as the trees that `Castcert.Run` sets against the mechanization. */
import { entryAt } from '../certificates/entries.js';
import { FaultError, rejected } from '../certificates/fault.js';
import type {
  CastEntry,
  ConstantEntry,
  Definitions,
  Evidence,
  SignedLabel,
  Space,
  Step,
  TermEntry,
} from '../certificates/lines.js';
import type { Term } from '../certificates/syntax.js';
import { Forest, textOf, type Tree, type Word } from './forest.js';
import type { Labels } from './labels.js';

/** An entry of a line's table of terms. */
interface Entry {
  readonly tree: Tree;
  /** Whether it refers to the redex anywhere. */
  readonly refers: boolean;
  /** For the redex, and for its parts that are still to be opened. */
  readonly closed?: Term;
}

/** The terms whose tree has a type or a cast before the part. */
const ANNOTATED: ReadonlySet<Term['kind']> = new Set(['lam', 'inl', 'inr', 'cast', 'wrap']);

export const measuresOf = (space: Space | undefined): number[] =>
  space === undefined ? [] : [space.n, space.size, space.ideal, space.real, space.height];

const refuse = (message: string): never => {
  throw new FaultError(rejected(message));
};

export class Certificate {
  readonly forest = new Forest();
  private readonly none = this.forest.node('none');
  private readonly types: Tree[] = [];
  private readonly casts: Tree[] = [];
  private readonly defined = new Set<string>();
  /** The casts that no term and no other cast has mentioned. */
  readonly idle = new Set<number>();
  private first = this.none;
  private readonly steps: Tree[] = [];

  constructor(readonly labels: Labels) {}

  define({ types, casts }: Definitions = { types: [], casts: [] }): void {
    const fresh = (what: string, entry: readonly unknown[]): void => {
      const key = what + JSON.stringify(entry);
      if (this.defined.has(key)) refuse(`a ${what} is defined twice`);
      this.defined.add(key);
    };
    for (const entry of types) {
      fresh('type', entry);
      const [kind, ...parts] = entry;
      this.types.push(this.forest.node(kind, ...parts.map((part) => this.type(part))));
    }
    for (const entry of casts) {
      fresh('cast', entry);
      this.idle.add(this.casts.push(this.castFrom(entry)) - 1);
    }
  }

  start(terms: readonly TermEntry[], start: number): void {
    this.first = this.resolve([], terms, start).tree;
  }

  /** Adds a step. With no `redex`, its frames lead nowhere, and they are all that it claims. */
  step(line: Step, redex?: Term): void {
    const { forest } = this;
    const rule =
      line.frame === undefined ? forest.node(line.rule) : forest.node(line.rule, forest.node(line.frame));
    const down = forest.list(line.down.map((frame) => forest.node(frame)));
    const claims =
      redex === undefined
        ? [this.none, this.none]
        : [
            this.evidence(line.evidence),
            this.marked(this.resolve(this.opened(redex, line.open), line.terms, line.result)),
          ];
    const space = forest.list(measuresOf(line.space).map((measure) => forest.number(measure)));
    this.steps.push(
      forest.node(
        'step',
        forest.node('step', forest.number(line.up), down, rule),
        forest.node('step', ...claims),
        space,
      ),
    );
  }

  text(): string[] {
    return textOf(this.forest.node('list', this.first, this.forest.list(this.steps)));
  }

  type(index: number): Tree {
    return entryAt(this.types, index, 'type');
  }

  private cast(index: number): Tree {
    this.idle.delete(index);
    return entryAt(this.casts, index, 'cast');
  }

  private label(label: SignedLabel): Tree {
    return this.forest.node(
      label.startsWith('-') ? '-' : '+',
      this.forest.number(this.labels.number(label.slice(1))),
    );
  }

  private castFrom(entry: CastEntry): Tree {
    const { forest } = this;
    const between = (from: number, to: number): Tree => forest.node('fun', this.type(from), this.type(to));
    switch (entry[0]) {
      case 'cast':
      case 'fail':
        return forest.node(entry[0], this.type(entry[1]), this.type(entry[2]), this.label(entry[3]));
      case 'id':
      case 'inj':
        return forest.node(entry[0], this.type(entry[1]));
      case 'proj':
        return forest.node('proj', this.type(entry[1]), this.label(entry[2]));
      case 'clash':
        return forest.node(
          'clash',
          between(entry[1], entry[2]),
          between(entry[3], entry[4]),
          this.label(entry[5]),
        );
      default:
        return forest.node(entry[0], this.cast(entry[1]), this.cast(entry[2]));
    }
  }

  constant(entry: ConstantEntry): Tree {
    const { forest } = this;
    const integer = (digits: string): Tree =>
      forest.node(digits.startsWith('-') ? '-' : '+', forest.number(BigInt(digits.replace('-', ''))));
    switch (entry[0]) {
      case 'int':
        return forest.node('int', integer(entry[1]));
      case 'nat':
        return forest.node('nat', forest.number(BigInt(entry[1])));
      case 'partial':
        return forest.node(entry[1], integer(entry[2]));
      default:
        return forest.node(entry[0] === 'unit' ? 'unit' : `${entry[1]}`);
    }
  }

  private evidence(evidence: Evidence | undefined): Tree {
    const { forest } = this;
    if (evidence === undefined) return this.none;
    const said = (['consistent', 'active', 'inert', 'cross', 'then', 'case'] as const).flatMap((key) => {
      const value = evidence[key];
      if (value === undefined) return [];
      return forest.node(key, typeof value === 'number' ? this.cast(value) : forest.node(value));
    });
    return forest.list([this.cast(evidence.cast), ...said]);
  }

  private opened(redex: Term, open: readonly number[]): Entry[] {
    const { forest } = this;
    const table: Entry[] = [{ tree: forest.node('redex'), refers: true, closed: redex }];
    for (const index of open) {
      const { tree, closed } = entryAt(table, index, 'term');
      if (closed === undefined || closed.parts.length === 0)
        return refuse(`term ${index} is opened, but has no parts or is open already`);
      table[index] = { tree, refers: true };
      const skip = Number(ANNOTATED.has(closed.kind));
      closed.parts.forEach((part, at) =>
        table.push({
          tree: forest.node('child', forest.number(skip + at), tree),
          refers: true,
          closed: part,
        }),
      );
    }
    return table;
  }

  /** What does not refer to the redex is marked, so that Agda need not look through it. */
  private marked({ tree, refers }: Entry): Tree {
    return refers ? tree : this.forest.node('literal', tree);
  }

  private resolve(table: Entry[], entries: readonly TermEntry[], result: number): Entry {
    const unused = new Set<number>();
    const term = (index: number): Entry => (unused.delete(index), entryAt(table, index, 'term'));
    const fixed = (tree: Tree): Entry => ({ tree, refers: false });
    const childrenOf = (entry: TermEntry): Entry[] => {
      switch (entry[0]) {
        case 'var':
          return [this.forest.number(entry[1]), this.type(entry[2])].map(fixed);
        case 'const':
          return [fixed(this.constant(entry[1]))];
        case 'blame':
          return [this.type(entry[1]), this.label(entry[2])].map(fixed);
        case 'cast':
        case 'wrap':
          return [fixed(this.cast(entry[1])), term(entry[2])];
        case 'lam':
        case 'inl':
        case 'inr':
          return [fixed(this.type(entry[1])), term(entry[2])];
        default:
          return (entry.slice(1) as number[]).map(term);
      }
    };
    for (const entry of entries) {
      const [word, children]: [Word, Entry[]] = [entry[0], childrenOf(entry)];
      const refers = children.some((child) => child.refers);
      const tree = this.forest.node(
        word,
        ...children.map((child) => (refers ? this.marked(child) : child.tree)),
      );
      unused.add(table.push({ tree, refers }) - 1);
    }
    const whole = term(result);
    for (const index of unused) refuse(`term ${index} is defined, but never used`);
    return whole;
  }
}
