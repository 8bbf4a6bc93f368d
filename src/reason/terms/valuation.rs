//! A part of a model: a value for each term in sight, and what is known of the relations and operators at those.

use fixedbitset::FixedBitSet;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::order::{Advance, Sets, Sight};
use super::sets::is_pointwise;
use crate::derivation::proof::{AlgebraFact, Fact, NormsFact, le};
use crate::logic::{Atom, Connective, Formula, Laws, NormsRule, RelationId, Side, Signature, Term};

pub type Worth = usize;
pub type Worths = SmallVec<[Worth; 3]>;

/// So many of the lightest terms are combined, to give instances at terms that nothing mentions.
const COMBINED: usize = 8;
const COMBINING_WEIGHT: usize = 2;

pub struct Appraisal<'v> {
    signature: &'v Signature,
    sight: &'v Sight,
    sets: Sets,
    known: IndexSet<FixedBitSet, FxBuildHasher>,
    /// Of each term in sight.
    worths: Vec<Worth>,
    applications: FxHashMap<(Connective, Worths), Worth>,
    /// What the solver has chosen of each relation; and what that says of the tuples that have been asked about.
    chosen: FxHashMap<(RelationId, bool), Vec<(Worths, &'v Atom)>>,
    relations: FxHashMap<(RelationId, Worths), Option<bool>>,
    /// For each value, the lightest term that has it; the lightest first.
    pub domain: Vec<(Worth, Term, usize)>,
}

impl<'v> Appraisal<'v> {
    /// The error has what is amiss: an operator or a relation does not respect the order.
    pub fn new(
        signature: &'v Signature,
        sight: &'v Sight,
        sets: Sets,
        related: &[(bool, &'v Atom)],
    ) -> Result<Self, Vec<Advance>> {
        let mut known = IndexSet::default();
        let worths = sets.values.iter().map(|set| known.insert_full(set.clone()).0).collect();
        let (applications, chosen, relations, domain) = Default::default();
        let mut appraisal =
            Appraisal { signature, sight, sets, known, worths, applications, chosen, relations, domain };
        let mut amiss = appraisal.read_operators();
        amiss.extend(related.iter().flat_map(|&(truth, atom)| appraisal.read_relation(truth, atom)));
        if !amiss.is_empty() {
            return Err(amiss);
        }
        appraisal.fill_domain();
        Ok(appraisal)
    }

    pub fn of(&self, term: &Term) -> Option<Worth> {
        Some(self.worths[self.sight.get_index_of(term)?])
    }

    fn all_of<'t>(&self, terms: impl IntoIterator<Item = &'t Term>) -> Worths {
        terms.into_iter().filter_map(|term| self.of(term)).collect()
    }

    pub fn le(&self, a: Worth, b: Worth) -> bool {
        a == b || self.known[a].is_subset(&self.known[b])
    }

    pub fn related(&mut self, id: RelationId, args: Worths) -> Option<bool> {
        let key = (id, args);
        if let Some(&known) = self.relations.get(&key) {
            return known;
        }
        let truth = [true, false].into_iter().find(|&truth| self.reason(id, &key.1, truth).is_some());
        *self.relations.entry(key).or_insert(truth)
    }

    /// A chosen atom from which the order alone gives the tuple this truth value.
    fn reason(&self, id: RelationId, args: &Worths, truth: bool) -> Option<&'v Atom> {
        let passes = |from: &Worths, to: &Worths| match self.signature.relation(id).traits().laws {
            Laws::None => from == to,
            Laws::Contact(side) => {
                (0..2).all(|at| side.pick(self.le(from[at], to[at]), self.le(to[at], from[at])))
            }
            Laws::Subordination | Laws::OfLogic => self.le(to[0], from[0]) && self.le(from[1], to[1]),
        };
        let gives = |(own, _): &&(Worths, _)| if truth { passes(own, args) } else { passes(args, own) };
        Some(self.chosen.get(&(id, truth))?.iter().find(gives)?.1)
    }

    /// `None` for an operator's value that is not in sight.
    pub fn apply(&mut self, connective: Connective, args: Worths) -> Option<Worth> {
        let key = (connective, args);
        if let Some(&worth) = self.applications.get(&key) {
            return Some(worth);
        }
        is_pointwise(self.signature.base, connective).then_some(())?;
        let (arg, top) =
            (|place: usize| &self.known[key.1[place]], &self.known[self.of(&Term::trivial(Side::Right))?]);
        let set = match connective {
            Connective::Meet => arg(0) & arg(1),
            Connective::Join => self.sets.join(arg(0), arg(1)),
            Connective::Imp => &(top ^ arg(0)) | arg(1),
            Connective::Coimp => arg(0) & &(top ^ arg(1)),
            _ => top ^ arg(0),
        };
        let worth = self.known.insert_full(set).0;
        Some(*self.applications.entry(key).or_insert(worth))
    }

    fn read_operators(&mut self) -> Vec<Advance> {
        let opaque = |(term, &worth): (&'v Term, &Worth)| {
            let connective =
                term.connective().filter(|&connective| !is_pointwise(self.signature.base, connective))?;
            Some((connective, self.all_of(term.args()), worth, term))
        };
        let opaque: Vec<_> = self.sight.keys().zip(&self.worths).filter_map(opaque).collect();
        let mut amiss = Vec::new();
        for (connective, args, worth, term) in &opaque {
            self.applications.insert((*connective, args.clone()), *worth);
            let side = |place: usize| Side::Left.under(*connective, place);
            for (_, others, _, other) in
                opaque.iter().filter(|it| it.0 == *connective && !self.le(*worth, it.2))
            {
                let pairs = |place: usize| {
                    side(place).pick([args[place], others[place]], [others[place], args[place]])
                };
                if (0..args.len()).map(pairs).all(|[low, high]| self.le(low, high)) {
                    amiss.extend(monotone(*connective, term, other));
                }
            }
        }
        amiss
    }

    fn read_relation(&mut self, truth: bool, atom: &'v Atom) -> Vec<Advance> {
        let (&Atom::Related(id, _), args) = (atom, self.all_of(atom.terms())) else { return Vec::new() };
        if let Some(other) = self.reason(id, &args, !truth) {
            return if truth {
                passing(self.signature, id, atom, other)
            } else {
                passing(self.signature, id, other, atom)
            };
        }
        self.chosen.entry((id, truth)).or_default().push((args, atom));
        Vec::new()
    }

    fn fill_domain(&mut self) {
        let in_sight = self
            .sight
            .iter()
            .zip(&self.worths)
            .map(|((term, &weight), &worth)| (worth, term.clone(), weight));
        let mut domain = lightest(in_sight.collect());
        let few = Vec::from_iter(
            domain
                .iter()
                .filter(|it| Side::BOTH.iter().all(|&side| !it.1.is_trivial(side)))
                .take(COMBINED)
                .cloned(),
        );
        for connective in self.signature.base.connectives() {
            for (first, second) in few.iter().flat_map(|first| few.iter().map(move |second| (first, second)))
            {
                let parts = &[first, second][..connective.arity()];
                if let Some(worth) = self.apply(connective, parts.iter().map(|part| part.0).collect()) {
                    let weight = COMBINING_WEIGHT + parts.iter().map(|part| part.2).sum::<usize>();
                    domain.push((
                        worth,
                        Term::apply(connective, parts.iter().map(|part| part.1.clone())),
                        weight,
                    ));
                }
            }
        }
        self.domain = lightest(domain);
    }
}

fn lightest(mut all: Vec<(Worth, Term, usize)>) -> Vec<(Worth, Term, usize)> {
    all.sort_by_key(|(_, term, weight)| (*weight, term.size()));
    let mut seen = rustc_hash::FxHashSet::default();
    all.retain(|(worth, ..)| seen.insert(*worth));
    all
}

/// What gives `low <= high` from the order of their arguments.
fn monotone(connective: Connective, low: &Term, high: &Term) -> Vec<Advance> {
    let with = |side: Side, own: &Term, c: &Term| {
        let [a, b] = side.pick([0, 1], [1, 0]).map(|place| own.args()[place].clone());
        [("a".into(), a), ("b".into(), b), ("c".into(), c.clone())]
    };
    let (side, detached, residuated) = match connective {
        Connective::Imp => (Side::Right, low, high),
        Connective::Coimp => (Side::Left, high, low),
        _ => {
            let premise = |(place, (a, b))| Side::Left.under(connective, place).pick(le(a, b), le(b, a));
            let premises = low.args().iter().zip(high.args()).enumerate().map(premise).collect();
            return vec![Advance::of_algebra(AlgebraFact::Monotone(connective), premises, le(low, high))];
        }
    };
    let instance = |fact: AlgebraFact, own: &Term| {
        Advance::instance(Fact::OfAlgebra(fact), &fact.schema(), &with(side, own, detached))
    };
    vec![
        instance(AlgebraFact::Detachment(side, connective), detached),
        instance(AlgebraFact::Residuation(side, connective), residuated),
    ]
}

/// What gives the one atom from the other, and from the order of their arguments.
fn passing(signature: &Signature, id: RelationId, from: &Atom, to: &Atom) -> Vec<Advance> {
    let [old, new] = [from, to].map(|atom| Vec::from_iter(atom.terms()));
    let [from, to] = [from, to].map(|atom| Formula::Atom(atom.clone()));
    let (relation, between) =
        (signature.relation(id), || Formula::Atom(Atom::related(id, [new[0].clone(), old[1].clone()])));
    let steps = |facts: [Fact; 2], orders: [Formula; 2]| {
        if let Some(at) = (0..2).find(|&at| old[1 - at] == new[1 - at]) {
            return vec![Advance::by(facts[at], vec![from.clone(), orders[at].clone()], to.clone())];
        }
        let [first, second] = orders;
        vec![
            Advance::by(facts[0], vec![from.clone(), first], between()),
            Advance::by(facts[1], vec![between(), second], to.clone()),
        ]
    };
    match relation.traits().laws {
        _ if relation.logic.is_some() => {
            let rules = [NormsRule::Si, NormsRule::Wo].map(|rule| Fact::OfNorms(NormsFact::Rule(id, rule)));
            steps(rules, [le(new[0], old[0]), le(old[1], new[1])])
        }
        Laws::Contact(side) => {
            let facts = [0, 1].map(|place| Fact::OfAlgebra(AlgebraFact::Growth(id, side, place)));
            steps(facts, [0, 1].map(|at| side.pick(le(old[at], new[at]), le(new[at], old[at]))))
        }
        Laws::Subordination | Laws::OfLogic => {
            vec![Advance::of_algebra(
                AlgebraFact::Widening(id),
                vec![le(new[0], old[0]), from, le(old[1], new[1])],
                to,
            )]
        }
        Laws::None => {
            let equations =
                old.iter().zip(&new).map(|(&a, &b)| Formula::Atom(Atom::Eq(a.clone(), b.clone())));
            vec![Advance::of_algebra(
                AlgebraFact::Congruence(id, old.len() as u8),
                equations.chain([from]).collect(),
                to,
            )]
        }
    }
}
