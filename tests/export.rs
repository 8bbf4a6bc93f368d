//! `slanted export`: its files, and its care for the folder.

mod common;

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use common::binary::{Run, slanted};
use common::tools::files;
use tempfile::tempdir;

const TWO: &str = "theory T\naxiom one: dia p <= p\naxiom two: p <= dia p";
const ONE: &str = "theory U\naxiom one: dia p <= dia dia p";

fn export(theory: &str, folder: &Path, options: &[&str]) -> Run {
    slanted(&[&["export", "-", "--out", folder.to_str().unwrap()], options].concat(), theory)
}

fn contents(folder: &Path) -> BTreeMap<String, String> {
    let entry = |path: &Path| {
        (path.strip_prefix(folder).unwrap().to_str().unwrap().to_owned(), fs::read_to_string(path).unwrap())
    };
    files(folder).iter().map(|path| entry(path)).collect()
}

fn fresh(theory: &str) -> BTreeMap<String, String> {
    let folder = tempdir().unwrap();
    export(theory, folder.path(), &[]);
    contents(folder.path())
}

#[test]
fn the_layout_and_the_names_are_fixed() {
    let written = fresh(include_str!("../examples/deontic.spd"));
    let expected = "isabelle/ROOT isabelle/Slanted.thy lean/lakefile.toml lean/lean-toolchain lean/Slanted.lean tptp/thf/CT.p \
        tptp/goals/weakened.p tptp/whole/CT_axiom_implies_condition.p tptp/steps/transitive_step_01_forwards.p";
    expected.split_whitespace().for_each(|path| assert!(written.contains_key(path), "{path}"));
    for file in ["isabelle/Deontic.thy", "lean/Deontic.lean"] {
        for name in [
            "transitive_axiom",
            "CT_condition",
            "theorem CT_correspondence",
            "norm_assumption",
            "weakened_goal",
            "norm_holds",
        ] {
            assert!(written[file].contains(name), "{file}: {name}");
        }
    }
    assert_eq!(written, fresh(include_str!("../examples/deontic.spd")));
}

#[test]
fn a_manifest_that_lake_wrote_is_left_to_it() {
    for exported_before in [false, true] {
        let folder = tempdir().unwrap();
        fs::create_dir(folder.path().join("lean")).unwrap();
        assert!(!exported_before || export(TWO, folder.path(), &[]).code == 0);
        fs::write(folder.path().join("lean/lake-manifest.json"), "Lake's").unwrap();
        assert_eq!(export(ONE, folder.path(), &[]).code, 0);
        let written = contents(folder.path());
        assert_eq!(written["lean/lake-manifest.json"], "Lake's");
        assert!(!written[".slanted-files"].contains("lake-manifest"));
    }
}

#[test]
fn a_house_style_that_requires_a_package_gets_no_manifest() {
    let (folder, style) = (tempdir().unwrap(), tempdir().unwrap());
    fs::create_dir(style.path().join("lean")).unwrap();
    fs::write(style.path().join("lean/lakefile.hbs"), "name = 'Mine'\n[[require]]\nname = 'mathlib'")
        .unwrap();
    assert_eq!(export(ONE, folder.path(), &["--templates", style.path().to_str().unwrap()]).code, 0);
    assert!(!contents(folder.path()).contains_key("lean/lake-manifest.json"));
    assert!(fresh(ONE)["lean/lake-manifest.json"].contains("\"SlantedU\""));
}

#[test]
fn a_part_of_the_embedding_is_replaced_by_its_path_or_by_its_name() {
    for path in ["lean/algebra/logic.lean", "lean/logic.hbs"] {
        let (folder, style) = (tempdir().unwrap(), tempdir().unwrap());
        fs::create_dir_all(style.path().join("lean/algebra")).unwrap();
        fs::write(style.path().join(path), "-- in the house style\n").unwrap();
        fs::write(style.path().join("lean/theory.lean"), "not a template").unwrap();
        assert_eq!(export(ONE, folder.path(), &["--templates", style.path().to_str().unwrap()]).code, 0);
        let written = contents(folder.path());
        assert!(written["lean/Slanted.lean"].contains("\n-- in the house style\n"), "{path}");
        assert_eq!(written["lean/U.lean"], fresh(ONE)["lean/U.lean"]);
    }
}

#[test]
fn a_refused_statement_is_stated_without_a_theorem() {
    let folder = tempdir().unwrap();
    assert_eq!(
        export(&format!("{TWO}\naxiom no: box dia p <= dia box p"), folder.path(), &["--to", "lean"]).code,
        1
    );
    let written = contents(folder.path());
    let lean = &written["lean/T.lean"];
    assert!(
        lean.contains("def no_axiom")
            && !lean.contains("no_correspondence")
            && lean.contains("theorem two_correspondence")
    );
    assert!(written.keys().all(|path| path.starts_with("lean/") || path.starts_with('.')));
}

#[test]
fn names_that_collide_in_a_target_stay_apart() {
    let written = fresh(
        "theory slanted\naxiom grösse: p <= p\naxiom grosse: p <= p\naxiom Grosse: p <= p\naxiom 4': p <= p",
    );
    let problems: Vec<&String> =
        written.keys().filter(|path| path.starts_with("tptp/thf") && !path.contains("_implies_")).collect();
    assert_eq!(
        problems,
        ["tptp/thf/Grosse_2.p", "tptp/thf/grosse.p", "tptp/thf/grosse_1.p", "tptp/thf/x4_prime.p"]
    );
    for name in ["grosse_1", "grosse", "Grosse", "x4'"] {
        assert_eq!(
            written["lean/slanted_1.lean"].matches(&format!("theorem {name}_correspondence")).count(),
            1
        );
    }
}

#[test]
fn a_second_export_removes_its_stale_files_and_no_others() {
    let folder = tempdir().unwrap();
    export(TWO, folder.path(), &[]);
    fs::write(folder.path().join("lean/Mine.lean"), "mine").unwrap();
    fs::write(folder.path().join("tptp/thf/two.p"), "edited").unwrap();
    let run = export(ONE, folder.path(), &[]);
    assert!(run.code == 0 && run.err.contains("two.p") && run.err.contains("it stays"), "{}", run.err);
    let mut expected = fresh(ONE);
    expected.extend([("lean/Mine.lean".into(), "mine".into()), ("tptp/thf/two.p".into(), "edited".into())]);
    assert_eq!(contents(folder.path()), expected);
}

#[test]
fn exporting_one_target_leaves_the_others() {
    let folder = tempdir().unwrap();
    export(TWO, folder.path(), &[]);
    export(ONE, folder.path(), &["--to", "lean"]);
    assert!(folder.path().join("isabelle/T.thy").exists() && !folder.path().join("lean/T.lean").exists());
    export(ONE, folder.path(), &[]);
    assert_eq!(contents(folder.path()), fresh(ONE));
}

#[test]
fn exports_at_once_into_one_folder_all_get_their_entries() {
    let expected = fresh(ONE);
    for _ in 0..5 {
        let folder = tempdir().unwrap();
        let path = folder.path();
        std::thread::scope(|scope| {
            for target in ["isabelle", "lean", "tptp"].repeat(2) {
                scope.spawn(move || assert_eq!(export(ONE, path, &["--to", target]).code, 0));
            }
        });
        assert_eq!(contents(path), expected);
    }
}

#[test]
fn a_failed_export_leaves_the_earlier_one_whole() {
    let (folder, templates) = (tempdir().unwrap(), tempdir().unwrap());
    fs::create_dir(templates.path().join("tptp")).unwrap();
    fs::write(templates.path().join("tptp/thf.hbs"), "{{no_such_field}}").unwrap();
    export(TWO, folder.path(), &[]);
    let assert_fails = |theory: &str, options: &[&str], cause: &str| {
        let before = contents(folder.path());
        let run = export(theory, folder.path(), options);
        assert!(run.code == 2 && run.err.contains(cause), "{}", run.err);
        assert_eq!(contents(folder.path()), before);
    };
    assert_fails("axiom a: p <=", &[], "ends too early");
    assert_fails(ONE, &["--templates", templates.path().to_str().unwrap()], "no_such_field");
    // This one fails while files are being moved into place.
    fs::write(folder.path().join("tptp/goals"), "not a folder").unwrap();
    assert_fails(&format!("{ONE}\ngoal g: a prec a"), &[], "cannot create the folder");
    fs::write(folder.path().join("lean/lakefile.toml"), "edited").unwrap();
    assert_fails(ONE, &[], "--force");
    fs::write(folder.path().join("lean/U.lean"), "mine").unwrap();
    assert_fails(ONE, &["--force"], "no export wrote it");
    fs::remove_file(folder.path().join("lean/U.lean")).unwrap();
    assert_eq!(export(ONE, folder.path(), &["--force"]).code, 0);
    assert_eq!(contents(folder.path())["lean/lakefile.toml"], fresh(ONE)["lean/lakefile.toml"]);
}

#[test]
fn a_folder_that_cannot_be_made_is_a_clean_error() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let run = export(ONE, &file.path().join("out"), &[]);
    assert!(run.code == 2 && run.err.starts_with("error: cannot create the folder"), "{}", run.err);
}

#[test]
fn a_template_can_be_replaced_alone() {
    let (folder, templates) = (tempdir().unwrap(), tempdir().unwrap());
    let options = ["--templates", templates.path().to_str().unwrap()];
    fs::create_dir(templates.path().join("lean")).unwrap();
    fs::write(templates.path().join("lean/lakefile.hbs"), "# <{{theory}}> & co").unwrap();
    assert_eq!(export(ONE, folder.path(), &options).code, 0);
    let written = contents(folder.path());
    assert_eq!(
        (written["lean/lakefile.toml"].as_str(), &written["lean/U.lean"]),
        ("# <U> & co", &fresh(ONE)["lean/U.lean"])
    );
    fs::write(templates.path().join("lean/lakefiel.hbs"), "").unwrap();
    assert!(export(ONE, folder.path(), &options).err.contains("lakefiel.hbs replaces no built-in template"));
}

/// `SLANTED_BLESS=1 cargo test --test export` rewrites them.
#[test]
fn the_exports_in_the_repository_are_current() {
    for (name, theory, options) in [
        ("deontic", include_str!("../examples/deontic.spd"), &[][..]),
        ("contact", include_str!("../examples/contact.spd"), &[]),
        ("parthood", include_str!("../examples/parthood.spd"), &["--goals", "--to", "isabelle,lean"]),
        ("frame", include_str!("../examples/frame.spd"), &["--space", "--to", "isabelle,lean"]),
    ] {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("exports").join(name);
        if std::env::var_os("SLANTED_BLESS").is_some() {
            assert_eq!(export(theory, &folder, &[options, &["--force"]].concat()).code, 0);
        }
        let current = tempdir().unwrap();
        export(theory, current.path(), options);
        for (path, text) in contents(current.path()) {
            assert!(
                fs::read_to_string(folder.join(&path)).is_ok_and(|kept| kept == text),
                "exports/{name}/{path} is stale"
            );
        }
    }
}
