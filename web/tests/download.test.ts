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
  NO_LONG_CHAIN,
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
  test(`the zip of ${[path, ...options].join(" ")} is the command line's folder, byte for byte, and the source`, () =>
    site.revisit(async (page) => {
      await enter(page, read(path));
      await page.getByLabel("also on the space").setChecked(options.includes("--space"));
      await page.getByLabel("also of the goals").setChecked(options.includes("--goals"));
      const download = await downloaded(page, () => press(page, "Download proofs"));
      const zip = unzipSync(download.bytes);
      const source = { [download.name.replace(/zip$/, "spd")]: Buffer.from(read(path)) };
      const files = { ...exported(read(path), options), ...source };
      assert.ok(".slanted-files" in files && "isabelle/ROOT" in files);
      assert.deepEqual(Object.keys(zip).sort(), Object.keys(files).sort());
      for (const [name, bytes] of Object.entries(files))
        assert.ok(zip[name] && bytes.equals(zip[name]), name);
    }));
}

test("an export names all that has no theorem, whatever is ticked", () =>
  site.revisit(async (page) => {
    const refused = ["no1", "no2", "no3", "no4", "no5"];
    const goals = Array.from({ length: 250 }, (_, at) => `g${at}`);
    /** The names under each heading. */
    const listed = async (text: string): Promise<Record<string, string[]>> => {
      await enter(page, text);
      await downloaded(page, () => press(page, "Download proofs"));
      const sections = await page.locator("#notice strong").evaluateAll((headings) =>
        headings.map((heading) => {
          const names = heading.nextElementSibling?.querySelectorAll("li > b");
          return [heading.textContent, [...(names ?? [])].map((name) => name.textContent)];
        }),
      );
      return Object.fromEntries(sections);
    };
    const rules = `base lattice\n${refused.map((name) => `axiom ${name}: box dia p <= dia box p\n`).join("")}axiom yes: dia p <= p\n`;
    assert.deepEqual(await listed(rules + goals.map((name) => `goal ${name}: top <= p`).join("\n")), {
      "No theorem, as the method refuses them:": refused,
      "Goals with no theorem:": goals,
      "No theorem on the space:": ["yes"],
    });
    assert.match(
      await words(page.locator("#notice")),
      /no5, line 6: .*analytic.*“also of the goals” is not ticked/s,
    );

    await page.getByLabel("also on the space").check();
    await page.getByLabel("also of the goals").check();
    assert.deepEqual(
      await listed(`base lattice\naxiom yes: dia p <= p\ngoal no: top <= p\ngoal open: ${NO_LONG_CHAIN}`),
      {
        "Goals with no theorem:": ["open"],
        "No theorem on the space:": ["yes"],
      },
    );
    assert.doesNotMatch(await words(page.locator("#notice")), /not ticked/);
    assert.deepEqual(await listed("axiom yes: dia p <= p\ngoal no: top <= p"), {});
  }));

test("bad input gives no export", () =>
  site.revisit(async (page) => {
    await enter(page, "axiom a: #p ∧ #q <= #q".replaceAll("#", "dia ".repeat(700)));
    await press(page, "Download proofs");
    await page.getByText(/Nothing was exported.*2000 symbols/).waitFor();
  }));

test("the whole page is at most 2 MB compressed", (context) => {
  const size = compressedSize();
  context.diagnostic(`${size} bytes with gzip`);
  assert.ok(size > 100_000 && size <= 2_000_000);
});
