/** The look of the editor, in the page's colours. The page's own style sheet does not reach into it. */
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';

const wavy = (colour: string): Record<string, string> => ({
  backgroundImage: 'none',
  textDecoration: `underline wavy var(${colour}) 1.5px`,
  textDecorationSkipInk: 'none',
  textUnderlineOffset: '4px',
});

export const THEME: Extension = EditorView.theme({
  '&': { flex: '1', minWidth: '0', maxHeight: '22rem', borderRadius: '6px' },
  '&.cm-focused': { outline: '2px solid var(--accent)' },
  '.cm-scroller': { flex: '1', overflow: 'auto', fontFamily: 'var(--mono)', lineHeight: '1.7' },
  '.cm-content': { minHeight: '100%', padding: '0.5rem 0', caretColor: 'var(--ink)' },
  '.cm-gutters': { border: '0', background: 'none', color: 'var(--soft)' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '2.4em', paddingRight: '0.5em' },
  '.cm-placeholder, .token-comment': { color: 'var(--soft)' },
  '.token-keyword': { color: 'var(--keyword)' },
  '.token-number': { color: 'var(--number)' },
  '.token-type': { color: 'var(--accent)' },
  '.token-label': { color: 'var(--label)' },
  '.annotation': { borderRadius: '3px', background: 'var(--type-tint)', cursor: 'pointer' },
  '.annotation:hover': { outline: '1px solid var(--accent)' },
  '.struck': { background: 'none', opacity: '0.7', textDecoration: 'line-through var(--ink)' },
  '.stand-in': {
    marginLeft: '0.2em',
    padding: '0 0.35em',
    background: 'var(--accent)',
    color: 'var(--card)',
    fontWeight: '700',
  },
  '.cm-lintRange.cm-lintRange-error': wavy('--bad'),
  '.cm-lintRange.cm-lintRange-warning': wavy('--label'),
  '.cm-lintRange.cm-lintRange-info': {
    ...wavy('--label'),
    textDecorationStyle: 'dotted',
    textDecorationThickness: '2px',
  },
  '.cm-lintPoint:after': { borderBottomColor: 'var(--bad)' },
  '.cm-tooltip': { maxWidth: 'min(32rem, 90vw)', border: '1px solid var(--rule)', background: 'var(--card)' },
});
