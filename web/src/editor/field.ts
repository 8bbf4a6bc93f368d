// A field of one line for terms, which takes symbols as the editor does.

import { history, historyKeymap, standardKeymap } from "@codemirror/commands";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import { find } from "../dom";
import { completion } from "./completion";
import { insertAtCaret } from "./symbols";

function onOneLine(text: string): string {
  return text.replace(/\r\n?|\n/g, " ");
}

export class Field {
  private readonly view: EditorView;
  private readonly validity = new Compartment();
  private readonly extensions: Extension;

  /** It goes into the element `NAME-field`, whose label it follows. */
  constructor(name: string, hint: string, edited: () => void) {
    this.extensions = [
      history(),
      completion(false),
      placeholder(hint),
      keymap.of([...standardKeymap, ...historyKeymap]),
      this.validity.of([]),
      EditorState.transactionFilter.of((change) => (change.newDoc.lines > 1 ? [] : change)),
      EditorView.clipboardInputFilter.of(onOneLine),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({
        id: name,
        "aria-label": name,
        "aria-multiline": "false",
        tabindex: "0",
      }),
      EditorView.updateListener.of((update) => update.docChanged && edited()),
    ];
    const parent: HTMLElement = find(`${name}-field`, HTMLElement);
    this.view = new EditorView({ parent, extensions: this.extensions });
    parent.firstElementChild?.addEventListener("click", () => this.view.focus());
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** This is no edit. */
  set text(text: string) {
    this.view.setState(EditorState.create({ doc: onOneLine(text), extensions: this.extensions }));
  }

  set isInvalid(isInvalid: boolean) {
    const attributes: Extension = EditorView.contentAttributes.of({ "aria-invalid": String(isInvalid) });
    this.view.dispatch({ effects: this.validity.reconfigure(attributes) });
  }

  /** False unless it has the caret. */
  insert(symbol: string): boolean {
    const hasCaret: boolean = document.activeElement === this.view.contentDOM;
    if (hasCaret) insertAtCaret(this.view, symbol);
    return hasCaret;
  }
}
