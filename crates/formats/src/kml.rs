//! The placemarks of a KML file: its points, and the centres of its polygons.

use magic_tsp_core::{Metric, Point};
use quick_xml::events::BytesStart;

use crate::Document;
use crate::account::Account;
use crate::error::{Fault, quote, warn_of_lines};
use crate::header::has_word;
use crate::places::{self, CENTRES, Outline, Places};
use crate::text::plain_number;
use crate::xml::{self, Visitor, attribute, name_and_parent};

#[derive(Default)]
struct Reader {
    places: Places,
    title: Option<String>,
    placemark: Placemark,
    /// The name of the open `Data` or `SimpleData`.
    key: String,
    centred_lines: Vec<usize>,
    skipped_lines: Vec<usize>,
    /// Those of the placemarks that have an address in place of a point.
    address_lines: Vec<usize>,
}

#[derive(Default)]
struct Placemark {
    line: usize,
    points: Vec<Point>,
    outline: Outline,
    properties: Vec<(String, String)>,
}

pub fn read(text: &str) -> Result<Document, Fault> {
    let mut reader = Reader::default();
    xml::walk(text, &mut reader)?;
    let look_up = "look up their latitudes and longitudes first";
    if reader.places.len() == 0 && !reader.address_lines.is_empty() {
        return Err(Fault::new(format!(
            "there are no cities, as the placemarks have addresses but no coordinates; {look_up}"
        )));
    } else if reader.places.len() == 0 {
        return Err(Fault::new(
            "there are no cities, as no placemark has a point; if the file only links to a map, export that map's data",
        ));
    }
    let skipped = warn_of_lines(
        &reader.skipped_lines,
        "placemarks without a point or a polygon were left out",
    );
    let unplaced = warn_of_lines(
        &reader.address_lines,
        &format!("placemarks with only an address were left out; {look_up}"),
    );
    let warnings = [warn_of_lines(&reader.centred_lines, CENTRES), skipped, unplaced];
    let warnings = warnings.into_iter().flatten().collect();
    let account = Account::from_source("KML placemarks");
    reader.places.into_document(Metric::GreatCircle, reader.title, warnings, account)
}

impl Visitor for Reader {
    fn open(&mut self, line: usize, path: &[String], tag: &BytesStart) -> Result<(), Fault> {
        match name_and_parent(path).0 {
            "placemark" => self.placemark = Placemark { line, ..Placemark::default() },
            "data" | "simpledata" => self.key = attribute(tag, "name").unwrap_or_default(),
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, line: usize, path: &[String], text: &str) -> Result<(), Fault> {
        let positions = || positions(text).map_err(|message| Fault::at(line, message));
        let placemark = &mut self.placemark;
        match name_and_parent(path) {
            ("placemark", _) => return self.finish_placemark(),
            ("coordinates", "point") => placemark.points.extend(positions()?),
            ("coordinates", "linearring") => {
                placemark.outline.add_ring(
                    &positions()?,
                    path.iter().any(|name| name == "innerboundaryis"),
                    true,
                );
            }
            (key @ ("name" | "description" | "address"), "placemark") => {
                placemark.properties.push((key.into(), text.into()))
            }
            ("value", "data") | ("simpledata", _) => {
                placemark.properties.push((self.key.clone(), text.into()))
            }
            ("name", "document") if !text.is_empty() => _ = self.title.get_or_insert(text.into()),
            _ => {}
        }
        Ok(())
    }
}

impl Reader {
    fn finish_placemark(&mut self) -> Result<(), Fault> {
        let Placemark { line, mut points, outline, properties } =
            std::mem::take(&mut self.placemark);
        // A point beside a polygon is where its author put the label.
        if points.is_empty() {
            points.extend(outline.centre());
            if !points.is_empty() {
                self.centred_lines.push(line);
            } else if properties.iter().any(|(key, _)| has_word(key, "address")) {
                self.address_lines.push(line);
            } else {
                self.skipped_lines.push(line);
            }
        }
        for point in points {
            self.places.push(point)?;
            properties
                .iter()
                .filter(|(_, value)| !value.is_empty())
                .for_each(|(key, value)| self.places.describe(key, value, false));
        }
        Ok(())
    }
}

/// KML separates positions by spaces, but people also put spaces after the commas.
fn positions(text: &str) -> Result<Vec<Point>, String> {
    let text = Vec::from_iter(text.split(',').map(str::trim)).join(",");
    let position = |word: &str| {
        if word.trim_end_matches(',').split(',').count() > 3 {
            return Err(format!(
                "{} has more numbers than a position; if it has decimal commas, write points instead",
                quote(word)
            ));
        }
        let mut numbers = word.split(',').map(plain_number);
        let (x, y) =
            numbers.next().flatten().zip(numbers.next().flatten()).ok_or_else(|| {
                format!("{} is not a position; give longitude,latitude", quote(word))
            })?;
        places::check(Point::new(x, y))
    };
    text.split_whitespace().map(position).collect()
}
