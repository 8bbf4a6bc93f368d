//! LaTeX: its commands, its braces and its names, as input.

use super::token::{self, Lexeme, Token};
use crate::logic::latex::{NAME_BREAK, greek_command, greek_letter};

/// Commands whose argument is a name.
pub const FONTS: [&str; 17] = [
    "mathbb",
    "mathscr",
    "mathfrak",
    "boldsymbol",
    "textbf",
    "textsf",
    "mathit",
    "mathrm",
    "mathsf",
    "mathcal",
    "mathbf",
    "mathtt",
    "text",
    "textit",
    "textrm",
    "mbox",
    "operatorname",
];

/// How co-implication is printed; LaTeX has no standard command for it.
pub const COIMP: &str = "\\mathbin{-\\!\\!<}";

/// The command at the start of `text`, without its backslash.
pub fn command(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('\\')?;
    let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
    Some(&rest[..if letters > 0 { letters } else { rest.chars().next().map_or(0, char::len_utf8) }])
}

/// Spacing, sizing and mode commands.
pub const LAYOUT: &str = ", ; : ! > \\ ( ) [ ] quad qquad enspace thinspace left right big Big bigg Bigg bigl bigr \
    Bigl Bigr biggl biggr displaystyle mathrel mathbin mathord mathop allowbreak ensuremath xspace \
    tiny scriptsize footnotesize small normalsize large Large";

pub fn is_layout(command: &str) -> bool {
    command.trim().is_empty() || LAYOUT.split(' ').any(|layout| layout == command)
}

/// Commands, and the symbol that they stand for.
pub const SYMBOLS: &[(&str, char)] = &[
    ("Diamond diamond lozenge diamondsuit", '◇'),
    ("blacksquare", '■'),
    ("rhd triangleright vartriangleright", '▷'),
    ("blacktriangleright RHD", '▶'),
    ("lhd triangleleft vartriangleleft", '◁'),
    ("blacktriangleleft LHD", '◀'),
    ("Box square", '□'),
    ("blacklozenge Diamondblack", '◆'),
    ("top", '⊤'),
    ("bot perp", '⊥'),
    ("neg lnot sim", '¬'),
    ("wedge land sqcap", '∧'),
    ("vee lor sqcup", '∨'),
    ("to rightarrow longrightarrow", '→'),
    ("leftrightarrow longleftrightarrow", '↔'),
    ("lefttail Yleft pdla", '⤙'),
    ("righttail Yright pdra", '⤚'),
    ("le leq leqslant sqsubseteq vdash vDash models", '≤'),
    ("ge geq geqslant sqsupseteq", '≥'),
    ("ne neq", '≠'),
    ("nleq nleqslant", '≰'),
    ("ngeq ngeqslant", '≱'),
    ("prec ll", '≺'),
    ("nprec", '⊀'),
    ("succ gg", '≻'),
    ("nsucc", '⊁'),
    ("not cancel", '!'),
    ("& with", '&'),
    ("mid vert", '|'),
    ("Rightarrow Longrightarrow implies", '⇒'),
    ("Leftrightarrow Longleftrightarrow iff", '⇔'),
    ("forall", '∀'),
    ("exists", '∃'),
    ("nexists", '∄'),
    ("colon", ':'),
    // These are errors, with the hints that their symbols have.
    ("cdot times", '·'),
    ("ast star", '*'),
    ("overline bar", '‾'),
    ("cap", '∩'),
    ("cup", '∪'),
    ("subseteq subset", '⊆'),
    ("supset", '⊃'),
    ("emptyset varnothing", '∅'),
    ("setminus", '∖'),
    ("in", '∈'),
    ("equiv", '≡'),
];

pub fn symbol(command: &str) -> Option<char> {
    SYMBOLS.iter().find(|(names, _)| names.split(' ').any(|name| name == command)).map(|pair| pair.1)
}

/// The usual command for a symbol or a Greek letter.
pub fn latex_command(symbol: char) -> Option<&'static str> {
    SYMBOLS
        .iter()
        .find(|pair| pair.1 == symbol)
        .and_then(|pair| pair.0.split(' ').next())
        .or(greek_command(symbol))
}

/// Reads the name at the start of `text`, plain or with LaTeX in it, into `name`; gives the text after it.
pub fn read_name<'a>(text: &'a str, name: &mut String) -> &'a str {
    read_pieces(text, 0, name)
}

/// Outside braces (`depth` 0) a command starts a new name, as in `\forall x\varphi`.
fn read_pieces<'a>(mut text: &'a str, depth: usize, name: &mut String) -> &'a str {
    const DEEPEST: usize = 4;
    let group = |inside: &'a str, name: &mut String| -> Option<&'a str> {
        let length = name.len();
        let rest = (depth < DEEPEST).then(|| read_pieces(inside.trim_start_matches(' '), depth + 1, name));
        let rest = rest.and_then(|rest| rest.trim_start_matches(' ').strip_prefix('}'));
        if rest.is_none() {
            name.truncate(length);
        }
        rest
    };
    while let Some(c) = text.chars().next() {
        let next: Option<&str> = if let Some(plain) = token::name_character(c) {
            name.push(plain);
            let rest = &text[c.len_utf8()..];
            rest.strip_prefix('{').filter(|_| c == '_').and_then(|inside| group(inside, name)).or(Some(rest))
        } else if let Some(inside) = text.strip_prefix(NAME_BREAK).filter(|_| !name.is_empty()) {
            group(inside, name)
        } else if let Some(command) =
            command(text).filter(|&command| depth > 0 || name.is_empty() || command == "_")
        {
            let rest = &text[1 + command.len()..];
            match greek_letter(command).or((command == "_").then_some('_')) {
                Some(letter) => {
                    name.push(letter);
                    Some(rest.strip_prefix("{}").filter(|_| depth > 0).unwrap_or(rest))
                }
                None if command == "uchar" => read_code_point(rest, name),
                None if !FONTS.contains(&command) => None,
                None => match rest.strip_prefix('{') {
                    Some(inside) => group(inside, name),
                    None => read_letter(rest, name),
                },
            }
        } else if name.is_empty() || !matches!(c, '{' | '^' | '″') {
            None
        } else if let Some(inside) = text.strip_prefix("{}_{") {
            group(inside, name)
        } else {
            let primes = [("^{\\prime}", "'"), ("^\\prime", "'"), ("″", "''")];
            primes
                .iter()
                .find_map(|(spelling, primes)| text.strip_prefix(spelling).inspect(|_| name.push_str(primes)))
        };
        let Some(rest) = next else { break };
        text = rest;
    }
    text
}

/// The argument of `\mathcal C`.
fn read_letter<'a>(text: &'a str, name: &mut String) -> Option<&'a str> {
    let mut chars = text.trim_start_matches(' ').chars();
    name.push(chars.next().filter(char::is_ascii_alphanumeric)?);
    Some(chars.as_str())
}

fn read_code_point<'a>(text: &'a str, name: &mut String) -> Option<&'a str> {
    let inside = text.strip_prefix('{')?;
    let (digits, rest) = inside.split_at(inside.bytes().take_while(u8::is_ascii_hexdigit).count());
    let rest = rest.strip_prefix('}')?;
    name.push(token::name_character(char::from_u32(u32::from_str_radix(digits, 16).ok()?)?)?);
    Some(rest)
}

/// Drops braces around a symbol, turns other braces into brackets, and `◇_R` into `◇[R]`.
pub fn resolve_braces(lexemes: Vec<Lexeme>) -> Vec<Lexeme> {
    if !lexemes.iter().any(|lexeme| matches!(lexeme.token, Token::OpenBrace | Token::Subscript)) {
        return lexemes;
    }
    let (mut ungrouped, mut open): (Vec<Lexeme>, Vec<usize>) = Default::default();
    for mut lexeme in lexemes {
        if lexeme.token == Token::OpenBrace {
            open.push(ungrouped.len());
        } else if lexeme.token == Token::CloseBrace
            && let Some(start) = open.pop()
        {
            let inside: Vec<&Token> =
                ungrouped[start + 1..].iter().take(4).map(|lexeme| &lexeme.token).collect();
            if matches!(
                inside[..],
                [] | [_] | [Token::Bang, _] | [Token::Modal(_) | Token::Dual(_), Token::Subscript, _]
            ) {
                ungrouped.remove(start);
                continue;
            }
            (ungrouped[start].token, lexeme.token) = (Token::Open, Token::Close);
        }
        ungrouped.push(lexeme);
    }
    let mut resolved: Vec<Lexeme> = Vec::new();
    for lexeme in ungrouped {
        let subscript = resolved.last_mut().filter(|last| last.token == Token::Subscript);
        let close = subscript.map(|subscript| {
            subscript.token = Token::OpenSquare;
            Lexeme { token: Token::CloseSquare, ..lexeme.clone() }
        });
        resolved.extend(std::iter::once(lexeme).chain(close));
    }
    resolved
}

/// Turns `R_{\prec}(x, y)`, whose braces have been resolved, into `R[prec](x, y)`.
pub fn resolve_relations_on_points(lexemes: Vec<Lexeme>) -> Vec<Lexeme> {
    let (mut resolved, mut lexemes): (Vec<Lexeme>, _) = (Vec::new(), lexemes.into_iter().peekable());
    while let Some(lexeme) = lexemes.next() {
        let index = if let Token::Name(name) = &lexeme.token { name.strip_prefix("R_") } else { None };
        let index = match (index, lexemes.peek().map(|next| &next.token)) {
            (Some(""), Some(Token::Neg)) => lexemes.next().map(|_| Token::Name("neg".into())),
            (Some(""), Some(Token::Name(_))) => lexemes.next().map(|next| next.token),
            (Some(index), Some(Token::Open)) => Some(Token::Name(index.into())),
            _ => None,
        };
        match index {
            None => resolved.push(lexeme),
            Some(index) => resolved.extend(
                [Token::Name("R".into()), Token::OpenSquare, index, Token::CloseSquare]
                    .map(|token| Lexeme { token, ..lexeme }),
            ),
        }
    }
    resolved
}
