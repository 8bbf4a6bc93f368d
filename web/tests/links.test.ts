// Links, and the tab's history.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import type { Page } from "playwright-core";
import {
  card,
  choose,
  clipboard,
  draftTitles,
  enter,
  launch,
  linkTo,
  newTab,
  press,
  reload,
  shownText,
  showsText,
  textbox,
  words,
} from "./harness.js";

const site = await launch();
after(site.close);

const MINE = "theory Mine # 100% & más + 𝑝\naxiom größe: ◇p ≤ p";

async function copyLink(page: Page): Promise<string> {
  await press(page, "Copy link");
  await page.getByText("Link copied").waitFor();
  return clipboard(page);
}

test("a link opens the same theory for someone else", async () => {
  let link = "";
  await site.visit(async (page) => {
    await enter(page, MINE);
    link = await copyLink(page);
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
    await press(page, "Drafts");
    assert.ok((await words(page.locator("#drafts"))).includes(markup));
    assert.equal(await page.locator("#planted").count(), 0);
    assert.equal(await page.title(), "slanted");
  };
  return site.visit(use, { fragment: linkTo(text) });
});

test("a link that is cut anywhere is said not to be shown", () =>
  site.visit(async (page) => {
    await enter(page, MINE);
    const whole = `#given=a&ask=b&${linkTo("goal: p").slice(1)}`;
    const warning = (tab: Page) => tab.getByText(/cut short\. The text shown is not the link's/);
    for (let length = 1; length < whole.length; length++) {
      await page.goto(site.address + whole.slice(0, length));
      await warning(page).waitFor();
      await page.locator("#dismiss").dispatchEvent("click");
    }
    const other = await newTab(page.context(), `${site.address}#given=a&as`);
    assert.ok(await warning(other).isVisible());
    await other.goto(site.address + whole);
    await showsText(other, "goal: p");
    assert.ok(await warning(other).isHidden());
  }));

test("Back and Forward show what each step showed, with its edits", () =>
  site.visit(async (page) => {
    const tour = await shownText(page);
    await page.goto(site.address + linkTo("theory First"));
    await showsText(page, "theory First");
    await page.goto(site.address + linkTo("theory Second"));
    await showsText(page, "theory Second");
    await textbox(page).press("End");
    await page.keyboard.type(" # edited");
    assert.equal(page.url(), site.address);
    await choose(page, "Examples", /^Chisholm/);
    const chisholm = await shownText(page);
    await press(page, "New");
    await page.keyboard.type("theory Last");

    const steps = [tour, "theory First", "theory Second # edited", chisholm, "theory Last"];
    for (const text of steps.toReversed().slice(1)) {
      await page.goBack();
      await showsText(page, text);
      assert.equal(await shownText(page, "given"), text === chisholm ? "~help" : "");
    }
    await reload(page);
    await showsText(page, tour);
    for (const text of steps.slice(1)) {
      await page.goForward();
      await showsText(page, text);
      assert.equal(page.url().includes("#"), text === "theory First");
    }
    assert.deepEqual(await draftTitles(page), ["Last", "Second"]);
  }));

test("to copy a link, reload and edit makes no second draft", () =>
  site.visit(async (page) => {
    await enter(page, MINE);
    for (const round of [1, 2, 3]) {
      const link = await copyLink(page);
      if (round === 3) await page.goto("about:blank").then(() => page.goto(link));
      await reload(page);
      await textbox(page).press("ControlOrMeta+End");
      await page.keyboard.type(` # ${round}`);
    }
    assert.deepEqual(await draftTitles(page), ["Mine"]);
    await reload(page);
    assert.equal(await shownText(page), `${MINE} # 1 # 2 # 3`);
  }));

test("a link is copied where the clipboard is open only during the click, as in WebKit", () => {
  const restrict = () => {
    if (!isSecureContext) return;
    for (const method of ["write", "writeText"] as const) {
      const plain = navigator.clipboard[method].bind(navigator.clipboard) as (data: unknown) => Promise<void>;
      navigator.clipboard[method] = (data: unknown) =>
        window.event?.type === "click"
          ? plain(data)
          : Promise.reject(new DOMException("", "NotAllowedError"));
    }
  };
  const use = async (page: Page): Promise<void> => {
    await enter(page, MINE);
    const other = await newTab(page.context(), await copyLink(page));
    assert.match(other.url(), /#z=/);
    assert.equal(await shownText(other), MINE);
  };
  return site.visit(use, { prepare: (context) => context.addInitScript(restrict) });
});

test("with no clipboard, the link is shown for copying", () =>
  site.visit(async (page) => {
    await page.evaluate(() => Object.defineProperty(navigator, "clipboard", { value: undefined }));
    await press(page, "Copy link");
    assert.equal(await textbox(page, "To copy").inputValue(), await page.evaluate(() => location.href));
    assert.match(page.url(), /#z=/);
  }));
