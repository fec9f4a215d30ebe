/** The library's `audit` and `auditFile`: they check a list of terms from another implementation. */
import { type TermListOptions, termListSource } from '../audit/auditor.js';
import { faultOf } from '../certificates/fault.js';
import { limitsWith } from '../certificates/limits.js';
import { type Chosen, directivesIn } from '../inputs/directives.js';
import { Input } from '../inputs/input.js';
import { chosenFor, chosenIn } from '../inputs/open-run.js';
import { checkRun, checkSync, type Listeners, type SyncOptions } from '../runs/drive.js';
import type { ProvedOption } from '../runs/proved.js';
import { type Report, subject } from '../runs/report.js';
import type { GivenCalculus } from '../runs/setting.js';
import { textLines } from '../runs/source.js';
import { withVerdict } from '../runs/verdict.js';

/** Options that name a calculus. The functions also take options that leave it to the list. */
export interface AuditOptions extends TermListOptions, ProvedOption {
  readonly calculus: GivenCalculus;
}

export interface AuditFileOptions extends AuditOptions, Listeners {}

/** The report on a list whose comments could not be read. A bug is rethrown. */
const reportOnBadComment = (error: unknown): Report => withVerdict(subject(null), faultOf(error));

/**
 * Audits a list given as its text, or as the text of each line. With no `calculus`, the list's own comments choose it.
 * An option that is out of range throws a `RangeError`.
 */
export function audit(terms: string | Iterable<string>, options: TermListOptions & SyncOptions = {}): Report {
  if (options.calculus !== undefined) return checkSync(termListSource(options), textLines(terms), options);
  // The comment may stand anywhere, so the lines are read twice.
  const texts = [...textLines(terms)];
  let chosen: Chosen;
  try {
    chosen = chosenIn(directivesIn(texts, 'terms'), options);
  } catch (error) {
    return reportOnBadComment(error);
  }
  return checkSync(termListSource({ ...options, ...chosen }), texts, options);
}

/** As `audit`, for a list in a file, or on standard input for `-`. A file that cannot be read or written throws an `AccessError`. */
export async function auditFile(
  path: string,
  options: TermListOptions & Listeners & ProvedOption = {},
): Promise<Report> {
  const list = new Input(path, limitsWith(options.limits), 'terms');
  let chosen: Chosen;
  try {
    chosen = await chosenFor(list, options);
  } catch (error) {
    return reportOnBadComment(error);
  }
  return (await checkRun({ source: termListSource({ ...options, ...chosen }), text: list.lines() }, options))
    .report;
}
