//! Guesses the rule that fails just where some points are found, by Kracht's method.
//!
//! The points that are related form trees, and each tree gives the skeleton of an inequality. What else is said of them
//! becomes a term at one of them, in which a variable names each of the others. A variable stands for the points above
//! its own, or for those that are not below it.

use std::cell::{Cell, RefCell};

use indexmap::{IndexMap, IndexSet};

use super::normal::{Configuration, members, normal, renamed};
use crate::derivation::meaning::{Guard, Meaning, NEGATION, family};
use crate::logic::{
    Atom, Base, Connective, Formula, Fresh, Inequality, Junctor, Name, Negation, Quantifier, Side, Signature,
    Term,
};

/// Subformulas that are looked at, for one choice of roots.
const MOST_TRIES: usize = 20_000;

/// Marks the link `y <= x*`, along which De Morgan negation looks as a box does. No sentence has it.
const BELOW_STAR: Connective = Connective::Neg(Negation::Heyting);

/// What is said of a point: that it is in some terms (left), and not in others.
type Said = Vec<(Side, Term)>;

/// A connective that looks from a point along an atom.
struct Look {
    connective: Connective,
    /// Whether the point is then in its value (left).
    family: Side,
    /// For each argument, the point that it is read at and whether that is in it.
    arguments: Vec<(Name, Side)>,
}

struct RuleWriter<'n> {
    signature: &'n Signature,
    connectives: Vec<Connective>,
    /// The points of the trees, each with the sides on which its place in the skeleton can say something.
    sides: IndexMap<Name, Vec<Side>>,
    /// The variables, by their points and by whether those are in them.
    names: RefCell<IndexMap<(Name, bool), Name>>,
    fresh: RefCell<Fresh<'n>>,
    tries: Cell<usize>,
}

fn points_of(atom: &Atom) -> Vec<Name> {
    atom.terms().filter_map(|term| term.as_var().cloned()).collect()
}

fn as_link(formula: &Formula) -> Option<&Atom> {
    if let Formula::Atom(atom @ (Atom::Access(..) | Atom::Le(..))) = formula { Some(atom) } else { None }
}

fn negation(term: &Term) -> Term {
    match (term.connective(), Side::BOTH.into_iter().find(|&side| term.is_trivial(side))) {
        (Some(NEGATION), _) => term.args()[0].clone(),
        (_, Some(side)) => Term::trivial(side.opposite()),
        _ => Term::apply(NEGATION, [term.clone()]),
    }
}

/// `forall y. R[neg](x, y) => link` says that the link holds of `x*`: so of some point below that.
fn at_star(part: &Formula) -> Option<(Name, [Formula; 2])> {
    let Formula::Bind(Quantifier::Forall, point, _) = part else { return None };
    let (witnesses, parts) = normal(part, false).as_existential();
    let (guards, denied): (Vec<Formula>, Vec<Formula>) =
        parts.into_iter().partition(|it| as_link(it).is_some());
    match (&witnesses[..], &guards[..], &denied[..]) {
        ([_], [Formula::Atom(Atom::Access(NEGATION, pair))], [Formula::Not(link)])
            if matches!(**link, Formula::Atom(Atom::Access(..))) =>
        {
            Some((point.clone(), [Formula::Atom(Atom::Access(BELOW_STAR, pair.clone())), (**link).clone()]))
        }
        _ => None,
    }
}

impl Configuration {
    /// With one point for those that are equal, and each part once.
    pub fn merged(mut self, base: Base) -> Configuration {
        let equated = |part: &Formula| match part {
            Formula::Atom(atom @ Atom::Eq(..)) => Some(points_of(atom)),
            Formula::Atom(atom @ Atom::Le(a, b)) if base == Base::Boolean || a == b => Some(points_of(atom)),
            _ => None,
        };
        while let Some((place, pair)) =
            self.parts.iter().enumerate().find_map(|(at, it)| Some((at, equated(it)?)))
        {
            self.parts.remove(place);
            self.parts = self.parts.iter().map(|part| renamed(part, &pair[1], &pair[0])).collect();
            self.points.retain(|point| *point != pair[1] || pair[0] == pair[1]);
        }
        for part in std::mem::take(&mut self.parts).into_iter().collect::<IndexSet<Formula>>() {
            let (point, links) = at_star(&part).unzip();
            self.points.extend(point);
            self.parts.extend(links.map_or(vec![part], Vec::from));
        }
        self
    }

    /// The points of each tree. The error is an atom that closes a circle.
    pub fn trees(&self) -> Result<Vec<Vec<Name>>, &Atom> {
        let mut trees: Vec<Vec<Name>> = self.points.iter().map(|point| vec![point.clone()]).collect();
        for atom in self.parts.iter().filter_map(as_link) {
            let points = points_of(atom);
            let joined: Vec<Vec<Name>> =
                trees.extract_if(.., |tree| points.iter().any(|it| tree.contains(it))).collect();
            (joined.len() == points.len()).then(|| trees.push(joined.concat())).ok_or(atom)?;
        }
        Ok(trees)
    }

    /// The rule for these `roots`, one of each tree. The error is a part that finds no place.
    pub fn rule(&self, signature: &Signature, roots: &[Name]) -> Result<Formula, &Formula> {
        let mut namer = RuleWriter {
            signature,
            connectives: signature.connectives().into_iter().filter(|it| it.is_normal()).collect(),
            sides: roots.iter().map(|root| (root.clone(), Side::BOTH.to_vec())).collect(),
            names: RefCell::default(),
            fresh: RefCell::new(Fresh::new(signature, &Formula::Truth(true))),
            tries: Cell::new(MOST_TRIES),
        };
        let (mut links, others): (Vec<&Formula>, Vec<&Formula>) =
            self.parts.iter().partition(|it| as_link(it).is_some());
        // From the roots outwards.
        let (mut branches, mut next): (Vec<(Name, Look)>, usize) = (Vec::new(), 0);
        while let Some(point) = namer.sides.get_index(next).map(|entry| entry.0.clone()) {
            for link in links.extract_if(.., |link| link.mentions(&point)).collect::<Vec<&Formula>>() {
                let mut looks = as_link(link).into_iter().flat_map(|atom| namer.looks(&point, atom));
                let look = looks.find(|look| namer.can_say(&point, look.family)).ok_or(link)?;
                drop(looks);
                look.arguments
                    .iter()
                    .for_each(|(child, side)| namer.sides.entry(child.clone()).or_default().push(*side));
                branches.push((point.clone(), look));
            }
            next += 1;
        }
        let (mut said, mut premises): (IndexMap<Name, Said>, Vec<Formula>) = Default::default();
        for part in others {
            let at = |(point, sides): (&Name, &Vec<Side>)| {
                Some((point.clone(), namer.member(point, part, sides)?))
            };
            match part
                .free_variables()
                .iter()
                .filter_map(|point| namer.sides.get_key_value(point))
                .find_map(at)
            {
                Some((point, member)) => said.entry(point).or_default().push(member),
                None => premises.push(namer.everywhere(part).ok_or(part)?),
            }
        }
        for ((point, is_inside), name) in namer.names.take() {
            let side = if is_inside { Side::Left } else { Side::Right };
            said.entry(point).or_default().insert(0, (side, Term::var(&name)));
        }
        for (point, look) in branches.into_iter().rev() {
            let term = namer.applied(&look, &said);
            said.entry(point).or_default().push((look.family, term));
        }
        let conclusions = roots.iter().map(|root| namer.denial(said.get(root).map_or(&[], Vec::as_slice)));
        Ok(match (roots, premises.is_empty()) {
            ([], false) => Formula::all(premises).negated(),
            ([], true) => Inequality::trivial().formula().negated(),
            _ => Formula::rule(premises, Formula::any(conclusions)),
        })
    }
}

impl RuleWriter<'_> {
    fn is_boolean(&self) -> bool {
        self.signature.base == Base::Boolean
    }

    fn can_say(&self, point: &Name, side: Side) -> bool {
        self.is_boolean() || self.sides.get(point).is_some_and(|sides| sides.contains(&side))
    }

    /// The connectives whose meaning at the point has this atom for its link.
    fn looks(&self, point: &Name, atom: &Atom) -> Vec<Look> {
        let points = points_of(atom);
        if matches!(atom, Atom::Access(BELOW_STAR, _)) {
            let others = points.iter().filter(|other| *other != point && points.contains(point));
            let look = |other: &Name| Look {
                connective: NEGATION,
                family: Side::Right,
                arguments: vec![(other.clone(), Side::Left)],
            };
            return others.map(look).collect();
        }
        let look = |&connective: &Connective| {
            let meaning = Meaning::of_connective(self.signature.base, connective);
            let (guard, places) = meaning.link.as_ref()?;
            let fits = match (guard, atom) {
                (Guard::Order, Atom::Le(..)) => connective.arity() == 2,
                (Guard::Access(own), Atom::Access(other, _)) => own == other,
                _ => false,
            };
            let at =
                |number: usize| places.iter().position(|&place| place == number).map(|at| points[at].clone());
            (fits && at(0)? == *point).then_some(())?;
            let argument =
                |place: usize| Some((at(meaning.members[place].point)?, meaning.witness_sign(place)));
            Some(Look {
                connective,
                family: family(connective),
                arguments: (0..connective.arity()).map(argument).collect::<Option<_>>()?,
            })
        };
        self.connectives.iter().filter_map(look).collect()
    }

    /// The meet of what a point is in, or the join of what it is not in. On `boolean` either says both.
    fn gathered(&self, said: &[(Side, Term)], side: Side) -> Term {
        let own = said.iter().filter(|member| member.0 == side || self.is_boolean());
        let terms = own.map(|(own, term)| if *own == side { term.clone() } else { negation(term) });
        Term::combine(
            side.opposite(),
            terms.filter(|term| !term.is_trivial(side.opposite())).collect::<IndexSet<Term>>(),
        )
    }

    fn applied(&self, look: &Look, said: &IndexMap<Name, Said>) -> Term {
        let argument =
            |(point, side): &(Name, Side)| self.gathered(said.get(point).map_or(&[], Vec::as_slice), *side);
        Term::apply(look.connective, look.arguments.iter().map(argument))
    }

    /// The inequality that no point is so.
    fn denial(&self, said: &[(Side, Term)]) -> Formula {
        let [left, right] = Side::BOTH.map(|side| {
            self.gathered(&Vec::from_iter(said.iter().filter(|member| member.0 == side).cloned()), side)
        });
        Inequality { left, right }.formula()
    }

    /// A universal formula as the premise of a rule.
    fn everywhere(&self, part: &Formula) -> Option<Formula> {
        let (points, body) = normal(part, false).as_existential();
        points.iter().find_map(|root| {
            let others = Vec::from_iter(points.iter().filter(|point| *point != root).cloned());
            Some(self.denial(&self.all_said(root, &others, &body, &Side::BOTH)?))
        })
    }

    /// The variable that holds above the point (left), or fails below it.
    fn name(&self, point: &Name, side: Side) -> Option<(Side, Term)> {
        (self.sides.contains_key(point) && self.can_say(point, side)).then_some(())?;
        let side = if self.is_boolean() { Side::Left } else { side };
        let mut names = self.names.borrow_mut();
        let name = names
            .entry((point.clone(), side == Side::Left))
            .or_insert_with(|| self.fresh.borrow_mut().variable('p'));
        Some((side, Term::var(name)))
    }

    /// A term, and one of the `sides`: the formula holds just if the point is in it (left), or is not.
    fn member(&self, point: &Name, formula: &Formula, sides: &[Side]) -> Option<(Side, Term)> {
        self.tries.set(self.tries.get().checked_sub(1)?);
        let (known, allows) =
            (self.names.borrow().len(), |side: Side| self.is_boolean() || sides.contains(&side));
        let opposite = || Vec::from_iter(sides.iter().map(|side| side.opposite()));
        let found = match formula {
            Formula::Truth(value) => {
                sides.first().map(|&side| (side, Term::trivial(if *value { side.opposite() } else { side })))
            }
            Formula::Not(_) | Formula::Bind(Quantifier::Forall, ..) => self
                .member(point, &normal(formula, false), &opposite())
                .map(|(side, term)| (side.opposite(), term)),
            Formula::Binary(junctor, ..) => sides.iter().find_map(|&side| {
                let each = |part: &Formula| Some(self.gathered(&[self.member(point, part, &[side])?], side));
                let terms = members(formula, *junctor).iter().map(each).collect::<Option<Vec<Term>>>()?;
                Some((
                    side,
                    Term::combine(if *junctor == Junctor::And { side.opposite() } else { side }, terms),
                ))
            }),
            _ if !formula.mentions(point) => None,
            Formula::Atom(Atom::Holds(_, constant)) => Some((Side::Left, constant.clone())),
            Formula::Atom(Atom::Eq(a, b)) if a == b => self.member(point, &Formula::Truth(true), sides),
            Formula::Atom(Atom::Eq(..)) if !self.is_boolean() => None,
            Formula::Atom(atom @ (Atom::Le(..) | Atom::Eq(..))) => match &points_of(atom)[..] {
                [lower, own] if own == point => self.name(lower, Side::Left),
                [_, upper] => self.name(upper, Side::Right),
                _ => None,
            },
            _ => {
                let (points, parts) = formula.as_existential();
                self.witnessed(point, &points, &parts, &allows)
            }
        };
        let found = found.filter(|member| allows(member.0));
        if found.is_none() {
            self.names.borrow_mut().truncate(known);
        }
        found
    }

    /// For `exists witnesses. parts`, where the witnesses hang from the point by one of the parts.
    fn witnessed(
        &self,
        point: &Name,
        witnesses: &[Name],
        parts: &[Formula],
        allows: &dyn Fn(Side) -> bool,
    ) -> Option<(Side, Term)> {
        let along = |place: usize, look: Look| {
            let (mut rest, mut said) = (parts.to_vec(), IndexMap::<Name, Said>::new());
            rest.remove(place);
            let children: IndexSet<&Name> =
                look.arguments.iter().map(|it| &it.0).filter(|it| witnesses.contains(it)).collect();
            let deeper = Vec::from_iter(witnesses.iter().filter(|it| !children.contains(it)).cloned());
            let mut look = Look { arguments: look.arguments.clone(), ..look };
            for &child in &children {
                let sides = Vec::from_iter(look.arguments.iter().filter(|it| it.0 == *child).map(|it| it.1));
                let own = connected(&mut rest, |part| part.mentions(child), &deeper);
                said.insert(child.clone(), self.all_said(child, &deeper, &own, &sides)?);
            }
            // By the relation's compatibility with the order, a named point may stand for those that its variable has.
            for (argument, side) in look.arguments.iter_mut().filter(|it| !children.contains(&it.0)) {
                let member = self.name(argument, *side)?;
                *argument = format!("{argument} {}", said.len()).into();
                said.insert(argument.clone(), vec![member]);
            }
            rest.is_empty().then(|| (look.family, self.applied(&look, &said)))
        };
        let links = parts.iter().enumerate().filter_map(|(place, part)| Some((place, as_link(part)?)));
        let looks = links
            .flat_map(|(place, atom)| self.looks(point, atom).into_iter().map(move |look| (place, look)));
        let known = self.names.borrow().len();
        looks.filter(|(_, look)| allows(look.family)).find_map(|(place, look)| {
            self.names.borrow_mut().truncate(known);
            along(place, look)
        })
    }

    /// The same for a list of parts, of which those that share a witness give one term.
    fn all_said(&self, point: &Name, witnesses: &[Name], parts: &[Formula], sides: &[Side]) -> Option<Said> {
        let (mut rest, mut said) = (parts.to_vec(), Said::new());
        while let Some(first) = rest.first().cloned() {
            let group = Formula::all(connected(&mut rest, |part| *part == first, witnesses));
            let own = Vec::from_iter(witnesses.iter().filter(|witness| group.mentions(witness)).cloned());
            said.push(self.member(point, &group.bind(Quantifier::Exists, &own), sides)?);
        }
        Some(said)
    }
}

/// Takes out the parts that are `wanted`, and those that `witnesses` link to them.
fn connected(
    parts: &mut Vec<Formula>,
    wanted: impl Fn(&Formula) -> bool,
    witnesses: &[Name],
) -> Vec<Formula> {
    let (mut taken, mut next): (Vec<Formula>, usize) =
        (parts.extract_if(.., |part| wanted(part)).collect(), 0);
    while let Some(known) = taken.get(next).cloned() {
        taken.extend(
            parts.extract_if(.., |part| witnesses.iter().any(|it| known.mentions(it) && part.mentions(it))),
        );
        next += 1;
    }
    taken
}

impl Formula {
    /// As `exists witnesses. parts`, with the quantifiers of its conjuncts among the witnesses.
    fn as_existential(&self) -> (Vec<Name>, Vec<Formula>) {
        let (mut witnesses, mut parts, mut open) = (Vec::new(), Vec::new(), vec![self]);
        while let Some(formula) = open.pop() {
            match formula {
                Formula::Bind(Quantifier::Exists, variable, body) => {
                    (witnesses.push(variable.clone()), open.push(body)).0
                }
                Formula::Binary(Junctor::And, a, b) => open.extend([&**b, &**a]),
                Formula::Truth(true) => {}
                part => parts.push(part.clone()),
            }
        }
        (witnesses, parts)
    }
}
