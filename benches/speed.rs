//! The engine through the library, and the binary from start to exit.

#[path = "../tests/common/random.rs"]
mod random;

use std::io::Write;
use std::process::{Command, Stdio};

use divan::Bencher;
use slanted::Theory;

fn main() {
    divan::main();
}

fn random_axioms(count: usize, connectives: usize) -> String {
    let mut generator = random::Generator::new("biheyting", true, 1);
    let header: String = generator.header();
    (0..count)
        .fold(header, |text, number| text + &format!("axiom a{number}: {}\n", generator.axiom(connectives)))
}

/// Times the correspondence of one statement, taking those of `text` in turn.
fn correspond(bencher: Bencher<'_, '_>, text: &str, answered: bool) {
    let theory = Theory::parse(text).unwrap();
    let statements: Vec<slanted::Statement<'_>> = theory.statements().collect();
    let mut next = statements.iter().cycle();
    bencher.bench_local(|| assert_eq!(next.next().unwrap().correspond().is_ok(), answered));
}

#[divan::bench(sample_size = 1000, sample_count = 30)]
fn forward_20_connectives(bencher: Bencher<'_, '_>) {
    correspond(bencher, &random_axioms(1000, 20), true);
}

#[divan::bench(args = [8, 80, 800])]
fn forward_conjuncts(bencher: Bencher<'_, '_>, count: usize) {
    let conjuncts: Vec<String> = (0..count).map(|i| format!("(dia box p{i} \\/ rtri q{i})")).collect();
    correspond(bencher, &format!("axiom wide: {} <= dia r", conjuncts.join(" /\\ ")), true);
}

#[divan::bench(args = [90, 900])]
fn forward_depth(bencher: Bencher<'_, '_>, depth: usize) {
    correspond(bencher, &format!("axiom deep: {0}p <= {0}q", "dia ".repeat(depth)), true);
}

fn chain() -> String {
    (0..50).map(|i| format!("x{i} prec x{}", i + 1)).collect::<Vec<String>>().join(" & ")
}

#[divan::bench(sample_count = 20)]
fn inverse_chain_of_50(bencher: Bencher<'_, '_>) {
    correspond(bencher, &format!("condition chain: {} => x0 prec x50", chain()), true);
}

#[divan::bench(sample_count = 20)]
fn inverse_hopeless_50(bencher: Bencher<'_, '_>) {
    correspond(bencher, &format!("condition cycle: {} & x50 prec x0 => x0 !C x7", chain()), true);
}

fn run(args: &[&str]) {
    assert!(
        Command::new(env!("CARGO_BIN_EXE_slanted"))
            .args(args)
            .stdout(Stdio::null())
            .status()
            .unwrap()
            .success()
    );
}

#[divan::bench]
fn start_up() {
    run(&["correspond", "-e", "dia p <= dia dia p"]);
}

#[divan::bench(args = [1_000, 10_000], sample_count = 10)]
fn file_of_axioms(bencher: Bencher<'_, '_>, count: usize) {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(random_axioms(count, 20).as_bytes()).unwrap();
    bencher.bench(|| run(&["correspond", file.path().to_str().unwrap()]));
}
