//! Builds the signature. Declarations may stand anywhere in a file.

use rustc_hash::FxHashMap;

use super::population::{ConstantSchema, Population, instance_name};
use crate::diagnostic::{Diagnostic, closest};
use crate::limits;
use crate::logic::{Base, Logic, MOST_PLACES, Name, Operator, Relation, RelationKind, Side, Signature};
use crate::source::Span;
use crate::syntax::ast::{Item, WithPlaces, Word};

#[derive(Default)]
pub struct Declared {
    pub theory: Option<Name>,
    pub signature: Signature,
    pub population: Population,
    /// False if the base or an operator could not be made out.
    pub complete: bool,
    places: FxHashMap<Name, Span>,
}

pub fn default_signature(base: Base) -> Signature {
    Signature { base, relations: default_relations(), ..Signature::default() }
}

fn default_relations() -> Vec<Relation> {
    RelationKind::ALL.map(|kind| Relation { name: kind.default_name().into(), kind, logic: None }).into()
}

pub fn used_twice(name: &str, again: Span, first: Span) -> Diagnostic {
    Diagnostic::error(again, format!("the name `{name}` is used twice"))
        .also(first, "first used here")
        .help("rename one of them")
}

pub fn collect(items: &[Item], errors: &mut Vec<Diagnostic>) -> Declared {
    let mut declared = Declared { complete: true, ..Declared::default() };
    let is_sort = |item: &&Item| matches!(item, Item::Individuals { .. });
    for item in items.iter().filter(is_sort).chain(items.iter().filter(|item| !is_sort(item))) {
        errors.extend(declared.add(item).err());
    }
    if declared.complete {
        declared.list_constants(items);
    }
    if declared.signature.relations.is_empty() {
        declared.signature.relations = default_relations();
        for name in RelationKind::ALL.map(RelationKind::default_name) {
            errors.extend(declared.places.get(name).map(|&span| {
                Diagnostic::error(
                    span,
                    format!("the name `{name}` is used twice: it is also a default relation"),
                )
                .help("rename it, or declare the relations that you need, as in `subordination N`")
            }));
        }
    }
    declared
}

impl Declared {
    fn add(&mut self, item: &Item) -> Result<(), Diagnostic> {
        match item {
            Item::Theory(name) => {
                self.once("theory", name.span)?;
                self.theory = Some(name.text.clone());
            }
            // Each of several files may state it.
            Item::Base(name)
                if self.places.get("base").is_some_and(|first| first.file != name.span.file)
                    && Base::from_spelling(&name.text) == Some(self.signature.base) => {}
            Item::Base(name) => {
                self.once("base", name.span)?;
                self.signature.base = base(name).inspect_err(|_| self.complete = false)?;
            }
            Item::Relations(kind, names) => {
                for name in names {
                    self.claim(name)?;
                    self.signature.relations.push(Relation {
                        name: name.text.clone(),
                        kind: *kind,
                        logic: None,
                    });
                }
            }
            Item::Lawless { name, places } => {
                self.claim(name)?;
                let kind = lawless(places).inspect_err(|_| self.complete = false)?;
                self.signature.relations.push(Relation { name: name.text.clone(), kind, logic: None });
            }
            Item::Norms { name, logic: spelling } => {
                self.claim(name)?;
                let logic: Logic = logic(spelling).inspect_err(|_| self.complete = false)?;
                self.signature.relations.push(Relation::of_norms(name.text.clone(), logic));
            }
            Item::Operator { name, signs, family } => {
                self.claim(name)?;
                let index: u16 = self.signature.operators.len() as u16;
                let operator: Operator =
                    operator(index, name, signs, family).inspect_err(|_| self.complete = false)?;
                self.signature.operators.push((name.text.clone(), operator));
            }
            Item::Constants(constants) => {
                for constant @ WithPlaces { name, places } in constants {
                    if places.is_empty() {
                        self.admit(name, self.signature.constants.len(), limits::CONSTANTS, "constants")?;
                        self.signature.constants.insert(name.text.clone());
                    } else if !self.population.is_overgrown() {
                        self.schema(constant).inspect_err(|_| self.complete = false)?;
                    }
                }
            }
            Item::Individuals { sort, names } => {
                for name in names {
                    // One individual may be of several sorts.
                    let first = *self.places.entry(name.text.clone()).or_insert(name.span);
                    if !self.population.admit(&sort.text, &name.text) {
                        return Err(used_twice(&name.text, name.span, first));
                    }
                }
            }
            Item::Definition { name, .. } => {
                self.claim(name)?;
                self.signature.definitions.push(name.text.clone());
            }
            _ => {}
        }
        Ok(())
    }

    /// A constant with places.
    fn schema(&mut self, WithPlaces { name, places }: &WithPlaces) -> Result<(), Diagnostic> {
        self.claim(name)?;
        if let Some(extra) = places.get(limits::ARITY) {
            let message = format!("`{}` is past the limit of {} places", name.text, limits::ARITY);
            return Err(Diagnostic::error(extra.span, message).help("declare constants of fewer places"));
        }
        let sorts = places.iter().map(|sort| self.population.sort(sort)).collect::<Result<Vec<_>, _>>()?;
        self.population.allow(&sorts, 1, name.span)?;
        let schema = ConstantSchema { places: sorts.into_iter().map(Some).collect(), is_predicate: false };
        self.population.schemas.insert(name.text.clone(), schema);
        self.signature.definitions.push(name.text.clone());
        Ok(())
    }

    /// Puts the instances of each constant with places where that is declared.
    fn list_constants(&mut self, items: &[Item]) {
        if self.population.schemas.is_empty() {
            return;
        }
        let plain = std::mem::take(&mut self.signature.constants);
        let lists =
            items.iter().filter_map(|item| if let Item::Constants(list) = item { Some(list) } else { None });
        for name in lists.flatten().map(|constant| &constant.name.text) {
            self.signature.constants.extend(plain.get(name).cloned());
            if let Some(schema) = self.population.schemas.get(name) {
                let sorts: Vec<_> = schema.places.iter().flatten().copied().collect();
                let instance = |number| instance_name(name, &self.population.tuple(&sorts, number));
                self.signature.constants.extend((0..self.population.count(&sorts)).map(instance));
            }
        }
    }

    /// Keywords are no names, so the two share one table.
    fn once(&mut self, keyword: &str, span: Span) -> Result<(), Diagnostic> {
        let Some(first) = self.places.insert(keyword.into(), span) else { return Ok(()) };
        Err(Diagnostic::error(span, format!("a second `{keyword}` line"))
            .also(first, "the first")
            .help("keep one of them"))
    }

    fn claim(&mut self, name: &Word) -> Result<(), Diagnostic> {
        let signature: &Signature = &self.signature;
        let count: usize =
            signature.relations.len() + signature.operators.len() + signature.definitions.len();
        self.admit(name, count, limits::DECLARATIONS, "declared names, constants aside")
    }

    fn admit(&mut self, name: &Word, count: usize, limit: usize, kind: &str) -> Result<(), Diagnostic> {
        if count == limit {
            self.complete = false;
            let message = format!("the theory is past the limit of {limit} {kind}");
            return Err(Diagnostic::error(name.span, message).help("split it into several theories"));
        }
        match self.places.insert(name.text.clone(), name.span) {
            Some(first) => Err(used_twice(&name.text, name.span, first)),
            None => Ok(()),
        }
    }
}

fn base(name: &Word) -> Result<Base, Diagnostic> {
    Base::from_spelling(&name.text).ok_or_else(|| {
        let names: [&str; 7] = Base::ALL.map(Base::name);
        let help: String = match closest(&name.text, names) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => format!("the bases are {}", names.join(", ")),
        };
        Diagnostic::error(name.span, format!("unknown base `{}`", name.text)).help(help)
    })
}

fn lawless(places: &Word) -> Result<RelationKind, Diagnostic> {
    let count = places.text.parse().ok().filter(|&count| (1..=MOST_PLACES).contains(&usize::from(count)));
    count.map(RelationKind::Lawless).ok_or_else(|| {
        Diagnostic::error(
            places.span,
            format!("a relation has 1 to {MOST_PLACES} places, and not `{}`", places.text),
        )
        .help("write the number of places, as in `relation N: 2`")
    })
}

fn logic(name: &Word) -> Result<Logic, Diagnostic> {
    Logic::from_spelling(&name.text).ok_or_else(|| {
        Diagnostic::error(name.span, format!("unknown logic `{}`", name.text.replace(" +", "+"))).help(
            "the logics are out1, out2, out3 and out4, each with or without `causal` before it and `+` after it",
        )
    })
}

fn operator(index: u16, name: &Word, signs: &[bool], family: &Word) -> Result<Operator, Diagnostic> {
    if signs.is_empty() {
        let error = Diagnostic::error(name.span, "an operator needs at least one place");
        return Err(error.help(format!("declare an element with `constants {}`", name.text)));
    }
    if signs.len() > limits::ARITY {
        let message = format!("`{}` is past the limit of {} places", name.text, limits::ARITY);
        return Err(Diagnostic::error(name.span, message).help("compose operators of fewer places"));
    }
    let side: Side = match family.text.to_lowercase().as_str() {
        "diamond" | "dia" => Side::Left,
        "box" => Side::Right,
        _ => {
            let error = Diagnostic::error(family.span, format!("unknown kind of operator `{}`", family.text));
            return Err(error.help("write `diamond` if it preserves joins, `box` if it preserves meets"));
        }
    };
    let antitone: u16 =
        signs.iter().enumerate().map(|(place, &monotone)| u16::from(!monotone) << place).sum();
    Ok(Operator { index, side, arity: signs.len() as u8, antitone })
}
