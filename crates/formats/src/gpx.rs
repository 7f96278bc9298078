//! The waypoints of a GPX file or, failing those, the points of its routes or tracks.

use magic_tsp_core::{Metric, Point};
use quick_xml::events::BytesStart;

use crate::account::Account;
use crate::column::is_literal;
use crate::error::{Fault, list, quote};
use crate::marks::CREATOR;
use crate::places::{self, Places};
use crate::text::plain_number;
use crate::xml::{self, Visitor, attribute, name_and_parent};
use crate::{Document, OutputFormat};

/// The elements that are points, the most wanted first.
const KINDS: [(&str, &str); 3] =
    [("wpt", "waypoints"), ("rtept", "route points"), ("trkpt", "track points")];

#[derive(Default)]
struct Reader {
    /// The points of each of the [`KINDS`].
    places: [Places; 3],
    title: Option<String>,
    is_ours: bool,
}

/// `wanted` are the elements whose points to read; if none, the best that the file has.
pub fn read(text: &str, wanted: &[String]) -> Result<Document, Fault> {
    let mut reader = Reader::default();
    xml::walk(text, &mut reader)?;
    reader.finish(wanted)
}

impl Visitor for Reader {
    fn open(&mut self, line: usize, path: &[String], tag: &BytesStart) -> Result<(), Fault> {
        if path.len() == 1 {
            self.is_ours = attribute(tag, "creator").is_some_and(|creator| creator == CREATOR);
        }
        let Some(kind) = kind_of(name_and_parent(path).0) else { return Ok(()) };
        self.places[kind].push(place(tag).map_err(|message| Fault::at(line, message))?)
    }

    fn close(&mut self, _line: usize, path: &[String], text: &str) -> Result<(), Fault> {
        let (name, parent) = name_and_parent(path);
        match kind_of(parent) {
            _ if text.is_empty() => {}
            Some(kind) => self.places[kind].describe(name, text, name == "ele" && is_literal(text)),
            None if name == "name" && matches!(parent, "gpx" | "metadata") => {
                self.title = Some(text.to_owned());
            }
            None => {}
        }
        Ok(())
    }
}

impl Reader {
    fn finish(self, wanted: &[String]) -> Result<Document, Fault> {
        let present = self.places.into_iter().zip(KINDS).filter(|(places, _)| places.len() > 0);
        let mut present = Vec::from_iter(present);
        if present.is_empty() {
            return Err(Fault::new("there are no cities; export the stops as waypoints"));
        }
        let is_wanted = |tag: &str| wanted.iter().all(|wanted| wanted == tag);
        let Some(chosen) = present.iter().position(|(_, (tag, _))| is_wanted(tag)) else {
            let tags = list(present.iter().map(|(_, (tag, _))| tag));
            return Err(Fault::new(format!("--columns list must be one of {tags} for this file")));
        };
        let (places, (tag, used)) = present.remove(chosen);
        let mut account = Account::from_source(format!("GPX {used}"));
        account.rewritable_as = self.is_ours.then_some(OutputFormat::Gpx);
        let mut warnings = Vec::new();
        if tag != "wpt" && wanted.is_empty() {
            warnings
                .push(format!("there are no waypoints, so the {used} were taken as the cities"));
        }
        for (others, (tag, unused)) in present.iter().filter(|_| !self.is_ours) {
            if wanted.is_empty() {
                warnings.push(format!(
                    "only {used} were read; {unused} left out: {}; --columns list={tag} chooses another",
                    others.len()
                ));
            } else {
                account.left_out.push(format!("the {unused}"));
            }
        }
        places.into_document(Metric::GreatCircle, self.title, warnings, account)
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
