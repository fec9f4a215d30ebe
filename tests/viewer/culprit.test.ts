import { expect, test } from 'vitest';
import { CALCULI } from '../../certificates/names.js';
import { EVERY_CALCULUS } from '../../runs/setting.js';
import { examples } from '../../viewer/examples.js';
import { PLAYGROUND_LIMITS } from '../../viewer/jobs.js';
import { blameOf, marksOf } from '../../viewer/page/culprit.js';
import { stateAt, timelineOf } from '../../viewer/page/timeline.js';
import { DEFAULT_INPUT } from '../../viewer/playground/link.js';
import { work } from '../../viewer/worker/work.js';

function traceOf(text, calculus) {
  for (const event of work({ ...DEFAULT_INPUT, text, calculus, fuel: 1000 }, () => false))
    if (event.is === 'run') return event.trace;
}

async function told(text, calculus) {
  const trace = traceOf(text, calculus);
  if (trace.report.outcome !== 'blame') return undefined;
  const timeline = await timelineOf(trace, JSON.parse(trace.lines), PLAYGROUND_LIMITS, () => true);
  const [run] = timeline.runs;
  const { explanation, account } = blameOf(
    calculus,
    stateAt(timeline, run, timeline.moves.length).focus,
    run.source,
  );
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
      expect(words.includes('That argument comes from'), where).toBe(marks.length === 2);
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

// The source of a refused argument is known only where that, or a function that makes it, was itself put into `?`.
test.each([
  ['let g : ? = fun (b : Bool) -> b in (g : Int -> Int) 1', []],
  ['let inc (n : Int) = n + 1 in let g : ? -> Int = inc in let h : Bool -> Int = g in h true', []],
  ['let g : ? = fun (a : Int) (b : Bool) -> a in (g : Int -> Int -> Int) 1 2', []],
  ['let x : ? = true in let inc (n : Int) = n + 1 in (inc : ?) x', ['true']],
  ['let app (f : Int -> Int) = f 1 in (app : ?) (fun x -> true)', ['(fun x -> true)']],
  ['let sum (p : Int * Int) = fst p + snd p in (sum : ?) (1, true)', ['(1, true)']],
])(
  'in `%s`, a refused argument is said to come from %j, and never from a function that receives it',
  async (text, expected) => {
    for (const calculus of CALCULI) {
      const { marks } = (await told(text, calculus))!;
      expect(
        marks.slice(1).map(({ quote }) => quote),
        calculus,
      ).toEqual(expected);
    }
  },
);

test('an argument that a function passes to its own parameter comes from that function', async () => {
  const text = 'let app (f : Int -> Int) = f 1 in (app : ?) (fun (x : Bool) -> 1)';
  for (const calculus of ['lambda-b1', 'lambda-c', 'lambda-s', 'hyper'])
    expect((await told(text, calculus))!.words, calculus).toContain('That argument comes from [culprit app]');
});
