//! What a real code needs of the language: included files, individuals and cases.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};
use slanted::{Clock, Question, Search, Theory};

use crate::common::binary::{Run, command, finish, slanted};
use crate::language::assert_error;
use crate::output::report;

const PARKING: &str = include_str!("../../examples/parking.spd");
const WORDS: &str = "base boolean\nnorms O: out1\nindividuals driver: kim lou\nindividuals car: van\n\
                     constants parks(driver) pays(driver) lends(driver, driver) owns(driver, car) logs\n";

/// `output` on the first of these files.
fn among(files: &[(&str, &str)]) -> Run {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    finish(command(&["output", files[0].0, "--format", "json"], "").current_dir(&folder))
}

#[test]
fn a_file_is_included_once_and_relative_to_the_one_that_names_it() {
    let run = among(&[
        ("main.spd", "include \"law/duties.spd\"\ninclude \"words.spd\"\nassume last: top O logs"),
        ("law/duties.spd", "theory Duties\ninclude \"../words.spd\"\nassume pay: top O pays(d)"),
        ("words.spd", WORDS),
    ]);
    let found: Value = serde_json::from_str(&run.out).expect(&run.err);
    assert_eq!(found["families"][0]["norms"], json!(["pay(kim)", "pay(lou)", "last"]));
    assert_eq!(found["theory"], "main");
}

#[test]
fn a_bad_include_is_an_error_in_the_file_that_has_it() {
    let chain: Vec<(String, String)> =
        (0..40).map(|n| (format!("f{n}.spd"), format!("include \"f{}.spd\"", n + 1))).collect();
    let chain: Vec<(&str, &str)> = chain.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect();
    let first = ("a.spd", "include \"b.spd\"");
    for (files, words) in [
        (&[first, ("b.spd", "\nassume: a <=")][..], ["b.spd:2:", "ends too early"]),
        (&[first, ("b.spd", "include \"a.spd\"")], ["b.spd:1:9", "a.spd includes b.spd includes a.spd"]),
        (&[first], ["a.spd:1:9", "cannot include b.spd"]),
        (&[first, ("b.spd/c.spd", "")], ["a.spd:1:9", "it is not a file"]),
        (&[("a.spd", "include \"b.spd")], ["a.spd:1:9", "never closed"]),
        (&chain, ["f32.spd:1:9", "limit of 32 levels"]),
    ] {
        let run = among(files);
        assert!(run.code == 2 && words.iter().all(|word| run.err.contains(word)), "{run:?}");
    }
}

#[test]
fn the_library_includes_only_what_its_caller_gives() {
    let (path, text) = (Path::new("law/main.spd"), "include \"../Cargo.toml\"\nassume pay: top O pays(d)");
    let refusal = Theory::parse_file(path, text).unwrap_err().to_string();
    assert!(refusal.contains("other files cannot be read here"), "{refusal}");
    let resolver =
        |path: &Path| if path == Path::new("Cargo.toml") { Ok(WORDS.to_owned()) } else { Err("unknown") };
    let theory = Theory::parse_including(path, text, resolver).unwrap();
    assert_eq!(theory.assumptions().collect::<Vec<_>>(), ["pay(kim)", "pay(lou)"]);
    let error = Theory::parse_including(path, text, |_| Ok::<_, String>("base nonesuch".into())).unwrap_err();
    assert_eq!(error.diagnostics()[0].file.as_deref(), Some("Cargo.toml"));
}

#[test]
fn individuals_stand_in_every_kind_of_statement() {
    let theory = format!(
        "{WORDS}define settled(d): parks(d) /\\ pays(d)\nassume pay: parks(d) O pays(d)\n\
         assume lend: d != e => lends(d, e) O pays(d)\nassume log: (exists d. parks(d)) O logs\n\
         assume owner: owns(d, c) <= parks(d)\n\
         goal all: forall d. owns(d, van) O pays(d)\ngoal some: exists d. parks(kim) O pays(d)\n\
         goal each: parks(kim) O pays(d)\ngoal defined: settled(lou) O logs"
    );
    let items = slanted(&["prove", "-", "--with", "none", "--format", "json"], &theory).items();
    let verdicts: Vec<String> = items.iter().map(|it| format!("{} {}", it["name"], it["status"])).collect();
    assert_eq!(
        verdicts.join(", ").replace('"', ""),
        "all proved, some proved, each(kim) proved, each(lou) refuted, defined proved"
    );
    let found = report(&theory, &["--given", "lends(lou, kim), owns(kim, van)", "--ask", "pays(d)"]);
    assert_eq!(found["families"][0]["fired"], json!(["pay(kim)", "lend(lou, kim)", "log"]));
    assert_eq!(found["answers"][1]["term"], "pays(lou)");
    let rules =
        "individuals s: i j\nconstants k(s)\naxiom up: k(x) <= dia k(x)\ncondition own: k(x) prec k(x)";
    let items = slanted(&["correspond", "-", "--format", "json"], rules).items();
    assert_eq!(
        items.iter().map(|it| &it["name"]).collect::<Vec<_>>(),
        ["up(i)", "up(j)", "own(i)", "own(j)"]
    );
}

#[test]
fn a_wrong_use_of_an_individual_or_a_case_has_its_place_and_its_cause() {
    let many: String = (0..1_000).map(|number| format!(" p{number}")).collect();
    let too_many = format!("individuals p:{many} constants knows(p, p, p)");
    for (line, words) in [
        ("assume: parks(van) O logs", [":6:15", "`van` is of the sort `car`"]),
        ("assume: parks(d) O owns(kim, d)", [":6:30", "`d` is of the sort `driver`"]),
        ("assume: parks O logs", [":6:9", "takes 1 argument(s), and is given 0"]),
        ("assume: kim O logs", [":6:9", "`kim` is an individual"]),
        ("assume: parks(logs) O logs", [":6:15", "this is a term"]),
        ("constants rides(bike)", [":6:17", "unknown sort `bike`"]),
        ("individuals bike: b b", [":6:21", "used twice"]),
        ("assume n: top O pays(d) prefer: n(van) > n(kim)", [":6:35", "of the sort `car`"]),
        ("case c: given parks(kin)", [":6:21", "did you mean `kim`?"]),
        ("case c: given logs ask logs", [":6:20", "a `;` is missing"]),
        ("case c: asks logs", [":6:9", "starts no piece of a case"]),
        ("case c: did paid", [":6:13", "not a declared constant"]),
        (&too_many, ["1000000000 instances", "limit of 500000"]),
    ] {
        assert_error(&["output", "-"], &format!("{WORDS}{line}"), &words);
    }
    assert_error(&["output", "-", "--case", "mondey"], PARKING, &["unknown case", "did you mean `monday`?"]);
}

#[test]
fn the_new_words_are_not_reserved() {
    let theory = "base boolean\nnorms O: out1\nconstants case include individuals given did ask\n\
                  assume case_: case O include\nassume: individuals O\ncase\ncase c: given given, case; ask ask";
    assert_eq!(report(theory, &["--case", "c"])["output"], "include");
}

#[test]
fn an_exception_sets_one_instance_aside_and_permits_nothing_else() {
    let monday = &report(PARKING, &[])["cases"][0];
    assert_eq!(
        monday["compliance"],
        json!([
            {"norm": "pay(kim)", "status": "fulfilled"},
            {"norm": "pay(lou)", "status": "open"},
            {"norm": "move(kim)", "status": "overridden", "by": ["badge(kim)"]},
            {"norm": "move(lou)", "status": "violated"},
        ])
    );
    assert_eq!(*monday, report(PARKING, &["--case", "monday"]));
    assert_eq!([0, 1].map(|ask| &monday["answers"][ask]["statically_permitted"]), [true, false]);
    let unrelated = &report(PARKING, &["--case", "monday", "--ask", "~pays(kim)"])["answers"][0];
    for sense in ["negatively_permitted", "statically_permitted", "dynamically_permitted"] {
        assert_eq!(unrelated[sense], false, "{unrelated}");
    }
}

#[test]
fn the_library_answers_cases_and_conflicts() {
    let theory = Theory::parse(&format!("{PARKING}assume wait: disabled(kim) O stays(kim)")).unwrap();
    let search = Search::new(Clock::system());
    let [monday] = &Question::new().for_cases(&theory)[..] else { panic!("one case") };
    let found = theory.output(&monday.clone().did("~pays(lou)").conflicts(), &search).unwrap();
    let duty = &found.compliance.unwrap()[1];
    assert_eq!(
        (found.case.as_deref(), duty.norm.as_str(), duty.status),
        (Some("monday"), "pay(lou)", "violated")
    );
    assert_eq!(found.conflicts.unwrap()[0].norms, ["move(kim)", "wait"]);
}
