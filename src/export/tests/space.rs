//! The theorems about the dual space: through the kernel, and through the real checkers.

use std::path::Path;

use tempfile::TempDir;

use super::assistants::{assert_nothing_assumed, isabelle, lake};
use super::tamper;
use crate::derivation::proof::prove_step;
use crate::diagnostic::Severity;
use crate::export::{Export, Project, Target};
use crate::host::files::write_file;
use crate::logic::{Atom, Base};
use crate::templates::Templates;
use crate::testing::inductive::random_statement;
use crate::testing::random::{BASES, Generator};
use crate::testing::tools::{e_status, files, installed};
use crate::testing::{ascii, cases, rounds, theory};
use crate::theory::{Theory, catalog};

const CORNERS: &str = include_str!("../../../tests/cases/space_corners.spd");
/// Its names are those of the embeddings of the space, and of the points in a proof.
const AWKWARD: &str = "theory Point\nbase demorgan\nsubordination star\nprecontact dia_rel
operator negR(+): box\nconstants x undefined has_points on_points j1
axiom points: ~dia j /\\ x <= dia (~j /\\ undefined) \\/ has_points
axiom Point: negR(e) /\\ on_points /\\ y1 <= dia (e /\\ y1) \\/ j1
axiom tableau: dia (tableau \\/ splitting) /\\ box h <= dia ((tableau \\/ splitting) /\\ dia h)
condition space_cases: neg_points dia_rel y => y dia_rel neg_points";
const TRANSITIVE: &str = "theory T\nbase distributive\naxiom T: dia dia p <= dia p";
/// It is split into two cases, which come to one condition.
const SPLIT: &str =
    "theory U\nbase distributive\naxiom U: dia (p \\/ q) /\\ box r <= dia ((p \\/ q) /\\ dia r)";
/// Stated of the space: the first in other words than `dual` has for its axiom.
const STATED: &str = "theory V\nbase boolean\nspace V: R[prec](x, y) & R[prec](x, z) => R[prec](y, z)
space near: exists z. R[C](x, z) & R[C](z, y)";

/// How many statements have a space theorem. Each step of each is proved, and the steps lead to the condition.
fn proved(text: &str) -> usize {
    let theory = theory(text);
    let export = Export::new(&theory).with_space();
    let spaces = || export.entries.iter().filter_map(|entry| Some((entry, entry.on_space()?)));
    for (entry, space) in spaces() {
        let mut whole = space.derivation.start.clone();
        for (step, after) in space.derivation.lines() {
            let proof = prove_step(&theory.signature, &whole, step);
            let [before, shown] = [&step.before, &step.after].map(|formula| ascii(&theory, formula));
            assert!(proof.is_ok(), "{}: {:?}\n{before}\n{shown}\n{text}", entry.statement.name, proof.err());
            whole = after;
        }
        assert_eq!(whole, space.condition, "{text}");
        let links = space.links(&theory.signature, |_| true).unwrap();
        assert!(links.windows(2).all(|pair| pair[0].after.is_variant_of(&pair[1].before)), "{text}");
        assert!(links.last().is_none_or(|last| last.after.is_variant_of(&whole)), "{text}");
    }
    let unproved = export.entries.iter().filter_map(|entry| entry.space.as_deref()?.as_ref().err());
    assert!(unproved.into_iter().all(|note| note.severity == Severity::Warning), "too large: {text}");
    spaces().count()
}

#[test]
fn the_kernel_proves_random_statements_on_each_base() {
    for (base, rich) in BASES[1..].iter().flat_map(|base| [(base, false), (base, true)]) {
        let mut generator = Generator::new(base, rich, 13);
        let (header, count) = (generator.header(), rounds(24));
        let signature = theory(&header).signature;
        let each = |round| proved(&(header.clone() + &random_statement(&mut generator, &signature, round)));
        assert!((0..count).map(each).sum::<usize>() as u64 > count / 3, "{base}");
    }
}

#[test]
fn the_kernel_proves_the_corners_and_the_pairs() {
    for base in &BASES[1..] {
        assert_eq!(proved(&(Generator::new(base, true, 0).header() + CORNERS)), 21, "{base}");
    }
    let pairs =
        BASES[1..].iter().map(|base| proved(&format!("base {base}\n{}", cases::pair_statements(base))));
    assert!(pairs.sum::<usize>() >= 20);
}

#[test]
fn the_kernel_proves_conjuncts_of_which_only_one_keeps_a_point() {
    assert_eq!(proved("base heyting\naxiom A: top <= box q /\\ (ltri r -> bot)"), 1);
}

#[test]
fn the_kernel_rejects_a_condition_with_a_relation_turned_round() {
    let theory = theory("base distributive\naxiom T: dia p /\\ box q <= dia (p /\\ dia q)");
    let export = Export::new(&theory).with_space();
    let steps = &export.entries[0].on_space().unwrap().derivation.steps;
    let mut step = steps.iter().find(|step| step.rule.name().text() == "simplification").unwrap().clone();
    assert!(prove_step(&theory.signature, &step.before, &step).is_ok());
    step.after = step.after.map_atoms(&mut |atom| match atom {
        Atom::Access(connective, points) => Atom::Access(*connective, points.iter().rev().cloned().collect()),
        _ => atom.clone(),
    });
    assert!(prove_step(&theory.signature, &step.before, &step).is_err());
}

/// Every entry of the catalogue, on the base that has them all.
fn catalogue() -> String {
    let entries = catalog::entries().iter().filter(|entry| !entry.is_bundle() && entry.fits(Base::Boolean));
    entries.fold("theory Catalogue\nbase boolean\n".into(), |text, entry| {
        text + &format!("use {}\n", entry.name)
    })
}

#[test]
fn the_kernel_proves_the_catalogue() {
    assert!(proved(&catalogue()) > 25);
}

/// For each distributive base some corners, the pairs and some random statements; then the theories above and the catalogue.
///
/// Each corner is on `share` of the six bases, and each base has twice as many random statements.
fn sampler_texts(share: u64) -> Vec<String> {
    let of_base = |(place, base): (u64, &&'static str)| {
        let corners = (place..).zip(CORNERS.lines()).filter(|(turn, _)| turn % 6 < share);
        let corners: String = corners.map(|(_, line)| format!("{line}\n")).collect();
        let mut generator = Generator::new(base, true, 2024);
        let (header, pairs) = (generator.header(), cases::pair_statements(base));
        let signature = theory(&header).signature;
        let random: String =
            (0..2 * share).map(|round| random_statement(&mut generator, &signature, place + round)).collect();
        let pairs = pairs.replace("dia ", "dia[prec] ").replace("box ", "box[prec] ");
        format!("theory On_{base}\n{header}{corners}{pairs}{random}")
    };
    (0..)
        .zip(&BASES[1..])
        .map(of_base)
        .chain([AWKWARD, TRANSITIVE, SPLIT, STATED].map(String::from))
        .chain([catalogue()])
        .collect()
}

/// The folder of one project with all those theories.
fn exported(target: Target, share: u64) -> TempDir {
    let theories: Vec<Theory> = sampler_texts(share).iter().map(|text| theory(text)).collect();
    let exports: Vec<Export<'_>> = theories.iter().map(|theory| Export::new(theory).with_space()).collect();
    let folder = TempDir::new().unwrap();
    let strip = |path: &str| folder.path().join(Path::new(path).strip_prefix(target.name()).unwrap());
    let sink = &mut |path: &str, text: &str| Ok(write_file(&strip(path), text)?);
    Project::new(&exports).unwrap().write(target, &Templates::default(), None, sink).unwrap();
    assert_nothing_assumed(folder.path());
    folder
}

#[test]
fn lean_proves_the_sampler_on_each_base_and_rejects_a_relation_turned_round() {
    if !installed("lake") {
        return;
    }
    let folder = exported(Target::Lean, rounds(2));
    let (accepted, output) = lake(folder.path());
    assert!(accepted, "{output}");
    tamper(&folder.path().join("T.lean"), "→ prec.R x z", "→ prec.R z x");
    tamper(&folder.path().join("U.lean"), "y ≤ z", "z ≤ y");
    tamper(&folder.path().join("V.lean"), "prec.R x z → prec.R y z", "prec.R z x → prec.R y z");
    let (accepted, output) = lake(folder.path());
    assert!(!accepted && output.contains("T.lean") && output.contains("only one side has"), "{output}");
    assert!(output.contains("V.lean:"), "{output}");
    assert!(output.contains("U.lean") && output.contains("open branch"), "{output}");
}

#[test]
fn isabelle_proves_the_sampler_on_each_base_and_rejects_a_relation_turned_round() {
    if !installed("isabelle") {
        return;
    }
    let folder = exported(Target::Isabelle, rounds(6));
    let (accepted, output) = isabelle(folder.path());
    assert!(accepted, "{output}");
    std::fs::write(folder.path().join("ROOT"), "session T = HOL +\n  theories\n    T\n    U\n    V\n")
        .unwrap();
    tamper(&folder.path().join("V.thy"), "dia_rel prec x z", "dia_rel prec z x");
    tamper(&folder.path().join("U.thy"), "y \\<le> z", "z \\<le> y");
    tamper(&folder.path().join("T.thy"), "dia_rel prec x z", "dia_rel prec z x");
    let (accepted, output) = isabelle(folder.path());
    assert!(!accepted && output.contains("T.thy") && output.contains("V.thy"), "{output}");
    assert!(output.contains("U.thy") && output.contains("open branch"), "{output}");
}

/// The proof of the space theorem of a theory with one statement.
fn space_proof(text: &str, target: Target) -> String {
    let (theory, mut written) = (theory(text), String::new());
    let sink = &mut |path: &str, text: &str| {
        written += if path.contains("Slanted") { "" } else { text };
        Ok(())
    };
    Export::new(&theory).with_space().write(target, &Templates::default(), sink).unwrap();
    written.split_once("_space_correspondence").unwrap().1.split_once("\n\n").unwrap().0.into()
}

#[test]
fn splitting_and_simplification_are_not_written_out() {
    let simplified = "theory V\nbase demorgan\naxiom V: ~dia p /\\ dia (q /\\ ~r) <= dia ~(p \\/ r)";
    for text in [SPLIT, simplified] {
        for (target, written_out) in [(Target::Isabelle, "assume h"), (Target::Lean, "fun h")] {
            let proof = space_proof(text, target);
            assert!(proof.contains("tableau") && !proof.contains(written_out), "{proof}");
        }
    }
}

#[test]
fn a_proof_of_one_case_has_three_links() {
    // `q` takes a term of the algebra and `p` a point, and the translation is simplified.
    let text = "theory W\nbase distributive\naxiom W: dia p /\\ box q <= dia dia p";
    for (target, link) in [(Target::Isabelle, "have "), (Target::Lean, "_ ↔ ")] {
        let proof = space_proof(text, target);
        assert_eq!(proof.matches(link).count(), 3, "{proof}");
    }
}

#[test]
fn e_proves_each_step_and_not_one_with_a_wrong_atom() {
    if !installed("eprover") {
        return;
    }
    let theory =
        theory("base demorgan\nconstants k\naxiom A: ~dia p /\\ k <= dia ~p\ncondition B: a C b => b C a");
    let folder = TempDir::new().unwrap();
    let sink = &mut |path: &str, text: &str| Ok(write_file(&folder.path().join(path), text)?);
    Export::new(&theory).with_space().write(Target::Tptp, &Templates::default(), sink).unwrap();
    let mut problems = files(&folder.path().join("tptp/steps"));
    problems.retain(|path| path.to_string_lossy().contains("_space_step_"));
    assert!(problems.len() > 20);
    for problem in &problems {
        assert_eq!(e_status("eprover", problem, 10), "Theorem", "{problem:?}");
    }
    let symmetric = problems.iter().filter(|path| path.to_string_lossy().contains("B_space")).max().unwrap();
    let text = std::fs::read_to_string(symmetric).unwrap();
    let (before, conjecture) = text.rsplit_once("r_c(J, J1)").or(text.rsplit_once("r_c(J1, J)")).unwrap();
    std::fs::write(symmetric, format!("{before}r_c(J, J){conjecture}")).unwrap();
    assert_eq!(e_status("eprover", symmetric, 10), "CounterSatisfiable");
}
