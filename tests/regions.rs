//! Countermodels on a line, and networks of regions, with no outside prover.

mod common;
#[path = "common/random.rs"]
mod random;

use common::binary::slanted;
use common::networks::{RELATIONS, map_edges, network, random_edges};
use common::tools::installed;
use random::{Generator, rounds};
use serde_json::{Value, json};

/// Verdicts come from counted steps; the timeout only keeps a slow machine from cutting them short.
const PROVE: [&str; 6] = ["prove", "-", "--with", "none", "--timeout", "600"];

fn items(theory: &str) -> Vec<Value> {
    slanted(&[&PROVE[..], &["--format", "json"]].concat(), theory).items()
}

fn only(statements: &str) -> Value {
    items(&format!("base boolean\n{statements}")).remove(0)
}

const CON: &str = "a != bot & a != top => a C ~a";
const EXT: &str = "a != top => exists b. b != bot & a !C b";
const NOR: &str = "a !C b => exists c. a !C c & ~c !C b";

#[test]
fn con_ext_and_nor_are_independent() {
    let laws = [("Con", CON), ("Ext", EXT), ("Nor", NOR)];
    for chosen in 0..8 {
        let is_used = |place: &usize| chosen >> place & 1 == 1;
        let used: Vec<&str> = (0..3).filter(is_used).map(|place| laws[place].0).collect();
        let goals = laws.map(|(name, law)| format!("goal to_{name}: {law}\n")).concat();
        let found = items(&format!("base boolean\nuse contact {}\n{goals}", used.join(" ")));
        for (place, item) in found.iter().enumerate() {
            assert_eq!(item["status"], if is_used(&place) { "proved" } else { "refuted" }, "{used:?} {item}");
        }
    }
}

#[test]
fn a_line_is_given_with_its_gaps_and_arrows() {
    let plain = only("use RCC\nconstants k\nassume: k != bot\ngoal: a C k => a /\\ k != bot");
    let [a, k] = [&plain["line"]["values"]["a"], &plain["line"]["constants"]["k"]];
    let halves = [json!([[null, 1]]), json!([[1, null]])];
    assert!([[a, k], [k, a]].contains(&halves.each_ref()), "{plain}");
    assert_eq!(plain["line"]["arrows"], json!([]));
    for (statements, kinds) in [
        (format!("use contact Con Ext\ngoal: {NOR}"), vec!["arrow"; 4]),
        ("use S5 S7 S8\ngoal: a prec b => ~b prec ~a".into(), vec!["arrow"]),
        ("use de_vries\ngoal: a prec b => exists c. a prec c & c prec c & c prec b".into(), vec![]),
        (
            "use contact Ext\ngoal: (a C b => a /\\ b != bot) | (c != bot & c != top => c C ~c)".into(),
            vec!["gap"],
        ),
    ] {
        let item = only(&statements);
        let arrows = item["line"]["arrows"].as_array().unwrap_or_else(|| panic!("{item}"));
        assert_eq!(arrows.iter().map(|arrow| &arrow["kind"]).collect::<Vec<&Value>>(), kinds, "{item}");
    }
}

#[test]
fn a_proper_region_under_rcc_gets_no_warning() {
    let run = slanted(&PROVE, "base boolean\nuse RCC Proper\ngoal: a C b => b C a");
    assert_eq!((run.code, run.err.as_str()), (0, ""));
}

#[test]
fn past_the_evaluators_bound_a_goal_stays_unknown() {
    let names: Vec<String> = (0..11).map(|index| format!("b{index}")).collect();
    let goal = format!("exists {}. a /\\ {} prec a & a prec a", names.join(" "), names.join(" /\\ "));
    let theory = format!("base boolean\nuse de_vries\ngoal: {goal}");
    let item =
        &slanted(&["prove", "-", "--with", "none", "--timeout", "2", "--format", "json"], theory).items()[0];
    assert!(item["status"] == "unknown" && item["tried"].to_string().contains("10 nested"), "{item}");
}

/// Ext and Nor add nothing to what contact says without quantifiers. The method on points decides the plain goal, and
/// the network's the padded one.
#[test]
fn random_goals_get_one_verdict_from_every_method() {
    let goal = |seed: u64| {
        let mut generator = Generator::over("boolean", &["C"], &[], seed);
        let [p, q, r, s] = [(); 4].map(|()| generator.atom(&["a", "b", "x"], 5));
        format!("{p} & ({q} | {r}) => {s}")
    };
    let padding: Vec<String> = (0..9).map(|index| format!("z{index}")).collect();
    let statuses = |laws: &str, premise: &str| {
        let goals = (0..rounds(24)).map(|seed| format!("goal: {premise}{}\n", goal(seed)));
        let theory =
            format!("base boolean\nprecontact C\nconstants k\nuse {laws}\n{}", String::from_iter(goals));
        items(&theory).iter().map(|item| item["status"].to_string()).collect::<Vec<String>>()
    };
    let (padded, expected) = (format!("{} <= top & ", padding.join(" /\\ ")), statuses("contact", ""));
    assert!(["\"proved\"", "\"refuted\""].iter().all(|status| expected.contains(&status.to_string())));
    assert_eq!(statuses("contact", &padded), expected);
    assert_eq!(statuses("contact Ext Nor", ""), expected);
    let connected = statuses("contact Con", "");
    assert!(!connected.contains(&"\"unknown\"".into()));
    assert_eq!(statuses("RCC Nor", &padded), connected);
}

#[test]
fn networks_are_decided() {
    let twelve = items(include_str!("cases/faults/twelve_regions.spd"));
    assert_eq!([&twelve[0]["status"], &twelve[1]["status"]], ["proved", "refuted"]);
    assert_eq!(items(&network("RCC", 25, &map_edges(5)))[0]["status"], "refuted");
}

#[test]
fn the_relations_that_clash_are_inconsistent_and_none_can_be_spared() {
    let edges = random_edges(14, 13, 2);
    let item = &items(&network("RCC8", 14, &edges))[0];
    assert_eq!(item["certified"], true, "{item}");
    let clash: Vec<&str> = item["clash"].as_array().unwrap().iter().filter_map(Value::as_str).collect();
    assert!(
        clash
            .iter()
            .all(|given| given.ends_with("!= bot") || RELATIONS.iter().any(|name| given.contains(name)))
    );
    let constants: String = (0..14).map(|k| format!(" k{k}")).collect();
    let without = |left_out: usize| {
        let kept = clash.iter().enumerate().filter(|(place, _)| *place != left_out);
        format!(
            "goal: not ({})\n",
            kept.map(|(_, given)| format!("({given})")).collect::<Vec<_>>().join(" & ")
        )
    };
    let goals: String = (0..=clash.len()).map(without).collect();
    let found = items(&format!("base boolean\nuse RCC8\nconstants{constants}\n{goals}"));
    let (whole, parts) = found.split_last().unwrap();
    assert!(whole["status"] == "proved" && parts.iter().all(|part| part["status"] == "refuted"), "{clash:?}");
}

#[test]
fn a_small_inconsistent_network_is_reported_with_its_clash() {
    let facts = "a NTPP b & d PO a & b EC c & a PO c";
    let run =
        slanted(&PROVE, format!("base boolean\nuse RCC\nconstants a b c d\nassume: {facts}\ngoal: d = d"));
    assert!(run.err.ends_with("these clash: `a NTPP b`, `b EC c`, `a PO c`\n"), "{}", run.err);
}

#[test]
fn a_line_is_drawn_as_labelled_bars() {
    let folder = tempfile::tempdir().unwrap();
    slanted(
        &[&PROVE[..], &["--draw", folder.path().to_str().unwrap()]].concat(),
        include_str!("../examples/map.spd"),
    );
    let svg = std::fs::read_to_string(folder.path().join("inland.svg")).unwrap();
    assert!(svg.contains(">vatican</text>") && svg.matches("<polygon").count() >= 5, "{svg}");
}

#[test]
fn each_form_of_a_law_is_derived_from_those_of_the_line() {
    for (background, law) in [
        ("contact Ext", "a != bot & b != bot & a \\/ b = top => a C b"),
        ("contact", "not a <= b => exists c. c != bot & c <= a & c !C b"),
        ("contact Ext", "a !C b => exists c d. a !C c & d !C b & top <= c \\/ d"),
        ("S5 S6", "box a <= bot => a <= bot"),
    ] {
        let goal = if background.starts_with('S') { "a prec a" } else { "a C b => a /\\ b != bot" };
        let item = only(&format!("use {background}\nassume: {law}\ngoal: {goal}"));
        assert!(item["line"].is_object() && item["certified"] == true, "{law}: {item}");
    }
}

/// The line is given a gap, and so is no model of Con.
fn rejects_a_wrong_line(assistant: &str, layout: &str) {
    if !installed(assistant) {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join(assistant)).unwrap();
    std::fs::write(folder.path().join(assistant).join("line_layout.hbs"), layout).unwrap();
    let args = ["check", "-", "--goals", "--with", assistant, "--templates", folder.path().to_str().unwrap()];
    let run =
        slanted(&args, "base boolean\nprecontact C\nuse contact Ext Con\ngoal g: a C b => a /\\ b != bot");
    let failed =
        run.out.lines().filter(|row| row.ends_with("FAILED")).filter_map(|row| row.split(' ').next());
    assert_eq!(Vec::from_iter(failed), ["g"], "{}{}", run.out, run.err);
    assert!(run.err.contains(if assistant == "lean" { "gaps = []" } else { "Con_condition" }), "{}", run.err);
}

#[test]
fn the_assistants_reject_a_wrong_line() {
    rejects_a_wrong_line("lean", "def {{name}} : Line.Layout := { gaps := [7] }\n");
    rejects_a_wrong_line("isabelle", "definition {{name}} where \"{{name}} = line_layout [7] False []\"\n");
}
