//! Terms of a Boolean algebra as propositions, and the two-valued worlds that they hold in.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::derivation::proof::GateRule;
use crate::logic::{Connective, Head, Name, Negation, Side, Term};

/// A longer list is bracketed into groups, so that it reads back within the limit on nesting.
const LONGEST_CHAIN: usize = 200;

/// A term, and whether it is to be true.
pub type SignedTerm<'t> = (bool, &'t Term);

/// The atoms that are true in it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct World(pub FxHashSet<Name>);

impl World {
    pub fn satisfies(&self, term: &Term) -> bool {
        lanes(term, &|atom| u64::from(self.0.contains(atom))) & 1 == 1
    }
}

pub fn truth(value: bool) -> Term {
    Term::trivial(if value { Side::Right } else { Side::Left })
}

pub fn as_truth(term: &Term) -> Option<bool> {
    matches!(term.head(), Head::Top | Head::Bot).then(|| *term.head() == Head::Top)
}

pub fn as_atom(term: &Term) -> Option<&Name> {
    if let Head::Constant(name) | Head::Var(name) = term.head() { Some(name) } else { None }
}

/// `~term`, whatever the term is.
pub fn complement(term: &Term) -> Term {
    Term::apply(Connective::Neg(Negation::Involutive), [term.clone()])
}

/// The complement, with no `~~`, `~top` or `~bot`.
pub fn not(term: &Term) -> Term {
    match (term.connective(), as_truth(term)) {
        (Some(Connective::Neg(_)), _) => term.args()[0].clone(),
        (_, Some(value)) => truth(!value),
        _ => complement(term),
    }
}

pub fn binary(connective: Connective, a: &Term, b: &Term) -> Term {
    Term::apply(connective, [a.clone(), b.clone()])
}

fn chain(side: Side, parts: Vec<Term>) -> Term {
    match parts.len() <= LONGEST_CHAIN {
        true => Term::combine(side, parts),
        false => chain(side, parts.chunks(LONGEST_CHAIN).map(|group| chain(side, group.to_vec())).collect()),
    }
}

pub fn all(parts: impl IntoIterator<Item = Term>) -> Term {
    chain(Side::Right, parts.into_iter().collect())
}

pub fn any(parts: impl IntoIterator<Item = Term>) -> Term {
    chain(Side::Left, parts.into_iter().collect())
}

/// A compound term as a conjunction: it has the first value exactly if both its parts have theirs.
pub fn gate(term: &Term) -> Option<(bool, [SignedTerm<'_>; 2])> {
    let [value, first, second] = GateRule::values(term.connective()?);
    Some((value, [(first, term.args().first()?), (second, term.args().last()?)]))
}

/// Visits the parts that together give `term` this value, none of which is a negation or splits again.
pub fn split<'t>((value, term): SignedTerm<'t>, visit: &mut impl FnMut(SignedTerm<'t>)) {
    match gate(term) {
        _ if term.args().len() == 1 => split((!value, &term.args()[0]), visit),
        Some((whole, parts)) if whole == value => parts.into_iter().for_each(|part| split(part, visit)),
        _ if as_truth(term) == Some(value) => {}
        _ => visit((value, term)),
    }
}

pub fn conjuncts(term: &Term) -> Vec<Term> {
    let mut parts: Vec<Term> = Vec::new();
    split((true, term), &mut |(value, part)| parts.push(if value { part.clone() } else { not(part) }));
    parts
}

/// Whether it has no connective but meets and joins.
pub fn is_positive(term: &Term) -> bool {
    term.connective().is_none_or(Connective::is_lattice) && term.args().iter().all(is_positive)
}

pub fn visit_atoms<'t>(term: &'t Term, visit: &mut impl FnMut(&'t Name)) {
    match as_atom(term) {
        Some(atom) => visit(atom),
        None => term.args().iter().for_each(|arg| visit_atoms(arg, visit)),
    }
}

/// Each occurrence, from the left.
pub fn atoms(term: &Term) -> Vec<&Name> {
    let mut found: Vec<&Name> = Vec::new();
    visit_atoms(term, &mut |atom| found.push(atom));
    found
}

/// The term's value in 64 worlds at once, a bit for each.
pub fn lanes(term: &Term, of_atom: &impl Fn(&Name) -> u64) -> u64 {
    let flip = |keep: bool| if keep { 0 } else { u64::MAX };
    match (gate(term), term.args()) {
        (_, [only]) => !lanes(only, of_atom),
        (Some((value, parts)), _) => {
            let [a, b] = parts.map(|(wanted, part)| lanes(part, of_atom) ^ flip(wanted));
            (a & b) ^ flip(value)
        }
        _ => as_atom(term).map_or(flip(*term.head() != Head::Top), of_atom),
    }
}

/// The term with the known atoms replaced by their values, and with no `top` or `bot` left inside it.
pub fn restrict(term: &Term, known: &impl Fn(&Name) -> Option<bool>) -> Term {
    let Some((whole, [(first, _), (second, _)])) = gate(term) else {
        return as_atom(term).and_then(known).map_or_else(|| term.clone(), truth);
    };
    let args: Vec<Term> = term.args().iter().map(|arg| restrict(arg, known)).collect();
    let [a, b] = &args[..] else { return not(&args[0]) };
    let alone = |wanted: bool, part: &Term| if wanted == whole { part.clone() } else { not(part) };
    match (as_truth(a).map(|value| value == first), as_truth(b).map(|value| value == second)) {
        (Some(false), _) | (_, Some(false)) => truth(!whole),
        (Some(true), _) => alone(second, b),
        (_, Some(true)) => alone(first, a),
        _ => term.with_args(args),
    }
}

/// Sorts numbered things into classes, by the atoms that they share.
#[derive(Default)]
pub struct Classes {
    parents: Vec<usize>,
    owners: FxHashMap<Name, usize>,
}

impl Classes {
    /// Adds a thing with the atoms of these terms, and gives its number.
    pub fn add<'t>(&mut self, terms: impl IntoIterator<Item = &'t Term>) -> usize {
        let new = self.parents.len();
        self.parents.push(new);
        for term in terms {
            visit_atoms(term, &mut |atom| {
                let owner = *self.owners.entry(atom.clone()).or_insert(new);
                self.join(new, owner);
            });
        }
        new
    }

    pub fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.class(a), self.class(b));
        self.parents[a.max(b)] = a.min(b);
    }

    /// The least number in the thing's class.
    pub fn class(&mut self, mut thing: usize) -> usize {
        while self.parents[thing] != thing {
            self.parents[thing] = self.parents[self.parents[thing]];
            thing = self.parents[thing];
        }
        thing
    }

    pub fn class_of(&mut self, atom: &Name) -> Option<usize> {
        self.owners.get(atom).copied().map(|owner| self.class(owner))
    }

    /// The members of each class, both in order.
    pub fn groups(&mut self) -> Vec<Vec<usize>> {
        let mut groups: Vec<Vec<usize>> = vec![Vec::new(); self.parents.len()];
        (0..groups.len()).for_each(|thing| groups[self.class(thing)].push(thing));
        groups.retain(|group| !group.is_empty());
        groups
    }
}
