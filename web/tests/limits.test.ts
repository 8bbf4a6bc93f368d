// Deep, huge and slow input, and a library that fails.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import type { Page } from "playwright-core";
import { card, downloaded, enter, launch, paste, press, settled, words } from "./harness.js";

const site = await launch();
after(site.close);

/** On `lattice` only a prover proves this goal, and the search for a countermodel is long. */
const SLOW = `base lattice
operator f(+, +, +, +): diamond
axiom quick: dia p <= p
goal slow: f(a /\\ b, c, d, e) <= f(a, c \\/ g, d \\/ h, e \\/ i) \\/ k`;

async function assertAlive(page: Page): Promise<void> {
  await enter(page, "axiom alive: dia p <= p");
  assert.ok(await card(page, "alive").isVisible());
}

test("past a limit, the refusal is the usual one", () =>
  site.revisit(async (page) => {
    const cases: [text: string, refusal: RegExp][] = [
      [`axiom a: ${"(".repeat(100_000)}p <= p`, /10000 symbols/],
      [`axiom a: ${"dia ".repeat(9000)}p <= p`, /1000 levels/],
      [`axiom a: ${"(".repeat(4900)}p${")".repeat(4900)} <= p`, /1000 levels/],
      [`base heyting axiom a: ${"p -> ".repeat(4900)}p`, /1000 levels/],
      [`condition c: ${"not ".repeat(9900)}true`, /1000 levels/],
      [`${"# a comment, among many\n".repeat(380_000)}axiom a: p <= p`, /8 MiB/],
    ];
    for (const [text, refusal] of cases) {
      await enter(page, text);
      assert.match(await words(page.locator("#problems")), refusal);
    }
    await enter(page, "axiom: ?\n".repeat(5000));
    assert.match(await words(page.locator("#status")), /^100 errors or more/);
    await assertAlive(page);
  }));

test("a deep statement within the limits is answered", () =>
  site.revisit(async (page) => {
    const cases = [
      `axiom a: ${"dia ".repeat(999)}p <= p`,
      `axiom a: dia ${"(".repeat(998)}p${")".repeat(998)} <= p`,
      `base heyting axiom a: q <= ${"p -> ".repeat(400)}box p`,
      `condition a: ${"not ".repeat(998)}a prec a\ngoal: ${"not ".repeat(998)}a prec a`,
    ];
    for (const text of cases) {
      await enter(page, text);
      assert.equal(await words(page.locator("#problems")), "", text.slice(0, 40));
      assert.equal(await card(page, "a").locator(".refused").count(), 0);
    }
    await downloaded(page, () => press(page, "Download proofs"));
  }));

test("what overflows the browser's stack is reported, and the page goes on", () =>
  site.revisit(async (page) => {
    await enter(
      page,
      `condition a: exists ${Array.from({ length: 9000 }, (_, at) => `x${at}`).join(" ")}. a prec a`,
    );
    assert.match(await words(page.locator("#problems")), /too deeply for the browser/);
    await assertAlive(page);
  }));

test("of very many statements, the first thousand are shown", () =>
  site.revisit(async (page) => {
    await enter(page, "axiom: dia p <= p\n".repeat(20_000));
    assert.equal(await page.locator("article").count(), 1000);
    assert.match(await words(page.locator("#statements .rest")), /last 19,000 answers/);
    await assertAlive(page);
  }));

test("slow work is stopped by the button, by Escape and by typing", () =>
  site.revisit(async (page) => {
    await page.getByLabel("Time for each goal").selectOption("60");
    await paste(page, SLOW);
    await card(page, "quick").waitFor();
    await press(page, "Stop");
    assert.match(await words(page.locator("#status")), /^Stopped/);
    assert.equal(await page.locator("article").count(), 1);
    await press(page, "Run again");
    await page.keyboard.press("Escape");
    await press(page, "Run again");
    await page.waitForTimeout(1000);
    assert.equal(await page.locator("#answers").getAttribute("data-state"), "working");
    await assertAlive(page);
  }));

test("a slow export can be cancelled", () =>
  site.revisit(async (page) => {
    await page.getByLabel("also of the goals").check();
    await paste(page, SLOW);
    await press(page, "Download proofs");
    await press(page, "Cancel the export");
    await assertAlive(page);
    await downloaded(page, () => press(page, "Download proofs"));
  }));

test("a fault in the library is reported, and the page goes on", () =>
  site.visit(async (page) => {
    // The library's clock now runs below zero, which it answers with a panic.
    await page.waitForTimeout(500);
    for (const worker of page.workers()) {
      await worker.evaluate(() => {
        performance.now = () => -1;
      });
    }
    await enter(page, "goal: p <= q");
    assert.match(await words(page.locator("#problems")), /internal fault.*panicked/s);
    await assertAlive(page);
  }));

test("once loaded, the page needs no network", () =>
  site.visit(async (page) => {
    await page.context().setOffline(true);
    await paste(page, SLOW);
    await page.waitForTimeout(1000);
    await press(page, "Stop");
    await assertAlive(page);
    await page.keyboard.type(" \\/ q");
    await settled(page);
    await downloaded(page, () => press(page, "Download proofs"));
  }));
