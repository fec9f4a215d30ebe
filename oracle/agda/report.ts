/** What a verdict of Agda's says. */
import type { ReadPair } from '../../agda-export/precision/pair-reader.js';
import type { Style } from '../../agda-export/run-export.js';
import type { RunReader } from '../../agda-export/run-reader.js';
import type { Place } from '../../agda-export/setup/places.js';
import { caveats, type Toolchain } from '../../agda-export/setup/toolchain.js';
import type { Variant } from '../../certificates/names.js';
import { showType } from '../../certificates/notation.js';
import { type Report, type RunSummary, summaryOf } from '../../runs/report.js';

/** Whose word a verdict is. */
export interface Provenance {
  /** The program that ran as Agda, and the folders whose interface files it believed, each with what chose it. */
  readonly toolchain?: Readonly<Record<'agda' | 'stdlib' | 'cache', Place>>;
  /** Each part that is not the version that castcert is made for. */
  readonly caveats?: readonly string[];
}

export interface AgdaReport extends Report, Provenance {
  readonly style?: Style;
  /** What Agda has checked, if it found no error. */
  readonly checked?: readonly string[];
  /** What the trace says besides. */
  readonly unchecked?: readonly string[];
  /** The Agda file that `emit` wrote. */
  readonly emitted?: string;
}

export function provenanceOf(found: Toolchain): Provenance {
  const place = ({ path, from }: Place): Place => ({ path, from });
  const toolchain = { agda: place(found.agda), stdlib: place(found.stdlib), cache: found.cache };
  return { toolchain, ...(caveats(found).length > 0 && { caveats: caveats(found) }) };
}

export function claimsOf({ replay, first, end, peakSize, start, limits }: RunReader): RunSummary {
  const type = showType((replay.program ?? first).type, limits.output);
  return summaryOf({ ...end?.claim, type, peakSize, height: start.space?.height });
}

const RELATIONS: Readonly<Record<Variant, string>> = {
  'cc-prime': "the mechanization's CC′ reduction",
  cc: "the mechanization's CC reduction, over castcert's own applyCast (the mechanization has none for CC)",
  sc: "the mechanization's SC reduction, in castcert's closure of it",
};

const present = (...items: (string | false | undefined)[]): string[] =>
  items.filter((item) => typeof item === 'string');

export function scopeOf(run: RunReader, style: Style): Pick<AgdaReport, 'checked' | 'unchecked'> {
  const { header, start, segments } = run;
  return {
    checked: present(
      start.program ? "the program's typing and compilation" : "the first term's typing",
      `every step's rule, frames, result and cast evidence, and the outcome, by the checker that is proved sound for ${RELATIONS[header.variant]}`,
      segments.length > 1 &&
        `that each of its ${segments.length} segments starts at the term at which the last one ended`,
      style === 'derivation' && 'a lemma for each step, with its terms',
      start.safe &&
        `CastsAllSafe for each safe label${style === 'derivation' ? ', and that neither polarity of it is ever blamed' : ''}`,
      start.space && 'Size-OK, the sizes and the height of every term',
    ),
    unchecked: present(start.skipped !== undefined && 'the steps before the slice'),
  };
}

/** What a pair claims, and how much of it Agda is given. */
export function pairScopeOf(
  { less, more, end }: ReadPair,
  style: Style,
): Omit<AgdaReport, 'calculus' | 'verdict'> {
  const ofRuns = (key: 'checked' | 'unchecked'): string[] => [
    ...new Set([less, more].flatMap((run) => scopeOf(run, style)[key] ?? [])),
  ];
  return {
    less: claimsOf(less),
    more: claimsOf(more),
    guarantee: end.claim.guarantee,
    steps: end.claim.steps,
    checked: [
      ...ofRuns('checked').map((item) => `on each side, ${item}`),
      '⊑ᴳ on the programs, and ⊑ on their types',
      "⊑ᶜ on the two terms after every round, by the trace's derivation, and the part of the guarantee",
    ],
    unchecked: [
      ...ofRuns('unchecked'),
      'that each edit of the derivation covers its round and has no idle entries',
    ],
  };
}
