// Finds entries of the catalogue by their words, or by a part of a formula in any spelling.

import { symbolTable } from "../editor/symbols";
import type { Described, Reference } from "../protocol";

/** So that "transitive" finds "transitivity", and "density" finds "dense". */
const ENDING = /(?<=\p{L}{4})(ity|ness|ic|al|e|y|s)$/u;
const WORD = /^[\p{L}\p{N}_.-]{2,}$/u;
/** `C` and `D` are relations. */
const VARIABLE = /^(?![CD])\p{L}[\p{N}']*$/u;

function escaped(text: string): string {
  return text.replace(/[^\p{L}\p{N}]/gu, (sign) => `\\u{${sign.codePointAt(0)?.toString(16)}}`);
}

/** Cuts a formula into names and usual symbols. An axiom may be written with `→` or with `≤`. */
function tokeniser(symbols: Map<string, string | null>): (formula: string) => string[] {
  const signs: string[] = [...symbols.keys()].filter((text) => !/[a-z]/i.test(text) || text.startsWith("!"));
  const longestFirst: string[] = signs.sort((one, other) => other.length - one.length).map(escaped);
  const token = new RegExp(`${longestFirst.join("|")}|\\\\[a-zA-Z]+|[\\p{L}\\p{N}_']+|[^\\s\${}]`, "gu");
  return (formula) =>
    (formula.match(token) ?? []).flatMap((text) => {
      const symbol: string | null | undefined = symbols.get(text);
      return symbol === null ? [] : (symbol ?? text).replace("→", "≤");
    });
}

/** Whether `part` occurs in `whole`, but for the names of its variables. */
function occurs(part: string[], whole: string[]): boolean {
  return whole.some((_, start) => {
    const renamed = new Map<string, string>();
    return part.every((token, at) => {
      const found: string = whole[start + at] ?? "";
      if (!VARIABLE.test(token)) return token === found;
      if (!renamed.has(token) && ![...renamed.values()].includes(found)) renamed.set(token, found);
      return VARIABLE.test(found) && renamed.get(token) === found;
    });
  });
}

export function searcher({ entries, spellings }: Reference): (query: string) => Described[] {
  const symbols: Map<string, string | null> = symbolTable(spellings);
  const tokens: (formula: string) => string[] = tokeniser(symbols);
  const hasWords = ({ entry, properties }: Described, words: string[]): boolean => {
    const said: string = [entry.name, entry.family, entry.text, ...properties].join(" ").toLowerCase();
    return words.every((word) => said.includes(word.toLowerCase().replace(ENDING, "")));
  };
  const hasPart = ({ entry, correspondents }: Described, part: string[]): boolean => {
    const written: string[] = entry.text.replace(/#.*/g, "").split("\n");
    return [...written, ...correspondents].some((formula) => occurs(part, tokens(formula)));
  };
  return (query) => {
    const pieces: string[] = query.split(/\s+/).filter(Boolean);
    const isWord = (piece: string): boolean => WORD.test(piece) && !symbols.has(piece);
    const part: string[] = tokens(pieces.filter((piece) => !isWord(piece)).join(" "));
    const isFormula: boolean = part.some((token) => !/^[\p{L}\p{N}_']+$/u.test(token));
    // "box" may be meant as a word or as a symbol.
    const isProse: boolean = !isFormula || pieces.every((piece) => WORD.test(piece));
    return entries.filter(
      (entry) =>
        (isProse && hasWords(entry, pieces)) ||
        (isFormula && hasWords(entry, pieces.filter(isWord)) && hasPart(entry, part)),
    );
  };
}
