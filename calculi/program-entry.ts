import type { NodeEntry, ProgramEntry } from '../certificates/lines.js';
import type { Tables } from './engine/tables.js';
import { constantEntry } from './engine/term-writer.js';
import type { TypedProgram } from './gtlc/program.js';
import type { Typed } from './gtlc/typing.js';

function nodeEntry(expr: Typed, tables: Tables): NodeEntry {
  const type = tables.typeIndex(expr.type);
  switch (expr.kind) {
    case 'var':
      return ['var', type, expr.name];
    case 'const':
      return ['const', type, constantEntry(expr.constant, tables)];
    case 'lam':
      return ['lam', type, expr.binder.name, tables.typeIndex(expr.binder.type)];
    case 'pair':
      return ['pair', type];
    case 'inl':
    case 'inr':
      return [expr.kind, type, tables.typeIndex(expr.other)];
    case 'case':
      return [
        'case',
        type,
        expr.label,
        expr.left.name,
        tables.typeIndex(expr.left.type),
        expr.right.name,
        tables.typeIndex(expr.right.type),
      ];
    default:
      return [expr.kind, type, expr.label];
  }
}

/** A program and its typing, as a start line holds them. */
export function programEntry({ expr, text }: TypedProgram, tables: Tables): ProgramEntry {
  const nodes: NodeEntry[] = [];
  const pending = [expr];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    nodes.push(nodeEntry(next, tables));
    pending.push(...next.parts.toReversed());
  }
  return { text, nodes };
}
