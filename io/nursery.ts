/**
 * Tunes V8's nursery, the part of the heap where new objects are made. By default it grows to 32 MB, and several threads
 * collect it. A step's garbage dies at once, so it is quicker to keep the 4 MB that it has after start-up, and one thread.
 */
import { heapUsed, setFlags } from './memory.js';

/** The versions of V8 that are known to have the flags: those of Node 20 to 24. */
const HAS_FLAGS = /^1[1-3]\./.test(process.versions.v8);

/** Each collection of the nursery visits every page of the heap, so above this size they should be rare. */
const LARGE_HEAP = 128 * 2 ** 20;

const FIXED_SIZE = '--semi-space-growth-factor=1 --no-parallel-scavenge';
const DEFAULT_FLAGS = '--semi-space-growth-factor=2 --parallel-scavenge';

/** The flags in force, or `undefined` while tuning is off. */
let flags: string | undefined;

/** V8's flags hold for the whole process, so only a command that has one thread may ask for this. */
export function enableNurseryTuning(): void {
  if (HAS_FLAGS) flags ??= DEFAULT_FLAGS;
}

/** Call this now and then in a long run. Large steps get the default nursery, since their objects outlive a small one. */
export function tuneNursery(hasLargeSteps: boolean): void {
  if (flags === undefined) return;
  const wanted = hasLargeSteps || heapUsed() > LARGE_HEAP ? DEFAULT_FLAGS : FIXED_SIZE;
  if (wanted !== flags) setFlags((flags = wanted));
}
