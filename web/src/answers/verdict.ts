// The card of a goal.

import { button, type Child, element, prose } from "../dom";
import type { Countermodel, Verdict } from "../protocol";
import { drawing } from "./drawing";
import { line } from "./formula";
import { names, row } from "./parts";
import { described, proofLines, reasoning } from "./reasons";

function countermodel({ summary, rows, diagram }: Countermodel, keep: () => void): Child[] {
  if (!diagram) return [described(rows)];
  const image: HTMLElement = drawing(diagram.svg, `A countermodel ${summary}, described below`);
  const caption: HTMLElement = element(
    "figcaption",
    {},
    element("p", {}, diagram.key),
    button("Save the drawing", {}, keep),
  );
  return [element("figure", {}, image, caption), described(rows)];
}

/** What a card depends on, beside its verdict. */
export interface Setting {
  isUnfolded: boolean;
  withReasons: boolean;
  /** `null` if the page allows no more. */
  allowMoreTime: (() => void) | null;
  saveDrawing: (goal: string) => void;
}

function advice(isOutOfTime: boolean, allowMoreTime: (() => void) | null): Child[] {
  const command = `run \`slanted prove\` with ${isOutOfTime ? "a longer `--timeout`, or " : ""}a prover such as E installed`;
  if (!isOutOfTime || !allowMoreTime) return prose(command);
  return [button("Allow more time", {}, allowMoreTime), " or ", ...prose(command)];
}

export function verdictCard(title: HTMLElement, verdict: Verdict, setting: Setting): HTMLElement {
  const { name, typed, finding, uncertified, uncertified_detail, tried, is_out_of_time, reasons, proof } =
    verdict;
  const rows: Child[] = row("goal", [line(typed)]);
  let fold: HTMLDetailsElement | null = null;
  if (finding.status === "proved" && finding.needs) {
    rows.push(...row("from", finding.needs.length > 0 ? names(finding.needs) : ["no hypothesis"]));
    rows.push(...row("clash", finding.clash.map(line)));
  } else if (finding.status === "refuted") {
    const made: HTMLDetailsElement = element(
      "details",
      {},
      element("summary", {}, `Countermodel ${finding.summary}`),
    );
    const fill = (): void => {
      if (made.open && made.childElementCount === 1)
        made.append(
          element(
            "div",
            {},
            countermodel(finding, () => setting.saveDrawing(name)),
          ),
        );
    };
    made.open = setting.isUnfolded;
    made.addEventListener("toggle", fill);
    fill();
    fold = made;
    rows.push(
      ...row("warning", [finding.is_the_only && "only the one-element algebra refutes the goal"], "refused"),
    );
  } else if (finding.status === "unknown") {
    const attempts: Child[] = tried.map(({ method, result }) => element("div", {}, `${method}: ${result}`));
    rows.push(
      ...row("tried", attempts),
      ...row("next", advice(is_out_of_time, setting.allowMoreTime), "aside"),
    );
  }
  if (finding.status === "proved" && setting.withReasons && reasons.length + proof.length === 0) {
    const why = "none: its proof is not written out";
    rows.push(...row("steps", prose(why), "aside"));
  }
  if (uncertified) {
    const why: string = uncertified_detail ? `${uncertified} (${uncertified_detail})` : uncertified;
    rows.push(...row("note", prose(`the export has no theorem for it: ${why}`), "aside"));
  }
  // A derivation from norms with no cases says all that the proof would.
  const isOneDerivation: boolean =
    reasons.length === 1 &&
    reasons.every(({ steps }) => steps.length > 0) &&
    proof.every(({ depth }) => depth === 0);
  const badge: HTMLElement = element("span", { class: `badge ${finding.status}` }, finding.status);
  return element(
    "article",
    {},
    element("header", {}, title, badge),
    element("dl", {}, rows),
    fold ?? (isOneDerivation || proof.length === 0 ? reasoning(reasons) : proofLines(proof)),
  );
}
