// The symbols, and the bar that enters them.

import type { EditorView } from "@codemirror/view";
import { button, element, find } from "../dom";
import type { Spelling } from "../protocol";

export interface Sign {
  symbol: string;
  meaning: string;
  /** What can be typed in its place. */
  ascii: string;
  /** The one of its commands that the bar names. */
  command: string;
}

function sign(symbol: string, meaning: string, ascii: string, name: string): Sign {
  return { symbol, meaning, ascii, command: `\\${name}` };
}

const GROUPS: Sign[][] = [
  [
    sign("◇", "diamond of a subordination", "dia", "dia"),
    sign("□", "box, the dual of ◇", "[]", "Box"),
    sign("■", "black box, the adjoint of ◇", "box", "blacksquare"),
    sign("◆", "black diamond, the dual of ■", "~box ~", "blacklozenge"),
    sign("▷", "right triangle of a precontact", "rtri", "rtri"),
    sign("▶", "the adjoint of ▷", "brtri", "brtri"),
    sign("◁", "left triangle of a dual precontact", "ltri", "ltri"),
    sign("◀", "the adjoint of ◁", "bltri", "bltri"),
  ],
  [
    sign("¬", "negation", "~", "neg"),
    sign("∧", "meet", "/\\", "wedge"),
    sign("∨", "join", "\\/", "vee"),
    sign("→", "implication between terms", "->", "to"),
    sign("⤙", "co-implication", "-<", "coimp"),
    sign("↔", "bi-implication between terms", "<->", "leftrightarrow"),
    sign("⊤", "top", "top", "top"),
    sign("⊥", "bottom", "bot", "bot"),
  ],
  [
    sign("≤", "below or equal", "<=", "le"),
    sign("≠", "not equal", "!=", "ne"),
    sign("≺", "subordination", "prec", "prec"),
    sign("⊀", "no subordination", "!prec", "nprec"),
    sign("∀", "for all", "forall", "forall"),
    sign("∃", "there is", "exists", "exists"),
    sign("⇒", "implies, between formulas", "=>", "implies"),
    sign("⇔", "if and only if, between formulas", "<=>", "iff"),
  ],
];

export const SIGNS: Sign[] = GROUPS.flat();

/** What each text stands for: the parser's spellings, and the bar's where the parser has none, such as `\dia`. */
export function symbolTable(spellings: Spelling[]): Map<string, string | null> {
  const own = SIGNS.flatMap(({ symbol, ascii, command }) =>
    [ascii, command].map((text) => ({ text, symbol })),
  );
  return new Map([...own, ...spellings].map(({ text, symbol }) => [text, symbol]));
}

export function insertAtCaret(view: EditorView, text: string): void {
  view.dispatch(view.state.replaceSelection(text), { scrollIntoView: true, userEvent: "input" });
  view.focus();
}

/** The bar is one stop for Tab; the arrow keys move inside it. */
export function setUpSymbols(insert: (symbol: string) => void): void {
  const bar: HTMLElement = find("symbols", HTMLElement);
  const key = ({ symbol, meaning, ascii, command }: Sign): HTMLElement => {
    const title = `${meaning}\nType ${ascii} or ${command}`;
    return button(symbol, { title, "aria-label": `${symbol} ${meaning}`, tabindex: "-1" }, () =>
      insert(symbol),
    );
  };
  bar.append(...GROUPS.map((group) => element("div", {}, group.map(key))));
  const keys: HTMLButtonElement[] = [...bar.querySelectorAll("button")];
  keys[0]?.setAttribute("tabindex", "0");
  // A click leaves the caret, and a phone's keyboard, where they are.
  bar.addEventListener("mousedown", (event) => event.preventDefault());
  bar.addEventListener("keydown", (event) => {
    const at: number = keys.indexOf(event.target as HTMLButtonElement);
    const moves: Record<string, number> = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 };
    const move: number | undefined = moves[event.key];
    if (move === undefined) return;
    event.preventDefault();
    const next: HTMLButtonElement | undefined = keys.at(move % keys.length);
    for (const candidate of keys) candidate.tabIndex = candidate === next ? 0 : -1;
    next?.focus();
  });
}
