// Serves the built page from a subfolder on this machine, and opens it in headless Chromium.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const DIST = join(ROOT, "web/dist");
const FOLDER = "/some/folder/";
/** As on a host that knows nothing of WebAssembly. */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

export function read(path) {
  return readFileSync(join(ROOT, path), "utf8");
}

/** Runs the command line on `text`. */
export function slanted(args, text = "") {
  const binary = process.env.SLANTED ?? join(ROOT, "target/debug/slanted");
  const run = spawnSync(binary, args, { input: text, encoding: "utf8", maxBuffer: 1 << 28 });
  assert.ifError(run.error);
  return run;
}

export function items(args, text) {
  return JSON.parse(slanted([...args, "--format", "json"], text).stdout).items;
}

function findChromium() {
  const names = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];
  const paths = names.flatMap((name) =>
    process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
  );
  return (
    process.env.CHROMIUM ?? paths.find(existsSync) ?? assert.fail("put Chromium on PATH, or set CHROMIUM")
  );
}

export async function launch() {
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ["--disable-gpu", "--disable-quic"],
  });
  const server = createServer(({ url }, response) => {
    const { pathname } = new URL(url, "http://127.0.0.1");
    const path = join(DIST, pathname.slice(FOLDER.length) || "index.html");
    if (!pathname.startsWith(FOLDER) || !existsSync(path)) return response.writeHead(404).end();
    response.writeHead(200, { "content-type": TYPES[extname(path)] ?? "application/octet-stream" });
    response.end(readFileSync(path));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const address = `http://127.0.0.1:${server.address().port}${FOLDER}`;
  return {
    address,
    /** Runs `use` on the page, in a new profile. It must log no error and ask no other host. */
    async visit(use, { fragment = "", prepare, ...options } = {}) {
      const permissions = ["clipboard-read", "clipboard-write"];
      const context = await browser.newContext({
        viewport: { width: 1280, height: 800 },
        permissions,
        ...options,
      });
      const faults = [];
      context.setDefaultTimeout(60_000);
      context.on("weberror", (error) => faults.push(error.error().stack));
      context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      context.on("request", (request) => {
        const url = request.url();
        if (![address, "blob:", "data:"].some((start) => url.startsWith(start))) faults.push(url);
      });
      try {
        await prepare?.(context);
        const page = await context.newPage();
        await page.goto(address + fragment);
        await settled(page);
        await use(page);
      } finally {
        await context.close();
        assert.deepEqual(faults, []);
      }
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}

/** Waits for the answers, and for the frame that marks the errors. */
export async function settled(page) {
  await page.locator("#answers:is([data-state=done], [data-state=failed])").waitFor();
  await page.evaluate(() => new Promise(requestAnimationFrame));
}

/** Pastes `text` over the theory. */
export async function paste(page, text) {
  await page.getByRole("textbox", { name: "Theory" }).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.activeElement.dispatchEvent(
      new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
    );
  }, text);
}

export async function enter(page, text) {
  await paste(page, text);
  await settled(page);
}

/** The theory, if it is short enough for the editor to show all of it. */
export async function shownText(page) {
  return (await page.locator(".cm-line").allTextContents()).join("\n");
}

export function card(page, name) {
  return page.locator("article", { has: page.getByRole("heading", { name, exact: true }) });
}

export function row(place, label) {
  return place.locator(`dt:text-is("${label}") + dd`);
}

export function formulas(place) {
  return place.locator(".formula").allTextContents();
}

export function press(place, name) {
  return place.getByRole("button", { name, exact: true }).click();
}

export async function downloaded(page, act) {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

export function clipboard(page) {
  return page.evaluate(() => navigator.clipboard.readText());
}
