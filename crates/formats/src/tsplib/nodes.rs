use std::collections::HashMap;

use magic_tsp_core::{City, MAX_CITIES, Point};

use super::number::number;
use super::outline::Section;
use crate::column::Column;
use crate::error::{Fault, quote};

/// The `id x y` or `id x y z` lines of a section, in the file's order.
pub struct Nodes {
    pub ids: Vec<u64>,
    pub points: Vec<Point>,
    /// Empty in the plane.
    pub heights: Vec<f64>,
}

impl Nodes {
    pub fn read(
        section: Section,
        dimension: Option<usize>,
        is_spatial: bool,
    ) -> Result<Self, Fault> {
        let lines = || section.lines().filter(|&(_, text)| text != "-1");
        let wrong_count = |promised: usize, found: usize| {
            let cause = format!("DIMENSION promises {promised} cities, but {found} were found");
            let advice = "check that the file is complete, or correct DIMENSION";
            Err(Fault::at(section.line, format!("{cause}; {advice}")))
        };
        // A file that was cut short often ends in half a line, which is not the fault to report.
        if let Some(promised) = dimension.filter(|&promised| promised > lines().count()) {
            let is_whole = |text: &str| text.split_whitespace().nth(2).is_some();
            return wrong_count(promised, lines().filter(|(_, text)| is_whole(text)).count());
        }
        let mut nodes = Self { ids: Vec::new(), points: Vec::new(), heights: Vec::new() };
        let mut line_of_id = HashMap::new();
        for (line, text) in lines() {
            let words: Vec<&str> = text.split_whitespace().take(5).collect();
            let (id, x, y) = match words[..] {
                [id, x, y] if !is_spatial => (id, x, y),
                [id, x, y, z] if is_spatial => {
                    nodes.heights.push(number(line, z)?);
                    (id, x, y)
                }
                _ => {
                    let (count, example) =
                        if is_spatial { ("three", "7 88 57 3") } else { ("two", "7 88 57") };
                    let cause =
                        format!("{} is not a city's number and {count} coordinates", quote(text));
                    return Err(Fault::at(line, format!("{cause}; write it like `{example}`")));
                }
            };
            let id = node_id(line, id)?;
            if let Some(first) = line_of_id.insert(id, line) {
                let cause = format!("city {id} was already given on line {first}");
                return Err(Fault::at(line, format!("{cause}; give each city its own number")));
            }
            if nodes.ids.len() == MAX_CITIES {
                return Err(Fault::too_many_cities());
            }
            nodes.ids.push(id);
            nodes.points.push(Point::new(number(line, x)?, number(line, y)?));
        }
        match dimension {
            Some(promised) if promised != nodes.ids.len() => wrong_count(promised, nodes.ids.len()),
            _ => Ok(nodes),
        }
    }

    /// In the order of their ids, which is that of a matrix's rows.
    pub fn sorted(self) -> Self {
        let mut nodes: Vec<_> = self.ids.into_iter().zip(self.points).collect();
        nodes.sort_by_key(|&(id, _)| id);
        let (ids, points) = nodes.into_iter().unzip();
        Self { ids, points, heights: Vec::new() }
    }
}

pub fn id_column(ids: &[u64]) -> Column {
    let mut column = Column::new("id");
    for (city, id) in ids.iter().enumerate() {
        column.push(city, &id.to_string());
    }
    column
}

/// The cities that a section names, in the lists that each `-1` ends. They are the ends of `what`.
pub fn cities_of(section: Section, ids: &[u64], what: &str) -> Result<Vec<Vec<City>>, Fault> {
    let city_of_id: HashMap<u64, City> = ids.iter().copied().zip(0..).collect();
    let city = |&(line, word): &(usize, &str)| {
        let cause = || format!("{what} ends at city {word}, which is not in the file");
        let unknown = || Fault::at(line, format!("{}; correct it or remove it", cause()));
        city_of_id.get(&node_id(line, word)?).copied().ok_or_else(unknown)
    };
    let words = Vec::from_iter(section.words());
    let lists = words.split(|&(_, word)| word == "-1").filter(|list| !list.is_empty());
    lists.map(|list| list.iter().map(city).collect()).collect()
}

pub fn fixed_edges(section: Section, ids: &[u64]) -> Result<Vec<(City, City)>, Fault> {
    let ends = cities_of(section, ids, "a fixed edge")?.concat();
    match ends.as_chunks() {
        (edges, []) if edges.iter().all(|[a, b]| a != b) => {
            Ok(edges.iter().map(|&[a, b]| (a, b)).collect())
        }
        _ => Err(Fault::at(section.line, "a fixed edge lacks an end; give two different cities")),
    }
}

/// Programs that save a whole array write even the ids as `1.000e+00`.
fn node_id(line: usize, word: &str) -> Result<u64, Fault> {
    let whole = number(line, word).ok().filter(|id| *id >= 0.0 && id.fract() == 0.0);
    let cause = || format!("{} is not a city's number", quote(word));
    let fault = || Fault::at(line, format!("{}; number the cities 1, 2, 3", cause()));
    whole.map(|id| id as u64).ok_or_else(fault)
}
