/** The playground's CodeMirror editor. Each mode has its own text and undo history. */
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { setDiagnostics } from '@codemirror/lint';
import { EditorState } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from '@codemirror/view';
import type { Span } from '../../calculi/gtlc/source.js';
import type { CheckResult } from '../../runs/verdict.js';
import type { Mode, PlaygroundInput } from '../jobs.js';
import { el, prose } from '../page/dom.js';
import { type Annotation, ANNOTATIONS, annotations, setAnnotations } from './annotations.js';
import { highlighting } from './highlighting.js';
import { THEME } from './theme.js';

export const MODE_NAMES: Readonly<Record<Mode, string>> = {
  program: 'Program',
  term: 'Cast term',
  list: 'Term list',
};

const PROMPTS: Readonly<Record<Mode, string>> = {
  program: 'Write a program, such as (fun x -> not x) 4',
  term: 'Write one term to reduce, with casts as the syntax card shows them',
  list: 'Paste the terms that a run goes through, one on each line',
};

/** Typing over a selection, the browser would copy its colours into inline styles, which the page's policy refuses. */
const typingOver = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    if (inputType !== 'insertText' || data === null || view.state.selection.main.empty) return false;
    view.dispatch(view.state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
    return true;
  },
});

/** `theme.ts` draws each of CodeMirror's severities in its own way. */
const SEVERITIES = { error: 'error', culprit: 'warning', boundary: 'info' } as const;

interface Underline {
  readonly span: Span;
  readonly is: keyof typeof SEVERITIES;
  readonly message: string;
}

const keyOf = ({ start, end }: Span): string => `${start} ${end}`;

export class Editor {
  readonly element = el('div', 'editor');
  mode: Mode = 'program';
  private readonly view: EditorView;
  private readonly savedStates = new Map<Mode, EditorState>();

  /** `onChange` is called when the reader changes the text, or which types are `?`. */
  constructor(private readonly onChange: () => void) {
    // In a shadow root CodeMirror adopts its style sheet, which the page's policy allows, and adds no <style>.
    const root = this.element.attachShadow({ mode: 'open' });
    this.view = new EditorView({
      state: this.stateFor(this.mode),
      parent: root,
      root,
      dispatchTransactions: (transactions, view) => {
        const before = this.unknown.map(keyOf).join();
        view.update(transactions);
        const isEdit = transactions.some(({ docChanged }) => docChanged);
        if (isEdit || this.unknown.map(keyOf).join() !== before) this.onChange();
      },
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  get annotations(): readonly Annotation[] {
    return this.view.state.field(ANNOTATIONS);
  }

  get unknown(): Span[] {
    return this.annotations.flatMap(({ start, end, isUnknown }) => (isUnknown ? [{ start, end }] : []));
  }

  switchTo(mode: Mode): void {
    this.savedStates.set(this.mode, this.view.state);
    this.view.setState(this.savedStates.get(mode) ?? this.stateFor(mode));
    this.mode = mode;
  }

  /** Puts a text in the place of the mode's own, which Undo brings back. */
  load({ mode, text, unknown }: Pick<PlaygroundInput, 'mode' | 'text' | 'unknown'>): void {
    this.switchTo(mode);
    const { state } = this.view;
    const insert = state.toText(text.replace(/^\uFEFF/, ''));
    const spans = unknown.filter(({ start, end }) => start < end && end <= insert.length);
    const effects = setAnnotations.of(spans.map((span) => ({ ...span, isUnknown: true })));
    this.view.update([
      state.update({
        changes: { from: 0, to: state.doc.length, insert },
        effects,
        selection: { anchor: 0 },
        userEvent: 'load',
      }),
    ]);
  }

  /** Takes the annotations that the parser has found in the present text. Those that are `?` already cannot be clicked. */
  annotate(spans: readonly Span[]): void {
    const [{ state }, unknown] = [this.view, new Set(this.unknown.map(keyOf))];
    const found = spans
      .filter(({ start, end }) => !/^([?★⋆]|Dyn)$/i.test(state.sliceDoc(start, end)))
      .map((span) => ({ ...span, isUnknown: unknown.has(keyOf(span)) }));
    this.view.dispatch({ effects: setAnnotations.of(found) });
  }

  makeAll(isUnknown: boolean): void {
    this.view.dispatch({
      effects: setAnnotations.of(this.annotations.map((each) => ({ ...each, isUnknown }))),
    });
  }

  /** Underlines these places, and no others. */
  underline(...all: readonly Underline[]): void {
    const { state } = this.view;
    const within = (offset: number): number => Math.min(offset, state.doc.length);
    const diagnostics = all.map(({ span, is, message }) => ({
      from: within(span.start),
      to: within(span.end),
      severity: SEVERITIES[is],
      message,
      renderMessage: () => el('span', '', ...prose(message)),
    }));
    this.view.dispatch(setDiagnostics(state, diagnostics));
  }

  /** What an error points at: as much as has carets in its notes, or else its line. */
  spanOf({ line, column, notes = [] }: NonNullable<CheckResult['error']>): Span | undefined {
    const { doc } = this.view.state;
    if (line === undefined || line < 1 || line > doc.lines) return undefined;
    const { from, to, text } = doc.line(line);
    if (column === undefined) return { start: from, end: to };
    const width = notes.find(([, note]) => /^ *\^+$/.test(note))?.[1].trim().length ?? 1;
    const offset = (points: number): number =>
      from + [...text.slice(0, 2 * points)].slice(0, points).join('').length;
    return { start: offset(column - 1), end: offset(column - 1 + width) };
  }

  goTo({ start }: Span): void {
    this.view.dispatch({
      selection: { anchor: Math.min(start, this.view.state.doc.length) },
      scrollIntoView: true,
    });
    this.view.focus();
  }

  private stateFor(mode: Mode): EditorState {
    return EditorState.create({
      extensions: [
        lineNumbers(),
        history(),
        highlightSpecialChars(),
        highlighting(mode !== 'program'),
        annotations,
        typingOver,
        keymap.of([...defaultKeymap, ...historyKeymap]),
        placeholder(PROMPTS[mode]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': MODE_NAMES[mode] }),
        THEME,
      ],
    });
  }
}
