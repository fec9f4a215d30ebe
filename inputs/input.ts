/** Tells what kind of input a file holds, and reads it. A file that cannot be read throws an `AccessError`. */
import { listsSteps } from '../audit/parsing/steps-in-comments.js';
import { FaultError, faultOf, rejected } from '../certificates/fault.js';
import { DEFAULT_LIMITS, type Limits, limitsWith } from '../certificates/limits.js';
import { type Pass, passesOver, readLines, readText } from '../io/input.js';
import {
  type LimitOptions,
  parseGrift,
  parseProgram,
  type ProgramInput,
  type TypedProgram,
} from '../runs/program.js';
import { textLines } from '../runs/source.js';
import { CommentFinder } from './unread-comments.js';

export type InputKind = 'gtlc' | 'grift' | 'terms' | 'trace';

const BY_NAME: readonly (readonly [RegExp, InputKind])[] = [
  [/\.gtlc(\.gz)?$/i, 'gtlc'],
  [/\.grift(\.gz)?$/i, 'grift'],
  [/\.terms(\.gz)?$/i, 'terms'],
  [/\.jsonl(\.gz)?$/i, 'trace'],
];

/** How the first line that is neither blank nor a `--` comment shows the kind of a file. No GTLC program starts so. */
const BY_CONTENT: readonly (readonly [RegExp, InputKind])[] = [
  [/^\s*(\{\s*(["}]|$)|\[\s*(\{\s*"|$))/, 'trace'],
  [/^\s*[;#]/, 'grift'],
  [/^\s*\[|^[^"]*?(?<!--.*)[⟨⟪\u2329\u3008]/, 'terms'],
];

const matching = (table: typeof BY_NAME, text: string): InputKind | undefined =>
  table.find(([pattern]) => pattern.test(text))?.[1];

export const kindByName = (path: string): InputKind | undefined => matching(BY_NAME, path);

export const isProgramKind = (kind?: InputKind): boolean => kind === 'gtlc' || kind === 'grift';

const isCode = (line: string): boolean => !/^\s*(--|$)/.test(line);

/** About how many characters of a file are looked at to tell what it holds. */
const HEAD = 1 << 20;

const notAProgram = (): FaultError =>
  new FaultError(rejected('this is a list of terms, not a program; give it to `castcert audit`'));

/** A file, or standard input for `-`. It may be read more than once, and so may a pipe. */
export class Input {
  private readonly passes: (last: boolean) => Pass;
  readonly comments: CommentFinder;
  private parsed: Promise<TypedProgram> | undefined;

  constructor(
    readonly path: string,
    readonly limits: Limits,
    public kind: InputKind,
    /** A program that is in no file. `path` is then only what to call it. */
    private readonly given?: ProgramInput,
  ) {
    this.passes = passesOver(path);
    this.comments = new CommentFinder(path);
  }

  get isProgram(): boolean {
    return isProgramKind(this.kind);
  }

  /** `again` says that this is not the last reading. */
  lines(again = false): AsyncGenerator<string[]> {
    const batches = readLines(this.path, this.limits, this.passes(!again));
    return this.kind === 'trace' ? batches : this.searched(batches);
  }

  private async *searched(batches: AsyncGenerator<string[]>): AsyncGenerator<string[]> {
    let count = 0;
    for await (const batch of batches) {
      this.comments.search(batch, count, this.kind);
      count += batch.length;
      yield batch;
    }
  }

  /** The first lines, at least up to one that is `enough`. A fault in the text is left for the full reading to report. */
  async head(enough: (line: string) => boolean): Promise<string[]> {
    let [lines, length]: [string[], number] = [[], 0];
    try {
      for await (const batch of readLines(
        this.path,
        { ...this.limits, lineLength: HEAD },
        this.passes(false),
      )) {
        lines = lines.concat(batch);
        length += batch.reduce((sum, line) => sum + line.length + 1, 0);
        if (length >= HEAD || batch.some(enough)) break;
      }
    } catch (error) {
      faultOf(error);
    }
    return lines;
  }

  /** A syntax or type error throws a `FaultError`. */
  program(): Promise<TypedProgram> {
    return (this.parsed ??= this.readProgram());
  }

  private async readProgram(): Promise<TypedProgram> {
    const { path, limits, kind, given } = this;
    if (typeof given === 'object') return given;
    // The lines of a list could well read as one application, or as a program with comments.
    if (kind === 'terms') throw notAProgram();
    const text = given ?? (await readText(path, limits, 'programLength', this.passes(true)));
    const lines = [...textLines(text)];
    const isKnownProgram = given !== undefined || kind === 'grift' || kindByName(path) === 'gtlc';
    if (!isKnownProgram && listsSteps(lines, limits)) throw notAProgram();
    this.comments.search(lines, 0, kind);
    const program = await (kind === 'grift' ? parseGrift : parseProgram)(text, { limits });
    this.comments.tell(program.warnings);
    return program;
  }
}

/**
 * A trace is known by its content. Any other kind is known by its name, or else by its content, or else is
 * `usual`. If `usual` is a trace, only the name can choose another kind, since a broken emitter may print a program.
 */
export async function openInput(path: string, limits: Limits, usual: InputKind = 'gtlc'): Promise<Input> {
  const named = kindByName(path);
  const input = new Input(path, limits, named ?? usual);
  if (named === 'trace') return input;
  const first = (await input.head(isCode)).find(isCode) ?? '';
  const found = matching(BY_CONTENT, first.slice(0, 1000));
  if (found === 'trace' ? named !== 'grift' : named === undefined && usual !== 'trace')
    input.kind = found ?? usual;
  if (input.kind === 'gtlc' && named === undefined && listsSteps(await input.head(() => false), limits))
    input.kind = 'terms';
  return input;
}

/** Sets of patterns that the lines of a trace match, and that other JSON does not. */
const SIGNS_OF_A_TRACE = [
  [/"format"\s*:\s*"castc/],
  [/"rule"\s*:\s*"/, /"down"\s*:\s*\[/],
  [/"terms"\s*:\s*\[\s*\[/, /"start"\s*:\s*\d/],
];

/**
 * Whether a file of any name is a trace, however broken. It must be named as JSON, or start as JSON does. One that is
 * named as JSON Lines, and has not one line of them, is what an emitter leaves when it dies at once.
 */
export async function holdsTrace(path: string): Promise<boolean> {
  const head = (await new Input(path, DEFAULT_LIMITS, 'trace').head(() => false)).join('\n');
  if (/\.[nl]djson$/i.test(path) && !/^\s*[[{].*[\]}]\s*$/m.test(head)) return true;
  const isJson = /^\s*(\[\s*)?\{\s*"/.test(head) || /\.(nd|ld)?json$/i.test(path);
  return isJson && SIGNS_OF_A_TRACE.some((signs) => signs.every((sign) => sign.test(head)));
}

/** Reads a GTLC or Grift program. A syntax or type error throws a `FaultError`. */
export const loadProgram = async (path: string, options: LimitOptions = {}): Promise<TypedProgram> =>
  (await openInput(path, limitsWith(options.limits))).program();
