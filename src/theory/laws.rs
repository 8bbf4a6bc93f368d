//! The defining laws of spd-algebras over a signature, as first-order sentences.
//!
//! They are equations wherever possible, some of them redundant: provers rewrite with those, and prove
//! more than from the laws of the order.

use smol_str::format_smolstr;

use crate::logic::{
    Atom, Base, Connective, Formula, Junctor, Laws, Logic, Name, Negation, Operator, RelationId,
    RelationKind, Side, Signature, Term,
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

fn variables() -> [Term; 3] {
    ["a", "b", "c"].map(|name| Term::var(&name.into()))
}

fn le(a: &Term, b: &Term) -> Formula {
    Formula::Atom(Atom::Le(a.clone(), b.clone()))
}

fn eq(a: &Term, b: &Term) -> Formula {
    Formula::Atom(Atom::Eq(a.clone(), b.clone()))
}

fn binary(connective: Connective, a: &Term, b: &Term) -> Term {
    Term::apply(connective, [a.clone(), b.clone()])
}

fn meet(a: &Term, b: &Term) -> Term {
    binary(Connective::Meet, a, b)
}

fn join(a: &Term, b: &Term) -> Term {
    binary(Connective::Join, a, b)
}

/// The laws of the base, and of each relation and operator that is `wanted`.
pub fn laws(signature: &Signature, wanted: impl Fn(&Name) -> bool) -> Vec<Law> {
    let law = |owner: Option<&Name>, (name, formula): (Name, Formula)| Law {
        owner: owner.cloned(),
        name,
        sentence: formula.closure(),
    };
    let of_base = [lattice_laws, arrow_laws, negation_laws].into_iter().flat_map(|laws| laws(signature.base));
    let mut laws: Vec<Law> = of_base.map(|(name, formula)| law(None, (name.into(), formula))).collect();
    for id in signature.relation_ids().filter(|&id| wanted(&signature.relation(id).name)) {
        let relation = signature.relation(id);
        let own =
            relation.logic.map_or_else(|| relation_laws(id, relation.kind), |logic| norms_laws(id, logic));
        laws.extend(own.into_iter().map(|named| law(Some(&relation.name), named)));
    }
    for (name, operator) in signature.operators.iter().filter(|(name, _)| wanted(name)) {
        laws.extend(operator_laws(*operator).into_iter().map(|named| law(Some(name), named)));
    }
    laws
}

fn lattice_laws(base: Base) -> Vec<(&'static str, Formula)> {
    let [a, b, c] = &variables();
    let [bot, top] = &Side::BOTH.map(Term::trivial);
    let mut laws = vec![
        ("meet_comm", eq(&meet(a, b), &meet(b, a))),
        ("join_comm", eq(&join(a, b), &join(b, a))),
        ("meet_assoc", eq(&meet(&meet(a, b), c), &meet(a, &meet(b, c)))),
        ("join_assoc", eq(&join(&join(a, b), c), &join(a, &join(b, c)))),
        ("meet_absorb", eq(&meet(a, &join(a, b)), a)),
        ("join_absorb", eq(&join(a, &meet(a, b)), a)),
        ("meet_top", eq(&meet(a, top), a)),
        ("join_bot", eq(&join(a, bot), a)),
        ("meet_idem", eq(&meet(a, a), a)),
        ("join_idem", eq(&join(a, a), a)),
        ("meet_bot", eq(&meet(a, bot), bot)),
        ("join_top", eq(&join(a, top), top)),
        ("le_def", Formula::iff(le(a, b), eq(&meet(a, b), a))),
    ];
    if base.is_distributive() {
        laws.push(("distributive", eq(&meet(a, &join(b, c)), &join(&meet(a, b), &meet(a, c)))));
    }
    laws
}

fn arrow_laws(base: Base) -> Vec<(&'static str, Formula)> {
    let [a, b, c] = &variables();
    let [bot, top] = &Side::BOTH.map(Term::trivial);
    let imp = |a: &Term, b: &Term| binary(Connective::Imp, a, b);
    let coimp = |a: &Term, b: &Term| binary(Connective::Coimp, a, b);
    if base == Base::Boolean {
        let neg = |a: &Term| Term::apply(Connective::Neg(Negation::Involutive), [a.clone()]);
        return vec![
            ("imp_def", eq(&imp(a, b), &join(&neg(a), b))),
            ("coimp_def", eq(&coimp(a, b), &meet(a, &neg(b)))),
        ];
    }
    let mut laws: Vec<(&str, Formula)> = Vec::new();
    if base.has_imp() {
        laws.extend([
            ("le_imp", Formula::iff(le(a, &imp(b, c)), le(&meet(a, b), c))),
            ("imp_self", eq(&imp(a, a), top)),
            ("meet_imp", eq(&meet(a, &imp(a, b)), &meet(a, b))),
            ("imp_absorb", eq(&meet(b, &imp(a, b)), b)),
            ("imp_meet", eq(&imp(a, &meet(b, c)), &meet(&imp(a, b), &imp(a, c)))),
        ]);
    }
    if base.has_coimp() {
        laws.extend([
            ("coimp_le", Formula::iff(le(&coimp(a, b), c), le(a, &join(b, c)))),
            ("coimp_self", eq(&coimp(a, a), bot)),
            ("join_coimp", eq(&join(b, &coimp(a, b)), &join(a, b))),
            ("coimp_absorb", eq(&join(a, &coimp(a, b)), a)),
            ("coimp_join", eq(&coimp(&join(a, b), c), &join(&coimp(a, c), &coimp(b, c)))),
        ]);
    }
    laws
}

fn negation_laws(base: Base) -> Vec<(&'static str, Formula)> {
    let Some(negation) = base.negation() else { return Vec::new() };
    let [a, b, _] = &variables();
    let [bot, top] = &Side::BOTH.map(Term::trivial);
    let neg = |a: &Term| Term::apply(Connective::Neg(negation), [a.clone()]);
    let mut laws = match negation {
        Negation::Heyting => vec![("neg_def", eq(&neg(a), &binary(Connective::Imp, a, bot)))],
        Negation::Coheyting => vec![("neg_def", eq(&neg(a), &binary(Connective::Coimp, top, a)))],
        Negation::Involutive => vec![
            ("neg_neg", eq(&neg(&neg(a)), a)),
            ("neg_meet", eq(&neg(&meet(a, b)), &join(&neg(a), &neg(b)))),
            ("neg_join", eq(&neg(&join(a, b)), &meet(&neg(a), &neg(b)))),
        ],
    };
    if base == Base::Boolean {
        laws.extend([("meet_neg", eq(&meet(a, &neg(a)), bot)), ("join_neg", eq(&join(a, &neg(a)), top))]);
    }
    laws
}

/// S1 to S4 (the last with a meet and a join for its two inequalities), C1 to C3, or D1 to D3.
fn relation_laws(id: RelationId, kind: RelationKind) -> Vec<(Name, Formula)> {
    let [a, b, c] = &variables();
    let related = |a: &Term, b: &Term| Formula::Atom(Atom::related(id, [a.clone(), b.clone()]));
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
    let laws = match kind.traits().laws {
        Laws::Subordination => vec![
            Formula::all(Side::BOTH.map(Term::trivial).map(|bound| related(&bound, &bound))),
            Formula::rule(vec![related(a, b), related(a, c)], related(a, &meet(b, c))),
            Formula::rule(vec![related(a, c), related(b, c)], related(&join(a, b), c)),
            Formula::rule(
                vec![related(a, b)],
                Formula::all([related(&meet(a, c), b), related(a, &join(b, c))]),
            ),
        ],
        Laws::Contact(side) => contact(side),
        Laws::OfLogic | Laws::None => Vec::new(),
    };
    let letter = kind.traits().letter;
    laws.into_iter().zip(1..).map(|(law, number)| (format_smolstr!("{letter}{number}"), law)).collect()
}

/// The rules of an input/output logic. SI and WO have a meet and a join for their inequalities.
pub fn norms_laws(id: RelationId, logic: Logic) -> Vec<(Name, Formula)> {
    let ([a, b, c], [bot, top]) = (&variables(), &Side::BOTH.map(Term::trivial));
    let norm = |a: &Term, b: &Term| Formula::Atom(Atom::related(id, [a.clone(), b.clone()]));
    let laws = [
        ("TOP", true, norm(top, top)),
        ("SI", true, Formula::rule(vec![norm(a, b)], norm(&meet(a, c), b))),
        ("WO", true, Formula::rule(vec![norm(a, b)], norm(a, &join(b, c)))),
        ("AND", true, Formula::rule(vec![norm(a, b), norm(a, c)], norm(a, &meet(b, c)))),
        ("OR", logic.by_cases, Formula::rule(vec![norm(a, c), norm(b, c)], norm(&join(a, b), c))),
        ("CT", logic.reusable, Formula::rule(vec![norm(a, b), norm(&meet(a, b), c)], norm(a, c))),
        ("ID", logic.throughput, norm(a, a)),
        ("BOT", logic.causal, norm(bot, bot)),
    ];
    laws.into_iter().filter(|law| law.1).map(|(name, _, law)| (name.into(), law)).collect()
}

/// In each place a diamond turns the empty and the binary join into joins, or the same with meets.
fn operator_laws(operator: Operator) -> Vec<(Name, Formula)> {
    let (connective, side) = (Connective::Declared(operator), operator.side);
    let whole = Term::apply(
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Algebra, Model};
    use crate::testing::models::{algebras, random_models};
    use crate::testing::random::{BASES, Generator};
    use crate::testing::theory;

    #[test]
    fn every_law_holds_in_random_models_of_every_base() {
        for base in BASES {
            let signature = theory(&Generator::new(base, true, 0).header()).signature;
            for model in random_models(&signature, algebras(signature.base, 8).len().max(6), 7) {
                for law in laws(&signature, |_| true) {
                    assert!(model.satisfies(&law.sentence), "{} on {base}", law.full_name());
                }
            }
        }
    }

    fn model<'a>(signature: &'a Signature, algebra: &Algebra, relations: Vec<Vec<bool>>) -> Model<'a> {
        Model { signature, algebra: algebra.clone(), relations, operators: Vec::new(), constants: Vec::new() }
    }

    #[test]
    fn the_laws_of_a_base_fail_outside_it() {
        for (base, wider) in [(Base::Distributive, Base::Lattice), (Base::Boolean, Base::Demorgan)] {
            let signature = Signature { base, ..Signature::default() };
            for algebra in algebras(wider, 8) {
                let model = model(&signature, &algebra, Vec::new());
                let lawful = laws(&signature, |_| true).iter().all(|law| model.satisfies(&law.sentence));
                assert_eq!(lawful, algebra.expansions(base).contains(&algebra), "{algebra:?}");
            }
        }
    }

    /// On the square, a relation of each kind is any relation between the two atoms.
    #[test]
    fn the_laws_of_a_relation_leave_sixteen_on_the_square() {
        let square = algebras(Base::Boolean, 4).pop().unwrap();
        for kind in RelationKind::ALL {
            let signature = theory(&format!("{} R", kind.keyword())).signature;
            let laws: Vec<Law> =
                laws(&signature, |_| true).into_iter().filter(|law| law.owner.is_some()).collect();
            let is_lawful = |pairs: &u16| {
                let model =
                    model(&signature, &square, vec![(0..16).map(|bit| pairs >> bit & 1 == 1).collect()]);
                laws.iter().all(|law| model.satisfies(&law.sentence))
            };
            assert_eq!((0..=u16::MAX).filter(is_lawful).count(), 16, "{kind:?}");
        }
    }
}
