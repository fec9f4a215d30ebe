/** Describes the JSON of each kind of line in a trace. Commoner cases come first, since a validator tries them in order. */
import type * as L from './lines.js';
import * as N from './names.js';
import {
  type ExprField,
  type ExprKind,
  type TermField,
  termFormOf,
  type TermKind,
  typeFormOf,
  type TypeKind,
} from './signature.js';
import type { Case, Description, Fields, Shape, Tagged } from './shape.js';
import { array, boolean, natural, object, oneOf, string, tagged, textOrNull, when } from './shape.js';

/** What a version of the format decides for itself. The rest of each line is the same in all. */
export interface Version {
  readonly number: L.Header['version'];
  readonly calculi: readonly N.BuiltInId[];
  readonly calculus: Shape<N.CalculusId>;
  /** The keys that its header may have, besides the five of every header. */
  readonly header: Fields;
  readonly type: Tagged<L.TypeEntry>;
  readonly cast: Tagged<L.CastEntry>;
  readonly term: Tagged<L.TermEntry>;
  readonly node: Shape<L.NodeEntry>;
  readonly derivation: Shape<L.DerivationEntry>;
  readonly rules: readonly N.Rule[];
  readonly frames: readonly N.Frame[];
  readonly evidence: Shape<L.Evidence>;
  /** The outcomes of an end line that has no value and no label. */
  readonly bareOutcomes: readonly ('out-of-fuel' | 'blame')[];
}

export const name = string('a non-empty string', '^[\\s\\S]');
export const signedLabel = string('a label with its sign, like "+out"', '^[+-][\\s\\S]');
export const optionalLabel = string('a label with its sign, like "+out", or ""', '^([+-][\\s\\S]|$)');
const integer = string('an integer in a string, like "-2"', '^(0|-?[1-9][0-9]*)$');
const index = natural;
const side = oneOf(N.SIDES);

export const cast = tagged<L.CastEntry>(
  'cast',
  when(['cast', 'fail'], index, index, signedLabel),
  when(['id', 'inj'], index),
  when(['proj'], index, signedLabel),
  when(['fun', 'pair', 'sum', 'seq'], index, index),
  when(['clash'], index, index, index, index, signedLabel),
);

const field = tagged<L.FieldEntry>('field', when(['type', 'cast'], index), when(['label'], signedLabel));

export const declaredCast = when(
  ['declared'],
  index,
  index,
  string('the name of a constructor', N.CONSTRUCTOR_NAME),
  string('a notation, on one line', N.NOTATION),
  array(field),
);

const constant = tagged<L.ConstantEntry>(
  'constant',
  when(['int'], integer),
  when(['partial'], oneOf(N.BINARY_PRIMITIVES), integer),
  when(['bool'], boolean),
  when(['nat'], string('a natural number in a string, like "2"', '^(0|[1-9][0-9]*)$')),
  when(['unit']),
  when(['prim'], oneOf(N.PRIMITIVES)),
);

type Sort = TermField | ExprField | 'part';

/** The entries of these kinds, whose items have these sorts. Kinds with the same sorts share a case. */
function entriesOf<Kind extends string, Entry>(
  title: string,
  kinds: readonly Kind[],
  sortsOf: (kind: Kind) => readonly Sort[],
  blamed = signedLabel,
): Tagged<Entry> {
  // prettier-ignore
  const items: Record<Sort, Description[]> = {
    index: [natural], type: [index], cast: [index], part: [index], constant: [constant], blamed: [blamed],
    name: [name], label: [name], binder: [name, index],
  };
  const cases = new Map<string, Case>();
  for (const kind of kinds) {
    const sorts = sortsOf(kind);
    const tags = [...(cases.get(sorts.join())?.tags ?? []), kind];
    cases.set(sorts.join(), { tags, fields: sorts.flatMap((sort) => items[sort]) });
  }
  return tagged<Entry>(title, ...cases.values());
}

const partSorts = (kind: TermKind): Sort[] => termFormOf(kind).parts.map(() => 'part');

export const typeShape = (kinds: readonly TypeKind[]): Tagged<L.TypeEntry> =>
  entriesOf('type', kinds, (kind) => Object.keys(typeFormOf(kind)).map(() => 'part'));

/** `blamed` is the label of a term that is blame. */
export const termShape = (kinds: readonly TermKind[], blamed: Shape<L.SignedLabel>): Tagged<L.TermEntry> =>
  entriesOf('term', kinds, (kind) => [...termFormOf(kind).term, ...partSorts(kind)], blamed);

export const nodeShape = (kinds: readonly ExprKind[]): Shape<L.NodeEntry> =>
  entriesOf('node', kinds, (kind) => ['type', ...Object.values(termFormOf(kind).expr ?? {})]);

/** A one-sided rule, such as `cast-left`, has the premises of the rule that it is named after. */
export const derivationShape = (rules: readonly L.DerivationEntry[0][]): Shape<L.DerivationEntry> =>
  entriesOf('derivation', rules, (rule) => partSorts(rule.replace(/-(left|right)$/, '') as TermKind));

const space: Shape<L.Space> = object(
  { n: natural, size: natural, ideal: natural, real: natural, height: natural },
  {},
);

export const evidenceWith = (
  consistencies: readonly N.Consistency[],
  forms: readonly N.Form[],
  cases: readonly (N.ApplyCase | N.ComposeCase)[],
): Shape<L.Evidence> =>
  object(
    { cast: index, consistent: oneOf(consistencies) },
    {
      active: oneOf(forms),
      inert: oneOf(forms),
      cross: oneOf(forms),
      then: index,
      case: oneOf(cases),
    },
  );

const value: Shape<L.End> = object({ outcome: oneOf(['value']), value: name, steps: natural }, { side });

const blame: Shape<L.End> = object(
  { outcome: oneOf(['blame']), label: name, complemented: boolean, steps: natural },
  { side },
);

const pairEnd: Shape<L.PairEnd> = object({ guarantee: oneOf(N.GUARANTEES), steps: natural }, {});

/** A line has the shape that goes with the first of these keys that it holds. */
export function lineShapes(version: Version): (readonly [key: string, shape: Shape<L.Line>])[] {
  const { type, term, node, derivation } = version;
  const frame = oneOf(version.frames);
  const bareEnd: Shape<L.End> = object({ outcome: oneOf(version.bareOutcomes), steps: natural }, { side });
  const define: Shape<L.Definitions> = object({ types: array(type), casts: array(version.cast) }, {});
  const header: Shape<L.Header> = object(
    {
      format: oneOf<typeof N.FORMAT>([N.FORMAT]),
      version: oneOf([version.number]),
      calculus: version.calculus,
      variant: oneOf(N.VARIANTS),
      kind: oneOf(N.KINDS),
    },
    version.header,
  );
  const start: Shape<L.Start> = object(
    { terms: array(term), start: index },
    {
      side,
      define,
      program: object({ text: textOrNull, nodes: array(node) }, {}),
      safe: array(name),
      space,
      skipped: natural,
    },
  );
  const step: Shape<L.Step> = object(
    {
      step: natural,
      rule: oneOf(version.rules),
      up: natural,
      down: array(frame),
      open: array(index),
      terms: array(term),
      result: index,
    },
    { side, frame, define, evidence: version.evidence, space },
  );
  const precision: Shape<L.Precision> = object(
    {
      precision: natural,
      up: natural,
      down: array(index),
      open: array(index),
      derivations: array(derivation),
      result: index,
    },
    {},
  );
  return [
    ['rule', step],
    ['precision', precision],
    ['format', header],
    ['start', start],
    ['value', value],
    ['label', blame],
    ['outcome', bareEnd],
    ['guarantee', pairEnd],
  ];
}
