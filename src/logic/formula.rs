//! First-order formulas, about the algebra, its canonical extension or its dual space.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::{Connective, Head, Inequality, Name, RelationId, Side, Term};
use crate::source::Span;

/// Begins the name of a variable that ranges over points.
pub(super) const POINT_MARK: char = '·';

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Atom {
    /// In the algebra, or in the space.
    Le(Term, Term),
    Eq(Term, Term),
    Related(RelationId, SmallVec<[Term; 2]>),
    /// In the canonical extension.
    Below(Inequality),
    Same(Term, Term),
    /// In proofs only: the term is closed (left) or open (right).
    Sorted(Side, Term),
    /// In the space: the relation of a connective, `R[f](x, y, ...)`.
    Access(Connective, Vec<Term>),
    /// In the space: the point is below the element of the extension. Outside proofs that is a constant, `k(x)`.
    Holds(Term, Term),
    /// In what is shown only: a predicate that the user has defined.
    Defined(Name, Vec<Term>),
}

impl Atom {
    pub fn related(relation: RelationId, terms: impl IntoIterator<Item = Term>) -> Atom {
        Atom::Related(relation, terms.into_iter().collect())
    }

    /// Its parts, if it has a relation of two places.
    pub fn as_pair(&self) -> Option<(RelationId, &Term, &Term)> {
        let Atom::Related(relation, terms) = self else { return None };
        if let [a, b] = &terms[..] { Some((*relation, a, b)) } else { None }
    }

    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        let (pair, more): ([Option<&Term>; 2], &[Term]) = match self {
            Atom::Le(a, b) | Atom::Eq(a, b) | Atom::Same(a, b) | Atom::Holds(a, b) => {
                ([Some(a), Some(b)], &[])
            }
            Atom::Below(inequality) => ([Some(&inequality.left), Some(&inequality.right)], &[]),
            Atom::Sorted(_, a) => ([Some(a), None], &[]),
            Atom::Related(_, terms) => ([None, None], terms),
            Atom::Access(_, terms) | Atom::Defined(_, terms) => ([None, None], terms),
        };
        pair.into_iter().flatten().chain(more)
    }

    pub fn map(&self, mut change: impl FnMut(&Term) -> Term) -> Atom {
        match self {
            Atom::Le(a, b) => Atom::Le(change(a), change(b)),
            Atom::Eq(a, b) => Atom::Eq(change(a), change(b)),
            Atom::Related(relation, terms) => Atom::related(*relation, terms.iter().map(change)),
            Atom::Below(inequality) => Atom::Below(inequality.map(|term, _| change(term))),
            Atom::Same(a, b) => Atom::Same(change(a), change(b)),
            Atom::Holds(a, b) => Atom::Holds(change(a), change(b)),
            Atom::Sorted(side, a) => Atom::Sorted(*side, change(a)),
            Atom::Defined(name, terms) => Atom::Defined(name.clone(), terms.iter().map(change).collect()),
            Atom::Access(connective, points) => {
                Atom::Access(*connective, points.iter().map(change).collect())
            }
        }
    }

    /// Whether the two differ at most in their terms.
    pub fn has_predicate_of(&self, other: &Atom) -> bool {
        match (self, other) {
            (Atom::Related(a, _), Atom::Related(b, _)) => a == b,
            (Atom::Access(a, _), Atom::Access(b, _)) => a == b,
            (Atom::Sorted(a, _), Atom::Sorted(b, _)) => a == b,
            (Atom::Defined(a, _), Atom::Defined(b, _)) => a == b,
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }

    pub fn is_in_extension(&self) -> bool {
        matches!(self, Atom::Below(_) | Atom::Same(..) | Atom::Sorted(..) | Atom::Holds(..))
    }

    pub fn span(&self) -> Span {
        self.terms().fold(Span::default(), |all, term| all.to(term.span()))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Junctor {
    And,
    Or,
    Implies,
    Iff,
}

impl Junctor {
    pub fn pick<T>(self, [and, or, implies, iff]: [T; 4]) -> T {
        match self {
            Junctor::And => and,
            Junctor::Or => or,
            Junctor::Implies => implies,
            Junctor::Iff => iff,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Quantifier {
    Forall,
    Exists,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Formula {
    Truth(bool),
    Atom(Atom),
    Not(Arc<Formula>),
    Binary(Junctor, Arc<Formula>, Arc<Formula>),
    Bind(Quantifier, Name, Arc<Formula>),
}

impl Inequality {
    pub fn formula(&self) -> Formula {
        Formula::Atom(Atom::Below(self.clone()))
    }
}

impl Formula {
    pub fn negated(self) -> Formula {
        Formula::Not(Arc::new(self))
    }

    /// Itself, or its negation.
    pub fn signed(self, sign: bool) -> Formula {
        if sign { self } else { self.negated() }
    }

    pub fn binary(junctor: Junctor, a: Formula, b: Formula) -> Formula {
        Formula::Binary(junctor, Arc::new(a), Arc::new(b))
    }

    pub fn iff(a: Formula, b: Formula) -> Formula {
        Formula::binary(Junctor::Iff, a, b)
    }

    /// The conjunction, nested to the right; `true` for none.
    pub fn all(parts: impl IntoIterator<Item = Formula, IntoIter: DoubleEndedIterator>) -> Formula {
        let and = |rest: Formula, part: Formula| Formula::binary(Junctor::And, part, rest);
        parts.into_iter().rev().reduce(and).unwrap_or(Formula::Truth(true))
    }

    /// The disjunction, nested to the right; `false` for none.
    pub fn any(parts: impl IntoIterator<Item = Formula, IntoIter: DoubleEndedIterator>) -> Formula {
        let or = |rest: Formula, part: Formula| Formula::binary(Junctor::Or, part, rest);
        parts.into_iter().rev().reduce(or).unwrap_or(Formula::Truth(false))
    }

    /// `premises => conclusion`, or the conclusion alone.
    pub fn rule(premises: Vec<Formula>, conclusion: Formula) -> Formula {
        if premises.is_empty() {
            conclusion
        } else {
            Formula::binary(Junctor::Implies, Formula::all(premises), conclusion)
        }
    }

    pub fn bind(self, quantifier: Quantifier, variables: &[Name]) -> Formula {
        variables
            .iter()
            .rfold(self, |body, variable| Formula::Bind(quantifier, variable.clone(), Arc::new(body)))
    }

    /// The universal closure, over the free variables in order of appearance.
    pub fn closure(self) -> Formula {
        let free = self.free_variables();
        self.bind(Quantifier::Forall, &free)
    }

    /// The variables of the leading run of `quantifier`, and the formula after them.
    pub fn unbind(&self, quantifier: Quantifier) -> (Vec<&Name>, &Formula) {
        let (mut variables, mut body): (Vec<&Name>, &Formula) = (Vec::new(), self);
        while let Formula::Bind(next, variable, inner) = body
            && *next == quantifier
        {
            variables.push(variable);
            body = inner;
        }
        (variables, body)
    }

    /// The members of a conjunction that is nested to the right.
    pub fn conjuncts(&self) -> Vec<&Formula> {
        let (mut parts, mut rest): (Vec<&Formula>, &Formula) = (Vec::new(), self);
        while let Formula::Binary(Junctor::And, first, others) = rest {
            parts.push(first);
            rest = others;
        }
        parts.push(rest);
        parts
    }

    /// Whether it is a conjunction of universally closed inequalities and equations of the canonical extension.
    pub fn is_inequalities(&self) -> bool {
        self.conjuncts().into_iter().all(|part| {
            matches!(part.unbind(Quantifier::Forall).1, Formula::Atom(Atom::Below(_) | Atom::Same(..)))
        })
    }

    pub fn as_inequality(&self) -> Option<&Inequality> {
        if let Formula::Atom(Atom::Below(inequality)) = self { Some(inequality) } else { None }
    }

    pub fn children(&self) -> impl DoubleEndedIterator<Item = &Formula> {
        let children: [Option<&Formula>; 2] = match self {
            Formula::Truth(_) | Formula::Atom(_) => [None, None],
            Formula::Not(a) | Formula::Bind(_, _, a) => [Some(a), None],
            Formula::Binary(_, a, b) => [Some(a), Some(b)],
        };
        children.into_iter().flatten()
    }

    /// The same connective over the children that `change` gives for each index and child.
    pub fn map_children(&self, mut change: impl FnMut(u8, &Formula) -> Formula) -> Formula {
        match self {
            Formula::Truth(_) | Formula::Atom(_) => self.clone(),
            Formula::Not(a) => change(0, a).negated(),
            Formula::Binary(junctor, a, b) => Formula::binary(*junctor, change(0, a), change(1, b)),
            Formula::Bind(quantifier, variable, a) => {
                Formula::Bind(*quantifier, variable.clone(), Arc::new(change(0, a)))
            }
        }
    }

    /// As [`Formula::map_children`], stopping at the first error.
    pub fn try_map_children<E>(
        &self,
        mut change: impl FnMut(u8, &Formula) -> Result<Formula, E>,
    ) -> Result<Formula, E> {
        let changed = (0..).zip(self.children()).map(|(index, child)| change(index, child));
        let changed: Vec<Formula> = changed.collect::<Result<_, _>>()?;
        Ok(self.map_children(|index, _| changed[usize::from(index)].clone()))
    }

    /// The subformula that `path`, a list of children's indices, leads to.
    pub fn at(&self, path: &[u8]) -> &Formula {
        path.iter().fold(self, |formula, &index| formula.children().nth(index.into()).unwrap_or(formula))
    }

    pub fn replace_at(&self, path: &[u8], new: &Formula) -> Formula {
        let Some((&step, rest)) = path.split_first() else { return new.clone() };
        self.map_children(
            |index, child| if index == step { child.replace_at(rest, new) } else { child.clone() },
        )
    }

    pub fn map_atoms(&self, change: &mut impl FnMut(&Atom) -> Atom) -> Formula {
        match self {
            Formula::Atom(atom) => Formula::Atom(change(atom)),
            _ => self.map_children(|_, child| child.map_atoms(change)),
        }
    }

    /// Replaces the outermost subterms for which `replace` has a replacement, whatever binds them.
    pub fn rewrite_terms(&self, replace: impl Fn(&Term) -> Option<Term>) -> Formula {
        self.map_atoms(&mut |atom| atom.map(|term| term.rewrite(Side::Left, &mut |term, _| replace(term))))
    }

    /// Every subformula, outermost and leftmost first.
    pub fn subformulas(&self) -> impl Iterator<Item = &Formula> {
        let mut stack = SmallVec::<[&Formula; 8]>::from_slice(&[self]);
        std::iter::from_fn(move || stack.pop().inspect(|formula| stack.extend(formula.children().rev())))
    }

    pub fn atoms(&self) -> impl Iterator<Item = &Atom> {
        self.subformulas()
            .filter_map(|formula| if let Formula::Atom(atom) = formula { Some(atom) } else { None })
    }

    /// Visits every subterm of every atom.
    pub fn visit_terms<'a>(&'a self, mut visitor: impl FnMut(&'a Term)) {
        self.atoms()
            .flat_map(Atom::terms)
            .for_each(|term| term.visit(Side::Left, &mut |term, _| visitor(term)));
    }

    /// The number of nodes in its terms.
    pub fn size(&self) -> usize {
        self.atoms().flat_map(Atom::terms).map(Term::size).sum()
    }

    /// A fact's variables over the canonical extension, in order of appearance.
    pub fn elements(&self) -> Vec<Name> {
        let mut elements: Vec<Name> = Vec::new();
        self.visit_terms(|term| match term.head() {
            Head::Element(name) if !elements.contains(name) => elements.push(name.clone()),
            _ => {}
        });
        elements
    }

    pub fn bound_variables(&self) -> impl Iterator<Item = &Name> {
        self.subformulas()
            .filter_map(|formula| if let Formula::Bind(_, name, _) = formula { Some(name) } else { None })
    }

    pub fn binds_points(&self) -> bool {
        self.bound_variables().any(|name| name.starts_with(POINT_MARK))
    }

    pub fn mentions(&self, variable: &Name) -> bool {
        self.atoms().flat_map(Atom::terms).any(|term| term.mentions(variable))
    }

    /// In order of appearance.
    pub fn free_variables(&self) -> Vec<Name> {
        type Binders<'a> = FxHashMap<&'a Name, usize>;
        fn collect<'a>(formula: &'a Formula, binders: &mut Binders<'a>, found: &mut impl FnMut(&'a Name)) {
            match formula {
                Formula::Atom(atom) => atom.terms().filter(|term| !term.is_ground()).for_each(|term| {
                    term.visit(Side::Left, &mut |term, _| {
                        term.as_var()
                            .filter(|name| binders.get(name).is_none_or(|&count| count == 0))
                            .map(&mut *found);
                    })
                }),
                Formula::Bind(_, variable, body) => {
                    *binders.entry(variable).or_default() += 1;
                    collect(body, binders, found);
                    *binders.entry(variable).or_default() -= 1;
                }
                _ => formula.children().for_each(|child| collect(child, binders, found)),
            }
        }
        let (mut seen, mut free): (FxHashSet<&Name>, Vec<Name>) = Default::default();
        collect(self, &mut Binders::default(), &mut |name| {
            free.extend(seen.insert(name).then(|| name.clone()))
        });
        free
    }

    /// Whether the two differ at most in the names of bound variables.
    pub fn is_variant_of(&self, other: &Formula) -> bool {
        match (self, other) {
            (Formula::Not(a), Formula::Not(b)) => a.is_variant_of(b),
            (Formula::Binary(own, a, b), Formula::Binary(junctor, c, d)) => {
                own == junctor && a.is_variant_of(c) && b.is_variant_of(d)
            }
            (Formula::Bind(..), Formula::Bind(..)) => self == other || self.nameless() == other.nameless(),
            _ => self == other,
        }
    }

    /// With each bound variable named by its sort and the depth of its quantifier, in a way that no user can.
    pub fn nameless(&self) -> Formula {
        fn canonical<'a>(formula: &'a Formula, scope: &mut Vec<&'a Name>) -> Formula {
            let level = |name: &Name, depth: usize| match name.starts_with(POINT_MARK) {
                true => smol_str::format_smolstr!("{POINT_MARK}#{depth}"),
                false => smol_str::format_smolstr!("#{depth}"),
            };
            match formula {
                Formula::Atom(atom) => Formula::Atom(atom.map(|term| {
                    term.rewrite(Side::Left, &mut |term, _| {
                        let name = term.as_var()?;
                        Some(Term::var(&level(name, scope.iter().rposition(|&bound| bound == name)?)))
                    })
                })),
                Formula::Bind(quantifier, variable, body) => {
                    scope.push(variable);
                    let body = canonical(body, scope);
                    scope.pop();
                    body.bind(*quantifier, &[level(variable, scope.len())])
                }
                _ => formula.map_children(|index, _| canonical(formula.at(&[index]), scope)),
            }
        }
        canonical(self, &mut Vec::new())
    }
}
