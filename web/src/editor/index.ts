// The theory's editor, and the marks in it.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintKeymap, type Diagnostic as Mark, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import {
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  type ViewUpdate,
} from "@codemirror/view";
import { explanation } from "../answers/parts";
import { element, prose } from "../dom";
import type { Bytes, Diagnostic, Mend, Place } from "../protocol";
import { completion } from "./completion";
import { highlighting } from "./language";
import { insertAtCaret } from "./symbols";

/** The size of an edit, in characters. */
export interface Change {
  removed: number;
  inserted: number;
  /** Whether it is the work of a key at the caret, and not of a selection, a paste or an undo. */
  isByKey: boolean;
}

const KEY_EVENTS: string[] = ["input.type", "input.complete", "delete.backward", "delete.forward"];

function changeOf({ changes, startState, transactions }: ViewUpdate): Change {
  let [removed, inserted] = [0, 0];
  changes.iterChangedRanges((from, to, newFrom, newTo) => {
    removed += to - from;
    inserted += newTo - newFrom;
  });
  const isKey: boolean = transactions.some((it) => KEY_EVENTS.some((event) => it.isUserEvent(event)));
  return { removed, inserted, isByKey: isKey && startState.selection.main.empty };
}

/** For offsets in UTF-8, the editor's offsets in UTF-16. */
function positions(text: string, ranges: Bytes[]): (bytes: number) => number {
  const wanted: number[] = ranges.flatMap(({ start, end }) => [start, end]).sort((a, b) => a - b);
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
  private readonly view: EditorView;
  private readonly extensions: Extension;

  constructor(parent: HTMLElement, edited: (change: Change) => void) {
    this.extensions = [
      lineNumbers(),
      history(),
      highlightSpecialChars(),
      bracketMatching(),
      highlighting,
      completion(true),
      placeholder("axiom T: dia p <= dia dia p"),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Theory", tabindex: "0" }),
      EditorView.updateListener.of((update) => update.docChanged && edited(changeOf(update))),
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
    insertAtCaret(this.view, text);
  }

  /** It must be about the present text. */
  mend({ bytes, text: insert }: Mend): void {
    const at = positions(this.text, [bytes]);
    this.view.dispatch({ changes: { from: at(bytes.start), to: at(bytes.end), insert }, userEvent: "input" });
    this.focus();
  }

  addLine(line: string): void {
    const { doc } = this.view.state;
    this.view.dispatch({ selection: { anchor: doc.length } });
    this.insert(`${doc.lineAt(doc.length).length > 0 ? "\n" : ""}${line}\n`);
  }

  reveal(place: Place): void {
    const at = positions(this.text, [place.bytes]);
    const selection = { anchor: at(place.bytes.start), head: at(place.bytes.end) };
    this.view.dispatch({ selection, scrollIntoView: true });
    this.focus();
  }

  /** The diagnostics must be about the present text. */
  mark(diagnostics: Diagnostic[]): void {
    const at = positions(
      this.text,
      diagnostics.flatMap(({ marks }) => marks.map(({ place }) => place.bytes)),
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
