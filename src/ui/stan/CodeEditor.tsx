import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { useEffect, useRef } from 'react';
import type { Fault } from './check-worker';
import { stanLanguage } from './stan-language';

interface CodeEditorProps {
  label: string;
  text: string;
  fault?: Fault;
  takesFocus: boolean;
  onChange(text: string): void;
  /** On Ctrl+Enter. */
  onRun(): void;
}

const theme = EditorView.theme({
  '&': { height: '100%' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': {
    fontFamily: 'var(--font-mono)',
    fontVariantLigatures: 'none',
    lineHeight: '1.5',
  },
  '.cm-content': { caretColor: 'var(--ink)' },
  '.cm-gutters': { border: 'none', background: 'var(--page)', color: 'var(--muted)' },
  '.cm-tooltip': {
    border: '1px solid var(--line)',
    background: 'var(--raised)',
    maxWidth: '24rem',
  },
  '.cm-lintRange-error': {
    background: 'color-mix(in srgb, var(--bad) 18%, transparent)',
    borderBottom: '2px solid var(--bad)',
    paddingBottom: '0',
  },
});

/** Tab is left to move the focus. */
function extensions(label: string, props: () => CodeEditorProps) {
  const run = () => (props().onRun(), true);
  return [
    lineNumbers(),
    lintGutter(),
    history(),
    bracketMatching(),
    keymap.of([{ key: 'Mod-Enter', run }, ...defaultKeymap, ...historyKeymap]),
    stanLanguage,
    theme,
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
    // The page decides what a dropped file is.
    EditorView.domEventHandlers({ drop: (event) => event.dataTransfer?.types.includes('Files') }),
    EditorView.updateListener.of(({ docChanged, state }) => {
      if (docChanged && state.doc.toString() !== props().text)
        props().onChange(state.doc.toString());
    }),
  ];
}

export function CodeEditor(props: CodeEditorProps) {
  const { label, text, fault } = props;
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const latest = useRef(props);
  useEffect(() => {
    latest.current = props;
  });

  useEffect(() => {
    // In a shadow root CodeMirror adopts its style sheets, which the page's policy allows.
    const root = host.current!.shadowRoot ?? host.current!.attachShadow({ mode: 'open' });
    const editor = new EditorView({
      root,
      parent: root,
      doc: latest.current.text,
      extensions: extensions(label, () => latest.current),
    });
    view.current = editor;
    // The dialog around it opens after this effect.
    const frame = requestAnimationFrame(() => latest.current.takesFocus && editor.focus());
    return () => {
      cancelAnimationFrame(frame);
      editor.destroy();
    };
  }, [label]);

  useEffect(() => {
    const { doc } = view.current!.state;
    if (doc.toString() !== text)
      view.current!.dispatch({ changes: { from: 0, to: doc.length, insert: text } });
  }, [text]);

  useEffect(() => {
    const editor = view.current!;
    const [from, to] = [fault?.start ?? 0, fault?.end ?? 0].map((at) =>
      Math.min(at, editor.state.doc.length),
    );
    editor.dispatch(
      setDiagnostics(
        editor.state,
        fault ? [{ from, to, severity: 'error', message: fault.message }] : [],
      ),
    );
    // A fault in text that was typed is near the cursor, and one in a file may be anywhere.
    if (fault && editor.state.selection.main.head === 0)
      editor.dispatch({ effects: EditorView.scrollIntoView(from, { y: 'center' }) });
  }, [fault]);

  // From outside the shadow root, the page's shortcuts cannot tell that this is typing.
  return <div ref={host} className="code-editor" onKeyDown={(event) => event.stopPropagation()} />;
}
