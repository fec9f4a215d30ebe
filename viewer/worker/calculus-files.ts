/** Loads the calculus files that were built into the page. `viewer/calculus-files.ts` made their script. */
import { type DefinedCalculus, isDefined, withOrigin } from '../../calculi/records/define.js';
import { RecordFault, thrownText } from '../../calculi/records/guard.js';
import type { Fault } from '../../certificates/fault.js';
import type { CalculusFile } from '../jobs.js';

export interface EmbeddedFile extends CalculusFile {
  /** Runs the file, and gives its default export. */
  load(give: (exported: unknown) => void): Promise<void>;
}

/** The calculus of each file by its name, or why no run can be made in it. */
export type LoadedFiles = ReadonlyMap<string, DefinedCalculus | Fault>;

export async function loadFile({ name, file, digest, load }: EmbeddedFile): Promise<DefinedCalculus | Fault> {
  let exported: unknown;
  try {
    await load((given) => (exported = given));
  } catch (error) {
    return new RecordFault(name, `${file} does not load in this browser: ${thrownText(error)}`).fault;
  }
  return isDefined(exported) && exported.name === name
    ? withOrigin(exported, { path: file, digest })
    : new RecordFault(name, `in this browser, ${file} does not define a calculus of that name`).fault;
}
