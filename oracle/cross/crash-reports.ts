/**
 * What runtimes and shells print when a program fails. Many implementations signal blame by an uncaught exception, so
 * a stack trace is no crash in itself. But its frames name files and functions, which may have any word in them.
 */

/** The lines of a stack trace that say where something happened. */
const FRAMES: readonly RegExp[] = [
  // Python names a file, and then quotes its source.
  /^ +File ".*", line \d+, in .*(?:\n {4,}.*)*/gm,
  // Python reports an exception that was handled before the one that was not.
  /^Traceback \(most recent call last\):[^]*^(?:During handling of the above|The above exception was).*/gm,
  // Node quotes the source that threw, and puts a caret under it.
  /^(?:file:|node:|\[eval|\[stdin|\S.*\.[cm]?[jt]s).*:\d+\n.*\n\s*\^+$/gm,
  // Frames of the JVM, Node and .NET.
  /^[ \t]+at .*\((?:.*\.\w+:\d+(?::\d+)?|node:.*|Native Method|Unknown Source|<anonymous>)\)(?: \{)?$/gm,
  /^[ \t]+at (?:async )?(?:(?:file|node):\S+|\S.*\.(?:[cm]?[jt]s|rs)):\d+:\d+(?: \{)?$/gm,
  /^[ \t]+at \S+\(.*\)(?: in .*:line \d+)?$/gm,
  // Frames of OCaml, Haskell, Rust, Ruby and Racket.
  /^(?:Raised|Re-raised|Called) (?:at|from|by) .*/gm,
  /^CallStack \(from HasCallStack\):(?:\n +.*, called at .*)*/gm,
  /^stack backtrace:(?:\n +.*)*/gm,
  /^\tfrom .*:\d+:in .*/gm,
  /^ +context\.\.\.:(?:\n {3,}.*)*/gm,
];

/** A shell's complaint that it could not start something. */
const COMPLAINTS: readonly RegExp[] = [
  /^.*: (?:line )?\d+: .*: (?:(?:command )?not found|Permission denied|No such file or directory|Exec format error)$/gm,
  /^(?:\S*\/)?(?:ba|da|z|k)?sh: .*(?:not found|Permission denied|No such file.*)$/gm,
];

/** A path, or the name of a source file or a program that is written as one. */
const PATH =
  /(?<![^\s'"`(=:])(?:(?:\.{0,2}|~)\/[^\s'"`):]+|[^\s'"`(=:]+\.(?:py|[cm]?[jt]s|mli?|l?hs|rs|rkt|scm|java|scala|kt|rb|go|c|cpp|sh|exe)\b)/g;

/** Reports that only a runtime makes, of a fault in the program that it runs. The words that name the fault are the group `fault`. */
const FAULTS: readonly RegExp[] = [
  // Python, JavaScript and Ruby.
  /^(?:Uncaught )?(?<fault>(?:Name|UnboundLocal|Attribute|Import|ModuleNotFound|Key|Index|Recursion|Syntax|Indentation|ZeroDivision|Overflow|Memory|FileNotFound|NotImplemented|Assertion|Reference)Error)\b/m,
  /^TypeError: .*?(?<fault>\w\(\) (?:takes|got|missing|argument)|object is not \w+|object (?:has no|does not support|cannot be)|is not JSON serializable|unsupported operand type|not supported between instances|must derive from BaseException|can only concatenate|cannot unpack|Cannot (?:read|set) propert|Cannot destructure|Cannot mix BigInt|cannot be invoked without 'new'|Assignment to constant)/m,
  /^TypeError: \S+ (?<fault>is not (?:a function|a constructor|iterable|an object))/m,
  /^\S+: (?<fault>No module named)/m,
  /^ValueError: (?<fault>invalid literal|(?:too many|not enough) values to unpack)/m,
  /^(?:\w*Error)(?: \[\w+\])?: (?<fault>Maximum call stack size exceeded|Cannot find (?:module|package))/m,
  /\((?<fault>NameError|NoMethodError|SystemStackError|LoadError|ZeroDivisionError)\)$/m,
  // The JVM.
  /\b(?<fault>NullPointerException|StackOverflowError|OutOfMemoryError|NoClassDefFoundError|ClassNotFoundException|NoSuchMethodError|NoSuchElementException|IndexOutOfBoundsException|ArrayIndexOutOfBoundsException|ArithmeticException|MatchError|NotImplementedError)\b/,
  /(?<fault>Could not find or load main class|Unable to access jarfile)/,
  /ClassCastException: .*(?<fault>cannot be cast to class)/,
  // OCaml.
  /[Ee]xception:? (?:Stdlib\.)?(?<fault>Match_failure|Assert_failure|Not_found|Stack_overflow|Stack overflow|Out_of_memory|Out of memory|Division_by_zero|Invalid_argument\("index out of bounds)/,
  /[Ee]xception:? File ".*: (?<fault>Pattern matching failed|Assertion failed)/,
  // Haskell.
  /(?<fault>Non-exhaustive (?:patterns|guards)|Irrefutable pattern failed|Prelude\.(?:undefined|head|tail|read|!!)|Maybe\.fromJust|<<loop>>)/,
  /^\S+: (?<fault>stack overflow|divide by zero)$/m,
  // Rust and Go.
  /(?<fault>called `Option::unwrap\(\)` on|index out of bounds: the len|entered unreachable code|attempt to \w+ with overflow|has overflowed its stack|panic: runtime error)/,
  // Racket.
  /^\S+: (?:\S+: )?(?<fault>unbound identifier|undefined;|no matching clause for|arity mismatch;)/m,
  // The system, as a shell or a sanitizer reports it.
  /(?<fault>Segmentation fault|Bus error|Illegal instruction|Floating point exception|core dumped|AddressSanitizer|terminate called|error while loading shared libraries|Assertion [`'].*failed\.)/,
  /^(?<fault>Aborted|Killed)$/m,
];

type Range = readonly [start: number, end: number];

const rangesOf = (text: string, regex: RegExp): Range[] =>
  [...text.matchAll(regex)].map(({ index, 0: { length } }) => [index, index + length]);

/**
 * Whether a match in `text` says nothing of the outcome: it starts in a stack frame or a shell's complaint, or is part
 * of a path or of the name of the `executable`, which many runtimes put before a message.
 */
export function incidentalIn(text: string, executable: string): (start: number, end: number) => boolean {
  const marks = new Uint8Array(text.length + 1);
  const [IN_PATH, IN_FRAME] = [1, 2];
  for (const range of rangesOf(text, PATH)) marks.fill(IN_PATH, ...range);
  for (const regex of [...FRAMES, ...COMPLAINTS])
    for (const range of rangesOf(text, regex)) marks.fill(IN_FRAME, ...range);
  const isInName = (start: number, end: number): boolean => {
    const from = text.lastIndexOf('\n', start) + 1;
    return (
      end - start < executable.length &&
      end <= from + executable.length &&
      text.startsWith(`${executable}: `, from)
    );
  };
  return (start, end) =>
    marks[start] === IN_FRAME ||
    marks.subarray(start, end).every((mark) => mark === IN_PATH) ||
    isInName(start, end);
}

/** `text` with the lines of its stack frames left blank. */
export const withoutFrames = (text: string): string =>
  FRAMES.reduce((rest, regex) => rest.replace(regex, (frames) => frames.replace(/.+/g, '')), text);

/** For each fault that a runtime reports in `text`: its words for it, and the class of the exception if it has one. */
export function runtimeFaultsIn(text: string): string[][] {
  const messages = withoutFrames(text);
  return FAULTS.flatMap((regex) => {
    const found = regex.exec(messages);
    return found === null
      ? []
      : [[found.groups?.fault ?? '', ...(/\w+(?:Error|Exception)/.exec(found[0]) ?? [])]];
  });
}

/** The last things that a process wrote, on one line and without stack frames. */
export const lastWords = (text: string): string =>
  (withoutFrames(text).trim() || text.trim())
    .split(/\s*[\r\n]\s*/)
    .slice(-8)
    .join(' | ')
    .slice(-400);
