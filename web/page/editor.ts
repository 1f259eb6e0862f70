/** The text editor, and the errors marked in it. */

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { forEachDiagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import { highlightSelectionMatches, searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, keymap, lineNumbers } from "@codemirror/view";
import { forth } from "./forth-language.ts";
import type { Place, Problem } from "./protocol.ts";

export class Editor {
  readonly #view: EditorView;
  readonly #extensions: Extension;

  constructor(parent: HTMLElement, onEdit: () => void) {
    this.#extensions = [
      lineNumbers(),
      lintGutter(),
      highlightActiveLineGutter(),
      highlightSelectionMatches(),
      history(),
      forth,
      EditorView.lineWrapping,
      // Ctrl-Enter is the page's, and Tab moves the focus on.
      keymap.of(defaultKeymap.filter(({ key }) => key !== "Mod-Enter")),
      keymap.of([...historyKeymap, ...searchKeymap]),
      EditorView.contentAttributes.of({ "aria-label": "Forth source" }),
      // A dropped file is opened as a program, not pasted into this one.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit()),
    ];
    this.#view = new EditorView({ parent });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** Shows another text, with a fresh history. */
  open(text: string): void {
    this.#view.setState(EditorState.create({ doc: text, extensions: this.#extensions }));
  }

  focus(): void {
    this.#view.focus();
  }

  /** Marks these problems in place of any others. */
  mark(problems: Problem[]): void {
    const marks = problems.flatMap(({ place, isError, message, advice }) => {
      const range = place && this.#rangeOf(place);
      const severity = isError ? ("error" as const) : ("warning" as const);
      return range ? [{ ...range, severity, message: [message, ...advice].join("\n") }] : [];
    });
    this.#view.dispatch(setDiagnostics(this.#view.state, marks));
  }

  /** Puts the cursor at a place, or if the text has changed there, at what is marked. */
  goTo(place: Place): void {
    let anchor = this.#rangeOf(place)?.from;
    forEachDiagnostic(this.#view.state, (_, from) => {
      anchor ??= from;
    });
    if (anchor !== undefined) this.#view.dispatch({ selection: { anchor }, scrollIntoView: true });
    this.focus();
  }

  #rangeOf(place: Place): { from: number; to: number } | undefined {
    const { doc } = this.#view.state;
    if (place.line < 1 || place.line > doc.lines) return undefined;
    const line = doc.line(place.line);
    if (line.text.trimEnd() !== place.text.trimEnd()) return undefined;
    const at = (column: number) => Math.min(line.from + column, line.to);
    return { from: at(place.from), to: at(place.to) };
  }
}
