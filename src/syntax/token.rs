//! Tokens and their spellings in ASCII and Unicode, look-alikes included.

use crate::logic::{Modality, Name, Quantifier, RelationKind};
use crate::source::{Span, is_invisible};

#[derive(Clone, Copy, Debug, PartialEq, Eq, enum_map::Enum)]
pub enum Role {
    Axiom,
    Condition,
    Assume,
    Goal,
}

impl Role {
    pub fn keyword(self) -> &'static str {
        match self {
            Role::Axiom => "axiom",
            Role::Condition => "condition",
            Role::Assume => "assume",
            Role::Goal => "goal",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Theory,
    Base,
    Relations(RelationKind),
    Operator,
    Constants,
    Statement(Role),
    Use,
    /// The rest are not reserved: the lexer gives a name, which is a keyword only where its colon follows.
    Define,
    Relation,
    Norms,
    Permit,
    Prefer,
    Individuals,
    Case,
    Space,
}

/// The keywords that are names wherever no colon follows.
pub const UNRESERVED: [(&str, Keyword); 7] = [
    ("relation", Keyword::Relation),
    ("norms", Keyword::Norms),
    ("permit", Keyword::Permit),
    ("prefer", Keyword::Prefer),
    ("individuals", Keyword::Individuals),
    ("case", Keyword::Case),
    ("space", Keyword::Space),
];

pub const KEYWORDS: [(&str, Keyword); 12] = [
    ("theory", Keyword::Theory),
    ("base", Keyword::Base),
    ("subordination", Keyword::Relations(RelationKind::Subordination)),
    ("precontact", Keyword::Relations(RelationKind::Precontact)),
    ("dual_precontact", Keyword::Relations(RelationKind::DualPrecontact)),
    ("operator", Keyword::Operator),
    ("constants", Keyword::Constants),
    ("axiom", Keyword::Statement(Role::Axiom)),
    ("condition", Keyword::Statement(Role::Condition)),
    ("assume", Keyword::Statement(Role::Assume)),
    ("goal", Keyword::Statement(Role::Goal)),
    ("use", Keyword::Use),
];

/// Why some text is no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Encoding,
    Command,
    /// Of a macro: its definition is malformed; it lacks arguments; it passes a limit; it stands for no formula's text.
    Definition,
    Arguments,
    Expansion,
    Meaning,
    LongName,
    Character(char),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    Name(Name),
    Keyword(Keyword),
    Modal(Modality),
    /// The operator between two negations: □ for `dia`, ◆ for `box`.
    Dual(Modality),
    Quantifier(Quantifier),
    Top,
    Bot,
    Neg,
    Meet,
    Join,
    Imp,
    Coimp,
    MirroredCoimp,
    Biimp,
    Le,
    Ge,
    /// The converse of `prec`.
    Succ,
    Eq,
    Bang,
    Not,
    True,
    False,
    And,
    Or,
    Implies,
    Iff,
    Open,
    Close,
    OpenSquare,
    CloseSquare,
    Comma,
    Dot,
    Colon,
    Plus,
    Minus,
    /// LaTeX's grouping and subscripts, which the grammar never sees.
    OpenBrace,
    CloseBrace,
    Subscript,
    /// Never typed: they stand before a quantifier's bound, and before its scope if it has no dot.
    Bound,
    Scope,
    /// The `>` of a preference. Anywhere else that is no token.
    Above,
    /// From a quotation mark after `include` to the next one, or to the end of the line.
    Path,
    Invalid(Fault),
}

const PREC: Token = Token::Name(Name::new_static("prec"));

impl Token {
    pub fn is_word(&self, word: &str) -> bool {
        matches!(self, Token::Name(name) if name == word)
    }

    pub fn is_modal(&self) -> bool {
        matches!(self, Token::Modal(_) | Token::Dual(_))
    }

    pub fn is_order(&self) -> bool {
        matches!(self, Token::Le | Token::Ge | Token::Succ | Token::Eq)
    }

    pub fn can_start_term(&self) -> bool {
        use Token::*;
        matches!(self, Name(_) | Top | Bot | True | False | Neg | Modal(_) | Dual(_) | Open | OpenBrace)
    }

    pub fn can_end_statement(&self) -> bool {
        use Token::*;
        matches!(self, Name(_) | Top | Bot | True | False | Close | CloseSquare | CloseBrace)
    }
}

#[derive(Clone, Debug)]
pub struct Lexeme {
    pub token: Token,
    pub span: Span,
    pub starts_line: bool,
}

impl Lexeme {
    pub fn spelling<'a>(&self, text: &'a str) -> &'a str {
        &text[self.span.start()..self.span.end()]
    }
}

pub fn word(text: &str) -> Token {
    match text {
        "top" => Token::Top,
        "bot" => Token::Bot,
        "dia" => Token::Modal(Modality::Dia),
        "box" => Token::Modal(Modality::Box),
        "rtri" => Token::Modal(Modality::Rtri),
        "brtri" => Token::Modal(Modality::Brtri),
        "ltri" => Token::Modal(Modality::Ltri),
        "bltri" => Token::Modal(Modality::Bltri),
        "not" => Token::Not,
        "true" => Token::True,
        "false" => Token::False,
        "forall" => Token::Quantifier(Quantifier::Forall),
        "exists" => Token::Quantifier(Quantifier::Exists),
        _ => match KEYWORDS.iter().find(|(spelling, _)| *spelling == text) {
            Some(&(_, keyword)) => Token::Keyword(keyword),
            None => Token::Name(text.into()),
        },
    }
}

/// Longest first.
pub static DIGRAPHS: [(&str, Token); 15] = [
    ("<=>", Token::Iff),
    ("<->", Token::Biimp),
    ("<>", Token::Modal(Modality::Dia)),
    ("[]", Token::Dual(Modality::Dia)),
    ("<<", PREC),
    ("|-", Token::Le),
    ("<=", Token::Le),
    (">=", Token::Ge),
    ("=>", Token::Implies),
    ("->", Token::Imp),
    ("−>", Token::Imp),
    ("-<", Token::Coimp),
    ("−<", Token::Coimp),
    ("/\\", Token::Meet),
    ("\\/", Token::Join),
];

/// The symbol that `c` is a struck-through form of.
pub fn unstruck(c: char) -> Option<char> {
    [('≠', '='), ('≰', '≤'), ('≱', '≥'), ('⊀', '≺'), ('⊁', '≻'), ('∄', '∃')]
        .into_iter()
        .find(|pair| pair.0 == c)
        .map(|pair| pair.1)
}

pub fn symbol(c: char) -> Token {
    match c {
        '◇' | '◊' | '⋄' | '♢' | '⬦' | '⟡' => Token::Modal(Modality::Dia),
        '■' | '◼' | '◾' | '▪' | '∎' | '⬛' => Token::Modal(Modality::Box),
        '▷' | '⊳' | '▹' | '▻' => Token::Modal(Modality::Rtri),
        '▶' | '▸' | '►' => Token::Modal(Modality::Brtri),
        '◁' | '⊲' | '◃' | '◅' => Token::Modal(Modality::Ltri),
        '◀' | '◂' | '◄' => Token::Modal(Modality::Bltri),
        '□' | '◻' | '◽' | '☐' | '▫' | '⬜' => Token::Dual(Modality::Dia),
        '◆' | '♦' | '⧫' | '⬥' => Token::Dual(Modality::Box),
        '∀' => Token::Quantifier(Quantifier::Forall),
        '∃' => Token::Quantifier(Quantifier::Exists),
        '≺' | '≪' => PREC,
        '≻' | '≫' => Token::Succ,
        '⊤' | '⟙' => Token::Top,
        '⊥' | '⟂' | '⟘' => Token::Bot,
        '~' | '¬' | '∼' | '￢' => Token::Neg,
        '∧' | '⋀' | '⊓' => Token::Meet,
        '∨' | '⋁' | '⊔' => Token::Join,
        '→' | '⟶' => Token::Imp,
        '⤙' => Token::Coimp,
        '⤚' => Token::MirroredCoimp,
        '↔' | '⟷' => Token::Biimp,
        '≤' | '⩽' | '≦' | '⊑' | '⊢' | '⊨' => Token::Le,
        '≥' | '⩾' | '≧' | '⊒' => Token::Ge,
        '⇒' | '⟹' => Token::Implies,
        '⇔' | '⟺' => Token::Iff,
        '=' => Token::Eq,
        '!' => Token::Bang,
        '&' | '＆' => Token::And,
        '|' | '∣' => Token::Or,
        '(' => Token::Open,
        ')' => Token::Close,
        '[' => Token::OpenSquare,
        ']' => Token::CloseSquare,
        '{' => Token::OpenBrace,
        '}' => Token::CloseBrace,
        ',' => Token::Comma,
        '.' => Token::Dot,
        ':' | '∶' => Token::Colon,
        '+' => Token::Plus,
        '-' | '−' | '–' | '‐' | '‑' => Token::Minus,
        char::REPLACEMENT_CHARACTER | '\0' => Token::Invalid(Fault::Encoding),
        _ => Token::Invalid(Fault::Character(c)),
    }
}

/// The character that `c` stands for in a name, if a name may hold it.
pub fn name_character(c: char) -> Option<char> {
    use unicode_normalization::UnicodeNormalization;
    match c {
        '_' | '\'' => Some(c),
        _ if c.is_ascii() => c.is_ascii_alphanumeric().then_some(c),
        _ if is_invisible(c) => None,
        '′' | '’' | 'ʹ' | 'ʼ' => Some('\''),
        // Subscripts, and the styled letters that a PDF's mathematics pastes as.
        '₀'..='₉' | 'ℎ' | '\u{1d400}'..='\u{1d7ff}' => {
            c.nfkc().next().filter(|plain| plain.is_alphanumeric())
        }
        _ => (c.is_alphanumeric() || unicode_normalization::char::is_combining_mark(c)).then_some(c),
    }
}
