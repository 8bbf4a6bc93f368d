// For each example: the time from a keystroke to the frame with its first answer, and with its last.

import { launch, settled } from "./tests/harness.js";

const KEYSTROKES = 11;

/** Resolves, in the page, with the two times for the next key. */
function watch() {
  const pane = document.getElementById("answers");
  window.times = new Promise((resolve) => {
    const follow = ({ timeStamp }) => {
      let first;
      const frame = () => {
        const now = performance.now() - timeStamp;
        if (pane.querySelector("article:not(.stale)")) first ??= now;
        if (pane.dataset.state === "working") requestAnimationFrame(frame);
        else resolve([first, now]);
      };
      const observer = new MutationObserver(() => {
        observer.disconnect();
        requestAnimationFrame(frame);
      });
      observer.observe(pane, { attributeFilter: ["data-state"] });
    };
    addEventListener("keydown", follow, { once: true, capture: true });
  });
}

function spread(times) {
  const sorted = times.toSorted((a, b) => a - b).map(Math.round);
  return `${sorted[sorted.length >> 1]} ms (at most ${sorted.at(-1)})`;
}

const site = await launch();
await site.visit(async (page) => {
  for (const choice of await page.locator("#examples button").all()) {
    await page.locator("#show-shelf").click();
    const name = await choice.locator("strong").textContent();
    await choice.click();
    await settled(page);
    const times = [];
    for (let count = 0; count < KEYSTROKES; count++) {
      await page.waitForTimeout(150);
      await page.evaluate(watch);
      await page.keyboard.press("Space");
      times.push(await page.evaluate(() => window.times));
    }
    console.log(
      `${name}: first ${spread(times.map(([first]) => first))}, all ${spread(times.map(([, all]) => all))}`,
    );
  }
});
await site.close();
