//! The goals that get a theorem, and the lemmas that those rest on.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::space::Space;
use super::{Claim, Entry, Export, ExportError, Side, Theorem};
use crate::derivation::points::Reading;
use crate::derivation::proof::{Fact, PointFact};
use crate::diagnostic::{Diagnostic, Severity};
use crate::engine::{self, Preference};
use crate::logic::{self, Atom, Base, Connective, Formula, Head, Modality, Name, RelationKind, Signature};
use crate::model::frame::INVOLUTION;
use crate::model::{Element, Model};
use crate::reason::certificate::{Certificate, Certified, Lemma, Obstacle, Source, Table, Tableau};
use crate::reason::norms::Worlds;
use crate::reason::norms::script::Script;
use crate::theory::{Role, Statement};

/// Writes each kind of certificate for one assistant.
pub trait Certifier {
    type Section;

    fn by_tableau(
        &mut self,
        goal: &Statement,
        hypotheses: &[&Statement],
        tableau: &Tableau<'_>,
    ) -> Result<Self::Section, ExportError>;

    fn by_table(&mut self, goal: &Statement, table: &Table<'_>) -> Result<Self::Section, ExportError>;

    fn by_derivation(&mut self, goal: &Statement, script: &Script<'_>) -> Result<Self::Section, ExportError>;

    fn by_worlds(&mut self, goal: &Statement, worlds: &Worlds) -> Result<Self::Section, ExportError>;
}

/// Where the embeddings prove a lemma of a tableau: as a fact of the kernel, or for tableaux alone.
pub enum Citation<'a> {
    Fact(Fact),
    Case(&'a str),
    /// What De Morgan negation says of points, by its relation.
    Involution,
    InvolutionCompatible,
    /// What the relation of this name says of points.
    Related(&'a Name),
    /// What the order of the algebra says of points.
    Order,
}

impl<'a> Citation<'a> {
    pub fn of(signature: &'a Signature, lemma: &'a Lemma) -> Citation<'a> {
        let bound = |head: &Head| if *head == Head::Bot { logic::Side::Left } else { logic::Side::Right };
        let reading = |reading: Reading| Fact::OnPoints(PointFact::Reading(reading));
        Citation::Fact(match lemma {
            Lemma::Case(name) => return Citation::Case(name),
            Lemma::Points(Head::Apply(INVOLUTION)) if signature.base == Base::Demorgan => {
                return Citation::Involution;
            }
            Lemma::Compatibility(INVOLUTION) => return Citation::InvolutionCompatible,
            Lemma::Related(id) => return Citation::Related(&signature.relation(*id).name),
            Lemma::Inequality { in_extension: false } => return Citation::Order,
            Lemma::Inequality { .. } => reading(Reading::Inequality),
            Lemma::Points(Head::Apply(connective)) => reading(Reading::Connective(*connective)),
            Lemma::Points(head) => reading(Reading::Bound(bound(head))),
            Lemma::Embed(Head::Apply(connective)) => Fact::Embed(*connective),
            Lemma::Embed(head) => Fact::EmbedBound(bound(head)),
            &Lemma::Antisymmetry { in_extension } => Fact::Antisymmetry { in_extension },
            Lemma::Reflexivity => Fact::OnPoints(PointFact::Reflexivity),
            Lemma::Transitivity => Fact::OnPoints(PointFact::Transitivity),
            Lemma::Symmetry => Fact::OnPoints(PointFact::Symmetric),
            Lemma::Persistence => Fact::OnPoints(PointFact::Persistent),
            Lemma::Compatibility(connective) => Fact::OnPoints(PointFact::Compatible(*connective)),
        })
    }
}

/// Numbers the things that certificates share, so that each is written out once.
pub struct Shared<T>(Vec<T>);

impl<T: PartialEq> Shared<T> {
    pub fn new() -> Shared<T> {
        Shared(Vec::new())
    }

    /// Its number, from 1, and whether it is new.
    pub fn number(&mut self, thing: T) -> (usize, bool) {
        let known: Option<usize> = self.0.iter().position(|other| *other == thing);
        self.0.extend(known.is_none().then_some(thing));
        (known.map_or(self.0.len(), |index| index + 1), known.is_none())
    }
}

/// The table of an operation or a relation, as nested cases. `cases` is given the number of the argument, from 0.
pub fn nested(
    model: &Model<'_>,
    arity: usize,
    cell: &dyn Fn(&[Element]) -> String,
    cases: &dyn Fn(usize, Vec<String>) -> String,
) -> String {
    fn from(
        model: &Model<'_>,
        args: &[Element],
        arity: usize,
        cell: &dyn Fn(&[Element]) -> String,
        cases: &dyn Fn(usize, Vec<String>) -> String,
    ) -> String {
        if args.len() == arity {
            return cell(args);
        }
        cases(
            args.len(),
            model
                .algebra
                .elements()
                .map(|a| from(model, &[args, &[a]].concat(), arity, cell, cases))
                .collect(),
        )
    }
    from(model, &[], arity, cell, cases)
}

/// What a statement has that lies in the extension. A finite algebra is its own extension, so a lemma for each takes
/// the statement back to the algebra.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Extended {
    Inequality,
    Equation,
    Bound(logic::Side),
    Connective(Connective),
}

impl Extended {
    pub fn all_in(formula: &Formula) -> BTreeSet<Extended> {
        let mut found: BTreeSet<Extended> = BTreeSet::new();
        for atom in formula.atoms().filter(|atom| atom.is_in_extension()) {
            found.insert(if matches!(atom, Atom::Same(..)) {
                Extended::Equation
            } else {
                Extended::Inequality
            });
            for term in atom.terms() {
                term.visit(logic::Side::Left, &mut |term, _| {
                    found.extend(match *term.head() {
                        Head::Bot => Some(Extended::Bound(logic::Side::Left)),
                        Head::Top => Some(Extended::Bound(logic::Side::Right)),
                        _ => term.connective().map(Extended::Connective),
                    })
                });
            }
        }
        found
    }
}

/// For `finite_modality.hbs`, of the relation `structure`.
pub fn modality_context(modality: Modality, structure: &str) -> Value {
    let (is_closed, is_monotone): (bool, bool) =
        (modality.side() == logic::Side::Left, modality.kind() == RelationKind::Subordination);
    let sort = |is_closed: bool| if is_closed { "closed" } else { "open" };
    json!({
        "structure": structure,
        "word": modality.word(),
        "symbol": modality.symbol(),
        "diamond": is_closed,
        "sort": sort(is_closed),
        "argument_sort": sort(is_closed == is_monotone),
        "negated": !is_monotone,
        "pair": if modality.takes_first() { "a b" } else { "b a" },
    })
}

impl<'a> Export<'a> {
    /// Adds `NAME_proved` or `NAME_refuted`, or else a warning that says why not.
    pub(super) fn add_goal(&mut self, goal: &'a Statement, certified: Certified<'a>) {
        let certificate: Certificate<'a> = match self.admit(goal, certified) {
            Ok(certificate) => certificate,
            Err(obstacle) => {
                let message = format!("`{}` gets no theorem: {obstacle}", goal.name);
                return self.goal_warnings.push(Diagnostic::warning(goal.span, message));
            }
        };
        self.on_points |= matches!(certificate, Certificate::Tableau(_));
        let entry: &mut Entry<'a> = &mut self.entries[self.places[&goal.name]];
        entry.certificate = Some(certificate);
        if let Some(Err(refusal)) = &mut entry.answer {
            refusal.severity = Severity::Warning;
            refusal.message =
                format!("`{}` has its theorem, but no TPTP problem: {}", goal.name, refusal.message);
        }
    }

    /// Decides whether a goal gets its theorem, for `prove` and the exports alike. It derives what that cites.
    pub(super) fn admit(&mut self, goal: &'a Statement, certified: Certified<'a>) -> Certified<'a> {
        let certificate: Certificate<'a> = certified?;
        if self.excess.is_some() {
            return Err(Obstacle {
                reason: "the theory is too large to export",
                detail: self.excess.clone(),
            });
        }
        for (statement, on_space) in self.lemmas(goal, &certificate) {
            let lemma: (usize, bool) = (self.places[&statement.name], on_space);
            if !self.unwritable.contains_key(&lemma)
                && let Err(cause) = self.prepare(lemma.0, on_space)
            {
                self.unwritable.insert(lemma, cause);
            }
            if let Some(cause) = self.unwritable.get(&lemma) {
                let reason: &str = "a theorem that its proof rests on cannot be written";
                return Err(Obstacle { reason, detail: Some(cause.clone()) });
            }
        }
        Ok(certificate)
    }

    /// The statements whose correspondence a certificate cites, and whether it cites that with the space.
    fn lemmas(&self, goal: &'a Statement, certificate: &Certificate<'a>) -> Vec<(&'a Statement, bool)> {
        match certificate {
            Certificate::Tableau(tableau) => {
                let lemma = |source: Source<'a>| match source {
                    Source::Space(statement) => Some((statement, true)),
                    Source::DeniedAxiom => Some((goal, false)),
                    _ => None,
                };
                tableau.roots.iter().filter_map(|root| lemma(root.0)).collect()
            }
            Certificate::Table(_) | Certificate::Derivation(_) | Certificate::Worlds(_) => Vec::new(),
        }
    }

    /// The error says why the statement's theorem cannot be written.
    fn prepare(&mut self, index: usize, on_space: bool) -> Result<(), String> {
        let (theory, entry) = (self.theory, &mut self.entries[index]);
        let statement: &Statement = entry.statement;
        let name = format!("`{}`", statement.name);
        let cause = |fault: &Diagnostic| match fault.message.contains(&name) {
            true => fault.message.clone(),
            false => format!("{name}: {}", fault.message),
        };
        let (found, _) = match &mut entry.answer {
            Some(answer) => answer,
            none => {
                let derived = engine::derive(&theory.signature, statement, Preference::Smallest);
                none.insert(Ok(derived.map_err(|fault| cause(&fault))?))
            }
        }
        .as_ref()
        .map_err(cause)?;
        match &entry.space {
            Some(Err(fault)) if on_space => return Err(cause(fault)),
            None if on_space => {
                entry.space = Some(Ok(Space::of(theory, statement, found).map_err(|fault| cause(&fault))?));
            }
            _ => {}
        }
        entry.is_cited = true;
        Ok(())
    }

    pub(super) fn hypotheses(&self) -> impl Iterator<Item = &Entry<'a>> {
        self.entries.iter().filter(|entry| entry.statement.role != Role::Goal)
    }

    /// The goals that have a theorem.
    pub(super) fn certified(&self) -> impl Iterator<Item = (&Entry<'a>, &Certificate<'a>)> {
        self.entries.iter().filter_map(|entry| Some((entry, entry.certificate.as_ref()?)))
    }

    /// One for each goal that has a certificate.
    pub(super) fn verdicts<C: Certifier>(&self, mut certifier: C) -> Result<Vec<C::Section>, ExportError> {
        let section = |(goal, certificate): (&Entry<'a>, &Certificate<'a>)| match certificate {
            Certificate::Tableau(tableau) => {
                certifier.by_tableau(goal.statement, &certificate.hypotheses().unwrap_or_default(), tableau)
            }
            Certificate::Table(table) => certifier.by_table(goal.statement, table),
            Certificate::Derivation(script) => certifier.by_derivation(goal.statement, script),
            Certificate::Worlds(worlds) => certifier.by_worlds(goal.statement, worlds),
        };
        self.certified().map(section).collect()
    }

    /// Writes each assumption or goal whose correspondence is cited as if it were an axiom or a condition.
    pub(super) fn cited<T>(&self, mut write: impl FnMut(&Entry<'_>) -> T) -> Vec<T> {
        let as_rule = |entry: &Entry<'a>| {
            let role: Role = if entry.statement.modal { Role::Axiom } else { Role::Condition };
            let statement = Statement { role, ..entry.statement.clone() };
            write(&Entry {
                answer: entry.answer.clone(),
                space: entry.space.clone(),
                ..Entry::of(&statement)
            })
        };
        self.entries.iter().filter(|entry| entry.is_cited && !entry.is_rule()).map(as_rule).collect()
    }

    /// What a goal's theorem says.
    pub(super) fn verdict(&self, goal: &Entry<'a>, certificate: &Certificate<'a>) -> Theorem {
        let named = |statement: &Statement| (statement.name.clone(), given(statement));
        let (suffix, hypotheses) = match certificate.hypotheses() {
            Some(needed) => ("proved", needed.into_iter().map(named).collect()),
            None => ("refuted", self.hypotheses().map(|entry| named(entry.statement)).collect()),
        };
        Theorem {
            suffix,
            claim: Claim::Verdict { follows: suffix == "proved", hypotheses, goal: named(goal.statement) },
        }
    }
}

/// The definition that states it as the user did.
pub fn given(statement: &Statement) -> Side {
    let suffix: &str = if statement.role == Role::Assume { "assumption" } else { statement.role.keyword() };
    (suffix, Formula::clone(&statement.formula))
}

/// The side of its correspondence that a statement is, and the other.
pub fn sides(statement: &Statement) -> [&'static str; 2] {
    if statement.modal { ["axiom", "condition"] } else { ["condition", "axiom"] }
}
