use std::path::Path;

use super::{AWKWARD, TRANSITIVE, exported, sampler, tamper};
use crate::derivation::proof::Fact;
use crate::export::isabelle::Isabelle;
use crate::export::lean::Lean;
use crate::export::notation::Dialect;
use crate::export::{Export, Project, Target};
use crate::host::files::write_file;
use crate::logic::{Formula, Name};
use crate::templates::Templates;
use crate::testing::random::BASES;
use crate::testing::theory;
use crate::testing::tools::{files, installed, run};
use crate::theory::Theory;

const TUTORIAL: &str = include_str!("../../../docs/tutorial.md");
const PAPER: &str = include_str!("../../../examples/paper.spd");

/// A fact as TPTP problems state it, with its variables over the extension and over the algebra.
struct Stated {
    fact: Fact,
    premises: Vec<Formula>,
    conclusion: Formula,
    variables: [Vec<Name>; 2],
}

fn facts(theory: &Theory) -> Vec<Stated> {
    let state = |fact: Fact| {
        let schema = fact.schema(theory.signature.base);
        let whole = Formula::rule(schema.premises.clone(), schema.conclusion.clone());
        Stated {
            fact,
            premises: schema.premises,
            conclusion: schema.conclusion,
            variables: [whole.elements(), whole.free_variables()],
        }
    };
    Fact::all(&theory.signature).into_iter().map(state).collect()
}

pub(super) fn assert_nothing_assumed(folder: &Path) {
    for path in files(folder) {
        let text = std::fs::read_to_string(&path).unwrap();
        let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
        let cheats = ["sorry", "oops", "admit", "axiomatization", "smt", "native_decide", "unsafe"];
        assert_eq!(words.into_iter().find(|word| cheats.contains(word)), None, "{path:?}");
        assert!(!text.lines().any(|line| line.trim_start().starts_with("axiom ")), "{path:?}");
    }
}

fn lean(folder: &Path, args: &[&str]) -> (bool, String) {
    run("lean", &[&["-DwarningAsError=true"], args].concat(), folder)
}

/// Builds the project, as its user would. A warning is a failure.
pub(super) fn lake(folder: &Path) -> (bool, String) {
    run("lake", &["build", "--wfail"], folder)
}

/// One run for the embedding, the theory, and a restatement of every fact.
fn lean_accepts_sampler(base: &'static str) {
    if !installed("lean") {
        return;
    }
    let theory = sampler(base);
    let (folder, dialect) = (exported(&theory, Target::Lean), Lean::of(&Export::new(&theory)));
    assert_nothing_assumed(folder.path());
    let read = |file: &str| std::fs::read_to_string(folder.path().join(file)).unwrap();
    let mut text = read("Slanted.lean") + read("Sampler.lean").strip_prefix("import Slanted\n").unwrap();
    text += &format!("open Slanted\nvariable {{A : Type}} [{} A]\n", dialect.class());
    for (name, symbol) in crate::export::context::symbols(&theory.signature) {
        text += &format!("variable ({} : {})\n", dialect.name(name), dialect.type_of(symbol));
    }
    for Stated { fact, premises, conclusion, variables } in facts(&theory) {
        let binders = variables
            .iter()
            .zip(["Ext A", "A"])
            .flat_map(|(names, sort)| names.iter().map(move |name| format!("({name} : {sort}) ")));
        let parts: Vec<String> =
            premises.iter().chain([&conclusion]).map(|part| format!("({})", dialect.formula(part))).collect();
        text += &format!(
            "example {}: {} := {}\n",
            binders.collect::<String>(),
            parts.join(" → "),
            dialect.fact(fact)
        );
    }
    std::fs::write(folder.path().join("All.lean"), text).unwrap();
    assert_eq!(lean(folder.path(), &["All.lean"]), (true, String::new()));
}

macro_rules! lean_on_each_base {
    ($($base:ident)*) => {
        mod lean_proves_the_sampler_and_the_facts {
            $(#[test] fn $base() { super::lean_accepts_sampler(stringify!($base)) })*
        }
    };
}

lean_on_each_base!(lattice distributive heyting coheyting biheyting demorgan boolean);

#[test]
fn lake_builds_the_manuals_files_on_an_export_and_rejects_a_reversed_atom() {
    if !installed("lake") {
        return;
    }
    let theories = [PAPER, include_str!("../../../examples/deontic.spd")].map(theory);
    let folder = tempfile::tempdir().unwrap();
    let (export, mine) = (folder.path().join("theories"), folder.path().join("mine"));
    let sink = &mut |path: &str, text: &str| Ok(write_file(&export.join(path), text)?);
    let exports = theories.each_ref().map(Export::new);
    Project::new(&exports).unwrap().write(Target::Lean, &Templates::default(), None, sink).unwrap();
    let lakefile = format!(
        "name = 'Mine'\ndefaultTargets = ['Mine']\n{}[[lean_lib]]\nname = 'Mine'\nroots = ['Manual', 'Tutorial']",
        manual_block(TUTORIAL, "toml")
    );
    for (file, text) in [
        ("lakefile.toml", lakefile.as_str()),
        ("Manual.lean", manual_block(include_str!("../../../docs/lean.md"), "lean")),
        ("Tutorial.lean", manual_block(TUTORIAL, "lean")),
    ] {
        write_file(&mine.join(file), text).unwrap();
    }
    std::fs::copy(export.join("lean/lean-toolchain"), mine.join("lean-toolchain")).unwrap();
    let (accepted, output) = lake(&mine);
    assert!(accepted && output.contains("Built Manual") && output.contains("Built Tutorial"), "{output}");
    assert!(!output.contains("warning"), "{output}");
    tamper(&export.join("lean/Deontic.lean"), "prec p c ∧ prec c b", "prec c p ∧ prec c b");
    let (accepted, output) = lake(&mine);
    assert!(!accepted && output.contains("Type mismatch"), "{output}");
}

fn manual_block<'a>(page: &'a str, language: &str) -> &'a str {
    page.split_once(&format!("```{language}\n")).unwrap().1.split_once("```").unwrap().0
}

pub(super) fn isabelle(folder: &Path) -> (bool, String) {
    run("isabelle", &["build", "-D", "."], folder)
}

fn add_theory(folder: &Path, name: &str, text: &str) {
    std::fs::write(folder.join(format!("{name}.thy")), text).unwrap();
    let root = std::fs::read_to_string(folder.join("ROOT")).unwrap();
    std::fs::write(folder.join("ROOT"), format!("{root}    {name}\n")).unwrap();
}

#[test]
fn isabelle_proves_the_sampler_and_the_facts_on_each_base() {
    if !installed("isabelle") {
        return;
    }
    for base in BASES {
        let theory = sampler(base);
        let (folder, dialect) = (exported(&theory, Target::Isabelle), Isabelle::of(&Export::new(&theory)));
        let mut text = String::from("theory Facts imports Sampler begin\ncontext spd_algebra begin\n");
        for Stated { fact, premises, conclusion, variables } in facts(&theory) {
            let sorted = variables
                .iter()
                .zip(["'a ext", "'a"])
                .flat_map(|(names, sort)| names.iter().map(move |name| format!("({name} :: {sort})")));
            let binders: String = sorted.map(|binder| format!("\\<And>{binder}. ")).collect();
            let parts: Vec<String> = premises
                .iter()
                .chain([&conclusion])
                .map(|part| format!("({})", dialect.formula(part)))
                .collect();
            text += &format!(
                "lemma \"{binders}{}\" by (rule {})\n",
                parts.join(" \\<Longrightarrow> "),
                dialect.fact(fact)
            );
        }
        add_theory(folder.path(), "Facts", &(text + "end\nend\n"));
        let (accepted, output) = isabelle(folder.path());
        assert!(accepted, "{base}: {output}");
    }
}

#[test]
fn isabelle_accepts_awkward_names_and_the_examples() {
    if !installed("isabelle") {
        return;
    }
    let manual = exported(&theory(include_str!("../../../examples/deontic.spd")), Target::Isabelle);
    add_theory(manual.path(), "Mine", manual_block(include_str!("../../../docs/isabelle.md"), "isabelle"));
    let others = [
        AWKWARD,
        include_str!("../../../tests/cases/literature.spd"),
        include_str!("../../../examples/contact.spd"),
        include_str!("../../../examples/axioms.spd"),
        "constants k",
    ];
    for folder in others.map(|text| exported(&theory(text), Target::Isabelle)).into_iter().chain([manual]) {
        let (accepted, output) = isabelle(folder.path());
        assert!(accepted, "{output}");
    }
}

#[test]
fn isabelle_accepts_the_tutorials_theorem_and_not_without_the_axiom() {
    if !installed("isabelle") {
        return;
    }
    let folder = exported(&theory(PAPER), Target::Isabelle);
    add_theory(folder.path(), "Mine", manual_block(TUTORIAL, "isabelle"));
    let (accepted, output) = isabelle(folder.path());
    assert!(accepted, "{output}");
    tamper(&folder.path().join("Mine.thy"), "assumes CT_axiom and", "assumes");
    assert!(!isabelle(folder.path()).0);
}

#[test]
fn isabelle_rejects_a_reversed_atom() {
    if !installed("isabelle") {
        return;
    }
    let folder = exported(&theory(TRANSITIVE), Target::Isabelle);
    tamper(&folder.path().join("T.thy"), "p \\<prec> c", "c \\<prec> p");
    let (accepted, output) = isabelle(folder.path());
    assert!(!accepted && output.contains("Failed to finish proof"), "{output}");
}

#[test]
fn the_isabelle_linter_passes_the_exports_and_catches_a_sorry() {
    if !installed("isar") {
        return;
    }
    let lint = |folder: &Path| {
        run(
            "isar",
            &[
                "check",
                "--group=project",
                "--group=proofs",
                "--group=soundness",
                "--group=syntax",
                "--group=symbols",
                ".",
            ],
            folder,
        )
    };
    for theory in BASES.map(sampler).into_iter().chain([theory(AWKWARD)]) {
        let folder = exported(&theory, Target::Isabelle);
        assert_nothing_assumed(folder.path());
        assert!(files(folder.path()).iter().all(|path| std::fs::read(path).unwrap().is_ascii()));
        let (clean, output) = lint(folder.path());
        assert!(clean, "{output}");
    }
    let folder = exported(&theory(TRANSITIVE), Target::Isabelle);
    tamper(&folder.path().join("T.thy"), "by translation", "sorry");
    assert!(!lint(folder.path()).0);
}
