//! What `slanted dual` says.

use serde::Serialize;

use super::correspond::{Derivation, Step};
use super::error::{Diagnostic, Error};
use super::formula::Formula;
use super::theory::Statement;
use crate::answers::OnSpace;
use crate::engine::dual::{self, ExtendedPrinter};
use crate::limits::with_stack;
use crate::logic::{Name, Notation, Printer, Signature};
use crate::report::dual::{order_type, relation_name};

/// What a statement says of the dual space.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Dual {
    /// Sentences about points; their conjunction is meant.
    pub conditions: Vec<Formula>,
    /// Those of the conditions that have a usual name.
    pub properties: Vec<Property>,
    /// What the command line would warn of.
    pub warning: Option<Diagnostic>,
    /// For a condition, the way to the axioms that ALBA runs on. Only from [`Statement::derive_dual`].
    pub derivation: Option<Derivation>,
    /// One for each inequality. Only from [`Statement::derive_dual`].
    pub runs: Vec<Run>,
}

/// A usual property of a relation on points.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Property {
    /// What stands in the brackets of `R[...]`; `None` for the order.
    pub relation: Option<String>,
    /// Such as `transitive`.
    pub name: &'static str,
}

/// A run of ALBA.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Run {
    /// What it starts from.
    pub inequality: Formula,
    /// Each variable with `1` or `∂`, in the order of elimination.
    pub order_type: Vec<(String, &'static str)>,
    /// The pairs of variables of which the first must go before the second.
    pub dependencies: Vec<(String, String)>,
    /// The way to the condition.
    pub steps: Vec<Step>,
}

impl Statement<'_> {
    /// Computes the condition on the dual space.
    pub fn dual(&self) -> Result<Dual, Error> {
        self.on_space(false)
    }

    /// As [`Statement::dual`], with the steps.
    pub fn derive_dual(&self) -> Result<Dual, Error> {
        self.check_size_for_steps()?;
        self.on_space(true)
    }

    fn on_space(&self, steps: bool) -> Result<Dual, Error> {
        with_stack(|| {
            let signature = self.signature();
            let answer = OnSpace::of(signature, self.inner, steps);
            let found = answer.space.as_ref().map_err(|refusal| self.refusal(refusal))?;
            let printer = Printer::new(signature, Notation::Unicode);
            let property = |(subject, name)| Property { relation: relation_name(printer, subject), name };
            Ok(Dual {
                conditions: self.written(false, &found.conditions),
                properties: found.properties().into_iter().map(property).collect(),
                warning: found
                    .warning
                    .as_ref()
                    .map(|warning| Diagnostic::at(&self.owner.inner.sources, warning)),
                derivation: (!self.is_axiom()).then(|| Derivation::of(signature, &answer.algebra)).flatten(),
                runs: Run::list(signature, &found.runs),
            })
        })
    }
}

impl Run {
    fn list(signature: &Signature, runs: &[dual::Run]) -> Vec<Run> {
        let mut printers = Formula::NOTATIONS.map(ExtendedPrinter::new);
        let mut extended = |formula| {
            Formula::in_order(printers.each_mut().map(|printer| printer.formula(signature, formula)))
        };
        let name = |name: &Name| Printer::new(signature, Notation::Unicode).name(name);
        let mut list = Vec::new();
        for run in runs {
            list.push(Run {
                inequality: Formula::of(signature, &run.sequent.formula()),
                order_type: run
                    .order_type
                    .iter()
                    .map(|(it, sign)| (name(it), order_type(Notation::Unicode, *sign)))
                    .collect(),
                dependencies: run
                    .dependencies
                    .iter()
                    .map(|(before, after)| (name(before), name(after)))
                    .collect(),
                steps: run
                    .steps
                    .iter()
                    .map(|step| Step { rule: step.rule, formula: extended(&step.formula) })
                    .collect(),
            });
        }
        list
    }
}
