/** Tracks whether a job is running, and has the button that stops it. */
import { button } from '../page/dom.js';

/** The milliseconds before a job is shown as running. Most jobs are over by then, so nothing flickers. */
export const SLOW_FROM = 250;

type Task = 'run' | 'download';

export class Activity {
  readonly stop: HTMLButtonElement;
  private readonly tasks = new Set<Task>();
  private due: ReturnType<typeof setTimeout> | undefined;

  /** `onSlow` is called when a task has gone on for long enough to be shown, and again and again while any does. */
  constructor(
    onStop: () => void,
    private readonly onSlow: () => void,
  ) {
    this.stop = button('action stop', 'Stop the runs that are in progress.', onStop, 'Stop');
  }

  note(task: Task, isBusy: boolean): void {
    if (isBusy) this.tasks.add(task);
    else this.tasks.delete(task);
    // A button that is disabled outright would lose the focus.
    this.stop.ariaDisabled = `${this.tasks.size === 0}`;
    if (this.tasks.size > 0) return void (this.due ??= this.wait());
    clearTimeout(this.due);
    this.due = undefined;
    document.body.classList.remove('slow');
  }

  private wait(): ReturnType<typeof setTimeout> {
    return setTimeout(() => {
      document.body.classList.add('slow');
      this.due = this.wait();
      if (this.tasks.has('run')) this.onSlow();
    }, SLOW_FROM);
  }
}
