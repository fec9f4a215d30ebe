/** Escapes names and labels for LaTeX mathematics, so that nothing in them is a command, and estimates their width. */

/** LaTeX, and the most points that it takes in Computer Modern at 10 pt. */
export type Glyphs = readonly [latex: string, points: number];

// prettier-ignore
const LETTERS: Readonly<Record<string, string>> = {
  α: 'alpha', β: 'beta', γ: 'gamma', δ: 'delta', ε: 'varepsilon', ϵ: 'epsilon', ζ: 'zeta', η: 'eta', θ: 'theta',
  ι: 'iota', κ: 'kappa', λ: 'lambda', μ: 'mu', ν: 'nu', ξ: 'xi', π: 'pi', ρ: 'rho', σ: 'sigma', ς: 'varsigma',
  τ: 'tau', υ: 'upsilon', φ: 'varphi', ϕ: 'phi', χ: 'chi', ψ: 'psi', ω: 'omega', Γ: 'Gamma', Δ: 'Delta',
  Θ: 'Theta', Λ: 'Lambda', Ξ: 'Xi', Π: 'Pi', Σ: 'Sigma', Υ: 'Upsilon', Φ: 'Phi', Ψ: 'Psi', Ω: 'Omega', ℓ: 'ell',
};

// prettier-ignore
const ACCENTS: Readonly<Record<string, string>> = {
  '\u0300': 'grave', '\u0301': 'acute', '\u0302': 'hat', '\u0303': 'tilde', '\u0304': 'bar', '\u0306': 'breve',
  '\u0307': 'dot', '\u0308': 'ddot', '\u030a': 'mathring', '\u030c': 'check',
};

// prettier-ignore
const MARKS: Readonly<Record<string, Glyphs>> = {
  ' ': ['\\ ', 4.5], _: ['\\_', 5], ':': ['{:}', 3.1], '.': ['{.}', 3.1], '(': ['(', 4.1], ')': [')', 4.1],
  '[': ['{[}', 3.1], ']': ['{]}', 3.1], "'": ["{}'", 3.3], '-': ['\\text{-}', 3.6], '…': ['{\\ldots}', 13.4],
  ß: ['\\text{\\ss}', 5.6], ø: ['\\text{\\o}', 5.6], æ: ['\\text{\\ae}', 7.8],
};

// prettier-ignore
const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/[fijl]/, 3.1], [/[rst]/, 4.3], [/m/, 8.4], [/w/, 7.3], [/[dhknuvxy]/, 5.7], [/[a-z0-9]/, 5.2], [/[MW]/, 10.3], [/[A-Z]/, 7.8],
];

const widthOf = (letter: string): number => WIDTHS.find(([letters]) => letters.test(letter))?.[1] ?? 0;

export const joined = (all: readonly Glyphs[]): Glyphs => [
  all.map(([latex]) => latex).join(''),
  all.reduce((sum, [, points]) => sum + points, 0),
];

/** One character, with its accent if it has one. What plain LaTeX cannot set is given by its code point. */
function glyphOf(char: string): Glyphs {
  if (/^[A-Za-z0-9]$/.test(char)) return [char, widthOf(char)];
  if (char in LETTERS) return [`{\\${LETTERS[char]}}`, 8.4];
  const [base = '', accent = '', more] = char.normalize('NFD');
  if (/[A-Za-z]/.test(base) && accent in ACCENTS && more === undefined)
    return [`{\\${ACCENTS[accent]}{${base === 'i' ? '\\imath' : base}}}`, widthOf(base) + 2.2];
  const code = char.codePointAt(0) as number;
  if (code > 32 && code < 127) return MARKS[char] ?? [`\\text{\\ttfamily\\upshape\\symbol{${code}}}`, 5.4];
  const point = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  return MARKS[char] ?? [`\\text{\\ttfamily\\upshape[${point}]}`, 5.4 * (point.length + 2)];
}

export const textOf = (text: string): Glyphs => joined([...text].map(glyphOf));

/** As `textOf`, but subscripts are set as such, and so is the number in `x1`. */
export function nameOf(name: string): Glyphs {
  const spelled = name
    .normalize()
    .replace(/(?<=^\p{L}+)[0-9]+(?='*$)/u, (digits) =>
      digits.replace(/./g, (digit) => String.fromCharCode(0x2080 + Number(digit))),
    );
  const runs = spelled.split(/([₀-₉ₐₑₒₓₕ-ₜᵢⱼᵣᵤᵥ]+)/u).map((run, at, all): Glyphs => {
    if (at % 2 === 0) return textOf(run);
    const [latex, points] = textOf(run.normalize('NFKC'));
    return [
      `${/(^|')$/.test(all[at - 1] as string) ? '{}' : ''}_{${/^\d+$/.test(latex) ? `\\mathrm{${latex}}` : latex}}`,
      points + 0.5,
    ];
  });
  return joined(runs);
}
