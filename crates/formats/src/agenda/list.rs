//! A file of stops, in any of the layouts that can state rules.

use std::cell::RefCell;

use magic_tsp_core::{Matrix, Route};
use magic_tsp_routing::Stop;

use super::legs::Legs;
use super::roles::{Chosen, may_be_a_rule};
use super::{sop, tsptw, vroom, vrplib};
use crate::choice::Choice;
use crate::column::Column;
use crate::error::{Fault, quote};
use crate::format::Format;
use crate::part::Part;
use crate::read::{read_any_format, unpack};
use crate::table::{self, Table};
use crate::tsplib::Outline;
use crate::{Document, ReadError, ReadOptions, Unit, dialects, literal, services, sheets};

/// The stops in a file, with their rules still as the file spells them.
#[derive(Clone, Debug)]
pub struct StopList {
    pub(super) file_name: String,
    pub(super) document: Document,
    pub(super) stated: Stated,
    pub(super) chosen: Chosen,
}

/// What a file says other than in its stops' columns.
#[derive(Clone, Debug)]
pub struct Stated {
    /// Set where a layout has rules that fit no column. Their times are seconds.
    pub stops: Option<Vec<Stop>>,
    /// `None` for any number.
    pub routes: Option<usize>,
    pub capacity: Option<f64>,
    pub longest: Option<f64>,
    pub route: Option<Route>,
    /// Travel times other than the lengths, and their unit.
    pub times: Option<(Matrix, Option<Unit>)>,
}

impl Default for Stated {
    fn default() -> Self {
        Self {
            stops: None,
            routes: Some(1),
            capacity: None,
            longest: None,
            route: None,
            times: None,
        }
    }
}

impl StopList {
    /// Reads whatever [`read`](crate::read()) does, and VRPLIB, Solomon's layout, the TSPTW layout,
    /// TSPLIB's SOP and VROOM's problems with their rules. In `options`, the columns may also be
    /// `opens`, `closes`, `hours`, `stay`, `load`, `before`, `after` and `ignore`.
    pub fn read(
        file_name: &str,
        bytes: &[u8],
        options: &ReadOptions,
        legs: &Legs,
    ) -> Result<Self, ReadError> {
        let in_file = |fault: Fault| fault.in_file(file_name);
        let (chosen, columns) = Chosen::take_from(options.columns.as_deref().unwrap_or_default());
        let choice =
            Choice::parse(&options.clone().with_columns(Some(columns))).map_err(in_file)?;
        // Only a whole file states more than its columns, and then it is the only part.
        let stated = RefCell::default();
        let read = |part: &Part, name: &str| {
            let mut document = part.read(name, |text| match &part.sheet {
                Some(sheet) => sheet.explain(read_table(Table::of_sheet(text), &choice, legs)),
                None => read_text(text, &choice, legs, &mut stated.borrow_mut()),
            })?;
            document.warnings.extend(part.text.warning.clone());
            document.account.cities = document.instance.cities();
            Ok(document)
        };
        let document = sheets::read_best(file_name, &unpack(file_name, bytes)?, &choice, &read).1?;
        let list = Self { stated: stated.take(), chosen, ..Self::new(file_name, document) };
        list.with_legs(legs)
    }

    /// Stops that have been read already, whose rules are in their columns. Messages start with `name`.
    pub fn new(name: &str, document: Document) -> Self {
        Self {
            file_name: name.into(),
            document,
            stated: Stated::default(),
            chosen: Chosen::default(),
        }
    }

    /// The stops and their names.
    pub fn document(&self) -> &Document {
        &self.document
    }

    /// These stops, measured by `legs` as far as it has matrices.
    pub fn with_legs(mut self, legs: &Legs) -> Result<Self, ReadError> {
        match legs.apply(&mut self.document, &mut self.stated) {
            Ok(()) => Ok(self),
            Err(fault) => Err(fault.in_file(&self.file_name)),
        }
    }

    /// These stops, with no rule read from the columns of these `headers`.
    #[doc(hidden)]
    pub fn ignoring(mut self, headers: &[String]) -> Self {
        self.document.other_columns.retain(|column| !headers.contains(&column.header));
        self
    }

    /// These stops, without any column that states a rule or looks as if it did.
    #[doc(hidden)]
    pub fn without_rules(mut self) -> Self {
        super::forget_rules_as_names(&mut self.document, &self.chosen);
        self.document.other_columns.retain(|column| !may_be_a_rule(column));
        self
    }

    /// These stops with a cell each under `header`, in place of any column of that name.
    pub fn with_column(mut self, header: &str, cells: &[String]) -> Result<Self, ReadError> {
        let stops = self.document.instance.cities();
        let cause = match cells.len() {
            _ if self.stated.stops.is_some() => "cannot be added to a file of this layout".into(),
            count if count != stops => format!("has {count} entries, but there are {stops} stops"),
            _ => {
                self.document.other_columns.retain(|column| column.header != header);
                self.document.other_columns.push(Column::of(header, cells.iter().map(Some)));
                self.chosen.prefer(header);
                return Ok(self);
            }
        };
        Err(Fault::new(format!("{} {cause}", quote(header))).in_file(&self.file_name))
    }
}

fn read_text(
    text: &str,
    choice: &Choice,
    legs: &Legs,
    stated: &mut Stated,
) -> Result<Document, Fault> {
    if let Some(read) = tsptw::read(text) {
        return read;
    }
    match Format::of(text)? {
        Format::Table => return read_table(Table::new(text), choice, legs),
        Format::Tsplib => {
            let outline = Outline::of(text)?;
            return match outline.section("TYPE").map(|kind| kind.first_word()).as_deref() {
                Some("SOP") => sop::read(&outline, stated),
                _ => vrplib::read(outline, stated),
            };
        }
        Format::List => {
            if let Some(problem) =
                literal::only_group(text).filter(|&it| services::vroom::is_problem(it))
            {
                return vroom::read(problem, choice, stated);
            }
        }
        _ => {}
    }
    let mut document = read_any_format(text, choice)?;
    if let Some((routes, capacity)) = dialects::solomon_fleet(text) {
        stated.routes = Some(routes);
        stated.capacity = Some(capacity);
        document.account.left_out.clear();
    } else if let Some(key) = document.account.rule_keys.first() {
        return Err(Fault::new(format!(
            "{} states a rule in a way that is not supported; move the rules into the stops' own records and into flags",
            quote(key)
        )));
    }
    Ok(document)
}

/// Where a matrix measures the stops, their table needs no coordinates.
fn read_table(table: Table, choice: &Choice, legs: &Legs) -> Result<Document, Fault> {
    if legs.are_given()
        && choice.coordinates.is_none()
        && let Some(read) = table::read_unplaced(table, choice)
    {
        return read;
    }
    table::read(table, choice)
}
