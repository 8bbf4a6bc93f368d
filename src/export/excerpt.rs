//! What is exported of a theory with more constants than the assistants can take.

use rustc_hash::FxHashSet;

use super::Export;
use super::extras::{Extras, export_means};
use crate::diagnostic::Diagnostic;
use crate::limits::EXPORTED_CONSTANTS;
use crate::logic::Name;
use crate::reason::certificate::{Certificate, Obstacle};
use crate::reason::{Reasoner, Trouble};
use crate::theory::{Role, Statement, Theory};

/// The axioms and conditions, and the goals so far with the assumptions that they need.
pub(super) struct Excerpt<'a> {
    theory: &'a Theory,
    statements: FxHashSet<&'a Name>,
    constants: FxHashSet<&'a Name>,
}

impl<'a> Excerpt<'a> {
    /// `None` if the theory can be exported whole.
    pub fn of(theory: &'a Theory) -> Option<Excerpt<'a>> {
        (theory.signature.constants.len() > EXPORTED_CONSTANTS).then(|| {
            let mut excerpt =
                Excerpt { theory, statements: FxHashSet::default(), constants: FxHashSet::default() };
            excerpt.constants = excerpt.constants_of(theory.rules());
            excerpt.statements.extend(theory.rules().map(|rule| &rule.name));
            excerpt
        })
    }

    fn constants_of(&self, statements: impl Iterator<Item = &'a Statement>) -> FxHashSet<&'a Name> {
        let signature = &self.theory.signature;
        let symbols = signature.symbols_in_all(statements.map(|statement| &statement.formula)).into_iter();
        symbols.filter(|&name| signature.constants.contains(name) && !self.constants.contains(name)).collect()
    }

    /// Takes the goal in, if it is proved and there is room.
    pub fn admit(&mut self, goal: &'a Statement, certificate: &Certificate<'a>) -> Result<(), Obstacle> {
        let past = |whose: &str, count: usize| Obstacle {
            reason: "the theory is too large to export",
            detail: Some(format!(
                "{whose} {count} constants, past the limit of {EXPORTED_CONSTANTS} for an export"
            )),
        };
        let all = self.theory.signature.constants.len();
        let mut needed =
            certificate.demonstration().ok_or_else(|| past("a model of it has", all))?.hypotheses();
        needed.push(goal);
        let new = self.constants_of(needed.iter().copied());
        if self.constants.len() + new.len() > EXPORTED_CONSTANTS {
            return Err(past("with this goal its excerpt would have", self.constants.len() + new.len()));
        }
        self.constants.extend(new);
        self.statements.extend(needed.into_iter().map(|statement| &statement.name));
        Ok(())
    }
}

impl Extras<'_> {
    /// The theory to export in place of one with too many constants, if a goal of that is proved. Its warnings say
    /// what is left out.
    pub fn excerpt(self, theory: &Theory) -> Result<Option<Theory>, Trouble> {
        let mut whole = Export::underived(theory);
        let Some(clock) = self.goals.filter(|_| whole.excerpt.is_some()) else { return Ok(None) };
        let mut reasoner = Reasoner::new(theory, export_means(clock));
        for goal in theory.with_role(Role::Goal).take_while(|_| !clock.is_interrupted()) {
            whole.add_goal(goal, reasoner.decide(goal)?.certified());
        }
        let (Some((first, _)), Some(kept)) = (whole.certified().next(), &whole.excerpt) else {
            return Ok(None);
        };
        let mut excerpt =
            theory.excerpt(|name| kept.statements.contains(name), |name| kept.constants.contains(name));
        let message = format!(
            "`{}` has {} constants, so only an excerpt is exported: the {} that its proved goals and its rules need",
            theory.name,
            theory.signature.constants.len(),
            kept.constants.len()
        );
        let doubt = reasoner.consistency()?.doubt();
        excerpt.warnings =
            [message].into_iter().chain(doubt).map(|said| Diagnostic::warning(first.span, said)).collect();
        excerpt.warnings.extend(whole.goal_warnings);
        excerpt.warnings.extend(theory.cases.iter().map(|case| {
            Diagnostic::warning(
                case.span,
                format!("`{}` gets no theorem: an excerpt has no cases", case.name),
            )
        }));
        Ok(Some(excerpt))
    }
}
