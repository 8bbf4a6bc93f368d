//! Decides every implication between two rules of the catalogue, and prints the tables in docs/prove.md.
//!
//! Each answer is then put to the other method alone: a proved goal to the whole search, a refuted one to
//! the provers. The run fails on a conflict, or if too little is decided.

use std::error::Error;
use std::io::Write;
use std::process::{Command, ExitCode, Output, Stdio};
use std::time::{Duration, Instant};

use serde_json::Value;

const BASES: [&str; 2] = ["distributive", "boolean"];
const LEAST_PERCENT_DECIDED: usize = 95;
/// The provers run out of time on nearly every refuted goal, so they get little.
const CROSS_CHECK_SECONDS: &str = "0.25";

type Fallible<T> = Result<T, Box<dyn Error>>;

struct Rule {
    name: String,
    text: String,
}

/// The items that a command prints as JSON; none if it rejects its input.
fn slanted(args: &[&str], input: &str) -> Fallible<Vec<Value>> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_slanted"));
    command.args(args).args(["--format", "json"]);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
    child.stdin.take().ok_or("no standard input")?.write_all(input.as_bytes())?;
    let output: Output = child.wait_with_output()?;
    if output.status.code() == Some(2) {
        return Ok(Vec::new());
    }
    Ok(serde_json::from_value(serde_json::from_slice::<Value>(&output.stdout)?["items"].take())?)
}

fn field(item: &Value, name: &str) -> String {
    item[name].as_str().unwrap_or_default().to_owned()
}

fn rules_on(base: &str) -> Fallible<Vec<Rule>> {
    let mut rules: Vec<Rule> = Vec::new();
    for entry in slanted(&["catalog"], "")?.iter().filter(|entry| entry["kind"] == "rule") {
        let rule = Rule { name: field(entry, "name"), text: field(entry, "text") };
        if !slanted(&["correspond", "-"], &format!("base {base}\nuse {}", rule.name))?.is_empty() {
            rules.push(rule);
        }
    }
    Ok(rules)
}

fn status(base: &str, premise: &Rule, conclusion: &Rule, options: &[&str]) -> Fallible<String> {
    let goal: String = conclusion.text.replace("\ncondition ", "\ngoal ");
    let theory = format!("base {base}\nuse {}\n{goal}", premise.name);
    let items: Vec<Value> = slanted(&[&["prove", "-"], options].concat(), &theory)?;
    Ok(field(items.first().ok_or_else(|| format!("no answer for\n{theory}"))?, "status"))
}

/// Prints the table of one base, and says whether it meets the bar.
fn measure(base: &str) -> Fallible<bool> {
    let rules: Vec<Rule> = rules_on(base)?;
    let ([mut proved, mut refuted, mut unknown, mut conflicts], mut time): ([usize; 4], Duration) =
        Default::default();
    println!("| on `{base}` | implies | unknown |\n| --- | --- | --- |");
    for premise in &rules {
        let (mut implied, mut open): (Vec<&str>, Vec<&str>) = Default::default();
        for conclusion in rules.iter().filter(|rule| rule.name != premise.name) {
            let start = Instant::now();
            let answer: String = status(base, premise, conclusion, &[])?;
            time += start.elapsed();
            let (other_method, opposite): (&[&str], &str) = match answer.as_str() {
                "proved" => {
                    implied.push(&conclusion.name);
                    (&["--with", "none"], "refuted")
                }
                "refuted" => {
                    refuted += 1;
                    (&["--size", "0", "--timeout", CROSS_CHECK_SECONDS], "proved")
                }
                _ => {
                    open.push(&conclusion.name);
                    continue;
                }
            };
            if status(base, premise, conclusion, other_method)? == opposite {
                eprintln!("on {base}, {} => {} is both proved and refuted", premise.name, conclusion.name);
                conflicts += 1;
            }
        }
        println!("| {} | {} | {} |", premise.name, implied.join(", "), open.join(", "));
        (proved, unknown) = (proved + implied.len(), unknown + open.len());
    }
    let (decided, all): (usize, usize) = (proved + refuted, proved + refuted + unknown);
    println!(
        "\n{all} implications in {:.1} s: {proved} proved, {refuted} refuted, {unknown} unknown, \
         {conflicts} both proved and refuted; {:.1}% decided.\n",
        time.as_secs_f64(),
        100.0 * decided as f64 / all as f64,
    );
    Ok(all > 0 && conflicts == 0 && 100 * decided >= LEAST_PERCENT_DECIDED * all)
}

fn main() -> Fallible<ExitCode> {
    // `cargo test --all-targets` runs this too, without the flag.
    if !std::env::args().any(|arg| arg == "--bench") {
        return Ok(ExitCode::SUCCESS);
    }
    let met: Vec<bool> = BASES.into_iter().map(measure).collect::<Fallible<_>>()?;
    Ok(if met.contains(&false) { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}
