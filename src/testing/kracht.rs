//! Seeded random Kracht formulas over a bi-Heyting base, straight from the paper's definition.

use fastrand::Rng;

/// A variable other than a v, and whether it is positive.
type Signed = (String, bool);

/// Each relation, and whether its first and its second argument are positive.
const RELATIONS: [(&str, bool, bool); 4] =
    [("<=", true, false), ("prec", true, false), ("!C", true, true), ("!D", false, false)];

pub fn random(seed: u64) -> String {
    let rng = &mut Rng::with_seed(seed);
    let outer: Vec<Signed> = (0..rng.usize(1..3))
        .map(|i| if rng.bool() { (format!("a{i}"), true) } else { (format!("b{i}"), false) })
        .collect();
    let (premise_variables, mut premises) = restricted(rng, 'c', &outer);
    for _ in 0..rng.usize(1..4) {
        let owner = rng.choice(&premise_variables).unwrap();
        premises.push(atom(rng, owner, None));
    }
    let (conclusion_variables, mut conclusions) = restricted(rng, 'd', &outer);
    for _ in 0..rng.usize(1..3) {
        let (first, second) = (rng.choice(&conclusion_variables).unwrap(), rng.choice(&outer).unwrap());
        let second = Some(second).filter(|&second| second != first && rng.bool());
        conclusions.push(atom(rng, first, second));
    }
    let witnesses: Vec<&str> =
        conclusion_variables[outer.len()..].iter().map(|(name, _)| name.as_str()).collect();
    let binder =
        if witnesses.is_empty() { String::new() } else { format!("exists {}. ", witnesses.join(" ")) };
    format!("{} => {binder}{}", premises.join(" & "), conclusions.join(" & "))
}

/// `outer` and some new variables, with the atoms that restrict each by an earlier one.
fn restricted(rng: &mut Rng, letter: char, outer: &[Signed]) -> (Vec<Signed>, Vec<String>) {
    let (mut variables, mut atoms) = (outer.to_vec(), Vec::new());
    for _ in 0..rng.usize(0..3) {
        let (by, positive) = rng.choice(&variables).unwrap().clone();
        let [x, y] = [0, 1].map(|offset| format!("{letter}{}", variables.len() + offset));
        let restrictors = match positive {
            true => [
                format!("{by} <= {x}"),
                format!("{by} prec {x}"),
                format!("{by} !C {x}"),
                format!("{x} !C {by}"),
                format!("{by} <= {x} -> {y}"),
                format!("{by} <= {x} \\/ {y}"),
            ],
            false => [
                format!("{x} <= {by}"),
                format!("{x} prec {by}"),
                format!("{by} !D {x}"),
                format!("{x} !D {by}"),
                format!("{x} -< {y} <= {by}"),
                format!("{x} /\\ {y} <= {by}"),
            ],
        };
        let restrictor = rng.choice(restrictors).unwrap();
        variables.extend(
            [x, y].into_iter().filter(|name| restrictor.contains(name)).map(|name| (name, rng.bool())),
        );
        atoms.push(restrictor);
    }
    (variables, atoms)
}

/// An atom with one displayable occurrence of each given variable, of its sign.
fn atom(rng: &mut Rng, first: &Signed, second: Option<&Signed>) -> String {
    let (relation, left, right) = rng.choice(RELATIONS).unwrap();
    let (a, b) = if rng.bool() { (Some(first), second) } else { (second, Some(first)) };
    let mut side = |variable: Option<&Signed>, sign: bool| match variable {
        Some(variable) => displayable(rng, variable, sign),
        None => parameter(rng),
    };
    format!("{} {relation} {}", side(a, left), side(b, right))
}

/// A term in the v-variables.
fn parameter(rng: &mut Rng) -> String {
    rng.choice(["v", "v", "w", "w", "(v -> w)", "(v /\\ w)", "(w \\/ v)", "(w -< v)", "~v"]).unwrap().into()
}

/// A term of sign `sign` whose branch to the variable has only SLR nodes.
fn displayable(rng: &mut Rng, variable: &Signed, sign: bool) -> String {
    if sign == variable.1 && rng.usize(0..3) > 0 {
        return variable.0.clone();
    }
    let nodes = if sign {
        [("_ /\\ ?", true), ("_ -< ?", true), ("? -< _", false)]
    } else {
        [("? \\/ _", true), ("? -> _", true), ("_ -> ?", false)]
    };
    let (shape, monotone) = rng.choice(nodes).unwrap();
    format!(
        "({})",
        shape.replace('?', &parameter(rng)).replace('_', &displayable(rng, variable, sign == monotone))
    )
}
