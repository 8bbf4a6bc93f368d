//! Rewrites terms by the laws of bounds, repetition and negation.

use crate::derivation::order::{Evidence, absorbing_place};
use crate::derivation::{Identity, Log, Rule};
use crate::logic::{Base, Connective, Head, Inequality, Negation, Position, Side, Term};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tidying {
    /// Those that give a correspondent its spelling. To add one would change answers that users' proofs unfold.
    Basic,
    All,
}

/// The log's position is the inequality's.
pub fn tidy(base: Base, inequality: &Inequality, log: &mut Log) -> Inequality {
    tidy_by(base, Tidying::Basic, inequality, log)
}

/// Whether any law applies at the root of `term`.
pub fn is_reducible(base: Base, term: &Term) -> bool {
    reduce(base, Tidying::All, term).is_some()
}

pub fn tidy_by(base: Base, laws: Tidying, inequality: &Inequality, log: &mut Log) -> Inequality {
    let mut tidier = Tidier {
        base,
        laws,
        whole: inequality.clone(),
        position: Position { side: Side::Left, path: Vec::new() },
        log,
    };
    inequality.map(|term, side| {
        tidier.position.side = side;
        tidier.term(term).unwrap_or_else(|| term.clone())
    })
}

struct Tidier<'a> {
    base: Base,
    laws: Tidying,
    /// Kept up to date only for a recording log.
    whole: Inequality,
    position: Position,
    log: &'a mut Log,
}

impl Tidier<'_> {
    /// The tidied term, if it differs.
    fn term(&mut self, term: &Term) -> Option<Term> {
        let mut changed: Option<Term> = None;
        for (place, arg) in term.args().iter().enumerate().filter(|(_, arg)| !arg.args().is_empty()) {
            self.position.path.push(place as u8);
            if let Some(new) = self.term(arg) {
                changed = Some(changed.as_ref().unwrap_or(term).with_arg(place, new));
            }
            self.position.path.pop();
        }
        while let Some((new, law)) = reduce(self.base, self.laws, changed.as_ref().unwrap_or(term)) {
            self.log.step(|| {
                self.whole = self.whole.replace_at(&self.position, new.clone());
                (Rule::Simplification(self.position.clone(), law), self.whole.formula())
            });
            changed = Some(new);
        }
        changed
    }
}

fn reduce(base: Base, laws: Tidying, term: &Term) -> Option<(Term, Identity)> {
    let connective = term.connective()?;
    let args = term.args();
    // `here` proves the inequality in which the old term stands on `side`.
    let law = |side: Side, here: Evidence, there: Evidence| {
        Identity::Order(Box::new(if side == Side::Left { [here, there] } else { [there, here] }))
    };
    for side in Side::BOTH.into_iter().filter(|&side| connective.belongs_on(side)) {
        let part = |place: usize| Evidence::Part(side, place, Box::new(Evidence::Same));
        if let Some(place) = absorbing_place(term, side) {
            let here = if connective.is_lattice() { part(place) } else { Evidence::Absorbed(side, place) };
            return Some((Term::trivial(side), law(side, here, Evidence::Trivial(side))));
        }
        let idle = |place: usize| args[place].is_trivial(side.opposite()) || args[0] == args[1];
        if let Some(kept) = (0..2).find(|kept| connective.is_lattice() && idle(1 - kept)) {
            let each = |place: usize| {
                if args[place] == args[kept] { Evidence::Same } else { Evidence::Trivial(side.opposite()) }
            };
            let there = Evidence::Both(side.opposite(), Box::new([each(0), each(1)]));
            return Some((args[kept].clone(), law(side, part(kept), there)));
        }
    }
    let negated = |arg: &Term, side: Side| base.negation_on(side).map(|neg| Term::apply(neg, [arg.clone()]));
    let new: Term = match (connective, args) {
        (Connective::Neg(Negation::Involutive), [inner]) if inner.head() == term.head() => {
            inner.args()[0].clone()
        }
        // These two unfold to an arrow, which the next round removes.
        (Connective::Neg(Negation::Heyting), [a]) if laws == Tidying::All && *a.head() == Head::Top => {
            Term::apply(Connective::Imp, [a.clone(), Term::leaf(Head::Bot)])
        }
        (Connective::Neg(Negation::Coheyting), [a]) if laws == Tidying::All && *a.head() == Head::Bot => {
            Term::apply(Connective::Coimp, [Term::leaf(Head::Top), a.clone()])
        }
        (Connective::Imp, [a, b]) if *a.head() == Head::Top => b.clone(),
        (Connective::Coimp, [a, b]) if *b.head() == Head::Bot => a.clone(),
        (Connective::Imp, [a, b]) if *b.head() == Head::Bot => negated(a, Side::Right)?,
        (Connective::Coimp, [a, b]) if *a.head() == Head::Top => negated(b, Side::Left)?,
        _ => return None,
    };
    Some((new, Identity::Equation))
}
