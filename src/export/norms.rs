//! What the assistants call an input/output logic, and what their templates are told of it.

use crate::logic::Logic;

/// `CausalOut3Plus`.
pub fn structure(logic: Logic) -> String {
    let (before, after) =
        (if logic.causal { "Causal" } else { "" }, if logic.throughput { "Plus" } else { "" });
    format!("{before}Out{}{after}", logic.number())
}

/// `causal_out3_plus`.
pub fn locale(logic: Logic) -> String {
    logic.to_string().replace(' ', "_").replace('+', "_plus")
}
