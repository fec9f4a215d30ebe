/** Many traces in one module, which Agda loads once, and a verdict for each. */
import { type Fault, incomplete } from '../certificates/fault.js';
import { listText } from './expressions.js';
import { assemble, noJudgementAt, type Section } from './section.js';
import type { AgdaRunner } from './setup/index.js';

const FEWEST_SURVEYED = 3;

/** Finds the false certificates among many with one load, where Agda would need a load for each. It passes nothing. */
async function survey<S extends Section>(
  runner: Pick<AgdaRunner, 'check' | 'number'>,
  sections: readonly S[],
  faults: Map<S, Fault>,
): Promise<void> {
  for (;;) {
    const open = sections.filter((section) => section.probe !== undefined && !faults.has(section));
    if (open.length < FEWEST_SURVEYED) return;
    const module = assemble(
      `Survey${runner.number}`,
      open.map(({ imports, probe }) => ({
        imports: [...imports, 'Castcert.Survey'],
        passages: probe?.passages ?? [],
      })),
    );
    const findings = listText(open.map((_, at) => `finding ${at} Trace${at + 1}.found`));
    const text = `${module.text}\nopen Castcert.Survey\nall-hold : survey ${findings} ≡ []\nall-hold = refl\n`;
    const result = await runner.check({ name: module.name, text });
    if (result.kind !== 'error') return;
    const located = module.locate(result);
    if (located === undefined) {
      for (const [, at, step, reason] of result.message.matchAll(
        /refutation\s+(\d+)\s+(\d+)\s+"([^"\n]+)"/g,
      )) {
        const section = open[Number(at)] as S;
        const fault = section.probe?.fault(Number(step), reason as string);
        if (fault !== undefined) faults.set(section, fault);
      }
      return;
    }
    faults.set(open[located.section] as S, located.fault);
  }
}

/**
 * How to cut up a batch whose failure names no section, so that it costs only the sections that cause it. There are no
 * parts if it is a single section, or if what all its sections import is at fault.
 */
async function partsToRetry<S extends Section>(
  runner: Pick<AgdaRunner, 'check'>,
  batch: readonly S[],
  name: string,
): Promise<S[][]> {
  if (batch.length === 1) return [];
  const keyOf = ({ imports }: S): string => imports.join(' ');
  const keys = [...new Set(batch.map(keyOf))];
  if (keys.length > 1) return keys.map((key) => batch.filter((section) => keyOf(section) === key));
  const importsAlone = await runner.check(assemble(name, [{ ...(batch[0] as S), passages: [] }]));
  return importsAlone.kind === 'ok' ? batch.map((section) => [section]) : [];
}

/** The fault that Agda finds in each section. A section has none only if a whole module that holds it was checked. */
export async function judgeAll<S extends Section>(
  runner: Pick<AgdaRunner, 'check' | 'number'>,
  sections: readonly S[],
  name = `Traces${runner.number}`,
): Promise<Map<S, Fault>> {
  const faults = new Map<S, Fault>();
  const pending = [sections];
  for (let batch = pending.pop(); batch !== undefined; batch = pending.pop()) {
    if (batch.length === 0) continue;
    const module = assemble(name, batch);
    const result = await runner.check(module);
    if (result.kind === 'ok') continue;
    const located = result.kind === 'error' ? module.locate(result) : undefined;
    if (located !== undefined) {
      faults.set(batch[located.section] as S, located.fault);
      const unseen = batch.slice(located.section + 1);
      if (faults.size === 1) await survey(runner, unseen, faults);
      // Those before the error go last, so that they are checked again only once.
      pending.push([...unseen, ...batch.slice(0, located.section)].filter((section) => !faults.has(section)));
      continue;
    }
    const parts = await partsToRetry(runner, batch, name);
    pending.push(...parts);
    const fault = result.kind === 'error' ? noJudgementAt(result) : incomplete(result.message);
    if (parts.length === 0) for (const section of batch) faults.set(section, fault);
  }
  return faults;
}
