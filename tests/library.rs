//! The library says what the commands say.

mod common;

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use common::binary::slanted;
use common::console::ROOT;
use common::tools::{files, installed};
use serde_json::{Value, json};
use slanted::{
    Clock, Drawings, Exporter, Finding, Formula, Notation, Question, Search, Severity, Step, Target, Theory,
    Verdict,
};

const AXIOMS: &str = include_str!("../examples/axioms.spd");
const REGIONS: &str = include_str!("cases/goals/regions.spd");

fn ascii(formulas: &[Formula]) -> Value {
    formulas.iter().map(|formula| formula.text(Notation::Ascii)).collect()
}

fn verdicts(text: &str, search: &Search) -> Vec<Verdict> {
    Theory::parse(text).unwrap().prove(search).map(Result::unwrap).collect()
}

#[test]
fn correspondents_and_space_conditions_are_the_commands() {
    let text = format!(
        "{AXIOMS}\naxiom: []p <= [][]p\ncondition: a != bot & b != bot => a C b\naxiom: box dia p <= dia box p"
    );
    let theory = Theory::parse(&text).unwrap();
    let items = |command| slanted(&[command, "-", "--format", "json"], &text).items();
    assert_eq!(theory.statements().count(), 14);
    for ((statement, item), on_space) in theory.statements().zip(items("correspond")).zip(items("dual")) {
        assert_eq!(
            ascii(&statement.formulas()),
            item[if statement.is_axiom() { "axioms" } else { "conditions" }]
        );
        match statement.correspond() {
            Ok(found) => {
                assert_eq!(json!(found.catalog()), *item.get("catalog").unwrap_or(&json!([])));
                assert_eq!(json!(found.no_inequality()), item["no_inequality"]);
                assert_eq!(json!(found)["simplified"][0]["ascii"], item["simplified"][0]);
                assert_eq!(json!(found)["conditions"][0]["latex"], found.conditions(Notation::Latex)[0]);
            }
            Err(refusal) => assert_eq!(refusal.diagnostics()[0].message, item["reason"]),
        }
        match statement.dual() {
            Ok(dual) => {
                assert_eq!(ascii(&dual.conditions), on_space["space"]);
                assert_eq!(
                    json!(dual.properties.first().map(|found| found.name)),
                    on_space["properties"][0]["property"]
                );
            }
            Err(refusal) => assert_eq!(refusal.diagnostics()[0].message, on_space["reason"]),
        }
    }
}

#[test]
fn derivations_have_the_commands_lines_in_every_notation() {
    let theory = Theory::parse(AXIOMS).unwrap();
    for (format, notation) in
        [("unicode", Notation::Unicode), ("ascii", Notation::Ascii), ("latex", Notation::Latex)]
    {
        let assert_printed = |command: &str, steps: Vec<Step>| {
            let out = slanted(&[command, "-", "--steps", "--format", format], AXIOMS).out;
            let mut lines = out.lines();
            assert!(steps.len() > 30);
            for Step { rule, formula, .. } in steps {
                assert!(
                    lines.any(|line| line.contains(rule) && line.contains(formula.text(notation))),
                    "{formula}"
                );
            }
        };
        assert_printed("correspond", theory.statements().flat_map(|it| it.derive().unwrap().steps).collect());
        let runs = theory.statements().filter_map(|it| it.derive_dual().ok()).flat_map(|dual| dual.runs);
        assert_printed("dual", runs.flat_map(|run| run.steps).collect());
    }
}

#[test]
fn verdicts_and_drawings_are_the_commands() {
    for text in [REGIONS, include_str!("cases/goals/general.spd"), include_str!("cases/goals/involutive.spd")]
    {
        let folder = tempfile::tempdir().unwrap();
        let args =
            ["prove", "-", "--with", "none", "--format", "json", "--draw", folder.path().to_str().unwrap()];
        let (ours, items) = (verdicts(text, &Search::new(Clock::system())), slanted(&args, text).items());
        assert_eq!(ours.len(), items.len());
        for (verdict, item) in ours.iter().zip(items) {
            assert_eq!(
                (&json!(verdict.finding)["status"], &json!(verdict.certified)),
                (&item["status"], &item["certified"])
            );
            assert_eq!(json!(verdict.finding)["needs"], item["needs"]);
            if let Finding::Refuted(found) = &verdict.finding {
                assert_eq!(json!(found.frame)["points"], item["frame"]["points"]);
                let algebra = found.algebra.as_ref().unwrap();
                assert_eq!(json!(algebra.covers), item["model"]["covers"]);
                for relation in item["model"]["relations"].as_array().unwrap() {
                    assert_eq!(
                        json!(algebra.relations[relation["name"].as_str().unwrap()]),
                        relation["pairs"]
                    );
                }
                let drawn =
                    std::fs::read_to_string(folder.path().join(format!("{}.svg", verdict.name))).unwrap();
                assert!(drawn.starts_with(&found.svg) && found.svg.contains("</svg>"));
            }
        }
    }
}

#[test]
fn a_search_keeps_to_the_callers_clock_and_size() {
    static HOURS: AtomicU64 = AtomicU64::new(0);
    let hurried = Clock::new(|| Duration::from_secs(3600 * HOURS.fetch_add(1, Ordering::Relaxed)));
    let text = "base lattice goal: a /\\ (b \\/ c) <= a /\\ b \\/ c";
    let is_refuted = |search: Search| matches!(verdicts(text, &search)[0].finding, Finding::Refuted(_));
    assert!(!is_refuted(Search::new(hurried)));
    assert!(!is_refuted(Search::new(Clock::system()).size(4)));
    assert!(is_refuted(Search::new(Clock::system()).size(usize::MAX).timeout(Duration::MAX)));
}

#[test]
fn installed_provers_are_asked_if_wanted() {
    if installed("eprover") {
        let search = Search::new(Clock::system()).with_installed_provers().unwrap();
        let verdict = verdicts(
            &format!(
                "base lattice {} goal: a prec b & b prec c => a /\\ b prec b /\\ c",
                common::cases::WIDE
            ),
            &search,
        )
        .remove(0);
        assert!(
            matches!(verdict.finding, Finding::Proved { prover, .. } if prover != "builtin")
                && !verdict.certified
        );
    }
}

#[test]
fn contradictory_assumptions_get_a_warning() {
    let theory = Theory::parse("assume: top != top goal: p <= q").unwrap();
    let search = Search::new(Clock::system());
    assert!(theory.prove(&search).warnings().unwrap()[0].message.contains("contradictory"));
    let export = Exporter::new().goals(Clock::system()).export(&[&theory]).unwrap();
    assert!(export.diagnostics[0].message.contains("contradictory"));
}

#[test]
fn a_verdict_says_why_the_export_has_no_theorem() {
    let text = include_str!("cases/faults/certified_without_theorem.spd");
    let verdict = verdicts(text, &Search::new(Clock::system())).remove(0);
    assert_eq!(
        (verdict.certified, verdict.uncertified),
        (false, Some("a theorem that its proof rests on cannot be written"))
    );
    assert!(verdict.uncertified_detail.unwrap().contains("`T_space`"));
}

#[test]
fn an_export_in_memory_is_the_commands_folder() {
    let paths =
        ["examples/frame.spd", "tests/cases/goals/regions.spd"].map(|path| Path::new(ROOT).join(path));
    let theories = paths
        .each_ref()
        .map(|path| Theory::parse_file(path, &std::fs::read_to_string(path).unwrap()).unwrap());
    let cases = [
        (Exporter::new(), 1, &[][..]),
        (Exporter::new().targets(&[Target::Tptp, Target::Lean, Target::Lean]), 1, &["--to", "lean,tptp"]),
        (Exporter::new().space().goals(Clock::system()), 2, &["--space", "--goals"]),
    ];
    for (exporter, count, options) in cases {
        let folder = tempfile::tempdir().unwrap();
        let mut args = vec!["export", "--out", folder.path().to_str().unwrap()];
        args.extend(paths[..count].iter().map(|path| path.to_str().unwrap()).chain(options.iter().copied()));
        slanted(&args, "");
        let entry = |path: std::path::PathBuf| {
            let name = path.strip_prefix(folder.path()).unwrap().to_str().unwrap().replace('\\', "/");
            (name, std::fs::read_to_string(path).unwrap())
        };
        let written: BTreeMap<String, String> = files(folder.path()).into_iter().map(entry).collect();
        assert!(
            exporter.export(&theories[..count].iter().collect::<Vec<_>>()).unwrap().files == written,
            "{options:?}"
        );
    }
    let refusal = |theories: &[&Theory]| Exporter::new().export(theories).unwrap_err().to_string();
    assert!(refusal(&[&theories[0], &theories[0]]).contains("clashes with"));
    assert!(refusal(&[]).contains("no theory"));
}

#[test]
fn the_catalogue_is_the_commands() {
    let ours: Vec<Value> =
        slanted::catalog().iter().map(|entry| json!([entry.name, entry.rules, entry.text])).collect();
    let items = slanted(&["catalog", "--format", "json"], "").items();
    assert_eq!(
        ours,
        items.iter().map(|item| json!([item["name"], item["rules"], item["text"]])).collect::<Vec<_>>()
    );
}

#[test]
fn places_are_in_the_text_as_it_was_given() {
    let pieces = [
        "\r\n#",
        "\r#",
        "\u{2028}#",
        "e\u{301}",
        "\u{feff}",
        "◇\u{fe0e}",
        "\u{2126}",
        "\u{1100}\u{1161}",
        "\u{958}",
        "𝑝",
        "\u{301}",
    ];
    for (first, second) in pieces.iter().flat_map(|first| pieces.map(|second| (first, second))) {
        let text = format!(
            "\u{feff}#{first}{second}\r\naxiom cafe\u{301}: \u{2126} → q\r\naxiom b: p <= f\u{200b}e\u{301}(q)"
        );
        let error = Theory::parse(&text).unwrap_err();
        let marked: Vec<&str> =
            error.diagnostics().iter().map(|found| &text[found.marks[0].place.bytes.clone()]).collect();
        assert_eq!(marked, ["→", "f\u{200b}e\u{301}"], "{text:?}");
        let place = &error.diagnostics()[0].marks[0].place;
        assert!(error.to_string().contains(&format!("<text>:{}:{}\n", place.line, place.column)));
    }
}

#[test]
fn refusals_and_warnings_have_places() {
    let text = "constants ticket\nassume: top prec tiket\naxiom no: box dia p <= dia box p";
    let theory = Theory::parse(text).unwrap();
    assert_eq!(&text[theory.warnings()[0].marks[0].place.bytes.clone()], "tiket");
    let statement = theory.statements().next().unwrap();
    assert_eq!(&text[statement.place().unwrap().bytes], "no");
    let export = Exporter::new().export(&[&theory]).unwrap();
    for refusal in [&statement.derive().unwrap_err().diagnostics()[0], &export.diagnostics[0]] {
        assert_eq!((refusal.severity, refusal.marks[0].place.line), (Severity::Refusal, 3));
    }
    assert_eq!(Theory::parse("").unwrap_err().diagnostics()[0].marks, []);
}

#[test]
fn deep_statements_need_no_more_than_a_small_stack() {
    let work = || {
        let nots = "not ".repeat(998);
        let theory = Theory::parse(&format!("condition: {nots}a prec a goal: {nots}a prec a")).unwrap();
        let statement = theory.statements().next().unwrap();
        assert!(json!(statement.correspond().unwrap()).is_object() && statement.formulas().len() == 1);
        assert!(statement.derive().is_ok() && statement.derive_dual().is_ok());
        assert!(theory.prove(&Search::new(Clock::system())).all(|verdict| verdict.is_ok()));
        let large = Theory::parse(&format!("axiom a: {0}p ∧ {0}q <= {0}q", "dia ".repeat(700))).unwrap();
        let statement = large.statements().next().unwrap();
        let export = Exporter::new().export(&[&large]);
        for error in [statement.derive().err(), statement.derive_dual().err(), export.err()] {
            assert!(error.unwrap().to_string().contains("2000 symbols"));
        }
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn the_released_types_still_cross_threads() {
    fn shared<T: Send + Sync + std::panic::UnwindSafe + std::fmt::Debug>() {}
    shared::<(Theory, slanted::Error, slanted::Statement<'_>, slanted::Correspondence<'_>)>();
}

#[test]
fn outputs_and_their_reasons_are_the_commands() {
    let text = include_str!("../examples/chisholm.spd");
    let (theory, search) = (Theory::parse(text).unwrap(), Search::new(Clock::system()).steps());
    assert_eq!((theory.output_relations(), theory.declares_norms()), (vec!["O"], true));
    for (text, relations) in
        [("base boolean", &["prec"][..]), ("base heyting", &["prec"]), ("base lattice", &[])]
    {
        let plain = Theory::parse(text).unwrap();
        assert_eq!((&plain.output_relations()[..], plain.declares_norms()), (relations, false));
    }
    let question = Question::new().given("~help").constraint("~help").ask("~tell").ask("help").of("O");
    let found = theory.output(&question, &search).unwrap();
    let options = "output - --given ~help --constraint ~help --ask ~tell --ask help --steps --format json";
    let printed: Value =
        serde_json::from_str(&slanted(&options.split(' ').collect::<Vec<_>>(), text).out).unwrap();
    assert_eq!(found.output.unwrap().text(Notation::Ascii), "~tell");
    assert_eq!(json!(found.families.unwrap()[0].norms), printed["families"][0]["norms"]);
    assert_eq!((json!(found.clash), found.answers.len()), (printed["clash"].clone(), 2));
    for (ours, theirs) in found.answers.iter().zip(printed["answers"].as_array().unwrap()) {
        for field in [
            "obligatory",
            "credulous",
            "negatively_permitted",
            "statically_permitted",
            "dynamically_permitted",
        ] {
            assert_eq!(json!(ours)[field], theirs[field]);
        }
        assert_eq!(ours.reasons[0].claim.text(Notation::Ascii), theirs["reasons"][0]["claim"]);
    }
    let paradox = theory.prove(&search).nth(1).unwrap().unwrap();
    let last = paradox.reasons[0].steps.last().unwrap();
    assert!(last.pair == paradox.goal && !last.premises.is_empty());
}

#[test]
fn a_fault_in_a_question_has_its_place_in_its_term() {
    let theory = Theory::parse(include_str!("../examples/chisholm.spd")).unwrap();
    let question = Question::new().given("\u{feff}help ∧ ?").ask("tell").ask("?").ask("?");
    let error = theory.output(&question, &Search::new(Clock::system())).unwrap_err();
    let places = error
        .diagnostics()
        .iter()
        .map(|found| (found.file.as_deref().unwrap(), found.marks[0].place.bytes.start));
    assert_eq!(places.collect::<Vec<_>>(), [("<--given>", 12), ("<--ask 2>", 0), ("<--ask 3>", 0)]);
}

#[test]
fn a_cancelled_search_ends_in_an_error_and_gives_no_answer() {
    let theory =
        Theory::parse("base boolean  norms O: out1  constants k  goal a: top O k  goal b: k O k").unwrap();
    let cancelled = || Search::new(Clock::system()).cancel_when(|| true);
    let search = cancelled();
    let results: Vec<_> = theory.prove(&search).collect();
    assert!(matches!(&results[..], [Err(error)] if error.is_cancelled()));
    assert!(theory.output(&Question::new(), &cancelled()).unwrap_err().is_cancelled());
    assert!(
        Exporter::new()
            .goals(Clock::system())
            .cancel_when(|| true)
            .export(&[&theory])
            .unwrap_err()
            .is_cancelled()
    );
    assert_eq!(theory.prove(&Search::new(Clock::system()).cancel_when(|| false)).flatten().count(), 2);
    assert!(!Theory::parse("axiom:").unwrap_err().is_cancelled());
}

#[test]
fn a_search_is_cancelled_in_the_middle_of_a_goal() {
    // It has no countermodel, and the clock stands still, so the search would not end.
    let theory =
        Theory::parse("base lattice  goal: box dia (a /\\ b /\\ c /\\ d /\\ e) <= box dia a").unwrap();
    let polls = AtomicU64::new(0);
    let search = Search::new(Clock::new(|| Duration::ZERO)).size(32);
    let search = search.cancel_when(move || polls.fetch_add(1, Ordering::Relaxed) == 500);
    assert!(theory.prove(&search).next().unwrap().unwrap_err().is_cancelled());
}

#[test]
fn only_the_drawings_and_the_goal_that_are_asked_for_are_made() {
    let theory = Theory::parse("goal a: p <= p  goal b: p <= dia p").unwrap();
    for (drawings, expected) in
        [(Drawings::Both, (true, true)), (Drawings::Diagram, (false, true)), (Drawings::None, (false, false))]
    {
        let search = Search::new(Clock::system()).drawings(drawings);
        let verdicts: Vec<Verdict> = theory.prove(&search).only("b").flatten().collect();
        let [Verdict { finding: Finding::Refuted(found), .. }] = &verdicts[..] else {
            panic!("{verdicts:?}")
        };
        assert_eq!((!found.svg.is_empty(), found.diagram.is_some()), expected);
    }
}

#[test]
fn what_was_typed_reads_back_as_the_same_goal_in_every_notation() {
    let header = "base boolean\nuse RCC8\nsubordination prec N\nprecontact C\noperator f(+, -): diamond\ndefine both(a, b): a /\\ b\n";
    let search = Search::new(Clock::system()).timeout(Duration::ZERO).drawings(Drawings::None);
    for goal in [
        "□[N] _p ∧ ◆[prec] (p ↔ q) ≤ ¬dia[N] f(p -< q, ⊤ ∨ ⊥)",
        "∀a ≠ ⊥ ∃b NTPP a (b ≠ ⊥) ∨ false",
        "not (a EC b <=> a ≰ both(a, b)) | a ≥ b = c => exists x y. x !N y & a ≱ y & a ⊀ b",
        "a NTPP b -> ~(a !DC b) /\\ a <= b <= c",
    ] {
        let first = verdicts(&format!("{header}goal: {goal}"), &search).remove(0);
        assert_ne!(first.typed, first.goal);
        for notation in [Notation::Ascii, Notation::Unicode, Notation::Latex] {
            let again = verdicts(&format!("{header}goal: {}", first.typed.text(notation)), &search).remove(0);
            assert_eq!(again.goal, first.goal, "{}", first.typed.text(notation));
        }
    }
}
