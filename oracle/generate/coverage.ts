/** Which rules, and which cases of `applyCast` and `compose`, the runs of some programs reach. */
import type { Line } from '../../certificates/lines.js';
import {
  APPLY_CASES,
  type ApplyCase,
  type CalculusId,
  COMPOSE_CASES,
  type ComposeCase,
  type Rule,
  RULES,
} from '../../certificates/names.js';

/** A count for each rule and case that the calculus's engine can reach. */
export interface Coverage {
  readonly rules: Partial<Record<Rule, number>>;
  readonly applyCast: Partial<Record<ApplyCase, number>>;
  readonly compose: Partial<Record<ComposeCase, number>>;
}

export const GROUPS = { rules: RULES, applyCast: APPLY_CASES, compose: COMPOSE_CASES } as const;
export type Group = keyof typeof GROUPS;

const DATA_CASTS: readonly Rule[] = ['fst-cast', 'snd-cast', 'case-cast'];
const ONLY_SC: readonly Rule[] = ['compose', 'xi-cast-blame'];
const ETA: readonly ApplyCase[] = ['eta-fun', 'eta-pair', 'eta-sum'];
const PUSH: readonly ApplyCase[] = ['pair', 'inl', 'inr'];
const EAGER_D: readonly ApplyCase[] = ['proj-consistent', 'proj-blame'];
const LAMBDA_B: readonly ApplyCase[] = ['proj-match', 'proj-blame', 'inj-factor', 'proj-factor'];

type Reach = readonly [
  never: readonly Rule[],
  applies: readonly ApplyCase[],
  composes?: readonly ComposeCase[],
];

/** `docs/generating.md` gives the reasons. Every calculus has the case `id`. */
const REACH: Readonly<Record<CalculusId, Reach>> = {
  eda: [
    [...ONLY_SC, ...DATA_CASTS, 'fun-cast'],
    [...EAGER_D, ...ETA],
  ],
  edi: [ONLY_SC, EAGER_D],
  'lambda-b1': [ONLY_SC, LAMBDA_B],
  'lambda-b2': [
    [...ONLY_SC, ...DATA_CASTS],
    [...LAMBDA_B, ...PUSH],
  ],
  edc: [
    [...ONLY_SC, ...DATA_CASTS, 'fun-cast'],
    [...EAGER_D, ...ETA],
  ],
  ldc: [
    [...ONLY_SC, ...DATA_CASTS, 'fun-cast'],
    ['proj-coerce', 'fail', ...ETA],
  ],
  'lambda-c': [
    [...ONLY_SC, ...DATA_CASTS],
    ['proj-match', 'proj-blame', 'seq', 'eta-pair', 'eta-sum'],
  ],
  'lambda-s': [['wrap', ...DATA_CASTS], ['fail', ...PUSH], COMPOSE_CASES],
  hyper: [['wrap', ...DATA_CASTS], ['fail', ...PUSH], COMPOSE_CASES.filter((name) => name !== 'fail-right')],
};

const zeros = (names: readonly string[]): Record<string, number> =>
  Object.fromEntries(names.map((name) => [name, 0]));

export function emptyCoverage(calculus: CalculusId): Coverage {
  const [never, applies, composes = []] = REACH[calculus];
  return {
    rules: zeros(RULES.filter((rule) => !never.includes(rule))),
    applyCast: zeros(['id', ...applies]),
    compose: zeros(composes),
  };
}

function add(counts: Partial<Record<string, number>>, name: string): void {
  counts[name] = (counts[name] ?? 0) + 1;
}

export function cover(coverage: Coverage, line: Line): void {
  if (!('rule' in line)) return;
  add(coverage.rules, line.rule);
  const fired = line.evidence?.case;
  if (fired !== undefined) add(line.rule === 'compose' ? coverage.compose : coverage.applyCast, fired);
}

/** What can be reached and was not. */
export const missedBy = (coverage: Coverage): string[] =>
  (Object.keys(GROUPS) as Group[]).flatMap((group) =>
    Object.entries(coverage[group]).flatMap(([name, count]) =>
      count === 0 ? [group === 'rules' ? name : `${group} ${name}`] : [],
    ),
  );
