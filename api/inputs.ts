/** The codecs of the library's arguments that name a file, or give a program or a trace in its place. */
import { fileURLToPath } from 'node:url';
import * as E from 'fp-ts/lib/Either.js';
import * as t from 'io-ts';
import { codec } from '../certificates/decoding.js';
import { faultOf } from '../certificates/fault.js';
import type { PathOrProgram } from '../inputs/open-run.js';
import { statOf } from '../io/paths.js';
import type { AgdaInput } from '../oracle/agda/agda.js';
import { parseProgram } from '../runs/program.js';
import { lines } from './arguments.js';
import { classOf, isPlainObject, objectWith, path, program, text } from './values.js';

function pathIn(value: unknown): unknown {
  if (classOf(value) === 'Uint8Array') return Buffer.from(value as Uint8Array).toString();
  if (classOf(value) !== 'URL') return value;
  return E.toUnion(
    E.tryCatch(
      () => fileURLToPath(String(value)),
      () => value,
    ),
  );
}

/** A path, in any of the forms that Node's own functions take. */
export const file = codec<string>('a path or a file URL', (value, context) =>
  path.validate(pathIn(value), context),
);

/** One word, or something with a folder or an extension. */
const LIKE_A_PATH = /^\S*$|\S\/|\/\S|\w\.\w+$/;

/** Whether a string at which there is no file is a program. One that is ill formed is, unless it looks like a path. */
function isProgramText(given: string): boolean {
  if (/^[(\\λ]|[\r\n]/.test(given)) return true;
  try {
    parseProgram(given);
    return true;
  } catch (error) {
    const { verdict, column, message } = faultOf(error);
    const startsWithUnknownWord = column === 1 && message.startsWith('expected a bound variable');
    return verdict === 'incomplete' || !(startsWithUnknownWord || LIKE_A_PATH.test(given));
  }
}

/** A string that names a file is that file, whatever else it could be read as. */
export const fileOrProgram = codec<PathOrProgram>('a path or a program', (value, context) =>
  program.is(value) && !(text.is(value) && (statOf(value) !== undefined || !isProgramText(value)))
    ? t.success({ program: value })
    : file.validate(value, context),
);

const traceInMemory = objectWith<Exclude<AgdaInput, string>>(
  { name: text, lines },
  { required: ['name', 'lines'], other: () => t.unknown },
);

export const fileOrTrace = codec<AgdaInput>('a path, or the name and lines of a trace', (value, context) =>
  (isPlainObject(value) ? traceInMemory : file).validate(value, context),
);
