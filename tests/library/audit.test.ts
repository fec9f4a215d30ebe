import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as C from '../../api/index.js';
import { inProcess, scratch } from '../support/cli.js';

// prettier-ignore
test.each([
  ['-- calculus: ldc\n1', {}, { verdict: 'accepted', calculus: 'ldc' }],
  ['1\n-- calculus: hyper', {}, { verdict: 'accepted', calculus: 'hyper' }],
  ['\uFEFF-- calculus: eda\r\n-- variant: cc\r\n1', {}, { verdict: 'accepted', calculus: 'eda', variant: 'cc' }],
  ['-- calculus: eda\n1', { variant: 'cc' }, { verdict: 'accepted', calculus: 'eda', variant: 'cc' }],
  ['-- calculus: ldc\n1', { calculus: 'eda' }, { verdict: 'accepted', calculus: 'eda' }],
  ['-- calculus: eda\n(1 <Int => ? @a>) <? => Int @b>\n2', {}, { verdict: 'rejected', calculus: 'eda' }],
  ['1\n-- calculus: lcd', {}, { verdict: 'rejected', error: { code: 'malformed-directive', line: 2 } }],
  ['-- calculus ldc\n1', {}, { verdict: 'rejected', error: { code: 'malformed-directive', line: 1 } }],
  ['-- calculus: eda\n-- calculus: edi\n1', {}, { verdict: 'rejected', error: { code: 'malformed-directive', line: 2 } }],
  ['-- calculus: eda\n-- expect: value 1\n--   blame a\n1', {}, { verdict: 'rejected', error: { code: 'malformed-directive', line: 3 } }],
  ['-- calculus: hyper\n-- variant: cc\n1', {}, { verdict: 'rejected', error: { code: 'malformed-directive' } }],
])('the library audits %j with %j as the command does', async (text, options, expected) => {
  const file = join(scratch({ 'list.terms': text }), 'list.terms');
  const flags = Object.entries(options).flatMap(([key, value]) => [`--${key}`, value]);
  const [ofCommand] = (await inProcess(['audit', file, '--json', ...flags])).json;
  const once = text.replace('\uFEFF', '').split(/\r?\n/).values();
  const reports = [C.audit(text, options), C.audit(once, options), await C.auditFile(file, options)];
  for (const report of [ofCommand, ...reports]) expect(report).toMatchObject(expected);
});

test('a list that names no calculus is audited in the default one', () => {
  expect(C.audit('1')).toMatchObject({ verdict: 'accepted', calculus: 'lambda-b2' });
});
