/** Calls the code of a user's calculus, which may throw or never return, and reports either as a `RecordFault`. */
import { FaultError, rejected } from '../../certificates/fault.js';
import { showCast, showSignedLabel, showType } from '../../certificates/notation.js';
import { FAULTY_RECORD, type Field } from '../../certificates/record.js';
import { isCastField } from '../../certificates/syntax.js';
import { show } from './casts.js';

const TIMED_OUT = 'did not return within';

/** Whether a message reports an operation that does not end. Each such call costs seconds. */
export const reportsTimeout = (message = ''): boolean => message.includes(TIMED_OUT);

const FAULTY = 'is faulty';

/** Whether a message reports an operation that threw, did not end, or gave something of the wrong kind. */
export const reportsFaultyCall = (message = ''): boolean => message.split(':')[0]?.endsWith(FAULTY) === true;

/** A record has misbehaved. This is its author's error, and no verdict on any input. */
export class RecordFault extends FaultError {
  constructor(
    calculus: string,
    readonly what: string,
    /** The law that is broken. A call that gave no answer of the right kind has none. */
    law?: string,
  ) {
    const message = `the calculus ${calculus} ${law === undefined ? FAULTY : `breaks the law ${law}`}: ${what}`;
    super(rejected(message, { code: FAULTY_RECORD }));
  }
}

/** An operation returned the wrong kind of value. */
export class InvalidAnswer extends Error {}

export const showField = (field: Field): string =>
  typeof field === 'string'
    ? `@${showSignedLabel(field)}`
    : isCastField(field)
      ? `⟨${showCast(field, 300)}⟩`
      : showType(field, 300);

export interface Call {
  readonly calculus: string;
  /** The name of the record's file, to find it in a stack. */
  readonly file?: string;
  readonly operation: string;
  readonly args: readonly Field[];
}

export const showCall = ({ operation, args }: Pick<Call, 'operation' | 'args'>): string =>
  `${operation}(${args.map(showField).join(', ')})`;

/**
 * Runs `work`, and says whether it ended within so many milliseconds. If it did not, it has been stopped. Under
 * `isDecisive` a busy or suspended machine does not use up the time, and `work` may be started several times.
 */
export type Watchdog = (work: () => void, milliseconds: number, isDecisive: boolean) => boolean;

let watchdog: Watchdog = (work) => (work(), true);

/** JavaScript has no way of its own to stop a loop, so the host gives one. */
export const setWatchdog = (given: Watchdog): void => void (watchdog = given);

/** In milliseconds. Operations are pure, so one that times out is tried again for longer: the machine may be busy. */
const [SHORT_TIMEOUT, LONG_TIMEOUT] = [250, 2000];

let isUnderTimeout = false;

/** What `work` gives, or `undefined` if it times out. */
function within<T>(milliseconds: number, work: () => T, isDecisive = false): [T] | undefined {
  if (isUnderTimeout) return [work()];
  let result: [T] | undefined;
  isUnderTimeout = true;
  try {
    return watchdog(() => (result = [work()]), milliseconds, isDecisive) ? result : undefined;
  } finally {
    isUnderTimeout = false;
  }
}

/**
 * Setting a timeout is slow, so this shares one among all the calls in `work`. If it runs out, `work` is run again with
 * a timeout for each call, to find the one that hangs.
 */
export const withSharedTimeout = <T>(work: () => T, milliseconds = SHORT_TIMEOUT): T =>
  (within(milliseconds, work) ?? [work()])[0];

/** The same, for work that counts what it does: a busy machine must not make it run twice. */
export const withLongTimeout = <T>(work: () => T): T => withSharedTimeout(work, LONG_TIMEOUT);

/** Makes the calls in `work` with no timeout. */
export function withoutTimeout<T>(work: () => T): T {
  const before = isUnderTimeout;
  isUnderTimeout = true;
  try {
    return work();
  } finally {
    isUnderTimeout = before;
  }
}

/** What was thrown, and where in `file`. */
export function thrownText(error: unknown, file?: string): string {
  const { message, stack } = Object(error) as Partial<Error>;
  const frame = typeof stack === 'string' && stack.split('\n').find((line) => line.includes(`/${file}`));
  const place = file !== undefined && frame ? /:\d+:\d+(?=\)?$)/.exec(frame) : null;
  const text = typeof message === 'string' ? message.slice(0, 800) : show(error);
  return place === null ? text : `${text} (at ${file}${place[0]})`;
}

/** Makes a call. Whatever goes wrong in it throws a `RecordFault`. */
export function guarded<T>(call: Call, work: () => T): T {
  const attempt = (): T => {
    try {
      return work();
    } catch (error) {
      const how = error instanceof InvalidAnswer ? error.message : `threw: ${thrownText(error, call.file)}`;
      throw new RecordFault(call.calculus, `${showCall(call)} ${how}`);
    }
  };
  const result = within(SHORT_TIMEOUT, attempt) ?? within(LONG_TIMEOUT, attempt, true);
  if (result !== undefined) return result[0];
  throw new RecordFault(call.calculus, `${showCall(call)} ${TIMED_OUT} ${LONG_TIMEOUT / 1000} seconds`);
}
