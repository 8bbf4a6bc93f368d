// Formulas on the page, in the chosen notation, and the buttons that copy them.

import { button, type Child, element, find } from "../dom";
import { copy } from "../notice";
import type { Formula } from "../protocol";

/** Characters. More would only slow the page; a copy is whole. */
const LONGEST_SHOWN = 3000;
const LONGEST_STYLED = 500;
const NAMES = /([\p{L}_][\p{L}\p{N}\p{M}_']*)/u;
/** Where a line had best break. */
const BREAKS = /(?<=[&|⇒⇔.]) /;
const ENDS_TERM = /[\p{L}\p{N}\p{M}_')⊤⊥](?<!\bnot) !?$/u;
const STARTS_TERM = /^ [\p{L}\p{N}_(⊤⊥¬]/u;
const UPRIGHT: string[] = ["not", "true", "false"];

const choice: HTMLSelectElement = find("notation", HTMLSelectElement);
const shown = new WeakMap<Element, Formula>();

function notation(): "unicode" | "ascii" {
  return choice.value === "ascii" ? "ascii" : "unicode";
}

/** In `help O tell`, the relation would be lost among its terms if it looked like them. */
function isInfix(before: string, after: string): boolean {
  return ENDS_TERM.test(before) && STARTS_TERM.test(after) && !/[∀∃][^.]*$/.test(before);
}

function styled(clause: string): HTMLElement {
  const pieces: string[] = clause.split(NAMES);
  const style = (piece: string, at: number): Child => {
    if (at % 2 === 0 || UPRIGHT.includes(piece)) return piece;
    const isRelation: boolean = isInfix(pieces.slice(0, at).join(""), pieces.slice(at + 1).join(""));
    return element(isRelation ? "b" : "var", {}, piece);
  };
  return element("span", {}, pieces.map(style));
}

function typeset(place: Element, formula: Formula): void {
  const text: string = formula[notation()];
  place.className = `formula ${notation()}`;
  if (text.length > LONGEST_SHOWN) {
    place.replaceChildren(text.slice(0, LONGEST_SHOWN), element("small", {}, " … (a copy has the rest)"));
  } else if (notation() === "ascii" || text.length > LONGEST_STYLED) {
    place.replaceChildren(text);
  } else {
    place.replaceChildren(
      ...text.split(BREAKS).flatMap((clause, at) => (at > 0 ? [" ", styled(clause)] : styled(clause))),
    );
  }
}

choice.addEventListener("change", () => {
  for (const place of document.querySelectorAll(".formula")) {
    const formula: Formula | undefined = shown.get(place);
    if (formula) typeset(place, formula);
  }
});

export function inline(formula: Formula): HTMLElement {
  const place: HTMLElement = element("span");
  shown.set(place, formula);
  typeset(place, formula);
  return place;
}

/** A line that shows `content`, and copies `formulas` as a list. */
export function copyable(content: Child[], formulas: Formula[]): HTMLElement {
  const as = (kind: keyof Formula): string => formulas.map((formula) => formula[kind]).join(", ");
  const buttons: HTMLElement = element(
    "span",
    { class: "copies" },
    button("text", { "aria-label": "Copy as text", title: "Copy as text" }, () =>
      copy(as(notation()), () => "Copied as text."),
    ),
    button("LaTeX", { "aria-label": "Copy as LaTeX", title: "Copy as LaTeX" }, () =>
      copy(as("latex"), () => "Copied as LaTeX."),
    ),
  );
  return element("div", { class: "line" }, element("span", {}, content), formulas.length > 0 && buttons);
}

export function line(formula: Formula): HTMLElement {
  return copyable([inline(formula)], [formula]);
}
