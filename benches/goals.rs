//! `slanted prove` with no outside prover: prints the table of goals in docs/performance.md.
//!
//! The run fails if a verdict is wrong, missing or uncertified. Times are only printed.

mod common;

use std::process::ExitCode;

use common::Fallible;
use serde_json::Value;

/// Hypotheses with no condition on the space, each in its usual forms, and what those need to be equivalent.
const FORMS: [(&str, &str, &[&str]); 3] = [
    (
        "Con",
        "contact",
        &[
            "a != bot & a != top => a C ~a",
            "a != bot & b != bot & a \\/ b = top => a C b",
            "a !C ~a => a = bot | a = top",
        ],
    ),
    (
        "Ext",
        "contact",
        &[
            "a != top => exists b. b != bot & a !C b",
            "(forall c. a C c => b C c) => a <= b",
            "a != bot => exists b. b != bot & b !C ~a",
            "(forall c. c C a <=> c C b) => a = b",
            "not a <= b => exists c. c != bot & c <= a & c !C b",
        ],
    ),
    (
        "S8",
        "S5 S6",
        &[
            "a != bot => exists b. b != bot & b prec a",
            "(forall c. c prec a => c prec b) => a <= b",
            "box a <= bot => a <= bot",
            "a != top => exists b. b != top & a prec b",
        ],
    ),
];

/// Each time is the least of this many runs.
const RUNS: usize = 3;

fn items(report: &Value) -> Vec<Value> {
    report["items"].as_array().cloned().unwrap_or_default()
}

/// The items that a command prints; none if it rejects its input.
fn slanted(args: &[&str], input: &str) -> Fallible<Vec<Value>> {
    Ok(items(&common::slanted(args, input, 1)?.0))
}

fn field(item: &Value, name: &str) -> String {
    item[name].as_str().unwrap_or_default().to_owned()
}

/// The goals of some theories, and the seconds that each theory took.
#[derive(Default)]
struct Tally {
    items: Vec<Value>,
    seconds: Vec<f64>,
}

impl Tally {
    fn prove(&mut self, theory: &str) -> Fallible<()> {
        let (report, seconds) = common::slanted(&["prove", "-", "--with", "none"], theory, RUNS)?;
        let items: Vec<Value> = items(&report);
        self.seconds.push(seconds);
        for item in items.iter().filter(|item| !common::has_certificate(item)) {
            let hypotheses: Vec<&str> =
                theory.lines().filter(|line| !line.starts_with("goal")).take(3).collect();
            eprintln!(
                "{}, not certified: {} after {hypotheses:?}",
                field(item, "status"),
                field(item, "goal")
            );
        }
        self.items.extend(items);
        Ok(())
    }

    fn count(&self, name: &str, value: impl Into<Value>) -> usize {
        let value: Value = value.into();
        self.items.iter().filter(|item| item[name] == value).count()
    }

    /// Prints its row, and says whether every goal was decided and certified.
    fn report(&self, work: &str) -> bool {
        let [proved, refuted, unknown] =
            ["proved", "refuted", "unknown"].map(|status| self.count("status", status));
        let (all, slowest) =
            (self.seconds.iter().sum::<f64>(), self.seconds.iter().copied().fold(0.0, f64::max));
        let each: String =
            if self.seconds.len() > 1 { format!("; the slowest run {slowest:.2} s") } else { String::new() };
        let certified: usize = self.items.iter().filter(|item| common::has_certificate(item)).count();
        println!("| {work} | {proved} | {refuted} | {unknown} | {certified} | {all:.2} s{each} |");
        certified == self.items.len() && !self.items.is_empty()
    }
}

fn composition_table() -> Fallible<bool> {
    let mut tally = Tally::default();
    tally.prove(include_str!("../examples/rcc8.spd"))?;
    Ok(tally.report("the composition table of RCC8") && tally.count("status", "refuted") == 193)
}

/// One run for each rule that has a condition on the space, with all the others as goals.
fn implications(base: &str) -> Fallible<bool> {
    let mut rules: Vec<(String, String)> = Vec::new();
    for entry in slanted(&["catalog"], "")?.iter().filter(|entry| entry["kind"] != "bundle") {
        let (name, text): (String, String) = (field(entry, "name"), field(entry, "text"));
        let on_space: Vec<Value> = slanted(&["dual", "-"], &format!("base {base}\nuse {name}"))?;
        if on_space.len() == 1 && on_space[0]["space"].as_array().is_some_and(|space| !space.is_empty()) {
            rules
                .push((name, text.rsplit_once(": ").ok_or("an entry has no statement")?.1.trim().to_owned()));
        }
    }
    let mut tally = Tally::default();
    for (premise, _) in &rules {
        let others = rules.iter().filter(|rule| rule.0 != *premise);
        let goals: String = others.map(|(name, text)| format!("goal to_{name}: {text}\n")).collect();
        tally.prove(&format!("base {base}\nuse {premise}\n{goals}"))?;
    }
    let work = format!(
        "every implication between the catalogue's {} rules with a space condition, on `{base}`",
        rules.len()
    );
    let goals: String = rules.iter().map(|(name, text)| format!("goal {name}: {text}\n")).collect();
    let (table, seconds) =
        common::slanted(&["compare", "-", "--with", "none"], &format!("base {base}\n{goals}"), 3)?;
    let count = |list: &str, status: &str| {
        table[list].as_array().into_iter().flatten().filter(|cell| cell["status"] == status).count()
    };
    let [proved, refuted, unknown] =
        ["proved", "refuted", "unknown"].map(|status| count("implications", status));
    let is_met = tally.report(&work);
    println!(
        "| the same by `compare`, with each rule's independence | {proved} | {refuted} | {unknown} | | {seconds:.2} s |"
    );
    Ok(is_met && proved + refuted == rules.len() * (rules.len() - 1) && count("independence", "unknown") == 0)
}

fn equivalent_forms((name, background, forms): (&str, &str, &[&str])) -> Fallible<bool> {
    let mut tally = Tally::default();
    for given in forms {
        for goal in forms.iter().filter(|&goal| goal != given) {
            tally.prove(&format!("base boolean\nuse {background}\nassume h: {given}\ngoal g: {goal}"))?;
        }
    }
    Ok(tally.report(&format!("each of {} forms of {name} from each other", forms.len()))
        && tally.count("status", "refuted") == 0)
}

fn literature() -> Fallible<bool> {
    let (mut tally, mut is_right) = (Tally::default(), true);
    for row in include_str!("../tests/cases/goals.tsv").lines().filter(|row| !row.starts_with('#')) {
        tally.prove(&row.split('\t').nth(1).ok_or("a row has no theory")?.replace("; ", "\n"))?;
        is_right &= tally.items.last().is_some_and(|item| row.ends_with(&field(item, "status")));
    }
    Ok(tally.report("the goals of [goals.tsv](../tests/cases/goals.tsv)") && is_right)
}

/// Random norms with two literals on each side. Four goals follow from two norms each, and four are random.
fn norms(count: usize) -> Fallible<bool> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut literal = || format!("{}k{}", if rng.bool() { "~" } else { "" }, rng.usize(..count / 2));
    let mut norm =
        || (format!("{} /\\ {}", literal(), literal()), format!("({} \\/ {})", literal(), literal()));
    let norms: Vec<(String, String)> = (0..count + 4).map(|_| norm()).collect();
    let mut theory =
        format!("base boolean\nconstants{}\n", (0..count / 2).map(|k| format!(" k{k}")).collect::<String>());
    theory.extend(
        norms[..count]
            .iter()
            .enumerate()
            .map(|(n, (body, head))| format!("assume n{n}: {body} prec {head}\n")),
    );
    for n in 0..4 {
        let [(a, x), (b, y), (c, z)] = [n, count - 1 - n, count + n].map(|index| &norms[index]);
        theory += &format!("goal yes{n}: {a} /\\ {b} prec {x} /\\ {y}\ngoal no{n}: {c} prec {z}\n");
    }
    let mut tally = Tally::default();
    tally.prove(&theory)?;
    Ok(tally.report(&format!("{count} norms over {} constants", count / 2))
        && tally.count("status", "proved") == 4)
}

fn main() -> Fallible<ExitCode> {
    // `cargo test --all-targets` runs this too, without the flag.
    if !std::env::args().any(|arg| arg == "--bench") {
        return Ok(ExitCode::SUCCESS);
    }
    println!(
        "| work | proved | refuted | unknown | certified | time |\n| --- | --- | --- | --- | --- | --- |"
    );
    let mut met: Vec<bool> = vec![composition_table()?, norms(2_000)?, norms(20_000)?, literature()?];
    met.extend(["distributive", "boolean"].into_iter().map(implications).collect::<Fallible<Vec<bool>>>()?);
    met.extend(FORMS.into_iter().map(equivalent_forms).collect::<Fallible<Vec<bool>>>()?);
    Ok(if met.contains(&false) { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}
