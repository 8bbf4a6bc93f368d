// Wires the page together.

import "./style.css";
import { Answers } from "./answers";
import { setUpCatalog } from "./catalog";
import { counted, find, onClick } from "./dom";
import { setUpDownload } from "./download";
import { type Draft, Drafts } from "./drafts";
import { Editor } from "./editor";
import { setUpSymbols } from "./editor/symbols";
import { fragmentOf, sheetIn } from "./link";
import { copy, save, warn } from "./notice";
import { Pool } from "./pool";
import type { Event } from "./protocol";
import { QuestionForm } from "./question";
import { type Sheet, sheetOf } from "./sheet";
import { setUpShelf, TOUR } from "./shelf";

const drafts = new Drafts();
const editor = new Editor(find("editor", HTMLElement), edited);
const form = new QuestionForm(edited);
/** Once the library has loaded. The editor works before that. */
let answers: Answers | null = null;

function sheet(): Sheet {
  return { text: editor.text, query: form.query };
}

/** A link in the address bar would hide the draft from a reload. */
function leaveLink(): void {
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
}

function edited(): void {
  answers?.update();
  leaveLink();
  find("unsaved", HTMLElement).hidden = drafts.keep(sheet());
}

function show(next: Sheet | Draft): void {
  editor.open(next.text);
  form.query = next.query;
  drafts.open(next);
  find("unsaved", HTMLElement).hidden = true;
  answers?.clear();
  answers?.update();
}

function choose(next: Sheet | Draft): void {
  leaveLink();
  show(next);
  editor.focus();
}

/** False if the address holds no theory that can be read. */
async function followLink(): Promise<boolean> {
  try {
    const linked: Sheet | null = await sheetIn(location.hash);
    if (linked) show(linked);
    return linked !== null;
  } catch (error) {
    warn(
      `The link's theory cannot be opened: ${(error as Error).message}. The text shown is not the link's.`,
    );
    return false;
  }
}

async function share(): Promise<void> {
  history.replaceState(null, "", await fragmentOf(sheet()));
  await copy(
    location.href,
    `Link copied. Its ${counted(location.href.length, "character")} hold the whole theory.`,
  );
}

function setUpAnswers(pool: Pool): void {
  answers = new Answers(pool, editor, form);
  answers.update();
  setUpDownload(pool, () => editor.text);
  const event = (event: Event): void => {
    if (event.kind !== "catalog") return;
    editor.entries = event.entries;
    setUpCatalog(event.entries, {
      add: (line) => editor.addLine(line),
      open: (text) => choose(sheetOf(text)),
    });
  };
  pool.run("", { kind: "catalog" }, { event });
}

async function start(): Promise<void> {
  const loading: Promise<Pool> = Pool.load();
  setUpSymbols((symbol) => form.insert(symbol) || editor.insert(symbol));
  setUpShelf(drafts, choose);
  onClick("share", share);
  onClick("save", () => save(`${answers?.theoryName ?? "Theory"}.spd`, new Blob([editor.text])));
  onClick("show-help", () => find("help", HTMLDialogElement).showModal());
  for (const dialog of document.querySelectorAll("dialog")) {
    dialog.querySelector(".close")?.addEventListener("click", () => dialog.close());
  }
  addEventListener("hashchange", followLink);
  addEventListener("keydown", ({ key, defaultPrevented }) => {
    if (key === "Escape" && !defaultPrevented && !document.querySelector("dialog[open]")) answers?.stop();
  });
  if (!(await followLink())) show(drafts.last() ?? TOUR);
  setUpAnswers(await loading);
}

start().catch((error: unknown) => {
  find("status", HTMLElement).textContent = `The page could not start: ${error}`;
});
