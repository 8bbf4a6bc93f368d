//! Codes with exponentially many families or cases, and long chains.

use serde_json::{Value, json};

use crate::common::binary::slanted;
use crate::output::{column, report};

/// `each` is repeated with `#` as each number below `count`, and `@` as the next.
fn code(logic: &str, count: usize, each: &str) -> String {
    let numbered = |text: &str, count: usize| {
        (0..count)
            .map(|n| text.replace('#', &n.to_string()).replace('@', &(n + 1).to_string()))
            .collect::<String>()
    };
    let constants = numbered(" p# q# r#", count + 1);
    format!(
        "base boolean\nnorms O: {logic}\nconstants g x y{constants}\nassume calm: g O x\n{}",
        numbered(each, count)
    )
}

fn joined(symbol: &str, count: usize) -> String {
    (0..count).map(|n| format!("p{n}")).collect::<Vec<String>>().join(symbol)
}

const DILEMMAS: &str = "assume yes#: g O p#\nassume no#: g O ~p#\n";

#[test]
fn separate_conflicts_are_not_listed_and_every_question_is_answered() {
    let (every, some) = (joined(" /\\ ", 40), joined(" \\/ ", 40));
    for logic in ["out1", "out2", "out3", "out4", "out3+", "causal out4"] {
        let mut args = vec!["output", "-", "--format", "json", "--given", "g", "--constraint", "top"];
        args.extend(
            ["x", "y", "p7", &every, &some, "p1 /\\ ~p1"].into_iter().flat_map(|term| ["--ask", term]),
        );
        let run = slanted(&args, code(logic, 40, DILEMMAS));
        assert_eq!(
            (run.code, run.err.as_str()),
            (1, "warning: the families are past the bound of 1000, and are not listed\n")
        );
        let found: Value = serde_json::from_str(&run.out).unwrap();
        assert_eq!(found["families"], Value::Null);
        assert_eq!(found["output"], if logic == "out3+" { "g /\\ x" } else { "x" });
        assert_eq!(column(&found["answers"], "obligatory"), json!([true, false, false, false, false, false]));
        assert_eq!(column(&found["answers"], "credulous"), json!([true, false, true, true, true, false]));
    }
}

#[test]
fn linked_conflicts_past_the_bound_still_get_their_answers() {
    let theory = code("out2", 24, "assume yes#: g O p#\nassume not_both#: g O ~p# \\/ ~p@\n");
    let found = report(
        &theory,
        &["--given", "g", "--constraint", "top", "--ask", "x", "--ask", "p3", "--ask", "p3 /\\ y"],
    );
    assert_eq!((&found["families"], &found["output"]), (&Value::Null, &Value::Null));
    assert_eq!(column(&found["answers"], "obligatory"), json!([true, false, false]));
    assert_eq!(column(&found["answers"], "credulous"), json!([true, true, false]));
}

#[test]
fn a_ranking_picks_one_of_very_many_families() {
    let order: Vec<String> = (0..40).map(|n| format!("yes{n} > no{n}")).collect();
    let theory = code("out3", 40, DILEMMAS) + "prefer: " + &order.join(" > ");
    let found = report(&theory, &["--given", "g", "--constraint", "g"]);
    assert_eq!(column(&found["families"], "output"), json!([format!("x /\\ {}", joined(" /\\ ", 40))]));
}

#[test]
fn separate_cases_do_not_multiply() {
    let theory = code("out2", 40, "assume: p# O q#\nassume: ~p# O r#\n");
    let all: String = (0..40).map(|n| format!("(q{n} \\/ r{n})")).collect::<Vec<String>>().join(" /\\ ");
    assert_eq!(report(&theory, &[])["output"], all);
    let items =
        slanted(&["prove", "-", "--with", "none", "--format", "json"], format!("{theory}goal: top O {all}"))
            .items();
    assert!(items[0]["status"] == "proved" && items[0]["certified"] == true);
}

#[test]
fn an_output_past_its_bound_is_left_out_and_the_questions_are_answered() {
    let theory = code("out2", 40, "assume: p# /\\ p@ O q#\nassume: ~p# O r#\n");
    let found = report(&theory, &["--ask", "q0 \\/ r0 \\/ r1", "--ask", "q0 \\/ r0"]);
    assert_eq!(
        found["warnings"],
        json!(["the output is past the bound of 10000 symbols, and is not written out"])
    );
    assert_eq!(
        (&found["output"], column(&found["answers"], "obligatory")),
        (&Value::Null, json!([true, false]))
    );
}

#[test]
fn a_long_chain_is_followed_to_its_end() {
    for logic in ["out3", "out4", "out2+"] {
        let theory = code(logic, 1_500, "assume: p# O p@\n") + "goal: p0 O p1500\ngoal: p1 O p0";
        let items = slanted(&["prove", "-", "--with", "none", "--format", "json"], theory).items();
        assert_eq!(column(&items.clone().into(), "status"), json!(["proved", "refuted"]));
        // That reason is given only if the certificate itself is there.
        assert!(
            items.iter().all(|item| item["uncertified"] == "the theory is too large to export"),
            "{items:?}"
        );
    }
}

#[test]
fn a_question_that_runs_out_of_time_is_unknown() {
    let run = slanted(
        &["output", "-", "--timeout", "0.000000001", "--ask", "x", "--given", "g"],
        code("out4", 5, DILEMMAS),
    );
    assert!(
        run.code == 1 && run.out.contains("obligatory unknown") && run.err.contains("time limit"),
        "{run:?}"
    );
}

#[test]
fn one_hard_question_ends_at_the_time_limit() {
    let place = |pigeon: usize, hole: usize| format!("p{}", 14 * pigeon + hole);
    let mut theory = code("out2", 210, "");
    for pigeon in 0..15 {
        let holes: Vec<String> = (0..14).map(|hole| place(pigeon, hole)).collect();
        theory += &format!("assume: top O {}\n", holes.join(" \\/ "));
        for (other, hole) in (0..pigeon).flat_map(|other| (0..14).map(move |hole| (other, hole))) {
            theory += &format!("assume: top O ~({} /\\ {})\n", place(pigeon, hole), place(other, hole));
        }
    }
    let run = slanted(&["output", "-", "--timeout", "0.5"], theory);
    assert!(run.code == 1 && run.err.contains("the consistency of the output is not decided"), "{run:?}");
}

#[test]
fn a_clash_that_permits_is_found_among_many_norms() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut literal = || format!("{}p{}", if rng.bool() { "~" } else { "" }, rng.usize(..300));
    let norms: String = (0..600)
        .map(|_| format!("assume: {} /\\ {} O {} \\/ {}\n", literal(), literal(), literal(), literal()))
        .collect();
    let found = report(&(code("out1", 300, "") + &norms), &["--ask", "p3"]);
    assert_eq!(found["answers"][0]["dynamically_permitted"], true);
}

#[test]
fn a_goal_with_too_many_cases_names_the_bound() {
    let theory = code("out1", 70, "assume: g O p# | g O q#\n") + "goal: g O y";
    let items = slanted(&["prove", "-", "--with", "none", "--size", "0", "--format", "json"], theory).items();
    assert_eq!(items[0]["status"], "unknown");
    assert!(
        items[0]["tried"].to_string().contains("stopped at the bound of 60 cases within cases"),
        "{items:?}"
    );
}
