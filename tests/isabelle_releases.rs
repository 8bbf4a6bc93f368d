//! The Isabelle that the tests can run is older than that of the users, so what later releases changed is checked by name.

mod common;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use common::binary::slanted;
use common::console::ROOT;
use common::tools::files;

/// Since Isabelle2025-1 these theorems have no ML value. In proofs, and in `@{thm ...}`, they stay.
const NO_LONGER_BOUND: &str = "Ball_def Bex_def CollectD CollectE CollectI Collect_conj_eq Collect_mem_eq IntD1 IntD2 IntE \
    IntI Int_Collect UNIV_I UNIV_witness UnE UnI1 UnI2 ballE ballI bexCI bexE bexI bex_triv bspec contra_subsetD \
    equalityCE equalityD1 equalityD2 equalityE equalityI imageE imageI image_Un image_insert insert_commute insert_iff \
    mem_Collect_eq rangeE rangeI range_eqI subsetCE subsetD subsetI subset_refl subset_trans vimageD vimageE vimageI \
    vimageI2 vimage_Collect vimage_Int vimage_Un";

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && !"_.'".contains(c)).map(|word| word.trim_matches('.'))
}

/// The cartouches of `ML` and `method_setup`, without their antiquotations of theorems.
fn ml(theory: &str) -> String {
    let commands = ["ML \\<open>", "method_setup "].into_iter().flat_map(|start| theory.split(start).skip(1));
    let code = commands.map(|rest| rest.split("\\<close>\n").next().unwrap());
    let without_theorems = |code: &str| {
        let mut parts = code.split("@{");
        let first = parts.next().unwrap().to_owned();
        parts.fold(first, |text, part| text + " " + part.split_once('}').map_or("", |split| split.1))
    };
    code.map(without_theorems).collect::<Vec<_>>().join("\n")
}

fn discontinued_in(theory: &str) -> BTreeSet<String> {
    let listed =
        include_str!("cases/isabelle_discontinued.txt").lines().filter(|line| !line.starts_with('#'));
    let gone: BTreeSet<&str> = listed.flat_map(str::split_whitespace).collect();
    let (unbound, code): (BTreeSet<&str>, _) = (NO_LONGER_BOUND.split_whitespace().collect(), ml(theory));
    let in_ml = words(&code).filter(|word| unbound.contains(word));
    words(theory).filter(|word| gone.contains(word)).chain(in_ml).map(str::to_owned).collect()
}

#[test]
fn nothing_that_writes_isabelle_has_a_discontinued_name() {
    let sources =
        ["templates/isabelle", "src/export/isabelle"].map(|folder| files(&Path::new(ROOT).join(folder)));
    let mut code = String::new();
    for path in sources.concat() {
        let text = fs::read_to_string(&path).unwrap();
        // In Rust, only the strings are Isabelle's.
        let is_rust = path.extension().is_some_and(|extension| extension == "rs");
        let text = if is_rust {
            text.replace("\\\"", " ").split('"').skip(1).step_by(2).collect::<Vec<_>>().join(" ")
        } else {
            text
        };
        let is_ml = path.extension().is_some_and(|extension| extension == "ML");
        let text = if is_ml { format!("ML \\<open>{text}") } else { text };
        assert_eq!(discontinued_in(&text), BTreeSet::new(), "{path:?}");
        code += &ml(&text);
    }
    assert!(
        ["Simplifier.add_simp", "Slanted_Tableau", "Thm_Deps.all_oracles"]
            .iter()
            .all(|name| code.contains(name))
    );
}

#[test]
fn a_discontinued_name_is_found_and_its_successor_is_not() {
    let old = "ML \\<open>\nval tac = simp_tac (empty_simpset ctxt addsimps [ballI])\n\\<close>\n";
    assert_eq!(discontinued_in(old), ["addsimps", "ballI", "empty_simpset"].map(String::from).into());
    let new = "ML \\<open>\nval add = Simplifier.add_simp @{thm ballI} o Simplifier.empty_simpset\n\\<close>\nby (rule ballI)";
    assert_eq!(discontinued_in(new), BTreeSet::new());
}

#[test]
fn no_theory_is_named_after_one_that_main_has_gained() {
    for name in ["Try0", "Try0_HOL"] {
        let folder = tempfile::tempdir().unwrap();
        let out = folder.path().to_str().unwrap();
        let run =
            slanted(&["export", "-", "--to", "isabelle", "--out", out], format!("theory {name}\nuse T"));
        assert!(run.code == 0 && folder.path().join(format!("isabelle/{name}_1.thy")).exists(), "{run:?}");
    }
}
