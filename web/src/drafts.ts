// Keeps what the user types. A tab remembers its own sheet; edited sheets are also listed for every tab.

import { type Sheet, sheetOf } from "./sheet";

const LISTED = "slanted.drafts";
const CURRENT = "slanted.current";
const MOST_DRAFTS = 30;

export interface Draft extends Sheet {
  /** When it was last edited. It also tells the drafts apart. */
  time: number;
}

type Store = "localStorage" | "sessionStorage";

function read(store: Store, key: string): Draft[] {
  try {
    const stored: Draft[] = JSON.parse(window[store].getItem(key) ?? "[]");
    const whole: Draft[] = stored.filter(
      ({ text, time }) => typeof text === "string" && Number.isFinite(time),
    );
    return whole.map(({ text, query, time }) => ({ ...sheetOf(text, query ?? {}), time }));
  } catch {
    return [];
  }
}

function write(store: Store, key: string, drafts: Draft[]): boolean {
  try {
    window[store].setItem(key, JSON.stringify(drafts));
    return true;
  } catch {
    return false;
  }
}

export class Drafts {
  /** Of the listed draft that the next edit replaces. If another tab has edited it since, both are kept. */
  private time = 0;

  /** The newest first. */
  list(): Draft[] {
    return read("localStorage", LISTED);
  }

  /** What this tab showed before a reload, or else the newest draft. */
  last(): Draft | undefined {
    return read("sessionStorage", CURRENT)[0] ?? this.list()[0];
  }

  /** Turns to another sheet. The draft of the one before stays in the list. */
  open(sheet: Sheet | Draft): void {
    this.time = "time" in sheet ? sheet.time : 0;
    write("sessionStorage", CURRENT, [{ ...sheet, time: this.time }]);
  }

  /** False if the browser has no room for it. */
  keep(sheet: Sheet): boolean {
    const others: Draft[] = this.list().filter(({ time, text }) => time !== this.time && text !== sheet.text);
    const draft: Draft = { ...sheet, time: Math.max(Date.now(), (others[0]?.time ?? 0) + 1) };
    const listed: Draft[] = sheet.text.trim() === "" ? others : [draft, ...others];
    const isListed: boolean = write("localStorage", LISTED, listed.slice(0, MOST_DRAFTS));
    if (isListed) this.time = draft.time;
    return write("sessionStorage", CURRENT, [{ ...sheet, time: this.time }]) && isListed;
  }

  remove(draft: Draft): void {
    write(
      "localStorage",
      LISTED,
      this.list().filter(({ time }) => time !== draft.time),
    );
  }
}
