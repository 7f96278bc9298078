use std::io::{self, Write};

use magic_tsp_core::{Point, Solution};

use super::stops::{map_places, walk};
use super::xml::escape;
use crate::Document;
use crate::marks::CREATOR;

/// The details of a waypoint that are passed on from columns of the same name, in GPX's order.
const DETAILS: [&str; 4] = ["cmt", "desc", "sym", "type"];

pub fn write(out: &mut Vec<u8>, document: &Document, solution: &Solution) -> io::Result<()> {
    let places = map_places(document.instance());
    let column = |tag| document.other_columns.iter().find(|column| column.header == tag);
    let details: Vec<_> = DETAILS.into_iter().filter_map(column).collect();
    let point = |out: &mut Vec<u8>, tag: &str, city: usize| {
        let Point { x, y } = places[city];
        write!(out, r#"  <{tag} lat="{y}" lon="{x}">"#)?;
        let name = Some("name").zip(document.name(city));
        let details =
            details.iter().filter_map(|column| Some(&*column.header).zip(column.get(city)));
        for (tag, text) in name.into_iter().chain(details) {
            write!(out, "<{tag}>{}</{tag}>", escape(text))?;
        }
        writeln!(out, "</{tag}>")
    };

    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(
        out,
        r#"<gpx version="1.1" creator="{CREATOR}" xmlns="http://www.topografix.com/GPX/1/1">"#
    )?;
    if let Some(title) = document.title() {
        writeln!(out, "  <metadata><name>{}</name></metadata>", escape(title))?;
    }
    solution.tour.iter().try_for_each(|&city| point(out, "wpt", city))?;
    writeln!(out, "  <rte><name>{}</name>", escape(document.title().unwrap_or("Tour")))?;
    walk(solution).try_for_each(|city| point(out, "rtept", city))?;
    writeln!(out, "  </rte>\n</gpx>")
}
