/** Tracks whether a job is running, and has the button that stops it. */
import { button } from '../page/dom.js';

/** The milliseconds before stale results fade. Most jobs are over by then, so nothing flickers. */
const FADE_DELAY = 300;

type Task = 'run' | 'download';

export class Activity {
  readonly stop: HTMLButtonElement;
  private readonly tasks = new Set<Task>();
  private fading: ReturnType<typeof setTimeout> | undefined;

  constructor(onStop: () => void) {
    this.stop = button('action stop', 'Stop the runs', onStop, 'Stop');
  }

  note(task: Task, isBusy: boolean): void {
    if (isBusy && this.tasks.size === 0) {
      clearTimeout(this.fading);
      document.body.classList.add('fresh');
      this.fading = setTimeout(() => document.body.classList.remove('fresh'), FADE_DELAY);
    }
    if (isBusy) this.tasks.add(task);
    else this.tasks.delete(task);
    // A button that is disabled outright would lose the focus.
    this.stop.ariaDisabled = `${this.tasks.size === 0}`;
  }
}
