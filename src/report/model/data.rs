//! A countermodel in full, for scripts. Its names are in ASCII.

use indexmap::IndexMap;
use serde::Serialize;

use crate::logic::Name;
use crate::model::line::Interval;

/// The fields of a refuted goal's JSON.
#[derive(Default, Serialize)]
pub struct ModelData {
    #[serde(rename = "model", skip_serializing_if = "Option::is_none")]
    pub algebra: Option<AlgebraData>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub frame: Option<FrameData>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub failing: Option<Failing>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<LineData>,
}

/// If the tables are too large, the lists are empty and an element is written as a set of points.
#[derive(Default, Serialize)]
pub struct AlgebraData {
    pub size: Option<usize>,
    pub elements: Vec<String>,
    pub covers: Vec<(String, String)>,
    pub negation: Option<Vec<(String, String)>>,
    pub relations: Vec<RelationData>,
    pub operators: Vec<OperatorData>,
    pub constants: IndexMap<String, String>,
    pub falsified: String,
    pub values: IndexMap<String, String>,
}

#[derive(Serialize)]
pub struct RelationData {
    pub name: Name,
    pub kind: &'static str,
    pub generators: Vec<Vec<String>>,
    pub pairs: Vec<Vec<String>>,
}

#[derive(Serialize)]
pub struct OperatorData {
    pub name: Name,
    /// A row is the arguments, and then the value.
    pub table: Vec<Vec<String>>,
}

#[derive(Serialize)]
pub struct FrameData {
    pub points: Vec<String>,
    pub covers: Vec<(String, String)>,
    pub relations: Vec<ArrowData>,
    pub constants: IndexMap<String, Vec<String>>,
    pub values: IndexMap<String, Vec<String>>,
}

#[derive(Serialize)]
pub struct ArrowData {
    pub name: String,
    pub tuples: Vec<Vec<String>>,
}

#[derive(Serialize)]
pub struct LineData {
    /// The variables of `falsified`, and the witnesses on the way to it.
    pub values: IndexMap<String, Vec<Interval>>,
    pub constants: IndexMap<String, Vec<Interval>>,
    pub arrows: Vec<LineArrow>,
    pub falsified: String,
}

/// An `arrow` between marked points; a `gap`, with its place twice; or `gaps` from one end of the line to the other.
#[derive(Serialize)]
pub struct LineArrow {
    pub kind: &'static str,
    pub from: Option<usize>,
    pub to: Option<usize>,
}

/// The part of a goal that is false, with its variables' values as the algebra and as the frame write them.
#[derive(Serialize)]
pub struct Failing {
    pub formula: String,
    pub values: IndexMap<String, String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub points: Option<IndexMap<String, Vec<String>>>,
}

pub fn named<V: Copy, T>(values: &[(Name, V)], written: impl Fn(V) -> T) -> IndexMap<String, T> {
    values.iter().map(|(name, value)| (name.to_string(), written(*value))).collect()
}
