/** Puts into words why a label was blamed: the cast that failed, its history, and the side at fault. */
import { CALCULUS_TABLE } from '../../calculi/casts/table.js';
import { tracksPolarity } from '../../calculi/casts/traits.js';
import { numberAdvice } from '../../calculi/gtlc/hints.js';
import { pointAt } from '../../calculi/gtlc/source.js';
import { type CalculusId, isBuiltIn } from '../../certificates/names.js';
import { showCast, showConstant, showLabel, showType } from '../../certificates/notation.js';
import { textRows } from '../printing/line-breaking.js';
import { AS_TEXT } from '../printing/notations.js';
import type { CastHistory } from './origins.js';
import { Visibility } from '../printing/visibility.js';
import type { Source } from './sites.js';
import { TermPrinter } from '../printing/term-printer.js';
import { at, isCast, type Traced } from './traced.js';

/** One step in the history of a cast. */
export interface Link {
  readonly step: number;
  readonly how: CastHistory['how'];
  readonly cast: string;
  readonly text: string;
}

export interface Place {
  /** The number of the cast in the compiled term, in prefix order. */
  readonly site: number;
  readonly label: string;
  readonly line: number;
  readonly column: number;
  /** Given if the cast is not one that the program wrote, but part of the fixed point of this `letrec`. */
  readonly fixedPoint?: true;
  /** The source line, and carets under the expression that is cast. */
  readonly excerpt: readonly string[];
}

/** A cast followed back, latest step first. There is no place when the trace has no program. */
export interface History {
  readonly links: readonly Link[];
  readonly place?: Place;
}

export interface Explanation {
  /** The blame of a record may have no label. */
  readonly label?: string;
  readonly complemented?: boolean;
  /** The step at which a cast gave blame, and its redex. */
  readonly step: number;
  readonly redex: string;
  readonly cause: string;
  /** What to write instead, if an `Int` and a `Nat` were mixed up. */
  readonly hint?: string;
  readonly cast: History;
  /** The injection that the cast met. */
  readonly injection?: History;
  /** `null` where the label's polarity does not say. */
  readonly atFault: 'expression' | 'context' | null;
  readonly sideText: string;
}

const type = (shown: CastHistory['cast']['source']): string => showType(shown, 120);

function linkText({ how, met, times = 1, cast, site }: CastHistory, source: Source | null): string {
  const role = source?.sites[site]?.role;
  const meets = met && `the projection to ${type(met.wanted)} met an injection from ${type(met.held)}`;
  return {
    start:
      role === undefined
        ? 'in the first term'
        : `casts this ${role} from ${type(cast.source)} to ${type(cast.target)}`,
    dom: 'the domain of the cast below',
    cod: 'the codomain of the cast below',
    fst: 'the first component of the cast below',
    snd: 'the second component of the cast below',
    inl: 'the left alternative of the cast below',
    inr: 'the right alternative of the cast below',
    factor: 'half of the cast below, split at the ground type',
    seq: 'half of the sequence below',
    recast: "made of the cast below, by the calculus file's applyCast",
    project: `made when ${meets}`,
    clash: `composed: ${meets}`,
    compose: `the cast below, after ${times === 1 ? 'a composition' : `${times} compositions`}`,
  }[how];
}

function eventsOf(latest: CastHistory | null): CastHistory[] {
  const all: CastHistory[] = [];
  for (; latest !== null; latest = latest.from) all.push(latest);
  return all;
}

export function placeOf(site: number, source: Source | null): Place | undefined {
  const found = source?.sites[site];
  if (source === null || found === undefined) return undefined;
  const { line, column, notes = [] } = pointAt(source.text, found.span);
  const width = notes[0]?.[0].length ?? 0;
  const excerpt = notes.map(([heading, text]) => `${heading.padEnd(width)} ${text}`);
  return { site, label: found.label, line, column, ...(found.fixedPoint && { fixedPoint: true }), excerpt };
}

function historyOf(latest: CastHistory, source: Source | null): History {
  const changes = eventsOf(latest).filter(({ how, cast, from }) => how !== 'compose' || cast !== from?.cast);
  const links = changes.map((link) => ({
    step: link.step,
    how: link.how,
    cast: `⟨${showCast(link.cast, 160)}⟩`,
    text: linkText(link, source),
  }));
  return { links, place: placeOf(latest.site, source) };
}

/** A part of a cast under an odd number of domains checks what the context supplies. */
function sideOf(
  calculus: CalculusId,
  complemented: boolean,
  inDomain: boolean,
): Pick<Explanation, 'atFault' | 'sideText'> {
  const polar = isBuiltIn(calculus) && tracksPolarity(CALCULUS_TABLE[calculus]);
  const [atFault, refusal] = inDomain
    ? ([
        'context',
        'The cast refused an argument that the context passed to the expression under it.',
      ] as const)
    : (['expression', 'The cast refused a value that came out of the expression under it.'] as const);
  if (polar && complemented === inDomain)
    return {
      atFault,
      sideText: `The ${atFault} is at fault: the label is ${complemented ? '' : 'not '}complemented. ${refusal}`,
    };
  if (!isBuiltIn(calculus))
    return {
      atFault: null,
      sideText: `${calculus} is from a calculus file, so castcert does not know which side its blame names.`,
    };
  const why = !polar
    ? `${calculus} does not track polarity, so its label names no side.`
    : `${calculus} does not complement a label on the way to or from ?, so here its polarity names no side.`;
  return {
    atFault: null,
    sideText: `${why} ${refusal}`,
  };
}

/** Whether the source has `name = literal`, with nothing after it that would make the literal an operand. */
const isBoundTo = (name: string, literal: string, source: Source | null): boolean =>
  /^\d{1,40}n?$/.test(literal) &&
  name.length <= 100 &&
  new RegExp(String.raw`\blet\s+${name}\s*(?::\s*\w+\s*)?=\s*${literal}(?:\s+in\b|[ \t]*$)`, 'mu').test(
    source?.text ?? '',
  );

/** The hint for a clash between `Int` and `Nat`. `redex` is where the cast failed, and `site` is that of the projection. */
function hintFor(
  met: CastHistory['met'],
  redex: Traced,
  site: number,
  source: Source | null,
): string | undefined {
  if (met === undefined) return undefined;
  let value = redex;
  while (isCast(value)) value = at(value, 0);
  const textAt = (index: number): string => {
    const span = source?.sites[index]?.span;
    return source?.text.slice(span?.start ?? 0, span?.end ?? 0) ?? '';
  };
  const [held, wanted] = [met.held.kind, met.wanted.kind];
  const shown = value.kind === 'const' ? showConstant(value.data) : '';
  const injected = textAt(met.history.site).replace(/^\(+|\)+$/g, '');
  // The number may have been computed, and then there is no literal to change.
  const isLiteral =
    injected === shown || (/^[\p{L}_][\p{L}\d_']*$/u.test(injected) && isBoundTo(injected, shown, source));
  const advice = numberAdvice(
    isLiteral && /^\d/.test(shown) ? shown : textAt(site),
    held,
    wanted,
    source?.sites[site]?.primitive,
  );
  return advice && `${advice.replace(/^\p{L}/u, (letter) => letter.toUpperCase())}.`;
}

/** Explains `term`, if it is blame that a cast of the run gave. */
export function explanationOf(
  calculus: CalculusId,
  term: Traced,
  source: Source | null,
): Explanation | undefined {
  if (term.kind !== 'blame' || term.failure === undefined) return undefined;
  const { step, redex, history: latest } = term.failure;
  const [label, complemented] = [term.data.slice(1), term.data.startsWith('-')];
  const events = eventsOf(latest);
  const met = events.find((link) => link.met !== undefined)?.met;
  // A projection that blames at once meets the injection in the failing step itself.
  const atOnce = latest.how === 'clash' && latest.step === step;
  const cause =
    met === undefined
      ? isBuiltIn(calculus)
        ? `A failure labelled ${showLabel(label)}, there from the first term, reached a value.`
        : "The cast reached a value, and the calculus file's applyCast gave blame."
      : `A value injected into ? from ${type(met.held)} was projected to ${type(met.wanted)}.${atOnce ? '' : ` That left a failure in the cast, which reached a value at step ${step}.`}`;
  const hint = hintFor(met, redex, latest.site, source);
  return {
    ...(label !== '' && { label, complemented }),
    step,
    redex: textRows(new TermPrinter(new Visibility('nothing'), AS_TEXT).term(redex, 6), Infinity).join(''),
    cause,
    ...(hint !== undefined && { hint }),
    cast: historyOf(atOnce ? (latest.from as CastHistory) : latest, source),
    injection: met && historyOf(met.history, source),
    ...sideOf(calculus, complemented, events.filter(({ how }) => how === 'dom').length % 2 === 1),
  };
}
