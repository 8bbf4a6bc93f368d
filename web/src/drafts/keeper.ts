// Decides which draft an edit goes to. One that would destroy most of a draft starts another.

import type { Change } from "../editor";
import { declaredName, isBlank, isSame, type Query, type Sheet, sheetOf } from "../sheet";
import { type Draft, findDraft, findTwin, newId, putDraft, removeDraft, watchDrafts } from "./store";

/** To rub out fewer characters than this, key by key, is to correct a slip. */
const SHORTEST_ERASURE = 20;

function isAnotherTheory(before: string, after: string, { removed }: Change): boolean {
  if (isBlank(after)) return true;
  if (removed < before.trim().length) return false;
  const name: string | undefined = declaredName(after);
  return name === undefined || name !== declaredName(before);
}

export class Keeper {
  /** What the page shows. */
  sheet: Sheet = sheetOf("");
  /** The sheet's draft, as this tab last saw it. An example or a link has none until it is edited. */
  draft: Draft | null = null;
  /** Whether the browser has refused the last edit. */
  isUnsaved = false;
  /** The sheet before the present run of deletions, unless it has been set aside. */
  private intact: Sheet | null = null;
  private erased = 0;
  /** The sheets that edits have replaced. An undo returns to one, with its question, its file and its draft. */
  private setAside: Sheet[] = [];

  /** `moved` is called when another tab has taken the draft over, and the sheet has got another. */
  constructor(moved: () => void) {
    watchDrafts((id) => {
      if (id !== this.draft?.id || this.isOurs()) return;
      this.draft = findTwin(this.sheet) ?? null;
      this.keep();
      moved();
    });
  }

  /** Turns to another sheet. The draft of the one before stays. */
  open(sheet: Sheet | Draft): void {
    this.draft = "id" in sheet ? sheet : (findTwin(sheet) ?? null);
    this.sheet = this.intact = sheetOf(sheet.text, sheet.query, sheet.file ?? this.draft?.file);
    this.erased = 0;
    this.setAside = [];
    this.isUnsaved = false;
  }

  keep(): void {
    this.isUnsaved = !this.store(this.sheet);
  }

  editQuery(query: Query): void {
    this.sheet = this.intact = { ...this.sheet, query };
    this.erased = 0;
    this.keep();
  }

  /** True if the text is now another theory's, which the question and the file's name do not pass to. */
  editText(text: string, change: Change): boolean {
    this.spare(change);
    const isAnother: boolean = isAnotherTheory(this.sheet.text, text, change);
    // What is typed key by key may only be passing through an earlier text.
    const earlier: Sheet | undefined = this.setAside.findLast((it) => !change.isByKey && it.text === text);
    const { reasons } = this.sheet.query;
    this.sheet = earlier ?? (isAnother ? sheetOf(text, { reasons }) : { ...this.sheet, text });
    if (change.inserted > 0) [this.intact, this.erased] = [this.sheet, 0];
    const twin: Draft | undefined = earlier && findTwin(earlier);
    if (twin && twin.id !== this.draft?.id) {
      this.release();
      this.draft = twin;
    }
    this.keep();
    return isAnother || earlier !== undefined;
  }

  /** Leaves the draft as it was before a run of deletions, once that has taken half of it. */
  private spare({ removed, isByKey }: Change): void {
    this.erased += removed;
    if (!this.intact || this.erased <= this.intact.text.length / 2) return;
    if (isByKey && this.erased < SHORTEST_ERASURE) return;
    if (this.draft) this.store(this.intact);
    if (!isBlank(this.intact.text)) this.setAside.push(this.intact);
    this.draft = this.intact = null;
  }

  /** False if the draft has been deleted since, or edited in another tab. */
  private isOurs(): boolean {
    const stored: Draft | null | undefined = this.draft && findDraft(this.draft.id);
    return !!stored && !!this.draft && isSame(stored, this.draft);
  }

  /** Deletes the draft, unless another tab has edited it. */
  release(): void {
    if (this.draft && this.isOurs()) removeDraft(this.draft.id);
    this.draft = null;
  }

  private store(sheet: Sheet): boolean {
    if (isBlank(sheet.text)) {
      this.release();
      return true;
    }
    const ours: Draft | null = this.isOurs() ? this.draft : null;
    if (ours && isSame(ours, sheet)) return true;
    const draft: Draft = { ...sheet, id: ours?.id ?? newId(), time: Date.now() };
    const isStored: boolean = putDraft(draft);
    if (isStored) this.draft = draft;
    return isStored;
  }
}
