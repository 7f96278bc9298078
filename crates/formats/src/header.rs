//! What a column's header says about it.

use std::cmp::Ordering;

use crate::Unit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    X,
    Y,
    Longitude,
    Latitude,
}

/// How surely a header names an axis.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    /// With other words, as in `pickup_lat`.
    Partly,
    /// With at most a unit or the like, as in `Latitude (deg)`.
    Wholly,
}

/// Latitude and longitude come first, because `X (longitude)` is a longitude.
const AXES: [(Axis, &str); 4] = [
    (
        Axis::Latitude,
        "lat latitude lattitude latitud latitudine breite breitengrad breedtegraad breddegrad \
         szerokość широта 纬度 緯度 위도",
    ),
    (
        Axis::Longitude,
        "lon lng long longitude longtitude longitud longitudine länge laenge längengrad \
         laengengrad lengtegraad lengdegrad długość долгота 经度 経度 經度 경도",
    ),
    (
        Axis::X,
        "x xcoord xcoordinate xcor xpos posx coordx easting eastings east rechtswert ostwert",
    ),
    (
        Axis::Y,
        "y ycoord ycoordinate ycor ypos posy coordy northing northings north hochwert nordwert",
    ),
];
const QUALIFIERS: &str = "coord coords coordinate coordinates koordinate pos position point axis \
    value in m km cm mm ft mi px metres meters feet miles deg degree degrees grad dd dec decimal \
    dms wgs 84 gps geo utm n e x y";
/// With more wrong letters than this, other words would pass for `latitude`.
const MOST_SLIPS: usize = 2;
/// The likeliest first.
const NAMES: &str = "name label title nom nombre nome naam bezeichnung city town place location \
    stop site station customer waypoint stadt ort ville ciudad address adresse";
const IDS: &str = "id node no nr num number index idx code fid objectid";
/// What a first column of different whole numbers may be called, if it holds ids.
pub const LIKELY_IDS: &str =
    "vertex vertices point pt city stop n i key ref seq nummer numero número numéro knoten";

pub fn axis(header: &str) -> Option<(Axis, Fit)> {
    let words = words(header);
    let named = AXES.iter().find(|(_, aliases)| words.iter().any(|word| is_among(word, aliases)));
    let Some(&(axis, aliases)) = named else {
        return Some((words.iter().find_map(|word| misspelt(word))?, Fit::Partly));
    };
    let is_whole = words.iter().all(|word| is_among(word, aliases) || is_among(word, QUALIFIERS));
    Some((axis, if is_whole { Fit::Wholly } else { Fit::Partly }))
}

/// The axis that `word` misses by a slip or two. Its `l` keeps `altitude` out.
fn misspelt(word: &str) -> Option<Axis> {
    if !word.starts_with('l') || !(6..=11).contains(&word.len()) {
        return None;
    }
    let latitude = strsim::osa_distance(word, "latitude");
    let longitude = strsim::osa_distance(word, "longitude");
    match latitude.cmp(&longitude) {
        Ordering::Less if latitude <= MOST_SLIPS => Some(Axis::Latitude),
        Ordering::Greater if longitude <= MOST_SLIPS => Some(Axis::Longitude),
        _ => None,
    }
}

pub fn names_both_axes(cells: &[impl AsRef<str>]) -> bool {
    let axes = Vec::from_iter(cells.iter().filter_map(|cell| Some(axis(cell.as_ref())?.0)));
    [[Axis::X, Axis::Y], [Axis::Longitude, Axis::Latitude]]
        .iter()
        .any(|pair| pair.iter().all(|axis| axes.contains(axis)))
}

pub fn names_a_coordinate(header: &str) -> bool {
    axis(header).is_some_and(|(_, fit)| fit == Fit::Wholly)
}

pub fn has_word(header: &str, among: &str) -> bool {
    words(header).iter().any(|word| is_among(word, among))
}

/// Whether `cell` is no more than a unit, as in a row of them below the header.
pub fn is_unit(cell: &str) -> bool {
    !cell.contains(char::is_numeric)
        && !cell.contains('?')
        && words(cell)
            .iter()
            .all(|word| is_among(word, QUALIFIERS) || Unit::spelled(word).is_some())
}

pub fn name_column(headers: &[&str]) -> Option<usize> {
    let is_a_name = |header: &&str| has_word(header, "name") && !header.starts_with("input_");
    best_column(headers, NAMES).or_else(|| headers.iter().position(is_a_name))
}

pub fn id_column(headers: &[&str]) -> Option<usize> {
    let is_an_id = |header: &&str| match &words(header)[..] {
        [thing, id] => (is_among(thing, NAMES) || thing == "node") && is_among(id, IDS),
        _ => *header == "#",
    };
    best_column(headers, IDS).or_else(|| headers.iter().position(is_an_id))
}

fn best_column(headers: &[&str], ranked: &str) -> Option<usize> {
    let rank = |header: &str| {
        let header = words(header).concat();
        ranked.split(' ').position(|alias| alias == header)
    };
    let ranks = headers.iter().enumerate().filter_map(|(column, h)| Some((rank(h)?, column)));
    ranks.min().map(|(_, column)| column)
}

pub fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|other| other == word)
}

/// In lower case, split at punctuation, at digits and at the humps of `decimalLatitude`.
pub fn words(header: &str) -> Vec<String> {
    const LONGEST_HEADER: usize = 100;
    let mut spaced = String::new();
    let mut previous = ' ';
    for c in header.chars().take(LONGEST_HEADER) {
        if (previous.is_lowercase() && c.is_uppercase()) || previous.is_numeric() != c.is_numeric()
        {
            spaced.push(' ');
        }
        spaced.push(if c.is_alphanumeric() { c } else { ' ' });
        previous = c;
    }
    spaced.to_lowercase().split_whitespace().map(str::to_owned).collect()
}
