//! The theorem of each case, in the real assistants.

use std::collections::BTreeSet;
use std::fs;

use fastrand::Rng;
use tempfile::{TempDir, tempdir};

use crate::common::binary::{Run, command, finish, slanted};
use crate::common::tools::{installed, run};
use crate::definitions::random_preferences;
use crate::output::example;
use crate::tables::{ATOMS, Code, logics, random_term, rounds};

/// A theory with a small code and a case for it, in each logic in turn.
fn random_cases(rng: &mut Rng) -> impl Iterator<Item = String> {
    logics().cycle().enumerate().map(|(number, logic)| {
        let count = rng.usize(1..5);
        let mut text = Code::random(logic, rng, &ATOMS[..3], count + 1).text;
        text = text.replace(&format!("assume n{count}:"), &format!("permit n{count}:"));
        text += &random_preferences(rng, count + number % 2).0;
        let [given, ask] = [1, 0].map(|depth| random_term(rng, &ATOMS[..3], depth));
        let constraint = ["", "; constraint top", "; constraint a"][rng.usize(..3)];
        format!("theory Random{number}\n{text}case asked: given {given}; ask {ask}{constraint}\n")
    })
}

/// Runs the command on all the theories as one project, which an export writes to the same folder.
fn on_files(args: &[&str], theories: &[String]) -> (Run, TempDir) {
    let folder = tempdir().unwrap();
    let names: Vec<String> = (0..theories.len()).map(|number| format!("t{number}.spd")).collect();
    names.iter().zip(theories).for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    let args: Vec<&str> =
        args.iter().copied().chain(["--goals", "--slim"]).chain(names.iter().map(String::as_str)).collect();
    let mut command = command(&args, "");
    (finish(command.current_dir(&folder)), folder)
}

/// The rules of the library that the theory's proof uses.
fn rules(theory: &str) -> BTreeSet<String> {
    let exporter =
        slanted::Exporter::new().targets(&[slanted::Target::Isabelle]).goals(slanted::Clock::system());
    let export = exporter.export(&[&slanted::Theory::parse(theory).unwrap()]).unwrap();
    assert!(export.diagnostics.is_empty(), "{theory}{:?}", export.diagnostics);
    let text = export.files.iter().find(|file| file.0.contains("Random")).unwrap().1;
    let name = |rest: &str| rest.split([',', '[']).next().unwrap().to_owned();
    text.split("rule Output.by_").skip(1).map(name).collect()
}

/// The first theories that use some rule anew, until all 29 are used; and in a wide run, many more.
fn samples() -> Vec<String> {
    let (mut rng, mut used, mut chosen) = (Rng::with_seed(21), BTreeSet::new(), Vec::new());
    for (number, theory) in random_cases(&mut rng).enumerate().take(400) {
        let before = used.len();
        used.extend(rules(&theory));
        chosen.extend((used.len() > before || (number as u64) < rounds(16) - 16).then_some(theory));
        if used.len() == 29 && number as u64 >= rounds(16) {
            return chosen;
        }
    }
    panic!("only {used:?}")
}

fn accepts_every_rule(assistant: &str) {
    if installed(assistant) {
        // Lean takes seconds for each, so it gets them all only in a wide run.
        let theories = match assistant == "lean" && rounds(1) == 1 {
            true => random_cases(&mut Rng::with_seed(21)).step_by(5).take(3).collect(),
            false => samples(),
        };
        let (checked, _) = on_files(&["check", "--with", assistant, "--timeout", "3600"], &theories);
        let proved = checked.out.lines().filter(|row| row.contains(".asked") && row.ends_with("proved"));
        assert!(checked.code == 0 && proved.count() == theories.len(), "{}{checked:?}", theories.join("\n"));
    }
}

/// The lines and the theorem agree in each, so only a side condition can tell that the answer is wrong.
fn rejects_wrong_answers(assistant: &str) {
    let code = "base boolean\nnorms O: out1\nconstants a x y\nassume n: a O x\nassume m: a O ~x\n\
                permit p: top O y\nprefer: n > m\ncase c: given a; constraint top; ask y\n";
    let (extension, program, args, reason): (_, _, &[&str], _) = match assistant {
        "lean" => ("lean", "lake", &["build"], "`grind` failed"),
        _ => ("thy", "isabelle", &["build", "-D", "."], "Failed to"),
    };
    // The ranking is turned round; a norm's body is changed; and the two norms no longer clash.
    let changes = [("(0,1)", "(1,0)"), ("(0, a_worlds", "(0, y_worlds"), ("(1, a_worlds", "(1, y_worlds")];
    let theories = [0, 1, 2].map(|number| format!("theory Wrong{number}\n{code}"));
    let (exported, folder) = on_files(&["export", "--to", assistant, "--out", "."], &theories);
    assert_eq!(exported.code, 0, "{exported:?}");
    let folder = folder.path().join(assistant);
    for (number, (right, wrong)) in changes.into_iter().enumerate() {
        let path = folder.join(format!("Wrong{number}.{extension}"));
        let text = fs::read_to_string(&path).unwrap();
        assert!(text.contains(right), "{text}");
        fs::write(path, text.replacen(right, wrong, 1)).unwrap();
    }
    if installed(assistant) {
        let (is_accepted, output) = run(program, args, &folder);
        let blames = |number: usize| output.contains(&format!("Wrong{number}.{extension}"));
        let has_reason = output.contains(reason) || output.contains("SAT solver found a countermodel");
        assert!(!is_accepted && has_reason && (0..3).all(blames), "{output}");
    }
}

/// A house style proves a theorem about another input.
fn audits_the_statement(assistant: &str) {
    if installed(assistant) {
        let (folder, path) = (
            tempdir().unwrap(),
            format!("{}/templates/{assistant}/cases/case.hbs", env!("CARGO_MANIFEST_DIR")),
        );
        let honest = fs::read_to_string(path).unwrap();
        let atoms_swapped = honest
            .replace(" {{value}}\n{{/each}}", " Output.atom 0\n{{/each}}")
            .replace("{{value}}\"\n{{/each}}", "Output.atom 0\"\n{{/each}}");
        assert_ne!(honest, atoms_swapped);
        fs::create_dir(folder.path().join(assistant)).unwrap();
        fs::write(folder.path().join(assistant).join("case.hbs"), atoms_swapped).unwrap();
        let theory =
            "base boolean\nnorms O: out1\nconstants a x\nassume n: top O top\ncase c: given x".to_owned();
        let (checked, _) = on_files(
            &["check", "--with", assistant, "--templates", folder.path().to_str().unwrap()],
            &[theory],
        );
        assert!(checked.code == 1 && checked.err.contains("c_output does not state"), "{checked:?}");
    }
}

#[test]
fn a_case_past_a_bound_gets_a_warning_and_no_theorem() {
    let everyone = example("parking").replace("kim lou max", "kim lou max ann bob eve");
    let theory = everyone + "case all: given parks(d), disabled(d)";
    let out = tempdir().unwrap();
    let exported =
        slanted(&["export", "-", "--goals", "--to", "lean", "--out", out.path().to_str().unwrap()], theory);
    assert!(
        exported.err.contains("`all` gets no theorem") && exported.err.contains("32 maximal sets"),
        "{exported:?}"
    );
    let text = fs::read_to_string(out.path().join("lean/Parking.lean")).unwrap();
    assert!(text.contains("theorem monday_output") && !text.contains("all_output"));
}

#[test]
fn lean_proves_right_answers_only() {
    [accepts_every_rule, rejects_wrong_answers, audits_the_statement].iter().for_each(|test| test("lean"));
}

#[test]
fn isabelle_proves_right_answers_only() {
    [accepts_every_rule, rejects_wrong_answers, audits_the_statement]
        .iter()
        .for_each(|test| test("isabelle"));
}
