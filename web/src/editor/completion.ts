// Completions. Tab takes the first; Enter takes only one that was asked for, and else starts a line.

import {
  acceptCompletion,
  autocompletion,
  type Completion,
  completionStatus,
  currentCompletions,
  insertCompletionText,
  selectedCompletion,
} from "@codemirror/autocomplete";
import { type EditorState, type Extension, Prec } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";
import type { Entry, Reference } from "../protocol";
import { BASES, KEYWORDS } from "./language";
import { SIGNS, symbolTable } from "./symbols";

interface Offer extends Completion {
  apply: string;
  /** The user has typed its command in full, or has called for the list. */
  isAsked: boolean;
}

interface Offers {
  from: number;
  options: Offer[];
}

/** As the parser cuts them: the backslash of `a/\b` starts no command. */
const BACKSLASHES = /\/\\|\\[a-zA-Z]+|\\./g;

let entries: Entry[] = [];
let symbols: Map<string, string | null> = symbolTable([]);

export function learn(reference: Reference): void {
  entries = reference.entries.map(({ entry }) => entry);
  symbols = symbolTable(reference.spellings);
}

/** The command that `before` ends in. */
function commandAtEnd(before: string): string | undefined {
  const last: RegExpExecArray | undefined = [...before.matchAll(BACKSLASHES)].at(-1);
  return last && last.index + last[0].length === before.length && /^\\[a-zA-Z]/.test(last[0])
    ? last[0]
    : undefined;
}

function symbolOffers(typed: string, isComment: boolean, isCalled: boolean): Offer[] {
  // A command such as `\left` is whole as it stands.
  if (symbols.get(typed) === null) return [];
  const distance = ({ label }: Offer): number => label.length + (label.startsWith(typed) ? 0 : 100);
  const offers: Offer[] = [...symbols].flatMap(([label, symbol]) => {
    if (symbol === null || !label.toLowerCase().startsWith(typed.toLowerCase())) return [];
    const meaning: string = SIGNS.find((sign) => sign.symbol === symbol)?.meaning ?? "";
    const isAsked: boolean = isCalled || (label === typed && !isComment);
    return { label, detail: `${symbol}  ${meaning}`, apply: symbol, isAsked };
  });
  return offers.sort((one, other) => distance(one) - distance(other));
}

function wordsAfter(before: string): Omit<Offer, "isAsked">[] {
  if (/^\s*base\s+$/.test(before)) return BASES.map((label) => ({ label, apply: label }));
  if (/^\s*use\s/.test(before)) {
    return entries.map(({ name, meaning }) => ({ label: name, detail: meaning, apply: name }));
  }
  return before === "" ? KEYWORDS.map((label) => ({ label, apply: `${label} ` })) : [];
}

function wordOffers(before: string, typed: string, isCalled: boolean): Offer[] {
  const words = wordsAfter(before).filter(({ label }) => label.toLowerCase().startsWith(typed.toLowerCase()));
  if ((typed === "" && !isCalled) || words.some(({ label }) => label === typed)) return [];
  return words.map((word) => ({ ...word, isAsked: isCalled }));
}

/** A field for a term has no `keywords`, bases or entries. */
export function completion(keywords: boolean): Extension {
  const offers = (state: EditorState, isCalled: boolean): Offers => {
    const caret: number = state.selection.main.from;
    const before: string = state.sliceDoc(state.doc.lineAt(caret).from, caret);
    const [command, isComment] = [commandAtEnd(before), before.includes("#")];
    if (command) return { from: caret - command.length, options: symbolOffers(command, isComment, isCalled) };
    const word: string = /\w*$/.exec(before.slice(-100))?.[0] ?? "";
    const lead: string = before.slice(0, before.length - word.length);
    return {
      from: caret - word.length,
      options: keywords && !isComment ? wordOffers(lead, word, isCalled) : [],
    };
  };
  // It does not wait for the list, so that a key does the same however fast it comes.
  const take = (view: EditorView, wanted: (offer: Offer) => boolean): boolean => {
    const { state } = view;
    if (completionStatus(state) === null) return false;
    if (selectedCompletion(state)) return acceptCompletion(view);
    const { from, options } = offers(state, false);
    const first: Offer | undefined = (currentCompletions(state)[0] as Offer | undefined) ?? options[0];
    if (!first || !wanted(first)) return false;
    view.dispatch(insertCompletionText(state, first.apply, from, state.selection.main.from));
    return true;
  };
  return [
    Prec.highest(
      keymap.of([
        { key: "Enter", run: (view) => take(view, ({ isAsked }) => isAsked) },
        { key: "Tab", run: (view) => take(view, () => true) },
      ]),
    ),
    autocompletion({
      override: [
        ({ state, explicit }) => {
          const found: Offers = offers(state, explicit);
          return found.options.length > 0 ? { ...found, filter: false } : null;
        },
      ],
      icons: false,
      selectOnOpen: false,
      interactionDelay: 0,
      optionClass: (offer) => ((offer as Offer).isAsked ? "asked" : ""),
    }),
  ];
}
