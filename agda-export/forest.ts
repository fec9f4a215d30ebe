/** The trees of a certificate, each kept once, and their text. `Castcert.Certificate` reads that text. */
import {
  APPLY_CASES,
  ATOMIC_TYPES,
  COMPOSE_CASES,
  CONSISTENCIES,
  FORMS,
  FRAMES,
  PRIMITIVES,
  RULES,
} from '../certificates/names.js';

// prettier-ignore
const WORDS = [...new Set([
  ...RULES, ...FRAMES, ...FORMS, ...CONSISTENCIES, ...APPLY_CASES, ...COMPOSE_CASES, ...ATOMIC_TYPES, ...PRIMITIVES,
  'var', 'const', 'lam', 'app', 'case-fun', 'blame', 'clash', 'int', 'nat', 'true', 'false', 'unit', '+', '-',
  'none', 'just', 'list', 'start', 'step', 'redex', 'part',
  'cast-left', 'cast-right', 'wrap-left', 'wrap-right',
] as const)];

export type Word = (typeof WORDS)[number];

/** From here on, Unicode has a long run of plain letters. */
const FIRST_LETTER = 0x100;
const LETTERS = new Map(WORDS.map((word, index) => [word, String.fromCharCode(FIRST_LETTER + index)]));
const ARITIES = '.,:;';
const PIECE_LENGTH = 1000;

/** The Agda function that gives the word for each letter. */
export const VOCABULARY: readonly string[] = [
  'word : Char → String',
  ...[...LETTERS].map(([word, letter]) => `word '${letter}' = "${word}"`),
  'word _ = "none"',
];

export interface Tree {
  readonly id: number;
  /** What follows its children in the text. */
  readonly token: string;
  readonly children: readonly Tree[];
}

export class Forest {
  private readonly trees = new Map<string, Tree>();

  /** A word of the format. One that only a record's trace may have matches nothing. */
  word(word: string): Tree {
    return this.node(LETTERS.has(word as Word) ? (word as Word) : 'none');
  }

  node(word: Word, ...children: Tree[]): Tree {
    return this.intern(`${ARITIES[children.length]}${LETTERS.get(word)}`, children);
  }

  number(value: number | bigint): Tree {
    return this.intern(`${value}#`, []);
  }

  list(items: readonly Tree[]): Tree {
    return items.reduceRight((rest, item) => this.node('list', item, rest), this.node('none'));
  }

  /** Something that a line may lack. */
  maybe<T>(given: T | undefined, tree: (given: T) => Tree): Tree {
    return given === undefined ? this.node('none') : this.node('just', tree(given));
  }

  private intern(token: string, children: readonly Tree[]): Tree {
    let key = token;
    for (const { id } of children) key += `${id},`;
    let tree = this.trees.get(key);
    if (tree === undefined) this.trees.set(key, (tree = { id: this.trees.size, token, children }));
    return tree;
  }
}

function repeatedIn(roots: readonly Tree[]): Set<Tree> {
  const [seen, repeated] = [new Set<Tree>(), new Set<Tree>()];
  const meet = (tree: Tree): unknown => (seen.has(tree) ? repeated : seen).add(tree);
  roots.forEach(meet);
  for (const tree of seen) tree.children.forEach(meet);
  return repeated;
}

/** The postfix text of some trees, in pieces. A subtree that recurs is written once, and then referred to. */
export function textOf(roots: readonly Tree[]): string[] {
  const repeated = repeatedIn(roots);
  const keys = new Map<Tree, string>();
  const pieces: string[] = [];
  let [piece, length]: [string[], number] = [[], 0];
  const write = (text: string): void => {
    if (length >= PIECE_LENGTH) [pieces[pieces.length], piece, length] = [piece.join(''), [], 0];
    piece.push(text);
    length += text.length;
  };
  for (const root of roots) {
    const pending = [{ tree: root, entered: false }];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      const { tree, entered } = next;
      if (keys.has(tree)) write(`${keys.get(tree)}@`);
      else if (!entered)
        pending.push(
          { tree, entered: true },
          ...tree.children.map((child) => ({ tree: child, entered: false })).reverse(),
        );
      else if (repeated.has(tree) && (tree.children.length > 0 || tree.token.length > 5))
        write(`${tree.token}${keys.set(tree, [...String(keys.size + 1)].reverse().join('')).get(tree)}!`);
      else write(tree.token);
    }
    write('/');
  }
  return [...pieces, piece.join('')];
}
