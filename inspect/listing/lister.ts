/** Turns the checked lines of a trace into a listing. It chooses the steps, and the format that prints them. */
import type { TypedProgram } from '../../calculi/gtlc/program.js';
import type { Limits } from '../../certificates/limits.js';
import type { Line, Start } from '../../certificates/lines.js';
import type { Rule, Side } from '../../certificates/names.js';
import type { CastRecord } from '../../certificates/record.js';
import type { IdentityTest } from '../../certificates/replay.js';
import { Replays } from '../../runs/replays.js';
import { underIdentities } from '../../audit/terms/identity-casts.js';
import { SelectionError } from '../../runs/usage.js';
import { FunctionNames } from '../printing/function-names.js';
import { ARTICLE_WIDTH, LatexChain, latexClosing, latexOpening } from '../latex/chain.js';
import { NARROWEST } from '../printing/line-breaking.js';
import { type Listing, type ListingStyle, TextListing } from './listing.js';
import { castsOf, concerns } from '../measures.js';
import { NamedReplay } from '../printing/naming.js';
import { AS_TEXT, ON_PAPER } from '../printing/notations.js';
import { Visibility } from '../printing/visibility.js';
import { TermPrinter } from '../printing/term-printer.js';
import { WholeTerms } from './whole-terms.js';

export interface ListOptions {
  /** `terms` is the first term and each step's whole result, complete. The default format is `text`. */
  readonly format?: 'text' | 'terms' | 'latex';
  /** The first and the last step to list. The start is step 0. */
  readonly from?: number;
  readonly to?: number;
  readonly rules?: readonly Rule[];
  /** Keeps the steps that act on a cast with this label, or move its blame. */
  readonly label?: string;
  /** Leaves identity casts out of the terms, with the steps that act on them. */
  readonly hideIdentities?: boolean;
  /** `brief` leaves out identity casts and the fixed point of `letrec`. It is the default unless an option above chooses steps. */
  readonly detail?: 'brief' | 'full';
  /** One run of a paired trace. */
  readonly side?: Side;
  /** The number of nodes at which a term is folded. */
  readonly fold?: number;
  /** In columns, 80 unless given. For LaTeX it is in points, and is that of a plain `article` unless given. */
  readonly width?: number;
  /** Makes the LaTeX a whole document. */
  readonly standalone?: boolean;
}

export const DEFAULT_FOLD = 60;

function styleOf(options: ListOptions): ListingStyle {
  const { format = 'text', from, to, rules, label, hideIdentities, detail, width } = options;
  const [usual, least] = format === 'latex' ? [ARTICLE_WIDTH, NARROWEST.latex] : [80, NARROWEST.text];
  if (options.standalone === true && format !== 'latex')
    throw new SelectionError('only LaTeX can stand alone');
  if (format === 'terms' && (width !== undefined || detail === 'brief'))
    throw new SelectionError('a list of terms has each in full, on one line');
  if (!((width ?? usual) >= least))
    throw new SelectionError(
      `the width must be at least ${least} ${format === 'latex' ? 'points' : 'columns'}`,
    );
  const choosesSteps = hideIdentities === true || (from ?? to ?? rules ?? label) !== undefined;
  const isBrief = format !== 'terms' && (detail === undefined ? !choosesSteps : detail === 'brief');
  return { room: options.fold ?? DEFAULT_FOLD, width: width ?? usual, isBrief };
}

interface Listed {
  readonly replay: NamedReplay;
  readonly visibility: Visibility;
  readonly functionNames?: FunctionNames;
  readonly listing: Listing;
  /** A chain in LaTeX cannot be interleaved with another, so the lines of the second run of a pair wait here. */
  readonly held?: string[];
}

export class Lister {
  private readonly style: ListingStyle;
  private readonly runs: Replays<Listed>;
  private isEmpty = true;

  /** `program` is the one that runs, if it is known. Options that do not go together throw a `SelectionError`. */
  constructor(
    private readonly options: ListOptions,
    private readonly limits: Limits,
    private readonly program?: TypedProgram,
    records?: readonly CastRecord[],
  ) {
    this.runs = new Replays((start, isIdentity) => this.begin(start, isIdentity), records);
    this.style = styleOf(options);
  }

  /** Takes the next line that the checker has passed. */
  take(line: Line): string[] {
    const { format, side, to = Infinity, standalone = false } = this.options;
    if ('format' in line) {
      if (line.kind === 'pair' && format === 'terms' && side === undefined)
        throw new SelectionError('a paired trace holds two runs: choose one with --side');
      if (line.kind !== 'pair' && side !== undefined)
        throw new SelectionError('only a paired trace has sides');
      this.runs.take(line);
      return format === 'latex' ? latexOpening(standalone) : [];
    }
    if (!('start' in line || 'rule' in line) || (side ?? line.side) !== line.side) return [];
    if ('rule' in line && line.step > to) return [];
    const lines = this.listed(line);
    const { held } = this.runs.of(line) as Listed;
    this.isEmpty &&= lines.length === 0;
    if (held === undefined) return lines;
    for (const text of lines) held.push(text);
    return [];
  }

  /** The last lines, however the run has ended. */
  end(): string[] {
    const { format, standalone = false } = this.options;
    const lines = this.runs.all.flatMap(({ held = [], listing }) => held.concat(listing.end?.() ?? []));
    if (format !== 'latex' || this.runs.header === undefined) return lines;
    return lines.concat(latexClosing(standalone, this.isEmpty && lines.length === 0));
  }

  private listed(line: Line & Pick<Start, 'side'>): string[] {
    const { from = 0, rules, label } = this.options;
    const step = this.runs.take(line);
    if ('start' in line) {
      const { listing, replay } = this.runs.of(line) as Listed;
      const isChosen = from <= (line.skipped ?? 0) && rules === undefined && label === undefined;
      return isChosen ? listing.start(line, replay.focus) : [];
    }
    if (step === undefined) return [];
    const { replay, visibility, functionNames, listing } = step.run;
    const routine = visibility.follow(step.line, step);
    functionNames?.follow(step.line.rule, step);
    if (step.line.step < from) return [];
    const isChosen =
      rules?.includes(step.line.rule) !== false &&
      (label === undefined || concerns(label, castsOf(step.line, replay.casts), step.result));
    if (isChosen && routine === undefined) return listing.step(step.line, step);
    listing.skip?.(step, isChosen ? routine : undefined);
    return [];
  }

  private begin(start: Start, isIdentity?: IdentityTest): Listed {
    const { style, limits } = this;
    const { format, hideIdentities } = this.options;
    const replay = new NamedReplay(start, limits, this.program, isIdentity);
    const visibility = new Visibility(
      style.isBrief ? 'routine' : hideIdentities === true ? 'identities' : 'nothing',
    );
    if (format === 'terms') {
      const terms = new WholeTerms(limits, hideIdentities === true ? underIdentities : (term) => term);
      const now = (step?: number): string[] => [terms.print(replay.term(), step)];
      return { replay, visibility, listing: { start: () => now(), step: ({ step }) => now(step) } };
    }
    const functionNames = new FunctionNames(visibility, replay.variables);
    const printer = new TermPrinter(visibility, format === 'latex' ? ON_PAPER : AS_TEXT, functionNames);
    const listing = new (format === 'latex' ? LatexChain : TextListing)(printer, style, start.side);
    return {
      replay,
      visibility,
      functionNames,
      listing,
      held: format === 'latex' && this.runs.all.length > 0 ? [] : undefined,
    };
  }
}
