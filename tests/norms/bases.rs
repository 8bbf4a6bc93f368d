//! Norms on the bases other than `boolean`, against closure under the rules on small algebras.

use fastrand::Rng;
use serde_json::Value;

use crate::common::binary::slanted;
use crate::definitions::{as_set, preferred, random_preferences};
use crate::random::Generator;
use crate::tables::{Logic, logics, rounds};

type Norm = (usize, usize);

/// Its elements are sets, ordered by inclusion, from the bottom to the top.
struct Algebra {
    base: &'static str,
    sets: &'static [u8],
    /// On `demorgan`, each element's negation.
    involution: &'static [usize],
}

const ALGEBRAS: [Algebra; 10] = [
    Algebra { base: "lattice", sets: &[0, 1, 2, 4, 7], involution: &[] },
    Algebra { base: "lattice", sets: &[0, 1, 3, 4, 7], involution: &[] },
    Algebra { base: "distributive", sets: &[0, 1, 2, 3, 5, 7], involution: &[] },
    Algebra { base: "distributive", sets: &[0, 1, 3, 5, 7], involution: &[] },
    Algebra { base: "heyting", sets: &[0, 1, 2, 3, 7], involution: &[] },
    Algebra { base: "heyting", sets: &[0, 1, 2, 3, 5, 7], involution: &[] },
    Algebra { base: "coheyting", sets: &[0, 1, 3, 5, 7], involution: &[] },
    Algebra { base: "biheyting", sets: &[0, 1, 2, 3, 7], involution: &[] },
    Algebra { base: "demorgan", sets: &[0, 1, 2, 3], involution: &[3, 1, 2, 0] },
    Algebra { base: "demorgan", sets: &[0, 1, 2, 3, 5, 7], involution: &[5, 3, 4, 1, 2, 0] },
];

impl Algebra {
    fn all(&self) -> std::ops::Range<usize> {
        0..self.sets.len()
    }

    fn top(&self) -> usize {
        self.sets.len() - 1
    }

    fn le(&self, a: usize, b: usize) -> bool {
        self.sets[a] & !self.sets[b] == 0
    }

    fn apply(&self, symbol: &str, a: usize, b: usize) -> usize {
        match symbol {
            "/\\" => self.all().rfind(|&c| self.le(c, a) && self.le(c, b)),
            "\\/" => self.all().find(|&c| self.le(a, c) && self.le(b, c)),
            "->" => self.all().rfind(|&c| self.le(self.apply("/\\", c, a), b)),
            _ => self.all().find(|&c| self.le(a, self.apply("\\/", b, c))),
        }
        .unwrap()
    }

    fn negation(&self, a: usize) -> Option<usize> {
        match self.base {
            "heyting" | "biheyting" => Some(self.apply("->", a, 0)),
            "coheyting" => Some(self.apply("-<", self.top(), a)),
            _ => self.involution.get(a).copied(),
        }
    }

    /// Facts that make it the only algebra that the constants generate, up to quotients.
    fn presentation(&self) -> String {
        let mut symbols = vec!["/\\", "\\/"];
        symbols.extend(["heyting", "biheyting"].contains(&self.base).then_some("->"));
        symbols.extend(["coheyting", "biheyting"].contains(&self.base).then_some("-<"));
        let mut facts = vec!["e0 = bot".to_owned(), format!("e{} = top", self.top())];
        for a in self.all() {
            facts.extend(self.negation(a).map(|value| format!("~e{a} = e{value}")));
            for (b, symbol) in self.all().flat_map(|b| symbols.iter().map(move |symbol| (b, symbol))) {
                facts.push(format!("(e{a} {symbol} e{b}) = e{}", self.apply(symbol, a, b)));
            }
        }
        let constants: String = self.all().map(|a| format!(" e{a}")).collect();
        let facts: String = facts.iter().map(|fact| format!("assume: {fact}\n")).collect();
        format!("base {}\nconstants{constants}\n{facts}", self.base)
    }

    fn value(&self, term: &Value) -> usize {
        let text = term.as_str().unwrap().replace('(', " ( ").replace(')', " ) ").replace('~', " ~ ");
        self.read(&mut text.split_whitespace().rev().collect(), &["->", "-<", "\\/", "/\\"])
    }

    /// The loosest symbol comes first.
    fn read(&self, words: &mut Vec<&str>, symbols: &[&str]) -> usize {
        let Some((symbol, tighter)) = symbols.split_first() else {
            return match words.pop().unwrap() {
                "(" => (self.read(words, &["->", "-<", "\\/", "/\\"]), words.pop()).0,
                "~" => self.negation(self.read(words, &[])).unwrap(),
                "bot" => 0,
                "top" => self.top(),
                name => name[1..].parse().unwrap(),
            };
        };
        let first = self.read(words, tighter);
        match words.pop_if(|word| word == symbol) {
            Some(_) => self.apply(symbol, first, self.read(words, symbols)),
            None => first,
        }
    }

    /// For each input, the least output in the closure of the norms under the rules.
    fn outputs(&self, logic: Logic, norms: &[Norm]) -> Vec<usize> {
        let mut out: Vec<usize> = self.all().map(|a| if logic.id { a } else { self.top() }).collect();
        loop {
            let mut pairs: Vec<Norm> = norms.iter().copied().chain(logic.causal.then_some((0, 0))).collect();
            for (a, b) in self.all().flat_map(|a| self.all().map(move |b| (a, b))) {
                pairs.extend(self.le(a, b).then_some((a, out[b])));
                pairs.extend(logic.or.then(|| (self.apply("\\/", a, b), self.apply("\\/", out[a], out[b]))));
                pairs.extend(logic.ct.then(|| (a, out[self.apply("/\\", a, out[a])])));
            }
            let before = out.clone();
            pairs.into_iter().for_each(|(a, x)| out[a] = self.apply("/\\", out[a], x));
            if out == before {
                return out;
            }
        }
    }

    fn random_norms(&self, rng: &mut Rng, count: usize) -> Vec<Norm> {
        (0..count).map(|_| (rng.usize(1..=self.top()), rng.usize(..self.top()))).collect()
    }

    fn code(&self, logic: Logic, norms: &[Norm]) -> String {
        let stated = norms.iter().enumerate().map(|(n, (a, x))| format!("assume n{n}: e{a} O e{x}\n"));
        format!("{}norms O: {}\n{}", self.presentation(), logic.name(), stated.collect::<String>())
    }
}

/// Each logic with every third algebra that it has an output on, or with more in a wider run.
fn settings() -> impl Iterator<Item = (&'static Algebra, Logic)> {
    let all = logics().flat_map(|logic| ALGEBRAS.iter().map(move |algebra| (algebra, logic)));
    let all: Vec<_> = all.filter(|(algebra, logic)| algebra.base != "lattice" || !logic.or).collect();
    let count = all.len() * rounds(1) as usize / 3;
    all.into_iter().cycle().step_by(if rounds(1) == 1 { 3 } else { 1 }).take(count)
}

#[test]
fn prove_agrees_with_closure_under_the_rules() {
    let mut rng = Rng::with_seed(3);
    for (algebra, logic) in settings() {
        let norms = algebra.random_norms(&mut rng, 2);
        let goals: Vec<Norm> = (0..5).map(|_| (rng.usize(algebra.all()), rng.usize(algebra.all()))).collect();
        let stated: String = goals.iter().map(|(a, x)| format!("goal: e{a} O e{x}\n")).collect();
        let (theory, out) = (algebra.code(logic, &norms) + &stated, algebra.outputs(logic, &norms));
        let items = slanted(&["prove", "-", "--with", "none", "--format", "json"], &theory).items();
        assert_eq!(items.len(), goals.len(), "{theory}");
        for (item, (a, x)) in items.iter().zip(goals) {
            let status = if algebra.le(out[a], x) { "proved" } else { "refuted" };
            assert!(item["status"] == status && item["certified"] == true, "{theory}{item}");
        }
    }
}

#[test]
fn output_agrees_with_closure_under_the_rules() {
    let mut rng = Rng::with_seed(4);
    for (algebra, logic) in settings() {
        let (norms, permit) = (algebra.random_norms(&mut rng, 3), algebra.random_norms(&mut rng, 1)[0]);
        let (preferences, above) = random_preferences(&mut rng, 3);
        let theory =
            format!("{}{preferences}permit p: e{} O e{}", algebra.code(logic, &norms), permit.0, permit.1);
        let [given, constraint, asked] = [1, 1, 0].map(|least| rng.usize(least..=algebra.top()));
        let terms = [given, constraint, asked].map(|a| format!("e{a}"));
        let options = ["--given", &terms[0], "--constraint", &terms[1], "--ask", &terms[2]];
        let run = slanted(
            &[&["output", "-", "--format", "json", "--steps", "--conflicts"], &options[..]].concat(),
            &theory,
        );
        let context = format!("{theory}\n{options:?}\n{}{}", run.out, run.err);
        assert_eq!(run.code, 0, "{context}");
        let report: Value = serde_json::from_str(&run.out).unwrap();

        let out = |set: usize, more: Option<Norm>| {
            let members = (0..3).filter(|norm| set >> norm & 1 == 1).map(|norm| norms[norm]);
            algebra.outputs(logic, &members.chain(more).collect::<Vec<Norm>>())
        };
        let clash = |a: usize, b: usize| algebra.apply("/\\", a, b) == 0;
        let families = preferred(7, |set| !clash(out(set, None)[given], constraint), &above);
        let mut listed = Vec::new();
        for family in report["families"].as_array().unwrap() {
            listed.push(as_set(&family["norms"]));
            let expected = out(as_set(&family["norms"]), None)[given];
            assert_eq!(algebra.value(&family["output"]), expected, "{context}");
            assert_eq!(
                out(as_set(&family["fired"]) | as_set(&family["by_cases"]), None)[given],
                expected,
                "{context}"
            );
        }
        listed.sort_unstable();
        assert_eq!(listed, families, "{context}");
        let shared = families.iter().fold(0, |all, &set| algebra.apply("\\/", all, out(set, None)[given]));
        assert_eq!(algebra.value(&report["output"]), shared, "{context}");

        let (answer, negation) = (&report["answers"][0], algebra.negation(asked));
        let protects =
            |input: usize| clash(out(7, Some(permit))[input], out(7, negation.map(|x| (given, x)))[input]);
        let has_dynamic = ["heyting", "biheyting"].contains(&algebra.base);
        for (field, expected) in [
            ("obligatory", Some(algebra.le(shared, asked))),
            ("negatively_permitted", negation.map(|x| !algebra.le(shared, x))),
            ("statically_permitted", Some(algebra.le(out(7, Some(permit))[given], asked))),
            ("dynamically_permitted", has_dynamic.then(|| algebra.all().skip(1).any(protects))),
        ] {
            assert_eq!(answer[field].as_bool(), expected, "{field} in {context}");
        }
        assert_eq!(report["notes"].to_string().contains("left out"), !has_dynamic, "{context}");
        let permits_all = has_dynamic && out(7, Some(permit))[1..].contains(&0);
        assert_eq!(report["notes"].to_string().contains("dynamically permitted"), permits_all, "{context}");
        if answer["dynamically_permitted"] == true {
            let input = algebra.value(&answer["protection"]["input"]);
            assert!(input != 0 && protects(input), "{context}");
        }

        let is_absurd = |set: usize| out(set, None)[1..].contains(&0);
        let is_least = |&set: &usize| {
            is_absurd(set) && [1, 2, 4].iter().all(|norm| set & norm == 0 || !is_absurd(set ^ norm))
        };
        let mut conflicts = Vec::new();
        for conflict in report["conflicts"].as_array().unwrap() {
            let (set, input) = (as_set(&conflict["norms"]), algebra.value(&conflict["input"]));
            assert!(input != 0 && out(set, None)[input] == 0, "{context}");
            conflicts.push(set);
        }
        conflicts.sort_unstable();
        assert_eq!(conflicts, Vec::from_iter((0..8).filter(is_least)), "{context}");
    }
}

/// With no facts to fix the algebra, a certificate shows each verdict to be right.
#[test]
fn on_free_algebras_each_verdict_is_certified_and_output_gives_the_same() {
    let mut proved = 0;
    for (seed, (algebra, logic)) in (0..).zip(settings()) {
        let mut random = Generator::new(algebra.base, false, seed);
        let mut term = |size: usize| format!("({})", random.clopen_term(size, &["k", "l", "m"]));
        let norms: String = (0..4).map(|n| format!("assume: {} O {}\n", term(n % 3), term(1))).collect();
        let (given, asks) = (term(2), [0, 1, 1, 2, 3].map(&mut term));
        let theory = format!(
            "base {}\nnorms O: {}\nconstants k l m\n{norms}assume: {} <= {}\n",
            algebra.base,
            logic.name(),
            term(2),
            term(2)
        );
        let asking = asks.iter().flat_map(|term| ["--ask", term]);
        let run = slanted(
            &Vec::from_iter(
                ["output", "-", "--format", "json", "--steps", "--given", &given].into_iter().chain(asking),
            ),
            &theory,
        );
        assert_eq!(run.code, 0, "{theory}{given} {asks:?}{}", run.err);
        let report: Value = serde_json::from_str(&run.out).unwrap();
        let output = report["output"].as_str().unwrap();
        let goals: String =
            asks.iter().map(|x| format!("goal: {given} O {x}\ngoal: ({output}) <= {x}\n")).collect();
        let theory = format!("{theory}{goals}goal: {given} O ({output})");
        let items =
            slanted(&["prove", "-", "--with", "none", "--steps", "--format", "json"], &theory).items();
        let answers =
            report["answers"].as_array().unwrap().iter().flat_map(|answer| [answer["obligatory"] == true; 2]);
        assert_eq!(items.len(), 11, "{theory}");
        for (item, holds) in items.iter().zip(answers.chain([true])) {
            let status = if holds { "proved" } else { "refuted" };
            assert!(item["status"] == status && item["certified"] == true, "{theory}\n{item}");
            proved += usize::from(holds);
        }
    }
    assert!(proved > 100, "{proved}");
}

#[test]
fn intuitionistic_output_has_no_excluded_middle() {
    let code = "norms O: out2\nconstants a x\nassume: a O x\nassume: ~a O x\n";
    for (base, given, output) in
        [("boolean", "top", "x"), ("heyting", "top", "top"), ("heyting", "a \\/ ~a", "x")]
    {
        let run =
            slanted(&["output", "-", "--format", "ascii", "--given", given], format!("base {base}\n{code}"));
        assert!(run.out.contains(&format!("  output     {output}\n")), "{base}, {given}: {}", run.out);
    }
    let run = slanted(&["prove", "-", "--format", "ascii"], format!("base heyting\n{code}goal: top O x"));
    assert!(run.out.contains("  also       a world where these alone are true: a\n"), "{}", run.out);
}

#[test]
fn what_was_done_can_deny_a_head_without_contradicting_it() {
    let theory = "base demorgan\nnorms O: out1\nconstants pay\nassume n: top O pay";
    for (did, status) in [("~pay", "violated"), ("~~pay", "fulfilled"), ("top", "open")] {
        let run = slanted(&["output", "-", "--did", did], theory);
        assert!(run.out.contains(&format!("  {status:<10} n\n")), "{did}: {}", run.out);
    }
}

#[test]
fn on_a_lattice_a_logic_with_or_has_goals_and_no_output() {
    let theory = "base lattice\nnorms O: out2\nconstants a b x\nassume: a O x & b O x\ngoal: a \\/ b O x\ngoal: top O x";
    assert_eq!(
        slanted(&["prove", "-", "--with", "none", "--format", "json"], theory).statuses(),
        ["proved", "refuted"]
    );
    let refused = slanted(&["output", "-"], theory);
    assert!(refused.code == 2 && refused.err.contains("has the rule OR"), "{}", refused.err);
}
