// Opens and saves files.

import { button, counted, element, find, onClick } from "./dom";
import { save, warn } from "./notice";
import type { Pool } from "./pool";
import type { Event } from "./protocol";
import { declaredName, MOST_BYTES, type Sheet, sheetOf, TOO_LONG } from "./sheet";

/** What the library makes of a byte that it cannot read. */
const LOST = "\ufffd";

function decode(pool: Pool, bytes: Uint8Array): Promise<string> {
  return new Promise((resolve, reject) => {
    const event = (event: Event): void => {
      if (event.kind === "decoded") resolve(event.text);
      if (event.kind === "failed") reject(new Error(event.diagnostics[0]?.message));
    };
    pool.run("", { kind: "decode", bytes }, { event });
  });
}

/** Says where `text` has lost characters, if it has. Most such files are in Windows-1252. */
function warnOfLoss(name: string, bytes: Uint8Array, text: string, reopen: (text: string) => void): void {
  const [before = "", ...after] = text.split(LOST);
  const isWide: boolean = bytes.includes(0);
  // A file in UTF-8 may hold that character itself.
  if (after.length === 0 || (!isWide && isUtf8(bytes))) return;
  const line: number = before.split(/\r\n?|\n/).length;
  const asWindows = (): void => reopen(new TextDecoder("windows-1252").decode(bytes));
  warn(
    `${name} is not UTF-8, UTF-16 or UTF-32: ${LOST} stands for what could not be read,`,
    ` in ${counted(after.length, "place")} from line ${line} on.`,
    !isWide && element("div", { class: "mends" }, button("Read it as Windows-1252", {}, asWindows)),
  );
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

export function saveSheet({ text, file }: Sheet): void {
  save(file ?? `${declaredName(text) ?? "Theory"}.spd`, new Blob([text]));
}

/** With `isCorrection`, the sheet takes the place of the one that was opened just before. */
export function setUpOpening(pool: Promise<Pool>, open: (sheet: Sheet, isCorrection: boolean) => void): void {
  const picker: HTMLInputElement = find("file", HTMLInputElement);
  onClick("open-file", () => picker.click());
  picker.addEventListener("change", async () => {
    const file: File | undefined = picker.files?.[0];
    if (!file) return;
    try {
      if (file.size > MOST_BYTES) throw new Error(TOO_LONG);
      const bytes = new Uint8Array(await file.arrayBuffer());
      const text: string = await decode(await pool, bytes);
      open(sheetOf(text, {}, file.name), false);
      warnOfLoss(file.name, bytes, text, (reread) => open(sheetOf(reread, {}, file.name), true));
    } catch (error) {
      warn(`Cannot read ${file.name}: ${error instanceof Error ? error.message : error}.`);
    }
    picker.value = "";
  });
}
