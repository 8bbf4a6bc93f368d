// The dialog that says which goals imply which.

import { button, type Child, element, find, prose } from "../dom";
import { copy, save } from "../notice";
import type { Job, Pool } from "../pool";
import type { Comparison, Event, Implied } from "../protocol";
import { drawing } from "./drawing";
import { explanations } from "./parts";

const MARKS: Record<Implied, string> = { proved: "✓", refuted: "–", unknown: "?" };
const INDEPENDENCE: Record<Implied, string> = { proved: "no", refuted: "yes", unknown: "unknown" };

function table({ goals, table, from_others }: Comparison): HTMLElement {
  const heading = (scope: string, text: string): HTMLElement => element("th", { scope }, text);
  const line = (cells: Implied[], from: number): HTMLElement => {
    const cell = (status: Implied, to: number): HTMLElement =>
      element("td", { title: `${goals[from]} ⇒ ${goals[to]}: ${status}` }, to !== from && MARKS[status]);
    const independence: Child = element("td", {}, INDEPENDENCE[from_others[from] ?? "unknown"]);
    return element("tr", {}, heading("row", `${from + 1} ${goals[from]}`), cells.map(cell), independence);
  };
  const columns: string[] = ["goal", ...goals.map((_, at) => `${at + 1}`), "independent"];
  return element(
    "table",
    {},
    element("caption", {}, "✓ the row implies the column, – it does not, ? unknown"),
    element(
      "tr",
      {},
      columns.map((text) => heading("col", text)),
    ),
    table.map(line),
  );
}

function shown(found: Comparison): Child[] {
  const { latex, svg, warning } = found;
  const keep = (): void => save("implications.svg", new Blob([svg ?? ""], { type: "image/svg+xml" }));
  return [
    warning !== null && element("p", { class: "refused" }, prose(warning)),
    table(found),
    button("Copy as LaTeX", {}, () => copy(latex, () => "Copied as LaTeX.")),
    svg !== null && button("Save the drawing", {}, keep),
    svg !== null && drawing(svg, "The implications of the table, between classes of equivalent goals"),
  ];
}

/** Closing the dialog ends the work. */
export function compare(pool: Pool, text: string, seconds: number): void {
  const [dialog, place] = [find("comparison-dialog", HTMLDialogElement), find("comparison", HTMLElement)];
  const show = (children: Child[]): void => place.replaceChildren(element("div", {}, children));
  const event = (event: Event): void => {
    if (event.kind === "comparison") show(shown(event));
    if (event.kind === "failed") show(explanations(event.diagnostics));
  };
  show(["Comparing…"]);
  const job: Job = pool.run(text, { kind: "compare", seconds }, { event });
  dialog.addEventListener("close", () => job.cancel(), { once: true });
  dialog.showModal();
}
