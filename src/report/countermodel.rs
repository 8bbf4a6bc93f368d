//! A countermodel in words for people, and in full for scripts.

use serde::Serialize;
use serde_json::{Map, Value, json};
use smol_str::format_smolstr;

use super::view::prose;
use crate::logic::{Atom, Base, Connective, Formula, Head, Name, Operator, Printer, RelationId, Term};
use crate::model::{Algebra, Element, Model, tuples};
use crate::reason::Countermodel;

/// A line of a report: prose, then a list of formulas.
#[derive(Serialize)]
pub struct Row {
    pub label: &'static str,
    pub words: String,
    pub formulas: Vec<String>,
}

impl Row {
    pub fn text(&self) -> String {
        format!("{} {}", self.words, self.formulas.join(", ")).trim().to_owned()
    }
}

pub struct Description<'a> {
    pub found: &'a Countermodel<'a>,
    pub printer: Printer<'a>,
    /// The name of each element.
    elements: Vec<Term>,
}

impl<'a> Description<'a> {
    pub fn new(printer: Printer<'a>, found: &'a Countermodel<'a>) -> Description<'a> {
        let algebra: &Algebra = &found.model.algebra;
        let taken: Vec<&Name> = found.flaw.variables().chain(found.falsified.bound_variables()).collect();
        let name = |a: Element| {
            let mut name = format_smolstr!("e{a}");
            while taken.contains(&&name) || printer.signature.declares(&name) {
                name = format_smolstr!("{name}'");
            }
            name
        };
        let term = |a: Element| match a {
            _ if a == algebra.top() => Term::leaf(Head::Top),
            _ if a == algebra.bot() => Term::leaf(Head::Bot),
            _ => Term::leaf(Head::Constant(name(a))),
        };
        Description { found, printer, elements: algebra.elements().map(term).collect() }
    }

    pub fn element(&self, a: Element) -> String {
        self.printer.term(&self.elements[a])
    }

    pub fn relations(&self) -> Vec<RelationId> {
        self.found.symbols.relations(self.printer.signature).collect()
    }

    pub fn constants(&self) -> Vec<(Name, Element)> {
        let constants = self.found.symbols.constants(self.printer.signature);
        constants.map(|(index, name)| (name.clone(), self.model().constants[index])).collect()
    }

    pub fn rows(&self) -> Vec<Row> {
        let row = |label: &'static str, formulas: Vec<String>| Row { label, words: String::new(), formulas };
        let mut rows: Vec<Row> = vec![row("order", self.chains()), row("negation", self.negations())];
        rows.extend(self.relations().into_iter().map(|id| self.relation(id)));
        rows.extend(
            self.found.symbols.operators(self.printer.signature).map(|operator| self.operator(operator)),
        );
        rows.push(row("constants", self.equations(&self.constants())));
        rows.push(row("false", vec![self.printer.formula(&self.found.flaw.formula)]));
        rows.push(row("at", self.equations(&self.found.flaw.values)));
        rows.push(row("where", self.sides()));
        rows.retain(|row| !row.words.is_empty() || !row.formulas.is_empty());
        rows
    }

    pub fn json(&self) -> Value {
        let (model, algebra, signature) = (self.model(), &self.model().algebra, self.printer.signature);
        let names = |elements: &[Element]| elements.iter().map(|&a| self.element(a)).collect::<Vec<String>>();
        let pairs =
            |pairs: Vec<(Element, Element)>| pairs.iter().map(|&(a, b)| names(&[a, b])).collect::<Value>();
        let table = |connective: Connective| {
            let line = |args: Vec<Element>| names(&[&args[..], &[model.apply(connective, &args)]].concat());
            tuples(&vec![algebra.elements().collect(); connective.arity()])
                .into_iter()
                .map(line)
                .collect::<Value>()
        };
        let relation = |id: RelationId| {
            json!({
                "name": signature.relation(id).name,
                "kind": signature.relation(id).kind.keyword(),
                "generators": pairs(model.generating_pairs(id)),
                "pairs": pairs(model.pairs(id)),
            })
        };
        let operator = |f: Operator| json!({"name": signature.operator_name(f), "table": table(Connective::Declared(f))});
        json!({
            "size": algebra.size(),
            "elements": names(&algebra.elements().collect::<Vec<Element>>()),
            "covers": pairs(algebra.covers()),
            "negation": signature.base.negation().map(|negation| table(Connective::Neg(negation))),
            "relations": self.relations().into_iter().map(relation).collect::<Value>(),
            "operators": self.found.symbols.operators(signature).map(operator).collect::<Value>(),
            "constants": self.named(&self.constants()),
            "falsified": self.printer.formula(&self.found.falsified),
            "values": self.named(&self.found.values),
        })
    }

    pub fn named(&self, values: &[(Name, Element)]) -> Map<String, Value> {
        values.iter().map(|(name, a)| (name.to_string(), self.element(*a).into())).collect()
    }

    fn model(&self) -> &'a Model<'a> {
        &self.found.model
    }

    fn says(&self, label: &'static str, name: &str, what: &str, formulas: Vec<String>) -> Row {
        Row { label, words: prose(&format!("{name} is {what}"), self.printer.notation), formulas }
    }

    fn equation(&self, term: Term, value: Element) -> String {
        self.printer.formula(&Formula::Atom(Atom::Eq(term, self.elements[value].clone())))
    }

    fn equations(&self, values: &[(Name, Element)]) -> Vec<String> {
        values.iter().map(|(name, value)| self.equation(Term::var(name), *value)).collect()
    }

    fn application(&self, connective: Connective, args: &[Element]) -> String {
        let term = Term::apply(connective, args.iter().map(|&a| self.elements[a].clone()));
        self.equation(term, self.model().apply(connective, args))
    }

    /// Rising chains that have each cover once.
    fn chains(&self) -> Vec<String> {
        let mut covers: Vec<(Element, Element)> = self.model().algebra.covers();
        if covers.is_empty() {
            return vec![self.equation(Term::leaf(Head::Bot), self.model().algebra.top())];
        }
        let mut chains: Vec<String> = Vec::new();
        while let Some(&(mut end, _)) = covers.first() {
            let mut chain: Vec<String> = vec![self.element(end)];
            while let Some(next) = covers.iter().position(|&(lower, _)| lower == end) {
                end = covers.remove(next).1;
                chain.push(self.element(end));
            }
            chains.push(chain.join(" < "));
        }
        chains
    }

    /// The involution, where the order does not determine it.
    fn negations(&self) -> Vec<String> {
        let (base, algebra): (Base, &Algebra) = (self.printer.signature.base, &self.model().algebra);
        let Some(negation) = base.negation().filter(|_| base == Base::Demorgan) else { return Vec::new() };
        let shown = algebra.elements().filter(|&a| a != algebra.bot() && a <= algebra.neg(negation, a));
        shown.map(|a| self.application(Connective::Neg(negation), &[a])).collect()
    }

    fn relation(&self, id: RelationId) -> Row {
        let atom = |(a, b): (Element, Element)| {
            self.printer.formula(&Formula::Atom(Atom::Related(
                id,
                self.elements[a].clone(),
                self.elements[b].clone(),
            )))
        };
        let mut pairs: Vec<(Element, Element)> = self.model().generating_pairs(id);
        // The one-element algebra has no irreducible, and yet a subordination on it is not empty.
        if pairs.is_empty() {
            pairs = self.model().pairs(id);
        }
        let what: &str = if pairs.is_empty() { "empty" } else { "generated by" };
        self.says(
            "relation",
            &self.printer.signature.relation(id).name,
            what,
            pairs.into_iter().map(atom).collect(),
        )
    }

    fn operator(&self, operator: Operator) -> Row {
        let (connective, algebra) = (Connective::Declared(operator), &self.model().algebra);
        let trivial: Element = algebra.combine(operator.side, []);
        let generators: Vec<Vec<Element>> = tuples(&algebra.generating_places(connective, operator.side));
        let telling = generators.iter().filter(|args| self.model().apply(connective, args) != trivial);
        let values: Vec<String> = telling.map(|args| self.application(connective, args)).collect();
        let name: &Name = self.printer.signature.operator_name(operator);
        match values.is_empty() {
            true => self.says("operator", name, "constantly", vec![self.element(trivial)]),
            false => self.says("operator", name, "generated by", values),
        }
    }

    /// The values of the compound sides of the atom that fails.
    fn sides(&self) -> Vec<String> {
        let value = |term: &Term| {
            Some(self.equation(term.clone(), self.model().value_under(term, &self.found.flaw.values)?))
        };
        self.found.flaw.compound_sides().into_iter().filter_map(value).collect()
    }
}
