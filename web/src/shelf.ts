// The dialog of examples, drafts and files.

import { button, element, find, onClick } from "./dom";
import type { Draft, Drafts } from "./drafts";
import { warn } from "./notice";
import { MOST_BYTES, queryFrom, type Sheet, sheetOf, TOO_LONG } from "./sheet";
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
  return { text: reflowed(text), query: queryFrom(values) };
}

function title(text: string): string {
  return /^theory\s+(\S{1,60})/m.exec(text)?.[1] ?? "Untitled";
}

/** The first sentence of the opening comment. */
function summary(text: string): string {
  const comment: string = /^(#.*\n)*/.exec(text)?.[0].replace(/#|\n/g, "") ?? "";
  return comment.split(/(?<=\.)\s/)[0]?.trim() ?? "";
}

function lastLine(text: string): string {
  return text.trimEnd().slice(-2000).split("\n").at(-1)?.slice(0, 80) ?? "";
}

async function decode(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const [first, second] = bytes;
  const little: boolean = (first === 0xff && second === 0xfe) || second === 0;
  const big: boolean = (first === 0xfe && second === 0xff) || first === 0;
  return new TextDecoder(big ? "utf-16be" : little ? "utf-16le" : "utf-8").decode(bytes);
}

export function setUpShelf(drafts: Drafts, open: (sheet: Sheet | Draft) => void): void {
  const dialog: HTMLDialogElement = find("shelf", HTMLDialogElement);
  const choose = (sheet: Sheet | Draft): void => {
    dialog.close();
    open(sheet);
  };
  const choice = (sheet: Sheet | Draft, about: string): HTMLElement =>
    button(
      [element("strong", {}, title(sheet.text)), " ", element("span", {}, about)],
      { class: "choice" },
      () => choose(sheet),
    );
  const examples: Sheet[] = [TOUR, ...Object.values(FILES).map(example)];
  find("examples", HTMLElement).append(
    ...examples.map((sheet) => element("li", {}, choice(sheet, summary(sheet.text)))),
  );

  const listDrafts = (): void => {
    const items: HTMLElement[] = drafts.list().map((draft) => {
      const when: string = new Date(draft.time).toLocaleString([], {
        dateStyle: "medium",
        timeStyle: "short",
      });
      const remove = (): void => {
        drafts.remove(draft);
        listDrafts();
        find("new", HTMLElement).focus();
      };
      const label = `Delete the draft ${title(draft.text)} of ${when}`;
      return element(
        "li",
        {},
        choice(draft, `${when} · ${lastLine(draft.text)}`),
        button("Delete", { "aria-label": label }, remove),
      );
    });
    find("drafts", HTMLElement).replaceChildren(...items);
    find("your-drafts", HTMLElement).hidden = items.length === 0;
  };
  onClick("show-shelf", () => {
    listDrafts();
    dialog.showModal();
  });
  onClick("new", () => choose(sheetOf("")));

  const picker: HTMLInputElement = find("file", HTMLInputElement);
  onClick("open-file", () => picker.click());
  picker.addEventListener("change", async () => {
    const file: File | undefined = picker.files?.[0];
    if (!file) return;
    try {
      if (file.size > MOST_BYTES) throw new Error(TOO_LONG);
      choose(sheetOf(await decode(file)));
    } catch (error) {
      dialog.close();
      warn(`Cannot read ${file.name}: ${error instanceof Error ? error.message : error}.`);
    }
    picker.value = "";
  });
}
