// Errors and warnings: marked in the editor, and listed under it.

import { button, element, find } from "../dom";
import type { Editor } from "../editor";
import type { Diagnostic, Mend, Place } from "../protocol";
import { explanation } from "./parts";

/** The library's side sends no more errors than this. */
export const MOST_PROBLEMS = 100;

export class Problems {
  private found: Diagnostic[] = [];
  private frame: number | null = null;

  constructor(private readonly editor: Editor) {}

  /** What is shown stays until there is something to say of the new text. */
  restart(): void {
    this.found = [];
    if (this.frame !== null) cancelAnimationFrame(this.frame);
    this.frame = null;
  }

  /** For another theory. */
  clear(): void {
    find("problems", HTMLElement).replaceChildren();
    this.restart();
    this.add([]);
  }

  add(diagnostics: Diagnostic[]): void {
    this.found.push(...diagnostics.slice(0, MOST_PROBLEMS - this.found.length));
    this.frame ??= requestAnimationFrame(() => this.show());
  }

  /** The buttons outlast their `text` by a moment, in which a second click must do nothing. */
  private offers(mends: Mend[], text: string): HTMLElement[] {
    const offer = (mend: Mend): HTMLElement =>
      button(mend.label, {}, ({ detail: clicks }) => {
        if (clicks <= 1 && this.editor.text === text) this.editor.mend(mend);
      });
    return [...Map.groupBy(mends, ({ lead }) => lead)].map(([lead, alternatives]) =>
      element("div", { class: "mends" }, `${lead}: `, alternatives.map(offer)),
    );
  }

  private show(): void {
    this.frame = null;
    this.editor.mark(this.found);
    const { text } = this.editor;
    const item = (diagnostic: Diagnostic): HTMLElement => {
      const place: Place | undefined = diagnostic.marks[0]?.place;
      const kind: string = diagnostic.severity;
      const label: HTMLElement = place
        ? button(`${kind}, line ${place.line}`, {}, () => this.editor.reveal(place))
        : element("b", {}, kind);
      const mends: HTMLElement[] = this.offers(diagnostic.mends, text);
      return element("li", { class: kind }, label, " ", explanation(diagnostic), mends);
    };
    // A refusal is on its statement's card.
    const listed: Diagnostic[] = this.found.filter(({ severity }) => severity !== "refusal");
    find("problems", HTMLElement).replaceChildren(...listed.map(item));
  }
}
