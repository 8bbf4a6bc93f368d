//! What the theorem of a refuted goal is made of: a model, and the lemmas that evaluate each sentence in it.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::shared::{Numbered, Numbering};
use super::suffix::Suffix;
use super::tabulation::Tabulation;
use crate::derivation::proof::Fact;
use crate::export::Export;
use crate::export::context::{DeclaredSymbol, symbols};
use crate::logic::{Atom, Connective, Formula, Head, Modality, Name, Operator, RelationKind, Side};
use crate::model::line::{Cells, Cut, NumberLine};
use crate::model::{Algebra, Element, Model};
use crate::reason::certificate::{
    Effort, LineEvidence, LineLemma, OnPoints, PointList, PointOrder, Refutation, Structure,
};
use crate::theory::Statement;

pub struct Refuted<'a> {
    pub carrier: Carrier<'a>,
    /// One for each symbol of the signature.
    pub symbols: Vec<Interpreted<'a>>,
    /// The theorem that the hypotheses hold. A new one says how each is evaluated.
    pub model: Numbered<Vec<Evaluation<'a>>>,
    pub goal: Evaluation<'a>,
    /// Which conjunct of the goal fails, and how many there are.
    pub conjunct: (usize, usize),
    /// For the leading universal quantifiers of that conjunct.
    pub variables: Vec<Denoted<'a>>,
    /// Whether no goal before it in the file is refuted.
    pub is_first: bool,
    /// Whether its sentences may take long to evaluate, however short they are.
    pub is_heavy: bool,
}

pub struct Evaluation<'a> {
    pub statement: &'a Statement,
    /// Whether it is its condition on the space that is evaluated.
    pub is_on_space: bool,
    pub lowerings: Vec<Lowering>,
    /// On a line it is this that settles it, with the number of its lemma if it has one.
    pub evidence: Option<(&'a LineEvidence, Option<Numbered<&'a LineLemma>>)>,
}

pub enum Carrier<'a> {
    /// The lattice of this model, by its tables.
    Tables(Numbered<&'a Model<'a>>),
    /// The up-sets of a frame.
    Frame(Numbered<&'a PointOrder>),
    /// The finite unions of intervals.
    Line(Numbered<&'a NumberLine>),
}

pub struct Interpreted<'a> {
    pub name: &'a Name,
    pub symbol: DeclaredSymbol,
    pub denotation: Denotation<'a>,
}

pub enum Denotation<'a> {
    Constant(Denoted<'a>),
    /// No sentence mentions it, so the embedding's example serves.
    Example,
    Table(Numbered<Tabulation>),
    OnPoints(Numbered<&'a OnPoints>),
    /// The line's, read as this kind of relation reads it.
    Contact(RelationKind),
}

/// An element of the carrier.
#[derive(Clone, Copy, PartialEq)]
pub enum Denoted<'a> {
    Element(Element),
    UpSet(&'a PointList),
    Region(&'a Cells),
}

/// A finite algebra is its own extension. Each of these takes a part of a sentence back to the algebra. A number is
/// the place of the symbol.
pub enum Lowering {
    Fact(Fact),
    Equation,
    Operator(usize, Operator),
    /// On `lattice` it has a table.
    Modality(usize, Modality, Option<Numbered<Tabulation>>),
    /// The relation on points of this connective.
    Access(Option<usize>, Connective),
}

/// What a sentence has that lies in the extension.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Extended {
    Inequality,
    Equation,
    Bound(Side),
    Connective(Connective),
    Access(Connective),
}

/// What tells two models on one carrier apart, for each symbol.
type ModelKey<'a> = Vec<(Option<usize>, Option<Denoted<'a>>)>;

/// What tells two lines apart: their gaps, whether they are scattered, and their arrows.
type Oddities = (Vec<usize>, bool, Vec<(usize, usize)>);

/// Plans the refutations of one file, which share what they can.
pub struct Refuter<'a> {
    export: &'a Export<'a>,
    hypotheses: Vec<&'a Statement>,
    algebras: Numbering<&'a Algebra>,
    frames: Numbering<&'a PointOrder>,
    lines: Numbering<Oddities>,
    lemmas: Numbering<*const LineLemma>,
    /// These three by the number of the carrier. Lines aside, a base has carriers of one kind.
    tables: Numbering<(usize, DeclaredSymbol, Tabulation)>,
    arrows: Numbering<(usize, DeclaredSymbol, &'a OnPoints)>,
    models: Numbering<(bool, usize, ModelKey<'a>)>,
    /// By the number of the relation's table.
    modalities: Numbering<(usize, Modality)>,
}

impl Evaluation<'_> {
    /// Unless the statement itself is evaluated: the theorem that takes it to another sentence, and that sentence.
    pub fn bridge(&self) -> Option<[Suffix; 2]> {
        match self.is_on_space {
            true => self
                .statement
                .only_of_space()
                .is_none()
                .then_some([Suffix::SpaceCorrespondence, Suffix::Space]),
            false => self.is_by_condition().then_some([Suffix::Correspondence, Suffix::Condition]),
        }
    }

    /// Whether it is its first-order correspondent that is settled.
    fn is_by_condition(&self) -> bool {
        self.evidence.is_some() && self.statement.modal
    }
}

impl Carrier<'_> {
    pub fn number(&self) -> usize {
        match self {
            Carrier::Tables(algebra) => algebra.number,
            Carrier::Frame(frame) => frame.number,
            Carrier::Line(line) => line.number,
        }
    }
}

impl Denotation<'_> {
    fn number(&self) -> Option<usize> {
        match self {
            Denotation::Constant(_) | Denotation::Example => None,
            Denotation::Contact(_) => Some(0),
            Denotation::Table(table) => Some(table.number),
            Denotation::OnPoints(arrows) => Some(arrows.number),
        }
    }
}

impl Extended {
    fn all_in(formula: &Formula) -> BTreeSet<Extended> {
        let mut found = BTreeSet::new();
        for atom in formula.atoms() {
            if let Atom::Access(connective, _) = atom {
                found.insert(Extended::Access(*connective));
            }
            if !atom.is_in_extension() || matches!(atom, Atom::Holds(..)) {
                continue;
            }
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
    pub fn new(export: &'a Export<'a>, hypotheses: Vec<&'a Statement>) -> Refuter<'a> {
        let (algebras, frames, lines, lemmas, tables, arrows, models, modalities) = Default::default();
        Refuter { export, hypotheses, algebras, frames, lines, lemmas, tables, arrows, models, modalities }
    }

    pub fn refuted(&mut self, goal: &'a Statement, found: &'a Refutation<'a>) -> Refuted<'a> {
        let (carrier, variables) = match &found.structure {
            Structure::Tables(model, _, values) => {
                let algebra = self.algebras.number(&model.algebra, &**model);
                (Carrier::Tables(algebra), values.iter().copied().map(Denoted::Element).collect())
            }
            Structure::Frame(model, values) => {
                let frame = self.frames.number(&model.points, &model.points);
                (Carrier::Frame(frame), values.iter().map(Denoted::UpSet).collect())
            }
            Structure::Line(model) => {
                let (line, values) = (
                    &model.line,
                    if let LineEvidence::Computed(values) = &model.denial { &values[..] } else { &[] },
                );
                let key = (line.places(Cut::Gap).collect(), line.is_scattered, line.placed_arrows());
                (Carrier::Line(self.lines.number(key, line)), values.iter().map(Denoted::Region).collect())
            }
        };
        let signature = &self.export.theory.signature;
        let interpreted = |(name, symbol)| Interpreted {
            name,
            symbol,
            denotation: self.denotation(&found.structure, carrier.number(), name, symbol),
        };
        let symbols: Vec<Interpreted<'a>> = symbols(signature).map(interpreted).collect();
        let constant =
            |it: &Denotation<'a>| if let Denotation::Constant(value) = it { Some(*value) } else { None };
        let fingerprint =
            symbols.iter().map(|it| (it.denotation.number(), constant(&it.denotation))).collect();
        let mut model =
            self.models.number((found.line().is_some(), carrier.number(), fingerprint), Vec::new());
        for (place, given) in
            if model.is_new { self.hypotheses.clone() } else { Vec::new() }.into_iter().enumerate()
        {
            model.thing.push(match found.line() {
                Some(line) => self.attested(given, &line.hypotheses[place]),
                None => self.evaluation(found, &symbols, given, &given.formula),
            });
        }
        let goal = match found.line() {
            Some(line) => self.attested(goal, &line.denial),
            None => self.evaluation(found, &symbols, goal, found.matrix(goal)),
        };
        let is_whole = goal.is_on_space || matches!(goal.evidence, Some((_, Some(_))));
        let (conjunct, variables) = if is_whole { ((0, 1), Vec::new()) } else { (found.conjunct, variables) };
        let sentences = self.hypotheses.iter().map(|&given| (given, &given.formula));
        let own = found.line().is_none().then(|| (goal.statement, found.matrix(goal.statement)));
        let mut sentences = sentences
            .chain(own)
            .filter(|it| !found.is_on_space(it.0) && found.line().is_none())
            .map(|it| it.1);
        Refuted {
            is_heavy: found.is_large() || sentences.any(|sentence| found.effort(sentence) > Effort::Little),
            is_first: model.is_new && model.number == 1,
            carrier,
            symbols,
            model,
            goal,
            conjunct,
            variables,
        }
    }

    fn denotation(
        &mut self,
        structure: &'a Structure<'a>,
        carrier: usize,
        name: &Name,
        symbol: DeclaredSymbol,
    ) -> Denotation<'a> {
        let (signature, (model, mentioned)) = (
            &self.export.theory.signature,
            match structure {
                Structure::Tables(model, mentioned, _) => (model, mentioned),
                Structure::Line(model) => {
                    return match (symbol, model.constants.get(name)) {
                        (_, Some(region)) => Denotation::Constant(Denoted::Region(region)),
                        (DeclaredSymbol::Relation(kind), _) if model.symbols.contains(name) => {
                            Denotation::Contact(kind)
                        }
                        _ => Denotation::Example,
                    };
                }
                Structure::Frame(model, _) => {
                    return match model.symbols.get(name) {
                        None => Denotation::Example,
                        Some(OnPoints::Constant(points)) => Denotation::Constant(Denoted::UpSet(points)),
                        Some(given) => Denotation::OnPoints(
                            self.arrows.number((carrier, symbol.anonymous(), given), given),
                        ),
                    };
                }
            },
        );
        let table = match (symbol, signature.relation_named(name)) {
            (DeclaredSymbol::Constant, _) => {
                let index = signature.constants.get_index_of(name).unwrap_or_default();
                return Denotation::Constant(Denoted::Element(model.constants[index]));
            }
            _ if !mentioned.contains(name) => return Denotation::Example,
            (DeclaredSymbol::Operator(operator), _) => {
                Tabulation::operation(model, Connective::Declared(operator))
            }
            (_, Some(id)) => Tabulation::relation(model, signature.relation(id).traits().places, |args| {
                model.related(id, args)
            }),
            (_, None) => return Denotation::Example,
        };
        Denotation::Table(self.tables.number((carrier, symbol.anonymous(), table.clone()), table))
    }

    fn attested(&mut self, statement: &'a Statement, evidence: &'a LineEvidence) -> Evaluation<'a> {
        let lemma = if let LineEvidence::Lemma(lemma, _) = evidence {
            Some(self.lemmas.number(Rc::as_ptr(lemma), &**lemma))
        } else {
            None
        };
        Evaluation { statement, is_on_space: false, lowerings: Vec::new(), evidence: Some((evidence, lemma)) }
    }

    /// `sentence` is the part of the statement that is evaluated, unless its condition on the space is.
    fn evaluation(
        &mut self,
        found: &Refutation<'a>,
        symbols: &[Interpreted<'a>],
        statement: &'a Statement,
        sentence: &Formula,
    ) -> Evaluation<'a> {
        let (export, is_on_space) = (self.export, found.is_on_space(statement));
        let space = is_on_space.then(|| export.entries[export.places[&statement.name]].on_space()).flatten();
        let place = |connective: Connective| {
            symbols.iter().position(|symbol| Some(symbol.name) == export.theory.signature.owner(connective))
        };
        let lowering = |part: Extended| match part {
            Extended::Inequality => Lowering::Fact(Fact::Translation(None)),
            Extended::Equation => Lowering::Equation,
            Extended::Bound(side) => Lowering::Fact(Fact::EmbedBound(side)),
            Extended::Access(connective) => Lowering::Access(place(connective), connective),
            Extended::Connective(connective) => match (connective, place(connective), &found.structure) {
                (Connective::Modal(modality, _), Some(place), Structure::Tables(model, ..)) => {
                    let key = (symbols[place].denotation.number().unwrap_or_default(), modality);
                    let table = self.modalities.number(key, Tabulation::operation(model, connective));
                    Lowering::Modality(place, modality, Some(table))
                }
                (Connective::Modal(modality, _), Some(place), _) => Lowering::Modality(place, modality, None),
                (Connective::Declared(operator), Some(place), _) => Lowering::Operator(place, operator),
                _ => Lowering::Fact(Fact::Embed(connective)),
            },
        };
        let lowerings =
            Extended::all_in(space.map_or(sentence, |it| &it.condition)).into_iter().map(lowering).collect();
        Evaluation { statement, is_on_space, lowerings, evidence: None }
    }
}
