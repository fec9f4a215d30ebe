/**
 * Makes the trace or the LaTeX that the playground downloads. It runs and checks again, since the page has only
 * the first steps.
 */
import { encodeLine } from '../../certificates/encoder.js';
import { FaultError, incomplete } from '../../certificates/fault.js';
import type { Line } from '../../certificates/lines.js';
import { grouped } from '../../certificates/notation.js';
import { Lister } from '../../inspect/listing/lister.js';
import type { Source } from '../../runs/source.js';
import { type Job, type JobEvent, PLAYGROUND_LIMITS } from '../jobs.js';
import type { JobInput } from './job-input.js';

/** The most characters of a file, which a tab must hold all at once, and the most steps to typeset. */
const [LONGEST, TYPESET] = [100_000_000, 1_000];

/** Each method gives the text to add. */
interface Writer {
  take(line: Line): string;
  end?(): string;
}

function latexWriter(
  { program }: JobInput,
  { hiding = 'routine', paired }: Job,
  { demands }: Source,
): Writer {
  const detail = hiding === 'routine' ? 'brief' : 'full';
  const lister = new Lister(
    { format: 'latex', standalone: true, to: TYPESET, detail, hideIdentities: hiding === 'identities' },
    PLAYGROUND_LIMITS,
    paired === true ? undefined : program,
    demands.records,
  );
  const text = (lines: readonly string[]): string => lines.map((line) => `${line}\n`).join('');
  return { take: (line) => text(lister.take(line)), end: () => text(lister.end()) };
}

export function* download(jobInput: JobInput, job: Job): Generator<JobEvent, JobEvent> {
  const isLatex = job.download === 'latex';
  const source = job.paired === true ? jobInput.pairSource() : jobInput.sourceIn(job.calculus);
  const writer: Writer = isLatex
    ? latexWriter(jobInput, job, source)
    : { take: (line) => encodeLine(line, PLAYGROUND_LIMITS) };
  const parts: string[] = [];
  let [length, steps, isWhole] = [0, 0, false];
  const onLine = (line: Line): void => {
    const text = writer.take(line);
    if ((length += text.length) > LONGEST)
      throw new FaultError(
        incomplete(`it has over ${grouped(LONGEST)} characters; use \`castcert run --out\``),
      );
    if (text !== '') parts.push(text);
    if ('outcome' in line) steps = Math.max(steps, line.steps);
    isWhole = (job.paired === true ? 'guarantee' : 'outcome') in line;
  };
  const { report } = yield* jobInput.checking(source, onLine);
  if (!isWhole) return { is: 'error', message: `There is no whole run to save: ${report.error?.message}.` };
  const notes = [
    isLatex && steps > TYPESET && `It has the first ${grouped(TYPESET)} of the ${grouped(steps)} steps.`,
    report.verdict !== 'accepted' && `The run is ${report.verdict}.`,
  ];
  return { is: 'file', parts: [...parts, writer.end?.() ?? ''], note: notes.filter(Boolean).join(' ') };
}
