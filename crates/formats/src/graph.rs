//! Cities and the edges between them. The edges that are not listed are missing.

use std::collections::HashMap;

use magic_tsp_core::{Instance, MAX_MATRIX_CITIES, Matrix};

use crate::Document;
use crate::error::{Fault, list, quote, warn_of_lines};
use crate::printable::canonical;

#[derive(Default)]
pub struct Graph {
    /// In the order in which they first come.
    labels: Vec<String>,
    city_of_label: HashMap<String, u16>,
    edges: Vec<Edge>,
    /// Whether the file lists its cities, and so says what their order is.
    is_declared: bool,
}

pub struct Edge {
    pub ends: [u16; 2],
    line: u32,
    pub cost: f64,
}

impl Graph {
    /// The city of this `label`, which is added if it is new.
    pub fn city(&mut self, label: &str) -> Result<u16, Fault> {
        let key = canonical(label);
        if let Some(&city) = self.city_of_label.get(&*key) {
            return Ok(city);
        } else if self.labels.len() == MAX_MATRIX_CITIES {
            return Err(Fault::too_large_a_matrix());
        }
        let city = self.labels.len() as u16;
        self.city_of_label.insert(key.into_owned(), city);
        self.labels.push(label.to_owned());
        Ok(city)
    }

    pub fn add(&mut self, line: usize, ends: [u16; 2], cost: f64) {
        self.edges.push(Edge { ends, line: line as u32, cost });
    }

    /// Puts the cities of these `labels` first, with or without edges. If the edges give positions in
    /// that list instead, the cities take its labels.
    pub fn declare(&mut self, labels: &[String]) -> Result<(), Fault> {
        let mut declared = Self { is_declared: true, ..Self::default() };
        for label in labels {
            declared.city(label)?;
        }
        let is_known = |label: &String| declared.city_of_label.contains_key(&*canonical(label));
        let position =
            |label: &String| label.parse().ok().filter(|&at: &u16| usize::from(at) < labels.len());
        let positions: Option<Vec<u16>> = self.labels.iter().map(position).collect();
        let are_distinct = declared.labels.len() == labels.len();
        let cities = match positions {
            Some(positions) if are_distinct && !self.labels.iter().all(is_known) => positions,
            _ => self.labels.iter().map(|label| declared.city(label)).collect::<Result<_, _>>()?,
        };
        for edge in &mut self.edges {
            edge.ends = edge.ends.map(|end| cities[usize::from(end)]);
        }
        *self = Self { edges: std::mem::take(&mut self.edges), ..declared };
        Ok(())
    }

    /// Declares `count` cities that are numbered from 1, or from 0 if an edge has a city 0. Gives a
    /// label that is not among them instead, if there is one.
    pub fn declare_count(&mut self, count: usize) -> Result<Option<String>, Fault> {
        if count > MAX_MATRIX_CITIES {
            return Err(Fault::too_large_a_matrix());
        }
        let first = usize::from(!self.city_of_label.contains_key("0"));
        let numbers = first..first + count;
        let is_among = |label: &&String| {
            label.parse().is_ok_and(|it: usize| numbers.contains(&it) && it.to_string() == **label)
        };
        if let Some(stray) = self.labels.iter().find(|label| !is_among(label)) {
            return Ok(Some(stray.clone()));
        }
        self.declare(&Vec::from_iter(numbers.map(|number| number.to_string())))?;
        Ok(None)
    }

    pub fn cities(&self) -> usize {
        self.labels.len()
    }

    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    pub fn is_numbered(&self) -> bool {
        self.labels.iter().all(|label| label.parse::<i64>().is_ok())
    }

    pub fn is_complete(&self) -> bool {
        2 * self.edges.len() >= self.cities() * self.cities().saturating_sub(1)
    }

    /// How often each city comes first in an edge, and how often second.
    pub fn mentions(&self) -> Vec<[usize; 2]> {
        let mut mentions = vec![[0; 2]; self.cities()];
        for Edge { ends: [from, to], .. } in &self.edges {
            mentions[usize::from(*from)][0] += 1;
            mentions[usize::from(*to)][1] += 1;
        }
        mentions
    }

    /// An edge whose way back is not listed serves both ways, unless it `is_one_way`. That is guessed
    /// if it is not known.
    pub fn into_document(mut self, is_one_way: Option<bool>) -> Result<Document, Fault> {
        if self.is_numbered() && !self.is_declared {
            let mut labels = self.labels.clone();
            labels.sort_by_key(|label| label.parse::<i64>().ok());
            self.declare(&labels)?;
        }
        let mut warnings = Vec::new();
        let matrix = self.matrix(is_one_way, &mut warnings);
        warnings.extend(self.look_alikes());
        let mentions = self.mentions();
        let alone = self.labels.iter().zip(mentions).filter(|(_, count)| *count == [0, 0]);
        let alone = list(alone.map(|(label, _)| quote(label)));
        if !alone.is_empty() {
            warnings.push(format!("the file declares {alone}, but no edge leads there"));
        }
        let mut document = Document { warnings, ..Instance::from_matrix(matrix, None)?.into() };
        document.label_cities(&self.labels);
        Ok(document)
    }

    fn matrix(&self, stated: Option<bool>, warnings: &mut Vec<String>) -> Matrix {
        let cities = self.cities();
        let ends = |edge: &Edge| edge.ends.map(usize::from);
        let edges = || self.edges.iter().filter(|edge| edge.ends[0] != edge.ends[1]);
        let mut is_listed = vec![false; cities * cities];
        for [from, to] in edges().map(ends) {
            is_listed[from * cities + to] = true;
        }
        let has_way_back = |[from, to]: [usize; 2]| is_listed[to * cities + from];
        let alone = edges().filter(|edge| !has_way_back(ends(edge))).count();
        // A list that gives most edges both ways means something by giving one only one way.
        let is_one_way = stated.unwrap_or(3 * alone <= edges().count());

        let mut matrix = Matrix::filled(cities, f64::INFINITY);
        let mut repeated = Vec::new();
        for edge in edges() {
            let [from, to] = ends(edge);
            let known = matrix.get(from, to);
            if known.is_finite() && edge.cost.is_finite() && known != edge.cost {
                repeated.push(edge.line as usize);
            }
            if is_one_way || has_way_back([from, to]) {
                matrix.set_one_way(from, to, known.min(edge.cost));
            } else {
                matrix.set(from, to, known.min(edge.cost));
            }
        }

        let is_plain = alone == 0 || (alone == edges().count() && self.is_complete());
        if stated.is_none() && !is_plain {
            let [taken, other] =
                if is_one_way { ["one-way", "two-way"] } else { ["two-way", "one-way"] };
            warnings.push(format!(
                "the {alone} edges without a row for the way back were taken as {taken}; --columns direction={other} says otherwise"
            ));
        }
        repeated.dedup();
        let remark = "the edge was given before with another cost; the lower was used";
        warnings.extend(warn_of_lines(&repeated, remark));
        matrix
    }

    /// A warning if two cities' names differ only in their letters' case.
    fn look_alikes(&self) -> Option<String> {
        let mut seen = HashMap::new();
        let mut labels = self.labels.iter();
        let (first, second) = labels.find_map(|label| {
            Some((seen.insert(canonical(label).to_lowercase(), label)?, label))
        })?;
        Some(format!(
            "{} and {} were taken as two cities; if they are one, spell them alike",
            quote(first),
            quote(second)
        ))
    }
}
