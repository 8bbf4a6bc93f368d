// Serves the built page from a subfolder on this machine, and opens it in headless Chromium.

import assert from "node:assert/strict";
import { type SpawnSyncReturns, spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, extname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { deflateSync, gzipSync } from "node:zlib";
import {
  type BrowserContext,
  type BrowserContextOptions,
  chromium,
  type Locator,
  type Page,
} from "playwright-core";

export const ROOT: string = fileURLToPath(new URL("../..", import.meta.url));
const DIST: string = join(ROOT, "web/dist");
/** Only a failing test waits this long. */
export const PATIENCE_MS = 60_000;
const FOLDER = "/some/folder/";
/** As on a host that knows nothing of WebAssembly. */
const TYPES: Record<string, string> = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** The fields of the command line's JSON that the tests compare. */
export interface Item {
  status: string;
  axioms: string[];
  conditions: string[];
  simplified?: string[];
  space: string[];
}

export interface Visit extends BrowserContextOptions {
  fragment?: string;
  prepare?(context: BrowserContext): Promise<unknown>;
}

export interface Site {
  address: string;
  /** Runs `use` on the page, in a new profile. It must log no error and ask no other host. */
  visit(use: (page: Page) => Promise<unknown>, options?: Visit): Promise<void>;
  /** The same on an emptied page that earlier tests have used, which spares its loading. */
  revisit(use: (page: Page) => Promise<unknown>): Promise<void>;
  close(): Promise<void>;
}

interface Watched {
  page: Page;
  faults: string[];
}

export interface Download {
  name: string;
  bytes: Buffer;
}

/** A goal on `lattice` that the built-in methods leave open at once: its least countermodel has nine elements. */
export const NO_LONG_CHAIN = `not (${[1, 2, 3, 4, 5, 6, 7, 8].map((i) => `a${i} <= a${i + 1} & a${i} != a${i + 1}`).join(" & ")})`;

export function read(path: string): string {
  return readFileSync(join(ROOT, path), "utf8");
}

export function contents(folder: string): Record<string, Buffer> {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) =>
    statSync(join(folder, path)).isFile(),
  );
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(folder, path))]));
}

/** Of the whole built folder, each file with gzip. */
export function compressedSize(): number {
  return Object.values(contents(DIST)).reduce((sum, bytes) => sum + gzipSync(bytes).length, 0);
}

/** Runs the command line on `text`. */
export function slanted(args: string[], text: string | Buffer = ""): SpawnSyncReturns<string> {
  const binary = process.env.SLANTED ?? join(ROOT, "target/debug/slanted");
  const run = spawnSync(binary, args, { input: text, encoding: "utf8", maxBuffer: 1 << 28 });
  assert.ifError(run.error);
  return run;
}

export function items(args: string[], text = ""): Item[] {
  return JSON.parse(slanted([...args, "--format", "json"], text).stdout).items;
}

/** The program that the `variable` of the environment names, or else the first of `names` on PATH. */
export function findBrowser(variable: string, names: string[]): string {
  const paths = names.flatMap((name) =>
    (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)),
  );
  return (
    process.env[variable] ??
    paths.find(existsSync) ??
    assert.fail(`put ${names[0]} on PATH, or set ${variable}`)
  );
}

export async function serve(): Promise<{ address: string; server: Server }> {
  const server = createServer(({ url = "/" }, response) => {
    const { pathname } = new URL(url, "http://127.0.0.1");
    const path = join(DIST, pathname.slice(FOLDER.length) || "index.html");
    if (!pathname.startsWith(FOLDER) || !existsSync(path)) return response.writeHead(404).end();
    response.writeHead(200, { "content-type": TYPES[extname(path)] ?? "application/octet-stream" });
    response.end(readFileSync(path));
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return { address: `http://127.0.0.1:${(server.address() as AddressInfo).port}${FOLDER}`, server };
}

export async function launch(): Promise<Site> {
  const browser = await chromium.launch({
    executablePath: findBrowser("CHROMIUM", [
      "chromium-headless-shell",
      "chromium",
      "chromium-browser",
      "google-chrome",
    ]),
    args: ["--disable-gpu", "--disable-quic"],
  });
  const { address, server } = await serve();
  const open = async ({ fragment = "", prepare, ...options }: Visit = {}): Promise<Watched> => {
    const permissions: string[] = ["clipboard-read", "clipboard-write"];
    const context: BrowserContext = await browser.newContext({
      viewport: { width: 1280, height: 800 },
      permissions,
      ...options,
    });
    const faults: string[] = [];
    context.setDefaultTimeout(PATIENCE_MS);
    context.on("weberror", (error) => faults.push(String(error.error().stack)));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("request", (request) => {
      const url: string = request.url();
      if (![address, "blob:", "data:"].some((start) => url.startsWith(start))) faults.push(url);
    });
    await prepare?.(context);
    return { page: await newTab(context, address + fragment), faults };
  };
  let kept: Watched | undefined;
  return {
    address,
    async visit(use, options) {
      const { page, faults } = await open(options);
      try {
        await use(page);
      } finally {
        await page.context().close();
        assert.deepEqual(faults, []);
      }
    },
    async revisit(use) {
      kept ??= await open();
      await kept.page.evaluate(empty);
      try {
        await use(kept.page);
      } finally {
        assert.deepEqual(kept.faults.splice(0), []);
      }
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}

/** Runs in the page, and undoes what a test can have chosen. */
function empty(): void {
  for (const button of document.querySelectorAll<HTMLElement>(".close, #new")) button.click();
  for (const box of document.querySelectorAll<HTMLInputElement>("input:checked")) box.click();
  for (const choice of document.querySelectorAll("select")) choice.selectedIndex = 0;
  localStorage.clear();
}

export async function newTab(context: BrowserContext, address: string): Promise<Page> {
  const page: Page = await context.newPage();
  await page.goto(address);
  await page.locator("#show-catalog:enabled").waitFor();
  await settled(page);
  return page;
}

export async function reload(page: Page): Promise<void> {
  await page.reload();
  await settled(page);
}

export function linkTo(text: string | Buffer): string {
  return `#z=${deflateSync(text).toString("base64url")}`;
}

export function textbox(page: Page, name = "Theory"): Locator {
  return page.getByRole("textbox", { name, exact: true });
}

/** Waits for the answers, and for the frame that marks the errors. */
export async function settled(page: Page): Promise<void> {
  await page.locator("#answers:is([data-state=done], [data-state=failed])").waitFor();
  await page.evaluate(() => new Promise(requestAnimationFrame));
}

/** Pastes `text` over the theory. */
export async function paste(page: Page, text: string): Promise<void> {
  await textbox(page).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await pasteAtCaret(page, text);
}

export async function pasteAtCaret(page: Page, text: string): Promise<void> {
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.activeElement?.dispatchEvent(
      new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
    );
  }, text);
}

export async function enter(page: Page, text: string): Promise<void> {
  await paste(page, text);
  await settled(page);
}

/** The theory or a field, if it is short enough for the editor to show all of it. */
export function shownText(page: Page, name = "Theory"): Promise<string> {
  return page.locator(`.cm-content[aria-label="${name}"]`).evaluate((content) => {
    const lines = [...content.querySelectorAll(".cm-line:not(:has(.cm-placeholder))")];
    return lines.map((line) => line.textContent).join("\n");
  });
}

/** Waits until `read` gives `expected`, for what the page does in its own time. */
export async function eventually<T>(read: () => Promise<T>, expected: T): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  while (!isDeepStrictEqual(await read(), expected) && Date.now() < deadline) await setTimeout(20);
  assert.deepEqual(await read(), expected);
}

export async function showsText(page: Page, text: string): Promise<void> {
  await eventually(() => shownText(page), text);
  await settled(page);
}

/** The titles in the list of drafts. */
export async function draftTitles(page: Page): Promise<string[]> {
  await press(page, "Drafts");
  const titles = await page.locator("#drafts strong").allTextContents();
  await press(page.getByRole("dialog"), "Close");
  return titles;
}

/** Opens an entry of the dialog `Examples` or `Drafts`. */
export async function choose(page: Page, dialog: string, name: RegExp): Promise<void> {
  await press(page, dialog);
  await page.getByRole("dialog").locator(".choice").filter({ hasText: name }).click();
  await settled(page);
}

export function card(page: Page, name: string): Locator {
  return page.locator("article", { has: page.getByRole("heading", { name, exact: true }) });
}

export function row(place: Locator, label: string): Locator {
  return place.locator(`dt:text-is("${label}") + dd`);
}

export async function words(place: Locator): Promise<string> {
  return (await place.textContent()) ?? "";
}

export function formulas(place: Locator): Promise<string[]> {
  return place.locator(".formula").allTextContents();
}

export function press(place: Page | Locator, name: string): Promise<void> {
  return place.getByRole("button", { name, exact: true }).click();
}

export async function downloaded(page: Page, act: () => Promise<void>): Promise<Download> {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

export function clipboard(page: Page): Promise<string> {
  return page.evaluate(() => navigator.clipboard.readText());
}
