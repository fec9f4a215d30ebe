/** The top of the playground: the examples, the link and the downloads. */
import type { Example } from '../examples.js';
import type { Download, Job } from '../jobs.js';
import { button, el, fill, prose } from '../page/dom.js';
import type { WorkerClient } from './worker-client.js';

const FILES: Readonly<Record<Download, { extension: string; text: string; tip: string }>> = {
  trace: {
    extension: 'jsonl',
    text: 'Trace',
    tip: 'Download the trace of this run: a file with the certificate of every step, which `castcert check` verifies.',
  },
  latex: { extension: 'tex', text: 'LaTeX', tip: 'Download the steps of this run as a LaTeX document.' },
};

export interface Actions {
  load(example: Example): void;
  /** The address of what is shown, unless the text is too long for one. */
  link(): string | undefined;
  /** The run that is shown. */
  job(): Job;
  /** A download has started or ended. */
  busy(isBusy: boolean): void;
}

function save(name: string, parts: readonly string[]): void {
  const href = URL.createObjectURL(new Blob([...parts], { type: 'application/octet-stream' }));
  Object.assign(el('a', ''), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export class Toolbar {
  readonly element: HTMLElement;
  readonly notice: HTMLElement = Object.assign(el('p', 'notice'), { role: 'alert' });
  readonly menu: HTMLSelectElement = Object.assign(el('select', 'examples', new Option('Examples…', '')), {
    ariaLabel: 'Examples',
  });
  /** A notice is cleared at the user's next click or key, unless it is about a download in progress. */
  private isDownloading = false;
  private readonly downloads = (Object.keys(FILES) as Download[]).map((kind) =>
    button('action', FILES[kind].tip, () => this.download(kind), `↓ ${FILES[kind].text}`),
  );

  /** The downloads have a worker of their own, so that typing does not end one. */
  constructor(
    examples: readonly Example[],
    private readonly client: WorkerClient,
    private readonly actions: Actions,
  ) {
    for (const label of new Set(examples.map(({ group }) => group))) {
      const options = examples.flatMap(({ group, title }, at) =>
        group === label ? new Option(title, `${at}`) : [],
      );
      this.menu.append(Object.assign(el('optgroup', '', ...options), { label }));
    }
    for (const type of ['pointerup', 'keydown'])
      addEventListener(type, () => this.isDownloading || this.notice.replaceChildren(), { capture: true });
    this.menu.onchange = () =>
      this.menu.value !== '' && actions.load(examples[Number(this.menu.value)] as Example);
    const copy = button(
      'action',
      'Copy a link that holds the text and the step.',
      () => void this.copy(),
      'Copy link',
    );
    const title = el('h1', '', 'castcert', el('span', 'about', 'playground'));
    this.element = el('header', 'toolbar', title, this.menu, el('div', 'actions', copy, ...this.downloads));
  }

  allowDownloads(isAllowed: boolean): void {
    for (const download of this.downloads) download.disabled = !isAllowed;
  }

  stop(): void {
    this.client.stop();
  }

  private async copy(): Promise<void> {
    const hash = this.actions.link();
    if (hash === undefined) return void (this.notice.textContent = 'This text is too long for a link.');
    history.replaceState(null, '', hash);
    try {
      await navigator.clipboard.writeText(location.href);
      this.notice.textContent = 'The link is copied.';
    } catch {
      this.notice.textContent = 'The browser would not copy the link. It is in the address bar.';
    }
  }

  private download(kind: Download): void {
    const job = { ...this.actions.job(), download: kind };
    const name = `${job.paired === true ? 'pair' : job.mode}.${job.calculus}.${FILES[kind].extension}`;
    this.notice.textContent = `Making ${name}…`;
    this.actions.busy((this.isDownloading = true));
    this.client.start(job, (event) => {
      if (event.is === 'file') save(name, event.parts);
      if (event.is === 'file') this.notice.textContent = `Made ${name}. ${event.note}`;
      if (event.is === 'error') fill(this.notice, ...prose(event.message));
      if (event.is !== 'done') return;
      if (this.notice.textContent?.startsWith('Making') === true)
        this.notice.textContent = `${name} was not made.`;
      this.actions.busy((this.isDownloading = false));
    });
  }
}
