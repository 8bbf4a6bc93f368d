//! Seeded whole theories that mix every kind of declaration and statement. A new kind gets a line in a table here.

use fastrand::Rng;

use crate::random::{BASES, Generator};

/// Writes one statement, given the name that it may take.
type Kind = fn(&mut Sampler, &str) -> String;

/// What is given. A theory has few of these, or it would have no model.
pub const HYPOTHESES: [(&str, Kind); 16] = [
    ("axiom", |it, name| format!("axiom {name}: {}", it.sized(1..4, Generator::wide_axiom))),
    ("any inequality", |it, name| format!("axiom {name}: {}", it.sized(1..5, Generator::inequality))),
    ("term as an axiom", |it, name| format!("axiom {name}: {}", it.sized(1..4, Generator::any_term))),
    ("rule", |it, name| format!("axiom {name}: {}", it.random.modal_rule(2))),
    ("condition", |it, name| format!("condition {name}: {}", it.random.rule())),
    ("condition with alternatives", |it, name| format!("condition {name}: {}", it.random.disjunctive())),
    ("fact", |it, name| format!("assume {name}: {}", it.random.atom(&CONSTANTS, 5))),
    ("norm", |it, name| format!("assume {name}: {}", it.norm(&CONSTANTS))),
    ("assumed sentence", |it, name| format!("assume {name}: {}", it.random.sentence(2))),
    ("assumed inequality", |it, name| format!("assume {name}: {}", it.sized(1..3, Generator::axiom))),
    ("nameless", |it, _| format!("assume: {}", it.norm(&CONSTANTS))),
    ("large code", |it, name| {
        let norm = it.norm(&CONSTANTS);
        (0..101).map(|copy| format!("assume {name}_{copy}: {norm}")).collect::<Vec<String>>().join("\n")
    }),
    ("individuals", |it, name| {
        let norm = it.norm(&["k", "on(d)", "to(d, ann)"]).replace("on(", &format!("{name}_on("));
        format!(
            "individuals {name}_sort: ann bob\nconstants {name}_on({name}_sort) {name}_to({name}_sort, {name}_sort)\n\
             assume {name}: {0}\ngoal {name}_again: {0}",
            norm.replace("to(", &format!("{name}_to("))
        )
    }),
    ("space", |it, name| format!("space {name}: {}", it.on_points())),
    ("assumed of points", |it, name| format!("assume {name}: {}", it.of_points_alone())),
    ("entry", |it, _| format!("use {}", it.entry())),
];

pub const GOALS: [(&str, Kind); 18] = [
    ("relation with no laws", |it, name| {
        let places = it.random.rng.usize(1..4);
        let [given, asked] = [(); 2].map(|()| {
            let args = (0..places).map(|_| it.random.clopen_term(1, &["a", "k"]));
            format!("{name}_R({})", args.collect::<Vec<String>>().join(", "))
        });
        format!("relation {name}_R: {places}\ngoal {name}: {given} => {asked}")
    }),
    ("on a line", |_, name| {
        let atomless = "forall a. a != bot => exists b. b != bot & b <= a & b != a";
        format!("goal {name}: ({atomless}) => k = l")
    }),
    ("truth value", |it, name| format!("goal {name}: {}", it.random.pick(&["true", "false", "top = bot"]))),
    ("atom", |it, name| format!("goal {name}: {}", it.random.atom(&["a", "b", "k"], 7))),
    ("sentence", |it, name| format!("goal {name}: {}", it.random.sentence(2))),
    ("rule as a goal", |it, name| format!("goal {name}: {}", it.random.rule())),
    ("inequality", |it, name| format!("goal {name}: {}", it.sized(1..4, Generator::wide_axiom))),
    ("term as a goal", |it, name| format!("goal {name}: {}", it.sized(1..4, Generator::any_term))),
    ("modal rule", |it, name| format!("goal {name}: {}", it.random.modal_rule(2))),
    ("modal sentence", |it, name| {
        format!("goal {name}: exists p. {}", it.sized(1..3, Generator::inequality))
    }),
    ("conjunction", |it, name| {
        format!("goal {name}: ({}) & ({})", it.random.sentence(1), it.random.sentence(1))
    }),
    ("output", |it, name| format!("goal {name}: {}", it.norm(&CONSTANTS))),
    ("rule of norms", |it, name| {
        let [first, second, third] = [(); 3].map(|()| it.norm(&["a", "b", "x"]));
        format!("goal {name}: {first} & {second} => {third}")
    }),
    ("axiom of a logic", |it, name| {
        let dia = format!("dia[{}]", it.obligation());
        let (identity, cumulation) = ("p".into(), format!("{dia} (p /\\ {dia} p)"));
        format!("goal {name}: {dia} p <= {}", if it.random.rng.bool() { identity } else { cumulation })
    }),
    ("about the space", |it, name| format!("goal {name}: {}", it.on_points())),
    ("about points alone", |it, name| format!("goal {name}: {}", it.of_points_alone())),
    ("hypothesis again", |it, name| format!("goal {name}: {}", it.hypothesis_again())),
    ("defined", |it, name| {
        let (predicate, term) = (it.random.atom(&["a", "b"], 5), it.random.clopen_term(2, &["a"]));
        format!(
            "define {name}_is(a, b): {predicate}\ndefine {name}_of(a): {term}\n\
             goal {name}: {name}_is(x, {name}_of(y)) => y {name}_is x"
        )
    }),
];

/// What only `output` reads.
pub const OTHERS: [(&str, Kind); 4] = [
    ("permit", |it, name| format!("permit {name}: {}", it.norm(&CONSTANTS))),
    ("ranking", |it, name| {
        let (better, worse) = (it.norm(&CONSTANTS), it.norm(&CONSTANTS));
        format!("assume {name}_a: {better}\nassume {name}_b: {worse}\nprefer {name}: {name}_a > {name}_b")
    }),
    ("exception", |it, name| {
        let (permit, norm) = (it.norm(&CONSTANTS), it.norm(&CONSTANTS));
        format!("permit {name}_a: {permit}\nassume {name}_b: {norm}\nprefer: {name}_a > {name}_b")
    }),
    ("case", |it, name| {
        let [given, did, ask] = [(); 3].map(|()| it.random.clopen_term(1, &CONSTANTS));
        let constraint = it.random.pick(&["", "; constraint top", "; constraint k"]);
        format!("case {name}: of {}; given {given}; did {did}; ask {ask}, l{constraint}", it.obligation())
    }),
];

const CONSTANTS: [&str; 3] = ["k", "l", "m"];

const OPERATORS: [(&str, &str); 4] =
    [("f", "f(+, -): diamond"), ("g", "g(-, +, +): box"), ("h", "h(-): diamond"), ("j", "j(+): box")];

const ENTRIES: [&str; 16] = [
    "ID",
    "T",
    "CT",
    "S5",
    "S6",
    "S7",
    "modal_T",
    "4",
    "D",
    "OR_down",
    "contact",
    "Con",
    "D_symmetric",
    "preorder",
    "C_transitive",
    "RCC8",
];

/// Other names for the symbols, which the assistants or our generated text would like for themselves.
const ALIASES: [(&str, [&str; 4]); 5] = [
    ("P", ["O", "R", "relation1", "ρ"]),
    ("C", ["A", "M", "structure1", "points"]),
    ("k", ["a1", "h1", "countermodel1", "größe"]),
    ("l", ["region1", "denial", "given0", "model1"]),
    ("j", ["premise1", "E1_0", "fun", "Finite1"]),
];

pub struct Sampler {
    random: Generator,
    /// The subordinations and `norms` relations.
    obligations: Vec<&'static str>,
    text: String,
    /// The kinds of the statements so far.
    kinds: Vec<&'static str>,
}

/// A theory named `Mixed` and its seed, and the kinds of its statements.
pub fn sample(seed: u64) -> (String, Vec<&'static str>) {
    let mut sampler = Sampler::declaring(seed);
    for (kinds, count) in [(&HYPOTHESES[..], 0..4), (&OTHERS, 0..2), (&GOALS, 3..7)] {
        for _ in 0..sampler.random.rng.usize(count) {
            sampler.add(kinds);
        }
    }
    let Sampler { mut random, text, kinds, .. } = sampler;
    // Declarations may stand anywhere, and a goal before its hypotheses.
    let mut lines: Vec<&str> = text.lines().collect();
    if random.rng.bool() {
        random.rng.shuffle(&mut lines);
    }
    (renamed(&(lines.join("\n") + "\n"), &mut random.rng), kinds)
}

/// Under other names, if it is legal so: the relations that a theory has by default cannot be renamed.
fn renamed(text: &str, rng: &mut Rng) -> String {
    let aliases = ALIASES.map(|(name, others)| (name, others.get(rng.usize(0..8)).copied().unwrap_or(name)));
    let is_gap = |c: char| !c.is_alphanumeric() && c != '_';
    let piece = |piece: &str| {
        let word = piece.trim_end_matches(is_gap);
        aliases.iter().find(|alias| alias.0 == word).map_or(word, |alias| alias.1).to_owned()
            + &piece[word.len()..]
    };
    let other: String = text.split_inclusive(is_gap).map(piece).collect();
    if slanted::Theory::parse(&other).is_ok() { other } else { text.to_owned() }
}

impl Sampler {
    fn declaring(seed: u64) -> Sampler {
        let mut rng = Rng::with_seed(seed);
        // Only `boolean` has every kind of model and of theorem.
        let base = if seed.is_multiple_of(2) { "boolean" } else { BASES[(seed / 2 % 6) as usize] };
        let mut text = format!("theory Mixed{seed}\nbase {base}\nconstants k l m\n");
        let (mut symbols, mut modal) = (Vec::new(), Vec::new());
        for (name, keyword) in
            [("prec", "subordination"), ("P", "subordination"), ("C", "precontact"), ("D", "dual_precontact")]
        {
            if rng.usize(0..5) >= 2 {
                continue;
            }
            symbols.push(name);
            if keyword == "subordination" && rng.usize(0..4) > 0 {
                let (causal, number, throughput) = (rng.bool(), rng.usize(1..=4), rng.usize(0..3) == 0);
                let (before, after) =
                    (if causal { "causal " } else { "" }, if throughput { "+" } else { "" });
                text += &format!("norms {name}: {before}out{number}{after}\n");
                modal.push(name);
            } else {
                let idle = if rng.usize(0..4) == 0 { format!(" idle_{name}") } else { String::new() };
                text += &format!("{keyword} {name}{idle}\n");
                modal.push(name);
            }
        }
        if symbols.is_empty() {
            (symbols, modal) = (vec!["prec", "C", "D"], vec!["prec", "C", "D"]);
        }
        let obligations = symbols.iter().copied().filter(|name| ["prec", "P"].contains(name)).collect();
        for (name, declaration) in OPERATORS {
            if rng.usize(0..8) == 0 {
                symbols.push(name);
                text += &format!("operator {declaration}\n");
            }
        }
        Sampler {
            random: Generator::over(base, &symbols, &modal, rng.u64(..)),
            obligations,
            text,
            kinds: Vec::new(),
        }
    }

    /// Adds a statement of one of these kinds, if one turns up that is legal here.
    fn add(&mut self, kinds: &[(&'static str, Kind)]) {
        let (kind, write) = self.random.pick(kinds);
        for _ in 0..10 {
            let statement = write(self, &format!("s{}", self.kinds.len()));
            let indexed = statement.replace("rtri ", "rtri[C] ").replace("ltri ", "ltri[D] ");
            let text = format!("{}{indexed}\n", self.text);
            if slanted::Theory::parse(&text).is_ok() {
                self.text = text;
                return self.kinds.push(kind);
            }
        }
    }

    fn sized(&mut self, sizes: std::ops::Range<usize>, write: fn(&mut Generator, usize) -> String) -> String {
        let size = self.random.rng.usize(sizes);
        write(&mut self.random, size)
    }

    fn obligation(&mut self) -> &'static str {
        self.random.rng.choice(&self.obligations).copied().unwrap_or("<=")
    }

    fn norm(&mut self, atoms: &[&str]) -> String {
        let [body, head] = [(); 2].map(|()| {
            let size = self.random.pick(&[0, 0, 1]);
            self.random.clopen_term(size, atoms)
        });
        format!("{body} {} {head}", self.obligation())
    }

    /// Each of these has an axiom on every distributive base.
    fn on_points(&mut self) -> String {
        let sentence = self.random.pick(&["@(x, x)", "exists y. @(x, y)", "@(x, y) & @(y, z) => @(x, z)"]);
        sentence.replace('@', &format!("R[{}]", self.obligation()))
    }

    /// No axiom says any of these.
    fn of_points_alone(&mut self) -> String {
        let sentence =
            self.random.pick(&["not @(x, x)", "@(x, y) & @(y, x) => x = y", "exists x. @(x, x) & k(x)"]);
        sentence.replace('@', &format!("R[{}]", self.obligation()))
    }

    fn entry(&mut self) -> String {
        let entry = self.random.pick(&ENTRIES);
        if self.random.rng.bool() { entry.to_owned() } else { format!("{entry}[{}]", self.obligation()) }
    }

    /// So that some goals follow, and need a hypothesis for it.
    fn hypothesis_again(&mut self) -> String {
        let given = self
            .text
            .lines()
            .filter(|line| ["axiom", "condition", "assume"].iter().any(|word| line.starts_with(word)));
        let given: Vec<&str> = given.filter_map(|line| Some(line.split_once(": ")?.1)).collect();
        self.random.rng.choice(given).unwrap_or_default().to_owned()
    }
}
