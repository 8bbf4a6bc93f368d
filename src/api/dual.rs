//! What `slanted dual` says.

use serde::Serialize;

use super::correspond::{Derivation, Step};
use super::error::{Diagnostic, Error};
use super::formula::{Formula, Views};
use super::theory::Statement;
use crate::answers::OnSpace;
use crate::limits::with_stack;
use crate::report::dual::{ShownRun, SpaceItem};

/// What a statement says of the dual space.
#[derive(Clone, Debug, Serialize)]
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
#[non_exhaustive]
pub struct Property {
    /// What stands in the brackets of `R[...]`; `None` for the order.
    pub relation: Option<String>,
    /// Such as `transitive`.
    pub name: &'static str,
}

/// A run of ALBA.
#[derive(Clone, Debug, Serialize)]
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
            let answer = OnSpace::of(self.signature(), self.inner, steps);
            let warning = &answer.space.as_ref().map_err(|refusal| self.refusal(refusal))?.warning;
            let item: Views<SpaceItem> = Views::of(self.signature(), &answer);
            let properties = item.unicode().properties.iter().map(|found| Property {
                relation: (!found.of_order).then(|| found.relation.clone()),
                name: found.property,
            });
            Ok(Dual {
                conditions: item.formulas(|item| &item.space),
                properties: properties.collect(),
                warning: warning.as_ref().map(|warning| Diagnostic::at(&self.owner.text, warning)),
                derivation: item
                    .unicode()
                    .item
                    .steps
                    .as_ref()
                    .map(|_| Derivation::of(&item.part(|item| &item.item))),
                runs: item.each(|item| &item.alba).map(|run| Run::of(&run)).collect(),
            })
        })
    }
}

impl Run {
    fn of(run: &Views<&ShownRun>) -> Run {
        let ShownRun { order_type, dependency_order, .. } = run.unicode();
        let steps = run.each(|run| &run.steps);
        Run {
            inequality: run.formula(|run| &run.inequality),
            order_type: order_type.iter().map(|typed| (typed.variable.clone(), typed.sign)).collect(),
            dependencies: dependency_order
                .iter()
                .map(|pair| (pair.before.clone(), pair.after.clone()))
                .collect(),
            steps: steps
                .map(|line| Step { rule: line.unicode().rule, formula: line.formula(|line| &line.formula) })
                .collect(),
        }
    }
}
