// Drafts: nothing that was typed is lost.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import type { BrowserContext, Page } from "playwright-core";
import {
  card,
  choose,
  draftTitles,
  enter,
  eventually,
  launch,
  linkTo,
  newTab,
  paste,
  press,
  reload,
  shownText,
  showsText,
  textbox,
} from "./harness.js";

const site = await launch();
after(site.close);

const MINE = "theory Mine\naxiom größe: ◇p ≤ p\ngoal g: p ≤ ◇p";

/** The text of each draft, the newest first, by opening it. */
async function draftTexts(page: Page): Promise<string[]> {
  const texts = [];
  for (const at of (await draftTitles(page)).keys()) {
    await press(page, "Drafts");
    await page.locator("#drafts .choice").nth(at).click();
    texts.push(await shownText(page));
  }
  return texts;
}

test("a draft survives a reload, a link and an example", () =>
  site.visit(async (page) => {
    await enter(page, MINE);
    await reload(page);
    assert.equal(await shownText(page), MINE);
    await page.goto(site.address + linkTo("theory Linked\naxiom linked: p <= p"));
    await card(page, "linked").waitFor();
    await enter(page, "theory Edited");
    await reload(page);
    assert.equal(await shownText(page), "theory Edited");
    await choose(page, "Examples", /^Deontic/);
    await reload(page);
    assert.match(await shownText(page), /theory Deontic/);
    assert.deepEqual(await draftTexts(page), ["theory Edited", MINE]);
  }));

test("a second tab's theory leaves the first tab's, over a restart", async () => {
  let storageState = { cookies: [], origins: [] } as Awaited<ReturnType<BrowserContext["storageState"]>>;
  await site.visit(async (page) => {
    await enter(page, MINE);
    const other = await newTab(page.context(), site.address);
    assert.equal(await shownText(other), MINE);
    await textbox(other).press("ControlOrMeta+a");
    await other.keyboard.type("theory Other");
    storageState = await page.context().storageState();
  });
  await site.visit(async (page) => assert.deepEqual(await draftTexts(page), ["theory Other", MINE]), {
    storageState,
  });
});

test("two tabs that edit one draft each keep their own", () =>
  site.visit(async (page) => {
    await enter(page, MINE);
    const other = await newTab(page.context(), site.address);
    await textbox(other).press("ControlOrMeta+End");
    await other.keyboard.type(" # there");
    await eventually(() => draftTitles(other), ["Mine", "Mine"]);
    await reload(page);
    assert.equal(await shownText(page), MINE);
    await textbox(page).press("ControlOrMeta+End");
    await page.keyboard.type(" # here");
    await reload(other);
    assert.equal(await shownText(other), `${MINE} # there`);
    assert.deepEqual(await draftTexts(page), [`${MINE} # here`, `${MINE} # there`]);
  }));

const keys =
  (...names: string[]) =>
  async (page: Page) => {
    for (const name of names) await page.keyboard.press(name);
  };

const REPLACEMENTS: [way: string, replace: (page: Page) => Promise<void>, others: string[]][] = [
  ["select all and Backspace", keys("ControlOrMeta+a", "Backspace"), []],
  ["cut", keys("ControlOrMeta+a", "ControlOrMeta+x"), []],
  ["typing over it", keys("ControlOrMeta+a", "x", "y"), ["xy"]],
  ["a symbol of the bar", (page) => keys("ControlOrMeta+a")(page).then(() => press(page, "⊤ top")), ["⊤"]],
  ["pasting one of the same name", (page) => paste(page, "theory Mine"), ["theory Mine"]],
  ["deleting all but a line", keys("Shift+ArrowUp", "Shift+Home", "Delete"), ["theory Mine\n"]],
  ["holding Backspace", keys(...Array(MINE.length).fill("Backspace")), []],
];

for (const [way, replace, others] of REPLACEMENTS) {
  test(`a draft outlives ${way}`, () =>
    site.revisit(async (page) => {
      await enter(page, MINE);
      await replace(page);
      assert.equal(await shownText(page), others[0] ?? "");
      assert.deepEqual((await draftTexts(page)).sort(), [...others, MINE].sort());
    }));
}

test("a copy in a new theory is edited apart from its original", () =>
  site.revisit(async (page) => {
    await enter(page, MINE);
    await press(page, "New");
    await paste(page, MINE);
    await page.keyboard.type(" # varied");
    assert.deepEqual(await draftTexts(page), [`${MINE} # varied`, MINE]);
  }));

test("slips, completions and an undo make no further drafts", () =>
  site.revisit(async (page) => {
    await page.keyboard.type("\\Box\n");
    await keys("Backspace", "a", "x", "o", "Backspace", "Backspace", "Backspace")(page);
    await page.keyboard.type("axiom: p <= p");
    await keys("ControlOrMeta+a", "Backspace", "ControlOrMeta+z", "ArrowRight", "q")(page);
    assert.deepEqual(await draftTexts(page), ["axiom: p <= pq"]);
  }));

test("no draft is dropped for their number, and Delete can be undone and moves nothing", () =>
  site.visit(async (page) => {
    const names = Array.from({ length: 35 }, (_, at) => `T${at}`);
    for (const name of names) await paste(page, `theory ${name}`);
    assert.deepEqual(await draftTitles(page), names.toReversed());

    await press(page, "Drafts");
    const [remove, undo] = [/^Delete the draft T3 /, /^Undo the deletion of the draft T3 /].map((name) =>
      page.getByRole("button", { name }),
    );
    assert.ok(remove && undo);
    await remove.scrollIntoViewIfNeeded();
    const place = await remove.boundingBox();
    await remove.dblclick();
    assert.deepEqual(await undo.boundingBox(), place);
    await undo.click();
    await remove.click();
    await page.keyboard.press("Escape");
    assert.deepEqual(
      await draftTitles(page),
      names.toReversed().filter((name) => name !== "T3"),
    );

    await press(page, "Drafts");
    await page.getByText("Deleted since").click();
    await undo.click();
    await reload(page);
    assert.deepEqual(await draftTitles(page), names.toReversed());
  }));

test("drafts of one name are told apart by a line that differs", () =>
  site.revisit(async (page) => {
    const long = `assume: ${"a /\\ ".repeat(40)}`;
    const middles = ["axiom: ◇p ≤ p", "axiom: p ≤ ◇p", `${long}b prec c`, `${long}d prec c`];
    for (const middle of middles) await paste(page, `base boolean\n${middle}\ngoal: p ≤ q`);
    await press(page, "Drafts");
    const excerpts = (await page.locator("#drafts code").allTextContents()).toReversed();
    assert.deepEqual(
      excerpts.map((excerpt) => excerpt.slice(-8)),
      middles.map((middle) => middle.slice(-8)),
    );
    assert.match(
      (await page.locator("#drafts .choice").allTextContents()).join("\n"),
      /^.*3 lines · in the editor(\n.*3 lines){3}$/,
    );
  }));

test("without storage the page works, says that it keeps no draft, and Back has the text", () => {
  const refuse = () => {
    Storage.prototype.getItem = () => "[null";
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  };
  const use = async (page: Page): Promise<void> => {
    await enter(page, MINE);
    assert.ok((await page.locator("#unsaved").isVisible()) && (await card(page, "größe").isVisible()));
    await press(page, "New");
    assert.ok(await page.locator("#unsaved").isHidden());
    await page.goBack();
    await showsText(page, MINE);
    assert.ok(await page.locator("#unsaved").isVisible());
    const [dialog] = await Promise.all([page.waitForEvent("dialog"), page.close({ runBeforeUnload: true })]);
    assert.equal(dialog.type(), "beforeunload");
    await dialog.accept();
  };
  return site.visit(use, { prepare: (context) => context.addInitScript(refuse) });
});

test("a full storage refuses the new draft, and drops no old one", () =>
  site.revisit(async (page) => {
    await enter(page, MINE);
    await paste(page, `theory Huge\n${"# a comment, among many\n".repeat(250_000)}`);
    assert.ok(await page.locator("#unsaved").isVisible());
    assert.deepEqual(await draftTexts(page), [MINE]);
  }));
