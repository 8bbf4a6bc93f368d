//! `slanted catalog`, `use` lines, and the table in docs/catalog.md.

mod common;

use common::binary::slanted;
use common::cases;
use serde_json::Value;

fn items(args: &[&str], input: &str) -> Vec<Value> {
    let run = slanted(&[args, &["--format", "json"]].concat(), input);
    assert!(run.code < 2, "{args:?}\n{input}\n{}", run.err);
    run.items()
}

fn correspond(theory: &str) -> Vec<Value> {
    items(&["correspond", "-"], theory)
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

fn names(items: &[Value]) -> Vec<&str> {
    items.iter().map(|item| text(&item["name"])).collect()
}

/// It has no correspondent.
fn is_assumption(entry: &Value) -> bool {
    text(&entry["text"]).contains("\nassume ")
}

#[test]
fn rcc_needs_a_proper_region_for_each_region_to_have_a_non_tangential_part() {
    let verdict = |used: &str| {
        let theory = format!("base boolean\nuse {used}\ngoal g: a != bot => exists b. b != bot & b NTPP a");
        items(&["prove", "-", "--with", "none", "--timeout", "20"], &theory).remove(0)
    };
    let (alone, proper) = (verdict("RCC"), verdict("RCC Proper"));
    assert!(alone["status"] == "refuted" && alone["model"]["size"] == 2, "{alone}");
    assert!(proper["status"] == "proved" && proper["certified"] == true, "{proper}");
    assert!(proper["needs"].as_array().unwrap().contains(&"Proper".into()), "{proper}");
}

#[test]
fn every_entry_is_listed_has_a_correspondent_and_can_be_pasted() {
    let listing = slanted(&["catalog"], "").out;
    for entry in items(&["catalog"], "") {
        let [name, base, meaning] = ["name", "base", "meaning"].map(|field| text(&entry[field]));
        let is_its_line =
            |line: &str| line.split_whitespace().take(2).eq([name, base]) && line.ends_with(meaning);
        assert!(listing.lines().any(is_its_line), "{name}");
        let used = correspond(&format!("base {base}\nuse {name}"));
        assert_eq!(used.is_empty(), is_assumption(&entry), "{name}");
        assert!(used.iter().all(|item| item["status"] == "ok"), "{name}");
        assert_eq!(used, correspond(&format!("base {base}\n{}", slanted(&["catalog", name], "").out)));
    }
}

#[test]
fn the_named_rules_are_those_of_the_literature() {
    let named = "ID T CT MCT ACT S5 S6 S7 C_reflexive C_symmetric OR_down CTA_down CTA_inverse";
    for name in named.split(' ') {
        let pair = cases::pairs().into_iter().find(|pair| pair.name == name).unwrap();
        let both =
            correspond(&format!("base {}\nuse {name}\ncondition known: {}", pair.base, pair.condition));
        assert_eq!(both[0]["conditions"], both[1]["conditions"], "{name}");
    }
}

#[test]
fn the_modal_axioms_have_their_textbook_frames() {
    for (statement, frame) in [
        ("use K", "true"),
        ("use modal_T", "forall x. R(x, x)"),
        ("use D", "forall x. exists y. R(x, y)"),
        ("use B", "forall x y. R(x, y) => R(y, x)"),
        ("use 4", "forall x y z. R(x, y) & R(y, z) => R(x, z)"),
        ("use 5", "forall x y z. R(x, y) & R(x, z) => R(y, z)"),
        ("use dot2", "forall x y z. R(x, y) & R(x, z) => exists u. R(y, u) & R(z, u)"),
        ("use dot3", "forall x y z. R(x, y) & R(x, z) => R(y, z) | R(z, y)"),
        ("axiom ◇p → □p", "forall x y z. R(x, y) & R(x, z) => y = z"),
        ("axiom □□p → □p", "forall x y. R(x, y) => exists z. R(x, z) & R(z, y)"),
        (
            "axiom <><>[]p -> [][]<>p",
            "forall x y z u v. R(x, y) & R(y, z) & R(x, u) & R(u, v) => exists w. R(z, w) & R(v, w)",
        ),
    ] {
        let item = &items(&["dual", "-"], &format!("base boolean subordination O\n{statement}"))[0];
        assert_eq!(item["space"], serde_json::json!([frame.replace("R(", "R[O](")]), "{statement}");
    }
    let chosen = correspond("base boolean subordination O N use D[N]");
    assert_eq!(
        (names(&chosen), text(&chosen[0]["axioms"][0])),
        (vec!["D_N"], "top <= ~dia[N] ~p -> dia[N] p")
    );
}

#[test]
fn an_entry_takes_the_theorys_relations() {
    let only = correspond("precontact P\nsubordination O\nuse OR_down");
    assert_eq!(only[0]["conditions"][0], r"forall a x b. a O x & b P x => a \/ b P x");
    let chosen = correspond("subordination O N\nprecontact P\nuse T[N] T[O] OR_down[P, N] C_symmetric[P]");
    assert_eq!(names(&chosen), ["T_N", "T_O", "OR_down_N", "C_symmetric"]);
    assert_eq!(chosen[0]["axioms"][0], "dia[N] a <= dia[N] dia[N] a");
    assert_eq!(chosen[1]["axioms"][0], "dia[O] a <= dia[O] dia[O] a");
}

#[test]
fn the_users_names_capture_no_variable() {
    let header = "subordination x\nconstants a a1 c\noperator y(+): box\n";
    let used = correspond(&format!("{header}use T S7"));
    assert_eq!(used[0]["conditions"][0], "forall a2 x1 y1. a2 x x1 & x1 x y1 => a2 x y1");
    assert_eq!(used[1]["conditions"][0], "forall a2 b. a2 x b => exists c1. a2 x c1 & c1 x b");
    assert_eq!(correspond(&format!("{header}condition T: {}", text(&used[0]["conditions"][0])))[0], used[0]);
}

#[test]
fn using_an_entry_again_is_harmless() {
    let used = correspond("use CT reusable\nuse reusable_throughput, CT[prec] T");
    assert_eq!(names(&used), ["CT", "T", "ID"]);
}

#[test]
fn a_bad_use_is_an_error_at_its_line_with_the_mend() {
    for (declarations, used, message, mend) in [
        ("", "C_symetric", "unknown catalogue entry `C_symetric`", "did you mean `C_symmetric`?"),
        ("", "ct", "unknown catalogue entry", "did you mean `CT`?"),
        ("", "S4", "unknown catalogue entry", "`use modal_T 4`"),
        ("", "NTPP", "unknown catalogue entry", "definitions of `RCC8`"),
        ("base boolean precontact C E", "RCC8[C] RCC8[E]", "already defined for another relation", "paste"),
        ("", "nonesuch", "unknown catalogue entry", "`slanted catalog` lists"),
        ("", "S6", "needs at least the base `demorgan`", "`demorgan`, `boolean`"),
        ("base heyting", "permission", "needs at least the base `boolean`", "`boolean`"),
        ("base lattice", "proximity", "needs at least the base `distributive`", "`heyting`"),
        ("subordination O P", "T", "more than one subordination", "`use T[O]` or `use T[P]`"),
        ("subordination O precontact P Q", "OR_down[O]", "more than one precontact", "`use OR_down[O, P]`"),
        ("subordination O", "contact", "needs a precontact", "add `precontact C`"),
        ("", "T[perc]", "unknown relation `perc`", "did you mean `prec`?"),
        ("", "T[C]", "`C` is a precontact", "one subordination"),
        ("subordination O P", "T[O, P]", "this is a second", "again"),
        ("axiom T: dia p <= p", "reusable", "the name `T` is used twice", "rename"),
    ] {
        let run = slanted(&["correspond", "-"], format!("{declarations}\nuse {used}\n"));
        assert_eq!((run.code, run.out.as_str()), (2, ""), "{used}");
        for expected in [message, mend, "<stdin>:2:"] {
            assert!(run.err.contains(expected), "{expected} is not in\n{}", run.err);
        }
    }
}

#[test]
fn an_unknown_name_on_the_command_line_gets_a_suggestion() {
    let run = slanted(&["catalog", "reuseable"], "");
    assert_eq!((run.code, run.out.as_str()), (2, ""));
    assert!(run.err.contains("did you mean `reusable`?"), "{}", run.err);
}

fn manual_table() -> String {
    let cell = |formulas: &Value| match formulas.as_array().filter(|formulas| !formulas.is_empty()) {
        Some(formulas) => {
            let code = |formula: &Value| format!("`{}`", text(formula).replace('|', r"\|"));
            formulas.iter().map(code).collect::<Vec<_>>().join("<br>")
        }
        None => "outside the method".into(),
    };
    let mut table = String::from(
        "| name | least base | statement | correspondent | on the space |\n| --- | --- | --- | --- | --- |\n",
    );
    for entry in
        items(&["catalog"], "").iter().filter(|entry| entry["kind"] == "rule" && !is_assumption(entry))
    {
        let (name, base) = (text(&entry["name"]), text(&entry["base"]));
        // A space has points only over a distributive lattice.
        let theory = |base: &str| format!("base {base}\nuse {name}");
        let spatial = if base == "lattice" { "distributive" } else { base };
        let rule = text(&entry["text"]).trim_end().rsplit_once(": ").unwrap().1;
        let other = if text(&entry["text"]).contains("\naxiom ") { "conditions" } else { "axioms" };
        let (rule, axioms) = (rule.replace('|', r"\|"), cell(&correspond(&theory(base))[0][other]));
        let space = cell(&items(&["dual", "-"], &theory(spatial))[0]["space"]);
        table += &format!("| {name} | {base} | `{rule}` | {axioms} | {space} |\n");
    }
    table
}

#[test]
fn the_manuals_table_is_current() {
    const MARKERS: [&str; 2] = ["<!-- begin generated table -->\n", "<!-- end generated table -->"];
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/catalog.md");
    let page = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let (before, rest) = page.split_once(MARKERS[0]).unwrap();
    let after = rest.split_once(MARKERS[1]).unwrap().1;
    let current = format!("{before}{}\n{}\n{}{after}", MARKERS[0], manual_table(), MARKERS[1]);
    if std::env::var_os("SLANTED_BLESS").is_some_and(|value| value == "1") {
        std::fs::write(path, &current).unwrap();
    } else {
        assert!(page == current, "docs/catalog.md is stale; run `SLANTED_BLESS=1 cargo test --test catalog`");
    }
}
