/** A calculus in the place of an implementation, and another as its reference. Either may fail to end a program. */
import type { CalculusId } from '../../certificates/names.js';
import type { Expected } from '../cross/compare.js';
import type { Implementation } from '../cross/implementation.js';
import { type OnLine, Reference, type Unfinished } from '../cross/reference.js';
import type { Answer } from '../cross/reply.js';
import type { TestProgram } from '../generate/test-program.js';

/** A run that is out of fuel is called endless only if the other calculus ends within this share of the fuel. */
export const ENDLESS_RATIO = 100;

/** The runs of one calculus. */
export type Runs = (program: TestProgram) => Promise<Expected | Unfinished>;

async function isEndless(run: Unfinished, program: TestProgram, other: Runs, fuel: number): Promise<boolean> {
  const theirs = run.unfinished.code === 'out-of-fuel' ? await other(program) : run;
  return !('unfinished' in theirs) && (theirs.steps ?? 0) * ENDLESS_RATIO <= fuel;
}

/** `other` is given if a run that never ends is to count as an outcome. */
export function calculusImplementation(runs: Runs, fuel: number, other?: Runs): Implementation {
  async function answerTo(program: TestProgram): Promise<Answer> {
    const run = await runs(program);
    if (!('unfinished' in run)) {
      const { outcome = 'value', value, label, complemented, steps } = run;
      return { outcome, value, label, complemented, steps };
    }
    const endless = other !== undefined && (await isEndless(run, program, other, fuel));
    return {
      outcome: 'out-of-fuel',
      ...(endless ? { isEndless: true, steps: fuel } : { message: run.unfinished.message }),
    };
  }
  return {
    width: 1,
    ask: async (program) => ({ request: program.text ?? '', output: '', answer: await answerTo(program) }),
    stop: () => Promise.resolve(undefined),
  };
}

/** A reference for which never ending is an outcome, where the `other` calculus ends soon. */
export class ReferenceBeside extends Reference {
  other: Runs | undefined;

  override async checked(
    program: TestProgram,
    calculus: CalculusId,
    onLine?: OnLine,
  ): Promise<Expected | Unfinished> {
    const [run, { other, fuel }] = [await super.checked(program, calculus, onLine), this];
    const endless =
      'unfinished' in run && other !== undefined && (await isEndless(run, program, other, fuel));
    return endless ? { outcome: 'out-of-fuel', steps: fuel } : run;
  }
}
