/** What an implementation is not to be sent, and the programs that the user has chosen. */
import type { Limits } from '../../certificates/limits.js';
import { definitionPrograms, withLets, withoutDefinitions } from '../generate/definitions.js';
import { DEFINITIONS, type Feature } from '../generate/forms.js';
import { lacking } from '../generate/fragment.js';
import { MOST_PROGRAMS } from '../generate/options.js';
import { scatteredIndex } from '../generate/scattered.js';
import type { TestProgram } from '../generate/test-program.js';
import type { Adapter } from './adapter/keys.js';
import { render } from './adapter/render.js';
import { type CrossOptions, namedProgram } from './options.js';
import { fragmentOf } from './probing.js';
import { conformanceSuite, first, randomTrials, type Trial, withIllTyped } from './trials.js';

/** The features that the options leave out, and the definitions that nobody asked for. */
export function excludedBy(
  { without = [], with: asked = [] }: CrossOptions,
  adapter: Adapter | undefined,
): Feature[] {
  const unasked = DEFINITIONS.filter((form) => !asked.includes(form) && adapter?.forms.has(form) !== true);
  return lacking([...without.filter((feature) => feature !== 'large'), ...unasked]);
}

/** With an adapter, at most this many programs are drawn for each that is wanted. */
const MOST_DRAWN = 20;

/** Of so many random programs, one has `let` and one is a recursion, for an implementation that has those. */
const DEFINITIONS_EVERY = 4;

function* withDefinitions(trials: Iterable<Trial>, without: readonly Feature[]): Generator<Trial> {
  const recursions = without.includes('letrec') ? [] : definitionPrograms([...without, 'let']);
  let number = 0;
  for (const trial of trials) {
    const [turn, round] = [number % DEFINITIONS_EVERY, Math.floor(number++ / DEFINITIONS_EVERY)];
    const recursion =
      turn === 1 && round < recursions.length && recursions[scatteredIndex(round, recursions.length)];
    if (turn === 0 && !without.includes('let'))
      yield { ...trial, name: `${trial.name}, with let`, program: withLets(trial.program, without) };
    else yield recursion ? { ...trial, name: `recursion ${round + 1}`, program: recursion } : trial;
  }
}

/** The named programs, the suite and the random ones. The last two stay inside the forms of an adapter. */
export async function chosenTrials(
  options: CrossOptions,
  adapter: Adapter | undefined,
  limits: Limits,
): Promise<Iterable<Trial>[]> {
  const { programs = [], random = 0, suite = false, static: isStatic = false } = options;
  const excluded = excludedBy(options, adapter);
  const isWritable = ({ expr }: TestProgram): boolean =>
    adapter === undefined || typeof render(expr, adapter) !== 'string';
  function* writable(trials: Iterable<Trial>): Generator<Trial> {
    for (const trial of trials) if (isWritable(trial.program)) yield trial;
  }
  const without = adapter !== undefined && random > 0 ? await fragmentOf(isWritable, excluded) : excluded;
  const most =
    adapter === undefined ? random : Math.max(random, Math.min(MOST_DRAWN * random, MOST_PROGRAMS));
  const drawn = await randomTrials(most, { ...options, without });
  const chosen: Iterable<Trial>[] = [
    programs.map(({ name, program }) => ({
      name,
      origin: 'named',
      program: withoutDefinitions(namedProgram(program, limits, isStatic), excluded),
    })),
    suite ? writable(conformanceSuite(excluded)) : [],
    first(random, writable(withDefinitions(drawn, without))),
  ];
  return chosen.map((trials) => (isStatic ? withIllTyped(trials, 1) : trials));
}
