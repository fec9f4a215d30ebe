/** Writes a new derivation of precision as an edit of the previous one, which keeps a paired trace small. */
import type { DerivationEntry, Precision } from '../../certificates/lines.js';
import type { Term } from '../engine/terms.js';
import type { Derivation } from './derivation.js';

/** The nodes of an old derivation that a new one may refer to, each with the node above it. Parents come first. */
export type Reachable = ReadonlyMap<Derivation, Derivation | null>;

export type Edit = Pick<Precision, 'open' | 'derivations' | 'result'>;

/** Opens `root`, its premises, and whatever relates a term that the round's steps took apart. */
export function reachableFrom(root: Derivation, takenApart: ReadonlySet<Term>): Reachable {
  const reachable = new Map<Derivation, Derivation | null>().set(root, null);
  for (const [node, parent] of reachable) {
    if (parent !== null && parent !== root && !takenApart.has(node.less) && !takenApart.has(node.more))
      continue;
    for (const premise of node.premises) if (!reachable.has(premise)) reachable.set(premise, node);
  }
  return reachable;
}

/** The nodes of `result` that are new, premises first, and the old nodes that must be opened to get at the rest. */
function needsOf(
  result: Derivation,
  reachable: Reachable,
): { fresh: Set<Derivation>; opened: Set<Derivation> } {
  const [fresh, opened, entered] = [new Set<Derivation>(), new Set<Derivation>(), new Set<Derivation>()];
  const pending = [result];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (reachable.has(node)) {
      for (let above = reachable.get(node); above && !opened.has(above); above = reachable.get(above))
        opened.add(above);
    } else if (entered.has(node)) {
      fresh.add(node);
    } else {
      entered.add(node);
      pending.push(node, ...node.premises.toReversed());
    }
  }
  return { fresh, opened };
}

export function editOf(result: Derivation, reachable: Reachable): Edit {
  const { fresh, opened } = needsOf(result, reachable);
  const entries = new Map<Derivation, number>();
  let count = 0;
  const place = (node: Derivation): void => void entries.set(node, count++);
  const entryOf = (node: Derivation): number => entries.get(node) as number;
  const open: number[] = [];
  for (const [node, parent] of reachable) {
    if (parent === null) place(node);
    if (!opened.has(node)) continue;
    open.push(entryOf(node));
    node.premises.forEach(place);
  }
  const derivations = [...fresh].map((node) => {
    place(node);
    return [node.rule, ...node.premises.map(entryOf)] as unknown as DerivationEntry;
  });
  return { open, derivations, result: entryOf(result) };
}
