/** Small programs in which one cast of one form fails, in every calculus. */
import { PRIMITIVES } from '../../../certificates/names.js';
import type { End } from '../../../certificates/lines.js';
import { traceLines } from '../../../runs/trace-lines.js';
import { lambda } from '../../generate/expressions.js';
import { BASE_FEATURES, BASES, valueOf } from '../../generate/forms.js';
import { arity } from '../../generate/fragment.js';
import { type TestProgram, testProgramOf } from '../../generate/test-program.js';
import { templateReader } from '../../generate/aimed.js';
import type { Adapter } from './keys.js';
import { render, type Rendered, type Site } from './render.js';

const branches = (left: string, right: string): string => `of inl y: A => ${left} | inr z: A => ${right}`;

/** For each form and hole, a text in the notation of `oracle/generate/templates.ts`. The cast on `#` has the label `site`. */
export const PROBED: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  app: { function: '(# a1)@site', argument: '((\\y: A. a2) #)@site' },
  lam: { body: '(\\y: A. (# : A)@site) a1' },
  letrec: { definition: 'letrec g: A -> A = \\n: A. (# : A)@site in g a1' },
  ascribe: { subject: '(# : A)@site' },
  if: {
    test: 'if@site # then a1 else a2',
    then: 'if@site true then # else a2',
    else: 'if@site false then a1 else #',
  },
  fst: { subject: 'fst@site #' },
  snd: { subject: 'snd@site #' },
  case: {
    subject: `case@site # ${branches('a1', 'a2')}`,
    'left-body': `case@site inl[A] a1 ${branches('#', 'a2')}`,
    'right-body': `case@site inr[A] a1 ${branches('a1', '#')}`,
  },
  ...Object.fromEntries(
    PRIMITIVES.map((name) => [
      name,
      arity(name) === 1
        ? { argument: `(${name} #)@site` }
        : { left: `(${name} #)@site 1`, right: `(${name} 1 #)@site` },
    ]),
  ),
};

export interface Probe {
  readonly program: TestProgram;
  readonly rendered: Rendered;
  readonly site: Site;
}

/** The operand is a variable in one, and has parts in the other. The form stands at a different place in each. */
const CONTEXTS: readonly ((form: string, wrong: string) => string)[] = [
  (form, wrong) => `(\\v: ?. ${form.replace('#', 'v')}) ${wrong}`,
  (form, wrong) => `(\\u: ?. a1) (${form.replace('#', `(${wrong} : ?)`)})`,
];

function blamesSite(program: TestProgram): boolean {
  const end = [...traceLines(program)].at(-1) as End;
  return end.outcome === 'blame' && end.label === 'site';
}

/** Those that the adapter can write. */
export function probesOf(form: string, adapter: Adapter): Probe[] {
  const isWritable = (feature: (typeof BASE_FEATURES)[number]): boolean => {
    const type = BASES[feature];
    return typeof render(testProgramOf(lambda('y', type, valueOf(type, type, 1))).expr, adapter) !== 'string';
  };
  const read = templateReader(BASE_FEATURES.filter((feature) => !isWritable(feature)));
  return Object.entries(PROBED[form] ?? {}).flatMap(([hole, text]) =>
    CONTEXTS.flatMap((around) => {
      const program = ['a1', 'b1']
        .map((wrong) => testProgramOf(read(around(text, wrong))))
        .find((one) => one.typeError === undefined && blamesSite(one));
      const rendered = program && render(program.expr, adapter);
      if (program === undefined || typeof rendered !== 'object') return [];
      const site = rendered.sites.find(
        (one) => one.label === 'site' && one.name === form && one.hole === hole,
      );
      return site === undefined ? [] : { program, rendered, site };
    }),
  );
}
