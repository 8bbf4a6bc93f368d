// Takes the README's picture of the page.

import { join } from "node:path";
import { enter, launch, ROOT, textbox } from "./harness.js";

const THEORY = `theory Tour
base boolean

# An axiom gets its first-order condition.
axiom four: ◇◇p ≤ ◇p

# A goal is proved from it, or refuted.
goal dense: a ≺ b ⇒ ∃c. a ≺ c ≺ b
goal transitive: a ≺ b & b ≺ c ⇒ a ≺ c
`;

const site = await launch();
await site.visit(
  async (page) => {
    await enter(page, THEORY);
    await textbox(page).blur();
    await page.screenshot({ path: join(ROOT, "docs/page.png") });
  },
  { viewport: { width: 1280, height: 820 } },
);
await site.close();
