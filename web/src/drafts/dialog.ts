// The dialog of drafts.

import { button, choice, counted, element, find, onClick } from "../dom";
import { declaredName, QUERY_FIELDS } from "../sheet";
import type { Keeper } from "./keeper";
import { type Draft, findDraft, listDrafts, putDraft, removeDraft } from "./store";

const LONGEST_EXCERPT = 100;
/** Of a long line, so much is shown before the place where it differs. */
const LEAD_IN = 30;

function title({ text, file }: Draft): string {
  return file ?? declaredName(text) ?? "Untitled";
}

/** The lines, and the question as if it were some more. */
function linesOf({ text, query }: Draft): string[] {
  const asked: string[] = QUERY_FIELDS.flatMap((field) => (query[field] ? `${field}: ${query[field]}` : []));
  return [...asked, ...text.split("\n").map((line) => line.replace(/\s+/g, " ").trim())].filter(Boolean);
}

function sharedStart(one: string, other: string): number {
  let length = 0;
  while (length < one.length && one[length] === other[length]) length++;
  return length;
}

/** For each of some drafts with one title, the last of its lines that the fewest others have. */
function excerpts(namesakes: Draft[]): string[] {
  const lines: string[][] = namesakes.map(linesOf);
  const counts = new Map<string, number>();
  for (const line of lines.flatMap((own) => [...new Set(own)])) counts.set(line, (counts.get(line) ?? 0) + 1);
  const rarer = (best: string, line: string): string =>
    (counts.get(line) ?? 0) <= (counts.get(best) ?? Number.POSITIVE_INFINITY) ? line : best;
  const rarest: string[] = lines.map((own) => own.reduce(rarer, ""));
  return rarest.map((line) => {
    const shared: number = Math.max(
      0,
      ...rarest.map((other) => (other === line ? 0 : sharedStart(line, other))),
    );
    const start: number = shared < LONGEST_EXCERPT ? 0 : shared - LEAD_IN;
    const end: number = start + LONGEST_EXCERPT;
    return `${start > 0 ? "…" : ""}${line.slice(start, end)}${end < line.length ? "…" : ""}`;
  });
}

export function setUpDrafts(keeper: Keeper, open: (draft: Draft) => void): void {
  const dialog: HTMLDialogElement = find("draft-dialog", HTMLDialogElement);
  /** They can be brought back for as long as the page is open. */
  const deleted = new Map<string, Draft>();

  /** A deleted row keeps its place and its size, so that no other comes under the pointer. */
  const item = (draft: Draft, excerpt: string): HTMLElement => {
    const when: string = new Date(draft.time).toLocaleString([], {
      dateStyle: "medium",
      timeStyle: "medium",
    });
    const size: string = counted(draft.text.trimEnd().split("\n").length, "line");
    const about = `${when} · ${size}${draft.id === keeper.draft?.id ? " · in the editor" : ""}`;
    const opener: HTMLButtonElement = choice(title(draft), [element("code", {}, excerpt), about], () =>
      open(draft),
    );
    const toggle: HTMLButtonElement = button("", { class: "delete" }, ({ detail: clicks }) => {
      if (clicks > 1) return;
      const gone: Draft | undefined = deleted.get(draft.id);
      if (!gone) {
        // Another tab may have edited it since the list was made.
        deleted.set(draft.id, findDraft(draft.id) ?? draft);
        removeDraft(draft.id);
      } else if (putDraft(gone)) {
        deleted.delete(draft.id);
      } else {
        // With no room for it, the editor is the one place where it can be saved from.
        open(gone);
      }
      draw();
    });
    const draw = (): void => {
      opener.disabled = deleted.has(draft.id);
      toggle.textContent = opener.disabled ? "Undo" : "Delete";
      toggle.ariaLabel = `${opener.disabled ? "Undo the deletion of" : "Delete"} the draft ${title(draft)} of ${when}`;
    };
    draw();
    return element("li", {}, opener, toggle);
  };

  const fill = (id: string, drafts: Draft[]): void => {
    const told = new Map<Draft, string>();
    for (const namesakes of Map.groupBy(drafts, title).values()) {
      for (const [at, excerpt] of excerpts(namesakes).entries()) told.set(namesakes[at] as Draft, excerpt);
    }
    find(id, HTMLElement).replaceChildren(...drafts.map((draft) => item(draft, told.get(draft) ?? "")));
  };

  onClick("show-drafts", () => {
    fill("drafts", listDrafts());
    fill("deleted", [...deleted.values()].reverse());
    find("deleted-drafts", HTMLElement).hidden = deleted.size === 0;
    dialog.showModal();
  });
}
