//! Finding towns by name, in the file that `web/data/towns.js` describes.

use magic_tsp_core::{Point, sort_by_value};
use miniz_oxide::inflate::decompress_to_vec_zlib;

use super::Place;
use super::key::{Decompose, key, letters};
use crate::text;

/// Many of a town's other names are old or rare, so a town that is really called so may be smaller.
const OTHER_NAME: f64 = 0.15;
/// What a name counts for if it has been shortened at one of the `JOINTS`.
const SHORTENED: f64 = 0.4;
/// What a name counts for if the text is only its start, or the start of a later word.
const BEGUN: f64 = 1e-3;
const BEGUN_LATER: f64 = 3e-4;
/// And for each slip.
const SLIP: f64 = 0.02;
/// Some short names are those of more towns than anyone could choose among.
const MOST_FOUND: usize = 40;
/// After these, the rest of a name is often left off, as of Frankfurt am Main.
const JOINTS: [&str; 12] =
    ["am", "an", "im", "in", "on", "upon", "sur", "en", "de", "del", "di", "city"];

/// The world's larger towns.
pub struct Gazetteer {
    towns: Vec<Town>,
    regions: Vec<Region>,
    decompose: Decompose,
}

struct Town {
    /// The main one first.
    names: Vec<Name>,
    point: Point,
    thousands: u32,
    region: usize,
}

struct Name {
    text: String,
    key: String,
    letters: u32,
}

/// A state or the like, in its country.
struct Region {
    name: String,
    /// Empty unless it is of letters.
    code: String,
    country: String,
    /// Of all that it and its country are called.
    keys: Vec<String>,
}

/// A name, and the states or countries that follow it after commas.
struct Query {
    /// The name as it was typed, where that is known.
    spelling: Option<String>,
    key: String,
    regions: Vec<String>,
}

impl Gazetteer {
    /// `None` if the file is damaged.
    pub fn unpack(file: &[u8], decompose: Decompose) -> Option<Self> {
        let table = String::from_utf8(decompress_to_vec_zlib(file).ok()?).ok()?;
        let key = |text: &&str| key(text, decompose);
        let (mut towns, mut regions) = (Vec::new(), Vec::new());
        let mut country = ("", Vec::new());
        let (mut north, mut east) = (0, 0);
        for line in table.lines() {
            match Vec::from_iter(line.split('\t'))[..] {
                ["#", ref names @ ..] => {
                    country = (names.first()?, names.iter().map(key).collect())
                }
                ["@", ref names @ ..] => regions.push(Region {
                    name: names.first()?.to_string(),
                    code: names[1..].concat(),
                    country: country.0.into(),
                    keys: names.iter().map(key).chain(country.1.iter().cloned()).collect(),
                }),
                [step_north, step_east, thousands, ref names @ ..] if !names.is_empty() => {
                    north += step_north.parse::<i32>().ok()?;
                    east += step_east.parse::<i32>().ok()?;
                    towns.push(Town {
                        names: names.iter().map(|text| Name::new(text, key(text))).collect(),
                        point: Point::new(f64::from(east) / 1000.0, f64::from(north) / 1000.0),
                        thousands: thousands.parse().ok()?,
                        region: regions.len().checked_sub(1)?,
                    });
                }
                _ => return None,
            }
        }
        Some(Self { towns, regions, decompose })
    }

    /// The towns that are called so, the likeliest first. A state or a country may follow, and a
    /// postcode or a district's number may stand anywhere.
    pub fn called(&self, text: &str) -> Vec<Place> {
        for query in self.readings(text) {
            let towns = self.find(&query, str::eq, |name| name.fit(&query.key));
            if !towns.is_empty() {
                return towns;
            }
        }
        Vec::new()
    }

    /// The `most` likely towns for what has been typed so far.
    pub fn suggest(&self, text: &str, most: usize) -> Vec<Place> {
        let query = self.query(text);
        let later_word = format!(" {}", query.key);
        let fit = |name: &Name| match name.fit(&query.key) {
            Some(fit) => Some(fit),
            None if name.key.starts_with(&query.key) => Some(BEGUN),
            None => Some(BEGUN_LATER).filter(|_| name.key.contains(&later_word)),
        };
        let mut towns = self.find(&query, |own, typed| own.starts_with(typed), fit);
        // A rare name that merely starts like a slip must not hide what was meant.
        if towns.first().is_none_or(|first| first.weight < 1.0) {
            let is_new = |other: &Place| towns.iter().all(|town| town.point != other.point);
            let others = Vec::from_iter(self.similar(text, most).into_iter().filter(is_new));
            let worth = if towns.is_empty() { 1.0 } else { BEGUN };
            towns.extend(others.into_iter().map(|it| Place { weight: it.weight * worth, ..it }));
            sort_by_value(&mut towns, |town| -town.weight);
        }
        if towns.is_empty() {
            towns = self.called(text);
        }
        towns.truncate(most);
        towns
    }

    /// The `most` likely towns whose names, and those of their regions, are a slip or two from `text`.
    pub fn similar(&self, text: &str, most: usize) -> Vec<Place> {
        let query = self.query(text);
        let (typed, allowed) = (letters(&query.key), slips_allowed(&query.key));
        let fit = |name: &Name| {
            let is_near = name.key.len().abs_diff(query.key.len()) <= 2 * allowed
                && (name.letters ^ typed).count_ones() as usize <= 2 * allowed;
            let slips = is_near.then(|| strsim::osa_distance(&name.key, &query.key))?;
            Some(SLIP.powi(slips as i32)).filter(|_| slips <= allowed)
        };
        let is_like =
            |own: &str, typed: &str| strsim::osa_distance(own, typed) <= slips_allowed(typed);
        let mut towns = self.find(&query, is_like, fit);
        towns.truncate(most);
        towns
    }

    /// The towns with a name that has some `fit`, in regions that each `agree` with the query's.
    fn find(
        &self,
        query: &Query,
        agree: fn(&str, &str) -> bool,
        fit: impl Fn(&Name) -> Option<f64>,
    ) -> Vec<Place> {
        let mut found = Vec::new();
        for town in self.towns.iter().filter(|_| !query.key.is_empty()) {
            let mut best: Option<(f64, &Name)> = None;
            for (index, name) in town.names.iter().enumerate() {
                let fit = fit(name).unwrap_or(0.0) * if index == 0 { 1.0 } else { OTHER_NAME };
                if fit > best.map_or(0.0, |(best, _)| best) {
                    best = Some((fit, name));
                }
            }
            let keys = &self.regions[town.region].keys;
            let is_in = |typed: &String| keys.iter().any(|own| agree(own, typed));
            if let Some((fit, name)) = best.filter(|_| query.regions.iter().all(is_in)) {
                found.push((fit * f64::from(town.thousands), town, name));
            }
        }

        sort_by_value(&mut found, |(weight, ..)| -weight);
        found.truncate(MOST_FOUND);
        let place = |&(weight, town, name): &(f64, &Town, &Name)| {
            let is_namesake = |other: &Town, other_name: &Name| {
                other.region != town.region
                    && other_name.key == name.key
                    && self.regions[other.region].country == self.regions[town.region].country
            };
            let needs_region = found.iter().any(|(_, other, name)| is_namesake(other, name));
            let surroundings = self.describe(town, name, needs_region);
            // Of other names that differ only in accents the file has one, such as Séville for Seville.
            let is_other = name.key == query.key && name.key != town.names[0].key;
            let name = query.spelling.as_deref().filter(|_| is_other).unwrap_or(&name.text);
            Place { name: name.into(), surroundings, point: town.point, weight }
        };
        found.iter().map(place).collect()
    }

    /// Such as "TX, United States (25,000)", or "Germany (Köln, 1,025,000)" for another `name`.
    fn describe(&self, town: &Town, name: &Name, needs_region: bool) -> String {
        let region = &self.regions[town.region];
        // People know codes such as TX and ON, but not VLG for Flanders.
        let state = match (region.code.len(), needs_region) {
            (2, _) => &region.code,
            (_, true) => &region.name,
            (_, false) => "",
        };
        let main = &town.names[0].text;
        let before = |part: &str| if part.is_empty() { String::new() } else { format!("{part}, ") };
        let main = before(if *main == name.text { "" } else { main });
        let people = text::count(1000 * town.thousands as usize);
        format!("{}{} ({main}{people})", before(state), region.country)
    }

    fn query(&self, text: &str) -> Query {
        let mut parts = text.split([',', '\t', ';', '(']);
        let name = parts.next().unwrap_or_default();
        let regions = parts.map(|part| key(part, self.decompose)).filter(|key| !key.is_empty());
        Query {
            spelling: Some(capitalised(name)),
            key: key(name, self.decompose),
            regions: regions.collect(),
        }
    }

    /// The ways to read `text`: as it is, without its numbers, and with a comma that it lacks.
    fn readings(&self, text: &str) -> Vec<Query> {
        let words =
            text.split_inclusive([' ', ',']).map(|word| match word.contains(char::is_numeric) {
                true if word.ends_with(',') => ",",
                true => "",
                false => word,
            });
        let plain = self.query(String::from_iter(words).trim_start_matches([',', ' ']));
        let mut readings = vec![self.query(text)];
        for (at, _) in plain.key.rmatch_indices(' ').take(3) {
            let regions = [&[plain.key[at + 1..].to_owned()], &plain.regions[..]].concat();
            readings.push(Query { spelling: None, key: plain.key[..at].into(), regions });
        }
        readings.insert(1, plain);
        readings
    }
}

impl Name {
    fn new(text: &str, key: String) -> Self {
        Self { text: text.into(), letters: letters(&key), key }
    }

    /// How well it fits if it is what `key` says, in full or as people shorten it.
    fn fit(&self, key: &str) -> Option<f64> {
        let rest = self.key.strip_prefix(key)?;
        if rest.is_empty() {
            return Some(1.0);
        }
        let joint = rest.strip_prefix(' ')?.split(' ').next()?;
        Some(SHORTENED).filter(|_| JOINTS.contains(&joint))
    }
}

/// With a capital for each word, unless it has some already.
fn capitalised(name: &str) -> String {
    let with_capital = |word: &str| {
        let mut letters = word.chars();
        String::from_iter(letters.next().into_iter().flat_map(char::to_uppercase).chain(letters))
    };
    match name.contains(char::is_uppercase) {
        true => name.trim().into(),
        false => Vec::from_iter(name.split_whitespace().map(with_capital)).join(" "),
    }
}

/// In a short word, one slip already makes too many others.
fn slips_allowed(key: &str) -> usize {
    match key.chars().count() {
        ..4 => 0,
        4..7 => 1,
        _ => 2,
    }
}
