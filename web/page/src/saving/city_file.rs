//! Cities as the text of an ordinary file. Reading them back then gets every check that a user's
//! file gets, and saved work depends on no struct's layout. Only what no such file holds whole, like
//! matrices and cities in space, are serialised documents; those check themselves.

use std::fmt::Write;

use magic_tsp_core::{Metric, Point, Solution};
use magic_tsp_formats::{Document, OutputFormat, ReadOptions, TableKind};

/// With everything that the original file said about each city.
pub fn whole(document: &Document) -> String {
    let instance = document.instance();
    if !is_table(document) {
        return other_than_table(document);
    }
    let in_order = Solution::new(instance, (0..instance.cities()).collect(), false);
    let table = magic_tsp_formats::write(OutputFormat::Csv, document, &in_order);
    String::from_utf8(table.expect("any tour makes a table")).expect("tables are UTF-8")
}

/// With only names and coordinates. A table's other columns may be private.
pub fn lean(document: &Document) -> String {
    let instance = document.instance();
    if !is_table(document) {
        return other_than_table(&document.bare());
    }
    let mut text = String::from(if instance.metric().is_geographic() { "lon,lat" } else { "x,y" });
    text.push_str(",name\n");
    for (city, Point { x, y }) in instance.points().unwrap_or_default().iter().enumerate() {
        let name = document.name(city).unwrap_or_default().replace('"', "\"\"");
        _ = writeln!(text, "{x},{y},\"{name}\"");
    }
    text
}

pub fn is_serialised(text: &str) -> bool {
    text.starts_with('{')
}

pub fn read(text: &str) -> Result<Document, String> {
    if is_serialised(text) {
        return serde_json::from_str(text).map_err(|error| error.to_string());
    }
    let options = ReadOptions::default()
        .with_columns(Some("decimal=point".into()))
        .with_read(Some(TableKind::Points));
    magic_tsp_formats::read_parts("cities", &[text.into()], &options)
        .map_err(|error| error.to_string())
}

fn other_than_table(document: &Document) -> String {
    let is_named = (0..document.instance().cities()).any(|city| document.name(city).is_some());
    match document.instance().metric().follows_points() && !is_named {
        true => tsplib(document),
        false => serde_json::to_string(document).expect("a document is plain data"),
    }
}

/// Tables can hold the two unrounded metrics, and TSPLIB the rounded ones.
fn is_table(document: &Document) -> bool {
    matches!(document.instance().metric(), Metric::Euclidean | Metric::GreatCircle)
}

fn tsplib(document: &Document) -> String {
    let instance = document.instance();
    let (cities, metric) = (instance.cities(), instance.metric());
    let mut text = format!("TYPE: TSP\nDIMENSION: {cities}\nEDGE_WEIGHT_TYPE: {metric}\n");
    if let Some(title) = document.title() {
        _ = writeln!(text, "NAME: {title}");
    }
    text.push_str("NODE_COORD_SECTION\n");
    for (city, Point { x, y }) in instance.points().unwrap_or_default().iter().enumerate() {
        _ = writeln!(text, "{} {x} {y}", document.label(city));
    }
    if !instance.fixed_edges().is_empty() {
        text.push_str("FIXED_EDGES_SECTION\n");
        for &(a, b) in instance.fixed_edges() {
            _ = writeln!(text, "{} {}", document.label(a), document.label(b));
        }
        text.push_str("-1\n");
    }
    text + "EOF\n"
}
