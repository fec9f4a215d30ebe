/**
 * Finds the comments that only `verify` or `audit` enforces, so that any other command can say that it does not. The
 * warnings about an input go the same way, so that a command need not print them itself.
 */
import { showsStep } from '../audit/parsing/steps-in-comments.js';
import type { Warning } from '../certificates/fault.js';
import { directiveWordOn } from './directives.js';
import type { InputKind } from './input.js';

export interface UnreadComment {
  readonly path: string;
  readonly line: number;
  /** `step` is a comment of a program that a term list would read as a step, such as `--> 3`. */
  readonly is: 'expect' | 'calculus' | 'variant' | 'step';
}

export interface InputListener {
  /** Is told of the first such comment of each kind in each input. */
  unread(comment: UnreadComment): void;
  /** Is told of each warning about an input once, however often that is read. */
  warning(path: string, warning: Warning): void;
}

let listener: InputListener | undefined;

export function listenToInputs(listen: typeof listener): void {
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
  private readonly warned = new Set<string>();

  constructor(private readonly path: string) {}

  tell(warnings: readonly Warning[] = []): void {
    for (const warning of warnings) {
      const key = JSON.stringify(warning);
      if (!this.warned.has(key)) listener?.warning(this.path, warning);
      this.warned.add(key);
    }
  }

  /** `before` is the number of lines that come before these. */
  search(lines: readonly string[], before: number, kind: InputKind): void {
    if (listener === undefined) return;
    for (const [at, text] of lines.entries()) {
      const is = demandOn(text, kind);
      if (is === undefined || this.told.has(is)) continue;
      this.told.add(is);
      listener.unread({ path: this.path, line: before + at + 1, is });
    }
  }
}
