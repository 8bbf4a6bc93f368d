// Completions and mends: the page changes a text only as it is asked to.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import type { Page } from "playwright-core";
import {
  card,
  choose,
  enter,
  formulas,
  launch,
  pasteAtCaret,
  press,
  read,
  row,
  settled,
  shownText,
  textbox,
  words,
} from "./harness.js";

const site = await launch();
after(site.close);

function list(page: Page) {
  return page.locator(".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)");
}

test("Enter starts a line, unless a completion was asked for", () =>
  site.revisit(async (page) => {
    const cases: [typed: string, isListed: boolean][] = [
      ["goal: a <= a/\\b", false],
      ["goal: a <= a/\\top", false],
      ["goal: a <= a\\/b", false],
      ["goal: q <=\np", true],
      ["goal: q <=\na", true],
      ["base b", true],
      ["use S", true],
      ["goal: a \\b", true],
      ["# see \\Box", true],
      ["goal: \\left", false],
      ["goal: a \\in", false],
    ];
    for (const [typed, isListed] of cases) {
      for (const waits of new Set([false, isListed])) {
        await page.locator("#new").dispatchEvent("click");
        await page.keyboard.type(typed);
        if (waits) await list(page).waitFor();
        await page.keyboard.press("Enter");
        assert.equal(await shownText(page), `${typed}\n`);
      }
    }
    await enter(page, "goal: p \\leq \\top");
    await page.keyboard.press("Enter");
    assert.equal(await shownText(page), "goal: p \\leq \\top\n");
  }));

test("Tab, an arrow or Ctrl-Space asks for a completion, and Escape declines one", () =>
  site.revisit(async (page) => {
    const cases: [typed: string, keys: string[], text: string][] = [
      ["con", ["Tab"], "constants "],
      ["con", ["ArrowDown", "ArrowDown", "Enter"], "condition "],
      ["a/\\\\loz", ["Tab"], "a/\\◇"],
      ["\\top", ["Escape", "Enter"], "\\top\n"],
    ];
    for (const [typed, keys, text] of cases) {
      await press(page, "New");
      await page.keyboard.type(typed);
      await list(page).waitFor();
      for (const key of keys) await page.keyboard.press(key);
      assert.equal(await shownText(page), text);
    }
    await enter(page, "base boo");
    await page.keyboard.press("Control+Space");
    await list(page).waitFor();
    await page.keyboard.press("Enter");
    assert.equal(await shownText(page), "base boolean");
  }));

test("each command of the parser completes to the parser's symbol, or stays", () =>
  site.revisit(async (page) => {
    const [accepted, refused = ""] = read("src/syntax/latex.rs").split("// These are errors");
    const table = (source = "") =>
      [...source.matchAll(/\("([a-zA-Z ]+)", '(.)'\)/gu)].flatMap(([, names = "", symbol = ""]) =>
        names.split(" ").map((name) => [`\\${name}`, symbol]),
      );
    const symbols = Object.fromEntries([...table(accepted), ["\\dia", "◇"], ["\\phi", "ϕ"], ["\\pi", "π"]]);
    assert.deepEqual([symbols["\\lozenge"], symbols["\\ge"], symbols["\\ll"]], ["◇", "≥", "≺"]);
    const staying = table(refused).map(([command]) => command);
    assert.ok(staying.includes("\\in"));
    for (const command of [...Object.keys(symbols), ...staying]) {
      await page.keyboard.insertText(command ?? "");
      await page.keyboard.press("Enter");
    }
    assert.equal(await shownText(page), `${Object.values(symbols).join("")}${staying.join("\n")}\n`);
  }));

test("the question's fields take a backslash as the editor does", () =>
  site.revisit(async (page) => {
    await choose(page, "Examples", /^Chisholm/);
    for (const name of ["given", "ask", "constraint"]) {
      await textbox(page, name).press("ControlOrMeta+a");
      await page.keyboard.type("\\neg\nhelp/\\tell\n \\lo");
      await list(page).waitFor();
      await page.keyboard.press("Tab");
      await pasteAtCaret(page, "\nhelp");
      assert.equal(await shownText(page, name), "¬help/\\tell ∨ help");
    }
    await settled(page);
    assert.deepEqual(await formulas(row(page.locator("#output"), "given")), ["(¬help ∧ tell) ∨ help"]);
  }));

async function mend(page: Page, ...labels: string[]): Promise<void> {
  for (const label of labels) {
    await press(page.locator("#problems"), label);
    await settled(page);
  }
  assert.equal(await words(page.locator("#problems")), "");
}

test("a pasted formula leads to its answer by clicks alone", () =>
  site.revisit(async (page) => {
    const tour = read("web/src/tour.spd");
    const cases: [before: string, clicks: string[], after: string][] = [
      ["", ["axiom", "base boolean"], "base boolean\n"],
      ["# café ◇\n", ["axiom", "base boolean"], "# café ◇\nbase boolean\n"],
      ["base boolean\n", ["axiom"], "base boolean\n"],
      ["base heyting # 𝑝\n", ["axiom", "base boolean"], "base boolean # 𝑝\n"],
      ["theory Mine\nuse S5\n", ["axiom", "base boolean"], "theory Mine\nbase boolean\nuse S5\n"],
      [tour, ["axiom"], tour],
    ];
    for (const [before, clicks, after] of cases) {
      await press(page, "New");
      await pasteAtCaret(page, before);
      await pasteAtCaret(page, "□p → □□p");
      await mend(page, ...clicks);
      assert.equal(await shownText(page), `${after}axiom: □p → □□p`);
      assert.equal(
        await words(row(page.locator("#statements article").last(), "property")),
        "R[prec] is transitive",
      );
    }
  }));

test("Use in the catalogue leads to the entry's answer by clicks alone", () =>
  site.revisit(async (page) => {
    for (const [text, name] of [
      ["", "4"],
      ["base lattice\naxiom: dia p <= p", "Con"],
    ] as const) {
      await press(page, "New");
      await pasteAtCaret(page, text);
      await press(page, "Catalogue");
      await press(page, `Use ${name}`);
      await mend(page, "base boolean");
      assert.ok(await card(page, name).isVisible());
    }
  }));

test("a misspelling and a missing declaration have their buttons, which look like buttons and act once", () =>
  site.revisit(async (page) => {
    await enter(page, "base bolean\nassume: park prec pay");
    const look = await page.locator(".mends button").evaluate((button) => {
      const { borderTopWidth, borderTopColor, backgroundColor, color } = getComputedStyle(button);
      const ground = getComputedStyle(button.closest("li") as Element).backgroundColor;
      return [
        borderTopWidth,
        borderTopColor === color,
        backgroundColor !== ground && !backgroundColor.startsWith("rgba"),
      ];
    });
    assert.deepEqual(look, ["1px", true, true]);
    await mend(page, "boolean", "constants park pay");
    assert.equal(await shownText(page), "base boolean\nconstants park pay\nassume: park prec pay");

    await enter(page, "◇p ≤ p");
    await page.getByRole("button", { name: "goal", exact: true }).evaluate((button: HTMLElement) => {
      button.click();
      button.click();
    });
    assert.equal(await shownText(page), "goal: ◇p ≤ p");
  }));
