/** How a constructor is declared, what makes a declaration wrong, and the forms that its optional labels give it. */
import { CONSTRUCTOR_NAME, NOTATION } from '../../certificates/names.js';
import { piecesOf } from '../../certificates/notation.js';
import type { Type } from '../gtlc/types.js';
import type { Label } from './toolkit.js';

/** The name of a sort of data that a record declares. It starts with a capital letter. */
export type DataSort = Capitalize<string>;
export type Sort = 'type' | 'label' | 'label?' | 'cast' | DataSort;
export type Sorts = Readonly<Record<string, Sort>>;

/** What a cast holds that is no type, label or cast: its constructor, and its fields under their names. */
export interface Data {
  readonly kind: string;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the sort of a field follows from `kind`
  readonly [field: string]: any;
}

/** A cast has its two types as well. */
export interface Cast extends Data {
  readonly source: Type;
  readonly target: Type;
}

interface Values {
  readonly type: Type;
  readonly label: Label;
  readonly 'label?': Label | null;
  readonly cast: Cast;
}

export type FieldsOf<S extends Sorts> = {
  readonly [Name in keyof S]: S[Name] extends keyof Values ? Values[S[Name]] : Data;
};

export interface Declaration<S extends Sorts = Sorts> {
  /** The sort of each field, in the order in which the constructor takes them. */
  readonly fields: S;
  /** How it prints. `{name}` stands for a field. */
  readonly print: string;
  /** Its source and target. It may be left out if those are two of its fields. */
  readonly type?: (fields: FieldsOf<S>) => readonly [source: Type, target: Type];
  /** Which fields make a cast. Without it, all do. */
  readonly when?: (fields: FieldsOf<S>) => boolean;
  /** It is only a part of other casts, and never stands on a term. */
  readonly part?: boolean;
  /** It makes data of this sort, and not a cast. */
  readonly data?: DataSort;
}

/**
 * A constructor with each of its optional labels either present or absent. Only the record's own code sees an absent
 * label: everywhere else, and in a trace, the cast has one field fewer.
 */
export interface ConstructorForm {
  readonly name: string;
  /** The sorts of the fields that are present. */
  readonly sorts: readonly Sort[];
  /** `{0}` stands for the first of those. */
  readonly notation: string;
  /** The names of the labels that are absent. */
  readonly absent?: readonly string[];
  readonly declaration: Declaration;
}

const BUILT_IN_SORTS: readonly unknown[] = ['type', 'label', 'label?', 'cast'];

/** Each one doubles the forms of its constructor. */
const MOST_OPTIONAL = 4;

/** What a notation puts before a label, as in `proj[Int]@l` or `Int?^l`. */
export const LABEL_MARK = /[@^_]\s*/;

export const isLabelSort = (sort: Sort | undefined): boolean => sort === 'label' || sort === 'label?';

/** The sort of what a constructor makes. */
export const sortMadeBy = ({ data }: Declaration): Sort => data ?? 'cast';

const optionalIn = ({ fields }: Declaration): string[] =>
  Object.keys(fields).filter((field) => fields[field] === 'label?');

/** The form that lacks these labels. Each takes its mark with it. */
function formWithout(name: string, declaration: Declaration, absent: readonly string[]): ConstructorForm {
  const present = Object.entries(declaration.fields).filter(([field]) => !absent.includes(field));
  const notation = declaration.print
    .replace(new RegExp(String.raw`(?:\s*${LABEL_MARK.source})?\{(\w+)\}`, 'g'), (text, field: string) =>
      absent.includes(field) ? '' : text,
    )
    .replace(/\{(\w+)\}/g, (_, field: string) => `{${present.findIndex(([each]) => each === field)}}`);
  return { name, sorts: present.map(([, sort]) => sort), notation, absent, declaration };
}

/** The form that has every field comes first. */
export const formsOf = (name: string, declaration: Declaration): ConstructorForm[] =>
  optionalIn(declaration)
    .reduce<string[][]>((sets, field) => [...sets, ...sets.map((set) => [...set, field])], [[]])
    .map((absent) => formWithout(name, declaration, absent));

const isName = (text: string): boolean => new RegExp(CONSTRUCTOR_NAME).test(text);

export const isDataSort = (sort: unknown): boolean =>
  typeof sort === 'string' && isName(sort) && /^[A-Z]/.test(sort);

function flawInPrint({ sorts, notation, absent = [], declaration }: ConstructorForm): string | false {
  const pieces = piecesOf(notation);
  const print = absent.length === 0 ? '`print`' : `without ${absent.join(' and ')}, \`print\``;
  const present = Object.keys(declaration.fields).filter((field) => !absent.includes(field));
  const unprinted = present.find((_, at) => !pieces.includes(at));
  if (notation.includes('{-1}')) return `${print} names a field that it does not have`;
  if (unprinted !== undefined) return `${print} leaves out {${unprinted}}`;
  if (!new RegExp(NOTATION).test(notation) || /[⟨⟩⟪⟫"]|--|^\s*$/.test(notation))
    return `${print} must be one short line, with no ⟨ ⟩ ⟪ ⟫ " or --`;
  const first = String(pieces[0]).trim() === '' ? sorts[pieces[1] as number] : undefined;
  const isRecursive = first === 'cast' || (declaration.data !== undefined && isDataSort(first));
  return (
    isRecursive && `${print} starts with a ${first}, so it could not be read back; put it in parentheses`
  );
}

/** What is wrong with a declaration. `dataSorts` are those that some constructor beside it makes. */
export function flawIn(
  name: string,
  declaration: Declaration,
  dataSorts: readonly unknown[],
): string | false {
  const { fields, type, when, part, data } = declaration;
  const names = Object.keys(fields);
  const ends = ['source', 'target'].filter((end) => Object.hasOwn(fields, end));
  const unsorted = names.find((field) => ![...BUILT_IN_SORTS, ...dataSorts].includes(fields[field]));
  if (![name, ...names].every(isName)) return 'its name and those of its fields must be letters and digits';
  if (data !== undefined && !isDataSort(data))
    return '`data` must name a sort in letters and digits, starting with a capital';
  if (unsorted !== undefined)
    return `the field ${unsorted} must be 'type', 'label' or 'cast', or else 'label?' or the \`data\` of some constructor`;
  if (names.includes('kind')) return 'no field may be called kind';
  if (ends.some((end) => fields[end] !== 'type')) return "a field called source or target must be a 'type'";
  if (data !== undefined && (type ?? part) !== undefined)
    return 'data is no cast, so it has no `type` or `part`';
  if (data === undefined && type === undefined && ends.length < 2)
    return 'it needs `type`, or the fields source and target';
  if (![type, when].every((given) => given === undefined || typeof given === 'function'))
    return '`type` and `when` must be functions';
  if (part !== undefined && typeof part !== 'boolean') return '`part` must be true or false';
  if (optionalIn(declaration).length > MOST_OPTIONAL)
    return `it may have at most ${MOST_OPTIONAL} optional labels`;
  const forms = formsOf(name, declaration);
  const outlines = forms.map(({ notation }) => notation.replace(/\s/g, '').replace(/\{\d+\}/g, '{}'));
  const areAlike = new Set(outlines).size < forms.length;
  return (
    forms.map(flawInPrint).find((flaw) => flaw !== false) ??
    (areAlike && '`print` does not show which of its optional labels is absent; put some text between them')
  );
}
