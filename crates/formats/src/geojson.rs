//! The points of a GeoJSON file. Features are parsed one at a time, which keeps memory low and
//! lets a fault name its line.

use std::borrow::Cow;

use magic_tsp_core::{Metric, Point};
use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;

use crate::Document;
use crate::error::{Fault, quote, warn_of_lines};
use crate::marks::TOUR_ROLE;
use crate::places::{self, Places};
use crate::size::MAX_FILE_BYTES;
use crate::text::{LineCounter, plain_number};

const ADVICE: &str = "give GeoJSON with Point features, or a table of coordinates";

pub fn is_json(text: &str) -> bool {
    // JSON has no comments, but a file with one is better refused as JSON than as a table.
    let mut text = text.trim_start();
    while let Some((_, rest)) = text.strip_prefix("//").and_then(|comment| comment.split_once('\n'))
    {
        text = rest.trim_start();
    }
    let opens_list = |rest: &str| rest.trim_start().starts_with(['[', '{', ']']);
    text.starts_with('{') || text.strip_prefix('[').is_some_and(opens_list)
}

pub fn json_fault(error: &serde_json::Error, advice: &str) -> Fault {
    let description = error.to_string();
    let cause = description.rsplit_once(" at line ").map_or(&*description, |(cause, _)| cause);
    let cause: String = cause.chars().take(100).collect();
    Fault::at(
        error.line(),
        format!("the JSON has a fault at column {}: {cause}; {advice}", error.column()),
    )
}

#[derive(Default, Deserialize)]
struct Collection<'a> {
    #[serde(borrow)]
    features: Option<Vec<&'a RawValue>>,
    name: Option<Value>,
    crs: Option<Value>,
}

#[derive(Default)]
struct Reader {
    places: Places,
    /// The name of the coordinate system, if it is not in degrees.
    projection: Option<String>,
    skipped_lines: Vec<usize>,
    /// Every point of a MultiPoint gets a copy of its properties, so this can outgrow the file.
    property_bytes: u64,
}

pub fn read(text: &str) -> Result<Document, Fault> {
    let (mut reader, mut lines, mut title) = (Reader::default(), LineCounter::new(text), None);
    // Some tools write one feature a line, with no collection around them.
    for root in serde_json::Deserializer::from_str(text).into_iter::<&RawValue>() {
        let root =
            root.map_err(|error| json_fault(&error, "correct it, or export the file again"))?;
        let collection = if root.get().starts_with('[') {
            serde_json::from_str(root.get())
                .map(|features| Collection { features, ..Default::default() })
        } else {
            serde_json::from_str(root.get())
        };
        let collection = collection.map_err(|error| json_fault(&error, ADVICE))?;
        title = title.or(collection.name.as_ref().and_then(Value::as_str).map(str::to_owned));
        reader.projection = reader.projection.or(collection.crs.as_ref().and_then(projection));
        for feature in collection.features.unwrap_or(vec![root]) {
            reader.add_feature(lines.line_of(feature.get()), feature.get())?;
        }
    }
    let Reader { places, projection, skipped_lines, .. } = reader;
    if places.len() == 0 {
        return Err(Fault::new(format!("there are no cities, as there are no points; {ADVICE}")));
    }
    let metric = if projection.is_some() { Metric::Euclidean } else { Metric::GreatCircle };
    let skipped = format!("features that are not points were left out: {}", skipped_lines.len());
    let projected = projection.map(|name| {
        format!("coordinates in {} were measured as a plane, in its units", quote(&name))
    });
    let mut lines = skipped_lines;
    lines.dedup();
    let warnings = warn_of_lines(&lines, &skipped).into_iter().chain(projected).collect();
    Ok(Document { title, warnings, ..places.into_document(metric)? })
}

impl Reader {
    fn add_feature(&mut self, line: usize, json: &str) -> Result<(), Fault> {
        let feature: Value = serde_json::from_str(json).map_err(|_| {
            Fault::at(line, "this feature is too deep or has too large a number; correct it")
        })?;
        self.add_geometry(line, feature.get("geometry").unwrap_or(&feature), &feature)
    }

    fn add_geometry(
        &mut self,
        line: usize,
        geometry: &Value,
        feature: &Value,
    ) -> Result<(), Fault> {
        let kind = geometry["type"].as_str().unwrap_or_default().to_ascii_lowercase();
        match (&*kind, &geometry["coordinates"], &geometry["geometries"]) {
            ("point", position, _) => self.add_point(line, position, feature),
            ("multipoint", Value::Array(positions), _) => {
                positions.iter().try_for_each(|position| self.add_point(line, position, feature))
            }
            ("geometrycollection", _, Value::Array(parts)) => {
                parts.iter().try_for_each(|part| self.add_geometry(line, part, feature))
            }
            _ if feature["properties"]["role"] == TOUR_ROLE => Ok(()),
            _ => {
                self.skipped_lines.push(line);
                Ok(())
            }
        }
    }

    fn add_point(&mut self, line: usize, position: &Value, feature: &Value) -> Result<(), Fault> {
        let number = self.places.len() + 1;
        let fault = |message| Fault::at(line, format!("in point {number}, {message}"));
        let coordinate = |value: &Value| value.as_f64().or_else(|| plain_number(value.as_str()?));
        let (Some(x), Some(y)) = (coordinate(&position[0]), coordinate(&position[1])) else {
            let found = quote(&position.to_string());
            return Err(fault(format!("{found} is not a position; give [longitude, latitude]")));
        };
        if self.projection.is_none() {
            places::check(Point::new(x, y)).map_err(fault)?;
        }
        self.places.push(Point::new(x, y))?;
        let properties = feature["properties"].as_object().into_iter().flatten();
        let properties = properties.map(|(key, value)| (key.as_str(), value));
        for (key, value) in properties.chain([("id", &feature["id"])]) {
            let text: Cow<str> = match value {
                Value::Null => "".into(),
                Value::String(text) => text.into(),
                other => other.to_string().into(),
            };
            self.property_bytes += (key.len() + text.len() + 1) as u64;
            if !text.is_empty() {
                self.places.describe(key, &text);
            }
        }
        if self.property_bytes > 2 * MAX_FILE_BYTES {
            return Err(fault("the properties take too much memory; remove some".into()));
        }
        Ok(())
    }
}

/// EPSG numbers its systems in degrees from 4000 to 4999.
fn projection(crs: &Value) -> Option<String> {
    let properties = &crs["properties"];
    let code = properties["code"].as_u64().map(|code| format!("EPSG:{code}"));
    let name = properties["name"].as_str().or(crs.as_str()).map(str::to_owned).or(code)?;
    let code = name.rsplit([':', '/']).next()?;
    let is_in_degrees =
        code.parse().map_or(true, |code: u32| (4000..5000).contains(&code) || code == 84);
    (!is_in_degrees).then_some(name)
}
