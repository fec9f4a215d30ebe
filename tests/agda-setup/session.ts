import { onTestFinished } from 'vitest';
import { AgdaSession } from '../../agda-export/setup/session.js';
import { scratch } from '../support/cli.js';

/** A module whose body starts on line 2. */
export const agdaModule = (name, ...body) => ({
  name,
  text: [`module ${name} where`, ...body, ''].join('\n'),
});

/** A session over a library of the given modules, closed with the test. `built` lists what Agda had to build. */
export function session(executable, { library = [], cache = scratch(), ...options } = {}) {
  const built = [];
  const own = new Map(library.map(({ name, text }) => [`${name.replaceAll('.', '/')}.agda`, text]));
  const agda = new AgdaSession(
    { executable, includes: [], cache, stamp: 'test', libraries: { own } },
    // Agda's nursery grows with its heap, and a large one is slow to start.
    { heap: 128, onProgress: ({ module, library }) => library && built.push(module), ...options },
  );
  onTestFinished(() => agda.close());
  return Object.assign(agda, { built, check: (module) => agda.use((runner) => runner.check(module)) });
}
