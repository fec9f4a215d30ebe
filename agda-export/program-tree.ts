import type { NodeEntry } from '../certificates/lines.js';
import { type Recursion, unwind } from '../certificates/recursion.js';
import type { Certificate } from './certificate.js';
import { textOf, type Tree } from './forest.js';
import { Scope } from './scope.js';

/** The text of a program's tree, as `Castcert.Typing` reads it. `nodes` are known to make one whole program. */
export function programText(nodes: readonly NodeEntry[], certificate: Certificate): string[] {
  const { forest } = certificate;
  const scope = new Scope();
  const label = (name: string): Tree => forest.number(certificate.labels.number(name));
  const type = (index: number): Tree => certificate.type(index);
  /** What a node carries, and for each of its parts the name that is bound there, if any. */
  const shapeOf = (entry: NodeEntry): [Tree, ...(string | null)[]] => {
    switch (entry[0]) {
      case 'var':
        return [forest.number(scope.indexOf(entry[2]))];
      case 'const':
        return [certificate.constant(entry[2])];
      case 'lam':
        return [type(entry[3]), entry[2]];
      case 'pair':
        return [forest.node('none'), null, null];
      case 'inl':
      case 'inr':
        return [type(entry[2]), null];
      case 'case':
        return [forest.list([label(entry[2]), type(entry[4]), type(entry[6])]), null, entry[3], entry[5]];
      default:
        return [label(entry[2]), ...Array<null>({ fst: 1, snd: 1, app: 2, if: 3 }[entry[0]]).fill(null)];
    }
  };
  let next = 0;
  function* node(): Recursion<Tree> {
    const entry = nodes[next++] as NodeEntry;
    const [carried, ...binders] = shapeOf(entry);
    const parts: Tree[] = [];
    for (const name of binders) parts.push(yield name === null ? node() : scope.under(name, node()));
    return forest.node(entry[0], type(entry[1]), carried, forest.list(parts));
  }
  return textOf(unwind(node()));
}
