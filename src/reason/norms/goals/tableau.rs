//! Whether a code has a model.
//!
//! The laws are Horn sentences. So norms, facts and denials have a model iff no denied atom can be derived, and the
//! worlds that refute those make one model together. A choice that this model fails is split into its two cases.

use super::argument::{Case, Examiner};
use super::worlds::Worlds;
use crate::derivation::proof::{Line, Proof};
use crate::logic::{Atom, Formula, Junctor};
use crate::reason::bound::Bound;
use crate::reason::budget::Timed;
use crate::reason::norms::certificate::Allowance;
use crate::reason::norms::code::{Alternative, Origin};
use crate::reason::norms::derivation::explanation::{Explanation, Grounds};
use crate::reason::norms::pair::Counter;
use crate::reason::norms::proposition::truth;
use crate::theory::Statement;
use crate::theory::claim::{Claim, stated};

/// The symbols and the lemmas of a proof, together.
pub const MOST_WRITTEN: usize = 400_000;
/// Each case has its own copy of the code. This many hypotheses may be copied, and a small code counts as
/// `LEAST_COPIED`.
const MOST_COPIED: usize = 1_000_000;
const LEAST_COPIED: usize = 500;
/// Of cases within cases.
const DEEPEST: usize = 60;

pub enum Closure<'a> {
    /// There is no model.
    Closed(Case<'a>),
    /// A model of all that could be read.
    Open(Worlds),
    /// The one-element algebra is the only model.
    Collapsed,
    Abandoned(Bound),
}

/// What the work on one goal has left.
pub struct CaseSplitter<'a> {
    pub allowance: Allowance<'a>,
    copies: usize,
    /// The number of the next supposition, and that of the first.
    premise: usize,
    first_premise: usize,
}

impl<'a> CaseSplitter<'a> {
    /// For a goal with this many premises.
    pub fn new(premises: usize) -> Self {
        let allowance = Allowance::new(MOST_WRITTEN);
        CaseSplitter { allowance, copies: MOST_COPIED, premise: premises, first_premise: premises }
    }

    /// `refuted` is one more atom that the model is to fail, with the worlds for that.
    pub fn close(
        &mut self,
        examiner: &mut Examiner<'a, '_>,
        refuted: Option<(&Atom, Counter)>,
    ) -> Timed<Closure<'a>> {
        let mut counters: Vec<(&Atom, Counter)> = Vec::from_iter(refuted);
        for denial in examiner.code.denials.clone() {
            match examiner.examine(denial.atom)? {
                Err(counter) => counters.push((denial.atom, counter)),
                Ok(argument) => {
                    let mut case = examiner.case(
                        &[(denial.atom, argument)],
                        &mut self.allowance,
                        |scribe, mut proofs| {
                            Some(absurd(vec![scribe.allowance.cite(&denial.origin), proofs.pop()?]))
                        },
                    );
                    case.cited.push(denial.origin);
                    return Ok(Closure::Closed(case));
                }
            }
        }
        let collapse = Atom::Le(truth(true), truth(false));
        if counters.is_empty() {
            counters.extend(examiner.examine(&collapse)?.err().map(|counter| (&collapse, counter)));
        }
        let mut model = Worlds::around(counters.iter().map(|(_, counter)| counter), &examiner.search)?;
        for (atom, counter) in counters {
            match atom {
                Atom::Related(id, ..) => model.except(*id, examiner.code.logic(*id), &counter),
                _ => drop(model.add(&counter.output)),
            }
            model.reasons.push(Explanation { claim: atom.clone(), grounds: Grounds::Refuted(counter) });
        }
        let is_failed = |choice: &Alternative<'_>| model.satisfies(choice.claim.1) != choice.claim.0;
        match examiner.code.choices.iter().position(is_failed) {
            Some(place) => self.split(examiner, place),
            None if model.worlds.is_empty() => Ok(Closure::Collapsed),
            None => Ok(Closure::Open(model)),
        }
    }

    fn split(&mut self, examiner: &Examiner<'a, '_>, place: usize) -> Timed<Closure<'a>> {
        let Alternative { origin, claim, cases } = &examiner.code.choices[place];
        let mut closed: Vec<Case<'a>> = Vec::new();
        for claims in cases {
            match self.suppose(examiner, origin.statement, Some(place), claims)? {
                (Closure::Closed(case), true) => closed.push(case),
                (Closure::Collapsed, _) => {}
                (settled, _) => return Ok(settled),
            }
        }
        let Ok([mut first, second]) = <[Case<'a>; 2]>::try_from(closed) else {
            return Ok(Closure::Collapsed);
        };
        first.cited.extend(second.cited.into_iter().chain([origin.clone()]));
        first.reasons.extend(second.reasons);
        let joined = |((mut lines, one), (more, other)): ((Vec<Line>, Proof), (Vec<Line>, Proof))| {
            lines.extend(more);
            let mut premises = vec![self.allowance.cite(origin), one, other];
            // Propagation alone does not take an equivalence apart into its two cases.
            if let Formula::Binary(Junctor::Iff, side, _) = claim.1 {
                let label = self.allowance.label();
                let inner =
                    absurd([premises.clone(), vec![Proof::hypothesis(label, (**side).clone())]].concat());
                premises.push(self.allowance.state(Proof::refuting(label, side, inner), &mut lines)?);
            }
            Some((lines, absurd(premises)))
        };
        Ok(Closure::Closed(Case { proof: first.proof.zip(second.proof).and_then(joined), ..first }))
    }

    /// The outcome with one or two claims more, and without the choice that is `settled`. It says whether a closed
    /// case needs the claims: its proof is then of their negation, and otherwise of `false`.
    pub fn suppose(
        &mut self,
        examiner: &Examiner<'a, '_>,
        from: &'a Statement,
        settled: Option<usize>,
        claims: &[Claim<'a>],
    ) -> Timed<(Closure<'a>, bool)> {
        let (mut code, premise) = (examiner.code.clone(), self.premise);
        let size = code.norms.len() + code.facts.len() + code.denials.len() + code.choices.len();
        let abandoned = |most: usize, things| Ok((Closure::Abandoned(Bound::Count(most, things)), false));
        let cost = size.max(LEAST_COPIED);
        if self.copies < cost {
            return abandoned(MOST_COPIED / cost, "cases");
        }
        if premise - self.first_premise > DEEPEST {
            return abandoned(DEEPEST, "cases within cases");
        }
        self.copies -= cost;
        settled.map(|place| code.choices.remove(place));
        let (label, formula) = (self.allowance.suppose(premise), stated(claims));
        for &claim in claims {
            code.read(Origin::new(from, Some(premise), &formula), claim, Some("supposed"));
        }
        self.premise += 1;
        let outcome: Closure<'a> =
            self.close(&mut Examiner::new(code, examiner.asked.clone(), examiner.search.budget), None)?;
        self.premise -= 1;
        let is_own = |origin: &Origin<'_>| origin.premise == Some(premise);
        let mut case = match outcome {
            Closure::Closed(case) if case.cited.iter().any(is_own) => case,
            other => return Ok((other, false)),
        };
        case.cited.retain(|origin| !is_own(origin));
        case.proof = case.proof.and_then(|(inner, end)| {
            let mut lines = Vec::new();
            let cited = self
                .allowance
                .state(Proof::refuting(label, &formula, Proof::block(inner, end)), &mut lines)?;
            Some((lines, cited))
        });
        Ok((Closure::Closed(case), true))
    }
}

fn absurd(premises: Vec<Proof>) -> Proof {
    Proof::propagated(Formula::Truth(false), premises)
}
