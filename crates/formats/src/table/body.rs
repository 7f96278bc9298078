//! The rows below the header.

use super::amounts::Amounts;
use super::content::{is_amount, is_city};
use super::ledger::{Ledger, Overrule, advise_skipping};
use super::notes::Notes;
use super::points::Points;
use super::roles::Roles;
use super::rows::{Row, Rows};
use super::sample::Sample;
use super::shape::Shape;
use super::summary::{self, Summary, Tally};
use crate::column::Column;
use crate::error::Fault;
use crate::formula;
use crate::header::is_unit;

/// The corners of a square add up to the last of them, but more rows than that hardly do by chance.
const TELLING_ROWS: usize = 4;

pub struct Body<'a> {
    pub points: Points<'a>,
    pub columns: Vec<Column>,
    pub ledger: Ledger,
    sample: &'a Sample<'a>,
    roles: &'a Roles,
    shape: Shape,
    notes: Notes,
    /// The coordinates of all the cities so far, and of those since the last subtotal.
    tallies: [[Tally; 2]; 2],
}

impl<'a> Body<'a> {
    /// Every row becomes a city, a warning or an error.
    pub fn read(
        rows: impl Iterator<Item = Result<Row<'a>, Fault>>,
        sample: &'a Sample,
        shape: Shape,
        roles: &'a Roles,
        amounts: &mut Amounts,
    ) -> Result<Self, Fault> {
        let headers = sample.headers();
        let column = |at: usize| Column::new(formula::restore(headers.get(at).unwrap_or(&"")));
        let mut body = Self {
            points: Points::new(&roles.coordinates),
            columns: (0..shape.width).map(column).collect(),
            ledger: Ledger::default(),
            sample,
            roles,
            shape,
            notes: Notes::default(),
            tallies: Default::default(),
        };
        let mut rows = rows.peekable();
        while let Some(row) = rows.next() {
            let next = rows.peek().and_then(|next| next.as_ref().ok());
            body.add(row?, next, amounts)?;
        }
        body.notes.finish(&mut body.ledger);
        Ok(body)
    }

    fn add(
        &mut self,
        mut row: Row,
        next: Option<&Row>,
        amounts: &mut Amounts,
    ) -> Result<(), Fault> {
        // Files that were joined repeat their header.
        if self.sample.header.as_ref().is_some_and(|header| header.cells == row.cells) {
            return Ok(());
        }
        let took_number = self.shape.join_words(&mut row);
        let may_skip = !row.is_kept && !self.sample.is_ours();
        if may_skip && self.skips(&row, next, amounts) {
            return Ok(());
        }
        self.notes.resume(&mut self.ledger)?;
        self.shape.check(&row)?;
        let city = self.points.push(&row, amounts).map_err(|fault| self.advise(fault, &row))?;
        let place = self.points.places[city];
        for [xs, ys] in &mut self.tallies {
            xs.add(place.x);
            ys.add(place.y);
        }
        for (at, cell) in row.cells.iter().enumerate() {
            if !self.roles.coordinates.uses(at) {
                self.columns[at].push(city, formula::restore(cell));
            }
        }
        self.remark_on(&row, took_number, may_skip);
        Ok(())
    }

    /// Adds the way out of a `fault` in a row that lacks coordinates.
    fn advise(&self, fault: Fault, row: &Row) -> Fault {
        if self.roles.coordinates.are_in(row) {
            fault
        } else if row.follows_gap && !row.cells.iter().any(|cell| is_amount(cell)) {
            fault.advising(&format!(
                "if another table starts here, give --columns skip={}-",
                row.line
            ))
        } else {
            fault.advising(&advise_skipping(row.line))
        }
    }

    /// Whether `row` is no city. If so, the ledger or the notes have it.
    fn skips(&mut self, row: &Row, next: Option<&Row>, amounts: &Amounts) -> bool {
        let coordinates = &self.roles.coordinates;
        let is_rule = |cell: &str| cell.chars().all(|c| "-=:+ ".contains(c));
        let remark = if row.is_marked && (row.is_plainly_comment() || !coordinates.are_in(row)) {
            "skipped as a comment"
        } else if self.points.places.is_empty()
            && row.cells.iter().all(|c| is_rule(c) || is_unit(c))
        {
            "skipped as part of the header"
        } else if self.is_summary(row, next, amounts) {
            self.tallies[1] = Default::default();
            summary::SKIPPED
        } else if coordinates.are_in(row) {
            return false;
        } else if row.cells.iter().all(|cell| is_rule(cell)) && !row.has_content() {
            "skipped as a ruled line"
        } else {
            let is_blank = coordinates.columns.iter().all(|&at| row.cell(at).is_empty());
            return self.notes.take(row, self.sample.delimiter, is_blank);
        };
        let overrule = if coordinates.are_in(row) { Overrule::Keep } else { Overrule::None };
        self.ledger.note(row.line, remark, overrule);
        true
    }

    fn is_summary(&self, row: &Row, next: Option<&Row>, amounts: &Amounts) -> bool {
        let cells = self.roles.coordinates.columns.map(|column| row.cell(column));
        let label = || label(row);
        let [Some(x), Some(y)] = cells.map(|cell| amounts.peek(cell)) else {
            return !self.points.places.is_empty()
                && cells.iter().all(|cell| !is_amount(cell))
                && Summary::named_by(label()).is_some();
        };
        let adds_up =
            |[xs, ys]: &[Tally; 2]| xs.adds_up_to(x, cells[0]) && ys.adds_up_to(y, cells[1]);
        let has = |summary: Summary| {
            self.tallies
                .iter()
                .any(|[xs, ys]| xs.has(summary, x, cells[0]) && ys.has(summary, y, cells[1]))
        };
        if self.tallies.iter().any(adds_up) {
            let is_last = next.is_none_or(|next| !self.roles.coordinates.are_in(next));
            let is_telling = self.tallies[0].iter().all(|tally| tally.nonzero >= TELLING_ROWS);
            let is_labelled =
                row.cells.iter().any(|it| Summary::hinted_by(it) == Some(Summary::Sum));
            return is_labelled || (is_last && is_telling);
        }
        // The arithmetic comes first, because it is quicker than the words.
        let could_be = has(Summary::Sum) || has(Summary::Mean);
        could_be && Summary::named_by(label()).is_some_and(has)
    }

    fn remark_on(&mut self, row: &Row, took_number: bool, is_guessed: bool) {
        let hides_cities = row.spans_lines && row.cells.iter().any(|cell| self.hides_cities(cell));
        let mut remark = |remark, overrule| self.ledger.note(row.line, remark, overrule);
        if took_number {
            remark("a number was taken as the end of the name", Overrule::None);
        }
        if row.is_marked {
            remark("read as a city, though starting like a comment", Overrule::Skip);
        }
        if row.width < self.shape.width {
            remark("fewer cells than columns; the last ones were taken as empty", Overrule::None);
        }
        if hides_cities && is_guessed {
            let doubt = "a quoted cell runs over lines that look like cities; check the quotes";
            remark(doubt, Overrule::None);
        }
        if is_guessed && Summary::is_only_word(row.cell(0)) {
            remark("read as a city, since it does not sum up the rows above", Overrule::Skip);
        }
    }

    fn hides_cities(&self, cell: &str) -> bool {
        let mut rows = Rows::new(cell, 1, self.sample.delimiter).map_while(Result::ok);
        cell.contains('\n') && rows.any(|row| is_city(&row))
    }
}

/// The row's first text.
fn label<'r>(row: &'r Row) -> &'r str {
    row.cells.iter().find(|cell| !cell.is_empty() && !is_amount(cell)).map_or("", |cell| cell)
}
