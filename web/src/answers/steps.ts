// Derivations. Their length is quadratic, so each is computed only while its fold is open.

import { type Child, element } from "../dom";
import type { Job, Pool } from "../pool";
import type { Derivation, Dual, Event, Refusable, Run, Step } from "../protocol";
import { inline, line } from "./formula";
import { explanations, row } from "./parts";

type Side = "algebra" | "space";

const TITLES: Record<Side, string> = { algebra: "Derivation", space: "Derivation on the space" };

function chain(steps: Step[]): HTMLElement {
  const item = ({ rule, formula }: Step): HTMLElement =>
    element("li", {}, element("span", { class: "rule" }, rule), line(formula));
  return element("ol", { class: "steps" }, steps.map(item));
}

function derivation({ roles, steps }: Derivation): Child[] {
  const rows: Child[] = roles.flatMap(({ variable, letter, restriction }) => {
    const fate: Child[] =
      letter === "v"
        ? ["stays in the axiom"]
        : restriction
          ? ["restricted by ", inline(restriction)]
          : ["unrestricted"];
    return row(`role ${letter}`, [element("var", {}, variable), ", ", ...fate]);
  });
  return [rows.length > 0 && element("dl", {}, rows), chain(steps)];
}

function run({ inequality, order_type, dependencies, steps }: Run): Child[] {
  const pairs = (list: [string, string][], sign: string): Child[] => [
    list.map((pair) => pair.join(sign)).join(", ") || "none",
  ];
  const rows: Child[][] = [
    row("ALBA on", [line(inequality)]),
    row("order type", pairs(order_type, ": ")),
    row("dependency", pairs(dependencies, " < ")),
  ];
  return [element("dl", {}, ...rows), chain(steps)];
}

function onSpace(dual: Dual): Child[] {
  return [...(dual.derivation ? derivation(dual.derivation) : []), ...dual.runs.flatMap(run)];
}

export class Steps {
  /** By statement. An open fold passes from card to card as the statement is edited. */
  private readonly open: Record<Side, Map<string, HTMLDetailsElement>> = {
    algebra: new Map(),
    space: new Map(),
  };
  private text = "";
  private job: Job | null = null;
  private waiting = new Set<HTMLElement>();

  constructor(private readonly pool: Pool) {}

  fold(side: Side, name: string): HTMLElement {
    const kept: HTMLDetailsElement | undefined = this.open[side].get(name);
    if (kept) return kept;
    const fold: HTMLDetailsElement = element(
      "details",
      {},
      element("summary", {}, TITLES[side]),
      element("div"),
    );
    fold.addEventListener("toggle", () => {
      fold.lastElementChild?.replaceChildren(fold.open ? "Working…" : "");
      if (fold.open) this.open[side].set(name, fold);
      else this.open[side].delete(name);
      this.derive(this.text);
    });
    return fold;
  }

  /** Fills the open folds, for a text without errors. */
  derive(text: string): void {
    this.cancel();
    this.text = text;
    const [algebra, space] = [[...this.open.algebra.keys()], [...this.open.space.keys()]];
    if (algebra.length + space.length === 0) return;
    const waiting = new Set<HTMLElement>([...this.open.algebra.values(), ...this.open.space.values()]);
    this.waiting = waiting;
    for (const fold of waiting) fold.lastElementChild?.classList.add("stale");
    const fill = (fold: HTMLElement | undefined, content: Child[]): void => {
      fold?.lastElementChild?.replaceWith(element("div", {}, content));
      if (fold) waiting.delete(fold);
    };
    const shown = <T>(steps: Refusable<T>, show: (found: T) => Child[]): Child[] =>
      "found" in steps ? show(steps.found) : explanations(steps.refused);
    const event = (event: Event): void => {
      if (event.kind === "algebra_steps")
        fill(this.open.algebra.get(event.name), shown(event.steps, derivation));
      if (event.kind === "space_steps") fill(this.open.space.get(event.name), shown(event.steps, onSpace));
      if (event.kind === "failed") for (const fold of waiting) fill(fold, explanations(event.diagnostics));
    };
    this.job = this.pool.run(text, { kind: "derive", algebra, space }, { event });
  }

  cancel(): void {
    this.job?.cancel();
  }

  stop(): void {
    this.cancel();
    for (const fold of this.waiting) fold.lastElementChild?.replaceWith(element("div", {}, "Stopped."));
    this.waiting.clear();
  }

  /** For another theory. */
  forget(): void {
    this.open.algebra.clear();
    this.open.space.clear();
  }
}
