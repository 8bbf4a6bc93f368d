// The size of the page, and for each example the time from a keystroke to the frame with its first answer and its last.

import { compressedSize, launch, settled, words } from "./harness.js";

const KEYSTROKES = 7;

type Times = { first: number; last: number };

/** Runs in the page, and times the next key. A promise that stood alone would be waited for. */
function watch(): { times: Promise<Times> } {
  const pane = document.getElementById("answers") as HTMLElement;
  const times = new Promise<Times>((resolve) => {
    const follow = ({ timeStamp }: Event): void => {
      let first = Number.POSITIVE_INFINITY;
      const frame = (): void => {
        const now: number = performance.now() - timeStamp;
        if (pane.querySelector("article:not(.stale, .stale *)")) first = Math.min(first, now);
        if (pane.dataset.state === "working") requestAnimationFrame(frame);
        else resolve({ first, last: now });
      };
      const observer = new MutationObserver(() => {
        observer.disconnect();
        requestAnimationFrame(frame);
      });
      observer.observe(pane, { attributeFilter: ["data-state"] });
    };
    addEventListener("keydown", follow, { once: true, capture: true });
  });
  return { times };
}

function spread(times: number[]): string {
  const sorted: number[] = times.toSorted((a, b) => a - b).map(Math.round);
  return `${sorted[sorted.length >> 1]} ms (at most ${sorted.at(-1)})`;
}

console.log(`the whole folder, with gzip: ${compressedSize()} bytes`);
const site = await launch();
await site.visit(async (page) => {
  for (const choice of await page.locator("#examples button").all()) {
    await page.locator("#show-examples").click();
    const name: string = await words(choice.locator("strong"));
    await choice.click();
    await settled(page);
    const all: Times[] = [];
    for (let count = 0; count < KEYSTROKES; count++) {
      await page.waitForTimeout(150);
      const watched = await page.evaluateHandle(watch);
      await page.keyboard.press("Space");
      all.push(await watched.evaluate(({ times }) => times));
    }
    console.log(
      `${name}: first ${spread(all.map(({ first }) => first))}, last ${spread(all.map(({ last }) => last))}`,
    );
  }
});
await site.close();
