// What earlier releases of the page have written opens whole. The fixture is the work of the commit that it names.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import type { Page } from "playwright-core";
import {
  choose,
  draftTitles,
  launch,
  press,
  read,
  reload,
  settled,
  shownText,
  showsText,
  textbox,
} from "./harness.js";

interface Sheet {
  fragment: string;
  text: string;
  query: Record<"given" | "ask" | "constraint" | "of", string>;
}

const VERSION_1: { sheets: Sheet[] } & Record<"localStorage" | "sessionStorage", Record<string, string>> =
  JSON.parse(read("web/tests/fixtures/version1.json"));

const site = await launch();
after(site.close);

async function assertShown(page: Page, { text, query }: Sheet): Promise<void> {
  await showsText(page, text);
  for (const field of ["given", "ask", "constraint"] as const)
    assert.equal(await shownText(page, field), query[field]);
  if (query.of) assert.equal(await page.locator("#of").inputValue(), query.of);
}

/** Loads the page as if it had been updated under a tab that had these stores. */
async function update(page: Page, stores: ("localStorage" | "sessionStorage")[]): Promise<void> {
  await page.goto(`${site.address}?before`);
  await settled(page);
  for (const store of stores) {
    await page.evaluate(([store, items]) => void Object.assign(window[store], items), [
      store,
      VERSION_1[store],
    ] as const);
  }
  await page.goto(site.address);
}

test("links of version 1 open whole", () =>
  site.visit(async (page) => {
    for (const sheet of VERSION_1.sheets) {
      await page.goto(site.address + sheet.fragment);
      await assertShown(page, sheet);
    }
  }));

test("drafts of version 1 open whole, and are edited and deleted one by one", () =>
  site.visit(async (page) => {
    const [mine, unfinished, two] = VERSION_1.sheets;
    assert.ok(mine && unfinished && two);
    await update(page, ["localStorage"]);
    await assertShown(page, two);
    await choose(page, "Drafts", /^Untitled/);
    await assertShown(page, unfinished);
    assert.deepEqual(await page.evaluate(() => ({ ...localStorage })), VERSION_1.localStorage);

    await update(page, ["sessionStorage"]);
    await assertShown(page, mine);
    await textbox(page).press("Space");
    await reload(page);
    await assertShown(page, { ...mine, text: ` ${mine.text}` });
    assert.deepEqual(await draftTitles(page), ["Mine", "Two", "Untitled"]);

    await press(page, "Drafts");
    await page.getByRole("button", { name: /^Delete the draft Untitled/ }).click();
    await page.getByRole("button", { name: /^Delete the draft Two/ }).click();
    await page.getByRole("button", { name: /^Undo the deletion of the draft Two/ }).click();
    await reload(page);
    assert.deepEqual(await draftTitles(page), ["Mine", "Two"]);
    await choose(page, "Drafts", /^Two/);
    await assertShown(page, two);
  }));
