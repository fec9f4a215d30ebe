/** The cards beside a step, which show its rule, its cast evidence and the witnesses. */
import { CALCULUS_TABLE } from '../../calculi/casts/table.js';
import type { Header } from '../../certificates/lines.js';
import { type CalculusId, isBuiltIn } from '../../certificates/names.js';
import { showLabel } from '../../certificates/notation.js';
import { type Context, plugAll } from '../../certificates/replay.js';
import type { Term } from '../../certificates/syntax.js';
import { evidenceLines } from '../../inspect/listing/evidence.js';
import { consistency, outline, precision, sizeOk, subtyping, tree } from './derivations.js';
import { card, type Child, counted, definitions, el, explained, grouped, prose } from './dom.js';
import { ruleFigure } from './figures.js';
import { HEADINGS } from './glossary.js';
import { relatedAt, type Round } from './precision.js';
import { type Move, type Run, stateAt, type Timeline } from './timeline.js';
import { typing } from './typing.js';
import { castNode } from './words.js';

const note = (...children: Child[]): HTMLElement => el('p', 'note', ...children);

/** A word of the glossary, and what follows it. */
const term = (word: keyof typeof HEADINGS, rest = ''): HTMLElement =>
  explained(el('span', '', word + rest), HEADINGS[word]);

const heading = (word: keyof typeof HEADINGS, rest?: string): HTMLElement => el('h3', '', term(word, rest));

const ofSide = ({ side }: Run): string => (side === undefined ? '' : `, ${side} precise`);

function framesNote(context: Context | null): HTMLElement {
  if (context === null) return note('The step rewrites the whole term.');
  const names: string[] = [];
  for (let frame: Context | null = context; frame !== null && names.length < 6; frame = frame.outer)
    names.push(frame.frame);
  const rest = context.depth > names.length ? ', and so on' : '';
  return note(
    'The step is inside ',
    explained(el('span', '', counted(context.depth, 'frame')), HEADINGS.frames),
    `. From the inside: ${names.join(', ')}${rest}.`,
  );
}

function evidenceCard({ line: { evidence }, casts, refused }: Move): Child {
  const [cast] = casts;
  if (evidence === undefined || cast === undefined) return null;
  const named = casts.map(
    (each, at) => [term(at === 0 ? 'c' : 'd'), el('span', 'math', castNode(each))] as const,
  );
  const derived = refused === undefined && evidence.consistent !== 'no';
  return card(
    'evidence',
    term('Cast evidence', refused && ', as claimed'),
    definitions([
      ...named,
      ...evidenceLines(evidence).map(
        ([word, text]) =>
          [
            word in HEADINGS ? term(word as keyof typeof HEADINGS) : word,
            el('span', '', ...prose(text)),
          ] as const,
      ),
      [term('consistent'), derived ? 'yes, by this derivation' : evidence.consistent],
    ]),
    derived && tree(consistency(cast.source, cast.target)),
  );
}

function safety(run: Run, calculus: CalculusId, move?: Move): Child[] {
  const { safe } = run.start;
  if (safe === undefined) return [];
  const [cast, record] = [move?.casts[0], isBuiltIn(calculus) ? CALCULUS_TABLE[calculus] : {}];
  const listed =
    safe.slice(0, 12).map(showLabel).join(', ') +
    (safe.length > 12 ? `, and ${grouped(safe.length - 12)} more` : '');
  return [
    heading('Blame safety', ofSide(run)),
    note(
      safe.length === 0
        ? 'No label is safe in every cast.'
        : `Safe in every cast, so never blamed: ${listed}.`,
    ),
    cast?.kind === 'cast' &&
      safe.includes(cast.label.slice(1)) &&
      tree(subtyping(cast.source, cast.target, 'criterion' in record && record.criterion === 'UD subtyping')),
  ];
}

function space({ space: witness }: Move['line'] | Run['start'], whole: () => Term): Child[] {
  if (witness === undefined) return [];
  const { size, ideal, real, height } = witness;
  return [
    heading('Size-OK', ', of the whole term'),
    tree(sizeOk(whole()), 1),
    note(
      explained(el('span', '', 'Size'), HEADINGS.sizes),
      ` ${grouped(size)}, ideal size ${grouped(ideal)}, real size ${grouped(real)}, cast height ${height}.`,
    ),
  ];
}

function related(timeline: Timeline, round: Round | undefined): Child[] {
  if (round === undefined) return [];
  const states = timeline.runs.map((run) => stateAt(timeline, run, round.position));
  const [less, more] = states.map(({ context, focus }) => plugAll(context, focus)) as [Term, Term];
  const where = round.above === null ? '' : ' This is the part of the proof that the round changed.';
  return [
    heading('Precision'),
    tree(precision(round.focus, relatedAt(round, [less, more])), 1),
    note(
      `After step ${states[0]?.step} of the less precise run, and step ${states[1]?.step} of the more precise.${where}`,
    ),
  ];
}

const witnesses = (children: Child[]): Child =>
  children.length > 0 && card('witnesses', term('Witnesses'), ...children);

export function inspect(timeline: Timeline, move: Move | undefined): Child[] {
  const { calculus, variant } = timeline.trace.header as Header;
  if (move === undefined) {
    const ofRun = (run: Run): Child[] => [
      ...(run.replay.program === null
        ? []
        : [
            heading('Typing', ofSide(run)),
            note('Each line follows from those that are indented under it, by the rule on its right.'),
            outline(typing(run.first), 3),
          ]),
      ...safety(run, calculus),
      ...space(run.start, () => run.first),
    ];
    return [witnesses([...related(timeline, timeline.firstRound), ...timeline.runs.flatMap(ofRun)])];
  }
  const { run, line, replayed, refused } = move;
  return [
    card(
      'rule',
      term('Rule', refused && ', as claimed'),
      ruleFigure(line.rule, variant),
      replayed && framesNote(replayed.context),
    ),
    evidenceCard(move),
    refused === undefined &&
      replayed !== undefined &&
      witnesses([
        ...related(timeline, move.round),
        ...safety(run, calculus, move),
        ...space(line, () => plugAll(replayed.context, replayed.result)),
      ]),
  ];
}
