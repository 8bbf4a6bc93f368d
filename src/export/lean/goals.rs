//! `NAME_proved` and `NAME_refuted` in Lean.

use serde_json::json;

use super::countermodel::Countermodels;
use super::dialect::Lean;
use super::norms::derivation;
use crate::export::context::symbols;
use crate::export::goals::{Certifier, Citation, given};
use crate::export::layout::{Layout, wrapped};
use crate::export::notation::Dialect;
use crate::export::{Export, ExportError};
use crate::logic::{Formula, Name, Quantifier};
use crate::reason::certificate::{Label, Lemma, Line, Proof, Script, Source, Table, Tableau};
use crate::reason::norms;
use crate::templates::Renderer;
use crate::theory::Statement;

/// One for each goal that has a certificate.
pub fn sections(
    lean: &Lean<'_>,
    export: &Export<'_>,
    renderer: &Renderer,
) -> Result<Vec<String>, ExportError> {
    export.verdicts(Writer { lean, renderer, countermodels: Countermodels::new(lean, export, renderer) })
}

struct Writer<'c> {
    lean: &'c Lean<'c>,
    renderer: &'c Renderer,
    countermodels: Countermodels<'c>,
}

impl Certifier for Writer<'_> {
    type Section = String;

    fn by_tableau(
        &mut self,
        goal: &Statement,
        hypotheses: &[&Statement],
        tableau: &Tableau<'_>,
    ) -> Result<String, ExportError> {
        proved(self.lean, self.renderer, goal, hypotheses, &by_tableau(self.lean, goal, tableau))
    }

    fn by_table(&mut self, goal: &Statement, table: &Table<'_>) -> Result<String, ExportError> {
        self.countermodels.refuted(goal, table)
    }

    fn by_derivation(
        &mut self,
        goal: &Statement,
        script: &norms::script::Script<'_>,
    ) -> Result<String, ExportError> {
        proved(self.lean, self.renderer, goal, &script.hypotheses, &derivation(self.lean, script))
    }

    fn by_worlds(&mut self, goal: &Statement, worlds: &norms::Worlds) -> Result<String, ExportError> {
        self.countermodels.refuted_on_worlds(goal, worlds)
    }
}

impl Lean<'_> {
    /// A definition or theorem of a statement, applied to the `value` of each symbol, or to the algebra.
    pub(super) fn applied(
        &self,
        statement: &Statement,
        suffix: &str,
        value: &dyn Fn(&Name) -> String,
        algebra: &str,
    ) -> String {
        let mentioned = self.signature.symbols_in(&statement.formula);
        let arguments: Vec<String> = symbols(self.signature)
            .filter(|(name, _)| mentioned.contains(name))
            .map(|(name, _)| value(name))
            .collect();
        format!(
            "{}_{suffix} {}",
            self.statements.get(&statement.name),
            if arguments.is_empty() { algebra.into() } else { arguments.join(" ") }
        )
    }

    fn stated(&self, statement: &Statement, suffix: &str) -> String {
        self.applied(statement, suffix, &|name| self.name(name).into(), &self.carrier)
    }

    pub(super) fn label(&self, label: Label) -> Name {
        self.name(&format!("#h{label}").into())
    }

    pub(super) fn hypothesis(&self, statement: &Statement) -> Name {
        self.name(&format!("#h_{}", statement.name).into())
    }
}

/// `proof` may use the hypotheses by their [names](Lean::hypothesis).
fn proved(
    lean: &Lean<'_>,
    renderer: &Renderer,
    goal: &Statement,
    hypotheses: &[&Statement],
    proof: &str,
) -> Result<String, ExportError> {
    let mentioned: rustc_hash::FxHashSet<&Name> = hypotheses
        .iter()
        .chain([&goal])
        .flat_map(|given| lean.signature.symbols_in(&given.formula))
        .collect();
    let used = || symbols(lean.signature).filter(|(name, _)| mentioned.contains(name));
    let mut binders: Vec<String> = vec![format!("({0} : Type ℓ) [{1} {0}]", lean.carrier, lean.class())];
    binders.extend(used().map(|(name, symbol)| format!("({} : {})", lean.name(name), lean.type_of(symbol))));
    binders.extend(hypotheses.iter().map(|&given_as| {
        format!("({} : {})", lean.hypothesis(given_as), lean.stated(given_as, given(given_as).0))
    }));
    let fields = used()
        .map(|(name, _)| lean.name(name).into())
        .chain(hypotheses.iter().map(|given| format!("{}_holds", lean.statements.get(&given.name))));
    let model: Name = lean.name(&"#M".into());
    let arguments: String = fields.map(|field: String| format!(" {model}.{field}")).collect();
    let context = json!({
        "name": lean.statements.get(&goal.name),
        "carrier": lean.carrier,
        "binders": wrapped(4, &binders.join(" ")),
        "goal": wrapped(4, &lean.stated(goal, "goal")),
        "proof": proof,
        "model": if arguments.is_empty() { "_" } else { &model },
        "arguments": wrapped(4, &format!("{}{arguments}", lean.carrier)),
    });
    Ok(renderer.render_owned("proved", context)?)
}

fn by_tableau(lean: &Lean<'_>, goal: &Statement, tableau: &Tableau<'_>) -> String {
    let (mut layout, denial) = (Layout::new(2), lean.name(&"#denial".into()));
    layout.push(&format!("Logic.of_not_not fun {denial} =>"));
    for (source, label, formula) in &tableau.roots {
        let proof: String = match *source {
            Source::Stated(given) => lean.hypothesis(given).into(),
            Source::Space(given) => {
                format!("({}).1 {}", lean.stated(given, "space_correspondence"), lean.hypothesis(given))
            }
            Source::Involution => "involution_law".into(),
            Source::Denied => denial.to_string(),
            Source::DeniedAxiom => format!("mt ({}).1 {denial}", lean.stated(goal, "correspondence")),
        };
        let is_inferred: bool = matches!(source, Source::Denied) && asks_for_witness(formula);
        let stated: String =
            if is_inferred { String::new() } else { format!(" : {}", lean.formula(formula)) };
        layout.line(2, &format!("have {}{stated} := {proof}", lean.label(*label)));
    }
    script(lean, &tableau.script, 2, &mut layout);
    layout.finish()
}

fn script(lean: &Lean<'_>, whole: &Script, indent: usize, layout: &mut Layout) {
    for line in &whole.lines {
        match line {
            Line::Have(label, formula, by) => {
                layout.line(
                    indent,
                    &format!(
                        "have {} : {} := {}",
                        lean.label(*label),
                        lean.formula(formula),
                        proof(lean, by)
                    ),
                );
            }
            Line::Refute((label, formula), (case, assumed), inner) => {
                let classical: &str =
                    if *formula == assumed.clone().negated() { "" } else { "Logic.of_not_not " };
                layout.line(
                    indent,
                    &format!(
                        "have {} : {} := {classical}fun {} =>",
                        lean.label(*label),
                        lean.formula(formula),
                        lean.label(*case)
                    ),
                );
                script(lean, inner, indent + 2, layout);
            }
            Line::Obtain(name, label, formula, by) => {
                let (name, label) = (lean.name(name), lean.label(*label));
                let stated: String = if asks_for_witness(formula) {
                    label.into()
                } else {
                    format!("({label} : {})", lean.formula(formula))
                };
                layout.line(indent, &format!("Exists.elim{} fun {name} {stated} =>", argument(lean, by)));
            }
        }
    }
    layout.line(indent, &proof(lean, &whole.contradiction));
}

/// Lean infers such a formula faster than it reads it, and the reader meets it again with its witnesses.
fn asks_for_witness(formula: &Formula) -> bool {
    match formula {
        Formula::Not(denied) => matches!(**denied, Formula::Bind(Quantifier::Forall, ..)),
        _ => matches!(formula, Formula::Bind(Quantifier::Exists, ..)),
    }
}

/// With a space before it.
fn argument(lean: &Lean<'_>, part: &Proof) -> String {
    let text: String = proof(lean, part);
    if text.contains(' ') { format!(" ({text})") } else { format!(" {text}") }
}

fn proof(lean: &Lean<'_>, whole: &Proof) -> String {
    match whole {
        Proof::Known(label) => lean.label(*label).into(),
        Proof::By(by, premises) => {
            lemma(lean, by) + &premises.iter().map(|part| argument(lean, part)).collect::<String>()
        }
        Proof::At(all, term) => format!("{} {}", proof(lean, all), lean.argument(term)),
    }
}

fn lemma(lean: &Lean<'_>, lemma: &Lemma) -> String {
    match Citation::of(lean.signature, lemma) {
        Citation::Fact(fact) => lean.fact(fact),
        Citation::Case(name) => format!("Cases.{name}"),
        Citation::Involution => "neg_by_relation".into(),
        Citation::InvolutionCompatible => "negR_compatible".into(),
        Citation::Related(relation) => format!("{}.iff_points", lean.name(relation)),
        Citation::Order => "Slanted.le_iff_points".into(),
    }
}
