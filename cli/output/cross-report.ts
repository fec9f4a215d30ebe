/** The report of `cross`, in words. */
import { PRIMITIVES } from '../../certificates/names.js';
import { grouped } from '../../certificates/notation.js';
import type { Convention } from '../../oracle/cross/adapter/positions.js';
import type { CrossReport } from '../../oracle/cross/cross.js';
import type { Exchange } from '../../oracle/cross/implementation.js';
import type { Detail } from '../../oracle/cross/keys.js';
import { excerpt, isFailure } from '../../oracle/cross/reply.js';
import type { Origin } from '../../oracle/cross/trials.js';
import { DEFINITIONS, type Feature } from '../../oracle/generate/forms.js';
import { answerText, expectedText, findingsLines, oneLine, rows } from './cross-findings.js';
import { counted, recordLines } from './reporting.js';
import { paint, plain } from './terminal.js';

export function exchangeLines({ request, output, answer }: Exchange): string[] {
  const block = (heading: string, text: string): string[] => [
    heading,
    ...(text.trimEnd() || '(nothing)').split('\n').map((line) => `  ${line}`),
  ];
  return [
    ...block('request', request),
    ...block('raw reply', output),
    ...block('read as', isFailure(answer) ? `${answer.failure}: ${answer.message}` : answerText(answer)),
    '',
  ].map(plain);
}

/** A failure that is of the same kind as a finding is shown there, shrunk. */
const failureLines = ({ failures, findings }: CrossReport): string[] =>
  failures
    .filter(({ failure }) => !findings.some(({ kind }) => kind === failure))
    .slice(0, 5)
    .flatMap(({ name, failure, message, source, expected }) => [
      `${name ?? 'at the end'}: ${failure}: ${message}`,
      ...rows(
        ['program', source && excerpt(oneLine(source))],
        ['expected', expected && expectedText(expected, false)],
      ),
    ]);

const missingKeyLines = ({ missingKeys = [] }: CrossReport): string[] =>
  missingKeys.flatMap(({ key, demandedBy, name, source, got }) => [
    `${name}: the reply has no ${key}, which ${demandedBy} asks for`,
    ...rows(['program', excerpt(oneLine(source))], ['got', answerText(got)]),
  ]);

function rolesText(roles: NonNullable<Convention['roles']>): string {
  const [first, ...others] = new Set(Object.values(roles));
  if (others.length === 0) return `the ${first}`;
  return Object.entries(roles)
    .map(([hole, role]) => `the ${role} if {${hole}} is cast`)
    .join(', and ');
}

const WITHOUT_POSITIONS =
  'to compare outcomes without positions, take the groups line, column and end out of the pattern for blame';

/** The forms with one convention share a line. Of those with none, one is shown. */
function positionLines({ positions = [] }: CrossReport): string[] {
  const forms = new Map<string, string[]>();
  for (const { form, roles } of positions)
    if (roles !== undefined) forms.set(rolesText(roles), [...(forms.get(rolesText(roles)) ?? []), form]);
  const unfit = positions.filter(({ roles }) => roles === undefined);
  const shown = unfit.find(({ advice }) => advice !== undefined) ?? unfit[0];
  return [
    ...[...forms].map(([text, names]) => `positions: in ${names.join(', ')}, blame points at ${text}`),
    ...(shown === undefined
      ? []
      : [
          `sites not compared: in ${unfit.map(({ form }) => form).join(', ')}, no convention for positions fits`,
          ...rows(
            ['request', oneLine(shown.request ?? '')],
            [
              'expected',
              `the position of the ${shown.form} that fails, or of its operand: ${shown.expected}`,
            ],
            ['got', shown.got],
            [
              'note',
              shown.advice === undefined
                ? WITHOUT_POSITIONS
                : `it would fit with ${shown.advice} in the adapter`,
            ],
          ),
        ]),
  ];
}

/** Either `primitives`, for them all, or the single ones. */
function featureText(features: readonly Feature[]): string {
  const all = PRIMITIVES.every((name) => features.includes(name));
  const implied: readonly Feature[] = all ? PRIMITIVES : ['primitives'];
  return features.filter((feature) => !implied.includes(feature)).join(', ');
}

function fragmentLines({ fragment, origins, compared }: CrossReport): string[] {
  if (fragment === undefined || compared === 0) return [];
  const words: Record<Origin, string> = {
    named: 'named',
    suite: 'of the suite',
    aimed: 'aimed at common mistakes',
    small: `small (up to ${fragment.enumerated} constructs)`,
    large: 'large',
    random: 'random',
    'ill-typed': 'ill typed',
  };
  const parts = Object.entries(origins).map(
    ([origin, count]) => `${grouped(count)} ${words[origin as Origin]}`,
  );
  const whole = fragment.without.length === 0;
  return [
    `fragment: ${whole ? ['the whole language', ...DEFINITIONS.filter((form) => fragment.with.includes(form))].join(', ') : ['functions', '?', featureText(fragment.with)].filter(Boolean).join(', ')}`,
    ...(whole ? [] : [`declined or left out: ${featureText(fragment.without)}`]),
    `compared: ${parts.join(', ')}`,
  ];
}

function countLines(report: CrossReport): string[] {
  const apart = [
    [report.declined, 'declined'],
    [report.failed, 'with no usable reply'],
    [report.outOfFuel, 'not sent (our run is out of fuel or past a limit)'],
    [report.untried, 'not tried (the implementation never replied)'],
  ] as const;
  const counts = apart.flatMap(([count, what]) => (count === 0 ? [] : [`, ${grouped(count)} ${what}`]));
  return [
    ...(report.cutShort === undefined ? [] : [`stopped early: ${report.cutShort}`]),
    `${counted(report.programs, 'program')}: ${grouped(report.compared)} compared${counts.join('')}`,
    ...Object.entries(report.notCompared).flatMap(([key, count]) =>
      count === 0 ? [] : `not compared: "${key}", left out of ${grouped(count)} of the replies`,
    ),
    ...(report.unusedTypePattern === undefined
      ? []
      : [
          `not compared: the type that ${report.unusedTypePattern} reads, without --static or --require type`,
        ]),
  ];
}

/** Of a few named programs, it would only say that they are few. */
function reachLines({ notReached, fragment, origins, compared, typesOnly }: CrossReport): string[] {
  if (compared === 0 || typesOnly || !('suite' in origins || 'random' in origins || 'aimed' in origins))
    return [];
  const { features, passing, failing, rules } = notReached;
  const neither = passing.filter((site) => failing.includes(site));
  const only = (sites: typeof passing): string => sites.filter((site) => !neither.includes(site)).join(', ');
  const gaps = [
    ['features', featureText(features.filter((feature) => fragment?.without.includes(feature) !== true))],
    ['casts that pass or fail', neither.join(', ')],
    ['casts that pass', only(passing)],
    ['casts that fail', only(failing)],
    ['rules', rules.join(', ')],
  ].filter(([, missed]) => missed !== '');
  return gaps.length === 0
    ? ['reached: every rule, and a cast that passes and one that fails at every kind of site']
    : gaps.map(([what, missed]) => `not reached: ${what}: ${missed}`);
}

export const listed = (words: readonly string[]): string =>
  words.length === 1 ? `${words[0]} alone` : `${words.slice(0, -1).join(', ')} and ${words.at(-1)}`;

/** How many programs, and which keys, an agreement rests on. */
function grounds({ compared, declined, keys, notCompared, typesOnly }: CrossReport): string {
  const some = (Object.entries(notCompared) as [Detail, number][]).flatMap(([key, without]) => {
    const count = keys[key] ?? 0;
    return count === 0
      ? []
      : `${key}${without === 0 ? '' : ` (in ${grouped(count)} of ${grouped(count + without)})`}`;
  });
  const all = [typesOnly ? 'acceptance' : 'outcome', ...(keys.kind > 0 ? ['kind of value'] : []), ...some];
  const by = listed(all);
  return `on ${counted(compared, 'program')}${declined === 0 ? '' : ` (it declined ${grouped(declined)})`}, by ${by}`;
}

/** Which programs were compared, and what they reached. */
export const coverageLines = (report: CrossReport): string[] => [
  ...fragmentLines(report),
  ...countLines(report),
  ...reachLines(report),
];

export function verdictLine({ verdict, error, cutShort }: CrossReport, agreement: string): string {
  const colour = ({ accepted: 'green', incomplete: 'yellow', rejected: 'red' } as const)[verdict];
  const until = cutShort === undefined ? '' : `, until ${cutShort}`;
  const why =
    error?.code === 'not-checked' && cutShort !== undefined && !error.message.includes(cutShort)
      ? `, since ${cutShort}`
      : '';
  return `${paint(colour, verdict)}: ${plain(error === undefined ? agreement + until : error.message + why)}`;
}

export function crossLines(report: CrossReport): string[] {
  const { agrees, typesOnly } = report;
  return [
    ...[
      ...failureLines(report),
      ...findingsLines(report),
      ...missingKeyLines(report),
      ...positionLines(report),
      ...coverageLines(report),
      ...recordLines([{ ...report, calculus: report.nearest ?? report.calculus }]),
      ...(agrees.length > 1 ? [`no outcome that was compared tells ${agrees.join(', ')} apart`] : []),
    ].map(plain),
    verdictLine(
      report,
      `the implementation agrees with ${typesOnly ? 'the typing rules' : agrees.join(', ')} ${grounds(report)}`,
    ),
  ];
}
