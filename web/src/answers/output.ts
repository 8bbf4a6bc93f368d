// The cards of an output.

import { type Child, counted, element, prose } from "../dom";
import type { Answer, Conflict, Diagnostic, Duty, Family, Formula, Output, Refusable } from "../protocol";
import { fieldOf } from "../question";
import { inline, line } from "./formula";
import { explanation, names, row } from "./parts";
import { reasoning } from "./reasons";

/** Of families, of conflicts, and of terms that are asked about. */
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

function answerCard(answer: Answer, found: Output): HTMLElement {
  const senses: Child[] = [
    found.has_negative_permission && element("div", {}, `negatively: ${word(answer.negatively_permitted)}`),
    element(
      "div",
      {},
      `statically: ${word(answer.statically_permitted)}`,
      answer.permit !== null && [", by ", ...names([answer.permit])],
    ),
    found.has_dynamic_permission &&
      element(
        "div",
        {},
        `dynamically: ${word(answer.dynamically_permitted)}`,
        answer.protected_input && [", as the input ", inline(answer.protected_input), " shows"],
      ),
  ];
  const rows: Child[][] = [
    row("obligatory", [word(answer.obligatory)]),
    row("credulous", [found.constraint !== null && word(answer.credulous)]),
    row("permitted", senses),
    row("SZS status", [answer.conjecture && `${answer.conjecture[1]} for ${answer.conjecture[0]}`]),
  ];
  return card([inline(answer.term)], badge(answer), rows, ...reasoning(answer.reasons));
}

function familiesRow({ families, is_preferred }: Output): Child[] {
  if (!families) return row("families", ["not listed"]);
  const shared: string = families.length > 1 ? "; the output is the sceptical one, which all share" : "";
  return row("families", [`${families.length} ${is_preferred ? "preferred" : "maximal"}${shared}`]);
}

/** Violations come first, since they are what a reader looks for. */
function complianceCard(duties: Duty[]): HTMLElement {
  const having = (status: string): Duty[] => duties.filter((duty) => duty.status === status);
  const listed = (status: string): Child[] => row(status, names(having(status).map((duty) => duty.norm)));
  const cause = ({ norm, by }: Duty): Child =>
    element("div", {}, names([norm]), ", by ", by.length > 0 ? names(by) : "the constraint");
  const overridden: Duty[] = having("overridden");
  const more: Child = overridden.length > MOST_SHOWN && `and ${overridden.length - MOST_SHOWN} more`;
  const count: number = having("violated").length;
  const violations: Child = count > 0 && element("span", { class: "badge refuted" }, `${count} violated`);
  return card(["Compliance"], violations, [
    listed("violated"),
    row("overridden", [...overridden.slice(0, MOST_SHOWN).map(cause), more]),
    ...["unknown", "open", "fulfilled"].map(listed),
    row("fired", [duties.length === 0 && "none"]),
  ]);
}

function conflictCard({ norms, input }: Conflict, index: number): HTMLElement {
  return card([`Conflict ${index + 1}`], null, [row("norms", names(norms)), row("input", [line(input)])]);
}

function cards(found: Output): HTMLElement[] {
  const { relation, logic, given, did, constraint, output, clash, answers, conflicts, notes, warnings } =
    found;
  const families: Family[] = found.families ?? [];
  const lines = (texts: string[]): Child[] => texts.map((text) => element("div", {}, prose(text)));
  const rows: Child[][] = [
    row("given", [line(given)]),
    row("did", [did && line(did)]),
    row("constraint", [constraint && line(constraint)]),
    outputRow(output),
    constraint ? familiesRow(found) : families.flatMap(firing),
    row("clash", names(clash ?? [])),
    row("conflicts", [conflicts && (conflicts.length > 0 ? `${conflicts.length}` : "none found")]),
    row("note", lines(notes), "aside"),
    row("warning", lines(warnings), "refused"),
  ];
  const familyCard = (family: Family, index: number): HTMLElement =>
    card([`Family ${index + 1}`], null, [
      row("norms", family.norms.length > 0 ? names(family.norms) : ["none"]),
      row("permits", names(family.permits)),
      outputRow(family.output),
      firing(family),
    ]);
  const listed: Family[] = constraint ? families : [];
  const lists: unknown[][] = [answers, listed, conflicts ?? []];
  const hidden: number = lists.reduce((sum, list) => sum + Math.max(list.length - MOST_SHOWN, 0), 0);
  const title = `${found.case === null ? "" : `Case ${found.case}: `}${relation} in ${logic}`;
  const rest = `The page leaves out ${counted(hidden, "more card")}; the command line gives all.`;
  return [
    card([title], null, rows, ...reasoning(found.reasons)),
    ...(found.compliance ? [complianceCard(found.compliance)] : []),
    ...answers.slice(0, MOST_SHOWN).map((answer) => answerCard(answer, found)),
    ...listed.slice(0, MOST_SHOWN).map(familyCard),
    ...(conflicts ?? []).slice(0, MOST_SHOWN).map(conflictCard),
    ...(hidden > 0 ? [element("p", { class: "rest" }, rest)] : []),
  ];
}

function fault(diagnostic: Diagnostic): HTMLElement {
  const [field, place] = [fieldOf(diagnostic), diagnostic.marks[0]?.place];
  const where: string | undefined = field ?? (place && `line ${place.line}`);
  return element("li", { class: "error" }, where && element("b", {}, `${where} `), explanation(diagnostic));
}

export function outputCards(output: Refusable<Output>, isWanted: boolean): HTMLElement[] {
  if ("found" in output) return cards(output.found);
  const faults: HTMLElement = element("ul", { class: "problems" }, output.refused.map(fault));
  return isWanted
    ? [faults]
    : [element("details", {}, element("summary", {}, "None: this theory is no code of norms"), faults)];
}
