// The keyboard, a narrow screen, and the rules of accessibility that a program can check.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import axe from "axe-core";
import type { Locator, Page } from "playwright-core";
import {
  card,
  clipboard,
  downloaded,
  enter,
  formulas,
  launch,
  press,
  read,
  row,
  settled,
  shownText,
} from "./harness.js";

const site = await launch();
after(site.close);

async function tabTo(page: Page, target: Locator): Promise<void> {
  for (let count = 0; count < 60; count++) {
    if (await target.evaluate((found) => found === document.activeElement)) return;
    await page.keyboard.press("Tab");
  }
  assert.fail(`Tab does not reach ${target}`);
}

test("a theory is typed, answered, copied and exported with the keyboard alone", () =>
  site.visit(async (page) => {
    const activate = async (place: Page | Locator, name: string): Promise<void> => {
      await tabTo(page, place.getByRole("button", { name, exact: true }));
      await page.keyboard.press("Enter");
    };
    const complete = async (typed: string): Promise<void> => {
      await page.keyboard.type(typed);
      await page.getByRole("listbox", { name: "Completions" }).waitFor();
      // The editor ignores a key that comes too soon after the list.
      await page.waitForTimeout(400);
      await page.keyboard.press("Enter");
    };
    await activate(page, "Examples");
    await activate(page, "New theory");
    await page.keyboard.type("base boolean\n");
    await complete("axi");
    await complete("T: \\dia");
    await page.keyboard.type("p ");
    for (const key of ["Shift+Tab", "Home", ...Array(8).fill("ArrowLeft"), "Enter"])
      await page.keyboard.press(key);
    await page.keyboard.type(" p");
    await settled(page);
    assert.equal(await shownText(page), "base boolean\naxiom T: ◇p ≤ p");
    assert.deepEqual(await formulas(row(card(page, "T"), "condition")), ["∀p. p ≺ p"]);
    await downloaded(page, () => activate(page, "Download proofs"));
    await activate(row(card(page, "T"), "condition"), "Copy as LaTeX");
    await page.getByText("Copied as LaTeX").waitFor();
    assert.match(await clipboard(page), /p \\prec p$/);
    await tabTo(page, page.getByText("Derivation", { exact: true }));
    await page.keyboard.press("Enter");
    await page.locator(".steps").waitFor();
  }));

test("every symbol of the bar is one of the language", () =>
  site.visit(async (page) => {
    const symbols = await page.locator("#symbols button").allTextContents();
    const text =
      "base boolean\naxiom: ◇□■◆▷▶◁◀¬p ∧ ⊤ ∨ ⊥ ≤ ((p → q) ⤙ q) ↔ p\nassume: ∀a. ∃b. a ≺ b ⇒ a ≠ b ⇔ a ⊀ b";
    assert.deepEqual(
      symbols.filter((symbol) => !text.includes(symbol)),
      [],
    );
    await enter(page, text);
    assert.equal(await page.locator("#problems .error").count(), 0);
  }));

for (const [width, colorScheme] of [
  [1280, "light"],
  [320, "dark"],
] as const) {
  test(`at ${width} pixels, in ${colorScheme}, nothing sticks out and axe finds no fault`, () => {
    const use = async (page: Page): Promise<void> => {
      await page.evaluate(axe.source);
      const assertSound = async () => {
        const { violations } = await page.evaluate(() => axe.run());
        assert.deepEqual(
          violations.map(({ id, nodes }) => `${id}: ${nodes[0]?.html} ${nodes[0]?.failureSummary}`),
          [],
        );
        const wide = (all: Element[]): string[] =>
          all.filter((it) => it.scrollWidth > it.clientWidth).map((it) => it.id || it.tagName);
        assert.deepEqual(await page.locator("html, #answers, dialog[open]").evaluateAll(wide), []);
      };
      await assertSound();
      for (const name of ["Examples", "Catalogue", "Help"]) {
        await press(page, name);
        await assertSound();
        await press(page.getByRole("dialog"), "Close");
      }
      await enter(
        page,
        `${read("examples/deontic.spd")}axiom ${"long".repeat(25)}: box dia p <= dia box p\nassume: top prec pay`,
      );
      await page.getByText("Derivation", { exact: true }).first().click();
      await page.locator(".steps").waitFor();
      await assertSound();
    };
    return site.visit(use, { viewport: { width, height: 700 }, colorScheme });
  });
}
