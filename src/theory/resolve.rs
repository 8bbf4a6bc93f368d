//! Turns expressions into terms and formulas over a signature, or explains why they are neither.

use std::cell::Cell;

use crate::diagnostic::{Diagnostic, closest};
use crate::logic::{
    Atom, Connective, Formula, Head, Inequality, Junctor, Modality, Name, Quantifier, RelationId, Signature,
    Term,
};
use crate::source::Span;
use crate::syntax::ast::{Comparator, Compared, Expr, Infix, Kind, Role, Word};

type Resolved<T> = Result<T, Diagnostic>;

pub struct Resolver<'a> {
    signature: &'a Signature,
    /// Whether modal operators may occur: atoms then speak of the canonical extension.
    modal: Cell<bool>,
}

impl<'a> Resolver<'a> {
    pub fn new(signature: &'a Signature) -> Resolver<'a> {
        Resolver { signature, modal: Cell::new(false) }
    }

    /// The statement as a sentence, and whether it is modal.
    pub fn statement(&self, role: Role, body: &Expr) -> Resolved<(Formula, bool)> {
        let modal: bool = role == Role::Axiom || (role != Role::Condition && body.has_modality());
        self.modal.set(modal);
        let formula: Formula = self.formula(body)?;
        if !modal {
            return Ok((formula.closure(), false));
        }
        let mut parts: Vec<Formula> = Vec::new();
        universal_parts(&formula, &mut parts);
        if parts.iter().all(|part| matches!(part, Formula::Atom(atom) if atom.is_in_extension())) {
            return Ok((Formula::all(parts.into_iter().map(Formula::closure)), true));
        }
        if role != Role::Axiom {
            return Ok((formula.closure(), true));
        }
        check_rule(body, true)?;
        Ok((Formula::all(parts).closure(), true))
    }

    fn formula(&self, expr: &Expr) -> Resolved<Formula> {
        let part = |index: usize| self.formula(&expr.args[index]);
        match &expr.kind {
            Kind::Group => part(0),
            Kind::Truth(value) => Ok(Formula::Truth(*value)),
            Kind::Not => Ok(part(0)?.negated()),
            Kind::Neg if expr.is_formula() => Ok(part(0)?.negated()),
            Kind::Junction(junctor) => {
                check_operands(expr).and_then(|()| Ok(Formula::binary(*junctor, part(0)?, part(1)?)))
            }
            Kind::Bind(quantifier, variables) => {
                variables
                    .iter()
                    .try_for_each(|variable| self.check_variable(&variable.text, variable.span))?;
                let names: Vec<Name> = variables.iter().map(|variable| variable.text.clone()).collect();
                Ok(part(0)?.bind(*quantifier, &names))
            }
            Kind::Compare(comparator, span) => {
                self.comparison(comparator, *span, &expr.args[0], &expr.args[1])
            }
            Kind::Access(name) => Err(Diagnostic::error(expr.span, "this is a relation of the dual space")
                .help(format!(
                    "statements speak of the algebra, as in `a {} b`; `slanted dual` computes the rest",
                    name.text
                ))),
            _ => {
                self.term(expr)?;
                let error = Diagnostic::error(expr.span, "a formula is expected here, and this is a term");
                Err(error.help(
                    "compare it with another term, by `<=` or a relation; `top <= t` says that t is valid",
                ))
            }
        }
    }

    fn comparison(&self, comparator: &Comparator, span: Span, a: &Expr, b: &Expr) -> Resolved<Formula> {
        if let Kind::Compare(first, _) = &a.kind {
            if let Compared::Named(name) = &first.relation {
                self.relation(name)?;
            }
            return Err(chained(span, &a.args[1]));
        }
        let relation: Option<RelationId> = match &comparator.relation {
            Compared::Named(name) => Some(self.relation(name)?),
            _ => None,
        };
        let (a, b) = (self.term(a)?, self.term(b)?);
        if let Some(relation) = relation {
            [&a, &b].into_iter().try_for_each(|term| self.check_element(relation, term))?;
        }
        let (a, b) = if let Compared::Ge = comparator.relation { (b, a) } else { (a, b) };
        let atom: Atom = match (relation, &comparator.relation, self.modal.get()) {
            (Some(relation), ..) => Atom::Related(relation, a, b),
            (_, Compared::Eq, true) => Atom::Same(a, b),
            (_, Compared::Eq, false) => Atom::Eq(a, b),
            (_, _, true) => Atom::Below(Inequality { left: a, right: b }),
            (_, _, false) => Atom::Le(a, b),
        };
        Ok(if comparator.negated { Formula::Atom(atom).negated() } else { Formula::Atom(atom) })
    }

    /// A modal operator's value lies in the canonical extension, where the relations are not defined.
    fn check_element(&self, relation: RelationId, term: &Term) -> Resolved<()> {
        let mut term: &Term = term;
        while !term.is_modal() {
            let Some(arg) = term.args().iter().find(|arg| !arg.is_clopen()) else { return Ok(()) };
            term = arg;
        }
        let name: &Name = &self.signature.relation(relation).name;
        let message = format!("`{name}` relates elements of the algebra, and this need not be one");
        Err(Diagnostic::error(term.span(), message).help(
            "a modal operator's value lies in the canonical extension: compare it by `<=` or `=`, as in `dia a <= b`",
        ))
    }

    fn term(&self, expr: &Expr) -> Resolved<Term> {
        let head: Head = match &expr.kind {
            Kind::Group => return self.term(&expr.args[0]),
            Kind::Top => Head::Top,
            Kind::Bot => Head::Bot,
            Kind::Name(name) if self.signature.constants.contains(name) => Head::Constant(name.clone()),
            Kind::Name(name) => self.check_variable(name, expr.span).map(|()| Head::Var(name.clone()))?,
            Kind::Call(name) => Head::Apply(self.operator(name, expr)?),
            Kind::Neg => match self.signature.base.negation() {
                Some(negation) => Head::Apply(Connective::Neg(negation)),
                None => {
                    return Err(self.lacks(
                        expr.span,
                        "negation `~`",
                        "`heyting`, `coheyting`, `demorgan` or `boolean`",
                    ));
                }
            },
            Kind::Modal(modality, relation) => {
                Head::Apply(self.modality(*modality, relation.as_ref(), expr.span)?)
            }
            Kind::Infix(infix, span) => Head::Apply(self.infix(*infix, *span, expr)?),
            _ => {
                let help: &str = match expr.kind {
                    Kind::Truth(_) => "the algebra's bounds are `top` and `bot`",
                    Kind::Not => "the negation of a term is `~`",
                    _ => "`&`, `|` and `=>` join formulas; between terms write `/\\`, `\\/` and `->`",
                };
                return Err(
                    Diagnostic::error(expr.span, "a term is expected here, and this is a formula").help(help)
                );
            }
        };
        let args = expr
            .args
            .iter()
            .map(|arg| self.term(arg))
            .collect::<Resolved<smallvec::SmallVec<[Term; 2]>>>()?;
        Ok(Term::new(head, args, expr.span))
    }

    fn infix(&self, infix: Infix, span: Span, expr: &Expr) -> Resolved<Connective> {
        if expr.args.iter().all(Expr::is_formula) {
            return Err(between_atoms(infix, span));
        }
        if let Kind::Infix(next @ (Infix::Imp | Infix::Coimp), next_span) = expr.args[1].kind
            && (infix, next) != (Infix::Imp, Infix::Imp)
        {
            let error = Diagnostic::error(next_span, "`-<` is chained or mixed with `->` without brackets");
            return Err(error.also(span, "").help("add brackets, as in `(a -< b) -< c`"));
        }
        match infix {
            Infix::Meet => Ok(Connective::Meet),
            Infix::Join => Ok(Connective::Join),
            Infix::Imp if self.signature.base.has_imp() => Ok(Connective::Imp),
            Infix::Coimp if self.signature.base.has_coimp() => Ok(Connective::Coimp),
            Infix::Imp => Err(self.lacks(span, "implication `->`", "`heyting`, `biheyting` or `boolean`")),
            Infix::Coimp => {
                Err(self.lacks(span, "co-implication `-<`", "`coheyting`, `biheyting` or `boolean`"))
            }
        }
    }

    fn lacks(&self, span: Span, connective: &str, bases: &str) -> Diagnostic {
        Diagnostic::error(span, format!("the base `{}` has no {connective}", self.signature.base.name()))
            .help(format!("choose a base that has it: {bases}"))
    }

    fn check_variable(&self, name: &Name, span: Span) -> Resolved<()> {
        let (what, help): (&str, String) = match self.signature.operator_named(name) {
            Some(_) => {
                ("an operator", format!("give its arguments, as in `{name}(...)`, or rename the variable"))
            }
            None if self.signature.constants.contains(name) => ("a constant", "rename the variable".into()),
            None if self.signature.relation_named(name).is_some() => (
                "a relation",
                format!("write it between two terms, as in `a {name} b`, or rename the variable"),
            ),
            None => return Ok(()),
        };
        Err(Diagnostic::error(span, format!("`{name}` is {what}, and cannot be a variable too")).help(help))
    }

    fn operator(&self, name: &Word, call: &Expr) -> Resolved<Connective> {
        let text: &str = &name.text;
        let Some(operator) = self.signature.operator_named(text) else {
            let known = self.signature.operators.iter().map(|(name, _)| name.as_str());
            let help: String = match closest(text, known.chain(Modality::WORDS)) {
                _ if self.signature.relation_named(text).is_some() => {
                    format!("a relation stands between its terms: `a {text} b`")
                }
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!(
                    "declare it: `operator {text}({}): diamond`",
                    vec!["+"; call.args.len().min(4)].join(", ")
                ),
            };
            return Err(Diagnostic::error(name.span, format!("unknown operator `{text}`")).help(help));
        };
        if usize::from(operator.arity) != call.args.len() {
            let message =
                format!("`{text}` takes {} argument(s), and is given {}", operator.arity, call.args.len());
            return Err(Diagnostic::error(call.span, message)
                .help("give one argument for each sign in its declaration"));
        }
        Ok(Connective::Declared(operator))
    }

    fn relation(&self, name: &Word) -> Resolved<RelationId> {
        self.signature.relation_named(&name.text).ok_or_else(|| {
            let known: Vec<&str> =
                self.signature.relations.iter().map(|relation| relation.name.as_str()).collect();
            let help: String = match closest(&name.text, known.iter().copied()) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!(
                    "declare it, as in `subordination {}`; the relations are {}",
                    name.text,
                    known.join(", ")
                ),
            };
            Diagnostic::error(name.span, format!("unknown relation `{}`", name.text)).help(help)
        })
    }

    fn modality(&self, modality: Modality, relation: Option<&Word>, span: Span) -> Resolved<Connective> {
        let (word, kind) = (modality.word(), modality.kind().keyword());
        if !self.modal.get() {
            return Err(Diagnostic::error(
                span,
                format!("the modal operator `{word}` cannot stand in a `condition`"),
            )
            .help("state it as an `axiom`, or use the relation: `dia a <= b` is `a prec b`"));
        }
        let name = |id: RelationId| &self.signature.relation(id).name;
        let mut candidates = self.signature.relations_of(modality.kind());
        let id: RelationId = match (relation, candidates.next(), candidates.next()) {
            (Some(relation), ..) => self.relation(relation)?,
            (None, Some(only), None) => only,
            (None, Some(first), Some(second)) => {
                let error =
                    Diagnostic::error(span, format!("`{word}` is ambiguous: there is more than one {kind}"));
                return Err(error.help(format!(
                    "pick one, as in `{word}[{}]` or `{word}[{}]`",
                    name(first),
                    name(second)
                )));
            }
            (None, None, _) => {
                let error =
                    Diagnostic::error(span, format!("`{word}` needs a {kind}, and the theory declares none"));
                return Err(error.help(format!("add `{kind} {}`", modality.kind().default_name())));
            }
        };
        let declared = self.signature.relation(id).kind;
        if declared != modality.kind() {
            let [first, second] = declared.modalities().map(Modality::word);
            return Err(Diagnostic::error(
                span,
                format!("`{word}` needs a {kind}, and `{}` is a {}", name(id), declared.keyword()),
            )
            .help(format!("the operators of `{}` are `{first}` and `{second}`", name(id))));
        }
        Ok(Connective::Modal(modality, id))
    }
}

/// The members of a conjunction, without the universal quantifiers that a statement has anyway.
fn universal_parts(formula: &Formula, parts: &mut Vec<Formula>) {
    match formula {
        Formula::Binary(Junctor::And, ..) | Formula::Bind(Quantifier::Forall, ..) => {
            formula.children().for_each(|child| universal_parts(child, parts));
        }
        _ => parts.push(formula.clone()),
    }
}

/// An axiom has no relation, and no quantifier but an `outermost` universal one.
fn check_rule(expr: &Expr, outermost: bool) -> Resolved<()> {
    let fault = |span: Span, what: &str| {
        Diagnostic::error(span, format!("an axiom is made of inequalities, and this is {what}"))
            .help("state a first-order rule with `condition`, and any other sentence with `assume`")
    };
    let outermost: bool = match &expr.kind {
        Kind::Group | Kind::Junction(Junctor::And) => outermost,
        Kind::Bind(Quantifier::Forall, _) if outermost => true,
        Kind::Bind(..) => return Err(fault(expr.span, "a quantifier")),
        Kind::Compare(Comparator { relation: Compared::Named(_), .. }, _) => {
            return Err(fault(expr.span, "a relation"));
        }
        _ => false,
    };
    expr.args.iter().try_for_each(|arg| check_rule(arg, outermost))
}

/// Catches `a & b <= c`.
fn check_operands(expr: &Expr) -> Resolved<()> {
    let Kind::Junction(junctor) = expr.kind else { return Ok(()) };
    let is_term = |arg: &&Expr| {
        !arg.is_formula()
            && !matches!(arg.ungrouped().kind, Kind::Call(_) | Kind::Infix(..) if arg.ungrouped().args.iter().all(Expr::is_formula))
    };
    let Some(term) = expr.args.iter().find(is_term) else { return Ok(()) };
    let (written, meant) = [("&", "/\\"), ("|", "\\/"), ("=>", "->"), ("<=>", "=")][junctor as usize];
    let error = Diagnostic::error(term.span, format!("`{written}` joins formulas, and this is a term"));
    Err(error.help(format!("between terms write `{meant}`")))
}

fn between_atoms(infix: Infix, span: Span) -> Diagnostic {
    let (written, meant) = [("/\\", "&"), ("\\/", "|"), ("->", "=>"), ("-<", "& not")][infix as usize];
    Diagnostic::error(span, format!("`{written}` joins terms, and here it stands between atoms"))
        .help(format!("between formulas write `{meant}`"))
}

/// `a R b /\ c R d` parses as a chain, with `b /\ c` in the middle.
fn chained(span: Span, middle: &Expr) -> Diagnostic {
    match middle.kind {
        Kind::Infix(infix, span) => between_atoms(infix, span),
        _ => Diagnostic::error(span, "comparisons cannot be chained")
            .help("write `a <= b & b <= c` for `a <= b <= c`"),
    }
}
