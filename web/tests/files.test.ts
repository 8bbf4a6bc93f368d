// Opening and saving files.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import type { Page } from "playwright-core";
import {
  card,
  choose,
  downloaded,
  draftTitles,
  enter,
  launch,
  press,
  reload,
  shownText,
  showsText,
  slanted,
  textbox,
  words,
} from "./harness.js";

const site = await launch();
after(site.close);

const MINE = "theory Mine # cafe\u0301 𝑝\naxiom größe: ◇p ≤ p";

async function open(page: Page, name: string, buffer: Buffer): Promise<void> {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Open")]);
  await chooser.setFiles({ name, mimeType: "text/plain", buffer });
}

async function savedName(page: Page): Promise<string> {
  return (await downloaded(page, () => press(page, "Save"))).name;
}

function utf32(text: string): Buffer {
  return Buffer.from(Uint32Array.from([...text], (letter) => letter.codePointAt(0) ?? 0).buffer);
}

test("a file in any Unicode encoding opens as it is, and is kept at once", () =>
  site.revisit(async (page) => {
    const encodings = [
      (text: string) => Buffer.from(text),
      (text: string) => Buffer.from(text, "utf16le"),
      (text: string) => Buffer.from(text, "utf16le").swap16(),
      utf32,
      (text: string) => utf32(text).swap32(),
    ];
    for (const encode of encodings) {
      for (const mark of ["", "\ufeff"]) {
        await press(page, "New");
        await open(page, "mine.spd", encode(mark + MINE.replace("\n", "\r\n")));
        await showsText(page, MINE);
        assert.ok((await card(page, "größe").isVisible()) && (await page.locator("#dismiss").isHidden()));
      }
    }
    assert.deepEqual(await draftTitles(page), ["mine.spd"]);
    const { name, bytes } = await downloaded(page, () => press(page, "Save"));
    assert.deepEqual([name, bytes.toString()], ["mine.spd", MINE]);
  }));

test("a file in Windows-1252 is read as the command line reads it, says so, and gets its accents by a click", () =>
  site.revisit(async (page) => {
    const bytes = Buffer.from("theory Old\n# \x93caf\xe9\x94\naxiom gr\xf6\xdfe: dia p <= p", "latin1");
    await open(page, "old.spd", bytes);
    await page
      .locator("#notice")
      .getByText(/old.spd is not UTF-8.*places from line 2 on/)
      .waitFor();
    await page.locator("#problems").getByText("this byte is not UTF-8 text").waitFor();
    assert.match(slanted(["correspond", "-"], bytes).stderr, /this byte is not UTF-8 text/);
    await press(page, "Read it as Windows-1252");
    await showsText(page, "theory Old\n# “café”\naxiom größe: dia p <= p");
    assert.ok(await card(page, "größe").isVisible());
    assert.deepEqual(await draftTitles(page), ["old.spd"]);
  }));

test("a file past the limit is refused, and the theory stays", () =>
  site.revisit(async (page) => {
    await enter(page, MINE);
    await open(page, "<b>huge.spd", Buffer.alloc((8 << 20) + 1, " "));
    await page.locator("#notice.shown").waitFor();
    assert.match(
      await words(page.locator("#notice")),
      /Cannot read <b>huge.spd: it is past the limit of 8 MiB/,
    );
    assert.equal(await shownText(page), MINE);
  }));

test("Save names a theory after its file or its own line, also if it has an error", () =>
  site.visit(async (page) => {
    await enter(page, "# theory Not\ntheory Broken\naxiom: ?");
    assert.equal(await savedName(page), "Broken.spd");
    await choose(page, "Examples", /^Deontic/);
    await enter(page, "axiom: ?");
    assert.equal(await savedName(page), "Theory.spd");

    await open(page, "my notes.txt", Buffer.from(MINE));
    await showsText(page, MINE);
    await page.keyboard.type("? ");
    await reload(page);
    assert.equal(await savedName(page), "my notes.txt");
    await press(page, "New");
    await choose(page, "Drafts", /^my notes/);
    assert.equal(await savedName(page), "my notes.txt");
    await enter(page, "theory Another");
    assert.equal(await savedName(page), "Another.spd");
    await textbox(page).press("ControlOrMeta+z");
    assert.equal(await savedName(page), "my notes.txt");
  }));
