// The drafts in the browser's storage. Each has a key of its own, so that no tab writes over another's.

import { isSame, type Sheet, storedSheet } from "../sheet";

const PREFIX = "slanted.draft.";
/** Version 1 had all drafts in one list. One stays there until it is edited or deleted. */
const VERSION_1_LIST = "slanted.drafts";
/** It also had a tab's sheet, in a list of one. */
const VERSION_1_TAB = "slanted.current";

export interface Draft extends Sheet {
  id: string;
  /** When it was last edited. */
  time: number;
}

/** A browser may refuse storage, or have no room left. */
function attempt<T>(act: () => T): T | null {
  try {
    return act();
  } catch {
    return null;
  }
}

function draftFrom(stored: unknown, id?: string): Draft[] {
  const [sheet, time] = [storedSheet(stored), Number((stored as Partial<Draft> | null)?.time)];
  return sheet && Number.isFinite(time) ? [{ ...sheet, id: id ?? String(time), time }] : [];
}

function read(key: string, store: "localStorage" | "sessionStorage" = "localStorage"): unknown {
  return attempt(() => JSON.parse(window[store].getItem(key) ?? "null"));
}

function version1Drafts(list: unknown = read(VERSION_1_LIST)): Draft[] {
  return Array.isArray(list) ? list.flatMap((stored) => draftFrom(stored)) : [];
}

function dropFromVersion1(id: string): void {
  const list: unknown = read(VERSION_1_LIST);
  if (!Array.isArray(list)) return;
  const rest: unknown[] = list.filter((stored) => draftFrom(stored)[0]?.id !== id);
  if (rest.length < list.length) localStorage.setItem(VERSION_1_LIST, JSON.stringify(rest));
}

/** What this tab showed in version 1, once. Its time is 0 if it was never edited. */
export function takeVersion1Tab(): Draft | undefined {
  const [draft] = version1Drafts(read(VERSION_1_TAB, "sessionStorage"));
  attempt(() => sessionStorage.removeItem(VERSION_1_TAB));
  return draft;
}

/** The newest first. */
export function listDrafts(): Draft[] {
  const keys: string[] =
    attempt(() => Object.keys(localStorage))?.filter((key) => key.startsWith(PREFIX)) ?? [];
  const drafts: Draft[] = keys.flatMap((key) => draftFrom(read(key), key.slice(PREFIX.length)));
  return [...drafts, ...version1Drafts()].sort((one, other) => other.time - one.time);
}

export function findDraft(id: string): Draft | undefined {
  return draftFrom(read(PREFIX + id), id)[0] ?? version1Drafts().find((draft) => draft.id === id);
}

/** A draft that holds all that the sheet does. */
export function findTwin(sheet: Sheet): Draft | undefined {
  return listDrafts().find((draft) => isSame(draft, sheet) && (sheet.file ?? draft.file) === draft.file);
}

export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

/** False if the browser does not keep it. */
export function putDraft({ id, ...draft }: Draft): boolean {
  const put = (): true => {
    localStorage.setItem(PREFIX + id, JSON.stringify(draft));
    dropFromVersion1(id);
    return true;
  };
  return attempt(put) ?? false;
}

export function removeDraft(id: string): void {
  attempt(() => {
    localStorage.removeItem(PREFIX + id);
    dropFromVersion1(id);
  });
}

/** Calls `written` with the id of each draft that another tab writes. */
export function watchDrafts(written: (id: string) => void): void {
  addEventListener("storage", ({ key, newValue }) => {
    if (key?.startsWith(PREFIX) && newValue !== null) written(key.slice(PREFIX.length));
  });
}
