/** The parser for the casts of a calculus that is given as a record. It follows the notation that each constructor declares. */
import type { Cast } from '../../calculi/casts/structure.js';
import { Cursor } from '../../calculi/gtlc/cursor.js';
import { QUOTED } from '../../calculi/gtlc/lexer.js';
import type { Span } from '../../calculi/gtlc/source.js';
import { parseType } from '../../calculi/gtlc/type-parser.js';
import {
  type ConstructorForm,
  isLabelSort,
  LABEL_MARK,
  type Sort,
  sortMadeBy,
} from '../../calculi/records/declarations.js';
import { showCall, showField } from '../../calculi/records/guard.js';
import type { GuardedRecord } from '../../calculi/records/record.js';
import type { Stored, StoredField } from '../../calculi/records/store.js';
import { faultOf } from '../../certificates/fault.js';
import { piecesOf } from '../../certificates/notation.js';
import { PLACEHOLDER, withoutPlaceholders } from '../terms/rewriting.js';
import type { Builder } from './builder.js';
import { BASE_TYPES } from './cast-parser.js';
import { TERMS } from './grammar.js';
import { BARE_LABEL } from './labels.js';

/** A cast, brackets and all. */
export const DECLARED_CAST = `[⟨⟪][^⟨⟪⟩⟫"]*(?:${QUOTED}[^⟨⟪⟩⟫"]*)*[⟩⟫]`;

const SPELLINGS: Readonly<Record<string, string>> = { '→': '->', '⇒': '=>', '×': '*', '★': '?', '⋆': '?' };

const inAscii = (text: string): string =>
  text.replace(new RegExp(`${QUOTED}|[→⇒×★⋆]`, 'g'), (found) => SPELLINGS[found] ?? found);

const TYPE_TOKEN = new RegExp(String.raw`\s*(?:(\?|${BASE_TYPES}|\))|(\()|->|[*+])`, 'y');
const LABEL = new RegExp(`\\s*(${BARE_LABEL.source})`, 'uy');

const LAST_MARK = new RegExp(`${LABEL_MARK.source}$`);

/** One way to parse the text from some position: where it ends, and what it gives. */
type Reading<T> = readonly [end: number, value: T];

/** A notation may use the symbols of types, so this parser follows every possible reading. */
class Readings {
  /** A cast, and some data, that could be parsed but that the calculus does not have. */
  readonly refused: { cast?: string; data?: string } = {};
  ambiguity: string | undefined;
  private readonly known = new Map<string, Reading<Stored>[]>();

  constructor(
    private readonly text: string,
    private readonly record: GuardedRecord,
    private readonly build: Builder,
    readonly mayLackLabels: boolean,
    /** Whether labels have no mark, as where they are printed as superscripts. */
    readonly isPrinted = false,
  ) {}

  /** The casts, or the data of some sort, that start at `at`. */
  made(sort: Sort, at: number, depth: number): Reading<Stored>[] {
    const key = `${sort} ${at}`;
    const known = this.known.get(key);
    if (known !== undefined) return known;
    this.build.count();
    const byEnd = new Map<number, Stored>();
    for (const form of this.record.forms.filter(({ declaration }) => sortMadeBy(declaration) === sort))
      for (const [end, fields] of this.fields(form, at, depth)) {
        const cast = this.record.construct(form.name, fields, form.notation);
        const other = byEnd.get(end);
        if (cast === null)
          this.refused[sort === 'cast' ? 'cast' : 'data'] ??= showCall({
            operation: form.name,
            args: fields,
          });
        else if (other === undefined || other === cast) byEnd.set(end, cast);
        else
          this.ambiguity ??= `${showField(cast)} can be read in two ways, as ${other.name} and as ${cast.name}`;
      }
    return this.known.set(key, [...byEnd]).get(key) as Reading<Stored>[];
  }

  private fields(
    { notation, sorts }: ConstructorForm,
    start: number,
    depth: number,
  ): Reading<StoredField[]>[] {
    let readings: Reading<StoredField[]>[] = [[start, []]];
    const pieces = piecesOf(inAscii(notation));
    let mark = '';
    for (const [index, piece] of pieces.entries()) {
      const further: typeof readings = [];
      const next = pieces[index + 1];
      if (typeof piece === 'string')
        mark = typeof next === 'number' && isLabelSort(sorts[next]) ? (LAST_MARK.exec(piece)?.[0] ?? '') : '';
      for (const [at, fields] of readings) {
        if (typeof piece === 'string') {
          const end = this.after(piece.slice(0, piece.length - mark.length), at);
          if (end !== undefined) further.push([end, fields]);
          continue;
        }
        const sort = sorts[piece] as Sort;
        for (const [end, field] of isLabelSort(sort)
          ? this.label(sort, mark, at)
          : this.field(sort, at, depth))
          if ((fields[piece] ?? field) === field)
            further.push([end, Object.assign([...fields], { [piece]: field })]);
      }
      readings = further;
    }
    return readings;
  }

  /** Where `literal` ends, if it comes next. Spaces do not count. */
  private after(literal: string, start: number): number | undefined {
    let at = start;
    for (const char of literal.replace(/\s/g, '')) {
      while (/\s/.test(this.text[at] ?? '')) at++;
      if (!this.text.startsWith(char, at)) return undefined;
      at += char.length;
    }
    return at;
  }

  private field(sort: Sort, at: number, depth: number): Reading<StoredField>[] {
    if (sort !== 'type') return this.made(sort, at, this.build.deeper(depth));
    return this.typeEnds(at).flatMap((end) => this.whole(end, this.text.slice(at, end), parseType));
  }

  /** A label after its `mark`. A label that is left out takes its mark with it. An optional one is then absent, which is another form. */
  private label(sort: Sort, mark: string, at: number): Reading<StoredField>[] {
    const start = this.after(this.isPrinted ? mark.replace('@', '') : mark, at);
    LABEL.lastIndex = start ?? 0;
    const label = start === undefined ? undefined : LABEL.exec(this.text)?.[1];
    const written =
      label === undefined ? [] : this.whole(LABEL.lastIndex, `@${label}`, (cursor) => cursor.advance().text);
    return this.mayLackLabels && sort === 'label' ? [...written, [at, PLACEHOLDER]] : written;
  }

  /** Each place at which a type that starts here could end. */
  private typeEnds(start: number): number[] {
    const ends: number[] = [];
    let open = 0;
    TYPE_TOKEN.lastIndex = start;
    for (let token; open >= 0 && (token = TYPE_TOKEN.exec(this.text)) !== null;) {
      open += Number(token[2] !== undefined) - Number(token[1] === ')');
      if (open === 0 && token[1] !== undefined) ends.push(TYPE_TOKEN.lastIndex);
      if (ends.length > 3 * this.build.limits.typeDepth) break;
    }
    return ends;
  }

  private whole<T>(end: number, text: string, read: (cursor: Cursor) => T): Reading<T>[] {
    try {
      const cursor = new Cursor(text, this.build.limits, TERMS);
      const value = read(cursor);
      return cursor.token.kind === 'end' ? [[end, value]] : [];
    } catch (error) {
      if (faultOf(error).verdict !== 'rejected') throw error;
      return [];
    }
  }
}

/** Parses the text `inside` the brackets of the token `at`. Throws a `FaultError`. */
export function parseDeclared(
  inside: string,
  record: GuardedRecord,
  build: Builder,
  cursor: Cursor,
  at: Span,
): Cast {
  const text = inAscii(inside).trim();
  const wholeOf = (all: Readings): Reading<Stored> | undefined =>
    all.made('cast', 0, 0).find(([end]) => end === text.length);
  let readings = new Readings(text, record, build, false);
  // A cast that can be read as it stands lacks no label.
  if (wholeOf(readings) === undefined && build.labelAt !== undefined)
    readings = new Readings(text, record, build, true);
  if (wholeOf(readings) === undefined && !text.includes('@')) {
    const printed = new Readings(text, record, build, false, true);
    if (wholeOf(printed) !== undefined) [readings, build.hasPrintedLabel] = [printed, true];
  }
  const found = wholeOf(readings);
  const { ambiguity } = readings;
  const refused = readings.refused.cast ?? readings.refused.data;
  if (ambiguity !== undefined)
    throw cursor.error(at, `${ambiguity}; write the term in JSON, or change how they print`);
  if (found !== undefined) return readings.mayLackLabels ? (withoutPlaceholders(found[1]) as Cast) : found[1];
  const prints = [...record.constructors.values()].map(({ declaration }) => `\`${declaration.print}\``);
  throw cursor.error(
    at,
    refused === undefined
      ? `expected a cast of ${record.name}: ${prints.join(', ')}`
      : `${record.name} has no cast ${refused}`,
  );
}
