//! Sorts the edits of one clause into a few stages. Each literal keeps its place throughout, so no
//! stage has to regroup for the next.

use rustc_hash::{FxHashMap, FxHashSet};

use super::clause::{CONCLUSIONS, FlatClause, PREMISES, parts};
use super::edit::{Action, Edit};
use super::phase::{ChangeKind, Rewriting};
use crate::derivation::residuation::residuate;
use crate::derivation::{Binding, RuleName};
use crate::logic::{Base, Formula, Inequality, Name, Side, Term};

pub const RESIDUATION: ChangeKind = ChangeKind::Steps(RuleName::Residuation);
pub const TRIVIALITY: ChangeKind = ChangeKind::Steps(RuleName::Triviality);

/// The place of a literal, in all stages.
pub type Slot = usize;

/// A clause, and how it comes from the one before.
#[derive(Clone)]
pub struct Stage {
    pub kind: ChangeKind,
    /// By slot.
    pub literals: Vec<Option<Formula>>,
    bound: FxHashSet<Name>,
    /// The variables that the stage eliminates or introduces, in order, with their sides in their bounds.
    pub variables: Vec<(Name, Side)>,
    /// The forms that a literal takes in a stage of residuation, the last one too.
    pub forms: FxHashMap<Slot, Vec<Formula>>,
}

pub struct Schedule {
    base: Base,
    /// The first is the clause as it was given.
    pub stages: Vec<Stage>,
    /// The order of all slots and variables in each half.
    pub slots: [Vec<Slot>; 2],
    variables: [Vec<Name>; 2],
    /// The variables that will be eliminated, with their sides and values.
    values: FxHashMap<Name, (Side, Term)>,
    /// Bounds that the derivation joins before it uses them. The tactics take them as they are.
    joined: FxHashMap<Formula, Vec<Slot>>,
    /// Whether the edits come in the derivation's own order. Then a residuation may come before the
    /// eliminations that only substitute in its literal.
    forwards: bool,
}

impl Schedule {
    pub fn of(base: Base, start: FlatClause, edits: &[Edit<'_>], forwards: bool) -> Option<Schedule> {
        let eliminated = edits.iter().flat_map(|edit| match edit {
            Edit::Local { action: Action::Elimination { bindings, introduces: false, .. }, .. } => *bindings,
            _ => &[],
        });
        let value = |binding: &Binding| (binding.variable.clone(), (binding.side, binding.value.clone()));
        let first = Stage {
            kind: ChangeKind::Logic,
            literals: Vec::new(),
            bound: FxHashSet::default(),
            variables: Vec::new(),
            forms: FxHashMap::default(),
        };
        let mut schedule = Schedule {
            base,
            stages: vec![first],
            slots: Default::default(),
            variables: Default::default(),
            values: eliminated.map(value).collect(),
            joined: FxHashMap::default(),
            forwards,
        };
        schedule.extend(0, start, false);
        for edit in edits {
            match edit {
                Edit::Regrouping(clause) => schedule.regroup(clause),
                Edit::Local { action, old, new } => schedule.edit(action, old, new)?,
            }
        }
        Some(schedule)
    }

    pub fn clause(&self, stage: &Stage) -> FlatClause {
        let bound =
            |names: &Vec<Name>| names.iter().filter(|name| stage.bound.contains(*name)).cloned().collect();
        let present =
            |slots: &Vec<Slot>| slots.iter().filter_map(|&slot| stage.literals[slot].clone()).collect();
        FlatClause {
            variables: self.variables.each_ref().map(bound),
            literals: self.slots.each_ref().map(present),
        }
    }

    fn edit(&mut self, action: &Action<'_>, old: &FlatClause, new: &FlatClause) -> Option<()> {
        let half = usize::from(old.literals[PREMISES].is_empty() && new.literals[PREMISES].is_empty());
        let found = [self.find(PREMISES, old)?, self.find(CONCLUSIONS, old)?];
        let (slots, literals): (Vec<Slot>, &[Formula]) = (found[half].concat(), &new.literals[half]);
        match (action, &slots[..], literals) {
            (Action::Elimination { rule, bindings, introduces }, ..) => {
                let kind = ChangeKind::Elimination { rule: *rule, turned: *introduces };
                let at: usize = if *introduces {
                    self.introduce(kind, &found, new, bindings)
                } else {
                    self.eliminate(kind, &found, new, bindings)?
                };
                self.stages[at]
                    .variables
                    .extend(bindings.iter().map(|binding| (binding.variable.clone(), binding.side)));
            }
            (Action::Rewriting(Rewriting::Splitting(side)), _, [whole])
                if self.is_part_of_bound(whole, *side) =>
            {
                self.joined.insert(whole.clone(), slots);
            }
            (Action::Rewriting(rewriting), &[slot, ..], [first, ..]) => {
                let at: usize = self.stage_for(ChangeKind::Rewriting(*rewriting), self.last_change(&slots));
                self.set(at, slot, Some(first));
                slots[1..].iter().for_each(|&other| self.set(at, other, None));
                for second in &literals[1..] {
                    let next: usize = self.slots[half].iter().position(|&other| other == slot)? + 1;
                    self.insert(at, half, next, second);
                }
            }
            (Action::Residuation, &[slot], [displayed]) => self.residuate(slot, displayed),
            (Action::Triviality, &[slot], []) => {
                let at: usize = self.stage_for(TRIVIALITY, self.last_change(&slots));
                self.set(at, slot, Some(&Formula::Truth(true)));
            }
            (Action::Triviality, [], [valid]) => {
                let tidies = |stage: &Stage| {
                    [TRIVIALITY, ChangeKind::Rewriting(Rewriting::Simplification)].contains(&stage.kind)
                };
                let earlier = self.stages.iter().rposition(|stage| !tidies(stage));
                let logic = earlier
                    .filter(|&at| at > 0 && self.stages[at].kind == ChangeKind::Logic)
                    .unwrap_or_else(|| self.open(ChangeKind::Logic, self.stages.len()));
                let slot = self.insert(logic, half, self.slots[half].len(), &Formula::Truth(true));
                let at = self.stage_for(TRIVIALITY, logic);
                self.set(at, slot, Some(valid));
            }
            _ => return None,
        }
        Some(())
    }

    fn is_part_of_bound(&self, literal: &Formula, side: Side) -> bool {
        literal.as_inequality().is_some_and(|atom| {
            let value = atom.side(side.opposite()).as_var().and_then(|variable| self.values.get(variable));
            value.is_some_and(|(own, value)| {
                let members: FxHashSet<&Term> = parts(value, side).into_iter().collect();
                *own != side && parts(atom.side(side), side).iter().all(|part| members.contains(part))
            })
        })
    }

    /// The slots of each literal that `clause` has in a half.
    fn find(&mut self, half: usize, clause: &FlatClause) -> Option<Vec<Vec<Slot>>> {
        let last = self.stages.last()?;
        let mut taken: FxHashSet<Slot> = self.joined.values().flatten().copied().collect();
        let find = |literal: &Formula| {
            let holds =
                |slot: &&Slot| last.literals[**slot].as_ref() == Some(literal) && taken.insert(**slot);
            self.joined.remove(literal).or_else(|| Some(vec![*self.slots[half].iter().find(holds)?]))
        };
        clause.literals[half].iter().map(find).collect()
    }

    /// The old literals in each half are the bounds, if it has them, and then those that become the `new`.
    fn eliminate(
        &mut self,
        kind: ChangeKind,
        old: &[Vec<Vec<Slot>>; 2],
        new: &FlatClause,
        bindings: &[Binding],
    ) -> Option<usize> {
        let mentions = |literal: &Option<Formula>| {
            literal.iter().any(|literal| bindings.iter().any(|binding| literal.mentions(&binding.variable)))
        };
        let touches = |pair: &[Stage]| {
            pair[0]
                .literals
                .iter()
                .zip(&pair[1].literals)
                .any(|(a, b)| a != b && (mentions(a) || mentions(b)))
        };
        let busy = self.stages.windows(2).rposition(touches).map_or(0, |before| before + 1);
        let at = self.stage_for(kind, busy.max(self.last_change(&old.concat().concat())));
        for (old, new) in old.iter().zip(&new.literals) {
            let (bounds, uses) = old.split_at(old.len().checked_sub(new.len())?);
            bounds.concat().into_iter().for_each(|slot| self.set(at, slot, None));
            uses.iter().zip(new).for_each(|(slots, literal)| self.set(at, slots[0], Some(literal)));
        }
        for stage in &mut self.stages[at..] {
            stage.bound.retain(|name| bindings.iter().all(|binding| binding.variable != *name));
        }
        Some(at)
    }

    fn introduce(
        &mut self,
        kind: ChangeKind,
        old: &[Vec<Vec<Slot>>; 2],
        new: &FlatClause,
        bindings: &[Binding],
    ) -> usize {
        let last = &self.stages[self.stages.len() - 1].bound;
        let needed: Vec<&Name> =
            last.iter().filter(|name| bindings.iter().any(|binding| binding.value.mentions(name))).collect();
        let lacks = |stage: &Stage| needed.iter().any(|name| !stage.bound.contains(*name));
        let born = self.stages.iter().rposition(lacks).map_or(0, |before| before + 1);
        let at = self.stage_for(kind, born.max(self.last_change(&old.concat().concat())));
        let mut added = FlatClause { variables: new.variables.clone(), ..FlatClause::default() };
        // Witnesses of the conclusion that are bound under the new variable are there already.
        added
            .variables
            .iter_mut()
            .for_each(|names| names.retain(|name| bindings.iter().any(|new| new.variable == *name)));
        for (half, (old, new)) in old.iter().zip(&new.literals).enumerate() {
            let (bounds, uses) = new.split_at(new.len().saturating_sub(old.len()));
            added.literals[half] = bounds.to_vec();
            old.iter().zip(uses).for_each(|(slots, literal)| self.set(at, slots[0], Some(literal)));
        }
        self.extend(at, added, self.forwards);
        at
    }

    fn residuate(&mut self, slot: Slot, displayed: &Formula) {
        let base = self.base;
        let form = |stage: &Stage| stage.literals[slot].as_ref()?.as_inequality().cloned();
        let current = self.stages.last().and_then(form);
        let mut ways = Side::BOTH.into_iter().flat_map(|side| [(side, 0), (side, 1)]);
        let way = current.as_ref().filter(|_| self.forwards).and_then(|atom| {
            ways.find(|&(side, place)| {
                place < atom.side(side).args().len()
                    && residuate(base, atom, side, place).as_ref() == displayed.as_inequality()
            })
        });
        // The same residuation, on the literal as it stands in a stage.
        let applied = |stage: &Stage| {
            let ((side, place), atom) = (way?, form(stage)?);
            residuate(base, &atom, side, place)
                .filter(|_| current.iter().all(|now| now.side(side).head() == atom.side(side).head()))
        };
        let stops = |pair: &[Stage]| {
            let substitutes = matches!(pair[1].kind, ChangeKind::Elimination { turned: false, .. })
                && applied(&pair[0]).is_some();
            pair[1].kind == ChangeKind::Logic
                || (pair[0].literals[slot] != pair[1].literals[slot] && !substitutes)
        };
        let floor = self.stages.windows(2).rposition(stops).map_or(0, |before| before + 1);
        // Translation reads an atom as either of its two flat inequalities.
        let stays_flat = |stage: &Stage| {
            let is_flat =
                |atom: &Inequality| crate::derivation::translation::is_flat(atom) && !atom.is_clopen();
            stage.kind == ChangeKind::Rewriting(Rewriting::Translation)
                && form(stage).zip(applied(stage)).is_some_and(|(old, new)| is_flat(&old) && is_flat(&new))
        };
        let fitting = (floor..self.stages.len())
            .find(|&at| self.stages[at].kind == RESIDUATION || stays_flat(&self.stages[at]));
        let at = fitting.unwrap_or_else(|| {
            self.open(RESIDUATION, if self.forwards { floor + 1 } else { self.stages.len() })
        });
        for (later, stage) in self.stages[at..].iter_mut().enumerate() {
            let new = applied(stage).map_or_else(|| displayed.clone(), |atom| atom.formula());
            if later == 0 {
                stage.forms.entry(slot).or_default().push(new.clone());
            }
            stage.literals[slot] = Some(new);
        }
    }

    /// Drops what `clause` lacks and adds what it has more, in a stage that no later edit may pass.
    fn regroup(&mut self, clause: &FlatClause) {
        let last = &self.stages[self.stages.len() - 1];
        let (mut added, mut dropped): (FlatClause, Vec<Slot>) = (clause.clone(), Vec::new());
        for (slots, wanted) in self.slots.iter().zip(&mut added.literals) {
            for (slot, literal) in
                slots.iter().filter_map(|&slot| Some((slot, last.literals[slot].as_ref()?)))
            {
                match wanted.iter().position(|other| other == literal) {
                    Some(index) => drop(wanted.remove(index)),
                    None => dropped.push(slot),
                }
            }
        }
        added.variables.iter_mut().for_each(|names| names.retain(|name| !last.bound.contains(name)));
        let bound: FxHashSet<Name> = clause.variables.iter().flatten().cloned().collect();
        if added == FlatClause::default() && dropped.is_empty() && bound == last.bound {
            return;
        }
        let at = self.open(ChangeKind::Logic, self.stages.len());
        dropped.into_iter().for_each(|slot| self.set(at, slot, None));
        self.extend(at, added, false);
        self.stages[at].bound = bound;
    }

    /// The last stage that changes one of `slots`, or that regroups.
    fn last_change(&self, slots: &[Slot]) -> usize {
        let changes = |pair: &[Stage]| {
            pair[1].kind == ChangeKind::Logic
                || slots.iter().any(|&slot| pair[0].literals[slot] != pair[1].literals[slot])
        };
        self.stages.windows(2).rposition(changes).map_or(0, |before| before + 1)
    }

    /// The first stage of that kind from `floor` on, or else a new last one.
    fn stage_for(&mut self, kind: ChangeKind, floor: usize) -> usize {
        let found = (floor..self.stages.len()).find(|&at| self.stages[at].kind == kind);
        found.unwrap_or_else(|| self.open(kind, self.stages.len()))
    }

    fn open(&mut self, kind: ChangeKind, at: usize) -> usize {
        let Stage { literals, bound, .. } = self.stages[at - 1].clone();
        self.stages
            .insert(at, Stage { kind, literals, bound, variables: Vec::new(), forms: FxHashMap::default() });
        at
    }

    fn set(&mut self, from: usize, slot: Slot, literal: Option<&Formula>) {
        self.stages[from..].iter_mut().for_each(|stage| stage.literals[slot] = literal.cloned());
    }

    fn insert(&mut self, from: usize, half: usize, index: usize, literal: &Formula) -> Slot {
        let slot = self.stages[0].literals.len();
        self.stages.iter_mut().for_each(|stage| stage.literals.push(None));
        self.slots[half].insert(index, slot);
        self.set(from, slot, Some(literal));
        slot
    }

    /// Adds the variables and literals of `more` from a stage on, after the others unless the literals go `in_front`.
    fn extend(&mut self, from: usize, more: FlatClause, in_front: bool) {
        for (half, (variables, literals)) in more.variables.into_iter().zip(more.literals).enumerate() {
            self.stages[from..].iter_mut().for_each(|stage| stage.bound.extend(variables.iter().cloned()));
            self.variables.iter_mut().for_each(|known| known.retain(|name| !variables.contains(name)));
            self.variables[half].extend(variables);
            for (index, literal) in literals.iter().enumerate() {
                self.insert(from, half, if in_front { index } else { self.slots[half].len() }, literal);
            }
        }
    }
}
