/** A CodeMirror editor for one of several files, with the checker's messages in place. */
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button, Select, shortPath } from "../views/widgets.tsx";
import type { Remark } from "../worker/protocol.ts";
import { highlighting } from "./highlighting.ts";
import { editedText, type Session } from "./session.ts";
import { ORIGINALS } from "./shelf.ts";

interface EditorProps {
  readonly title: string;
  readonly path: string;
  readonly text: string;
  readonly problems: readonly Remark[];
  readonly onEdit: (path: string, text: string) => void;
}

function diagnosticsIn(path: string, length: number, problems: readonly Remark[]): Diagnostic[] {
  return problems.flatMap(({ at, severity, message }) => {
    if (at?.file !== path) return [];
    const [from, to] = [at.start, at.end].map((offset) => Math.min(offset, length));
    return { from, to, message, severity: severity === "note" ? "info" : severity };
  });
}

/** It keeps to one file: give it that file's path as its key. Tab moves on, so the keyboard is never trapped. */
function Editor(props: EditorProps): JSX.Element {
  const { path, text, problems } = props;
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined);
  const latest = useRef(props);
  latest.current = props;

  useLayoutEffect(() => {
    const editor = new EditorView({
      parent: parent.current ?? undefined,
      doc: latest.current.text,
      extensions: [
        lineNumbers(),
        history(),
        bracketMatching(),
        highlighting(path),
        // The page takes Ctrl-Enter for running.
        keymap.of([{ key: "Mod-Enter", run: () => true }, ...defaultKeymap, ...historyKeymap, ...lintKeymap]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": latest.current.title }),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (docChanged && state.doc.toString() !== latest.current.text)
            latest.current.onEdit(path, state.doc.toString());
        }),
      ],
    });
    view.current = editor;
    return () => editor.destroy();
  }, [path]);

  useLayoutEffect(() => {
    const doc = view.current?.state.doc;
    if (doc && doc.toString() !== text) view.current?.dispatch({ changes: { from: 0, to: doc.length, insert: text } });
  }, [text]);

  useLayoutEffect(() => {
    const state = view.current?.state;
    if (state) view.current?.dispatch(setDiagnostics(state, diagnosticsIn(path, state.doc.length, problems)));
  }, [path, problems]);

  return <div ref={parent} class="editor" />;
}

interface PaneProps extends Omit<EditorProps, "path" | "text"> {
  /** The main file first, then those that it draws on. */
  readonly paths: readonly string[];
  readonly session: Session;
}

export function Pane({ paths, session, ...editor }: PaneProps): JSX.Element {
  const [chosen, choose] = useState("");
  const path = paths.includes(chosen) ? chosen : paths[0];
  const isEdited = (file: string): boolean => session.edits.some(([edited]) => edited === file);
  const hasErrors = (file: string): boolean =>
    editor.problems.some(({ severity, at }) => severity === "error" && at?.file === file);
  const nameOf = (file: string): string =>
    shortPath(file) + (hasErrors(file) ? " (errors)" : isEdited(file) ? " (edited)" : "");
  const options = paths.map((file) => [file, nameOf(file)] as const);
  return (
    <section class="card pane">
      <div class="bar">
        <h2>{editor.title}</h2>
        {paths.length > 1 ? (
          <Select label={`${editor.title} file`} options={options} value={path} onChange={choose} />
        ) : (
          <span class="file">{nameOf(path)}</span>
        )}
        {isEdited(path) && <Button onClick={() => editor.onEdit(path, ORIGINALS.get(path) ?? "")}>Revert</Button>}
      </div>
      <Editor key={path} {...editor} path={path} text={editedText(session, path)} />
    </section>
  );
}
