// The symbols, and the bar that enters them.

import { button, element, find } from "../dom";

export interface Sign {
  symbol: string;
  meaning: string;
  /** What can be typed in its place. */
  ascii: string;
  /** What completes to it after a backslash. */
  commands: string[];
}

function sign(symbol: string, meaning: string, ascii: string, commands: string): Sign {
  return { symbol, meaning, ascii, commands: commands.split(" ") };
}

const GROUPS: Sign[][] = [
  [
    sign("◇", "diamond of a subordination", "dia", "dia Diamond"),
    sign("□", "box, the dual of ◇", "[]", "Box square"),
    sign("■", "black box, the adjoint of ◇", "box", "blacksquare"),
    sign("◆", "black diamond, the dual of ■", "~box ~", "blacklozenge"),
    sign("▷", "right triangle of a precontact", "rtri", "rtri rhd"),
    sign("▶", "the adjoint of ▷", "brtri", "brtri blacktriangleright"),
    sign("◁", "left triangle of a dual precontact", "ltri", "ltri lhd"),
    sign("◀", "the adjoint of ◁", "bltri", "bltri blacktriangleleft"),
  ],
  [
    sign("¬", "negation", "~", "neg lnot"),
    sign("∧", "meet", "/\\", "wedge land"),
    sign("∨", "join", "\\/", "vee lor"),
    sign("→", "implication between terms", "->", "to rightarrow"),
    sign("⤙", "co-implication", "-<", "coimp"),
    sign("↔", "bi-implication between terms", "<->", "leftrightarrow"),
    sign("⊤", "top", "top", "top"),
    sign("⊥", "bottom", "bot", "bot"),
  ],
  [
    sign("≤", "below or equal", "<=", "le leq"),
    sign("≠", "not equal", "!=", "ne neq"),
    sign("≺", "subordination", "prec", "prec"),
    sign("⊀", "no subordination", "!prec", "nprec"),
    sign("∀", "for all", "forall", "forall"),
    sign("∃", "there is", "exists", "exists"),
    sign("⇒", "implies, between formulas", "=>", "implies Rightarrow"),
    sign("⇔", "if and only if, between formulas", "<=>", "iff Leftrightarrow"),
  ],
];

export const SIGNS: Sign[] = GROUPS.flat();

/** The bar is one stop for Tab; the arrow keys move inside it. */
export function setUpSymbols(insert: (symbol: string) => void): void {
  const bar: HTMLElement = find("symbols", HTMLElement);
  const key = ({ symbol, meaning, ascii, commands }: Sign): HTMLElement => {
    const title = `${meaning}\nType ${ascii} or \\${commands[0]}`;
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
