//! Cities as the text of an ordinary file. Reading them back then gets every check that a user's
//! file gets, and saved work depends on no struct's layout.

use std::fmt::Write;

use magic_tsp_core::{Metric, Point, Solution};
use magic_tsp_formats::{Document, OutputFormat, ReadOptions};

/// With everything that the original file said about each city.
pub fn whole(document: &Document) -> String {
    let instance = document.instance();
    if !is_table(document) {
        return tsplib(document);
    }
    let in_order = Solution::new(instance, (0..instance.cities()).collect(), false);
    let table = magic_tsp_formats::write(OutputFormat::Csv, document, &in_order);
    String::from_utf8(table.expect("any tour makes a table")).expect("tables are UTF-8")
}

/// With only names and coordinates. A table's other columns may be private.
pub fn lean(document: &Document) -> String {
    let instance = document.instance();
    if !is_table(document) {
        return tsplib(document);
    }
    let mut text = String::from(if instance.metric().is_geographic() { "lon,lat" } else { "x,y" });
    text.push_str(",name\n");
    for (city, Point { x, y }) in instance.points().unwrap_or_default().iter().enumerate() {
        let name = document.name(city).unwrap_or_default().replace('"', "\"\"");
        _ = writeln!(text, "{x},{y},\"{name}\"");
    }
    text
}

pub fn read(text: &str) -> Result<Document, String> {
    let options = ReadOptions::default().with_columns(Some("decimal=point".into()));
    magic_tsp_formats::read("cities", text.as_bytes(), &options).map_err(|error| error.to_string())
}

/// Tables can hold the two unrounded metrics, and TSPLIB all the others.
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
    let mut points_section = "NODE_COORD_SECTION";
    if metric == Metric::Explicit {
        points_section = "DISPLAY_DATA_SECTION";
        text.push_str("EDGE_WEIGHT_FORMAT: LOWER_DIAG_ROW\nEDGE_WEIGHT_SECTION\n");
        for row in 0..cities {
            (0..=row).for_each(|column| _ = write!(text, "{} ", instance.distance(row, column)));
            text.push('\n');
        }
    }
    if let Some(points) = instance.points() {
        _ = writeln!(text, "{points_section}");
        for (city, Point { x, y }) in points.iter().enumerate() {
            _ = writeln!(text, "{} {x} {y}", document.label(city));
        }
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
