/** Formats the cases of `verify` for CI, as JUnit XML and as GitHub annotations. Text from an input is escaped in both. */
import { basename, dirname, join } from 'node:path';
import { realPathOf } from '../../io/paths.js';
import { gravest } from '../../runs/verdict.js';
import type { Case } from './case.js';
import { failuresOf, groupedBy, noteLines, warningsOf } from './failures.js';
import { nameFrom } from './inputs.js';
import { rejectionText } from './meets-expectations.js';

const unicodeEscape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Without the characters that XML cannot hold, or that could start a line or turn the writing direction. */
const printable = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\uFFFE\uFFFF]/gu, unicodeEscape);

/** Escapes whatever GitHub's runner would take for a workflow command in a log. The escapes are valid in JSON too. */
export const escapeLogCommands = (line: string): string =>
  line.replaceAll('##[', `##${unicodeEscape('[')}`).replace(/^(\s*):(?=:)/, `$1${unicodeEscape(':')}`);

const nameOf = ({ file, calculus, variant }: Case): string =>
  calculus === null ? file : `${file} in ${calculus}${variant === undefined ? '' : ` (${variant})`}`;

function headline({ error }: Case): string {
  const { step, rule, message = '' } = error ?? {};
  return step === undefined ? message : `step ${step}${rule === undefined ? '' : ` (${rule})`}: ${message}`;
}

const details = (each: Case): string[] => [headline(each), ...noteLines(each.error?.notes)];

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

const xml = (text: string): string => printable(text).replace(/[&<>"]/g, (char) => ENTITIES[char] ?? char);

const attributes = (values: Record<string, string | number | undefined>): string =>
  Object.entries(values)
    .map(([key, value]) => (value === undefined ? '' : ` ${key}="${xml(String(value))}"`))
    .join('');

function testCase(each: Case): string {
  const { file, verdict, seconds, error, rejection } = each;
  const open = `    <testcase${attributes({ name: nameOf(each), classname: file, file, line: error?.line, time: seconds.toFixed(3) })}`;
  if (verdict === 'accepted')
    return rejection === undefined
      ? `${open}/>`
      : `${open}>\n      <system-out>as expected, ${xml(rejectionText(rejection))}</system-out>\n    </testcase>`;
  const tag = verdict === 'rejected' ? 'failure' : 'error';
  const body = details(each).map(xml).join('\n');
  return `${open}>\n      <${tag}${attributes({ type: verdict, message: headline(each) })}>${body}</${tag}>\n    </testcase>`;
}

/** What is rejected is a failure, and what is incomplete an error. Nothing is ever "skipped". */
export function junit(cases: readonly Case[], name: string): string {
  const totals = attributes({
    name,
    tests: cases.length,
    failures: cases.filter(({ verdict }) => verdict === 'rejected').length,
    errors: cases.filter(({ verdict }) => verdict === 'incomplete').length,
    time: cases.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(3),
  });
  const lines = [
    `<testsuites${totals}>`,
    `  <testsuite${totals}>`,
    ...cases.map(testCase),
    '  </testsuite>',
    '</testsuites>',
  ];
  return `<?xml version="1.0" encoding="UTF-8"?>\n${lines.join('\n')}\n`;
}

const message = (text: string): string => printable(text).replaceAll('%', '%25');

const property = (text: string): string => message(text).replaceAll(':', '%3A').replaceAll(',', '%2C');

/** GitHub looks a file up from the root of its workspace, wherever the step ran. */
const inWorkspace = (file: string, workspace: string | undefined): string =>
  workspace ? nameFrom(realPathOf(workspace), join(realPathOf(dirname(file)), basename(file))) : file;

/** One workflow command for each warning. */
export const warningAnnotations = (cases: readonly Case[], workspace: string | undefined): string[] =>
  warningsOf(cases).map(
    ({ file, line, column, message: text }) =>
      `::warning file=${property(inWorkspace(file, workspace))},line=${line},col=${column}::${message(text)}`,
  );

/** One workflow command for each file that fails, at its gravest failure, since GitHub shows only ten a step. */
export function annotations(cases: readonly Case[], workspace: string | undefined): string[] {
  const failed = cases.filter(({ verdict }) => verdict !== 'accepted');
  return groupedBy(failed, ({ file }) => file).map((group) => {
    const { verdict, error } = gravest(...group);
    const file = inWorkspace(group[0].file, workspace);
    const [title, failures] =
      group.length === 1 ? [nameOf({ ...group[0], file }), group] : [file, failuresOf(group)];
    const properties = Object.entries({
      file,
      line: error?.line,
      col: error?.column,
      title: `${verdict}: ${title}`,
    });
    const listed = properties.flatMap(([key, value]) =>
      value === undefined ? [] : `${key}=${property(String(value))}`,
    );
    return `::error ${listed.join(',')}::${failures.flatMap(details).map(message).join('%0A')}`;
  });
}
