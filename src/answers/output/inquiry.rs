//! Puts the questions of `output` to the methods for norms, each within its time.

use std::time::Duration;

use super::request::{Query, Request};
use super::{Asked, Family, Output, Protection, Reason, Topic};
use crate::logic::{Atom, Name, Notation, Printer, Term};
use crate::reason::norms::proposition::{not, truth};
use crate::reason::norms::{
    Basis, Compliance, Explanation, Families, Glossary, Grounds, MOST_CONFLICTS, MOST_FAMILIES, MOST_SYMBOLS,
    NormConflict, NormsRule, Pair, Permissions, ProtectedInput, Standing, Wanted, basis, compliance,
    conflicts, derive,
};
use crate::reason::{Budget, Clock, Stopped, Timed};
use crate::theory::Theory;

/// An obligation is derived in no more families than this.
const MOST_DERIVATIONS: usize = 8;

/// Norms are known by their numbers, and permits by the numbers after those.
pub struct Inquiry<'q, 'a> {
    theory: &'a Theory,
    query: &'q Query<'a>,
    request: &'q Request,
    clock: &'q dyn Clock,
    timeout: Duration,
    /// The methods work with its plain terms, such as these two.
    glossary: Glossary,
    given: Term,
    constraint: Option<Term>,
    pub names: Vec<Name>,
    pub code: Permissions<'q>,
    /// Whether a `prefer` names a permit, so that the permits join the families.
    has_exceptions: bool,
    /// An input for which the code clashes as it stands, once a dynamic permission has raised the question.
    standing_clash: Option<Timed<Option<ProtectedInput>>>,
    warnings: Vec<String>,
}

impl<'q, 'a> Inquiry<'q, 'a> {
    pub fn new(
        theory: &'a Theory,
        query: &'q Query<'a>,
        request: &'q Request,
        clock: &'q dyn Clock,
        timeout: Duration,
    ) -> Self {
        let permits = || theory.permits.iter().filter(|permit| permit.relation == query.relation);
        let asked = query.asks.iter().chain([&query.given]).chain(&query.did).chain(&query.constraint);
        let asked = Vec::from_iter(asked.chain(permits().flat_map(|permit| [&permit.body, &permit.head])));
        // What was done can deny a head and yet not contradict it.
        let may_deny = query.did.is_some() && !theory.signature.base.has_pseudocomplement();
        let heads = query.code.norms.iter().map(|norm| &norm.pair.head).filter(|_| may_deny);
        let search =
            query.code.search(&asked, &Vec::from_iter(heads.chain(&query.asks)), Budget::new(clock, timeout));
        let (mut operation, glossary) = (query.code.operation(query.relation, &search), search.glossary);
        let mut names: Vec<Name> =
            query.code.norms_of(query.relation).iter().map(|norm| norm.given.name.clone()).collect();
        let count = names.len();
        for permit in permits() {
            operation.norms.push(Pair::new(&permit.body, &permit.head).map(|term| glossary.plain(term)));
            names.push(permit.name.clone());
        }
        let has_exceptions = names[count..].iter().any(|permit| theory.priority.rank(permit).is_some());
        let constraint = query.constraint.as_ref().map(|term| glossary.plain(term));
        Inquiry {
            theory,
            query,
            request,
            clock,
            timeout,
            has_exceptions,
            given: glossary.plain(&query.given),
            constraint: constraint.or(has_exceptions.then(|| truth(true))),
            glossary,
            names,
            code: Permissions { operation, count },
            standing_clash: None,
            warnings: Vec::new(),
        }
    }

    /// Starts the clock for one more question.
    fn restart(&mut self) -> Budget<'q> {
        self.code.operation.search.budget = Budget::new(self.clock, self.timeout);
        self.code.operation.search.budget
    }

    /// What families are made of.
    fn members(&self) -> Vec<usize> {
        (0..if self.has_exceptions { self.names.len() } else { self.code.count }).collect()
    }

    fn named(&self, norms: &[usize]) -> Vec<Name> {
        norms.iter().map(|&norm| self.names[norm].clone()).collect()
    }

    fn pair(&self, head: &Term) -> Pair {
        Pair::new(&self.given, head)
    }

    fn noting<T>(&mut self, result: Timed<T>, missing: &str) -> Option<T> {
        let warning = format!("{missing} within the bounds and the time limit");
        if result.is_err() && !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
        result.ok()
    }

    pub fn answer(mut self, done: &dyn Fn()) -> Output<'a> {
        let Query { relation, case, ref given, ref did, ref asks, .. } = *self.query;
        let constraint = self.constraint.clone();
        let violation = self.pair(&constraint.as_ref().map_or(truth(false), not));
        let outcome = self.code.ask(&self.members(), &violation);
        let sufficient = self.noting(outcome, "the consistency of the output is not decided").map(Result::ok);
        let minimal = sufficient
            .as_ref()
            .and_then(Option::as_ref)
            .map(|norms| self.code.operation.minimal(norms, &[], &violation));
        let clash = minimal.and_then(|clash| self.noting(clash, "no minimal clash is found"));
        done();
        let is_consistent = sufficient.as_ref().map(Option::is_none);
        let mut families = self.families(&violation, is_consistent);
        let listed = families.as_ref().and_then(|families| self.list(families));
        done();
        let (described, output) = self.outputs(families.as_mut(), listed.as_deref());
        let mut reasons: Vec<Reason> = Vec::new();
        reasons.extend(clash.as_ref().and_then(|clash| self.clash_reason(clash, &violation)));
        if let Some(term) =
            output.as_ref().filter(|_| asks.is_empty() && (constraint.is_some() || clash.is_none()))
        {
            reasons.extend(self.in_every_family(Topic::Output, listed.as_deref(), term));
        }
        done();
        let mut answers: Vec<Asked> = Vec::new();
        for term in asks {
            answers.push(self.ask(families.as_mut(), listed.as_deref(), term));
        }
        done();
        let mut notes = self.notes(is_consistent, clash.as_deref(), families.as_ref());
        if !self.has_exceptions {
            notes.extend(self.permission_note(&answers));
        }
        let compliance = did.as_ref().and_then(|did| self.compliance(families.as_mut(), did, &mut notes));
        let conflicts = self.request.conflicts.then(|| self.conflicts());
        done();
        Output {
            theory: self.theory,
            relation,
            logic: self.code.operation.logic,
            given: given.clone(),
            case: case.filter(|case| case.conjectures.is_none()).map(|case| case.name.clone()),
            did: did.clone(),
            has_exceptions: self.has_exceptions,
            compliance,
            conflicts,
            is_consistent,
            notes,
            clash: clash.map(|clash| self.named(&clash)),
            is_preferred: constraint.is_some() && !self.theory.priority.is_empty(),
            constraint: constraint.map(|term| self.glossary.restored(&term)),
            families: described,
            output: output.map(|term| self.glossary.restored(&term)),
            reasons,
            answers,
            warnings: self.warnings,
        }
    }

    fn families(&mut self, violation: &Pair, is_consistent: Option<bool>) -> Option<Families<'q>> {
        self.restart();
        let (code, given) = (self.code.part(&self.members()), &violation.body);
        if self.constraint.is_none() || is_consistent == Some(true) {
            return Some(Families::whole(code, given));
        }
        let found: Timed<Families<'q>> = code.operation.part(&[]).ask(&[], violation).and_then(|outcome| {
            let names: Vec<&Name> = self.names[..code.operation.norms.len()].iter().collect();
            match outcome {
                Ok(_) => Ok(Families::none(code, given)),
                Err(_) => Families::new(code, violation.clone(), &self.theory.priority, &names),
            }
        });
        let mut families = self.noting(found, "the families are not found")?;
        families.list_parts();
        Some(families)
    }

    fn list(&mut self, families: &Families<'q>) -> Option<Vec<Vec<usize>>> {
        match families.listed() {
            None if families.least_count() > MOST_FAMILIES => {
                self.warnings
                    .push(format!("the families are past the bound of {MOST_FAMILIES}, and are not listed"));
                None
            }
            listed => self.noting(listed.ok_or(Stopped), "the families are not all found"),
        }
    }

    /// Each family with its output, and the output that they share.
    fn outputs(
        &mut self,
        families: Option<&mut Families<'q>>,
        listed: Option<&[Vec<usize>]>,
    ) -> (Option<Vec<Family>>, Option<Term>) {
        let Some(families) = families else { return (None, None) };
        const MISSING: &str = "the output is not found";
        self.restart();
        let mut is_too_long = false;
        let mut describe = |members: &Vec<usize>| {
            let (norms, permits) = self.code.split(members);
            let found = basis(&self.code.operation, norms, &self.given);
            is_too_long |= found.as_ref().is_ok_and(|found| found.term.is_none());
            let Basis { term, fired, by_cases } = self.noting(found, MISSING).unwrap_or_default();
            Family {
                norms: self.named(norms),
                permits: self.named(permits),
                output: term.map(|term| self.glossary.restored(&term)),
                fired: self.named(&fired),
                by_cases: self.named(&by_cases),
            }
        };
        let described: Option<Vec<Family>> = listed.map(|listed| listed.iter().map(&mut describe).collect());
        families.code.operation.search.budget = self.restart();
        let output: Option<Term> = match described.as_deref() {
            Some([only]) => only.output.as_ref().map(|term| self.glossary.plain(term)),
            _ if !families.is_known() => None,
            _ => {
                let shared = families.sceptical();
                is_too_long |= matches!(shared, Ok(None));
                self.noting(shared, MISSING).flatten()
            }
        };
        if is_too_long {
            self.warnings.push(format!(
                "the output is past the bound of {MOST_SYMBOLS} symbols, and is not written out"
            ));
        }
        (described, output)
    }

    fn ask(
        &mut self,
        mut families: Option<&mut Families<'q>>,
        listed: Option<&[Vec<usize>]>,
        typed: &Term,
    ) -> Asked {
        let (base, term) = (self.theory.signature.base, &self.glossary.plain(typed));
        let negation =
            if self.glossary.is_classical() { Some(not(term)) } else { self.glossary.negated(term) };
        const MISSING: &str = "some questions are not decided";
        let mut reasons: Vec<Reason> = Vec::new();
        let has_choice = listed.is_none_or(|listed| listed.len() != 1);
        // Whether some family has the term in its output, or lacks it, as wanted.
        let mut some_family = |this: &mut Self, topic: Topic, term: &Term, wanted: Wanted| {
            let families = families.as_deref_mut()?;
            families.code.operation.search.budget = this.restart();
            let witness = this.noting(families.witness(term, wanted), MISSING)?;
            match (&witness, topic) {
                (Some(Some(family)), Topic::Obligatory | Topic::Credulous) => {
                    reasons.extend(this.reason(topic, Some(this.code.split(family).0), &this.pair(term)));
                }
                (None, _) if wanted == Wanted::Lacking => {
                    reasons.extend(this.in_every_family(topic, listed, term))
                }
                _ => {}
            }
            Some(witness.is_some())
        };
        let obligatory =
            some_family(self, Topic::Obligatory, term, Wanted::Lacking).map(|is_lacking| !is_lacking);
        let credulous = match obligatory {
            _ if listed.is_some_and(<[Vec<usize>]>::is_empty) => Some(false),
            Some(known) if known || !has_choice => Some(known),
            _ => some_family(self, Topic::Credulous, term, Wanted::Giving),
        };
        let negatively_permitted = negation
            .and_then(|negation| some_family(self, Topic::NegativelyPermitted, &negation, Wanted::Lacking));
        let asked = self.pair(term);
        let statically = self.statically(families.as_deref_mut(), &asked);
        let statically = self.noting(statically, MISSING);
        let permit = statically.iter().flatten().flatten().copied().find(|&norm| norm >= self.code.count);
        if let Some(Some(sufficient)) = statically
            .as_ref()
            .filter(|_| permit.is_some() || (obligatory != Some(true) && !self.has_exceptions))
        {
            let reason = self.reason(Topic::StaticallyPermitted, Some(sufficient), &asked);
            reasons.extend(reason.map(|reason| Reason { family: None, ..reason }));
        }
        let dynamically = base.has_pseudocomplement().then(|| {
            self.dynamically(families.as_deref(), &asked, statically.as_ref().map(Option::is_some), permit)
        });
        let dynamically = dynamically.and_then(|found| self.noting(found, MISSING));
        Asked {
            term: typed.clone(),
            conjecture: None,
            obligatory,
            credulous,
            negatively_permitted,
            statically_permitted: statically.map(|found| found.is_some()),
            permit: permit.map(|permit| self.names[permit].clone()),
            dynamically_permitted: dynamically.as_ref().map(Option::is_some),
            protection: dynamically.flatten().filter(|_| self.request.steps).map(|clash| Protection {
                input: self.glossary.restored(&clash.input),
                permit: clash.permit.map(|permit| self.names[permit].clone()),
                is_old: clash.is_old,
            }),
            reasons,
        }
    }

    /// Some norms and at most one permit that give the pair. With exceptions each family must have such, and these
    /// are the first one's.
    fn statically(&mut self, families: Option<&mut Families<'q>>, asked: &Pair) -> Timed<Option<Vec<usize>>> {
        let budget = self.restart();
        if !self.has_exceptions {
            return self.code.statically(asked);
        }
        let families = families.ok_or(Stopped)?;
        families.code.operation.search.budget = budget;
        match (families.witness(&asked.head, Wanted::Unpermitting)?, families.first()) {
            (Some(_), _) => Ok(None),
            (None, Some(family)) => Ok(self.code.ask(&family, asked)?.ok()),
            (None, None) => Ok(Some(Vec::new())),
        }
    }

    /// `is_static` and `permit` are what is known of the static permission.
    fn dynamically(
        &mut self,
        families: Option<&Families<'q>>,
        asked: &Pair,
        is_static: Option<bool>,
        permit: Option<usize>,
    ) -> Timed<Option<ProtectedInput>> {
        self.restart();
        if !self.has_exceptions {
            let mut search = self.code.prohibition(asked);
            let found = self.code.protected(&mut search, true)?;
            if found.is_some() && self.standing_clash.is_none() {
                self.standing_clash = Some(self.code.protected(&mut search, false));
            }
            return Ok(found);
        }
        if is_static == Some(true) {
            return Ok(Some(ProtectedInput {
                input: asked.body.clone(),
                permit,
                is_old: false,
                members: Vec::new(),
            }));
        }
        let families = families.ok_or(Stopped)?;
        let found = self.code.prospectively(&families.common(), asked)?.map(|(input, members)| {
            let permit = members.iter().copied().find(|&member| member >= self.code.count);
            ProtectedInput { input, permit, is_old: false, members }
        });
        if found.is_some() || (families.is_known() && is_static.is_some()) { Ok(found) } else { Err(Stopped) }
    }

    fn compliance(
        &mut self,
        families: Option<&mut Families<'q>>,
        did: &Term,
        notes: &mut Vec<String>,
    ) -> Option<Vec<(Name, Standing<Name>)>> {
        let found = families.ok_or(Stopped).and_then(|families| {
            families.code.operation.search.budget = self.restart();
            compliance(families, &self.given, &self.glossary.plain(did))
        });
        let Compliance { norms, is_possible } = self.noting(found, "the compliance is not decided")?;
        if norms.iter().any(|(_, standing)| *standing == Standing::Unknown) {
            self.noting::<()>(Err(Stopped), "it is not decided whether some norms are overridden");
        }
        if !is_possible {
            notes.push(
                "the input, what was done and the facts contradict each other, so they refute every head"
                    .into(),
            );
        }
        let name = |member: usize| self.names[member].clone();
        Some(norms.into_iter().map(|(norm, standing)| (name(norm), standing.map(name))).collect())
    }

    fn conflicts(&mut self) -> Vec<NormConflict<Name>> {
        self.restart();
        let (mut found, is_complete) = conflicts(&self.code);
        if found.len() > MOST_CONFLICTS {
            found.truncate(MOST_CONFLICTS);
            self.warnings.push(format!(
                "the conflicts are past the bound of {MOST_CONFLICTS}, and only the first are listed"
            ));
        } else if !is_complete {
            self.noting::<()>(Err(Stopped), "the conflicts are not all found");
        }
        found
            .into_iter()
            .map(|NormConflict { norms, input }| NormConflict {
                norms: self.named(&norms),
                input: self.glossary.restored(&input),
            })
            .collect()
    }

    /// Why the pair follows from these norms, or does not; nothing unless reasons are wanted.
    fn reason(&mut self, about: Topic, norms: Option<&[usize]>, asked: &Pair) -> Option<Reason> {
        let norms = norms.filter(|_| self.request.steps)?;
        self.restart();
        let outcome = self.code.operation.ask(norms, asked);
        let grounds = match self.noting(outcome, "some reasons are not found")? {
            Err(counter) => Grounds::Refuted(self.code.operation.tidied(norms, asked, counter)),
            Ok(sufficient) => match derive(&self.code.operation, norms, &sufficient, asked) {
                Err(Stopped) => Grounds::TooLong(self.named(&sufficient)),
                Ok(steps) => {
                    let fact = |fact: usize| self.query.code.facts[fact].given.name.clone();
                    Grounds::derived(&steps, |norm| self.names[norm].clone(), fact)
                }
            },
        };
        let claim = Atom::related(
            self.query.relation,
            [&asked.body, &asked.head].map(|term| self.glossary.restored(term)),
        );
        let family = (about != Topic::Clash && norms.len() < self.code.count).then(|| self.named(norms));
        Some(Reason { about, family, explanation: Explanation { claim, grounds } })
    }

    /// Where no term is the complement of the constraint, it derives the output that contradicts that.
    fn clash_reason(&mut self, clash: &[usize], violation: &Pair) -> Option<Reason> {
        let mut asked = violation.clone();
        if self.request.steps && !self.glossary.is_classical() {
            self.restart();
            let found = basis(&self.code.operation, clash, &self.given);
            asked.head = self.noting(found, "some reasons are not found")?.term?;
        }
        self.reason(Topic::Clash, Some(clash), &asked)
    }

    /// Derivations of the term, so that each family has the norms of one.
    fn in_every_family(&mut self, about: Topic, listed: Option<&[Vec<usize>]>, term: &Term) -> Vec<Reason> {
        let (mut open, mut reasons): (Vec<&[usize]>, Vec<Reason>) =
            (listed.into_iter().flatten().map(|family| self.code.split(family).0).collect(), Vec::new());
        while let Some(&family) = open.first().filter(|_| reasons.len() < MOST_DERIVATIONS) {
            let Some(reason) = self.reason(about, Some(family), &self.pair(term)) else { break };
            let used: Vec<usize> = match &reason.explanation.grounds {
                Grounds::Derived(steps) => steps
                    .iter()
                    .filter_map(
                        |step| if let NormsRule::Norm(norm) = step.0.rule { Some(norm) } else { None },
                    )
                    .collect(),
                _ => family.to_vec(),
            };
            open.retain(|other| used.iter().any(|norm| other.binary_search(norm).is_err()));
            reasons.push(if reasons.is_empty() && open.is_empty() {
                Reason { family: None, ..reason }
            } else {
                reason
            });
        }
        reasons
    }

    fn notes(
        &mut self,
        is_consistent: Option<bool>,
        clash: Option<&[usize]>,
        families: Option<&Families<'q>>,
    ) -> Vec<String> {
        let mut notes: Vec<&str> = Vec::new();
        let is_constrained = self.constraint.is_some();
        match (is_consistent, is_constrained) {
            (Some(false), false) if clash.is_some_and(<[usize]>::is_empty) => {
                notes.push("the input or the facts are inconsistent, so everything is obligatory whatever the norms");
            }
            (Some(false), false) => notes.push("the output is inconsistent, so everything is obligatory; `--constraint` finds the consistent families"),
            (_, true) if families.is_some_and(Families::is_empty) => notes.push(match clash {
                Some([]) => "there is no family: the constraint is violated with no norm at all, and everything counts as obligatory",
                _ => "there is no preferred family: each is beaten by another, and everything counts as obligatory",
            }),
            _ => {}
        }
        if is_constrained
            && !self.has_exceptions
            && is_consistent == Some(false)
            && !self.query.asks.is_empty()
        {
            notes.push("static and dynamic permission are judged on all the norms, without the constraint");
        }
        if !is_constrained && !self.theory.priority.is_empty() && is_consistent == Some(false) {
            notes.push("`prefer` counts only with `--constraint`, which may be `top`");
        }
        let base = self.theory.signature.base;
        if !self.query.asks.is_empty() && !base.has_pseudocomplement() {
            notes.push(match base.negation() {
                Some(_) => "dynamic permission is left out: on this base a term and its negation do not contradict each other",
                None => "negative and dynamic permission are left out: this base has no negation",
            });
        }
        notes.into_iter().map(String::from).collect()
    }

    /// Names the clash that permits everything, if there is one.
    fn permission_note(&mut self, answers: &[Asked]) -> Option<String> {
        const MISSING: &str = "it is not decided whether everything is permitted";
        let permits_each = |sense: fn(&Asked) -> Option<bool>| {
            !answers.is_empty() && answers.iter().all(|asked| sense(asked) == Some(true))
        };
        let mut here: Option<String> = None;
        if permits_each(|asked| asked.statically_permitted) {
            self.restart();
            let found = self.code.static_clash(&self.code.operation.everything(), &self.given);
            here = self.noting(found, MISSING).flatten().map(|clash| self.blamed(&clash));
        }
        let mut anywhere: Option<(Term, Vec<usize>)> = None;
        if permits_each(|asked| asked.dynamically_permitted)
            && let Some(standing) = self.standing_clash.take()
            && let Some(ProtectedInput { input, members, .. }) = self.noting(standing, MISSING).flatten()
        {
            self.restart();
            let found = self.code.static_clash(&members, &input);
            anywhere = self.noting(found, MISSING).flatten().map(|clash| (input, clash));
        }
        let note = |blamed: &str, senses: &str| {
            format!("the output of {blamed} is inconsistent, so everything is {senses} permitted")
        };
        match (here, anywhere) {
            (Some(blamed), Some(_)) => Some(note(&blamed, "statically and dynamically")),
            (Some(blamed), None) => Some(note(&blamed, "statically")),
            (None, Some((input, clash))) => {
                let input = Printer::new(&self.theory.signature, Notation::Ascii)
                    .term(&self.glossary.restored(&input));
                Some(format!("given `{input}`, {}", note(&self.blamed(&clash), "dynamically")))
            }
            (None, None) => None,
        }
    }

    /// The permit and the norms of a clash, in words.
    fn blamed(&self, clash: &[usize]) -> String {
        let (norms, permit) = clash.split_at(clash.partition_point(|&norm| norm < self.code.count));
        let listed = |kind: &str, members: &[usize]| {
            let names: Vec<String> = self.named(members).iter().map(|name| format!("`{name}`")).collect();
            let plural = if names.len() == 1 { "" } else { "s" };
            (!names.is_empty()).then(|| format!("the {kind}{plural} {}", names.join(", ")))
        };
        listed("permit", permit)
            .into_iter()
            .chain(listed("norm", norms))
            .collect::<Vec<String>>()
            .join(" with ")
    }
}
