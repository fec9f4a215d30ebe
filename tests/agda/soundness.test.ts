/** The theorem about the checker that is written in Agda. `CASTCERT_SLIPS=all` plants every slip, in about ten minutes. */
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { findToolchain, openSession } from '../../agda-export/setup/index.js';
import { readSources } from '../../agda-export/setup/sources.js';
import { packageFile } from '../../io/package-files.js';
import { hasMechanization } from '../agda-setup/machine.js';
import { COVERED_SETTINGS } from '../proved/support.js';

const THEOREM = 'Castcert.Soundness.Theorem';
const HOUR = 3_600_000;

/** The text of each of our Agda modules, by its name. */
const MODULES = new Map(
  [...readSources(packageFile('agda-export/agda'))].map(([path, text]) => [
    path.replace(/\.agda$/, '').replaceAll('/', '.'),
    text,
  ]),
);

/** A text without its strings and line comments. Pragmas stay. */
const codeOf = (text) => text.replace(/"[^"\n]*"|(?<=^|\s)--(?= |$).*/gm, '');
const importsOf = (name) => [...codeOf(MODULES.get(name)).matchAll(/\bimport\s+(\S+)/g)].map(([, to]) => to);

/** A module and those of ours that it depends on, each after its own imports. */
function closure(name, order = new Set()) {
  if (order.has(name) || !MODULES.has(name)) return order;
  for (const next of importsOf(name)) closure(next, order);
  return order.add(name);
}

/** What would let a false theorem through: an assumption, a hole, or any pragma but the one that forbids both. */
const escapesIn = (text) =>
  codeOf(text.replace('{-# OPTIONS --safe #-}', '')).match(
    /\{-|\{!|(?<=^|[\s(){};])(?:postulate|primitive|\?)(?=$|[\s(){};])|trustMe|TrustMe|Unsafe/gm,
  ) ?? [];

/**
 * Each slip changes one place in the checker. The checker must still type-check, and the proof must then fail in the
 * module `breaks`, on a line that matches `at`. The slow ones must rebuild most of the proof to get there.
 */
const SLIPS = [
  {
    name: 'quot computes the remainder',
    module: 'Constants',
    change: ['int (quotient a b)', 'int (remainder a b)'],
    breaks: 'Proof.Constants',
    at: /operate quot/,
  },
  {
    name: 'substitution forgets that a lambda binds a variable',
    module: 'Terms',
    change: ['substitute new (unary-binds form + n) M', 'substitute new n M'],
    breaks: 'Proof.Substitution',
    at: /made₁ form M/,
  },
  {
    name: 'an argument is compared with the type of the whole function',
    module: 'Programs',
    change: ['both-consistent (left-of (stated-type P))', 'both-consistent (stated-type P)'],
    breaks: 'Proof.Programs',
    at: /match⇒⇒/,
  },
  {
    name: 'beta takes an argument that is not a value',
    module: 'Rules',
    change: ['given (a-value W) no-evidence (N [ W ])', 'given trivial no-evidence (N [ W ])'],
    breaks: 'Proof.Prime',
    at: /rule-sound _ beta /,
  },
  {
    name: 'the space witness leaves out a branch of the context',
    module: 'Contexts',
    change: ['⊕ measures-of M ⊕ measures-of N', '⊕ measures-of M'],
    breaks: 'Proof.Contexts',
    at: /⊕-swap/,
    slow: true,
  },
  {
    name: 'fun-cast swaps the components of its cast',
    module: 'Rules',
    change: ['(result (first c) (second c))', '(result (second c) (first c))'],
    breaks: 'Proof.Prime',
    at: /fun-cast/,
    slow: true,
  },
  {
    name: 'an argument steps before the function is a value',
    module: 'Frames',
    change: ['require (is-value V) "the function is not a value"', 'trivial'],
    breaks: 'Proof.Prime',
    at: /in-frame app-right/,
    slow: true,
  },
  {
    name: 'SC composes directly under a cast',
    module: 'Rules',
    change: ['given (outermost L under-cast) (compose-evidence', 'given trivial (compose-evidence'],
    breaks: 'Proof.Efficient',
    at: /compose-casts/,
    slow: true,
  },
  {
    name: 'lambda-b2 takes a cast on a pair to be inert',
    module: 'TypeBased',
    change: ['lambda-b2 = blame-calculus only-functions', 'lambda-b2 = blame-calculus always'],
    breaks: 'Calculi.LambdaB2',
    at: /CastLaws\.active/,
    slow: true,
  },
  {
    name: 'compose joins the domains of two function coercions in the wrong order',
    module: 'NormalForms',
    change: ['cross fun (compose-normal failures u s)', 'cross fun (compose-normal failures s u)'],
    breaks: 'Calculi.LambdaS',
    at: /composedᵐ \(cfun/,
    slow: true,
  },
];

/** Copies, under new names, of the modules that a slip affects, in the order in which they can be checked. */
function planted({ module, change, breaks }, prefix) {
  const changed = `Castcert.Checker.${module}`;
  const affected = [...closure(`Castcert.Soundness.${breaks}`)].filter((name) => closure(name).has(changed));
  const renamed = (text) =>
    text.replace(/Castcert(\.\w+)+/g, (name) => (affected.includes(name) ? `${prefix}.${name}` : name));
  return affected.map((name) => ({
    name: renamed(name),
    text: renamed(name === changed ? MODULES.get(name).replace(...change) : MODULES.get(name)),
  }));
}

describe('the sources', () => {
  const checker = [...closure('Castcert.Checker')];

  test('the checker is safe, and imports only itself and the builtins', () => {
    expect(checker).toContain('Castcert.Checker.Rules');
    for (const name of checker) {
      expect(MODULES.get(name), name).toMatch(/^\{-# OPTIONS --safe #-\}\n/);
      for (const other of importsOf(name))
        expect(other, name).toMatch(/^(Agda\.Builtin|Castcert\.Checker)\./);
    }
  });

  test('the theorem rests on no postulate, hole or pragma of ours, and no module of the proof is left out', () => {
    const used = [...closure(THEOREM)];
    for (const name of used) expect(escapesIn(MODULES.get(name)), name).toEqual([]);
    const proof = [...MODULES.keys()].filter((name) => /^Castcert\.(Checker|Soundness)\b/.test(name));
    expect(used).toEqual(expect.arrayContaining(proof));
  });

  test.each([
    'postulate lemma : ⊥',
    'lemma = ?',
    'lemma = f (?)',
    'lemma = {! !}',
    '{-# TERMINATING #-}',
    '{-# OPTIONS --type-in-type #-}',
    '{-# OPTIONS --safe #-}\n{-# NO_POSITIVITY_CHECK #-}',
    'open import Relation.Binary.PropositionalEquality.TrustMe',
  ])('the search for those finds %j', (text) => {
    expect(escapesIn(text)).toHaveLength(1);
  });

  test('the statement uses no function of the checker but those that run it and build terms', () => {
    const functions = checker.flatMap((name) =>
      [...MODULES.get(name).matchAll(/^(?!data |record )(\S[^:=\n]*) :\s/gm)].flatMap(([, names]) =>
        names.split(' '),
      ),
    );
    expect(functions).toEqual(expect.arrayContaining(['contract', 'print', 'split']));
    const statement = [...MODULES].filter(([name]) => /\.Soundness\.(Statement|Meaning)\b/.test(name));
    const mentioned = statement.flatMap(([, text]) => codeOf(text).match(/(?<=\bT\.)[^\s(){};]+/g) ?? []);
    expect(mentioned.filter((name) => functions.includes(name))).toEqual(['check']);
  });

  test.each(SLIPS)('there is one place for the slip: $name', ({ module, change }) => {
    expect(MODULES.get(`Castcert.Checker.${module}`).split(change[0])).toHaveLength(2);
  });
});

describe.skipIf(!hasMechanization)('against the mechanization', () => {
  let session;
  const check = (module) => session.use((runner) => runner.check(module));
  beforeAll(async () => {
    session = openSession(await findToolchain());
  });
  afterAll(() => session?.close());

  test('the checker is sound wherever --proved accepts', { timeout: HOUR }, async () => {
    const claims = COVERED_SETTINGS.map(({ calculus, variant }) => {
      const relation = variant === 'sc' ? `(T.sc T.${calculus}-composition)` : `T.${variant}`;
      return `_ : Sound {T.language ${relation} T.${calculus}} _\n_ = ${calculus}-in-${variant}`;
    });
    expect(claims).toHaveLength(18);
    const imports = ['import Castcert.Checker as T', 'open import Castcert.Soundness.Statement'];
    const text = ['module Covered where', ...imports, `open import ${THEOREM}`, ...claims].join('\n');
    expect(await check({ name: 'Covered', text })).toEqual({ kind: 'ok' });
  });

  for (const [index, slip] of SLIPS.entries())
    test.skipIf(slip.slow && process.env.CASTCERT_SLIPS !== 'all')(
      `the proof fails if ${slip.name}`,
      { timeout: HOUR },
      async () => {
        const modules = planted(slip, `Slip${index}`);
        const broken = modules.pop();
        for (const module of modules) expect(await check(module), module.name).toEqual({ kind: 'ok' });
        const result = await check(broken);
        expect(result).toMatchObject({ kind: 'error', module: broken.name });
        expect(broken.text.split('\n')[result.line - 1]).toMatch(slip.at);
      },
    );
});
