//! Networks of regions, as theories.
#![allow(dead_code)]

pub const RELATIONS: [&str; 8] = ["DC", "EC", "PO", "TPP", "NTPP", "TPPi", "NTPPi", "EQ"];

/// Two regions, and the places in `RELATIONS` of those that may hold between them.
pub type Edge = (usize, usize, Vec<usize>);

/// Each edge has 3 to 6 relations, and a region has `degree` edges on average.
pub fn random_edges(regions: usize, degree: usize, seed: u64) -> Vec<Edge> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut pairs: Vec<(usize, usize)> = (0..regions).flat_map(|a| (0..a).map(move |b| (b, a))).collect();
    rng.shuffle(&mut pairs);
    pairs.truncate(regions * degree / 2);
    let edge = |(a, b)| {
        let mut relations: Vec<usize> = (0..8).collect();
        rng.shuffle(&mut relations);
        relations.truncate(rng.usize(3..=6));
        (a, b, relations)
    };
    pairs.into_iter().map(edge).collect()
}

/// The squares of a grid, with the relation between each two.
pub fn map_edges(side: usize) -> Vec<Edge> {
    let is_beside =
        |a: usize, b: usize| (a / side).abs_diff(b / side) <= 1 && (a % side).abs_diff(b % side) <= 1;
    (0..side * side).flat_map(|b| (0..b).map(move |a| (a, b, vec![usize::from(is_beside(a, b))]))).collect()
}

/// Its goal `clash` is proved if the network is inconsistent, and else refuted.
pub fn network(bundle: &str, regions: usize, edges: &[Edge]) -> String {
    let mut theory = format!("base boolean\nuse {bundle}\nconstants");
    theory.extend((0..regions).map(|k| format!(" k{k}")));
    theory.extend((0..regions).map(|k| format!("\nassume r{k}: k{k} != bot")));
    for (a, b, relations) in edges {
        let cases: Vec<String> = relations.iter().map(|&r| format!("k{a} {} k{b}", RELATIONS[r])).collect();
        theory += &format!("\nassume e{a}_{b}: {}", cases.join(" | "));
    }
    theory + "\ngoal clash: false\n"
}
