//! Derivations by the rules of input/output logic, as numbered lines and as proof trees, and the worlds that refute.

use indexmap::IndexSet;
use serde::Serialize;

use super::countermodel::Row;
use super::view::{Format, prose, row};
use crate::logic::{Atom, Formula, Name, Notation, Printer};
use crate::reason::norms::proposition::{World, truth};
use crate::reason::norms::{Counter, Explanation, Grounds, Rule, Step, Worlds};

/// In characters: a wider tree has a branch set apart, and a wider pair does not push the rules to the right.
const WIDEST: usize = 64;
/// TeX nests only so deep, and a page is only so high.
const TALLEST: usize = 8;

#[derive(Serialize)]
pub struct Reason {
    /// What it explains, among the things that are said of a term.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub about: Option<&'static str>,
    pub claim: String,
    pub follows: bool,
    /// The norms that it takes as the code, unless those are all.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub family: Option<Vec<String>>,
    /// The norms and facts that it rests on.
    #[serde(skip_serializing_if = "Option::is_none")]
    from: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub steps: Vec<Line>,
    /// Each world is the list of its true atoms.
    #[serde(skip_serializing_if = "Option::is_none")]
    input_worlds: Option<Vec<Vec<String>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    output_world: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub rows: Vec<Row>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    trees: Vec<Tree>,
}

#[derive(Serialize)]
pub struct Line {
    pub pair: String,
    pub rule: &'static str,
    /// Earlier lines, from 1.
    pub premises: Vec<usize>,
    /// The norm, or the facts.
    pub cites: Vec<String>,
}

#[derive(Serialize)]
struct Tree {
    tree: String,
    /// By which later trees cite it.
    number: Option<usize>,
}

fn pair_text(printer: Printer<'_>, claim: &Atom, step: &Step) -> String {
    let mut sides = [&step.pair.body, &step.pair.head].into_iter();
    printer.formula(&Formula::Atom(claim.map(|term| sides.next().unwrap_or(term).clone())))
}

/// The constants in the order of their declaration, and then the goal's variables.
pub fn true_atoms(printer: Printer<'_>, world: &World) -> Vec<String> {
    let place = |atom: &Name| printer.signature.constants.get_index_of(atom).unwrap_or(usize::MAX);
    let mut atoms: Vec<(usize, &Name)> = world.0.iter().map(|atom| (place(atom), atom)).collect();
    atoms.sort_unstable();
    atoms.into_iter().map(|(_, atom)| printer.name(atom)).collect()
}

/// The norms of a derivation and then its facts, each once.
fn sources(printer: Printer<'_>, grounds: &Grounds) -> Option<Vec<String>> {
    let names: IndexSet<&Name> = match grounds {
        Grounds::Derived(steps) => {
            let cited =
                |of_norm: bool| steps.iter().filter(move |step| step.0.premises.is_empty() == of_norm);
            cited(true).chain(cited(false)).flat_map(|step| &step.1).collect()
        }
        Grounds::TooLong(names) | Grounds::Entailed(names) => names.iter().collect(),
        Grounds::Refuted(_) => return None,
    };
    Some(names.into_iter().map(|name| printer.name(name)).collect())
}

/// The atoms that fail in the model, with their worlds, and the atoms of the goal that hold.
pub fn model_rows(printer: Printer<'_>, model: &Worlds) -> Vec<Row> {
    let (atoms, mut shown): (IndexSet<&Atom>, Vec<Row>) = (model.falsified.atoms().collect(), Vec::new());
    for reason in &model.reasons {
        let mut own: Vec<Row> = rows(printer, reason);
        match &reason.claim {
            claim if atoms.contains(claim) => {}
            // That only says that there is a world.
            claim if *claim == Atom::Le(truth(true), truth(false)) => drop(own.remove(0)),
            _ => own[0].label = "denied",
        }
        shown.extend(own);
    }
    let holding =
        atoms.into_iter().map(|atom| Formula::Atom(atom.clone())).filter(|atom| model.satisfies(atom));
    let formulas: Vec<String> = holding.map(|atom| printer.formula(&atom)).collect();
    shown.extend((!formulas.is_empty()).then_some(Row { label: "true", words: String::new(), formulas }));
    shown
}

/// All of it but a derivation's steps.
fn rows(printer: Printer<'_>, Explanation { claim, grounds }: &Explanation) -> Vec<Row> {
    let says = |label: &'static str, words: &str, formulas: Vec<String>| Row {
        label,
        words: prose(words, printer.notation),
        formulas,
    };
    let stated = |label: &'static str| says(label, "", vec![printer.formula(&Formula::Atom(claim.clone()))]);
    let world = |label: &'static str, world: &World| match true_atoms(printer, world) {
        atoms if atoms.is_empty() => says(label, "a world where every atom is false", atoms),
        atoms => says(label, "a world where these alone are true:", atoms),
    };
    let from: Vec<String> = sources(printer, grounds).unwrap_or_default();
    match (grounds, claim) {
        (Grounds::Derived(_), _) => vec![stated("derived")],
        (Grounds::TooLong(_), _) => {
            vec![stated("derived"), says("", "by too many steps to print, from", from)]
        }
        (Grounds::Entailed(_), _) if from.is_empty() => {
            vec![stated("derived"), says("", "by Boolean algebra", from)]
        }
        (Grounds::Entailed(_), _) => vec![stated("derived"), says("", "by Boolean algebra, from", from)],
        (Grounds::Refuted(Counter { inputs, output }), Atom::Related(id, ..)) => {
            let throughput: bool =
                printer.signature.relation(*id).logic.is_some_and(|logic| logic.throughput);
            let mut rows: Vec<Row> = vec![stated("false")];
            rows.extend(inputs.iter().chain(throughput.then_some(output)).map(|input| world("input", input)));
            rows.extend((rows.len() == 1).then(|| says("input", "no world: every norm fires", Vec::new())));
            rows.push(if throughput {
                says("output", "the last input world", Vec::new())
            } else {
                world("output", output)
            });
            rows
        }
        (Grounds::Refuted(counter), _) => vec![stated("false"), world("in", &counter.output)],
    }
}

impl Reason {
    pub fn new(printer: Printer<'_>, format: Format, explanation: &Explanation) -> Reason {
        let Explanation { claim, grounds } = explanation;
        let (steps, counter): (&[(Step, Vec<Name>)], Option<&Counter>) = match grounds {
            Grounds::Derived(steps) => (steps, None),
            Grounds::Refuted(counter) => (&[], Some(counter)),
            _ => (&[], None),
        };
        let line = |(step, names): &(Step, Vec<Name>)| Line {
            pair: pair_text(printer, claim, step),
            rule: step.rule.name(),
            premises: step.premises.iter().map(|premise| premise + 1).collect(),
            cites: names.iter().map(|name| printer.name(name)).collect(),
        };
        let throughput: bool = matches!(claim, Atom::Related(id, ..) if printer.signature.relation(*id).logic.is_some_and(|logic| logic.throughput));
        let inputs = |counter: &Counter| {
            counter
                .inputs
                .iter()
                .chain(throughput.then_some(&counter.output))
                .map(|world| true_atoms(printer, world))
                .collect()
        };
        let lines: Vec<Line> = steps.iter().map(line).collect();
        Reason {
            about: None,
            family: None,
            claim: printer.formula(&Formula::Atom(claim.clone())),
            follows: counter.is_none(),
            from: sources(printer, grounds),
            input_worlds: counter.map(inputs),
            output_world: counter.map(|counter| true_atoms(printer, &counter.output)),
            rows: if format == Format::Json { Vec::new() } else { rows(printer, explanation) },
            trees: if format == Format::Latex { trees(printer, claim, steps, &lines) } else { Vec::new() },
            steps: lines,
        }
    }

    pub fn write_text(&self, out: &mut String) {
        self.rows.iter().for_each(|line| row(out, line.label, &line.text()));
        let widths = self.steps.iter().map(|line| line.pair.chars().count());
        let (width, digits) =
            (widths.filter(|&width| width <= WIDEST).max().unwrap_or(0), self.steps.len().to_string().len());
        for (Line { pair, rule, premises, cites }, number) in self.steps.iter().zip(1..) {
            let (premises, cites) =
                (premises.iter().map(usize::to_string).collect::<Vec<String>>().join(", "), cites.join(", "));
            let by: String = match (premises.is_empty(), cites.is_empty()) {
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
struct Branch {
    text: String,
    width: usize,
    height: usize,
}

/// The last tree ends in the claim. A branch that is used twice, or would not fit, is a numbered tree before it.
fn trees(printer: Printer<'_>, claim: &Atom, steps: &[(Step, Vec<Name>)], lines: &[Line]) -> Vec<Tree> {
    let mut uses: Vec<usize> = vec![0; steps.len()];
    steps.iter().flat_map(|step| &step.0.premises).for_each(|&premise| uses[premise] += 1);
    let (mut trees, mut branches): (Vec<Tree>, Vec<Branch>) = Default::default();
    for ((step, cited), line) in steps.iter().zip(lines) {
        let width = |branches: &[Branch]| {
            step.premises.iter().map(|&premise| branches[premise].width + 3).sum::<usize>()
        };
        let mut premises: Vec<usize> = step.premises.clone();
        premises.sort_by_key(|&premise| std::cmp::Reverse(branches[premise].width));
        for premise in premises {
            let height: usize = branches[premise].height;
            if height > 0
                && (width(&branches) > WIDEST || height == TALLEST || (uses[premise] > 1 && height > 1))
            {
                let number: usize = trees.len() + 1;
                let stub = Branch { text: format!("({number})"), width: 4, height: 0 };
                trees.push(Tree {
                    tree: std::mem::replace(&mut branches[premise], stub).text,
                    number: Some(number),
                });
            }
        }
        let above: Vec<&str> = step.premises.iter().map(|&premise| branches[premise].text.as_str()).collect();
        let rule: Option<String> =
            (!matches!(step.rule, Rule::Norm(_))).then(|| format!("\\mathrm{{{}}}", line.rule));
        let words: Vec<String> = rule.into_iter().chain(line.cites.iter().cloned()).collect();
        let label: String = match &words[..] {
            [only] => only.clone(),
            _ => format!("\\substack{{{}}}", words.join(" \\\\ ")),
        };
        let own: usize =
            pair_text(Printer::new(printer.signature, Notation::Unicode), claim, step).chars().count();
        // The label is in smaller type.
        let names: usize = cited.iter().map(|name| name.chars().count()).max().unwrap_or(0);
        branches.push(Branch {
            text: format!(
                "\\dfrac{{{}}}{{{}}}\\,{{\\scriptstyle {label}}}",
                above.join(" \\quad "),
                line.pair
            ),
            width: own.max(width(&branches)) + 3 + names * 4 / 5,
            height: 1 + step.premises.iter().map(|&premise| branches[premise].height).max().unwrap_or(0),
        });
    }
    trees.extend(branches.pop().map(|last| Tree { tree: last.text, number: None }));
    trees
}
