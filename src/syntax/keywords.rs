//! Lines that were meant to start a statement, and whose first word is no keyword.

use super::token::{self, KEYWORDS, Keyword, Lexeme, Token, UNRESERVED};
use crate::diagnostic::{Diagnostic, closest};
use crate::logic::Logic;

const DEFINITION: &str = "a definition needs its colon, as in `define O(a, b): a /\\ b != bot`";

const NORMS: &str = "write `norms O: LOGIC`, with one relation and a logic from `out1` to `out4`";
const PERMIT: &str = "write `permit NAME: a O x`";
const PREFER: &str = "write `prefer NAME: n1 > n2 = n3 > n4, n5`, with the names of norms";
const INDIVIDUALS: &str = "write `individuals SORT: kim lou`, with one individual at least";
const CASE: &str = "write `case NAME: given a, b; did c; constraint d; ask x, y`; each piece may be left out";
pub const INCLUDE: &str = "write `include \"FILE.spd\"`, with the path between straight quotation marks";

/// How a statement about norms is written.
pub fn usage(keyword: Keyword) -> &'static str {
    match keyword {
        Keyword::Relation => "write `relation NAME: 2`, with one relation and the number of its places",
        Keyword::Norms => NORMS,
        Keyword::Permit => PERMIT,
        Keyword::Individuals => INDIVIDUALS,
        Keyword::Case => CASE,
        Keyword::Space => "write `space NAME: forall x. R[prec](x, x)`",
        _ => PREFER,
    }
}

/// The statement about norms that `word` was meant to start.
fn about_norms(word: &str) -> Option<Keyword> {
    let meant: &str = match word.to_lowercase().as_str() {
        "permission" | "permitted" => "permit",
        "preference" | "priority" => "prefer",
        "sort" => "individuals",
        _ => closest(word, UNRESERVED.map(|pair| pair.0))?,
    };
    UNRESERVED.iter().find(|pair| pair.0 == meant).map(|pair| pair.1)
}

/// The keyword that `word` is a misspelling or a synonym of.
pub fn keyword_meant(word: &str) -> Option<&'static str> {
    let synonym: Option<&str> = match word.to_lowercase().as_str() {
        "assumption" | "hypothesis" | "norm" | "fact" => Some("assume"),
        "rule" => Some("condition"),
        "theorem" | "lemma" | "conjecture" | "prove" => Some("goal"),
        "def" | "definition" | "let" | "predicate" => Some("define"),
        "const" => Some("constants"),
        "import" | "include" => Some("use"),
        "contact" => Some("precontact"),
        _ => None,
    };
    closest(word, KEYWORDS.map(|pair| pair.0).into_iter().chain(["define"])).or(synonym)
}

pub fn listing() -> String {
    let words = KEYWORDS.iter().chain(&[("define", Keyword::Define)]).chain(&UNRESERVED).map(|pair| pair.0);
    let words = words.chain(["include"]);
    format!("a statement starts with one of: {}", words.collect::<Vec<&str>>().join(", "))
}

/// The error, if a name that cannot continue the statement before it starts what looks like another.
pub fn check_line_start(text: &str, lexeme: &Lexeme) -> Result<(), Diagnostic> {
    let (Token::Name(word), true) = (&lexeme.token, lexeme.starts_line) else { return Ok(()) };
    let before: &str = &text[..lexeme.span.start()];
    match keyword_meant(word) {
        None if !before.ends_with('\n') => Ok(()),
        meant => Err(no_keyword(lexeme, word, meant)),
    }
}

fn no_keyword(lexeme: &Lexeme, word: &str, meant: Option<&str>) -> Diagnostic {
    Diagnostic::error(lexeme.span, format!("`{word}` does not start a statement")).help(match meant {
        Some("define") if word == "define" => DEFINITION.into(),
        _ if word == "include" => format!("{INCLUDE}; an entry of the catalogue comes with `use`"),
        Some(meant) => format!("did you mean `{meant}`?"),
        None => about_norms(word).map_or_else(listing, |keyword| usage(keyword).into()),
    })
}

/// The error and the keyword that was meant, if the lexeme at `at` looks like a statement's misspelt start
/// even where a name could stand.
pub fn misspelt(lexemes: &[Lexeme], at: usize) -> Option<(Diagnostic, Keyword)> {
    let [first, second, rest @ ..] = &lexemes[at..] else { return None };
    let (Token::Name(word), Token::Name(_), true, false) =
        (&first.token, &second.token, first.starts_line, second.starts_line)
    else {
        return None;
    };
    let titled: bool = rest.first().is_some_and(|third| third.token == Token::Colon);
    let meant: Option<&str> =
        if titled { keyword_meant(word) } else { closest(word, KEYWORDS.map(|pair| pair.0)) };
    // `norm n: a O x` is meant as an assumption, and `norm O: out3` is not.
    let is_logic = |next: &Lexeme| matches!(&next.token, Token::Name(name) if name == "causal" || Logic::from_spelling(name).is_some());
    let of_norms: Option<Keyword> =
        about_norms(word).filter(|_| titled && (meant.is_none() || rest.get(1).is_some_and(is_logic)));
    let meant: Option<&str> = meant.filter(|_| of_norms.is_none());
    let Token::Keyword(keyword) = token::word(meant.or(titled.then_some("axiom"))?) else { return None };
    // A line of a formula may well start with a variable such as `case`.
    let in_formula: bool = at > 0
        && matches!(
            lexemes[0].token,
            Token::Keyword(Keyword::Statement(_) | Keyword::Define | Keyword::Case | Keyword::Space)
        );
    if matches!(keyword, Keyword::Statement(_)) != titled
        || (in_formula && !lexemes[at - 1].token.can_end_statement())
    {
        return None;
    }
    Some((no_keyword(first, word, meant), of_norms.unwrap_or(keyword)))
}
