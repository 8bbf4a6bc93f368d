// A countermodel's drawing, in the page's colours.

import { element } from "../dom";

/** For each colour of templates/svg, its like on a dark ground. The key speaks of yellow, so that stays. */
const DARK = `<style>@media (prefers-color-scheme: dark) {
  svg { fill: #e6e4de }
  [fill="#ffffff"] { fill: #1d2026 }
  [stroke="#ffffff"] { stroke: #1d2026 }
  [stroke="#1f2328"] { stroke: #e6e4de }
  [fill="#ffe08a"] + text { fill: #1f2328 }
  [color="#0b62b8"] { color: #8fb6f5 }
  [color="#c2410c"] { color: #ffab80 }
  [color="#0f7b5f"] { color: #7fd3a0 }
}</style>`;

/** As an image, it can run no script. */
export function drawing(svg: string, alt: string): HTMLElement {
  const source: string = encodeURIComponent(svg.replace("</svg>", `${DARK}</svg>`));
  return element("img", { src: `data:image/svg+xml;charset=utf-8,${source}`, alt });
}
