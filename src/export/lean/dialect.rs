//! Lean's names and notation.

use crate::derivation::calculation::{ChangeKind, Move, Moves};
use crate::derivation::proof::{Fact, Label, NormsFact};
use crate::export::abbreviations::Abbreviations;
use crate::export::context::{DeclaredSymbol, Shape, symbols};
use crate::export::lemma::{gate_lemma, lemma, stem};
use crate::export::names::{Names, file_stem, identifier, plain_identifier, statement_names, term_names};
use crate::export::norms;
use crate::export::notation::{Dialect, Form, TargetSymbols};
use crate::export::plan::Suffix;
use crate::export::usage::Use;
use crate::export::{Export, Supplement};
use crate::logic::{
    Base, Connective, Formula, Head, Laws, Modality, Name, Quantifier, RelationId, RelationKind, Signature,
    point,
};
use crate::theory::Statement;

/// Keywords, and the names that generated text relies on.
const RESERVED: &str = include_str!("reserved.txt");
/// The same, in a file that speaks of points.
const ON_POINTS: &str = include_str!("reserved_on_points.txt");
/// Modules of the toolchain and files of the project; compared without regard to case.
const MODULES: [&str; 6] = ["Init", "Lean", "Std", "Lake", "Slanted", "lakefile"];

pub struct Lean<'a> {
    pub signature: &'a Signature,
    /// Under `Slanted`.
    pub namespace: Name,
    pub module: Name,
    /// The name of the algebra's type.
    pub carrier: Name,
    pub statements: Names,
    pub abbreviations: Abbreviations<'a>,
    /// Whether the file imports the tactics for the lines of a proof.
    pub has_arguments: bool,
    terms: Names,
}

/// Lean reads Greek letters in names, but for λ, Π and Σ.
fn spell(name: &str) -> String {
    identifier(name, |c| matches!(c, 'α'..='ω' | 'Α'..='Ω') && !"λΠΣ".contains(c))
}

impl<'a> Lean<'a> {
    pub fn of(export: &Export<'a>) -> Lean<'a> {
        let theory = export.theory;
        let signature = &theory.signature;
        let statements = Names::new(spell, [""; 0]).keeping(statement_names(theory));
        let mut reserved: Vec<String> = RESERVED.split_whitespace().map(str::to_owned).collect();
        reserved.extend(
            Fact::all(signature)
                .into_iter()
                .map(|fact| lemma(signature, fact))
                .filter(|(owner, _)| owner.is_none())
                .map(|pair| pair.1),
        );
        reserved.extend(ON_POINTS.split_whitespace().filter(|_| export.on_points).map(str::to_owned));
        reserved.extend(signature.operators.iter().map(|&(_, operator)| Shape::of(operator).type_name));
        reserved.extend(norms::logics(signature).map(norms::structure));
        reserved.extend(export.needs_norms().then(|| "IOLogic".into()));
        reserved.extend(export.answered().next().map(|_| "Output".into()));
        let namespace = Names::for_files(plain_identifier, MODULES)
            .get(&Names::new(plain_identifier, &reserved).get(&theory.name));
        for name in statement_names(theory).map(|name| statements.get(name)) {
            reserved.extend(Suffix::RESERVED.map(|suffix| format!("{name}_{suffix}")));
        }
        let terms = Names::new(spell, reserved).keeping(term_names(theory));
        Lean {
            signature,
            module: file_stem(&namespace),
            namespace,
            carrier: terms.fresh("A"),
            statements,
            abbreviations: Abbreviations::of(theory),
            has_arguments: Supplement::Argument.serves(export),
            terms,
        }
    }

    pub fn class(&self) -> &'static str {
        match self.signature.base {
            Base::Lattice => "BoundedLattice",
            Base::Distributive => "DistribLattice",
            Base::Heyting => "HeytingAlgebra",
            Base::Coheyting => "CoheytingAlgebra",
            Base::Biheyting => "BiheytingAlgebra",
            Base::Demorgan => "DeMorganAlgebra",
            Base::Boolean => "BooleanAlgebra",
        }
    }

    pub fn type_of(&self, symbol: DeclaredSymbol) -> String {
        match symbol {
            DeclaredSymbol::Relation(RelationKind::Lawless(places)) => {
                format!("{} → ", self.carrier).repeat(places.into()) + "Prop"
            }
            _ => structure(symbol)
                .map_or(self.carrier.to_string(), |structure| format!("{structure} {}", self.carrier)),
        }
    }

    pub fn algebra_binders(&self) -> String {
        format!("({0} : Type ℓ) [{1} {0}]", self.carrier, self.class())
    }

    /// The name of one of a statement's definitions or theorems.
    pub fn derived(&self, statement: &Statement, suffix: Suffix) -> String {
        format!("{}_{suffix}", self.statements.get(&statement.name))
    }

    /// A text for each symbol that the statement mentions. With no symbol to fix the algebra, it takes the `algebra` itself.
    pub fn arguments(
        &self,
        statement: &Statement,
        write: &dyn Fn(&Name, DeclaredSymbol) -> String,
        algebra: &str,
    ) -> String {
        let mentioned = self.signature.symbols_in(&statement.formula);
        self.among_symbols(&|name| mentioned.contains(name), write, algebra)
    }

    /// The same for the symbols that are `mentioned`.
    pub fn among_symbols(
        &self,
        mentioned: &dyn Fn(&Name) -> bool,
        write: &dyn Fn(&Name, DeclaredSymbol) -> String,
        algebra: &str,
    ) -> String {
        let own = symbols(self.signature).filter(|(name, _)| mentioned(name));
        let written: Vec<String> = own.map(|(name, symbol)| write(name, symbol)).collect();
        if written.is_empty() { algebra.into() } else { written.join(" ") }
    }

    /// A definition or theorem of a statement, applied to the symbols of the theory.
    pub fn proposition(&self, statement: &Statement, suffix: Suffix) -> String {
        let arguments = self.arguments(statement, &|name, _| self.name(name).into(), &self.carrier);
        format!("{} {arguments}", self.derived(statement, suffix))
    }

    pub fn hypothesis(&self, statement: &Statement) -> Name {
        self.name(&format!("#h_{}", statement.name).into())
    }

    pub fn fact(&self, fact: Fact) -> String {
        let (owner, name) = lemma(self.signature, fact);
        match fact {
            // By the laws of the base, since a replaced `norms.hbs` may have no lemmas for them.
            Fact::OfNorms(NormsFact::Consequent) => "(le_himp_iff.2 inf_le_left)".into(),
            Fact::OfNorms(NormsFact::Antecedent) => {
                "(le_himp_iff.2 (le_trans (IOLogic.clash inf_le_right inf_le_left) bot_le))".into()
            }
            Fact::OfNorms(NormsFact::ExcludedMiddle) => {
                "(le_trans le_top (BooleanAlgebra.top_le_sup_compl _))".into()
            }
            Fact::OfNorms(fact) if owner.is_none() => {
                let names = [name.as_str()].into_iter().chain(gate_lemma(fact));
                names.map(|name| format!("IOLogic.{name}")).collect::<Vec<String>>().join(" ")
            }
            Fact::OfAlgebra(fact) => {
                super::algebra_facts::cited(self, self.signature, fact, |fact| self.fact(fact))
            }
            _ => self.qualified(owner, &name),
        }
    }

    /// The type of a bound variable.
    fn sort(&self, variable: &Name) -> String {
        format!("{}{}", if point::is_name(variable) { "Point " } else { "" }, self.carrier)
    }

    /// As binders in brackets.
    pub fn typed(&self, variables: &[Name]) -> String {
        let of_one_sort = |run: &[Name]| {
            let names: Vec<Name> = run.iter().map(|variable| self.name(variable)).collect();
            format!("({} : {})", names.join(" "), self.sort(&run[0]))
        };
        let runs = variables.chunk_by(|a, b| point::is_name(a) == point::is_name(b));
        runs.map(of_one_sort).collect::<Vec<String>>().join(" ")
    }

    /// With the user's definitions put back.
    pub fn folded(&self, formula: &Formula) -> String {
        self.formula(&self.abbreviations.folding.formula(formula))
    }

    /// The tactic that makes the moves, from the right side of the link if it is `turned`.
    pub fn elimination(&self, kind: ChangeKind, moves: &Moves, turned: bool) -> String {
        let each = moves.variables.iter().map(|Move { number, side, in_algebra }| {
            format!(" {}{number}", if *in_algebra { side.pick("⇑", "⇓") } else { side.pick("↑", "↓") })
        });
        format!(
            "{}{}{}{}",
            kind.name().text().to_lowercase(),
            if turned { " ←" } else { "" },
            each.collect::<String>(),
            if moves.reassociated { " using (by associativity)" } else { "" }
        )
    }

    fn qualified(&self, owner: Option<&Name>, name: &str) -> String {
        owner.map_or(name.to_owned(), |owner| format!("{}.{name}", self.name(owner)))
    }
}

/// Users' names have no subscripts, so these capture nothing.
pub fn hypothesis(label: Label) -> String {
    let subscript = |digit: char| char::from_u32('₀' as u32 + digit.to_digit(10)?);
    std::iter::once('h').chain(label.to_string().chars().filter_map(subscript)).collect()
}

pub fn structure(symbol: DeclaredSymbol) -> Option<String> {
    match symbol {
        DeclaredSymbol::Relation(RelationKind::Lawless(_)) => None,
        DeclaredSymbol::Relation(kind) => Some(kind.traits().title.into()),
        DeclaredSymbol::Norms(logic) => Some(norms::structure(logic)),
        DeclaredSymbol::Operator(operator) => Some(Shape::of(operator).type_name),
        DeclaredSymbol::Constant => None,
    }
}

/// An interpretation of the symbol in that algebra. That of a constant is in `Bool`.
pub fn example(symbol: DeclaredSymbol, algebra: &str) -> String {
    let name = match symbol {
        DeclaredSymbol::Relation(RelationKind::Lawless(places)) => {
            return format!("fun ({} : {algebra}) => True", vec!["_"; places.into()].join(" "));
        }
        DeclaredSymbol::Relation(kind) if matches!(kind.traits().laws, Laws::Contact(_)) => "full",
        DeclaredSymbol::Relation(_) | DeclaredSymbol::Norms(_) => "order",
        _ => "trivial",
    };
    structure(symbol).map_or("true".into(), |structure| format!("{structure}.{name} {algebra}"))
}

impl Dialect for Lean<'_> {
    const SYMBOLS: TargetSymbols = TargetSymbols {
        le: "≤",
        not: "¬",
        junctors: ["∧", "∨", "→", "↔"],
        embed: ["⟦", "⟧"],
        closed: "Closed",
        open: "Open",
        holds: "∈",
    };
    const OPEN_ENDED: bool = true;

    fn name(&self, name: &Name) -> Name {
        self.terms.get(name)
    }

    fn form(&self, head: &Head, in_extension: bool) -> Form {
        let infix = |symbol: &'static str, chains: bool| Form::Infix { symbol, chains };
        match head {
            Head::Apply(Connective::Meet) => infix("⊓", true),
            Head::Apply(Connective::Join) => infix("⊔", true),
            Head::Apply(Connective::Imp) => infix("⇨", false),
            Head::Apply(Connective::Coimp) => infix("\\", false),
            Head::Apply(Connective::Neg(_)) => Form::Postfix("ᶜ"),
            Head::Apply(Connective::Modal(Modality::MonotoneDia, relation)) => {
                Form::Applied(format!("{}.out", self.name(&self.signature.relation(*relation).name)))
            }
            Head::Apply(Connective::Modal(modality, relation)) => Form::Prefix(format!(
                "{}[{}] ",
                modality.symbol(),
                self.name(&self.signature.relation(*relation).name)
            )),
            Head::Apply(Connective::Declared(operator)) => Form::Applied(format!(
                "{}{}",
                self.name(self.signature.operator_name(*operator)),
                if in_extension { ".ext" } else { "" }
            )),
            Head::Residual(connective, place) => Form::Applied(self.qualified(
                self.signature.owner(*connective),
                &format!("{}_res{}", stem(*connective), place + 1),
            )),
            Head::Point(side) => Form::Postfix(side.pick(".val", ".kappa")),
            Head::Star => Form::Applied("star".into()),
            Head::AnyPoint => Form::Applied(format!("(Point.any {})", self.carrier)),
            _ => Form::Applied(if *head == Head::Top { "⊤" } else { "⊥" }.into()),
        }
    }

    fn relation(&self, relation: RelationId) -> Form {
        Form::Applied(self.name(&self.signature.relation(relation).name).into())
    }

    fn abbreviation(&self, name: &Name) -> String {
        let mentioned = self.abbreviations.symbols(name);
        let arguments =
            self.among_symbols(&|it| mentioned.contains(it), &|it, _| self.name(it).into(), &self.carrier);
        format!("{} {arguments}", self.name(name))
    }

    fn access(&self, connective: Connective) -> Form {
        Form::Applied(
            self.signature.owner(connective).map_or("negR".into(), |owner| format!("{}.R", self.name(owner))),
        )
    }

    fn ascription(&self, in_extension: bool) -> String {
        format!(" : {}{}", if in_extension { "Ext " } else { "" }, self.carrier)
    }

    fn binder(&self, quantifier: Quantifier, variables: &[(&Name, Use)]) -> String {
        // Lean warns of a variable that is bound and never used.
        let shown = |&(variable, usage): &(&Name, Use)| {
            if usage == Use::Idle { "_".into() } else { self.name(variable) }
        };
        let of_one_sort = |run: &[(&Name, Use)]| {
            format!(
                "{} {} : {}, ",
                if quantifier == Quantifier::Forall { "∀" } else { "∃" },
                run.iter().map(shown).collect::<Vec<Name>>().join(" "),
                self.sort(run[0].0)
            )
        };
        variables.chunk_by(|a, b| point::is_name(a.0) == point::is_name(b.0)).map(of_one_sort).collect()
    }
}
