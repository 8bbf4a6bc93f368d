// The cards of an output.

import { type Child, counted, element, prose } from "../dom";
import type { Answer, Diagnostic, Family, Formula, Output, Refusable } from "../protocol";
import { fieldOf } from "../question";
import { inline, line } from "./formula";
import { explanation, names, row } from "./parts";
import { reasoning } from "./reasons";

/** Of families, and of terms that are asked about. */
const MOST_SHOWN = 50;

function card(title: Child[], badge: Child, rows: Child[][], ...rest: Child[]): HTMLElement {
  return element(
    "article",
    {},
    element("header", {}, element("h3", {}, title), badge),
    element("dl", {}, ...rows),
    rest,
  );
}

function outputRow(output: Formula | null): Child[] {
  return row("output", [output ? line(output) : "not written out"], "answer");
}

function firing({ output, fired, by_cases }: Family): Child[] {
  return [
    ...row("fired", fired.length > 0 ? names(fired) : [output && "none"]),
    ...row("by cases", names(by_cases)),
  ];
}

function word(answer: boolean | null): string {
  return answer === null ? "unknown" : answer ? "yes" : "no";
}

function badge({ obligatory, negatively_permitted }: Answer): Child {
  if (obligatory === null || negatively_permitted === null) return null;
  const [words, kind]: [string, string] = obligatory
    ? negatively_permitted
      ? ["obligatory", "proved"]
      : ["obligatory and forbidden", "unknown"]
    : negatively_permitted
      ? ["not obligatory", "aside"]
      : ["forbidden", "refuted"];
  return element("span", { class: `badge ${kind}` }, words);
}

function answerCard(answer: Answer, isConstrained: boolean): HTMLElement {
  const senses: Child[] = [
    element("div", {}, `negatively: ${word(answer.negatively_permitted)}`),
    element(
      "div",
      {},
      `statically: ${word(answer.statically_permitted)}`,
      answer.permit !== null && [", by ", ...names([answer.permit])],
    ),
    element(
      "div",
      {},
      `dynamically: ${word(answer.dynamically_permitted)}`,
      answer.protected_input && [", as the input ", inline(answer.protected_input), " shows"],
    ),
  ];
  const rows: Child[][] = [
    row("obligatory", [word(answer.obligatory)]),
    row("credulous", [isConstrained && word(answer.credulous)]),
    row("permitted", senses),
  ];
  return card([inline(answer.term)], badge(answer), rows, ...reasoning(answer.reasons));
}

function familiesRow({ families, is_preferred }: Output): Child[] {
  if (!families) return row("families", ["not listed"]);
  const shared: string = families.length > 1 ? "; the output is the sceptical one, which all share" : "";
  return row("families", [`${families.length} ${is_preferred ? "preferred" : "maximal"}${shared}`]);
}

function cards(found: Output): Child[] {
  const { relation, logic, given, constraint, output, clash, answers, notes, warnings } = found;
  const families: Family[] = found.families ?? [];
  const lines = (texts: string[]): Child[] => texts.map((text) => element("div", {}, prose(text)));
  const rows: Child[][] = [
    row("given", [line(given)]),
    row("constraint", [constraint && line(constraint)]),
    outputRow(output),
    constraint ? familiesRow(found) : families.flatMap(firing),
    row("clash", names(clash ?? [])),
    row("note", lines(notes), "aside"),
    row("warning", lines(warnings), "refused"),
  ];
  const familyCard = (family: Family, index: number): HTMLElement =>
    card([`Family ${index + 1}`], null, [
      row("norms", family.norms.length > 0 ? names(family.norms) : ["none"]),
      outputRow(family.output),
      firing(family),
    ]);
  const listed: Family[] = constraint ? families : [];
  const hidden: number = Math.max(answers.length - MOST_SHOWN, 0) + Math.max(listed.length - MOST_SHOWN, 0);
  return [
    card([`${relation} in ${logic}`], null, rows, ...reasoning(found.reasons)),
    ...answers.slice(0, MOST_SHOWN).map((answer) => answerCard(answer, constraint !== null)),
    ...listed.slice(0, MOST_SHOWN).map(familyCard),
    hidden > 0 &&
      element(
        "p",
        { class: "rest" },
        `The page leaves out ${counted(hidden, "more card")}; the command line gives all.`,
      ),
  ];
}

function fault(diagnostic: Diagnostic): HTMLElement {
  const [field, place] = [fieldOf(diagnostic), diagnostic.marks[0]?.place];
  const where: string | undefined = field ?? (place && `line ${place.line}`);
  return element("li", { class: "error" }, where && element("b", {}, `${where} `), explanation(diagnostic));
}

export function outputCards(output: Refusable<Output>, isWanted: boolean): HTMLElement {
  if ("found" in output) return element("div", {}, cards(output.found));
  const faults: HTMLElement = element("ul", { class: "problems" }, output.refused.map(fault));
  return isWanted
    ? faults
    : element("details", {}, element("summary", {}, "None: this theory is no code of norms"), faults);
}
