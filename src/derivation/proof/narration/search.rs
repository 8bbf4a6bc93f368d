//! Follows the leads until they end in a contradiction, and keeps the lines that it rests on.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Lead, LeadKind, MOST_LINES};
use crate::derivation::proof::circuit::{ClauseOrigin, Gate, SignedWire, WireId, Wiring, negation};
use crate::logic::{Atom, Formula, Name, Side};

/// How often a lead may be looked at, in all.
const MOST_LOOKS: usize = 20_000_000;
/// Of cases within cases.
const DEEPEST: usize = 200;
/// As the conjunct of a source: that the line has named a witness.
const NAMING: usize = usize::MAX;

pub struct DraftLine {
    /// The premises have the first numbers, and then comes the denial of the claim.
    pub number: usize,
    /// What it says, each with its place among the conjuncts that it might have said.
    pub conjuncts: Vec<(usize, Formula)>,
    pub ground: DraftGround,
}

pub enum DraftGround {
    /// With what each of its premises rests on, and then what its other cases fail by.
    Lead(usize, Vec<Vec<ClauseOrigin>>),
    Propagation(Vec<ClauseOrigin>),
    /// The opposite is supposed, under this number, and refuted.
    Refuted(usize, DraftProof),
}

/// The last line says `false`.
pub struct DraftProof {
    pub lines: Vec<DraftLine>,
    /// What it takes from earlier lines.
    pub uses: FxHashSet<ClauseOrigin>,
}

struct WiredLead<'l> {
    lead: &'l Lead,
    premises: Vec<SignedWire>,
    cases: Vec<SignedWire>,
    /// The witnesses that it speaks of, but for its own.
    needs: Vec<Name>,
}

pub struct Narrator<'a> {
    wiring: Wiring<'a>,
    leads: Vec<WiredLead<'a>>,
    is_named: &'a dyn Fn(&Formula) -> bool,
    named: FxHashMap<WireId, bool>,
    /// Each witness in scope, with its line.
    scope: indexmap::IndexMap<Name, usize, rustc_hash::FxBuildHasher>,
    numbered: usize,
    looks: usize,
}

/// The lines so far, each with the witnesses that it needs in scope.
type Pending = Vec<(DraftLine, Vec<ClauseOrigin>)>;

impl DraftProof {
    fn length(&self) -> usize {
        let inner = |line: &DraftLine| {
            if let DraftGround::Refuted(_, inner) = &line.ground { inner.length() } else { 0 }
        };
        self.lines.iter().map(|line| 1 + inner(line)).sum()
    }

    fn trimmed(pending: Pending) -> DraftProof {
        let (mut lines, mut uses) = (Vec::new(), FxHashSet::default());
        for (mut line, witnesses) in pending.into_iter().rev() {
            let names_one = uses.remove(&(line.number, NAMING));
            line.conjuncts.retain(|&(place, _)| lines.is_empty() || uses.remove(&(line.number, place)));
            if names_one || !line.conjuncts.is_empty() {
                uses.extend(witnesses);
                match &line.ground {
                    DraftGround::Lead(_, sources) => uses.extend(sources.iter().flatten()),
                    DraftGround::Propagation(sources) => uses.extend(sources),
                    DraftGround::Refuted(_, inner) => uses.extend(&inner.uses),
                }
                lines.push(line);
            }
        }
        lines.reverse();
        DraftProof { lines, uses }
    }
}

impl<'a> Narrator<'a> {
    pub fn new(mut wiring: Wiring<'a>, leads: &'a [Lead], is_named: &'a dyn Fn(&Formula) -> bool) -> Self {
        let wired = |lead: &'a Lead| {
            let mut needs: Vec<Name> = lead.premises.iter().flat_map(Formula::free_variables).collect();
            match &lead.kind {
                LeadKind::Witness(_) => {}
                LeadKind::Instance(values) => values.iter().for_each(|value| {
                    value.visit(Side::Left, &mut |term, _| needs.extend(term.as_var().cloned()))
                }),
                _ => needs.extend(lead.cases.iter().flat_map(Formula::free_variables)),
            }
            let [premises, cases] = [&lead.premises, &lead.cases]
                .map(|all| all.iter().map(|formula| wiring.add(formula)).collect());
            WiredLead { lead, premises, cases, needs }
        };
        let leads = leads.iter().map(wired).collect();
        let (named, scope) = Default::default();
        Narrator { wiring, leads, is_named, named, scope, numbered: 0, looks: 0 }
    }

    pub fn refute(&mut self, given: &[SignedWire]) -> Option<DraftProof> {
        self.numbered = given.len();
        // A contradiction among the premises is told without the claim.
        let stated = given
            .iter()
            .enumerate()
            .try_for_each(|(number, &literal)| self.wiring.assert(literal, (number, 0)));
        self.close(stated, Some(0)).filter(|draft| draft.length() <= MOST_LINES)
    }

    fn number(&mut self) -> usize {
        self.numbered += 1;
        self.numbered - 1
    }

    fn line(&mut self, conjuncts: Vec<Formula>, ground: DraftGround) -> DraftLine {
        DraftLine { number: self.number(), conjuncts: conjuncts.into_iter().enumerate().collect(), ground }
    }

    fn formula(&self, (sign, wire): SignedWire) -> Formula {
        self.wiring.formula(wire).clone().signed(sign)
    }

    /// A line that takes a witness cannot, even if it says `false` of that.
    fn can_end_a_proof(&self, line: &DraftLine) -> bool {
        let is_witness = |place: usize| matches!(self.leads[place].lead.kind, LeadKind::Witness(_));
        line.conjuncts == [(0, Formula::Truth(false))]
            && !matches!(line.ground, DraftGround::Lead(place, _) if is_witness(place))
    }

    /// With no `depth`, it takes no cases.
    fn close(
        &mut self,
        mut stated: Result<(), Vec<ClauseOrigin>>,
        depth: Option<usize>,
    ) -> Option<DraftProof> {
        let mut pending = Pending::new();
        loop {
            if let Err(sources) = stated.and_then(|()| self.follow(&mut pending)) {
                let is_told = pending.last().is_some_and(|(line, _)| self.can_end_a_proof(line));
                if !is_told {
                    pending.push((
                        self.line(vec![Formula::Truth(false)], DraftGround::Propagation(sources)),
                        vec![],
                    ));
                }
                return Some(DraftProof::trimmed(pending));
            }
            let depth = depth.filter(|&depth| depth < DEEPEST && pending.len() < 4 * MOST_LINES)?;
            let case = self.best_case()?;
            let (supposition, mut inner) = self.suppose(case, Some(depth + 1))?;
            if !inner.uses.remove(&(supposition, 0)) {
                // The case played no part, so its argument closes the whole branch.
                let outer = Vec::from_iter(inner.uses);
                let last = inner.lines.pop()?;
                let mut draft = DraftProof::trimmed({
                    pending.push((last, outer));
                    pending
                });
                let last = draft.lines.pop()?;
                draft.lines.extend(inner.lines.into_iter().chain([last]));
                return Some(draft);
            }
            let witnesses = self.witnesses(&self.formula(case).free_variables());
            let line =
                self.line(vec![self.formula(negation(case))], DraftGround::Refuted(supposition, inner));
            stated = self.wiring.assert(negation(case), (line.number, 0));
            pending.push((line, witnesses));
        }
    }

    fn suppose(&mut self, case: SignedWire, depth: Option<usize>) -> Option<(usize, DraftProof)> {
        let (values, witnesses, number) = (self.wiring.trail.len(), self.scope.len(), self.number());
        let stated = self.wiring.assert(case, (number, 0));
        let draft = self.close(stated, depth);
        self.wiring.retract(values);
        self.scope.truncate(witnesses);
        Some((number, draft?))
    }

    fn witnesses(&self, names: &[Name]) -> Vec<ClauseOrigin> {
        names.iter().filter_map(|name| Some((*self.scope.get(name)?, NAMING))).collect()
    }

    /// The cases that are not false, if the lead applies and has something to give.
    fn open_cases(&mut self, place: usize) -> Option<Vec<SignedWire>> {
        self.looks += 1;
        let (WiredLead { lead, premises, cases, needs }, holds) =
            (&self.leads[place], |&it: &_| self.wiring.holds(it));
        (premises.iter().all(|it| holds(it) == Some(true))
            && needs.iter().all(|it| self.scope.contains_key(it)))
        .then_some(())?;
        match &lead.kind {
            LeadKind::Witness(names) => (!self.scope.contains_key(&names[0])).then(|| cases.clone()),
            _ if cases.iter().any(|it| holds(it) == Some(true)) => None,
            _ => Some(cases.iter().filter(|it| holds(it).is_none()).copied().collect()),
        }
    }

    /// Takes each lead that leaves no choice. Witnesses wait until nothing else does, and a contradiction never waits.
    fn follow(&mut self, pending: &mut Pending) -> Result<(), Vec<ClauseOrigin>> {
        while self.looks < MOST_LOOKS {
            let mut ready: Vec<(usize, usize)> = Vec::new();
            for place in 0..self.leads.len() {
                let rank = match (self.open_cases(place), &self.leads[place].lead.kind) {
                    (Some(_), LeadKind::Witness(_)) => 2,
                    (Some(open), LeadKind::Instance(_) | LeadKind::Fact(_)) if open.len() < 2 => open.len(),
                    _ => continue,
                };
                ready.push((rank, place));
            }
            let Some(first) = ready.iter().map(|it| it.0).min() else { break };
            for (_, place) in ready.into_iter().filter(|it| it.0 == first) {
                if let Some(open) = self.open_cases(place) {
                    self.take(place, open.first().copied(), pending)?;
                }
            }
        }
        Ok(())
    }

    fn take(
        &mut self,
        place: usize,
        case: Option<SignedWire>,
        pending: &mut Pending,
    ) -> Result<(), Vec<ClauseOrigin>> {
        let WiredLead { lead, premises, cases, needs } = &self.leads[place];
        let failed: Vec<WireId> =
            cases.iter().filter(|&&other| Some(other) != case).map(|other| other.1).collect();
        let mut sources: Vec<Vec<ClauseOrigin>> =
            premises.iter().map(|it| self.wiring.sources(&[it.1])).collect();
        sources.push(self.wiring.sources(&failed));
        let (lead, witnesses, mut parts) = (*lead, self.witnesses(needs), Vec::new());
        match (&lead.kind, case) {
            (LeadKind::Fact(_), _) => parts.push(cases[0]),
            (_, Some(case)) => self.conjuncts(case, &mut parts),
            (_, None) => {}
        }
        let is_absurd = parts.is_empty() && case.is_none();
        let said =
            parts.iter().map(|&part| self.formula(part)).chain(is_absurd.then_some(Formula::Truth(false)));
        let line = self.line(said.collect(), DraftGround::Lead(place, sources));
        let number = line.number;
        pending.push((line, witnesses));
        if let LeadKind::Witness(names) = &lead.kind {
            self.scope.extend(names.iter().map(|name| (name.clone(), number)));
        }
        if is_absurd {
            return Err(vec![(number, 0)]);
        }
        parts.into_iter().enumerate().try_for_each(|(place, part)| self.wiring.assert(part, (number, place)))
    }

    /// Takes it apart for a line, as far as it is a conjunction, and without what is known.
    fn conjuncts(&mut self, literal @ (sign, wire): SignedWire, parts: &mut Vec<SignedWire>) {
        let formula = self.wiring.formula(wire);
        let is_whole = matches!(formula, Formula::Atom(atom) if !matches!(atom, Atom::Holds(..)))
            || matches!(formula, Formula::Binary(crate::logic::Junctor::Iff, ..))
            || *self.named.entry(wire).or_insert_with(|| (self.is_named)(formula));
        let is_choice = |(sign, wire): SignedWire| matches!(self.wiring.gate(wire), Gate::Both(whole, _) if whole != sign);
        match self.wiring.gate(wire) {
            _ if self.wiring.holds(literal) == Some(true) || parts.contains(&literal) => {}
            Gate::Like((same, inner)) if matches!(formula, Formula::Not(_)) => {
                self.conjuncts((sign == same, inner), parts)
            }
            Gate::Like((same, inner)) if !is_whole && !is_choice((sign == same, inner)) => {
                self.conjuncts((sign == same, inner), parts)
            }
            Gate::Both(whole, both) if !is_whole && whole == sign => {
                both.into_iter().for_each(|part| self.conjuncts(part, parts))
            }
            _ => parts.push(literal),
        }
    }

    /// A case of the lead with the fewest cases that do not fail at once. One that does comes first.
    fn best_case(&mut self) -> Option<SignedWire> {
        let mut best: Option<(usize, SignedWire)> = None;
        for place in (0..self.leads.len()).rev() {
            let Some(open) = self.open_cases(place).filter(|open| open.len() > 1) else { continue };
            let (failing, lasting): (Vec<SignedWire>, Vec<SignedWire>) =
                open.into_iter().partition(|&case| self.suppose(case, None).is_some());
            let case = *failing.first().or(lasting.first())?;
            if lasting.len() <= 1 {
                return Some(case);
            }
            best = best.filter(|(fewest, _)| *fewest <= lasting.len()).or(Some((lasting.len(), case)));
        }
        best.filter(|_| self.looks < MOST_LOOKS).map(|(_, case)| case)
    }
}
