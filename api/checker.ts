/** `castcert/checker`: the trusted checker alone. It loads no engine. */
import type { Either } from 'fp-ts/lib/Either.js';
import type { Fault } from '../certificates/fault.js';
import * as limiting from '../certificates/limits.js';
import type { Accepted, Demands } from '../checker/index.js';
import { Feed } from '../runs/feed.js';
import { startCheckingShapes } from '../runs/shaped-checker.js';
import { traceSource } from '../runs/source.js';
import { lines, throwing } from './arguments.js';
import { limits, options } from './options.js';

export type { Fault } from '../certificates/fault.js';
export type { Limits } from '../certificates/limits.js';
export type { Line } from '../certificates/lines.js';
export type { Accepted, Checker, Demands, RunFacts } from '../checker/index.js';

/** The usual limits, with some changed. */
export const limitsWith = throwing('limitsWith', limiting.limitsWith, ['limits', limits]);

/** A checker that takes the lines of a trace one at a time, as objects. */
export const startChecking = throwing('startChecking', startCheckingShapes, options('startChecking'));

/** Checks a trace given as its text, or as the text of each line. The `line` of a fault counts blank lines too. */
export const checkLines = throwing(
  'checkLines',
  (texts: Iterable<string>, demands: Demands = {}): Either<Fault, Accepted> =>
    new Feed(traceSource({ limits: limiting.DEFAULT_LIMITS, ...demands })).whole(texts).answer(),
  ['lines', lines],
  options('checkLines'),
);
