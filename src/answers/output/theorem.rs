//! The theorem of a case, which states just what `output` says of it.

use std::time::Duration;

use super::inquiry::Inquiry;
use super::{Asked, Family, Request};
use crate::logic::{Base, Name};
use crate::reason::Clock;
use crate::reason::certificate::Obstacle;
use crate::reason::norms::{CaseTheorem, Claims, justify};
use crate::theory::{CaseStatement, Theory};

/// `timeout` is for each stage of the answer, and for its proof.
pub fn case_theorem(
    theory: &Theory,
    case: &CaseStatement,
    clock: &dyn Clock,
    timeout: Duration,
) -> Result<CaseTheorem, Obstacle> {
    if theory.signature.base != Base::Boolean {
        let detail = Some("state a pair as a `goal` to have it proved or refuted".into());
        return Err(Obstacle { reason: "the theorem of a case needs the base `boolean`", detail });
    }
    let request = Request { case: Some(case.name.to_string()), ..Request::default() };
    let query = request.read(theory).map_err(|rejection| Obstacle {
        reason: "`output` does not answer it",
        detail: rejection.errors.into_iter().next().map(|error| error.message),
    })?;
    let inquiry = || Inquiry::new(theory, &query, &request, clock, timeout);
    let found = inquiry().answer(&|| ());
    let Inquiry { code, names, .. } = inquiry();
    let claims = || {
        let numbers = |family: &Family| {
            let own = family.norms.iter().chain(&family.permits);
            own.filter_map(|name: &Name| names.iter().position(|known| known == name)).collect()
        };
        let verdicts = |it: &Asked| {
            let permitted = [it.negatively_permitted?, it.statically_permitted?, it.dynamically_permitted?];
            Some([it.obligatory?, it.credulous?, permitted[0], permitted[1], permitted[2]])
        };
        let families =
            found.families.as_ref()?.iter().map(|family| Some((numbers(family), family.output.as_ref()?)));
        Some(Claims {
            relation: found.relation,
            names: &names,
            has_exceptions: found.has_exceptions,
            given: &found.given,
            constraint: found.constraint.as_ref(),
            families: families.collect::<Option<_>>()?,
            output: found.output.as_ref()?,
            verdicts: found
                .answers
                .iter()
                .map(|it| Some((&it.term, verdicts(it)?)))
                .collect::<Option<_>>()?,
        })
    };
    let incomplete =
        || Obstacle { reason: "its answer is not complete", detail: found.warnings.first().cloned() };
    justify(code, &theory.priority, &claims().ok_or_else(incomplete)?)
}
