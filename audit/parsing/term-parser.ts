/** Parses the text terms of one list. Most casts on a line were on the line before too, so they are cached. */
import { Cursor } from '../../calculi/gtlc/cursor.js';
import type { Dialect } from '../../calculi/gtlc/lexer.js';
import type { GuardedRecord } from '../../calculi/records/record.js';
import { faultOf } from '../../certificates/fault.js';
import type { Limits } from '../../certificates/limits.js';
import { DEFAULT_MAX_LISTED_NODES } from '../../runs/defaults.js';
import { type LabelAt, LEFT_OUT, type ListedTerm } from '../terms/listed-term.js';
import { relabelled } from '../terms/rewriting.js';
import { Builder } from './builder.js';
import { type Bracketed, parseBracketed } from './cast-parser.js';
import { Grammar, TERMS } from './grammar.js';
import { LOOSE_TERMS, LooseGrammar } from './loose-grammar.js';
import { DECLARED_CAST, parseDeclared } from './record-cast-parser.js';

/** A cast with no quoted label, brackets and all. */
const WHOLE_CAST = '[⟨⟪][^⟨⟪⟩⟫"]+[⟩⟫]|<<?(?!=)[^<>"]+(?:(?<=[-=])>[^<>"]*){0,500}>>?';

/** Blame, and then a word that may be its label or the next argument. */
const BLAME_AND_WORD = /\bblame(?:\s*\[[^[\]]*\]\s*|\s+)[\p{L}\d_]/u;

export class TermParser {
  /** Whether the last term that was parsed has a label that is written as a superscript. */
  hasPrintedLabel = false;
  private earlier = new Map<string, Bracketed>();
  private current = new Map<string, Bracketed>();
  private readonly dialect: Dialect;
  /** The same, but a whole cast is one token. */
  private readonly wholeCastDialect: Dialect;

  constructor(
    readonly limits: Limits,
    readonly loose = false,
    readonly record?: GuardedRecord,
    readonly maxNodes = DEFAULT_MAX_LISTED_NODES,
  ) {
    this.dialect = loose ? LOOSE_TERMS : TERMS;
    this.wholeCastDialect = {
      ...this.dialect,
      symbol: new RegExp(
        `${record ? `${DECLARED_CAST}|` : ''}${WHOLE_CAST}|${this.dialect.symbol.source}`,
        'y',
      ),
    };
  }

  /** `labelAt` names the labels that a loose line leaves out. Throws a `FaultError`. */
  parse(text: string, labelAt?: LabelAt): ListedTerm {
    if (this.current.size > 0) [this.earlier, this.current] = [this.current, new Map()];
    try {
      return this.readEitherWay(text, true, labelAt);
    } catch (error) {
      const other = faultOf(error).verdict === 'rejected' ? this.otherReading(text, labelAt) : undefined;
      if (other === undefined) throw error;
      return other;
    }
  }

  /** The term of a loose line in which the word after `blame` is an argument, as in `add blame 9`, if it can be. */
  otherReading(text: string, labelAt?: LabelAt): ListedTerm | undefined {
    if (!this.loose || !BLAME_AND_WORD.test(text)) return undefined;
    try {
      return this.readEitherWay(text, false, labelAt);
    } catch (error) {
      return void faultOf(error);
    }
  }

  private readEitherWay(text: string, hasBareLabels: boolean, labelAt?: LabelAt): ListedTerm {
    if (this.record !== undefined) return this.read(text, this.wholeCastDialect, hasBareLabels, labelAt);
    try {
      if (labelAt === undefined) return this.read(text, this.wholeCastDialect, hasBareLabels);
    } catch (error) {
      // A limit on the whole term has no place to find.
      const { verdict, column } = faultOf(error);
      if (verdict === 'incomplete' && column === undefined) throw error;
    }
    // Parsing token by token is slower, but gives a fault or a label its exact place.
    return this.read(text, this.dialect, hasBareLabels, labelAt);
  }

  private read(text: string, dialect: Dialect, hasBareLabels: boolean, labelAt?: LabelAt): ListedTerm {
    const { limits, loose } = this;
    const [cursor, build] = [
      new Cursor(text, limits, dialect),
      new Builder(limits, this.maxNodes, loose ? (labelAt ?? (() => LEFT_OUT)) : undefined, this.record),
    ];
    const brackets = (): Bracketed | null => {
      const [place, known] = [cursor.token, this.cachedCast(cursor, build)];
      if (known?.cast.kind !== 'declared' || labelAt === undefined) return known;
      // A record's cast is read as one token and remembered, so the labels that it lacks are named afterwards.
      const cast = relabelled(known.cast, (label) => (label === LEFT_OUT ? labelAt(place) : label));
      return { ...known, cast: cast as Bracketed['cast'] };
    };
    const term = (
      loose ? new LooseGrammar(cursor, build, brackets, hasBareLabels) : new Grammar(cursor, build, brackets)
    ).line();
    this.hasPrintedLabel = build.hasPrintedLabel;
    return term;
  }

  private cachedCast(cursor: Cursor, build: Builder): Bracketed | null {
    const { kind, text } = cursor.token;
    if (kind !== 'symbol' || text.length <= 2 || text.startsWith('"')) return parseBracketed(cursor, build);
    let known = this.current.get(text) ?? this.earlier.get(text);
    const hadPrintedLabel = build.hasPrintedLabel;
    build.hasPrintedLabel = known?.hasPrintedLabel ?? false;
    if (known === undefined && this.record !== undefined) {
      const [width, kind] = [
        text.startsWith('<<') ? 2 : 1,
        /^(?:⟪|<<)/.test(text) ? 'wrap' : 'cast',
      ] as const;
      if (kind !== (/(?:⟫|>>)$/.test(text) ? 'wrap' : 'cast'))
        throw cursor.error(cursor.token, 'the brackets of this cast do not match');
      known = {
        kind,
        cast: parseDeclared(text.slice(width, -width), this.record, build, cursor, cursor.token),
      };
    } else if (known === undefined) {
      const inner = new Cursor(text, this.limits, TERMS);
      known = parseBracketed(inner, build) as Bracketed;
      if (inner.token.kind !== 'end') throw inner.expected('the end of the cast');
    }
    if (known.hasPrintedLabel === undefined) known = { ...known, hasPrintedLabel: build.hasPrintedLabel };
    build.hasPrintedLabel ||= hadPrintedLabel;
    this.current.set(cursor.advance().text, known);
    return known;
  }
}
