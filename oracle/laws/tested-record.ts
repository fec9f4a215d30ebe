/**
 * Wraps a record, which is a calculus that a user has written, for `laws`. Each call is repeated without the cache, to
 * test that its answer stays the same, and each fault is kept.
 */
import type { Cast } from '../../calculi/casts/structure.js';
import type { Breach } from '../../calculi/casts/typing-laws.js';
import { lawCheckedCalculus } from '../../calculi/records/calculus.js';
import { BREAKS_WHEN } from '../../calculi/records/casts.js';
import { COMPONENTS } from '../../calculi/records/define.js';
import {
  RecordFault,
  showCall,
  showField,
  reportsTimeout,
  withLongTimeout,
} from '../../calculi/records/guard.js';
import { type Facts, GuardedRecord } from '../../calculi/records/record.js';
import type { Stored, StoredField } from '../../calculi/records/store.js';
import type { Answer } from '../../calculi/records/toolkit.js';
import type { Setting } from '../../calculi/run.js';
import type { DeclaredCast } from '../../certificates/record.js';
import { labelsIn } from '../../certificates/syntax.js';

/** Agda demands of every function that it returns, with an answer of its type. */
export const TOTALITY = 'totality';

/** Every function of Agda gives equal answers to equal arguments, and the engine remembers answers. */
export const PURITY = 'purity';

/** The name of a label that no cast of the tests holds. */
export const OTHER_LABEL = 'elsewhere';

const MAKERS: readonly string[] = ['makeCast', ...Object.values(COMPONENTS).flat(), 'applyCast', 'compose'];

/** The law that a call breaks by giving no answer. A result that its `when` refuses is ill formed, like one of the wrong type. */
export function breachOf({ what }: RecordFault): Breach {
  const operation = what.slice(0, what.indexOf('('));
  return { law: what.includes(BREAKS_WHEN) && MAKERS.includes(operation) ? operation : TOTALITY, text: what };
}

/** Does `work` for each item, a few under one watchdog. Items may be added meanwhile. */
export function inBatches<T>(items: readonly T[], work: (item: T) => void): void {
  for (let at = 0; at < items.length;) {
    const end = Math.min(at + 20, items.length);
    // A batch that is late goes on from the item that it was at, so a slow machine examines the same casts.
    withLongTimeout(() => {
      for (; at < end; at++) work(items[at] as T);
    });
  }
}

/** What an operation or a constructor gives, once it is read. A constructor gives `null` if its `when` does not hold. */
type Given = Stored | Answer<Stored> | boolean | number | null;

/** What tells an answer from others: a constructor or a kind of answer, and its fields. */
function contentsOf(given: Stored | Answer<Stored>): readonly [string, ...StoredField[]] {
  if ('own' in given) return [`${given.name} ${given.notation}`, ...given.fields];
  return [given.does, ...('casts' in given ? given.casts : given.does === 'blame' ? [given.label] : [])];
}

/** Equal casts are one object, unless the store has been emptied in between. */
function areEqual(a: unknown, b: unknown): boolean {
  const hasContents = (given: unknown): given is Stored | Answer<Stored> =>
    'own' in Object(given) || 'does' in Object(given);
  if (a === b || !hasContents(a) || !hasContents(b)) return a === b;
  const [these, those] = [contentsOf(a), contentsOf(b)];
  return these.length === those.length && these.every((field, at) => areEqual(field, those[at]));
}

function showGiven(given: Given): string {
  if (given === null || typeof given !== 'object') return String(given ?? 'no cast');
  if ('own' in given) return showField(given);
  const [operation, ...args] = contentsOf(given);
  return showCall({ operation, args: args.filter((arg) => arg !== '') });
}

interface RecordedCall {
  readonly operation: string;
  readonly args: readonly StoredField[];
  readonly work: () => unknown;
  readonly answer: unknown;
}

/** The most questions that are kept, to be asked once more at the end. */
const MOST_KEPT = 200_000;

export class TestedRecord extends GuardedRecord {
  /** For each law that a call has broken, the first such call. */
  readonly breaches = new Map<string, string>();
  private readonly calls: RecordedCall[] = [];
  /** The operations that have not returned. Each such call costs seconds, so they are called no more. */
  private readonly loops = new Map<string, RecordFault>();
  private loopsOnOtherLabel = false;

  readonly note = ({ law, text }: Breach): void => {
    if (!this.breaches.has(law)) this.breaches.set(law, text);
  };

  /** Asks the questions once more, last first, since an answer may change only after many calls. */
  askAgain(): void {
    inBatches(this.calls.splice(0).reverse(), (question) => this.repeat(question));
  }

  /**
   * Whether the record itself says that `cast` is safe for the label `name`. Runs take that for granted of a label that
   * the cast does not hold, so a record that has no answer for one is not at fault.
   */
  callsSafe(cast: Cast, name: string): boolean {
    const isHeld = labelsIn(cast).some((label) => label.slice(1) === name);
    if (isHeld) return this.unsafeFor?.(cast as Stored).includes(name) === false;
    try {
      return !this.loopsOnOtherLabel && this.isSafe(cast as Stored, `+${OTHER_LABEL}`);
    } catch (error) {
      if (!(error instanceof RecordFault)) throw error;
      this.loopsOnOtherLabel = reportsTimeout(error.what);
      return false;
    }
  }

  /** A fault in `size`, say, must not keep the laws of `Inert` from being tested. */
  protected override fact<Name extends keyof Facts>(cast: DeclaredCast, name: Name): Facts[Name] {
    if (this.breaches.has(TOTALITY)) return this.factAlone(cast, name);
    try {
      return super.fact(cast, name);
    } catch (error) {
      if (!(error instanceof RecordFault)) throw error;
      return this.factAlone(cast, name);
    }
  }

  protected override guarded<T>(operation: string, args: readonly StoredField[], work: () => T): T {
    const loop = this.loops.get(operation);
    if (loop !== undefined) throw loop;
    if (args[1] === `+${OTHER_LABEL}` || args[1] === `-${OTHER_LABEL}`)
      return super.guarded(operation, args, work);
    try {
      return this.withSharedTimeout(() => {
        const question = { operation, args, work, answer: super.guarded(operation, args, work) };
        this.repeat(question);
        if (this.calls.length < MOST_KEPT) this.calls.push(question);
        return question.answer;
      });
    } catch (error) {
      if (error instanceof RecordFault) this.noteFault(operation, error);
      throw error;
    }
  }

  private noteFault(operation: string, fault: RecordFault): void {
    this.note(breachOf(fault));
    if (reportsTimeout(fault.what)) this.loops.set(operation, fault);
  }

  private repeat({ operation, args, work, answer }: RecordedCall): void {
    if (this.breaches.has(PURITY) || this.loops.has(operation)) return;
    const changed = (how: string): void =>
      this.note({
        law: PURITY,
        text: `${showCall({ operation, args })} gave ${showGiven(answer as Given)}, and when it was asked again, ${how}`,
      });
    try {
      const again = super.guarded(operation, args, work);
      if (!areEqual(answer, again)) changed(showGiven(again as Given));
    } catch (error) {
      if (!(error instanceof RecordFault)) throw error;
      changed(`it${error.what.slice(showCall({ operation, args }).length)}`);
    }
  }
}

export interface TestedSetting extends Setting {
  readonly record?: TestedRecord;
}

/** `setting` with a record of its own, which has remembered no answer yet. */
export function underTest({ record: given, ...setting }: Setting): TestedSetting {
  if (given === undefined) return setting;
  const record = new TestedRecord(given.defined);
  return { ...setting, record, calculus: lawCheckedCalculus(record, record.note) };
}
