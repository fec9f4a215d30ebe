/** What a run claims, as the trees that `Castcert.Reflection.Reading` turns into the proved checker's data. */
import { entryAt } from '../certificates/entries.js';
import type { Evidence, Space, Start, Step } from '../certificates/lines.js';
import type { Replay } from '../certificates/replay.js';
import type { Program, Term } from '../certificates/syntax.js';
import { textOf, type Tree } from './forest.js';
import type { Labels } from './labels.js';
import { Trees } from './trees.js';

const spaceTree = (trees: Trees, given: Space | undefined): Tree =>
  trees.maybe(given, ({ n, size, ideal, real, height }) =>
    trees.list([n, size, ideal, real, height].map((measure) => trees.number(measure))),
  );

/** The text of a start line, whose program and first term have been read. */
export function startText(
  { safe, space }: Start,
  program: Program | null,
  first: Term,
  labels: Labels,
): string[] {
  const trees = new Trees(labels);
  if (program === null) return textOf([trees.node('start', trees.term(first))]);
  const listed = trees.maybe(safe, (names) =>
    trees.list(names.map((name) => trees.number(labels.number(name)))),
  );
  const witnesses = trees.node('start', listed, spaceTree(trees, space));
  return textOf([trees.node('start', trees.program(program), trees.term(first), witnesses)]);
}

/** A stretch of a run, once it is closed. */
export interface Segment {
  readonly first: Term;
  readonly last: Term;
  readonly steps: number;
  /** The text of its steps. */
  readonly text: readonly string[];
}

/** A step whose `up` is missing starts from the root. */
export type Claim = Omit<Step, 'up'> & { readonly up: number | undefined };

/** The steps of one segment. */
export class Certificate {
  private readonly trees: Trees;
  private readonly lines: Tree[] = [];

  constructor(
    private readonly first: Term,
    private readonly replay: Replay,
    labels: Labels,
  ) {
    this.trees = new Trees(labels);
  }

  get steps(): number {
    return this.lines.length;
  }

  /** Adds the step that was last replayed. If it `isLost`, its frames lead nowhere, and they are all that it claims. */
  step(line: Claim, isLost = false): void {
    const { trees } = this;
    const route = trees.node(
      'step',
      trees.maybe(line.up, (up) => trees.number(up)),
      trees.list(line.down.map((frame) => trees.node(frame))),
      trees.node(line.rule, ...(line.frame === undefined ? [] : [trees.node(line.frame)])),
    );
    const claims = isLost
      ? trees.node('none')
      : trees.node('step', this.evidence(line.evidence), this.result(line));
    this.lines.push(trees.node('step', route, claims, spaceTree(trees, line.space)));
  }

  close(last: Term): Segment {
    return { first: this.first, last, steps: this.steps, text: textOf(this.lines) };
  }

  /** As in the line, what is opened is referred to, and only the new entries are written. */
  private result({ open, terms }: Claim): Tree {
    const [{ trees }, { table, focus }] = [this, this.replay];
    const written = new Map([[table[0] as Term, trees.node('redex')]]);
    const treeOf = (term: Term): Tree => written.get(term) as Tree;
    for (const whole of open.map((index) => table[index] as Term))
      whole.parts.forEach((part, at) =>
        written.set(part, trees.node('part', trees.number(at), treeOf(whole))),
      );
    for (const term of table.slice(table.length - terms.length))
      written.set(term, trees.around(term, term.parts.map(treeOf)));
    return treeOf(focus);
  }

  private evidence(evidence: Evidence | undefined): Tree {
    const { trees, replay } = this;
    if (evidence === undefined) return trees.node('none');
    const cast = (index: number): Tree => trees.cast(entryAt(replay.casts, index, 'cast'));
    const words = (['consistent', 'active', 'inert', 'cross', 'case'] as const).map((key) =>
      trees.maybe(evidence[key], (word) => trees.word(word)),
    );
    return trees.list([cast(evidence.cast), trees.maybe(evidence.then, cast), ...words]);
  }
}
