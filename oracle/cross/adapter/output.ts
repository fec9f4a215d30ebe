/** What an implementation printed, as an answer. */
import type { Ending } from '../../../io/child.js';
import { lastWords, runtimeFaultsIn, withoutFrames } from '../crash-reports.js';
import { type Answer, excerpt, type Failure, type ValueKind } from '../reply.js';
import { type Adapter, VALUE_PATTERNS } from './keys.js';
import { isAtom, type Match, matchesIn, overlap } from './matches.js';
import type { Reading } from './reading.js';
import { refuseSlipShownBy } from './slips.js';

/** A shell gives these for a program that could not be started, or that a signal ended. */
export const FIRST_CRASH_CODE = 126;

type Value = Pick<Answer, 'kind' | 'value'>;

/** The values of which the pattern's name says all. */
const EXACT: Readonly<Record<string, Value>> = {
  true: { value: 'true' },
  false: { value: 'false' },
  unit: { value: '()' },
  function: { value: '<fun>' },
};

/** `~3`, `(- 3)` and `+3` are numbers as some languages print them. */
const ourNumeral = (printed: string): string =>
  printed.replace(/^[\s(+]+|[\s)]+$/g, '').replace(/^[-~−][\s(]*/, '-');

function valueOf({ pattern: { name }, groups: { value } }: Match): Value {
  if (name === 'value') return { value };
  return EXACT[name] ?? { kind: name as ValueKind, value: value && ourNumeral(value) };
}

/** Whether `later` says more of the value than `first`, and nothing else. */
function refines(later: Match, first: Match): boolean {
  const [name, other] = [first.pattern.name, later.pattern.name];
  if (name === 'boolean') return other === 'true' || other === 'false';
  if (valueOf(first).value !== undefined) return false;
  return name === other ? valueOf(later).value !== undefined : name === 'value';
}

/**
 * Whether `first` suppresses a later match. It does if they overlap, unless they are numbers or booleans that start at
 * the same place and end at different ones: those are two replies on one line.
 */
const hides = (first: Match, later: Match): boolean =>
  overlap(first, later) &&
  !(
    isAtom(first) &&
    isAtom(later) &&
    first.start === later.start &&
    first.end !== later.end &&
    first.pattern.name !== later.pattern.name
  );

/** Where several patterns match one line, the first counts, unless a later one says more. Each of its matches counts. */
function firstOnEachLine(matches: readonly Match[], saysMore: typeof refines = () => false): Match[] {
  const byPattern = [...new Set(matches.map(({ pattern }) => pattern))].map((pattern) =>
    matches.filter((match) => match.pattern === pattern),
  );
  return byPattern.reduce((kept, own) => {
    const firsts = kept.filter(
      (first) => !own.some((later) => overlap(first, later) && saysMore(later, first)),
    );
    return [...firsts, ...own.filter((later) => !firsts.some((first) => hides(first, later)))];
  }, []);
}

/** The output says two things that cannot both be the outcome. */
class Ambiguous extends Error {}

/** The one thing that `read` finds in the matches, if it finds any. */
function only<T>(
  what: string,
  matches: readonly Match[],
  read: (match: Match) => T | undefined,
): T | undefined {
  const [first, ...others] = matches.filter((match) => read(match) !== undefined);
  const key = (match: Match): string => JSON.stringify(read(match));
  const other = first && others.find((match) => key(match) !== key(first));
  if (first === undefined || other === undefined) return first && read(first);
  const [one, two] = [first, other].map(({ pattern }) => `${pattern.name} (line ${pattern.line})`);
  throw new Ambiguous(
    `its output has two different ${what}, by the ${one === two ? `pattern for ${one}` : `patterns for ${one} and ${two}`}`,
  );
}

/** Each detail is taken from whichever match has it, so no line of the adapter or of the output hides another. */
function blameOf(matches: readonly Match[]): Omit<Reading, 'outcome'> {
  const having = (group: string): Match[] => firstOnEachLine(matches.filter(({ groups }) => groups[group]));
  const label = only('labels', having('label'), ({ groups }) => groups.label);
  const position = only('positions', having('column'), ({ groups: { line, column = '', end } }) => ({
    line,
    column,
    end,
  }));
  // A line that names no site, beside one that does, is only a heading.
  const polar = matches.filter(({ groups }) => 'complemented' in groups);
  const naming = polar.filter(({ groups }) => groups.label ?? groups.column ?? groups.complemented);
  const lines = naming.some(({ groups }) => groups.label ?? groups.column) ? naming : polar;
  const complemented = only('polarities', lines, (match) =>
    having('complemented').some((other) => overlap(match, other)),
  );
  return {
    ...(label === undefined ? position && { position } : { label }),
    ...(complemented !== undefined && { complemented }),
  };
}

/** A printed type, with our names for its base types. */
function ourType(printed: string, { types }: Adapter): string {
  const ours = new Map([...types].map(([name, template]) => [template, name]));
  return printed.trim().replace(/->|[\p{L}\d_]+|\S/gu, (word) => ours.get(word) ?? word);
}

const outcomeOf = ({ pattern: { name } }: Match): Answer['outcome'] | 'type' =>
  VALUE_PATTERNS.includes(name) ? 'value' : (name as Answer['outcome'] | 'type');

/** Whether the pattern contains the runtime's error text. If it does, that text is not treated as a crash. */
const spellsOut = ({ pattern }: Match, fault: string): boolean =>
  pattern.regex.source
    .replace(/\[(\w)\w\]/g, '$1')
    .replaceAll('\\', '')
    .toLowerCase()
    .includes(fault.toLowerCase());

function crashIn(output: string, { code, how }: Ending, matches: readonly Match[]): string | undefined {
  const outcomes = matches.map(outcomeOf);
  if (code === null) return `it ${how}`;
  if (code >= FIRST_CRASH_CODE)
    return `it ${how}${outcomes.length > 0 ? `, and codes from ${FIRST_CRASH_CODE} up are crashes` : ''}`;
  // Many end with an error code at blame or a type error. None has reason to after a value.
  if (code !== 0 && ['value', 'well-typed'].includes(outcomes[0] ?? 'value')) return `it ${how}`;
  if (outcomes.includes('declined')) return undefined;
  const isMeant = (names: readonly string[]): boolean =>
    names.some((name) => matches.some((match) => spellsOut(match, name)));
  const [fault] = runtimeFaultsIn(output).find((names) => !isMeant(names)) ?? [];
  return fault && `it ${how} after its runtime reported a fault (${fault})`;
}

function readingOf(
  output: string,
  matches: readonly Match[],
  typed: readonly Match[],
  adapter: Adapter,
): Reading {
  const outcome = only('outcomes', matches, outcomeOf) as Answer['outcome'];
  if (outcome !== 'value' && outcome !== 'blame' && outcome !== 'well-typed') {
    const from = Math.min(...matches.slice(0, 100).map(({ rows }) => rows[0]));
    const message = withoutFrames(output.split('\n').slice(from).join('\n'));
    return { outcome, message: excerpt(message.trim().replace(/\s*\n\s*/g, ' | ')) };
  }
  const type = only(
    'types',
    firstOnEachLine(typed),
    ({ groups }) => groups.type && ourType(groups.type, adapter),
  );
  const details =
    outcome === 'value' ? only('values', firstOnEachLine(matches, refines), valueOf) : blameOf(matches);
  return { outcome, ...details, ...(type !== undefined && { type }) };
}

/** A pattern is compared with the others match by match, so output with more matches than this is not read. */
const MOST_MATCHES = 1000;

/**
 * Output is an answer only if all that the patterns match in it says the same. If a slip in a pattern is why none
 * matches, it throws a `RangeError`.
 */
export function readOutput(
  output: string,
  ending: Ending,
  adapter: Adapter,
  typesOnly = false,
): Reading | Failure {
  const found = matchesIn(output, adapter);
  // To a type checker alone, printing a type and no error is accepting the program.
  const accepts = typesOnly && found.every((match) => outcomeOf(match) === 'type');
  const all = accepts
    ? found.flatMap((match) => [match, { ...match, pattern: { ...match.pattern, name: 'well-typed' } }])
    : found;
  const matches = all.filter((match) => outcomeOf(match) !== 'type');
  const said = output.trim() === '' ? ', and wrote nothing' : `: ${lastWords(output)}`;
  const rubbish = (why: string): Failure => ({ failure: 'rubbish', message: `${why}${said}` });
  if (matches.length === 0) refuseSlipShownBy(output, adapter);
  const crash = crashIn(output, ending, matches);
  if (crash !== undefined) return { failure: 'crash', message: `${crash}${said}` };
  if (matches.length === 0) return rubbish('no pattern matches its output');
  if (all.length > MOST_MATCHES)
    return rubbish(`the patterns match its output more than ${MOST_MATCHES} times`);
  try {
    const typed = all.filter((match) => outcomeOf(match) === 'type' && match.groups.type);
    return readingOf(output, matches, typed, adapter);
  } catch (error) {
    if (error instanceof Ambiguous) return rubbish(error.message);
    throw error;
  }
}
