//! Reads THF text and evaluates it in a finite model, knowing nothing of how it was written.

use std::collections::HashMap;
use std::iter::Peekable;
use std::rc::Rc;

use crate::logic::Connective;
use crate::model::{Element, Model};

pub enum Expression {
    Word(String),
    Not(Box<Expression>),
    /// `@` or a junctor, grouped to the left.
    Binary(String, Box<Expression>, Box<Expression>),
    /// The binder, the variable, whether it ranges over elements, and the body.
    Bind(String, String, bool, Box<Expression>),
}

/// The formulas of a file, type declarations aside.
#[derive(Default)]
pub struct Thf {
    definitions: HashMap<String, Expression>,
    pub axioms: Vec<Expression>,
    pub conjecture: Option<Expression>,
}

type Tokens = Peekable<std::vec::IntoIter<String>>;

fn tokens(text: &str) -> Tokens {
    let code = text.lines().filter(|line| !line.starts_with('%')).collect::<Vec<_>>().join(" ");
    let spaced = "()[],:.".chars().fold(code, |code, mark| code.replace(mark, &format!(" {mark} ")));
    spaced.split_whitespace().map(str::to_owned).collect::<Vec<_>>().into_iter().peekable()
}

fn expect(tokens: &mut Tokens, wanted: &str) {
    assert_eq!(tokens.next().unwrap(), wanted);
}

fn formula(tokens: &mut Tokens) -> Expression {
    let mut left = unit(tokens);
    while let Some(operator) = tokens.next_if(|token| ["@", "&", "|", "=>", "<=>", "="].contains(&&**token)) {
        left = Expression::Binary(operator, left.into(), unit(tokens).into());
    }
    left
}

fn unit(tokens: &mut Tokens) -> Expression {
    let token = tokens.next().unwrap();
    match &*token {
        "(" => (formula(tokens), expect(tokens, ")")).0,
        "~" => Expression::Not(unit(tokens).into()),
        "!" | "?" | "^" => {
            expect(tokens, "[");
            let list: String = tokens.take_while(|token| token != "]").collect();
            expect(tokens, ":");
            list.rsplit(',').map(|typed| typed.split_once(':').unwrap()).fold(
                unit(tokens),
                |body, (name, sort)| {
                    assert!(token == "^" || ["element", "element>$o"].contains(&sort), "{sort}");
                    Expression::Bind(token.clone(), name.into(), sort == "element", body.into())
                },
            )
        }
        _ => Expression::Word(token),
    }
}

impl Thf {
    pub fn read(text: &str) -> Thf {
        let (mut thf, tokens) = (Thf::default(), &mut tokens(text));
        while tokens.peek().is_some() {
            let head: Vec<String> = tokens.take(6).collect();
            if head[4] == "type" {
                tokens.find(|token| token == ".");
                continue;
            }
            match (&*head[4], formula(tokens)) {
                ("definition", Expression::Binary(_, name, body)) => {
                    let Expression::Word(name) = *name else { panic!("{head:?}") };
                    assert!(thf.definitions.insert(name, *body).is_none());
                }
                ("axiom", axiom) => thf.axioms.push(axiom),
                ("conjecture", conjecture) => thf.conjecture = Some(conjecture),
                _ => panic!("{head:?}"),
            }
            [")", "."].into_iter().for_each(|mark| expect(tokens, mark));
        }
        thf
    }

    pub fn holds(&self, sentence: &Expression, model: &Model<'_>) -> bool {
        Interpreter { thf: self, model }.value(sentence, &None).truth()
    }
}

#[derive(Clone)]
enum Value<'a> {
    Truth(bool),
    Element(Element),
    Function(Rc<dyn Fn(Value<'a>) -> Value<'a> + 'a>),
}

impl Value<'_> {
    fn truth(self) -> bool {
        if let Value::Truth(truth) = self { truth } else { panic!("not a formula") }
    }

    fn element(self) -> Element {
        if let Value::Element(element) = self { element } else { panic!("not an element") }
    }
}

struct Binding<'a>(&'a str, Value<'a>, Scope<'a>);
type Scope<'a> = Option<Rc<Binding<'a>>>;

#[derive(Clone, Copy)]
struct Interpreter<'a> {
    thf: &'a Thf,
    model: &'a Model<'a>,
}

impl<'a> Interpreter<'a> {
    fn value(self, expression: &'a Expression, scope: &Scope<'a>) -> Value<'a> {
        let value = |expression| self.value(expression, scope);
        match expression {
            Expression::Word(word) => {
                let mut bindings = std::iter::successors(scope.as_ref(), |binding| binding.2.as_ref());
                match bindings.find(|binding| binding.0 == word) {
                    Some(binding) => binding.1.clone(),
                    None => match self.thf.definitions.get(word) {
                        Some(body) => self.value(body, &None),
                        None => self.symbol(word, Vec::new()),
                    },
                }
            }
            Expression::Not(inner) => Value::Truth(!value(inner).truth()),
            Expression::Binary(operator, a, b) => match (&**operator, value(a)) {
                ("@", Value::Function(function)) => function(value(b)),
                ("=", a) => Value::Truth(a.element() == value(b).element()),
                ("&", a) => Value::Truth(a.truth() && value(b).truth()),
                ("|", a) => Value::Truth(a.truth() || value(b).truth()),
                ("=>", a) => Value::Truth(!a.truth() || value(b).truth()),
                ("<=>", a) => Value::Truth(a.truth() == value(b).truth()),
                _ => panic!("not a function"),
            },
            Expression::Bind(binder, variable, over_elements, body) => {
                let scope = scope.clone();
                let with =
                    move |value| self.value(body, &Some(Rc::new(Binding(variable, value, scope.clone()))));
                if binder == "^" {
                    return Value::Function(Rc::new(with));
                }
                let size = self.model.algebra.size();
                let set = |bits: usize| {
                    Value::Function(Rc::new(move |a: Value<'a>| Value::Truth(bits >> a.element() & 1 == 1)))
                };
                let mut truths = (0..if *over_elements { size } else { 1 << size }).map(|index| {
                    with(if *over_elements { Value::Element(index) } else { set(index) }).truth()
                });
                Value::Truth(if binder == "!" {
                    truths.all(|truth| truth)
                } else {
                    truths.any(|truth| truth)
                })
            }
        }
    }

    /// An undefined symbol, applied to `args` so far.
    fn symbol(self, word: &'a str, args: Vec<Element>) -> Value<'a> {
        let (model, signature) = (self.model, self.model.signature);
        let connective = match word {
            "meet" => Some(Connective::Meet),
            "join" => Some(Connective::Join),
            "himp" => Some(Connective::Imp),
            "coimp" => Some(Connective::Coimp),
            "neg" => signature.base.negation().map(Connective::Neg),
            _ => signature.operator_named(word).map(Connective::Declared),
        };
        if let Some(index) = signature.constants.iter().position(|name| name == word) {
            return Value::Element(model.constants[index]);
        }
        match (word, connective) {
            ("$true" | "$false", _) => Value::Truth(word == "$true"),
            ("top", _) => Value::Element(model.algebra.top()),
            ("bot", _) => Value::Element(model.algebra.bot()),
            _ if args.len() < connective.map_or(2, Connective::arity) => {
                Value::Function(Rc::new(move |arg| self.symbol(word, [&args[..], &[arg.element()]].concat())))
            }
            (_, Some(connective)) => Value::Element(model.apply(connective, &args)),
            ("le", _) => Value::Truth(model.algebra.le(args[0], args[1])),
            _ => {
                let named = |&id: &_| signature.relation(id).name.eq_ignore_ascii_case(word);
                Value::Truth(model.related(signature.relation_ids().find(named).expect(word), &args))
            }
        }
    }
}
