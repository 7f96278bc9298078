//! Walking through XML, for the readers of GPX, KML and workbooks.

use quick_xml::XmlVersion;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use crate::error::{Fault, quote};
use crate::text::LineCounter;

/// Hears of each element. A `path` holds the lower-case local names from the root down to it.
pub trait Visitor {
    fn open(&mut self, line: usize, path: &[String], tag: &BytesStart) -> Result<(), Fault>;
    /// `text` is what stands between the last tag and this one.
    fn close(&mut self, line: usize, path: &[String], text: &str) -> Result<(), Fault>;
}

/// A table may start with a name like `<b>Depot</b>`, so `<` alone is not enough.
pub fn is_xml(text: &str) -> bool {
    let text = text.trim_start();
    let starts_with =
        |start: &str| text.get(..start.len()).is_some_and(|s| s.eq_ignore_ascii_case(start));
    ["<?xml", "<!", "<gpx", "<kml", "<svg", "<html", "<osm"].into_iter().any(starts_with)
}

/// The name of the outermost element.
pub fn root(text: &str) -> Result<String, Fault> {
    let mut xml = quick_xml::Reader::from_str(text);
    loop {
        match xml.read_event().map_err(|error| broken(1, &error.to_string()))? {
            Event::Start(tag) | Event::Empty(tag) => return Ok(name_of(&tag)),
            Event::Eof => return Err(broken(1, "there is no element")),
            _ => {}
        }
    }
}

pub fn walk(text: &str, visitor: &mut impl Visitor) -> Result<(), Fault> {
    let mut xml = quick_xml::Reader::from_str(text);
    xml.config_mut().expand_empty_elements = true;
    xml.config_mut().allow_dangling_amp = true;
    let (mut lines, mut path, mut content) = (LineCounter::new(text), Vec::new(), String::new());
    loop {
        let line = lines.line_at(xml.buffer_position() as usize);
        match xml.read_event().map_err(|error| broken(line, &error.to_string()))? {
            Event::Start(tag) => {
                path.push(name_of(&tag));
                content.clear();
                visitor.open(line, &path, &tag)?;
            }
            Event::End(_) => {
                visitor.close(line, &path, content.trim())?;
                path.pop();
                content.clear();
            }
            Event::Text(text) => content.push_str(&text.xml10_content()),
            Event::CData(text) => content.push_str(&text.xml10_content()),
            Event::GeneralRef(name) => {
                let reference = format!("&{};", name.xml10_content());
                content.push_str(&unescape(&reference).unwrap_or(reference.as_str().into()));
            }
            Event::Eof => {
                return path.last().map_or(Ok(()), |name| {
                    Err(broken(line, &format!("{} is never closed", quote(name))))
                });
            }
            _ => {}
        }
    }
}

/// The last name of a `path`, and the one before it.
pub fn name_and_parent(path: &[String]) -> (&str, &str) {
    let mut names = path.iter().rev().map(String::as_str);
    (names.next().unwrap_or_default(), names.next().unwrap_or_default())
}

pub fn attribute(tag: &BytesStart, key: &str) -> Option<String> {
    let mut attributes = tag.attributes();
    let mut attributes = attributes.with_checks(false).map_while(Result::ok);
    let found = attributes.find(|attribute| attribute.key.as_ref().eq_ignore_ascii_case(key))?;
    Some(found.normalized_value(XmlVersion::Explicit1_0).ok()?.into_owned())
}

fn name_of(tag: &BytesStart) -> String {
    tag.local_name().as_ref().to_ascii_lowercase()
}

fn broken(line: usize, cause: &str) -> Fault {
    Fault::at(line, format!("the XML is broken: {cause}; check that the file is complete"))
}
