//! The one place that tells a text's format.

use crate::dialects::{self, Rewritten, dimacs};
use crate::error::{Fault, quote};
use crate::marks::ORDER;
use crate::{geojson, literal, results, tsplib, xml};

pub enum Format {
    GeoJson,
    Gpx,
    Kml,
    Tsplib,
    Dimacs,
    /// JSON, or a list from a program.
    List,
    /// A small format that has been rewritten as a table.
    Dialect(Rewritten),
    Table,
}

impl Format {
    pub fn of(text: &str) -> Result<Self, Fault> {
        results::check_training(text)?;
        // The names in a table of ours may look like anything.
        Ok(if text.starts_with(ORDER) {
            Self::Table
        } else if geojson::is_geojson(text) {
            Self::GeoJson
        } else if dimacs::is_dimacs(text) {
            Self::Dimacs
        } else if let Some(table) = dialects::as_table(text) {
            Self::Dialect(table)
        } else if literal::is_list(text)? {
            Self::List
        } else if xml::is_xml(text) {
            Self::of_xml(&xml::root(text)?)?
        } else if tsplib::is_tsplib(text) {
            Self::Tsplib
        } else {
            Self::Table
        })
    }

    fn of_xml(root: &str) -> Result<Self, Fault> {
        match root {
            "gpx" => Ok(Self::Gpx),
            "kml" | "document" | "folder" => Ok(Self::Kml),
            "svg" => Err(results::drawing()),
            other => Err(Fault::new(format!(
                "this XML is {}, not GPX or KML; export one of those, GeoJSON or CSV",
                quote(other)
            ))),
        }
    }
}
