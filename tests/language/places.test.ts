import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { explain } from '../../api/index.js';
import { inProcess, scratch } from '../support/cli.js';

test.each([
  ['a.gtlc', '(* Not so. *)\nlet f x = x / 2\nf true', '2 | let f x = x / 2', 11],
  ['a.grift', '; Not so.\n(define (f x) (+ 1 x))\n(f #t)', '2 | (define (f x) (+ 1 x))', 20],
])('explain points into %s as it was written', async (name, text, line, column) => {
  const { blames } = await explain(join(scratch({ [name]: text }), name));
  expect(blames[0].cast.place).toMatchObject({
    line: 2,
    column,
    excerpt: [line, expect.stringContaining('^')],
  });
});

test("safety says once that a static factorial's unsafe casts are letrec's own", async () => {
  const cwd = scratch({
    'f.gtlc': 'letrec f: Int -> Int = \\n: Int. if n == 0 then 1 else n * f (n - 1) in f 5',
  });
  const { stdout } = await inProcess(['safety', 'f.gtlc'], { cwd });
  expect(stdout).toMatch(
    /\n {2}letrec's own: .*\n {4}1:1 +f.gtlc:1:1 +the label has no other unsafe cast\n {2}never blamed.*\n$/,
  );
  expect(stdout).not.toMatch(/may be blamed|⇒ \?/);
});

test('the viewer shows a program as it was written', async () => {
  const text = 'let f x = x / 2\nf true';
  const cwd = scratch({ 'a.gtlc': text });
  expect((await inProcess(['view', 'a.gtlc', '--out', 'a.html'], { cwd })).status).toBe(0);
  const [, packed] = /id="data">([^<]*)/.exec(readFileSync(join(cwd, 'a.html'), 'utf8'));
  expect(gunzipSync(Buffer.from(packed, 'base64')).toString()).toContain(`"text":${JSON.stringify(text)}`);
});
