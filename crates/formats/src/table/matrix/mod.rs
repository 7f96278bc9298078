//! A table with each city's distances in a row.

mod below;
mod cut;
mod frame;
mod ids;
mod labels;
mod totals;

use magic_tsp_core::{City, Instance, MAX_MATRIX_CITIES, Matrix};

use self::below::Below;
use self::cut::has_only_text_from;
pub use self::frame::{Frame, Likeness};
use self::labels::Labels;
use super::amounts::Amounts;
use super::ledger::Overrule;
use super::rows::Row;
use super::source::Table;
use crate::account::Account;
use crate::choice::Choice;
use crate::distances::{self, Layout};
use crate::error::{Fault, name_lines};
use crate::{Document, TableKind, Unit};

struct Reader<'r, 'a> {
    table: Table<'a>,
    frame: &'r Frame<'a>,
    cities: usize,
    /// Without its diagonal, a lower triangle has nothing to say of the first city.
    starts_late: bool,
}

pub fn read<'a>(table: Table<'a>, frame: &Frame<'a>, choice: &Choice) -> Result<Document, Fault> {
    let reader = Reader::new(table, frame)?;
    let rows = reader.rows().map_while(Result::ok);
    let labels = Labels::new(frame, rows, reader.cities, reader.starts_late);
    let mut warnings = Vec::from_iter(frame.doubt.clone());
    let ((matrix, below), unit) =
        Amounts::settle(choice, frame.delimiter, stated_unit(frame), &mut warnings, |amounts| {
            reader.read(labels.order.as_deref(), amounts)
        })?;
    if frame.totals > 0 {
        warnings.push("what follows each row's distances sums them up, and was skipped".into());
    }
    warnings.extend(below.ledger.warnings());
    if let Some(line) = below.second_matrix {
        let above = line - 1;
        warnings.push(format!(
            "another matrix may start at line {line}; --columns skip=1-{above} chooses that"
        ));
    }
    let matrix = distances::tidy(matrix, &mut warnings);
    let account = Account { unit, ..account(frame) };
    let instance = Instance::from_matrix(matrix, None)?;
    let mut document =
        Document { warnings, account, other_columns: below.windows, ..instance.into() };
    labels.hand_out(frame, &mut document);
    Ok(document)
}

impl<'r, 'a> Reader<'r, 'a> {
    fn new(table: Table<'a>, frame: &'r Frame<'a>) -> Result<Self, Fault> {
        let mut reader = Self { table, frame, cities: 0, starts_late: false };
        reader.starts_late = frame.layout == Layout::Lower { diagonal: false }
            && reader.rows().next().transpose()?.is_some_and(|row| row.cells.len() > frame.labels);
        let cities = frame.cities.unwrap_or_else(|| reader.count_triangle());
        if cities > MAX_MATRIX_CITIES {
            return Err(Fault::too_large_a_matrix());
        } else if let Some((line, count)) = frame.count.filter(|&(_, count)| count != cities) {
            let cause = format!("{count} cities are promised, but the matrix has {cities}");
            return Err(Fault::at(line, format!("{cause}; check that it is complete")));
        }
        Ok(Self { cities, ..reader })
    }

    /// From the matrix's first to the table's last.
    fn rows(&self) -> impl Iterator<Item = Result<Row<'a>, Fault>> + use<'a> {
        let rows = self.table.rows(self.frame.delimiter);
        rows.filter(|row| row.as_ref().map_or(true, Row::has_content)).skip(self.frame.top.len())
    }

    /// The cities of a lower triangle, which goes on until a row is of another length and no slip.
    fn count_triangle(&self) -> usize {
        let Frame { labels, layout, delimiter, count, .. } = *self.frame;
        let first = usize::from(self.starts_late);
        let belongs = |(city, row): &(usize, Row)| {
            let fits = row.cells.len() == labels + layout.columns(*city, usize::MAX).len();
            let is_counted_out = count.is_some_and(|(_, count)| count == *city);
            fits || !(is_counted_out || totals::is_apart(row, delimiter))
        };
        let rows = (first..).zip(self.rows().map_while(Result::ok));
        first + rows.take(MAX_MATRIX_CITIES + 1).take_while(belongs).count()
    }

    fn read(
        &self,
        order: Option<&[City]>,
        amounts: &mut Amounts,
    ) -> Result<(Matrix, Below), Fault> {
        let Self { frame, cities, .. } = *self;
        let mut matrix = Matrix::new(cities);
        let mut rows = self.rows().peekable();
        let mut noted_lines = Vec::new();
        for city in usize::from(self.starts_late)..cities {
            // An upper triangle has nothing to say of the last city.
            let may_lack = city + 1 == cities
                && (frame.layout != Layout::Full
                    || (1..city).all(|row| matrix.get(row, row - 1).is_infinite()));
            let is_past = |row: &Row| may_lack && self.is_past_upper_triangle(row);
            match rows.next_if(|row| !row.as_ref().is_ok_and(is_past)).transpose()? {
                Some(row) => {
                    self.enter(&mut matrix, &row, city, order, amounts)?;
                    if row.cells.len() > self.end_of(city) {
                        noted_lines.push(row.line);
                    }
                }
                None if may_lack => {
                    for to in frame.layout.columns(city, cities).filter(|&to| to != city) {
                        matrix.set_one_way(city, to, f64::INFINITY);
                    }
                }
                None => {
                    let cause = format!("the matrix has {cities} columns, but {city} rows");
                    let advice = "check that it is complete, and remove any column that is no city";
                    return Err(Fault::new(format!("{cause}; {advice}")));
                }
            }
        }
        let mut below = Below::read(rows, &matrix, frame, amounts)?;
        for line in noted_lines {
            below.ledger.note(line, "the text after the distances was skipped", Overrule::None);
        }
        Ok((matrix, below))
    }

    fn is_past_upper_triangle(&self, row: &Row) -> bool {
        !matches!(self.frame.layout, Layout::Lower { .. })
            && !row.is_kept
            && totals::is_apart(row, self.frame.delimiter)
    }

    /// The column after the distances and totals in the row of `city`.
    fn end_of(&self, city: City) -> usize {
        self.frame.labels + self.frame.layout.columns(city, self.cities).len() + self.frame.totals
    }

    /// `order` has the city of each column, if that is not the order of the rows.
    fn enter(
        &self,
        matrix: &mut Matrix,
        row: &Row,
        city: City,
        order: Option<&[City]>,
        amounts: &mut Amounts,
    ) -> Result<(), Fault> {
        let Frame { labels, layout, totals, .. } = *self.frame;
        let columns = layout.columns(city, self.cities);
        if row.width < labels + columns.len() || !has_only_text_from(row, self.end_of(city)) {
            let found = row.cells.len().saturating_sub(labels + totals);
            let cause = format!("the row has {found} distances, but should have {}", columns.len());
            let advice = "correct it, and write inf for a missing edge";
            return Err(Fault::at(row.line, format!("{cause}; {advice}")));
        }
        for (column, to) in (labels..).zip(columns) {
            let to = order.map_or(to, |order| order[to]);
            if to != city {
                let cell = row.cell(column);
                let distance = distances::distance(row.line, cell, amounts.read(row.line, cell))?;
                layout.enter(matrix, city, to, distance);
            }
        }
        Ok(())
    }
}

/// The unit that a title or the corner ends with.
fn stated_unit(frame: &Frame) -> Option<Unit> {
    frame.top.iter().enumerate().find_map(|(at, row)| {
        let is_header = frame.headers.contains(&at);
        let cells =
            &row.cells[..if is_header { frame.labels } else { usize::MAX }.min(row.cells.len())];
        Unit::ending(&cells.join(" "))
    })
}

fn account(frame: &Frame) -> Account {
    let mut account = Account::from_source(match frame.layout {
        Layout::Full => "a matrix",
        _ => "a triangle of distances",
    });
    account.kind = Some(TableKind::Matrix);
    let is_title = |(at, row): &(usize, &Row)| {
        !frame.headers.contains(at) && frame.count.is_none_or(|(line, _)| line != row.line)
    };
    let titles = Vec::from_iter(frame.top.iter().enumerate().filter(is_title).map(|it| it.1.line));
    if !titles.is_empty() {
        account.left_out.push(name_lines(&titles));
    }
    account
}
