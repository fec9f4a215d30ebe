/** Finds the comments that only `verify` or `audit` enforces, so that any other command can warn that it does not. */
import { showsStep } from '../audit/parsing/steps-in-comments.js';
import { directiveWordOn } from './directives.js';
import type { InputKind } from './input.js';

export interface UnreadComment {
  readonly path: string;
  readonly line: number;
  /** `step` is a comment of a program that a term list would read as a step, such as `--> 3`. */
  readonly is: 'expect' | 'calculus' | 'variant' | 'step';
}

let listener: ((comment: UnreadComment) => void) | undefined;

/** From now on, `listen` is told of the first such comment of each kind in each input. */
export function onUnreadComment(listen: typeof listener): void {
  listener = listen;
}

function demandOn(text: string, kind: InputKind): UnreadComment['is'] | undefined {
  const word = directiveWordOn(text, kind);
  // A term list chooses its calculus and variant for every command.
  if (kind === 'terms') return word === 'expect' ? word : undefined;
  return word ?? (kind === 'gtlc' && text.includes('--') && showsStep(text) ? 'step' : undefined);
}

/** Looks for them in one input, however often that is read. */
export class CommentFinder {
  private readonly told = new Set<UnreadComment['is']>();

  constructor(private readonly path: string) {}

  /** `before` is the number of lines that come before these. */
  search(lines: readonly string[], before: number, kind: InputKind): void {
    if (listener === undefined) return;
    for (const [at, text] of lines.entries()) {
      const is = demandOn(text, kind);
      if (is === undefined || this.told.has(is)) continue;
      this.told.add(is);
      listener({ path: this.path, line: before + at + 1, is });
    }
  }
}
