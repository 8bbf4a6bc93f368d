//! What a theory says about norms beside its hypotheses: the rules of their logic, and permissions.

use super::laws::norms_laws;
use super::statement::Statement;
use crate::diagnostic::{Diagnostic, closest};
use crate::logic::{Connective, Formula, Head, Logic, Name, RelationId, Signature, Term};
use crate::source::Span;
use crate::syntax::ast::Word;

/// A rule of a `norms` relation's logic, as an assumption that the user has not stated.
#[derive(Clone, Debug)]
pub struct NormsLaw {
    pub relation: RelationId,
    /// Such as `CT`.
    pub rule: Name,
    pub holds_of_subordinations: bool,
    /// No name of the user's starts with its name, so an export may derive names from that.
    pub statement: Statement,
}

impl NormsLaw {
    pub(super) fn all(signature: &Signature, statements: &[Statement]) -> Vec<NormsLaw> {
        let mut laws = Vec::new();
        for (relation, logic) in signature.norms().filter_map(|id| Some((id, signature.relation(id).logic?)))
        {
            let common = norms_laws(relation, Logic::SUBORDINATION);
            let stem = &signature.relation(relation).name;
            let names = signature.names().chain(statements.iter().map(|statement| &statement.name));
            let alike: Vec<&Name> = names.filter(|name| name.starts_with(stem.as_str())).collect();
            for (rule, formula) in norms_laws(relation, logic) {
                let mut name = format!("{stem}_{rule}");
                while alike.iter().any(|other| other.starts_with(&name)) {
                    name += "_law";
                }
                laws.push(NormsLaw {
                    relation,
                    holds_of_subordinations: common.iter().any(|law| law.0 == rule),
                    rule,
                    statement: Statement::assumed(name.into(), formula.closure(), Span::default()),
                });
            }
        }
        laws
    }
}

/// An explicit permission. It is no hypothesis: only `output` reads it.
#[derive(Clone, Debug)]
pub struct Permit {
    pub name: Name,
    pub relation: RelationId,
    pub body: Term,
    pub head: Term,
}

/// The first subterm that is not made by the connectives of the base from constants and, if they may, `variables`.
pub fn foreign_part(term: &Term, variables: bool) -> Option<&Term> {
    match term.head() {
        Head::Constant(_) | Head::Top | Head::Bot => None,
        Head::Var(_) if variables => None,
        Head::Apply(Connective::Modal(..) | Connective::Declared(_)) => Some(term),
        Head::Apply(_) => term.args().iter().find_map(|arg| foreign_part(arg, variables)),
        _ => Some(term),
    }
}

/// The error, unless the term is a proposition about the theory's constants.
pub fn check_proposition(signature: &Signature, term: &Term) -> Result<(), Diagnostic> {
    let Some(part) = foreign_part(term, false) else { return Ok(()) };
    let Some(name) = part.as_var() else {
        return Err(Diagnostic::error(part.span(), "an operator cannot stand here")
            .help("norms speak of constants, joined by `~`, `/\\`, `\\/`, `->`, `-<` and `<->`"));
    };
    let help: String = match closest(name, signature.constants.iter().map(Name::as_str)) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("add `constants {name}` to the theory"),
    };
    Err(Diagnostic::error(part.span(), format!("`{name}` is not a declared constant")).help(help))
}

impl Permit {
    /// `whole` is the place of the formula.
    pub(super) fn new(
        signature: &Signature,
        name: Word,
        formula: &Formula,
        whole: Span,
    ) -> Result<Permit, Diagnostic> {
        let pair = if let Formula::Atom(atom) = formula { atom.as_pair() } else { None };
        let Some((relation, body, head)) = pair else {
            return Err(Diagnostic::error(
                whole,
                "a `permit` is one pair, of a condition and what it permits",
            )
            .help("write it as a norm is written, as in `permit p: a O x`"));
        };
        let declared = signature.relation(relation);
        if signature.output_logic(relation).is_none() {
            let message = format!("`{}` has no output, so nothing can be permitted under it", declared.name);
            return Err(Diagnostic::error(whole, message)
                .help("a `permit` speaks of a `norms` relation or a subordination; on `lattice`, of a logic without OR"));
        }
        [body, head].into_iter().try_for_each(|term| check_proposition(signature, term))?;
        Ok(Permit { name: name.text, relation, body: body.clone(), head: head.clone() })
    }
}
