// What the page says of a copy, a download or a link, and the ways out of the page.

import { type Child, element, find, onClick } from "./dom";

const BRIEF_MS = 3000;

const frame: HTMLElement = find("notice", HTMLElement);
const words: HTMLElement = find("notice-text", HTMLElement);
let timer: number | undefined;

function dismiss(): void {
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

export async function copy(text: string, success: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    tell(success);
  } catch {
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
