//! The defining laws of spd-algebras over a signature, as first-order sentences.

use smol_str::format_smolstr;

use crate::logic::{
    Atom, Base, Connective, Formula, Junctor, Name, Negation, Operator, RelationId, RelationKind, Side,
    Signature, Term,
};

pub struct Law {
    /// The relation or operator that it is about.
    owner: Option<Name>,
    name: Name,
    pub sentence: Formula,
}

impl Law {
    pub fn full_name(&self) -> String {
        self.owner.as_ref().map_or(self.name.to_string(), |owner| format!("{owner}_{}", self.name))
    }
}

fn variables() -> [Term; 4] {
    ["a", "b", "c", "d"].map(|name| Term::var(&name.into()))
}

/// `a <= b` on the left, and the converse on the right.
fn le(side: Side, a: &Term, b: &Term) -> Formula {
    Formula::Atom(Atom::Le(side.pick(a, b).clone(), side.pick(b, a).clone()))
}

fn eq(a: &Term, b: &Term) -> Formula {
    Formula::Atom(Atom::Eq(a.clone(), b.clone()))
}

fn binary(connective: Connective, a: &Term, b: &Term) -> Term {
    Term::apply(connective, [a.clone(), b.clone()])
}

/// The laws of the base, and of each relation and operator that is `wanted`.
pub fn laws(signature: &Signature, wanted: impl Fn(&Name) -> bool) -> Vec<Law> {
    let law = |owner: Option<&Name>, (name, formula): (Name, Formula)| Law {
        owner: owner.cloned(),
        name,
        sentence: formula.closure(),
    };
    let mut laws: Vec<Law> = base_laws(signature.base)
        .into_iter()
        .map(|(name, formula)| law(None, (name.into(), formula)))
        .collect();
    for id in signature.relation_ids().filter(|&id| wanted(&signature.relation(id).name)) {
        let relation = signature.relation(id);
        laws.extend(
            relation_laws(id, relation.kind).into_iter().map(|named| law(Some(&relation.name), named)),
        );
    }
    for (name, operator) in signature.operators.iter().filter(|(name, _)| wanted(name)) {
        laws.extend(operator_laws(*operator).into_iter().map(|named| law(Some(name), named)));
    }
    laws
}

fn base_laws(base: Base) -> Vec<(&'static str, Formula)> {
    use Side::Left;
    let [a, b, c, _] = &variables();
    let (meet, join) = (
        |a: &Term, b: &Term| binary(Connective::Meet, a, b),
        |a: &Term, b: &Term| binary(Connective::Join, a, b),
    );
    let (imp, coimp) = (
        |a: &Term, b: &Term| binary(Connective::Imp, a, b),
        |a: &Term, b: &Term| binary(Connective::Coimp, a, b),
    );
    let [bot, top] = &Side::BOTH.map(Term::trivial);
    let bound = |side: Side| {
        Formula::iff(
            le(side, &binary(side.splitter(), a, b), c),
            Formula::all([le(side, a, c), le(side, b, c)]),
        )
    };
    let mut laws: Vec<(&str, Formula)> = vec![
        ("le_refl", le(Left, a, a)),
        ("le_trans", Formula::rule(vec![le(Left, a, b), le(Left, b, c)], le(Left, a, c))),
        ("le_antisymm", Formula::rule(vec![le(Left, a, b), le(Left, b, a)], eq(a, b))),
        ("bot_le", le(Left, bot, a)),
        ("le_top", le(Left, a, top)),
        ("join_le", bound(Left)),
        ("le_meet", bound(Side::Right)),
    ];
    if base.is_distributive() {
        laws.push(("distributive", eq(&meet(a, &join(b, c)), &join(&meet(a, b), &meet(a, c)))));
    }
    if base.has_imp() {
        laws.push(("le_imp", Formula::iff(le(Left, a, &imp(b, c)), le(Left, &meet(a, b), c))));
    }
    if base.has_coimp() {
        laws.push(("coimp_le", Formula::iff(le(Left, &coimp(a, b), c), le(Left, a, &join(b, c)))));
    }
    let Some(negation) = base.negation() else { return laws };
    let neg = |a: &Term| Term::apply(Connective::Neg(negation), [a.clone()]);
    match negation {
        Negation::Heyting => laws.push(("neg_def", eq(&neg(a), &imp(a, bot)))),
        Negation::Coheyting => laws.push(("neg_def", eq(&neg(a), &coimp(top, a)))),
        Negation::Involutive => {
            laws.push(("neg_neg", eq(&neg(&neg(a)), a)));
            laws.push(("neg_antitone", Formula::rule(vec![le(Left, a, b)], le(Left, &neg(b), &neg(a)))));
        }
    }
    if base == Base::Boolean {
        laws.extend([("meet_neg", eq(&meet(a, &neg(a)), bot)), ("join_neg", eq(&join(a, &neg(a)), top))]);
    }
    laws
}

/// S1 to S4, C1 to C3, or D1 to D3.
fn relation_laws(id: RelationId, kind: RelationKind) -> Vec<(Name, Formula)> {
    let [a, b, c, d] = &variables();
    let related = |a: &Term, b: &Term| Formula::Atom(Atom::Related(id, a.clone(), b.clone()));
    let contact = |side: Side| {
        let (bound, either) =
            (Term::trivial(side), |a: Formula, b: Formula| Formula::binary(Junctor::Or, a, b));
        vec![
            Formula::rule(
                vec![related(a, b)],
                Formula::all([eq(a, &bound).negated(), eq(b, &bound).negated()]),
            ),
            Formula::iff(related(a, &binary(side.splitter(), b, c)), either(related(a, b), related(a, c))),
            Formula::iff(related(&binary(side.splitter(), a, b), c), either(related(a, c), related(b, c))),
        ]
    };
    let (letter, laws): (char, Vec<Formula>) = match kind {
        RelationKind::Subordination => (
            'S',
            vec![
                Formula::all(Side::BOTH.map(Term::trivial).map(|bound| related(&bound, &bound))),
                Formula::rule(
                    vec![related(a, b), related(a, c)],
                    related(a, &binary(Connective::Meet, b, c)),
                ),
                Formula::rule(
                    vec![related(a, c), related(b, c)],
                    related(&binary(Connective::Join, a, b), c),
                ),
                Formula::rule(vec![le(Side::Left, a, b), related(b, c), le(Side::Left, c, d)], related(a, d)),
            ],
        ),
        RelationKind::Precontact => ('C', contact(Side::Left)),
        RelationKind::DualPrecontact => ('D', contact(Side::Right)),
    };
    laws.into_iter().zip(1..).map(|(law, number)| (format_smolstr!("{letter}{number}"), law)).collect()
}

/// In each place a diamond turns the empty and the binary join into joins, or the same with meets.
fn operator_laws(operator: Operator) -> Vec<(Name, Formula)> {
    let (connective, side) = (Connective::Declared(operator), operator.side);
    let whole: Term = Term::apply(
        connective,
        (1..=connective.arity()).map(|place| Term::var(&format_smolstr!("x{place}"))),
    );
    let [a, b, ..] = &variables();
    let place_laws = |place: usize| {
        let (sign, with) = (side.under(connective, place), |arg: &Term| whole.with_arg(place, arg.clone()));
        [
            (format_smolstr!("normal{}", place + 1), eq(&with(&Term::trivial(sign)), &Term::trivial(side))),
            (
                format_smolstr!("additive{}", place + 1),
                eq(&with(&binary(sign.splitter(), a, b)), &binary(side.splitter(), &with(a), &with(b))),
            ),
        ]
    };
    (0..connective.arity()).flat_map(place_laws).collect()
}
