//! Tells `prove` whether `export --goals` writes a goal's theorem, without writing it.

use super::Export;
use super::extras::export_means;
use crate::reason::certificate::Obstacle;
use crate::reason::{Decision, Means, Reasoner, Trouble};
use crate::theory::{Statement, Theory};

pub struct Forecast<'a, 'm> {
    export: Export<'a>,
    /// Those of `prove`.
    means: Means<'m>,
    /// With those of an export, once it is needed.
    reasoner: Option<Reasoner<'a, 'm>>,
}

impl<'a, 'm> Forecast<'a, 'm> {
    pub fn new(theory: &'a Theory, means: Means<'m>) -> Self {
        Forecast { export: Export::underived(theory), means, reasoner: None }
    }

    /// Gives the decision the certificate that an export has, or the reason why that has none. Where an export's
    /// means may not find the same, the goal is decided again with those.
    pub fn settle(&mut self, goal: &'a Statement, decision: &mut Decision<'a>) -> Result<(), Trouble> {
        let Some(mut certified) = decision.certificate.take() else { return Ok(()) };
        let usual = export_means(self.means.clock);
        let is_sized = self.means.size.is_some() && decision.finding.model().is_some();
        // The built-in method gets half of a goal's time.
        let is_slow = self.means.timeout > usual.timeout && decision.took > usual.timeout / 2;
        if is_sized || (is_slow && certified.is_ok()) {
            let means = Means { timeout: self.means.timeout.min(usual.timeout), ..usual };
            let reasoner = self.reasoner.get_or_insert_with(|| Reasoner::new(self.export.theory, means));
            certified = reasoner.decide(goal)?.certificate.unwrap_or_else(|| {
                let seconds = usual.timeout.as_secs();
                let detail = format!("it searches to the default size, for {seconds} seconds");
                Err(Obstacle { reason: "an export does not decide it", detail: Some(detail) })
            });
        }
        decision.certificate = Some(self.export.admit(goal, certified));
        Ok(())
    }
}
