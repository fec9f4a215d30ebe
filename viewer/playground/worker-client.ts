/** Sends jobs to a web worker. A worker that does not respond in time is replaced, so no job can hang the page. */
import { type Job, type JobEvent, SILENCE_SECONDS, type WorkerReply, type WorkerRequest } from '../jobs.js';

/** The milliseconds that a busy worker has to acknowledge a request. */
const RESPONSE_TIMEOUT = 700;

export class WorkerClient {
  private worker: Worker | undefined;
  private request: WorkerRequest = { number: 0 };
  private onEvent: ((event: JobEvent) => void) | undefined;
  /** Whether the worker has started on a job, and has not come to the end of the latest. */
  private isBusy = false;
  private watchdog: ReturnType<typeof setTimeout> | undefined;
  private silence: ReturnType<typeof setTimeout> | undefined;

  /** `ownCalculi` are those of the page's calculus files, whose code may never return. */
  constructor(
    private readonly scriptUrl: string,
    private readonly ownCalculi: readonly string[] = [],
  ) {}

  /** Replaces the previous job, whose later events are dropped. The last event of a job is `done`. */
  start(job: Job, onEvent: (event: JobEvent) => void): void {
    this.onEvent = onEvent;
    this.send({ number: this.request.number + 1, job });
  }

  stop(): void {
    if (this.onEvent !== undefined) this.send({ number: this.request.number });
  }

  private send(request: WorkerRequest): void {
    if (request.job !== undefined) clearTimeout(this.silence);
    (this.worker ??= this.spawn()).postMessage((this.request = request));
    if (this.isBusy || request.job === undefined)
      this.watchdog ??= setTimeout(() => this.replace(), RESPONSE_TIMEOUT);
  }

  private spawn(): Worker {
    const worker = new Worker(this.scriptUrl);
    worker.onmessage = ({ data: { number, event } }: MessageEvent<WorkerReply>) => {
      if (worker !== this.worker) return;
      if (event === undefined) this.isBusy = true;
      if (number !== this.request.number) return;
      if (event === undefined || event.is === 'done') this.cancelWatchdog();
      if (event !== undefined) this.emit(event);
    };
    worker.onerror = ({ message = 'the browser would not start it' }) => {
      this.kill();
      this.emit({ is: 'error', message: `The worker that runs programs has failed: ${message}.` });
      this.emit({ is: 'done' });
    };
    return worker;
  }

  private emit(event: JobEvent): void {
    const { onEvent } = this;
    clearTimeout(this.silence);
    if (event.is === 'running' && this.ownCalculi.includes(event.calculus))
      this.silence = setTimeout(() => this.giveUpOn(event.calculus), SILENCE_SECONDS * 1000);
    if (event.is === 'done') [this.isBusy, this.onEvent] = [false, undefined];
    onEvent?.(event);
  }

  private cancelWatchdog(): void {
    clearTimeout(this.watchdog);
    this.watchdog = undefined;
  }

  private kill(): void {
    this.cancelWatchdog();
    this.worker?.terminate();
    [this.worker, this.isBusy] = [undefined, false];
  }

  /** Starts the job again in a new worker, which reports that this calculus gave no answer. */
  private giveUpOn(calculus: string): void {
    const { number, job } = this.request;
    this.request = { number, job: job && { ...job, stuck: [...(job.stuck ?? []), calculus] } };
    this.replace();
  }

  private replace(): void {
    this.kill();
    if (this.request.job === undefined) this.emit({ is: 'done' });
    else this.send(this.request);
  }
}
