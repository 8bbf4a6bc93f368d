// Links, drafts and files.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { deflateSync } from "node:zlib";
import type { Page } from "playwright-core";
import { card, clipboard, downloaded, enter, launch, press, settled, shownText, words } from "./harness.js";

const site = await launch();
after(site.close);

const MINE = "theory Mine # 100% & más + 𝑝\naxiom größe: ◇p ≤ p";

function linkTo(text: string | Buffer): string {
  return `#z=${deflateSync(text).toString("base64url")}`;
}

async function reload(page: Page): Promise<void> {
  await page.reload();
  await settled(page);
}

test("a link opens the same theory for someone else", async () => {
  let link = "";
  await site.visit(async (page) => {
    await enter(page, MINE);
    await press(page, "Copy link");
    await page.getByText("Link copied").waitFor();
    link = await clipboard(page);
  });
  assert.match(link.replace(site.address, ""), /^#z=[\w-]+$/);
  const check = async (page: Page): Promise<void> => {
    assert.equal(await shownText(page), MINE);
    assert.ok(await card(page, "größe").isVisible());
  };
  for (const fragment of [new URL(link).hash, `#theory=${encodeURIComponent(MINE)}`]) {
    await site.visit(check, { fragment });
  }
});

test("a broken or swollen link is refused", async () => {
  const cases: [fragment: string, cause: RegExp][] = [
    [linkTo(MINE).slice(0, -3), /cut short/],
    ["#z=%%%", /damaged/],
    ["#z=", /damaged/],
    [linkTo(Buffer.alloc(50 << 20, " ")), /past the limit of 8 MiB/],
  ];
  await site.visit(async (page) => {
    for (const [fragment, cause] of cases) {
      await page.goto(site.address + fragment);
      await page.locator("#notice").getByText(cause).waitFor();
      await press(page.locator("#notice"), "Close");
    }
  });
});

test("markup in a link, a draft or an error stays text", () => {
  const markup = '<img id="planted" src=x onerror="document.title=1"></script></pre>';
  const text = `theory <b>\n# ${markup}\naxiom a: \\text{${markup}} <= p\nuse ${markup}`;
  const use = async (page: Page): Promise<void> => {
    assert.equal(await shownText(page), text);
    assert.ok(await page.locator("#problems li").count());
    await page.locator(".cm-lintRange-error").first().hover();
    await page.locator(".cm-tooltip").waitFor();
    await page.getByRole("textbox", { name: "Theory" }).pressSequentially(" ");
    await press(page, "Examples");
    assert.ok((await words(page.locator("#drafts"))).includes(markup));
    assert.equal(await page.locator("#planted").count(), 0);
    assert.equal(await page.title(), "slanted");
  };
  return site.visit(use, { fragment: linkTo(text) });
});

test("a draft survives a reload, a link, an example and another tab", () =>
  site.visit(async (page) => {
    await enter(page, MINE);
    await reload(page);
    assert.equal(await shownText(page), MINE);

    const other = await page.context().newPage();
    await other.goto(site.address);
    await settled(other);
    assert.equal(await shownText(other), MINE);
    await other.goto(site.address + linkTo("theory Linked\naxiom linked: p <= p"));
    await card(other, "linked").waitFor();
    await enter(other, "theory Edited");
    await reload(other);
    assert.equal(await shownText(other), "theory Edited");

    await reload(page);
    assert.equal(await shownText(page), MINE);
    await press(page, "Examples");
    await page.getByRole("button", { name: /^Deontic/ }).click();
    await reload(page);
    assert.match(await shownText(page), /theory Deontic/);
    await press(page, "Examples");
    assert.deepEqual(await page.locator("#drafts strong").allTextContents(), ["Edited", "Mine"]);
    await page.getByRole("button", { name: /^Delete the draft Edited/ }).click();
    await page.locator("#drafts .choice").click();
    assert.equal(await shownText(page), MINE);
  }));

test("without storage the page works, and says that it keeps no draft", () => {
  const refuse = () => {
    Storage.prototype.getItem = () => "[null";
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  };
  const use = async (page: Page): Promise<void> => {
    await enter(page, MINE);
    assert.ok((await page.locator("#unsaved").isVisible()) && (await card(page, "größe").isVisible()));
  };
  return site.visit(use, { prepare: (context) => context.addInitScript(refuse) });
});

test("a file is opened and saved", () =>
  site.visit(async (page) => {
    const buffer = Buffer.from(`\ufeff${MINE.replace("\n", "\r\n")}`, "utf16le");
    await page.locator("#file").setInputFiles({ name: "mine.spd", mimeType: "text/plain", buffer });
    await card(page, "größe").waitFor();
    const { name, bytes } = await downloaded(page, () => press(page, "Save"));
    assert.deepEqual([name, bytes.toString()], ["Mine.spd", MINE]);
  }));
