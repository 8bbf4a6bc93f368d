// The keyboard, a narrow screen, and the rules of accessibility that a program can check.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import axe from "axe-core";
import type { Locator, Page } from "playwright-core";
import {
  card,
  choose,
  clipboard,
  downloaded,
  enter,
  eventually,
  formulas,
  launch,
  press,
  read,
  row,
  settled,
  shownText,
  words,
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
    await activate(page, "New");
    await page.keyboard.type("base boolean\naxi");
    await page.keyboard.press("Tab");
    await page.keyboard.type("T: \\dia\n");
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
      for (const name of ["New", "Open", "Drafts"]) {
        const box = await page.getByRole("button", { name, exact: true }).boundingBox();
        assert.ok(box && box.y < 150 && box.x + box.width <= width, name);
      }
      await choose(page, "Examples", /^Chisholm/);
      await assertSound();
      await enter(page, "□p");
      await assertSound();
      for (const name of ["Examples", "Drafts", "Catalogue", "Help"]) {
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

test("a drawing follows dark mode, keeps the yellow of its key, and its file stays light", () =>
  site.visit(async (page) => {
    /** The drawing's colours that cover 20 pixels or more, the commonest first. */
    const colours = async (): Promise<string[]> => {
      const shot = (await page.locator("figure img").screenshot()).toString("base64");
      return page.evaluate(async (shot) => {
        const image = Object.assign(new Image(), { src: `data:image/png;base64,${shot}` });
        await image.decode();
        const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d");
        canvas?.drawImage(image, 0, 0);
        const bytes = canvas?.getImageData(0, 0, image.width, image.height).data ?? new Uint8Array();
        const pixels = Array.from({ length: bytes.length / 4 }, (_, at) =>
          bytes.slice(4 * at, 4 * at + 3).join(),
        );
        const areas = [...Map.groupBy(pixels, String)].filter(([, area]) => area.length >= 20);
        return areas.sort((one, other) => other[1].length - one[1].length).map(([colour]) => colour);
      }, shot);
    };
    const YELLOW = "255,224,138";
    await enter(page, "base lattice\ngoal g: top <= p");
    assert.match(await words(page.locator("figcaption")), /Yellow/);
    assert.deepEqual((await colours()).slice(0, 2), ["255,255,255", YELLOW]);
    await page.emulateMedia({ colorScheme: "dark" });
    const paper = await card(page, "g").evaluate((card) => getComputedStyle(card).backgroundColor);
    await eventually(async () => (await colours()).slice(0, 2), [paper.match(/\d+/g)?.join(), YELLOW]);

    const source = decodeURIComponent((await page.locator("figure img").getAttribute("src")) ?? "");
    const drawn = read("templates/svg/diagram.hbs") + read("templates/svg/panel.hbs");
    const kept = drawn.match(/#[0-9a-f]{6}/g)?.filter((colour) => !source.includes(`="${colour}"]`));
    assert.deepEqual(kept, ["#8c959f"], "only the grey of the order suits both grounds");
    const { bytes } = await downloaded(page, () => press(page, "Save the drawing"));
    assert.doesNotMatch(bytes.toString(), /prefers-color-scheme/);
  }));
