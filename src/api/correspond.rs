//! What `slanted correspond` says.

use serde::Serialize;

use super::error::{Diagnostic, Error};
use super::formula::Formula;
use super::theory::Statement;
use crate::answers::{Correspondent, ShownStep, VariablePart};
use crate::engine::{self, Preference};
use crate::limits::with_stack;
use crate::logic::{self, Notation, Printer, Signature};

/// Modal axioms, and first-order conditions that hold in exactly the same algebras.
#[derive(Debug)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS), ts(as = "WrittenCorrespondence"))]
pub struct Correspondence<'a> {
    statement: Statement<'a>,
    axioms: Vec<logic::Formula>,
    conditions: Vec<logic::Formula>,
    no_inequality: Option<String>,
    warning: Option<Diagnostic>,
}

/// The way from a statement to its correspondent.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Derivation {
    /// For a condition, what becomes of each variable.
    pub roles: Vec<Role>,
    /// The first is the statement itself. Each is equivalent to the one before.
    pub steps: Vec<Step>,
}

/// The part that a variable of a condition plays.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Role {
    /// Its name.
    pub variable: String,
    /// The paper's letter for the part; `v` stays in the axiom.
    pub letter: char,
    /// The bound that restricts its quantifier.
    pub restriction: Option<Formula>,
}

/// A line of a derivation.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Step {
    /// The rule's name.
    pub rule: &'static str,
    /// The whole formula after it.
    pub formula: Formula,
}

impl<'a> Statement<'a> {
    /// Computes an axiom's conditions, or a condition's axioms.
    pub fn correspond(&self) -> Result<Correspondence<'a>, Error> {
        let found =
            self.run(|| Correspondent::of(self.signature(), self.inner, Preference::Smallest, false).found);
        let found = found.map_err(|refusal| self.refusal(&refusal))?;
        Ok(Correspondence {
            statement: *self,
            axioms: found.axioms,
            conditions: found.conditions,
            no_inequality: found.no_inequality,
            warning: found.warning.map(|warning| Diagnostic::at(&self.owner.inner.sources, &warning)),
        })
    }

    /// The steps that lead to the correspondent, as `--steps` shows them.
    pub fn derive(&self) -> Result<Derivation, Error> {
        self.check_size_for_steps()?;
        with_stack(|| {
            let answer = Correspondent::of(self.signature(), self.inner, Preference::Smallest, true);
            answer.found.as_ref().map_err(|refusal| self.refusal(refusal))?;
            Ok(Derivation::of(self.signature(), &answer)
                .unwrap_or(Derivation { roles: Vec::new(), steps: Vec::new() }))
        })
    }
}

impl Derivation {
    /// `None` if it has no steps.
    pub(super) fn of(signature: &Signature, answer: &Correspondent<'_>) -> Option<Derivation> {
        let (stages, parts) = answer.stages(signature, true)?;
        let role = |part: VariablePart| Role {
            variable: part.variable.to_string(),
            letter: part.letter,
            restriction: part.restriction.map(|bound| Formula::of(signature, &bound)),
        };
        let step =
            |stage: ShownStep| Step { rule: stage.rule, formula: Formula::of(signature, &stage.formula) };
        Some(Derivation {
            roles: parts.into_iter().map(role).collect(),
            steps: stages.into_iter().map(step).collect(),
        })
    }
}

impl Correspondence<'_> {
    /// Whether some axiom is a rule, such as `box a <= bot => a <= bot`, and no plain inequality.
    pub fn is_rule(&self) -> bool {
        !self.axioms.iter().all(logic::Formula::is_inequalities)
    }

    /// The inequalities or rules; their conjunction is meant.
    pub fn axioms(&self, notation: Notation) -> Vec<String> {
        self.statement.run(|| self.axioms.iter().map(|axiom| self.printer(notation).matrix(axiom)).collect())
    }

    /// The first-order sentences; their conjunction is meant.
    pub fn conditions(&self, notation: Notation) -> Vec<String> {
        self.statement.run(|| {
            self.conditions.iter().map(|condition| self.printer(notation).formula(condition)).collect()
        })
    }

    /// A plainer equivalent of the side that was computed, if one is found; the conjunction is meant.
    pub fn simplified(&self, notation: Notation) -> Option<Vec<String>> {
        let (printer, modal) = (self.printer(notation), self.statement.inner.modal);
        let written =
            |formula: &logic::Formula| if modal { printer.formula(formula) } else { printer.matrix(formula) };
        self.statement.run(|| {
            let answer = if modal { &self.conditions } else { &self.axioms };
            Some(engine::simplified(printer.signature, answer)?.iter().map(written).collect())
        })
    }

    /// The catalogue's entries that the computed conditions are, as `use` would ask for them.
    pub fn catalog(&self) -> Vec<String> {
        with_stack(|| self.explained().entries)
    }

    /// Why a condition got a rule, and no inequality.
    pub fn no_inequality(&self) -> Option<&str> {
        self.no_inequality.as_deref()
    }

    /// What the command line would warn of.
    pub fn warning(&self) -> Option<&Diagnostic> {
        self.warning.as_ref()
    }

    fn printer(&self, notation: Notation) -> Printer<'_> {
        Printer::new(self.statement.signature(), notation)
    }

    fn explained(&self) -> Correspondent<'_> {
        let (axioms, conditions) = (self.axioms.clone(), self.conditions.clone());
        let found = engine::Correspondence { axioms, conditions, no_inequality: None, warning: None };
        Correspondent::new(self.statement.inner, Ok(found)).explained(self.statement.signature())
    }
}

/// What a [`Correspondence`] is serialised as.
#[derive(Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
struct WrittenCorrespondence {
    is_rule: bool,
    axioms: Vec<Formula>,
    conditions: Vec<Formula>,
    simplified: Option<Vec<Formula>>,
    catalog: Vec<String>,
    no_inequality: Option<String>,
    warning: Option<Diagnostic>,
}

/// As an object with a field for each method, and each formula as a [`Formula`].
impl Serialize for Correspondence<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let written = with_stack(|| {
            let (statement, Correspondent { simplified, entries, .. }) = (self.statement, self.explained());
            WrittenCorrespondence {
                is_rule: self.is_rule(),
                axioms: statement.written(true, &self.axioms),
                conditions: statement.written(false, &self.conditions),
                simplified: simplified.map(|plainer| statement.written(!statement.is_axiom(), &plainer)),
                catalog: entries,
                no_inequality: self.no_inequality.clone(),
                warning: self.warning.clone(),
            }
        });
        written.serialize(serializer)
    }
}

impl Drop for Correspondence<'_> {
    fn drop(&mut self) {
        self.statement.run(|| {
            self.axioms.clear();
            self.conditions.clear();
        });
    }
}
