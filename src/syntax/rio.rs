//! Problems in the TPTP dialect of rio, Steen's reasoner for input/output logics.

use rustc_hash::{FxHashMap, FxHashSet};

use super::ast::{Expr, Infix, Kind, Word};
use super::parse::check_nesting;
use super::token::{self, Token};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::logic::{Logic, Name};
use crate::source::{Source, Span};

/// Longest first.
const SYMBOLS: [&str; 9] = ["<=>", "<~>", "=>", "<=", "~|", "~&", "==", ":=", "!="];
const CONNECTIVES: [&str; 8] = ["&", "|", "=>", "<=", "<=>", "<~>", "~|", "~&"];
const SPECIFICATION: &str = "write `tff(semantics, logic, $$iol == [$$operator == $$out3]).`";
const PARAMETERS: &str =
    "the parameters are `$$operator`, `$$throughput`, `$$constrained`, `$$constraints` and `$$preference`";
const PROPOSITIONAL: &str = "rio's formulas are propositional: atoms, `$true` and `$false`, joined by `~`, `&`, `|`, `=>`, `<=>` and their like";

#[derive(Default)]
pub struct RioProblem {
    pub logic: Option<Logic>,
    /// Whether it is credulous, if it is constrained.
    pub is_credulous: Option<bool>,
    pub constraints: Vec<Expr>,
    /// Whether the input is a constraint too.
    pub keeps_input: bool,
    /// The best first.
    pub preference: Vec<Vec<Word>>,
    pub atoms: Vec<Name>,
    pub norms: Vec<(Word, [Expr; 2])>,
    pub inputs: Vec<Expr>,
    /// Each with its name as it was typed.
    pub conjectures: Vec<(Name, Expr)>,
}

/// Gives TPTP's words names of the theory language, no two alike.
#[derive(Default)]
struct Respelling {
    given: FxHashMap<String, Name>,
    taken: FxHashSet<Name>,
}

struct RioParser<'t> {
    source: &'t Source,
    /// The bytes of the next token, which is empty at the end.
    start: usize,
    end: usize,
    depth: usize,
    atoms: Respelling,
    titles: Respelling,
    problem: RioProblem,
}

type RioReader<T> = Result<T, Diagnostic>;

/// Whether the text starts as a TPTP file does, and as no theory can.
pub fn is_tptp(source: &Source) -> bool {
    let mut parser = RioParser::new(source);
    ["tff", "thf", "fof", "cnf", "tcf", "include"].contains(&parser.take().0) && parser.next() == "("
}

pub fn parse(source: &Source) -> RioReader<RioProblem> {
    let (mut parser, mut titles) = (RioParser::new(source), FxHashMap::default());
    while !parser.next().is_empty() {
        parser.annotated(&mut titles)?;
    }
    match parser.problem.logic {
        Some(_) => Ok(parser.problem),
        None => {
            Err(Diagnostic::error(Span::default(), format!("{} has no logic specification", source.name))
                .help(SPECIFICATION))
        }
    }
}

fn is_word(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_lowercase())
        || (text.len() > 2 && text.starts_with('\'') && text.ends_with('\''))
}

impl Respelling {
    /// The name, and whether the word is new. `'a'` and `a` are one word.
    fn name(&mut self, word: &str) -> (Name, bool) {
        let word = word.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')).unwrap_or(word);
        if let Some(known) = self.given.get(word) {
            return (known.clone(), false);
        }
        let legal = word.chars().map(|c| if c.is_ascii_alphanumeric() { c } else { '_' });
        let stem: String = legal.take(limits::NAME_LENGTH).collect();
        let numbered = (self.given.len()..).map(|number| format!("{stem}_{number}"));
        let mut candidates = [stem.clone(), format!("{stem}'")].into_iter().chain(numbered).map(Name::from);
        let is_free =
            |name: &Name| matches!(token::word(name), Token::Name(_)) && self.taken.insert(name.clone());
        let name = candidates.find(is_free).unwrap_or_default();
        self.given.insert(word.to_owned(), name.clone());
        (name, true)
    }
}

impl<'t> RioParser<'t> {
    fn new(source: &'t Source) -> RioParser<'t> {
        let (mut atoms, titles, problem): (Respelling, _, _) = Default::default();
        // The relation of the norms.
        atoms.taken.insert("O".into());
        let mut parser = RioParser { source, start: 0, end: 0, depth: 0, atoms, titles, problem };
        parser.take();
        parser
    }

    fn next(&self) -> &'t str {
        &self.source.text[self.start..self.end]
    }

    fn here(&self) -> Span {
        let last = self.source.text.trim_end();
        match self.next() {
            "" => self.source.id.span(last.char_indices().next_back().map_or(0, |(at, _)| at), last.len()),
            _ => self.source.id.span(self.start, self.end),
        }
    }

    fn take(&mut self) -> (&'t str, Span) {
        let (taken, text) = ((self.next(), self.source.id.span(self.start, self.end)), &self.source.text);
        let mut rest = text[self.end..].trim_start();
        while let Some(after) =
            (rest.strip_prefix('%').map(|line| line.split_once('\n').map_or("", |cut| cut.1)))
                .or_else(|| Some(rest.strip_prefix("/*")?.split_once("*/")?.1))
        {
            rest = after.trim_start();
        }
        let in_word = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '$';
        let length = match rest.chars().next() {
            None => 0,
            Some(quote @ ('\'' | '"')) => {
                let mut is_escaped = false;
                let closes = |c: char| {
                    let was_escaped = is_escaped;
                    is_escaped = c == '\\' && !was_escaped;
                    c == quote && !was_escaped
                };
                rest[1..].find(closes).map_or(1, |at| at + 2)
            }
            Some(c) if in_word(c) => rest.find(|c| !in_word(c)).unwrap_or(rest.len()),
            Some(c) => {
                SYMBOLS.iter().find(|symbol| rest.starts_with(**symbol)).map_or(c.len_utf8(), |it| it.len())
            }
        };
        self.start = text.len() - rest.len();
        self.end = self.start + length;
        taken
    }

    fn accept(&mut self, token: &str) -> bool {
        self.next() == token && !self.take().0.is_empty()
    }

    fn unexpected(&self, due: &str) -> Diagnostic {
        let found: String =
            self.next().chars().take(40).flat_map(|c| if c.is_control() { None } else { Some(c) }).collect();
        Diagnostic::error(
            self.here(),
            match self.next() {
                "" => format!("the file ends where {due} is due"),
                _ => format!("unexpected `{found}`, where {due} is due"),
            },
        )
    }

    fn expect(&mut self, token: &str, help: &str) -> RioReader<()> {
        if self.accept(token) { Ok(()) } else { Err(self.unexpected(&format!("`{token}`")).help(help)) }
    }

    /// The place among `words` of the next one.
    fn one_of(&mut self, words: &[&str], due: &str, help: &str) -> RioReader<usize> {
        let place = words.iter().position(|word| self.accept(word));
        place.ok_or_else(|| self.unexpected(due).help(help))
    }

    fn list<T>(
        &mut self,
        help: &str,
        mut member: impl FnMut(&mut Self) -> RioReader<T>,
    ) -> RioReader<Vec<T>> {
        self.expect("[", help)?;
        let mut members = Vec::new();
        while !self.accept("]") {
            if !members.is_empty() {
                self.expect(",", help)?;
            }
            members.push(member(self)?);
        }
        Ok(members)
    }

    fn bracketed<T>(&mut self, inside: impl FnOnce(&mut Self) -> RioReader<T>) -> RioReader<T> {
        let brackets = std::iter::from_fn(|| self.accept("(").then_some(())).count();
        let read = inside(self)?;
        (0..brackets).try_for_each(|_| self.expect(")", "close each bracket")).map(|()| read)
    }

    fn title(&mut self) -> RioReader<Word> {
        if !is_word(self.next()) && !self.next().starts_with(|c: char| c.is_ascii_digit()) {
            return Err(self
                .unexpected("a formula's name")
                .help("a name starts with a small letter, or is a number"));
        }
        let (word, span) = self.take();
        Ok(Word { text: self.titles.name(word).0, span })
    }

    /// `titles` has the place of each name so far, for each role.
    fn annotated(&mut self, titles: &mut FxHashMap<(usize, Name), Span>) -> RioReader<()> {
        const FORM: &str = "a formula is written `tff(NAME, ROLE, FORMULA).`";
        const ROLES: &str =
            "the roles are `logic`, `axiom` for a norm, `hypothesis` for an input, and `conjecture`";
        self.one_of(
            &["tff", "thf"],
            "`tff` or `thf`",
            "of TPTP, only rio's problems about norms are read, with no `include`",
        )?;
        self.expect("(", FORM)?;
        let (typed, name) = (self.next(), self.title()?);
        self.expect(",", FORM)?;
        let role =
            self.one_of(&["logic", "axiom", "hypothesis", "conjecture"], "one of rio's roles", ROLES)?;
        if let Some(first) =
            titles.insert((role, if role == 0 { "".into() } else { name.text.clone() }), name.span)
        {
            let message = if role == 0 {
                "a second logic specification".into()
            } else {
                format!("the name `{}` is used twice", name.text)
            };
            return Err(Diagnostic::error(name.span, message)
                .also(first, "the first")
                .help("keep one of them"));
        }
        self.expect(",", FORM)?;
        match role {
            0 => self.bracketed(|this| this.specification(name.span))?,
            1 => self.bracketed(Self::norm).map(|norm| self.problem.norms.push((name, norm)))?,
            2 => self.formula().map(|input| self.problem.inputs.push(input))?,
            _ => self.formula().map(|asked| {
                self.problem.conjectures.push((typed.replace(char::is_control, " ").into(), asked))
            })?,
        }
        // Its source and other annotations say nothing of the problem.
        let mut depth = usize::from(self.accept(","));
        while depth > 0 && !self.next().is_empty() && (depth, self.next()) != (1, ")") {
            depth = depth + usize::from(self.next() == "(") - usize::from(self.next() == ")");
            self.take();
        }
        self.expect(")", PROPOSITIONAL)?;
        self.expect(".", FORM)
    }

    fn specification(&mut self, name: Span) -> RioReader<()> {
        ["$$iol", "=="].into_iter().try_for_each(|token| self.expect(token, SPECIFICATION))?;
        let (mut number, mut throughput, mut seen) = (None, false, [false; 5]);
        self.list(SPECIFICATION, |this| {
            let keys = ["$$operator", "$$throughput", "$$constrained", "$$constraints", "$$preference"];
            let (place, key) = (this.here(), this.one_of(&keys, "a parameter", PARAMETERS)?);
            if std::mem::replace(&mut seen[key], true) {
                return Err(Diagnostic::error(place, format!("`{}` is set twice", keys[key]))
                    .help("keep one of them"));
            }
            this.expect("==", SPECIFICATION)?;
            let mut value = |words: &[&str]| {
                this.one_of(words, "its value", &format!("the values are `{}`", words.join("`, `")))
            };
            match key {
                0 => number = Some(value(&["$$out1", "$$out2", "$$out3", "$$out4"])?),
                1 => throughput = value(&["$false", "$true"])? == 1,
                2 => this.problem.is_credulous = Some(value(&["$$skeptical", "$$credulous"])? == 1),
                3 => this.constraints()?,
                _ => {
                    const RANKS: &str = "write `$$preference == [n1, [n2, n3], n4]`, with the names of norms";
                    let rank = |this: &mut Self| match this.next() {
                        "[" => this.list(RANKS, Self::title),
                        _ => Ok(vec![this.title()?]),
                    };
                    this.problem.preference = this.list(RANKS, rank)?;
                }
            }
            Ok(())
        })?;
        let missing =
            || Diagnostic::error(name, "this specification has no `$$operator`").help(SPECIFICATION);
        let number = number.ok_or_else(missing)?;
        self.problem.logic =
            Some(Logic { causal: false, throughput, reusable: number >= 2, by_cases: number % 2 == 1 });
        Ok(())
    }

    fn constraints(&mut self) -> RioReader<()> {
        let member = |this: &mut Self| {
            match this.accept("$$input") {
                true => this.problem.keeps_input = true,
                false => this.formula().map(|formula| this.problem.constraints.push(formula))?,
            }
            Ok(())
        };
        match self.next() {
            "$$input" => member(self),
            _ => {
                self.list("write `$$constraints == [a, ~b]`, or `$$constraints == $$input`", member).map(drop)
            }
        }
    }

    fn norm(&mut self) -> RioReader<[Expr; 2]> {
        const NORM: &str = "an `axiom` is a norm, written `{$$norm} @ (BODY, HEAD)`";
        ["{", "$$norm", "}", "@"].into_iter().try_for_each(|token| self.expect(token, NORM))?;
        let is_bracketed = self.accept("(");
        let body = if is_bracketed { self.formula()? } else { self.unit()? };
        if is_bracketed && self.accept(",") {
            let head = self.formula()?;
            return self.expect(")", NORM).map(|()| [body, head]);
        }
        // THF applies it to one argument after the other.
        is_bracketed
            .then_some(")")
            .into_iter()
            .chain(["@"])
            .try_for_each(|token| self.expect(token, NORM))?;
        Ok([body, self.unit()?])
    }

    fn formula(&mut self) -> RioReader<Expr> {
        let (mut whole, connective) = (self.unit()?, self.next());
        while CONNECTIVES.contains(&connective) && self.next() == connective {
            let (at, next) = (self.take().1, self.unit()?);
            let infix = |infix: Infix, a: Expr, b: Expr| Expr::infix(a, Kind::Infix(infix, at), b);
            whole = match connective {
                "&" | "~&" => infix(Infix::Meet, whole, next),
                "|" | "~|" => infix(Infix::Join, whole, next),
                "=>" => infix(Infix::Imp, whole, next),
                "<=" => infix(Infix::Imp, next, whole),
                _ => infix(Infix::Iff, whole, next),
            };
            if connective.contains('~') {
                whole = Expr::new(whole.span, Kind::Neg, vec![whole]);
            }
            check_nesting(&whole)?;
            if connective.len() > 1 {
                break;
            }
        }
        match CONNECTIVES.contains(&self.next()) {
            true => Err(self
                .unexpected("a bracket")
                .help("TPTP chains only `&` and `|`, each by itself: add brackets")),
            false => Ok(whole),
        }
    }

    fn unit(&mut self) -> RioReader<Expr> {
        if !["~", "(", "$true", "$false"].contains(&self.next()) && !is_word(self.next()) {
            return Err(self.unexpected("a proposition").help(PROPOSITIONAL));
        }
        let (token, span) = self.take();
        if self.depth == limits::NESTING {
            let message = format!("this formula is nested past the limit of {} levels", limits::NESTING);
            return Err(Diagnostic::error(span, message).help("drop needless brackets"));
        }
        self.depth += 1;
        let (kind, args) = match token {
            "~" => (Kind::Neg, vec![self.unit()?]),
            "(" => (
                Kind::Group,
                vec![self.formula().and_then(|inside| self.expect(")", PROPOSITIONAL).map(|()| inside))?],
            ),
            "$true" => (Kind::Top, Vec::new()),
            "$false" => (Kind::Bot, Vec::new()),
            _ if self.next() == "(" => {
                return Err(Diagnostic::error(span, "an atom cannot have arguments here").help(PROPOSITIONAL));
            }
            _ => {
                let (name, is_new) = self.atoms.name(token);
                self.problem.atoms.extend(is_new.then(|| name.clone()));
                (Kind::Name(name), Vec::new())
            }
        };
        self.depth -= 1;
        Ok(Expr::new(args.iter().fold(span, |all, arg| all.to(arg.span)), kind, args))
    }
}
