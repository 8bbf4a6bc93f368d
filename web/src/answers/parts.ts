// What the cards are made of.

import { type Child, element, joined, prose } from "../dom";
import type { Diagnostic } from "../protocol";

const MOST_NAMES = 200;

/** A label and what stands beside it, for a `dl`. Nothing, if there is nothing to say. */
export function row(label: string, content: Child[], kind = ""): HTMLElement[] {
  if (!content.some(Boolean)) return [];
  return [element("dt", {}, label), element("dd", { class: kind }, content)];
}

export type Unanswered = "working" | "stopped";

export function unansweredBadge(state: Unanswered): HTMLElement {
  return element("span", { class: `badge ${state}` }, state);
}

/** Stands in the place of an answer. */
export function unansweredCard(name: string, state: Unanswered): HTMLElement {
  const heading: HTMLElement = element("header", {}, element("h3", {}, name), unansweredBadge(state));
  return element("article", { class: "unanswered" }, heading);
}

export function names(list: string[]): Child[] {
  const shown: Child[] = list.slice(0, MOST_NAMES).map((name) => element("code", {}, name));
  return [...joined(shown, ", "), list.length > MOST_NAMES && ` and ${list.length - MOST_NAMES} more`];
}

export function explanation({ message, help, marks }: Diagnostic): Child[] {
  const label: string | undefined = marks[0]?.label;
  return [
    ...prose(label ? `${message} (${label})` : message),
    help && element("span", { class: "help" }, " ", prose(help)),
  ];
}

export function explanations(diagnostics: Diagnostic[]): Child[] {
  return diagnostics.map((diagnostic) => element("div", {}, explanation(diagnostic)));
}
