//! Which of a theory's goals imply which, under its hypotheses.

use crate::diagnostic::Diagnostic;
use crate::reason::{Finding, Means, Reasoner, Trouble};
use crate::source::Span;
use crate::theory::{Role, Statement, Theory};

/// The table grows with the square of this.
const MOST_COMPARED_GOALS: usize = 200;

/// Whether a goal follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Implied {
    /// It follows.
    Proved,
    /// It has a countermodel.
    Refuted,
    /// Neither was shown.
    Unknown,
}

pub struct Comparison<'a> {
    pub theory: &'a Theory,
    pub goals: Vec<&'a Statement>,
    /// Whether the goal of a row, added to the hypotheses, gives that of a column.
    pub table: Vec<Vec<Implied>>,
    /// Whether all the other goals do.
    pub from_others: Vec<Implied>,
    /// A warning about the hypotheses.
    pub doubt: Option<String>,
}

impl<'a> Comparison<'a> {
    /// With nothing decided.
    pub fn of(theory: &'a Theory) -> Result<Comparison<'a>, Diagnostic> {
        let goals: Vec<&Statement> = theory.with_role(Role::Goal).collect();
        let (count, file) = (goals.len(), &theory.sources.main().name);
        if count < 2 {
            let error = Diagnostic::error(Span::default(), format!("{file} has no two goals to compare"));
            return Err(error.help("state each axiom as a goal, such as `goal T: dia p <= dia dia p`"));
        }
        if let Some(extra) = goals.get(MOST_COMPARED_GOALS) {
            let message = format!("this goal is past the limit of {MOST_COMPARED_GOALS} for a comparison");
            return Err(Diagnostic::error(extra.span, message).help("choose some with `--goal`"));
        }
        let unknown = vec![Implied::Unknown; count];
        let mut table = vec![unknown.clone(); count];
        (0..count).for_each(|goal| table[goal][goal] = Implied::Proved);
        Ok(Comparison { theory, goals, table, from_others: unknown, doubt: None })
    }

    /// Calls `done` twice for each goal. An interrupt leaves the rest unknown.
    pub fn decide(&mut self, means: Means<'_>, done: &dyn Fn()) -> Result<(), Trouble> {
        let (theory, goals, count) = (self.theory, self.goals.clone(), self.goals.len());
        let going = || (0..count).take_while(|_| !means.clock.is_interrupted());
        for from in going() {
            let supposed = theory.supposing([goals[from]]);
            let mut reasoner = Reasoner::new(&supposed, means);
            for to in going() {
                if self.table[from][to] == Implied::Unknown {
                    self.learn(from, to, Implied::of(&reasoner.decide(goals[to])?.finding));
                }
            }
            done();
        }
        for to in going() {
            let others = || (0..count).filter(|&other| other != to);
            self.from_others[to] = match Vec::from_iter(others().map(|from| self.table[from][to]))[..] {
                [only] => only,
                ref each if each.contains(&Implied::Proved) => Implied::Proved,
                _ => {
                    let supposed = theory.supposing(others().map(|other| goals[other]));
                    Implied::of(&Reasoner::new(&supposed, means).decide(goals[to])?.finding)
                }
            };
            if self.from_others[to] == Implied::Refuted {
                others().for_each(|from| self.learn(from, to, Implied::Refuted));
            }
            done();
        }
        if !self.table.iter().flatten().any(|&cell| cell == Implied::Refuted) {
            self.doubt = Reasoner::new(theory, means).consistency()?.doubt();
        }
        Ok(())
    }

    /// Enters a cell, and all that transitivity then gives.
    fn learn(&mut self, from: usize, to: usize, found: Implied) {
        use Implied::{Proved, Refuted, Unknown};
        let mut news = vec![(from, to, found)];
        while let Some((from, to, found)) = news.pop() {
            if found == Unknown || self.table[from][to] != Unknown {
                continue;
            }
            self.table[from][to] = found;
            for other in 0..self.goals.len() {
                let is = |a: usize, b: usize, wanted: Implied| self.table[a][b] == wanted;
                let consequences = match found {
                    Proved => [
                        (is(other, from, Proved), (other, to, Proved)),
                        (is(to, other, Proved), (from, other, Proved)),
                        (is(from, other, Refuted), (to, other, Refuted)),
                        (is(other, to, Refuted), (other, from, Refuted)),
                    ]
                    .to_vec(),
                    _ => vec![
                        (is(from, other, Proved), (other, to, Refuted)),
                        (is(other, to, Proved), (from, other, Refuted)),
                    ],
                };
                news.extend(consequences.into_iter().filter_map(|(follows, cell)| follows.then_some(cell)));
            }
        }
    }

    fn implies(&self, from: usize, to: usize) -> bool {
        self.table[from][to] == Implied::Proved
    }

    /// The goals that are shown to be equivalent, together.
    pub fn classes(&self) -> Vec<Vec<usize>> {
        let class = |goal: usize| {
            Vec::from_iter(
                (0..self.goals.len()).filter(|&other| self.implies(goal, other) && self.implies(other, goal)),
            )
        };
        (0..self.goals.len())
            .map(|goal| (goal, class(goal)))
            .filter(|(goal, class)| class[0] == *goal)
            .map(|it| it.1)
            .collect()
    }

    /// The implications between those, by their places, that no third one comes between.
    pub fn covers(&self) -> Vec<(usize, usize)> {
        let classes = self.classes();
        let places = || 0..classes.len();
        let is_stronger = |a: usize, b: usize| a != b && self.implies(classes[a][0], classes[b][0]);
        let is_cover = |&(a, b): &(usize, usize)| {
            is_stronger(a, b) && !places().any(|c| is_stronger(a, c) && is_stronger(c, b))
        };
        places().flat_map(|a| places().map(move |b| (a, b))).filter(is_cover).collect()
    }

    pub fn is_complete(&self) -> bool {
        !self.table.iter().flatten().chain(&self.from_others).any(|&cell| cell == Implied::Unknown)
    }
}

impl Implied {
    fn of(finding: &Finding<'_>) -> Implied {
        match finding {
            Finding::Proved { .. } => Implied::Proved,
            Finding::Refuted { .. } => Implied::Refuted,
            Finding::Unknown => Implied::Unknown,
        }
    }
}
