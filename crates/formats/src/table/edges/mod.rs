//! A table with an edge in each row. The edges that it does not list are missing.

mod columns;

use std::collections::HashMap;

use magic_tsp_core::{City, Instance, MAX_MATRIX_CITIES, Matrix};

use self::columns::{Columns, ends_by_header};
use super::choice::Choice;
use super::decimals::Decimals;
use super::number;
use super::source::Table;
use crate::error::{Fault, quote, warn_of_lines};
use crate::{Document, distances, formula};

#[derive(Default)]
pub struct EdgeList {
    /// In the order in which they first come.
    labels: Vec<String>,
    edges: Vec<Edge>,
    are_named: bool,
    warnings: Vec<String>,
}

struct Edge {
    ends: [u16; 2],
    line: u32,
    cost: f64,
}

impl EdgeList {
    pub fn is_header(cells: &[&str]) -> bool {
        ends_by_header(cells).is_some()
    }

    /// The edges of a table that is known to hold some.
    pub fn read(table: Table, choice: &Choice) -> Result<Self, Fault> {
        let none =
            || Fault::new("there are no edges; give each a row, with its two cities and its cost");
        Self::with(table, Columns::find(table, choice)?.ok_or_else(none)?, choice)
    }

    /// Those of a table whose header says that it holds edges, or whose first two columns name the
    /// same cities again and again.
    pub fn detect(table: Table, choice: &Choice) -> Result<Option<Self>, Fault> {
        Ok(match Columns::find(table, choice)? {
            Some(columns) if columns.are_named => Some(Self::with(table, columns, choice)?),
            Some(columns) => Self::with(table, columns, choice).ok().filter(Self::is_a_graph),
            None => None,
        })
    }

    fn with(table: Table, columns: Columns, choice: &Choice) -> Result<Self, Fault> {
        let mut warnings = Vec::from_iter(columns.warning.clone());
        let list =
            Decimals::settle(choice.decimal, columns.delimiter, &mut warnings, |decimals| {
                let (mut list, mut cities) = (Self::default(), HashMap::new());
                for row in table.rows(columns.delimiter) {
                    let row = row?;
                    let (line, cell) = (row.line, row.cell(columns.cost));
                    if line < columns.first_line || !row.has_content() {
                        continue;
                    } else if row.cells.len() > columns.width || row.width <= columns.cost {
                        return Err(Fault::at(
                            line,
                            format!(
                                "the row has {} cells, but the table has {} columns; correct it",
                                row.width, columns.width
                            ),
                        ));
                    }
                    let [from, to] =
                        columns.ends.map(|column| list.city(line, row.cell(column), &mut cities));
                    let cost = distances::distance(line, cell, decimals.read(line, cell))?;
                    list.edges.push(Edge { ends: [from?, to?], line: line as u32, cost });
                }
                Ok(list)
            })?;
        Ok(Self { warnings, are_named: columns.are_named, ..list })
    }

    fn city(
        &mut self,
        line: usize,
        cell: &str,
        cities: &mut HashMap<String, u16>,
    ) -> Result<u16, Fault> {
        if let Some(&city) = cities.get(cell) {
            return Ok(city);
        }
        // Programs that save a whole array write even the ids as `1.0`.
        let label = match number::parse(cell).filter(|_| cell.contains(['.', 'e'])) {
            Some((id, _)) if id.fract() == 0.0 => id.to_string(),
            None if !cell.is_empty() => formula::restore(cell).to_owned(),
            _ => {
                return Err(Fault::at(
                    line,
                    format!("{} is not a city's name or number; correct it", quote(cell)),
                ));
            }
        };
        let city = cities.get(&label).copied().unwrap_or(self.labels.len() as u16);
        if usize::from(city) == MAX_MATRIX_CITIES {
            return Err(Fault::too_large_a_matrix());
        }
        self.labels.extend((usize::from(city) == self.labels.len()).then(|| label.clone()));
        cities.extend([(label, city), (cell.to_owned(), city)]);
        Ok(city)
    }

    /// How often each city comes first in a row, and how often second.
    fn mentions(&self) -> Vec<[usize; 2]> {
        let mut mentions = vec![[0; 2]; self.labels.len()];
        self.edges.iter().for_each(|edge| {
            (0..2).for_each(|side| mentions[usize::from(edge.ends[side])][side] += 1)
        });
        mentions
    }

    fn is_a_graph(&self) -> bool {
        let (mentions, cities) = (self.mentions(), self.labels.len());
        let count = |test: fn(&&[usize; 2]) -> bool| mentions.iter().filter(test).count();
        let has_costly_loop = self
            .edges
            .iter()
            .any(|edge| edge.ends[0] == edge.ends[1] && edge.cost > 0.0 && edge.cost.is_finite());
        cities > 2
            && 3 * count(|it| it[0] > 0 && it[1] > 0) >= cities
            && count(|it| it[0] + it[1] < 2) <= 2.max(cities / 4)
            && !(has_costly_loop && self.are_numbered())
    }

    fn are_numbered(&self) -> bool {
        self.labels.iter().all(|label| label.parse::<i64>().is_ok())
    }

    fn is_complete(&self) -> bool {
        2 * self.edges.len() >= self.labels.len() * (self.labels.len() - 1)
    }

    /// Whether the first column could just as well be ids.
    pub fn may_be_points(&self) -> bool {
        !self.are_named && self.are_numbered() && self.mentions().iter().all(|it| it[0] <= 1)
    }

    pub fn doubt(&self) -> Option<String> {
        let doubt = "this was read as edges with a cost; if its rows are cities with coordinates, give --read points";
        (!self.are_named && self.are_numbered() && !self.is_complete()).then(|| doubt.into())
    }

    /// A warning if two cities' names differ only in their letters' case.
    fn look_alikes(&self) -> Option<String> {
        let mut seen = HashMap::new();
        let (first, second) = self
            .labels
            .iter()
            .find_map(|label| Some((seen.insert(label.to_lowercase(), label)?, label)))?;
        Some(format!(
            "{} and {} were taken as two cities; if they are one, spell them alike",
            quote(first),
            quote(second)
        ))
    }

    pub fn into_document(mut self, choice: &Choice) -> Result<Document, Fault> {
        let cities = self.labels.len();
        let mut order = Vec::from_iter(0..cities);
        if self.are_numbered() {
            order.sort_by_key(|&city| self.labels[city].parse::<i64>().ok());
        }
        let mut places = vec![0; cities];
        order.iter().enumerate().for_each(|(place, &city)| places[city] = place);
        let ends = |edge: &Edge| edge.ends.map(|end| places[usize::from(end)]);
        let edges = || self.edges.iter().filter(|edge| edge.ends[0] != edge.ends[1]);

        let mut is_listed = vec![false; cities * cities];
        edges().map(ends).for_each(|[from, to]: [City; 2]| is_listed[from * cities + to] = true);
        let alone = edges().map(ends).filter(|&[from, to]| !is_listed[to * cities + from]).count();
        // A list that gives most edges both ways means something by giving one only one way.
        let is_one_way = choice.is_one_way.unwrap_or(3 * alone <= edges().count());
        let (mut matrix, mut repeated) = (Matrix::filled(cities, f64::INFINITY), Vec::new());
        for edge in edges() {
            let [from, to] = ends(edge);
            let known = matrix.get(from, to);
            repeated
                .extend((known.is_finite() && known != edge.cost).then_some(edge.line as usize));
            let set = if is_one_way || is_listed[to * cities + from] {
                Matrix::set_one_way
            } else {
                Matrix::set
            };
            set(&mut matrix, from, to, known.min(edge.cost));
        }

        let is_plain = alone == 0 || (alone == edges().count() && self.is_complete());
        let [taken, other] =
            if is_one_way { ["one-way", "two-way"] } else { ["two-way", "one-way"] };
        let direction = format!(
            "the {alone} edges without a row for the way back were taken as {taken}; --columns direction={other} says otherwise"
        );
        self.warnings.extend((choice.is_one_way.is_none() && !is_plain).then_some(direction));
        self.warnings.extend(warn_of_lines(
            &repeated,
            "the edge was given before with another cost; the lower was used",
        ));
        self.warnings.extend(self.look_alikes());
        let mut document =
            Document { warnings: self.warnings, ..Instance::from_matrix(matrix, None)?.into() };
        document.label_cities(&Vec::from_iter(order.iter().map(|&city| &self.labels[city])));
        Ok(document)
    }
}
