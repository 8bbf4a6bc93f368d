// The theory's editor, and the marks in it.

import { acceptCompletion, autocompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintKeymap, type Diagnostic as Mark, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { explanation } from "../answers/parts";
import { element, prose } from "../dom";
import type { Diagnostic, Entry, Place } from "../protocol";
import { complete, highlighting } from "./language";

/** For offsets in UTF-8, the editor's offsets in UTF-16. */
function positions(text: string, places: Place[]): (bytes: number) => number {
  const wanted: number[] = places.flatMap(({ bytes }) => [bytes.start, bytes.end]).sort((a, b) => a - b);
  const found = new Map<number, number>();
  let [bytes, units] = [0, 0];
  for (const offset of wanted) {
    while (bytes < offset && units < text.length) {
      const code: number = text.codePointAt(units) ?? 0;
      bytes += code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
      units += code < 0x10000 ? 1 : 2;
    }
    found.set(offset, units);
  }
  return (offset) => found.get(offset) ?? 0;
}

export class Editor {
  /** For completing `use`. */
  entries: Entry[] = [];
  private readonly view: EditorView;
  private readonly extensions: Extension;

  constructor(parent: HTMLElement, edited: () => void) {
    this.extensions = [
      lineNumbers(),
      history(),
      highlightSpecialChars(),
      bracketMatching(),
      highlighting,
      autocompletion({ override: [(context) => complete(context, this.entries)], icons: false }),
      placeholder("axiom T: dia p <= dia dia p"),
      keymap.of([{ key: "Tab", run: acceptCompletion }, ...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Theory", tabindex: "0" }),
      EditorView.updateListener.of((update) => update.docChanged && edited()),
    ];
    this.view = new EditorView({ parent, extensions: this.extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Shows another text, with a history of its own. This is no edit. */
  open(doc: string): void {
    this.view.setState(EditorState.create({ doc, extensions: this.extensions }));
    this.view.scrollDOM.scrollTop = 0;
  }

  focus(): void {
    this.view.focus();
  }

  insert(text: string): void {
    this.view.dispatch(this.view.state.replaceSelection(text), { scrollIntoView: true, userEvent: "input" });
    this.focus();
  }

  insertBefore(place: Place, insert: string): void {
    const from: number = positions(this.text, [place])(place.bytes.start);
    this.view.dispatch({ changes: { from, insert }, userEvent: "input" });
    this.focus();
  }

  addLine(line: string): void {
    const { doc } = this.view.state;
    this.view.dispatch({ selection: { anchor: doc.length } });
    this.insert(`${doc.lineAt(doc.length).length > 0 ? "\n" : ""}${line}\n`);
  }

  reveal(place: Place): void {
    const at = positions(this.text, [place]);
    const selection = { anchor: at(place.bytes.start), head: at(place.bytes.end) };
    this.view.dispatch({ selection, scrollIntoView: true });
    this.focus();
  }

  /** The diagnostics must be about the present text. */
  mark(diagnostics: Diagnostic[]): void {
    const at = positions(
      this.text,
      diagnostics.flatMap(({ marks }) => marks.map(({ place }) => place)),
    );
    const marks: Mark[] = diagnostics.flatMap((diagnostic) =>
      diagnostic.marks.map(({ place, label }, index): Mark => {
        const severity: Mark["severity"] = diagnostic.severity === "refusal" ? "info" : diagnostic.severity;
        const isAside: boolean = index > 0 && label !== "";
        return {
          from: at(place.bytes.start),
          to: at(place.bytes.end),
          severity: index > 0 ? "hint" : severity,
          message: isAside ? label : diagnostic.message,
          renderMessage: () => element("span", {}, isAside ? prose(label) : explanation(diagnostic)),
        };
      }),
    );
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }
}
