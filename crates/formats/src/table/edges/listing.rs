//! The rows of an edge list. Each becomes an edge, a warning or an error.

use super::columns::{Columns, WayBack};
use crate::distances::{self, is_missing};
use crate::error::{Fault, quote};
use crate::formula;
use crate::graph::Graph;
use crate::header::is_unit;
use crate::services::pgrouting;
use crate::table::amounts::Amounts;
use crate::table::content::is_amount;
use crate::table::ledger::{Ledger, Overrule, advise_skipping};
use crate::table::notes::{Notes, is_remark};
use crate::table::number;
use crate::table::rows::{Row, SPACES};
use crate::table::source::Table;
use crate::table::summary::{self, Summary, Tally};

#[derive(Default)]
pub struct Listing {
    pub graph: Graph,
    pub ledger: Ledger,
    /// How many rows gave an edge.
    pub rows: usize,
    notes: Notes,
    costs: Tally,
}

impl Listing {
    pub fn read(table: Table, columns: &Columns, amounts: &mut Amounts) -> Result<Self, Fault> {
        let mut listing = Self::default();
        for row in table.rows(columns.delimiter) {
            let row = row?;
            let is_above = row.line < columns.first_line && !row.is_kept;
            if is_above || row.cells == columns.header || listing.skips(&row, columns, amounts) {
                continue;
            }
            listing.notes.resume(&mut listing.ledger)?;
            listing.add(&row, columns, amounts)?;
        }
        listing.notes.finish(&mut listing.ledger);
        Ok(listing)
    }

    fn skips(&mut self, row: &Row, columns: &Columns, amounts: &Amounts) -> bool {
        let [from, to] = columns.ends.map(|column| row.cell(column));
        let cost = columns.cost.map(|column| row.cell(column));
        let has_ends = !from.is_empty() && !to.is_empty() && row.cells.len() <= columns.width;
        let is_apart = row.follows_gap || self.notes.have_begun();
        let has_cost = cost.is_none_or(|cell| is_amount(cell) || (is_missing(cell) && !is_apart));
        if row.is_marked {
            if has_ends && cost.is_some_and(is_amount) && !row.is_plainly_comment() {
                self.ledger.note(row.line, "skipped as a comment", Overrule::Keep);
            }
            return true;
        } else if !row.has_content() {
            return true;
        }
        let is_spaced_remark = columns.delimiter == SPACES && is_remark(row, SPACES);
        let adds_up =
            |cell: &str| amounts.peek(cell).is_some_and(|it| self.costs.adds_up_to(it, cell));
        let is_called_summary = || row.cells.iter().any(|cell| Summary::named_by(cell).is_some());
        let is_edge = has_ends && has_cost && !is_spaced_remark;
        let is_summary = match is_edge {
            // A spreadsheet adds up the cities' numbers too.
            true => self.rows > 2 && cost.is_some_and(adds_up) && is_called_summary(),
            false => self.rows > 0 && (is_called_summary() || cost.is_some_and(adds_up)),
        };
        if row.is_kept {
            return false;
        } else if is_summary {
            let overrule = if is_edge { Overrule::Keep } else { Overrule::None };
            self.ledger.note(row.line, summary::SKIPPED, overrule);
            return true;
        } else if self.rows == 0
            && row.cells.iter().all(|cell| is_unit(cell))
            && (!is_edge || from == to)
        {
            self.ledger.note(row.line, "skipped as part of the header", Overrule::None);
            return true;
        } else if is_edge {
            return false;
        }
        self.notes.take(row, columns.delimiter, to.is_empty() && cost.is_none_or(str::is_empty))
    }

    fn add(&mut self, row: &Row, columns: &Columns, amounts: &mut Amounts) -> Result<(), Fault> {
        let line = row.line;
        if row.cells.len() > columns.width || row.width <= columns.cost.unwrap_or(0) {
            let cause = format!(
                "the row has {} cells, but the table has {} columns",
                row.width, columns.width
            );
            return Err(Fault::at(line, format!("{cause}; correct it; {}", advise_skipping(line))));
        }
        let [from, to] = columns.ends.map(|column| self.city(line, row.cell(column)));
        let (from, to) = (from?, to?);
        let has_two_costs = matches!(columns.way_back, Some(WayBack::Cost(_)));
        let mut cost_in = |column: usize| {
            let cell = row.cell(column);
            match amounts.read(line, cell) {
                Some(cost) if has_two_costs && pgrouting::is_closed(cost) => Ok(f64::INFINITY),
                cost => distances::distance(line, cell, cost),
            }
        };
        let cost = columns.cost.map_or(Ok(1.0), &mut cost_in)?;
        self.graph.add(line, [from, to], cost);
        match columns.way_back {
            Some(WayBack::Cost(column)) => self.graph.add(line, [to, from], cost_in(column)?),
            Some(WayBack::IsClosed(column)) if !is_yes(row.cell(column)) => {
                self.graph.add(line, [to, from], cost);
            }
            _ => {}
        }
        if cost.is_finite() {
            self.costs.add(cost);
        }
        self.rows += 1;
        Ok(())
    }

    fn city(&mut self, line: usize, cell: &str) -> Result<u16, Fault> {
        // Programs that save a whole array write even the ids as `1.0`.
        let number = if cell.contains(['.', 'e', 'E']) { number::parse(cell) } else { None };
        match number {
            Some((id, _)) if id.fract() == 0.0 => self.graph.city(&id.to_string()),
            None if !cell.is_empty() => self.graph.city(formula::restore(cell)),
            _ => {
                let cause = format!("{} is not a city's name or number", quote(cell));
                Err(Fault::at(line, format!("{cause}; correct it; {}", advise_skipping(line))))
            }
        }
    }
}

fn is_yes(cell: &str) -> bool {
    ["yes", "y", "true", "t", "1"].iter().any(|yes| yes.eq_ignore_ascii_case(cell))
}
