//! Files as people type, paste and save them.

mod common;

use common::binary::slanted;

const CLEAN: &str = "# größe\nbase heyting\naxiom é: dia p1 /\\ box p' <= rtri ltri ~q\ncondition c: forall a b. a prec b & a !C b => a <= b\n";

fn result(input: impl AsRef<[u8]>) -> String {
    let run = slanted(&["correspond", "-", "--format", "json"], input);
    assert_eq!((run.code, run.err.as_str()), (0, ""));
    run.out
}

#[test]
fn encodings_and_white_space_do_not_matter() {
    let utf16 =
        |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{CLEAN}");
    let variants: [Vec<u8>; 11] = [
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        [b"# \x93gr\xf6\xdfe\x94\n", CLEAN.as_bytes()].concat(),
        CLEAN.replace('\n', "\r\n").into(),
        CLEAN.replace('\n', "\r").into(),
        CLEAN.replace(' ', "\t").into(),
        CLEAN.replace(' ', "\u{a0}").into(),
        CLEAN.trim_end().into(),
        CLEAN.replace('é', "e\u{301}").into(),
    ];
    let clean = result(CLEAN);
    for variant in variants {
        assert_eq!(result(&variant), clean, "{}", String::from_utf8_lossy(&variant));
    }
}

#[test]
fn look_alikes_and_latex_read_as_the_plain_spelling() {
    #[rustfmt::skip]
    let spellings: [(&str, &[&str]); 15] = [
        ("dia ", &["◇", "◊", "⋄", "♢", "\\Diamond ", "\\Diamond_{\\prec} ", "\\Diamond_\\prec ", "◇[≺]", "\\Diamond\\,"]),
        ("box ", &["■", "\\blacksquare ", "◼\u{fe0e}"]),
        ("rtri ltri ", &["▷◁", "⊳⊲", "▹◃", "\\rhd\\lhd ", "{\\rhd}{\\lhd}"]),
        ("~q", &["¬q", "\\neg q", "\\lnot{q}", "{\\neg q}", "\\left(\\neg q\\right)", "¬𝑞"]),
        ("/\\", &["∧", "\\wedge", "\\land", "\\;\\wedge\\quad"]),
        ("<= r", &["≤ r", "⩽ r", "⊢ r", "\\leq r", "\\vdash r"]),
        ("=>", &["⇒", "⟹", "\\Rightarrow", "\\implies"]),
        ("p1", &["p₁", "p{}_{1}"]),
        ("p'", &["p′", "p^\\prime", "p^{\\prime}", "p’"]),
        ("a prec b", &["a≺b", "a \\prec b", "$a \\prec b$", "\\(a \\prec b\\)"]),
        ("a !C b", &["not a C b", "¬(a C b)", "a \\not\\mathrel{C} b", "a \\mathrel{\\not\\mathcal{C}} b"]),
        ("forall a b.", &["∀a b.", "∀a, b.", "∀a∀b.", "\\forall a\\, b.\\ ", ""]),
        (" & ", &[" \\ \\&\\ ", "\n  & "]),
        ("heyting", &["Heyting", "HEYTING", "Heyting algebra"]),
        ("\ncondition", &[" # note\n\n  condition"]),
    ];
    let clean = result(CLEAN);
    for (plain, others) in spellings {
        assert!(CLEAN.contains(plain));
        others.iter().for_each(|other| assert_eq!(result(CLEAN.replace(plain, other)), clean, "{other}"));
    }
    assert_eq!(
        result("axiom a: \\blacktriangleright v_{1} \\geq \\blacktriangleleft\\varphi"),
        result("axiom a: bltri φ <= brtri v_1")
    );
    assert_eq!(result("axiom a: ▶\u{fe0f}a ≥ ◀\u{fe0e}a"), result("axiom a: bltri a <= brtri a"));
}

#[test]
fn a_base_has_its_usual_spellings() {
    for (typed, base) in [
        ("de_morgan", "demorgan"),
        ("De Morgan", "demorgan"),
        ("bi-Heyting", "biheyting"),
        ("co_heyting", "coheyting"),
        ("Distributive lattice", "distributive"),
        ("Boolean", "boolean"),
    ] {
        assert!(result(format!("base {typed}\naxiom a: a <= a")).contains(&format!("\"base\": \"{base}\"")));
    }
}

#[test]
fn each_slip_has_its_place_its_cause_and_its_mend() {
    #[rustfmt::skip]
    let slips: &[(&str, &str, &str, &str)] = &[
        ("condition c: a prec b ∧ b prec c => a prec c", "1:23", "stands between atoms", "write `&`"),
        ("condition c: a prec b \\/ b prec c", "1:23", "stands between atoms", "write `|`"),
        ("condition c: a C b → b C a", "1:20", "stands between atoms", "write `=>`"),
        ("condition c: a C b ↔ b C a", "1:20", "stands between atoms", "write `<=>`"),
        ("axiom a: dia p & dia q <= p", "1:10", "`&` joins formulas", "write `/\\`"),
        ("axiom a: dia (p & q) <= p", "1:15", "a term is expected", "write `/\\`"),
        ("axoim a: p <= p", "1:1", "does not start a statement", "`axiom`"),
        ("axiom a: p <= p\nconditon c: a prec a", "2:1", "does not start a statement", "`condition`"),
        ("constants k\nsubordinaton O\naxiom a: p <= p", "2:1", "does not start a statement", "`subordination`"),
        ("condition c: a perc b", "1:16", "unknown relation `perc`", "`prec`"),
        ("axiom a: diamond p <= p", "1:20", "unexpected `<=`", "`dia`"),
        ("condition c: dia a <= b => a prec b", "1:14", "modal operator", "`axiom`"),
        ("axiom a: a prec b", "1:10", "an axiom is made of inequalities", "`condition`"),
        ("axiom a: p <= p\naxiom a: q <= q", "2:7", "used twice", "rename"),
        ("subordination R\nconstants R", "2:11", "used twice", "rename"),
        ("base heyting\nbase boolean", "2:6", "a second `base`", "keep one"),
        ("base hyting", "1:6", "unknown base", "`heyting`"),
        ("axiom a: p -> q <= p", "1:12", "has no implication", "`heyting`"),
        ("base demorgan axiom a: p -< q <= p", "1:26", "has no co-implication", "`coheyting`"),
        ("base boolean axiom a: p -< q -< r <= p", "1:30", "without brackets", "add brackets"),
        ("axiom a: □p → p", "1:10", "no involutive negation", "`box` (■) is not it"),
        ("base heyting axiom a: []p <= p", "1:23", "is `~dia ~`", "`boolean` or `demorgan`"),
        ("axiom a: ◆p <= p", "1:10", "is `~box ~`", "`dia` (◇) is not it"),
        ("base boolean axiom a: Box p -> p", "1:29", "unexpected", "`[]` if the dual"),
        ("axiom a: p <-> q", "1:12", "no `<->`", "`heyting`"),
        ("base boolean axiom a: p <-> q <-> r", "1:31", "without brackets", "add brackets"),
        ("condition c: a << b => b* << a*", "1:25", "`*`", "`~a`"),
        ("condition c: a << b => -b << -a", "1:24", "`-`", "`~a`"),
        ("condition c: a C b + c", "1:20", "`+`", "`a \\/ b`"),
        ("condition c: a \\cdot b C c", "1:16", "`\\cdot`", "`a /\\ b`"),
        ("condition c: aCb => bCa", "1:14", "`aCb` is one name", "`a C b`"),
        ("base boolean axiom a: aCb -> bCa", "1:23", "`aCb` is one name", "`a C b`"),
        ("condition c: aC(b \\/ c)", "1:14", "`aC`", "`a C (...)`"),
        ("condition c: (a \\/ b)Cc", "1:22", "ends too early", "`C c`"),
        ("condition c: if a prec b then a <= b", "1:33", "unexpected", "`A => B`"),
        ("condition c: EC(a, b)", "1:14", "unknown predicate", "`use RCC8`"),
        ("condition c: C(a, b, c)", "1:14", "takes 2 argument", "one argument for each"),
        ("condition c: dia p", "1:14", "a formula is expected", "`top <= t`"),
        ("condition c: forall a prec a. true", "1:28", "its own bound", "a dot"),
        ("precontact C condition c: ∃b ≪ a. b C b", "1:30", "unknown relation `prec`", "`define prec(a, b): a !C ~b`"),
        ("goal g: dia a prec b", "1:9", "relates elements of the algebra", "`<=`"),
        ("axiom a: exists p. dia p <= p", "1:20", "under a quantifier", "`assume`"),
        ("base boolean\nrelation R", "2:1", "`relation` does not start", "`relation NAME: 2`"),
        ("base boolean\naxoim []p -> p", "2:1", "`axoim` does not start", "`axiom`"),
        ("base boolean\ndefine f(a) = ~a", "2:1", "`define` does not start", "its colon"),
        ("constants p q\nasume p prec q", "2:1", "`asume` does not start", "`assume`"),
        ("axiom p <= p\nlemma dia p <= p", "2:1", "`lemma` does not start", "`goal`"),
        ("use contact\nconditon a C a", "2:1", "`conditon`", "`condition`"),
        ("condition c: a != 0 => aC~a", "1:26", "unexpected `~`", "`a C`"),
        ("condition c: ∃c, a ≺ c ≺ b", "1:24", "unexpected `≺`", "a dot"),
        ("condition c: a prec b ==> a <= b", "1:24", "unexpected", "the arrows are"),
        ("base boolean axiom []p -> (p | q)", "1:28", "`|` joins formulas", "`\\/`"),
        ("base boolean axiom [](p | q) -> p", "1:23", "a term is expected", "`\\/`"),
        ("base boolean axiom \\Box^2 p", "1:24", "unexpected `^`", "repeat it"),
        ("axiom B", "1:7", "has no formula", "`use B`"),
        ("axiom S4.2: p <= p", "1:9", "unexpected `.`", "axiom NAME:"),
        ("subordination O P\naxiom a: dia p <= p", "2:10", "ambiguous", "`dia[O]`"),
        ("subordination O\naxiom a: rtri p <= p", "2:10", "needs a precontact", "`precontact C`"),
        ("axiom a: dia[C] p <= p", "1:10", "needs a subordination", "`rtri`"),
        ("operator f(+): box\naxiom a: f(p, q) <= p", "2:10", "takes 1 argument", "one argument for each"),
        ("axiom a: f(p) <= p", "1:10", "unknown operator", "operator f(+)"),
        ("axiom a: dia (p <= p", "1:20", "ends too early", "add `)`"),
        ("axiom a: p <= dia q <= r", "1:15", "middle term", "brackets"),
        ("axiom a: dia goal <= p", "1:14", "reserved", "another name"),
        ("axiom T dia p <= p", "1:9", "unexpected `dia`", "put a colon"),
        ("condition c: forall a a prec a => true", "1:32", "unexpected `=>`", "a dot"),
        ("axiom a: \\wdia p <= p", "1:10", "unknown LaTeX command", "\\newcommand"),
    ];
    for (text, place, cause, mend) in slips {
        let run = slanted(&["correspond", "-"], text);
        let (message, help) = run.err.split_once("help:").unwrap_or_else(|| panic!("{text}\n{}", run.err));
        assert_eq!((run.code, run.out.as_str()), (2, ""), "{text}");
        assert!(
            message.contains(&format!("<stdin>:{place}\n")) && message.contains(cause) && help.contains(mend),
            "{}",
            run.err
        );
    }
}

#[test]
fn every_bad_statement_is_reported_in_one_run() {
    let run = slanted(
        &["correspond", "-"],
        "axiom a: p <=\naxiom b: p <= p\naxiom c: ~p <= p\naxoim d: p <= p\ncondition e: a R b\n",
    );
    let lines: Vec<&str> = run.err.split("<stdin>:").skip(1).map(|rest| &rest[..1]).collect();
    assert_eq!((run.code, lines), (2, vec!["1", "3", "4", "5"]));
}

#[test]
fn an_empty_file_and_a_code_page_outside_comments_are_errors() {
    for (input, cause) in
        [(&b""[..], "is empty"), (b"# nothing\n", "is empty"), (b"axiom gr\xf6\xdfe: p <= p", "not UTF-8")]
    {
        let run = slanted(&["correspond", "-"], input);
        assert!(run.code == 2 && run.err.contains(cause), "{}", run.err);
    }
}

#[test]
fn a_misspelt_constant_is_a_warning() {
    let run = slanted(&["correspond", "-"], "constants ticket\ncondition c: a prec tciket");
    assert!(
        run.code == 0 && run.err.starts_with("warning") && run.err.contains("did you mean `ticket`"),
        "{}",
        run.err
    );
    assert_eq!(slanted(&["correspond", "-"], "constants ticket k\ncondition c: a prec ticket /\\ k").err, "");
}

#[test]
fn assumptions_that_lack_their_constants_get_one_warning() {
    let run = slanted(&["correspond", "-"], include_str!("cases/faults/forgotten_constants.spd"));
    assert_eq!((run.code, run.err.matches("declared constant").count()), (0, 1));
    assert!(run.err.contains("<stdin>:3:23") && run.err.contains("`constants pay fine`"), "{}", run.err);
    for (assumption, warns) in [
        ("top prec p", true),
        ("k prec x & x C ~y", true),
        ("x EC y", true),
        ("rain prec wet => k prec k", true),
        ("kill prec kill /\\ gently", true),
        ("k prec k", false),
        ("forall p. top prec p", false),
        ("a prec a", false),
        ("a /\\ b prec a", false),
        ("a \\/ b prec top & a !C bot", false),
        ("a prec x | a prec ~x", false),
        ("phi prec psi => phi <= chi", false),
        ("left <= right => left prec right", false),
        ("dia p <= p", false),
    ] {
        let run =
            slanted(&["correspond", "-"], format!("base boolean use RCC8 constants k assume {assumption}"));
        assert_eq!(
            (run.code, run.err.contains("not a declared constant")),
            (0, warns),
            "{assumption}\n{}",
            run.err
        );
    }
}

#[test]
fn legal_input_that_reads_otherwise_than_it_looks_is_a_warning() {
    for (text, cause) in [
        ("condition a prec b => ∃c (a ≺ c) ∧ (c ≺ b)", "outside this quantifier's scope"),
        ("base boolean condition a <= a -> aCa", "did you mean `a C a`"),
        ("constants k\nvariables x y", "`variables` does not start a statement"),
        ("base boolean condition a ≺ b ⇒ b′ ≺ a′", "did you mean `~b`"),
        ("base boolean axiom Op -> Pp", "did you mean `□p`"),
        ("axiom ◇²p ≤ ◇p", "no powers"),
        ("base boolean use T 4", "`modal_T`"),
        ("base boolean subordination O precontact C use RCC8", "`O` is the theory's own"),
    ] {
        let run = slanted(&["correspond", "-"], text);
        assert!(
            run.code == 0 && run.err.starts_with("warning") && run.err.contains(cause),
            "{text}\n{}",
            run.err
        );
    }
}
