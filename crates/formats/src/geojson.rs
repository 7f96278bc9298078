//! The points and polygons of a GeoJSON file. Features are parsed one at a time, which keeps memory low and
//! lets a fault name its line.

use std::ops::RangeInclusive;

use magic_tsp_core::{Metric, Point};
use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;

use crate::account::Account;
use crate::error::{Fault, quote, warn_of_lines};
use crate::marks::TOUR_ROLE;
use crate::places::{self, CENTRES, Outline, Places};
use crate::text::{LineCounter, plain_number};
use crate::{Document, OutputFormat};

const ADVICE: &str = "give GeoJSON with Point features, or a table of coordinates";

/// The EPSG codes of systems in degrees are all within these, among many projected ones.
const MIXED_CODES: RangeInclusive<u32> = 3_819..=11_999;
/// WGS 84, as EPSG and OGC number it.
const WGS_84: [u32; 3] = [4326, 4979, 84];

/// Other JSON is left to the reader of lists.
pub fn is_geojson(text: &str) -> bool {
    let has = |word: &str| text.contains(word);
    is_json(text)
        && (has("\"features\"")
            || has("\"Feature")
            || (has("\"coordinates\"")
                && (has("\"geometry\"")
                    || ["Point\"", "Polygon\"", "LineString\""].into_iter().any(has))))
}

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
    /// The name and code of the coordinate system, if it is not WGS 84.
    system: Option<(String, u32)>,
    has_left_the_globe: bool,
    /// Whether it has the line of a tour that we wrote.
    is_ours: bool,
    centred_lines: Vec<usize>,
    skipped_lines: Vec<usize>,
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
        reader.system = reader.system.or(collection.crs.as_ref().and_then(system));
        for feature in collection.features.unwrap_or(vec![root]) {
            reader.add_feature(lines.line_of(feature.get()), feature.get())?;
        }
    }
    let Reader {
        places,
        system,
        has_left_the_globe,
        is_ours,
        mut centred_lines,
        mut skipped_lines,
    } = reader;
    if places.len() == 0 {
        return Err(Fault::new(format!("there are no cities, as there are no points; {ADVICE}")));
    }
    // No real map lies within 180 metres of its projection's origin, so the numbers tell.
    let is_plane = system.as_ref().is_some_and(|(_, code)| {
        has_left_the_globe || !MIXED_CODES.contains(code) || *code == 3857
    });
    let how = if is_plane { "measured as a plane, in its units" } else { "taken as degrees" };
    let skipped = format!("features that are not points were left out: {}", skipped_lines.len());
    centred_lines.dedup();
    skipped_lines.dedup();
    let warnings = [
        warn_of_lines(&centred_lines, CENTRES),
        warn_of_lines(&skipped_lines, &skipped),
        system.map(|(name, _)| format!("coordinates in {} were {how}", quote(&name))),
    ];
    let metric = if is_plane { Metric::Euclidean } else { Metric::GreatCircle };
    let mut account = Account::from_source("GeoJSON features");
    account.rewritable_as = is_ours.then_some(OutputFormat::GeoJson);
    places.into_document(metric, title, warnings.into_iter().flatten().collect(), account)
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
            ("point", position, _) => self.add_point(self.position(line, position)?, feature),
            ("multipoint", Value::Array(positions), _) => positions
                .iter()
                .try_for_each(|position| self.add_point(self.position(line, position)?, feature)),
            ("polygon", rings, _) => self.add_polygons(line, std::slice::from_ref(rings), feature),
            ("multipolygon", Value::Array(polygons), _) => {
                self.add_polygons(line, polygons, feature)
            }
            ("geometrycollection", _, Value::Array(parts)) => {
                parts.iter().try_for_each(|part| self.add_geometry(line, part, feature))
            }
            _ if feature["properties"]["role"] == TOUR_ROLE => {
                self.is_ours = true;
                Ok(())
            }
            _ => {
                self.skipped_lines.push(line);
                Ok(())
            }
        }
    }

    fn add_polygons(
        &mut self,
        line: usize,
        polygons: &[Value],
        feature: &Value,
    ) -> Result<(), Fault> {
        let mut outline = Outline::default();
        for (index, ring) in
            polygons.iter().filter_map(Value::as_array).flat_map(|rings| rings.iter().enumerate())
        {
            let corners =
                ring.as_array().into_iter().flatten().map(|corner| self.position(line, corner));
            outline.add_ring(
                &corners.collect::<Result<Vec<_>, _>>()?,
                index > 0,
                self.system.is_none(),
            );
        }
        let centre = outline.centre();
        if centre.is_some() { &mut self.centred_lines } else { &mut self.skipped_lines }.push(line);
        centre.map_or(Ok(()), |centre| self.add_point(centre, feature))
    }

    fn position(&self, line: usize, position: &Value) -> Result<Point, Fault> {
        let number = self.places.len() + 1;
        let fault = |message| Fault::at(line, format!("in point {number}, {message}"));
        let coordinate = |value: &Value| value.as_f64().or_else(|| plain_number(value.as_str()?));
        let (Some(x), Some(y)) = (coordinate(&position[0]), coordinate(&position[1])) else {
            let found = quote(&position.to_string());
            return Err(fault(format!("{found} is not a position; give [longitude, latitude]")));
        };
        let point = Point::new(x, y);
        if self.system.is_some() { Ok(point) } else { places::check(point).map_err(fault) }
    }

    fn add_point(&mut self, point: Point, feature: &Value) -> Result<(), Fault> {
        self.has_left_the_globe |= places::check(point).is_err();
        self.places.push(point)?;
        let properties = feature["properties"].as_object().into_iter().flatten();
        let properties = properties.map(|(key, value)| (key.as_str(), value));
        for (key, value) in properties.chain([("id", &feature["id"])]) {
            match value {
                Value::Null => {}
                Value::String(text) if text.is_empty() => {}
                Value::String(text) => self.places.describe(key, text, false),
                other => self.places.describe(key, &other.to_string(), true),
            }
        }
        Ok(())
    }
}

fn system(crs: &Value) -> Option<(String, u32)> {
    let properties = &crs["properties"];
    let code = properties["code"].as_u64().map(|code| format!("EPSG:{code}"));
    let name = properties["name"].as_str().or(crs.as_str()).map(str::to_owned).or(code)?;
    let code = name.rsplit([':', '/']).next()?.parse().ok()?;
    (!WGS_84.contains(&code)).then_some((name, code))
}
