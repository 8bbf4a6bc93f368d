// The tab's history. Each entry holds the sheet that it showed, for Back, Forward and a reload.

import type { Keeper } from "./drafts/keeper";
import { type Draft, findDraft } from "./drafts/store";
import { type Sheet, storedSheet } from "./sheet";

/** Browsers refuse a page that rewrites its history at every keystroke. */
const PAUSE_MS = 500;

interface State {
  sheet: Sheet;
  /** The id of a draft, which is never older than `sheet`. */
  draft: string | null;
  isUnsaved: boolean;
}

export interface Visit {
  sheet: Sheet | Draft;
  /** Whether it has edits that are in no draft. */
  isUnsaved: boolean;
}

export class Trail {
  private timer: number | undefined;
  private draft: string | null = null;

  constructor(private readonly keeper: Keeper) {}

  /** What the present entry showed. Nothing, if it is new. */
  arrive(): Visit | null {
    this.cancel();
    const state: Partial<State> = history.state ?? {};
    const sheet: Sheet | null = (state.draft && findDraft(state.draft)) || storedSheet(state.sheet);
    return sheet && { sheet, isUnsaved: state.isUnsaved === true };
  }

  /** Puts the sheet into the present entry. */
  record(fragment: string = location.hash): void {
    this.cancel();
    const state: State = this.state();
    const address: string = location.pathname + location.search + fragment;
    this.draft = state.draft;
    try {
      history.replaceState(state, "", address);
    } catch {
      // The sheet is past the browser's limit for an entry.
      history.replaceState({ draft: state.draft }, "", address);
    }
  }

  /** Starts an entry for the next sheet. */
  advance(): void {
    this.record();
    history.pushState(null, "", location.pathname + location.search);
  }

  /** A link in the address bar would no longer be the sheet's, and goes at once. */
  edited(): void {
    if (location.href.includes("#") || this.state().draft !== this.draft) this.record("");
    else this.timer ??= window.setTimeout(() => this.record(), PAUSE_MS);
  }

  private state(): State {
    const { sheet, draft, isUnsaved } = this.keeper;
    return { sheet, draft: (!isUnsaved && draft?.id) || null, isUnsaved };
  }

  private cancel(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }
}
