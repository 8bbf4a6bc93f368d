//! `slanted prove` and `slanted output` on large codes: prints the tables of norms in docs/performance.md.
//!
//! The run fails if a verdict is wrong, or uncertified within the bounds. Times are only printed.

mod common;

use std::process::ExitCode;

use common::{Fallible, slanted};
use serde_json::Value;

const SIZES: [usize; 2] = [2_000, 20_000];
/// Each time is the least of this many runs.
const RUNS: usize = 3;

fn header(logic: &str, constants: usize) -> String {
    format!(
        "base boolean\nnorms O: {logic}\nconstants{}\n",
        (0..constants).map(|k| format!(" k{k}")).collect::<String>()
    )
}

/// Random norms with two literals on each side. Four goals follow from two norms each, and four are random.
fn random(logic: &str, count: usize) -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut literal = || format!("{}k{}", if rng.bool() { "~" } else { "" }, rng.usize(..count / 2));
    let mut norm =
        || (format!("{} /\\ {}", literal(), literal()), format!("({} \\/ {})", literal(), literal()));
    let norms: Vec<(String, String)> = (0..count + 4).map(|_| norm()).collect();
    let mut theory: String = header(logic, count / 2);
    theory.extend(
        norms[..count].iter().enumerate().map(|(n, (body, head))| format!("assume n{n}: {body} O {head}\n")),
    );
    for n in 0..4 {
        let [(a, x), (b, y), (c, z)] = [n, count - 1 - n, count + n].map(|index| &norms[index]);
        theory += &format!("goal yes{n}: {a} /\\ {b} O {x} /\\ {y}\ngoal no{n}: {c} O {z}\n");
    }
    theory
}

/// Each constant obliges the next, and the norms stand in the worst order. Four goals go down a quarter of the
/// chain each, and four go back.
fn chain(logic: &str, count: usize) -> String {
    let (mut theory, length): (String, usize) = (header(logic, count / 2), count / 2 - 1);
    for k in (0..length).rev() {
        theory += &format!("assume: k{k} O k{}\nassume: k{k} /\\ ~k{} O ~k0\n", k + 1, k + 1);
    }
    for (n, from, to) in (0..4).map(|n| (n, n * length / 4, (n + 1) * length / 4)) {
        theory += &format!("goal yes{n}: k{from} O k{to}\ngoal no{n}: k{to} O k{from}\n");
    }
    theory
}

/// Two norms for each constant, which contradict each other; `linked` joins each conflict to the next.
fn dilemmas(count: usize, linked: bool) -> String {
    let against = |k: usize| if linked { format!("~k{k} \\/ ~k{}", k + 1) } else { format!("~k{k}") };
    let norms = (1..=count).map(|k| format!("assume: top O k{k}\nassume: top O {}\n", against(k)));
    header("out3", count + 2) + &norms.collect::<String>()
}

/// Sixty norms for each individual, of which half apply. Two in five individuals have an exception in force, and two
/// others violate a duty.
fn regulation(logic: &str, individuals: usize) -> String {
    let people: String = (0..individuals).map(|number| format!(" i{number}")).collect();
    let mut theory =
        format!("base boolean\nnorms O: {logic}\nindividuals person:{people}\nconstants exempt(person)\n");
    theory.extend((0..20).map(|k| format!("constants is{k}(person)\n")));
    for n in 0..60 {
        let body = if n % 3 == 2 {
            format!("is{}(p) /\\ does{}(p)", n / 3, n - 1)
        } else {
            format!("is{}(p)", n / 3)
        };
        theory += &format!("constants does{n}(person)\nassume n{n}: {body} O does{n}(p)\n");
    }
    let some = |term: &str, first: usize| {
        let chosen = (0..individuals).filter(|number| (first..first + 2).contains(&(number % 5)));
        chosen.map(|number| format!("{term}(i{number})")).collect::<Vec<String>>().join(", ")
    };
    let everyone: String = (0..10).map(|k| format!("is{k}(p), ")).collect();
    theory
        + "permit waiver: exempt(p) O ~does0(p)\nprefer: waiver > n0\n"
        + &format!(
            "case audit: given {everyone}{}; did {}; ask does0(i0)",
            some("exempt", 0),
            some("~does3", 2)
        )
}

/// Prints the table of regulations, and says whether their compliance is right.
fn regulations() -> Fallible<bool> {
    println!("\n| a case of 60 norms for each individual | 100 individuals | 1,000 |\n| --- | --- | --- |");
    let mut is_right = true;
    for logic in ["out1", "out2", "out3", "out4", "out3+"] {
        let mut seconds = Vec::new();
        for size in [100, 1_000] {
            let (report, time) =
                slanted(&["output", "-", "--case", "audit"], &regulation(logic, size), RUNS)?;
            let duties = report["compliance"].as_array().ok_or("no compliance")?;
            let count = |status: &str| duties.iter().filter(|duty| duty["status"] == status).count();
            is_right &= ["overridden", "violated"].map(count) == [size * 2 / 5; 2];
            seconds.push(time);
        }
        println!("| `{logic}` | {} |", growth(&seconds));
    }
    Ok(is_right)
}

/// The cells of two times, for a size and for ten times that.
fn growth(seconds: &[f64]) -> String {
    format!("{:.3} s | {:.2} s, {:.0} times", seconds[0], seconds[1], seconds[1] / seconds[0])
}

/// The cells for one kind of code in one logic, and whether its verdicts are right and certified.
fn goals(code: fn(&str, usize) -> String, logic: &str) -> Fallible<(String, bool)> {
    let (mut seconds, mut is_right): (Vec<f64>, bool) = (Vec::new(), true);
    for size in SIZES {
        let (report, time) = slanted(&["prove", "-", "--with", "none"], &code(logic, size), RUNS)?;
        let items: &[Value] = report["items"].as_array().ok_or("no items")?;
        let is_met = |item: &Value| {
            let follows: bool = item["name"].as_str().is_some_and(|name| name.starts_with("yes"));
            item["status"] == if follows { "proved" } else { "refuted" } && common::has_certificate(item)
        };
        is_right &= items.len() == 8 && items.iter().all(is_met);
        seconds.push(time);
    }
    Ok((growth(&seconds), is_right))
}

fn main() -> Fallible<ExitCode> {
    // `cargo test --all-targets` runs this too, without the flag.
    if !std::env::args().any(|arg| arg == "--bench") {
        return Ok(ExitCode::SUCCESS);
    }
    let mut is_right = regulations()?;
    println!(
        "\n| logic | random, 2,000 | random, 20,000 | chain, 2,000 | chain, 20,000 |\n| --- | --- | --- | --- | --- |"
    );
    for bits in 0..16 {
        let (number, throughput): (u8, bool) = (bits % 4 + 1, bits & 4 != 0);
        let logic = format!(
            "{}out{number}{}",
            if bits & 8 != 0 { "causal " } else { "" },
            if throughput { "+" } else { "" }
        );
        let follows_chains: bool = number > 2 || (number == 2 && throughput);
        let (first, second) =
            (goals(random, &logic)?, follows_chains.then(|| goals(chain, &logic)).transpose()?);
        println!("| `{logic}` | {} | {} |", first.0, second.as_ref().map_or("|", |cells| &cells.0));
        is_right &= first.1 && second.is_none_or(|cells| cells.1);
    }
    println!("\n| `output` with one `--ask` | time |\n| --- | --- |");
    let (given, constraint): (&[&str], &[&str]) =
        (&["--given", "k0 /\\ k1 /\\ ~k2"], &["--constraint", "top"]);
    for (work, theory, args) in [
        ("2,000 random norms in out3", random("out3", 2_000), given),
        ("the same in out2, where the output is past its bound", random("out2", 2_000), given),
        ("9 separate conflicts: 512 families", dilemmas(9, false), constraint),
        ("1,000 separate conflicts, past the bound on families", dilemmas(1_000, false), constraint),
        ("100 conflicts that are linked, past that bound too", dilemmas(100, true), constraint),
    ] {
        let (report, seconds) = slanted(&[&["output", "-", "--ask", "k3"], args].concat(), &theory, RUNS)?;
        println!("| {work} | {seconds:.2} s |");
        is_right &= report["answers"][0]
            .as_object()
            .is_some_and(|answer| answer.values().all(|value| !value.is_null()));
    }
    println!(
        "\n| `output --constraint` with one `--ask`, and one conflict | 3,000 random norms | 30,000 |\n| --- | --- | --- |"
    );
    for logic in ["out1", "out2", "out3", "out4"] {
        let mut seconds = Vec::new();
        for size in [3_000, 30_000] {
            let theory = random(logic, size) + "assume: k0 O k7\nassume: k0 /\\ k1 O ~k7\n";
            let args = ["output", "-", "--given", "k0, k1", "--constraint", "k0, k1", "--ask", "k3"];
            let (report, time) = slanted(&args, &theory, RUNS)?;
            is_right &= report["answers"][0]["dynamically_permitted"] == true;
            seconds.push(time);
        }
        println!("| `{logic}` | {} |", growth(&seconds));
    }
    Ok(if is_right { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
