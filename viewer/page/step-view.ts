/** Draws one step: the term of each run, its source, and the cards beside them. */
import type { CalculusId } from '../../certificates/names.js';
import type { Cast, Term } from '../../certificates/syntax.js';
import type { Explanation } from '../../inspect/blame/explanation.js';
import { sitesOf } from '../../inspect/blame/origins.js';
import type { Hiding, Visibility } from '../../inspect/printing/visibility.js';
import type { Traced } from '../../inspect/blame/traced.js';
import { accountNodes, blameCard } from './blame.js';
import { type Account, blameOf } from './culprit.js';
import { fit } from './derivations.js';
import { card, type Child, el, explained, fill, grouped } from './dom.js';
import { RULES } from './glossary.js';
import { inspect } from './inspector.js';
import { notationKey } from './notation-key.js';
import { outcomeOf } from './overview.js';
import { SourceCard } from './source.js';
import { TermWriter } from './terms.js';
import { isHidden, type Move, type Run, stateAt, type Timeline } from './timeline.js';

/** The places of the casts that a step acts on. */
function sitesActedOn({ line, replayed }: Move): number[] {
  if (replayed === undefined || line.evidence === undefined) return [];
  const { redex } = replayed;
  const head = redex.parts.slice(0, 1) as Term[];
  const acted: Traced[] = line.rule === 'compose' ? [...head, redex] : redex.kind === 'cast' ? [redex] : head;
  return [
    ...new Set(
      acted.flatMap(({ origin, data }) =>
        origin === undefined ? [] : sitesOf({ origin, cast: data as Cast }),
      ),
    ),
  ];
}

/** If the user goes to a hidden step, less is hidden, so that what the step acts on is visible. */
function visibilityFor(run: Run, move: Move | undefined, hiding: Hiding): Visibility {
  if (move?.run !== run) return run.visibilities[hiding];
  if (move.refused === true) return run.visibilities.nothing;
  return run.visibilities[
    !isHidden(move, hiding) ? hiding : move.routine === 'identity' ? 'nothing' : 'identities'
  ];
}

function termCard(timeline: Timeline, run: Run, position: number, writer: TermWriter): HTMLElement {
  const move = timeline.moves[position - 1];
  const { step, context, focus } = stateAt(timeline, run, position);
  if (move?.run !== run) {
    const title = step === run.skipped ? 'The first term' : `After step ${grouped(step)}`;
    return card(
      move === undefined ? 'step' : 'step waiting',
      title,
      move === undefined &&
        run.replay.program !== null &&
        el('p', 'note meaning', 'This is the program with its casts inserted. Step on with the arrows.'),
      writer.block(context, focus),
      writer.definitions(),
    );
  }
  const { line, replayed, refused } = move;
  const verdict = refused && timeline.trace.report.verdict;
  const title = `Step ${grouped(line.step)} · ${line.rule}${verdict ? ` · ${verdict}` : ''}`;
  const body: Child[] =
    replayed === undefined
      ? [
          writer.block(context, focus),
          el('p', 'note', 'This is the term before the step, which does not fit it.'),
        ]
      : [
          !refused && el('p', 'note meaning', RULES[line.rule]),
          el('div', 'before', writer.block(replayed.context, replayed.redex, 'redex')),
          el(
            'div',
            'arrow',
            explained(
              el('span', '', refused ? 'is claimed to reduce to' : 'reduces to'),
              'The step rewrites the highlighted part above, which is called the redex, to the highlighted part below.',
            ),
          ),
          el(
            'div',
            replayed.result.kind === 'blame' ? 'after blamed' : 'after',
            writer.block(replayed.context, replayed.result, 'result'),
          ),
        ];
  return card(refused ? 'step refused' : 'step', title, ...body, writer.definitions());
}

/** The pixels of a card that its term cannot use, and the least that a term is laid out in. */
const [MARGINS, NARROWEST] = [52, 220];

/** Which side of a paired trace a run is, with its outcome. */
function sideHeading({ trace }: Timeline, { side }: Run): Child {
  if (side === undefined) return null;
  const outcome = outcomeOf(trace.report[side]);
  const [title, gloss] =
    side === 'less' ? ['Less precise', 'more types are ?'] : ['More precise', 'fewer types are ?'];
  return el('h2', 'side', title, el('span', 'about', ` (${gloss})${outcome && `: ${outcome}`}`));
}

/** A blame that can be explained. */
export interface Failure {
  readonly run: Run;
  readonly explanation: Explanation;
  readonly account: Account;
  /** Scrolls the explanation into view. */
  readonly reveal: () => void;
}

export class StepView {
  readonly element: HTMLElement;
  /** The blame of the first run that has one to explain. */
  failure: Failure | undefined;
  private drawn: { readonly position: number; readonly hiding: Hiding; readonly width: number } | undefined;
  private readonly inspector = el('div', 'inspector');
  private readonly panes: {
    readonly run: Run;
    readonly term: HTMLElement;
    readonly source: SourceCard | null;
  }[];

  /** `goTo` moves to a step of one run. */
  constructor(
    private readonly timeline: Timeline,
    goTo: (step: number, run: Run) => void,
  ) {
    const { runs, moves, trace } = timeline;
    this.panes = runs.map((run) => ({
      run,
      term: el('div', ''),
      source: run.source && new SourceCard(run.source),
    }));
    const blames = this.panes.map(({ run, source }) => {
      const { context, focus } = stateAt(timeline, run, moves.length);
      if (trace.report.verdict === 'rejected' || context !== null) return null;
      const blame = blameOf(trace.report.calculus as CalculusId, focus, run.source);
      if (blame === undefined) return null;
      const { explanation, account } = blame;
      const told = accountNodes(account, ({ site }) => source?.reveal([site]));
      const card = blameCard(explanation, told, run.side, (step) => goTo(step, run));
      const reveal = (): void => {
        card.scrollIntoView();
        Object.assign(card, { tabIndex: -1 }).focus({ preventScroll: true });
      };
      this.failure ??= { run, explanation, account, reveal };
      return card;
    });
    const columns = this.panes.map(({ run, term, source }) =>
      el(
        'div',
        'pane',
        sideHeading(timeline, run),
        term,
        runs.length === 1 && notationKey(),
        source?.element,
      ),
    );
    this.element = el(
      'div',
      runs.length > 1 ? 'stage paired' : 'stage',
      ...columns,
      runs.length > 1 && notationKey(),
      this.inspector,
      ...blames,
    );
  }

  /** Lays the terms out again, if the page has changed its width. */
  relayout(): void {
    const { drawn } = this;
    if (drawn !== undefined && drawn.width !== this.width) this.draw(drawn.position, drawn.hiding);
  }

  draw(position: number, hiding: Hiding): void {
    const [move, { width }] = [this.timeline.moves[position - 1], this];
    this.drawn = { position, hiding, width };
    for (const { run, term, source } of this.panes) {
      const locate = source === null ? undefined : (sites: readonly number[]) => source.reveal(sites);
      const writer = new TermWriter(visibilityFor(run, move, hiding), run.functionNames, width, locate);
      fill(term, termCard(this.timeline, run, position, writer));
      source?.mark(move?.run === run ? sitesActedOn(move) : []);
    }
    fill(this.inspector, ...inspect(this.timeline, move));
    this.inspector.querySelectorAll('.figure').forEach(fit);
  }

  private get width(): number {
    return Math.max(NARROWEST, (this.panes[0]?.term.clientWidth ?? 0) - MARGINS);
  }
}
