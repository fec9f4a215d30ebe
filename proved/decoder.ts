/** From the fields of a line to the Agda checker's data. It follows indexes and numbers the names, and judges nothing. */
import { constantFrom, entryAt } from '../certificates/entries.js';
import { FaultError, rejected } from '../certificates/fault.js';
import { type Limits, pastLimit } from '../certificates/limits.js';
import type * as Wire from '../certificates/lines.js';
import { type BinaryPrimitive, BINARY_PRIMITIVES, type Primitive } from '../certificates/names.js';
import type * as Agda from './compiled.js';
import { just, type Maybe, nothing } from './primitives.js';

export function demand(holds: boolean, message: string): asserts holds {
  if (!holds) throw new FaultError(rejected(message));
}

const BASES = { Nat: 'nat', Int: 'int', Bool: 'bool', Unit: 'unit' } as const;

const isBinary = (name: Primitive): name is BinaryPrimitive =>
  (BINARY_PRIMITIVES as readonly string[]).includes(name);

/** A type or a cast, with its number of nodes. */
interface Sized<A> {
  readonly value: A;
  readonly size: number;
}

/** A cast in normal form has up to this many nodes for each one of its types. */
const CAST_NODES = 5;

export class Decoder {
  private readonly types: Sized<Agda.Type>[] = [];
  private readonly casts: Sized<Agda.Cast>[] = [];
  private readonly numbers = new Map<string, bigint>();

  constructor(
    private readonly agda: Agda.Compiled,
    private readonly language: Agda.Language,
    private readonly limits: Limits,
  ) {}

  define(definitions: Wire.Definitions | undefined): void {
    if (definitions === undefined) return;
    const sized = <A>(value: A, table: Sized<A>[], parts: readonly unknown[], most: number): void => {
      const size = parts.reduce<number>((sum, at) => sum + (table[at as number]?.size ?? 0), 1);
      if (size > most) throw new FaultError(pastLimit('typeSize', this.limits));
      table.push({ value, size });
    };
    const { typeSize } = this.limits;
    for (const entry of definitions.types) sized(this.newType(entry), this.types, entry.slice(1), typeSize);
    for (const entry of definitions.casts) {
      const parts = ['fun', 'pair', 'sum', 'seq'].includes(entry[0]) ? entry.slice(1) : [];
      sized(this.newCast(entry), this.casts, parts, typeSize * CAST_NODES);
    }
  }

  /** Appends the opened parts and then the entries to `table`, and gives its entry `root`. */
  term(
    table: Agda.Term[],
    open: readonly number[],
    entries: readonly Wire.TermEntry[],
    root: number,
  ): Agda.Term {
    for (const index of open) {
      this.agda.Terms['shape-of'](entryAt(table, index, 'term'))<unknown>({
        leaf: () => demand(false, `term ${index} is opened, but has no parts`),
        unary: (_, M) => table.push(M),
        binary: (_, M, N) => table.push(M, N),
        ternary: (_, L, M, N) => table.push(L, M, N),
      });
    }
    for (const entry of entries) table.push(this.newTerm(entry, table));
    return entryAt(table, root, 'term');
  }

  /** The nodes list each node before its parts, so from the last to the first, the parts are ready on a stack. */
  program({ nodes }: Wire.ProgramEntry): Agda.Program {
    const stack: Agda.Program[] = [];
    const part = (): Agda.Program => {
      demand(stack.length > 0, 'the nodes of the program end before it is whole');
      return stack.pop() as Agda.Program;
    };
    for (const node of nodes.toReversed())
      stack.push(this.agda.Programs.Program['_∶_'](this.syntax(node, part))(this.type(node[1])));
    demand(stack.length <= 1, 'the program has nodes after its end');
    return part();
  }

  rule({ rule, frame }: Wire.Step): Agda.Rule {
    const { Rules, Frames } = this.agda;
    demand(
      (rule === 'xi-blame') === (frame !== undefined),
      'a step has the key "frame" just if it is by xi-blame',
    );
    return rule === 'xi-blame' ? Rules.Rule[rule](Frames.Frame[frame as never]) : Rules.Rule[rule];
  }

  frames({ down }: Wire.Step): Agda.List<Agda.Frame> {
    return this.list(down, (frame) => this.agda.Frames.Frame[frame]);
  }

  evidence(given: Wire.Evidence | undefined): Agda.Evidence {
    const { Evidence } = this.agda.Evidence;
    if (given === undefined) return Evidence['no-evidence'];
    const { cast, then, consistent, active = '', inert = '', cross = '', case: name = '' } = given;
    const outer = then === undefined ? nothing : just(this.cast(then));
    return Evidence.evidence(this.cast(cast))(outer)(consistent)(active)(inert)(cross)(name);
  }

  space(given: Wire.Space | undefined): Maybe<Agda.Space> {
    if (given === undefined) return nothing;
    const { n, size, ideal, real, height } = given;
    return just(
      this.agda.Contexts.space(BigInt(n))(BigInt(size))(BigInt(ideal))(BigInt(real))(BigInt(height)),
    );
  }

  safe(labels: readonly string[] | undefined): Maybe<Agda.List<bigint>> {
    return labels === undefined ? nothing : just(this.list(labels, (label) => this.number(label)));
  }

  outcome(end: Wire.Outcome): Agda.Outcome {
    const { Outcome } = this.agda.Traces;
    if (end.outcome === 'out-of-fuel') return Outcome['out-of-fuel'];
    if (end.outcome === 'value') return Outcome.value(this.printed(end.value));
    demand(end.label !== undefined && end.complemented !== undefined, 'blame has a label in this calculus');
    return Outcome.blame(this.label((end.complemented ? '-' : '+') + end.label));
  }

  private list<A, B>(items: readonly A[], decode: (item: A) => B): Agda.List<B> {
    const { List } = this.agda.Prelude;
    return items.reduceRight<Agda.List<B>>((tail, item) => List['_∷_'](decode(item))(tail), List['[]']);
  }

  /** Labels and variables are numbered in the order in which their names are met. */
  private number(name: string): bigint {
    if (!this.numbers.has(name)) this.numbers.set(name, BigInt(this.numbers.size));
    return this.numbers.get(name) as bigint;
  }

  private label(signed: Wire.SignedLabel): Agda.Label {
    demand(signed !== '', 'blame has a label in this calculus');
    return this.agda.Types.Label[signed.startsWith('-') ? 'neg' : 'pos'](this.number(signed.slice(1)));
  }

  private type(index: number): Agda.Type {
    return entryAt(this.types, index, 'type').value;
  }

  private cast(index: number): Agda.Cast {
    return entryAt(this.casts, index, 'cast').value;
  }

  private newType(entry: Wire.TypeEntry): Agda.Type {
    const { Type, Base, Former } = this.agda.Types;
    if (entry.length === 3) return Type.compound(Former[entry[0]])(this.type(entry[1]))(this.type(entry[2]));
    return entry[0] === '?' ? Type['⋆'] : Type.base(Base[BASES[entry[0]]]);
  }

  private newCast(entry: Wire.CastEntry): Agda.Cast {
    const [{ Cast }, { Former }] = [this.agda.Casts, this.agda.Types];
    const type = (index: number): Agda.Type => this.type(index);
    // prettier-ignore
    switch (entry[0]) {
      case 'cast': return Cast.typed(type(entry[1]))(type(entry[2]))(this.label(entry[3]));
      case 'fail': return Cast.fail(type(entry[1]))(type(entry[2]))(this.label(entry[3]));
      case 'id': case 'inj': return Cast[entry[0]](type(entry[1]));
      case 'proj': return Cast.proj(type(entry[1]))(this.label(entry[2]));
      case 'fun': case 'pair': case 'sum': return Cast.cross(Former[entry[0]])(this.cast(entry[1]))(this.cast(entry[2]));
      case 'seq': return Cast.seq(this.cast(entry[1]))(this.cast(entry[2]));
      case 'clash': return Cast.clash(type(entry[1]))(type(entry[2]))(type(entry[3]))(type(entry[4]))(this.label(entry[5]));
      case 'declared': throw new FaultError(rejected('only a calculus file has declared casts'));
    }
  }

  private constant(entry: Wire.ConstantEntry): Agda.Constant {
    const { Constant, Operator, Function: Unary } = this.agda.Constants;
    const k = constantFrom(entry, this.limits);
    // prettier-ignore
    switch (k.kind) {
      case 'int': case 'nat': return Constant[k.kind](k.value);
      case 'bool': return Constant.bool(k.value);
      case 'unit': return Constant.unit;
      case 'partial': return Constant.partial(Operator[k.name])(k.value);
      case 'prim':
        if (isBinary(k.name)) return Constant.operator(Operator[k.name]);
        return Constant.function(Unary[k.name === 'not' ? 'negation' : k.name]);
    }
  }

  private newTerm(entry: Wire.TermEntry, table: readonly Agda.Term[]): Agda.Term {
    const {
      Leaf,
      Unary,
      Binary,
      Ternary,
      'make₀': make0,
      'make₁': make1,
      'make₂': make2,
      'make₃': make3,
    } = this.agda.Terms;
    const L = this.language;
    const part = (index: number): Agda.Term => entryAt(table, index, 'term');
    // prettier-ignore
    switch (entry[0]) {
      case 'var': return make0(L)(Leaf.var(BigInt(entry[1]))(this.type(entry[2])));
      case 'const': return make0(L)(Leaf.const(this.constant(entry[1])));
      case 'blame': return make0(L)(Leaf.blame(this.type(entry[1]))(this.label(entry[2])));
      case 'lam': case 'inl': case 'inr': return make1(L)(Unary[entry[0]](this.type(entry[1])))(part(entry[2]));
      case 'cast': case 'wrap': return make1(L)(Unary[entry[0]](this.cast(entry[1])))(part(entry[2]));
      case 'fst': case 'snd': return make1(L)(Unary[entry[0]])(part(entry[1]));
      case 'app': case 'pair': return make2(L)(Binary[entry[0]])(part(entry[1]))(part(entry[2]));
      case 'if': case 'case': case 'case-fun': return make3(L)(Ternary[entry[0]])(part(entry[1]))(part(entry[2]))(part(entry[3]));
    }
  }

  private syntax(node: Wire.NodeEntry, part: () => Agda.Program): Agda.Syntax {
    const { Syntax } = this.agda.Programs;
    const number = (name: string): bigint => this.number(name);
    // prettier-ignore
    switch (node[0]) {
      case 'var': return Syntax.var(number(node[2]));
      case 'const': return Syntax.const(this.constant(node[2]));
      case 'lam': return Syntax.lam(number(node[2]))(this.type(node[3]))(part());
      case 'fst': case 'snd': return Syntax[node[0]](number(node[2]))(part());
      case 'inl': case 'inr': return Syntax[node[0]](this.type(node[2]))(part());
      case 'app': return Syntax.app(number(node[2]))(part())(part());
      case 'pair': return Syntax.pair(part())(part());
      case 'if': return Syntax.if(number(node[2]))(part())(part())(part());
      case 'case': {
        const left = Syntax.case(number(node[2]))(part())(number(node[3]))(this.type(node[4]))(part());
        return left(number(node[5]))(this.type(node[6]))(part());
      }
    }
  }

  /** Reads a value as the end line prints it. */
  private printed(text: string): Agda.Printed {
    const { Printed } = this.agda.Traces;
    const token = /<fun>|true|false|\(\)|(?:0|[1-9]\d*)n|0|-?[1-9]\d*|inl\(|inr\(|\(/y;
    const unreadable = 'the claimed value is not written as values print';
    const before = (mark: string, value: Agda.Printed): Agda.Printed => {
      demand(text.startsWith(mark, token.lastIndex), unreadable);
      token.lastIndex += mark.length;
      return value;
    };
    const literal = (entry: Wire.ConstantEntry): Agda.Printed => Printed.literal(this.constant(entry));
    const value = (): Agda.Printed => {
      const word = token.exec(text)?.[0];
      demand(word !== undefined, unreadable);
      // prettier-ignore
      switch (word) {
        case '<fun>': return Printed.function;
        case 'true': case 'false': return literal(['bool', word === 'true']);
        case '()': return literal(['unit']);
        case 'inl(': return Printed.inl(before(')', value()));
        case 'inr(': return Printed.inr(before(')', value()));
        case '(': return Printed.pair(before(', ', value()))(before(')', value()));
      }
      return literal(word.endsWith('n') ? ['nat', word.slice(0, -1)] : ['int', word]);
    };
    const whole = value();
    demand(token.lastIndex === text.length, unreadable);
    return whole;
  }
}
