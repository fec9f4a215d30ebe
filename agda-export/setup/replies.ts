/** What Agda says in `--interaction-json` mode, and what that amounts to. Only a full and clean answer is `ok`. */

/** A type error, or what batch mode refuses likewise: an unsolved meta, a hole, a missing case, a loop. */
export interface AgdaError {
  readonly kind: 'error';
  /** One of the modules that the session was given. */
  readonly module: string;
  readonly line: number;
  readonly column: number;
  /** Agda's words, after the place. */
  readonly message: string;
}

export interface NoJudgement {
  readonly kind: 'no-judgement';
  /** `setup`: the fault lies outside the modules given, or they do not parse or name what is not there. */
  readonly cause: 'timeout' | 'heap' | 'crash' | 'setup';
  readonly message: string;
}

export type AgdaResult = { readonly kind: 'ok' } | AgdaError | NoJudgement;

export const noJudgement = (cause: NoJudgement['cause'], message: string): NoJudgement => ({
  kind: 'no-judgement',
  cause,
  message,
});

/** The value at a path into JSON of unknown shape. */
export const at = (value: unknown, ...path: readonly (string | number)[]): unknown =>
  path.reduce((inner, key) => (inner as Record<string | number, unknown> | null | undefined)?.[key], value);

export const OUT_OF_MEMORY = /heap (exhausted|overflow)|out of memory|stack (space )?overflow/i;

const PLACE = /^(.+\.l?agda(?:\.\w+)?):(\d+),(\d+)(?:-[\d,]+)?\n/;
const NOT_A_TYPE_ERROR =
  /^when scope checking|^Not in scope|^\S.*: (Parse|Lexical) error|^The name of the top level module/m;
const LEFT_OPEN = /^(Unsolved metas|Termination checking failed|Incomplete pattern matching)/;
const MESSAGE_LENGTH = 4000;

/** The start and the end of a long message: Agda says last what it was checking. */
export const shorten = (text: string): string =>
  text.length <= MESSAGE_LENGTH
    ? text
    : `${text.slice(0, MESSAGE_LENGTH / 2)}\n…\n${text.slice(-MESSAGE_LENGTH / 2)}`;

type ModuleAt = (file: string) => string | undefined;

/** Where an error lies. Unsolved metas of an imported module, and unsolved constraints, name their place late. */
const placeOf = (text: string): RegExpExecArray | null =>
  /^Unsolved metas at the following locations:\n +(.+\.agda):(\d+),(\d+)/m.exec(text) ??
  PLACE.exec(text) ??
  /^Failed to solve[^]*?\[ at (.+\.agda):(\d+),(\d+)/.exec(text);

function judgeMessage(text: unknown, moduleAt: ModuleAt): AgdaResult {
  if (typeof text !== 'string') return noJudgement('crash', 'Agda reported an error with no message');
  const place = placeOf(text);
  if (place === null && OUT_OF_MEMORY.test(text)) return noJudgement('heap', text);
  const inside = place === null ? undefined : moduleAt(place[1] as string);
  const message = text.replace(PLACE, '');
  // What an imported module leaves open is reported while the import is scope checked.
  const typeError = LEFT_OPEN.test(message) || !NOT_A_TYPE_ERROR.test(message);
  if (place === null || inside === undefined || !typeError)
    return noJudgement('setup', `Agda could not get as far as a judgement: ${shorten(text)}`);
  const [line, column] = [Number(place[2]), Number(place[3])];
  return { kind: 'error', module: inside, line, column, message: shorten(message) };
}

/** Judges all the replies to the loading of `module`. */
export function judge(replies: readonly unknown[], module: string, moduleAt: ModuleAt): AgdaResult {
  const shown = replies
    .filter((reply) => at(reply, 'kind') === 'DisplayInfo')
    .map((reply) => at(reply, 'info'));
  const failure = shown.find((info) => at(info, 'kind') === 'Error');
  if (failure !== undefined) return judgeMessage(at(failure, 'error', 'message'), moduleAt);

  const summary = shown.findLast((info) => at(info, 'kind') === 'AllGoalsWarnings');
  const [errors, holes, metas] = ['errors', 'visibleGoals', 'invisibleGoals'].map((key) => at(summary, key));
  if (!Array.isArray(errors) || !Array.isArray(holes) || !Array.isArray(metas))
    return noJudgement('crash', 'Agda answered without a result');
  const goal: unknown = holes[0] ?? metas[0];
  if (goal !== undefined) {
    const start = at(goal, 'constraintObj', 'range', 0, 'start');
    const [line, column] = [Number(at(start, 'line') ?? 1), Number(at(start, 'col') ?? 1)];
    return {
      kind: 'error',
      module,
      line,
      column,
      message: holes.length > 0 ? 'Unfilled hole' : 'Unsolved meta',
    };
  }
  if (errors.length > 0) return judgeMessage(at(errors[0], 'message'), moduleAt);

  const status = replies.findLast((reply) => at(reply, 'kind') === 'Status');
  return at(status, 'status', 'checked') === true
    ? { kind: 'ok' }
    : noJudgement('crash', 'Agda did not say that the module was checked');
}
