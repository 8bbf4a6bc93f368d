//! The kernel's proofs in Lean: as terms, and the lines of a goal's proof as tactics.

use rustc_hash::{FxHashMap, FxHashSet};

use super::dialect::{Lean, hypothesis};
use super::regrouping::regrouping;
use crate::derivation::RuleName;
use crate::derivation::calculation::{ChangeKind, Congruence};
use crate::derivation::proof::{KernelInference, Label, Line, LogicRule, Proof, Turn};
use crate::export::layout::Layout;
use crate::export::notation::Dialect;
use crate::export::tableau;
use crate::export::usage::{has_declared_symbol, has_variable};
use crate::logic::{Formula, Head, Junctor, Name, Quantifier, Side, Term};

/// Writes a proof by congruence, whose parts change by a rule of that `kind`.
pub fn write_congruence(
    lean: &Lean<'_>,
    congruence: &Congruence,
    kind: ChangeKind,
    on_points: bool,
    bracket: bool,
    out: &mut Layout,
) {
    let mut binders = Binders::default();
    // Lean warns of a name that is never used, so a first pass finds out which are.
    for out in [&mut Layout::new(0), out] {
        binders.count = 0;
        let mut writer = TermWriter { lean, on_points, base: out.indent(), out, binders: &mut binders };
        writer.congruence(congruence, kind, bracket);
    }
}

/// Writes the lines of a tactic block that proves a goal from `premises` of these names.
pub fn tactics(lean: &Lean<'_>, proof: &Proof, premises: FxHashMap<Label, Name>, out: &mut Layout) {
    let mut binders = Binders { premises: Some(premises), ..Binders::default() };
    for out in [&mut Layout::new(0), out] {
        binders.count = 0;
        TermWriter { lean, on_points: false, base: 2, out, binders: &mut binders }.tactics(proof);
    }
}

struct TermWriter<'a> {
    lean: &'a Lean<'a>,
    /// Whether the space is known to have a point, as `tableau` needs.
    on_points: bool,
    out: &'a mut Layout,
    /// The indentation of the lines of the current block.
    base: usize,
    binders: &'a mut Binders,
}

/// The binders of a proof, numbered as they are written.
#[derive(Default)]
struct Binders {
    count: usize,
    latest: FxHashMap<Name, usize>,
    used: FxHashSet<usize>,
    /// In the proof of a goal.
    premises: Option<FxHashMap<Label, Name>>,
}

impl Binders {
    /// The name to write for a new binder.
    fn bind(&mut self, name: Name) -> Name {
        self.count += 1;
        self.latest.insert(name.clone(), self.count);
        if self.used.contains(&self.count) { name } else { "_".into() }
    }

    fn mention(&mut self, name: &str) {
        self.used.extend(self.latest.get(name));
    }
}

fn logic_lemma(rule: LogicRule) -> &'static str {
    match rule {
        LogicRule::Truth => "True.intro",
        LogicRule::Conjunction => "And.intro",
        LogicRule::First => "And.left",
        LogicRule::Second => "And.right",
        LogicRule::OrFirst => "Or.inl",
        LogicRule::OrSecond => "Or.inr",
        LogicRule::ModusPonens | LogicRule::Contradiction => "",
        LogicRule::Forwards => "Iff.mp",
        LogicRule::Backwards => "Iff.mpr",
        LogicRule::Symmetry => "Iff.symm",
        LogicRule::Reflexivity => "Iff.rfl",
        LogicRule::Identity => "rfl",
        LogicRule::IffTrue => "iff_true_intro",
        LogicRule::Biconditional => "iff_def",
        LogicRule::NotNot => "Logic.of_not_not",
        LogicRule::NotAnd => "Logic.of_not_and",
        LogicRule::NotOr => "Logic.of_not_or",
        LogicRule::NotImplies => "Logic.of_not_imp",
        LogicRule::NotForall => "Logic.of_not_forall",
        LogicRule::NotExists => "Logic.of_not_exists",
    }
}

/// Whether the proof is written as one token, or between brackets of its own.
fn is_closed(proof: &Proof) -> bool {
    match proof.inference() {
        KernelInference::Hypothesis(_)
        | KernelInference::Witness(..)
        | KernelInference::Logic(LogicRule::Conjunction, _) => true,
        KernelInference::Logic(LogicRule::First | LogicRule::Second, premises) => premises[0].is_determined(),
        KernelInference::Fact(_, premises) | KernelInference::Logic(_, premises) => premises.is_empty(),
        _ => false,
    }
}

/// Whether Lean can tell what it proves. To read a formula takes Lean longer than to infer it.
fn is_inferred(proof: &Proof) -> bool {
    use LogicRule::{First, ModusPonens, NotAnd, NotExists, NotForall, NotImplies, NotNot, NotOr, Second};
    match proof.inference() {
        KernelInference::Hypothesis(_) => true,
        KernelInference::Instance(universal, _) => is_inferred(universal),
        KernelInference::Logic(
            First | Second | ModusPonens | NotNot | NotAnd | NotOr | NotImplies | NotForall | NotExists,
            premises,
        ) => is_inferred(&premises[0]),
        _ => false,
    }
}

impl TermWriter<'_> {
    fn variable(&mut self, name: &Name) -> Name {
        self.binders.bind(self.lean.name(name))
    }

    fn label(&mut self, label: Label) -> Name {
        self.binders.bind(hypothesis(label).into())
    }

    fn formula(&mut self, formula: &Formula) -> String {
        formula.free_variables().iter().for_each(|name| self.binders.mention(&self.lean.name(name)));
        if self.binders.premises.is_some() { self.lean.folded(formula) } else { self.lean.formula(formula) }
    }

    fn element(&mut self, value: &Term) {
        value.visit(Side::Left, &mut |term, _| {
            term.as_var().iter().for_each(|name| self.binders.mention(&self.lean.name(name)))
        });
        self.out.push(&self.lean.argument(value));
    }

    fn congruence(&mut self, congruence: &Congruence, kind: ChangeKind, bracket: bool) {
        let (open, close) = if bracket { ("(", ")") } else { ("", "") };
        match congruence {
            Congruence::Same => self.out.push(".rfl"),
            Congruence::Moves(moves) => {
                self.out.push(&format!("(by {})", self.lean.elimination(kind, moves, false)))
            }
            Congruence::Proofs(proofs)
                if let [only] = &proofs[..]
                    && let Some(tactic) = self.tactic(only, kind) =>
            {
                self.out.push(&format!("{open}by {tactic}{close}"))
            }
            Congruence::Proofs(proofs) => self.chain(proofs, bracket),
            // It is a whole link, and so written as a tactic.
            Congruence::Reduction(facts) => {
                self.out.push("reduction [");
                for (index, fact) in facts.iter().enumerate() {
                    self.out.push(if index == 0 { "" } else { ", " });
                    match fact {
                        Some(fact) => self.term(fact),
                        None => self.out.push("_"),
                    }
                }
                self.out.push("]");
            }
            Congruence::Under(Formula::Bind(quantifier, ..), _) => {
                // Lean has a lemma for each number of quantifiers up to five.
                let (mut names, mut body): (Vec<Name>, &Congruence) = (Vec::new(), congruence);
                while let Congruence::Under(Formula::Bind(next, variable, _), inner) = body
                    && next == quantifier
                    && names.len() < 5
                {
                    names.push(self.variable(variable));
                    body = &inner[0];
                }
                let count = ["", "", "₂", "₃", "₄", "₅"][names.len()];
                let lemma: String = match (quantifier, count) {
                    (Quantifier::Forall, "") => "forall_congr'".into(),
                    (Quantifier::Forall, _) => format!("forall{count}_congr"),
                    (Quantifier::Exists, _) => format!("exists{count}_congr"),
                };
                self.out.push(&format!("{open}{lemma} fun {} => ", names.join(" ")));
                self.congruence(body, kind, false);
                self.out.push(close);
            }
            Congruence::Under(formula, operands) => {
                self.out.push(open);
                self.out.push(match formula {
                    Formula::Binary(Junctor::And, ..) => "and_congr",
                    Formula::Binary(Junctor::Or, ..) => "or_congr",
                    Formula::Binary(Junctor::Implies, ..) => "imp_congr",
                    Formula::Binary(Junctor::Iff, ..) => "iff_congr",
                    _ => "not_congr",
                });
                for operand in operands {
                    self.out.push(" ");
                    self.congruence(operand, kind, true);
                }
                self.out.push(close);
            }
        }
    }

    /// The tactic of the embedding that is sure to prove what `proof` does.
    fn tactic(&self, proof: &Proof, kind: ChangeKind) -> Option<String> {
        let KernelInference::Equivalence(..) = proof.inference() else { return None };
        let name = |name: &Name| self.lean.name(name).to_string();
        match kind {
            ChangeKind::Steps(RuleName::Splitting) if self.on_points => Some("splitting".into()),
            _ if let Some(tactic) = regrouping(proof.conclusion()) => Some(tactic),
            _ if !self.on_points => None,
            _ => Some(format!("tableau{}", tableau::arguments(proof, name, |value| self.value(value))?)),
        }
    }

    /// A value for a variable of the tableau.
    fn value(&self, value: &Term) -> String {
        match value.head() {
            Head::Var(name) => self.lean.name(name).into(),
            Head::Star => self.value(&value.args()[0]) + " *",
            _ => "_".into(),
        }
    }

    /// Equivalences, one after the other.
    fn chain(&mut self, proofs: &[Proof], bracket: bool) {
        match proofs {
            [] => self.out.push(".rfl"),
            [only] if bracket => self.argument(only),
            [only] => self.term(only),
            [first, others @ ..] => {
                self.out.push(if bracket { "(Iff.trans " } else { "Iff.trans " });
                self.argument(first);
                self.out.push(" ");
                self.chain(others, true);
                self.out.push(if bracket { ")" } else { "" });
            }
        }
    }

    fn argument(&mut self, proof: &Proof) {
        self.out.push(if is_closed(proof) { "" } else { "(" });
        self.term(proof);
        self.out.push(if is_closed(proof) { "" } else { ")" });
    }

    fn application(&mut self, head: &str, premises: &[Proof]) {
        self.out.push(head);
        for premise in premises {
            self.out.push(" ");
            self.argument(premise);
        }
    }

    /// A proof that is applied to something: no brackets are needed if it is an application itself.
    fn function(&mut self, proof: &Proof) {
        if proof.binds_nothing() { self.term(proof) } else { self.argument(proof) }
    }

    /// Writes each of `parts` as an argument on a line of its own.
    fn branches(&mut self, parts: [&Proof; 2]) {
        self.base += 2;
        for part in parts {
            self.out.line(self.base, "");
            self.argument(part);
        }
        self.base -= 2;
    }

    fn term(&mut self, proof: &Proof) {
        match proof.inference() {
            KernelInference::Hypothesis(label) => {
                let premise =
                    self.binders.premises.as_ref().and_then(|premises| premises.get(label).cloned());
                let name = premise.unwrap_or_else(|| hypothesis(*label).into());
                self.binders.mention(&name);
                self.out.push(&name);
            }
            KernelInference::Argument(..) => {
                let claim = self.formula(proof.conclusion());
                self.out.push(&format!("show {claim} by "));
                self.last_tactic(proof);
            }
            KernelInference::Fact(fact, premises) => self.application(&self.lean.fact(*fact), premises),
            KernelInference::Logic(rule @ (LogicRule::First | LogicRule::Second), premises)
                if premises[0].is_determined() =>
            {
                self.argument(&premises[0]);
                self.out.push(if *rule == LogicRule::First { ".1" } else { ".2" });
            }
            KernelInference::Logic(LogicRule::ModusPonens | LogicRule::Contradiction, premises) => {
                self.function(&premises[0]);
                self.application("", &premises[1..]);
            }
            KernelInference::Logic(LogicRule::Conjunction, _) | KernelInference::Witness(..) => {
                self.tuple(proof)
            }
            KernelInference::Logic(rule, premises) => self.application(logic_lemma(*rule), premises),
            KernelInference::Instance(universal, value) => {
                self.function(universal);
                self.out.push(" ");
                self.element(value);
            }
            KernelInference::Fix(..) | KernelInference::Assume(..) => self.lambda(proof),
            KernelInference::ByContradiction(label, body) => {
                let name = self.label(*label);
                self.out.push(&format!("Classical.byContradiction fun {name} => "));
                self.term(body);
            }
            KernelInference::Equivalence(forwards, backwards) => {
                self.out.push("Iff.intro");
                self.branches([forwards, backwards]);
            }
            KernelInference::Cases(source, [first, second]) => {
                self.application("Or.elim", std::slice::from_ref(source));
                self.branches([first, second]);
            }
            KernelInference::Block(lines, last) => {
                self.base += 2;
                lines.iter().for_each(|line| self.line(line));
                self.out.line(self.base, "");
                self.term(last);
                self.base -= 2;
            }
        }
    }

    /// Witnesses and conjuncts that are nested to the right share one pair of angle brackets.
    fn tuple(&mut self, mut proof: &Proof) {
        self.out.push("⟨");
        loop {
            proof = match proof.inference() {
                KernelInference::Witness(value, rest) => {
                    self.element(value);
                    rest
                }
                KernelInference::Logic(LogicRule::Conjunction, parts) => {
                    self.term(&parts[0]);
                    &parts[1]
                }
                _ => break,
            };
            self.out.push(", ");
        }
        self.term(proof);
        self.out.push("⟩");
    }

    fn lambda(&mut self, mut proof: &Proof) {
        self.out.push("fun");
        loop {
            let (name, body) = match proof.inference() {
                KernelInference::Fix(variable, body) => (self.variable(variable), body),
                KernelInference::Assume(label, _, body) => (self.label(*label), body),
                _ => break,
            };
            self.out.push(&format!(" {name}"));
            proof = body;
        }
        self.out.push(" => ");
        self.term(proof);
    }

    /// Each on a line of its own.
    fn tactics(&mut self, mut proof: &Proof) {
        let mut introduced: Vec<Name> = Vec::new();
        while let KernelInference::Fix(_, body) | KernelInference::Assume(_, _, body) = proof.inference() {
            introduced.push(match proof.inference() {
                KernelInference::Assume(label, ..) => self.label(*label),
                KernelInference::Fix(variable, _) => self.variable(variable),
                _ => break,
            });
            proof = body;
        }
        if !introduced.is_empty() {
            self.out.line(self.base, &format!("intro {}", introduced.join(" ")));
        }
        match proof.inference() {
            // The tactic comes with those that close the lines. Without them it is a term.
            KernelInference::ByContradiction(label, body) if self.lean.has_arguments => {
                self.out.line(self.base, &format!("suppose_not {}", hypothesis(*label)));
                self.tactics(body);
            }
            KernelInference::Block(lines, last) => {
                lines.iter().for_each(|line| self.tactic_line(line));
                self.tactics(last);
            }
            _ => {
                self.out.line(self.base, "");
                self.last_tactic(proof);
            }
        }
    }

    fn last_tactic(&mut self, proof: &Proof) {
        let KernelInference::Argument(turn, premises) = proof.inference() else {
            self.out.push("exact ");
            return self.term(proof);
        };
        match turn {
            Turn::None => self.out.push("propagate"),
            // The line has begun with `take`.
            Turn::Witness(..) => self.out.push("using"),
            Turn::Instance(_, values) => {
                self.out.push("instance_at");
                for value in values {
                    let (text, is_typed) =
                        (self.lean.argument(value), has_variable(value) || has_declared_symbol(value));
                    self.out.push(&if is_typed {
                        format!(" {text}")
                    } else {
                        format!(" ({text} : {})", self.lean.carrier)
                    });
                }
                self.out.push(" using");
            }
        }
        self.application("", premises);
    }

    /// It stays in one piece, on this line or the next.
    fn go_on_with_tactic(&mut self, proof: &Proof) {
        let mut tactic = Layout::new(0);
        TermWriter { out: &mut tactic, binders: self.binders, ..*self }.last_tactic(proof);
        self.out.go_on(self.base + 2, &tactic.finish());
    }

    fn tactic_line(&mut self, line: &Line) {
        let (Line::Have { proof, label, .. } | Line::Obtain { source: proof, label, .. }) = line;
        let name = hypothesis(*label);
        let start = match line {
            Line::Have { .. } => format!("have {name} : {} := ", self.formula(proof.conclusion())),
            Line::Obtain { variables, body, .. }
                if matches!(proof.inference(), KernelInference::Argument(Turn::Witness(..), _)) =>
            {
                let variables = self.lean.typed(variables);
                let start = format!("take {variables} with {name} : {}", self.formula(body));
                self.out.line(self.base, &start);
                return self.go_on_with_tactic(proof);
            }
            Line::Obtain { variables, .. } => {
                let names: Vec<Name> = variables.iter().map(|variable| self.lean.name(variable)).collect();
                format!("obtain ⟨{}, {name}⟩ : {} := ", names.join(", "), self.formula(proof.conclusion()))
            }
        };
        self.out.line(self.base, &start);
        match proof.inference() {
            KernelInference::Argument(..) => {
                self.out.push("by");
                self.go_on_with_tactic(proof);
            }
            KernelInference::Assume(..) | KernelInference::ByContradiction(..) => {
                self.out.push("by");
                self.base += 2;
                self.tactics(proof);
                self.base -= 2;
            }
            _ => self.term(proof),
        }
    }

    fn line(&mut self, line: &Line) {
        match line {
            Line::Have { label, proof, stated } => {
                let name = self.label(*label);
                self.out.line(self.base, &format!("have {name} "));
                if *stated && !is_inferred(proof) {
                    let claim = self.formula(proof.conclusion());
                    self.out.push(&format!(": {claim} "));
                }
                self.out.push(":= ");
                self.term(proof);
            }
            Line::Obtain { source, variables, label, .. } => {
                self.out.line(self.base, "");
                self.application("Exists.elim", std::slice::from_ref(source));
                for (index, variable) in variables.iter().enumerate() {
                    let (variable, name) = (self.variable(variable), hypothesis(*label));
                    let binder = match index + 1 < variables.len() {
                        true => format!(" fun {variable} {name} => Exists.elim {name}"),
                        false => format!(" fun {variable} {} =>", self.label(*label)),
                    };
                    self.out.push(&binder);
                }
            }
        }
    }
}
