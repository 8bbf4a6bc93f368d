//! The familiar properties of a binary relation.

use crate::logic::{Atom, Connective, Formula, Name, Quantifier, Term};

/// `forall universals. premises => exists the other points. conclusions`, with the points by number.
struct Shape {
    name: &'static str,
    universals: usize,
    premises: &'static [[usize; 2]],
    conclusions: &'static [[usize; 2]],
}

const SHAPES: [Shape; 5] = [
    Shape { name: "reflexive", universals: 1, premises: &[], conclusions: &[[0, 0]] },
    Shape { name: "symmetric", universals: 2, premises: &[[0, 1]], conclusions: &[[1, 0]] },
    Shape { name: "transitive", universals: 3, premises: &[[0, 1], [1, 2]], conclusions: &[[0, 2]] },
    Shape { name: "dense", universals: 2, premises: &[[0, 1]], conclusions: &[[0, 2], [2, 1]] },
    Shape { name: "serial", universals: 1, premises: &[], conclusions: &[[0, 1]] },
];

/// The connective whose relation a simplified condition speaks of, and the name of what it says.
pub fn property(condition: &Formula) -> Option<(Connective, &'static str)> {
    let &Atom::Access(connective, _) = condition.atoms().next()? else { return None };
    let points: Vec<Name> = condition.bound_variables().cloned().collect();
    let shape: &Shape =
        SHAPES.iter().find(|shape| shape.sentence(connective, &points).as_ref() == Some(condition))?;
    Some((connective, shape.name))
}

impl Shape {
    fn sentence(&self, connective: Connective, points: &[Name]) -> Option<Formula> {
        let atom = |pair: &[usize; 2]| {
            let pair: Option<Vec<Term>> =
                pair.iter().map(|&point| points.get(point).map(Term::var)).collect();
            Some(Formula::Atom(Atom::Access(connective, pair?)))
        };
        let atoms = |pairs: &[[usize; 2]]| pairs.iter().map(atom).collect::<Option<Vec<Formula>>>();
        let (universals, witnesses) = points.split_at_checked(self.universals)?;
        let conclusion = Formula::all(atoms(self.conclusions)?).bind(Quantifier::Exists, witnesses);
        Some(Formula::rule(atoms(self.premises)?, conclusion).bind(Quantifier::Forall, universals))
    }
}
