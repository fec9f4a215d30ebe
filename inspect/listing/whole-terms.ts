/** Complete prints of many terms that share most of their parts, as those of one run do. */
import { FaultError } from '../../certificates/fault.js';
import { type Limits, pastLimit } from '../../certificates/limits.js';
import { layOut, type Piece, type Placed } from '../../certificates/notation.js';
import { type Recursion, unwind } from '../../certificates/recursion.js';
import type { Term } from '../../certificates/syntax.js';
import { withParts } from '../printing/folding.js';
import type { Traced } from '../blame/traced.js';

/** One level of the notation, with the names that the node has in the place of the numbered ones. */
function withNames(placed: Placed): Piece[] {
  const { names = [], kind }: Traced = placed.term;
  if (names.length === 0) return layOut(placed);
  if (kind === 'var') return [...names];
  let bound = 0;
  return layOut(placed).map((piece) =>
    typeof piece === 'string' ? piece.replace(/x\d+(?=: $)/, () => names[bound++] as string) : piece,
  );
}

/**
 * Prints terms in the notation, with a shared part laid out once. Past the output limit it throws a `FaultError`.
 * `visible` gives what to print for a term.
 */
export class WholeTerms {
  /** The last print of each term, cast and type, and the place that it was for. */
  private readonly prints = new WeakMap<object, { readonly place: number; readonly text: string }>();

  constructor(
    private readonly limits: Limits,
    private readonly visible: (term: Term) => Term,
  ) {}

  print(term: Term, step?: number): string {
    return unwind(this.textOf([{ term, depth: 0, level: 0 }], step));
  }

  private piecesOf(piece: Exclude<Piece, string>): Piece[] {
    if (!('term' in piece)) return layOut(piece);
    const term = this.visible(piece.term);
    return withNames({ ...piece, term: withParts(term, term.parts.map(this.visible)) });
  }

  private *textOf(pieces: readonly Piece[], step?: number): Recursion<string> {
    const { prints, limits } = this;
    let text = '';
    for (const piece of pieces) {
      if (typeof piece === 'string') text += piece;
      else {
        const key = 'term' in piece ? piece.term : 'cast' in piece ? piece.cast : piece.type;
        const place = ('depth' in piece ? 4 * piece.depth : 0) + ('level' in piece ? piece.level : 0);
        const known = prints.get(key);
        const part = known?.place === place ? known.text : yield this.textOf(this.piecesOf(piece), step);
        if (text.length + part.length > limits.output)
          throw new FaultError(pastLimit('output', limits, { step }));
        if (known?.place !== place) prints.set(key, { place, text: part });
        text += part;
      }
    }
    return text;
  }
}
