//! What the templates are told about a signature.

use serde::Serialize;

use crate::logic::{
    Base, Connective, Logic, Name, Negation, Operator, Relation, RelationKind, Side, Signature,
};

#[derive(Serialize)]
pub struct Embedding {
    /// The base whose connectives and lemmas have their names to themselves.
    base: BaseFlags,
    /// Its algebras' class in Lean, if it has more than the lattice's connectives.
    lean_class: Option<&'static str>,
    /// Bases that each give the same names another meaning. Each then has a scope of its own, and `base` is `distributive`.
    pub apart: Vec<Embedding>,
    /// The name of that scope, in a member of `apart`.
    pub scope: Option<&'static str>,
    /// What any of the bases has.
    any: Needs,
    /// Each of them.
    bases: Vec<BaseSummary>,
    /// Whether it has the canonical extension, and all that rests on that.
    pub extension: bool,
    pub shapes: Vec<Shape>,
    /// Whether a theory has a relation with no laws.
    lawless: bool,
    /// Whether a theory speaks of the diamond of a logic that is no subordination.
    pub monotone: bool,
    /// Whether Isabelle has the lemmas of Boolean algebra apart from the logics, which a scope other than theirs needs.
    pub gates_apart: bool,
    /// The places of the built-in connectives, by order type.
    pub order: std::collections::BTreeMap<&'static str, Vec<ArgumentPlace>>,
}

/// The connectives and classes that bases can share.
#[derive(Serialize)]
struct Needs {
    himp: bool,
    neg: bool,
    heyting: bool,
    coheyting: bool,
    biheyting: bool,
    demorgan: bool,
}

#[derive(Serialize)]
struct BaseFlags {
    name: &'static str,
    distributive: bool,
    himp: bool,
    coimp: bool,
    neg_box: bool,
    neg_diamond: bool,
    involutive: bool,
}

#[derive(Serialize)]
struct BaseSummary {
    name: &'static str,
    /// In Lean, unless it has only the lattice's connectives.
    class: Option<&'static str>,
    /// If it stands apart.
    scope: Option<&'static str>,
    himp: bool,
    coimp: bool,
}

/// A family and an order type. The embeddings prove their lemmas once for each.
#[derive(PartialEq, Serialize)]
pub struct Shape {
    /// `diamond_pn`.
    pub name: String,
    /// `DiamondPN`.
    pub type_name: String,
    diamond: bool,
    arity: usize,
    places: Vec<ArgumentPlace>,
}

#[derive(PartialEq, Serialize)]
pub struct ArgumentPlace {
    /// From 1.
    n: usize,
    index: usize,
    positive: bool,
}

fn places(order: &str) -> Vec<ArgumentPlace> {
    order
        .chars()
        .enumerate()
        .map(|(index, sign)| ArgumentPlace { n: index + 1, index, positive: sign == 'p' })
        .collect()
}

impl Shape {
    pub fn of(operator: Operator) -> Shape {
        let connective = Connective::Declared(operator);
        let order: String = (0..connective.arity())
            .map(|place| if connective.is_monotone(place) { 'p' } else { 'n' })
            .collect();
        Shape {
            name: format!("{}_{order}", operator.side.pick("diamond", "box")),
            type_name: format!("{}{}", operator.side.pick("Diamond", "Box"), order.to_uppercase()),
            diamond: operator.side == Side::Left,
            arity: order.len(),
            places: places(&order),
        }
    }
}

/// What the bases with a negation are called where a scope or a class is named after them.
fn titles(base: Base) -> Option<(&'static str, &'static str)> {
    match base {
        Base::Lattice | Base::Distributive => None,
        Base::Heyting => Some(("Heyting", "HeytingAlgebra")),
        Base::Coheyting => Some(("Coheyting", "CoheytingAlgebra")),
        Base::Biheyting => Some(("Biheyting", "BiheytingAlgebra")),
        Base::Demorgan => Some(("DeMorgan", "DeMorganAlgebra")),
        Base::Boolean => Some(("Boolean", "BooleanAlgebra")),
    }
}

impl Embedding {
    /// The embedding that serves all these signatures.
    pub fn of(signatures: &[&Signature]) -> Embedding {
        let operators = signatures.iter().flat_map(|signature| &signature.operators);
        let mut shapes: Vec<Shape> = operators.map(|&(_, operator)| Shape::of(operator)).collect();
        shapes.sort_by(|a, b| (a.arity, &a.name).cmp(&(b.arity, &b.name)));
        shapes.dedup();
        let lawless = signatures.iter().flat_map(|signature| &signature.relations).any(Relation::is_lawless);
        let is_used = |base: &Base| signatures.iter().any(|signature| signature.base == *base);
        let bases: Vec<Base> = Base::ALL.into_iter().filter(is_used).collect();
        let with_negation: Vec<Base> =
            bases.iter().copied().filter(|base| base.negation().is_some()).collect();
        if with_negation.len() < 2 {
            // A base's embedding holds that of the lattices, which come before it.
            return Embedding {
                shapes,
                lawless,
                ..Embedding::over(bases.last().copied().unwrap_or_default(), &bases)
            };
        }
        let scoped = |&base: &Base| Embedding {
            scope: titles(base).map(|(scope, _)| scope),
            ..Embedding::over(base, &bases)
        };
        let apart: Vec<Embedding> = with_negation.iter().map(scoped).collect();
        Embedding { shapes, lawless, apart, ..Embedding::over(Base::Distributive, &bases) }
    }

    fn over(base: Base, all: &[Base]) -> Embedding {
        let biheyting = all.contains(&Base::Biheyting);
        let are_apart = all.iter().filter(|base| base.negation().is_some()).count() > 1;
        let summary = |base: &Base| BaseSummary {
            name: base.name(),
            class: titles(*base).map(|(_, class)| class),
            scope: titles(*base).filter(|_| are_apart).map(|(scope, _)| scope),
            himp: base.has_imp(),
            coimp: base.has_coimp(),
        };
        Embedding {
            bases: all.iter().map(summary).collect(),
            extension: true,
            base: BaseFlags {
                name: base.name(),
                distributive: base.is_distributive(),
                himp: base.has_imp(),
                coimp: base.has_coimp(),
                neg_box: base.negation_on(Side::Right).is_some(),
                neg_diamond: base.negation_on(Side::Left).is_some(),
                involutive: base.negation() == Some(Negation::Involutive),
            },
            lean_class: titles(base).map(|(_, class)| class),
            apart: Vec::new(),
            scope: None,
            any: Needs {
                himp: all.iter().any(|base| base.has_imp()),
                neg: all.iter().any(|base| base.negation().is_some()),
                heyting: biheyting || all.contains(&Base::Heyting),
                coheyting: biheyting || all.contains(&Base::Coheyting),
                biheyting,
                demorgan: all.contains(&Base::Demorgan),
            },
            shapes: Vec::new(),
            lawless: false,
            monotone: false,
            gates_apart: false,
            order: ["p", "n", "pp", "np", "pn"].into_iter().map(|order| (order, places(order))).collect(),
        }
    }

    /// Without the canonical extension.
    pub fn slim(self) -> Embedding {
        Embedding { extension: false, apart: self.apart.into_iter().map(Embedding::slim).collect(), ..self }
    }

    /// The scope that a theory on `base` must open, if its base stands apart.
    pub fn scope_of(&self, base: Base) -> Option<&'static str> {
        self.apart.iter().find(|part| part.base.name == base.name())?.scope
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum DeclaredSymbol {
    Relation(RelationKind),
    Norms(Logic),
    Operator(Operator),
    Constant,
}

impl DeclaredSymbol {
    /// Equal for two symbols that have the same laws.
    pub fn anonymous(self) -> DeclaredSymbol {
        match self {
            DeclaredSymbol::Operator(operator) => DeclaredSymbol::Operator(Operator { index: 0, ..operator }),
            other => other,
        }
    }
}

/// The relations, operators and constants, in that order.
pub fn symbols(signature: &Signature) -> impl Iterator<Item = (&Name, DeclaredSymbol)> {
    let relations = signature.relations.iter().map(|relation| {
        (
            &relation.name,
            relation.logic.map_or(DeclaredSymbol::Relation(relation.kind), DeclaredSymbol::Norms),
        )
    });
    let operators =
        signature.operators.iter().map(|(name, operator)| (name, DeclaredSymbol::Operator(*operator)));
    relations.chain(operators).chain(signature.constants.iter().map(|name| (name, DeclaredSymbol::Constant)))
}
