//! `slanted prove` on networks of regions: prints the table of networks in docs/performance.md.
//!
//! The run fails if a verdict is missing, or differs from that of a plain SAT encoding. Times are only printed.

mod common;
#[path = "../tests/common/networks.rs"]
mod networks;

use std::process::ExitCode;

use batsat::{BasicSolver, Lit, SolverInterface, lbool};
use common::Fallible;
use networks::{Edge, RELATIONS, map_edges, network, random_edges};

const REGIONS: usize = 30;
const DEGREES: [usize; 8] = [4, 8, 10, 12, 14, 16, 22, 29];
const SEEDS: u64 = 5;
const CONVERSES: [usize; 8] = [0, 1, 2, 5, 6, 3, 4, 7];

/// Whether the network is consistent: a variable for each pair and relation, and a clause for each triple and entry of
/// the table. `table` has `1` for each of the 512 triples of relations that is possible.
fn by_composition(edges: &[Edge], table: &[u8]) -> bool {
    let mut solver = BasicSolver::default();
    let mut holds = vec![vec![Vec::<Lit>::new(); REGIONS]; REGIONS];
    for (a, b) in (0..REGIONS).flat_map(|b| (0..b).map(move |a| (a, b))) {
        let own: Vec<Lit> = (0..8).map(|_| Lit::new(solver.new_var_default(), true)).collect();
        solver.add_clause_reuse(&mut own.clone());
        for (r, s) in (0..8).flat_map(|s| (0..s).map(move |r| (r, s))) {
            solver.add_clause_reuse(&mut vec![!own[r], !own[s]]);
        }
        holds[b][a] = CONVERSES.map(|converse| own[converse]).to_vec();
        holds[a][b] = own;
    }
    for (a, b, relations) in edges {
        solver.add_clause_reuse(&mut relations.iter().map(|&r| holds[*a][*b][r]).collect());
    }
    let mut clause = Vec::new();
    for (a, b, c) in (0..REGIONS).flat_map(|c| (0..c).flat_map(move |b| (0..b).map(move |a| (a, b, c)))) {
        for (entry, possible) in table.chunks(8).enumerate() {
            clause.clear();
            clause.extend([!holds[a][b][entry / 8], !holds[b][c][entry % 8]]);
            clause.extend((0..8).filter(|&t| possible[t] == b'1').map(|t| holds[a][c][t]));
            solver.add_clause_reuse(&mut clause);
        }
    }
    solver.solve_limited(&[]) == lbool::TRUE
}

fn composition_table() -> Fallible<String> {
    let (report, _) =
        common::slanted(&["prove", "-", "--with", "none"], include_str!("../examples/rcc8.spd"), 1)?;
    let items = report["items"].as_array().ok_or("no report")?;
    let entry = |index: usize| {
        let name = [index / 64, index / 8 % 8, index % 8].map(|relation| RELATIONS[relation]).join("_");
        if items.iter().any(|item| item["name"] == name && item["status"] == "refuted") { '1' } else { '0' }
    };
    Ok((0..512).map(entry).collect())
}

/// The status of its goal, whether that is certified, and the seconds.
fn prove(theory: &str) -> Fallible<(String, bool, f64)> {
    let (report, seconds) = common::slanted(&["prove", "-", "--with", "none", "--timeout", "60"], theory, 1)?;
    let item = &report["items"][0];
    Ok((item["status"].as_str().unwrap_or("rejected").into(), item["certified"] == true, seconds))
}

fn random_networks(table: &str) -> Fallible<bool> {
    println!(
        "| edges for each region | consistent | inconsistent | certified | `RCC8` | `RCC` | plain SAT |"
    );
    println!("| --- | --- | --- | --- | --- | --- | --- |");
    let (program, mut totals, mut is_right) = (std::env::current_exe()?, [0.0; 3], true);
    for degree in DEGREES {
        let (mut seconds, mut consistent, mut certified) = ([0.0; 3], 0, 0);
        for seed in 0..SEEDS {
            let args = ["--plain", &degree.to_string(), &seed.to_string(), table];
            let (answer, plain) = common::timed(&program, &args, "", 1)?;
            consistent += u64::from(answer == true);
            seconds[2] += plain;
            for (column, bundle) in ["RCC8", "RCC"].into_iter().enumerate() {
                let (status, has_theorem, own) =
                    prove(&network(bundle, REGIONS, &random_edges(REGIONS, degree, seed)))?;
                is_right &= status == if answer == true { "refuted" } else { "proved" };
                certified += usize::from(has_theorem);
                seconds[column] += own;
            }
        }
        let times = seconds.map(|seconds| format!("{seconds:.2} s")).join(" | ");
        println!(
            "| {degree} | {consistent} | {} | {certified} of {} | {times} |",
            SEEDS - consistent,
            2 * SEEDS
        );
        totals = [0, 1, 2].map(|column| totals[column] + seconds[column]);
    }
    println!("| in all | | | | {} |\n", totals.map(|seconds| format!("{seconds:.2} s")).join(" | "));
    Ok(is_right)
}

fn maps() -> Fallible<bool> {
    println!("| map | relations | `RCC8` | `RCC` |\n| --- | --- | --- | --- |");
    let mut is_right = true;
    for side in [10, 18] {
        let edges = map_edges(side);
        print!("| {side} by {side} | {} |", edges.len());
        for bundle in ["RCC8", "RCC"] {
            let (status, _, seconds) = prove(&network(bundle, side * side, &edges))?;
            is_right &= status == "refuted";
            print!(" {seconds:.2} s |");
        }
        println!();
    }
    Ok(is_right)
}

fn main() -> Fallible<ExitCode> {
    let args: Vec<String> = std::env::args().collect();
    // The plain encoding runs in a process of its own, so that both are timed alike.
    if let [_, flag, degree, seed, table, ..] = &args[..]
        && flag == "--plain"
    {
        println!(
            "{}",
            by_composition(&random_edges(REGIONS, degree.parse()?, seed.parse()?), table.as_bytes())
        );
    } else if args.iter().any(|arg| arg == "--bench") && !(random_networks(&composition_table()?)? & maps()?)
    {
        return Ok(ExitCode::FAILURE);
    }
    Ok(ExitCode::SUCCESS)
}
