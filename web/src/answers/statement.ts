// The card of an axiom or a condition.

import { type Child, element, prose } from "../dom";
import type { Correspondence, Diagnostic, Dual, Statement } from "../protocol";
import { line } from "./formula";
import { explanations, names, row } from "./parts";
import type { Steps } from "./steps";

function algebraRows(found: Correspondence, isAxiom: boolean): Child[] {
  const why: string | null = found.no_inequality;
  return [
    ...row(isAxiom ? "condition" : "axiom", (isAxiom ? found.conditions : found.axioms).map(line), "answer"),
    ...row("simplified", found.simplified?.map(line) ?? [], "answer"),
    ...row("catalogue", names(found.catalog)),
    ...row("form", why ? prose(`a rule; the method finds no inequality, as ${why}`) : [], "aside"),
  ];
}

function spaceRows({ conditions, properties }: Dual): Child[] {
  const said = properties.map(({ relation, name }) =>
    element(
      "div",
      {},
      relation === null ? "the order" : `R[${relation}]`,
      " is ",
      element("strong", {}, name),
    ),
  );
  return [...row("space", conditions.map(line), "answer"), ...row("property", said)];
}

/** What the editor marks for it. That it has no condition on the space is no fault of the text. */
export function diagnosticsOf({ algebra }: Statement): Diagnostic[] {
  return "refused" in algebra ? algebra.refused : algebra.found.warning ? [algebra.found.warning] : [];
}

export function statementCard(title: HTMLElement, statement: Statement, steps: Steps): HTMLElement {
  const { name, is_axiom, given, algebra, space } = statement;
  const rows: Child[] = row(is_axiom ? "axiom" : "condition", given.map(line));
  const folds: Child[] = [];
  if ("refused" in algebra) {
    rows.push(...row("refused", explanations(algebra.refused), "refused"));
  } else {
    rows.push(...algebraRows(algebra.found, is_axiom));
    folds.push(steps.fold("algebra", name));
  }
  if ("found" in space) {
    rows.push(...spaceRows(space.found));
    folds.push(steps.fold("space", name));
  } else if ("found" in algebra) {
    rows.push(...row("no space", explanations(space.refused), "aside"));
  }
  const warnings: Diagnostic[] = [algebra, space].flatMap(
    (side) => ("found" in side && side.found.warning) || [],
  );
  rows.push(...row("warning", explanations(warnings), "refused"));
  const badge: Child = "refused" in algebra && element("span", { class: "badge unknown" }, "refused");
  return element("article", {}, element("header", {}, title, badge), element("dl", {}, rows), folds);
}
