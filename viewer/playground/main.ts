/** The script of the playground. Each change of the input starts a job in the worker. */
import type { CalculusId } from '../../certificates/names.js';
import type { Chosen } from '../../inputs/directives.js';
import type { Report } from '../../runs/report.js';
import { EVERY_CALCULUS } from '../../runs/setting.js';
import type { Example } from '../examples.js';
import type { Mode, JobEvent, ParseResult, PlaygroundInput } from '../jobs.js';
import type { PlaygroundData } from '../page-data.js';
import { followAddress, writeAddress } from '../page/address.js';
import { button, el, prose } from '../page/dom.js';
import { showTips } from '../page/tips.js';
import { pageData } from '../page/unpacking.js';
import { Activity, SLOW_FROM } from './activity.js';
import { CalculusPicker } from './calculus-picker.js';
import { Editor } from './editor.js';
import { introduction, SyntaxCard } from './introduction.js';
import { WorkerClient } from './worker-client.js';
import { DEFAULT_INPUT, linkTo, type LinkTarget, targetOf } from './link.js';
import { type ChosenRun, Results } from './results.js';
import { Settings } from './settings.js';
import { Status } from './status.js';
import { Toolbar } from './toolbar.js';

class Playground {
  private readonly editor = new Editor(() => this.edited());
  private readonly settings = new Settings(
    () => this.edited(),
    (mode) => this.switchTo(mode),
  );
  private readonly status = new Status(this.editor, (mode) =>
    this.load({ input: { ...this.input, mode } }, true),
  );
  private readonly syntax = new SyntaxCard();
  private readonly activity = new Activity(
    () => {
      this.client.stop();
      this.toolbar.stop();
    },
    () => this.showProgress(),
  );
  private readonly toggleAll = button('link', 'Make every type `?`, or restore them.', () =>
    this.editor.makeAll(this.editor.unknown.length === 0),
  );
  private readonly hint = el(
    'p',
    'note hint',
    ...prose('Click a type to make it `?` and back (or Ctrl+Enter in it). '),
    this.toggleAll,
  );
  /** The calculi of the page's own files come first. */
  private readonly calculi: readonly CalculusId[];
  private readonly picker: CalculusPicker;
  private readonly results: Results;
  private readonly client: WorkerClient;
  private readonly toolbar: Toolbar;
  private step: number | undefined;
  /** When the steps that are shown went out of date. */
  private staleSince = 0;
  /** The run that the worker is on. */
  private progress: Extract<JobEvent, { is: 'running' }> | undefined;
  /** The calculus and variant that the text's comments last named. They are applied only when they change. */
  private named: string | undefined;

  constructor(private readonly data: PlaygroundData) {
    const script = URL.createObjectURL(new Blob([data.worker], { type: 'text/javascript' }));
    const own = data.files.map(({ name }) => name);
    this.calculi = [...own, ...EVERY_CALCULUS];
    this.picker = new CalculusPicker(this.calculi, data.files, (calculus) => this.choose({ calculus }));
    this.results = new Results(this.calculi, DEFAULT_INPUT, {
      choose: (focus) => this.choose(focus),
      moved: (step) => this.moved(step),
      arrived: ({ report, leftOut }) => {
        this.status.ended(report);
        if (report.outcome === 'blame' && leftOut > 0) this.status.blamedTooLate();
        this.toolbar.allowDownloads(true);
      },
      explained: (failure) => this.status.blamed(failure),
    });
    this.client = new WorkerClient(script, own);
    this.toolbar = new Toolbar(data.examples, new WorkerClient(script, own), {
      load: (example) => this.load(this.targetFor(example)),
      link: () => this.link(this.step),
      job: () => ({ ...this.input, paired: this.results.focus.paired, hiding: this.results.stepper.hiding }),
      busy: (isBusy) => this.activity.note('download', isBusy),
    });
    const { toolbar, editor, settings, status, results, picker } = this;
    const bar = el('div', 'bar', settings.modes, this.activity.stop);
    const inputCard = el('section', 'card sheet', bar, editor.element, status.element, this.hint);
    const setting = el(
      'div',
      'setting',
      el('div', 'bar', picker.element, settings.element),
      picker.description,
    );
    const notices = el('details', '', el('summary', '', 'Licences'), el('pre', '', data.notices));
    document.title = 'castcert playground';
    document.body.append(
      toolbar.element,
      toolbar.notice,
      introduction(),
      el(
        'div',
        'bench',
        el('div', 'pane', inputCard, results.guarantee, this.syntax.element),
        el('div', 'pane', setting, results.element),
      ),
      el(
        'footer',
        'note',
        'Every step is made by an engine and passed by the checker, in this tab. Nothing is sent anywhere.',
        notices,
      ),
    );
  }

  /** An address with no text opens the first example. */
  follow(address: URLSearchParams): void {
    const { place, unread } = targetOf(address, this.calculi, this.data.linked);
    this.toolbar.menu.value = place === undefined ? '0' : '';
    this.load(place ?? this.targetFor(this.data.examples[0] as Example), !address.has('calculus'));
    const keys = unread.slice(0, 5).map((key) => `“${key.slice(0, 40)}”`);
    if (keys.length > 0)
      this.toolbar.notice.textContent = `In this link, ${keys.join(', ')} could not be read.`;
  }

  private targetFor({ input }: Example): LinkTarget {
    return { input: { ...DEFAULT_INPUT, calculus: this.data.opening, ...input } };
  }

  private get input(): PlaygroundInput {
    const { mode, text, unknown } = this.editor;
    return { mode, text, unknown, calculus: this.results.focus.calculus, ...this.settings.chosen };
  }

  private load({ input, step, paired }: LinkTarget, followsComments = false): void {
    this.named = followsComments ? '' : undefined;
    this.editor.load(input);
    this.settings.show(input);
    this.run({ calculus: input.calculus, step, paired });
  }

  private switchTo(mode: Mode): void {
    this.editor.switchTo(mode);
    this.settings.show(this.input);
    this.edited();
  }

  private edited(): void {
    const { calculus, paired } = this.results.focus;
    this.toolbar.menu.value = '';
    this.run({ calculus, paired });
  }

  /** The guarantee is about one calculus, so another needs another job. So does one whose run would have to wait. */
  private choose(focus: ChosenRun): void {
    const { results, editor } = this;
    const isOther = focus.calculus !== results.focus.calculus;
    if (isOther && (editor.unknown.length > 0 || !results.has(focus.calculus))) return this.run(focus);
    this.describe(focus.calculus);
    results.show(focus);
  }

  private describe(calculus: CalculusId): void {
    this.picker.show(calculus);
    this.syntax.show(this.editor.mode, calculus);
  }

  private run(focus: ChosenRun): void {
    const { results, toolbar } = this;
    if (results.steps.ariaBusy === null) this.staleSince = performance.now();
    this.activity.note('run', true);
    [results.focus, this.step, this.progress] = [focus, undefined, undefined];
    this.describe(focus.calculus);
    const { input } = this;
    this.client.start(input, (event) => this.handle(event));
    results.expect(input.unknown.length > 0);
    this.status.expect();
    toolbar.allowDownloads(false);
    writeAddress(this.link() ?? '#');
  }

  private handle(event: JobEvent): void {
    if (event.is === 'parsed') this.read(event);
    else if (event.is === 'running') this.progress = event;
    else if (event.is === 'ending') this.ended(event.report);
    else if (event.is === 'error') this.toolbar.notice.textContent = event.message;
    else if (!this.results.steps.inert) this.results.take(event);
    if (event.is === 'done') this.activity.note('run', false);
  }

  private showProgress(): void {
    const { progress, results } = this;
    if (performance.now() - this.staleSince < SLOW_FROM) return;
    results.showProgress();
    this.status.showProgress(progress?.calculus === results.focus.calculus ? progress.steps : undefined);
  }

  /** The reader may have turned to another run since the job began. */
  private ended(report: Report): void {
    const { calculus, paired = false } = this.results.focus;
    if (report.calculus === calculus && !paired) this.status.ended(report);
  }

  private read({ annotations, type, named, refusal }: ParseResult): void {
    const { editor, status } = this;
    const isBlank = editor.text.trim() === '';
    this.results.suspend(refusal !== undefined, isBlank);
    if (isBlank) status.say();
    else if (refusal !== undefined) status.showVerdict(refusal);
    else if (type !== undefined) status.typed(type);
    if (annotations !== undefined) editor.annotate(annotations);
    this.hint.hidden = editor.annotations.length === 0;
    this.toggleAll.textContent = editor.unknown.length === 0 ? 'Make them all ?' : 'Restore them all';
    if (refusal === undefined) this.applyDirectives(named ?? {});
  }

  private applyDirectives({ calculus, variant }: Chosen<PlaygroundInput['calculus']>): void {
    const [before, { input }] = [this.named, this];
    this.named = `${calculus ?? ''}${variant ?? ''}`;
    if (before === undefined || before === this.named || this.named === '') return;
    this.settings.show({ ...input, plain: variant === 'cc' });
    this.run({ calculus: calculus ?? input.calculus });
  }

  private link(step?: number): string | undefined {
    return linkTo({ input: this.input, step, paired: this.results.focus.paired });
  }

  /** The address names a step only if the reader has gone to it, since it then opens scrolled to that. */
  private moved(step: number): string {
    const { focus, steps } = this.results;
    this.step = focus.step !== undefined || steps.ariaBusy === null ? step : undefined;
    writeAddress(this.link(this.step) ?? '#');
    return this.link(step) ?? '#';
  }
}

void pageData<PlaygroundData>().then((data) => {
  const playground = new Playground(data);
  showTips();
  followAddress((address) => playground.follow(address));
});
