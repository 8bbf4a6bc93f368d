// Builds elements. A string only ever becomes a text node, so no text can become markup.

export type Child = Node | string | null | false | undefined;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Child | Child[])[]
): HTMLElementTagNameMap[Tag] {
  const made: HTMLElementTagNameMap[Tag] = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  for (const child of children.flat()) if (child) made.append(child);
  return made;
}

export function button(
  label: Child | Child[],
  attributes: Record<string, string>,
  act: (click: MouseEvent) => void,
): HTMLButtonElement {
  const made: HTMLButtonElement = element("button", { type: "button", ...attributes }, label);
  made.addEventListener("click", act);
  return made;
}

/** A button that fills a row of a list, with lines `about` it under its title. */
export function choice(title: string, about: Child[], act: () => void): HTMLButtonElement {
  const lines: Child[] = about.flatMap((line) => [" ", element("span", {}, line)]);
  return button([element("strong", {}, title), ...lines], { class: "choice" }, act);
}

/** The element of index.html with this id. */
export function find<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found: HTMLElement | null = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no #${id}`);
  return found;
}

export function onClick(id: string, act: () => void): void {
  find(id, HTMLButtonElement).addEventListener("click", act);
}

/** A message of the library, with its `code`. */
export function prose(text: string): Child[] {
  const pieces: string[] = text.split("`");
  if (pieces.length % 2 === 0) return [text];
  return pieces.map((piece, index) => (index % 2 === 1 ? element("code", {}, piece) : piece));
}

export function joined(children: Child[], separator: string): Child[] {
  return children.flatMap((child, index) => (index === 0 ? [child] : [separator, child]));
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
