//! Which variable can absorb which premise.
//!
//! A premise goes when it is displayed as a bound of a variable, its owner, and the owner is then
//! replaced by its bounds. Variables that own nothing stay in the axiom: they are the paper's v.

use rustc_hash::FxHashMap;

use super::occurrence::{Class, is_approximable, is_displayable, keeps_sorts};
use crate::engine::clause::Clause;
use crate::logic::{Base, Inequality, Name, Position, Side};

/// A variable with a side for its bounds: `2 * variable + side`, by the variable's place in the clause.
pub type SidedVariable = usize;

/// What eliminating a variable with its bounds on one side would involve.
#[derive(Default)]
pub struct Prospect {
    /// The premises where it counts on that side, and in each the positions at which it does.
    pub bounds: Vec<(usize, Vec<Position>)>,
    /// The premises where it counts on the other side, once for each occurrence.
    pub uses: Vec<usize>,
    /// Its occurrences in the conclusion that count on that side, and on the other.
    pub in_goal: [usize; 2],
    /// Whether it has an occurrence where its value would leave the analytic class.
    pub obstructed: bool,
}

/// A premise's owner, and the position at which it is displayed.
#[derive(Clone, Debug)]
pub struct Ownership {
    pub premise: usize,
    pub choice: SidedVariable,
    pub position: Position,
}

pub struct Roles<'a> {
    pub base: Base,
    pub clause: &'a Clause,
    pub prospects: Vec<Prospect>,
    /// For each premise, the choices that use it.
    pub users: Vec<Vec<SidedVariable>>,
}

pub fn side_of(choice: SidedVariable) -> Side {
    Side::BOTH[choice % 2]
}

impl<'a> Roles<'a> {
    /// `clause` has one conclusion and no existential.
    pub fn new(base: Base, class: Class, clause: &'a Clause) -> Roles<'a> {
        let places: FxHashMap<&Name, usize> = clause.universals.iter().zip(0..).collect();
        let mut prospects: Vec<Prospect> =
            std::iter::repeat_with(Prospect::default).take(2 * places.len()).collect();
        let mut users: Vec<Vec<SidedVariable>> = vec![Vec::new(); clause.premises.len()];
        for (index, premise) in clause.premises.iter().enumerate() {
            for at in premise.occurrences() {
                let same: SidedVariable = 2 * places[&at.variable] + at.sign.pick(0, 1);
                prospects[same ^ 1].uses.push(index);
                users[index].push(same ^ 1);
                if !keeps_sorts(class, premise, &at.position) {
                    prospects[same ^ 1].obstructed = true;
                }
                match prospects[same].bounds.last_mut() {
                    Some((last, positions)) if *last == index => positions.push(at.position),
                    _ => prospects[same].bounds.push((index, vec![at.position])),
                }
            }
        }
        for goal in &clause.conclusions {
            for at in goal.occurrences() {
                let same: SidedVariable = 2 * places[&at.variable] + at.sign.pick(0, 1);
                prospects[same].in_goal[0] += 1;
                prospects[same ^ 1].in_goal[1] += 1;
                if !is_approximable(base, class, goal, &at.position) {
                    prospects[same].obstructed = true;
                }
            }
        }
        Roles { base, clause, prospects, users }
    }

    pub fn variable(&self, choice: SidedVariable) -> &'a Name {
        &self.clause.universals[choice / 2]
    }

    /// The premises that `choice` could own, where `displayable` says which positions can be displayed.
    fn claims_by(
        &self,
        choice: SidedVariable,
        displayable: &impl Fn(&Inequality, &Position) -> bool,
    ) -> Vec<Ownership> {
        let prospect = &self.prospects[choice];
        let claim = |(premise, positions): &(usize, Vec<Position>)| {
            let usable =
                positions.iter().filter(|position| displayable(&self.clause.premises[*premise], position));
            let position = usable.min_by_key(|position| position.path.len())?;
            let circular = self.users[*premise].contains(&choice);
            (!prospect.obstructed && !circular).then(|| Ownership {
                premise: *premise,
                choice,
                position: position.clone(),
            })
        };
        prospect.bounds.iter().filter_map(claim).collect()
    }

    pub fn claims(&self, choice: SidedVariable) -> Vec<Ownership> {
        self.claims_by(choice, &|atom, position| is_displayable(self.base, atom, position))
    }

    /// Whether owning `owned` premises accounts for every occurrence. Otherwise the variable must
    /// first be separated from a copy that stays, as for the contact axioms.
    pub fn is_plain(&self, choice: SidedVariable, owned: usize) -> bool {
        let prospect = &self.prospects[choice];
        prospect.in_goal[1] == 0
            && prospect.bounds.iter().map(|(_, positions)| positions.len()).sum::<usize>() == owned
    }

    /// An owner for every premise, or else the premises that are left.
    ///
    /// The variable that goes last has one sign in all premises, and giving it what it can own
    /// takes nothing from the others. So peeling such variables off decides the question.
    pub fn peel(
        &self,
        displayable: impl Fn(&Inequality, &Position) -> bool,
    ) -> Result<Vec<Ownership>, Vec<usize>> {
        let mut waiting: Vec<usize> = self.prospects.iter().map(|prospect| prospect.uses.len()).collect();
        let mut ready: Vec<SidedVariable> =
            (0..waiting.len()).filter(|&choice| waiting[choice] == 0).collect();
        let mut owners: Vec<Option<Ownership>> = vec![None; self.users.len()];
        while let Some(choice) = ready.pop() {
            for claim in self.claims_by(choice, &displayable) {
                if owners[claim.premise].is_some() {
                    continue;
                }
                for &user in &self.users[claim.premise] {
                    waiting[user] -= 1;
                    ready.extend((waiting[user] == 0).then_some(user));
                }
                let premise = claim.premise;
                owners[premise] = Some(claim);
            }
        }
        let left: Vec<usize> = (0..owners.len()).filter(|&premise| owners[premise].is_none()).collect();
        if left.is_empty() { Ok(owners.into_iter().flatten().collect()) } else { Err(left) }
    }

    /// The owners in an order of elimination: each after those that its premises use.
    pub fn order(&self, claims: &[Ownership]) -> Vec<SidedVariable> {
        type Owned = FxHashMap<SidedVariable, Vec<usize>>;
        fn visit(
            roles: &Roles<'_>,
            choice: SidedVariable,
            owned: &mut Owned,
            order: &mut Vec<SidedVariable>,
        ) {
            let Some(premises) = owned.remove(&choice) else { return };
            for &user in premises.iter().flat_map(|&premise| &roles.users[premise]) {
                visit(roles, user, owned, order);
            }
            order.push(choice);
        }
        let (mut owned, mut order): (Owned, Vec<SidedVariable>) = Default::default();
        claims.iter().for_each(|claim| owned.entry(claim.choice).or_default().push(claim.premise));
        claims.iter().for_each(|claim| visit(self, claim.choice, &mut owned, &mut order));
        order
    }

    /// How many nodes the conclusion gains by these claims, before tidying.
    pub fn growth(&self, claims: &[Ownership]) -> usize {
        let mut owned: FxHashMap<SidedVariable, Vec<usize>> = FxHashMap::default();
        claims.iter().for_each(|claim| owned.entry(claim.choice).or_default().push(claim.premise));
        // For each owner, the size of its value less one.
        let mut gains: FxHashMap<SidedVariable, usize> = FxHashMap::default();
        let mut total: usize = 0;
        for choice in self.order(claims) {
            let bound = |&premise: &usize| {
                let inner = self.users[premise].iter().filter_map(|user| gains.get(user).copied());
                inner.fold(self.clause.premises[premise].size(), usize::saturating_add)
            };
            let copy = if self.is_plain(choice, owned[&choice].len()) { 0 } else { 2 };
            let gain = owned[&choice].iter().map(bound).fold(copy, usize::saturating_add) - 2;
            total = total.saturating_add(gain.saturating_mul(self.prospects[choice].in_goal[0]));
            gains.insert(choice, gain);
        }
        total
    }
}
