/**
 * How much of Node's heap long-lived objects may fill. V8 reports only the limit of the whole heap. That includes the
 * nursery, whose size differs between versions of Node and can be several times that of a small heap.
 */

export const MEGABYTE = 2 ** 20;

/** What a thread can find out about its heap. */
export interface HeapSettings {
  /** The limit of the whole heap, in bytes. */
  readonly wholeHeap: number;
  /** The memory of the machine, or the limit of its container if that is less, in bytes. */
  readonly memory: number;
  /** Node's options as one text, in the order in which it read them. */
  readonly options: string;
  /** The size of the nursery in megabytes, unless an option sets it. Only a worker is told this. */
  readonly nursery?: number;
}

/** The last number that is given for an option. To V8, an underscore in a name is a hyphen and zero is no setting. */
function numberFor(name: string, options: string): number | undefined {
  const pattern = new RegExp(`(?:^|\\s)--?${name}[= ]\\+?([\\d.]+)`, 'g');
  return (
    Number([...options.replaceAll('"', '').replaceAll('_', '-').matchAll(pattern)].at(-1)?.[1]) || undefined
  );
}

/** The limit in bytes of the old generation, which is the heap without its nursery. */
export function oldGenerationLimit({ wholeHeap, memory, options, nursery = 0 }: HeapSettings): number {
  const percentage = numberFor('max-old-space-size-percentage', options);
  if (percentage !== undefined) return Math.min(wholeHeap, (memory * percentage) / 100);
  const megabytes = numberFor('max-old-space-size', options);
  if (megabytes !== undefined) return Math.min(wholeHeap, megabytes * MEGABYTE);
  // The nursery is three semi-spaces, each rounded up to a power of two. Where no option sets either generation, V8
  // makes the nursery a small share of the heap, which the caller's margin covers.
  const semiSpace = numberFor('max-semi-space-size', options);
  const young = (semiSpace === undefined ? nursery : 3 * 2 ** Math.ceil(Math.log2(semiSpace))) * MEGABYTE;
  // Under `--max-heap-size`, a worker is told of a nursery that it does not have.
  const isTrue = semiSpace !== undefined || numberFor('max-heap-size', options) === undefined;
  return isTrue && young < wholeHeap ? wholeHeap - young : wholeHeap;
}
