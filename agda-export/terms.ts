/** Terms of the cast calculi as intrinsically typed Agda terms, with casts and recurring closed subterms named. */
import { FaultError, rejected } from '../certificates/fault.js';
import { type Output, printWith } from '../certificates/layout.js';
import { type Limits, pastLimit } from '../certificates/limits.js';
import type { Header } from '../certificates/lines.js';
import { showCast } from '../certificates/notation.js';
import type { Cast, Term } from '../certificates/syntax.js';
import { bindsIn } from '../certificates/walk.js';
import { demand } from './bookkeeping.js';
import { agdaCalculus, completed } from './calculi.js';
import { constantText, type TypeWriter } from './expressions.js';
import { extentOf } from './extent.js';
import { bind, type Bound, variableText } from './identifiers.js';
import type { Labels } from './labels.js';
import { bare, consistencyText, termText } from './notation.js';
import { indented } from './section.js';

/** A subterm, with the variables that are bound around it. */
type Part = readonly [term: Term, around: Bound | null];

const SMALLEST_NAMED = 4;
/** Agda is slow on one deep expression, so a closed subterm with more characters is named even if it does not recur. */
const LONGEST_UNNAMED = 1500;

export class TermWriter {
  /** Whether the last definition leaves a proof for Agda to infer. */
  private infers = false;
  private readonly seen = new WeakSet<Term>();
  private readonly recurring = new WeakSet<Term>();
  private readonly names = new Map<Term | Cast, string>();
  private readonly counts = { t: 0, c: 0 };
  private length = 0;
  private definitions: string[] = [];
  private mayInfer = false;

  constructor(
    private readonly header: Header,
    private readonly types: TypeWriter,
    private readonly labels: Labels,
    private readonly limits: Limits,
    private readonly binderName: (term: Term, at: number) => string = () => 'x',
  ) {}

  /** Notes a term that will be written, so that what recurs in it is named when first written. */
  expect(whole: Term): void {
    const pending = [whole];
    for (let term = pending.pop(); term !== undefined; term = pending.pop()) {
      if (this.seen.has(term)) this.recurring.add(term);
      else pending.push(...term.parts);
      this.seen.add(term);
    }
  }

  /**
   * Defines `name` as a closed term. Given the `proof` that a run reaches it, the proofs of consistency in the term
   * are not chosen: Agda infers from that proof the ones that the mechanization computes.
   */
  define(name: string, term: Term, proof?: readonly string[]): string[] {
    [this.definitions, this.mayInfer, this.infers] = [[], proof !== undefined, false];
    const text = bare(printWith<Part>((part, output) => this.layOut(part, output), [term, null]).text);
    const lines = [
      ...this.definitions,
      `${name} : ∅ ⊢ ${this.types.write(term.type)}`,
      `${name} = ${text}`,
      ...(proof ?? []),
    ];
    return this.infers ? ['mutual', ...indented(lines)] : lines;
  }

  /** Defines casts that stand in no term. */
  defineCasts(casts: readonly Cast[]): readonly string[] {
    [this.definitions, this.mayInfer] = [[], false];
    for (const cast of casts) this.cast(this.header.variant === 'sc' ? completed(cast) : cast);
    return this.definitions;
  }

  private spend(characters: number): void {
    if ((this.length += characters) > this.limits.output)
      throw new FaultError(pastLimit('output', this.limits));
  }

  private name(prefix: 't' | 'c', type: string, text: string): string {
    const name = `${prefix}${++this.counts[prefix]}`;
    this.definitions.push(`${name} : ${type}`, `${name} = ${text}`);
    return name;
  }

  private cast(cast: Cast): string {
    const { castText, keepsProofs } = agdaCalculus(this.header.calculus);
    const consistent = consistencyText(
      cast.source,
      cast.target,
      this.mayInfer && keepsProofs ? '_' : 'unk~L',
    );
    const infers = consistent.includes('_');
    const earlier = infers ? undefined : this.names.get(cast);
    if (earlier !== undefined) return earlier;
    const text = castText(cast, {
      type: (type) => this.types.write(type),
      label: (label) => this.labels.signed(label),
      cast: (part) => this.cast(part),
      consistent,
    });
    if (text === undefined)
      throw new FaultError(rejected(`${showCast(cast, 200)} is not a cast of ${this.header.calculus}`));
    this.spend(text.length);
    const name = this.name(
      'c',
      `Cast (${this.types.write(cast.source)} ⇒ ${this.types.write(cast.target)})`,
      text,
    );
    if (infers) this.infers = true;
    else this.names.set(cast, name);
    return name;
  }

  /** The parts are written first, since a node is named or not according to the length of its whole text. */
  private *layOut([term, around]: Part, output: Output): Generator<string | Part> {
    const earlier = this.names.get(term);
    if (earlier !== undefined) return yield earlier;
    const { size, free } = extentOf(term);
    const bound = free === 0 ? null : around;
    const [parts, binders]: [string[], string[]] = [[], []];
    for (const [at, part] of term.parts.entries()) {
      const inner = bindsIn(term.kind, at) ? bind(bound, this.binderName(term, at)) : undefined;
      if (inner !== undefined) binders.push(inner.name);
      parts.push(yield* output.capture<Part>([[part, inner ?? bound]]));
    }
    const text = this.node(term, parts, binders, bound);
    this.spend(parts.reduce((own, part) => own - part.length, text.length));
    const worthNaming = this.recurring.has(term) ? size >= SMALLEST_NAMED : text.length > LONGEST_UNNAMED;
    if (free > 0 || !worthNaming) return yield `(${text})`;
    const name = this.name('t', `∀ {Γ} → Γ ⊢ ${this.types.write(term.type)}`, text);
    this.names.set(term, name);
    yield name;
  }

  private node(
    term: Term,
    parts: readonly string[],
    binders: readonly string[],
    bound: Bound | null,
  ): string {
    const { variant } = this.header;
    const foreign = variant === 'cc-prime' ? ['case-fun'] : ['case', 'wrap'];
    demand(!foreign.includes(term.kind), `${variant} has no term "${term.kind}"`);
    if (term.kind === 'var')
      demand(term.data < (bound?.depth ?? 0), `the variable ${term.data} is not bound`);
    return termText(term, parts, binders, {
      type: (type) => this.types.write(type),
      label: (label) => this.labels.signed(label),
      constant: constantText,
      variable: (index, successor) => variableText(bound, index, successor),
      cast: (cast) => this.cast(cast),
    });
  }
}
