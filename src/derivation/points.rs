//! The rules that speak of the dual space: ALBA's approximations, and what each connective says of points.

use super::residuation::as_arrow;
use crate::logic::point::{approximant, as_approximant, star};
use crate::logic::{
    Atom, Base, Connective, Formula, Head, Inequality, Junctor, Name, Negation, Quantifier, Side, Term,
};

/// The relation `R[neg]`, on `demorgan`, is that of this connective.
pub const NEGATION: Connective = Connective::Neg(Negation::Involutive);

/// What an atom of the extension is read by. Where several apply, the first of these does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Reading {
    /// An inequality with a nominal on its left, or a conominal on its right.
    Against(Side),
    Inequality,
    /// The rest are of a point in a term. This one is `bot` (left) or `top`.
    Bound(Side),
    Approximant(Side),
    /// An operator whose arguments are those that define its relation.
    AtPoints(Connective),
    Connective(Connective),
    Residual(Connective, u8),
}

/// Left for a diamond, as which De Morgan negation counts, and right for a box.
pub fn family(connective: Connective) -> Side {
    if connective.belongs_on(Side::Left) { Side::Left } else { Side::Right }
}

/// The operator that names the relation of `connective`, and whether `connective` has its converse.
pub fn relation_of(connective: Connective) -> (Connective, bool) {
    match connective {
        Connective::Modal(modality, relation) if modality != modality.kind().modalities()[0] => {
            (Connective::Modal(modality.adjoint(), relation), true)
        }
        _ => (connective, false),
    }
}

fn against(side: Side, point: &Term, part: &Term) -> Formula {
    Inequality::oriented(side, approximant(point, side), part.clone()).formula()
}

pub fn first_approximation(inequality: &Inequality, point: &Name) -> Formula {
    let halves = Side::BOTH.map(|side| against(side, &Term::var(point), inequality.side(side)));
    Formula::all(halves).bind(Quantifier::Exists, std::slice::from_ref(point)).negated()
}

/// The two inequalities that say with `point` what `inequality` says of the argument at `place`.
pub fn approximation(inequality: &Inequality, side: Side, place: usize, point: &Name) -> [Inequality; 2] {
    let part: &Term = inequality.side(side.opposite());
    let inner: Side = part.side_of(place, side);
    let new: Term = approximant(&Term::var(point), inner);
    [
        Inequality::oriented(side, inequality.side(side).clone(), part.with_arg(place, new.clone())),
        Inequality::oriented(inner, new, part.args()[place].clone()),
    ]
}

/// The rule for `atom`, and what it makes of it. `fresh` names the points that it binds.
pub fn read(base: Base, atom: &Atom, fresh: &mut dyn FnMut() -> Name) -> Option<(Reading, Formula)> {
    let (x, term): (&Term, &Term) = match atom {
        Atom::Holds(x, term) => (x, term),
        Atom::Below(inequality) => return Some(read_inequality(inequality, fresh)),
        _ => return None,
    };
    Some(match *term.head() {
        Head::Top => (Reading::Bound(Side::Right), Formula::Truth(true)),
        Head::Bot => (Reading::Bound(Side::Left), Formula::Truth(false)),
        Head::Point(side) => {
            let y: &Term = &term.args()[0];
            let (low, high): (Term, Term) = (side.pick(y, x).clone(), side.pick(x, y).clone());
            let compared: Atom =
                if base == Base::Boolean { Atom::Eq(low, high) } else { Atom::Le(low, high) };
            (Reading::Approximant(side), signed(side, Formula::Atom(compared)))
        }
        Head::Apply(connective @ (Connective::Modal(..) | Connective::Declared(_))) => {
            read_operator(x, connective, term.args(), fresh)
        }
        Head::Apply(connective) => (Reading::Connective(connective), read_connective(base, x, term, fresh)?),
        Head::Residual(connective, place) => {
            let formula: Formula = match as_arrow(term) {
                Some(arrow) => read_connective(base, x, &arrow, fresh)?,
                None => read_residual(x, connective, place.into(), term.args(), fresh),
            };
            (Reading::Residual(connective, place), formula)
        }
        _ => return None,
    })
}

fn signed(sign: Side, formula: Formula) -> Formula {
    if sign == Side::Left { formula } else { formula.negated() }
}

/// That `term` is true at `x` (left), or false.
fn holds(sign: Side, x: &Term, term: &Term) -> Formula {
    signed(sign, Formula::Atom(Atom::Holds(x.clone(), term.clone())))
}

fn implies(premise: Formula, conclusion: Formula) -> Formula {
    Formula::binary(Junctor::Implies, premise, conclusion)
}

fn read_inequality(inequality: &Inequality, fresh: &mut dyn FnMut() -> Name) -> (Reading, Formula) {
    for side in Side::BOTH {
        if let Some((x, _)) = as_approximant(inequality.side(side)).filter(|found| found.1 == side) {
            return (Reading::Against(side), holds(side, x, inequality.side(side.opposite())));
        }
    }
    let x: Name = fresh();
    let [left, right] = Side::BOTH.map(|side| holds(Side::Left, &Term::var(&x), inequality.side(side)));
    (Reading::Inequality, implies(left, right).bind(Quantifier::Forall, &[x]))
}

fn read_connective(base: Base, x: &Term, term: &Term, fresh: &mut dyn FnMut() -> Name) -> Option<Formula> {
    let connective: Connective = term.connective()?;
    let at = |y: &Term| match (connective, term.args()) {
        (Connective::Imp, [a, b]) => implies(holds(Side::Left, y, a), holds(Side::Left, y, b)),
        (Connective::Join, args) => Formula::any(args.iter().map(|arg| holds(Side::Left, y, arg))),
        (_, args) => {
            Formula::all(args.iter().enumerate().map(|(i, arg)| holds(term.side_of(i, Side::Left), y, arg)))
        }
    };
    if connective.is_lattice() || base == Base::Boolean {
        return Some(at(x));
    }
    if connective == NEGATION {
        return Some(at(&star(x)));
    }
    let name: Name = fresh();
    let y = Term::var(&name);
    Some(match family(connective) {
        Side::Left => Formula::all([Formula::Atom(Atom::Le(y.clone(), x.clone())), at(&y)])
            .bind(Quantifier::Exists, &[name]),
        Side::Right => {
            implies(Formula::Atom(Atom::Le(x.clone(), y.clone())), at(&y)).bind(Quantifier::Forall, &[name])
        }
    })
}

fn related(connective: Connective, x: &Term, others: impl IntoIterator<Item = Term>) -> Vec<Term> {
    let mut points: Vec<Term> = std::iter::once(x.clone()).chain(others).collect();
    if relation_of(connective).1 {
        points.reverse();
    }
    points
}

fn read_operator(
    x: &Term,
    connective: Connective,
    args: &[Term],
    fresh: &mut dyn FnMut() -> Name,
) -> (Reading, Formula) {
    let side: Side = family(connective);
    let access =
        |ys: Vec<Term>| Formula::Atom(Atom::Access(relation_of(connective).0, related(connective, x, ys)));
    let own = |(place, arg): (usize, &Term)| {
        as_approximant(arg)
            .filter(|found| found.1 == side.under(connective, place))
            .map(|found| found.0.clone())
    };
    if let Some(ys) = args.iter().enumerate().map(own).collect() {
        return (Reading::AtPoints(connective), signed(side, access(ys)));
    }
    let names: Vec<Name> = args.iter().map(|_| fresh()).collect();
    let ys: Vec<Term> = names.iter().map(Term::var).collect();
    let parts: Vec<Formula> =
        (0..args.len()).map(|i| holds(Side::Left.under(connective, i), &ys[i], &args[i])).collect();
    let formula: Formula = match side {
        Side::Left => Formula::all([access(ys), Formula::all(parts)]).bind(Quantifier::Exists, &names),
        Side::Right => implies(access(ys), Formula::any(parts)).bind(Quantifier::Forall, &names),
    };
    (Reading::Connective(connective), formula)
}

/// A residual has its operator's relation, with the place and the first exchanged.
fn read_residual(
    x: &Term,
    connective: Connective,
    place: usize,
    args: &[Term],
    fresh: &mut dyn FnMut() -> Name,
) -> Formula {
    let names: Vec<Name> = args.iter().map(|_| fresh()).collect();
    let mut points: Vec<Term> = related(connective, x, names.iter().map(Term::var));
    points.swap(0, place + 1);
    let parts =
        (0..args.len()).map(|i| holds(residual_sign(connective, place, i), &Term::var(&names[i]), &args[i]));
    let all = Formula::all(std::iter::once(Formula::Atom(Atom::Access(connective, points))).chain(parts));
    signed(residual_family(connective, place), all.bind(Quantifier::Exists, &names))
}

/// Left if the residual at `place` is a diamond, and so closed.
pub fn residual_family(connective: Connective, place: usize) -> Side {
    family(connective).under(connective, place).opposite()
}

/// The sort that it then needs at the place `argument`.
pub fn residual_sign(connective: Connective, place: usize, argument: usize) -> Side {
    if argument == place {
        family(connective).opposite()
    } else {
        family(connective).under(connective, argument)
    }
}

/// Whether the relation of `connective` stays true as the point at `place` moves up, and not down.
pub fn rises(connective: Connective, place: usize) -> bool {
    match place {
        0 => family(connective) == Side::Left,
        _ => family(connective).under(connective, place - 1) == Side::Right,
    }
}

/// An arrow of a Boolean algebra as a join or meet; any other term as it is.
pub fn without_arrow(term: &Term) -> Term {
    let not = |term: &Term| Term::apply(NEGATION, [term.clone()]);
    match (term.connective(), term.args()) {
        (Some(Connective::Imp), [a, b]) => Term::apply(Connective::Join, [not(a), b.clone()]),
        (Some(Connective::Coimp), [a, b]) => Term::apply(Connective::Meet, [a.clone(), not(b)]),
        _ => term.clone(),
    }
}
