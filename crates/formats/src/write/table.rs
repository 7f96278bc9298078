use std::io;

use magic_tsp_core::Solution;

use super::stops::{other_columns, stops};
use crate::formula::disarm;
use crate::marks::{LEG, ORDER, RUNNING, UNIT};
use crate::{Document, Unit};

pub fn write(out: &mut Vec<u8>, document: &Document, solution: &Solution) -> io::Result<()> {
    let instance = document.instance();
    let degrees = instance.degrees();
    let coordinates = |city: usize| match (&degrees, instance.points()) {
        (Some(places), _) => vec![places[city].y, places[city].x],
        (None, Some(points)) => vec![points[city].x, points[city].y],
        (None, None) => Vec::new(),
    };
    let axes = if degrees.is_some() { ["lat", "lon"] } else { ["x", "y"] };
    let has_names = !document.names.is_empty();
    let others = other_columns(document);
    let unit = document.unit().map(Unit::symbol);

    let mut table = csv::Writer::from_writer(&mut *out);
    let headers = [ORDER, "id"]
        .into_iter()
        .chain(has_names.then_some("name"))
        .chain(axes.into_iter().filter(|_| instance.points().is_some()))
        .chain(instance.metric().is_spatial().then_some("z"))
        .chain(others.iter().map(|(header, _)| header.as_str()))
        .chain(unit.map(|_| UNIT))
        .chain([LEG, RUNNING]);
    table.write_record(headers.map(as_cell))?;
    for stop in stops(instance, solution) {
        let text = |cell: Option<&str>| as_cell(cell.unwrap_or_default());
        let cells = [stop.order.to_string(), text(Some(&document.id(stop.city)))]
            .into_iter()
            .chain(has_names.then(|| text(document.name(stop.city))))
            .chain(
                coordinates(stop.city)
                    .into_iter()
                    .chain(instance.height(stop.city))
                    .map(|value| value.to_string()),
            )
            .chain(others.iter().map(|(_, column)| text(column.get(stop.city))))
            .chain(unit.map(str::to_owned))
            .chain([stop.leg.to_string(), stop.running.to_string()]);
        table.write_record(cells)?;
    }
    table.flush()?;
    drop(table);
    // Without the mark, Excel takes UTF-8 for a legacy code page and garbles the names.
    if !out.is_ascii() {
        out.splice(..0, "\u{FEFF}".bytes());
    }
    Ok(())
}

/// `text` as a spreadsheet and our reader can take it. Only tabs and line breaks may steer.
fn as_cell(text: &str) -> String {
    let is_harmful = |c: char| (c.is_control() && c != '\t' && c != '\n') || c == '\u{FEFF}';
    disarm(&text.replace(is_harmful, " ")).into_owned()
}
