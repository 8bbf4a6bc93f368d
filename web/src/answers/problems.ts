// Errors and warnings: marked in the editor, and listed under it.

import { button, type Child, element, find } from "../dom";
import type { Editor } from "../editor";
import type { Diagnostic, Place } from "../protocol";
import { explanation } from "./parts";

/** The library's side sends no more errors than this. */
export const MOST_PROBLEMS = 100;

/** Those who come from other tools type a formula alone. */
function lacksKeyword({ help }: Diagnostic): boolean {
  return help?.startsWith("a statement starts with") ?? false;
}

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

  add(diagnostics: Diagnostic[]): void {
    this.found.push(...diagnostics.slice(0, MOST_PROBLEMS - this.found.length));
    this.frame ??= requestAnimationFrame(() => this.show());
  }

  private keywordsFor(place: Place): HTMLElement {
    const offer = (keyword: string): HTMLElement =>
      button(keyword, {}, () => this.editor.insertBefore(place, `${keyword}: `));
    return element(
      "div",
      { class: "mends" },
      "If it is a formula, read it as: ",
      ["axiom", "condition", "goal"].map(offer),
    );
  }

  private show(): void {
    this.frame = null;
    this.editor.mark(this.found);
    const item = (diagnostic: Diagnostic): HTMLElement => {
      const place: Place | undefined = diagnostic.marks[0]?.place;
      const kind: string = diagnostic.severity;
      const label: HTMLElement = place
        ? button(`${kind}, line ${place.line}`, {}, () => this.editor.reveal(place))
        : element("b", {}, kind);
      const mends: Child = place && lacksKeyword(diagnostic) && this.keywordsFor(place);
      return element("li", { class: kind }, label, " ", explanation(diagnostic), mends);
    };
    // A refusal is on its statement's card.
    const listed: Diagnostic[] = this.found.filter(({ severity }) => severity !== "refusal");
    find("problems", HTMLElement).replaceChildren(...listed.map(item));
  }
}
