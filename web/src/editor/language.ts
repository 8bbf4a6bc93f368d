// Colours, and the words that have them. They only guess: the library alone says what a text means.

import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

const RESERVED: string[] =
  "theory base subordination precontact dual_precontact operator constants axiom condition assume goal use".split(
    " ",
  );
/** Keywords only at the start of a statement with a colon. */
const UNRESERVED: string[] = [
  "define",
  "relation",
  "norms",
  "permit",
  "prefer",
  "individuals",
  "case",
  "space",
];
const CONNECTIVES: string[] = "top bot dia box rtri brtri ltri bltri prec not true false forall exists".split(
  " ",
);
export const KEYWORDS: string[] = [...RESERVED, ...UNRESERVED];
export const BASES: string[] = "lattice distributive heyting coheyting biheyting demorgan boolean".split(" ");
const NAME = /^[\p{L}\p{N}\p{M}_']+/u;

const language: StreamLanguage<unknown> = StreamLanguage.define({
  languageData: { commentTokens: { line: "#" } },
  token(stream): string | null {
    if (stream.eatSpace()) return null;
    if (stream.match(/^#.*/)) return "comment";
    if (stream.match(/^(\/\\|\\\/|\\[a-zA-Z]+)/)) return "operator";
    const startsLine: boolean = stream.sol();
    if (stream.match(/^[^\p{ASCII}\p{L}\p{N}\p{M}]/u)) return "logicOperator";
    if (!stream.match(NAME)) return /[()[\]{},.:]/.test(stream.next() ?? "") ? null : "operator";
    const word: string = stream.current();
    if (RESERVED.includes(word)) return "keyword";
    if (startsLine && UNRESERVED.includes(word) && stream.match(/^[^#]*:/, false)) return "keyword";
    if (CONNECTIVES.includes(word)) return "operator";
    return stream.peek() === ":" ? "labelName" : null;
  },
});

const colours: HighlightStyle = HighlightStyle.define([
  { tag: tags.comment, color: "var(--muted)" },
  { tag: tags.keyword, color: "var(--accent)", fontWeight: "600" },
  { tag: tags.operator, color: "var(--operator)" },
  // In a cell of a monospaced font, ≺ looks like <.
  { tag: tags.logicOperator, color: "var(--operator)", fontFamily: "var(--symbols), serif", lineHeight: "1" },
  { tag: tags.labelName, fontWeight: "600" },
]);

export const highlighting: Extension = [language, syntaxHighlighting(colours)];
