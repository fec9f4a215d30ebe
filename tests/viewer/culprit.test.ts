import { expect, test } from 'vitest';
import { explain } from '../../inspect/blame/explain.js';
import { writtenSource } from '../../inspect/blame/sites.js';
import { parseProgram } from '../../runs/program.js';
import { EVERY_CALCULUS } from '../../runs/setting.js';
import { examples } from '../../viewer/examples.js';
import { accountOf, marksOf } from '../../viewer/page/culprit.js';

async function told(text, calculus) {
  const program = parseProgram(text);
  const [explanation] = (await explain({ program }, { calculus })).blames;
  if (explanation === undefined) return undefined;
  const account = accountOf(calculus, explanation, writtenSource(program));
  const words = account
    .map((part) => (typeof part === 'string' ? part : `[${part.is} ${part.quote}]`))
    .join('');
  return { explanation, words, marks: marksOf(account) };
}

const programs = examples().filter(({ input }) => input.mode === undefined);

test('in every example and calculus, what is underlined is what is said to be at fault, or the account says why not', async () => {
  let blames = 0;
  for (const { title, input } of programs)
    for (const calculus of EVERY_CALCULUS) {
      const found = await told(input.text, calculus);
      if (found === undefined) continue;
      blames++;
      const { explanation, words, marks } = found;
      const { label, sideText, cast } = explanation;
      const where = `${title}, in ${calculus}: ${words}`;
      expect(marks[0].site, where).toBe(cast.place!.site);
      if (sideText.includes('came out of the expression'))
        expect(words, where).toMatch(/^\[culprit .*\] is at fault/);
      else if (sideText.includes('the context passed'))
        expect(words, where).toMatch(/^\[boundary .*\] is not at fault, but its context is/);
      else expect(words, where).toMatch(/\[boundary .*cannot tell whether/);
      expect(words.includes('a second place is marked'), where).toBe(marks.length === 2);
      if (/^\d+:\d+$/.test(label) && label !== `${cast.place!.line}:${cast.place!.column}`)
        expect(words, where).toContain(`The label \`${label}\` is the line and column of the enclosing form`);
    }
  expect(blames).toBeGreaterThan(70);
});

test.each([
  ['A first blame', 'lambda-c', ['culprit input']],
  ['The calculi disagree', 'lambda-c', ['boundary negate', 'culprit 4']],
  ['The calculi disagree', 'eda', ['boundary f', 'culprit 4']],
  ['The caller is at fault', 'lambda-b2', ['boundary (\\n: Int. n)', 'culprit true']],
])('“%s” in %s marks %j', async (title, calculus, expected) => {
  const { marks } = (await told(programs.find((each) => each.title === title)!.input.text, calculus))!;
  expect(marks.map(({ is, quote }) => `${is} ${quote}`)).toEqual(expected);
});
