//! The shape and the size of the assistants' proofs.

use super::{TRANSITIVE, exported};
use crate::derivation::RuleName;
use crate::derivation::calculation::{ChangeKind, links};
use crate::engine::{Preference, derive};
use crate::export::Target;
use crate::testing::random::{BASES, Generator};
use crate::testing::{cases, rounds, theory};

const FILES: [(Target, &str); 2] = [(Target::Lean, "T.lean"), (Target::Isabelle, "T.thy")];

fn texts(source: &str) -> [String; 2] {
    crate::limits::with_stack(|| {
        FILES.map(|(target, file)| {
            std::fs::read_to_string(exported(&theory(source), target).path().join(file)).unwrap()
        })
    })
}

/// The characters that `statements` add to a theory.
fn sizes(base: &str, statements: &str) -> [usize; 2] {
    let [with, without] = [statements, ""].map(|more| texts(&format!("theory T\nbase {base}\n{more}")));
    [0, 1].map(|target| with[target].chars().count() - without[target].chars().count())
}

#[test]
fn transitivity_takes_a_line_for_each_of_its_three_rules() {
    let [lean, isabelle] = texts(TRANSITIVE);
    let calc = "  calc T_axiom prec
    _ ↔ ∀ p b : A, ◇[prec] ◇[prec] ⟦p⟧ ≤ ⟦b⟧ → ◇[prec] ⟦p⟧ ≤ ⟦b⟧ := by approximation ← ↓2
    _ ↔ ∀ p b c : A, ◇[prec] ⟦p⟧ ≤ ⟦c⟧ ∧ ◇[prec] ⟦c⟧ ≤ ⟦b⟧ → ◇[prec] ⟦p⟧ ≤ ⟦b⟧ :=
      by compactness ← ↓3
    _ ↔ T_condition prec := by unfold T_condition; translation\n";
    assert!(lean.contains(calc), "{lean}");
    assert!(isabelle.contains(
        r"\<forall>p. \<diamond>\<langle>p\<rangle> \<le> \<diamond>\<diamond>\<langle>p\<rangle>"
    ));
    let proof = isabelle.split_once("proof -\n").unwrap().1.split_once("qed").unwrap().0;
    assert_eq!(proof.lines().count(), 7, "{proof}");
}

#[test]
fn the_papers_pairs_have_short_proofs() {
    let (mut total, count) = ([0; 2], 2 * cases::pairs().len());
    for base in BASES {
        let of_pair = |pair: &cases::Pair| {
            format!("axiom {0}: {1}\ncondition {0}_back: {2}\n", pair.name, pair.axiom, pair.condition)
        };
        let statements: String =
            cases::pairs().iter().filter(|pair| pair.base == base).map(of_pair).collect();
        let sizes = sizes(base, &statements);
        total = [total[0] + sizes[0], total[1] + sizes[1]];
    }
    assert!(total[0] <= 1000 * count && total[1] <= 3000 * count, "{:?}", total.map(|sum| sum / count));
}

#[test]
fn ten_times_the_axiom_gives_at_most_fifteen_times_the_text() {
    fn list(n: usize, member: &str, separator: &str) -> String {
        (0..n).map(|i| member.replace('#', &i.to_string())).collect::<Vec<_>>().join(separator)
    }
    let shapes: [fn(usize) -> String; 12] = [
        |n| format!("{}p <= {}p", "dia ".repeat(n), "dia ".repeat(2 * n)),
        |n| format!("{} <= box q", list(n, r"(dia box p# \/ rtri q)", r" /\ ")),
        |n| format!("{} <= q", list(n, r"(dia box p# \/ rtri q)", r" /\ ")),
        |n| format!("dia ({}) <= dia q", list(n, "dia box p#", r" \/ ")),
        |n| format!("{}p{} <= dia p", r"dia (box p /\ ".repeat(n), ")".repeat(n)),
        |n| format!("q <= dia dia ({}p{})", list(n, r"dia p# \/ (", ""), ")".repeat(n)),
        |n| format!("{} <= q", list(n, r"dia (p# /\ dia q)", r" \/ ")),
        |n| format!("{} <= box q", list(n, r"dia (p# /\ top \/ bot)", r" /\ ")),
        |n| format!("{} <= dia q", list(n, "(p# -> box q)", r" /\ ")),
        |n| format!("q <= {}box p", list(n, "p# -> ", "")),
        |n| list(n, "dia p# <= dia dia q & box q = p#", " & "),
        |n| list(n, "(box p# <= dia dia q => p# <= q)", " | "),
    ];
    for shape in shapes {
        let [small, large] = [4, 40].map(|n| sizes("heyting", &format!("axiom a: {}", shape(n))));
        assert!(
            (0..2).all(|target| large[target] <= 15 * small[target]),
            "{}: {small:?}, {large:?}",
            shape(2)
        );
    }
}

#[test]
fn no_line_breaks_inside_an_application() {
    let conjuncts: Vec<String> = (0..12).map(|i| format!(r"(dia box p{i} \/ rtri q)")).collect();
    for text in texts(&format!("theory T\naxiom a: {} <= box q", conjuncts.join(r" /\ "))) {
        let formulas = text.lines().filter(|line| line.contains('⟦') || line.contains(r"\<langle>p"));
        let ends: Vec<&str> = formulas.filter_map(|line| line.split(' ').next_back()).collect();
        assert!(ends.iter().any(|end| ["∧", r"\<and>"].contains(end)));
        assert!(ends.iter().all(|end| !end.ends_with(']') && !end.ends_with("prec")), "{ends:?}");
    }
}

#[test]
fn the_links_chain_and_an_axiom_needs_few() {
    for (base, seed) in BASES.into_iter().flat_map(|base| (0..rounds(60)).map(move |seed| (base, seed))) {
        let mut generator = Generator::new(base, true, seed);
        let statement = match seed % 6 {
            0 | 1 => format!("axiom s: {}", generator.axiom(30)),
            2 => format!("axiom s: {}", generator.wide_axiom(15)),
            3 => format!("axiom s: {}", generator.modal_rule(3)),
            4 => format!("condition s: {}", generator.rule()),
            _ => format!("condition s: {}", generator.sentence(3)),
        };
        let theory = theory(&(generator.header() + &statement));
        let Ok((found, derivation)) = derive(&theory.signature, &theory.statements[0], Preference::Smallest)
        else {
            continue;
        };
        let links = links(&theory.signature, &derivation, |_| true)
            .unwrap_or_else(|error| panic!("{base} {statement}: {error}"));
        let mut last = derivation.start.clone();
        for link in &links {
            assert!(link.before.is_variant_of(&last), "{base} {statement}");
            last = link.after.clone();
        }
        assert!(last.is_variant_of(&if theory.statements[0].modal {
            found.condition()
        } else {
            found.axiom()
        }));
        let spelt_out = |kind: ChangeKind| {
            matches!(
                kind,
                ChangeKind::Steps(RuleName::Approximation | RuleName::Compactness | RuleName::Translation)
            )
        };
        let names: Vec<&str> = links.iter().map(|link| link.kind.name().text()).collect();
        assert!(
            seed % 6 > 2 || (links.len() <= 12 && !links.iter().any(|link| spelt_out(link.kind))),
            "{base} {statement}: {names:?}"
        );
    }
}
