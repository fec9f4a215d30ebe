/** Lines that fit a page. */
import { type Recursion, unwind } from '../../certificates/recursion.js';

/** A side of a pair is indented by two more, which makes a hundred. */
const WIDTH = 98;
const DEEPEST_INDENT = 40;

/** In code points. */
const widthOf = (text: string): number => (/[\uD800-\uDFFF]/.test(text) ? [...text] : text).length;

/** Any text as a comment. Whatever Agda might take for the end of a line, or an editor might act on, is made visible. */
export function comment(text: string): string[] {
  const visible = (char: string): string => `\\u{${char.codePointAt(0)?.toString(16)}}`;
  return text
    .trimEnd()
    .split(/\r\n?|\n/)
    .map((line) =>
      line.replaceAll('\t', '  ').replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, visible),
    )
    .flatMap((line) => line.match(new RegExp(`.{1,${WIDTH - 4}}(?: |$)|.{${WIDTH - 3}}`, 'gu')) ?? [''])
    .map((line) => `-- ${line}`.trimEnd());
}

/** A word, or what stands between two brackets. */
interface Group {
  readonly word: string;
  readonly items: Group[];
  readonly close: string;
  width: number;
}

function parse(line: string): Group {
  const open: Group[] = [{ word: '', items: [], close: '', width: 0 }];
  const add = (item: Group): void => {
    const outer = open.at(-1) as Group;
    outer.width += item.width + Number(outer.items.push(item) > 1);
  };
  for (const [word] of line.matchAll(/[(){}]|[^\s(){}]+/g)) {
    if (word === '(' || word === '{')
      open.push({ word, items: [], close: word === '(' ? ')' : '}', width: 2 });
    else
      add(
        word === ')' || word === '}'
          ? (open.pop() as Group)
          : { word, items: [], close: '', width: widthOf(word) },
      );
  }
  return open[0] as Group;
}

/** A line of code, broken at its spaces. A group moves whole to the next line if it can, and is otherwise indented. */
export function fitted(line: string): string[] {
  if (line.length <= WIDTH || line.trimStart().startsWith('--')) return [line];
  const margin = line.length - line.trimStart().length;
  const lines: string[] = [];
  let [current, column] = [' '.repeat(margin), margin];
  const newLine = (indent: number): void => {
    lines.push(current);
    [current, column] = [' '.repeat(indent), indent];
  };
  const put = (text: string, indent: number): void => {
    if (column + widthOf(text) > WIDTH && column > indent) newLine(indent);
    current += text;
    column += widthOf(text);
  };
  function* write({ word, items, close }: Group, outer: number): Recursion<void> {
    const indent = Math.min(outer + 2, DEEPEST_INDENT);
    put(word, outer);
    for (const [at, item] of items.entries()) {
      if (at > 0 && column + 1 + item.width > WIDTH) newLine(indent);
      else if (at > 0) put(' ', indent);
      yield write(item, indent);
    }
    put(close, indent);
  }
  unwind(write(parse(line), margin));
  return [...lines, current];
}
