//! Tables of proofs that the checker must reject, each beside one that it accepts.

use super::check;
use crate::derivation::proof::kernel::{KernelInference as By, Label, Line, LogicRule, Proof, Turn};
use crate::derivation::proof::{Fact, NormsFact, PointFact};
use crate::logic::{Atom, Formula, Head, NormsRule, Quantifier, RelationId, Term, point};
use crate::theory::Theory;

fn theory(base: &str, more: &str) -> Theory {
    crate::testing::theory(&format!("base {base}\nconstants k l\n{more}"))
}

/// The free variables `a`, `b` and `c` stay free.
fn read(text: &str) -> Formula {
    let theory =
        theory("boolean", &format!("norms O: out1\nprecontact C\ngoal: forall a b c. true & ({text})"));
    theory.statements[0].formula.at(&[0, 0, 0, 1]).clone()
}

fn term(text: &str) -> Term {
    read(&format!("{text} <= top")).atoms().flat_map(Atom::terms).next().unwrap().clone()
}

fn given(label: Label, text: &str) -> Proof {
    Proof::hypothesis(label, read(text))
}

fn by(claim: &str, inference: By) -> Proof {
    Proof::new(read(claim), inference)
}

fn obtain(source: Proof, variable: &str, label: Label, body: &str) -> Line {
    Line::Obtain { source, variables: vec![variable.into()], label, body: read(body) }
}

/// The premises have the labels 0, 1 and so on.
fn verdict(base: &str, premises: &[Formula], proof: &Proof) -> &'static str {
    let signature =
        theory(base, if base == "boolean" { "norms O: out1\nprecontact C" } else { "" }).signature;
    check(&signature, (0..).zip(premises), proof, proof.conclusion())
        .map_or_else(|error| error.0, |()| "accepted")
}

fn expect(table: Vec<(&[&str], Proof, &str)>) {
    for (row, (premises, proof, expected)) in table.into_iter().enumerate() {
        let premises: Vec<Formula> = premises.iter().map(|text| read(text)).collect();
        assert_eq!(verdict("boolean", &premises, &proof), expected, "row {row}");
    }
}

#[test]
fn logic_gives_only_what_follows() {
    let renaming = |claim: &str| by(claim, By::Logic(LogicRule::Reflexivity, vec![]));
    let first = |claim: &str| by(claim, By::Logic(LogicRule::First, vec![given(0, "k C l & l <= k")]));
    let fault = "a rule of logic does not apply";
    expect(vec![
        (&[], renaming("(forall x y. x C y) <=> (forall y x. y C x)"), "accepted"),
        (&[], renaming("(forall x y. x C y) <=> (forall x y. y C y)"), fault),
        (&[], renaming("(forall x. exists y. x C y) <=> (exists y. forall x. x C y)"), fault),
        (&["k C l & l <= k"], first("k C l"), "accepted"),
        (&["k C l & l <= k"], first("l <= k"), fault),
        (&["k C l | l <= k"], first("k C l"), "a hypothesis says something else"),
        (&[], first("k C l"), "a hypothesis is not in scope"),
    ]);
}

#[test]
fn a_supposition_ends_with_its_implication() {
    let discharged = given(5, "k C l").discharging(5, &read("k C l"));
    let after = |last: Proof| {
        Proof::block(vec![Line::Have { label: 6, proof: discharged.clone(), stated: true }], last)
    };
    expect(vec![
        (&[], after(given(6, "k C l => k C l")), "accepted"),
        (&[], after(given(5, "k C l")), "a hypothesis is not in scope"),
        (
            &[],
            by("l C k => k C l", By::Assume(5, read("k C l"), given(5, "k C l"))),
            "something else is supposed",
        ),
        (&["k C l"], given(0, "k C l").discharging(0, &read("k C l")), "a label is used twice"),
    ]);
}

#[test]
fn new_variables_are_new() {
    let all = "forall x. x C k";
    let instance = by("a C k", By::Instance(given(0, all), term("a")));
    let some = "exists x. x C k";
    let taking = |last: Proof| Proof::block(vec![obtain(given(0, some), "a", 5, "a C k")], last);
    let again = by("exists y. y C k", By::Witness(term("a"), given(5, "a C k")));
    let both = by(
        "exists x. x C k & x C l",
        By::Witness(term("a"), Proof::all(vec![given(5, "a C k"), given(6, "a C l")])),
    );
    let twice = Proof::block(vec![obtain(given(1, "exists x. x C l"), "a", 6, "a C l")], both);
    let fixed = |proof: Proof| Proof::new(read("forall a. a C k"), By::Fix("a".into(), proof));
    expect(vec![
        (&[all], fixed(instance.clone()), "accepted"),
        (&[all], instance, "a value is not in scope"),
        (&[some], taking(again), "accepted"),
        (&[some], taking(given(5, "a C k")), "a witness is not new"),
        (&[some], taking(fixed(given(5, "a C k"))), "a new variable is free in a hypothesis"),
        (&[some, "exists x. x C l"], taking(twice), "a new variable is free in a hypothesis"),
        (
            &["exists x. x C l"],
            Proof::block(
                vec![obtain(given(0, "exists x. x C l"), "a", 5, "a C k")],
                given(0, "exists x. x C l"),
            ),
            "it is not a witness of that",
        ),
    ]);
}

#[test]
fn an_instance_captures_nothing() {
    let all = "forall x. exists a. x C a";
    let at_a = |instance: &str| {
        let lines = vec![Line::Have {
            label: 5,
            proof: by(instance, By::Instance(given(0, all), term("a"))),
            stated: true,
        }];
        Proof::new(read("forall a. true"), By::Fix("a".into(), Proof::block(lines, Proof::all(vec![]))))
    };
    expect(vec![
        (&[all], at_a("exists y. a C y"), "accepted"),
        (&[all], at_a("exists a. a C a"), "it is not that instance"),
    ]);
}

#[test]
fn an_argument_has_one_turn_and_no_cases() {
    let argued = |claim: &str, turn: Turn, premises: &[&str]| {
        by(claim, By::Argument(turn, (0..).zip(premises).map(|(label, text)| given(label, text)).collect()))
    };
    let at = |all: &str, value: &str| Turn::Instance(read(all), vec![term(value)]);
    let (all, some, fault) =
        ("forall x. x C k => x <= l", "exists x. x C k", "it does not follow by propagation");
    let (rule, cases) = (&[all, "l C k"][..], &["k C l | l C k", "k C l => k <= l", "l C k => k <= l"][..]);
    let table: [(&[&str], &str, Turn, &str); 10] = [
        (&["k = l", "l <= k => k C l"], "k C l", Turn::None, "accepted"),
        (&["k <= l", "l <= k => k C l"], "k C l", Turn::None, fault),
        (cases, "k <= l", Turn::None, "accepted"),
        (cases, "k C l", Turn::None, fault),
        (rule, "l <= l", at(all, "l"), "accepted"),
        (rule, "k <= l", at(all, "k"), fault),
        (&["l C k"], "l <= l", at(all, "l"), "the quantified formula does not follow"),
        (&[some], "l C k", at(some, "l"), "the quantifiers do not fit"),
        (&[some], "exists y. y C k | y <= l", Turn::Witness(read(some), 1), "accepted"),
        (&[some], "exists y. k C y", Turn::Witness(read(some), 1), fault),
    ];
    expect(
        table
            .into_iter()
            .map(|(premises, claim, turn, expected)| (premises, argued(claim, turn, premises), expected))
            .collect(),
    );
}

#[test]
fn a_fact_holds_only_in_its_own_shape_and_logic() {
    let rule = |rule: NormsRule, premises: &[&str], claim: &str| {
        let premises = (0..).zip(premises).map(|(label, text)| given(label, text)).collect();
        Proof::by_fact(Fact::OfNorms(NormsFact::Rule(RelationId(0), rule)), premises, read(claim))
    };
    let (weaker, both) = (&["k O l", "l <= k"][..], &["k O l", "l O l"][..]);
    expect(vec![
        (weaker, rule(NormsRule::Wo, weaker, "k O k"), "accepted"),
        (weaker, rule(NormsRule::Wo, weaker, "l O k"), "a fact does not apply"),
        (both, rule(NormsRule::Or, both, "(k \\/ l) O l"), "a fact is not one of this signature"),
    ]);
}

#[test]
fn points_are_not_elements_and_need_not_exist() {
    let names = ["x", "y"].map(point::name);
    let [x, y] = names.each_ref().map(Term::var);
    let [there, back] = [(&x, &y), (&y, &x)].map(|(a, b)| Formula::Atom(Atom::Le(a.clone(), b.clone())));
    let turned =
        Proof::by_fact(Fact::OnPoints(PointFact::Symmetric), vec![Proof::hypothesis(5, there.clone())], back);
    let symmetric = turned.discharging(5, &there).generalised(&names[1]).generalised(&names[0]);
    assert_eq!(verdict("boolean", &[], &symmetric), "accepted");
    assert_eq!(verdict("heyting", &[], &symmetric), "a fact is not one of this signature");
    let no_point = Formula::Truth(false).bind(Quantifier::Forall, &names[..1]);
    for (value, fault) in
        [(x, "a value is not in scope"), (term("k"), "a variable gets a value of another sort")]
    {
        let absurd =
            Proof::new(Formula::Truth(false), By::Instance(Proof::hypothesis(0, no_point.clone()), value));
        assert_eq!(verdict("boolean", std::slice::from_ref(&no_point), &absurd), fault);
    }
    let any = Term::leaf(Head::AnyPoint);
    for (value, expected) in
        [(term("k"), "accepted"), (any, "a line speaks of something that is not in scope")]
    {
        let same = Formula::Atom(Atom::Le(value.clone(), value));
        let proof = Proof::hypothesis(5, same.clone()).discharging(5, &same);
        let with_line = Proof::block(vec![Line::Have { label: 6, proof, stated: true }], given(0, "k C l"));
        assert_eq!(verdict("boolean", &[read("k C l")], &with_line), expected);
    }
}
