//! The names and ids above a matrix and beside it.

use std::collections::HashMap;

use magic_tsp_core::{City, is_permutation};

use super::cut::{is_same, is_text};
use super::frame::Frame;
use crate::column::Column;
use crate::distances::Layout;
use crate::printable::canonical;
use crate::table::content::{counts_up, is_number};
use crate::table::rows::Row;
use crate::table::summary::Summary;
use crate::{Document, formula};

pub struct Labels<'r> {
    /// The columns to the left, each with a label for every city.
    beside: Vec<Vec<String>>,
    /// The headers, without their corner.
    above: Vec<Vec<&'r str>>,
    /// The city of each column, if a header has the rows' labels in another order.
    pub order: Option<Vec<City>>,
}

impl<'r> Labels<'r> {
    /// `rows` start with those of the matrix, which lacks the first city's if it `starts_late`.
    pub fn new<'a>(
        frame: &'r Frame,
        rows: impl Iterator<Item = Row<'a>>,
        cities: usize,
        starts_late: bool,
    ) -> Self {
        let first = frame.labels.saturating_sub(3);
        let count = frame.labels - first + usize::from(frame.is_atlas);
        let mut beside = vec![vec![String::new(); cities]; count];
        if count > 0 {
            for (city, row) in (usize::from(starts_late)..cities).zip(rows) {
                let diagonal =
                    frame.labels + city - frame.layout.columns(city, cities).start.min(city);
                let columns = (first..frame.labels).chain([diagonal]);
                for (labels, column) in beside.iter_mut().zip(columns) {
                    labels[city] = formula::restore(row.cell(column)).to_owned();
                }
            }
        }
        let above = frame.headers.iter().map(|&at| {
            let cells = &frame.top[at].cells;
            let has_totals = cells.len() > frame.labels + cities;
            let end = if has_totals { frame.labels + cities } else { cells.len() };
            Vec::from_iter(
                cells[end.saturating_sub(cities)..end].iter().map(|it| formula::restore(it)),
            )
        });
        let above = Vec::from_iter(above);
        let mut pairs = beside.iter().flat_map(|labels| above.iter().map(move |it| (labels, it)));
        let is_full = frame.layout == Layout::Full;
        let order = pairs.find_map(|(labels, header)| order_of(header, labels));
        let order = order.filter(|order| is_full && !order.is_sorted());
        Self { beside, above, order }
    }

    /// Names the cities of `document`, and warns where the labels leave a doubt.
    pub fn hand_out(mut self, frame: &Frame, document: &mut Document) {
        let cities = document.instance.cities();
        self.beside.retain(|labels| labels.iter().any(|label| !label.is_empty()));
        let has_text = |labels: &[String]| labels.iter().any(|label| is_text(label));
        let main = self.beside.iter().rposition(|labels| has_text(labels));
        let main = main.or(self.beside.len().checked_sub(1));
        let mut labels = main.map_or(vec![String::new(); cities], |at| self.beside.remove(at));
        let names = self.above.iter().rfind(|header| header.iter().any(|cell| is_text(cell)));
        let alike =
            self.above.iter().rfind(|header| header.iter().any(|&it| labels.contains(&it.into())));
        if let Some(header) = alike.or(names).or(self.above.last()) {
            document.warnings.extend(self.doubt_about(&labels, header, frame));
            complete(&mut labels, header);
        }
        document.label_cities(&labels);

        if let Some(names) = names.filter(|it| it.len() == cities && document.names.is_empty()) {
            let mut by_city = vec![""; cities];
            for (column, name) in names.iter().enumerate() {
                by_city[self.order.as_ref().map_or(column, |order| order[column])] = name;
            }
            document.label_cities(&by_city);
        }
        for (index, labels) in self.beside.iter().enumerate() {
            if document.ids.is_empty() && counts_up(labels.iter()) {
                document.label_cities(labels);
            } else {
                let header = format!("label {}", index + 1);
                document.other_columns.push(Column::of(&header, labels.iter().map(Some)));
            }
        }
    }

    fn doubt_about(&self, labels: &[String], header: &[&str], frame: &Frame) -> Option<String> {
        let last = labels.last()?;
        let is_shared = |label: &String| header.iter().any(|cell| is_same(cell, label));
        let are_names = labels.iter().all(|it| is_text(it)) && header.iter().all(|it| is_text(it));
        let is_whole = header.len() == labels.len();
        let are_alike = || labels.iter().zip(header).all(|(label, cell)| is_same(label, cell));
        Some(if labels.iter().all(|label| is_number(label)) && !counts_up(labels.iter()) {
            frame.header().filter(|_| is_shared(last))?;
            "the first row and column were read as ids; if they are distances, put the diagonal's mark in the corner".into()
        } else if are_names && is_whole && self.order.is_none() && !are_alike() {
            "the names above the matrix are not those beside it; its rows and columns were taken to be the same cities, in the same order".into()
        } else if Summary::named_by(last).is_some() {
            "the last row and column were read as a city, since they do not sum up the others; if they are none, remove them".into()
        } else {
            return None;
        })
    }
}

/// Takes the labels that the rows lack from the `header`.
fn complete(labels: &mut [String], header: &[&str]) {
    let last = labels.len() - 1;
    let is_whole = header.len() == labels.len() && !header[0].is_empty();
    let is_labelled = labels.iter().any(|label| !label.is_empty());
    let first = header.iter().find(|cell| !cell.is_empty());
    for (city, label) in labels.iter_mut().enumerate().filter(|(_, label)| label.is_empty()) {
        let found = match city {
            _ if is_labelled && city == last => header.last(),
            _ if is_whole => header.get(city),
            0 if is_labelled => first,
            _ => None,
        };
        *label = found.copied().unwrap_or_default().to_owned();
    }
}

/// The city of each cell of `header`, if it has just the `labels`.
fn order_of(header: &[&str], labels: &[String]) -> Option<Vec<City>> {
    let cities = HashMap::<_, City>::from_iter(labels.iter().map(|it| canonical(it)).zip(0..));
    let order = header.iter().map(|cell| cities.get(&canonical(cell)).copied());
    order.collect::<Option<Vec<City>>>().filter(|order| is_permutation(order, labels.len()))
}
