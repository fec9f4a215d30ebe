/** The type annotations in the editor. A click makes one `?` and back; the text itself is never changed. */
import { type EditorState, type Extension, Prec, StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, keymap, WidgetType } from '@codemirror/view';
import type { Span } from '../../calculi/gtlc/source.js';
import { el } from '../page/dom.js';

export interface Annotation extends Span {
  readonly isUnknown: boolean;
}

export const setAnnotations = StateEffect.define<readonly Annotation[]>();

/** An annotation that is edited is forgotten, until the text has been read again. */
export const ANNOTATIONS = StateField.define<readonly Annotation[]>({
  create: () => [],
  update(old, { changes, effects }) {
    const set = effects.findLast((effect) => effect.is(setAnnotations));
    if (set !== undefined || changes.empty) return set?.value ?? old;
    return old
      .filter(({ start, end }) => changes.touchesRange(start, end) === false)
      .map((each) => ({ ...each, start: changes.mapPos(each.start), end: changes.mapPos(each.end) }));
  },
});

class UnknownType extends WidgetType {
  toDOM(): HTMLElement {
    return Object.assign(el('span', 'annotation stand-in', '?'), { title: 'Click to restore the type' });
  }

  override ignoreEvent(): boolean {
    return false;
  }
}

const TYPED = Decoration.mark({ class: 'annotation', attributes: { title: 'Click to make this type ?' } });
const STRUCK = Decoration.mark({
  class: 'annotation struck',
  attributes: { title: 'Click to restore the type' },
});
const UNKNOWN_WIDGET = Decoration.widget({ widget: new UnknownType(), side: -1 });

const marksOf = (state: EditorState): DecorationSet =>
  Decoration.set(
    state
      .field(ANNOTATIONS)
      .flatMap(({ start, end, isUnknown }) =>
        isUnknown ? [STRUCK.range(start, end), UNKNOWN_WIDGET.range(end)] : [TYPED.range(start, end)],
      ),
    true,
  );

/** Says whether there is an annotation at this position. */
function toggleAt(view: EditorView, position: number): boolean {
  const all = view.state.field(ANNOTATIONS);
  const at = all.findIndex(({ start, end }) => start <= position && position <= end);
  const found = all[at];
  if (found !== undefined)
    view.dispatch({ effects: setAnnotations.of(all.with(at, { ...found, isUnknown: !found.isUnknown })) });
  return found !== undefined;
}

/** Where the last press of the pointer was, if it was on an annotation. The press may redraw the element. */
let pressed: { readonly position: number; readonly x: number; readonly y: number } | undefined;

/** The pixels from which a press is a drag. */
const DRAG = 4;

export const annotations: Extension = [
  ANNOTATIONS,
  EditorView.outerDecorations.compute([ANNOTATIONS], marksOf),
  Prec.high(keymap.of([{ key: 'Mod-Enter', run: (view) => toggleAt(view, view.state.selection.main.head) }])),
  EditorView.domEventObservers({
    mousedown({ target, button, shiftKey, detail, x, y }, view) {
      const mark =
        button === 0 && !shiftKey && detail <= 2 ? (target as Element).closest('.annotation') : null;
      pressed = mark === null ? undefined : { position: view.posAtDOM(mark), x, y };
    },
    // A drag only selects. So does a double click, since its second half undoes its first.
    mouseup({ x, y }, view) {
      if (pressed !== undefined && Math.hypot(x - pressed.x, y - pressed.y) < DRAG)
        toggleAt(view, pressed.position);
      pressed = undefined;
    },
  }),
];
