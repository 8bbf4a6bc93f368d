//! The statements about norms, and what is said when they are wrong.

use crate::common::binary::slanted;
use crate::output::report;
use crate::tables::logics;

const START: &str = "base boolean\nnorms O: out1\nconstants a x\nassume n1: a O x\nassume n2: a O ~x\n";

pub fn assert_error(args: &[&str], theory: &str, words: &[&str]) {
    let run = slanted(args, theory);
    assert!(run.code == 2 && run.out.is_empty(), "{theory}: {run:?}");
    assert_eq!(run.err.matches("error:").count(), 1, "{theory}: {}", run.err);
    words.iter().for_each(|word| assert!(run.err.contains(word), "{theory}: no {word} in {}", run.err));
}

#[test]
fn each_bad_statement_has_its_cause_and_its_mend() {
    for (theory, words) in [
        ("base boolean\nnorms O: out5", ["unknown logic `out5`", "out1, out2"]),
        ("base boolean\nnorm O: out3\ngoal: a O a", ["`norm` does not start a statement", "norms O: LOGIC"]),
        ("base boolean\nnorms O:", ["ends too early", "norms O: LOGIC"]),
        ("base boolean\nnorms O out1", ["`norms` does not start a statement", "norms O: LOGIC"]),
        ("base boolean\nconstants a\nassume: (a, a)", ["needs a `norms` relation", "a prec x"]),
    ] {
        assert_error(&["correspond", "-"], theory, &words);
    }
    for (line, words) in [
        ("goal: box a <= a", ["`O` has no `box`", "the rule OR"]),
        ("goal: rtri[O] a <= a", ["`O` is a `norms` relation", "is `dia`"]),
        ("norms L: out4\ngoal: box[L] a <= a", ["only monotone, with no adjoint", "`bot L bot`"]),
        ("constants O", ["used twice", "first used here"]),
        ("norms L: out2\nuse CT", ["is ambiguous", "CT[L]"]),
        ("permit p: a O y", ["`y` is not a declared constant", "add `constants y`"]),
        ("permit p: a <= x", ["one pair", "permit p: a O x"]),
        ("permit n1: a O x", ["`n1` is used twice", "first used here"]),
        ("precontact C\npermit: a C x", ["`C` has no output", "subordination"]),
        ("permits p: a O x", ["`permits` does not start a statement", "permit NAME"]),
        ("prefer order: n1 > n3", ["unknown norm `n3`", "`assume` statements"]),
        ("goal g: a O a\nprefer: n1 > g", ["`g` is not a norm", "`assume` statements"]),
        ("prefer: n1 > n2\nprefer: n2 = n1", ["above itself", "circle"]),
        ("prefer: n1 > n1", ["above itself", "circle"]),
        ("assume m: a O a & a <= x & x O x\nprefer: m.2 > n1", ["`m.2` is not a norm", "the last `m.3`"]),
        ("assume m: a O a & x O x\nprefer: m > m.1", ["above itself", "circle"]),
        ("prefer: n1.1 > n2", ["`n1.1` is not a norm", "write `n1`"]),
        ("prefer: other.1 > n2", ["unknown norm `other.1`", "`assume` statements"]),
        ("prefer: n1 > n2.", ["ends too early", "n1 > n2"]),
        ("prefer: n1 < n2", ["unexpected `<`", "n1 > n2"]),
        ("prefer order: n1", ["ends too early", "n1 > n2"]),
    ] {
        assert_error(&["correspond", "-"], &format!("{START}{line}"), &words);
    }
    assert_error(
        &["correspond", "-"],
        &format!("{START}norms L: out2\nassume: (a, x)"),
        &["more than one `norms` relation", "a L x"],
    );
}

#[test]
fn output_takes_nothing_that_it_would_have_to_ignore() {
    for (line, words) in [
        ("assume h: a != bot", ["cannot take `h` into account", "`prove` takes any"]),
        ("assume h: a O x | x O a", ["cannot take `h` into account", "facts `a <= b`"]),
        ("assume h: a O x => x O a", ["cannot take `h` into account", "facts `a <= b`"]),
        ("assume h: forall y. y O y", ["cannot take `h` into account", "`y` is a variable"]),
        ("operator f(+): diamond\nassume h: f(a) O x", ["cannot take `h` into account", "with no operator"]),
    ] {
        assert_error(&["output", "-"], &format!("{START}{line}"), &words);
    }
    assert_error(
        &["output", "-"],
        "base boolean\nuse CT",
        &["cannot take `CT`", "`norms prec: causal out4`"],
    );
    assert_error(&["output", "-"], "base lattice", &["needs a distributive base"]);
    assert_error(
        &["output", "-"],
        "base boolean\nprecontact C",
        &["no `norms` relation and no subordination"],
    );
    assert_error(&["output", "-"], "base boolean\nsubordination N M", &["`--of` among N, M"]);
    for (args, words) in [
        (["--of", "N"], ["unknown relation `N`", "among O"]),
        (["--ask", "y"], ["`y` is not a declared constant", "<--ask>"]),
        (["--given", "a & x"], ["join formulas", "<--given>"]),
        (["--given", "a O x"], ["a term", "<--given>"]),
        (["--constraint", "a /\\"], ["ends too early", "<--constraint>"]),
        (["--given", "a,"], ["`--given` is empty", "top"]),
        (["--given", " "], ["`--given` is empty", "top"]),
    ] {
        assert_error(&[&["output", "-"], &args[..]].concat(), START, &words);
    }
}

#[test]
fn the_new_words_are_still_names() {
    let theory = "base boolean\nsubordination norms\nconstants prefer\naxiom permit: dia prefer <= prefer
        condition norms: forall a permit: a norms permit => a <= permit
        goal prefer: exists b norms prefer: b = b\ngoal: exists\n permit x: permit <= x\ndefine permit2(permit): permit";
    assert_eq!(slanted(&["prove", "-", "--with", "none", "--format", "json"], theory).items().len(), 2);
    let theory =
        "base boolean constants norms permit\nprefer\nnorms O: Causal OUT_3 + permit: (norms, prefer)
        assume n: (norms, permit) ∧ (permit, prefer)";
    assert_eq!(report(theory, &["--given", "norms"])["output"], "norms /\\ permit /\\ prefer");
}

#[test]
fn each_logic_has_a_diamond_and_just_the_subordinations_have_a_box_and_a_space() {
    for logic in logics() {
        let is_subordination = logic.or && (logic.causal || logic.id);
        let code = |command: &str, line: &str| {
            slanted(&[command, "-"], format!("base boolean\nnorms O: {}\n{line}", logic.name())).code
        };
        let codes = [
            code("correspond", "axiom: dia p <= p\ncondition: a O b => a <= b"),
            code("correspond", "axiom: p <= box p"),
            code("dual", "axiom: dia p <= p"),
        ];
        assert_eq!(codes, if is_subordination { [0, 0, 0] } else { [0, 2, 1] }, "{}", logic.name());
    }
}
