//! Derivations by the rules of input/output logic, in Lean.

use rustc_hash::FxHashMap;

use super::dialect::Lean;
use crate::export::layout::Layout;
use crate::export::notation::Dialect;
use crate::logic::{Atom, Formula, Name};
use crate::reason::norms::certificate::{CONTEXT, NormsLine, NormsProof, NormsScript};

/// The proof of the goal from its hypotheses.
pub fn derivation(lean: &Lean<'_>, script: &NormsScript<'_>) -> String {
    let mut writer = LeanDerivation { lean, script, places: script.places(), layout: Layout::new(2) };
    let variables = script.shape.variables.iter().map(|variable| lean.name(variable));
    let premises = script.shape.premises.iter().enumerate();
    let premises =
        premises.map(|(number, premise)| format!("({} : {})", writer.premise(number), lean.formula(premise)));
    let bound: Vec<String> = variables.map(String::from).chain(premises).collect();
    if !bound.is_empty() {
        writer.layout.push(&format!("fun {} =>", bound.join(" ")));
    }
    writer.lines(&script.lines, 2);
    writer.layout.line(2, &writer.proof(&script.end));
    writer.layout.finish()
}

struct LeanDerivation<'w> {
    lean: &'w Lean<'w>,
    script: &'w NormsScript<'w>,
    places: FxHashMap<&'w Name, usize>,
    layout: Layout,
}

impl LeanDerivation<'_> {
    fn premise(&self, number: usize) -> Name {
        self.lean.name(&format!("#premise{}", number + 1).into())
    }

    fn lines(&mut self, lines: &[NormsLine], indent: usize) {
        let lean = self.lean;
        let have = |label: usize, formula: &Formula| {
            format!("have {} : {} :=", lean.label(label), lean.formula(formula))
        };
        for line in lines {
            match line {
                NormsLine::Have(label, formula, by) => {
                    self.layout.line(indent, &format!("{} {}", have(*label, formula), self.proof(by)))
                }
                NormsLine::Not(label, by) => {
                    let claim = have(*label, &by.formula.clone().negated());
                    self.layout.line(indent, &format!("{claim} fun {} =>", self.premise(by.premise)));
                    self.lines(&by.lines, indent + 2);
                    self.layout.line(indent + 2, &self.proof(&by.end));
                }
                NormsLine::Below(label, by) => {
                    let claim = have(*label, &Formula::Atom(Atom::Le(by.lower.clone(), by.upper.clone())));
                    let [first, second] = by.supposed.each_ref().map(|supposed| lean.label(supposed.0));
                    self.layout.line(
                        indent,
                        &format!("{claim} IOLogic.below fun {} {first} {second} =>", lean.name(&CONTEXT)),
                    );
                    self.lines(&by.lines, indent + 2);
                    self.layout.line(indent + 2, &self.proof(&by.end.1));
                }
            }
        }
    }

    fn proof(&self, whole: &NormsProof) -> String {
        let (head, parts): (String, &[NormsProof]) = match whole {
            NormsProof::Line(label) => return self.lean.label(*label).into(),
            NormsProof::Hypothesis(name) => {
                return self.lean.hypothesis(self.script.hypotheses[self.places[name]]).into();
            }
            NormsProof::Premise(number) => return self.premise(*number).into(),
            NormsProof::Lemma(name, parts) => (format!("IOLogic.{name}"), parts),
            NormsProof::Rule(id, name, parts) => {
                (format!("{}.{name}", self.lean.name(&self.lean.signature.relation(*id).name)), parts)
            }
        };
        let argument =
            |text: String| if text.contains(' ') { format!(" ({text})") } else { format!(" {text}") };
        head + &parts.iter().map(|part| argument(self.proof(part))).collect::<String>()
    }
}
