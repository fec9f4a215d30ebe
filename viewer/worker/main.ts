/** The script of the playground's worker. It runs the latest job, and takes new requests whenever that job yields. */
import type { WorkerReply, Job, JobEvent, WorkerRequest } from '../jobs.js';
import { yieldToEventLoop } from '../page/event-loop.js';
import { work } from './work.js';

let [latest, stopped] = [0, 0];

const reply = (number: number, event?: JobEvent): void =>
  postMessage({ number, event } satisfies WorkerReply);

async function take(number: number, job: Job): Promise<void> {
  try {
    const steps = work(job, () => stopped === number);
    for (await yieldToEventLoop(); latest === number; await yieldToEventLoop()) {
      const { done, value } = steps.next();
      if (done === true) break;
      if (value !== undefined) reply(number, value);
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
