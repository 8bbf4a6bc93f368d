//! The kernel's proofs as Isar. Each step applies named rules, so nothing depends on what a release's automation can do.

use rustc_hash::FxHashMap;

use super::dialect::{Isabelle, outer};
use crate::derivation::proof::{KernelInference, Label, Line, LogicRule, Proof, Turn};
use crate::export::layout::Layout;
use crate::export::notation::Dialect;
use crate::logic::{Formula, Name, Quantifier, Term, point};

fn logic_lemma(rule: LogicRule) -> &'static str {
    match rule {
        LogicRule::Truth => "TrueI",
        LogicRule::Contradiction => "notE",
        LogicRule::Conjunction => "conjI",
        LogicRule::First => "conjunct1",
        LogicRule::Second => "conjunct2",
        LogicRule::OrFirst => "disjI1",
        LogicRule::OrSecond => "disjI2",
        LogicRule::ModusPonens => "mp",
        LogicRule::Forwards => "iffD1",
        LogicRule::Backwards => "iffD2",
        LogicRule::Symmetry => "sym",
        LogicRule::Reflexivity | LogicRule::Identity => "refl",
        LogicRule::IffTrue => "eqTrueI",
        LogicRule::Biconditional => "iff_conv_conj_imp",
        LogicRule::NotNot => "notnotD",
        LogicRule::NotAnd => "of_not_and",
        LogicRule::NotOr => "of_not_or",
        LogicRule::NotImplies => "of_not_imp",
        LogicRule::NotForall => "of_not_forall",
        LogicRule::NotExists => "of_not_exists",
    }
}

/// Whether the proof is one composition of rules, `a[OF b c]`.
pub fn is_expression(proof: &Proof) -> bool {
    proof.nodes().all(Proof::binds_nothing)
}

/// Whether a list of rule applications, with no statement in between, proves it.
fn is_script(proof: &Proof) -> bool {
    match proof.inference() {
        KernelInference::Witness(_, rest) => is_script(rest),
        KernelInference::Logic(LogicRule::Conjunction, parts) => parts.iter().all(is_script),
        _ => is_expression(proof),
    }
}

/// Isabelle drops the variable of an `obtain` that does not mention it.
fn uses_its_witness(claim: &Formula) -> bool {
    matches!(claim, Formula::Bind(_, name, body) if body.free_variables().contains(name))
}

pub struct IsarWriter<'a> {
    isabelle: &'a Isabelle<'a>,
    out: &'a mut Layout,
    /// How many intermediate results have been named.
    results: usize,
    /// In the proof of a goal.
    premises: Option<FxHashMap<Label, String>>,
}

impl<'a> IsarWriter<'a> {
    pub fn new(isabelle: &'a Isabelle<'a>, out: &'a mut Layout) -> IsarWriter<'a> {
        IsarWriter { isabelle, out, results: 0, premises: None }
    }

    /// States and proves a part of a link, for all values of its variables. The first opens the link's proof.
    pub fn lemma(&mut self, name: &str, proof: &Proof, is_first: bool) {
        if is_first {
            self.out.line(2, "proof -");
        }
        self.state(4, &format!("have {name}:"), proof.conclusion());
        let free = proof.conclusion().free_variables();
        if !free.is_empty() {
            self.out.push(&format!(" for {}", self.variables(&free)));
        }
        self.proof(proof, 4);
    }

    /// Proves a goal that has just been stated at `indent`. The `rules` lead to the conclusion of `proof`, and
    /// `premises` writes what they let it assume, and names that.
    pub fn goal(
        &mut self,
        proof: &Proof,
        indent: usize,
        rules: Vec<String>,
        premises: impl FnOnce(usize, &mut Layout) -> FxHashMap<Label, String>,
    ) {
        self.introductions(proof, indent, rules, |writer| {
            writer.premises = Some(premises(indent + 2, writer.out))
        });
    }

    fn variables(&self, variables: &[Name]) -> String {
        let of_one_sort = |run: &[Name]| {
            let names: Vec<String> =
                run.iter().map(|variable| outer(&self.isabelle.name(variable))).collect();
            format!("{} :: {}", names.join(" "), if point::is_name(&run[0]) { "\"'a point\"" } else { "'a" })
        };
        let runs = variables.chunk_by(|a, b| point::is_name(a) == point::is_name(b));
        runs.map(of_one_sort).collect::<Vec<String>>().join(" and ")
    }

    fn state(&mut self, indent: usize, command: &str, formula: &Formula) {
        let folded = self.premises.as_ref().map(|_| self.isabelle.abbreviations.folding.formula(formula));
        self.out.line(
            indent,
            &format!("{command} \"{}\"", self.isabelle.formula(folded.as_ref().unwrap_or(formula))),
        );
    }

    /// The proof as a fact. Parts that need a proof of their own are written out first, at `indent`.
    pub fn expression(&mut self, proof: &Proof, indent: usize) -> String {
        let mut text = String::new();
        self.write_expression(proof, indent, &mut text);
        text
    }

    fn write_expression(&mut self, proof: &Proof, indent: usize, text: &mut String) {
        let (rule, premises): (String, &[Proof]) = match proof.inference() {
            KernelInference::Hypothesis(label) => {
                let premise = self.premises.as_ref().and_then(|premises| premises.get(label).cloned());
                (premise.unwrap_or_else(|| format!("h{label}")), &[])
            }
            KernelInference::Fact(fact, premises) => (self.isabelle.fact(*fact), premises),
            KernelInference::Logic(rule, premises) => (logic_lemma(*rule).into(), premises),
            KernelInference::Instance(universal, value) => {
                text.push_str(&format!("spec[of _ {}, OF ", self.term(value)));
                self.write_expression(universal, indent, text);
                return text.push(']');
            }
            _ => {
                self.results += 1;
                let name = format!("r{}", self.results);
                self.state(indent, &format!("have {name}:"), proof.conclusion());
                self.proof(proof, indent);
                (name, &[])
            }
        };
        // A rule that has been given a premise already takes the others in the same brackets.
        let begun = rule.strip_suffix(']').filter(|_| !premises.is_empty());
        text.push_str(begun.unwrap_or(&rule));
        for (index, premise) in premises.iter().enumerate() {
            text.push_str(if index == 0 && begun.is_none() { "[OF " } else { " " });
            self.write_expression(premise, indent, text);
        }
        text.push_str(if premises.is_empty() { "" } else { "]" });
    }

    fn term(&self, value: &Term) -> String {
        let text = self.isabelle.argument(value);
        match value.as_var() {
            Some(_) => outer(&text),
            None if point::is_point(value) => format!("\"{text}\""),
            None => format!("\"{text} :: 'a\""),
        }
    }

    fn script(&mut self, proof: &Proof, indent: usize, rules: &mut Vec<String>) {
        match proof.inference() {
            KernelInference::Witness(value, rest) => {
                rules.push(format!("rule exI[of _ {}]", self.term(value)));
                self.script(rest, indent, rules);
            }
            KernelInference::Logic(LogicRule::Conjunction, parts) => {
                rules.push("rule conjI".into());
                parts.iter().for_each(|part| self.script(part, indent, rules));
            }
            _ => rules.push(format!("rule {}", self.expression(proof, indent))),
        }
    }

    /// Proves the claim that has just been stated at `indent`.
    pub fn proof(&mut self, proof: &Proof, indent: usize) {
        let (method, branches): (String, Vec<&Proof>) = match proof.inference() {
            _ if is_script(proof) => {
                let mut rules: Vec<String> = Vec::new();
                self.script(proof, indent, &mut rules);
                return self.close(indent, &format!("by ({})", rules.join(", ")));
            }
            KernelInference::Argument(turn, premises) => {
                let facts: String =
                    premises.iter().map(|it| format!(" {}", self.expression(it, indent))).collect();
                let method = match turn {
                    Turn::None => "propagate".into(),
                    Turn::Witness(_, 1) if uses_its_witness(proof.conclusion()) => "witness".into(),
                    Turn::Witness(_, count) => {
                        let names = proof.conclusion().unbind(Quantifier::Exists).0.into_iter().take(*count);
                        let names: String =
                            names.map(|name| format!(" {}", outer(&self.isabelle.name(name)))).collect();
                        format!("(witness{names})")
                    }
                    Turn::Instance(_, values) => {
                        format!(
                            "(instance_at{})",
                            values.iter().map(|it| format!(" {}", self.term(it))).collect::<String>()
                        )
                    }
                };
                return self.close(
                    indent,
                    &if facts.is_empty() {
                        format!("by {method}")
                    } else {
                        format!("using{facts} by {method}")
                    },
                );
            }
            KernelInference::Equivalence(forwards, backwards) => {
                ("(rule iffI)".into(), vec![forwards, backwards])
            }
            KernelInference::Cases(source, [first, second]) if is_expression(source) => {
                (format!("(rule disjE[OF {}])", self.expression(source, indent)), vec![first, second])
            }
            KernelInference::Fix(..) | KernelInference::Assume(..) | KernelInference::ByContradiction(..) => {
                return self.introductions(proof, indent, Vec::new(), |_| {});
            }
            _ => {
                self.out.line(indent, "proof -");
                self.body(proof, indent + 2, true);
                return self.out.line(indent, "qed");
            }
        };
        self.out.line(indent, &format!("proof {method}"));
        for (index, branch) in branches.into_iter().enumerate() {
            if index > 0 {
                self.out.line(indent, "next");
            }
            if let KernelInference::Assume(label, assumed, body) = branch.inference() {
                self.state(indent + 2, &format!("assume h{label}:"), assumed);
                self.body(body, indent + 2, false);
            } else if let Formula::Binary(_, assumed, concluded) = branch.conclusion() {
                let rule = self.expression(branch, indent + 2);
                self.state(indent + 2, "assume", assumed);
                self.state(indent + 2, "then show", concluded);
                self.out.line(indent + 4, &format!("by (rule mp[OF {rule}])"));
            }
        }
        self.out.line(indent, "qed");
    }

    /// Ends the claim that has been stated at `indent`. The lines of a goal's proof are short, and keep their reasons.
    fn close(&mut self, indent: usize, by: &str) {
        if self.premises.is_some() { self.out.go_on(indent + 2, by) } else { self.out.line(indent + 2, by) }
    }

    /// After the `methods` and what `opening` writes: a run of `fix`, and then one of `assume`.
    fn introductions(
        &mut self,
        mut proof: &Proof,
        indent: usize,
        mut methods: Vec<String>,
        opening: impl FnOnce(&mut Self),
    ) {
        let (mut fixed, mut assumed): (Vec<Name>, Vec<(Label, Formula)>) = Default::default();
        while let KernelInference::Fix(variable, body) = proof.inference() {
            fixed.push(variable.clone());
            proof = body;
        }
        methods.extend(match (fixed.len(), proof.conclusion()) {
            (count @ (0 | 1), _) | (count, Formula::Bind(Quantifier::Forall, ..)) => {
                vec!["rule allI".into(); count]
            }
            _ => vec!["intro allI".to_owned()],
        });
        loop {
            let (rule, label, supposed, body) = match (proof.inference(), proof.conclusion()) {
                (KernelInference::Assume(label, it, body), Formula::Not(_)) => {
                    ("notI", label, it.clone(), body)
                }
                (KernelInference::Assume(label, it, body), _) => ("impI", label, it.clone(), body),
                (KernelInference::ByContradiction(label, body), goal) => {
                    ("ccontr", label, goal.clone().negated(), body)
                }
                _ => break,
            };
            methods.push(format!("rule {rule}"));
            assumed.push((*label, supposed));
            proof = body;
        }
        self.out.line(indent, &format!("proof ({})", methods.join(", ")));
        if !fixed.is_empty() {
            self.out.line(indent + 2, &format!("fix {}", self.variables(&fixed)));
        }
        opening(self);
        for (label, supposed) in &assumed {
            self.state(indent + 2, &format!("assume h{label}:"), supposed);
        }
        self.body(proof, indent + 2, false);
        self.out.line(indent, "qed");
    }

    /// The lines of a proof, ending in `show`. `is_thesis` says that its conclusion is the claim as it was stated.
    fn body(&mut self, mut proof: &Proof, indent: usize, is_thesis: bool) {
        while let KernelInference::Block(lines, last) = proof.inference() {
            lines.iter().for_each(|line| self.line(line, indent));
            proof = last;
        }
        let mut rules: Vec<String> = Vec::new();
        match proof.inference() {
            KernelInference::Cases(source, [first, second]) if !is_expression(source) => {
                let [source, first, second] =
                    [source, first, second].map(|part| self.expression(part, indent));
                rules.push(format!("rule disjE[OF {source} mp[OF {first}] mp[OF {second}]]"));
            }
            KernelInference::Witness(..) => self.script(proof, indent, &mut rules),
            _ if proof.binds_nothing() => self.script(proof, indent, &mut rules),
            _ => {}
        }
        if is_thesis {
            self.out.line(indent, "show ?thesis")
        } else {
            self.state(indent, "show", proof.conclusion())
        }
        if rules.is_empty() {
            self.proof(proof, indent)
        } else {
            self.close(indent, &format!("by ({})", rules.join(", ")))
        }
    }

    fn line(&mut self, line: &Line, indent: usize) {
        match line {
            Line::Have { label, proof, stated: true } if self.premises.is_some() && proof.binds_nothing() => {
                let fact = self.expression(proof, indent);
                self.state(indent, &format!("have h{label}:"), proof.conclusion());
                self.close(indent, &format!("by (rule {fact})"));
            }
            Line::Have { label, proof, stated: true } => {
                self.state(indent, &format!("have h{label}:"), proof.conclusion());
                self.proof(proof, indent);
            }
            Line::Have { label, proof, stated: false } => {
                let fact = self.expression(proof, indent);
                self.out.line(indent, &format!("note h{label} = {fact}"));
            }
            Line::Obtain { source, variables, label, body }
                if matches!(source.inference(), KernelInference::Argument(Turn::Witness(..), _)) =>
            {
                self.state(indent, &format!("obtain {} where h{label}:", self.variables(variables)), body);
                self.proof(source, indent);
            }
            Line::Obtain { source, variables, label, body } => {
                let source = self.expression(source, indent);
                self.state(indent, &format!("obtain {} where h{label}:", self.variables(variables)), body);
                self.out.line(
                    indent + 2,
                    &format!(
                        "by (rule exE[OF {source}]{}) (erule that)",
                        ", erule exE".repeat(variables.len() - 1)
                    ),
                );
            }
        }
    }
}
