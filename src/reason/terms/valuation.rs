//! A part of a model: a value for each term in sight, and what is known of the relations and operators at those.

use fixedbitset::FixedBitSet;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::order::{Advance, Sets, Sight};
use super::sets::is_pointwise;
use crate::derivation::proof::{AlgebraFact, Fact, le};
use crate::logic::{Atom, Base, Connective, Formula, RelationId, Side, Term};

pub type Worth = usize;
pub type Worths = SmallVec<[Worth; 3]>;

/// So many of the lightest terms are combined, to give instances at terms that nothing mentions.
const COMBINED: usize = 8;
const COMBINING_WEIGHT: usize = 2;

pub struct Appraisal<'v> {
    base: Base,
    sight: &'v Sight,
    sets: Sets,
    known: IndexSet<FixedBitSet, FxBuildHasher>,
    /// Of each term in sight.
    worths: Vec<Worth>,
    applications: FxHashMap<(Connective, Worths), Worth>,
    relations: FxHashMap<(RelationId, Worths), (bool, &'v Atom)>,
    /// For each value, the lightest term that has it; the lightest first.
    pub domain: Vec<(Worth, Term, usize)>,
}

impl<'v> Appraisal<'v> {
    /// The error has what is amiss: an operator is not monotone, or a relation tells equal elements apart.
    pub fn new(base: Base, sight: &'v Sight, sets: Sets, related: &[(bool, &'v Atom)]) -> Result<Self, Vec<Advance>> {
        let mut known = IndexSet::default();
        let worths = sets.values.iter().map(|set| known.insert_full(set.clone()).0).collect();
        let (applications, relations, domain) = Default::default();
        let mut appraisal = Appraisal { base, sight, sets, known, worths, applications, relations, domain };
        let mut amiss = appraisal.read_operators();
        amiss.extend(related.iter().filter_map(|&(truth, atom)| appraisal.read_relation(truth, atom)));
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

    pub fn related(&self, id: RelationId, args: Worths) -> Option<bool> {
        Some(self.relations.get(&(id, args))?.0)
    }

    /// `None` for an operator's value that is not in sight.
    pub fn apply(&mut self, connective: Connective, args: Worths) -> Option<Worth> {
        let key = (connective, args);
        if let Some(&worth) = self.applications.get(&key) {
            return Some(worth);
        }
        is_pointwise(self.base, connective).then_some(())?;
        let (arg, top) = (|place: usize| &self.known[key.1[place]], &self.known[self.of(&Term::trivial(Side::Right))?]);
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
            let connective = term.connective().filter(|&connective| !is_pointwise(self.base, connective))?;
            Some((connective, self.all_of(term.args()), worth, term))
        };
        let opaque: Vec<_> = self.sight.keys().zip(&self.worths).filter_map(opaque).collect();
        let mut amiss = Vec::new();
        for (connective, args, worth, term) in &opaque {
            self.applications.insert((*connective, args.clone()), *worth);
            let side = |place: usize| Side::Left.under(*connective, place);
            for (_, others, _, other) in opaque.iter().filter(|it| it.0 == *connective && !self.le(*worth, it.2)) {
                let pairs = |place: usize| side(place).pick([args[place], others[place]], [others[place], args[place]]);
                if (0..args.len()).map(pairs).all(|[low, high]| self.le(low, high)) {
                    amiss.extend(monotone(*connective, term, other));
                }
            }
        }
        amiss
    }

    fn read_relation(&mut self, truth: bool, atom: &'v Atom) -> Option<Advance> {
        let Atom::Related(id, args) = atom else { return None };
        let key = (*id, self.all_of(atom.terms()));
        let (_, other) = Some(*self.relations.entry(key).or_insert((truth, atom))).filter(|first| first.0 != truth)?;
        let (held, failed) = if truth { (atom, other) } else { (other, atom) };
        let equations = held.terms().zip(failed.terms()).map(|(a, b)| Atom::Eq(a.clone(), b.clone()));
        let premises = equations.chain([held.clone()]).map(Formula::Atom).collect();
        let fact = AlgebraFact::Congruence(*id, args.len() as u8);
        Some(Advance::of_algebra(fact, premises, Formula::Atom(failed.clone())))
    }

    fn fill_domain(&mut self) {
        let in_sight = self.sight.iter().zip(&self.worths).map(|((term, &weight), &worth)| (worth, term.clone(), weight));
        let mut domain = lightest(in_sight.collect());
        let few = Vec::from_iter(domain.iter().filter(|it| Side::BOTH.iter().all(|&side| !it.1.is_trivial(side))).take(COMBINED).cloned());
        for connective in self.base.connectives() {
            for (first, second) in few.iter().flat_map(|first| few.iter().map(move |second| (first, second))) {
                let parts = &[first, second][..connective.arity()];
                if let Some(worth) = self.apply(connective, parts.iter().map(|part| part.0).collect()) {
                    let weight = COMBINING_WEIGHT + parts.iter().map(|part| part.2).sum::<usize>();
                    domain.push((worth, Term::apply(connective, parts.iter().map(|part| part.1.clone())), weight));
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
    let instance = |fact: AlgebraFact, own: &Term| Advance::instance(Fact::OfAlgebra(fact), &fact.schema(), &with(side, own, detached));
    vec![instance(AlgebraFact::Detachment(side, connective), detached), instance(AlgebraFact::Residuation(side, connective), residuated)]
}
