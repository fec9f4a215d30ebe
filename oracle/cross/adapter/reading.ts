/** What is read from an implementation's output. The public declarations reach this file, so it names no type of Node's. */
import type { Answer } from '../reply.js';

/** Where an implementation says that a cast failed, as it wrote the numbers. */
export interface Position {
  readonly line?: string;
  readonly column: string;
  readonly end?: string;
}

/** An answer whose position is not yet a label. */
export interface Reading extends Answer {
  readonly position?: Position;
}
