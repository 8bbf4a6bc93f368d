//! Isabelle's names and notation.

use serde_json::{Value, json};

use crate::derivation::points::Reading;
use crate::derivation::proof::{Fact, PointFact};
use crate::export::Export;
use crate::export::abbreviations::Abbreviations;
use crate::export::context::Shape;
use crate::export::lemma::{gate_lemma, lemma, stem};
use crate::export::names::{
    Names, ascii_identifier, file_stem, plain_identifier, statement_names, term_names,
};
use crate::export::norms;
use crate::export::notation::{Dialect, Form, TargetSymbols};
use crate::export::plan::Suffix;
use crate::export::usage::Use;
use crate::logic::{
    Base, Connective, Head, Modality, Name, Negation, Quantifier, Relation, RelationId, Side, Signature,
    point,
};
use crate::theory::Statement;

/// Keywords of the term language, and the names that generated text relies on.
const RESERVED: &str = include_str!("reserved.txt");
/// The same, in a theory that speaks of points.
const ON_POINTS: [&str; 6] = ["has_points", "undefined", "dia_rel", "rtri_rel", "ltri_rel", "neg_rel"];
/// The commands and other keywords of Isar, in a theory that imports `Main`.
pub const KEYWORDS: &str = include_str!("keywords.txt");
/// The theories that a session over HOL has already.
const THEORIES: &str = include_str!("theories.txt");

/// Isabelle has no black symbols, so those are bold.
fn modal_symbol(modality: Modality) -> &'static str {
    match modality {
        Modality::Dia => "\\<diamond>",
        Modality::MonotoneDia => "\\<diamond>\\<^sub>o",
        Modality::Box => "\\<^bold>\\<box>",
        Modality::Rtri => "\\<rhd>",
        Modality::Brtri => "\\<^bold>\\<rhd>",
        Modality::Ltri => "\\<lhd>",
        Modality::Bltri => "\\<^bold>\\<lhd>",
    }
}

pub struct Isabelle<'a> {
    pub signature: &'a Signature,
    /// Whether the embedding has the canonical extension.
    pub has_extension: bool,
    pub session: Name,
    pub theory: Name,
    pub statements: Names,
    pub abbreviations: Abbreviations<'a>,
    terms: Names,
}

/// A name where a command expects one. Quotes keep it from being read as one of Isar's many keywords.
pub fn outer(name: &str) -> String {
    let is_letter = name.chars().skip(1).all(|c| c.is_ascii_digit() || c == '\'');
    let is_capitalised = name.starts_with(char::is_uppercase)
        && !name.starts_with("ML")
        && !name.starts_with("SML")
        && !name.starts_with("ROOTS");
    if is_letter || is_capitalised || name == "prec" { name.to_owned() } else { format!("\"{name}\"") }
}

/// As [`outer`], for a statement's name with a suffix. Few of those are keywords, and only they are quoted.
pub fn derived(name: &str, suffix: Suffix) -> String {
    let name = format!("{name}_{suffix}");
    if KEYWORDS.split_whitespace().any(|keyword| keyword == name) { outer(&name) } else { name }
}

impl<'a> Isabelle<'a> {
    pub fn of(export: &Export<'a>) -> Isabelle<'a> {
        let theory = export.theory;
        let signature = &theory.signature;
        let statements = Names::new(ascii_identifier, [""; 0]).keeping(statement_names(theory));
        let mut reserved: Vec<String> = RESERVED.split_whitespace().map(str::to_owned).collect();
        for shape in
            signature.operators.iter().map(|&(_, operator)| (Shape::of(operator).name, operator.arity))
        {
            reserved.extend((1..=shape.1).map(|place| format!("{}_res{place}", shape.0)));
            reserved.extend(export.on_points.then(|| format!("{}_rel", shape.0)));
            reserved.extend([format!("{}_ext", shape.0), shape.0]);
        }
        reserved.extend(ON_POINTS.into_iter().filter(|_| export.on_points).map(str::to_owned));
        reserved.extend(signature.relations.iter().any(Relation::is_lawless).then(|| "relation".into()));
        reserved.extend(norms::logics(signature).map(norms::locale));
        for name in statement_names(theory).map(|name| statements.get(name)) {
            reserved.extend(Suffix::RESERVED.map(|suffix| format!("{name}_{suffix}")));
        }
        let name = Names::for_files(plain_identifier, ["Slanted"])
            .get(&Names::new(plain_identifier, THEORIES.split_whitespace()).get(&theory.name));
        Isabelle {
            signature,
            has_extension: true,
            session: format!("Slanted_{name}").into(),
            theory: file_stem(&name),
            statements,
            abbreviations: Abbreviations::of(theory),
            terms: Names::new(ascii_identifier, reserved).keeping(term_names(theory)),
        }
    }

    pub fn sort(&self) -> &'static str {
        match self.signature.base {
            Base::Lattice => "bounded_lattice",
            Base::Distributive => "{bounded_lattice, distrib_lattice}",
            Base::Heyting => "heyting_algebra",
            Base::Coheyting => "coheyting_algebra",
            Base::Biheyting => "biheyting_algebra",
            Base::Demorgan => "de_morgan_algebra",
            Base::Boolean => "boolean_algebra",
        }
    }

    /// The name of one of a statement's definitions or theorems, inside a formula or a proof.
    pub fn defined(&self, statement: &Statement, suffix: Suffix) -> String {
        format!("{}_{suffix}", self.statements.get(&statement.name))
    }

    /// The definition that states it as the user did.
    pub fn given(&self, statement: &Statement) -> String {
        self.defined(statement, Suffix::given(statement))
    }

    /// The modal operators of each relation that is the only one of its kind: they need no index.
    pub fn notations(&self) -> Vec<Value> {
        let alone = |relation: &&Relation| {
            self.has_extension
                && relation.traits().is_modal
                && self.signature.relations_of(relation.kind).nth(1).is_none()
        };
        let variable = self.terms.fresh("u");
        let notations = |relation: &Relation| {
            let owner = self.name(&relation.name);
            relation.kind.modalities().map(|modality| {
                let name = self.terms.fresh(&format!("the_{}", modality.word()));
                json!({
                    "name": name,
                    "symbol": modal_symbol(modality),
                    "operator": modality.word(),
                    "relation": owner,
                    "variable": variable,
                })
            })
        };
        self.signature.relations.iter().filter(alone).flat_map(notations).collect()
    }

    pub fn fact(&self, fact: Fact) -> String {
        let in_hol: &str = match fact {
            Fact::OfAlgebra(fact) => {
                return super::algebra_facts::cited(self, self.signature, fact, |fact| self.fact(fact));
            }
            Fact::Reflexivity | Fact::OnPoints(PointFact::Reflexivity) => "order_refl",
            Fact::Transitivity | Fact::OnPoints(PointFact::Transitivity) => "order_trans",
            Fact::Bound(side) => side.pick("bot_least", "top_greatest"),
            Fact::Part(side, 0) => side.pick("sup_ge1", "inf_le1"),
            Fact::Part(side, _) => side.pick("sup_ge2", "inf_le2"),
            Fact::Both(side) => side.pick("le_supI", "le_infI"),
            Fact::Splitting(side) => side.pick("le_sup_iff", "le_inf_iff"),
            Fact::Antisymmetry { .. } => "order_eq_iff",
            Fact::HalfOfEquation(Side::Left) | Fact::OnPoints(PointFact::OfEquation) => "eq_refl",
            Fact::OnPoints(PointFact::Sorted(side)) => side.pick("nominal_closed", "kappa_open"),
            Fact::OnPoints(PointFact::Prime(side)) => {
                side.pick("nominal_prime[OF points]", "kappa_prime[OF points]")
            }
            Fact::OnPoints(PointFact::Compatible(Connective::Neg(_))) => "neg_rel_compatible[OF points]",
            Fact::OnPoints(PointFact::Persistent) => "point_mono",
            Fact::OnPoints(PointFact::FirstApproximation) => "first_approximation[OF points]",
            Fact::OnPoints(PointFact::NegationRelation) => "neg_rel_iff[OF points]",
            Fact::OnPoints(PointFact::Reading(Reading::Inequality)) => "le_points[OF points]",
            Fact::OnPoints(PointFact::Reading(Reading::Bound(side))) => {
                side.pick("bot_points[OF points]", "top_points")
            }
            Fact::OnPoints(PointFact::Reading(Reading::Connective(Connective::Meet))) => "meet_points",
            Fact::OnPoints(PointFact::Reading(Reading::Connective(Connective::Join))) => {
                "join_points[OF points]"
            }
            _ => {
                let (owner, name) = lemma(self.signature, fact);
                let name: String = match fact {
                    Fact::OnPoints(PointFact::Compatible(_)) => "rel_mono".into(),
                    Fact::OnPoints(PointFact::ResidualSorted(..)) => name,
                    Fact::OfNorms(fact) if owner.is_none() => {
                        format!(
                            "norms_{name}{}",
                            gate_lemma(fact).map_or(String::new(), |gate| format!("[OF norms_{gate}]"))
                        )
                    }
                    // A space theorem calls it `points` that the space has some.
                    Fact::OnPoints(_) => format!("{name}[OF points]"),
                    _ => name,
                };
                return owner.map_or(name.clone(), |owner| format!("{}.{name}", self.name(owner)));
            }
        };
        in_hol.to_owned()
    }

    /// A constant of the embedding that belongs to a connective, with the parameter that it takes first.
    fn constant(&self, connective: Connective, suffix: &str) -> Form {
        Form::Applied(match connective {
            Connective::Declared(operator) => {
                format!(
                    "{}_{suffix} {}",
                    Shape::of(operator).name,
                    self.name(self.signature.operator_name(operator))
                )
            }
            _ => format!("{}_{suffix}", stem(connective)),
        })
    }
}

impl Dialect for Isabelle<'_> {
    const SYMBOLS: TargetSymbols = TargetSymbols {
        le: "\\<le>",
        not: "\\<not>",
        junctors: ["\\<and>", "\\<or>", "\\<longrightarrow>", "\\<longleftrightarrow>"],
        embed: ["\\<langle>", "\\<rangle>"],
        closed: "is_closed",
        open: "is_open",
        holds: "\\<Turnstile>",
    };
    const OPEN_ENDED: bool = false;

    fn name(&self, name: &Name) -> Name {
        self.terms.get(name)
    }

    fn form(&self, head: &Head, in_extension: bool) -> Form {
        match head {
            Head::Apply(Connective::Meet) => Form::Infix { symbol: "\\<sqinter>", chains: true },
            Head::Apply(Connective::Join) => Form::Infix { symbol: "\\<squnion>", chains: true },
            Head::Apply(Connective::Modal(modality, relation)) => {
                let symbol = modal_symbol(*modality);
                Form::Prefix(
                    match self.signature.is_indexed(*modality) || *modality == Modality::MonotoneDia {
                        true => format!("{symbol}[{}] ", self.name(&self.signature.relation(*relation).name)),
                        false => symbol.into(),
                    },
                )
            }
            Head::Apply(connective) if in_extension => self.constant(*connective, "ext"),
            Head::Apply(Connective::Neg(Negation::Involutive)) => Form::Applied("-".into()),
            Head::Apply(Connective::Declared(operator)) => {
                Form::Applied(self.name(self.signature.operator_name(*operator)).into())
            }
            Head::Apply(connective) => Form::Applied(stem(*connective).into()),
            Head::Residual(connective, place) => self.constant(*connective, &format!("res{}", place + 1)),
            Head::Point(side) => Form::Applied(side.pick("\\<iota>", "\\<kappa>").into()),
            Head::Star => Form::Postfix("\\<^sup>\\<star>"),
            Head::AnyPoint => Form::Applied("(undefined :: 'a point)".into()),
            _ => Form::Applied(if *head == Head::Top { "\\<top>" } else { "\\<bottom>" }.into()),
        }
    }

    fn relation(&self, relation: RelationId) -> Form {
        let name = self.name(&self.signature.relation(relation).name);
        if name == "prec" {
            Form::Infix { symbol: "\\<prec>", chains: false }
        } else {
            Form::Applied(name.into())
        }
    }

    fn abbreviation(&self, name: &Name) -> String {
        self.name(name).into()
    }

    fn access(&self, connective: Connective) -> Form {
        match connective {
            Connective::Modal(modality, relation) => Form::Applied(format!(
                "{}_rel {}",
                modality.word(),
                self.name(&self.signature.relation(relation).name)
            )),
            _ => self.constant(connective, "rel"),
        }
    }

    fn ascription(&self, in_extension: bool) -> String {
        if in_extension { " :: 'a ext" } else { " :: 'a" }.into()
    }

    fn binder(&self, quantifier: Quantifier, variables: &[(&Name, Use)]) -> String {
        let shown = |&(variable, usage): &(&Name, Use)| match usage {
            Use::Typed => self.name(variable).into(),
            _ if point::is_name(variable) => format!("({}::'a point)", self.name(variable)),
            _ => format!("({}::'a)", self.name(variable)),
        };
        let names: Vec<String> = variables.iter().map(shown).collect();
        format!(
            "{}{}. ",
            if quantifier == Quantifier::Forall { "\\<forall>" } else { "\\<exists>" },
            names.join(" ")
        )
    }
}
