/** A program as a term of the mechanization's GTLC, with its typing derivation. */
import { type Output, printWith } from '../../certificates/layout.js';
import type { Limits } from '../../certificates/limits.js';
import type { Program, Type } from '../../certificates/syntax.js';
import { bindersOf } from '../../certificates/walk.js';
import { bounded, constantText, type TypeWriter } from '../expressions.js';
import { bind, type Bound, variableText } from '../identifiers.js';
import type { Labels } from '../labels.js';
import { bare, programText } from '../notation.js';
import { Scope } from '../scope.js';
import { indented } from '../section.js';

/** A node, with the variables that are bound around it. */
type Part = readonly [node: Program, around: Bound | null];

/** The module `Source`, which defines `program` and `typing`. */
export function writtenSource(program: Program, types: TypeWriter, labels: Labels, limits: Limits): string[] {
  const scope = new Scope();
  /** The typings of the nodes that are written, and whose parents are not yet. */
  const typings: string[] = [];

  function* layOut([node, around]: Part, output: Output): Generator<string | Part> {
    const [parts, binders]: [string[], string[]] = [[], []];
    for (const [at, binder] of bindersOf<Type>(node).entries()) {
      const inner = binder && bind(around, binder.name);
      if (binder !== undefined) scope.names.push(binder.name);
      if (inner !== undefined) binders.push(inner.name);
      parts.push(yield* output.capture<Part>([[node.parts[at] as Program, inner ?? around]]));
      if (binder !== undefined) scope.names.pop();
    }
    const [term, rule, ...premises] = programText(node, parts, binders, {
      type: (type) => types.write(type),
      label: (label) => labels.signed(label),
      constant: constantText,
      variable: (index, successor) => variableText(around, index, successor),
      indexOf: (name) => scope.indexOf(name),
    });
    const typing = [rule, ...typings.splice(typings.length - parts.length), ...premises];
    typings.push(typing.length === 1 ? rule : bounded(`(${typing.join(' ')})`, limits));
    yield bounded(`(${term})`, limits);
  }

  const term = printWith<Part>(layOut, [program, null]).text;
  return [
    'module Source where',
    ...indented([
      'open Castcert.Source',
      '',
      'program : Term',
      `program = ${bare(term)}`,
      '',
      `typing : ∅ ⊢G program ⦂ ${types.write(program.type)}`,
      `typing = ${bare(typings[0] as string)}`,
    ]),
  ];
}
