//! Whether a code has a model.
//!
//! The laws are Horn sentences. So norms, facts and denials have a model iff no denied atom can be derived, and the
//! worlds that refute those make one model together. A choice that this model fails is split into its two cases.

use super::argument::{Case, Examiner};
use super::worlds::Worlds;
use crate::logic::Atom;
use crate::reason::bound::Bound;
use crate::reason::budget::Timed;
use crate::reason::norms::certificate::of_derivation::Scribe;
use crate::reason::norms::certificate::of_inequality::Allowance;
use crate::reason::norms::certificate::{NormsLine, NormsProof, Supposition};
use crate::reason::norms::code::{Alternative, Origin};
use crate::reason::norms::derivation::explanation::{Explanation, Grounds};
use crate::reason::norms::pair::Counter;
use crate::reason::norms::proposition::truth;
use crate::theory::claim::{Claim, stated};

/// The symbols and the lemmas of a script, together.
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
pub struct CaseSplitter {
    pub allowance: Allowance,
    copies: usize,
    /// The number of the next supposition, and that of the first.
    premise: usize,
    first_premise: usize,
}

impl CaseSplitter {
    /// For a goal with this many premises.
    pub fn new(premises: usize) -> CaseSplitter {
        let allowance = Allowance { work: MOST_WRITTEN, labels: 0 };
        CaseSplitter { allowance, copies: MOST_COPIED, premise: premises, first_premise: premises }
    }

    /// `refuted` is one more atom that the model is to fail, with the worlds for that.
    pub fn close<'a>(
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
                            Some(NormsProof::Lemma(
                                "absurd",
                                vec![scribe.given(&denial.origin)?, proofs.pop()?],
                            ))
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
        let mut model = Worlds::default();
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

    fn split<'a>(&mut self, examiner: &Examiner<'a, '_>, place: usize) -> Timed<Closure<'a>> {
        let Alternative { origin, lemma, cases, .. } = &examiner.code.choices[place];
        let mut closed: Vec<Case<'a>> = Vec::new();
        for claims in cases {
            match self.suppose(examiner, origin, Some(place), claims)? {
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
        let mut scribe = Scribe { code: &examiner.code, lines: Vec::new(), allowance: &mut self.allowance };
        let joined = |((mut lines, one), (more, other)): (
            (Vec<NormsLine>, NormsProof),
            (Vec<NormsLine>, NormsProof),
        )| {
            lines.extend(more);
            Some((lines, NormsProof::Lemma(lemma, vec![scribe.given(origin)?, one, other])))
        };
        Ok(Closure::Closed(Case { proof: first.proof.zip(second.proof).and_then(joined), ..first }))
    }

    /// The outcome with one or two claims more, and without the choice that is `settled`. It says whether a closed
    /// case needs the claims: its proof is then of their negation, and otherwise of anything.
    pub fn suppose<'a>(
        &mut self,
        examiner: &Examiner<'a, '_>,
        from: &Origin<'a>,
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
        for (&claim, lemma) in claims.iter().zip(["first", "second"]) {
            let mut origin = Origin::new(from.statement, Some(premise));
            origin.path.extend((claims.len() > 1).then_some(lemma));
            code.read(origin, claim, Some("supposed"));
        }
        self.premise += 1;
        let outcome: Closure<'a> = self.close(&mut Examiner::new(code, examiner.budget), None)?;
        self.premise -= 1;
        let is_own = |origin: &Origin<'_>| origin.premise == Some(premise);
        let mut case = match outcome {
            Closure::Closed(case) if case.cited.iter().any(is_own) => case,
            other => return Ok((other, false)),
        };
        case.cited.retain(|origin| !is_own(origin));
        let (label, formula) = (self.allowance.label(), stated(claims));
        case.proof = self.allowance.spend(2 * formula.size()).and(case.proof).map(|(lines, end)| {
            (
                vec![NormsLine::Not(label, Box::new(Supposition { premise, formula, lines, end }))],
                NormsProof::Line(label),
            )
        });
        Ok((Closure::Closed(case), true))
    }
}
