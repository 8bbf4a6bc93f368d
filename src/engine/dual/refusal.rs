//! Why a statement has no condition on the dual space.

use super::bounds::{MOST_CASES, MOST_NODES, Overflow};
use super::order::Stuck;
use super::tree::{BadBranch, Tree};
use crate::diagnostic::Diagnostic;
use crate::logic::{Inequality, Notation, Printer, Side, Signature, Term};
use crate::source::Span;

/// How many of the variables that cannot be solved are named.
const MOST_NAMED: usize = 5;
/// A longer axiom is not quoted.
const MOST_QUOTED_NODES: usize = 100;

pub fn not_distributive(statement: Span) -> Diagnostic {
    Diagnostic::refusal(statement, "the base `lattice` has no dual space of points: it is not distributive")
        .help("choose `distributive`, or a base that extends it")
}

pub fn constant(signature: &Signature, term: &Term) -> Diagnostic {
    let name: String = Printer::new(signature, Notation::Ascii).term(term);
    Diagnostic::refusal(term.span(), format!("the constant `{name}` has no counterpart on the dual space"))
        .label("a constant")
        .help("the space has only its order and its relations; a variable here would speak of every element")
}

pub fn ambiguous_negation(statement: Span) -> Diagnostic {
    let message: &str =
        "the condition needs `R[neg]` for De Morgan negation, and the theory declares `neg` too";
    Diagnostic::refusal(statement, message).help("rename the declared `neg`")
}

pub fn not_analytic(signature: &Signature, branch: &BadBranch<'_>) -> Diagnostic {
    let message = format!(
        "the axiom is not analytic: the skeleton node `{}` stands under the PIA node `{}`",
        symbol(signature, branch.skeleton),
        symbol(signature, branch.pia)
    );
    Diagnostic::refusal(branch.skeleton.span(), message)
        .label("a skeleton node")
        .also(branch.pia.span(), "under this PIA node")
        .help(
            "on the dual space every branch must be good down to its leaf, inside terms without modal \
             operators too; otherwise the axiom need not be canonical",
        )
}

pub fn not_inductive(signature: &Signature, tree: &Tree<'_>, Stuck(stuck): &Stuck) -> Diagnostic {
    let variables: Vec<usize> = (0..stuck.len()).filter(|&variable| stuck[variable]).collect();
    let name = |variable: usize| format!("`{}`", tree.variables[variable].name);
    let mut names: String =
        variables.iter().take(MOST_NAMED).map(|&v| name(v)).collect::<Vec<String>>().join(", ");
    if variables.len() > MOST_NAMED {
        names += &format!(" and {} more", variables.len() - MOST_NAMED);
    }
    let message: String = match variables.len() {
        1 => format!("the axiom is not inductive: at either sign, {names} would depend on itself"),
        _ => {
            format!("the axiom is not inductive: at either sign, each of {names} would depend on one of them")
        }
    };
    let mark = |sign: Side| {
        tree.leaves(*variables.first()?, sign).find_map(|leaf| {
            let (srr, other) = tree.companions(leaf).into_iter().find(|&(_, other)| stuck[other])?;
            let label = format!(
                "{}, with {} in another argument of `{}`",
                sign.pick("positive", "negative"),
                name(other),
                symbol(signature, tree.nodes[srr].term)
            );
            Some((tree.nodes[leaf].term.span(), label))
        })
    };
    let mut refusal = Diagnostic::refusal(Span::default(), message)
        .help("to solve for a variable under a PIA node, ALBA must first solve those in its other arguments");
    if let [Some((span, label)), Some(second)] = Side::BOTH.map(mark) {
        refusal.marks = vec![(span, label), second];
    }
    refusal
}

pub fn too_large(inequality: &Inequality, overflow: Overflow) -> Diagnostic {
    let message: String = match overflow {
        Overflow::Cases => format!("the axiom is inductive, but splits into more than {MOST_CASES} cases"),
        Overflow::Nodes => format!("the axiom is inductive, but ALBA's systems grow past {MOST_NODES} nodes"),
    };
    Diagnostic::refusal(inequality.span(), message).help("state it as several smaller axioms, if it can be")
}

/// The refusal of a computed axiom, put at the condition that it came from: nobody typed its subterms.
pub fn of_condition(
    signature: &Signature,
    refusal: Diagnostic,
    axiom: &Inequality,
    statement: Span,
) -> Diagnostic {
    let label: String = match axiom.size() <= MOST_QUOTED_NODES {
        true => format!(
            "this gives the axiom `{}`",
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
