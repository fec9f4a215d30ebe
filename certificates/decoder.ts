/** Decodes the text of a trace into lines, and checks their shape. What they claim is for the checker to judge. */
import { lineCodec } from './codecs.js';
import { describeErrors } from './decoding.js';
import { type Fault, FaultError, faultOf, incomplete, rejected } from './fault.js';
import { READERS, type Reader } from './generated/readers.js';
import { parseJson } from './json.js';
import type { Limits } from './limits.js';
import type { Line } from './lines.js';
import { FORMAT } from './names.js';
import { RepeatedStepReader } from './repeated-steps.js';

/** A hint for a first line that is not a header, if it shows a common mistake. */
function hintFor(text: string): string | undefined {
  const start = text.trim();
  if (start.startsWith('['))
    return 'this is a JSON array; a trace is JSON Lines, one object a line, with no brackets around them';
  if (start === '{') return 'this JSON is pretty-printed; a trace has each object on one line';
  if (!start.startsWith('{')) return 'this is not a trace; if it is a program, give it to `castcert run`';
  return undefined;
}

/** The reader that a first line asks for. If it asks for none that exists, the oldest will say what is wrong with it. */
function readerFor(first: unknown, readers: typeof READERS): Reader {
  const { format, version } = Object(first) as Record<string, unknown>;
  const newest = Math.max(...readers.map((reader) => reader.version.number));
  if (format === FORMAT && Number.isSafeInteger(version) && (version as number) > newest)
    throw new FaultError(
      incomplete(
        `the trace has format version ${version}, and this castcert reads up to ${newest}; upgrade it`,
        { code: 'newer-format' },
      ),
    );
  return readers.find((reader) => reader.version.number === version) ?? readers[0];
}

function shapeFault(value: unknown, { version }: Reader): Fault {
  const decoded = lineCodec(version).decode(value);
  if (decoded._tag === 'Right') throw new Error('the schema and the codec disagree');
  const { step, rule } = Object(value) as Record<string, unknown>;
  const isStep = Number.isSafeInteger(step) && typeof rule === 'string' && rule.length < 40;
  return rejected(describeErrors(decoded.left), {
    code: 'malformed-line',
    ...(isStep && { step: step as number, rule }),
  });
}

/** Judges the shape of each line of one trace, by the version that the first names. A wrong one throws a `FaultError`. */
export function shapeChecker(readers = READERS): (value: unknown) => Line {
  let reader: Reader | undefined;
  return (value) => {
    reader ??= readerFor(value, readers);
    if (reader.validate(value)) return value;
    throw new FaultError(shapeFault(value, reader));
  };
}

/** Decodes the lines of one trace, in order. */
export class LineDecoder {
  /** The number of the line last given, from 1. */
  line = 0;
  private started = false;
  private readonly steps: RepeatedStepReader;
  /** The first blank line since the trace started. Only more of them may follow it. */
  private blank = 0;

  constructor(limits: Limits, readers = READERS) {
    const shaped = shapeChecker(readers);
    this.steps = new RepeatedStepReader((text) => shaped(parseJson(text, limits)), limits.lineLength);
  }

  /** The next line, or `null` for a blank one. Throws a `FaultError` that names the line. */
  decode(text: string): Line | null {
    this.line++;
    if (text.charCodeAt(0) !== 0x7b && text.trim() === '') {
      if (this.started) this.blank ||= this.line;
      return null;
    }
    if (this.blank > 0)
      throw new FaultError(
        rejected('a blank line inside the trace', { code: 'malformed-line', line: this.blank }),
      );
    const first = !this.started;
    this.started = true;
    try {
      return this.steps.read(text);
    } catch (error) {
      const fault = faultOf(error);
      const hint = first && fault.verdict === 'rejected' ? hintFor(text) : undefined;
      throw new FaultError(
        hint === undefined
          ? { ...fault, line: this.line }
          : rejected(hint, { code: 'not-a-trace', line: this.line }),
      );
    }
  }
}
