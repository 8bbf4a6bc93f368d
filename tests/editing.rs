//! What the library gives an editor: decoding, spellings and mends; and what an export lacks.

mod common;

use slanted::{Clock, Diagnostic, Exporter, Lack, Question, Search, Theory};

fn faults(text: &str) -> Vec<Diagnostic> {
    Theory::parse(text).map_or_else(|error| error.diagnostics().to_vec(), |theory| theory.warnings())
}

fn labels(text: &str) -> Vec<String> {
    faults(text).into_iter().flat_map(|fault| fault.mends).map(|mend| mend.label).collect()
}

#[test]
fn mends_lead_to_a_faultless_theory() {
    #[rustfmt::skip]
    let cases: &[(&str, &[&str], &str)] = &[
        ("□p → □□p", &["axiom", "base boolean"], "base boolean\naxiom: □p → □□p"),
        ("# e\u{301}\r\n$\\Box p \\to p$", &["goal", "base boolean"], "# e\u{301}\r\nbase boolean\ngoal: $\\Box p \\to p$"),
        ("base bi-Heyting # so\n□p → p", &["axiom", "base boolean"], "base boolean # so\naxiom: □p → p"),
        ("theory T # so\nfour: □p → p", &["axiom", "base boolean"], "theory T # so\nbase boolean\naxiom four: □p → p"),
        ("theory T axiom: ~p <= p", &["base demorgan"], "theory T\nbase demorgan\n axiom: ~p <= p"),
        ("goal: p <= q\nr <= s\n◇r <= s", &["goal", "axiom"], "goal: p <= q\ngoal: r <= s\naxiom: ◇r <= s"),
        ("goal: p <= q\n(r /\\ s) <= s", &["goal"], "goal: p <= q\ngoal: (r /\\ s) <= s"),
        ("use S7\na C b => b C a", &["condition"], "use S7\ncondition: a C b => b C a"),
        ("norms O: out3+\n∀a. a O a", &["goal"], "norms O: out3+\ngoal: ∀a. a O a"),
        ("use 4", &["base boolean"], "base boolean\nuse 4"),
        ("base bolean\naxoim a: (p <= p", &["boolean", "axiom", ")"], "base boolean\naxiom a: (p <= p)"),
        ("constants ticket\nassume: top prec tiket", &["ticket"], "constants ticket\nassume: top prec ticket"),
        ("assume: park prec pay", &["constants park pay"], "constants park pay\nassume: park prec pay"),
        ("goal: a EC b", &["use RCC8", "base boolean"], "base boolean\nuse RCC8\ngoal: a EC b"),
        ("axiom: f(p) <= p", &["operator f(+): diamond"], "operator f(+): diamond\naxiom: f(p) <= p"),
    ];
    for &(typed, chosen, mended) in cases {
        let mut text = typed.to_owned();
        for label in chosen {
            let mend =
                faults(&text).into_iter().flat_map(|fault| fault.mends).find(|mend| mend.label == *label);
            let mend = mend.unwrap_or_else(|| panic!("no `{label}` for {text:?}: {:?}", faults(&text)));
            text.replace_range(mend.bytes, &mend.text);
        }
        assert_eq!((text.as_str(), faults(&text)), (mended, Vec::new()));
    }
}

#[test]
fn a_continued_line_is_offered_no_keyword() {
    for text in [
        "axiom: p <=\n  q ? r",
        "axiom: (p\n  q) <= r",
        "condition: a\n  prec b ?",
        "base boolean\nnorms O: out9",
        "use S7\ndefine f(a): ?",
    ] {
        assert!(!faults(text).is_empty() && labels(text).is_empty(), "{text}: {:?}", labels(text));
    }
}

#[test]
fn each_spelling_is_read_as_its_symbol() {
    let read = |formula: String| {
        let parse = |keyword| Theory::parse(&format!("base boolean {keyword}: {formula}")).ok();
        let theory = parse("condition").or_else(|| parse("axiom"))?;
        Some(theory.statements().next()?.formulas()[0].to_string())
    };
    let places =
        ["@ a ≤ b", "a @ b ≺ c", "@ ≺ a", "a @ b", "a ≺ b @ b ≺ c", "@ a. a ≺ b", "a @ C b", "∀a @ a ≺ b"];
    let spellings = slanted::spellings();
    for spelling in &spellings {
        let Some(symbol) = spelling.symbol else { continue };
        let readings = |text: &str| places.map(|place| read(place.replace('@', text)));
        let usual = readings(&symbol.to_string());
        assert!(usual.iter().any(Option::is_some), "{symbol}");
        assert_eq!(readings(&spelling.text), usual, "{spelling:?}");
    }
    let symbol = |text: &str| spellings.iter().find(|it| it.text == text).unwrap().symbol;
    assert_eq!(["\\lozenge", "◊", "<>", "dia"].map(symbol), [Some('◇'); 4]);
    assert_eq!(["\\left", "\\mathit", "\\cdot"].map(symbol), [None; 3]);
}

#[test]
fn decoding_changes_no_character() {
    let text = "# e\u{301}\u{200b}\r\naxiom: ◇𝑝 ≤ 𝑝";
    for marked in [text.to_owned(), format!("\u{feff}{text}")] {
        let utf16 = |unit: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(unit).collect::<Vec<u8>>();
        let utf32 =
            |unit: fn(u32) -> [u8; 4]| marked.chars().flat_map(|c| unit(c.into())).collect::<Vec<u8>>();
        let wide = [
            utf16(u16::to_le_bytes),
            utf16(u16::to_be_bytes),
            utf32(u32::to_le_bytes),
            utf32(u32::to_be_bytes),
        ];
        for bytes in wide.into_iter().chain([marked.clone().into_bytes()]) {
            assert_eq!(slanted::decode(&bytes), text);
        }
    }
}

#[test]
fn a_connective_of_formulas_in_a_question_gets_the_one_for_terms() {
    let code = Theory::parse("base boolean norms O: out1 constants a b").unwrap();
    for (term, meant) in [("not a", "`~`"), ("(b /\\ not a)", "`~`"), ("a and b", "`/\\`")] {
        let error = code.output(&Question::new().given(term), &Search::new(Clock::system())).unwrap_err();
        let help = error.diagnostics()[0].help.clone().unwrap();
        assert!(help.contains(meant) && !help.contains("<="), "{term}: {help}");
    }
}

#[test]
fn an_export_names_the_theorems_that_it_lacks() {
    let text = &format!(
        "base lattice axiom no: box dia p <= dia box p axiom yes: dia p <= p
        goal false': top <= p goal open: {}",
        common::cases::no_long_chain()
    );
    let lacks = |exporter: Exporter| {
        let omissions = exporter.export(&[&Theory::parse(text).unwrap()]).unwrap().omissions;
        omissions.into_iter().map(|it| (it.name, it.lack, it.cause.is_some())).collect::<Vec<_>>()
    };
    let lack = |name: &str, lack, has_cause| (name.to_owned(), lack, has_cause);
    let refused = lack("no", Lack::Correspondence, true);
    assert_eq!(
        lacks(Exporter::new()),
        [
            refused.clone(),
            lack("yes", Lack::Space, false),
            lack("false'", Lack::Verdict, false),
            lack("open", Lack::Verdict, false)
        ]
    );
    assert_eq!(
        lacks(Exporter::new().space().goals(Clock::system())),
        [refused, lack("yes", Lack::Space, true), lack("open", Lack::Verdict, true)]
    );
}
