//! Every logic against its definitions: closure under its rules, and truth tables.

use fastrand::Rng;
use serde_json::Value;

use crate::common::binary::slanted;
use crate::tables::{
    ATOMS, Code, Logic, Norm, Table, below, logics, pair, random_term, rounds, table, worlds,
};

/// The least relation on the sixteen propositions of two atoms that has the norms and the rules.
fn closure(logic: Logic, norms: &[(usize, usize)]) -> [[bool; 16]; 16] {
    let mut pairs = [[false; 16]; 16];
    let mut new: Vec<(usize, usize)> =
        norms.iter().copied().chain([(15, 15)]).chain(logic.causal.then_some((0, 0))).collect();
    new.extend((0..16).filter(|_| logic.id).map(|a| (a, a)));
    while new.iter().any(|&(a, x)| !pairs[a][x]) {
        new.drain(..).for_each(|(a, x)| pairs[a][x] = true);
        for (a, x, b) in (0..4096).map(|n| (n >> 8, n >> 4 & 15, n & 15)).filter(|&(a, x, _)| pairs[a][x]) {
            new.extend([(a & b, x), (a, x | b)]);
            new.extend(pairs[a][b].then_some((a, x & b)));
            new.extend((logic.or && pairs[b][x]).then_some((a | b, x)));
            new.extend((logic.ct && pairs[a & x][b]).then_some((a, b)));
        }
    }
    pairs
}

#[test]
fn prove_agrees_with_closure_under_the_rules_on_two_atoms() {
    let term = |set: usize| {
        let cases = ["~a /\\ ~b", "a /\\ ~b", "~a /\\ b", "a /\\ b"].into_iter().enumerate();
        cases
            .filter(|case| set >> case.0 & 1 == 1)
            .fold("bot".to_owned(), |all, case| format!("{all} \\/ {}", case.1))
    };
    let goals: String = (0..256).map(|n| format!("goal: {} O {}\n", term(n / 16), term(n % 16))).collect();
    for (logic, seed) in logics().flat_map(|logic| (0..rounds(2)).map(move |seed| (logic, seed))) {
        let mut rng = Rng::with_seed(seed * 100 + u64::from(logic.name().bytes().fold(0, u8::wrapping_add)));
        let norms: Vec<(usize, usize)> =
            (0..rng.usize(1..4)).map(|_| (rng.usize(..16), rng.usize(1..16))).collect();
        let assumed: String =
            norms.iter().map(|&(a, x)| format!("assume: {} O {}\n", term(a), term(x))).collect();
        let theory = format!("base boolean\nnorms O: {}\nconstants a b\n{assumed}{goals}", logic.name());
        let items = slanted(&["prove", "-", "--with", "none", "--format", "json"], theory).items();
        assert_eq!(items.len(), 256);
        for (item, &holds) in items.iter().zip(closure(logic, &norms).as_flattened()) {
            let status = if holds { "proved" } else { "refuted" };
            assert!(
                item["status"] == status && item["certified"] == true,
                "{} {norms:?}: {item}",
                logic.name()
            );
        }
    }
}

#[test]
fn prove_agrees_with_truth_tables_and_its_reasons_are_right() {
    let (mut rng, mut rules) = (Rng::with_seed(1), std::collections::BTreeSet::new());
    for logic in logics().flat_map(|logic| (0..rounds(6)).map(move |_| logic)) {
        let count = rng.usize(1..14);
        let code = Code::random(logic, &mut rng, &ATOMS, count);
        let goals: Vec<[String; 2]> =
            (0..30).map(|_| [1, 2].map(|depth| random_term(&mut rng, &ATOMS, depth))).collect();
        let text: String = goals.iter().map(|[a, x]| format!("goal: {a} O {x}\n")).collect();
        let run = slanted(
            &["prove", "-", "--with", "none", "--steps", "--format", "json"],
            code.text.clone() + &text,
        );
        assert_eq!(run.items().len(), goals.len());
        for (item, [a, x]) in run.items().iter().zip(&goals) {
            let holds = below(logic.out(&code.norms, code.facts, table(a)), table(x));
            assert_eq!(item["status"], if holds { "proved" } else { "refuted" }, "{}{item}", code.text);
            assert_eq!(item["certified"], true, "{}{item}", code.text);
            let is_needed = |norm: &(String, Norm)| {
                !holds || item["needs"].as_array().unwrap().contains(&norm.0.as_str().into())
            };
            code.check_reason(
                &item["reasons"][0],
                &code.named().into_iter().filter(is_needed).collect::<Vec<_>>(),
            );
            rules.extend(
                item["reasons"][0]["steps"]
                    .as_array()
                    .into_iter()
                    .flatten()
                    .map(|step| step["rule"].to_string()),
            );
        }
    }
    assert_eq!(rules.len(), 9, "{rules:?}");
}

pub fn members(code: &Code, set: usize) -> Vec<Norm> {
    (0..code.norms.len()).filter(|norm| set >> norm & 1 == 1).map(|norm| code.norms[norm]).collect()
}

pub fn as_set(names: &Value) -> usize {
    names
        .as_array()
        .unwrap()
        .iter()
        .map(|name| 1 << name.as_str().unwrap()[1..].parse::<usize>().unwrap())
        .sum()
}

/// `prefer` statements that form no circle, and for each norm the set of those that are at least as good.
pub fn random_preferences(rng: &mut Rng, count: usize) -> (String, Vec<usize>) {
    let ranks: Vec<usize> = (0..count).map(|_| rng.usize(..4)).collect();
    let (mut text, mut above): (String, Vec<usize>) =
        (String::new(), (0..count).map(|norm| 1 << norm).collect());
    for _ in 0..rng.usize(1..2 * count) {
        let (m, n) = (rng.usize(..count), rng.usize(..count));
        if ranks[m] >= ranks[n] {
            text += &format!("prefer: n{m} {} n{n}\n", if ranks[m] == ranks[n] { "=" } else { ">" });
            above[n] |= 1 << m;
            above[m] |= usize::from(ranks[m] == ranks[n]) << n;
        }
    }
    for (middle, norm) in (0..count * count).map(|n| (n / count, n % count)) {
        above[norm] |= if above[norm] >> middle & 1 == 1 { above[middle] } else { 0 };
    }
    (text, above)
}

/// The maximal parts of `everything` that fit, but for those that another beats.
pub fn preferred(everything: usize, fits: impl Fn(usize) -> bool, above: &[usize]) -> Vec<usize> {
    let count = everything.count_ones() as usize;
    let is_maximal = |&set: &usize| fits(set) && (0..count).all(|n| set >> n & 1 == 1 || !fits(set | 1 << n));
    let maximal: Vec<usize> = (0..=everything).filter(is_maximal).collect();
    let as_good = |f: usize, g: usize| (0..count).all(|n| (g & !f) >> n & 1 == 0 || above[n] & f & !g != 0);
    let is_best = |&f: &usize| maximal.iter().all(|&g| !as_good(g, f) || as_good(f, g));
    maximal.iter().copied().filter(is_best).collect()
}

/// The definition, with each consistent proposition of three atoms as the input.
fn is_dynamically_permitted(code: &Code, permits: &[Norm], given: Table, term: Table) -> bool {
    let lifted = |set: Table| (0..4).fold(0, |all, copy| all | set << (8 * copy));
    let out = |added: Option<Norm>, input: Table| {
        code.logic.out(&code.norms.iter().copied().chain(added).collect::<Vec<Norm>>(), code.facts, input)
    };
    (1..256).map(lifted).filter(|input| input & code.facts != 0).any(|input| {
        let forbidding = out(Some((given, !term)), input);
        permits.iter().copied().map(Some).chain([None]).any(|permit| out(permit, input) & forbidding == 0)
    })
}

#[test]
fn output_agrees_with_truth_tables() {
    let (mut rng, mut several) = (Rng::with_seed(2), 0);
    for (logic, round) in logics().flat_map(|logic| (0..rounds(18)).map(move |round| (logic, round))) {
        let (atoms, count) = (&ATOMS[..if round % 2 == 0 { 3 } else { 5 }], rng.usize(1..9));
        let mut code = Code::random(logic, &mut rng, atoms, count);
        let (mut allowed, mut permits) = (code.named(), Vec::new());
        for number in 0..rng.usize(..4) {
            let [a, x] = [0, 1].map(|depth| random_term(&mut rng, atoms, depth));
            code.text += &format!("permit p{number}: ({a}, {x})\n");
            permits.push((table(&a), table(&x)));
            allowed.push((format!("p{number}"), permits[number]));
        }
        let (preferences, above) = random_preferences(&mut rng, count);
        let is_ranked = round % 3 == 2;
        code.text += if is_ranked { &preferences } else { "" };
        let given = random_term(&mut rng, atoms, 1);
        let constraint =
            [given.clone(), "top".into(), random_term(&mut rng, atoms, 1)][rng.usize(..3)].clone();
        let constraint = Some(constraint).filter(|_| round % 3 != 0);
        let asks: Vec<String> = (0..5).map(|n| random_term(&mut rng, atoms, n % 3)).collect();
        let mut args = vec!["output", "-", "--format", "json", "--steps", "--given", &given];
        args.extend(constraint.iter().flat_map(|term| ["--constraint", term]));
        args.extend(asks.iter().flat_map(|term| ["--ask", term]));
        let run = slanted(&args, &code.text);
        let context = format!("{}{args:?}\n{}{}", code.text, run.out, run.err);
        assert_eq!(run.code, 0, "{context}");
        let report: Value = serde_json::from_str(&run.out).unwrap();

        let (given, everything) = (table(&given), (1 << count) - 1);
        let out = |set: usize| logic.out(&members(&code, set), code.facts, given);
        let fits = |set: usize| out(set) & constraint.as_deref().map_or(!0, table) != 0;
        let ranking = if is_ranked { above } else { (0..count).map(|norm| 1 << norm).collect() };
        let families = preferred(everything, |set| constraint.is_none() || fits(set), &ranking);
        several += usize::from(families.len() > 1);

        let term = |value: &Value| table(value.as_str().unwrap()) & code.facts;
        let mut listed: Vec<usize> = Vec::new();
        for family in report["families"].as_array().unwrap() {
            let set = as_set(&family["norms"]);
            assert_eq!(term(&family["output"]), out(set), "{context}");
            let situation = logic.situation(&members(&code, set), given & code.facts);
            let fired = (0..count).filter(|&n| set >> n & 1 == 1 && below(situation, code.norms[n].0));
            assert_eq!(as_set(&family["fired"]), fired.map(|n| 1 << n).sum::<usize>(), "{context}");
            assert_eq!(out(as_set(&family["fired"]) | as_set(&family["by_cases"])), out(set), "{context}");
            listed.push(set);
        }
        listed.sort_unstable();
        assert_eq!(listed, families, "{context}");
        let shared = families.iter().fold(0, |all, &set| all | out(set));
        assert_eq!(term(&report["output"]), shared, "{context}");
        assert_eq!(
            (&report["consistent"], report["clash"].is_null()),
            (&fits(everything).into(), fits(everything)),
            "{context}"
        );
        if !fits(everything) {
            let clash = as_set(&report["clash"]);
            assert!(
                !fits(clash) && worlds(clash as Table).all(|norm| fits(clash & !(norm as usize))),
                "{context}"
            );
        }
        let answers = report["answers"].as_array().unwrap();
        assert_eq!(answers.len(), asks.len());
        let mut notes = report["notes"].as_array().unwrap().iter().filter_map(Value::as_str);
        let note = notes.find(|note| note.ends_with("ly permitted")).unwrap_or_default();
        let mut quoted = note.split('`').skip(1).step_by(2);
        let input = if note.starts_with("given") { table(quoted.next().unwrap()) } else { given };
        let blamed: Vec<Norm> =
            quoted.map(|name| allowed.iter().find(|norm| norm.0 == name).unwrap().1).collect();
        assert!(note.is_empty() || logic.out(&blamed, code.facts, input) == 0, "{context}");
        if atoms.len() == 3 {
            let permits_all = is_dynamically_permitted(&code, &permits, given, 0);
            assert_eq!(note.contains("dynamically"), permits_all, "{context}");
        }
        for (answer, x) in answers.iter().zip(asks.iter().map(|term| table(term))) {
            let with = |permit: Option<Norm>| code.norms.iter().copied().chain(permit).collect::<Vec<Norm>>();
            let mut codes = permits.iter().copied().map(Some).chain([None]).map(with);
            let mut expected = vec![
                ("obligatory", below(shared, x)),
                ("credulous", families.iter().any(|&set| below(out(set), x))),
                ("negatively_permitted", !below(shared, !x)),
                ("statically_permitted", codes.any(|norms| below(logic.out(&norms, code.facts, given), x))),
            ];
            expected.extend(
                (atoms.len() == 3)
                    .then(|| ("dynamically_permitted", is_dynamically_permitted(&code, &permits, given, x))),
            );
            expected.into_iter().for_each(|(field, value)| {
                assert_eq!(answer[field], value, "{field} of {answer} in {context}")
            });
            if let Some(input) = answer["protection"]["input"].as_str().map(table) {
                let permit =
                    allowed.iter().find(|norm| answer["protection"]["permit"] == *norm.0).map(|norm| norm.1);
                let [permitted, forbidding] =
                    [permit, Some((given, !x))].map(|added| logic.out(&with(added), code.facts, input));
                assert!(input & code.facts != 0 && permitted & forbidding == 0, "{answer} in {context}");
            }
        }
        for reason in answers.iter().chain([&report]).filter_map(|part| part["reasons"].as_array()).flatten()
        {
            let set = if reason["family"].is_null() { everything } else { as_set(&reason["family"]) };
            assert!(reason["family"].is_null() || families.contains(&set), "{reason} in {context}");
            let is_allowed = |&n: &usize| set >> n & 1 == 1 || reason["about"] == "statically_permitted";
            code.check_reason(
                reason,
                &(0..allowed.len()).filter(is_allowed).map(|n| allowed[n].clone()).collect::<Vec<_>>(),
            );
        }
    }
    assert!(several > 20, "{several}");
}

/// A combination of the four atoms, and a bit for each of their sixteen valuations.
fn combination(rng: &mut Rng, atoms: &[String], depth: usize) -> (String, u16) {
    if depth == 0 || rng.usize(..6) == 0 {
        let index = rng.usize(..4);
        return (atoms[index].clone(), [0xaaaa, 0xcccc, 0xf0f0, 0xff00][index]);
    }
    let [(p, a), (q, b)] = [0; 2].map(|_| combination(rng, atoms, depth - 1));
    match rng.usize(..5) {
        0 => (format!("not ({p})"), !a),
        1 => (format!("({p}) & ({q})"), a & b),
        2 => (format!("({p}) | ({q})"), a | b),
        3 => (format!("({p}) => ({q})"), !a | b),
        _ => (format!("({p}) <=> ({q})"), !(a ^ b)),
    }
}

#[test]
fn combinations_of_norms_agree_with_truth_tables() {
    let mut rng = Rng::with_seed(7);
    for logic in logics().flat_map(|logic| (0..rounds(2)).map(move |_| logic)) {
        let code = Code::random(logic, &mut rng, &ATOMS[..2], 1);
        let mut term = || random_term(&mut rng, &ATOMS[..2], 1);
        let atoms: Vec<String> = (0..4).map(|_| format!("{} O {}", term(), term())).collect();
        let pairs: Vec<Norm> = atoms.iter().map(|atom| pair(atom)).collect();
        // A valuation has a model if its true pairs give none of its false ones.
        let has_model = |valuation: &u32| {
            let with = |value: u32| (0..4).filter(move |i| valuation >> i & 1 == value).map(|i| pairs[i]);
            let norms: Vec<Norm> = code.norms.iter().copied().chain(with(1)).collect();
            with(0).all(|(body, head)| !below(logic.out(&norms, code.facts, body), head))
        };
        let (hypothesis, holds) = combination(&mut rng, &atoms, 2);
        let models: u16 = holds & (0..16).filter(has_model).map(|valuation| 1 << valuation).sum::<u16>();
        let goals: Vec<(String, u16)> = (0..12).map(|_| combination(&mut rng, &atoms, 3)).collect();
        let stated: String = goals.iter().map(|goal| format!("goal: {}\n", goal.0)).collect();
        let theory = format!("{}assume: {hypothesis}\n{stated}", code.text);
        let items = slanted(&["prove", "-", "--with", "none", "--format", "json"], &theory).items();
        assert_eq!(items.len(), goals.len(), "{theory}");
        for (item, (_, holds)) in items.iter().zip(goals) {
            let status = if models & !holds == 0 { "proved" } else { "refuted" };
            assert!(item["status"] == status && item["certified"] == true, "{theory}{item}");
        }
    }
}
