/** How each form of term is written, and where it may break. */
import { showConstant } from '../../certificates/notation.js';
import type { Term, Type } from '../../certificates/syntax.js';
import { type Doc, type Gap, gap, group, type Group, SPACE, symbol, type Word } from './layout.js';
import type { Named } from './naming.js';
import { type Notation, shortened } from './notations.js';
import { isCast, type Sight } from './sight.js';
import { at } from '../blame/traced.js';

/** From loosest to tightest. The operators come between the first two. */
export const [OPEN, CAST, APPLICATION, ATOM] = [0, 6, 7, 8];

/** A subterm to print, where a form looser than `level` needs parentheses. */
export interface Slot {
  readonly term: Term;
  readonly level: number;
  /** The variable that is bound around it. */
  readonly binds?: string;
}

/** One node: `write` is given the print of each slot. */
export interface Shape {
  readonly level: number;
  readonly slots: readonly Slot[];
  write(...parts: Doc[]): Doc;
}

type Piece = Doc | Gap | string;

/** A string is a keyword, or else a symbol. */
const pieces = (...parts: Piece[]): Group => ({
  parts: parts.map((part) =>
    typeof part !== 'string' ? part : { role: /^[a-z]/.test(part) ? 'keyword' : 'symbol', text: part },
  ),
});

export const variable = (name: string): Word => ({ role: 'variable', text: shortened(name) });

const slot = (term: Term, level: number, binds?: string): Slot => ({ term, level, binds });

const shape = (level: number, slots: Slot[], write: Shape['write']): Shape => ({ level, slots, write });

/** A run with no program has no names, and its binders are numbered from the outside. */
export const binderOf = ({ names }: Named, depth: number, index = 0): string => names?.[index] ?? `x${depth}`;

// prettier-ignore
const LEVELS: Readonly<Record<string, number>> = { '||': 1, '&&': 2, '+': 4, '-': 4, '*': 5, '/': 5, '%': 5 };
const COMPARISON = 3;

export class Forms {
  constructor(
    private readonly notation: Notation,
    private readonly sight: Sight,
  ) {}

  operator(sign: string, left: Term, right: Term): Shape {
    const level = LEVELS[sign] ?? COMPARISON;
    const slots = [
      slot(left, level + Number(level <= COMPARISON)),
      slot(right, level + Number(level >= COMPARISON)),
    ];
    return shape(level, slots, (a, b) => group(a, gap(0), this.notation.sign(sign), SPACE, b));
  }

  ascription(lambda: Term, bound: Term): Shape {
    return shape(ATOM, [slot(bound, OPEN + 1)], (inner) =>
      pieces('(', inner, gap(1, true), ':', SPACE, this.side(lambda.type, 'left'), ')'),
    );
  }

  /** `lambda` binds the name. */
  definition(keyword: string, lambda: Term, name: string, bound: Doc, body: Doc): Doc {
    const binding = this.binding(name, lambda.type, 'left');
    return group(pieces(keyword, SPACE, binding, SPACE, '=', gap(2), bound, SPACE, 'in'), gap(0), body);
  }

  /** Any node but a variable, with no sugar. `depth` counts the binders around it. */
  plain(term: Named, depth: number): Shape {
    const part = (index: number, level: number, binds?: string): Slot => slot(at(term, index), level, binds);
    switch (term.kind) {
      case 'const':
        return shape(ATOM, [], () => ({ role: 'constant', text: shortened(showConstant(term.data)) }));
      case 'lam': {
        const name = binderOf(term, depth);
        return shape(OPEN, [part(0, OPEN, name)], (body) =>
          pieces('λ', this.binding(name, term.type, 'left'), '.', gap(2), body),
        );
      }
      case 'app':
        return shape(APPLICATION, [part(0, APPLICATION), part(1, ATOM)], (f, a) => group(f, gap(2, true), a));
      case 'pair':
        return shape(ATOM, [part(0, OPEN), part(1, OPEN)], (a, b) => pieces('(', a, ',', gap(1), b, ')'));
      case 'fst':
      case 'snd':
        return shape(CAST, [part(0, ATOM)], (pair) => pieces(term.kind, SPACE, pair));
      case 'inl':
      case 'inr': {
        const other = this.side(term.type, term.kind === 'inl' ? 'right' : 'left');
        return shape(CAST, [part(0, ATOM)], (inner) => pieces(term.kind, '[', other, ']', gap(2), inner));
      }
      case 'cast':
      case 'wrap':
        return shape(CAST, [part(0, isCast(this.sight.see(at(term, 0)).term) ? CAST : ATOM)], (inner) =>
          group(inner, gap(2, true), this.cast(term)),
        );
      case 'if':
        return shape(OPEN, [part(0, OPEN), part(1, OPEN), part(2, OPEN)], (test, yes, no) =>
          pieces('if', SPACE, test, gap(0), 'then', SPACE, yes, gap(0), 'else', SPACE, no),
        );
      case 'case': {
        const [x, y] = [binderOf(term, depth), binderOf(term, depth, 1)];
        const branch = (tag: string, name: string, body: Doc): Doc => {
          const binding = this.binding(name, at(term, 0).type, tag === 'inl' ? 'left' : 'right');
          return pieces(tag, SPACE, binding, SPACE, this.notation.sign('=>'), gap(2), body);
        };
        return shape(OPEN, [part(0, OPEN), part(1, OPEN + 1, x), part(2, OPEN, y)], (sum, a, b) =>
          pieces(
            'case',
            SPACE,
            sum,
            SPACE,
            'of',
            gap(2),
            branch('inl', x, a),
            gap(0),
            '|',
            SPACE,
            branch('inr', y, b),
          ),
        );
      }
      case 'case-fun':
        return shape(OPEN, [part(0, OPEN), part(1, ATOM), part(2, ATOM)], (sum, f, g) =>
          pieces('case', SPACE, sum, SPACE, 'with', gap(2), f, gap(0), '|', SPACE, g),
        );
      default:
        return shape(ATOM, [], () => this.notation.spell({ term, depth, level: 0 }));
    }
  }

  private side(type: Type, side: 'left' | 'right'): Doc {
    return this.notation.spell({ type: 'left' in type ? type[side] : type, level: 0 });
  }

  private binding(name: string, type: Type, side: 'left' | 'right'): Doc {
    return group(variable(name), symbol(':'), SPACE, this.side(type, side));
  }

  private cast(term: Named & { kind: 'cast' | 'wrap' }): Doc {
    const [open, close] = term.kind === 'cast' ? ['⟨', '⟩'] : ['⟪', '⟫'];
    const owner = term.fixedPoint ? ['letrec', ':', SPACE] : [];
    return { ...pieces(open, ...owner, this.notation.spell({ cast: term.data }), close), term };
  }
}
