// The form that asks about norms.

import { element, find } from "./dom";
import type { Diagnostic, Question } from "./protocol";
import { type Query, queryFrom } from "./sheet";

const TERMS = ["given", "ask", "constraint"] as const;

/** Commas inside brackets belong to an abbreviation. */
function listed(text: string): string[] {
  const terms: string[] = [""];
  let depth = 0;
  for (const piece of text.match(/\\,|./gsu) ?? []) {
    if (piece === "(") depth++;
    if (piece === ")") depth--;
    if (piece === "," && depth <= 0) terms.push("");
    else terms[terms.length - 1] += piece;
  }
  return terms.filter((term) => term.trim() !== "");
}

/** The field that a diagnostic is about, unless it is about the theory. */
export function fieldOf({ file }: Diagnostic): string | undefined {
  return TERMS.find((field) => file?.startsWith(`<--${field}`));
}

export class QuestionForm {
  private readonly relation: HTMLSelectElement = find("of", HTMLSelectElement);
  private readonly steps: HTMLInputElement = find("with-reasons", HTMLInputElement);
  /** It outlasts a text that lacks the relation, and a link brings it before the choices are known. */
  private chosen = "";

  constructor(edited: () => void) {
    this.relation.addEventListener("input", () => {
      this.chosen = this.relation.value;
    });
    find("question", HTMLElement).addEventListener("input", edited);
  }

  get query(): Query {
    return queryFrom((field) => (field === "of" ? this.chosen : find(field, HTMLInputElement).value));
  }

  set query(query: Query) {
    for (const field of TERMS) find(field, HTMLInputElement).value = query[field];
    this.chosen = query.of;
  }

  get question(): Question {
    const { given, ask, constraint, of } = this.query;
    const term = (text: string): string | null => text.trim().toWellFormed() || null;
    const asks: string[] = listed(ask.toWellFormed());
    return {
      given: term(given),
      asks,
      constraint: term(constraint),
      of: term(of),
      steps: this.steps.checked,
    };
  }

  /** It stays while it has the focus. */
  set shown(shown: boolean) {
    const form: HTMLElement = find("question", HTMLElement);
    form.hidden = !shown && !form.contains(document.activeElement);
  }

  offer(relations: string[]): void {
    this.relation.replaceChildren(...relations.map((name) => element("option", {}, name)));
    if (relations.includes(this.chosen)) this.relation.value = this.chosen;
    find("relation", HTMLElement).hidden = relations.length < 2;
  }

  mark(diagnostics: Diagnostic[]): void {
    for (const field of TERMS) {
      find(field, HTMLInputElement).ariaInvalid = String(
        diagnostics.some((fault) => fieldOf(fault) === field),
      );
    }
  }

  /** False unless one of its fields has the caret. */
  insert(symbol: string): boolean {
    const field: Element | null = document.activeElement;
    if (!(field instanceof HTMLInputElement && TERMS.some((id) => id === field.id))) return false;
    field.setRangeText(symbol, field.selectionStart ?? 0, field.selectionEnd ?? 0, "end");
    field.dispatchEvent(new Event("input", { bubbles: true }));
    return true;
  }
}
