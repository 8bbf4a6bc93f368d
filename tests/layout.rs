//! The rules of docs/architecture.md, read off the source.

mod common;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use common::console::ROOT;
use common::tools::files;

/// Lowest first. A module imports only from the layers before its own.
const LAYERS: &str = "limits,source,templates diagnostic,logic syntax theory derivation,model engine reason export \
    answers report host api cli";

/// Each source file that is not a test, by its path under `src/`, without its comments and its own tests.
fn sources() -> Vec<(PathBuf, String)> {
    let src = Path::new(ROOT).join("src");
    let read = |path: PathBuf| {
        let text = std::fs::read_to_string(&path).unwrap().replace("#[cfg(test)]\nmod tests;", "");
        let lines = text.split("\n#[cfg(test)]").next().unwrap().lines();
        let code: Vec<&str> = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
        (path.strip_prefix(&src).unwrap().with_extension(""), code.join("\n"))
    };
    let is_test = |path: &Path| path.iter().any(|part| part == "tests" || part == "testing");
    let rust =
        files(&src).into_iter().filter(|path| path.extension().is_some_and(|extension| extension == "rs"));
    rust.map(read).filter(|(path, _)| !is_test(path) && path != "lib" && path != "main").collect()
}

/// The first name of each path that follows `prefix`, inside braces too.
fn named_after<'a>(code: &'a str, prefix: &str) -> Vec<&'a str> {
    let word =
        |text: &'a str| text.trim_start().split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap();
    let names = |rest: &'a str| match rest.strip_prefix('{') {
        Some(list) => list.split(';').next().unwrap().split(',').map(word).collect(),
        None => vec![word(rest)],
    };
    code.split(prefix).skip(1).flat_map(names).collect()
}

fn top(path: &Path) -> &str {
    path.iter().next().unwrap().to_str().unwrap()
}

#[test]
fn no_import_runs_upward() {
    let layer = |name: &str| {
        LAYERS.split_whitespace().position(|layer| layer.split(',').any(|member| member == name))
    };
    for (path, code) in sources() {
        let own = layer(top(&path)).unwrap_or_else(|| panic!("{path:?} is in no layer"));
        for used in named_after(&code, "crate::").into_iter().filter(|&used| used != top(&path)) {
            assert!(layer(used).is_none_or(|layer| layer < own), "{path:?} imports {used}");
        }
    }
}

#[test]
fn the_files_of_a_folder_import_each_other_in_no_circle() {
    let sources = sources();
    let mut uses: BTreeMap<PathBuf, BTreeSet<PathBuf>> = BTreeMap::new();
    for (path, code) in &sources {
        let path = if path.ends_with("mod") { path.parent().unwrap() } else { path };
        let folder = path.parent().unwrap();
        let index =
            sources.iter().find(|(other, _)| *other == folder.join("mod")).map_or("", |source| &source.1);
        // A name that the folder re-exports stands for the file that has it.
        let home = |name: &str| {
            let mut lines = index.split("pub use ").skip(1).map(|line| line.split(';').next().unwrap());
            let line = lines
                .find(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == name));
            folder.join(line.map_or(name, |line| line.split("::").next().unwrap()))
        };
        let absolute =
            format!("crate::{}::", folder.to_str().unwrap().replace(std::path::MAIN_SEPARATOR, "::"));
        let names = named_after(code, "super::").into_iter().chain(named_after(code, &absolute));
        uses.entry(path.to_owned()).or_default().extend(names.map(home).filter(|used| used != path));
    }
    assert!(uses[Path::new("logic/formula")].contains(Path::new("logic/term")));
    while let Some(leaf) = uses.iter().find(|(_, used)| used.iter().all(|used| !uses.contains_key(used))) {
        uses.remove(&leaf.0.clone());
    }
    assert_eq!(uses, BTreeMap::new());
}

#[test]
fn the_core_touches_no_file_process_clock_or_thread() {
    let outside = [
        "std::fs",
        "std::io",
        "std::process",
        "std::thread",
        "std::env",
        "std::net",
        "Instant",
        "SystemTime",
        "println!",
    ];
    for (path, code) in sources().into_iter().filter(|(path, _)| !["host", "cli"].contains(&top(path))) {
        let has = |word: &str| code.split(word).skip(1).any(|rest| !rest.starts_with(char::is_alphabetic));
        assert_eq!(outside.iter().find(|word| has(word)), None, "{path:?}");
    }
}

/// A public type may share its name with the internal one that it is a view of.
#[test]
fn no_two_types_share_a_name() {
    let mut homes: BTreeMap<String, Vec<PathBuf>> = BTreeMap::new();
    for (path, code) in sources().into_iter().filter(|(path, _)| top(path) != "api") {
        for line in code.lines().map(|line| line.strip_prefix("pub ").unwrap_or(line)) {
            let declared =
                ["struct ", "enum ", "trait ", "type "].iter().find_map(|keyword| line.strip_prefix(keyword));
            let name = declared.and_then(|rest| rest.split(|c: char| !c.is_alphanumeric()).next());
            name.into_iter().for_each(|name| homes.entry(name.into()).or_default().push(path.clone()));
        }
    }
    assert!(homes.contains_key("Formula"));
    homes.retain(|_, paths| paths.len() > 1);
    assert_eq!(homes, BTreeMap::new());
}
