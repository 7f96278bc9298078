//! The rows below the header.

use std::collections::BTreeMap;

use super::content::{is_city, is_number};
use super::decimals::Decimals;
use super::points::Points;
use super::roles::Roles;
use super::rows::{Row, Rows};
use super::sample::Sample;
use super::shape::Shape;
use crate::column::Column;
use crate::error::{Fault, warn_of_lines};
use crate::formula;
use crate::header::{has_word, is_unit};

const SUMMARIES: &str = "total totals sum summe gesamt somme totale average mean mittelwert";

pub struct Body<'a> {
    pub points: Points<'a>,
    pub columns: Vec<Column>,
    sample: &'a Sample<'a>,
    roles: &'a Roles,
    shape: Shape,
    lines_by_remark: BTreeMap<&'static str, Vec<usize>>,
}

impl<'a> Body<'a> {
    pub fn new(sample: &'a Sample, shape: Shape, roles: &'a Roles) -> Self {
        let headers = sample.headers();
        let column = |at: usize| Column::new(formula::restore(headers.get(at).unwrap_or(&"")));
        let columns = (0..shape.width).map(column).collect();
        let points = Points::new(&roles.coordinates);
        Self { points, columns, sample, roles, shape, lines_by_remark: BTreeMap::new() }
    }

    pub fn add(&mut self, mut row: Row, decimals: &mut Decimals) -> Result<(), Fault> {
        // Files that were joined repeat their header.
        if self.sample.header.as_ref().is_some_and(|header| header.cells == row.cells) {
            return Ok(());
        }
        let took_number = self.shape.join_words(&mut row);
        if let Some(reason) = self.reason_to_skip(&row, decimals) {
            self.remark(&row, reason);
            return Ok(());
        }
        self.shape.check(&row)?;
        let city = self.points.push(&row, decimals)?;
        for (at, cell) in row.cells.iter().enumerate() {
            if !self.roles.coordinates.uses(at) {
                self.columns[at].push(city, formula::restore(cell));
            }
        }
        if took_number {
            self.remark(&row, "a number was taken as the end of the name");
        }
        if row.is_marked {
            self.remark(&row, "read as a city, though starting like a comment");
        }
        if row.width < self.shape.width {
            self.remark(&row, "fewer cells than columns; the last ones were taken as empty");
        }
        if row.spans_lines && row.cells.iter().any(|cell| self.hides_cities(cell)) {
            self.remark(
                &row,
                "a quoted cell runs over lines that look like cities; check the quotes",
            );
        }
        Ok(())
    }

    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.lines_by_remark.iter().filter_map(|(remark, lines)| warn_of_lines(lines, remark))
    }

    fn reason_to_skip(&self, row: &Row, decimals: &Decimals) -> Option<&'static str> {
        let has_coordinates =
            || self.roles.coordinates.columns.iter().all(|&at| is_number(row.cell(at)));
        let is_rule = |cell: &str| cell.chars().all(|c| "-=:+ ".contains(c));
        let mut labels =
            row.cells.iter().filter(|cell| cell.starts_with(char::is_alphabetic)).peekable();
        if row.is_marked && (row.is_plainly_comment() || !has_coordinates()) {
            Some("skipped as a comment")
        } else if self.points.places.is_empty()
            && row.cells.iter().all(|c| is_rule(c) || is_unit(c))
        {
            Some("skipped as part of the header")
        } else if labels.peek().is_some()
            && self.points.are_summed_up_by(row, decimals)
            && labels.any(|label| has_word(label, SUMMARIES))
        {
            Some("skipped as a summary of the rows above")
        } else {
            None
        }
    }

    fn hides_cities(&self, cell: &str) -> bool {
        let mut rows = Rows::new(cell, 1, self.sample.delimiter).map_while(Result::ok);
        cell.contains('\n') && rows.any(|row| is_city(&row))
    }

    fn remark(&mut self, row: &Row, remark: &'static str) {
        self.lines_by_remark.entry(remark).or_default().push(row.line);
    }
}
