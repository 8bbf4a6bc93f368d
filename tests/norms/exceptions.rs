//! Exceptions, compliance and conflicts in every logic, against truth tables.

use std::collections::BTreeSet;

use fastrand::Rng;
use serde_json::Value;

use crate::common::binary::slanted;
use crate::definitions::{as_set, members, preferred, random_preferences};
use crate::tables::{ATOMS, Code, Table, below, logics, random_term, rounds, table, worlds};

fn answered(args: &[&str], theory: &str) -> (Value, String) {
    let run = slanted(&[&["output", "-", "--format", "json"], args].concat(), theory);
    let context = format!("{theory}{args:?}\n{}{}", run.out, run.err);
    assert_eq!(run.code, 0, "{context}");
    (serde_json::from_str(&run.out).unwrap(), context)
}

/// Each set that has one member less.
fn smaller(set: usize) -> impl Iterator<Item = usize> {
    worlds(set as Table).map(move |member| set & !(member as usize))
}

#[test]
fn exceptions_and_compliance_agree_with_truth_tables() {
    let (mut rng, mut statuses, mut set_aside) = (Rng::with_seed(11), BTreeSet::new(), 0);
    for (logic, round) in logics().flat_map(|logic| (0..rounds(24)).map(move |round| (logic, round))) {
        let (atoms, count) = (&ATOMS[..if round % 2 == 0 { 3 } else { 5 }], rng.usize(1..6));
        // The permits are numbered after the norms.
        let total = count + rng.usize(1..4);
        let mut code = Code::random(logic, &mut rng, atoms, total);
        for permit in count..total {
            code.text = code.text.replace(&format!("assume n{permit}:"), &format!("permit n{permit}:"));
        }
        let (preferences, above) = random_preferences(&mut rng, total);
        let has_exceptions = (count..total).any(|permit| preferences.contains(&format!("n{permit}")));
        let [given, did, other] = [0; 3].map(|_| random_term(&mut rng, atoms, 1));
        let stated = [None, Some(given.clone()), Some(other)][rng.usize(..3)].clone();
        let asks: Vec<String> = (0..4).map(|n| random_term(&mut rng, atoms, n % 2)).collect();
        let mut args = vec!["--given", &given, "--did", &did];
        args.extend(stated.iter().flat_map(|term| ["--constraint", term]));
        args.extend(asks.iter().flat_map(|term| ["--ask", term]));
        let (report, context) = answered(&args, &format!("{}{preferences}", code.text));

        let (given, norms) = (table(&given), (1 << count) - 1);
        let everything = if has_exceptions { (1 << total) - 1 } else { norms };
        let constraint = stated.as_deref().map(table).or(has_exceptions.then_some(!0));
        let out = |set: usize| logic.out(&members(&code, set), code.facts, given);
        // A set's norms, alone and with each one of its permits.
        let codes = |set: usize| {
            worlds((set & !norms) as Table).chain([0]).map(move |permit| set & norms | permit as usize)
        };
        let fits = |set: usize| constraint.is_none_or(|it| codes(set).all(|code| out(code) & it != 0));
        let families = preferred(everything, fits, &above);
        let family = |family: &Value| {
            let set = as_set(&family["norms"]) | family.get("permits").map_or(0, as_set);
            assert_eq!(table(family["output"].as_str().unwrap()) & code.facts, out(set & norms), "{context}");
            set
        };
        let mut listed: Vec<usize> = report["families"].as_array().unwrap().iter().map(family).collect();
        listed.sort_unstable();
        assert_eq!(listed, families, "{context}");
        let shared = families.iter().fold(0, |all, set| all | out(set & norms));
        assert_eq!(table(report["output"].as_str().unwrap()) & code.facts, shared, "{context}");
        set_aside += usize::from(has_exceptions && families.iter().any(|set| set & norms != norms));

        assert_eq!(report["answers"].as_array().unwrap().len(), asks.len());
        for (answer, x) in report["answers"].as_array().unwrap().iter().zip(asks.iter().map(|it| table(it))) {
            let permits = |set: &usize| codes(*set).any(|code| below(out(code), x));
            let is_permitted =
                if has_exceptions { families.iter().all(permits) } else { permits(&((1 << total) - 1)) };
            for (field, value) in [
                ("obligatory", below(shared, x)),
                ("credulous", families.iter().any(|set| below(out(set & norms), x))),
                ("negatively_permitted", !below(shared, !x)),
                ("statically_permitted", is_permitted),
            ] {
                assert_eq!(answer[field], value, "{field} of {answer} in {context}");
            }
        }

        let situation = logic.situation(&members(&code, norms), given & code.facts);
        let fired: Vec<usize> = (0..count).filter(|&norm| below(situation, code.norms[norm].0)).collect();
        let (duties, known) = (report["compliance"].as_array().unwrap(), given & table(&did) & code.facts);
        assert_eq!(duties.len(), fired.len(), "{context}");
        for (duty, norm) in duties.iter().zip(fired) {
            let status = match code.norms[norm].1 {
                _ if families.iter().any(|set| set >> norm & 1 == 0) => "overridden",
                head if below(known, !head) => "violated",
                head if below(known, head) => "fulfilled",
                _ => "open",
            };
            assert!(duty["norm"] == format!("n{norm}") && duty["status"] == status, "{duty} in {context}");
            statuses.insert(status);
            if status == "overridden" {
                let (by, own) = (as_set(&duty["by"]), 1 << norm);
                assert!(families.iter().any(|set| set & own == 0 && set & by == by), "{duty} in {context}");
                assert!(!fits(by | own) && smaller(by).all(|less| fits(less | own)), "{duty} in {context}");
            }
        }
    }
    assert!(statuses.len() == 4 && set_aside > 40, "{statuses:?} {set_aside}");
}

#[test]
fn conflicts_agree_with_truth_tables() {
    let (mut rng, mut sizes) = (Rng::with_seed(12), BTreeSet::new());
    for logic in logics().flat_map(|logic| (0..rounds(12)).map(move |_| logic)) {
        let count = rng.usize(1..7);
        let code = Code::random(logic, &mut rng, &ATOMS[..3], count);
        let (report, context) = answered(&["--conflicts"], &code.text);
        let explodes = |set: usize, input: Table| {
            input & code.facts != 0 && logic.out(&members(&code, set), code.facts, input) == 0
        };
        // Every proposition of three atoms is tried as the input.
        let can_explode: Vec<bool> =
            (0..1 << count).map(|set| (1..256).any(|input| explodes(set, input * 0x0101_0101))).collect();
        let is_minimal = |&set: &usize| can_explode[set] && smaller(set).all(|less| !can_explode[less]);
        let conflict = |conflict: &Value| {
            let set = as_set(&conflict["norms"]);
            assert!(explodes(set, table(conflict["input"].as_str().unwrap())), "{conflict} in {context}");
            set
        };
        let mut listed: Vec<usize> = report["conflicts"].as_array().unwrap().iter().map(conflict).collect();
        listed.sort_unstable();
        assert_eq!(listed, (0..1 << count).filter(is_minimal).collect::<Vec<usize>>(), "{context}");
        sizes.extend(listed.iter().map(|set| set.count_ones()));
    }
    assert!(sizes.len() >= 3, "{sizes:?}");
}

#[test]
fn past_the_bound_the_first_conflicts_are_given() {
    let people: String = (0..1_001).map(|number| format!(" p{number}")).collect();
    let theory = format!(
        "base boolean\nnorms O: out1\nindividuals person:{people}\nconstants a(person) x(person)\n\
         assume yes: top O x(p)\nassume no: a(p) O ~x(p)"
    );
    let run = slanted(&["output", "-", "--conflicts", "--format", "json"], theory);
    let report: Value = serde_json::from_str(&run.out).unwrap();
    assert_eq!((run.code, report["conflicts"].as_array().unwrap().len()), (1, 1_000));
    assert_eq!(report["conflicts"][0], serde_json::json!({"norms": ["yes(p0)", "no(p0)"], "input": "a(p0)"}));
    assert!(run.err.contains("only the first are listed"), "{}", run.err);
}
