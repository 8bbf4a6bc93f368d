//! The methods for regions and contact, on `boolean`: networks, and countermodels on a line.

use std::cell::Cell;
use std::collections::BTreeSet;

use super::{Workbench, size_bound};
use crate::derivation::proof::MOST_LINES;
use crate::logic::{Base, Formula, Laws, Name, Quantifier, RelationId};
use crate::model::frame::{Arrow, Frame, MOST_POINTS};
use crate::reason::bound::Bound;
use crate::reason::budget::Budget;
use crate::reason::certificate::{Certificate, Demonstration, Provenance, Refutation, UnsoundProof};
use crate::reason::countermodel::Countermodel;
use crate::reason::decision::{BUILTIN, Consistency, Decision, Finding, Trial};
use crate::reason::outside::Trouble;
use crate::reason::points::{Conclusion, PointProver};
use crate::reason::question::{Question, unwritten_goal};
use crate::reason::regions::{
    ContactGraph, Lemmas, LineSearch, Network, NetworkFact, Setting, Settled, Touching, argued, attested,
    first_order, laid_out,
};
use crate::theory::Statement;

/// With no more regions, a countermodel is left to the method on points at first, whose frames are the smallest.
const FEW_REGIONS: usize = 8;
/// With no more constants, so is a proof: a clash would only repeat the question.
const FEW_CONSTANTS: usize = 2;
/// Of the method on points, to prove a law of contact.
const LAW_TURNS: usize = 3;
/// And to prove a goal from a clash. If that has no more relations, this proof is plainer than one by the table.
const PROOF_TURNS: usize = 3;
const FEW_RELATIONS: usize = 6;

/// Whether a line can interpret each symbol of the question.
pub fn fits_a_line(question: &Question<'_>) -> bool {
    let signature = question.signature();
    let is_contact = |id: RelationId| {
        let relation = signature.relation(id);
        relation.logic.is_none() && matches!(relation.traits().laws, Laws::Subordination | Laws::Contact(_))
    };
    signature.base == Base::Boolean
        && question.symbols.operators(signature).next().is_none()
        && question.symbols.relations(signature).all(is_contact)
}

/// Whether it is about more than `few` regions, and the hypotheses give the laws of contact.
fn is_network<'a>(
    bench: &mut Workbench<'a, '_>,
    question: &Question<'a>,
    few: usize,
    budget: Budget<'_>,
) -> bool {
    let signature = question.signature();
    let constants = question.symbols.constants(signature).count();
    constants + question.goal.formula.unbind(Quantifier::Forall).0.len() > few
        && fits_a_line(question)
        && question.symbols.relations(signature).next().is_some()
        && (bench.setting.get_or_insert_with(|| Setting::of(question.theory)).as_ref())
            .is_some_and(|setting| laws_of_contact(setting, question, false, budget).is_some())
}

pub fn decide_network<'a, 'm>(
    bench: &mut Workbench<'a, 'm>,
    question: &Question<'a>,
    budget: Budget<'m>,
) -> Result<Decision<'a>, Trouble> {
    if is_network(bench, question, FEW_REGIONS, budget) {
        return attempt(bench, question, true, budget).unwrap_or_else(undecided);
    }
    let has_constants = question.symbols.constants(question.signature()).nth(FEW_CONSTANTS).is_some();
    let clash = (has_constants && is_network(bench, question, 0, budget))
        .then(|| attempt(bench, question, false, budget))
        .flatten()
        .transpose()?;
    Ok(clash.filter(|decision| matches!(decision.certificate, Some(Ok(_)))).unwrap_or_default())
}

/// For what is no network.
pub fn decide<'a, 'm>(
    bench: &mut Workbench<'a, 'm>,
    question: &Question<'a>,
    budget: Budget<'m>,
) -> Result<Decision<'a>, Trouble> {
    let is_due = fits_a_line(question) && !is_network(bench, question, FEW_REGIONS, budget);
    is_due.then(|| attempt(bench, question, true, budget)).flatten().unwrap_or_else(undecided)
}

fn undecided<'a>() -> Result<Decision<'a>, Trouble> {
    Ok(Decision::default())
}

fn attempt<'a>(
    bench: &mut Workbench<'a, '_>,
    question: &Question<'a>,
    may_refute: bool,
    budget: Budget<'_>,
) -> Option<Result<Decision<'a>, Trouble>> {
    let (signature, goal) = (question.signature(), question.goal);
    let setting = bench.setting.get_or_insert_with(|| Setting::of(question.theory)).as_ref()?;
    let claims = setting.counterclaims(&first_order(signature, goal)?);
    let denial = match &claims[..] {
        [only] => NetworkFact::all_in(goal, &only.formula, false),
        _ => vec![NetworkFact::whole(goal, Formula::any(claims.iter().map(|claim| claim.formula.clone())))],
    };
    let data: Vec<&NetworkFact<'a>> = setting.facts.iter().chain(&denial).collect();
    let search =
        LineSearch { question, setting, shapes: &bench.shapes, claims, budget, bound: Cell::new(None) };
    let mut network = Network::new(signature, data.iter().map(|datum| &datum.formula).collect(), budget)?;
    let mut found = None;
    match network.settle(search.forbids_gaps()) {
        Ok(Settled::Graph(graph, own)) if may_refute => {
            let prover = bench.points.get_or_insert_with(|| PointProver::new(question.theory, |_| true));
            found =
                prover.as_mut().and_then(|prover| as_frame(prover, &search, (&graph, own))).or_else(|| {
                    search
                        .confirmed(laid_out(signature, (&graph, own), search.names()))
                        .map(Countermodel::Line)
                });
        }
        Ok(Settled::Clash { facts, needs_connection }) => {
            if let Some(laws) = laws_of_contact(setting, question, needs_connection, budget) {
                let clash: Vec<&NetworkFact<'a>> = facts.iter().map(|&fact| data[fact]).collect();
                let quoted = || clash.iter().map(|datum| datum.quoted()).collect();
                if facts.iter().all(|&fact| fact < setting.facts.len()) {
                    (bench.consistency, bench.clash) = (Some(Consistency::Contradictory(BUILTIN)), quoted());
                }
                return Some(proved(question, &laws, &clash, budget));
            }
        }
        Ok(_) => {}
        Err(bound) => search.bound.set(Some(bound)),
    }
    may_refute.then_some(())?;
    let bound = match (found.or_else(|| search.on_any_shape().map(Countermodel::Line)), question.size) {
        (None, _) => search.bound.get(),
        (Some(model), Some(most)) if model.size().is_none_or(|size| size > most) => Some(size_bound(most)),
        (Some(model), _) => return Some(refuted(&search, model, &mut bench.lemmas)),
    };
    Some(Ok(Decision::undecided(bound.map(Trial::Bounded))))
}

fn refuted<'a>(
    search: &LineSearch<'_, 'a>,
    model: Countermodel<'a>,
    lemmas: &mut Lemmas,
) -> Result<Decision<'a>, Trouble> {
    let certificate = match &model {
        Countermodel::Line(found) if !search.question.is_about_collapse() => {
            let model =
                attested(search.question, (found, &search.claims[found.conjunct]), lemmas, search.budget)?;
            let refutation = |model| Refutation::on_line(model, (found.conjunct, search.claims.len()));
            Some(model.map(|model| Certificate::Model(Box::new(refutation(model)))))
        }
        _ => None,
    };
    Ok(Decision::decisive(Finding::refuted(model, false), certificate))
}

/// The graph itself, if it is small and a countermodel.
fn as_frame<'a>(
    prover: &mut PointProver<'a>,
    search: &LineSearch<'_, 'a>,
    (graph, own): (&ContactGraph, usize),
) -> Option<Countermodel<'a>> {
    let (question, signature) = (search.question, search.question.signature());
    (own <= MOST_POINTS && !prover.needs_elements()).then_some(())?;
    let set = |name: &Name| (0..own).filter(|&x| graph.lies_in(x, name)).map(|x| 1 << x).sum();
    let pairs = graph.edges.iter().flat_map(|&(x, y)| [[x, y], [y, x]]).chain((0..own).map(|x| [x, x]));
    let arrows: BTreeSet<Arrow> = pairs.map(Arrow::from).collect();
    let frame = Frame {
        signature,
        above: (0..own).map(|x| 1 << x).collect(),
        arrows: question
            .symbols
            .accessors(signature)
            .into_iter()
            .map(|relation| (relation, arrows.clone()))
            .collect(),
        constants: signature.constants.iter().map(set).collect(),
    };
    let values =
        search.names().filter(|name| !signature.declares(name)).map(|name| (name.clone(), set(name)));
    prover.confirmed(question, frame, values).map(Countermodel::of_frame)
}

/// The hypotheses that make all the question's relations one reflexive and symmetric contact, and if asked a connected one.
fn laws_of_contact<'a>(
    setting: &Setting<'a>,
    question: &Question<'a>,
    is_connected: bool,
    budget: Budget<'_>,
) -> Option<Vec<&'a Statement>> {
    let signature = question.signature();
    let mut relations =
        question.symbols.relations(signature).map(|relation| Touching { signature, relation });
    let Some(first) = relations.next() else { return Some(Vec::new()) };
    let laws =
        [first.reflexive(), first.symmetric()].into_iter().chain(is_connected.then(|| first.connected()));
    let laws: Vec<Statement> =
        laws.chain(relations.map(|other| other.same_as(first))).map(unwritten_goal).collect();
    let (general, mut needed) = (setting.general_statements(), BTreeSet::new());
    let mut prover = PointProver::over(question.theory, &general, |_| true)?;
    for law in &laws {
        let question = question.about(law);
        let mut progress = prover.start(&question)?;
        let Conclusion::Proved(closed) = prover.run(&mut progress, LAW_TURNS, budget) else { return None };
        let place = |used: &Statement| general.iter().position(|&given| std::ptr::eq(given, used));
        needed.extend(closed.hypotheses().into_iter().filter_map(place));
    }
    Some(needed.into_iter().map(|place| general[place]).collect())
}

fn proved<'a>(
    question: &Question<'a>,
    laws: &[&'a Statement],
    clash: &[&NetworkFact<'a>],
    budget: Budget<'_>,
) -> Result<Decision<'a>, Trouble> {
    let used = laws.iter().copied().chain(clash.iter().map(|datum| datum.statement));
    let used = BTreeSet::from_iter(used.map(std::ptr::from_ref));
    let needed = Vec::from_iter(
        question.theory.hypotheses().filter(|&given| used.contains(&std::ptr::from_ref(given))),
    );
    let on_points = || {
        let mut prover = PointProver::over(question.theory, &needed, |_| true)?;
        let mut progress = prover.start(question)?;
        let Conclusion::Proved(closed) = prover.run(&mut progress, PROOF_TURNS, budget) else { return None };
        prover.demonstrate(question.goal, &closed)
    };
    let by_table = || by_composition(question, laws, (&needed, clash), budget);
    let proof = if clash.len() <= FEW_RELATIONS {
        on_points().or_else(by_table)
    } else {
        by_table().or_else(on_points)
    };
    let bound = || if budget.is_spent() { Bound::Time } else { Bound::Count(MOST_LINES, "steps") };
    let decision = Decision::proved(needed.clone(), proof.transpose()?.ok_or_else(bound));
    Ok(Decision { clash: clash.iter().map(|datum| datum.quoted()).collect(), ..decision })
}

fn by_composition<'a>(
    question: &Question<'a>,
    laws: &[&'a Statement],
    (needed, clash): (&[&'a Statement], &[&NetworkFact<'a>]),
    budget: Budget<'_>,
) -> Option<Result<Demonstration<'a>, UnsoundProof>> {
    let (signature, goal) = (question.signature(), question.goal);
    let contact = Touching { signature, relation: question.symbols.relations(signature).next()? };
    let facts = needed.iter().filter(|&&given| !laws.iter().any(|&law| std::ptr::eq(law, given)));
    let given = Vec::from_iter(laws.iter().chain(facts).copied());
    let premises: Vec<Formula> =
        given.iter().map(|given| first_order(signature, given)).collect::<Option<_>>()?;
    let (claim, clash) =
        (first_order(signature, goal)?, Vec::from_iter(clash.iter().map(|datum| &datum.formula)));
    let proof = argued(contact, (&premises, laws.len()), (&claim, &clash), budget)?;
    let premises = given.into_iter().map(Provenance::of_condition).zip(premises);
    Some(Demonstration::checked(signature, goal, premises, goal.modal.then_some(claim), proof))
}
