/** What follows the header of a trace. */
import type { Header, Line } from '../certificates/lines.js';
import type { Guarantee } from '../certificates/names.js';
import { reject } from './premise.js';
import type { RunFacts } from './run.js';

export type BodyLine = Exclude<Line, Header>;

/** What a whole body has shown. */
export type Findings =
  | { readonly kind: 'run' | 'terms' | 'slice'; readonly run: RunFacts }
  | {
      readonly kind: 'pair';
      readonly less: RunFacts;
      readonly more: RunFacts;
      readonly guarantee: Guarantee;
    };

export interface Body {
  /** Gives the findings with the last line, and not before. */
  feed(line: BodyLine): Findings | undefined;
}

export function outOfPlace(expected: string): never {
  reject(`this line is out of place: expected ${expected}`);
}
