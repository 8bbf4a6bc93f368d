//! Eliminates the premises of a clause with one conclusion.

use super::finish::FoundAxioms;
use super::occurrence::{drop_one_signed, is_displayable, skeleton_depth, solve_for};
use super::roles::{Ownership, Roles, side_of};
use super::{Inverse, MOST_NODES, refusal, search, split};
use crate::derivation::Log;
use crate::diagnostic::Diagnostic;
use crate::engine::clause::{Clause, Half};
use crate::engine::links::remove_links;
use crate::logic::{Base, Fresh, Inequality, Name, Position, Side, Term};

/// Either step can open the way to a solution, and either can make it larger.
#[derive(Clone, Copy)]
struct Preparation {
    split: bool,
    unlink: bool,
}

impl Preparation {
    const ALL: [Preparation; 4] = [
        Preparation { split: false, unlink: false },
        Preparation { split: false, unlink: true },
        Preparation { split: true, unlink: false },
        Preparation { split: true, unlink: true },
    ];

    fn apply(self, base: Base, mut clause: Clause, log: &mut Log) -> Clause {
        if self.split {
            split::split(base, &mut clause, Half::Premises, log);
        }
        if self.unlink {
            remove_links(base, &mut clause, log);
        }
        drop_one_signed(base, &mut clause, Half::Premises, log);
        clause
    }
}

impl Inverse<'_> {
    pub(super) fn premises(&self, mut clause: Clause, log: &mut Log) -> Result<FoundAxioms, Diagnostic> {
        let base = self.signature.base;
        clause.drop_repeats(log);
        drop_one_signed(base, &mut clause, Half::Premises, log);
        let mut tried: Vec<Clause> = Vec::new();
        let mut best: Option<(FoundAxioms, Preparation, Vec<Ownership>)> = None;
        let (mut refusal, mut cut_short): (Option<Diagnostic>, bool) = (None, false);
        for preparation in Preparation::ALL {
            let prepared = preparation.apply(base, clause.clone(), &mut Log::silent());
            if tried.contains(&prepared) {
                continue;
            }
            let roles = Roles::new(base, self.class, &prepared);
            match roles.peel(|atom, position| is_displayable(base, atom, position)) {
                Err(left) => {
                    let missing = refusal::missing_for_premises(self.signature, &roles);
                    refusal = missing.or(refusal).or_else(|| Some(refusal::stuck_premise(&roles, &left)));
                }
                Ok(known) => {
                    let (finalists, bounded) = search::finalists(&roles, &known);
                    cut_short |= bounded;
                    refusal = Some(refusal::too_large());
                    for claims in finalists.into_iter().filter(|claims| roles.growth(claims) <= MOST_NODES) {
                        let solution = self.carry_out(&roles, &claims, &mut Log::silent());
                        if best.as_ref().is_none_or(|(best, ..)| self.rank(&solution) < self.rank(best)) {
                            best = Some((solution, preparation, claims));
                        }
                    }
                }
            }
            tried.push(prepared);
        }
        let (solution, preparation, claims) = best.ok_or_else(|| {
            let atoms = [&clause.premises[..], &clause.conclusions].concat();
            split::note_bound(base, &atoms, refusal.unwrap_or_else(refusal::too_large))
        })?;
        if log.is_recording() {
            let prepared = preparation.apply(base, clause, log);
            self.carry_out(&Roles::new(base, self.class, &prepared), &claims, log);
        }
        Ok(FoundAxioms { cut_short, ..solution })
    }

    fn carry_out(&self, roles: &Roles<'_>, claims: &[Ownership], log: &mut Log) -> FoundAxioms {
        let (mut clause, mut fresh) = (roles.clause.clone(), self.fresh.clone());
        let mut owners: Vec<(Name, Side)> = Vec::new();
        let mut copies: Vec<(Name, Name)> = Vec::new();
        for choice in roles.order(claims) {
            let (variable, side) = (roles.variable(choice), side_of(choice));
            let own: Vec<&Ownership> = claims.iter().filter(|claim| claim.choice == choice).collect();
            if !roles.is_plain(choice, own.len()) {
                let copy = fresh.variable('v');
                separate(&mut clause, variable, side, &copy, &own, copies.len(), log);
                copies.push((copy, variable.clone()));
            }
            owners.push((variable.clone(), side));
        }
        name_obstacles(roles.base, &mut clause, &mut owners, &mut fresh, log);
        for (variable, side) in &owners {
            solve_for(roles.base, &mut clause, Half::Premises, variable, *side, log);
        }
        self.finish(clause, &copies, log)
    }
}

/// Gives to `copy` the occurrences of `variable` that its elimination cannot account for: in the
/// premises, those on `side` that are not displayed; in the conclusion, those on the other side.
/// `shift` premises have been put in front since the claims were made.
fn separate(
    clause: &mut Clause,
    variable: &Name,
    side: Side,
    copy: &Name,
    own: &[&Ownership],
    shift: usize,
    log: &mut Log,
) {
    let give = |atom: &Inequality, wanted: Side| {
        atom.rewrite(|term, sign| {
            (sign == wanted && term.as_var() == Some(variable)).then(|| Term::var(copy))
        })
    };
    clause.premises = clause.premises.iter().map(|premise| give(premise, side)).collect();
    clause.conclusions = clause.conclusions.iter().map(|goal| give(goal, side.opposite())).collect();
    for claim in own {
        let premise = &mut clause.premises[claim.premise + shift];
        *premise = premise.replace_at(&claim.position, Term::var(variable));
    }
    clause.introduce(copy, side.opposite(), &Term::var(variable), log);
}

/// Names each clopen subterm of the conclusion that hides an owner under a node outside the skeleton.
fn name_obstacles(
    base: Base,
    clause: &mut Clause,
    owners: &mut Vec<(Name, Side)>,
    fresh: &mut Fresh<'_>,
    log: &mut Log,
) {
    let Some(goal) = clause.conclusions.first().cloned() else { return };
    let mut obstacles: Vec<(Position, Side)> = Vec::new();
    for at in
        goal.occurrences().into_iter().filter(|at| owners.iter().any(|(owner, _)| *owner == at.variable))
    {
        let depth = skeleton_depth(base, &goal, &at.position);
        let sign = goal.branch(&at.position).nth(depth).map(|(_, sign, _)| sign);
        obstacles.extend(sign.map(|sign| {
            (Position { side: at.position.side, path: at.position.path[..depth].to_vec() }, sign)
        }));
    }
    obstacles.dedup();
    for (position, sign) in obstacles {
        let name = fresh.variable(sign.pick('a', 'b'));
        clause.conclusions[0] = clause.conclusions[0].replace_at(&position, Term::var(&name));
        clause.introduce(&name, sign, goal.at(&position), log);
        owners.push((name, sign));
    }
}
