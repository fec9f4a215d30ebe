/** `verify --agda`: passes the trace of each case to Agda too, and combines the two verdicts. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findToolchain } from '../../agda-export/setup/index.js';
import { faultOf, incomplete } from '../../certificates/fault.js';
import { AccessError, accessError } from '../../io/access.js';
import { onInterrupt } from '../../io/interrupt.js';
import { Ledger, withVerdict } from '../../runs/verdict.js';
import { agda, type AgdaOptions, type AgdaResult } from '../agda/agda.js';
import { type Case, failedCase } from './case.js';

/** Agda judges the trace and not the expectations, so its verdict is added to the case's own. A trace that it never got does not pass. */
function withAgdaVerdict({ trace, ...each }: Case, report: AgdaResult['report'] | undefined): Case {
  if (report === undefined) return withVerdict(each, new Ledger(['--agda']).close());
  if (report instanceof AccessError)
    return { ...withVerdict(each, incomplete(report.message, { code: 'unreadable' })), unreadable: true };
  const { error, unchecked, caveats, toolchain } = report;
  // The lines of a trace that was only kept for Agda are not those of the file.
  const place = trace === each.file ? {} : { line: undefined, column: undefined };
  const agdaResult = {
    ...report,
    error: error && { ...error, ...place, message: `--agda: ${error.message}` },
  };
  return withVerdict(
    { ...each, agda: withVerdict({ unchecked, caveats, toolchain }, { ...report, error: undefined }) },
    agdaResult,
  );
}

const unseen = (each: Case): Case => ({ ...each, unseenByAgda: true });

/** Even if there is no trace to give it, `--agda` fails when Agda is missing. */
async function missingAgdaCases(options: AgdaOptions): Promise<Case[]> {
  try {
    await findToolchain(options);
    return [];
  } catch (error) {
    return [failedCase('Agda', faultOf(error))];
  }
}

function scratchFolder(): string {
  try {
    return mkdtempSync(join(tmpdir(), 'castcert-verify-'));
  } catch (error) {
    throw accessError('write', tmpdir(), error);
  }
}

/** The cases that `work` gives, keeping its traces in a folder. One with a trace is accepted only if Agda accepts that. */
export async function withAgda(
  work: (traces: string) => Promise<Case[]>,
  options: AgdaOptions,
): Promise<Case[]> {
  const folder = scratchFolder();
  const remove = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  const release = onInterrupt(remove);
  try {
    const cases = await work(folder);
    const traces = cases.flatMap(({ trace }) => trace ?? []);
    if (traces.length === 0) return [...cases.map(unseen), ...(await missingAgdaCases(options))];
    const results = new Map<string, AgdaResult>();
    for await (const result of agda(traces, options)) results.set(result.name, result);
    return cases.map((each) =>
      each.trace === undefined ? unseen(each) : withAgdaVerdict(each, results.get(each.trace)?.report),
    );
  } finally {
    remove();
    release();
  }
}
