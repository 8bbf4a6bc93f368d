//! What an answer to one of rio's problems has besides.

use super::Output;
use crate::logic::Term;
use crate::reason::norms::{Pool, WorldSearch};
use crate::reason::{Budget, Stopped, Timed};
use crate::theory::Conjectures;

/// The answers are those of the conjectures if `are_asked`.
pub fn annotate(output: &mut Output<'_>, conjectures: &Conjectures, are_asked: bool, budget: Budget<'_>) {
    for (asked, name) in output.answers.iter_mut().zip(&conjectures.names).filter(|_| are_asked) {
        let status = match if conjectures.is_credulous { asked.credulous } else { asked.obligatory } {
            Some(true) => "Theorem",
            Some(false) => "CounterSatisfiable",
            None => "GaveUp",
        };
        asked.conjecture = Some((name.clone(), status));
    }
    if conjectures.is_credulous {
        const THEIRS: &str = "rio takes the consequences of all the families' outputs together";
        let unsure =
            || Some(format!("a term is credulous here if one family gives it; {THEIRS}, which may be more"));
        output.notes.extend(match surplus(output, budget) {
            Err(Stopped) => unsure(),
            Ok(None) => None,
            Ok(Some(names)) => {
                let theorems = if names.is_empty() { String::new() } else { format!(", and so has {} as a theorem", names.join(" and ")) };
                Some(format!("rio's credulous output differs: a term is credulous here if one family gives it, while {THEIRS}{theorems}"))
            }
        });
    }
}

/// If the families' outputs together give more than any one does: the conjectures that only they give.
fn surplus(output: &Output<'_>, budget: Budget<'_>) -> Timed<Option<Vec<String>>> {
    let families = output.families.as_ref().ok_or(Stopped)?;
    let outputs: Vec<Term> =
        families.iter().map(|family| family.output.clone()).collect::<Option<_>>().ok_or(Stopped)?;
    for own in &outputs {
        let pool = Pool::new(vec![own.clone()], &WorldSearch::classical(budget));
        let lacking =
            outputs.iter().map(|other| pool.support(other)).find(|support| !matches!(support, Ok(Ok(_))));
        if lacking.transpose()?.is_none() {
            return Ok(None);
        }
    }
    let (together, mut names) = (Pool::new(outputs, &WorldSearch::classical(budget)), Vec::new());
    for asked in output.answers.iter().filter(|asked| asked.credulous == Some(false)) {
        if let (Some((name, _)), Ok(_)) = (&asked.conjecture, together.support(&asked.term)?) {
            names.push(format!("`{name}`"));
        }
    }
    Ok(Some(names))
}
