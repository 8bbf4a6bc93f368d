// Deep, huge and slow input, and a library that fails.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { strFromU8, unzipSync } from "fflate";
import type { Page } from "playwright-core";
import {
  card,
  downloaded,
  enter,
  eventually,
  launch,
  NO_LONG_CHAIN,
  paste,
  press,
  row,
  settled,
  textbox,
  words,
} from "./harness.js";

const site = await launch();
after(site.close);

/** The second half keeps this goal from being proved, and the first makes the search for a countermodel long. */
const SLOW = `base lattice
operator f(+, +, +, +): diamond
axiom quick: dia p <= p
goal slow: f(a /\\ b, c, d, e) <= f(a, c \\/ g, d \\/ h, e \\/ i) \\/ k & ${NO_LONG_CHAIN}`;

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

/** Reloads the page with workers that run `script` first. */
async function prepareWorkers(page: Page, script: () => void): Promise<void> {
  await page.addInitScript((script) => {
    window.Blob = class extends Blob {
      constructor(parts: BlobPart[] = [], options?: BlobPropertyBag) {
        super(options?.type?.includes("javascript") ? [`(${script})();`, ...parts] : parts, options);
      }
    };
  }, String(script));
  await page.reload();
}

function badges(page: Page): Promise<string[]> {
  return page.locator("#goals article header").allTextContents();
}

test("slow work is stopped by the button, by Escape and by typing, and each goal says so", () =>
  site.revisit(async (page) => {
    await page.getByLabel("Time for each goal").selectOption("60");
    await paste(page, `${SLOW.replace("goal slow", "goal first: top <= p\ngoal slow")}\ngoal last: top <= q`);
    await eventually(() => badges(page), ["firstrefuted", "slowworking", "lastworking"]);
    await press(page, "Stop");
    assert.match(await words(page.locator("#status")), /^Stopped/);
    assert.deepEqual(await badges(page), ["firstrefuted", "slowstopped", "laststopped"]);
    assert.ok(await card(page, "quick").isVisible());
    await press(page, "Run again");
    await eventually(() => badges(page), ["firstrefuted", "slowworking", "lastworking"]);
    await page.keyboard.press("Escape");
    assert.deepEqual(await badges(page), ["firstrefuted", "slowstopped", "laststopped"]);
    await press(page, "Run again");
    await textbox(page).press("?");
    await settled(page);
    assert.equal(await page.locator(".working, .stopped").count(), 0);
    await assertAlive(page);
  }));

test("a statement and an output are also shown as working, or stopped", () =>
  site.visit(async (page) => {
    await enter(page, "base boolean\nnorms O: out1\naxiom a: p <= p\ngoal g: top O top");
    // No answer ever follows the outline.
    await prepareWorkers(page, () => {
      const post = postMessage;
      self.postMessage = (reply: { kind: string }) => void (reply.kind === "theory" && post(reply));
    });
    const shown = () => page.locator("article").allTextContents();
    await eventually(shown, ["aworking", "outputworking", "gworking"]);
    await press(page, "Stop");
    assert.deepEqual(await shown(), ["astopped", "outputstopped", "gstopped"]);
  }));

test("an earlier verdict is not shown for a goal that is being worked on", () =>
  site.revisit(async (page) => {
    await page.getByLabel("Time for each goal").selectOption("60");
    await enter(page, `theory Mine\n${SLOW.replace(/goal slow: .*/, "goal slow: top <= p")}`);
    await paste(page, `theory Mine\n${SLOW}`);
    await eventually(() => card(page, "slow").locator(".badge:visible").allTextContents(), ["working"]);
  }));

test("a slow export is ended by its button and by Escape", () =>
  site.revisit(async (page) => {
    await page.getByLabel("also of the goals").check();
    await paste(page, SLOW);
    for (const end of [() => press(page, "Cancel the export"), () => page.keyboard.press("Escape")]) {
      await press(page, "Download proofs");
      await page.getByRole("button", { name: "Cancel the export" }).waitFor();
      await end();
      assert.equal(await words(page.locator("#download")), "Download proofs");
    }
    await assertAlive(page);
    const { bytes } = await downloaded(page, () => press(page, "Download proofs"));
    assert.equal(strFromU8(unzipSync(bytes)["Theory.spd"] ?? new Uint8Array()), "axiom alive: dia p <= p");
  }));

test("more time is offered only where time has run out, and while there is more", () =>
  site.visit(async (page) => {
    const more = page.getByRole("button", { name: "Allow more time" });
    await page.getByLabel("Time for each goal").selectOption("10");
    await enter(page, `base lattice\ngoal g: ${NO_LONG_CHAIN}`);
    assert.equal(
      await words(row(card(page, "g"), "next")),
      "run slanted prove with a prover such as E installed",
    );

    await prepareWorkers(page, () => {
      const now = performance.now.bind(performance);
      performance.now = () => now() * 1000;
    });
    await page.getByLabel("Time for each goal").selectOption("2");
    await enter(page, SLOW);
    for (const seconds of ["10", "60"]) {
      await more.click();
      await settled(page);
      assert.equal(await page.getByLabel("Time for each goal").inputValue(), seconds);
    }
    assert.match(await words(row(card(page, "slow"), "next")), /^run slanted prove with a longer --timeout/);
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
