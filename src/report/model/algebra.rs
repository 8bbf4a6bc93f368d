//! A countermodel by its elements.

use enum_map::Enum;
use smol_str::format_smolstr;

use super::data::{AlgebraData, Failing, OperatorData, RelationData, named};
use super::portrait::Portrait;
use crate::logic::{
    Atom, Base, Connective, Head, Name, Notation, Operator, Printer, Relation, RelationId, RelationKind, Term,
};
use crate::model::{Element, Model, elements, tuples};
use crate::reason::OnAlgebra;
use crate::report::drawing::{Hasse, Marking, Panel, Sketch, label, widest_label};
use crate::report::row::{Math, Row};

pub struct AlgebraPortrait<'a> {
    found: &'a OnAlgebra<'a>,
    model: &'a Model<'a>,
    /// The name of each element.
    elements: Vec<Term>,
}

impl<'a> AlgebraPortrait<'a> {
    pub fn new(found: &'a OnAlgebra<'a>) -> AlgebraPortrait<'a> {
        let (model, algebra) = (&found.model, &found.model.algebra);
        let taken: Vec<&Name> = found.flaw.variables().chain(found.falsified.bound_variables()).collect();
        let name = |a: Element| {
            let mut name = format_smolstr!("e{a}");
            while taken.contains(&&name) || model.signature.declares(&name) {
                name = format_smolstr!("{name}'");
            }
            name
        };
        let term = |a: Element| match a {
            _ if a == algebra.top() => Term::leaf(Head::Top),
            _ if a == algebra.bot() => Term::leaf(Head::Bot),
            _ => Term::leaf(Head::Constant(name(a))),
        };
        AlgebraPortrait { found, model, elements: algebra.elements().map(term).collect() }
    }

    pub fn data(&self) -> (AlgebraData, Failing) {
        let (found, model, algebra, signature) =
            (self.found, self.model, &self.model.algebra, self.model.signature);
        let printer = Printer::new(signature, Notation::Ascii);
        let name = |a: Element| printer.term(&self.elements[a]);
        let relation = |id: RelationId| {
            let declared = signature.relation(id);
            let pairs: Vec<Vec<String>> = model
                .extension(id, true)
                .into_iter()
                .map(|args| args.into_iter().map(name).collect())
                .collect();
            let generators = match declared.is_lawless() {
                true => pairs.clone(),
                false => {
                    model.generating_pairs(id).into_iter().map(|(a, b)| vec![name(a), name(b)]).collect()
                }
            };
            RelationData { name: declared.name.clone(), kind: declared.kind.keyword(), generators, pairs }
        };
        let operator = |operator: Operator| {
            let line = |args: Vec<Element>| {
                args.iter()
                    .copied()
                    .chain([model.apply(Connective::Declared(operator), &args)])
                    .map(name)
                    .collect()
            };
            let all = tuples(&vec![algebra.elements().collect(); operator.arity.into()]);
            OperatorData {
                name: signature.operator_name(operator).clone(),
                table: all.into_iter().map(line).collect(),
            }
        };
        let negations =
            |negation| algebra.elements().map(|a| (name(a), name(algebra.neg(negation, a)))).collect();
        let data = AlgebraData {
            size: Some(algebra.size()),
            elements: algebra.elements().map(name).collect(),
            covers: algebra.covers().into_iter().map(|(a, b)| (name(a), name(b))).collect(),
            negation: signature.base.negation().map(negations),
            relations: self.relations().map(relation).collect(),
            operators: found.symbols.operators(signature).map(operator).collect(),
            constants: named(&self.constants(), name),
            falsified: printer.formula(&found.falsified),
            values: named(&found.values, name),
        };
        let (formula, values) = (printer.formula(&found.flaw.formula), named(&found.flaw.values, name));
        (data, Failing { formula, values, points: None })
    }

    fn relations(&self) -> impl Iterator<Item = RelationId> {
        self.found.symbols.relations(self.model.signature)
    }

    fn with_places(&self, places: usize) -> impl Iterator<Item = RelationId> {
        self.relations().filter(move |&id| self.model.signature.relation(id).traits().places == places)
    }

    fn constants(&self) -> Vec<(Name, Element)> {
        let constants = self.found.symbols.constants(self.model.signature);
        constants.map(|(index, name)| (name.clone(), self.model.constants[index])).collect()
    }

    fn equation(&self, term: Term, value: Element) -> Math {
        Math::atom(Atom::Eq(term, self.elements[value].clone()))
    }

    fn equations(&self, values: &[(Name, Element)]) -> Vec<Math> {
        values.iter().map(|(name, value)| self.equation(Term::var(name), *value)).collect()
    }

    fn application(&self, connective: Connective, args: &[Element]) -> Math {
        let term = Term::apply(connective, args.iter().map(|&a| self.elements[a].clone()));
        self.equation(term, self.model.apply(connective, args))
    }

    /// Rising chains that have each cover once.
    fn chains(&self) -> Vec<Math> {
        let mut covers = self.model.algebra.covers();
        if covers.is_empty() {
            return vec![self.equation(Term::leaf(Head::Bot), self.model.algebra.top())];
        }
        let mut chains = Vec::new();
        while let Some(&(mut end, _)) = covers.first() {
            let mut chain = vec![self.elements[end].clone()];
            while let Some(next) = covers.iter().position(|&(lower, _)| lower == end) {
                end = covers.remove(next).1;
                chain.push(self.elements[end].clone());
            }
            chains.push(Math::Chain(chain));
        }
        chains
    }

    /// The involution, where the order does not determine it.
    fn negations(&self) -> Vec<Math> {
        let (base, algebra) = (self.model.signature.base, &self.model.algebra);
        let Some(negation) = base.negation().filter(|_| base == Base::Demorgan) else { return Vec::new() };
        let shown = algebra.elements().filter(|&a| a != algebra.bot() && a <= algebra.neg(negation, a));
        shown.map(|a| self.application(Connective::Neg(negation), &[a])).collect()
    }

    /// By the tuples at which it holds, or by the others if those are fewer.
    fn lawless(&self, id: RelationId) -> Row {
        let (truth, shown) = self.model.briefly(id);
        let what = match (truth, shown.is_empty()) {
            (true, true) => "is empty",
            (false, true) => "always holds",
            (true, false) => "holds just in",
            (false, false) => "holds but for",
        };
        let atom = |args: Vec<Element>| {
            Math::atom(Atom::related(id, args.into_iter().map(|a| self.elements[a].clone())))
        };
        Row::says("relation", format!("{} {what}", self.model.signature.relation(id).name))
            .listing(shown.into_iter().map(atom))
    }

    fn relation(&self, id: RelationId) -> Row {
        if self.model.signature.relation(id).is_lawless() {
            return self.lawless(id);
        }
        let atom = |(a, b): (Element, Element)| {
            Math::atom(Atom::related(id, [a, b].map(|a| self.elements[a].clone())))
        };
        let mut pairs = self.model.generating_pairs(id);
        // The one-element algebra has no irreducible, and yet a subordination on it is not empty.
        if pairs.is_empty() {
            pairs = self.model.pairs(id);
        }
        let what = if pairs.is_empty() { "empty" } else { "generated by" };
        Row::says("relation", format!("{} is {what}", self.model.signature.relation(id).name))
            .listing(pairs.into_iter().map(atom))
    }

    fn operator(&self, operator: Operator) -> Row {
        let (connective, algebra) = (Connective::Declared(operator), &self.model.algebra);
        let trivial = algebra.combine(operator.side, []);
        let generators = tuples(&algebra.generating_places(connective, operator.side));
        let telling = generators.iter().filter(|args| self.model.apply(connective, args) != trivial);
        let values: Vec<Math> = telling.map(|args| self.application(connective, args)).collect();
        let name = self.model.signature.operator_name(operator);
        match values.is_empty() {
            true => Row::says("operator", format!("{name} is constantly"))
                .listing([Math::Term(self.elements[trivial].clone())]),
            false => Row::says("operator", format!("{name} is generated by")).listing(values),
        }
    }

    fn markings(&self) -> Vec<Marking> {
        let (constants, values) = (self.constants(), &self.found.flaw.values);
        let predicates = |a: Element| {
            let holding = self.with_places(1).filter(move |&id| self.model.related(id, &[a]));
            holding.map(|id| &self.model.signature.relation(id).name)
        };
        let marking = |a: Element| Marking {
            name: Printer::new(self.model.signature, Notation::Unicode).term(&self.elements[a]),
            label: label(
                values
                    .iter()
                    .chain(&constants)
                    .filter(|pair| pair.1 == a)
                    .map(|pair| &pair.0)
                    .chain(predicates(a)),
            ),
            falsifies: values.iter().any(|pair| pair.1 == a),
        };
        self.model.algebra.elements().map(marking).collect()
    }
}

impl Portrait for AlgebraPortrait<'_> {
    fn whereabouts(&self) -> String {
        format!("in an algebra of {}", elements(self.model.algebra.size()))
    }

    fn rows(&self) -> Vec<Row> {
        let flaw = &self.found.flaw;
        let side =
            |term: &Term| Some(self.equation(term.clone(), self.model.value_under(term, &flaw.values)?));
        let mut rows = vec![Row::lists("order", self.chains()), Row::lists("negation", self.negations())];
        rows.extend(self.relations().map(|id| self.relation(id)));
        rows.extend(
            self.found.symbols.operators(self.model.signature).map(|operator| self.operator(operator)),
        );
        rows.push(Row::lists("constants", self.equations(&self.constants())));
        rows.push(Row::lists("false", [Math::Formula(flaw.formula.clone())]));
        rows.push(Row::lists("at", self.equations(&flaw.values)));
        rows.push(Row::lists("where", flaw.compound_sides().into_iter().filter_map(side)));
        rows.retain(|row| !row.is_empty());
        rows
    }

    fn sketch(&self) -> Sketch {
        let markings = self.markings();
        let inner = markings.get(1..markings.len() - 1).unwrap_or_default();
        let hasse = Hasse::new(&self.model.algebra, (widest_label(inner) + 60.0).max(96.0));
        let of_relation = |id: RelationId| {
            let Relation { name, kind, .. } = self.model.signature.relation(id);
            let heading = format!("{} {}", kind.keyword().replace('_', " "), name);
            (
                heading,
                kind.into_usize().min(RelationKind::Norms.into_usize()),
                Panel::new(&hasse, &markings, &self.model.generating_pairs(id)),
            )
        };
        let mut panels: Vec<_> = self.with_places(2).map(of_relation).collect();
        let arrows = if panels.is_empty() { "" } else { " Arrows: generating pairs." };
        let values = if self.found.flaw.values.is_empty() { "" } else { " Yellow: falsifying values." };
        if panels.is_empty() {
            panels.push(("order".into(), 0, Panel::new(&hasse, &markings, &[])));
        }
        Sketch { panels, bars: None, key: format!("Lines: the order.{arrows}{values}") }
    }

    fn caption(&self) -> Vec<Row> {
        self.rows().into_iter().filter(|row| row.label != "order").collect()
    }
}
