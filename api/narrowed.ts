/**
 * Types by which `outcome` narrows a job's report. `Report` itself stays an interface, which a user may extend
 * and may fill in as they please; what castcert gives is narrower.
 */
import type { BuiltInId } from '../certificates/names.js';
import type { Report, RunSummary } from '../runs/report.js';

/** The keys that each outcome is sure to have. */
type Ending =
  | { readonly outcome: 'value'; readonly value: string }
  | { readonly outcome: 'blame'; readonly label: string; readonly complemented: boolean }
  | { readonly outcome: 'out-of-fuel' }
  | { readonly outcome?: undefined };

/** A report whose `outcome` tells which other keys it has. So does that of each run of a pair. */
export type Narrowed<R extends Report = Report> = R &
  Ending & { readonly less?: RunSummary & Ending; readonly more?: RunSummary & Ending };

/** A job's answer, with each report in it narrowed. */
type Within<T> =
  T extends Promise<infer Answer>
    ? Promise<Within<Answer>>
    : T extends AsyncGenerator<infer Item, infer Answer>
      ? AsyncGenerator<Within<Item>, Within<Answer>>
      : T extends Report
        ? Narrowed<T>
        : T extends readonly unknown[]
          ? { [Index in keyof T]: Within<T[Index]> }
          : T extends { report: unknown } | { reports: unknown } | { cases: unknown }
            ? { [Key in keyof T]: Key extends 'report' | 'reports' | 'cases' ? Within<T[Key]> : T[Key] }
            : T;

type Labelling = BuiltInId | 'all';

/** Arguments that choose no record, whose blame might have no label. */
type BuiltIn<Args> = {
  [Index in keyof Args]: 'calculus' extends keyof NonNullable<Args[Index]>
    ? Args[Index] & { readonly calculus?: Labelling | readonly Labelling[] }
    : Args[Index];
};

export type Narrowing<Job> = Job extends (...args: infer Args extends readonly unknown[]) => infer Answer
  ? ((...args: BuiltIn<Args>) => Within<Answer>) & Job
  : never;
