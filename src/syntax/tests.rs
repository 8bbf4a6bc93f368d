use fastrand::Rng;

use super::Vocabulary;
use super::ast::{Body, Expr};
use crate::diagnostic::Diagnostic;
use crate::engine::{Preference, derive};
use crate::logic::{Atom, Notation, Printer};
use crate::source::FileId;
use crate::source::{Sources, decoded};
use crate::testing::random::{BASES, Generator};
use crate::testing::{ascii, rounds, theory};
use crate::theory::Theory;

const NOTATIONS: [Notation; 3] = [Notation::Ascii, Notation::Unicode, Notation::Latex];

/// Parses with no name known.
pub fn parse_formula(text: &str) -> Result<Expr, Diagnostic> {
    struct Nothing;
    impl Vocabulary for Nothing {
        fn predicate_places(&self, _: &str) -> Option<usize> {
            None
        }
        fn is_function(&self, _: &str) -> bool {
            false
        }
    }
    Body::of_text(FileId::default(), text, &Default::default())?.parse(text, &Nothing)
}

fn assert_reads_back(header: &str, role: &str, body: &str) {
    let first = theory(&format!("{header}{role} s: {body}"));
    for notation in NOTATIONS {
        let (printer, formula) = (Printer::new(&first.signature, notation), &first.statements[0].formula);
        let text = if role == "axiom" { printer.matrix(formula) } else { printer.formula(formula) };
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

/// Names that look like other syntax in some notation, or that touch the symbol before them.
const HARD_NAMES: &str = "x1 x_1 x_ _ _1 _prec __ 'a x'' x1' a_b 12a φ φ_2' αβ größe 变量 हिंदी ℓ x² R v o prec C and or \
    implies iff if then define norms permit prefer 0 1 00 x0 aCb Box mathit uchar \\uchar{338}a \\uchar{301} 𝑒\\uchar{301}";

#[test]
fn any_name_reads_back() {
    for name in HARD_NAMES.split(' ').map(|name| format!("\\mathit{{{name}}}")) {
        let uses = [
            ("subordination S", "axiom", "dia N <= N /\\ ~N"),
            ("subordination S", "assume", "exists N y. N S N & (y S N | not N <= y)"),
            ("subordination S constants N", "axiom", "dia N <= N /\\ ~N \\/ top \\/ bot"),
            ("subordination N other", "axiom", "dia[N] x <= x"),
            ("precontact N", "assume", "forall x. x N (x /\\ x) & x !N x"),
            ("subordination S operator N(+): box", "axiom", "dia N(x) <= ~N(x)"),
        ];
        for (header, role, body) in uses {
            let header = format!("base boolean {}\n", header.replace('N', &name));
            assert_reads_back(&header, role, &body.replace('N', &name));
        }
    }
}

#[test]
fn random_statements_read_back_under_hard_names() {
    let plain = ["prec", "P", "C", "D", "f", "g", "h", "j", "k", "p", "q", "r", "a", "b", "x"];
    for seed in 0..rounds(150) {
        let mut generator = Generator::new(BASES[seed as usize % 7], true, seed);
        let mut hard: Vec<&str> = HARD_NAMES.split(' ').collect();
        generator.rng.shuffle(&mut hard);
        let rename = |text: String| -> String {
            let pieces = text.split_inclusive(|c: char| !c.is_alphanumeric() && c != '_');
            let renamed = pieces.map(|piece| {
                let word = piece.trim_end_matches(|c: char| !c.is_alphanumeric() && c != '_');
                match plain.iter().position(|name| *name == word) {
                    Some(index) => format!("\\mathit{{{}}}{}", hard[index], &piece[word.len()..]),
                    None => piece.to_owned(),
                }
            });
            renamed.collect()
        };
        let header = rename(generator.header());
        assert_reads_back(&header, "axiom", &rename(generator.inequality(12)));
        assert_reads_back(&header, "assume", &rename(generator.sentence(4)));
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
    const PIECES: [&str; 60] = [
        "(", ")", "{", "}", "[", "]", "_", "\\", "\\mathit{", "\\uchar{", "{}_{", "^\\prime", "\\not", "\\Diamond_", "◇", "≠", "⊀", "□",
        "\n", " ", "#", ":", ".", ",", "!", "=", "<=", "=>", "&", "|", "~", "-<", "\\/", "'", "é", "\u{301}", "\u{fe0f}", "\0",
        "forall x", "\naxiom ", "\nuse T", "\naxoim a:", "\nconstants a", "R[prec](x, y)",
        "(∀a)", "∃b≠0", "∀x≺", "<->", "[]", "<<", " and ", "C(a,b)", "0", "\ndefine e(a):", "\ndefine e:", " e ", "e(", "\nuse RCC8", "\ngoal ", "\u{338}",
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
        let source = Sources::new("fuzzed.spd", &decoded(&bytes));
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
                source.main().text
            );
        }
    }
}

/// Each pair is typed as a paper has it, and then plainly.
#[test]
fn the_literatures_notation_means_what_the_manual_says() {
    #[rustfmt::skip]
    let pairs = [
        ("axiom <>p -> p", "axiom top <= dia p -> p"),
        ("goal p \\/ ~p", "goal top <= p \\/ ~p"),
        ("axiom □p ≤ []\\Box p", "axiom ~dia ~p <= ~dia ~~dia ~p"),
        ("axiom ◆p = \\blacklozenge_{\\prec} □[prec][p ∧ q]", "axiom ~box ~p = ~box ~~dia ~(p /\\ q)"),
        ("axiom p -> q <-> r", "axiom ((p -> q) -> r) /\\ (r -> p -> q)"),
        ("axiom <>true /\\ 1 <= ~false \\/ 0", "axiom dia top /\\ top <= ~bot \\/ bot"),
        ("assume a ≪ b & a << b & a \\not\\ll b & a ≪\u{338} b", "assume a prec b & a prec b & a !prec b & a !prec b"),
        ("assume C(a, b) → ¬≺(b, a ∧ b) ∧ a ≠ b", "assume a C b => b !prec a /\\ b & a != b"),
        ("assume 0 ≠ a ≺ (b ∧ c) ≥ d & a C a", "assume bot != a & a prec b /\\ c & d <= b /\\ c & a C a"),
        ("assume not a ≺ b ≺ c", "assume not (a prec b & b prec c)"),
        ("assume ∃b ≠ ⊥. ∀c ≺ b ∨ a. c C b", "assume exists b. b != bot & forall c. c prec b \\/ a => c C b"),
        ("assume ∀a, b ≠ 0: a C b", "assume forall a b. a != bot & b != bot => a C b"),
        ("assume (∀a ≠ 0)(∃b ≪ a)(b ≠ 0)", "assume forall a. a != bot => exists b. b prec a & b != bot"),
        ("assume ∀a ∃b ≺ a (b C a) → ∄c ¬C(c, c)", "assume (forall a. exists b. b prec a & b C a) => not exists c. c !C c"),
        ("assume ∀x∀y[C(x, y) ↔ y ¬C x]", "assume forall x y. x C y <=> y !C x"),
        ("assume a C b or b C c and c C a implies a = b", "assume a C b | b C c & c C a => a = b"),
        ("assume a\\mathsf{C}b_{1} \\text{ or } a \\mathcal C \\mathbf 0 \\mid a\\mathcal Cb", "assume a C b_1 | a C bot | a C b"),
        // They bind as the connectives that they stand for.
        ("assume (a C b) ∨ (b C c) & (c C a) → (a = b)", "assume a C b | b C c & c C a => a = b"),
        ("assume not (a C b) ∧ (b C c)", "assume a !C b & b C c"),
        ("assume (a ∧ b) C c ∧ (a C c)", "assume a /\\ b C c & a C c"),
        ("assume forall 0. 0 prec 1 /\\ x0", "assume forall x0_1. x0_1 prec top /\\ x0"),
    ];
    for (typed, plain) in pairs {
        let theory = theory(&format!("base boolean\n{typed}\n{plain}"));
        let [read, meant] = [0, 1].map(|index| &theory.statements[index].formula);
        assert_eq!(read, meant, "{typed} is {}", ascii(&theory, read));
    }
}

#[test]
fn no_new_word_is_reserved() {
    for (text, meant) in [
        ("subordination and or\nassume a and b & b or a", "forall a b. a and b & b or a"),
        ("assume and prec or and or prec and", "forall and or. and prec or & or prec and"),
        ("constants 0\nassume 0 prec 1", "0 prec top"),
        ("constants a\ndefine b\nassume define: define prec b", "define prec b"),
        ("operator define(+): box\nassume a prec\ndefine(a)", "forall a. a prec define(a)"),
        ("subordination S\nassume forall a prec b. a S b", "forall a prec b. a S b"),
    ] {
        let theory = theory(text);
        assert_eq!(ascii(&theory, &theory.statements[0].formula), meant);
    }
}

#[test]
fn a_statement_without_a_name_gets_its_kind_and_number() {
    let theory = theory(
        "axiom p <= p goal: p <= p axiom axiom3: p <= p\naxiom dia p <= p\naxiom box: box p <= p goal (p)",
    );
    let names: Vec<&str> = theory.statements.iter().map(|statement| statement.name.as_str()).collect();
    assert_eq!(names, ["axiom1", "goal1", "axiom3", "axiom3_1", "box", "goal2"]);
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
