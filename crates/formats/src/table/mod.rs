//! Tables of cities: CSV, TSV, columns of numbers, pasted text.
//!
//! A sample of the first rows settles the delimiter, the header and the columns' roles. Every row
//! is then held to them: it becomes a city, a warning or an error.

mod angle;
mod choice;
mod header;
mod number;
mod points;
mod roles;
mod rows;
mod sample;
mod shape;

pub use header::{id_column, name_column, names_a_coordinate};
use magic_tsp_core::{Instance, Metric};

use self::choice::Choice;
use self::points::Points;
use self::roles::{Casting, Roles};
use self::rows::{Row, Rows};
use self::sample::{Sample, is_city, is_number};
use self::shape::Shape;
use crate::column::Column;
use crate::error::{Fault, quote, warn_of_lines};
use crate::{Document, formula};

pub fn read(text: &str, columns: Option<&str>) -> Result<Document, Fault> {
    let choice = columns.map(Choice::parse).transpose()?.unwrap_or_default();
    let (text, first_line, mut sample) = match stated_delimiter(text) {
        Some((delimiter, rest)) => (rest, 2, Sample::new(rest, 2, delimiter, &choice)),
        None => (text, 1, Sample::best(text, 1, &choice)),
    };
    let rows = Rows::new(text, first_line, sample.delimiter);
    let shape = Shape::of(&sample);
    if shape.width == 0 || sample.body.is_empty() {
        return Err(why_no_cities(rows, &sample));
    }
    for row in &mut sample.body {
        shape.join_words(row);
    }
    let mut warnings = Vec::new();
    let casting = Casting { sample: &sample, width: shape.width, warnings: &mut warnings };
    let roles = casting.roles(&choice)?;
    let mut table = Table::new(&sample, shape, roles);
    let above = sample.header.as_ref().or(sample.preamble.last()).map_or(0, |row| row.line);
    for row in rows.skip_while(|row| row.as_ref().is_ok_and(|row| row.line <= above)) {
        table.add(row?)?;
    }
    table.finish(&choice, warnings)
}

/// Excel's first line `sep=;`, and the text after it.
fn stated_delimiter(text: &str) -> Option<(char, &str)> {
    let (first, rest) = text.split_once('\n')?;
    let (key, value) = first.trim_start_matches('"').split_once('=')?;
    Some((value.chars().next().filter(|_| key.eq_ignore_ascii_case("sep"))?, rest))
}

fn why_no_cities(mut rows: Rows, sample: &Sample) -> Fault {
    let example = sample.body.last().map(|row| {
        let cause = "there are no cities: no row up to this one has two coordinates";
        Fault::at(row.line, format!("{cause}; give x and y, or lat and lon, a column each"))
    });
    rows.find_map(Result::err).or(example).unwrap_or_else(Fault::no_cities)
}

/// The rows read so far.
struct Table<'a> {
    sample: &'a Sample<'a>,
    shape: Shape,
    roles: Roles,
    points: Points,
    columns: Vec<Column>,
    comment_lines: Vec<usize>,
    marked_lines: Vec<usize>,
    short_lines: Vec<usize>,
    joined_lines: Vec<usize>,
}

impl<'a> Table<'a> {
    fn new(sample: &'a Sample, shape: Shape, roles: Roles) -> Self {
        let headers = sample.headers();
        let column = |at: usize| match headers.get(at).filter(|header| !header.is_empty()) {
            Some(header) => Column::new(formula::restore(header)),
            None => Column::new(format!("column {}", at + 1)),
        };
        let columns = (0..shape.width).map(column).collect();
        let points = Points::new(roles.coordinates, roles.is_geographic);
        let [comment_lines, marked_lines, short_lines, joined_lines] = Default::default();
        Self {
            sample,
            shape,
            roles,
            points,
            columns,
            comment_lines,
            marked_lines,
            short_lines,
            joined_lines,
        }
    }

    fn add(&mut self, mut row: Row) -> Result<(), Fault> {
        // Files that were joined repeat their header.
        if self.sample.header.as_ref().is_some_and(|header| header.cells == row.cells) {
            return Ok(());
        }
        let is_guess = self.shape.join_words(&mut row);
        if row.is_marked {
            let has_coordinates = self.roles.coordinates.iter().all(|&at| is_number(row.cell(at)));
            let is_bare_mark =
                row.cell(0).split(' ').next().is_some_and(|mark| ["#", "%", "//"].contains(&mark));
            if !has_coordinates || is_bare_mark {
                self.comment_lines.push(row.line);
                return Ok(());
            }
            self.marked_lines.push(row.line);
        }
        self.shape.check(&row)?;
        let city = self.points.push(&row)?;
        self.joined_lines.extend(is_guess.then_some(row.line));
        self.short_lines.extend((row.width < self.shape.width).then_some(row.line));
        for (at, cell) in row.cells.iter().enumerate() {
            if !self.roles.coordinates.contains(&at) {
                self.columns[at].push(city, formula::restore(cell));
            }
        }
        Ok(())
    }

    fn finish(mut self, choice: &Choice, mut warnings: Vec<String>) -> Result<Document, Fault> {
        let Roles { coordinates, is_geographic, name, id } = self.roles;
        let points = self.points.finish(choice.decimal, self.sample.delimiter, &mut warnings)?;
        let count = points.len().to_string();
        let metric = if is_geographic { Metric::GreatCircle } else { Metric::Euclidean };
        let mut document = Document::from(Instance::new(metric, points)?);

        let preamble = &self.sample.preamble;
        let is_count = |row: &Row| row.cells.len() == 1 && row.cell(0).parse::<u64>().is_ok();
        for row in preamble.iter().filter(|row| is_count(row) && row.cell(0) != count) {
            let (line, stated) = (row.line, quote(row.cell(0)));
            warnings.push(format!(
                "line {line}: {stated} looks like a count, but {count} cities follow"
            ));
        }
        let is_unsure = |row: &&Row| {
            is_city(row) || (self.sample.header.is_none() && !row.is_marked && !is_count(row))
        };
        let title_lines = Vec::from_iter(preamble.iter().filter(is_unsure).map(|row| row.line));
        let remarks = [
            (title_lines, "taken as a title, not as a city"),
            (self.comment_lines, "skipped as a comment"),
            (self.marked_lines, "starts like a comment, but was read as a city"),
            (self.short_lines, "fewer cells than columns; the last ones were taken as empty"),
            (self.joined_lines, "a number was taken as the end of the name"),
        ];
        warnings.extend(remarks.iter().filter_map(|(lines, remark)| warn_of_lines(lines, remark)));
        document.warnings = warnings;
        let title = preamble.iter().find(|row| !row.is_marked && !is_count(row));
        document.title = title.map(|row| row.cells.join(" ").trim().to_owned());

        document.names = name.map_or(document.names, |at| self.columns[at].clone());
        document.ids = id.map_or(document.ids, |at| self.columns[at].clone());
        let headers = self.sample.headers();
        let is_other = |(at, column): &(usize, Column)| {
            let is_padding = column.is_empty() && headers.get(*at).is_none_or(|h| h.is_empty());
            !coordinates.contains(at) && ![name, id].contains(&Some(*at)) && !is_padding
        };
        let others = self.columns.drain(..).enumerate().filter(is_other);
        document.other_columns = others.map(|(_, column)| column).collect();
        Ok(document)
    }
}
