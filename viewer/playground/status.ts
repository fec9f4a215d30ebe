/** The status lines under the editor: the type or the error, and how the run is going or has ended. */
import type { Report } from '../../runs/report.js';
import type { PlaygroundInput } from '../jobs.js';
import { accountNodes } from '../page/blame.js';
import { marksOf } from '../page/culprit.js';
import { button, type Child, counted, el, explained, fill, prose, spinner } from '../page/dom.js';
import { badge, resultNode, verdictText, warningNode, warningsOf } from '../page/overview.js';
import type { Failure } from '../page/step-view.js';
import type { Editor } from './editor.js';

/** Matches a cast, which only a term can have. */
const CASTS = /[⟨⟪]|<[^<>\n]{1,200}=>[^<\n]{1,200}>/;

const TYPE_TIP = 'The type of the whole program, found before it runs. `?` is the unknown type.';

export class Status {
  private readonly reading = el('p', 'reading');
  private readonly ending = el('p', 'ending');
  private readonly account = el('p', 'account');
  private readonly warnings = el('div', '');
  /** It changes too often to be read out. */
  private readonly count = Object.assign(el('span', 'about'), { ariaHidden: 'true' });
  readonly element: HTMLElement = Object.assign(
    el('div', 'findings', this.reading, this.ending, this.account, this.warnings),
    {
      role: 'status',
    },
  );

  /** `readAs` moves the text to another mode. */
  constructor(
    private readonly editor: Editor,
    private readonly readAs: (mode: PlaygroundInput['mode']) => void,
  ) {}

  /** What is shown is now of an earlier text. */
  expect(): void {
    this.reading.ariaBusy = this.ending.ariaBusy = 'true';
  }

  /** Takes the place of whatever is out of date. `steps` is missing until the run has started. */
  showProgress(steps?: number): void {
    const { reading, ending, count } = this;
    if (reading.ariaBusy !== null) fill(reading);
    if (ending.ariaBusy === null) return;
    count.textContent = steps === undefined ? '' : ` ${counted(steps, 'step')} so far`;
    if (ending.contains(count)) return;
    this.end(el('strong', 'running', spinner(), 'Running…'), count);
    ending.ariaBusy = 'true';
  }

  say(...children: Child[]): void {
    this.reading.ariaBusy = null;
    fill(this.reading, ...children);
    this.end();
  }

  typed(type: string): void {
    this.reading.ariaBusy = null;
    fill(this.reading, explained(el('span', 'about', 'Type'), TYPE_TIP), ' ', el('code', 'type', type));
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
    const kind = mode === 'list' ? 'a term list' : 'a cast term';
    this.say(
      badge(report),
      calculus === null ? ' ' : ` in ${calculus}. `,
      span &&
        el(
          'span',
          '',
          button('link', 'Go to the error.', () => editor.goTo(span), place),
          ': ',
        ),
      ...(error === undefined ? [text] : prose(text)),
      isInWrongMode &&
        el(
          'span',
          '',
          ' ',
          button(
            'link',
            'This text has casts, which a program cannot have.',
            () => this.readAs(mode),
            `Read it as ${kind}`,
          ),
        ),
    );
    const noted = (error?.notes ?? []).flatMap(([heading, note]) =>
      heading === 'warning' ? warningNode(note) : [],
    );
    fill(this.warnings, ...warningsOf(report), ...noted);
    if (span) editor.underline({ span, message: text, is: verdict === 'rejected' ? 'error' : 'culprit' });
  }

  /** Says how the run that is shown ends. Terms have no verdict before that. */
  ended(report: Report): void {
    if (this.editor.mode !== 'program') return this.showVerdict(report);
    const { verdict, outcome } = report;
    const advice =
      outcome === 'out-of-fuel' &&
      '. The program may never end, or may need more steps than the fuel allows.';
    if (verdict === 'accepted' && outcome !== undefined)
      this.end(
        el('span', 'about', outcome === 'value' ? 'Value ' : 'Result '),
        el('code', '', resultNode(report, report)),
      );
    else this.end(verdict !== 'accepted' && badge(report), ' ', ...prose(verdictText(report)), advice);
    fill(this.warnings, ...warningsOf(report));
  }

  blamed({ run, explanation, account, reveal }: Failure): void {
    const { editor } = this;
    fill(
      this.account,
      run.side !== undefined && `In the program ${run.side === 'more' ? 'as written' : 'with ?'}: `,
      ...prose(account.length > 0 ? `${explanation.cause} ` : explanation.cause),
      ...accountNodes(account, ({ span }) => editor.goTo(span)),
      ...prose(explanation.hint === undefined ? ' ' : ` ${explanation.hint} `),
      button('link', 'Follow the cast that failed back to the source, step by step.', reveal, 'Explain'),
    );
    const message = account.map((part) => (typeof part === 'string' ? part : `\`${part.quote}\``)).join('');
    editor.underline(...marksOf(account).map(({ span, is }) => ({ span, is, message })));
  }

  /** The page has only the first steps of a long run, and so cannot follow its blame back. */
  blamedTooLate(): void {
    fill(
      this.account,
      ...prose(
        'This run is too long for the page to find the culprit. Download its trace, and give that to `castcert explain`.',
      ),
    );
  }

  private end(...children: Child[]): void {
    this.ending.ariaBusy = null;
    fill(this.ending, ...children);
    fill(this.account);
    fill(this.warnings);
    this.editor.underline();
  }
}
