/** Mutation fuzzing of our own readers. Whatever the input, the only results are the three verdicts. */
import { deepStrictEqual } from 'node:assert';
import { readdirSync, readFileSync } from 'node:fs';
import { audit, CALCULI, check, run, traceLines } from '../api/index.js';
import type { CalculusId, Verdict } from '../api/index.js';
import { readGrift } from '../calculi/grift/program.js';
import { randomFrom } from '../calculi/precision/lattice.js';
import { shapeChecker } from '../certificates/decoder.js';
import { type Fault, faultOf } from '../certificates/fault.js';
import { parseJson } from '../certificates/json.js';
import { DEFAULT_LIMITS } from '../certificates/limits.js';
import type { Line } from '../certificates/lines.js';
import { showTerm } from '../certificates/notation.js';
import { Replay } from '../certificates/replay.js';
import { RepeatedStepReader } from '../certificates/repeated-steps.js';
import { packageFile } from '../io/package-files.js';
import { REFERENCE } from './reference.js';

interface Sample {
  readonly text: string;
  readonly calculus: CalculusId;
}

interface Target {
  readonly samples: () => readonly Sample[];
  /** Pieces to put in, besides those of the samples. */
  readonly words: string;
  readonly judge: (sample: Sample) => Verdict;
}

const filesIn = (folder: string, ending: string): string[] =>
  readdirSync(packageFile(folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(ending))
    .sort()
    .map((name) => readFileSync(packageFile(`${folder}/${name}`), 'utf8'));

const inEachCalculus = (texts: readonly string[]): Sample[] =>
  CALCULI.flatMap((calculus) => texts.map((text) => ({ text, calculus })));

const sources = (count: number): string[] => REFERENCE.slice(0, count).map(({ source }) => source);

/** The traces of the short reference programs, each written by `write`. */
const traces = (write: (lines: Line[]) => string): Sample[] =>
  inEachCalculus(sources(20)).map(({ text, calculus }) => ({
    text: write([...traceLines(text, { calculus })]),
    calculus,
  }));

function termList(lines: Line[]): string {
  let replay: Replay | undefined;
  return lines
    .flatMap((line) => {
      if ('start' in line) replay = new Replay(line, DEFAULT_LIMITS);
      else if ('rule' in line) replay?.step(line);
      else return [];
      return replay === undefined ? [] : [showTerm(replay.term(), Infinity)];
    })
    .join('\n');
}

/** Reads each line with the reader that remembers steps, and with the plain one. It throws if they differ. */
export function readBothWays(texts: readonly string[], limits = DEFAULT_LIMITS): Verdict {
  const shaped = shapeChecker();
  const plain = (text: string): Line => shaped(parseJson(text, limits));
  const steps = new RepeatedStepReader(plain, limits.lineLength);
  const tried = (read: () => Line): { readonly line?: object; readonly fault?: Fault } => {
    try {
      return { line: Object.fromEntries(Object.entries(read()).filter(([, value]) => value !== undefined)) };
    } catch (error) {
      return { fault: faultOf(error) };
    }
  };
  const faults = texts.map((text) => {
    const expected = tried(() => plain(text));
    deepStrictEqual(
      tried(() => steps.read(text)),
      expected,
      text,
    );
    return expected.fault;
  });
  return faults.find((fault) => fault !== undefined)?.verdict ?? 'accepted';
}

/** Each of some steps, three times over, so that a damaged line comes before or after an intact copy. */
const repeatedSteps = (): Sample[] =>
  filesIn('tests/format/v1', '.jsonl')
    .flatMap((trace) => trace.split('\n').filter((line) => line.includes('"rule"')))
    .map((line) => ({ text: [line, line, line].join('\n'), calculus: 'lambda-b2' }));

const GRIFT = [
  '(define (f [x : Int] y) : Int (if (< x 1) (: y Int "a") (f (- x 1) y))) (f 2 3)',
  '(letrec ([e : (Int -> Bool) (lambda (n) (or (= n 0) (o (- n 1))))] [o (lambda (n) (and (not (= n 0)) (e (- n 1))))]) (e 3))',
  '(let ([t : Dyn (tuple 1 #t ())] [g (lambda () 4)]) (cond [(tuple-proj t 1) (g)] [else (ann t (Tuple Int Dyn Unit))]))',
];

export const TARGETS: Readonly<Record<string, Target>> = {
  programs: {
    samples: () => inEachCalculus([...sources(60), ...filesIn('examples', '.gtlc')]),
    words: 'let letrec in && || == <= λ → × ★ @"a" @1:2 (-1) 0n -- quot __proto__ é 𝑥',
    judge: ({ text, calculus }) => run(text, { calculus, fuel: 200 }).verdict,
  },
  grift: {
    samples: () => inEachCalculus([...GRIFT, ...filesIn('examples', '.grift')]),
    words: '#; #| |# #\\a " \\ . 1.5 -1 box begin Rec Dyn -> %/ %% switch else define lambda #f',
    judge({ text, calculus }) {
      try {
        return run(readGrift(text, DEFAULT_LIMITS), { calculus, fuel: 200 }).verdict;
      } catch (error) {
        return faultOf(error).verdict;
      }
    },
  },
  terms: {
    samples: () => [
      ...traces(termList),
      ...inEachCalculus([
        '["app",["lam","x","?",["var","x"]],["cast",["cast","Int","?","+in"],["const",["int","4"]]]]',
      ]),
    ],
    words: '< > << >> => with @~l add[1] blame[?]@l id[?] inj[Int] fail clash ; "seq" "fun" "case" 0',
    judge: ({ text, calculus }) => audit(text, { calculus, maxGap: 2 }).verdict,
  },
  traces: {
    samples: () => [
      ...traces((lines) => lines.map((line) => JSON.stringify(line)).join('\n')),
      ...filesIn('tests/format/v1', '.jsonl').map((text) => ({ text, calculus: 'lambda-b2' as const })),
    ],
    words: 'null true -1 0.5 1e400 9007199254740992 [] {} "" __proto__ slice terms pair cc \\u0000 \\ud800',
    judge: ({ text }) => check(text).verdict,
  },
  steps: {
    samples: repeatedSteps,
    words:
      '0 00 -0 1.0 1e1 999999999999999 9007199254740993 \\ " {} }} ,"step":1 ,"space":{"n":0,"size":1,"ideal":1,"real":1,"height":0}',
    judge: ({ text }) => readBothWays(text.split('\n')),
  },
};

const tokensOf = (text: string): string[] => text.match(/[\p{L}\d][\p{L}\d-]*|->|=>|[^]/gu) ?? [];

const classOf = (token: string): number => (/^\d/.test(token) ? 0 : /^\p{L}/u.test(token) ? 1 : 2);

/** Gives the verdict on one more damaged sample at each call. Anything else is thrown, with the input. */
export function fuzzer({ samples, words, judge }: Target, seed: number): () => Verdict {
  const fraction = randomFrom(seed);
  const random = (below: number): number => Math.floor(fraction() * below);
  const pick = <T>(all: readonly T[]): T => all[random(all.length)] as T;
  const all = samples().map(({ text, calculus }) => ({ tokens: tokensOf(text), calculus }));
  const extras = [...words.split(' '), '\n', '\r', '\0', '\ufeff', '\u2028', '\udc00'];

  function damage(tokens: string[]): void {
    const at = random(tokens.length + 1);
    const length = 1 + random(pick([1, 4, 60]));
    const donor = pick(all).tokens;
    const from = random(donor.length);
    // Replacing a token by another of its class keeps the input well formed, so that the damage reaches the rules.
    const like =
      donor
        .slice(from)
        .find((token) => classOf(token) === classOf(tokens[at] ?? '') && token !== tokens[at]) ?? '';
    pick([
      () => tokens.splice(at, 1, like),
      () => tokens.splice(at, 1, like),
      () => tokens.splice(at, 1, like),
      () => tokens.splice(at, random(2), pick(extras)),
      () => tokens.splice(at, length),
      () => tokens.splice(at, 0, ...tokens.slice(at, at + length)),
      () => tokens.splice(at, length, ...donor.slice(from, from + length)),
    ])();
  }

  return () => {
    const { tokens: original, calculus } = pick(all);
    const tokens = [...original];
    for (let count = pick([1, 1, 1, 2, 5]); count > 0; count--) damage(tokens);
    const sample = { text: tokens.join(''), calculus };
    try {
      return judge(sample);
    } catch (cause) {
      throw new Error(`no verdict on ${JSON.stringify(sample)}`, { cause });
    }
  };
}
