//! A derivation as an Isar calculation: each link is a formula, and the method that names its rule.

use serde_json::{Value, json};

use super::dialect::{Isabelle, outer};
use super::proof::{IsarWriter, is_expression};
use super::regrouping::is_within_reach;
use crate::derivation::RuleName;
use crate::derivation::calculation::{ChangeKind, Congruence, Link, Move, Moves, Rewriting};
use crate::derivation::proof::{Fact, KernelInference, PointFact, Proof};
use crate::export::layout::Layout;
use crate::export::notation::Dialect;
use crate::export::tableau;
use crate::logic::{Formula, Head, Junctor, Name, Quantifier, Term};

/// The links from the definition `start` to the definition `end`. If `on_points`, the fact `points` is at hand.
pub fn chain(
    isabelle: &Isabelle<'_>,
    links: &[Link],
    [start, end]: [&str; 2],
    on_points: bool,
) -> Vec<Value> {
    let more = if on_points { " whole_space[OF points]" } else { "" };
    if links.is_empty() {
        let link = format!(
            "have \"{start} \\<longleftrightarrow> {end}\"\n    unfolding {start}_def {end}_def{more} by (rule refl)"
        );
        return vec![json!({"rules": "renaming", "named": true, "link": link})];
    }
    let shown = |(index, link): (usize, &Link)| {
        let (is_first, is_last) = (index == 0, index + 1 == links.len());
        let mut layout = Layout::new(2);
        layout.push(&format!(
            "{}have \"{} \\<longleftrightarrow> {}\"",
            if is_first { "" } else { "also " },
            if is_first { start } else { "\\<dots>" },
            if is_last { end.to_owned() } else { isabelle.operand(&link.after) },
        ));
        let ends = [(is_first, start, ""), (is_last, end, more)].into_iter().filter(|end| end.0);
        let named: bool = justify(
            isabelle,
            link,
            on_points,
            ends.map(|(_, name, more)| format!(" {name}_def{more}")).collect(),
            &mut layout,
        );
        json!({"rules": link.kind.name().text(), "named": named, "link": layout.finish()})
    };
    links.iter().enumerate().map(shown).collect()
}

/// Writes the proof of a link, which unfolds `definitions` first. Says whether it names the rule.
fn justify(
    isabelle: &Isabelle<'_>,
    link: &Link,
    on_points: bool,
    definitions: String,
    out: &mut Layout,
) -> bool {
    let mut script = Methods {
        isabelle,
        on_points,
        writer: IsarWriter::new(isabelle, out),
        methods: Vec::new(),
        stated: 0,
    };
    match (link.kind, &link.rule) {
        (ChangeKind::Rewriting(Rewriting::OnPoints), _) => {
            script.methods.extend(link.rest.as_ref().map(|_| "rule trans".into()));
            script.methods.push("on_points points".into());
        }
        (ChangeKind::Rewriting(rewriting), _) => script.methods.push(match rewriting {
            Rewriting::Splitting(side) => format!("splitting_{}", side.pick("joins", "meets")),
            _ => link.kind.name().text().into(),
        }),
        (_, Congruence::Proofs(proofs))
            if definitions.is_empty()
                && link.rest.is_none()
                && script.tactic(&proofs[0], link.kind).is_none()
                && !is_expression(&proofs[0]) =>
        {
            script.writer.proof(&proofs[0], 2);
            return false;
        }
        (kind, rule) => {
            script.methods.extend(link.turned.then(|| "rule sym".into()));
            script.methods.extend(link.rest.as_ref().map(|_| "rule trans".into()));
            script.congruence(rule, kind);
        }
    }
    link.rest.iter().for_each(|rest| script.congruence(rest, ChangeKind::Logic));
    let Methods { methods, stated, .. } = script;
    let unfolding = if definitions.is_empty() { definitions } else { format!("unfolding{definitions} ") };
    let by = match &methods[..] {
        [only] if !only.contains(' ') => format!("{unfolding}by {only}"),
        _ => format!("{unfolding}by ({})", methods.join(", ")),
    };
    if stated == 0 {
        out.line(4, &by);
    } else {
        out.line(4, &format!("show ?thesis {by}"));
        out.line(2, "qed");
    }
    stated == 0
        && (!matches!(link.kind, ChangeKind::Steps(_)) || matches!(link.rule, Congruence::Reduction(_)))
}

fn is_arrow_law(proof: &Proof) -> bool {
    matches!(proof.inference(), KernelInference::Fact(Fact::OnPoints(PointFact::Arrow(_)), _))
}

/// The methods of one link, in order. A part that no method proves is stated and proved before them.
struct Methods<'a> {
    isabelle: &'a Isabelle<'a>,
    on_points: bool,
    writer: IsarWriter<'a>,
    methods: Vec<String>,
    stated: usize,
}

impl Methods<'_> {
    fn congruence(&mut self, congruence: &Congruence, kind: ChangeKind) {
        match congruence {
            Congruence::Same => self.methods.push("rule refl".into()),
            Congruence::Moves(Moves { variables, reassociated }) => {
                let moves = variables.iter().map(|Move { number, side, in_algebra }| {
                    let arrow = if *in_algebra { side.pick("Up", "Down") } else { side.pick("up", "down") };
                    format!(" \\<{arrow}>{number}")
                });
                self.methods.extend(reassociated.then(|| "rule trans".into()));
                self.methods.push(kind.name().text().to_lowercase() + &moves.collect::<String>());
                self.methods.extend(reassociated.then(|| "associativity".into()));
            }
            Congruence::Proofs(proofs) => {
                for (index, proof) in proofs.iter().enumerate() {
                    self.methods.extend((index + 1 < proofs.len()).then(|| "rule trans".into()));
                    let method = self.method(proof, kind);
                    self.methods.push(method);
                }
            }
            Congruence::Reduction(facts) => {
                // The method gives `points` to the rules that need it.
                let shown = |fact: &Option<Proof>| match fact {
                    Some(fact) => format!(" {}", self.writer.expression(fact, 2).replace("[OF points]", "")),
                    None => " _".into(),
                };
                let facts: String = facts.iter().map(shown).collect();
                self.methods.push(format!("reduction points{facts}"));
            }
            Congruence::Under(formula, operands) => {
                let rule = match formula {
                    Formula::Bind(Quantifier::Forall, ..) => "iff_allI",
                    Formula::Bind(Quantifier::Exists, ..) => "iff_exI",
                    Formula::Binary(Junctor::And, ..) => "iff_conjI",
                    Formula::Binary(Junctor::Or, ..) => "iff_disjI",
                    Formula::Binary(Junctor::Implies, ..) => "iff_impI",
                    Formula::Binary(Junctor::Iff, ..) => "iff_iffI",
                    _ => "iff_notI",
                };
                self.methods.push(format!("rule {rule}"));
                operands.iter().for_each(|operand| self.congruence(operand, kind));
            }
        }
    }

    /// The method of the embedding that is sure to prove what `proof` does.
    fn tactic(&self, proof: &Proof, kind: ChangeKind) -> Option<String> {
        let name = |name: &Name| outer(&self.isabelle.name(name));
        let names = || -> String {
            proof.conclusion().bound_variables().map(|bound| format!(" {}", name(bound))).collect()
        };
        match kind {
            ChangeKind::Logic if is_within_reach(proof) => Some(format!("regrouping{}", names())),
            _ if !self.on_points => None,
            ChangeKind::Steps(RuleName::Splitting) => Some("splitting".into()),
            _ if proof.nodes().any(is_arrow_law) => {
                Some("(unfold himp_eq[OF points] coimp_eq[OF points], rule refl)[1]".into())
            }
            _ => {
                Some(format!("tableau points{}", tableau::arguments(proof, name, |value| self.value(value))?))
            }
        }
    }

    /// A value for a variable of the tableau.
    fn value(&self, value: &Term) -> String {
        match value.head() {
            Head::Var(name) => outer(&self.isabelle.name(name)),
            Head::AnyPoint => "undefined".into(),
            _ => {
                let mut text = String::new();
                self.isabelle.write_term(value, false, &mut text);
                format!("\"{text}\"")
            }
        }
    }

    fn method(&mut self, proof: &Proof, kind: ChangeKind) -> String {
        if is_expression(proof) {
            return format!("rule {}", self.writer.expression(proof, 2));
        }
        if let Some(tactic) = self.tactic(proof, kind) {
            return tactic;
        }
        self.stated += 1;
        let name = format!("step{}", self.stated);
        self.writer.lemma(&name, proof, self.stated == 1);
        format!("rule {name}")
    }
}
