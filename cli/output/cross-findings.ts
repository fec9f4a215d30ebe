/** The findings of `cross`, in words. */
import type { CalculusId } from '../../certificates/names.js';
import { grouped } from '../../certificates/notation.js';
import type { Behaviour } from '../../oracle/cross/behaviour.js';
import { type Expected, SYMPTOMS } from '../../oracle/cross/compare.js';
import type { CrossReport } from '../../oracle/cross/cross.js';
import type { Finding } from '../../oracle/cross/findings.js';
import { type Answer, excerpt } from '../../oracle/cross/reply.js';
import { programOf } from '../../oracle/cross/save.js';
import { counted, outcomeText } from './reporting.js';

export const oneLine = (source: string): string => source.trim().replaceAll('\n', ' ⏎ ');

export const rows = (...all: readonly (readonly [string, string | undefined])[]): string[] =>
  all.flatMap(([heading, text]) => (text === undefined ? [] : [`  ${heading.padEnd(8)}  ${text}`]));

export function answerText({
  outcome,
  value,
  kind,
  label,
  labels,
  complemented,
  type,
  message,
  steps,
  isEndless,
}: Answer): string {
  const typed = type === undefined ? '' : ` : ${excerpt(type)}`;
  if (outcome === 'value')
    return excerpt(value ?? (kind === undefined ? 'a value' : `a value of the kind ${kind}`)) + typed;
  if (outcome === 'well-typed') return `well-typed${typed}`;
  if (isEndless === true) return `no outcome in ${grouped(steps ?? 0)} steps`;
  if (outcome !== 'blame') return `${outcome}${message === undefined ? '' : `: ${message}`}`;
  const whom =
    labels === undefined ? label && outcomeText({ outcome, label }) : `blame ${labels.join(' or ') || label}`;
  return `${excerpt(whom ?? 'blame')}${complemented === true ? ' (complemented)' : ''}${typed}`;
}

export function expectedText(expected: Expected, withType: boolean): string {
  const { typeError, outcome, type, steps = 0 } = expected;
  if (typeError !== undefined) return `ill-typed: ${typeError}`;
  if (outcome === 'out-of-fuel') return `no outcome in ${grouped(steps)} steps`;
  return `${outcome === undefined ? 'well-typed' : excerpt(outcomeText(expected))}${withType ? ` : ${type}` : ''}`;
}

const shownText = (source: string, { nodes }: Finding): string =>
  nodes > 100 ? excerpt(oneLine(source)) : oneLine(source);

export const programText = (finding: Finding): string => shownText(programOf(finding), finding);

export const savedRows = ({ file, trace, command }: Finding): string[] =>
  rows(['saved', file && trace ? `${file}, with the checked trace ${trace}` : file], ['repeat', command]);

/** An ascription stands for an application, so the two are one kind of site. */
const ON_AN_ARGUMENT = 'the cast of an ascription or on an argument';

const MIXED_BRANCHES =
  'implementations differ on the type of branches that differ; if yours does by design, give --without mixed-branches';

const SHARED_POSITION = 'the position that you blamed belongs to each of those sites';

const NOT_REPEATED =
  'the two replies differ. If runs of your command share a file or other state, try --jobs 1; with --impl, a reply may depend on earlier requests';

const NOTES: Readonly<Partial<Record<Finding['kind'], string>>> = {
  'gives-up': 'our run ends soon, so your implementation loops or has too little fuel',
  'declines-by-outcome':
    'the second program contains the first. If you lack a feature, decline it wherever it stands, or give --without',
};

const repeatRows = ({ again }: Finding): string[] =>
  again === undefined ? [] : rows(['again', answerText(again)], ['note', NOT_REPEATED]);

function findingLines(finding: Finding): string[] {
  const { kind, count, uses, site, expected, got, twin, request } = finding;
  const sent = request && shownText(request, finding);
  const clues = [
    ...(site === undefined
      ? []
      : [`${site === 'argument' ? ON_AN_ARGUMENT : `the ${site} cast`} should fail`]),
    ...(uses.length === 0 ? [] : [`it uses ${uses.join(', ')}`]),
  ];
  return [
    `${SYMPTOMS[kind]}, on ${counted(count, 'program')}${clues.length === 0 ? '' : ` (${clues.join('; ')})`}`,
    ...rows(
      ['program', programText(finding)],
      ['sent as', sent === programText(finding) ? undefined : sent],
      ['expected', expectedText(expected, got.type !== undefined)],
      ['got', ['crash', 'hang', 'rubbish'].includes(kind) ? got.message : answerText(got)],
    ),
    ...repeatRows(finding),
    ...rows(['but runs', twin && excerpt(oneLine(twin.source))], ['and got', twin && answerText(twin.got)]),
    ...rows(
      ['note', NOTES[kind]],
      ['note', uses.includes('mixed-branches') ? MIXED_BRANCHES : undefined],
      ['note', (got.labels?.length ?? 0) > 1 ? SHARED_POSITION : undefined],
    ),
    ...savedRows(finding),
  ];
}

/** The aspects that are known of both, and differ. */
const differences = (ours: Behaviour = {}, theirs: Behaviour = {}): (keyof Behaviour)[] =>
  (Object.keys(ours) as (keyof Behaviour)[]).filter(
    (aspect) => (theirs[aspect] ?? ours[aspect]) !== ours[aspect],
  );

/** What the other calculi that a program rules out would have given, and how they are unlike the implementation. */
function otherLines(others: readonly Finding[], shown: Finding, { behaviour }: CrossReport): string[] {
  const calculi = new Map<string, CalculusId[]>();
  for (const { calculus, expected } of others) {
    const theirs = behaviour?.calculi[calculus];
    const words = differences(behaviour?.implementation, theirs).map((aspect) =>
      theirs?.[aspect]?.replace(/ \(.*/, ''),
    );
    const text = expectedText(expected, false);
    const isSame = !others.includes(shown) && text === expectedText(shown.expected, false);
    const key = isSame
      ? 'the same is expected'
      : `${text}${words.length === 0 ? '' : ` [${words.join(', ')}]`}`;
    calculi.set(key, [...(calculi.get(key) ?? []), calculus]);
  }
  return [...calculi].map(([text, ids]) => `  in ${ids.join(', ')}: ${text}`);
}

function behaviourLines({ behaviour, nearest, agrees, calculus }: CrossReport): string[] {
  if (behaviour === undefined || nearest === undefined) return [];
  const [own, theirs] = [behaviour.implementation, behaviour.calculi[nearest]];
  const evidence = (aspect: keyof Behaviour): string[] =>
    (behaviour.evidence[aspect] ?? []).map(({ source, got }) => `    ${source}  gives  ${answerText(got)}`);
  const contrast = (aspect: keyof Behaviour): string =>
    `it is ${own[aspect]}, but ${nearest} is ${theirs?.[aspect]}`;
  if (calculus !== 'identify')
    return differences(own, theirs).flatMap((aspect) => [contrast(aspect), ...evidence(aspect)]);
  const contrasts = differences(own, theirs).map(contrast);
  const description = (Object.keys(own) as (keyof Behaviour)[]).flatMap((aspect) => [
    `  ${own[aspect]}`,
    ...evidence(aspect),
  ]);
  return [
    ...(description.length === 0 ? [] : ['the implementation is', ...description]),
    ...(agrees.length > 0 ? [] : [`the nearest calculus is ${nearest}`]),
    ...(agrees.length > 0 || contrasts.length > 0
      ? contrasts
      : [`its replies show no other design than that of ${nearest}, so what was found may be faults`]),
  ];
}

export function findingsLines(report: CrossReport): string[] {
  const { findings, nearest, disagreed } = report;
  const count = (id: CalculusId): number => disagreed[id] ?? 0;
  // If nothing was compared, no calculus is the nearest, and every finding is a program that it gave up on.
  const own = findings.filter(({ calculus }) => calculus === (nearest ?? calculus));
  // Each program is shown once, with all the calculi that it rules out.
  const others = (shown: Finding): Finding[] =>
    findings.filter((finding) => finding.source === shown.source && !own.includes(finding));
  const refutations = findings.filter(
    ({ source }, at) =>
      !own.some((finding) => finding.source === source) &&
      findings.findIndex((finding) => finding.source === source) === at,
  );
  return [
    ...refutations.flatMap((finding) => [
      `rules out ${others(finding)
        .map(({ calculus }) => calculus)
        .join(', ')}`,
      ...rows(['program', programText(finding)], ['got', answerText(finding.got)]),
      ...otherLines(others(finding), finding, report),
      ...repeatRows(finding),
      '',
    ]),
    ...(nearest !== undefined && count(nearest) > 0
      ? [
          `disagrees with ${report.typesOnly ? 'the typing rules' : nearest} on ${counted(count(nearest), 'program')}`,
          '',
        ]
      : []),
    ...own.flatMap((finding) => [
      ...findingLines(finding),
      ...otherLines(others(finding), finding, report),
      '',
    ]),
    ...behaviourLines(report),
  ];
}
