//! What the theorem of a refuted goal is made of: a model, and the lemmas that evaluate each sentence in it.

use std::collections::BTreeSet;

use super::shared::{Numbered, Numbering};
use super::tabulation::Tabulation;
use crate::derivation::proof::Fact;
use crate::export::context::{DeclaredSymbol, symbols};
use crate::logic::{
    Atom, Connective, Formula, Head, Logic, Modality, Name, Operator, RelationId, Side, Signature,
};
use crate::model::{Algebra, Element, Model};
use crate::reason::certificate::Table;
use crate::reason::norms::Worlds;
use crate::theory::Statement;

pub struct Refuted<'a> {
    pub goal: &'a Statement,
    pub carrier: Carrier<'a>,
    /// One for each symbol of the signature.
    pub symbols: Vec<Interpreted<'a>>,
    /// The theorem that the hypotheses hold. A new one has the lemmas for each hypothesis.
    pub model: Numbered<Vec<(&'a Statement, Vec<Lowering>)>>,
    /// Which conjunct of the goal fails, and how many there are.
    pub conjunct: (usize, usize),
    /// For the leading universal quantifiers of that conjunct.
    pub variables: Vec<Denoted>,
    /// The lemmas for that conjunct.
    pub lowerings: Vec<Lowering>,
}

pub enum Carrier<'a> {
    /// The algebra of this model, by its tables.
    Tables(Numbered<&'a Model<'a>>),
    /// All sets of this many worlds.
    Worlds(Numbered<usize>),
}

pub struct Interpreted<'a> {
    pub name: &'a Name,
    pub symbol: DeclaredSymbol,
    pub denotation: Denotation,
}

pub enum Denotation {
    Constant(Denoted),
    /// No sentence mentions it, so the embedding's example serves.
    Example,
    Table(Numbered<Tabulation>),
    /// A relation with the rules of this logic. It holds but for its exceptions, each of premises and conclusions.
    Unless(Logic, Numbered<Vec<[Numbered<Region>; 2]>>),
}

/// An element of the carrier.
pub enum Denoted {
    Element(Element),
    Region(Numbered<Region>),
}

/// A set of worlds. So that models of any size can share it, it says the same of all worlds after the `listed` ones.
#[derive(Clone, PartialEq)]
pub struct Region {
    pub listed: Vec<bool>,
    pub has_rest: bool,
}

/// A finite algebra is its own extension. Each of these takes a part of a sentence back to the algebra.
pub enum Lowering {
    Fact(Fact),
    Equation,
    /// With the place of its symbol.
    Operator(usize, Operator),
    /// Likewise.
    Modality(usize, Modality, Numbered<Tabulation>),
}

/// What a sentence has that lies in the extension.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Extended {
    Inequality,
    Equation,
    Bound(Side),
    Connective(Connective),
}

/// The types on which a target puts countermodels that are made of worlds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum WorldTypes {
    /// A finite one for each number of worlds.
    Finite,
    /// One infinite type for all, so that more can be shared.
    Infinite,
}

/// Plans the refutations of one file, which share what they can.
pub struct Refuter<'a> {
    signature: &'a Signature,
    hypotheses: Vec<&'a Statement>,
    world_types: WorldTypes,
    algebras: Numbering<&'a Algebra>,
    worlds: Numbering<usize>,
    regions: Numbering<Region>,
    /// By the number of the algebra.
    tables: Numbering<(usize, DeclaredSymbol, Tabulation)>,
    /// By the type of the worlds, and the numbers of the regions.
    relations: Numbering<(usize, DeclaredSymbol, Vec<[usize; 2]>)>,
    /// By the number of the relation's table.
    modalities: Numbering<(usize, Modality)>,
    /// By the kind and number of the carrier, and the number of each symbol's denotation.
    models: Numbering<(bool, usize, Vec<Option<usize>>)>,
}

impl Region {
    /// Whether it has each of the first `count` worlds.
    pub fn members(&self, count: usize) -> impl DoubleEndedIterator<Item = bool> {
        (0..count).map(|world| self.listed.get(world).copied().unwrap_or(self.has_rest))
    }
}

impl Denotation {
    fn number(&self) -> Option<usize> {
        match self {
            Denotation::Constant(Denoted::Element(element)) => Some(*element),
            Denotation::Constant(Denoted::Region(region)) => Some(region.number),
            Denotation::Example => None,
            Denotation::Table(table) => Some(table.number),
            Denotation::Unless(_, relation) => Some(relation.number),
        }
    }
}

impl Extended {
    fn all_in(formula: &Formula) -> BTreeSet<Extended> {
        let mut found = BTreeSet::new();
        for atom in formula.atoms().filter(|atom| atom.is_in_extension()) {
            found.insert(if matches!(atom, Atom::Same(..)) {
                Extended::Equation
            } else {
                Extended::Inequality
            });
            for term in atom.terms() {
                term.visit(Side::Left, &mut |term, _| {
                    found.extend(match *term.head() {
                        Head::Bot => Some(Extended::Bound(Side::Left)),
                        Head::Top => Some(Extended::Bound(Side::Right)),
                        _ => term.connective().map(Extended::Connective),
                    })
                });
            }
        }
        found
    }
}

impl<'a> Refuter<'a> {
    pub fn new(
        signature: &'a Signature,
        hypotheses: Vec<&'a Statement>,
        world_types: WorldTypes,
    ) -> Refuter<'a> {
        let (algebras, worlds, regions, tables, relations, modalities, models) = Default::default();
        Refuter {
            signature,
            hypotheses,
            world_types,
            algebras,
            worlds,
            regions,
            tables,
            relations,
            modalities,
            models,
        }
    }

    pub fn by_table(&mut self, goal: &'a Statement, found: &'a Table<'a>) -> Refuted<'a> {
        let (signature, model) = (self.signature, &found.model);
        let algebra = self.algebras.number(&model.algebra, model);
        let symbols = self.interpret(|refuter, name, symbol| {
            let table = match (symbol, signature.relation_named(name)) {
                (DeclaredSymbol::Constant, _) => {
                    let index = signature.constants.get_index_of(name).unwrap_or_default();
                    return Denotation::Constant(Denoted::Element(model.constants[index]));
                }
                _ if !found.symbols.contains(name) => return Denotation::Example,
                (DeclaredSymbol::Operator(operator), _) => {
                    Tabulation::operation(model, Connective::Declared(operator))
                }
                (_, Some(id)) => {
                    Tabulation::relation(model, signature.relation(id).traits().places, |args| {
                        model.related(id, args)
                    })
                }
                (_, None) => return Denotation::Example,
            };
            Denotation::Table(
                refuter.tables.number((algebra.number, symbol.anonymous(), table.clone()), table),
            )
        });
        let variables = found.values.iter().copied().map(Denoted::Element).collect();
        self.refuted(goal, Carrier::Tables(algebra), symbols, found.conjunct, variables)
    }

    pub fn by_worlds(&mut self, goal: &'a Statement, found: &Worlds) -> Refuted<'a> {
        let (signature, count) = (self.signature, found.worlds.len());
        // The worlds after the model's own are copies of its first.
        let value = |refuter: &mut Self, atom: &Name| {
            let members = found.region(atom);
            Denoted::Region(refuter.region(&members, members[0]))
        };
        let symbols = self.interpret(|refuter, name, symbol| {
            let relation = signature
                .relation_named(name)
                .and_then(|id| Some((id, signature.relation(id).output_logic()?)));
            match (symbol, relation) {
                (DeclaredSymbol::Constant, _) => Denotation::Constant(value(refuter, name)),
                (_, Some((id, logic))) => Denotation::Unless(logic, refuter.exceptions(found, id, symbol)),
                _ => Denotation::Example,
            }
        });
        let variables = found.variables.iter().map(|variable| value(self, variable)).collect();
        let carrier = Carrier::Worlds(self.worlds.number(self.world_type(count), count));
        self.refuted(goal, carrier, symbols, (0, 1), variables)
    }

    fn world_type(&self, count: usize) -> usize {
        if self.world_types == WorldTypes::Finite { count } else { usize::MAX }
    }

    fn interpret(
        &mut self,
        denote: impl Fn(&mut Self, &Name, DeclaredSymbol) -> Denotation,
    ) -> Vec<Interpreted<'a>> {
        let all = symbols(self.signature);
        all.map(|(name, symbol)| Interpreted { name, symbol, denotation: denote(self, name, symbol) })
            .collect()
    }

    fn region(&mut self, members: &[bool], has_rest: bool) -> Numbered<Region> {
        let count = members.iter().rposition(|&has| has != has_rest).map_or(0, |last| last + 1);
        let region = Region { listed: members[..count].to_vec(), has_rest };
        self.regions.number(region.clone(), region)
    }

    fn exceptions(
        &mut self,
        found: &Worlds,
        id: RelationId,
        symbol: DeclaredSymbol,
    ) -> Numbered<Vec<[Numbered<Region>; 2]>> {
        let count = found.worlds.len();
        let mut region = |worlds: &Vec<usize>| {
            self.region(&(0..count).map(|world| worlds.contains(&world)).collect::<Vec<bool>>(), false)
        };
        let exceptions: Vec<[Numbered<Region>; 2]> = found
            .exceptions_of(id)
            .map(|case| [&case.premises, &case.conclusions].map(&mut region))
            .collect();
        let numbers = exceptions.iter().map(|pair| pair.each_ref().map(|region| region.number)).collect();
        self.relations.number((self.world_type(count), symbol, numbers), exceptions)
    }

    fn refuted(
        &mut self,
        goal: &'a Statement,
        carrier: Carrier<'a>,
        symbols: Vec<Interpreted<'a>>,
        conjunct: (usize, usize),
        variables: Vec<Denoted>,
    ) -> Refuted<'a> {
        let (tabulated, number) = match &carrier {
            Carrier::Tables(algebra) => (Some(algebra.thing), algebra.number),
            Carrier::Worlds(worlds) => (None, worlds.number),
        };
        let numbers = symbols.iter().map(|symbol| symbol.denotation.number()).collect();
        let mut model = self.models.number((tabulated.is_some(), number, numbers), Vec::new());
        // Only a model with tables has modal sentences.
        let mut lowerings = |formula: &Formula| {
            let parts = tabulated
                .into_iter()
                .flat_map(|model| Extended::all_in(formula).into_iter().map(move |part| (model, part)));
            parts.map(|(model, part)| lowering(&mut self.modalities, model, &symbols, part)).collect()
        };
        if model.is_new {
            model.thing = self.hypotheses.iter().map(|&given| (given, lowerings(&given.formula))).collect();
        }
        let lowerings = lowerings(goal.formula.conjuncts()[conjunct.0]);
        Refuted { goal, carrier, symbols, model, conjunct, variables, lowerings }
    }
}

fn lowering(
    modalities: &mut Numbering<(usize, Modality)>,
    model: &Model<'_>,
    symbols: &[Interpreted<'_>],
    part: Extended,
) -> Lowering {
    match part {
        Extended::Inequality => Lowering::Fact(Fact::Translation(None)),
        Extended::Equation => Lowering::Equation,
        Extended::Bound(side) => Lowering::Fact(Fact::EmbedBound(side)),
        Extended::Connective(connective) => {
            let owner = model.signature.owner(connective);
            match (connective, symbols.iter().position(|symbol| Some(symbol.name) == owner)) {
                (Connective::Modal(modality, _), Some(place)) => {
                    let key = (symbols[place].denotation.number().unwrap_or_default(), modality);
                    Lowering::Modality(
                        place,
                        modality,
                        modalities.number(key, Tabulation::operation(model, connective)),
                    )
                }
                (Connective::Declared(operator), Some(place)) => Lowering::Operator(place, operator),
                _ => Lowering::Fact(Fact::Embed(connective)),
            }
        }
    }
}
