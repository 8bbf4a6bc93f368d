//! Why a statement has no condition on the dual space.

use super::bounds::{MOST_CASES, MOST_NODES, MOST_PROVED_NODES, Overflow};
use super::order::Stuck;
use super::sequent::Sequent;
use super::tree::{Passage, SignedNode, SignedTree};
use super::unslanted::Unslanted;
use crate::diagnostic::Diagnostic;
use crate::logic::{
    Connective, Formula, Notation, Operator, Printer, Quantifier, Relation, Side, Signature, Term,
};
use crate::source::Span;

/// How many of the variables that cannot be solved are named.
const MOST_NAMED: usize = 5;
/// A longer axiom is not quoted.
const MOST_QUOTED_NODES: usize = 100;

const SPLIT_IT: &str = "state it as several smaller axioms, if it can be";

pub fn not_distributive(statement: Span) -> Diagnostic {
    Diagnostic::refusal(statement, "the base `lattice` has no dual space of points: it is not distributive")
        .help("choose `distributive`, or a base that extends it")
}

pub fn ambiguous_negation(statement: Span) -> Diagnostic {
    let message = "the condition needs `R[neg]` for De Morgan negation, and the theory declares `neg` too";
    Diagnostic::refusal(statement, message).help("rename the declared `neg`")
}

/// `modality` is the tree's misplaced one.
pub fn not_canonical(
    signature: &Signature,
    sequent: &Sequent,
    tree: &SignedTree<'_>,
    modality: &SignedNode<'_>,
) -> Diagnostic {
    let (name, sign) = (symbol(signature, modality.term), sign_as_typed(tree, modality));
    let (gives, needed) = sign.pick(("a closed", "an open"), ("an open", "a closed"));
    let label = format!("this gives {gives} element, where {needed} one is needed");
    let part = modality.first_pia.map_or(modality, |part| &tree.nodes[part]);
    if part.passage == Passage::Premise {
        let message = format!(
            "the rule need not be canonical: a premise must have a closed left side and an open right side, \
             and `{name}` spoils that"
        );
        return Diagnostic::refusal(modality.term.span(), message).label(label).help(
            "such a rule can hold in an algebra and fail for the sets of points of its space, or the reverse",
        );
    }
    let outer = symbol(signature, part.term);
    let fault =
        if sequent.is_rule() { "the rule need not be canonical" } else { "the axiom is not analytic" };
    Diagnostic::refusal(
        modality.term.span(),
        format!("{fault}: the skeleton node `{name}` stands under the PIA node `{outer}`"),
    )
    .label(label)
    .also(part.term.span(), format!("so this is not {}", sign_as_typed(tree, part).pick("open", "closed")))
    .help(
        "with its operators nested so, it need not be canonical: it can hold of the algebra's elements and \
         fail for other sets of points",
    )
}

/// The sign of the text that a node marks. The `dia` in `□p`, which is `~dia ~p`, marks the negation too.
fn sign_as_typed(tree: &SignedTree<'_>, node: &SignedNode<'_>) -> Side {
    let parent = node.parent.map(|parent| &tree.nodes[parent]);
    let is_hidden_negation = |parent: &&SignedNode<'_>| {
        matches!(parent.term.connective(), Some(Connective::Neg(_))) && parent.term.span() == node.term.span()
    };
    parent.filter(is_hidden_negation).unwrap_or(node).sign
}

/// The help for a refused statement whose `plain` form is answered.
pub fn with_declared_operators(plain: &Unslanted) -> String {
    let printer = Printer::new(&plain.signature, Notation::Ascii);
    let line = |&(modal, operator): &(Connective, Operator)| {
        let (name, family) = (plain.signature.operator_name(operator), operator.side.pick("diamond", "box"));
        let order: char = if modal.is_monotone(0) { '+' } else { '-' };
        format!("`operator {name}({order}): {family}` for `{}`", printer.connective(modal))
    };
    let lines: Vec<String> = plain.replaced.iter().map(line).collect();
    let body = |part: &Formula| part.unbind(Quantifier::Forall).1.clone();
    let restated: String = match plain.formula.size() <= MOST_QUOTED_NODES {
        true => format!(
            " and write `{}`",
            printer.formula(&Formula::all(plain.formula.conjuncts().into_iter().map(body)))
        ),
        false => String::new(),
    };
    format!(
        "the modal operators are slanted: their values need not lie in the algebra, so even a Sahlqvist axiom \
         need not be canonical.\nWith {} it is answered: declare {}{restated}",
        if lines.len() == 1 {
            "an ordinary operator"
        } else {
            "ordinary operators, unrelated to each other,"
        },
        lines.join(", ")
    )
}

pub fn not_inductive(
    signature: &Signature,
    sequent: &Sequent,
    tree: &SignedTree<'_>,
    Stuck(stuck): &Stuck,
) -> Diagnostic {
    let variables: Vec<usize> = (0..stuck.len()).filter(|&variable| stuck[variable]).collect();
    let name = |variable: usize| format!("`{}`", tree.variables[variable].name);
    let mut names = variables.iter().take(MOST_NAMED).map(|&v| name(v)).collect::<Vec<String>>().join(", ");
    if variables.len() > MOST_NAMED {
        names += &format!(" and {} more", variables.len() - MOST_NAMED);
    }
    let is_blocked =
        |&variable: &usize| tree.variables[variable].leaves.iter().any(|&leaf| tree.blocker(leaf).is_some());
    let reason = match variables.len() {
        _ if variables.iter().take(MOST_NAMED).any(is_blocked) => format!("{names} cannot be solved for"),
        1 => format!("{names} would depend on itself"),
        _ => format!("each of {names} would depend on one of them"),
    };
    let obstacle = |leaf: usize| {
        if let Some(blocker) = tree.blocker(leaf) {
            return Some(format!(
                "under `{}`, which ALBA cannot undo there",
                symbol(signature, blocker.term)
            ));
        }
        let (srr, other) = tree.companions(leaf).into_iter().find(|&(_, other)| stuck[other])?;
        Some(match tree.nodes[srr].passage {
            Passage::Premise => format!("with {} on the other side of the premise", name(other)),
            _ => format!(
                "with {} in another argument of `{}`",
                name(other),
                symbol(signature, tree.nodes[srr].term)
            ),
        })
    };
    let mark = |sign: Side| {
        tree.leaves(*variables.first()?, sign).find_map(|leaf| {
            Some((
                tree.nodes[leaf].term.span(),
                format!("{}, {}", sign.pick("positive", "negative"), obstacle(leaf)?),
            ))
        })
    };
    let message = format!("the {} is not inductive: at either sign, {reason}", sequent.noun());
    let mut refusal = Diagnostic::refusal(Span::default(), message).help(
        "ALBA fails: it removes a variable by getting all its positive or all its negative occurrences alone on \
         one side of `<=`, with only variables that it has removed on the other. There may be no first-order condition",
    );
    if let [Some((span, label)), Some(second)] = Side::BOTH.map(mark) {
        refusal.marks = vec![(span, label), second];
    }
    refusal
}

pub fn too_large(sequent: &Sequent, overflow: Overflow) -> Diagnostic {
    let growth = match overflow {
        Overflow::Cases => format!("splits into more than {MOST_CASES} cases"),
        Overflow::Nodes => format!("ALBA's systems grow past {MOST_NODES} nodes"),
    };
    let span: Span = sequent.formula().atoms().fold(Span::default(), |all, atom| all.to(atom.span()));
    Diagnostic::refusal(span, format!("the {} is inductive, but {growth}", sequent.noun())).help(SPLIT_IT)
}

pub fn too_many_clauses(statement: Span) -> Diagnostic {
    let message = format!("putting it into clauses passes {MOST_CASES} cases or {MOST_NODES} nodes");
    Diagnostic::refusal(statement, message).help(SPLIT_IT)
}

/// The refusal of a computed axiom, put at the condition that it came from: nobody typed its subterms.
pub fn of_condition(
    signature: &Signature,
    refusal: Diagnostic,
    axiom: &Sequent,
    statement: Span,
) -> Diagnostic {
    let label: String = match axiom.size() <= MOST_QUOTED_NODES {
        true => format!(
            "this gives the {} `{}`",
            axiom.noun(),
            Printer::new(signature, Notation::Ascii).formula(&axiom.formula())
        ),
        false => "`slanted correspond` shows the axioms that this gives".into(),
    };
    Diagnostic { marks: vec![(statement, label)], ..refusal }
}

fn symbol(signature: &Signature, term: &Term) -> String {
    let printer = Printer::new(signature, Notation::Ascii);
    term.connective().map(|connective| printer.connective(connective)).unwrap_or_default()
}

pub fn proof_too_large(statement: Span) -> Diagnostic {
    let message =
        format!("the proof of its condition on the space would pass the bound of {MOST_PROVED_NODES} nodes");
    Diagnostic::refusal(statement, message).help("split it; `dual` gives the condition without a proof")
}

pub fn only_monotone(relation: &Relation, span: Span) -> Diagnostic {
    let message = format!(
        "`{}` is no relation on points: its `dia` is only monotone, and need not preserve joins",
        relation.name
    );
    Diagnostic::refusal(span, message)
        .help("that needs a logic with OR and BOT, such as `causal out2`; `correspond` needs neither")
}
