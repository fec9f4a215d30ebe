/** Verifies one file, or some of its cases. This is the code that a worker thread runs. */
import { join } from 'node:path';
import type { TermListOptions } from '../../audit/auditor.js';
import type { Origin } from '../../calculi/records/define.js';
import { faultOf, warningsKey } from '../../certificates/fault.js';
import type { Limits } from '../../certificates/limits.js';
import { CALCULI, type CalculusId } from '../../certificates/names.js';
import { type Input, openInput } from '../../inputs/input.js';
import { runOf, traceRun } from '../../inputs/open-run.js';
import { AccessError } from '../../io/access.js';
import { isRereadable } from '../../io/paths.js';
import { checkRun } from '../../runs/drive.js';
import { reloadCalculus } from '../../runs/load-calculus.js';
import type { ProvedOption } from '../../runs/proved.js';
import { type Report, subject } from '../../runs/report.js';
import { type GivenCalculus, nameOf } from '../../runs/setting.js';
import { UsageError } from '../../runs/usage.js';
import { withVerdict } from '../../runs/verdict.js';
import { type Case, failedCase, unreadableCase } from './case.js';
import type { Expectation } from './expectations.js';
import { applyExpectations } from './meets-expectations.js';
import { type Choice, planFor, type PlannedRun } from './plan.js';

export interface Settings extends Choice, Omit<TermListOptions, 'calculus' | 'program'>, ProvedOption {
  /** Whether `all` was given, and is not just the default. A trace must then be in one of those calculi. */
  readonly demandsAll?: boolean;
  readonly fuel: number;
  readonly limits: Limits;
  /** The folder to keep traces in, if they are wanted. */
  readonly traces?: string;
}

export interface Task {
  readonly file: string;
  readonly number: number;
  readonly settings: Settings;
  /** The calculi to run it in, if its runs are split among workers. Otherwise it runs in as many as it has time for. */
  readonly only?: readonly CalculusId[];
}

/** A task as a worker gets it. Code cannot cross to another thread, so a record goes as its file. */
export type SentTask = Omit<Task, 'settings'> & {
  readonly settings: Omit<Settings, 'calculi'> & { readonly calculi?: readonly (GivenCalculus | Origin)[] };
};

export interface TaskResult {
  readonly cases: readonly Case[];
  /** The calculi that the file has yet to run in, for any worker to take. */
  readonly left: readonly CalculusId[];
  /** What the whole file asks for, and what these cases have settled of that. */
  readonly demands: readonly string[];
  readonly settled: readonly string[];
}

/** Once a file has taken this long, its remaining calculi are handed to other workers. */
const SPLIT_AFTER_MS = 100;

const runDemand = (calculus: CalculusId | null): string => `the run in ${calculus}`;

/** One line may expect both a value and a type. */
const expectationDemand = ({ claim, line }: Expectation): string =>
  `the ${claim.is === 'type' ? 'type expected' : 'expectation'} on line ${line}`;

const demandsOf = (runs: readonly PlannedRun[], expectations: readonly Expectation[]): string[] => [
  ...runs.map(({ calculus }) => runDemand(nameOf(calculus))),
  ...expectations.map(expectationDemand),
];

/** The result for a file that has just one case. */
export const oneCase = (each: Case): TaskResult => ({
  cases: [each],
  left: [],
  demands: [],
  settled: [],
});

/** Runs and times one case. If it is accepted and traces are kept, the case says where its trace is. */
async function caseOf(
  { file }: Task,
  trace: string | undefined,
  expectations: readonly Expectation[],
  work: () => Promise<Report> | Report,
): Promise<Case> {
  const started = performance.now();
  const report = await work();
  const kept = report.verdict === 'accepted' && trace !== undefined && { trace };
  return {
    file,
    ...applyExpectations(report, expectations),
    ...kept,
    seconds: (performance.now() - started) / 1000,
  };
}

async function verifyRuns(task: Task, input: Input): Promise<TaskResult> {
  const { settings, only, number } = task;
  const started = performance.now();
  const { runs, expectations, due, warnings } = await planFor(input, settings);
  try {
    if (input.isProgram) await input.program();
  } catch (error) {
    // It is the same in every calculus, so it is checked against every expectation at once.
    return oneCase(
      await caseOf(task, undefined, expectations, () => withVerdict(subject(null), faultOf(error))),
    );
  }
  const left = runs.filter(({ calculus }) => only?.includes(nameOf(calculus)) ?? true);
  const [cases, settled]: [Case[], string[]] = [[], []];
  const timeLimit = isRereadable(task.file) ? SPLIT_AFTER_MS : Infinity;
  while (left.length > 0 && (cases.length === 0 || performance.now() - started < timeLimit)) {
    const planned = left.shift() as PlannedRun;
    const { calculus, variant } = planned;
    const out = settings.traces && join(settings.traces, `${number}.${nameOf(calculus)}.jsonl`);
    const reading = { again: left.length > 0, slowFrom: out === undefined ? undefined : 0 };
    const run = await runOf(input, { ...settings, calculus, variant }, reading);
    const each = await caseOf(
      task,
      out,
      planned.expectations,
      async () => (await checkRun(run, { out, proved: settings.proved })).report,
    );
    cases.push({ ...each, ...warningsKey([...warnings, ...(each.warnings ?? [])]) });
    settled.push(runDemand(each.calculus), ...planned.expectations.map(expectationDemand));
  }
  return {
    cases,
    left: (only?.length === 0 ? runs : left).map(({ calculus }) => nameOf(calculus)),
    demands: demandsOf(runs, due),
    settled,
  };
}

async function verifyTrace(task: Task, input: Input): Promise<TaskResult> {
  const { calculi, demandsAll, variant, limits, traces, proved } = task.settings;
  const run = traceRun(input, { variant, limits }, demandsAll === true ? CALCULI : calculi);
  return oneCase(
    await caseOf(task, traces && task.file, [], async () => (await checkRun(run, { proved })).report),
  );
}

async function deserialized({ settings, ...task }: SentTask): Promise<Task> {
  const given = settings.calculi?.map((each) =>
    typeof each === 'object' && 'path' in each ? reloadCalculus(each) : each,
  );
  return { ...task, settings: { ...settings, calculi: given && (await Promise.all(given)) } };
}

export default async function perform(sent: SentTask): Promise<TaskResult> {
  const { file, settings, only } = sent;
  try {
    const task = await deserialized(sent);
    const input = await openInput(file, settings.limits, 'trace');
    return await (input.kind === 'trace' ? verifyTrace : verifyRuns)(task, input);
  } catch (error) {
    const about = subject(only?.[0] ?? null);
    return oneCase(
      error instanceof AccessError || error instanceof UsageError
        ? unreadableCase(file, error.message, about)
        : failedCase(file, faultOf(error), about),
    );
  }
}
