/** Reading an adapter file. It is `key = text` lines with no quoting, since templates and patterns are full of quotes and backslashes. */
import { dirname, resolve } from 'node:path';
import { faultOf } from '../../../certificates/fault.js';
import type { Limits } from '../../../certificates/limits.js';
import { PRIMITIVES } from '../../../certificates/names.js';
import { readText } from '../../../io/input.js';
import { UsageError } from '../../../runs/usage.js';
import { LARGEST_BATCH, markerText } from './batch.js';
import {
  type Adapter,
  FORMS,
  groupsOf,
  holesIn,
  OF_POSITIONS,
  type Pattern,
  PATTERNS,
  patternsWith,
  SETTINGS,
  TYPES,
  VALUE_PATTERNS,
} from './keys.js';
import { invisibleIn, slipInPattern, slipInTemplate } from './slips.js';

const SECTIONS = { settings: SETTINGS, forms: FORMS, types: TYPES, output: PATTERNS };
type Section = keyof typeof SECTIONS;

/** The command is for the shell, which has comments of its own. */
const SLIPS = { settings: undefined, forms: slipInTemplate, types: slipInTemplate, output: slipInPattern };

interface Entry {
  readonly section: Section;
  readonly key: string;
  readonly text: string;
  readonly line: number;
}

/** Throws. With no line, the fault is of the whole file. */
type Refuse = (why: string, line?: number) => never;

const shown = (text: string): string => `\`${text.slice(0, 40)}\``;

function entriesOf(text: string, refuse: Refuse): Entry[] {
  const entries: Entry[] = [];
  let section: Section = 'settings';
  for (const [at, written] of text.split('\n').entries()) {
    const [content, line] = [written.trim(), at + 1];
    if (content === '' || content.startsWith('#')) continue;
    const named = (names: object, given: string, what: string): string =>
      Object.keys(names).find((name) => name.toLowerCase() === given.trim().toLowerCase()) ??
      refuse(`${shown(given.trim())} is no ${what}; there are ${Object.keys(names).join(', ')}`, line);
    const equals = content.indexOf('=');
    if (/^\[.*\]$/.test(content)) section = named(SECTIONS, content.slice(1, -1), 'section') as Section;
    else if (equals < 0)
      refuse(`expected \`key = text\`, a [section] or a # comment, found ${shown(content)}`, line);
    else {
      const key = named(SECTIONS[section], content.slice(0, equals), `key of [${section}]`);
      const earlier = entries.find((entry) => entry.section === section && entry.key === key);
      if (earlier !== undefined && section !== 'output')
        refuse(`${key} was given on line ${earlier.line} already`, line);
      if (equals === content.length - 1) refuse(`${key} has nothing after its =`, line);
      const entry = { section, key, text: content.slice(equals + 1).trim(), line };
      const slip = invisibleIn(entry.text) ?? SLIPS[section]?.(entry.text);
      if (slip !== undefined) refuse(slip, line);
      entries.push(entry);
    }
  }
  return entries;
}

function checkTemplate({ section, key, text, line }: Entry, refuse: Refuse): void {
  const [needed = [], optional = []] = ((section === 'forms' ? FORMS : TYPES)[key] ?? '')
    .split('|')
    .map((names) => names.split(' ').filter(Boolean));
  const [holes, allowed] = [holesIn(text), [...needed, ...optional]];
  // A primitive with no hole is a name, which is applied as any function is.
  if (holes.length === 0 && (PRIMITIVES as readonly string[]).includes(key)) return;
  const unknown = holes.find((hole) => !allowed.includes(hole));
  const listed = allowed.map((hole) => `{${hole}}`).join(', ') || 'none';
  if (unknown !== undefined) refuse(`${key} has no hole {${unknown}}; it has ${listed}`, line);
  const missing = needed.find((hole) => !holes.includes(hole));
  if (missing !== undefined) refuse(`the template for ${key} lacks {${missing}}`, line);
  const has = (...some: string[]): boolean => some.every((hole) => holes.includes(hole));
  if (key === 'letrec' && has('function') === has('parameter', 'definition'))
    refuse('the template for letrec needs either {function}, or {parameter} and {definition}', line);
  if (key === 'case' && has('left-type') !== has('right-type'))
    refuse(`the template for case lacks {${has('left-type') ? 'right' : 'left'}-type}`, line);
  // Were a part written twice, the text would double at each level.
  const twice = holes.find(
    (hole, at) => holes.indexOf(hole) < at && !/name|type|label|newline|other|result|parameter/.test(hole),
  );
  if (twice !== undefined) refuse(`the template for ${key} has {${twice}} twice`, line);
}

function checkSetting({ key, text, line }: Entry, refuse: Refuse): void {
  const choices = SETTINGS[key] ?? [];
  if (choices.length > 0 && !choices.includes(text)) refuse(`${key} must be ${choices.join(' or ')}`, line);
  if (key === 'extension' && !/^\.?[\w.+-]{1,40}$/.test(text)) refuse('an extension is such as .ml', line);
  if (key === 'batch' && !(/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= LARGEST_BATCH))
    refuse(`batch must be a whole number from 1 to ${LARGEST_BATCH}`, line);
  const unknown = holesIn(text).find(
    (hole) => hole !== 'file' && hole !== 'here' && !text.includes(`\${${hole}}`),
  );
  if (unknown !== undefined)
    refuse(
      `a command has only {file} and {here}, not {${unknown}}: a program goes in a file or on standard input`,
      line,
    );
}

function patternOf({ key, text, line }: Entry, refuse: Refuse): Pattern {
  let regex: RegExp;
  try {
    regex = new RegExp(text, 'm');
  } catch (error) {
    return refuse(`the pattern for ${key} is wrong: ${(error as Error).message.split(': ').at(-1)}`, line);
  }
  const [groups, allowed = []] = [groupsOf(regex), PATTERNS[key]];
  const unknown = groups.find((group) => !allowed.includes(group));
  if (unknown !== undefined)
    refuse(`${key} has no group ${unknown}; it has ${allowed.join(', ') || 'none'}`, line);
  if (regex.test('')) refuse(`the pattern for ${key} matches when there is no output at all`, line);
  if (key === 'type' && groups.length === 0) refuse('the pattern for type needs a group (?<type>…)', line);
  if (!groups.includes('column') && groups.some((group) => group === 'line' || group === 'end'))
    refuse('a position needs a group (?<column>…)', line);
  // A group with no name looks as if it were compared.
  const captures = (new RegExp(`${text}|`).exec('')?.length ?? 1) - 1;
  if (allowed.includes('value') && groups.length === 0 && captures > 0)
    refuse(`write (?<value>…) for the group that holds the ${key}, and (?:…) for any other`, line);
  return { name: key, regex, line };
}

/** One that is to test `typesOnly` need not read the outcomes of runs. */
export function parseAdapter(text: string, path: string, typesOnly = false): Adapter {
  const refuse: Refuse = (why, line) => {
    throw new UsageError(`${path}${line === undefined ? '' : `:${line}`}: ${why}`);
  };
  const entries = entriesOf(text, refuse);
  const within = (section: Section): Entry[] => entries.filter((entry) => entry.section === section);
  const find = (section: Section, key: string): Entry | undefined =>
    within(section).find((entry) => entry.key === key);
  const table = (section: Section): Map<string, string> =>
    new Map(within(section).map(({ key, text }) => [key, text]));
  for (const entry of within('settings')) checkSetting(entry, refuse);
  for (const entry of [...within('forms'), ...within('types')]) checkTemplate(entry, refuse);
  const patterns = within('output').map((entry) => patternOf(entry, refuse));

  const required = {
    settings: ['command'],
    forms: ['lam', 'app'],
    types: ['?', 'fun'],
    output: typesOnly ? [] : ['blame'],
  };
  for (const [section, keys] of Object.entries(required))
    for (const key of keys) if (!find(section as Section, key)) refuse(`${key} is missing from [${section}]`);
  const accepting = [...(typesOnly ? ['well-typed', 'type'] : []), ...VALUE_PATTERNS];
  if (!accepting.some((key) => find('output', key)))
    refuse(
      `[output] has no pattern for ${typesOnly ? 'a well-typed program' : 'a value'}: ${accepting.join(', ')}`,
    );
  const hasGroup = (group: string): boolean => patternsWith({ patterns }, group).length > 0;
  const idle = (entry: Entry | undefined, why: string): void =>
    entry && refuse(`${entry.key} has no effect: ${why}`, entry.line);
  if (!hasGroup('column'))
    for (const key of OF_POSITIONS) idle(find('settings', key), 'blame has no group (?<column>…)');
  if (!holesIn(find('settings', 'command')?.text ?? '').includes('file'))
    idle(find('settings', 'extension'), 'the command has no {file}');
  if (find('forms', 'nat')) idle(find('forms', 'zero'), 'nat writes every natural number');
  if (hasGroup('label') && !within('forms').some((entry) => holesIn(entry.text).includes('label')))
    refuse('blame has a group (?<label>…), but no template writes a {label}', find('output', 'blame')?.line);
  const adapter = {
    path,
    folder: resolve(dirname(path)),
    settings: table('settings'),
    forms: table('forms'),
    types: table('types'),
    patterns,
  };
  const readsNumbers = patternsWith(adapter, 'value').some(({ name }) => name === 'number');
  if (!readsNumbers || markerText(0, adapter) === undefined)
    idle(
      find('settings', 'batch'),
      'programs are told apart by numbers, so it needs a template for int and a pattern that reads a number',
    );
  return adapter;
}

/** A file that is wrong throws a `RangeError` that names its line, and one that cannot be read an `AccessError`. */
export async function readAdapter(path: string, limits: Limits, typesOnly = false): Promise<Adapter> {
  if (path === '' || path === '-') throw new UsageError('--adapter takes the path of a file');
  const text = await readText(path, limits).catch((error: unknown) => {
    throw new UsageError(`${path}: ${faultOf(error).message}`);
  });
  return parseAdapter(text, path, typesOnly);
}
