//! The binary's reports and errors, word for word. `SLANTED_BLESS=1 cargo test --test snapshots` rewrites them.
#![cfg(unix)]

mod common;

use std::fs;
use std::path::Path;

use common::console::{ROOT, Shell, examples};
use common::tools::files;

#[test]
fn the_binary_prints_what_the_snapshots_say() {
    let snapshots = files(&Path::new(ROOT).join("tests/snapshots"));
    let blessing = std::env::var_os("SLANTED_BLESS").is_some();
    assert!(snapshots.len() >= 5);
    for path in snapshots {
        let (kept, shell) = (fs::read_to_string(&path).unwrap(), Shell::open());
        let mut fresh = String::new();
        for (line, expected) in examples(&kept) {
            let (printed, code) = shell.run(line);
            let actual = format!("{printed}[exit {code}]\n");
            if !blessing {
                assert_eq!(actual.trim_end(), expected.trim_end(), "{path:?}: {line}");
            }
            fresh += &format!("$ {line}\n{actual}");
        }
        if blessing {
            fs::write(&path, fresh).unwrap();
        }
    }
}
