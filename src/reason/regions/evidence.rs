//! Why each sentence holds on a line, in a form that the assistants can check.
//!
//! What has no quantifier is computed. The rest is derived from the line's laws and from what is computed.

use std::cell::Cell;
use std::rc::Rc;

use indexmap::IndexSet;

use super::facts::opened;
use super::laws::{Touching, complement, differs, laws_of};
use super::reading::{Counterclaim, first_order};
use crate::derivation::proof::{check, le, premise_label, substitute};
use crate::logic::{Formula, Fresh, Head, Name, Quantifier, Side, Term};
use crate::model::line::{Cells, Scene};
use crate::reason::budget::Budget;
use crate::reason::certificate::{LineEvidence, LineLaw, LineLemma, LineModel, Obstacle, Premise};
use crate::reason::countermodel::OnLine;
use crate::reason::outside::Trouble;
use crate::reason::points::{Conclusion, PointProver};
use crate::reason::question::{Question, unwritten_goal};
use crate::reason::terms::TermProver;

/// Of the method on the algebra, for one choice of laws: at first, and if no choice did with those.
const LEMMA_STEPS: [usize; 2] = [20_000, 400_000];
/// Those of the method on points, which comes between.
const LEMMA_TURNS: [usize; 2] = [2, 4];
/// How each two of more regions lie is not looked at.
const MOST_COMPARED: usize = 4;

/// The lemmas that have been sought, by their laws and claims.
pub type Lemmas = Vec<(Vec<LineLaw>, Formula, Option<Rc<LineLemma>>)>;

struct Attestation<'t, 'a> {
    question: &'t Question<'a>,
    scene: &'t Scene<'a>,
    contact: Option<Touching<'a>>,
    laws: Vec<LineLaw>,
    lemmas: &'t mut Lemmas,
    budget: Budget<'t>,
}

/// `claim` is the one that holds in the model.
pub fn attested<'a>(
    question: &Question<'a>,
    (found, claim): (&OnLine<'a>, &Counterclaim),
    lemmas: &mut Lemmas,
    budget: Budget<'_>,
) -> Result<Result<LineModel, Obstacle>, Trouble> {
    let (signature, scene) = (question.signature(), &found.scene);
    let relations = Vec::from_iter(
        question.symbols.relations(signature).map(|relation| Touching { signature, relation }),
    );
    let laws = laws_of(signature, &scene.line, &relations);
    let mut attestation =
        Attestation { question, scene, contact: relations.first().copied(), laws, lemmas, budget };
    let (mut hypotheses, mut witnesses) = (Vec::new(), Vec::new());
    let unproved = |name: &Name| {
        let reason = "a sentence that holds on its line was not derived from the line's laws";
        Ok(Err(Obstacle { reason, detail: Some(format!("`{name}`")) }))
    };
    for given in question.theory.hypotheses() {
        let Some(sentence) = first_order(signature, given) else { return unproved(&given.name) };
        let (known, open) = (witnesses.len(), opened(&sentence, true, &mut witnesses));
        let evidence = match sentence.unbind(Quantifier::Exists).1.bound_variables().next() {
            None => Some(LineEvidence::Computed(attestation.regions(&witnesses[known..]))),
            Some(_) => attestation.derived(&sentence, &open)?,
        };
        let Some(evidence) = evidence else { return unproved(&given.name) };
        hypotheses.push(evidence);
    }
    let denial = match (claim.matrix.bound_variables().next(), first_order(signature, question.goal)) {
        (None, _) => Some(LineEvidence::Computed(attestation.regions(&claim.variables))),
        (_, Some(goal)) => attestation.derived(&goal.negated(), &claim.formula)?,
        _ => None,
    };
    let Some(denial) = denial else { return unproved(&question.goal.name) };
    let constants = signature
        .constants
        .iter()
        .cloned()
        .zip(attestation.regions(&Vec::from_iter(signature.constants.iter().cloned())));
    Ok(Ok(LineModel {
        line: scene.line.clone(),
        symbols: question.symbols.clone(),
        constants: constants.collect(),
        hypotheses,
        denial,
    }))
}

impl Attestation<'_, '_> {
    fn regions(&self, names: &[Name]) -> Vec<Cells> {
        let region =
            |name| self.scene.regions.get(name).cloned().unwrap_or_else(|| self.scene.line.select(|_| false));
        names.iter().map(region).collect()
    }

    /// `open` is the sentence with the scene's names for its witnesses.
    fn derived(&mut self, sentence: &Formula, open: &Formula) -> Result<Option<LineEvidence>, Trouble> {
        if let Some(law) = self.laws.iter().find(|law| law.sentence.is_variant_of(sentence)) {
            return Ok(Some(LineEvidence::Law(law.clone())));
        }
        let (variables, mut fresh) = (open.free_variables(), Fresh::new(self.scene.signature, sentence));
        let names = Vec::from_iter(
            variables.iter().map(|name| fresh.variant(name.split('#').next().unwrap_or(name))),
        );
        let renaming = Vec::from_iter(variables.iter().cloned().zip(names.iter().map(Term::var)));
        for seen in self.observations(open) {
            let claim = Formula::rule(vec![substitute(&seen, &renaming)], sentence.clone())
                .bind(Quantifier::Forall, &names);
            if let Some(lemma) = self.lemma(claim)? {
                return Ok(Some(LineEvidence::Lemma(lemma, self.regions(&variables))));
            }
        }
        Ok(None)
    }

    /// What is true of the regions in the formula, and can be computed: first a little, and then more.
    fn observations(&self, formula: &Formula) -> Vec<Formula> {
        let mut regions = IndexSet::<Term>::from_iter(formula.free_variables().iter().map(Term::var));
        formula.visit_terms(|term| {
            regions.extend(matches!(term.head(), Head::Constant(_)).then(|| term.clone()))
        });
        let as_it_is = |fact: Formula| {
            Some(fact.clone().signed(self.scene.truth(&fact, &|| self.budget.is_spent()).ok()?))
        };
        let is_named = |term: &Term| {
            let mut is_named = true;
            term.visit(Side::Left, &mut |part, _| {
                is_named &= part.as_var().is_none() || regions.contains(part)
            });
            is_named
        };
        let own = formula.atoms().filter(|atom| atom.terms().all(is_named)).cloned().map(Formula::Atom);
        let bounds = regions.iter().flat_map(|region| Side::BOTH.map(|side| differs(region, side)));
        let proper = regions.is_empty().then(|| differs(&Term::trivial(Side::Right), Side::Left));
        let mut seen = IndexSet::<Formula>::from_iter(own.filter_map(as_it_is));
        seen.extend(bounds.chain(proper).filter(|fact| as_it_is(fact.clone()).as_ref() == Some(fact)));
        if regions.is_empty() || regions.len() > MOST_COMPARED {
            return vec![Formula::all(seen)];
        }
        let sides = Vec::from_iter(regions.iter().flat_map(|region| [region.clone(), complement(region)]));
        let pairs = || sides.iter().flat_map(|a| sides.iter().map(move |b| (a, b)));
        if let Some(contact) = self.contact.filter(|_| !self.scene.line.arrows.is_empty()) {
            let is_surprising = |&(a, b): &(&Term, &Term)| {
                let facts = [contact.says(false, a, b), contact.separable(a, b).negated()];
                facts.iter().all(|fact| as_it_is(fact.clone()).as_ref() == Some(fact))
            };
            seen.extend(
                pairs()
                    .filter(is_surprising)
                    .flat_map(|(a, b)| [contact.says(false, a, b), contact.separable(a, b).negated()]),
            );
        }
        let little = Formula::all(seen.clone());
        let contacts = self.contact.iter().flat_map(|contact| pairs().map(|(a, b)| contact.says(true, a, b)));
        seen.extend(
            pairs().filter(|(a, b)| a != b).map(|(a, b)| le(a, b)).chain(contacts).filter_map(as_it_is),
        );
        vec![little, Formula::all(seen)]
    }

    fn lemma(&mut self, claim: Formula) -> Result<Option<Rc<LineLemma>>, Trouble> {
        if let Some((.., known)) =
            self.lemmas.iter().find(|(laws, other, _)| *other == claim && *laws == self.laws)
        {
            return Ok(known.clone());
        }
        // A law that claims regions gives witnesses without end, so those are tried one at a time before all together.
        let claims_regions =
            |law: &&LineLaw| law.sentence.unbind(Quantifier::Forall).1.bound_variables().next().is_some();
        let (fertile, plain): (Vec<&LineLaw>, Vec<&LineLaw>) = self.laws.iter().partition(claims_regions);
        let choices = [&[][..]]
            .into_iter()
            .chain(fertile.chunks(1))
            .chain([&fertile[..]])
            .map(|more| [&plain, more].concat());
        let on_algebra =
            |steps: usize| choices.clone().find_map(|laws| self.on_algebra(&laws, &claim, steps));
        let on_points = |turns: usize| choices.clone().find_map(|laws| self.on_points(&laws, &claim, turns));
        let lemma = on_algebra(LEMMA_STEPS[0])
            .or_else(|| LEMMA_TURNS.into_iter().find_map(on_points))
            .or_else(|| on_algebra(LEMMA_STEPS[1]));
        if let Some(LineLemma { laws, proof }) = &lemma {
            check(
                self.scene.signature,
                laws.iter().map(|(law, label)| (*label, &law.sentence)),
                proof,
                &claim,
            )?;
        }
        let lemma = lemma.map(Rc::new);
        self.lemmas.extend((!self.budget.is_spent()).then(|| (self.laws.clone(), claim, lemma.clone())));
        Ok(lemma)
    }

    fn on_points(&self, laws: &[&LineLaw], claim: &Formula, turns: usize) -> Option<LineLemma> {
        let (stated, goal) = (
            Vec::from_iter(laws.iter().map(|law| unwritten_goal(law.sentence.clone()))),
            unwritten_goal(claim.clone()),
        );
        let question = Question { size: Some(0), ..self.question.about(&goal) };
        let mut prover = PointProver::over(question.theory, &Vec::from_iter(&stated), |_| false)?;
        let mut progress = prover.start(&question)?;
        let Conclusion::Proved(closed) = prover.run(&mut progress, turns, self.budget) else { return None };
        let found = prover.demonstrate(&goal, &closed)?.ok()?;
        let law = |premise: &Premise<'_>| {
            Some(((*laws.iter().find(|law| law.sentence == premise.formula)?).clone(), premise.label))
        };
        Some(LineLemma {
            laws: found.premises().iter().map(law).collect::<Option<_>>()?,
            proof: found.proof().clone(),
        })
    }

    fn on_algebra(&self, laws: &[&LineLaw], claim: &Formula, steps: usize) -> Option<LineLemma> {
        let (signature, left) = (self.scene.signature, Cell::new(steps));
        let sentences = Vec::from_iter(laws.iter().map(|law| law.sentence.clone()));
        let outline =
            TermProver::new(signature, &sentences, claim, self.budget.with_steps(&left)).run().ok()??;
        let proof = outline.told(signature, &|_| false)?;
        let used = outline.needed.iter().map(|&place| (laws[place].clone(), premise_label(place)));
        let used = used.filter(|(_, label)| proof.citations().any(|citation| citation.0 == *label)).collect();
        Some(LineLemma { laws: used, proof })
    }
}
