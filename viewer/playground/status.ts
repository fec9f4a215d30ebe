/** The status lines under the editor: the type or the error, and how the run ends. */
import type { Report } from '../../runs/report.js';
import type { PlaygroundInput } from '../jobs.js';
import { button, type Child, el, fill } from '../page/dom.js';
import { badge, outcomeOf, verdictText } from '../page/overview.js';
import type { Failure } from '../page/step-view.js';
import type { Editor } from './editor.js';

/** Matches a cast, which only a term can have. */
const CASTS = /[⟨⟪]|<[^<>\n]{1,200}=>[^<\n]{1,200}>/;

export class Status {
  private readonly reading = el('p', 'reading');
  private readonly ending = el('p', 'ending');
  readonly element: HTMLElement = Object.assign(el('div', 'findings', this.reading, this.ending), {
    role: 'status',
  });

  /** `readAs` moves the text to another mode. */
  constructor(
    private readonly editor: Editor,
    private readonly readAs: (mode: PlaygroundInput['mode']) => void,
  ) {}

  /** What is shown is now of an earlier text. */
  expect(): void {
    this.reading.ariaBusy = this.ending.ariaBusy = 'true';
  }

  say(...children: Child[]): void {
    this.reading.ariaBusy = this.ending.ariaBusy = null;
    fill(this.reading, ...children);
    fill(this.ending);
    this.editor.underline();
  }

  typed(type: string): void {
    this.reading.ariaBusy = null;
    fill(this.reading, el('span', 'about', 'Type '), el('code', 'type', type));
    this.editor.underline();
  }

  showVerdict(report: Report): void {
    const { editor } = this;
    const { error, calculus, verdict } = report;
    const span = error && editor.spanOf(error);
    const place = `Line ${error?.line}${error?.column === undefined ? '' : `, column ${error.column}`}`;
    const text = verdictText({ ...report, error: error && { ...error, line: undefined } });
    const isInWrongMode = editor.mode === 'program' && CASTS.test(editor.text.slice(0, 5_000));
    const mode = /\S.*\n\s*\S/.test(editor.text.slice(0, 5_000).replace(/^--(?![\w-]*>).*/gm, ''))
      ? 'list'
      : 'term';
    this.say(
      badge(report),
      calculus === null ? ' ' : ` in ${calculus}. `,
      span &&
        el(
          'span',
          '',
          button('link', 'Go to the error', () => editor.goTo(span), place),
          ': ',
        ),
      text,
      isInWrongMode &&
        el(
          'span',
          '',
          ' ',
          button(
            'link',
            'This text has casts',
            () => this.readAs(mode),
            `Read it as ${mode === 'list' ? 'a term list' : 'a cast term'}`,
          ),
        ),
    );
    editor.underline(span, text, verdict === 'rejected' ? 'error' : 'warning');
  }

  /** Says how the run that is shown ends. Terms have no verdict before that. */
  ended(report: Report): void {
    const { ending, editor } = this;
    if (editor.mode !== 'program') return this.showVerdict(report);
    ending.ariaBusy = null;
    if (report.outcome === 'value')
      fill(ending, el('span', 'about', 'Value '), el('code', '', outcomeOf(report)));
    else
      fill(ending, report.verdict !== 'accepted' && el('span', '', badge(report), ' '), verdictText(report));
    editor.underline();
  }

  blamed({ run, explanation, reveal }: Failure): void {
    const { ending, editor } = this;
    const lead = el('strong', 'blamed', run.side === 'more' ? 'Blame, as written. ' : 'Blame. ');
    fill(
      ending,
      lead,
      explanation.cause,
      ' ',
      button('link', 'Go to the whole explanation', reveal, 'Explain'),
    );
    const site = explanation.cast.place?.site;
    if (site !== undefined)
      editor.underline(
        run.source?.sites[site]?.span,
        `The cast on this is blamed. ${explanation.cause}`,
        'warning',
      );
  }
}
