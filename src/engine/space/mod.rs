//! From a sentence about the dual space back to an axiom or a rule.
//!
//! The rule is guessed. It is given only if `dual` takes it to conditions that are proved to say what the sentence does.

mod naming;
mod normal;

use super::{Preference, correspond, dual};
use crate::derivation::proof::prove_step;
use crate::derivation::{PointRule, Rule, Step};
use crate::diagnostic::Diagnostic;
use crate::logic::{Formula, Junctor, Name, Quantifier, Signature, Term, point};
use crate::source::Span;
use crate::theory::{Statement, Theory};
pub use normal::holds_if_empty;
use normal::{Configuration, apart, configurations, normal};

/// Choices of roots for one configuration's trees; and rules that are put to the proof, for one sentence.
const MOST_ROOTINGS: usize = 64;
const MOST_GUESSES: usize = 4;
/// The proof tries each point for each variable.
const MOST_POINTS: usize = 60;

const REACH: &str =
    "the premises must relate their points as trees do, and the conclusion must reach its points from those";

/// Gives each statement about the space its axiom, or else its refusal.
pub fn settle(theory: &mut Theory) {
    for statement in &mut theory.statements {
        let Some(sentence) = statement.space.as_ref().map(|space| space.sentence.clone()) else { continue };
        match axiom(&theory.signature, statement, &sentence) {
            Ok(formula) => statement.formula = formula,
            Err(refusal) => {
                statement.formula = dual::on_points(&[sentence]);
                statement.space.iter_mut().for_each(|space| space.refusal = Some(refusal.clone()))
            }
        }
    }
}

fn axiom(signature: &Signature, statement: &Statement, sentence: &Formula) -> Result<Formula, Diagnostic> {
    let refusal = |span: Span, message: &str| {
        Diagnostic::refusal(if span.is_nowhere() { statement.span } else { span }, message).help(REACH)
    };
    let too_large = || {
        refusal(statement.span, "this sentence has too many points or cases for the method").help("split it")
    };
    (sentence.bound_variables().count() <= MOST_POINTS).then_some(()).ok_or_else(too_large)?;
    let failures = configurations(&normal(&apart(sentence, "#", &mut 0), false)).ok_or_else(too_large)?;
    let rules = |failure: Configuration| {
        guesses(signature, &failure.merged(signature.base)).map_err(|(span, message)| refusal(span, message))
    };
    let each = failures.into_iter().map(rules).collect::<Result<Vec<Vec<Formula>>, _>>()?;
    let is_right = |formula: &Formula| {
        let guess = Statement { formula: formula.clone(), space: None, ..statement.clone() };
        let found = correspond(signature, &guess, Preference::Inductive).ok();
        let conditions = found.and_then(|found| dual::dual(signature, &guess, &found.axioms, false).ok());
        signature.symbols_in(sentence).is_subset(&signature.symbols_in(formula))
            && conditions.is_some_and(|found| agreement(signature, &found.conditions, sentence).is_some())
    };
    let whole = |turn: usize| {
        let rules = each.iter().map(|rules| rules[turn % rules.len()].clone());
        Statement::as_axiom(&Vec::from_iter(rules))
    };
    let turns = 0..each.iter().map(Vec::len).max().unwrap_or(1).min(MOST_GUESSES);
    turns.map(whole).find(is_right).ok_or_else(|| {
        refusal(statement.span, "the method finds no axiom that is shown to say just this")
            .help("no axiom can say that a relation fails where others hold, or name a point that its conclusion finds")
    })
}

/// The rules that may say that there is no such configuration, the smallest first. There is one at least.
fn guesses(signature: &Signature, failure: &Configuration) -> Result<Vec<Formula>, (Span, &'static str)> {
    const CIRCLE: &str =
        "this atom closes a circle among the points that are supposed, and no axiom can suppose one";
    let mut rootings: Vec<Vec<Name>> = vec![Vec::new()];
    for tree in failure.trees().map_err(|atom| (atom.span(), CIRCLE))? {
        let longer = |start: &Vec<Name>| {
            Vec::from_iter(tree.iter().map(|root| [&start[..], std::slice::from_ref(root)].concat()))
        };
        rootings = rootings.iter().flat_map(longer).take(MOST_ROOTINGS).collect();
    }
    let tried: Vec<_> = rootings.iter().map(|roots| failure.rule(signature, roots)).collect();
    let mut rules: Vec<Formula> = tried.iter().flatten().cloned().collect();
    rules.sort_by_key(Formula::size);
    match tried.into_iter().find_map(Result::err) {
        Some(part) if rules.is_empty() => {
            let span = part.atoms().map(|atom| atom.span()).reduce(Span::to).unwrap_or_default();
            Err((span, "the method finds no term of this base that says this of a point"))
        }
        _ => Ok(rules),
    }
}

/// The steps from what `dual` has found to the sentence, both with their variables marked, if they can be proved.
pub fn agreement(signature: &Signature, conditions: &[Formula], sentence: &Formula) -> Option<Vec<Step>> {
    let [found, given] = [conditions, std::slice::from_ref(sentence)].map(dual::on_points);
    let step = |rule: Rule, before: &Formula, after: &Formula| Step {
        rule,
        path: Vec::new(),
        before: before.clone(),
        after: after.clone(),
    };
    if found.is_variant_of(&given) {
        return Some(vec![step(Rule::Renaming, &found, &given)]);
    }
    // The proof may take any point, so the space with none is looked at by itself.
    (holds_if_empty(&found) == holds_if_empty(&given)).then_some(())?;
    let [before, after] =
        [(&found, "u"), (&given, "v")].map(|(side, letter)| apart(side, &point::name(letter), &mut 0));
    let [mut first, mut second] = [Vec::new(), Vec::new()];
    alternations(&before, true, 0, &mut first);
    alternations(&after, true, 0, &mut second);
    // A variable takes the other side's witnesses of its own level, and any from further out, so that the search ends.
    let mut witnesses: Vec<(Name, Term)> = Vec::new();
    for (own, other) in [(&first, &second), (&second, &first)] {
        for (variable, level) in own {
            let others = other.iter().filter(|it| it.1 <= *level && it.1 % 2 == level % 2);
            let values = others.chain(own.iter().filter(|it| it.1 < *level && it.1 % 2 != level % 2));
            witnesses.extend(values.map(|value| (variable.clone(), Term::var(&value.0))));
        }
    }
    let middle = step(Rule::OnPoints(PointRule::Simplification { witnesses }), &before, &after);
    prove_step(signature, &before, &middle)
        .ok()
        .filter(|proof| proof.nodes().nth(dual::MOST_PROVED_NODES).is_none())?;
    Some(vec![step(Rule::Renaming, &found, &before), middle, step(Rule::Renaming, &after, &given)])
}

/// Each bound variable with its level: even if it is universal, and greater after each change of quantifier.
fn alternations(formula: &Formula, asserted: bool, mut level: usize, found: &mut Vec<(Name, usize)>) {
    if let Formula::Bind(quantifier, variable, _) = formula {
        level += usize::from(((*quantifier == Quantifier::Forall) == asserted) != level.is_multiple_of(2));
        found.push((variable.clone(), level));
    }
    for (place, child) in formula.children().enumerate() {
        let flips = matches!((formula, place), (Formula::Not(_) | Formula::Binary(Junctor::Implies, ..), 0));
        alternations(child, asserted != flips, level, found);
    }
}
