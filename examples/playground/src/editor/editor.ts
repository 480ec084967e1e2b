import { bracketMatching } from "@codemirror/language";
import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import { Prec } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { minimalSetup } from "codemirror";
import type { Output } from "../solving/protocol.js";
import { smtlib } from "./language.js";

type Place = NonNullable<Output["place"]>;

/** The script's editor. Tab is left to the browser, so that the keyboard is never trapped in it. */
export class Editor {
  private readonly view: EditorView;

  constructor(parent: HTMLElement, onChange: () => void) {
    this.view = new EditorView({
      parent,
      extensions: [
        minimalSetup,
        lineNumbers(),
        lintGutter(),
        bracketMatching(),
        smtlib,
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "SMT-LIB script" }),
        // The page runs the script on this key, so it must not also insert a line.
        Prec.highest(keymap.of([{ key: "Mod-Enter", run: () => true }])),
        EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Replaces the script, in a way that can be undone. */
  set text(insert: string) {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert } });
  }

  /** Underlines the errors among the outputs, and nothing else. */
  showErrors(outputs: readonly Output[]): void {
    const diagnostics = outputs.flatMap(({ place, text }): Diagnostic[] => {
      if (place === undefined) return [];
      const from = this.offsetOf(place);
      const token = /^\(?[^\s()]*/.exec(this.view.state.sliceDoc(from, from + 200))?.[0] ?? "";
      const to = Math.min(from + Math.max(1, token.length), this.view.state.doc.length);
      return [{ from, to, severity: "error", message: text }];
    });
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  /** Moves the cursor and the focus to a place. */
  goTo(place: Place): void {
    this.view.dispatch({ selection: { anchor: this.offsetOf(place) }, scrollIntoView: true });
    this.view.focus();
  }

  /** The solver's columns count characters, and the editor's count UTF-16 units. */
  private offsetOf({ line, column }: Place): number {
    const { doc } = this.view.state;
    const { from, text } = doc.line(Math.min(line, doc.lines));
    return from + [...text].slice(0, column - 1).join("").length;
  }
}
