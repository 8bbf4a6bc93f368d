// Wires the page together.

import "./style.css";
import { Answers } from "./answers";
import { setUpCatalog } from "./catalog/dialog";
import { counted, find, onClick } from "./dom";
import { Download } from "./download";
import { setUpDrafts } from "./drafts/dialog";
import { Keeper } from "./drafts/keeper";
import { type Draft, listDrafts, takeVersion1Tab } from "./drafts/store";
import { type Change, Editor } from "./editor";
import { learn } from "./editor/completion";
import { setUpSymbols } from "./editor/symbols";
import { setUpExamples, TOUR } from "./examples";
import { saveSheet, setUpOpening } from "./files";
import { fragmentOf, sheetIn } from "./link";
import { copy, dismiss, warn } from "./notice";
import { Pool } from "./pool";
import type { Event } from "./protocol";
import { QuestionForm } from "./question";
import { type Sheet, sheetOf } from "./sheet";
import { Trail, type Visit } from "./trail";

const keeper: Keeper = new Keeper(() => record());
const trail = new Trail(keeper);
const editor = new Editor(find("editor", HTMLElement), textEdited);
const form = new QuestionForm(queryEdited);
/** Once the library has loaded. The editor works before that. */
let answers: Answers | null = null;
let download: Download | null = null;

function showUnsaved(): void {
  find("unsaved", HTMLElement).hidden = !keeper.isUnsaved;
}

function record(): void {
  trail.record();
  showUnsaved();
}

function edited(): void {
  dismiss();
  trail.edited();
  showUnsaved();
  answers?.update();
}

function textEdited(change: Change): void {
  if (keeper.editText(editor.text, change)) {
    form.query = keeper.sheet.query;
    answers?.clear();
  }
  edited();
}

function queryEdited(): void {
  keeper.editQuery(form.query);
  edited();
}

function show({ sheet, isUnsaved }: Visit): void {
  editor.open(sheet.text);
  form.query = sheet.query;
  // The editor has line ends of one kind.
  keeper.open("id" in sheet ? sheet : { ...sheet, text: editor.text });
  if (isUnsaved) keeper.keep();
  dismiss();
  record();
  answers?.clear();
  answers?.update();
}

function choose(sheet: Sheet | Draft, isUnsaved = false): void {
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
  trail.advance();
  show({ sheet, isUnsaved });
  editor.focus();
}

function openFile(sheet: Sheet, isCorrection: boolean): void {
  if (isCorrection) {
    keeper.release();
    show({ sheet, isUnsaved: true });
  } else {
    choose(sheet, true);
  }
}

/** Shows what the history's present entry holds: its link, or its sheet, or else `otherwise`. */
async function arrive(otherwise: () => Visit): Promise<void> {
  const [address, visit] = [location.href, trail.arrive()];
  const linked: Sheet | Error | null = await sheetIn(address).catch((error: Error) => error);
  if (location.href !== address) return;
  if (linked instanceof Error) {
    show(visit ?? otherwise());
    warn(`The link's theory cannot be opened: ${linked.message}. The text shown is not the link's.`);
  } else if (linked) {
    show({ sheet: { ...linked, file: visit?.sheet.file ?? null }, isUnsaved: visit?.isUnsaved ?? false });
  } else {
    show(visit ?? otherwise());
  }
}

function firstVisit(): Visit {
  const old: Draft | undefined = takeVersion1Tab();
  if (old) return { sheet: sheetOf(old.text, old.query), isUnsaved: old.time !== 0 };
  return { sheet: listDrafts()[0] ?? TOUR, isUnsaved: false };
}

function share(): void {
  const { sheet } = keeper;
  const link: Promise<string> = fragmentOf(sheet).then((fragment) => {
    if (keeper.sheet === sheet) trail.record(fragment);
    return new URL(fragment, location.href).href;
  });
  copy(link, ({ length }) => `Link copied. Its ${counted(length, "character")} hold the whole theory.`);
}

function setUpAnswers(pool: Pool): void {
  answers = new Answers(pool, editor, form);
  answers.update();
  download = new Download(pool, () => editor.text);
  const event = (event: Event): void => {
    if (event.kind !== "reference") return;
    learn(event);
    setUpCatalog(event, { add: (line) => editor.addLine(line), open: (text) => choose(sheetOf(text)) });
  };
  pool.run("", { kind: "reference" }, { event });
}

async function start(): Promise<void> {
  const loading: Promise<Pool> = Pool.load();
  setUpSymbols((symbol) => form.insert(symbol) || editor.insert(symbol));
  setUpExamples(choose);
  setUpDrafts(keeper, choose);
  setUpOpening(loading, openFile);
  onClick("new", () => choose(sheetOf("")));
  onClick("share", share);
  onClick("save", () => saveSheet(keeper.sheet));
  onClick("show-help", () => find("help", HTMLDialogElement).showModal());
  for (const dialog of document.querySelectorAll("dialog")) {
    dialog.querySelector(".close")?.addEventListener("click", () => dialog.close());
  }
  // A link that is followed within the page fires this too.
  addEventListener("popstate", () => arrive(() => keeper));
  addEventListener("beforeunload", (event) => keeper.isUnsaved && event.preventDefault());
  addEventListener("keydown", ({ key, defaultPrevented }) => {
    if (key !== "Escape" || defaultPrevented || document.querySelector("dialog[open]")) return;
    answers?.stop();
    download?.cancel();
  });
  await arrive(firstVisit);
  setUpAnswers(await loading);
}

start().catch((error: unknown) => {
  find("status", HTMLElement).textContent = `The page could not start: ${error}`;
});
