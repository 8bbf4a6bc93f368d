//! Seeded random statements, as text. The library's own tests include this file too.
#![allow(dead_code)]

use fastrand::Rng;

pub const BASES: [&str; 7] =
    ["lattice", "distributive", "heyting", "coheyting", "biheyting", "demorgan", "boolean"];

/// How many cases a property test runs: `usual`, times `SLANTED_FUZZ` if that is set.
pub fn rounds(usual: u64) -> u64 {
    usual * std::env::var("SLANTED_FUZZ").map_or(1, |factor| factor.parse().unwrap())
}

/// A connective: how it is written, with `_` for its arguments, its order type, and whether it is a diamond, a box or both.
#[derive(Clone, Copy)]
struct Connective(&'static str, &'static str, &'static str);

const MEET: Connective = Connective("(_ /\\ _)", "++", "d");
const JOIN: Connective = Connective("(_ \\/ _)", "++", "b");

const MODAL: [Connective; 8] = [
    Connective("dia[prec] _", "+", "d"),
    Connective("box[prec] _", "+", "b"),
    Connective("rtri _", "-", "b"),
    Connective("brtri _", "-", "b"),
    Connective("ltri _", "-", "d"),
    Connective("bltri _", "-", "d"),
    Connective("dia[P] _", "+", "d"),
    Connective("box[P] _", "+", "b"),
];

const DECLARED: [Connective; 4] = [
    Connective("f(_, _)", "+-", "d"),
    Connective("g(_, _, _)", "-++", "b"),
    Connective("h(_)", "-", "d"),
    Connective("j(_)", "+", "b"),
];

const DECLARATIONS: &str = "subordination prec P\nprecontact C\ndual_precontact D\noperator f(+, -): diamond\n\
    operator g(-, +, +): box\noperator h(-): diamond\noperator j(+): box\nconstants k\n";

pub struct Generator {
    pub rng: Rng,
    pub base: &'static str,
    /// With declared operators, a constant and a second subordination.
    rich: bool,
    clopen: Vec<Connective>,
    modal: Vec<Connective>,
    /// The relations whose atoms say an inequality, and the others. One that is listed twice is twice as likely.
    relations: [Vec<&'static str>; 2],
    /// Whether closed and open terms may have the algebra's connectives of the other family.
    wide: bool,
}

impl Generator {
    pub fn new(base: &'static str, rich: bool, seed: u64) -> Generator {
        let (imp, coimp) = (Connective("(_ -> _)", "-+", "b"), Connective("(_ -< _)", "+-", "d"));
        let neg = |family| Connective("~_", "-", family);
        let mut clopen = vec![MEET, JOIN, MEET, JOIN];
        clopen.extend(match base {
            "heyting" => vec![imp, neg("b")],
            "coheyting" => vec![coimp, neg("d")],
            "biheyting" => vec![imp, coimp, neg("b")],
            "demorgan" => vec![neg("db")],
            "boolean" => vec![imp, coimp, neg("db")],
            _ => vec![],
        });
        clopen.extend(DECLARED.iter().filter(|_| rich));
        let modal = MODAL[..if rich { 8 } else { 6 }].to_vec();
        let relations = [
            vec!["prec", "prec", "prec", "prec", "<=", "<=", "!C", "!C", "!D", "="],
            vec!["C", "D", "!prec", "!="],
        ];
        Generator { rng: Rng::with_seed(seed), base, rich, clopen, modal, relations, wide: false }
    }

    /// With `k`, and of the other symbols of the rich signature only these. Only the `modal` relations have operators.
    pub fn over(base: &'static str, symbols: &[&str], modal: &[&str], seed: u64) -> Generator {
        let mut generator = Generator::new(base, true, seed);
        let owner = |connective: &Connective| match connective.0 {
            written if written.contains("rtri") => "C",
            written if written.contains("ltri") => "D",
            written => written.split(['[', ']']).nth(1).unwrap_or(&written[..1]),
        };
        generator.modal.retain(|c| modal.contains(&owner(c)));
        generator
            .clopen
            .retain(|c| DECLARED.iter().all(|declared| declared.0 != c.0) || symbols.contains(&owner(c)));
        generator.relations[0].extend(["P"; 4]);
        generator.relations[1].push("!P");
        for relations in &mut generator.relations {
            relations.retain(|name| name.ends_with('=') || symbols.contains(&name.trim_start_matches('!')));
        }
        generator
    }

    /// The lines that declare the base and the signature.
    pub fn header(&self) -> String {
        format!("base {}\n{}", self.base, if self.rich { DECLARATIONS } else { "" })
    }

    /// An inequality of the accepted class with this many connectives.
    pub fn axiom(&mut self, connectives: usize) -> String {
        let left = self.rng.usize(0..=connectives);
        format!("{} <= {}", self.skeleton(left, true), self.skeleton(connectives - left, false))
    }

    /// As [`Generator::axiom`], with the algebra's connectives in closed and open terms alike.
    pub fn wide_axiom(&mut self, connectives: usize) -> String {
        self.wide = true;
        let axiom = self.axiom(connectives);
        self.wide = false;
        axiom
    }

    /// A Boolean combination of this many inequalities of the accepted class.
    pub fn modal_rule(&mut self, inequalities: usize) -> String {
        if inequalities <= 1 {
            let size = self.rng.usize(0..4);
            let sign = self.pick(&["", "", "not "]);
            return format!("{sign}{}", self.wide_axiom(size));
        }
        let first = self.rng.usize(1..inequalities);
        let junctor = self.pick(&["&", "|", "=>", "=>", "<=>"]);
        format!("({}) {junctor} ({})", self.modal_rule(first), self.modal_rule(inequalities - first))
    }

    /// A sentence with denied atoms, alternatives and inner quantifiers, of which many have a rule.
    pub fn disjunctive(&mut self) -> String {
        let part = |this: &mut Self| {
            let binder = this.pick(&["", "", "exists d. ", "exists d e. ", "forall d. "]);
            if binder.is_empty() {
                return this.atom(&["a", "b", "x"], 6);
            }
            let scope: &[&str] = if binder.contains(" e") { &["a", "d", "e"] } else { &["a", "b", "d", "d"] };
            let atoms: Vec<String> = (0..this.rng.usize(2..4)).map(|_| this.atom(scope, 6)).collect();
            format!("({binder}{})", atoms.join(if binder.starts_with('e') { " & " } else { " => " }))
        };
        let [premise, first, second] = [(); 3].map(|()| part(self));
        if self.rng.bool() {
            format!("{premise} => {first}")
        } else {
            format!("{premise} => {first} | {second}")
        }
    }

    /// Any inequality.
    pub fn inequality(&mut self, connectives: usize) -> String {
        let left = self.rng.usize(0..=connectives);
        format!("{} <= {}", self.any_term(left), self.any_term(connectives - left))
    }

    /// A sentence near the shape of a rule, of which the method reaches a good share.
    pub fn rule(&mut self) -> String {
        let variables = ["a", "b", "x", "y"];
        let premises: Vec<String> = (0..self.rng.usize(0..4)).map(|_| self.atom(&variables, 9)).collect();
        let witnessed = self.rng.usize(0..3) == 0;
        let scope: &[&str] = if witnessed { &["a", "b", "d", "d", "e"] } else { &variables };
        let count = if witnessed { self.rng.usize(2..4) } else { self.rng.usize(1..3) };
        let conclusions: Vec<String> = (0..count).map(|_| self.atom(scope, 9)).collect();
        let conclusion =
            format!("{}{}", if witnessed { "exists d e. " } else { "" }, conclusions.join(" & "));
        let joint = if self.rng.bool() { " & " } else { " => " };
        if premises.is_empty() { conclusion } else { format!("{} => {conclusion}", premises.join(joint)) }
    }

    /// Any first-order sentence.
    pub fn sentence(&mut self, depth: usize) -> String {
        let variables = ["a", "b", "x"];
        if depth == 0 {
            return if self.rng.usize(0..20) == 0 {
                self.pick(&["true", "false"]).into()
            } else {
                self.atom(&variables, 5)
            };
        }
        let first = self.sentence(depth - 1);
        match self.pick(&["not", "forall", "exists", "&", "|", "=>", "=>", "<=>"]) {
            "not" => format!("not ({first})"),
            binder @ ("forall" | "exists") => format!("({binder} {}. {first})", self.pick(&variables)),
            junctor => {
                let depth = self.rng.usize(0..depth);
                let second = self.sentence(depth);
                if self.rng.bool() {
                    format!("({first} {junctor} {second})")
                } else {
                    format!("({second} {junctor} {first})")
                }
            }
        }
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(0..items.len())]
    }

    /// `positive` in ten atoms say an inequality.
    pub fn atom(&mut self, variables: &[&str], positive: usize) -> String {
        let is_negative = self.rng.usize(0..10) >= positive;
        let relation = self.pick(&self.relations[usize::from(is_negative)].clone());
        let [a, b] = [(); 2].map(|()| {
            let size = self.pick(&[0, 0, 0, 1, 1, 2]);
            self.clopen_term(size, variables)
        });
        format!("{a} {relation} {b}")
    }

    fn fill(
        &mut self,
        connective: Connective,
        size: usize,
        mut argument: impl FnMut(&mut Self, usize, bool) -> String,
    ) -> String {
        let mut sizes = vec![0; connective.1.len()];
        for _ in 1..size {
            sizes[self.rng.usize(0..connective.1.len())] += 1;
        }
        let written = if self.rich { connective.0.to_owned() } else { connective.0.replace("[prec]", "") };
        let signs = connective.1.chars().zip(sizes);
        signs.fold(written, |text, (sign, size)| text.replacen('_', &argument(self, size, sign == '+'), 1))
    }

    pub fn clopen_term(&mut self, size: usize, variables: &[&str]) -> String {
        match (size, self.rng.usize(0..30)) {
            (0, 0) => "top".into(),
            (0, 1) => "bot".into(),
            (0, 2 | 3) if self.rich => "k".into(),
            (0, _) => self.pick(variables).into(),
            _ => {
                let connective = self.pick(&self.clopen.clone());
                self.fill(connective, size, |this, size, _| this.clopen_term(size, variables))
            }
        }
    }

    fn connective(&mut self, wanted: impl Fn(Connective) -> bool) -> Connective {
        let all: Vec<Connective> = [&self.modal[..], &self.modal, &self.clopen]
            .concat()
            .into_iter()
            .filter(|&c| wanted(c))
            .collect();
        self.pick(&all)
    }

    pub fn any_term(&mut self, size: usize) -> String {
        if size == 0 {
            return self.clopen_term(0, &["p", "q", "r"]);
        }
        let connective = self.connective(|_| true);
        self.fill(connective, size, |this, size, _| this.any_term(size))
    }

    /// A closed term on the left, an open one on the right.
    fn sorted(&mut self, size: usize, left: bool) -> String {
        if size == 0 || (size < 3 && self.rng.usize(0..4) == 0) {
            return self.clopen_term(size, &["p", "q", "r"]);
        }
        let wide = self.wide;
        let two_sided = |c: Connective| {
            c.0 == MEET.0 || c.0 == JOIN.0 || (wide && MODAL.iter().all(|modal| modal.0 != c.0))
        };
        let connective = self.connective(|c| c.2.contains(if left { 'd' } else { 'b' }) || two_sided(c));
        self.fill(connective, size, |this, size, monotone| this.sorted(size, left == monotone))
    }

    fn skeleton(&mut self, size: usize, left: bool) -> String {
        if size == 0 || self.rng.usize(0..3) == 0 {
            let side = (self.rng.usize(0..4) == 0) == left;
            return self.sorted(size, side);
        }
        let (splitter, other) = if left { (JOIN, MEET) } else { (MEET, JOIN) };
        let distributive = self.base != "lattice";
        let family = if left { 'd' } else { 'b' };
        let connective = self
            .connective(|c| c.0 == splitter.0 || (c.2.contains(family) && (distributive || c.0 != other.0)));
        self.fill(connective, size, |this, size, monotone| this.skeleton(size, left == monotone))
    }
}
