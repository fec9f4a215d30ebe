/** Encodes the playground's input in a link, and decodes it. A link holds only text, numbers and a few fixed names. */
import type { Span } from '../../calculi/gtlc/source.js';
import { DEFAULT_CALCULUS } from '../../runs/defaults.js';
import { EVERY_CALCULUS } from '../../runs/setting.js';
import { FUELS, MODES, type PlaygroundInput } from '../jobs.js';

/** What a link means by each key that it leaves out. */
export const DEFAULT_INPUT: PlaygroundInput = {
  mode: 'program',
  text: '',
  unknown: [],
  calculus: DEFAULT_CALCULUS,
  plain: false,
  loose: false,
  fuel: 1_000_000,
};

/** What a link opens. `paired`: the paired trace is the one that is shown. */
export interface LinkTarget {
  readonly input: PlaygroundInput;
  readonly step?: number;
  readonly paired?: boolean;
}

/** Chromium takes no address of over 2 MiB. */
const LONGEST = 2_000_000;

/** There is no link to a text that is too long. */
export function linkTo({ input, step, paired }: LinkTarget): string | undefined {
  const { mode, text, unknown, calculus, plain, loose, fuel } = input;
  if (text.length > LONGEST) return undefined;
  const keys = Object.entries({
    calculus,
    variant: plain && 'cc',
    loose: loose && mode !== 'program' && 'yes',
    fuel: fuel !== DEFAULT_INPUT.fuel && fuel,
    unknown: unknown.length > 0 && unknown.map(({ start, end }) => `${start}-${end}`).join('.'),
    paired: paired === true && 'yes',
    step: step ?? false,
  }).flatMap(([key, value]) => (value === false ? [] : [[key, `${value}`]]));
  const hash = `#${new URLSearchParams([[mode, text], ...keys])}`;
  return hash.length > LONGEST ? undefined : hash;
}

function spanOf(text: string): Span {
  const [start, end] = text.split('-').map(Number) as [number, number];
  return { start, end };
}

/**
 * What an address holds, if it holds a text, and the keys in it that mean nothing. `calculi` are those of the page, and
 * `fallback` is the one for an address that names none of them.
 */
export function targetOf(
  address: URLSearchParams,
  calculi = EVERY_CALCULUS,
  fallback = DEFAULT_INPUT.calculus,
): {
  readonly place?: LinkTarget;
  readonly unread: string[];
} {
  const unread = new Set(address.keys());
  function read<T>(key: string, meaning: (text: string) => T | undefined): T | undefined {
    const [text, again] = address.getAll(key);
    const value = text === undefined ? undefined : meaning(text);
    if (value !== undefined && again === undefined) unread.delete(key);
    return value;
  }
  const among = <T>(key: string, values: readonly T[]): T | undefined =>
    read(key, (text) => values.find((value) => `${value}` === text));
  const mode = MODES.find((key) => address.has(key));
  if (mode === undefined) return { unread: [...unread] };
  const input: PlaygroundInput = {
    mode,
    text: read(mode, String) ?? '',
    unknown:
      read('unknown', (text) =>
        /^\d+-\d+(\.\d+-\d+)*$/.test(text) ? text.split('.').map(spanOf) : undefined,
      ) ?? [],
    calculus: among('calculus', calculi) ?? fallback,
    plain: among('variant', ['cc']) !== undefined,
    loose: among('loose', ['yes']) !== undefined,
    fuel: among('fuel', FUELS) ?? DEFAULT_INPUT.fuel,
  };
  const step = read('step', (text) => (/^\d+$/.test(text) ? Number(text) : undefined));
  const paired = among('paired', ['yes']) !== undefined;
  return { place: { input, step, paired }, unread: [...unread] };
}
