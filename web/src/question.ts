// The form that asks about norms.

import { element, find } from "./dom";
import { Field } from "./editor/field";
import type { Diagnostic, Question } from "./protocol";
import type { Query } from "./sheet";

const TERMS = ["given", "did", "ask", "constraint"] as const;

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

/** A list whose choice outlasts a text that lacks it. A link brings the choice before the list is known. */
class Choice {
  private readonly list: HTMLSelectElement;
  chosen = "";

  constructor(
    private readonly id: string,
    edited: () => void,
  ) {
    this.list = find(id, HTMLSelectElement);
    this.list.addEventListener("input", () => {
      this.chosen = this.list.value;
      edited();
    });
  }

  offer(names: string[]): void {
    this.list.replaceChildren(...names.map((name) => element("option", { value: name }, name || "–")));
    if (names.includes(this.chosen)) this.list.value = this.chosen;
    find(`${this.id}-choice`, HTMLElement).hidden = names.length < 2;
  }
}

export class QuestionForm {
  private readonly fields: Record<(typeof TERMS)[number], Field>;
  private readonly relation: Choice;
  private readonly case: Choice;
  private readonly conflicts: HTMLInputElement = find("with-conflicts", HTMLInputElement);
  private readonly reasons: HTMLInputElement = find("with-reasons", HTMLInputElement);

  constructor(edited: () => void) {
    this.fields = {
      given: new Field("given", "⊤", edited),
      did: new Field("did", "what was done", edited),
      ask: new Field("ask", "terms, with commas", edited),
      constraint: new Field("constraint", "none", edited),
    };
    this.relation = new Choice("of", edited);
    this.case = new Choice("case", edited);
    for (const box of [this.conflicts, this.reasons]) box.addEventListener("input", edited);
  }

  get query(): Query {
    const { given, did, ask, constraint } = this.fields;
    return {
      given: given.text,
      did: did.text,
      ask: ask.text,
      constraint: constraint.text,
      case: this.case.chosen,
      of: this.relation.chosen,
      conflicts: this.conflicts.checked ? "1" : "",
      reasons: this.reasons.checked ? "1" : "",
    };
  }

  set query(query: Query) {
    for (const field of TERMS) this.fields[field].text = query[field];
    this.case.chosen = query.case;
    this.relation.chosen = query.of;
    this.conflicts.checked = query.conflicts === "1";
    this.reasons.checked = query.reasons === "1";
  }

  get question(): Question {
    const { given, did, ask, constraint, of } = this.query;
    const term = (text: string): string | null => text.trim().toWellFormed() || null;
    const asks: string[] = listed(ask.toWellFormed());
    return {
      given: term(given),
      did: term(did),
      asks,
      constraint: term(constraint),
      case: term(this.case.chosen),
      of: term(of),
      conflicts: this.conflicts.checked,
      steps: this.reasons.checked,
    };
  }

  /** It stays while it has the focus. */
  set shown(shown: boolean) {
    const form: HTMLElement = find("question", HTMLElement);
    form.hidden = !shown && !form.contains(document.activeElement);
  }

  offer(relations: string[], cases: string[]): void {
    this.relation.offer(relations);
    this.case.offer(["", ...cases]);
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
