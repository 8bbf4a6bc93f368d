//! The atoms that stand for compounds.

use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};
use smol_str::format_smolstr;

use crate::logic::{Base, Connective, Head, Name, Side, Term};
use crate::reason::norms::proposition::{World, as_atom};

/// On `boolean` it is empty, and changes no term.
#[derive(Clone, Debug, Default)]
pub struct Glossary(Option<Rc<GlossaryEntries>>);

#[derive(Debug)]
struct GlossaryEntries {
    base: Base,
    /// Each comes after those inside it.
    compounds: IndexSet<Term>,
    /// The constants, the variables and the atoms of the compounds, each as a term.
    atoms: IndexMap<Name, Term>,
}

/// The term's negation, if the base has one.
fn negation(base: Base, term: &Term) -> Option<Term> {
    Some(Term::apply(Connective::Neg(base.negation()?), [term.clone()]))
}

/// No user can type its name.
fn stand_in(number: usize) -> Term {
    Term::leaf(Head::Constant(format_smolstr!("#{number}")))
}

impl GlossaryEntries {
    fn enter(&mut self, term: &Term) {
        if self.compounds.contains(term) {
            return;
        }
        term.args().iter().for_each(|arg| self.enter(arg));
        let is_compound = term.connective().is_some_and(|it| match it {
            Connective::Meet => false,
            Connective::Join => !self.base.is_distributive(),
            _ => true,
        });
        let is_involutive = self.base == Base::Demorgan;
        if is_compound && is_involutive && term.args()[0].args().len() == 2 {
            term.args()[0].args().iter().for_each(|part| self.enter_negation(part));
        }
        let leaf =
            if is_compound { stand_in(self.compounds.insert_full(term.clone()).0) } else { term.clone() };
        let is_new =
            as_atom(&leaf).is_some_and(|name| self.atoms.insert(name.clone(), leaf.clone()).is_none());
        // A world's image under the involution is read off the negations of the atoms.
        if is_new && is_involutive && !is_compound {
            self.enter_negation(term);
        }
    }

    fn enter_negation(&mut self, term: &Term) {
        negation(self.base, term).iter().for_each(|negation| self.enter(negation));
    }
}

impl Glossary {
    /// For the `terms`, and for the negations of the `negated` if the base has them.
    pub fn of<'t>(
        base: Base,
        terms: impl IntoIterator<Item = &'t Term>,
        negated: impl IntoIterator<Item = &'t Term>,
    ) -> Glossary {
        Glossary((base != Base::Boolean).then(|| {
            let mut entries = GlossaryEntries { base, compounds: IndexSet::new(), atoms: IndexMap::new() };
            terms.into_iter().for_each(|term| entries.enter(term));
            negated.into_iter().for_each(|term| entries.enter_negation(term));
            Rc::new(entries)
        }))
    }

    pub fn base(&self) -> Base {
        self.0.as_ref().map_or(Base::Boolean, |entries| entries.base)
    }

    pub fn is_classical(&self) -> bool {
        self.0.is_none()
    }

    /// With atoms for its compounds, which must all have been entered.
    pub fn plain(&self, term: &Term) -> Term {
        let Some(entries) = &self.0 else { return term.clone() };
        term.rewrite(Side::Left, &mut |part, _| entries.compounds.get_index_of(part).map(stand_in))
    }

    /// The converse of [`Glossary::plain`].
    pub fn restored(&self, term: &Term) -> Term {
        term.rewrite(Side::Left, &mut |part, _| match self.0 {
            Some(_) => self.compound(as_atom(part)?).cloned(),
            None => Some(part.clone()),
        })
    }

    /// The atom for the base's negation of a plain term, if that has been entered.
    pub fn negated(&self, term: &Term) -> Option<Term> {
        let entries = self.0.as_ref()?;
        entries.compounds.get_index_of(&negation(entries.base, &self.restored(term))?).map(stand_in)
    }

    /// What the atom stands for, unless it is one of the user's.
    pub fn compound(&self, atom: &Name) -> Option<&Term> {
        self.0.as_ref()?.compounds.get_index(atom.strip_prefix('#')?.parse().ok()?)
    }

    /// Each with its atom.
    pub fn compounds(&self) -> impl Iterator<Item = (Term, &Term)> {
        let compounds = self.0.iter().flat_map(|entries| &entries.compounds);
        compounds.enumerate().map(|(number, compound)| (stand_in(number), compound))
    }

    /// Each with itself as a term.
    pub fn atoms(&self) -> impl Iterator<Item = (&Name, &Term)> {
        self.0.iter().flat_map(|entries| &entries.atoms)
    }

    /// Whether the atom stands for a box. A world in which that is true needs no other world for it.
    pub fn is_box(&self, atom: &Name) -> bool {
        let connective = self.compound(atom).and_then(Term::connective);
        connective.is_some_and(|it| !it.is_lattice() && !it.belongs_on(Side::Left))
    }

    /// On `demorgan`, the world's image under the involution.
    pub fn star(&self, world: &World) -> Option<World> {
        let holds = |(name, leaf): &(&Name, &Term)| match self.compound(name) {
            Some(negation) => !world.satisfies(&self.plain(&negation.args()[0])),
            None => self.negated(leaf).is_some_and(|negation| !world.satisfies(&negation)),
        };
        let image = || World(self.atoms().filter(holds).map(|(name, _)| name.clone()).collect());
        (self.base() == Base::Demorgan).then(image)
    }
}
