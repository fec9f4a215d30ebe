/** Stopping before the heap or the machine's memory runs out, since Node cannot recover from either. */
import { createRequire } from 'node:module';
import { type Fault, FaultError, incomplete } from '../certificates/fault.js';
import { MEGABYTE, oldGenerationLimit } from './heap-limit.js';

/** A heap that is fuller than the first share is collected. If it stays fuller than the second, the work stops. */
const [COLLECT_AT, STOP_AT] = [0.75, 0.65];

/** The share of the machine's memory that one heap may be. The rest is for the nursery, the collector and Node. */
const HEAP_SHARE = 0.75;

/** Loaded on first use, since a short run never needs them. */
const builtIn = createRequire(import.meta.url);
const v8 = (): typeof import('node:v8') => builtIn('node:v8') as typeof import('node:v8');
const os = (): typeof import('node:os') => builtIn('node:os') as typeof import('node:os');

export const heapUsed = (): number => v8().getHeapStatistics().used_heap_size;

export const setFlags = (flags: string): void => v8().setFlagsFromString(flags);

function collect(): void {
  setFlags('--expose-gc');
  ((builtIn('node:vm') as typeof import('node:vm')).runInNewContext('gc') as () => void)();
}

/** Outside a container, Node gives nothing, zero or a huge number, according to its version. */
const containerLimit = (): number => process.constrainedMemory() || Infinity;

interface Limit {
  readonly bytes: number;
  /** Whether the machine's memory is what sets it, so that a larger heap would not help. */
  readonly isPhysical: boolean;
}

function findLimit(): Limit {
  const { resourceLimits } = builtIn('node:worker_threads') as typeof import('node:worker_threads');
  const memory = Math.min(os().totalmem(), containerLimit());
  const heap = oldGenerationLimit({
    wholeHeap: v8().getHeapStatistics().heap_size_limit,
    memory,
    options: [process.env['NODE_OPTIONS'] ?? '', ...process.execArgv].join(' '),
    nursery: resourceLimits.maxYoungGenerationSizeMb,
  });
  return { bytes: Math.min(heap, HEAP_SHARE * memory), isPhysical: heap > HEAP_SHARE * memory };
}

let knownLimit: Limit | undefined;
const limit = (): Limit => (knownLimit ??= findLimit());

/** Throws a `FaultError` if what is live has nearly filled the heap. */
export function guardMemory(): void {
  const { bytes } = limit();
  if (heapUsed() < COLLECT_AT * bytes) return;
  collect();
  if (heapUsed() >= STOP_AT * bytes) throw new FaultError(outOfMemory());
}

export function outOfMemory(): Fault {
  const { bytes, isPhysical } = limit();
  const remedy = isPhysical
    ? 'all that this machine or its container can spare'
    : 'NODE_OPTIONS=--max-old-space-size=MEGABYTES';
  return incomplete(`past the limit of ${Math.round(bytes / MEGABYTE)} megabytes of memory (${remedy})`, {
    code: 'out-of-memory',
  });
}

/** How many workers the free memory holds if each fills its heap, which is as large as this thread's. At least one. */
export function workersThatFit(): number {
  const free = Math.min(os().freemem(), containerLimit() - process.memoryUsage.rss());
  return Math.max(1, Math.floor(free / v8().getHeapStatistics().heap_size_limit));
}
