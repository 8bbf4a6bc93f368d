// A short way through the page in Firefox, over WebDriver BiDi: Playwright drives only a Firefox of its own.

import assert from "node:assert/strict";
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { unzipSync } from "fflate";
import puppeteer from "puppeteer-core";
import { eventually, findBrowser, linkTo, PATIENCE_MS, serve } from "./harness.js";

test("in Firefox a theory is typed, mended, answered, kept, linked, exported and opened", async (context) => {
  const folder = mkdtempSync(join(tmpdir(), "slanted-"));
  const { address, server } = await serve();
  context.after(() => {
    server.close();
    rmSync(folder, { recursive: true });
  });
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: findBrowser("FIREFOX", ["firefox-esr", "firefox"]),
    timeout: PATIENCE_MS,
    extraPrefsFirefox: { "browser.download.folderList": 2, "browser.download.dir": folder },
  });
  try {
    context.diagnostic(await browser.version());
    const page = await browser.newPage();
    const faults: unknown[] = [];
    page.on("pageerror", (error) => faults.push(error));
    page.setDefaultTimeout(PATIENCE_MS);
    const texts = (selector: string) => page.$$eval(selector, (all) => all.map((one) => one.textContent));
    const shows = (selector: string, ...expected: string[]) => eventually(() => texts(selector), expected);
    const LINES = "#editor .cm-line";

    await page.goto(address);
    await shows(".badge", "proved", "refuted");
    await page.waitForSelector("#show-catalog:enabled");
    await page.click("#new");
    await page.keyboard.type("\\Box\np -> [][]p");
    for (const label of ["axiom", "base boolean"]) {
      await page.waitForSelector("#answers[data-state=failed]");
      await page.evaluate(() => new Promise(requestAnimationFrame));
      assert.equal((await texts(".mends button"))[0], label);
      await page.click(".mends button");
    }
    const mine = ["base boolean", "axiom: □p -> [][]p"];
    await shows(LINES, ...mine);
    await shows("#statements strong", "transitive");

    await page.click("#download");
    const zip = join(folder, "Theory.zip");
    await eventually(async () => existsSync(zip) && statSync(zip).size > 0, true);
    assert.equal(Buffer.from(unzipSync(readFileSync(zip))["Theory.spd"] ?? []).toString(), mine.join("\n"));

    await page.evaluate((fragment) => location.assign(fragment), linkTo("theory Linked"));
    await shows(LINES, "theory Linked");
    await page.evaluate(() => history.back());
    await shows(LINES, ...mine);
    await page.click("#share");
    await eventually(async () => (await texts("#notice-text"))[0]?.startsWith("Link copied"), true);
    await page.reload();
    await shows(LINES, ...mine);

    const file = join(folder, "wide.spd");
    writeFileSync(file, "\ufefftheory Größe", "utf16le");
    await (await page.$("input#file"))?.uploadFile(file);
    await shows(LINES, "theory Größe");
    await page.click("#show-drafts");
    await shows("#drafts strong", "wide.spd", "Untitled");
    assert.deepEqual(faults, []);
  } finally {
    await browser.close();
  }
});
