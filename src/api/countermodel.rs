//! A finite model of a theory's hypotheses, in which a goal fails.

use std::collections::BTreeMap;

use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Map, Value};

use super::error::Error;
use super::formula::{Row, Views};
use crate::logic::{Notation, Printer, Signature};
use crate::reason::Refutation;
use crate::report::countermodel::Description;
use crate::report::frame::Picture;
use crate::report::{self, drawing};
use crate::templates::Renderer;
use crate::theory::Statement;

/// Tuples of names, by the name of their relation or operator.
type Tables = BTreeMap<String, Vec<Vec<String>>>;

/// A finite model of the hypotheses, in which the goal fails. One that refutes a goal about
/// norms is made of worlds, which are in its rows.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Countermodel {
    /// Such as `on a frame of 2 points, in an algebra of 3 elements`.
    pub summary: String,
    /// Whether it is the one-element algebra, and no other refutes the goal.
    pub is_the_only: bool,
    /// The model in words, as `slanted prove` prints it.
    pub rows: Vec<Row>,
    /// The picture that `--draw` writes, without its checksum.
    pub svg: String,
    /// The same without the rows, if the model is small enough to draw.
    pub diagram: Option<Diagram>,
    /// On a distributive base.
    pub frame: Option<Frame>,
    /// If it has at most 32 elements.
    pub algebra: Option<Algebra>,
}

/// A countermodel's order and relations, drawn.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Diagram {
    /// The picture.
    pub svg: String,
    /// What its lines and arrows mean.
    pub key: String,
}

/// A finite dual space. Its up-sets are the algebra's elements.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Frame {
    /// Their names.
    pub points: Vec<String>,
    /// The edges of the order's diagram, each from below.
    pub covers: Vec<(String, String)>,
    /// The tuples of each `R[name]`.
    pub relations: Tables,
    /// The points of each constant, and of each variable at which the goal fails.
    pub valuation: BTreeMap<String, Vec<String>>,
}

/// A finite algebra.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Algebra {
    /// Their names, among them `bot` and `top`.
    pub elements: Vec<String>,
    /// The edges of the Hasse diagram, each from below.
    pub covers: Vec<(String, String)>,
    /// Each element with its negation, if the base has one.
    pub negation: Option<Vec<(String, String)>>,
    /// All the pairs of each relation.
    pub relations: Tables,
    /// The table of each operator. A row is the arguments, and then the value.
    pub operators: Tables,
    /// The element of each constant, and of each variable at which the goal fails.
    pub valuation: BTreeMap<String, String>,
}

impl Countermodel {
    pub(super) fn of(
        signature: &Signature,
        goal: &Statement,
        found: &Refutation<'_>,
        svg: &Renderer,
    ) -> Result<Countermodel, Error> {
        let rows = Views::new(signature, |printer, _| report::prove::countermodel_rows(printer, found));
        let rows = rows.each(|rows| rows).map(|row| Row::of(&row));
        let printer = Printer::new(signature, Notation::Ascii);
        let frame = found.on_frame.as_ref().map(|found| Picture::new(printer, found));
        let algebra = found.tables.as_ref().map(|found| Description::new(printer, found));
        Ok(Countermodel {
            summary: report::prove::whereabouts(found),
            is_the_only: found.is_the_only,
            rows: rows.collect(),
            svg: drawing::svg(svg, signature, goal, found).map_err(Error::plain)?,
            diagram: drawing::bare_svg(svg, signature, found)
                .map_err(Error::plain)?
                .map(|(svg, key)| Diagram { svg, key }),
            frame: frame.as_ref().map(Frame::of).transpose()?,
            algebra: algebra.as_ref().map(Algebra::of).transpose()?,
        })
    }
}

impl Frame {
    fn of(picture: &Picture<'_>) -> Result<Frame, Error> {
        let json: Value = picture.json();
        Ok(Frame {
            points: typed(&json["points"])?,
            covers: typed(&json["covers"])?,
            relations: tables(&json["relations"], "tuples")?,
            valuation: valuation(&json, picture.named_points(&picture.found.flaw.values))?,
        })
    }
}

impl Algebra {
    fn of(description: &Description<'_>) -> Result<Algebra, Error> {
        let json: Value = description.json();
        Ok(Algebra {
            elements: typed(&json["elements"])?,
            covers: typed(&json["covers"])?,
            negation: typed(&json["negation"])?,
            relations: tables(&json["relations"], "pairs")?,
            operators: tables(&json["operators"], "table")?,
            valuation: valuation(&json, description.named(&description.found.flaw.values))?,
        })
    }
}

fn typed<T: DeserializeOwned>(json: &Value) -> Result<T, Error> {
    T::deserialize(json).map_err(Error::plain)
}

fn tables(list: &Value, field: &str) -> Result<Tables, Error> {
    let table = |json: &Value| Ok((typed(&json["name"])?, typed(&json[field])?));
    list.as_array().into_iter().flatten().map(table).collect()
}

fn valuation<T: DeserializeOwned>(
    json: &Value,
    variables: Map<String, Value>,
) -> Result<BTreeMap<String, T>, Error> {
    let mut values: BTreeMap<String, T> = typed(&json["constants"])?;
    values.append(&mut typed(&variables.into())?);
    Ok(values)
}
