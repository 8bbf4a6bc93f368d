//! Runs the binary, and measures the processor time that it takes.

use std::error::Error;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Output, Stdio};

use serde_json::Value;

pub type Fallible<T> = Result<T, Box<dyn Error>>;

/// What the command prints as JSON, which is null if it rejects its input, and the least of its seconds in some runs.
pub fn slanted(args: &[&str], input: &str, runs: usize) -> Fallible<(Value, f64)> {
    timed(Path::new(env!("CARGO_BIN_EXE_slanted")), args, input, runs)
}

/// The same for any program.
pub fn timed(program: &Path, args: &[&str], input: &str, runs: usize) -> Fallible<(Value, f64)> {
    const TIMED: &str = r#"TIMEFORMAT="%3U %3S"; time "$@" --format json 2>/dev/null"#;
    let (mut printed, mut least): (Value, f64) = (Value::Null, f64::MAX);
    for _ in 0..runs {
        let mut command = Command::new("bash");
        command.args(["-c", TIMED, "bash"]).arg(program).args(args).env("LC_ALL", "C");
        let mut child =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
        child.stdin.take().ok_or("no standard input")?.write_all(input.as_bytes())?;
        let Output { status, stdout, stderr } = child.wait_with_output()?;
        let times = str::from_utf8(&stderr)?.split_whitespace().map(str::parse::<f64>);
        least = least.min(times.sum::<Result<f64, _>>()?);
        printed = if status.code() == Some(2) { Value::Null } else { serde_json::from_slice(&stdout)? };
    }
    Ok((printed, least))
}

/// Whether a goal has its certificate, even if that has more constants than an export takes.
#[allow(dead_code)]
pub fn has_certificate(item: &Value) -> bool {
    item["certified"] == true || item["uncertified"] == "the theory is too large to export"
}
