use std::io::{self, Write};

use magic_tsp_core::Point;

use super::stops::{map_places, on_map, walk};
use super::trip::Trip;
use super::xml::escape;

use crate::Document;
use crate::marks::CREATOR;

/// The details of a waypoint that are passed on from columns of the same name, in GPX's order.
const DETAILS: [&str; 7] = ["ele", "time", "name", "cmt", "desc", "sym", "type"];

pub fn write(out: &mut Vec<u8>, trip: Trip) -> io::Result<()> {
    let Trip { document, solution, .. } = trip;
    let places = map_places(document.instance());
    let column = |tag: &str| match tag {
        "name" => Some(&document.names),
        _ => document.other_columns.iter().find(|column| column.header == tag),
    };
    let details: Vec<_> = DETAILS.into_iter().filter_map(|tag| Some((tag, column(tag)?))).collect();
    let point = |out: &mut Vec<u8>, tag: &str, city: usize| {
        write!(out, "  <{tag} {}>", attributes(places[city]))?;
        let details = details.iter().filter_map(|&(tag, column)| Some((tag, column.get(city)?)));
        for (tag, text) in details.filter(|&(tag, text)| suits(tag, text)) {
            write!(out, "<{tag}>{}</{tag}>", escape(text))?;
        }
        writeln!(out, "</{tag}>")
    };

    open(out, document)?;
    solution.tour.iter().try_for_each(|&city| point(out, "wpt", city))?;
    writeln!(out, "  <rte><name>{}</name>", escape(document.title().unwrap_or("Tour")))?;
    if let Some(totals) = trip.describe_totals() {
        writeln!(out, "  <desc>{totals}</desc>")?;
    }
    walk(solution).try_for_each(|city| point(out, "rtept", city))?;
    writeln!(out, "  </rte>")?;
    if let Some((journey, places)) = trip.journey.zip(trip.way()) {
        writeln!(out, "  <trk><src>{}</src><trkseg>", escape(&journey.source))?;
        for &place in places {
            writeln!(out, "  <trkpt {}/>", attributes(on_map(place)))?;
        }
        writeln!(out, "  </trkseg></trk>")?;
    }
    writeln!(out, "</gpx>")
}

/// All that comes before the waypoints.
pub fn open(out: &mut Vec<u8>, document: &Document) -> io::Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(
        out,
        r#"<gpx version="1.1" creator="{CREATOR}" xmlns="http://www.topografix.com/GPX/1/1">"#
    )?;
    if let Some(title) = document.title() {
        writeln!(out, "  <metadata><name>{}</name></metadata>", escape(title))?;
    }
    Ok(())
}

/// The schema's longitudes stop short of 180.
pub fn attributes(Point { x, y }: Point) -> String {
    format!(r#"lat="{y}" lon="{}""#, if x == 180.0 { -x } else { x })
}

/// Whether the schema allows `text` there. A table's `time` may well be a number of minutes.
fn suits(tag: &str, text: &str) -> bool {
    let shape = text.replace(|c: char| c.is_ascii_digit(), "0");
    match tag {
        "ele" => text.parse::<f64>().is_ok() && shape.chars().all(|c| "0.+-".contains(c)),
        "time" => shape
            .strip_prefix("0000-00-00T00:00:00")
            .is_some_and(|rest| rest.chars().all(|c| "0.Z+-:".contains(c))),
        _ => true,
    }
}
