/** Says which expression of a program is at fault for a blame, and how the label and the other places relate to it. */
import type { Span } from '../../calculi/gtlc/source.js';
import { isBuiltIn } from '../../certificates/names.js';
import { type Explanation, explanationOf, type History } from '../../inspect/blame/explanation.js';
import type { CastHistory } from '../../inspect/blame/origins.js';
import type { Source } from '../../inspect/blame/sites.js';
import type { Traced } from '../../inspect/blame/traced.js';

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
  return isOfContext ? ' Here the label does not show the side.' : '';
}

/**
 * Whether the refused value came out of the expression that was injected. If it met the injection under an odd number
 * of domains, it was on its way into that expression instead.
 */
function isFromInjected(failed: CastHistory): boolean {
  let [domains, hasMet] = [0, false];
  for (let event: CastHistory | null = failed; event !== null;) {
    if (event.how === 'dom') domains++;
    if (hasMet || event.met === undefined) event = event.from;
    else [event, hasMet] = [event.met.history, true];
  }
  return domains % 2 === 0;
}

/** `failed` is the history of the cast that gave blame. The account is empty if the run has no source program. */
function accountOf(
  calculus: string,
  explanation: Explanation,
  failed: CastHistory,
  source: Source | null,
): Account {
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
  const isOriginKnown = injection !== undefined && !injection.place?.fixedPoint && isFromInjected(failed);
  const origin = isOriginKnown ? markOf(injection, source, 'culprit') : undefined;
  const isApart =
    origin !== undefined && (origin.span.start !== blamed.span.start || origin.span.end !== blamed.span.end);
  return [
    blamed,
    ` is not at fault, but its context is, for passing it an argument that ${named} refused.`,
    ...(isApart ? [' That argument comes from ', origin, '.'] : []),
    about,
  ];
}

/** Explains the last term of a run, if it is blame that a cast gave. */
export function blameOf(
  calculus: string,
  last: Traced,
  source: Source | null,
): { explanation: Explanation; account: Account } | undefined {
  const explanation = explanationOf(calculus, last, source);
  if (explanation === undefined || last.failure === undefined) return undefined;
  return { explanation, account: accountOf(calculus, explanation, last.failure.history, source) };
}

export const marksOf = (account: Account): Mark[] => account.filter((part) => typeof part !== 'string');
