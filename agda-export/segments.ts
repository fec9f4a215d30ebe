/**
 * The theorem about a run. A long run is cut into segments, each a module that Agda can check alone. The theorem
 * then joins them, which Agda allows only where one starts at the very term at which the last one ended.
 */
import { rejected } from '../certificates/fault.js';
import type { Term } from '../certificates/syntax.js';
import { onLine } from './bookkeeping.js';
import { soundnessOf } from './calculi.js';
import { type Segment, startText } from './certificate.js';
import { listText } from './expressions.js';
import { textOf } from './forest.js';
import { refutation, refutedAt } from './refutation.js';
import type { RunReader } from './run-reader.js';
import { agdaNotes, decoded, noJudgementAt, type Passage, type Section } from './section.js';
import { Trees } from './trees.js';

export interface SegmentModule extends Section {
  readonly name: string;
  readonly steps: number;
}

/** The modules that hold the soundness theorem for a run, and the line that brings its consequences into scope. */
function reflection({ header }: RunReader): { imports: string[]; opening: string } {
  const { module, inner } = soundnessOf(header.calculus, header.variant);
  return {
    imports: ['Castcert.Reflection', module],
    opening: `open Castcert.Reflection ${inner}.semantics ${inner}.theorem`,
  };
}

const termText = ({ labels }: RunReader, term: Term): string[] => textOf([new Trees(labels).term(term)]);

/** Whether the steps have a space witness, in Agda's words. */
const witnessed = ({ start }: RunReader): string => `${start.space !== undefined}`;

/** Defines `start`, the start line or else the term after so many steps, and `certificate`, the segment's steps. */
function given(run: RunReader, { first, text }: Segment, before: number): Passage {
  const start =
    before === 0
      ? onLine({ line: run.startLine }, () => startText(run.start, run.replay.program, first, run.labels))
      : termText(run, first);
  return {
    lines: [
      reflection(run).opening,
      ...decoded('start', start),
      ...decoded('certificate', text, 'Certificate'),
    ],
    fault: noJudgementAt,
  };
}

/** The theorem about a run of one segment, with a probe. */
export function wholeRun(run: RunReader, outcome: string): Section {
  const opening = given(run, run.segments[0] as Segment, 0);
  const proof = `to-the-end (start-line start) certificate ${outcome}`;
  const fault: Passage['fault'] = (error) => refutation(run, 0, error);
  const theorem = [
    `theorem : Run start (certificate ∷ []) ${outcome}`,
    `theorem = by-soundness (${proof} refl)`,
  ];
  return {
    imports: reflection(run).imports,
    passages: [opening, { lines: theorem, fault }],
    probe: {
      passages: [opening, { lines: [`found = Castcert.Survey.finding-of (${proof})`], fault }],
      fault: (step, reason) => refutedAt(run, 0, step, reason),
    },
  };
}

/** The modules of a run that has several segments. They are named after `parent`, and each defines `checked`. */
export function segmentModules(run: RunReader, parent: string, outcome: string): SegmentModule[] {
  let done = 0;
  return run.segments.map((segment, at) => {
    const before = done;
    done += segment.steps;
    const from = `(${before === 0 ? 'start-line' : `at-term ${witnessed(run)}`} start) certificate`;
    const lines =
      at === run.segments.length - 1
        ? [`checked = to-the-end ${from} ${outcome} refl`]
        : [
            ...decoded('last', termText(run, segment.last)),
            `checked = up-to ${from} ${witnessed(run)} last refl`,
          ];
    return {
      name: `${parent}.Segment${at + 1}`,
      steps: segment.steps,
      imports: reflection(run).imports,
      passages: [given(run, segment, before), { lines, fault: (error) => refutation(run, before, error) }],
    };
  });
}

/** The theorem about a run, from the modules of its segments. */
export function joinedRun(run: RunReader, modules: readonly SegmentModule[], outcome: string): Section {
  const { imports, opening } = reflection(run);
  let later = 0;
  const joins = [...modules.entries()].reverse().map(([at, { name, steps }]): Passage => {
    const proof = later === 0 ? `${name}.checked` : `join ${name}.checked from-${at + 2} refl refl`;
    const where = run.steps[run.steps.length - later];
    later += steps;
    return {
      lines: [`from-${at + 1} = ${proof}`],
      fault: (error) =>
        rejected('Agda refutes it: a segment does not start at the term at which the last one ended', {
          ...where,
          notes: agdaNotes(error),
        }),
    };
  });
  const certificates = listText(modules.map(({ name }) => `${name}.certificate`));
  const theorem = [
    `theorem : Run ${modules[0]?.name}.start ${certificates} ${outcome}`,
    'theorem = by-soundness from-1',
  ];
  return {
    imports: [...imports, ...modules.map(({ name }) => name)],
    passages: [
      { lines: [opening], fault: noJudgementAt },
      ...joins,
      { lines: theorem, fault: noJudgementAt },
    ],
  };
}
