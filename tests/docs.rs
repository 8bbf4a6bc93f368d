//! Runs the examples in the README and the manual.
#![cfg(unix)]

mod common;

use std::fs;
use std::path::{Path, PathBuf};

use common::binary::slanted;
use common::console::{ROOT, Shell, examples};
use common::tools::{files, installed};

fn pages() -> Vec<(PathBuf, String)> {
    let paths = files(&Path::new(ROOT).join("docs")).into_iter().chain([Path::new(ROOT).join("README.md")]);
    let paths = paths.filter(|path| path.extension().is_some_and(|kind| kind == "md"));
    paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    page.split(&format!("```{language}\n")).skip(1).map(|rest| rest.split_once("```").unwrap().0).collect()
}

#[test]
fn console_examples_print_what_the_manual_says() {
    let shell = Shell::open();
    let mut count = 0;
    for (page, text) in pages() {
        let mut fresh = text.clone();
        for (line, expected) in blocks(&text, "console").into_iter().flat_map(examples) {
            if line.contains("--with eprover") && !installed("eprover") {
                continue;
            }
            let (printed, expected) = (shell.run(line).0, expected.trim_end());
            if std::env::var_os("SLANTED_BLESS").is_some() {
                let example = |output: &str| format!("$ {line}\n{output}").trim_end().to_owned();
                fresh = fresh.replacen(&example(expected), &example(&printed), 1);
            } else {
                assert_eq!(printed.trim_end(), expected, "{page:?}: {line}");
            }
            count += 1;
        }
        if fresh != text {
            fs::write(page, fresh).unwrap();
        }
    }
    assert!(count > 10);
}

#[test]
fn theory_files_in_the_manual_and_the_examples_are_answered() {
    let quoted = pages()
        .into_iter()
        .flat_map(|(_, text)| blocks(&text, "spd").into_iter().map(str::to_owned).collect::<Vec<_>>());
    let kept =
        files(&Path::new(ROOT).join("examples")).into_iter().map(|path| fs::read_to_string(path).unwrap());
    for theory in quoted.chain(kept) {
        let run = slanted(&["correspond", "-"], &theory);
        let complaint: &str = run.err.trim_start_matches("warning: <stdin> has no axiom and no condition\n");
        assert_eq!((run.code, complaint), (0, ""), "{theory}");
    }
}

#[test]
fn links_lead_somewhere() {
    for (page, text) in pages() {
        let prose: String = text.split('`').step_by(2).collect();
        for link in prose.split("](").skip(1).map(|rest| rest.split([')', '#']).next().unwrap()) {
            assert!(
                link.starts_with("http") || page.parent().unwrap().join(link).exists(),
                "{page:?}: {link}"
            );
        }
    }
}
