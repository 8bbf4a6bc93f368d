//! Definitions.

use super::{Role, Theory};
use crate::source::Sources;
use crate::testing::{ascii, models, theory};

fn errors(text: &str) -> Vec<String> {
    let errors = Theory::read(&Sources::new("test.spd", text), None).expect_err(text);
    errors.into_iter().map(|error| error.message).collect()
}

#[test]
fn a_definition_is_written_out() {
    #[rustfmt::skip]
    let cases = [
        ("define EC(a, b): a C b & a /\\ b = bot", "b EC a & EC(a, a)", "b C a & b /\\ a = bot & a C a & a /\\ a = bot"),
        ("define a O b := a /\\ b != 0", "exists c O a. c !O b", "exists c. c /\\ a != bot & not c /\\ b != bot"),
        ("define xor(a, b): (a -< b) \\/ (b -< a)", "xor(b, ~a) <= a", "(b -< ~a) \\/ (~a -< b) <= a"),
        ("constants k define both: k /\\ ~k define calm: k !C k", "calm → both ≺ a", "k !C k => k /\\ ~k prec a"),
        ("define f(a): g(a) /\\ a\ndefine g(a): ~a", "f(f(b)) C b", "~(~b /\\ b) /\\ (~b /\\ b) C b"),
        ("define nec(p): []p", "nec(a) <= a", "~dia ~a <= a"),
        ("constants a b define F(a, 0): a C b /\\ 0", "F(b, a)", "b C b /\\ a"),
        // No variable is captured, and a quantifier may hide a parameter.
        ("constants c1 define I(a, b): exists c. a prec c prec b", "c I c2", "exists c3. c prec c3 & c3 prec c2"),
        ("define F(a, b): (exists a. a C b) & a C a", "F(b, a)", "(exists a1. a1 C a) & b C b"),
    ];
    for (definitions, typed, plain) in cases {
        let theory = theory(&format!("base boolean\ngoal {typed}\n{definitions}\ngoal {plain}"));
        let [read, meant] = [0, 1].map(|index| &theory.statements[index].formula);
        assert_eq!(read, meant, "{typed} is {}", ascii(&theory, read));
    }
}

#[test]
fn a_bad_definition_has_one_error_wherever_it_is_used() {
    for (text, cause) in [
        ("define f(a): f(a)", "`f` is defined by itself"),
        ("define f(a): g(a) define g(a): f(a)", "through `g`"),
        ("define f(a): a /\\ b", "`b` is no parameter"),
        ("define f(a, a): a", "used twice"),
        ("define f(a): ~a", "no negation"),
        ("define f(a): a constants f", "used twice"),
        ("define f(a, b): a", "takes 2 argument"),
        ("define f(a): a C a", "a term is expected"),
        ("define f(a): a assume forall f. f C f", "cannot be a variable"),
        ("define f(a): dia a condition f(a) <= a", "cannot stand in a `condition`"),
        ("define f(a): dia a define R(a): a C a goal R(f(a))", "relates elements of the algebra"),
    ] {
        let errors = errors(&format!("{text}\naxiom f(p) <= p"));
        assert!(errors.len() == 1 && errors[0].contains(cause), "{text}: {errors:?}");
    }
}

#[test]
fn writing_out_is_bounded() {
    let tower = |first: &str, next: &str, height: usize| -> String {
        let level = |n: usize| format!("define f{}(a): {}\n", n + 1, next.replace('f', &format!("f{n}")));
        format!("base boolean define f0(a): {first}\n{}", (0..height).map(level).collect::<String>())
    };
    for (text, limit) in [
        (tower("a /\\ a", "f(f(a))", 200), "10000 symbols"),
        (tower("a C a", "f(a) | f(a)", 200), "10000 symbols"),
        (tower("~a", "f(f(a))", 200), "1000 levels"),
        (tower("a /\\ a", "f(a) /\\ f(a)", 10) + &"goal f10(a)\n".repeat(1000), "1000000 symbols"),
        (format!("base boolean axiom {}p{}", "(p <-> ".repeat(100), ")".repeat(100)), "10000 symbols"),
        (format!("base boolean axiom {}p", "[]".repeat(400)), "1000 levels"),
        (tower("a", "f(a)", 1000), "1000 declared names"),
    ] {
        let errors = crate::limits::with_stack(|| errors(&text));
        assert!(errors.len() == 1 && errors[0].contains(limit), "{limit}: {errors:?}");
    }
}

#[test]
fn exactly_one_relation_of_rcc8_holds_between_two_regions() {
    let eight = ["DC", "EC", "PO", "EQ", "TPP", "NTPP", "TPPi", "NTPPi"].map(|name| format!("a {name} b"));
    let apart = (0..8)
        .flat_map(|i| (0..i).map(move |j| (i, j)))
        .map(|(i, j)| format!("not ({} & {})", eight[i], eight[j]));
    let theory = theory(&format!(
        "base boolean precontact K use RCC8
        goal a != 0 & b != 0 => ({}) & {}
        goal a NTPP b & b P c => a NTPP c
        goal a PP b => a NTPP b",
        eight.join(" | "),
        apart.collect::<Vec<_>>().join(" & ")
    ));
    let mut models = models::random_models(&theory.signature, 400, 1);
    models.retain(|model| theory.rules().all(|rule| model.satisfies(&rule.formula)));
    let valid =
        theory.with_role(Role::Goal).map(|goal| models.iter().all(|model| model.satisfies(&goal.formula)));
    assert_eq!(valid.collect::<Vec<_>>(), [true, true, false]);
}
