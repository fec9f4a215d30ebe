/** The trusted code that is mutated, and the tests that are run against its mutants. */

export interface Target {
  /** Globs of the files that are mutated whole. */
  readonly files: readonly string[];
  /** Of these files, only the functions that are named. The rest of each words a report, or makes no verdict. */
  readonly functions: Readonly<Record<string, readonly string[]>>;
  readonly tests: readonly string[];
}

export const TARGETS: Readonly<Record<string, Target>> = {
  checker: {
    // These two only word a rejection that has been decided.
    files: ['checker/**/*.ts', '!checker/{notes,violation}.ts'],
    functions: {},
    tests: ['tests/checker/*.test.ts'],
  },
  verdicts: {
    files: [
      'runs/verdict.ts',
      'cli/{exit,cases,options/unused-flags,main}.ts',
      'oracle/gate/{meets-expectations,plan,task,pool,with-agda,verify,ci-formats}.ts',
      'oracle/cross/{judgement,keys,declines}.ts',
      'oracle/agda/demands.ts',
    ],
    functions: {
      'runs/feed.ts': ['tooDeep', 'stop', 'whole', 'answer', 'report', 'push', 'attributed'],
      'cli/output/reporting.ts': ['jsonOf', 'printReport', 'announce', 'announceThrown'],
      'cli/commands/verify.ts': ['verifyPaths'],
      'oracle/cross/compare.ts': ['hasValue', 'isType', 'symptomOf'],
      'oracle/agda/judge.ts': ['resultOf', 'judge'],
      'oracle/theorems/pair.ts': ['pairSource', 'compareOutcomes'],
      'oracle/theorems/guarantee.ts': ['runAlone', 'witness', 'guarantee'],
    },
    tests: [
      'tests/{gate,runs}/*.test.ts',
      'tests/cli/{contract,exit,no-false-pass}.test.ts',
      'tests/{cross/verdicts,agda/demands}.test.ts',
      'tests/witnesses/{cli,guarantee,verdicts}.test.ts',
    ],
  },
};
