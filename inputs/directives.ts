/** Parses directives: the `expect:`, `calculus:` and `variant:` comments of a program or a term list. `docs/gate.md` has the syntax. */
import { commentStart } from '../audit/parsing/arrows.js';
import { FaultError, rejected } from '../certificates/fault.js';
import { BUILT_IN_CALCULI, type BuiltInId, type Variant, VARIANTS } from '../certificates/names.js';
import { type GivenCalculus, nameOf, variantsOf } from '../runs/setting.js';
import type { Input, InputKind } from './input.js';
import { hasMisplacedDirective, continuesExpectation, correctionFor } from './misspelt-directives.js';

export interface Directive {
  readonly word: 'expect' | 'calculus' | 'variant';
  /** What follows the word, up to any remark. */
  readonly rest: string;
  readonly line: number;
}

export const malformed = (message: string, line: number): FaultError =>
  new FaultError(rejected(message, { line, code: 'malformed-directive' }));

function directiveIn(comment: string, line: number): Directive | null {
  const [, written = '', rest = ''] = /^\P{L}*(\p{L}*)(.*)$/su.exec(comment) ?? [];
  const word = written.toLowerCase();
  if (word === 'expect' || ((word === 'calculus' || word === 'variant') && /^\s*:/.test(rest)))
    return { word, rest, line };
  const correction = correctionFor(written, rest);
  if (correction !== undefined) throw malformed(correction, line);
  return null;
}

/** Where the `--` or `;` comment of a line of a program starts, outside any quoted text; -1 if it has none. */
function markerIn(line: string, marker: '--' | ';'): number {
  if (!line.includes(marker)) return -1;
  for (let at = 0, inQuotes = false; at < line.length; at++) {
    if (line[at] === '"') inQuotes = !inQuotes;
    else if (inQuotes) at += Number(line[at] === '\\');
    else if (line.startsWith(marker, at)) return at;
  }
  return -1;
}

/** Whether `text` has a directive in a block comment, or anywhere else. A quoted label holds none. */
function hidesDirective(text: string, line: number): boolean {
  const bare = text.replace(/"(?:[^"\\]|\\.){0,1000}"/g, '""');
  const block = /(?:\(\*|\{-|#\|)(.*?)(?:\*\)|-\}|\|#|$)/.exec(bare)?.[1] ?? '';
  return directiveIn(block, line) !== null || hasMisplacedDirective(bare);
}

/** The code and the comment of a line. The comment starts with its marker, and is empty if there is none. */
function splitAtComment(text: string, kind: InputKind): readonly [code: string, comment: string] {
  const start = kind === 'terms' ? commentStart(text) : markerIn(text, kind === 'grift' ? ';' : '--');
  return start < 0 ? [text, ''] : [text.slice(0, start), text.slice(start)];
}

/** What a comment says, without its marker, and without a remark that it ends in. */
const commentText = (comment: string): string => comment.replace(/^[-;]+/, '').replace(/\s(?:--|;).*/s, '');

/** A directive may end in a remark, which is a second comment. A remark is ignored, so it must not hold a directive. */
function withoutRemark(directive: Directive, kind: InputKind): Directive {
  const { word, rest, line } = directive;
  const starts = [markerIn(rest, '--'), kind === 'grift' ? markerIn(rest, ';') : -1];
  const start = Math.min(rest.length, ...starts.filter((at) => at >= 0 && !/^-+>/.test(rest.slice(at))));
  const [own, remark] = [rest.slice(0, start), rest.slice(start)];
  if (
    hidesDirective(rest, line) ||
    directiveIn(remark, line) !== null ||
    (word === 'expect' && continuesExpectation(commentText(remark), own))
  )
    throw malformed('each expectation or directive needs a line of its own', line);
  return { ...directive, rest: own };
}

/** The directive on a line, if it has one. A misspelt or misplaced one throws a `FaultError`. */
export function directiveOn(text: string, line: number, kind: InputKind): Directive | null {
  const marker = kind === 'grift' ? ';' : '--';
  const [code, comment] = splitAtComment(text, kind);
  const directive = directiveIn(comment, line);
  if (
    (kind !== 'terms' && hidesDirective(code, line)) ||
    (directive === null && hasMisplacedDirective(comment))
  )
    throw malformed(`an expectation or a directive must be the start of a \`${marker}\` comment`, line);
  return directive && withoutRemark(directive, kind);
}

/** The word of the directive on a line, whether the rest of it is well formed or not. */
export function directiveWordOn(text: string, kind: InputKind): Directive['word'] | undefined {
  if (!/expect|calculus|variant/i.test(text)) return undefined;
  const [, comment] = splitAtComment(text, kind);
  const word = /^\P{L}*(expect(?=(?:[\s,][\s\w,-]*)?:)|(?:calculus|variant)(?=\s*:))/iu.exec(comment)?.[1];
  return word?.toLowerCase() as Directive['word'] | undefined;
}

/** Reads the whole input, which can be read again afterwards. */
export async function directivesOf(input: Input): Promise<Directive[]> {
  const directives: Directive[] = [];
  const take = collector(directives, input.kind);
  for await (const batch of input.lines(true)) batch.forEach(take);
  return directives;
}

/** The same, for lines that are in memory. */
export function directivesIn(lines: readonly string[], kind: InputKind): Directive[] {
  const directives: Directive[] = [];
  lines.forEach(collector(directives, kind));
  return directives;
}

/** A function that takes each line of an input in turn, and adds its directive to `directives`. */
function collector(directives: Directive[], kind: InputKind): (text: string) => void {
  let line = 0;
  /** The last expectation, while only comments and blank lines have followed it. */
  let open: Directive | undefined;
  return (text) => {
    const directive = directiveOn(text, ++line, kind);
    if (directive !== null) directives.push(directive);
    if (directive?.word === 'expect') open = directive;
    if (directive !== null || open === undefined) return;
    const [code, comment] = splitAtComment(text, kind);
    if (continuesExpectation(commentText(comment), open.line === line - 1 ? open.rest : undefined))
      throw malformed(
        `this comment seems to go on with the expectation on line ${open.line}; write each expectation whole, on a line that starts with \`expect\``,
        line,
      );
    if (comment === '' && /\S/.test(code)) open = undefined;
  };
}

function variantNamed(text: string, line: number): Variant {
  const variant = VARIANTS.find((known) => known === text);
  if (variant !== undefined) return variant;
  throw malformed(`there is no variant \`${text.slice(0, 40)}\`; there are ${VARIANTS.join(', ')}`, line);
}

/** The calculus that a comment names. A comment cannot load a record, so that must be among the `given`. */
export function calculusNamed<Given extends GivenCalculus>(
  text: string,
  given: readonly Given[],
  line: number,
): BuiltInId | Given {
  const known = [...BUILT_IN_CALCULI, ...given];
  const calculus = known.find((each) => nameOf(each) === text);
  if (calculus !== undefined) return calculus;
  const names = [...new Set(known.map(nameOf))].join(', ');
  throw malformed(
    `there is no calculus \`${text.slice(0, 40)}\`; there are ${names}, and those that --calculus gives`,
    line,
  );
}

export interface Chosen<Given extends GivenCalculus = GivenCalculus> {
  readonly calculus?: Given;
  readonly variant?: Variant;
}

/** The calculus and the variant that a file's comments choose for it. */
export function chosenBy<Given extends GivenCalculus = never>(
  directives: readonly Directive[],
  given: readonly Given[] = [],
): Chosen<BuiltInId | Given> {
  function chosen<T>(word: Directive['word'], read: (text: string, line: number) => T): T | undefined {
    const [first, second] = directives.filter((directive) => directive.word === word);
    if (second !== undefined) throw malformed(`the ${word} is named a second time`, second.line);
    return first && read(first.rest.replace(':', '').trim(), first.line);
  }
  const calculus = chosen('calculus', (text, line) => calculusNamed(text, given, line));
  const variant = chosen('variant', variantNamed);
  if (calculus !== undefined) demandVariant(calculus, variant);
  return { calculus, variant };
}

/** Throws a `FaultError` unless `calculus` has the variant that a comment names. */
export function demandVariant(calculus: GivenCalculus, variant: Variant | undefined): void {
  const variants = variantsOf(calculus);
  if (variant !== undefined && !variants.includes(variant))
    throw new FaultError(
      rejected(`${nameOf(calculus)} runs in ${variants.join(' or ')}, not in ${variant}`, {
        code: 'malformed-directive',
      }),
    );
}
