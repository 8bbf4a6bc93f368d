// Rows of words and formulas, and derivations from norms.

import { type Child, element, joined, prose } from "../dom";
import type { Inference, Reason, Row } from "../protocol";
import { copyable, inline, line } from "./formula";
import { row } from "./parts";

export function described(rows: Row[]): HTMLElement {
  const shown = ({ label, words, formulas }: Row): Child[] =>
    row(label, [copyable([...prose(words), " ", ...joined(formulas.map(inline), ", ")], formulas)]);
  return element("dl", {}, rows.flatMap(shown));
}

function inference({ pair, rule, premises, cites }: Inference, index: number): HTMLElement {
  const cited: string = cites.join(", ");
  const by: string =
    premises.length === 0 ? cited || rule : `${rule} ${premises.join(", ")}${cited && `, with ${cited}`}`;
  return element("li", {}, element("span", { class: "rule" }, `${index + 1}. ${by}`), line(pair));
}

export function reasoning(reasons: Reason[]): HTMLElement[] {
  return reasons.map(({ rows, steps }) =>
    element(
      "div",
      { class: "reason" },
      described(rows),
      steps.length > 0 && element("ol", { class: "steps" }, steps.map(inference)),
    ),
  );
}
