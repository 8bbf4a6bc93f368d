// Each kind of answer, against the command line's.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import type { Page } from "playwright-core";
import {
  card,
  choose,
  clipboard,
  downloaded,
  enter,
  formulas,
  items,
  launch,
  NO_LONG_CHAIN,
  press,
  ROOT,
  read,
  row,
  settled,
  shownText,
  slanted,
  textbox,
  words,
} from "./harness.js";

/** Of `slanted output --format json`. */
interface Printed {
  output: string;
  families: { output: string }[];
  answers: { obligatory: boolean }[];
}

const site = await launch();
after(site.close);

test("the tour is answered at once", () =>
  site.visit(async (page) => {
    assert.deepEqual(await formulas(row(card(page, "CT"), "axiom")), ["◇a ≤ ◇(a ∧ ◇a)"]);
    assert.equal(await words(row(card(page, "four"), "property")), "R[prec] is transitive");
    assert.equal(await words(row(card(page, "four"), "catalogue")), "S7");
    assert.equal(await words(row(card(page, "transitive"), "from")), "CT");
    assert.deepEqual(await page.locator(".badge").allTextContents(), ["proved", "refuted"]);
    assert.equal(await page.locator("#problems li").count(), 0);
  }));

test("correspondents and space conditions are the command line's", () =>
  site.revisit(async (page) => {
    const text = `${read("examples/axioms.spd")}axiom no: box dia p <= dia box p\ncondition whole: a != bot & b != bot => a C b`;
    await enter(page, text);
    await page.getByLabel("Notation").selectOption("ascii");
    const spaces = items(["dual", "-"], text);
    for (const [index, item] of items(["correspond", "-"], text).entries()) {
      const shown = (label: string): Promise<string[]> =>
        formulas(row(page.locator("article").nth(index), label));
      assert.deepEqual(await Promise.all(["axiom", "condition", "simplified", "space"].map(shown)), [
        item.axioms,
        item.conditions,
        item.simplified ?? [],
        spaces[index]?.space,
      ]);
    }
    assert.match(await words(row(card(page, "no"), "refused")), /analytic/);
    assert.match(await words(row(card(page, "whole"), "form")), /a rule/);
    assert.ok(await page.locator(".cm-lintRange-info").count());
  }));

test("open derivations follow the typing", () =>
  site.revisit(async (page) => {
    await enter(page, "condition c: a prec b => exists c. a prec c & c prec b");
    await page.getByText("Derivation", { exact: true }).click();
    await page.getByText("Derivation on the space").click();
    for (const typed of ["", " & a <= c"]) {
      await page.getByRole("textbox", { name: "Theory" }).pressSequentially(typed);
      await settled(page);
      for (const [index, command] of ["correspond", "dual"].entries()) {
        const fold = page.locator("details").nth(index).locator("> div:not(.stale) .steps");
        await fold.first().waitFor();
        const { stdout } = slanted([command, "-", "--steps"], await shownText(page));
        const printed = stdout.match(/(?<=^ +\d+\. ).*/gm)?.map((line) => line.replace(/ +/g, " ")) ?? [];
        const [rules, shown] = [await fold.locator(".rule").allTextContents(), await formulas(fold)];
        assert.ok(printed.length > 3);
        assert.deepEqual(
          rules.map((rule, at) => `${rule} ${shown[at]}`),
          printed,
        );
      }
    }
  }));

test("verdicts are the command line's, and a refutation has its drawing", () =>
  site.revisit(async (page) => {
    const text = read("tests/cases/goals/ordered.spd");
    await enter(page, text);
    const statuses = items(["prove", "-", "--with", "none"], text).map(({ status }) => status);
    assert.deepEqual(await page.locator("#goals .badge").allTextContents(), statuses);

    await enter(page, "goal g: dia p <= dia dia p");
    assert.deepEqual(await formulas(row(card(page, "g"), "arrows")), ["R[prec](w1, w2)"]);
    assert.ok(
      await page
        .locator("figure img")
        .evaluate((image: HTMLImageElement) => image.decode().then(() => image.naturalWidth > 50)),
    );
    const { name, bytes } = await downloaded(page, () => press(page, "Save the drawing"));
    assert.equal(name, "g.svg");
    assert.match(bytes.toString(), /<title>g: refuted on a frame of 2 points/);

    await enter(page, `base lattice\ngoal g: ${NO_LONG_CHAIN}`);
    assert.equal(await words(page.locator(".badge")), "unknown");
    await enter(page, "goal g: top != bot");
    assert.match(await words(row(card(page, "g"), "warning")), /only the one-element algebra/);
    await enter(page, "assume: top != top\ngoal g: p <= q");
    assert.match(await words(page.locator("#caveats")), /contradictory/);
  }));

test("a formula is copied as text or as LaTeX", () =>
  site.revisit(async (page) => {
    await enter(page, "condition CT: a ≺ x & a ∧ x ≺ y ⇒ a ≺ y");
    const copied = async (how: string): Promise<string> => {
      await press(row(card(page, "CT"), "axiom"), how);
      await page.getByText("Copied as").waitFor();
      await press(page.locator("#notice"), "Close");
      return clipboard(page);
    };
    assert.equal(await copied("Copy as text"), "◇a ≤ ◇(a ∧ ◇a)");
    assert.equal(await copied("Copy as LaTeX"), "\\Diamond a \\leq \\Diamond (a \\wedge \\Diamond a)");
    await page.getByLabel("Notation").selectOption("ascii");
    assert.equal(await copied("Copy as text"), "dia a <= dia (a /\\ dia a)");
  }));

test("an error is marked in its place, and goes when it is mended", () =>
  site.revisit(async (page) => {
    await enter(page, "# 𝑝 cafe\u0301 \u200b◇\naxiom a: ◇𝑝 ≤ 𝑝");
    await page.keyboard.insertText(" → q");
    await settled(page);
    assert.deepEqual(await page.locator(".cm-lintRange-error").allTextContents(), ["→"]);
    assert.match(await words(page.locator("#status")), /^1 error\. The pale answers are out of date/);
    assert.equal(await page.locator("article:not(.stale)").count(), 0);
    await press(page, "error, line 2");
    await page.keyboard.type("/\\");
    await settled(page);
    assert.equal(await page.locator(".cm-lintRange, #problems li").count(), 0);
    assert.deepEqual(await formulas(row(card(page, "a"), "axiom")), ["◇p ≤ p ∧ q"]);
    await enter(page, "constants ticket\nassume: top prec tiket");
    assert.deepEqual(await page.locator(".cm-lintRange-warning").allTextContents(), ["tiket"]);
  }));

test("a theory that is no code of norms is not blamed for it, and a code may be empty", () =>
  site.revisit(async (page) => {
    await enter(page, "base boolean\nassume: a != bot => a C a\ngoal g: not a C ~b & b != a => a !C bot");
    assert.equal(await page.locator("#question:visible, .error:visible").count(), 0);
    assert.deepEqual(await card(page, "g").locator(".formula b").allTextContents(), ["C", "C"]);
    await enter(page, "base boolean\nnorms O: out3\ngoal g: a O b & b O c => a O c");
    await page.getByLabel("with reasons").check();
    await settled(page);
    assert.equal((await formulas(card(page, "g").locator(".steps"))).at(-1), "a O c");
  }));

test("every example opens and is answered", () =>
  site.revisit(async (page) => {
    const choices = page.locator("#examples button");
    assert.equal(await choices.count(), readdirSync(join(ROOT, "examples")).length + 1);
    const said: string[] = [];
    for (const choice of await choices.all()) {
      await page.locator("#show-examples").click();
      await choice.click();
      await settled(page);
      assert.equal(await page.locator("#problems li").count(), 0);
      assert.ok(await page.locator("article").count());
      said.push(await words(page.locator("#status")));
    }
    assert.ok(
      said.some((status) => status.endsWith("319 proved, 193 refuted")),
      said.join("\n"),
    );
  }));

test("the catalogue is searched, used and opened", () =>
  site.revisit(async (page) => {
    await enter(page, "base boolean");
    await press(page, "Catalogue");
    assert.equal(await page.locator("#entries li").count(), items(["catalog"]).length);
    await page.keyboard.type("s7");
    assert.equal(await words(page.locator("#entries strong").first()), "S7");
    await press(page, "Use S7");
    await settled(page);
    assert.equal(await shownText(page), "base boolean\nuse S7\n");
    assert.deepEqual(await formulas(row(card(page, "S7"), "axiom")), ["◇◇a ≤ ◇a"]);
    await press(page, "Catalogue");
    await page.keyboard.type("RCC8");
    await press(page, "Open RCC8");
    await settled(page);
    assert.match(await shownText(page), /use RCC8/);
    assert.ok(await page.locator("article:not(.stale)").count());
  }));

test("outputs are the command line's, and the question goes into the link", async () => {
  const text = read("examples/chisholm.spd");
  const asked = [
    "output",
    "-",
    "--given",
    "~help",
    "--constraint",
    "~help",
    "--ask",
    "~tell",
    "--ask",
    "tell /\\ help",
  ];
  const { output, families, answers }: Printed = JSON.parse(
    slanted([...asked, "--format", "json"], text).stdout,
  );
  const check = async (page: Page): Promise<void> => {
    await page.getByLabel("Notation").selectOption("ascii");
    const shown = page.locator("#output");
    assert.deepEqual(await formulas(row(shown, "output")), [
      output,
      ...families.map((family) => family.output),
    ]);
    assert.deepEqual(await row(shown, "norms").allTextContents(), ["n2, n3"]);
    assert.deepEqual(
      await row(shown, "obligatory").allTextContents(),
      answers.map(({ obligatory }) => (obligatory ? "yes" : "no")),
    );
    assert.deepEqual(await shown.locator(".badge").allTextContents(), ["obligatory", "forbidden"]);
  };
  let fragment = "";
  await site.revisit(async (page) => {
    await choose(page, "Examples", /^Chisholm/);
    const ask = textbox(page, "ask");
    assert.equal(await shownText(page, "ask"), "~tell");
    await ask.press("End");
    await ask.pressSequentially(", tell ");
    await press(page, "∧ meet");
    await settled(page);
    assert.equal(await ask.getAttribute("aria-invalid"), "true");
    assert.match(await words(page.locator("#output")), /^ask /);
    await page.keyboard.type(" help");
    await settled(page);
    await check(page);

    await page.getByLabel("with reasons").check();
    await settled(page);
    const printed = slanted([...asked, "--steps", "--format", "ascii"], text).stdout;
    const steps = await formulas(page.locator("#output .steps"));
    assert.ok(steps.length > 0 && steps.every((step) => printed.includes(step)));
    assert.ok(await card(page, "paradox").locator(".steps").isVisible());
    await page.reload();
    await settled(page);
    await check(page);
    await press(page, "Copy link");
    await page.getByText("Link copied").waitFor();
    fragment = new URL(page.url()).hash;
  });
  const withReasons = async (page: Page): Promise<void> => {
    await check(page);
    assert.ok(await page.getByLabel("with reasons").isChecked());
    assert.ok(await card(page, "paradox").locator(".steps").isVisible());
  };
  await site.visit(withReasons, { fragment });
});

test("cases, compliance and conflicts are shown, and a link keeps them", async () => {
  const text = read("examples/cottage.spd");
  const check = async (page: Page): Promise<void> => {
    const shown = page.locator("#output");
    const asked = ["output", "-", "--case", "kennel", "--did", "fence, ~white", "--conflicts"];
    const { compliance, conflicts } = JSON.parse(slanted([...asked, "--format", "json"], text).stdout);
    const violated = compliance.filter(({ status }: { status: string }) => status === "violated");
    assert.deepEqual(
      await row(shown, "violated").locator("code").allTextContents(),
      violated.map(({ norm }: { norm: string }) => norm),
    );
    assert.ok(violated.length > 0 && conflicts.length > 0);
    assert.equal(await shown.getByRole("heading", { name: /^Conflict/ }).count(), conflicts.length);
  };
  let fragment = "";
  await site.revisit(async (page) => {
    await choose(page, "Examples", /^Cottage/);
    const titles = page.locator("#output").getByRole("heading", { name: /^Case/ });
    assert.deepEqual(await titles.allTextContents(), ["Case kennel: O in out3", "Case shore: O in out3"]);
    assert.equal(await words(row(page.locator("#output"), "overridden").last()), "no_fence, by seaside");
    await page.locator("#case").selectOption("kennel");
    await textbox(page, "did").fill("fence, ~white");
    await page.getByLabel("conflicts").check();
    await settled(page);
    await check(page);
    await press(page, "Copy link");
    await page.getByText("Link copied").waitFor();
    fragment = new URL(page.url()).hash;
    await enter(page, 'include "words.spd"');
    assert.match(await words(page.locator("#problems")), /other files cannot be read here/);
  });
  await site.visit(check, { fragment });
});

test("goals are compared as the command line does", () =>
  site.revisit(async (page) => {
    const text = "goal reflexive: p <= dia p\ngoal serial: top <= dia top\ngoal S5: a prec b => a <= b";
    await enter(page, text);
    await press(page, "Compare");
    await page.locator("#comparison img").waitFor();
    const { implications } = JSON.parse(slanted(["compare", "-", "--format", "json"], text).stdout);
    const cells = await page.locator("#comparison td[title]:not(:empty)").all();
    assert.deepEqual(
      await Promise.all(cells.map((cell) => cell.getAttribute("title"))),
      implications.map(({ from, to, status }: Record<string, string>) => `${from} ⇒ ${to}: ${status}`),
    );
  }));

test("a goal's derivation is reached without a form for norms", () =>
  site.revisit(async (page) => {
    await enter(page, "base boolean\ngoal g: a prec b => a /\\ c prec b\ngoal h: dia (p /\\ q) <= dia p");
    assert.ok(await page.locator("#norms").isHidden());
    await page.getByLabel("with reasons").check();
    await settled(page);
    assert.deepEqual(await formulas(card(page, "g").locator(".steps")), ["a ≺ b", "a ∧ c ≺ b"]);
    assert.match(
      await words(card(page, "h").getByLabel("Proof")),
      /suppose that the goal fails.*contradiction/s,
    );
  }));

test("`not help` in a question gets the hint for a term", () =>
  site.revisit(async (page) => {
    await choose(page, "Examples", /^Chisholm/);
    for (const name of ["given", "ask", "constraint"]) await textbox(page, name).fill("not help");
    await settled(page);
    const faults = await page.locator("#output li").allTextContents();
    assert.equal(faults.length, 3);
    for (const fault of faults) assert.match(fault, /the negation of a term is ~$/);
  }));

test("what is said of a theory goes with it", () =>
  site.revisit(async (page) => {
    assert.ok(await page.locator("#hint").isVisible());
    await page.keyboard.type("?");
    await settled(page);
    assert.ok(await page.locator("#hint").isHidden());

    for (const next of ["base boolean\naxiom other: dia p <= p", "axiom: ?"]) {
      await choose(page, "Examples", /^Chisholm/);
      await enter(page, next);
      assert.ok(await page.locator("#norms").isHidden());
      assert.equal(await page.locator("article.stale, .stale article").count(), 0);
      await press(page, "Copy link");
      await page.getByText("Link copied").waitFor();
      assert.match(new URL(page.url()).hash, /^#z=/);
      await textbox(page).press("ControlOrMeta+z");
      await settled(page);
      assert.equal(await shownText(page, "given"), "~help");
    }
    await enter(page, `${await shownText(page)}goal more: top O help`);
    assert.equal(await shownText(page, "given"), "~help");

    const ways = [() => textbox(page).press("Space"), () => press(page, "New"), () => page.goBack()];
    for (const leave of ways) {
      await enter(page, "axiom no: box dia p <= dia box p");
      await downloaded(page, () => press(page, "Download proofs"));
      await page.locator("#notice").getByText("No theorem").waitFor();
      await leave();
      await page.locator("#notice.shown").waitFor({ state: "detached" });
    }
  }));

test("the catalogue finds symbols, formulas in any spelling, and the names of properties", () =>
  site.revisit(async (page) => {
    await press(page, "Catalogue");
    const found = async (query: string): Promise<string[]> => {
      await page.getByRole("searchbox").fill(query);
      return page.locator("#entries strong").allTextContents();
    };
    for (const four of [
      "□p → □□p",
      "[]q->[][]q",
      "◻A → ◻◻A",
      "$\\Box \\varphi \\to \\Box\\Box \\varphi$",
      "□p ≤ □□p",
    ]) {
      assert.deepEqual(await found(four), ["4"], four);
    }
    assert.deepEqual(await found("dia dia p <= dia p"), await found("◇◇x ≤ ◇x"));
    const expected: [query: string, some: string[], none: string[]][] = [
      ["◇", ["D", "B", "5", "S7", "CT"], ["C_symmetric"]],
      ["◇◇x ≤ ◇x", ["S7"], ["T"]],
      ["transitive", ["T", "CT", "S7", "4", "C_transitive"], ["S5", "B"]],
      ["◇ transitive", ["S7"], ["B", "C_transitive"]],
      ["x C y ⇒ y C x", ["C_symmetric", "contact"], ["D_symmetric"]],
      ["Density", ["S7"], ["S5"]],
    ];
    for (const [query, some, none] of expected) {
      const names = await found(query);
      assert.deepEqual(
        [...some, ...none].filter((name) => names.includes(name)),
        some,
        query,
      );
    }
    assert.deepEqual(await found("□p → □□q"), []);
    assert.deepEqual(await found("(\\[<b>"), []);
  }));
