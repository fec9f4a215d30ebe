/** An implementation that an adapter file describes. Each program has a process, and a folder if it needs a file. */
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { faultOf } from '../../../certificates/fault.js';
import type { Limits } from '../../../certificates/limits.js';
import { accessError } from '../../../io/access.js';
import { type Finished, runChild } from '../../../io/child.js';
import { onInterrupt } from '../../../io/interrupt.js';
import { LineSplitter } from '../../../io/line-splitter.js';
import { UsageError } from '../../../runs/usage.js';
import { type Exchange, type Implementation, late } from '../implementation.js';
import { type Answer, type Failure, isFailure } from '../reply.js';
import { isPlainWord } from '../shell-words.js';
import { commandLine } from './command-line.js';
import { type Adapter, patternsWith } from './keys.js';
import { type Reading, readOutput } from './output.js';
import { Positions } from './positions.js';
import { render, type Rendered } from './render.js';
import { shownText } from './terminal-text.js';

/** Gives `use` a way to make temporary folders, which are removed when it ends. */
async function withFolders<T>(use: (newFolder: (parent: string) => string) => Promise<T>): Promise<T> {
  const folders: string[] = [];
  const remove = (): void =>
    folders.forEach((path) => rmSync(path, { recursive: true, force: true, maxRetries: 3 }));
  const release = onInterrupt(remove);
  let last = tmpdir();
  try {
    return await use((parent) => {
      folders.push((last = mkdtempSync(join((last = parent), 'castcert-'))));
      return last;
    });
  } catch (error) {
    throw accessError('write', last, error);
  } finally {
    release();
    remove();
  }
}

/** Runs the command on one program. Its file has a folder of its own, for whatever a compiler leaves beside it. */
const runCommand = (
  { settings, folder }: Adapter,
  text: string,
  seconds: number,
  limits: Limits,
): Promise<Finished> =>
  withFolders((newFolder) => {
    const template = settings.get('command') ?? '';
    const name = `program${(settings.get('extension') ?? '').replace(/^(?=[^.])/, '.')}`;
    const file = /(?<!\$)\{file\}/.test(template) ? join(newFolder(tmpdir()), name) : '';
    if (file !== '') writeFileSync(file, text);
    const alias = (path: string): string => {
      if (isPlainWord(basename(path))) return join(alias(dirname(path)), basename(path));
      const link = join(newFolder(isPlainWord(tmpdir()) ? tmpdir() : '/tmp'), 'link');
      symlinkSync(path, link);
      return link;
    };
    const { command, env } = commandLine(template, { file, here: folder }, alias);
    return runChild(
      { command, env: { ...process.env, ...env } },
      { input: file === '' ? text : '', milliseconds: seconds * 1000, longest: limits.lineLength },
    );
  });

/** Types are read only if they are `withTypes`, that is, compared. */
export function adapterImplementation(
  whole: Adapter,
  jobs: number,
  limits: Limits,
  withTypes: boolean,
): Implementation {
  const adapter = { ...whole, patterns: whole.patterns.filter(({ name }) => withTypes || name !== 'type') };
  let longestWait = 0;

  async function read(
    { text }: Rendered,
    seconds: number,
  ): Promise<readonly [output: string, Reading | Failure]> {
    const ended = await runCommand(adapter, text, seconds, limits);
    if (!ended.started) throw new UsageError(`the shell for the command of ${adapter.path} ${ended.how}`);
    if (ended.overflowed) {
      const message = `it was stopped after ${limits.lineLength} bytes of output (--max-line-length)`;
      return [ended.output.toString('utf8', 0, 1000), { failure: 'hang', message }];
    }
    let output: string;
    try {
      const splitter = new LineSplitter();
      output = shownText([...splitter.push(ended.output), splitter.end(), ...ended.errors.split(/\r\n?|\n/)]);
    } catch (error) {
      return ['', { failure: 'rubbish', message: faultOf(error).message }];
    }
    return [output, ended.late ? late(seconds) : readOutput(output, ended, adapter)];
  }

  const positions = new Positions(adapter, async (probe) => (await read(probe, longestWait))[1]);

  async function located({ position, ...answer }: Reading, rendered: Rendered): Promise<Answer> {
    if (position !== undefined) return { ...answer, ...(await positions.labelsAt(position, rendered)) };
    if (answer.outcome !== 'blame' || patternsWith(adapter, 'label').length === 0) return answer;
    // A site whose template has no {label} cannot be named, so a reply that names no other site says nothing of it.
    const written = new Set(rendered.sites.flatMap(({ label, isLabelled }) => (isLabelled ? label : [])));
    const unnamed = [...new Set(rendered.sites.map(({ label }) => label))].filter(
      (label) => !written.has(label),
    );
    return unnamed.length === 0 || written.has(answer.label ?? '') ? answer : { ...answer, unnamed };
  }

  return {
    width: jobs,
    adapter: whole,
    positions,
    async ask({ expr }, seconds): Promise<Exchange> {
      const rendered = render(expr, adapter);
      if (typeof rendered === 'string')
        return { request: '', output: '', answer: { outcome: 'declined', message: rendered } };
      longestWait = Math.max(longestWait, seconds);
      const [output, reading] = await read(rendered, seconds);
      return {
        request: rendered.text,
        output,
        answer: isFailure(reading) ? reading : await located(reading, rendered),
      };
    },
    stop: () => Promise.resolve(undefined),
  };
}
