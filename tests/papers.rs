//! From a paper's source and back into it: macros, `compare`, LaTeX that stays on the page, and errors for scripts.

mod common;

use std::fs;

use common::binary::{command, finish, slanted};
use common::console::ROOT;
use common::tools::{installed, run};
use serde_json::{Value, json};
use tempfile::tempdir;

const AXIOMS: &str = "base boolean\ngoal reflexive: p <= dia p\ngoal S5: a prec b => a <= b\n\
                      goal serial: top <= dia top\ngoal dense: dia p <= dia dia p\ngoal symmetric: p <= []<>p";

fn fault(name: &str) -> String {
    fs::read_to_string(format!("{ROOT}/tests/cases/faults/{name}.spd")).unwrap()
}

fn in_json(args: &[&str], theory: &str) -> Value {
    let run = slanted(&[args, &["--format", "json"]].concat(), theory);
    serde_json::from_str(&run.out).unwrap_or_else(|_| panic!("{run:?}"))
}

/// The first statement, as it is read.
fn read(theory: &str) -> Value {
    let item = &in_json(&["correspond", "-"], theory)["items"][0];
    item[if item["given"] == "axiom" { "axioms" } else { "conditions" }].clone()
}

#[test]
fn macros_and_a_papers_symbols_are_read_as_what_they_stand_for() {
    for (typed, meant) in [
        (fault("own_macros").as_str(), "condition: a C b => b C a"),
        (&fault("paper_symbols"), "condition: a !C b => b !C a"),
        (
            "condition: a ≻ b ≻ c => a ⊁ c | a \\succ c",
            "condition: b prec a & c prec b => c !prec a | c prec a",
        ),
        (
            "\\def\\ob#1#2{#1\\prec#2} condition: \\ob ab => \\ob{a \\wedge c}b",
            "condition: a prec b => a /\\ c prec b",
        ),
        (
            "\\newcommand*\\d[2][\\Diamond]{#1(#2)} axiom: \\d{p} <= \\d[\\rhd]{\\d q}",
            "axiom: dia p <= rtri dia q",
        ),
        (
            "\\def\\m{\\rhd} \\renewcommand{\\m}{% no }\n\\lhd} \\providecommand\\m{x} axiom: p <= \\m p",
            "axiom: p <= ltri p",
        ),
        (
            "\\DeclareMathOperator{\\F}{fut} operator fut(+): diamond axiom: \\F(p) <= p",
            "operator fut(+): diamond axiom: fut(p) <= p",
        ),
        (
            "base boolean axiom: p {\\small\\pdra} \\Diamond q <= p ⤚ q",
            "base boolean axiom: dia q -< p <= q -< p",
        ),
        ("\\renewcommand{\\Diamond}{\\scalebox{2}{x}} axiom: \\Diamond p <= p", "axiom: dia p <= p"),
    ] {
        assert!(read(typed) == read(meant) && read(meant).is_array(), "{typed}: {}", read(typed));
    }
}

#[test]
fn a_preamble_gives_its_macros_and_nothing_else() {
    let folder = tempdir().unwrap();
    let preamble = "\\documentclass{article} % \\newcommand{\\poss}{wrong}\n\\def\\@odd[#1]{}\n\
                    \\newcommand{\\poss}{\\ensuremath{\\Diamond}\\xspace}\n\\begin{document} goal: 100\\% #1";
    fs::write(folder.path().join("head.tex"), preamble).unwrap();
    let args = ["prove", "-", "-e", "\\poss p <= \\poss\\poss\\poss p", "--with", "none", "--format", "json"];
    let theory = "include \"head.tex\"\naxiom: \\poss p <= \\poss\\poss p\ngoal other: false";
    assert_eq!(finish(command(&args, theory).current_dir(&folder)).statuses(), ["proved"]);
}

#[test]
fn a_bad_macro_is_an_error_at_its_place_in_json_too() {
    let doubling: String =
        ('a'..='y').zip('b'..).map(|(a, b)| format!("\\def\\x{b}{{\\x{a}\\x{a}}}")).collect();
    for (theory, words, line, column) in [
        ("\\def\\a{\\a}\naxiom: \\a p <= p", "past the limit of 50 levels", 2, 8),
        (&format!("\\def\\xa{{~~}}{doubling}\naxiom: \\xz p <= p"), "4 MiB in all", 2, 8),
        ("\\def\\a#1#2{#1}\naxiom: p <= \\a p", "lacks an argument", 2, 13),
        ("\\def\\a{\\rule{1ex}{1ex}}\naxiom: \\a p <= p", "no part of a formula", 2, 8),
        ("\n\\newcommand{\\a}{p", "definition of a macro cannot be read", 2, 1),
    ] {
        let report = in_json(&["correspond", "-"], theory);
        let error = &report["errors"][0];
        assert!(error["message"].as_str().unwrap().contains(words) && error["help"].is_string(), "{report}");
        assert_eq!(
            [&error["file"], &error["line"], &error["column"]],
            [&json!("<stdin>"), &json!(line), &json!(column)]
        );
    }
    let missing = in_json(&["output", "nonesuch.spd"], "");
    assert!(missing["version"] == 1 && missing["errors"][0]["line"].is_null(), "{missing}");
}

#[test]
fn goals_are_chosen_by_name() {
    let chosen = in_json(&["prove", "-", "--goal", "serial", "--goal", "S5", "--with", "none"], AXIOMS);
    assert_eq!(
        Value::from_iter(chosen["items"].as_array().unwrap().iter().map(|it| it["name"].clone())),
        json!(["S5", "serial"])
    );
    assert_eq!(
        in_json(&["prove", "-", "--goal", "serail"], AXIOMS)["errors"][0]["help"],
        "did you mean `serial`?"
    );
    assert_eq!(in_json(&["prove", "-", "-e", "p <="], AXIOMS)["errors"][0]["file"], "<-e>");
}

#[test]
fn each_cell_of_a_comparison_is_what_prove_says() {
    let report = in_json(&["compare", "-", "--with", "none"], AXIOMS);
    let verdict = |is_assumed: &dyn Fn(&str) -> bool, goal: &Value| {
        let line = |line: &str| match line.strip_prefix("goal ").and_then(|rest| rest.split_once(':')) {
            Some((name, formula)) if is_assumed(name) => format!("assume:{formula}\n"),
            _ => format!("{line}\n"),
        };
        let theory: String = AXIOMS.lines().map(line).collect();
        in_json(&["prove", "-", "--with", "none", "--goal", goal.as_str().unwrap()], &theory)["items"][0]["status"].clone()
    };
    let [implications, independence] =
        ["implications", "independence"].map(|list| report[list].as_array().unwrap());
    assert_eq!((implications.len(), independence.len()), (20, 5));
    for cell in implications {
        assert_eq!(cell["status"], verdict(&|name| cell["from"] == name, &cell["to"]), "{cell}");
    }
    for cell in independence {
        assert_eq!(cell["status"], verdict(&|name| cell["name"] != name, &cell["name"]), "{cell}");
    }
    assert_eq!(report["classes"][0], json!(["reflexive", "S5"]));
    let found = slanted::Theory::parse(AXIOMS)
        .unwrap()
        .compare(&slanted::Search::new(slanted::Clock::system()))
        .unwrap();
    assert_eq!(json!(found.table[0][2]), implications[1]["status"]);
    // From the first class to `serial` and to `dense`.
    assert_eq!(found.svg.unwrap().matches("class=\"arrow\"").count(), 2);
}

#[test]
fn fragments_compile_in_a_paper_and_stay_on_its_page() {
    let long = "an_exceedingly_long_name_".repeat(3);
    let many: String = (0..40).map(|number| format!("goal {long}{number}: p <= dia p\n")).collect();
    let wordy = format!(
        "constants {long} μ_ä\nassume {long}n: {long} C μ_ä\ngoal {long}g: not ({long} <= μ_ä | p C p)"
    );
    let fragments = [
        (&["prove", "--steps", "--with", "none"][..], fault("latex_off_page")),
        (
            &["output", "--steps", "--given", "employee, on_site, night_shift, lone_worker"],
            fault("latex_off_page"),
        ),
        (&["prove", "--with", "none"], fault("label_cut")),
        (&["prove", "--with", "none"], wordy),
        (&["prove", "--with", "none"], "base lattice\ngoal: a /\\ (b \\/ c) <= (a /\\ b) \\/ c".into()),
        (&["dual", "--steps"], "base boolean\nuse CT dot3 Nor".into()),
        (&["compare", "--with", "none"], many),
        (&["prove", "--with", "none"], "base boolean\nuse RCC Proper\nconstants a_1 b\ngoal: a_1 C b".into()),
    ]
    .map(|(args, theory)| slanted(&[args, &["-", "--format", "fragment"]].concat(), theory).out);
    assert!(fragments.iter().all(|text| text.starts_with("% This needs") && !text.contains("document}")));
    assert!(fragments[2].contains("tikzpicture") && fragments[5].contains("R_{\\prec}(x, y)"));
    assert!(fragments[7].contains(r"{a\_1};"), "{}", fragments[7]);
    if installed("pdflatex") {
        let (folder, start) =
            (tempdir().unwrap(), "\\documentclass{article}\\usepackage{amsmath,amssymb,graphicx,tikz}");
        fs::write(
            folder.path().join("paper.tex"),
            format!("{start}\\begin{{document}}\n{}\\end{{document}}", fragments.concat()),
        )
        .unwrap();
        let (is_compiled, log) = run("pdflatex", &["-interaction=nonstopmode", "paper.tex"], folder.path());
        assert!(is_compiled && !log.contains("Overfull"), "{log}");
    }
}

#[test]
fn a_drawing_tells_long_names_apart_and_is_reported_only_if_it_has_a_picture() {
    let folder = tempdir().unwrap();
    let draw = |theory: &str| {
        slanted(&["prove", "-", "--with", "none", "--draw", folder.path().to_str().unwrap()], theory)
    };
    assert!(draw(&fault("label_cut")).err.contains("note: drew"));
    let picture = fs::read_to_string(folder.path().join("g.svg")).unwrap();
    assert!(
        ["north", "south"].iter().all(|end| picture.contains(&format!(">national_park_area_{end}<"))),
        "{picture}"
    );
    let bodies: String =
        (0..20).map(|number| format!("constants a{number}\nassume: ~a{number} O x\n")).collect();
    let each: Vec<String> = (0..20).map(|number| format!("a{number}")).collect();
    let single: String = (0..20)
        .map(|n| {
            format!("assume: a{n} /\\ ({}) = bot\n", [&each[..n], &each[n + 1..]].concat().join(" \\/ "))
        })
        .collect();
    let large = draw(&format!("base boolean\nnorms O: out1\nconstants x\n{bodies}{single}goal g: top O x"));
    assert!(large.err.contains("has no picture") && !large.err.contains("drew"), "{large:?}");
}
