use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use super::{AWKWARD, TRANSITIVE, exported, sampler, tamper};
use crate::export::Target;
use crate::host::atp::Atp;
use crate::reason::ProverStatus;
use crate::testing::random::{BASES, rounds};
use crate::testing::tools::{e_status, files, installed, run};
use crate::testing::{cases, theory};
use crate::theory::Theory;

/// Far more than a step needs: speed is for the benchmark.
const GENEROUS: u32 = 60;

fn pairs_and_awkward_names() -> impl Iterator<Item = Theory> {
    let pairs = BASES
        .into_iter()
        .map(|base| (base, cases::pair_statements(base)))
        .filter(|(_, text)| !text.is_empty());
    pairs.map(|(base, text)| theory(&format!("base {base}\n{text}"))).chain([theory(AWKWARD)])
}

fn spass(problem: &Path) -> ProverStatus {
    Atp::Spass.solve(
        Path::new("SPASS"),
        problem,
        Duration::from_secs(GENEROUS.into()),
        &AtomicBool::new(false),
    )
}

/// Starting a prover costs more than a step does, so only a wide run has them all.
fn some_steps(folder: &Path) -> impl Iterator<Item = PathBuf> {
    files(&folder.join("steps")).into_iter().step_by(if rounds(1) > 1 { 1 } else { 3 })
}

#[test]
fn e_proves_the_steps() {
    if !installed("eprover") {
        return;
    }
    for theory in BASES.map(sampler).into_iter().chain([theory(AWKWARD)]) {
        let folder = exported(&theory, Target::Tptp);
        for problem in some_steps(folder.path()) {
            assert_eq!(
                e_status("eprover", &problem, GENEROUS),
                "Theorem",
                "{}",
                std::fs::read_to_string(&problem).unwrap()
            );
        }
    }
}

#[test]
fn spass_proves_the_steps_of_the_pairs() {
    if !installed("SPASS") {
        return;
    }
    for theory in pairs_and_awkward_names() {
        let folder = exported(&theory, Target::Tptp);
        for problem in some_steps(folder.path()) {
            assert_eq!(
                spass(&problem),
                ProverStatus::Theorem,
                "{}",
                std::fs::read_to_string(&problem).unwrap()
            );
        }
    }
}

#[test]
fn neither_proves_a_step_or_a_direction_with_an_atom_reversed() {
    if !installed("eprover") || !installed("SPASS") {
        return;
    }
    let folder = exported(&theory(TRANSITIVE), Target::Tptp);
    let whole = folder.path().join("whole/T_axiom_implies_condition.p");
    assert_eq!(
        (e_status("eprover", &whole, GENEROUS).as_str(), spass(&whole)),
        ("Theorem", ProverStatus::Theorem)
    );
    tamper(&whole, "prec(P, C)", "prec(C, P)");
    assert_ne!(e_status("eprover", &whole, 1), "Theorem");
    let translates = |path: &PathBuf| std::fs::read_to_string(path).unwrap().contains("prec(p, c_1)");
    let step = files(&folder.path().join("steps")).into_iter().find(translates).unwrap();
    tamper(&step, "prec(p, c_1)", "prec(c_1, p)");
    assert_eq!(
        (e_status("eprover", &step, GENEROUS).as_str(), spass(&step)),
        ("CounterSatisfiable", ProverStatus::CounterSatisfiable)
    );
}

#[test]
fn the_steps_chain_from_the_statement_to_its_correspondent() {
    let folder = exported(&theory(TRANSITIVE), Target::Tptp);
    let mut last = String::from("forall p. dia p <= dia dia p");
    for problem in files(&folder.path().join("steps"))
        .iter()
        .filter(|path| !path.to_str().unwrap().ends_with("_backwards.p"))
    {
        let text = std::fs::read_to_string(problem).unwrap();
        let note = |label: &str| {
            text.split_once(label)
                .unwrap()
                .1
                .lines()
                .nth(1)
                .unwrap()
                .trim_start_matches(['%', ' '])
                .to_owned()
        };
        assert_eq!(note("% Before"), last);
        last = note("% After");
    }
    assert_eq!(last, "forall p b c. p prec c & c prec b => p prec b");
}

#[test]
fn provers_read_every_other_problem() {
    if !installed("eprover") || !installed("SPASS") || !installed("eprover-ho") {
        return;
    }
    let reads = |program: &str, problem: &Path| {
        let options: &[&str] =
            if program == "SPASS" { &["-TPTP", "-Loops=1"] } else { &["--cnf", "--silent"] };
        run(program, &[options, &[problem.to_str().unwrap()]].concat(), Path::new(".")).0
    };
    for theory in pairs_and_awkward_names().chain([sampler("boolean")]) {
        let folder = exported(&theory, Target::Tptp);
        for problem in files(folder.path())
            .iter()
            .filter(|path| !path.starts_with(folder.path().join("steps")) && !path.ends_with("Slanted.ax"))
        {
            let programs: &[&str] = if problem.starts_with(folder.path().join("thf")) {
                &["eprover-ho"]
            } else {
                &["eprover", "SPASS"]
            };
            let text = std::fs::read_to_string(problem).unwrap();
            assert!(text.is_ascii() && text.matches(", conjecture,").count() == 1);
            assert!(programs.iter().all(|program| reads(program, problem)), "{text}");
        }
    }
    let folder = exported(&theory(TRANSITIVE), Target::Tptp);
    tamper(&folder.path().join("thf/T.p"), "(embed @ P)", "P");
    assert!(!reads("eprover-ho", &folder.path().join("thf/T.p")), "an ill-typed problem is read");
    tamper(&folder.path().join("whole/T_axiom_implies_condition.p"), "embed(P)", "embed(P");
    assert!(
        ["eprover", "SPASS"]
            .iter()
            .all(|program| !reads(program, &folder.path().join("whole/T_axiom_implies_condition.p")))
    );
}

#[test]
fn higher_order_e_proves_both_directions_of_most_pairs() {
    if !installed("eprover-ho") {
        return;
    }
    const TOO_HARD: [&str; 3] = ["section4", "CTA_down", "ACT"];
    for pair in cases::pairs().iter().filter(|pair| !TOO_HARD.contains(&pair.name)) {
        let folder = exported(&theory(&format!("base {}\naxiom A: {}", pair.base, pair.axiom)), Target::Tptp);
        for file in ["thf/A_axiom_implies_condition.p", "thf/A_condition_implies_axiom.p"] {
            assert_eq!(
                e_status("eprover-ho", &folder.path().join(file), GENEROUS),
                "Theorem",
                "{}",
                pair.name
            );
        }
    }
}

#[test]
fn higher_order_e_proves_no_direction_with_a_wrong_axiom_or_condition() {
    if !installed("eprover-ho") {
        return;
    }
    for (file, from, to) in [
        ("thf/T_axiom_implies_condition.p", "(prec @ P @ C)", "(prec @ C @ P)"),
        ("thf/T_condition_implies_axiom.p", "(dia_prec @ (dia_prec @ (embed @ P)))", "(embed @ P)"),
    ] {
        let folder = exported(&theory(TRANSITIVE), Target::Tptp);
        let problem = folder.path().join(file);
        std::fs::write(&problem, unwrapped(&problem)).unwrap();
        assert_eq!(e_status("eprover-ho", &problem, GENEROUS), "Theorem");
        tamper(&problem, from, to);
        assert!(matches!(e_status("eprover-ho", &problem, 1).as_str(), "ResourceOut" | "GaveUp"));
    }
}

fn unwrapped(problem: &Path) -> String {
    std::fs::read_to_string(problem).unwrap().replace("\n      ", " ")
}

#[test]
fn the_manuals_conjecture_follows_from_the_embedding_and_not_without_its_premise() {
    if !installed("eprover-ho") {
        return;
    }
    let manual = include_str!("../../../docs/tptp.md");
    let example = manual.split_once("```thf\n").unwrap().1.split_once("```").unwrap().0;
    let folder = exported(&theory(include_str!("../../../examples/deontic.spd")), Target::Tptp);
    let problem = folder.path().join("mine.p");
    std::fs::write(&problem, example).unwrap();
    assert_eq!(e_status("eprover-ho", &problem, GENEROUS), "Theorem");
    tamper(&problem, "identity, axiom, ", "identity, axiom, $true | ");
    assert!(matches!(e_status("eprover-ho", &problem, 1).as_str(), "ResourceOut" | "GaveUp"));
}
