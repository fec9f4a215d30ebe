/** What the engine needs to know of each form of term. It is worked out from the signature once, as the module loads. */
import {
  type Frame,
  type Part,
  TERM_FORMS,
  TERM_KINDS,
  type TermField,
  type TermKind,
} from '../../certificates/signature.js';
import { WHEN_VALUE, type WhenValue } from './values.js';

export interface Form {
  readonly kind: TermKind;
  readonly whenValue: WhenValue;
  /** The fields of its entry in a trace, which come before its parts. */
  readonly fields: readonly [TermField | null, TermField | null];
  /** The frame around each part, or `null` if the part is not evaluated in place. */
  readonly frames: readonly [Frame | null, Frame | null];
  /** How many variables are bound in each part. */
  readonly binders: readonly [number, number, number];
}

/** A node has room for three parts, and a hole is in one of the first two. `tsc` refuses a form that needs more. */
type Parts = readonly [Part?, Part?, (Part & { readonly frame?: never })?];

function formOf(kind: TermKind): Form {
  const [first, second, third]: Parts = TERM_FORMS[kind].parts;
  const fields: readonly [TermField?, TermField?] = TERM_FORMS[kind].term;
  const bound = (part?: Part): number => (part?.binder === undefined ? 0 : 1);
  return {
    kind,
    whenValue: WHEN_VALUE[kind],
    fields: [fields[0] ?? null, fields[1] ?? null],
    frames: [(first?.frame ?? null) as Frame | null, (second?.frame ?? null) as Frame | null],
    binders: [bound(first), bound(second), bound(third)],
  };
}

export const FORM = Object.fromEntries(TERM_KINDS.map((kind) => [kind, formOf(kind)])) as Readonly<
  Record<TermKind, Form>
>;
