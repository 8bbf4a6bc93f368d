//! `slanted catalog`.

use super::console::{self, Failure, Outcome, Status};
use crate::report::{self, Format};
use crate::theory::catalog::{self};

#[derive(clap::Args)]
pub struct CatalogOptions {
    /// A rule or a bundle, to print as lines of a theory file [default: list them all]
    name: Option<String>,
    /// How to print the entries
    #[arg(long, value_enum, default_value = "text")]
    format: ListingFormat,
}

impl CatalogOptions {
    pub fn format(&self) -> Format {
        if matches!(self.format, ListingFormat::Json) { Format::Json } else { Format::Unicode }
    }
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum ListingFormat {
    Text,
    Json,
}

pub fn run(options: &CatalogOptions) -> Outcome {
    let find = |name: &str| {
        catalog::find(name).ok_or_else(|| {
            Failure::Message(format!("unknown catalogue entry `{name}`: {}", catalog::advice(name)))
        })
    };
    let chosen = options.name.as_deref().map(find).transpose()?;
    console::print(&match (options.format, chosen) {
        (ListingFormat::Text, Some(entry)) => entry.text(),
        (ListingFormat::Text, None) => report::catalog::listing(catalog::entries()),
        (ListingFormat::Json, _) => {
            report::catalog::json(chosen.map_or(catalog::entries(), std::slice::from_ref))
        }
    })?;
    Ok(Status::Done)
}
