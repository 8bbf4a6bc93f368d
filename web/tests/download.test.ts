// What is downloaded: the page itself, and the exports.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { unzipSync } from "fflate";
import {
  compressedSize,
  contents,
  downloaded,
  enter,
  launch,
  press,
  read,
  slanted,
  words,
} from "./harness.js";

const site = await launch();
after(site.close);

function exported(text: string, options: string[]): Record<string, Buffer> {
  const folder = mkdtempSync(join(tmpdir(), "slanted-"));
  slanted(["export", "-", "--out", folder, ...options], text);
  const files = contents(folder);
  rmSync(folder, { recursive: true });
  return files;
}

const CASES: [path: string, options: string[]][] = [
  ["examples/deontic.spd", []],
  ["examples/axioms.spd", ["--space"]],
  ["tests/cases/awkward_names.spd", []],
  ["tests/cases/goals/ordered.spd", ["--goals"]],
  ["tests/cases/goals/regions.spd", ["--space", "--goals"]],
  ["examples/cottage.spd", ["--goals"]],
];

for (const [path, options] of CASES) {
  test(`the zip of ${[path, ...options].join(" ")} is the command line's folder, byte for byte`, () =>
    site.revisit(async (page) => {
      await enter(page, read(path));
      await page.getByLabel("also on the space").setChecked(options.includes("--space"));
      await page.getByLabel("also of the goals").setChecked(options.includes("--goals"));
      const zip = unzipSync((await downloaded(page, () => press(page, "Download proofs"))).bytes);
      const files = exported(read(path), options);
      assert.ok(".slanted-files" in files && "isabelle/ROOT" in files);
      assert.deepEqual(Object.keys(zip).sort(), Object.keys(files).sort());
      for (const [name, bytes] of Object.entries(files))
        assert.ok(zip[name] && bytes.equals(zip[name]), name);
    }));
}

test("an export says what it leaves out, and bad input gives none", () =>
  site.revisit(async (page) => {
    await enter(page, "theory Mine\naxiom no: box dia p <= dia box p");
    assert.equal((await downloaded(page, () => press(page, "Download proofs"))).name, "Mine.zip");
    assert.match(await words(page.locator("#notice")), /Line 2: .*analytic/);
    await enter(page, "axiom a: #p ∧ #q <= #q".replaceAll("#", "dia ".repeat(700)));
    await press(page, "Download proofs");
    await page.getByText(/Nothing was exported.*2000 symbols/).waitFor();
  }));

test("the whole page is at most 1.5 MB compressed", (context) => {
  const size = compressedSize();
  context.diagnostic(`${size} bytes with gzip`);
  assert.ok(size > 100_000 && size <= 1_500_000);
});
