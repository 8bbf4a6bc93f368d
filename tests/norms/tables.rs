//! Propositions as truth tables, and the output operations as Makinson and van der Torre define them.
//! Nothing here shares code or method with the tool.

use fastrand::Rng;
use serde_json::Value;

/// A bit for each world of the atoms `a` to `e`.
pub type Table = u32;
pub type Norm = (Table, Table);

pub const ATOMS: [&str; 5] = ["a", "b", "c", "d", "e"];

#[derive(Clone, Copy)]
pub struct Logic {
    pub or: bool,
    pub ct: bool,
    pub id: bool,
    pub causal: bool,
}

pub fn logics() -> impl Iterator<Item = Logic> + Clone {
    (0..16).map(|bits| Logic {
        or: bits & 1 != 0,
        ct: bits & 2 != 0,
        id: bits & 4 != 0,
        causal: bits & 8 != 0,
    })
}

pub fn rounds(count: u64) -> u64 {
    count * std::env::var("SLANTED_FUZZ").map_or(1, |factor| factor.parse().unwrap())
}

pub fn below(a: Table, b: Table) -> bool {
    a & !b == 0
}

pub fn worlds(table: Table) -> impl Iterator<Item = Table> {
    (0..32).map(|world| 1 << world).filter(move |world| table & world != 0)
}

impl Logic {
    pub fn name(self) -> String {
        let number = 1 + u8::from(self.or) + 2 * u8::from(self.ct);
        format!("{}out{number}{}", if self.causal { "causal " } else { "" }, if self.id { "+" } else { "" })
    }

    /// The worlds of the output, among those of the `facts`.
    pub fn out(self, norms: &[Norm], facts: Table, input: Table) -> Table {
        // The image of a theory. ID is the norms (y, y), and BOT the norm (bot, bot).
        let image = |theory: Table| {
            let own = if self.id || (self.causal && theory == 0) { theory } else { facts };
            norms.iter().filter(|norm| below(theory, norm.0)).fold(own, |all, norm| all & norm.1)
        };
        let mut theory = input & facts;
        if self.or {
            let complete = worlds(theory).chain([0]);
            return complete.filter(|&v| !self.ct || below(v, image(v))).fold(0, |all, v| all | image(v));
        }
        while self.ct && !below(theory, image(theory)) {
            theory &= image(theory);
        }
        image(theory)
    }

    /// What the body of a norm that fires follows from.
    pub fn situation(self, norms: &[Norm], input: Table) -> Table {
        match self.or {
            true if self.ct || self.id => norms.iter().fold(input, |all, norm| all & (!norm.0 | norm.1)),
            false if self.ct => input & self.out(norms, !0, input),
            _ => input,
        }
    }
}

pub fn atom(index: usize) -> Table {
    (0..32).filter(|world| world >> index & 1 == 1).map(|world| 1 << world).sum()
}

/// Reads a term as the tool prints it in ASCII.
pub fn table(term: &str) -> Table {
    let spaced = term.replace('(', " ( ").replace(')', " ) ").replace('~', " ~ ");
    let mut tokens: Vec<&str> = spaced.split_whitespace().rev().collect();
    let value = level(&mut tokens, 0);
    assert!(tokens.is_empty(), "{term}");
    value
}

fn level(tokens: &mut Vec<&str>, depth: usize) -> Table {
    if depth == 3 {
        return match tokens.pop().unwrap() {
            "~" => !level(tokens, 3),
            "(" => (level(tokens, 0), tokens.pop()).0,
            "top" => !0,
            "bot" => 0,
            name => atom(ATOMS.iter().position(|&atom| atom == name).unwrap()),
        };
    }
    let mut value = level(tokens, depth + 1);
    while let Some(symbol) =
        tokens.pop_if(|symbol| [&["->", "-<"][..], &["\\/"], &["/\\"]][depth].contains(symbol))
    {
        value = match symbol {
            "->" => !value | level(tokens, 0),
            "-<" => value & !level(tokens, 1),
            "\\/" => value | level(tokens, 2),
            _ => value & level(tokens, 3),
        };
    }
    value
}

pub fn pair(text: &str) -> Norm {
    let (body, head) = text.split_once(" O ").unwrap();
    (table(body), table(head))
}

pub fn random_term(rng: &mut Rng, atoms: &[&str], depth: usize) -> String {
    let inner = |rng: &mut Rng| random_term(rng, atoms, depth - 1);
    match rng.usize(..if depth == 0 { 12 } else { 24 }) {
        0 => ["top", "top", "bot"][rng.usize(..3)].into(),
        1..12 => format!("{}{}", if rng.bool() { "~" } else { "" }, atoms[rng.usize(..atoms.len())]),
        12 => format!("~({})", inner(rng)),
        choice => format!(
            "({} {} {})",
            inner(rng),
            ["/\\", "\\/", "/\\", "\\/", "->", "-<"][choice % 6],
            inner(rng)
        ),
    }
}

/// A random code as a theory, and as tables.
pub struct Code {
    pub logic: Logic,
    pub text: String,
    pub norms: Vec<Norm>,
    pub facts: Table,
}

impl Code {
    pub fn random(logic: Logic, rng: &mut Rng, atoms: &[&str], count: usize) -> Code {
        let mut text = format!("base boolean\nnorms O: {}\nconstants {}\n", logic.name(), ATOMS.join(" "));
        let (mut norms, mut facts, depth) = (Vec::new(), !0, rng.usize(..3));
        for number in 0..count {
            let body = if rng.usize(..4) == 0 { "top".into() } else { random_term(rng, atoms, depth.min(1)) };
            let head = random_term(rng, atoms, depth);
            text += &format!("assume n{number}: {body} O {head}\n");
            norms.push((table(&body), table(&head)));
        }
        if rng.usize(..4) == 0 {
            let (a, b, is_equation) = (random_term(rng, atoms, 1), random_term(rng, atoms, 1), rng.bool());
            text += &format!("assume fact: {a} {} {b}\n", if is_equation { "=" } else { "<=" });
            facts = if is_equation { !(table(&a) ^ table(&b)) } else { !table(&a) | table(&b) };
        }
        Code { logic, text, norms, facts }
    }

    /// Checks a derivation rule by rule, or that the worlds are a model in which the claim fails.
    pub fn check_reason(&self, reason: &Value, allowed: &[(String, Norm)]) {
        let (claim, Logic { or, ct, id, causal }) = (pair(reason["claim"].as_str().unwrap()), self.logic);
        if reason["follows"] == false {
            let world = |true_atoms: &Value| {
                let is_true = |name: &str| true_atoms.as_array().unwrap().contains(&name.into());
                (0..5).fold(!0, |all: Table, i| all & if is_true(ATOMS[i]) { atom(i) } else { !atom(i) })
            };
            let inputs =
                reason["input_worlds"].as_array().unwrap().iter().fold(0, |all, atoms| all | world(atoms));
            assert_eq!(
                inputs.count_ones() as usize,
                reason["input_worlds"].as_array().unwrap().len(),
                "{reason}"
            );
            let outputs = world(&reason["output_world"]) | if ct { inputs } else { 0 };
            let holds = |norm: Norm| !below(inputs, norm.0) || below(outputs, norm.1);
            assert!(below(inputs | outputs, self.facts) && !holds(claim), "{}{reason}", self.text);
            assert!(allowed.iter().all(|norm| holds(norm.1)), "{}{reason}", self.text);
            assert!(
                (!or || inputs.count_ones() <= 1)
                    && (!causal || inputs != 0)
                    && (!id || below(outputs, inputs))
            );
            return;
        }
        let (mut pairs, entails) = (Vec::<Norm>::new(), |a: Table, b: Table| below(a & self.facts, b));
        for step in reason["steps"].as_array().unwrap() {
            let (a, x) = pair(step["pair"].as_str().unwrap());
            let from =
                step["premises"].as_array().unwrap().iter().map(|n| pairs[n.as_u64().unwrap() as usize - 1]);
            let is_right = match (step["rule"].as_str().unwrap(), &from.collect::<Vec<Norm>>()[..]) {
                ("norm", []) => {
                    allowed.iter().any(|(name, norm)| step["cites"][0] == **name && *norm == (a, x))
                }
                ("TOP", []) => (a, x) == (!0, !0),
                ("BOT", []) => causal && (a, x) == (0, 0),
                ("ID", []) => id && a == x,
                ("SI", &[(b, y)]) => entails(a, b) && x == y,
                ("WO", &[(b, y)]) => a == b && entails(y, x),
                ("AND", &[(b, y), (c, z)]) => a == b && a == c && x == y & z,
                ("OR", &[(b, y), (c, z)]) => or && a == b | c && x == y && x == z,
                ("CT", &[(b, y), (c, z)]) => ct && a == b && c == a & y && x == z,
                _ => false,
            };
            assert!(is_right, "{}{step} in {reason}", self.text);
            pairs.push((a, x));
        }
        assert_eq!(pairs.last(), Some(&claim), "{}{reason}", self.text);
    }

    pub fn named(&self) -> Vec<(String, Norm)> {
        self.norms.iter().enumerate().map(|(number, &norm)| (format!("n{number}"), norm)).collect()
    }
}
