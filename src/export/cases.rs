//! The theorem `NAME_output` of each case. Both assistants have the same library for it, and so get the same lines.

use serde_json::{Value, json};

use super::Export;
use super::layout::wrapped;
use super::names::Names;
use super::notation::Dialect;
use crate::diagnostic::Diagnostic;
use crate::logic::{Head, Name, Side, Signature, Term};
use crate::reason::certificate::Obstacle;
use crate::reason::norms::{CaseLine, CasePremise, CaseTheorem, Datum};
use crate::theory::CaseStatement;

/// How an assistant spells the library's words.
pub struct CaseWords {
    pub capitalises_predicates: bool,
    pub truth: [&'static str; 2],
    pub option: [&'static str; 2],
    /// What follows the names of the types `Code`, `Case` and `Logic` in those of their constructors.
    pub constructor: &'static str,
    /// Of a set of worlds, a code and a case.
    pub types: [&'static str; 3],
    /// A text in which a name of some type has a value.
    pub bind: fn([&str; 3], String) -> String,
}

struct CaseDefinition {
    name: Name,
    /// Its place among the [`CaseWords::types`].
    kind: usize,
    value: String,
}

pub struct CasePrinter<'p, D> {
    pub dialect: &'p D,
    pub words: &'static CaseWords,
    pub signature: &'p Signature,
    pub statements: &'p Names,
}

impl<'a> Export<'a> {
    /// Adds `NAME_output`, or else a warning that says why not.
    pub fn add_case(&mut self, case: &'a CaseStatement, theorem: Result<CaseTheorem, Obstacle>) {
        let warning =
            |obstacle| Diagnostic::warning(case.span, format!("`{}` gets no theorem: {obstacle}", case.name));
        self.cases.push((case, theorem.map_err(warning)));
    }

    /// The cases that have a theorem.
    pub(super) fn answered(&self) -> impl Iterator<Item = (&'a CaseStatement, &CaseTheorem)> {
        self.cases.iter().filter_map(|(case, theorem)| Some((*case, theorem.as_ref().ok()?)))
    }
}

/// No user can type it, so it gets a name of its own.
fn own_name(name: &str, suffix: &str) -> Name {
    format!("#{name}_{suffix}").into()
}

fn list(members: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", members.into_iter().collect::<Vec<String>>().join(", "))
}

impl<D: Dialect> CasePrinter<'_, D> {
    fn term(&self, term: &Term) -> String {
        let mut of_worlds = |part: &Term, _| match part.head() {
            Head::Constant(name) => Some(Term::leaf(Head::Constant(own_name(name, "worlds")))),
            _ => None,
        };
        self.dialect.argument(&term.rewrite(Side::Left, &mut of_worlds))
    }

    /// `case` is the name of the case's definition.
    fn datum(&self, case: &str, datum: &Datum) -> String {
        let each = |parts: &[Datum]| parts.iter().map(|part| self.datum(case, part)).collect::<Vec<String>>();
        match datum {
            Datum::Case => case.to_owned(),
            Datum::Number(number) => number.to_string(),
            Datum::World(world) => {
                let mut atoms: Vec<usize> =
                    world.0.iter().filter_map(|atom| self.signature.constants.get_index_of(atom)).collect();
                atoms.sort_unstable();
                list(atoms.iter().map(usize::to_string))
            }
            Datum::Term(term) => self.term(term),
            // A line is not broken inside a few numbers.
            Datum::List(parts) if matches!(parts[..], [Datum::Number(_), ..]) && parts.len() < 12 => {
                list(each(parts)).replace(' ', "")
            }
            Datum::List(parts) => list(each(parts)),
            Datum::Tuple(parts) => format!("({})", each(parts).join(", ")),
            Datum::Function(name, parts) => format!("(Output.{name} {})", each(parts).join(" ")),
            Datum::Predicate(holds, name, parts) => {
                let name =
                    if self.words.capitalises_predicates { name.to_string() } else { name.to_lowercase() };
                let applied = format!("Output.{name} {}", each(parts).join(" "));
                if *holds { applied } else { format!("{} {applied}", D::SYMBOLS.not) }
            }
        }
    }

    fn atoms(&self) -> impl Iterator<Item = CaseDefinition> {
        let atom = |(number, name): (usize, &Name)| CaseDefinition {
            name: self.dialect.name(&own_name(name, "worlds")),
            kind: 0,
            value: format!("Output.atom {number}"),
        };
        self.signature.constants.iter().enumerate().map(atom)
    }

    /// The definitions of its code and of itself.
    fn case(&self, case: &CaseStatement, theorem: &CaseTheorem) -> [CaseDefinition; 2] {
        let CaseWords { truth, option, constructor, .. } = self.words;
        let (logic, relation) = (theorem.logic, &self.signature.relation(theorem.relation).name);
        let rules = [logic.by_cases, logic.reusable, logic.throughput, logic.has_bot()];
        let rules = rules.map(|has| truth[usize::from(has)]).join(" ");
        let members = |range: std::ops::Range<usize>| {
            let pair = |number: usize| &theorem.members[number].1;
            let line = |at| {
                wrapped(5, &format!("({at}, {}, {})", self.term(&pair(at).body), self.term(&pair(at).head)))
            };
            format!("[{}]", range.map(line).collect::<Vec<String>>().join(",\n     "))
        };
        let code = CaseDefinition {
            name: self.dialect.name(&own_name(relation, "code")),
            kind: 1,
            value: format!(
                "Output.Code{constructor} (Output.Logic{constructor} {rules})\n    {}\n    {}\n    {}\n    {} {}",
                wrapped(4, &self.term(&theorem.facts)),
                members(0..theorem.count),
                members(theorem.count..theorem.members.len()),
                wrapped(
                    4,
                    &list(theorem.ranking.iter().map(|[better, worse]| format!("({better},{worse})")))
                ),
                truth[usize::from(theorem.has_exceptions)],
            ),
        };
        let constraint =
            theorem.constraint.as_ref().map(|term| format!("({} {})", option[1], self.term(term)));
        let (given, constraint) = (self.term(&theorem.given), constraint.unwrap_or(option[0].into()));
        let value = wrapped(2, &format!("Output.Case{constructor} {} {given} {constraint}", code.name));
        [code, CaseDefinition { name: self.dialect.name(&own_name(&case.name, "case")), kind: 2, value }]
    }

    fn definition(&self, CaseDefinition { name, kind, value }: &CaseDefinition) -> Value {
        json!({"name": name, "type": self.words.types[*kind], "value": value})
    }

    fn statement(&self, case: &str, theorem: &CaseTheorem) -> String {
        let claims =
            theorem.stated.iter().map(|&line| wrapped(4, &self.datum(case, &theorem.lines[line].claim)));
        claims.collect::<Vec<String>>().join(&format!(" {}\n    ", D::SYMBOLS.junctors[0]))
    }

    fn theorem_name(&self, case: &CaseStatement) -> String {
        format!("{}_output", self.statements.get(&case.name))
    }

    /// The fields of `case.hbs` for each case, with the definitions that it is the first to need.
    pub fn theorems(&self, export: &Export<'_>) -> Vec<Value> {
        let mut codes: Vec<Name> = Vec::new();
        let fields = |(case, theorem): (&CaseStatement, &CaseTheorem)| {
            let [code, own] = self.case(case, theorem);
            let line = |(number, CaseLine { claim, rule, witness, premises }): (usize, &CaseLine)| {
                let premise = |premise: &CasePremise| match premise {
                    CasePremise::Line(line) => json!({"is_list": false, "lines": [line]}),
                    CasePremise::Each(lines) => json!({"is_list": true, "lines": lines}),
                };
                json!({
                    "number": number,
                    "claim": wrapped(2, &self.datum(&own.name, claim)),
                    "rule": rule,
                    "witness": witness.as_ref().map(|witness| wrapped(4, &self.datum(&own.name, witness))),
                    "premises": premises.iter().map(premise).collect::<Value>(),
                })
            };
            let member =
                |(number, (name, _)): (usize, &(Name, _))| format!("{number} {}", self.statements.get(name));
            let members: Vec<String> = theorem.members.iter().enumerate().map(member).collect();
            let fields = json!({
                "atoms": self.atoms().filter(|_| codes.is_empty()).map(|it| self.definition(&it)).collect::<Value>(),
                "worlds": self.dialect.name(&own_name("all", "atoms")),
                "is_first": codes.is_empty(),
                "is_new_code": !codes.contains(&code.name),
                "code": self.definition(&code),
                "members": wrapped(2, &members.join(", ")),
                "case": self.definition(&own),
                "name": self.theorem_name(case),
                "statement": self.statement(&own.name, theorem),
                "lines": theorem.lines.iter().enumerate().map(line).collect::<Value>(),
                "stated": theorem.stated,
            });
            codes.push(code.name);
            fields
        };
        export.answered().map(fields).collect()
    }

    /// For the audit: each theorem's name, the definitions that it cites, and its statement with those written out
    /// anew. The names have the `prefix`.
    pub fn restated(&self, export: &Export<'_>, prefix: &str) -> Vec<Value> {
        let restate = |(case, theorem): (&CaseStatement, &CaseTheorem)| {
            let own = self.case(case, theorem);
            let statement = self.statement(&own[1].name, theorem);
            let defined: Vec<CaseDefinition> = self.atoms().chain(own).collect();
            let bound = |body, it: &CaseDefinition| {
                (self.words.bind)([&it.name, self.words.types[it.kind], &it.value], body)
            };
            json!({
                "name": format!("{prefix}{}", self.theorem_name(case)),
                "definitions": defined.iter().map(|it| format!("{}_def", it.name)).collect::<Value>(),
                "claim": wrapped(6, &defined.iter().rfold(statement, bound)),
                "is_model": false,
            })
        };
        export.answered().map(restate).collect()
    }
}
