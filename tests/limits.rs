//! Input at and past the stated limits, and output that cannot be written.

mod common;

use common::binary::slanted;

#[test]
fn past_a_limit_the_answer_is_short() {
    const MANY: usize = 500_000;
    let cases = [
        (format!("axiom a: {}p{} <= p", "(".repeat(MANY), ")".repeat(MANY)), "10000 symbols"),
        (format!("axiom a: {}p <= p", "dia ".repeat(MANY)), "10000 symbols"),
        (format!("base heyting axiom a: {}p <= p", "p -> ".repeat(MANY)), "10000 symbols"),
        (format!("condition c: {}true", "true => ".repeat(MANY)), "10000 symbols"),
        (format!("axiom a: {}", "{".repeat(MANY)), "10000 symbols"),
        (format!("axiom a: {}", "\\mathit{".repeat(MANY)), "10000 symbols"),
        (format!("axiom a: {}p <= p", "dia ".repeat(1000)), "1000 levels"),
        (format!("axiom a: {}p <= p", "dia ".repeat(9000)), "1000 levels"),
        (format!("axiom a: {} <= p", "p".repeat(MANY)), "100 characters"),
        (format!("operator f({}+): box", "+, ".repeat(16)), "16 places"),
        (
            format!("precontact {}", (0..1001).map(|i| format!("k{i} ")).collect::<String>()),
            "1000 declared names",
        ),
        (
            format!("constants {}", (0..100_001).map(|i| format!("k{i} ")).collect::<String>()),
            "100000 constants",
        ),
        (" ".repeat(9 << 20), "8 MiB"),
    ];
    for (text, limit) in cases {
        let run = slanted(&["correspond", "-"], &text);
        assert!(
            run.code == 2 && run.err.contains(limit) && run.err.len() < 1500,
            "{limit}: {:.2000}",
            run.err
        );
    }
}

#[test]
fn a_fault_far_into_a_line_is_placed() {
    let run =
        slanted(&["correspond", "-"], format!("axiom a: p <= p{} axiom b: ~p <= p", " ".repeat(1_000_000)));
    assert!(
        run.code == 2 && run.err.contains("<stdin>:1:1000026") && run.err.len() < 500,
        "{:.2000}",
        run.err
    );
}

#[test]
fn a_statement_too_large_to_prove_is_still_answered() {
    let text = format!("axiom a: {0}p ∧ {0}q <= {0}q", "dia ".repeat(700));
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(slanted(&["correspond", "-"], &text).code, 0);
    for args in
        [&["correspond", "-", "--steps"][..], &["export", "-", "--out", folder.path().to_str().unwrap()]]
    {
        let run = slanted(args, &text);
        assert!(run.code == 2 && run.err.contains("2000 symbols for a proof"), "{:.2000}", run.err);
    }
}

#[test]
fn at_the_nesting_limit_every_command_answers() {
    let deep = format!("axiom a: {}p <= p", "dia ".repeat(999));
    let bracketed = format!("axiom a: dia {}p{} <= p", "(".repeat(998), ")".repeat(998));
    let arrows = format!("base heyting axiom a: q <= {}box p", "p -> ".repeat(998));
    let negations = format!("condition c: {}a prec a", "not ".repeat(998));
    for text in [&deep, &bracketed, &arrows, &negations] {
        assert_eq!(slanted(&["correspond", "-"], text).code, 0);
        assert!(slanted(&["dual", "-"], text).code < 2);
    }
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(slanted(&["export", "-", "--out", folder.path().to_str().unwrap()], &negations).code, 0);
}

#[test]
fn the_library_needs_no_more_than_a_small_stack() {
    let work = || {
        let witnesses: String = (0..2000).map(|i| format!("x{i} ")).collect();
        let text = format!(
            "axiom a: {}p <= p\ncondition c: exists {witnesses}. a prec a\naxiom b: dia p <= p",
            "dia ".repeat(999)
        );
        let theory = slanted::Theory::parse(&text).unwrap();
        let sizes = theory.statements().map(|statement| {
            statement.correspond().unwrap().conditions(slanted::Notation::Ascii)[0].matches("prec").count()
        });
        assert_eq!(sizes.collect::<Vec<_>>(), [999, 1, 1]);
        assert!(slanted::Theory::parse(&format!("axiom a: {}p <= p", "dia ".repeat(9000))).is_err());
    };
    std::thread::Builder::new().stack_size(1 << 20).spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_condition_that_would_explode_is_refused_with_the_bound() {
    let iffs = format!("condition c: {}a prec a", "a prec b <=> ".repeat(60));
    let cases = format!(
        "condition c: {} => a prec a",
        (0..40).map(|i| format!("(a prec x{i} | x{i} prec a)")).collect::<Vec<_>>().join(" & ")
    );
    let joins = (0..10).map(|i| format!("(x{i} \\/ y{i})")).collect::<Vec<_>>().join(" /\\ ");
    let parts = format!("condition c: {joins} prec top /\\ k => {joins} <= k\nconstants k");
    for text in [iffs, cases, parts] {
        let run = slanted(&["correspond", "-"], text);
        assert!(run.code == 1 && run.err.contains("the bound of"), "{}", run.err);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_a_clean_error_and_a_closed_pipe_is_none() {
    use std::process::{Command, Stdio};
    let closed = || Stdio::from(std::io::pipe().unwrap().1);
    let full = || Stdio::from(std::fs::OpenOptions::new().write(true).open("/dev/full").unwrap());
    let commands: [&[&str]; 4] =
        [&["correspond", "-e", "dia p <= p"], &["catalog"], &["completions", "zsh"], &["--help"]];
    let run = |args: &[&str], sink| {
        Command::new(env!("CARGO_BIN_EXE_slanted")).args(args).stdout(sink).output().unwrap()
    };
    assert_eq!(run(&["correspond", "-e", "box dia p <= dia box p"], closed()).status.code(), Some(1));
    for args in commands {
        let output = run(args, closed());
        assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
        let output = run(args, full());
        assert_eq!(output.status.code(), Some(2));
        assert!(
            String::from_utf8_lossy(&output.stderr).starts_with("error: cannot write to standard output")
        );
    }
}
