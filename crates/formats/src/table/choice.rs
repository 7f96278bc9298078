//! The text of `--columns`.

use super::number::Mark;
use super::rows::Row;
use crate::error::{Fault, list, quote};

pub const EXAMPLES: &str = "--columns x=2,y=3 or --columns lat=2,lon=3";

/// The columns that the user chose, each as a header or a 1-based position.
#[derive(Default)]
pub struct Choice {
    /// `x` and `y`, or `lon` and `lat`.
    pub coordinates: Option<[String; 2]>,
    pub is_geographic: bool,
    pub name: Option<String>,
    pub id: Option<String>,
    pub decimal: Option<Mark>,
}

impl Choice {
    pub fn parse(text: &str) -> Result<Self, Fault> {
        let fault =
            |cause: String| Fault::new(format!("--columns {cause}; write it like {EXAMPLES}"));
        let mut values: [Option<String>; 7] = Default::default();
        for (key, value) in pairs(text) {
            let slot = match &*key.to_lowercase() {
                "x" => 0,
                "y" => 1,
                "lon" | "lng" | "long" | "longitude" => 2,
                "lat" | "latitude" => 3,
                "name" => 4,
                "id" => 5,
                "decimal" => 6,
                _ => {
                    let keys = "x, y, lat, lon, name, id and decimal";
                    return Err(fault(format!("knows {keys}, but not {}", quote(key))));
                }
            };
            let value = value.trim().trim_matches('"');
            if value.is_empty() || values[slot].replace(value.to_owned()).is_some() {
                return Err(fault(format!("needs exactly one value for {key}")));
            }
        }
        let [x, y, lon, lat, name, id, decimal] = values;
        let (coordinates, is_geographic) = match [x, y, lon, lat] {
            [None, None, None, None] => (None, false),
            [Some(x), Some(y), None, None] => (Some([x, y]), false),
            [None, None, Some(lon), Some(lat)] => (Some([lon, lat]), true),
            _ => return Err(fault("needs either x and y, or lat and lon".into())),
        };
        let decimal = match decimal.as_deref() {
            None => None,
            Some("point") => Some(Mark::Point),
            Some("comma") => Some(Mark::Comma),
            Some(_) => {
                return Err(Fault::new("--columns has a bad decimal; use `point` or `comma`"));
            }
        };
        Ok(Self { coordinates, is_geographic, name, id, decimal })
    }

    /// Whether `row` has the headers that the coordinates were chosen by.
    pub fn is_header(&self, row: &Row) -> bool {
        let mut headers = self.coordinates.iter().flatten().filter(|c| c.parse::<usize>().is_err());
        headers.clone().next().is_some()
            && headers.all(|wanted| row.cells.iter().any(|cell| is_same(cell, wanted)))
    }
}

/// The 0-based column that `wanted` stands for.
pub fn find(wanted: &str, headers: &[&str], width: usize) -> Result<usize, Fault> {
    let named = Vec::from_iter((0..headers.len()).filter(|&at| is_same(headers[at], wanted)));
    let cause = match (wanted.parse::<usize>(), &named[..]) {
        (Ok(position), _) if (1..=width).contains(&position) => return Ok(position - 1),
        (_, &[column]) => return Ok(column),
        (_, []) => "there is no column",
        _ => "there is more than one column",
    };
    let mut advice = format!("give --columns a position from 1 to {width}");
    if !headers.is_empty() {
        advice += &format!(" or one of {}", list(headers.iter().map(|header| quote(header))));
    }
    Err(Fault::new(format!("{cause} {}; {advice}", quote(wanted))))
}

fn is_same(header: &str, wanted: &str) -> bool {
    header.to_lowercase() == wanted.to_lowercase()
}

/// A comma that no `key=` follows is part of a header, as in `x=East, m,y=North, m`.
fn pairs(text: &str) -> Vec<(&str, String)> {
    let mut pairs: Vec<(&str, String)> = Vec::new();
    for part in text.split(',').filter(|part| !part.trim().is_empty()) {
        match (part.split_once('='), pairs.last_mut()) {
            (Some((key, value)), _) => pairs.push((key.trim(), value.to_owned())),
            (None, Some((_, value))) => *value = format!("{value},{part}"),
            (None, None) => pairs.push((part.trim(), String::new())),
        }
    }
    pairs
}
