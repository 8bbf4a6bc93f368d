//! Writes derivations out as a script.

use indexmap::IndexMap;

use super::code::{Code, Given, Norm};
use super::derivation::{Rule, Step};
use super::inequality::{self, Allowance};
use super::script::{Line, Proof, Script, Shape};
use crate::logic::{Atom, Formula, Name, RelationId, Term};
use crate::theory::Statement;

/// The symbols and the lemmas of a script, together.
const MOST_WORK: usize = 400_000;

pub struct Scribe<'c, 'a> {
    code: &'c Code<'a>,
    hypotheses: IndexMap<&'a Name, &'a Statement>,
    lines: Vec<Line>,
    allowance: Allowance,
}

/// Each method that gives `None` has passed the bound on the work.
impl<'c, 'a> Scribe<'c, 'a> {
    /// `needed` has the hypotheses that the script will cite.
    pub fn new(code: &'c Code<'a>, needed: &[&'a Statement]) -> Scribe<'c, 'a> {
        let hypotheses = needed.iter().map(|&statement| (&statement.name, statement)).collect();
        Scribe { code, hypotheses, lines: Vec::new(), allowance: Allowance { work: MOST_WORK, labels: 0 } }
    }

    pub fn given(&mut self, given: &Given<'a>) -> Option<Proof> {
        let whole: Proof = match given.premise {
            Some(premise) => Proof::Premise(premise),
            None => Proof::Hypothesis(self.hypotheses.get_index_of(&given.statement.name)?),
        };
        self.allowance.spend(given.path.len())?;
        let part = |proof: Proof, &is_second: &bool| {
            Proof::Lemma(if is_second { "second" } else { "first" }, vec![proof])
        };
        Some(given.path.iter().fold(whole, part))
    }

    fn state(&mut self, atom: Atom, proof: Proof) -> Option<Proof> {
        let (label, formula) = (self.allowance.label(), Formula::Atom(atom));
        self.allowance.spend(formula.size())?;
        self.lines.push(Line::Have(label, formula, proof));
        Some(Proof::Line(label))
    }

    pub fn inequality(&mut self, sides: [&Term; 2], facts: &[usize]) -> Option<Proof> {
        let mut stated: Vec<(Term, Proof)> = Vec::new();
        for fact in facts.iter().map(|&number| &self.code.facts[number]) {
            let (whole, parts): (Proof, &[Term]) = (self.given(&fact.given)?, fact.term.args());
            let proof: Proof = match fact.given.atom {
                Atom::Eq(..) => {
                    Proof::Lemma(if fact.is_turned { "backwards" } else { "forwards" }, vec![whole])
                }
                _ => whole,
            };
            stated
                .push((fact.term.clone(), self.state(Atom::Le(parts[0].clone(), parts[1].clone()), proof)?));
        }
        self.allowance.spend(2 * (sides[0].size() + sides[1].size()))?;
        let proof = inequality::prove(sides, stated, &mut self.allowance)?;
        let label = self.allowance.label();
        self.lines.push(Line::Below(label, Box::new(proof)));
        Some(Proof::Line(label))
    }

    pub fn derivation(&mut self, relation: RelationId, steps: &[Step]) -> Option<Proof> {
        let (norms, mut proofs): (Vec<&Norm<'a>>, Vec<Proof>) = (self.code.norms_of(relation), Vec::new());
        for step in steps {
            let mut premises: Vec<Proof> =
                step.premises.iter().map(|&premise| proofs[premise].clone()).collect();
            if let Some(sides) = step.inequality(steps) {
                premises.push(self.inequality(sides, &step.facts)?);
            }
            let proof: Proof = match step.rule {
                Rule::Norm(number) => self.given(&norms[number].given)?,
                rule => Proof::Rule(relation, rule.name(), premises),
            };
            proofs.push(
                self.state(Atom::Related(relation, step.pair.body.clone(), step.pair.head.clone()), proof)?,
            );
        }
        proofs.pop()
    }

    pub fn finish(self, shape: Shape<'a>, end: Proof) -> Script<'a> {
        Script { hypotheses: self.hypotheses.into_values().collect(), shape, lines: self.lines, end }
    }
}
