//! Derivations by the rules of input/output logic, as numbered lines and as proof trees, and the worlds that refute.

use indexmap::IndexSet;
use serde::Serialize;

use super::row::{Math, PrintedRow, Row, printed};
use super::view::{Format, row};
use crate::logic::{Atom, Base, Formula, Name, Notation, Printer, Signature};
use crate::reason::norms::proposition::World;
use crate::reason::norms::{Counter, DerivedPair, Explanation, Glossary, Grounds, NormsRule};

/// In characters: a wider tree has a branch set apart, and a wider pair does not push the rules to the right.
const WIDEST: usize = 64;
/// TeX nests only so deep, and a page is only so high.
const TALLEST: usize = 8;

#[derive(Serialize)]
pub struct PrintedReason {
    /// What it explains, among the things that are said of a term.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub about: Option<&'static str>,
    claim: String,
    follows: bool,
    /// The norms that it takes as the code, unless those are all.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub family: Option<Vec<String>>,
    /// The norms and facts that it rests on.
    #[serde(skip_serializing_if = "Option::is_none")]
    from: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    steps: Vec<PrintedInference>,
    /// Each world is the list of its true atoms.
    #[serde(skip_serializing_if = "Option::is_none")]
    input_worlds: Option<Vec<Vec<String>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    output_world: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub rows: Vec<PrintedRow>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    trees: Vec<ProofTree>,
}

#[derive(Serialize)]
struct PrintedInference {
    pair: String,
    rule: &'static str,
    /// Earlier lines, from 1.
    premises: Vec<usize>,
    /// The norm, or the facts.
    cites: Vec<String>,
}

#[derive(Serialize)]
struct ProofTree {
    tree: String,
    /// By which later trees cite it.
    number: Option<usize>,
}

/// What a step of the claim's derivation concludes.
pub fn pair(claim: &Atom, step: &DerivedPair) -> Formula {
    let mut sides = [&step.pair.body, &step.pair.head].into_iter();
    Formula::Atom(claim.map(|term| sides.next().unwrap_or(term).clone()))
}

/// Whether the claim's output world is an input world too.
pub fn has_throughput(signature: &Signature, claim: &Atom) -> bool {
    matches!(claim, Atom::Related(id, ..) if signature.relation(*id).logic.is_some_and(|logic| logic.throughput))
}

/// The constants in the order of their declaration, then the goal's variables, and then the compounds.
pub fn true_atoms(signature: &Signature, glossary: &Glossary, world: &World) -> Vec<Math> {
    let mut atoms: Vec<&Name> = world.0.iter().filter(|atom| glossary.compound(atom).is_none()).collect();
    atoms.sort_by_cached_key(|&atom| (signature.constants.get_index_of(atom).unwrap_or(usize::MAX), atom));
    let compounds = glossary.compounds().filter(|(atom, _)| world.satisfies(atom));
    atoms
        .into_iter()
        .cloned()
        .map(Math::Name)
        .chain(compounds.map(|(_, term)| Math::Term(term.clone())))
        .collect()
}

pub fn world_row(label: &'static str, signature: &Signature, glossary: &Glossary, world: &World) -> Row {
    match true_atoms(signature, glossary, world) {
        atoms if atoms.is_empty() => Row::says(label, "a world where every atom is false"),
        atoms => Row::says(label, "a world where these alone are true:").listing(atoms),
    }
}

/// The norms of a derivation and then its facts, each once.
fn sources(grounds: &Grounds) -> Option<IndexSet<&Name>> {
    match grounds {
        Grounds::Derived(steps) => {
            let cited =
                |of_norm: bool| steps.iter().filter(move |step| step.0.premises.is_empty() == of_norm);
            Some(cited(true).chain(cited(false)).flat_map(|step| &step.1).collect())
        }
        Grounds::TooLong(names) | Grounds::Entailed(names) => Some(names.iter().collect()),
        Grounds::Refuted(_) => None,
    }
}

/// All of it but a derivation's steps.
pub fn rows(signature: &Signature, Explanation { claim, grounds }: &Explanation) -> Vec<Row> {
    let stated = |label: &'static str| Row::lists(label, [Math::atom(claim.clone())]);
    let laws = if signature.base == Base::Boolean { "Boolean algebra" } else { "the laws of the base" };
    let derived =
        |how: &str| vec![stated("derived"), Row::says("", how).naming(sources(grounds).unwrap_or_default())];
    match (grounds, claim) {
        (Grounds::Derived(_), _) => vec![stated("derived")],
        (Grounds::TooLong(_), _) => derived("by too many steps to print, from"),
        (Grounds::Entailed(facts), _) if facts.is_empty() => derived(&format!("by {laws}")),
        (Grounds::Entailed(_), _) => derived(&format!("by {laws}, from")),
        (Grounds::Refuted(Counter { inputs, output, glossary }), Atom::Related(..)) => {
            let world = |label: &'static str, world: &World| world_row(label, signature, glossary, world);
            let (throughput, mut rows) = (has_throughput(signature, claim), vec![stated("false")]);
            rows.extend(inputs.iter().chain(throughput.then_some(output)).map(|input| world("input", input)));
            rows.extend((rows.len() == 1).then(|| Row::says("input", "no world: every norm fires")));
            rows.push(if throughput {
                Row::says("output", "the last input world")
            } else {
                world("output", output)
            });
            rows
        }
        (Grounds::Refuted(counter), _) => {
            vec![stated("false"), world_row("in", signature, &counter.glossary, &counter.output)]
        }
    }
}

impl PrintedReason {
    pub fn new(printer: Printer<'_>, format: Format, explanation: &Explanation) -> PrintedReason {
        let (Explanation { claim, grounds }, signature) = (explanation, printer.signature);
        let counter = if let Grounds::Refuted(counter) = grounds { Some(counter) } else { None };
        let names =
            |names: Vec<&Name>| names.into_iter().map(|name| printer.name(name)).collect::<Vec<String>>();
        let world = |counter: &Counter, world: &World| -> Vec<String> {
            true_atoms(signature, &counter.glossary, world).iter().map(|atom| atom.printed(printer)).collect()
        };
        let line = |(step, cited): &(DerivedPair, Vec<Name>)| PrintedInference {
            pair: printer.formula(&pair(claim, step)),
            rule: step.rule.name(),
            premises: step.premises.iter().map(|premise| premise + 1).collect(),
            cites: names(cited.iter().collect()),
        };
        let inputs = |counter: &Counter| {
            counter
                .inputs
                .iter()
                .chain(has_throughput(signature, claim).then_some(&counter.output))
                .map(|input| world(counter, input))
                .collect()
        };
        let lines: Vec<PrintedInference> = grounds.steps().iter().map(line).collect();
        PrintedReason {
            about: None,
            family: None,
            claim: printer.formula(&Formula::Atom(claim.clone())),
            follows: counter.is_none(),
            from: sources(grounds).map(|sources| names(sources.into_iter().collect())),
            input_worlds: counter.map(inputs),
            output_world: counter.map(|counter| world(counter, &counter.output)),
            rows: if format == Format::Json {
                Vec::new()
            } else {
                printed(printer, &rows(signature, explanation))
            },
            trees: if printer.notation == Notation::Latex {
                trees(printer, claim, grounds.steps(), &lines)
            } else {
                Vec::new()
            },
            steps: lines,
        }
    }

    pub fn write_text(&self, out: &mut String) {
        self.rows.iter().for_each(|line| line.write_text(out));
        let widths = self.steps.iter().map(|line| line.pair.chars().count());
        let (width, digits) =
            (widths.filter(|&width| width <= WIDEST).max().unwrap_or(0), self.steps.len().to_string().len());
        for (PrintedInference { pair, rule, premises, cites }, number) in self.steps.iter().zip(1..) {
            let (premises, cites) =
                (premises.iter().map(usize::to_string).collect::<Vec<String>>().join(", "), cites.join(", "));
            let by = match (premises.is_empty(), cites.is_empty()) {
                (true, true) => rule.to_string(),
                (true, false) => cites,
                (false, true) => format!("{rule} {premises}"),
                (false, false) => format!("{rule} {premises}, with {cites}"),
            };
            row(out, "", &format!("{number:>digits$}. {pair:<width$}  {by}"));
        }
    }
}

/// A tree that has not been set apart.
#[derive(Clone)]
struct Subtree {
    text: String,
    width: usize,
    height: usize,
}

/// The last tree ends in the claim. A branch that is used twice, or would not fit, is a numbered tree before it.
/// There is none if a pair is too long for one line: the steps are then listed.
fn trees(
    printer: Printer<'_>,
    claim: &Atom,
    steps: &[(DerivedPair, Vec<Name>)],
    lines: &[PrintedInference],
) -> Vec<ProofTree> {
    let mut uses = vec![0; steps.len()];
    steps.iter().flat_map(|step| &step.0.premises).for_each(|&premise| uses[premise] += 1);
    let (mut trees, mut branches): (Vec<ProofTree>, Vec<Subtree>) = Default::default();
    for ((step, cited), line) in steps.iter().zip(lines) {
        let width = |branches: &[Subtree]| {
            step.premises.iter().map(|&premise| branches[premise].width + 3).sum::<usize>()
        };
        let mut premises = step.premises.clone();
        premises.sort_by_key(|&premise| std::cmp::Reverse(branches[premise].width));
        for premise in premises {
            let height = branches[premise].height;
            if height > 0
                && (width(&branches) > WIDEST || height == TALLEST || (uses[premise] > 1 && height > 1))
            {
                let number = trees.len() + 1;
                let stub = Subtree { text: format!("({number})"), width: 4, height: 0 };
                trees.push(ProofTree {
                    tree: std::mem::replace(&mut branches[premise], stub).text,
                    number: Some(number),
                });
            }
        }
        let above: Vec<&str> = step.premises.iter().map(|&premise| branches[premise].text.as_str()).collect();
        let rule = (!matches!(step.rule, NormsRule::Norm(_))).then(|| format!("\\mathrm{{{}}}", line.rule));
        let words: Vec<String> = rule.into_iter().chain(line.cites.iter().cloned()).collect();
        let label = match &words[..] {
            [only] => only.clone(),
            _ => format!("\\substack{{{}}}", words.join(" \\\\ ")),
        };
        let own =
            Printer::new(printer.signature, Notation::Unicode).formula(&pair(claim, step)).chars().count();
        if own > WIDEST {
            return Vec::new();
        }
        // The label is in smaller type.
        let names = cited.iter().map(|name| name.chars().count()).max().unwrap_or(0);
        branches.push(Subtree {
            text: format!(
                "\\dfrac{{{}}}{{{}}}\\,{{\\scriptstyle {label}}}",
                above.join(" \\quad "),
                line.pair
            ),
            width: own.max(width(&branches)) + 3 + names * 4 / 5,
            height: 1 + step.premises.iter().map(|&premise| branches[premise].height).max().unwrap_or(0),
        });
    }
    trees.extend(branches.pop().map(|last| ProofTree { tree: last.text, number: None }));
    trees
}
