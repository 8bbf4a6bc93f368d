//! Runs the binary.
#![allow(dead_code)]

use assert_cmd::Command;
use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::Value;

#[derive(Debug)]
pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Run {
    /// The items of the JSON that it printed.
    pub fn items(&self) -> Vec<Value> {
        let report: Value = serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{}", self.err));
        report["items"].as_array().unwrap().clone()
    }

    pub fn statuses(&self) -> Vec<String> {
        self.items().iter().map(|item| item["status"].as_str().unwrap().to_owned()).collect()
    }
}

pub fn command(args: &[&str], input: impl AsRef<[u8]>) -> Command {
    let mut command = cargo_bin_cmd!("slanted");
    command.args(args).write_stdin(input.as_ref());
    command
}

pub fn finish(command: &mut Command) -> Run {
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run {
        code: output.status.code().expect("ended by a signal"),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

pub fn slanted(args: &[&str], input: impl AsRef<[u8]>) -> Run {
    finish(&mut command(args, input))
}
