//! The proof of a goal as numbered lines, each with its reason.

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::row::{Math, Row};
use super::view::row;
use crate::derivation::proof::{Fact, KernelInference, Label, Line, NormsFact, PointFact, Proof, Turn};
use crate::logic::{Formula, Name, Printer, Term};
use crate::reason::certificate::{Demonstration, Premise, Provenance};
use crate::theory::{Folding, Statement, Theory};

/// In characters: a wider line does not push the reasons to the right.
const WIDEST: usize = 56;

/// docs/prove.md describes the fields.
#[derive(Serialize)]
pub struct PrintedProofLine {
    pub number: usize,
    pub depth: usize,
    pub kind: &'static str,
    pub formula: String,
    pub values: Vec<String>,
    pub from: Vec<usize>,
    pub cites: Vec<String>,
    /// In LaTeX, these two are text with mathematics between dollars.
    pub text: String,
    pub reason: String,
}

/// A line that has no notation yet.
pub struct ToldLine {
    depth: usize,
    kind: &'static str,
    formula: Formula,
    values: Vec<Term>,
    from: Vec<usize>,
    cites: Vec<Name>,
    /// What its reason begins with.
    ground: Row,
    /// Whether it denies the goal, which the reader has just seen.
    is_denial: bool,
}

struct Teller<'a> {
    folding: Folding<'a>,
    lines: Vec<ToldLine>,
    numbers: FxHashMap<Label, usize>,
    hypotheses: FxHashMap<Label, &'a Name>,
    depth: usize,
}

pub fn told<'a>(theory: &'a Theory, goal: &'a Statement, proof: &Demonstration<'a>) -> Vec<ToldLine> {
    let folding = theory.folding(proof.hypotheses().into_iter().chain([goal]));
    let (lines, numbers, hypotheses) = Default::default();
    let mut teller = Teller { folding, lines, numbers, hypotheses, depth: 0 };
    proof.premises().iter().for_each(|premise| teller.premise(premise));
    let first = teller.lines.len();
    teller.prove(proof.proof());
    if let Some(line) =
        teller.lines.get_mut(first).filter(|line| line.kind == "suppose" && is_refutation(proof.proof()))
    {
        match proof.is_of_axiom() {
            true => {
                line.ground = words(if goal.modal {
                    "that the goal's condition fails"
                } else {
                    "that the goal's axiom fails"
                })
            }
            false => line.is_denial = true,
        }
    }
    teller.lines
}

fn words(words: impl Into<String>) -> Row {
    Row::says("", words)
}

fn is_refutation(proof: &Proof) -> bool {
    matches!(
        (proof.inference(), proof.conclusion()),
        (KernelInference::ByContradiction(..), _) | (KernelInference::Assume(..), Formula::Not(_))
    )
}

fn name_of(fact: Fact) -> &'static str {
    match fact {
        Fact::OfNorms(NormsFact::Rule(_, rule)) => rule.name(),
        Fact::OfAlgebra(fact) => fact.name(),
        Fact::OnPoints(PointFact::Reflexivity) => "the order is reflexive",
        Fact::OnPoints(PointFact::Transitivity) => "the order is transitive",
        Fact::OnPoints(PointFact::Symmetric) => "the order is equality",
        Fact::OnPoints(PointFact::Persistent) => "what holds at a point holds above it",
        Fact::OnPoints(_) => "the relation respects the order",
        _ => "Boolean algebra",
    }
}

impl<'a> Teller<'a> {
    fn premise(&mut self, Premise { source, label, formula }: &Premise<'a>) {
        let (ground, cited) = match *source {
            Provenance::Stated(statement) => {
                self.hypotheses.insert(*label, &statement.name);
                return;
            }
            Provenance::Space(statement) => ("on points".into(), Some(statement.name.clone())),
            Provenance::Condition(statement) => ("as a condition".into(), Some(statement.name.clone())),
            Provenance::Law(law) => (format!("the rule {}, on points", law.rule), None),
            Provenance::Involution => ("negation is an involution".into(), None),
        };
        self.add("given", formula, words(ground), None).cites.extend(cited);
        self.numbers.insert(*label, self.lines.len());
    }

    /// It rests on the lines and hypotheses from outside that `proof` cites.
    fn add(
        &mut self,
        kind: &'static str,
        formula: &Formula,
        ground: Row,
        proof: Option<&Proof>,
    ) -> &mut ToldLine {
        let mut labels: Vec<Label> = proof.into_iter().flat_map(Proof::citations).map(|it| it.0).collect();
        labels.sort_unstable();
        labels.dedup();
        let mut from: Vec<usize> =
            labels.iter().filter_map(|label| self.numbers.get(label).copied()).collect();
        from.sort_unstable();
        let cites =
            labels.iter().rev().filter_map(|label| Some((*self.hypotheses.get(label)?).clone())).collect();
        let (formula, place) = (self.folding.formula(&self.folding.grouped(formula, None)), self.lines.len());
        self.lines.push(ToldLine {
            depth: self.depth,
            kind,
            formula,
            values: Vec::new(),
            from,
            cites,
            ground,
            is_denial: false,
        });
        &mut self.lines[place]
    }

    fn suppose(&mut self, label: Label, formula: &Formula) {
        self.add("suppose", formula, words(""), None);
        self.numbers.insert(label, self.lines.len());
    }

    /// The lines that end in its conclusion, or in the contradiction or consequent that gives that.
    fn prove(&mut self, proof: &Proof) {
        match proof.inference() {
            KernelInference::Fix(variable, inner) => {
                if self.lines.last().is_none_or(|line| line.kind != "fix") {
                    self.add("fix", &Formula::Truth(true), words(""), None);
                }
                self.lines.last_mut().into_iter().for_each(|line| line.values.push(Term::var(variable)));
                self.prove(inner);
            }
            KernelInference::Assume(label, supposed, inner) => {
                self.suppose(*label, supposed);
                self.prove(inner);
            }
            KernelInference::ByContradiction(label, inner) => {
                self.suppose(*label, &proof.conclusion().clone().negated());
                self.prove(inner);
            }
            KernelInference::Block(lines, last) => {
                lines.iter().for_each(|line| self.line(line));
                self.prove(last);
            }
            KernelInference::Hypothesis(label) if self.numbers.get(label) == Some(&self.lines.len()) => {}
            _ => _ = self.conclude(proof, proof.conclusion()),
        }
    }

    fn line(&mut self, line: &Line) {
        let (Line::Have { label, .. } | Line::Obtain { label, .. }) = line;
        match line {
            Line::Obtain { source, variables, body, .. } => {
                self.conclude(source, body).values = variables.iter().map(Term::var).collect();
            }
            Line::Have { proof, .. } if is_refutation(proof) => {
                let first = self.lines.len() + 1;
                self.depth += 1;
                self.prove(proof);
                self.depth -= 1;
                let last = self.lines.len();
                self.add("case", proof.conclusion(), words("since the opposite fails"), None).from =
                    vec![first, last];
            }
            Line::Have { proof, .. } => _ = self.conclude(proof, proof.conclusion()),
        }
        self.numbers.insert(*label, self.lines.len());
    }

    fn conclude(&mut self, proof: &Proof, said: &Formula) -> &mut ToldLine {
        let (kind, ground, values) = match proof.inference() {
            KernelInference::Argument(Turn::Instance(all, values), premises) => {
                let values: Vec<Term> = values.iter().map(|value| self.folding.term(value)).collect();
                ("instance", listed(self.source(all, premises, " at "), &values), values)
            }
            KernelInference::Argument(Turn::Witness(some, _), premises) => {
                ("witness", self.source(some, premises, ""), vec![])
            }
            KernelInference::Instance(..) => {
                let (mut values, mut inner) = (Vec::new(), proof);
                while let KernelInference::Instance(all, value) = inner.inference() {
                    values.insert(0, value.clone());
                    inner = all;
                }
                ("instance", listed(words("at "), &values), values)
            }
            KernelInference::Fact(fact, _) => ("rule", words(name_of(*fact)), vec![]),
            _ => ("logic", words(""), vec![]),
        };
        let line = self.add(kind, said, ground, Some(proof));
        line.values = values;
        line
    }

    /// What the reader knows the quantified formula as: an atom, or the definition that has it. If it is neither, its
    /// line or its hypothesis says it.
    fn source(&self, quantified: &Formula, premises: &[Proof], then: &str) -> Row {
        let inner = if let Formula::Not(inner) = quantified { inner } else { quantified };
        let defined = |part: &&Formula| {
            self.folding.predicate(part).is_some() && part.subformulas().any(|it| it == inner)
        };
        let mut conjuncts = premises.iter().flat_map(|premise| premise.conclusion().conjuncts());
        let named =
            conjuncts.find(|&part| defined(&if let Formula::Not(inner) = part { inner } else { part }));
        match named.or(matches!(inner, Formula::Atom(_)).then_some(quantified)) {
            Some(source) => words("").inline(Math::Formula(self.folding.formula(source))).words(then),
            None => words(then.trim_start()),
        }
    }
}

fn listed(row: Row, terms: &[Term]) -> Row {
    let add = |row: Row, (place, term): (usize, &Term)| {
        row.words(if place > 0 { ", " } else { "" }).inline(Math::Term(term.clone()))
    };
    terms.iter().enumerate().fold(row, add)
}

impl ToldLine {
    pub fn printed(&self, printer: Printer<'_>, number: usize) -> PrintedProofLine {
        let said = Math::Formula(self.formula.clone());
        let text = match (self.kind, &self.formula) {
            _ if self.is_denial => words("suppose that the goal fails"),
            ("fix", _) => listed(words("take any "), &self.values),
            ("witness", Formula::Truth(true)) => listed(words("take "), &self.values),
            ("witness", _) => listed(words("take "), &self.values).words(" with ").inline(said),
            ("suppose", _) => words("suppose ").inline(said),
            (_, Formula::Truth(false)) => words("contradiction"),
            _ => words("").inline(said),
        };
        let numbers = self.from.iter().map(usize::to_string);
        let names = self.cites.iter().map(|name| words("").inline(Math::Name(name.clone())).prose(printer));
        let cited =
            names.chain(numbers).collect::<Vec<String>>().join(if self.kind == "case" { "-" } else { ", " });
        let reason = match (self.ground.prose(printer), self.kind) {
            (ground, "given") if !cited.is_empty() => format!("{cited}, {ground}"),
            (ground, "logic") if cited.is_empty() => ground + "logic",
            (ground, _) if cited.is_empty() => ground,
            (ground, _) if ground.is_empty() => format!("by {cited}"),
            (ground, _) => format!("{ground}; by {cited}"),
        };
        PrintedProofLine {
            number,
            depth: self.depth,
            kind: self.kind,
            formula: printer.formula(&self.formula),
            values: self.values.iter().map(|value| printer.term(value)).collect(),
            from: self.from.clone(),
            cites: self.cites.iter().map(|name| printer.name(name)).collect(),
            text: text.prose(printer),
            reason,
        }
    }
}

pub fn printed(printer: Printer<'_>, lines: &[ToldLine]) -> Vec<PrintedProofLine> {
    lines.iter().zip(1..).map(|(line, number)| line.printed(printer, number)).collect()
}

pub fn write_text(lines: &[PrintedProofLine], out: &mut String) {
    let indented = |line: &PrintedProofLine| format!("{}{}", "| ".repeat(line.depth), line.text);
    let widths = lines.iter().map(|line| indented(line).chars().count());
    let (width, digits) =
        (widths.filter(|&width| width <= WIDEST).max().unwrap_or(0), lines.len().to_string().len());
    for line @ PrintedProofLine { number, reason, .. } in lines {
        let text = format!("{number:>digits$}. {:<width$}  {reason}", indented(line));
        row(out, if *number == 1 { "proof" } else { "" }, text.trim_end());
    }
}
