// The dialog of examples.

import { choice, element, find, onClick } from "./dom";
import { declaredName, queryFrom, type Sheet, sheetOf } from "./sheet";
import tour from "./tour.spd?raw";

const FILES: Record<string, string> = import.meta.glob("../../examples/*.spd", {
  query: "?raw",
  import: "default",
  eager: true,
});

export const TOUR: Sheet = sheetOf(tour);

/** The opening comment without its commands, and on one line, since the editor wraps it. */
function reflowed(text: string): string {
  return text.replace(/^(#.*\n)+/, (comment) => {
    const lines: string[] = comment.split("\n").filter((line) => /^# \S/.test(line));
    return `#${lines.map((line) => line.slice(1)).join("")}\n`;
  });
}

/** With the question of the first `slanted output` command in its comments. */
function example(text: string): Sheet {
  const command: string = /^#\s+slanted output .*/m.exec(text)?.[0] ?? "";
  const options: RegExpExecArray[] = [...command.matchAll(/--(\w+) (?:'([^']*)'|([^\s-]\S*))/g)];
  const values = (field: string): string =>
    options.flatMap(([, name, quoted, bare]) => (name === field ? (quoted ?? bare) : [])).join(", ");
  return sheetOf(reflowed(text), queryFrom(values));
}

/** The first sentence of the opening comment. */
function summary(text: string): string {
  const comment: string = /^(#.*\n)*/.exec(text)?.[0].replace(/#|\n/g, "") ?? "";
  return comment.split(/(?<=\.)\s/)[0]?.trim() ?? "";
}

export function setUpExamples(open: (sheet: Sheet) => void): void {
  const item = (sheet: Sheet): HTMLElement =>
    element(
      "li",
      {},
      choice(declaredName(sheet.text) ?? "Untitled", [summary(sheet.text)], () => open(sheet)),
    );
  find("examples", HTMLElement).append(...[TOUR, ...Object.values(FILES).map(example)].map(item));
  onClick("show-examples", () => find("example-dialog", HTMLDialogElement).showModal());
}
