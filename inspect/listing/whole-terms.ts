/** Prints the whole term after each step of a run. Those terms share most of their parts, and each is laid out once. */
import { FaultError } from '../../certificates/fault.js';
import { type Output, printWith } from '../../certificates/layout.js';
import { type Limits, pastLimit } from '../../certificates/limits.js';
import { ATOM, layOut, OPEN, type Part, type Piece } from '../../certificates/notation.js';
import type { Term } from '../../certificates/syntax.js';
import type { Traced } from '../blame/traced.js';
import { nodeOf } from '../printing/notations.js';

export class WholeTerms {
  /** The last text of each term, cast and type, with the depth and the level that it was printed at, as one number. */
  private readonly texts = new WeakMap<object, { readonly place: number; readonly text: string }>();

  /** `visible` gives what to print for a term. */
  constructor(
    private readonly limits: Limits,
    private readonly visible: (term: Term) => Term,
  ) {}

  /** Throws a `FaultError` past the output limit. */
  print(term: Term, step?: number): string {
    const root: Part = { term, depth: 0, level: OPEN };
    const { text, complete } = printWith<Part>(
      (part, output) => this.cached(part, output),
      root,
      this.limits.output,
    );
    if (!complete) throw new FaultError(pastLimit('output', this.limits, { step }));
    return text;
  }

  private cached(part: Part, output: Output): Iterable<Piece> {
    const place = ('depth' in part ? (ATOM + 1) * part.depth : 0) + ('level' in part ? part.level : 0);
    const known = this.texts.get(nodeOf(part));
    return known?.place === place ? [known.text] : this.remembered(part, place, output);
  }

  private *remembered(part: Part, place: number, output: Output): Generator<Piece> {
    const text = yield* output.capture(this.layOut(part));
    this.texts.set(nodeOf(part), { place, text });
    yield text;
  }

  private layOut(part: Part): Piece[] {
    if (!('term' in part)) return layOut(part);
    const { visible } = this;
    const term: Traced = visible(part.term);
    return layOut({ term, depth: part.depth, level: part.level }, { names: term.names, visible });
  }
}
