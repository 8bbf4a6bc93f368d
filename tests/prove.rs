//! `slanted prove`, as a user runs it.

mod common;

use std::fs;
use std::path::Path;

use assert_cmd::Command;
use assert_cmd::cargo::cargo_bin_cmd;
use common::binary::{Run, finish};
use common::cases::{WIDE, no_long_chain};
use serde_json::json;
use tempfile::TempDir;

const CHISHOLM: &str = include_str!("cases/chisholm.spd");
const NO_PROVER: [&str; 2] = ["--with", "none"];

fn command(theory: &str, options: &[&str]) -> Command {
    common::binary::command(&[&["prove", "-"], options].concat(), theory)
}

fn prove(theory: &str, options: &[&str]) -> Run {
    finish(command(theory, options).args(["--format", "json"]))
}

/// The installed provers, by their names on the command line.
fn provers() -> Vec<&'static str> {
    let known = [("eprover", "eprover"), ("vampire", "vampire"), ("spass", "SPASS")];
    let found: Vec<&str> =
        known.into_iter().filter(|pair| which::which(pair.1).is_ok()).map(|pair| pair.0).collect();
    if found.is_empty() {
        // This reports the skip.
        common::tools::installed("eprover");
    }
    found
}

#[test]
fn chisholm_gives_the_answers_in_its_comments() {
    let expected: Vec<&str> = CHISHOLM
        .lines()
        .filter(|line| line.starts_with("goal"))
        .map(|line| line.split_once("# ").unwrap().1.split(':').next().unwrap())
        .collect();
    let run = prove(CHISHOLM, &NO_PROVER);
    assert_eq!(run.statuses(), expected);
    assert_eq!((run.code, run.err.as_str()), (1, ""));
    assert_eq!(run.items()[0]["prover"], "builtin");
}

#[test]
fn a_prover_proves_a_true_claim_and_not_its_false_twin() {
    for prover in provers() {
        let options = ["--with", prover, "--size", "0"];
        let right = prove(
            &format!(
                "base lattice\n{WIDE}\naxiom CT: dia a <= dia (a /\\ dia a)\ngoal T: dia p <= dia dia p"
            ),
            &options,
        );
        assert_eq!((right.code, right.statuses()), (0, vec!["proved".into()]));
        assert_eq!(
            (&right.items()[0]["prover"], &right.items()[0]["certified"]),
            (&json!(prover), &json!(false))
        );
        let wrong = prove(
            "base lattice\nuse T\ngoal CT: dia a <= dia (a /\\ dia a)",
            &[&options[..], &["--timeout", "0.5"]].concat(),
        );
        assert_eq!((wrong.code, wrong.statuses()), (1, vec!["unknown".into()]));
    }
}

#[test]
fn degenerate_assumptions_prove_goals_with_a_warning() {
    let goals = "goal mckinsey: box dia p <= dia box p\ngoal proper: top != bot";
    let none = prove(&format!("use ID\nassume odd: exists a. a !prec a\n{goals}"), &NO_PROVER);
    assert_eq!((none.code, none.statuses()), (0, vec!["proved".into(); 2]));
    assert!(none.err.contains("warning: the assumptions are contradictory"), "{}", none.err);
    assert!(none.items()[0]["warning"].as_str().unwrap().contains("no algebra"));
    let one = prove(&format!("use S5\nassume all: top prec bot\n{goals}"), &NO_PROVER);
    assert_eq!(one.statuses(), ["proved", "refuted"]);
    assert!(one.err.contains("warning: the assumptions hold only in the one-element algebra"), "{}", one.err);
    let sound = prove(&format!("use S5\n{goals}"), &["--timeout", "1"]);
    assert!(!sound.statuses().contains(&"proved".into()) && !sound.err.contains("the assumptions"));
}

#[test]
fn with_no_prover_installed_goals_on_lattices_are_refuted_or_unknown() {
    let empty = TempDir::new().unwrap();
    let run = finish(
        command(&format!("base lattice\ngoal g: {}\ngoal h: a <= b", no_long_chain()), &["--format", "json"])
            .env("PATH", empty.path()),
    );
    assert_eq!(run.statuses(), ["unknown", "refuted"]);
    assert_eq!(
        run.items()[0]["tried"],
        json!([{"method": "search", "result": "no countermodel with up to 8 elements"}])
    );
    assert!(run.code == 1 && run.err.contains("no prover is installed"), "{}", run.err);
    let asked = finish(command(CHISHOLM, &["--with", "spass"]).env("PATH", empty.path()));
    assert!(asked.code == 2 && asked.err.contains("spass is not installed"), "{}", asked.err);
}

#[test]
fn assumptions_with_no_small_model_are_doubted() {
    let run = prove(
        &format!(
            "base lattice\nconstants a1 a2 a3 a4 a5 a6 a7 a8 a9\nassume: not ({})\ngoal g: a <= b",
            no_long_chain()
        ),
        &["--with", "none", "--timeout", "600"],
    );
    assert_eq!(run.statuses(), ["unknown"]);
    assert!(run.err.contains("warning: the assumptions have no model with 2 to 8 elements"), "{}", run.err);
    assert!(!run.err.contains("contradictory"), "{}", run.err);
}

#[test]
fn a_countermodel_is_given_in_full() {
    let theory = "constants k\noperator f(-): box\nassume a: k C k & f(k) = k\ngoal g: a <= b";
    let run = prove(theory, &NO_PROVER);
    let expected = json!({
        "size": 2, "elements": ["bot", "top"], "covers": [["bot", "top"]], "negation": null,
        "relations": [{"name": "C", "kind": "precontact", "generators": [["top", "top"]], "pairs": [["top", "top"]]}],
        "operators": [{"name": "f", "table": [["bot", "top"], ["top", "top"]]}],
        "constants": {"k": "top"}, "falsified": "a <= b", "values": {"a": "top", "b": "bot"},
    });
    assert_eq!(run.items()[0]["model"], expected);
}

#[test]
fn a_countermodel_satisfies_a_refused_axiom_too() {
    let goal = "goal g: top !prec bot | top = bot";
    assert_eq!(prove(goal, &NO_PROVER).statuses(), ["refuted"]);
    assert_eq!(
        prove(&format!("base lattice\naxiom M: box dia p <= dia box p\n{goal}"), &NO_PROVER).statuses(),
        ["unknown"]
    );
}

#[test]
fn the_search_goes_as_far_as_it_is_told() {
    let wide = "base boolean\ngoal g: not (bot != a & a <= b & a != b & b <= c & b != c & c != top)";
    assert_eq!(prove(wide, &NO_PROVER).items()[0]["model"]["size"], 16);
    assert_eq!(prove(wide, &["--with", "none", "--size", "15"]).statuses(), ["unknown"]);
}

#[test]
fn a_huge_grounding_ends_at_the_timeout() {
    let join: Vec<String> = (0..60).map(|n| format!("x{n}")).collect();
    let theory = format!("base lattice\nassume wide: {} prec top\ngoal g: a prec a", join.join(" \\/ "));
    let run = prove(&theory, &["--with", "none", "--timeout", "1"]);
    assert_eq!(run.statuses(), ["unknown"]);
    assert!(run.out.contains("out of time at 2 elements"), "{}", run.out);
}

#[test]
fn each_format_shows_the_model_in_its_notation() {
    let theory =
        "base demorgan\nconstants w1\nassume k: w1 = ~w1 & w1 != top\ngoal no_gap: w1 prec top => w1 = bot";
    for (format, expected) in [
        ("unicode", ["w1', w2", "R[neg](", "w1 ≺ ⊤"]),
        ("ascii", ["w1', w2", "w1 = {", "refuted    on a frame of 2 points, in an algebra of 3 elements"]),
        ("latex", [r"= \{w", r"\mathit{no\_gap}", r"\end{document}"]),
    ] {
        let run = finish(&mut command(theory, &["--with", "none", "--format", format]));
        assert!(expected.iter().all(|part| run.out.contains(part)), "{}", run.out);
        assert_eq!(run.out.is_ascii(), format != "unicode");
    }
}

#[test]
fn a_statement_on_the_command_line_is_the_goal() {
    let args = ["prove", "-e", "a \\/ ~a = top", "--base", "heyting", "--with", "none", "--format", "json"];
    assert_eq!(finish(cargo_bin_cmd!("slanted").args(args)).items()[0]["model"]["size"], 3);
}

#[test]
fn bad_usage_is_an_error() {
    for (theory, options, message) in [
        ("use T", &[][..], "has no goal"),
        (CHISHOLM, &["--with", "lean"], "the provers are"),
        (CHISHOLM, &["--size", "33"], "0..=32"),
        (CHISHOLM, &["--timeout", "0"], "positive"),
    ] {
        let run = prove(theory, options);
        assert!(run.code == 2 && !run.out.contains("items") && run.err.contains(message), "{}", run.err);
    }
}

fn draw(theory: &str, folder: &Path) -> Run {
    prove(theory, &["--with", "none", "--size", "4", "--draw", folder.to_str().unwrap()])
}

fn files(folder: &Path) -> Vec<String> {
    let mut names: Vec<String> = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

#[test]
fn each_refuted_goal_gets_a_drawing() {
    let (folder, long) = (TempDir::new().unwrap(), "語".repeat(100));
    let theory = format!(
        "base lattice\ngoal g': a <= b | b <= a | a C b & a !C b\ngoal G': false\ngoal holds: a <= a\ngoal {long}: a prec a\ngoal nul: a D a"
    );
    let inner = folder.path().join("new");
    assert_eq!(draw(&theory, &inner).code, 1);
    assert_eq!(files(&inner), ["G'-2.svg", "g'.svg", "nul-2.svg", &format!("{}.svg", "語".repeat(66))]);
    let square = fs::read_to_string(inner.join("g'.svg")).unwrap();
    assert_eq!([square.matches("<circle").count(), square.matches("<polyline").count()], [4, 4]);
    assert!(
        square.contains("<title>g&#x27;: refuted") && square.contains(" &amp; ") && !square.contains(" & ")
    );
    let identity = fs::read_to_string(inner.join(&files(&inner)[3])).unwrap();
    assert_eq!(identity.matches("class=\"arrow\"").count(), 2);
}

#[test]
fn only_an_untouched_drawing_is_replaced() {
    let folder = TempDir::new().unwrap();
    let read = |name: &str| fs::read_to_string(folder.path().join(name)).unwrap();
    draw("goal edited: a prec a\ngoal kept: a prec a", folder.path());
    let (edited, old) = (read("edited.svg").replace("#ffffff", "#fffff0"), read("kept.svg"));
    fs::write(folder.path().join("edited.svg"), &edited).unwrap();
    fs::write(folder.path().join("mine.svg"), "<svg/>").unwrap();
    let run = draw("goal edited: a <= b\ngoal mine: a <= b\ngoal kept: a <= b", folder.path());
    assert_eq!((run.code, run.err.matches("is in the way").count()), (2, 2), "{}", run.err);
    assert_eq!((read("edited.svg"), read("mine.svg")), (edited, "<svg/>".into()));
    assert_ne!(read("kept.svg"), old);
}

/// With a shell script in the place of E.
#[cfg(unix)]
mod mock_prover {
    use rustix::process::{Pid, Signal, kill_process, test_kill_process};

    use super::*;

    fn install(script: &str) -> TempDir {
        let folder = TempDir::new().unwrap();
        let program = folder.path().join("eprover");
        // Written by a child: a file that another test's fork holds open for writing cannot be run.
        Command::new("sh")
            .args(["-c", "cat > \"$0\" && chmod +x \"$0\"", program.to_str().unwrap()])
            .write_stdin(format!("#!/bin/sh\nPATH=/usr/bin:/bin\n{script}\n"))
            .assert()
            .success();
        folder
    }

    fn prove_with(script: &str, theory: &str, options: &[&str]) -> Run {
        finish(command(theory, options).args(["--format", "json"]).env("PATH", install(script).path()))
    }

    #[test]
    fn only_a_proof_counts() {
        for (script, status, result) in [
            ("echo '# SZS status Theorem'", "proved", "proof found"),
            ("echo '# SZS status CounterSatisfiable'", "unknown", "gives no model"),
            ("echo 'out of order'; exit 3", "unknown", "failed: out of order"),
        ] {
            let item =
                &prove_with(script, &format!("base lattice\ngoal g: {}", no_long_chain()), &[]).items()[0];
            assert_eq!(item["status"], status);
            assert!(item["tried"][1]["result"].as_str().unwrap().contains(result), "{item}");
        }
        let silent = prove_with(
            "exec sleep 600",
            &format!("base lattice\ngoal g: {}", no_long_chain()),
            &["--timeout", "0.3"],
        );
        assert_eq!(silent.items()[0]["tried"][1]["result"], "no proof within the limit");
    }

    #[test]
    fn a_goal_with_no_correspondent_goes_to_no_prover() {
        let theory = "base lattice\ngoal holds: box dia p <= box dia p\ngoal fails: box dia p <= dia box p";
        let run = prove_with("echo '# SZS status Theorem'", theory, &[]);
        assert_eq!(run.statuses(), ["unknown", "refuted"]);
        assert!(run.out.contains("the goal has no correspondent") && run.err.contains("not analytic"));
    }

    #[test]
    fn the_drawing_of_a_goal_that_is_now_proved_goes() {
        let folder = TempDir::new().unwrap();
        draw("goal g: a prec a", folder.path());
        fs::write(folder.path().join("h.svg"), "<svg/>").unwrap();
        assert_eq!(files(folder.path()), ["g.svg", "h.svg"]);
        let options = ["--draw", folder.path().to_str().unwrap()];
        prove_with("echo '# SZS status Theorem'", "use ID\ngoal g: a prec a\ngoal h: a prec a", &options);
        assert_eq!(files(folder.path()), ["h.svg"]);
    }

    /// Interrupts `prove` once it has started the prover, on its second goal. Gives what it had printed by then, and
    /// all that it printed.
    fn interrupted(format: &str) -> [String; 2] {
        let (work, prover) = (TempDir::new().unwrap(), install("touch started; exec sleep 600"));
        let path = |name: &str| work.path().join(name);
        fs::write(
            path("two.spd"),
            format!("base lattice\ngoal quick: false\ngoal slow: {}", no_long_chain()),
        )
        .unwrap();
        let mut slanted = std::process::Command::new(env!("CARGO_BIN_EXE_slanted"))
            .args(["prove", "two.spd", "--timeout", "600", "--format", format, "--draw", "pictures"])
            .current_dir(work.path())
            .env("PATH", prover.path())
            .stdout(fs::File::create(path("out")).unwrap())
            .stderr(fs::File::create(path("err")).unwrap())
            .spawn()
            .unwrap();
        while !path("started").exists() {
            assert!(slanted.try_wait().unwrap().is_none());
            std::thread::sleep(std::time::Duration::from_millis(10));
        }
        let early = fs::read_to_string(path("out")).unwrap();
        kill_process(Pid::from_child(&slanted), Signal::INT).unwrap();
        assert_eq!(slanted.wait().unwrap().code(), Some(130));
        assert!(fs::read_to_string(path("err")).unwrap().contains("interrupted after 1 of 2 goals"));
        assert_eq!(files(&path("pictures")), ["quick.svg"]);
        [early, fs::read_to_string(path("out")).unwrap()]
    }

    #[test]
    fn a_verdict_is_printed_as_it_comes_and_survives_an_interrupt() {
        let [early, whole] = interrupted("ascii");
        assert!(
            early.starts_with("quick\n") && early.contains("refuted") && early == whole,
            "{early}{whole}"
        );
        let [early, whole] = interrupted("json");
        let report: serde_json::Value = serde_json::from_str(&whole).unwrap();
        assert_eq!((early.as_str(), report["items"].as_array().unwrap().len()), ("", 1));
        assert_eq!(
            (&report["interrupted"], &report["items"][0]["status"]),
            (&json!(true), &json!("refuted"))
        );
    }

    #[test]
    fn an_interrupt_leaves_no_child_and_no_file() {
        let (work, temporary) = (TempDir::new().unwrap(), TempDir::new().unwrap());
        let prover = install("echo $$ > starting; mv starting started; exec sleep 600");
        let mut slanted = std::process::Command::new(env!("CARGO_BIN_EXE_slanted"))
            .args(["prove", "-e", &no_long_chain(), "--base", "lattice", "--timeout", "600"])
            .current_dir(work.path())
            .envs([("PATH", prover.path()), ("TMPDIR", temporary.path())])
            .spawn()
            .unwrap();
        while !work.path().join("started").exists() {
            assert!(slanted.try_wait().unwrap().is_none());
            std::thread::sleep(std::time::Duration::from_millis(10));
        }
        let child = fs::read_to_string(work.path().join("started")).unwrap().trim().parse().unwrap();
        assert_eq!(files(temporary.path()).len(), 1);
        kill_process(Pid::from_child(&slanted), Signal::INT).unwrap();
        assert_eq!(slanted.wait().unwrap().code(), Some(130));
        assert!(test_kill_process(Pid::from_raw(child).unwrap()).is_err());
        assert_eq!(files(temporary.path()), [""; 0]);
    }
}

#[test]
fn a_frame_is_shrunk_and_a_contact_is_shown_as_a_graph() {
    let (theory, folder) = (include_str!("cases/faults/six_countries.spd"), TempDir::new().unwrap());
    let frame = &prove(theory, &NO_PROVER).items()[0]["frame"];
    assert_eq!(frame["points"].as_array().unwrap().len(), 6);
    // Scripts still get each of the ten borders both ways, and each loop.
    assert_eq!(frame["relations"][0]["tuples"].as_array().unwrap().len(), 26);
    let run = finish(command(theory, &NO_PROVER).arg("--draw").arg(folder.path()));
    assert!(run.out.contains("edges      R[C] is reflexive and symmetric, and has w1 — "), "{}", run.out);
    assert_eq!(run.out.matches(" — ").count(), 10);
    let svg = fs::read_to_string(folder.path().join("g.svg")).unwrap();
    assert_eq!((svg.matches("class=\"arrow\"").count(), svg.matches("<polygon").count()), (10, 0));
    assert!(svg.contains("R[C], reflexive"));
}

#[test]
fn a_goal_is_shown_as_it_was_typed() {
    let theory = include_str!("cases/faults/goal_not_as_typed.spd");
    assert!(finish(&mut command(theory, &NO_PROVER)).out.contains("goal       □(p ↔ q) → (□p ↔ □r)\n"));
    let item = &prove(theory, &NO_PROVER).items()[0];
    assert_eq!(item["typed"], "[] (p <-> q) -> ([] p <-> [] r)");
    assert!(item["goal"].as_str().unwrap().contains("~dia ~"));
    let regions = "base boolean\nuse RCC8\ngoal: a NTPP b & EC(b, c) => a DC c";
    assert!(
        finish(&mut command(regions, &NO_PROVER)).out.contains("goal       a NTPP b & EC(b, c) ⇒ a DC c\n")
    );
}
