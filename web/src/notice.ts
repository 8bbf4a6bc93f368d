// What the page says of a copy, a download or a link, and the ways out of the page.

import { type Child, element, find, onClick } from "./dom";

const BRIEF_MS = 3000;

const frame: HTMLElement = find("notice", HTMLElement);
const words: HTMLElement = find("notice-text", HTMLElement);
let timer: number | undefined;

export function dismiss(): void {
  frame.classList.remove("shown");
  words.replaceChildren();
}

onClick("dismiss", dismiss);

/** Stays until it is dismissed. */
export function warn(...children: (Child | Child[])[]): void {
  clearTimeout(timer);
  frame.classList.add("shown");
  words.replaceChildren(element("div", {}, ...children));
}

export function tell(message: string): void {
  warn(message);
  timer = window.setTimeout(dismiss, BRIEF_MS);
}

/** WebKit lets a page write only during the click, so a text that is not ready goes in as a promise. */
async function write(text: string | Promise<string>): Promise<void> {
  if (typeof text === "string") return navigator.clipboard.writeText(text);
  if (!window.ClipboardItem) return navigator.clipboard.writeText(await text);
  const blob: Promise<Blob> = text.then((ready) => new Blob([ready], { type: "text/plain" }));
  return navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
}

export async function copy(
  coming: string | Promise<string>,
  success: (text: string) => string,
): Promise<void> {
  const isWritten: boolean = await write(coming).then(
    () => true,
    () => false,
  );
  const text: string = await coming;
  if (isWritten) {
    tell(success(text));
  } else {
    // A page that is served without TLS has no clipboard.
    const field: HTMLTextAreaElement = element("textarea", { readonly: "", "aria-label": "To copy" }, text);
    warn("The browser keeps this page from the clipboard. Copy it from here:", field);
    field.focus();
    field.select();
  }
}

export function save(name: string, content: Blob): void {
  const address: string = URL.createObjectURL(content);
  element("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}
