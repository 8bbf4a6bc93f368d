//! Puts the user's definitions back into a formula in which they are written out.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::definition::{Definiens, Definition};
use super::{Statement, Theory};
use crate::logic::{Atom, Formula, Head, Junctor, Name, Side, Term};
use crate::syntax::ast::{Comparator, Compared, Kind};

/// The definitions that some statements name, the largest first.
#[derive(Clone, Default)]
pub struct Folding<'a>(Vec<(&'a Name, &'a Definition)>);

/// What the parameters of a definition stand for in a formula.
struct Fit<'d, 'f> {
    parameters: &'d [Name],
    values: Vec<Option<Term>>,
    /// The definition's bound variables, each with the formula's.
    bound: Vec<(&'d Name, &'f Name)>,
}

impl Theory {
    pub fn folding<'s>(&self, statements: impl IntoIterator<Item = &'s Statement>) -> Folding<'_> {
        let parts = statements.into_iter().flat_map(|it| &it.folded).flat_map(|typed| typed.parts());
        let named: FxHashSet<&Name> = parts
            .filter_map(|part| match &part.kind {
                Kind::Name(name) => Some(name),
                Kind::Call(word) | Kind::Compare(Comparator { relation: Compared::Named(word), .. }) => {
                    Some(&word.text)
                }
                _ => None,
            })
            .collect();
        let mut used: Vec<_> =
            named.into_iter().filter_map(|name| self.definitions.get_key_value(name)).collect();
        used.retain(|(_, definition)| definition.can_be_folded());
        used.sort_by_cached_key(|&(name, it)| (Reverse(it.meaning.size()), name));
        Folding(used)
    }
}

impl<'a> Folding<'a> {
    pub fn definitions(&self) -> &[(&'a Name, &'a Definition)] {
        &self.0
    }

    /// Without the definition at this place, and those that are as large.
    pub fn smaller_than(&self, place: usize) -> Folding<'a> {
        let size = self.0[place].1.meaning.size();
        Folding(self.0.iter().filter(|other| other.1.meaning.size() < size).copied().collect())
    }

    pub fn formula(&self, formula: &Formula) -> Formula {
        match (self.predicate(formula), formula) {
            _ if self.0.is_empty() => formula.clone(),
            (Some(atom), _) => Formula::Atom(atom.map(|term| self.term(term))),
            // A definition is of the algebra, so in the extension only what is embedded is folded.
            (_, Formula::Atom(atom)) if atom.is_in_extension() => formula.rewrite_terms(|term| {
                (*term.head() == Head::Embed).then(|| term.with_args([self.term(&term.args()[0])]))
            }),
            (_, Formula::Atom(atom)) => Formula::Atom(atom.map(|term| self.term(term))),
            _ => formula.map_children(|_, child| self.formula(child)),
        }
    }

    /// A predicate lends its members to the list that it stands in. This brackets them again. With a `sign`, it does so
    /// only in the conjunctions that the formula with that sign asserts.
    pub fn grouped(&self, formula: &Formula, sign: Option<bool>) -> Formula {
        let opposite = sign.map(|sign| !sign);
        match (formula, sign) {
            _ if self.0.is_empty() || self.predicate(formula).is_some() => formula.clone(),
            (Formula::Binary(Junctor::And, ..), None | Some(true)) => {
                let (members, mut groups) = (formula.conjuncts(), Vec::new());
                let mut rest = &members[..];
                while !rest.is_empty() {
                    let run = |length: usize| {
                        Some((Formula::all(rest.get(..length)?.iter().copied().cloned()), length))
                    };
                    let lengths = self.0.iter().filter_map(|(_, definition)| match &definition.meaning {
                        Definiens::Predicate(meaning) => {
                            Some(meaning.conjuncts().len()).filter(|&length| length > 1)
                        }
                        Definiens::Abbreviation(_) => None,
                    });
                    let named = lengths.filter_map(run).find(|(run, _)| self.predicate(run).is_some());
                    let (group, length) = named.unwrap_or_else(|| (self.grouped(rest[0], sign), 1));
                    groups.push(group);
                    rest = &rest[length..];
                }
                Formula::all(groups)
            }
            (Formula::Not(inner), _) => self.grouped(inner, opposite).negated(),
            (Formula::Binary(Junctor::Implies, ..), Some(false)) => {
                formula.map_children(|place, child| self.grouped(child, Some(place == 0)))
            }
            (Formula::Binary(Junctor::Or, ..), Some(false)) | (_, None) => {
                formula.map_children(|_, child| self.grouped(child, sign))
            }
            _ => formula.clone(),
        }
    }

    pub fn term(&self, term: &Term) -> Term {
        let folded =
            self.best(|fit, meaning| matches!(meaning, Definiens::Abbreviation(it) if fit.term(it, term)));
        match folded {
            Some((name, args)) => {
                Term::new(Head::Defined(name.clone()), args.iter().map(|arg| self.term(arg)), term.span())
            }
            None if term.args().is_empty() => term.clone(),
            None => term.with_args(term.args().iter().map(|arg| self.term(arg))),
        }
    }

    /// The defined predicate that the whole formula is.
    pub fn predicate(&self, formula: &Formula) -> Option<Atom> {
        let (name, args) = self
            .best(|fit, meaning| matches!(meaning, Definiens::Predicate(it) if fit.formula(it, formula)))?;
        Some(Atom::Defined(name.clone(), args))
    }

    /// Of converses, such as TPP and TPPi, it takes the one whose arguments are in the order of the text.
    fn best<'f>(
        &self,
        fits: impl Fn(&mut Fit<'a, 'f>, &'a Definiens) -> bool,
    ) -> Option<(&'a Name, Vec<Term>)> {
        let fitted = |&(name, Definition { parameters, meaning }): &(&'a Name, &'a Definition)| {
            let mut fit = Fit { parameters, values: vec![None; parameters.len()], bound: Vec::new() };
            fits(&mut fit, meaning).then_some(())?;
            let args: Vec<Term> = fit.values.into_iter().collect::<Option<_>>()?;
            // Another name for one relation would fit wherever that stands, so it is kept for named elements.
            let is_synonym = matches!(meaning, Definiens::Predicate(it) if it.atoms().count() == 1 && it.size() == args.len());
            let is_name = |arg: &Term| matches!(arg.head(), Head::Var(_) | Head::Constant(_));
            (!is_synonym || args.iter().all(is_name)).then_some((meaning, name, args))
        };
        let best = self.0.iter().filter_map(fitted).min_by_key(|(meaning, _, args)| {
            (Reverse(meaning.size()), !args.is_sorted_by_key(|arg| arg.span().start()))
        });
        best.map(|(_, name, args)| (name, args))
    }
}

impl<'d, 'f> Fit<'d, 'f> {
    fn formula(&mut self, pattern: &'d Formula, formula: &'f Formula) -> bool {
        match (pattern, formula) {
            (Formula::Truth(a), Formula::Truth(b)) => a == b,
            (Formula::Atom(pattern), Formula::Atom(atom)) => {
                pattern.has_predicate_of(atom)
                    && pattern.terms().zip(atom.terms()).all(|(a, b)| self.term(a, b))
            }
            (Formula::Not(pattern), Formula::Not(inner)) => self.formula(pattern, inner),
            (Formula::Binary(expected, a, b), Formula::Binary(junctor, c, d)) => {
                expected == junctor && self.formula(a, c) && self.formula(b, d)
            }
            (Formula::Bind(expected, own, pattern), Formula::Bind(quantifier, variable, body)) => {
                self.bound.push((own, variable));
                let fits = expected == quantifier
                    && !crate::logic::point::is_name(variable)
                    && self.formula(pattern, body);
                self.bound.pop();
                fits
            }
            _ => false,
        }
    }

    fn term(&mut self, pattern: &Term, term: &Term) -> bool {
        let Some(name) = pattern.as_var() else {
            return pattern.head() == term.head()
                && pattern.args().iter().zip(term.args()).all(|(pattern, arg)| self.term(pattern, arg));
        };
        if let Some(depth) = self.bound.iter().rposition(|pair| pair.0 == name) {
            return self.bound.iter().rposition(|pair| Some(pair.1) == term.as_var()) == Some(depth);
        }
        let mut is_free = !crate::logic::point::is_point(term);
        term.visit(Side::Left, &mut |part, _| {
            is_free &= self.bound.iter().all(|pair| Some(pair.1) != part.as_var())
        });
        let place = self.parameters.iter().position(|parameter| parameter == name);
        is_free && place.is_some_and(|place| self.values[place].get_or_insert_with(|| term.clone()) == term)
    }
}
