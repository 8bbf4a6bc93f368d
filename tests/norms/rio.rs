//! Problems in rio's dialect of TPTP.

use serde_json::json;

use crate::common::binary::slanted;
use crate::language::assert_error;
use crate::output::report;

/// Tea or coffee is due, and not both.
fn problem(language: &str, parameters: &str) -> String {
    format!(
        "% A comment.\n{language}(logic, logic, ($$iol == [$$operator == $$out3{parameters}])).\n\
         {language}(tea, axiom, {{$$norm}} @ (guest, tea & ~coffee)).\n\
         {language}(coffee, axiom, {{$$norm}} @ ($true, coffee & 'the cake')). /* Another. */\n\
         {language}(now, hypothesis, guest).\n\
         {language}(drink, conjecture, tea | coffee).\n{language}(just_tea, conjecture, tea).\n\
         {language}(both, conjecture, tea & 'the cake').\n{language}(host, conjecture, guest <=> $true).\n"
    )
}

#[test]
fn each_conjecture_has_its_status_under_the_specification() {
    for (language, (parameters, theorems)) in ["tff", "thf"].into_iter().cycle().zip([
        ("", [true, true, true, true]),
        (", $$constrained == $$skeptical", [true, false, false, false]),
        (", $$constrained == $$credulous", [true, true, false, false]),
        (", $$constrained == $$skeptical, $$throughput == $true", [true, false, false, true]),
        (", $$constrained == $$skeptical, $$constraints == [~coffee]", [true, true, false, false]),
        (", $$constrained == $$credulous, $$preference == [coffee, tea]", [true, false, false, false]),
        (", $$constrained == $$credulous, $$preference == [[coffee, tea]]", [true, true, false, false]),
    ]) {
        let run = slanted(&["output", "-"], problem(language, parameters));
        let line = |(name, is_theorem): (&str, bool)| {
            let status = if is_theorem { "Theorem" } else { "CounterSatisfiable" };
            format!("% SZS status {status} for <stdin>: {name}\n")
        };
        let lines: String =
            ["drink", "just_tea", "both", "host"].into_iter().zip(theorems).map(line).collect();
        assert!(run.code == 0 && run.out.ends_with(&lines), "{parameters}: {run:?}");
    }
}

#[test]
fn a_note_says_where_the_credulous_output_differs() {
    let differs = |parameters: &str| {
        let notes = report(&problem("tff", parameters), &[])["notes"].clone();
        notes.as_array().unwrap().iter().find(|note| note.as_str().unwrap().contains("rio")).cloned()
    };
    assert!(differs(", $$constrained == $$credulous").unwrap().as_str().unwrap().contains("`both`"));
    assert_eq!(differs(", $$constrained == $$credulous, $$preference == [coffee, tea]"), None);
    assert_eq!(report(&problem("tff", ""), &[])["answers"][1]["name"], json!("just_tea"));
}

#[test]
fn the_rest_of_tptp_is_a_clear_error() {
    let deep = format!("tff(a, hypothesis, {}p).", "~".repeat(5_000));
    for (line, words) in [
        ("fof(a, axiom, p).", ["`fof`", "only rio's problems"]),
        ("include('Axioms/SET001.ax').", ["`include`", "no `include`"]),
        ("tff(a, type, p: $o).", ["`type`", "the roles are"]),
        ("tff(a, axiom, p => q).", ["`p`", "an `axiom` is a norm"]),
        ("tff(a, hypothesis, ![X]: p(X)).", ["`!`", "propositional"]),
        ("tff(a, hypothesis, p(c)).", ["arguments", "propositional"]),
        ("tff(a, hypothesis, p & q | r).", ["`|`", "add brackets"]),
        ("tff(tea, axiom, {$$norm} @ (p, q)).", ["used twice", "the first"]),
        ("tff(a, hypothesis, p", ["the file ends", "`)`"]),
        (&deep, ["nested past the limit", ":10:"]),
    ] {
        assert_error(&["output", "-"], &(problem("tff", "") + line), &words);
    }
    assert_error(&["output", "-"], "tff(a, hypothesis, p).", &["no logic specification", "$$operator"]);
    assert_error(&["output", "-"], &problem("tff", ", $$preference == [milk]"), &["unknown norm `milk`"]);
}
