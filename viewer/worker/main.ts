/** The script of the playground's worker. It runs the latest job, and takes new requests whenever that job yields. */
import type { DefinedCalculus } from '../../calculi/records/define.js';
import { type Fault, incomplete } from '../../certificates/fault.js';
import { type Job, type JobEvent, SILENCE_SECONDS, type WorkerReply, type WorkerRequest } from '../jobs.js';
import { yieldToEventLoop } from '../page/event-loop.js';
import { type EmbeddedFile, type LoadedFiles, loadFile } from './calculus-files.js';
import { work } from './work.js';

/** `viewer/playground.ts` defines this before the script. */
declare const calculusFiles: readonly EmbeddedFile[];

let [latest, stopped] = [0, 0];

const loading = new Map<string, Promise<DefinedCalculus | Fault>>();

const reply = (number: number, event?: JobEvent): void =>
  postMessage({ number, event } satisfies WorkerReply);

const gaveNoAnswer = ({ file }: EmbeddedFile): Fault =>
  incomplete(
    `the calculus file ${file} gave no answer for ${SILENCE_SECONDS} seconds, so its run was ended. If one of its operations never returns, \`castcert run\` names it`,
    { code: 'no-answer' },
  );

async function filesFor(number: number, { stuck = [] }: Job): Promise<LoadedFiles> {
  const files = new Map<string, DefinedCalculus | Fault>();
  for (const file of calculusFiles) {
    const { name } = file;
    if (stuck.includes(name)) {
      files.set(name, gaveNoAnswer(file));
      continue;
    }
    reply(number, { is: 'running', calculus: name, steps: 0 });
    if (!loading.has(name)) loading.set(name, loadFile(file));
    files.set(name, await (loading.get(name) as Promise<DefinedCalculus | Fault>));
  }
  return files;
}

async function take(number: number, job: Job): Promise<void> {
  try {
    const events = work(job, () => stopped === number, await filesFor(number, job));
    for (await yieldToEventLoop(); latest === number; await yieldToEventLoop()) {
      const { done, value } = events.next();
      if (done === true) break;
      reply(number, value);
    }
  } catch (error) {
    reply(number, { is: 'error', message: `This is a bug in castcert: ${String(error)}` });
  }
  reply(number, { is: 'done' });
}

addEventListener('message', ({ data: { number, job } }: MessageEvent<WorkerRequest>) => {
  reply(number);
  if (job === undefined) stopped = number;
  else void take((latest = number), job);
});
