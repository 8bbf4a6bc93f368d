//! The facts that the embeddings of norms prove: the rules of each logic, and those of Boolean algebra.
//!
//! In the latter, `c` stands for the worlds in which an inequality is supposed to fail. A term counts as true if `c`
//! is below it, and as false if `c` is below its complement.

use super::matching::Schema;
use crate::derivation::meaning::NEGATION;
use crate::logic::{
    Atom, Base, Connective, Formula, NormsRule, Quantifier, RelationId, Side, Signature, Term,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum NormsFact {
    Rule(RelationId, NormsRule),
    /// `a <= b`, since no worlds make `a` true and `b` false.
    Below,
    Clash,
    Deny,
    Supposed,
    Weaken,
    Top,
    NotBot,
    /// From `a <= b`, that `a -> b` is true.
    Implication,
    NotNot,
    /// `b <= a -> b`, `~a <= a -> b` and `c <= a \/ ~a`. To detach by cases takes these three for each norm.
    Consequent,
    Antecedent,
    ExcludedMiddle,
    Gate(GateRule, Connective),
}

/// How values pass between a compound term and its parts. The term has one value just if both parts have theirs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum GateRule {
    Left,
    Right,
    NotLeft,
    NotRight,
    OnlyLeft,
    OnlyRight,
    Both,
}

impl GateRule {
    pub const ALL: [GateRule; 7] = {
        use GateRule::*;
        [Left, Right, NotLeft, NotRight, OnlyLeft, OnlyRight, Both]
    };

    /// The value that a term with this connective has just if its first and last arguments have the next two.
    pub fn values(connective: Connective) -> [bool; 3] {
        match connective {
            Connective::Meet => [true, true, true],
            Connective::Join => [false, false, false],
            Connective::Imp => [false, true, false],
            Connective::Coimp => [true, true, false],
            _ => [true, false, false],
        }
    }

    /// Its premises and its conclusion. Each is of the term (0) or a part (1, 2), and says whether that has its value.
    pub fn sequent(self) -> (&'static [(bool, usize)], (bool, usize)) {
        match self {
            GateRule::Left => (&[(true, 0)], (true, 1)),
            GateRule::Right => (&[(true, 0)], (true, 2)),
            GateRule::NotLeft => (&[(false, 1)], (false, 0)),
            GateRule::NotRight => (&[(false, 2)], (false, 0)),
            GateRule::OnlyLeft => (&[(false, 0), (true, 1)], (false, 2)),
            GateRule::OnlyRight => (&[(false, 0), (true, 2)], (false, 1)),
            GateRule::Both => (&[(true, 1), (true, 2)], (true, 0)),
        }
    }
}

impl NormsFact {
    pub fn holds_in(self, signature: &Signature) -> bool {
        match self {
            NormsFact::Rule(id, rule) => signature.relation(id).output_logic().is_some_and(|it| it.has(rule)),
            NormsFact::Gate(_, connective) if !Base::Boolean.connectives().contains(&connective) => false,
            _ => signature.base == Base::Boolean,
        }
    }

    pub fn schema(self) -> Schema {
        let [a, b, c, x, y] = &["a", "b", "c", "x", "y"].map(|name| Term::var(&name.into()));
        let [bot, top] = &Side::BOTH.map(Term::trivial);
        let le = |low: &Term, high: &Term| Formula::Atom(Atom::Le(low.clone(), high.clone()));
        let of = |connective: Connective, a: &Term, b: &Term| {
            Term::apply(connective, [a, b].into_iter().take(connective.arity()).cloned())
        };
        let (not, meet) = (|a: &Term| of(NEGATION, a, a), |a: &Term, b: &Term| of(Connective::Meet, a, b));
        let (premises, conclusion) = match self {
            NormsFact::Rule(id, rule) => {
                let pair =
                    |body: &Term, head: &Term| Formula::Atom(Atom::related(id, [body.clone(), head.clone()]));
                match rule {
                    NormsRule::Norm(_) | NormsRule::Top => (vec![], pair(top, top)),
                    NormsRule::Bot => (vec![], pair(bot, bot)),
                    NormsRule::Id => (vec![], pair(a, a)),
                    NormsRule::Si => (vec![pair(b, x), le(a, b)], pair(a, x)),
                    NormsRule::Wo => (vec![pair(a, x), le(x, y)], pair(a, y)),
                    NormsRule::And => (vec![pair(a, x), pair(a, y)], pair(a, &meet(x, y))),
                    NormsRule::Or => (vec![pair(a, x), pair(b, x)], pair(&of(Connective::Join, a, b), x)),
                    NormsRule::Ct => (vec![pair(a, x), pair(&meet(a, x), y)], pair(a, y)),
                }
            }
            NormsFact::Below => {
                let absurd = Formula::rule(vec![le(c, a)], Formula::rule(vec![le(c, &not(b))], le(c, bot)));
                (vec![absurd.bind(Quantifier::Forall, &["c".into()])], le(a, b))
            }
            NormsFact::Clash => (vec![le(c, a), le(c, &not(a))], le(c, bot)),
            NormsFact::Deny => (vec![le(&meet(c, a), bot)], le(c, &not(a))),
            NormsFact::Supposed => (vec![], le(&meet(c, a), a)),
            NormsFact::Weaken => (vec![le(c, b)], le(&meet(c, a), b)),
            NormsFact::Top => (vec![], le(c, top)),
            NormsFact::NotBot => (vec![], le(c, &not(bot))),
            NormsFact::Implication => (vec![le(a, b)], le(c, &of(Connective::Imp, a, b))),
            NormsFact::NotNot => (vec![le(c, &not(&not(a)))], le(c, a)),
            NormsFact::Consequent => (vec![], le(b, &of(Connective::Imp, a, b))),
            NormsFact::Antecedent => (vec![], le(&not(a), &of(Connective::Imp, a, b))),
            NormsFact::ExcludedMiddle => (vec![], le(c, &of(Connective::Join, a, &not(a)))),
            NormsFact::Gate(rule, connective) => {
                let terms = [&of(connective, a, b), a, if connective == NEGATION { a } else { b }];
                let valued = |(has, place): (bool, usize)| match has == GateRule::values(connective)[place] {
                    true => le(c, terms[place]),
                    false => le(c, &not(terms[place])),
                };
                (rule.sequent().0.iter().copied().map(valued).collect(), valued(rule.sequent().1))
            }
        };
        Schema { premises, conclusion }
    }
}
