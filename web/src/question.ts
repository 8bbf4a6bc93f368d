// The form that asks about norms.

import { element, find } from "./dom";
import { Field } from "./editor/field";
import type { Diagnostic, Question } from "./protocol";
import type { Query } from "./sheet";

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
  private readonly fields: Record<(typeof TERMS)[number], Field>;
  private readonly relation: HTMLSelectElement = find("of", HTMLSelectElement);
  private readonly reasons: HTMLInputElement = find("with-reasons", HTMLInputElement);
  /** It outlasts a text that lacks the relation, and a link brings it before the choices are known. */
  private chosen = "";

  constructor(edited: () => void) {
    this.fields = {
      given: new Field("given", "⊤", edited),
      ask: new Field("ask", "terms, with commas", edited),
      constraint: new Field("constraint", "none", edited),
    };
    this.relation.addEventListener("input", () => {
      this.chosen = this.relation.value;
      edited();
    });
    this.reasons.addEventListener("input", edited);
  }

  get query(): Query {
    const { given, ask, constraint } = this.fields;
    const reasons: string = this.reasons.checked ? "1" : "";
    return { given: given.text, ask: ask.text, constraint: constraint.text, of: this.chosen, reasons };
  }

  set query(query: Query) {
    for (const field of TERMS) this.fields[field].text = query[field];
    this.chosen = query.of;
    this.reasons.checked = query.reasons === "1";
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
      steps: this.reasons.checked,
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
    // The box is for the goals too, and stands over the first section that it is for.
    const header: HTMLElement = find(relations.length > 0 ? "norms-header" : "goals-header", HTMLElement);
    if (!header.contains(this.reasons)) header.append(find("reasons", HTMLElement));
  }

  mark(diagnostics: Diagnostic[]): void {
    for (const field of TERMS) {
      this.fields[field].isInvalid = diagnostics.some((fault) => fieldOf(fault) === field);
    }
  }

  /** False unless one of its fields has the caret. */
  insert(symbol: string): boolean {
    return TERMS.some((field) => this.fields[field].insert(symbol));
  }
}
