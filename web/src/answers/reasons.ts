// Rows of words and formulas, derivations from norms, and proofs.

import { type Child, element, joined, prose } from "../dom";
import type { Inference, ProofLine, Reason, Row } from "../protocol";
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

export function proofLines(lines: ProofLine[]): HTMLElement {
  const shown = ({ depth, formula, text, reason }: ProofLine, index: number): HTMLElement =>
    element(
      "li",
      {},
      element("span", { class: "rule" }, `${index + 1}.`),
      copyable(["│ ".repeat(depth), text, " ", element("span", { class: "rule" }, reason)], [formula]),
    );
  return element("ol", { class: "steps proof", "aria-label": "Proof" }, lines.map(shown));
}
