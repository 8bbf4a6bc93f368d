//! Lays a graph along a line: a walk through all its edges, with a cell for each visit.

use std::collections::VecDeque;

use super::graph::ContactGraph;
use crate::logic::{Name, Signature};
use crate::model::line::{Cut, NumberLine, Scene};

/// It visits the first `own` points, and others only on the way. Where no way leads on, it leaves a gap.
pub fn laid_out<'a, 'n>(
    signature: &'a Signature,
    (graph, own): (&ContactGraph, usize),
    names: impl Iterator<Item = &'n Name>,
) -> Scene<'a> {
    let (mut left, mut is_visited) = (graph.neighbours(), vec![false; graph.len()]);
    let is_due = |x: usize, left: &[Vec<usize>], is_visited: &[bool]| {
        !left[x].is_empty() || (x < own && !is_visited[x])
    };
    let (mut walk, mut cuts) = (Vec::<usize>::new(), Vec::new());
    // A walk that starts at a point of odd degree need not return to it.
    while let Some(start) =
        (0..own).filter(|&x| is_due(x, &left, &is_visited)).min_by_key(|&x| left[x].len() % 2 == 0)
    {
        cuts.extend(walk.last().map(|_| Cut::Gap));
        let mut way = vec![start];
        while let Some(&end) = way.last() {
            for &x in &way {
                if let Some(&last) = walk.last().filter(|_| cuts.len() < walk.len()) {
                    left[last].retain(|&y| y != x);
                    left[x].retain(|&y| y != last);
                    cuts.push(Cut::Plain);
                }
                is_visited[x] = true;
                walk.push(x);
            }
            way = match left[end].iter().max_by_key(|&&y| left[y].len()) {
                Some(&next) => vec![next],
                None => shortest_way(graph, end, |x| is_due(x, &left, &is_visited)),
            };
        }
    }
    let line = NumberLine { cuts, ..NumberLine::default() };
    let regions =
        names.map(|name| (name.clone(), line.select(|cell| graph.lies_in(walk[cell], name)))).collect();
    Scene { signature, line, regions }
}

/// To the nearest point that is wanted, without the start. It is empty if there is none.
fn shortest_way(graph: &ContactGraph, start: usize, is_wanted: impl Fn(usize) -> bool) -> Vec<usize> {
    let (mut before, mut pending) = (vec![None; graph.len()], VecDeque::from([start]));
    before[start] = Some(start);
    while let Some(x) = pending.pop_front() {
        for y in 0..graph.len() {
            if before[y].is_none() && graph.may_touch(x, y) {
                before[y] = Some(x);
                if is_wanted(y) {
                    let mut way: Vec<usize> =
                        std::iter::successors(Some(y), |&z| before[z].filter(|&z| z != start)).collect();
                    way.reverse();
                    return way;
                }
                pending.push_back(y);
            }
        }
    }
    Vec::new()
}
