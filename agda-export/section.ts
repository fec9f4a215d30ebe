/** Agda text that knows what an error on each of its lines would mean. */
import { type Fault, incomplete } from '../certificates/fault.js';
import type { AgdaError } from './setup/index.js';
import { VOCABULARY } from './forest.js';

export interface Passage {
  /** One line each. */
  readonly lines: readonly string[];
  readonly fault: (error: AgdaError) => Fault;
}

/** The part of a module that is about one trace. */
export interface Section {
  readonly imports: readonly string[];
  readonly passages: readonly Passage[];
  /** For a survey: passages that define `found`, the finding on its certificate, and what a bad one means. */
  readonly probe?: {
    readonly passages: readonly Passage[];
    readonly fault: (step: number, reason: string) => Fault | undefined;
  };
}

export const indented = (lines: readonly string[]): string[] => lines.map((line) => line && `  ${line}`);

/** The definition of a tree, or of the trees of a certificate, from their text. */
export const decoded = (
  name: string,
  pieces: readonly string[],
  type: 'Tree' | 'Certificate' = 'Tree',
): string[] => [
  `${name} : ${type}`,
  `${name} = ${type === 'Tree' ? 'decode' : 'decode-all'} word (`,
  ...indented([...pieces.map((piece) => `"${piece}" ∷`), '[])']),
];

/** The passages as a module of their own. */
export const nested = (name: string, passages: readonly Passage[]): Passage[] =>
  passages.map(({ lines, fault }, at) => ({
    lines: [...(at === 0 ? [`module ${name} where`] : []), ...indented(lines)],
    fault,
  }));

const NOTE_LINES = 6;

/** Agda's own words, as the notes of a fault. */
export const agdaNotes = ({ message }: AgdaError): NonNullable<Fault['notes']> =>
  message.split('\n', NOTE_LINES).map((text, at) => [at === 0 ? 'Agda' : '', text.slice(0, 200)] as const);

export const noJudgementAt = (error: AgdaError): Fault =>
  incomplete('Agda could not get as far as a judgement', { notes: agdaNotes(error) });

export interface Assembled {
  readonly name: string;
  readonly text: string;
  /** The section that an error lies in, and what it means there. */
  readonly locate: (error: AgdaError) => { readonly section: number; readonly fault: Fault } | undefined;
}

/** Several sections become the modules `Trace1` and so on within it. One with a `heading` is for people, and decodes nothing. */
export function assemble(name: string, sections: readonly Section[], heading?: readonly string[]): Assembled {
  const imports = [...new Set(sections.flatMap((section) => section.imports))];
  const head = [
    ...(heading === undefined ? [] : [...heading, '']),
    `module ${name} where`,
    '',
    'open import Castcert.Notation',
    ...imports.map((module) => `import ${module}`),
    '',
    ...(heading === undefined ? [...VOCABULARY, ''] : []),
  ];
  let last = head.length;
  const spans = sections.flatMap(({ passages }, section) =>
    (sections.length === 1 ? passages : nested(`Trace${section + 1}`, passages))
      .filter(({ lines }) => lines.length > 0)
      .map(({ lines, fault }) => ({
        lines: [...lines, ''],
        fault,
        section,
        last: (last += lines.length + 1),
      })),
  );
  return {
    name,
    text: [head, ...spans.map(({ lines }) => lines)].map((lines) => lines.join('\n')).join('\n'),
    locate: (error) => {
      const isHere = error.module === name && error.line > head.length;
      const span = isHere ? spans.find((span) => error.line <= span.last) : undefined;
      return span && { section: span.section, fault: span.fault(error) };
    },
  };
}
