// The dialog of named rules.

import { button, element, find, onClick, prose } from "../dom";
import type { Described, Reference } from "../protocol";
import { searcher } from "./search";

export interface Uses {
  /** Adds a line to the theory. */
  add(line: string): void;
  /** Starts another theory. */
  open(text: string): void;
}

export function setUpCatalog(reference: Reference, uses: Uses): void {
  const dialog: HTMLDialogElement = find("catalog", HTMLDialogElement);
  const search: HTMLInputElement = find("search", HTMLInputElement);
  const matching: (query: string) => Described[] = searcher(reference);
  const item = ({ entry, correspondents, properties }: Described): HTMLElement => {
    const { name, meaning, base, text, is_bundle } = entry;
    const alsoKnown: string[] = [
      ...correspondents,
      ...properties.map((property) => `${property} on the space`),
    ];
    const lines: string = text.replace(/^#.*\n/gm, "");
    const act = (label: string, hint: string, action: () => void): HTMLElement =>
      button(label, { "aria-label": `${label} ${name}`, title: hint }, () => {
        dialog.close();
        action();
      });
    const own = `# ${meaning}\nbase ${base === "lattice" ? "distributive" : base}\n\n${is_bundle ? `use ${name}\n` : lines}`;
    return element(
      "li",
      {},
      element(
        "div",
        {},
        element("strong", {}, name),
        " ",
        prose(meaning),
        " ",
        base !== "lattice" && element("small", {}, `Needs ${base}.`),
        element("pre", {}, lines),
        alsoKnown.length > 0 && element("small", {}, `That is: ${alsoKnown.join(" · ")}`),
      ),
      act("Use", `Add the line “use ${name}” to your theory`, () => uses.add(`use ${name}`)),
      act("Open", "Show it as a theory of its own", () => uses.open(own)),
    );
  };
  const show = (): void => {
    const words: string[] = search.value.toLowerCase().split(/\s+/);
    const found: Described[] = matching(search.value);
    const group = (heading: string, members: Described[]): HTMLElement[] =>
      members.length === 0 ? [] : [element("h3", {}, heading), element("ul", {}, members.map(item))];
    const named: Described[] = found.filter(({ entry }) => words.includes(entry.name.toLowerCase()));
    const others: Described[] = found.filter((entry) => !named.includes(entry));
    const families: HTMLElement[] = [...new Set(others.map(({ entry }) => entry.family))].flatMap((heading) =>
      group(
        heading,
        others.filter(({ entry }) => entry.family === heading),
      ),
    );
    const none: HTMLElement[] =
      found.length === 0 ? [element("p", {}, "No entry has these words or this formula.")] : [];
    find("entries", HTMLElement).replaceChildren(...group("By name", named), ...families, ...none);
  };
  search.addEventListener("input", show);
  find("show-catalog", HTMLButtonElement).disabled = false;
  onClick("show-catalog", () => {
    show();
    dialog.showModal();
    search.focus();
    search.select();
  });
}
