/** Says which expression of a program is at fault for a blame, and how the label and the other places relate to it. */
import type { Span } from '../../calculi/gtlc/source.js';
import { isBuiltIn } from '../../certificates/names.js';
import type { Explanation, History } from '../../inspect/blame/explanation.js';
import type { Source } from '../../inspect/blame/sites.js';

export interface Mark {
  readonly span: Span;
  /** Its number among the sites of the source. */
  readonly site: number;
  /** The start of its text. */
  readonly quote: string;
  readonly line: number;
  /** `culprit` is what is at fault. `boundary` is an expression whose cast is blamed, when that may be innocent. */
  readonly is: 'culprit' | 'boundary';
}

/** Sentences, in which a mark stands for the expression that it quotes. Backticks mark code. */
export type Account = readonly (string | Mark)[];

const LONGEST_QUOTE = 32;

function markOf({ place }: History, source: Source, is: Mark['is']): Mark | undefined {
  const span = place && source.sites[place.site]?.span;
  if (place === undefined || span === undefined) return undefined;
  const text = [...source.text.slice(span.start, Math.min(span.end, span.start + 200)).replace(/\s+/g, ' ')];
  const quote = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 1).join('')}…` : text.join('');
  return { span, site: place.site, quote, line: place.line, is };
}

/** A label that is a position names the whole form, which starts elsewhere than the expression in it. */
function positionText({ label = '', cast: { place } }: Explanation): string {
  const isElsewhere = /^\d+:\d+$/.test(label) && label !== `${place?.line}:${place?.column}`;
  return isElsewhere
    ? ` The label \`${label}\` is the line and column of the enclosing form, which needed the cast.`
    : '';
}

function polarityText({ complemented }: Explanation, isOfContext: boolean): string {
  if (complemented === true)
    return isOfContext
      ? ' The `~` on the label stands for the context.'
      : ' Here the `~` on the label names no side.';
  return isOfContext ? ' In this calculus, the label does not show the side.' : '';
}

/** It is empty if the run has no source program. */
export function accountOf(calculus: string, explanation: Explanation, source: Source | null): Account {
  const { cast, injection, label } = explanation;
  const blamed = source && markOf(cast, source, 'boundary');
  if (!source || !blamed) return [];
  const [named, position] = [
    label === undefined ? 'the cast' : `the cast \`${label}\``,
    positionText(explanation),
  ];
  if (!isBuiltIn(calculus))
    return [
      `What failed is ${named} on `,
      blamed,
      '. For a calculus file, castcert cannot tell whether that expression or its context is at fault.',
      position,
    ];
  if (cast.place?.fixedPoint)
    return [
      `What failed is ${named}, which you did not write: the recursion in `,
      blamed,
      ' passes its function through `?`.',
      position,
    ];
  // A part of a cast under an odd number of domains checks what the context supplies.
  const isOfContext = cast.links.filter(({ how }) => how === 'dom').length % 2 === 1;
  const about = position + polarityText(explanation, isOfContext);
  if (!isOfContext)
    return [{ ...blamed, is: 'culprit' }, ` is at fault: it gave a value that ${named} refused.`, about];
  const origin = injection && !injection.place?.fixedPoint ? markOf(injection, source, 'culprit') : undefined;
  const isApart =
    origin !== undefined && (origin.span.start !== blamed.span.start || origin.span.end !== blamed.span.end);
  return [
    blamed,
    ` is not at fault, but its context is, for passing it an argument that ${named} refused.`,
    ...(isApart ? [' So a second place is marked: that argument comes from ', origin, '.'] : []),
    about,
  ];
}

export const marksOf = (account: Account): Mark[] => account.filter((part) => typeof part !== 'string');
