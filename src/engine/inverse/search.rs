//! Looks for the assignments of owners that give the smallest axioms.
//! Whether there is one at all is settled before, by [`Roles::peel`]; the bounds here affect only size.

use super::roles::{Ownership, Roles, SidedVariable};
use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// Assignments, partial ones included, tried for each group of premises that share variables.
const MOST_TRIALS: usize = 5_000;
/// Assignments that are carried out and compared after tidying.
const MOST_FINALISTS: usize = 8;

pub fn cut_short(span: Span) -> Diagnostic {
    let message = format!("the search for the smallest axioms reached its bound of {MOST_TRIALS} trials");
    Diagnostic::warning(span, message)
        .help("the axioms are equivalent to the condition, but smaller ones may exist")
}

/// The most promising assignments, and whether the search was cut short. `known` is one that works.
pub fn finalists(roles: &Roles<'_>, known: &[Ownership]) -> (Vec<Vec<Ownership>>, bool) {
    let claims: Vec<Vec<Ownership>> = (0..roles.prospects.len()).map(|choice| roles.claims(choice)).collect();
    let mut cut_short = false;
    let mut ranked: Vec<Vec<Vec<Ownership>>> = Vec::new();
    for group in groups(roles, &claims) {
        let mut search = CoverSearch::new(roles, &claims, &group, true);
        search.run();
        if search.found.is_empty() {
            search = CoverSearch::new(roles, &claims, &group, false);
            search.run();
        }
        cut_short |= search.trials > MOST_TRIALS;
        let mut found = search.found;
        if found.is_empty() {
            found.push(group.iter().map(|&premise| known[premise].clone()).collect());
        }
        // Among equals, keep the variables that the user named first.
        found.sort_by_cached_key(|claims| {
            let mut owners: Vec<usize> = claims.iter().map(|claim| claim.choice / 2).collect();
            owners.sort_unstable();
            (roles.growth(claims), std::cmp::Reverse(owners))
        });
        ranked.push(found);
    }
    // Growth adds up over groups, so the best of each together are best; then vary one group at a time.
    let with = |group: usize, rank: usize| {
        ranked
            .iter()
            .enumerate()
            .flat_map(|(other, found)| found[if other == group { rank } else { 0 }].clone())
            .collect()
    };
    let variations = (1..MOST_FINALISTS).flat_map(|rank| (0..ranked.len()).map(move |group| (group, rank)));
    let variations = variations.filter(|&(group, rank)| rank < ranked[group].len());
    (
        std::iter::once((0, 0))
            .chain(variations)
            .take(MOST_FINALISTS)
            .map(|(group, rank)| with(group, rank))
            .collect(),
        cut_short,
    )
}

/// The premises, grouped so that a variable that can own one occurs in one group only.
fn groups(roles: &Roles<'_>, claims: &[Vec<Ownership>]) -> Vec<Vec<usize>> {
    let mut seen = vec![false; roles.users.len()];
    let mut spent: Vec<bool> = claims.chunks(2).map(|sides| sides.iter().all(Vec::is_empty)).collect();
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for first in 0..seen.len() {
        let (mut group, mut next): (Vec<usize>, Vec<usize>) = (Vec::new(), vec![first]);
        while let Some(premise) = next.pop() {
            if std::mem::replace(&mut seen[premise], true) {
                continue;
            }
            group.push(premise);
            for &user in &roles.users[premise] {
                if !std::mem::replace(&mut spent[user / 2], true) {
                    next.extend(roles.prospects[user].uses.iter().chain(&roles.prospects[user ^ 1].uses));
                }
            }
        }
        groups.extend((!group.is_empty()).then_some(group));
    }
    groups
}

/// An exact cover of a group's premises by moves, each a set of claims of one variable.
struct CoverSearch<'a> {
    roles: &'a Roles<'a>,
    /// For each premise of the group, the moves that cover it.
    moves: Vec<(usize, Vec<&'a [Ownership]>)>,
    owned: Vec<bool>,
    /// For each choice, the premises that it owns so far.
    holdings: Vec<Vec<usize>>,
    taken: Vec<&'a [Ownership]>,
    found: Vec<Vec<Ownership>>,
    trials: usize,
}

impl<'a> CoverSearch<'a> {
    /// In a `plain` search a variable owns all its bounds or none, so that it needs no copy.
    fn new(
        roles: &'a Roles<'a>,
        claims: &'a [Vec<Ownership>],
        group: &[usize],
        plain: bool,
    ) -> CoverSearch<'a> {
        let covering = |premise: usize| {
            let mut choices: Vec<SidedVariable> = roles.users[premise].iter().map(|user| user ^ 1).collect();
            choices.sort_unstable_by(|a, b| b.cmp(a));
            choices.dedup();
            let cover = |choice: SidedVariable| {
                let all: &'a [Ownership] = &claims[choice];
                let index: usize = all.iter().position(|claim| claim.premise == premise)?;
                if plain {
                    roles.is_plain(choice, all.len()).then_some(all)
                } else {
                    Some(&all[index..=index])
                }
            };
            (premise, choices.into_iter().filter_map(cover).collect())
        };
        CoverSearch {
            roles,
            moves: group.iter().copied().map(covering).collect(),
            owned: vec![false; roles.users.len()],
            holdings: vec![Vec::new(); claims.len()],
            taken: Vec::new(),
            found: Vec::new(),
            trials: 0,
        }
    }

    fn is_open(&self, claims: &[Ownership]) -> bool {
        self.holdings[claims[0].choice ^ 1].is_empty()
            && claims.iter().all(|claim| !self.owned[claim.premise])
    }

    fn run(&mut self) {
        let waiting = self.moves.iter().filter(|(premise, _)| !self.owned[*premise]);
        let Some((_, moves)) =
            waiting.min_by_key(|(_, moves)| moves.iter().filter(|claims| self.is_open(claims)).count())
        else {
            return self.found.push(self.taken.concat());
        };
        let open: Vec<&'a [Ownership]> =
            moves.iter().copied().filter(|claims| self.is_open(claims)).collect();
        for claims in open {
            self.trials += 1;
            if self.trials > MOST_TRIALS {
                return;
            }
            let choice = claims[0].choice;
            let held = self.holdings[choice].len();
            self.holdings[choice].extend(claims.iter().map(|claim| claim.premise));
            claims.iter().for_each(|claim| self.owned[claim.premise] = true);
            self.taken.push(claims);
            if !self.depends_on_itself(choice) {
                self.run();
            }
            self.taken.pop();
            claims.iter().for_each(|claim| self.owned[claim.premise] = false);
            self.holdings[choice].truncate(held);
        }
    }

    fn depends_on_itself(&self, choice: SidedVariable) -> bool {
        let mut seen = vec![false; self.holdings.len()];
        let mut next = vec![choice];
        while let Some(current) = next.pop() {
            let used = self.holdings[current].iter().flat_map(|&premise| &self.roles.users[premise]);
            next.extend(used.filter(|&&user| !std::mem::replace(&mut seen[user], true)));
        }
        seen[choice]
    }
}
