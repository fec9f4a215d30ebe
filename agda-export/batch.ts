/** Many traces in one module, which Agda loads once, and a verdict for each. */
import { type Fault, incomplete } from '../certificates/fault.js';
import { agdaNotes, assemble, type Section } from './section.js';
import type { AgdaSession } from './setup/index.js';

/** The fault that Agda finds in each section. A section has none only if a whole module that holds it was checked. */
export async function judgeAll<S extends Section>(
  session: AgdaSession,
  sections: readonly S[],
): Promise<Map<S, Fault>> {
  const faults = new Map<S, Fault>();
  const pending = [sections];
  for (let batch = pending.pop(); batch !== undefined; batch = pending.pop()) {
    if (batch.length === 0) continue;
    const module = assemble('Traces', batch);
    const result = await session.check(module);
    if (result.kind === 'ok') continue;
    const located = result.kind === 'error' ? module.locate(result) : undefined;
    if (located !== undefined) {
      faults.set(batch[located.section] as S, located.fault);
      // Agda stops at the first error. Those before it go last, so that they are checked again only once.
      pending.push([...batch.slice(located.section + 1), ...batch.slice(0, located.section)]);
    } else if (result.kind === 'no-judgement' && result.cause !== 'setup' && batch.length > 1) {
      pending.push(...batch.map((section) => [section]));
    } else {
      const fault =
        result.kind === 'error'
          ? incomplete('Agda could not get as far as a judgement', { notes: agdaNotes(result) })
          : incomplete(result.message);
      for (const section of batch) faults.set(section, fault);
    }
  }
  return faults;
}
