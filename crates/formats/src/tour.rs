use std::collections::HashMap;

use magic_tsp_core::{City, is_permutation};
use serde::Deserialize;

use crate::error::{Fault, quote};
use crate::geojson::{is_json, json_fault};
use crate::marks::{JSON_VERSION, LENGTH_COMMENT, OPEN_PATH};
use crate::part::Part;
use crate::read::decode;
use crate::tsplib::{Outline, Section, is_tsplib};
use crate::{Document, ReadError};

/// Reads a visiting order for the cities of `document`: a TSPLIB tour, with or without its
/// header and perhaps counted from 0, Concorde's `.sol`, or the JSON that [`write`](crate::write()) produces.
pub fn read_tour(
    file_name: &str,
    bytes: &[u8],
    document: &Document,
) -> Result<Vec<City>, ReadError> {
    Ok(read_tour_file(file_name, bytes, document)?.order)
}

/// All that a tour's file says.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TourFile {
    /// Each city once.
    pub order: Vec<City>,
    /// Whether the tour returns to its start, if the file says.
    pub is_closed: Option<bool>,
}

/// As [`read_tour`], with what else the file says.
pub fn read_tour_file(
    file_name: &str,
    bytes: &[u8],
    document: &Document,
) -> Result<TourFile, ReadError> {
    read_tour_in(file_name, &decode(file_name, bytes)?, document)
}

/// The same, from text that is already decoded.
pub fn read_tour_in(
    file_name: &str,
    part: &Part,
    document: &Document,
) -> Result<TourFile, ReadError> {
    part.read(file_name, |text| match text {
        text if is_json(text) => json_tour(text, document.instance().cities()),
        text if is_tsplib(text) => {
            let outline = Outline::of(text)?;
            let missing = || Fault::new("there is no TOUR_SECTION; give a tour, not an instance");
            let section = outline.section("TOUR_SECTION").ok_or_else(missing)?;
            Ok(TourFile { order: numbered_tour(section, document)?, is_closed: is_closed(text) })
        }
        text => {
            let section = Section { line: 1, text: &text.replace([',', '[', ']'], " ") };
            Ok(TourFile { order: numbered_tour(section, document)?, is_closed: None })
        }
    })
}

/// What the comment in a TSPLIB tour says of that, if it is written as ours is.
fn is_closed(text: &str) -> Option<bool> {
    let header = text.lines().take_while(|line| !line.contains("TOUR_SECTION"));
    let mut lines = header.map(|line| Vec::from_iter(line.split_whitespace()).join(" "));
    let comment = lines.find(|line| line.starts_with(LENGTH_COMMENT))?;
    Some(!comment.contains(OPEN_PATH))
}

fn json_tour(text: &str, cities: usize) -> Result<TourFile, Fault> {
    #[derive(Deserialize)]
    struct Saved {
        format_version: Option<u32>,
        tour: Vec<City>,
        closed: Option<bool>,
    }
    let Saved { format_version, tour, closed } = serde_json::from_str(text)
        .map_err(|error| json_fault(&error, "give a TSPLIB tour, or JSON written by magic-tsp"))?;
    if let Some(version) = format_version.filter(|&version| version > JSON_VERSION) {
        return Err(Fault::new(format!("format version {version} is too new; update magic-tsp")));
    }
    check_count(tour.len(), cities)?;
    if !is_permutation(&tour, cities) {
        let last = cities - 1;
        return Err(Fault::new(format!("`tour` must hold each of 0 to {last} once; correct it")));
    }
    Ok(TourFile { order: tour, is_closed: closed })
}

fn numbered_tour(section: Section, document: &Document) -> Result<Vec<City>, Fault> {
    let cities = document.instance().cities();
    let mut words = section.words();
    let mut stops: Vec<(usize, u64)> = Vec::new();
    for (line, word) in words.by_ref().take_while(|&(_, word)| word != "-1") {
        let cause = || format!("{} is not a city's number", quote(word));
        let fault = |_| Fault::at(line, format!("{}; give a TSPLIB tour or our JSON", cause()));
        stops.push((line, word.parse().map_err(fault)?));
    }
    if let Some((line, _)) = words.find(|&(_, word)| word != "-1" && word != "EOF") {
        return Err(Fault::at(line, "a second tour starts here; keep only one in the file"));
    }
    let is_count = |at: usize| stops[at].1 == cities as u64;
    if stops.len() == cities + 1 && stops[0].1 == stops[cities].1 {
        stops.pop();
    } else if stops.len() == cities + 1 && is_count(0) {
        stops.remove(0);
    } else if stops.len() == 3 * cities + 2 && is_count(0) && is_count(1) {
        // Concorde's linkern lists the edges in order, each with its length.
        stops = stops.into_iter().skip(2).step_by(3).collect();
    }
    check_count(stops.len(), cities)?;
    // Other solvers number from 0 or 1 whatever the instance does.
    let counted_from = |first: u64| visit(&stops, first..first + cities as u64);
    visit(&stops, document.node_numbers())
        .or_else(|fault| counted_from(1).or(counted_from(0)).map_err(|_| fault))
}

fn visit(stops: &[(usize, u64)], ids: impl IntoIterator<Item = u64>) -> Result<Vec<City>, Fault> {
    let mut unvisited: HashMap<u64, Option<City>> = ids.into_iter().zip((0..).map(Some)).collect();
    let visit = |&(line, id): &(usize, u64)| match unvisited.get_mut(&id).map(Option::take) {
        Some(Some(city)) => Ok(city),
        Some(None) => Err(Fault::at(line, format!("city {id} comes twice; list each city once"))),
        None => {
            let cause = format!("the instance has no city {id}");
            Err(Fault::at(line, format!("{cause}; number the cities as the instance does")))
        }
    };
    stops.iter().map(visit).collect()
}

fn check_count(stops: usize, cities: usize) -> Result<(), Fault> {
    if stops == cities {
        return Ok(());
    }
    let cause = format!("the tour has {stops} cities, but the instance has {cities}");
    Err(Fault::new(format!("{cause}; is it a tour of another instance?")))
}
