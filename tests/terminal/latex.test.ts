import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { MACROS } from '../../inspect/latex/macros.js';
import { guarantee } from '../../oracle/theorems/guarantee.js';
import { inProcess, scratch } from '../support/cli.js';
import { WELL_TYPED } from '../support/reference.js';
import { example, listed, listing, traceFile, wrongBlame } from './traces.js';

const latex = (program, options = {}) => listing(program, { format: 'latex', ...options });

const rowsOf = (lines) => lines.filter((line) => line.includes('& '));

const AWKWARD = [
  String.raw`(1 : ?)@"\\input{x}$%#&^_~ ]é界\u0007\n^^5c"`,
  `((\\naïve_x' . \\α₁. \\ж. naïve_x') (1 : ?)@ℓ₁ : ?)@"'₁₂'₃"`,
  `(\\${'W'.repeat(150)}. -${'9'.repeat(400)} % 7 : ?)@${'ℓm'.repeat(90)}`,
  `((\\x. x) : ${'(Int * Bool) + ? -> '.repeat(30)}?)`.replace('\\x. x', '(\\x. x : ?)'),
];

test('a run is one chain, with the redex marked and the rules at the arrows', () => {
  expect(latex('(\\b: Bool. not b) true').slice(MACROS.length)).toEqual(
    String.raw`\begingroup\allowdisplaybreaks
\begin{align*}
& \ccRedex{(\lambda \ccVar{b}{:}\ \ccType{Bool}{.}\ \ccConst{not}\ \ccVar{b})\ \ccConst{true}} \\
\ccSteps{beta}\;& \ccRedex{\ccConst{not}\ \ccConst{true}} \\
\ccSteps{delta}\;& \ccConst{false}
\end{align*}
\endgroup`.split('\n'),
  );
});

test('an arrow has a star only if it stands for more steps', () => {
  const arrows = (options) =>
    latex('not true', options)
      .join()
      .match(/\\ccSteps?\{[a-z-]*\}/g)
      ?.join('');
  expect(arrows({ from: 1, to: 3 })).toBe('\\ccStep{wrap}\\ccStep{cast}\\ccStep{fun-cast}');
  expect(arrows({ rules: ['wrap', 'delta'] })).toBe('\\ccSteps{wrap}\\ccStep{delta}');
});

test('a chain starts at the program, even if its first steps are left out', () => {
  const [first, second] = rowsOf(latex('letrec f: Int -> Int = \\n: Int. n + 1 in f 1'));
  expect(first).toContain('\\ccKeyword{letrec}');
  expect(second).toBe(String.raw`\ccSteps{}\;& \ccRedex{\ccVar{f}\ \ccConst{1}} \\`);
});

test('labels are set properly, and stay text', () => {
  expect(latex('(1 : ?)@ℓ₁').join()).toContain(String.raw`\ccLabel{{\ell}_{\mathrm{1}}}`);
  expect(latex('((not : ? -> ?)@k 1)', { calculus: 'ldc' }).join()).toContain(
    String.raw`\ccLabel{\overline{k}}`,
  );
  const typed = (code) => String.raw`\text{\ttfamily\upshape\symbol{${code}}}`;
  expect(latex(String.raw`(1 : ?)@"\\x{%é界"`).join()).toContain(
    String.raw`\ccLabel{${typed(92)}x${typed(123)}${typed(37)}{\acute{e}}\text{\ttfamily\upshape[U+754C]}}`,
  );
  for (const program of AWKWARD) expect(latex(program).join('')).toMatch(/^[ -~]*$/);
});

test('a rejected trace gives a closed chain of the steps before the fault, and exits 1', async () => {
  const { status, stdout } = await inProcess(['show', traceFile(wrongBlame()), '--latex', '--standalone']);
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /^\\documentclass\{article\}\n[^]*\\end\{align\*\}\n\\endgroup\n\\end\{document\}\n$/,
  );
  expect(stdout).not.toContain('blame');
});

const hasTex = spawnSync('pdflatex', ['--version']).status === 0;

describe.skipIf(!hasTex)('with pdflatex', () => {
  /** The lines of the log that tell of a fault. */
  function complaintsOf(lines) {
    const cwd = scratch({ 'run.tex': lines.join('\n') });
    const flags = ['-interaction=batchmode', '-halt-on-error', '-no-shell-escape', '-draftmode'];
    const { status } = spawnSync('pdflatex', [...flags, 'run.tex'], { cwd });
    const log = readFileSync(join(cwd, 'run.log'), 'latin1');
    return [...(log.match(/^(!|Overfull|Missing character).*/gm) ?? []), ...(status === 0 ? [] : ['failed'])];
  }

  /** A whole document, with more chains at its end. */
  const extended = (chains) =>
    latex(example('blame'), { standalone: true }).toSpliced(-1, 0, ...chains.flat());

  test('no line overflows an article', async () => {
    const out = join(scratch(), 'pair.jsonl');
    await guarantee(example('loose'), example('strict'), { out });
    const paired = await listed(out, { format: 'latex' });
    expect(paired.filter((line) => line.includes('precise run'))).toHaveLength(2);
    const calculi = ['lambda-b2', 'lambda-s', 'eda', 'lambda-c', 'hyper'];
    const some = WELL_TYPED.filter((_, at) => at % 22 === 0);
    const chains = [
      paired,
      ...AWKWARD.map((program) => latex(program)),
      latex(example('factorial'), { to: 5, fuel: 5 }),
      ...some.map(({ source }, at) => latex(source, { calculus: calculi[at % calculi.length], fuel: 25 })),
    ];
    expect(complaintsOf(extended(chains))).toEqual([]);
  });

  test('a chain that is too wide is noticed', () => {
    expect(complaintsOf(extended([latex(example('d-versus-ud'), { width: 900 })]))[0]).toContain('Overfull');
  });

  test("an author's own macro is the one that is used", () => {
    const own = String.raw`\newcommand{\ccDyn}{\errmessage{mine}}`;
    expect(complaintsOf(extended([]).toSpliced(2, 0, own))[0]).toContain('mine');
  });
});
