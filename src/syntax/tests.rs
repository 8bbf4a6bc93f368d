use fastrand::Rng;

use crate::engine::{Preference, derive};
use crate::logic::{Atom, Notation, Printer};
use crate::source::Source;
use crate::testing::random::{BASES, Generator};
use crate::testing::{ascii, rounds, theory};
use crate::theory::Theory;

const NOTATIONS: [Notation; 3] = [Notation::Ascii, Notation::Unicode, Notation::Latex];

fn assert_reads_back(header: &str, role: &str, body: &str) {
    let first = theory(&format!("{header}{role} s: {body}"));
    for notation in NOTATIONS {
        let text = Printer::new(&first.signature, notation).formula(&first.statements[0].formula);
        assert_eq!(
            theory(&format!("{header}{role} s: {text}")).statements[0].formula,
            first.statements[0].formula,
            "{text}"
        );
    }
}

#[test]
fn printing_and_parsing_undo_each_other() {
    for (base, seed) in BASES.into_iter().flat_map(|base| (0..rounds(30)).map(move |seed| (base, seed))) {
        let mut generator = Generator::new(base, seed % 2 == 0, seed);
        let header = generator.header();
        assert_reads_back(&header, "axiom", &generator.inequality(12));
        assert_reads_back(&header, "assume", &generator.sentence(4));
    }
}

#[test]
fn any_name_reads_back() {
    for name in [
        "x1",
        "x_1",
        "x_",
        "_",
        "'a",
        "x''",
        "x1'",
        "a_b",
        "12a",
        "φ",
        "φ_2'",
        "αβ",
        "größe",
        "变量",
        "हिंदी",
        "ℓ",
        "x²",
    ] {
        assert_reads_back("", "axiom", &format!("dia {name} <= {name} /\\ x"));
        assert_reads_back(&format!("subordination {name} other\n"), "axiom", &format!("dia[{name}] x <= x"));
        assert_reads_back(&format!("precontact {name}\n"), "assume", &format!("x {name} x & x !{name} x"));
        assert_reads_back(&format!("operator {name}(+): box\n"), "assume", &format!("{name}(x) <= x"));
    }
}

#[test]
fn connectives_bind_as_the_manual_says() {
    for (typed, bracketed) in [
        ("~a /\\ b \\/ c -> d -> e <= f", "((((~a) /\\ b) \\/ c) -> (d -> e)) <= f"),
        ("a /\\ b /\\ c -< d >= e", "e <= (((a /\\ b) /\\ c) -< d)"),
        (
            "not a prec b & b C c | a = b => a != c => true <=> false",
            "((((not (a prec b)) & (b C c)) | (a = b)) => ((not (a = c)) => true)) <=> false",
        ),
        ("a prec b & forall x. x C a | x D b => true", "a prec b & (forall x. ((x C a | x D b) => true))"),
        ("not exists x y. x C y & y C x", "not (exists x. (exists y. (x C y & y C x)))"),
        ("∀x∃y (x ≺ y) ⇒ ¬(a ≺ b)", "(forall x. exists y. x prec y) => a !prec b"),
    ] {
        let theory = theory(&format!("base boolean\nassume typed: {typed}\nassume bracketed: {bracketed}"));
        let [typed, bracketed] = [0, 1].map(|index| &theory.statements[index].formula);
        assert_eq!(typed, bracketed, "{}", ascii(&theory, typed));
    }
}

/// Mutates good files, and runs whatever still parses through the engine.
#[test]
fn no_input_panics() {
    #[rustfmt::skip]
    const PIECES: [&str; 44] = [
        "(", ")", "{", "}", "[", "]", "_", "\\", "\\mathit{", "\\uchar{", "{}_{", "^\\prime", "\\not", "\\Diamond_", "◇", "≠", "⊀", "□",
        "\n", " ", "#", ":", ".", ",", "!", "=", "<=", "=>", "&", "|", "~", "-<", "\\/", "'", "é", "\u{301}", "\u{fe0f}", "\0",
        "forall x", "\naxiom ", "\nuse T", "\naxoim a:", "\nconstants a", "R[prec](x, y)",
    ];
    for seed in 0..rounds(1500) {
        let mut rng = Rng::with_seed(seed);
        let mut generator = Generator::new(BASES[seed as usize % 7], rng.bool(), seed);
        let text = format!(
            "{}axiom a: {}\ncondition c: {}",
            generator.header(),
            generator.inequality(4),
            generator.rule()
        );
        let mut bytes = text.into_bytes();
        for _ in 0..rng.usize(1..4) {
            let start = rng.usize(0..=bytes.len());
            let end = (start + rng.usize(0..6)).min(bytes.len());
            bytes.splice(start..end, PIECES[rng.usize(0..PIECES.len())].bytes().take(rng.usize(0..20)));
        }
        let source = Source::decode("fuzzed.spd", &bytes);
        let diagnostics = Theory::read(&source, None).map_or_else(
            |errors| errors,
            |theory| {
                theory
                    .rules()
                    .filter_map(|statement| derive(&theory.signature, statement, Preference::Smallest).err())
                    .collect()
            },
        );
        for diagnostic in diagnostics {
            assert!(
                diagnostic.render(&source, false).contains("fuzzed.spd"),
                "no place: {diagnostic:?}\n{}",
                source.text
            );
        }
    }
}

#[test]
fn rules_and_modal_sentences_have_their_shapes() {
    for (typed, shape, inequalities) in [
        ("axiom s: forall q. dia p <= p & q = q", "(forall p. dia p <= p) & forall q. q = q", true),
        ("goal s: forall p. dia p <= p", "forall p. dia p <= p", true),
        ("axiom s: box a <= bot => a <= bot", "forall a. box a <= bot => a <= bot", false),
        ("axiom s: (forall p. p <= dia p) & q != bot", "forall p q. p <= dia p & q != bot", false),
        ("assume s: exists b. dia a <= b & a C b", "forall a. exists b. dia a <= b & a C b", false),
    ] {
        let theory = theory(typed);
        let statement = &theory.statements[0];
        assert_eq!(ascii(&theory, &statement.formula), shape);
        assert_eq!(statement.formula.is_inequalities(), inequalities, "{typed}");
        assert!(
            statement.modal
                && !statement.formula.atoms().any(|atom| matches!(atom, Atom::Le(..) | Atom::Eq(..)))
        );
    }
}
