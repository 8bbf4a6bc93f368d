//! The lexer's tables as one list, for an editor.

use super::latex;
use super::token::{self, Token};
use crate::logic::Modality;
use crate::logic::latex::GREEK;

/// Every look-alike of a symbol is in here.
const LOOK_ALIKES: std::ops::RangeInclusive<char> = '\u{a0}'..='\u{2bff}';

/// Each way to write a symbol, with its usual form; and the other LaTeX commands, with none.
pub fn spellings() -> Vec<(String, Option<char>)> {
    let is_read = |symbol: &char| {
        !matches!(token::symbol(token::unstruck(*symbol).unwrap_or(*symbol)), Token::Invalid(_))
    };
    let symbols = latex::SYMBOLS
        .iter()
        .flat_map(|&(names, symbol)| names.split(' ').map(move |name| (name, Some(symbol).filter(is_read))));
    let letters = GREEK.iter().map(|&(name, letter)| (name, Some(letter)));
    let others = latex::LAYOUT.split(' ').chain(latex::FONTS).chain(["uchar"]).map(|name| (name, None));
    let commands = symbols.chain(letters).chain(others).map(|(name, symbol)| (format!("\\{name}"), symbol));

    let words = Modality::WORDS.into_iter().chain(["top", "bot", "forall", "exists"]);
    let tokens = words
        .map(|word| (word.to_owned(), token::word(word)))
        .chain(token::DIGRAPHS.iter().map(|(digraph, token)| (digraph.to_string(), token.clone())))
        .chain(LOOK_ALIKES.chain(['~']).filter(is_read).map(|c| (c.to_string(), token::symbol(c))))
        .chain([("prec".to_owned(), token::word("prec"))]);
    let usual = |(text, token): (String, Token)| {
        let mut symbols = latex::SYMBOLS.iter().map(|pair| pair.1);
        Some((text, Some(symbols.find(|&symbol| token::symbol(symbol) == token)?)))
    };
    commands.chain(tokens.filter_map(usual)).collect()
}
