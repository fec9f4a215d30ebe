/**
 * Types that let TypeScript narrow a report by its `outcome`. `Report` itself stays an interface that a user may
 * extend and fill in freely. The reports that castcert returns are narrower.
 */
import type { BuiltInId } from '../certificates/names.js';
import type { Report, RunSummary } from '../runs/report.js';

/** The keys that each outcome is sure to have. */
type OutcomeKeys =
  | { readonly outcome: 'value'; readonly value: string }
  | { readonly outcome: 'blame'; readonly label: string; readonly complemented: boolean }
  | { readonly outcome: 'out-of-fuel' }
  | { readonly outcome?: undefined };

/** A report whose `outcome` tells which other keys it has. So does that of each run of a pair. */
export type Narrowed<R extends Report = Report> = R &
  OutcomeKeys & { readonly less?: RunSummary & OutcomeKeys; readonly more?: RunSummary & OutcomeKeys };

/** A job's answer, with each report in it narrowed. */
type NarrowedIn<T> =
  T extends Promise<infer Answer>
    ? Promise<NarrowedIn<Answer>>
    : T extends AsyncGenerator<infer Item, infer Answer>
      ? AsyncGenerator<NarrowedIn<Item>, NarrowedIn<Answer>>
      : T extends Report
        ? Narrowed<T>
        : T extends readonly unknown[]
          ? { [Index in keyof T]: NarrowedIn<T[Index]> }
          : T extends { report: unknown } | { reports: unknown } | { cases: unknown }
            ? { [Key in keyof T]: Key extends 'report' | 'reports' | 'cases' ? NarrowedIn<T[Key]> : T[Key] }
            : T;

type BuiltInChoice = BuiltInId | 'all';

/** Arguments that choose a built-in calculus. In the calculus of a record, blame may have no label. */
type BuiltIn<Args> = {
  [Index in keyof Args]: 'calculus' extends keyof NonNullable<Args[Index]>
    ? Args[Index] & { readonly calculus?: BuiltInChoice | readonly BuiltInChoice[] }
    : Args[Index];
};

type Narrowing<Job> = Job extends (...args: infer Args extends readonly unknown[]) => infer Answer
  ? ((...args: BuiltIn<Args>) => NarrowedIn<Answer>) & Job
  : never;

/** The same function, with a type whose reports are narrowed. */
export const narrowed = <Job>(job: Job): Narrowing<Job> => job as Narrowing<Job>;
