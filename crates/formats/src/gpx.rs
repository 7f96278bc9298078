//! The waypoints of a GPX file or, failing those, the points of its routes or tracks.

use magic_tsp_core::{Metric, Point};
use quick_xml::XmlVersion;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use crate::Document;
use crate::error::{Fault, quote};
use crate::marks::CREATOR;
use crate::places::{self, Places};
use crate::text::{LineCounter, plain_number};

/// The elements that are points, the most wanted first.
const KINDS: [(&str, &str); 3] =
    [("wpt", "waypoints"), ("rtept", "route points"), ("trkpt", "track points")];

/// A table may start with a name like `<b>Depot</b>`, so `<` alone is not enough.
pub fn is_xml(text: &str) -> bool {
    let text = text.trim_start();
    let starts_with =
        |start: &str| text.get(..start.len()).is_some_and(|s| s.eq_ignore_ascii_case(start));
    ["<?xml", "<!", "<gpx", "<kml", "<svg", "<html", "<osm"].into_iter().any(starts_with)
}

#[derive(Default)]
struct Reader {
    /// The points of each of the [`KINDS`].
    places: [Places; 3],
    open_elements: Vec<String>,
    /// The text since the last tag.
    text: String,
    title: Option<String>,
    is_ours: bool,
}

pub fn read(text: &str) -> Result<Document, Fault> {
    let mut xml = quick_xml::Reader::from_str(text);
    xml.config_mut().expand_empty_elements = true;
    xml.config_mut().allow_dangling_amp = true;
    let (mut reader, mut lines) = (Reader::default(), LineCounter::new(text));
    loop {
        let line = lines.line_at(xml.buffer_position() as usize);
        let broken = |cause: &str| {
            Fault::at(line, format!("the XML is broken: {cause}; check that the file is complete"))
        };
        match xml.read_event().map_err(|error| broken(&error.to_string()))? {
            Event::Start(tag) => reader.open(line, &tag)?,
            Event::End(_) => reader.close(),
            Event::Text(text) => reader.text.push_str(&text.xml10_content()),
            Event::CData(text) => reader.text.push_str(&text.xml10_content()),
            Event::GeneralRef(name) => {
                let reference = format!("&{};", name.xml10_content());
                reader.text.push_str(&unescape(&reference).unwrap_or(reference.as_str().into()));
            }
            Event::Eof => match reader.open_elements.last() {
                Some(name) => return Err(broken(&format!("{} is never closed", quote(name)))),
                None => return reader.finish(),
            },
            _ => {}
        }
    }
}

impl Reader {
    fn open(&mut self, line: usize, tag: &BytesStart) -> Result<(), Fault> {
        let name = tag.local_name().as_ref().to_ascii_lowercase();
        if self.open_elements.is_empty() {
            if name != "gpx" {
                let cause = format!("this XML is {}, not GPX", quote(&name));
                return Err(Fault::at(line, format!("{cause}; export GPX, GeoJSON or CSV")));
            }
            self.is_ours = attribute(tag, "creator").is_some_and(|creator| creator == CREATOR);
        }
        if let Some(kind) = kind_of(&name) {
            let place = place(tag).map_err(|message| Fault::at(line, message))?;
            self.places[kind].push(place)?;
        }
        self.open_elements.push(name);
        self.text.clear();
        Ok(())
    }

    fn close(&mut self) {
        let name = self.open_elements.pop().unwrap_or_default();
        let parent = self.open_elements.last().map_or("", String::as_str);
        let text = self.text.trim();
        match kind_of(parent) {
            _ if text.is_empty() => {}
            Some(kind) => self.places[kind].describe(&name, text),
            None if name == "name" && matches!(parent, "gpx" | "metadata") => {
                self.title = Some(text.to_owned());
            }
            None => {}
        }
        self.text.clear();
    }

    fn finish(self) -> Result<Document, Fault> {
        let mut present = self.places.into_iter().zip(KINDS).filter(|(places, _)| places.len() > 0);
        let Some((places, (tag, used))) = present.next() else {
            return Err(Fault::new("there are no cities; export the stops as waypoints"));
        };
        let mut warnings = Vec::new();
        if tag != "wpt" {
            warnings
                .push(format!("there are no waypoints, so the {used} were taken as the cities"));
        }
        for (places, (_, unused)) in present.filter(|_| !self.is_ours) {
            warnings.push(format!("only {used} were read; {unused} left out: {}", places.len()));
        }
        Ok(Document { title: self.title, warnings, ..places.into_document(Metric::GreatCircle)? })
    }
}

fn kind_of(element: &str) -> Option<usize> {
    KINDS.iter().position(|&(tag, _)| tag == element)
}

fn place(tag: &BytesStart) -> Result<Point, String> {
    let degrees = |key| {
        let value =
            attribute(tag, key).ok_or_else(|| format!("this point has no `{key}`; add it"))?;
        plain_number(&value.trim().replace(',', "."))
            .ok_or_else(|| format!("{key} {} is not a number; give decimal degrees", quote(&value)))
    };
    places::check(Point::new(degrees("lon")?, degrees("lat")?))
}

fn attribute(tag: &BytesStart, key: &str) -> Option<String> {
    let mut attributes = tag.attributes();
    let mut attributes = attributes.with_checks(false).map_while(Result::ok);
    let found = attributes.find(|attribute| attribute.key.as_ref().eq_ignore_ascii_case(key))?;
    Some(found.normalized_value(XmlVersion::Explicit1_0).ok()?.into_owned())
}
