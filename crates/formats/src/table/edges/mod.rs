//! A table with an edge in each row.

mod columns;
mod costs;
mod ends;
mod listing;

use std::collections::HashSet;

use self::columns::{Columns, Evidence};
use self::listing::Listing;
use super::amounts::Amounts;
use super::source::Table;
use crate::account::Account;
use crate::choice::Choice;
use crate::error::Fault;
use crate::graph::Graph;
use crate::{Document, Unit};

/// Fewer whole points may look like a graph by chance.
const TELLING_CITIES: usize = 5;

pub struct EdgeList {
    graph: Graph,
    /// How many rows gave an edge.
    rows: usize,
    columns: Columns,
    unit: Option<Unit>,
    warnings: Vec<String>,
}

impl EdgeList {
    pub fn is_header(cells: &[&str]) -> bool {
        ends::named(cells).is_some()
    }

    /// Whether the header of `table` says that it holds edges.
    pub fn is_declared(table: Table, choice: &Choice) -> bool {
        matches!(Columns::find(table, choice), Ok(Some(columns)) if columns.evidence == Evidence::Named)
    }

    /// The edges of a table that is known to hold some.
    pub fn read(table: Table, choice: &Choice) -> Result<Self, Fault> {
        let none =
            || Fault::new("there are no edges; give each a row, with its two cities and its cost");
        Self::with(table, Columns::find(table, choice)?.ok_or_else(none)?, choice)
    }

    /// Those of a table whose header says that it holds edges, or two of whose columns name the same
    /// cities again and again.
    pub fn detect(table: Table, choice: &Choice) -> Result<Option<Self>, Fault> {
        Ok(match Columns::find(table, choice)? {
            Some(columns) if columns.evidence == Evidence::Named => {
                Some(Self::with(table, columns, choice)?)
            }
            Some(columns) => Self::with(table, columns, choice).ok().filter(Self::is_a_graph),
            None => None,
        })
    }

    fn with(table: Table, columns: Columns, choice: &Choice) -> Result<Self, Fault> {
        let mut warnings = Vec::from_iter(columns.warning.clone());
        let (listing, unit) =
            Amounts::settle(choice, columns.delimiter, columns.unit(), &mut warnings, |amounts| {
                Listing::read(table, &columns, amounts)
            })?;
        warnings.extend(listing.ledger.warnings());
        Ok(Self { graph: listing.graph, rows: listing.rows, columns, unit, warnings })
    }

    fn is_a_graph(&self) -> bool {
        let (mentions, cities) = (self.graph.mentions(), self.graph.cities());
        let count = |test: fn(&&[usize; 2]) -> bool| mentions.iter().filter(test).count();
        let edges = self.graph.edges();
        let has_costly_loop =
            edges.iter().any(|it| it.ends[0] == it.ends[1] && it.cost > 0.0 && it.cost.is_finite());
        let is_linked = cities > 2
            && 3 * count(|it| it[0] > 0 && it[1] > 0) >= cities
            && count(|it| it[0] + it[1] < 2) <= 2.max(cities / 4)
            && !(has_costly_loop && self.graph.is_numbered());
        if !self.is_two_columns_of_numbers() {
            return is_linked;
        }
        let are_distinct =
            HashSet::<_>::from_iter(edges.iter().map(|it| it.ends)).len() == edges.len();
        is_linked && are_distinct && cities >= TELLING_CITIES && count(|it| it[0] + it[1] < 2) == 0
    }

    fn is_two_columns_of_numbers(&self) -> bool {
        self.columns.cost.is_none() && self.is_unnamed()
    }

    fn is_unnamed(&self) -> bool {
        let is_named = self.columns.evidence == Evidence::Named
            || (self.columns.evidence == Evidence::Likely && self.columns.cost.is_some());
        let is_counted = self.columns.counts.is_some_and(|(_, [_, edges])| edges == self.rows);
        !is_named && !is_counted && self.graph.is_numbered()
    }

    /// What to say if its rows are more likely to be points.
    pub fn doubt_as_points(&self) -> Option<&'static str> {
        let has_ids = || self.is_unnamed() && self.graph.mentions().iter().all(|it| it[0] <= 1);
        if self.is_two_columns_of_numbers() {
            Some("this was read as cities with x and y; if its rows are edges, give --read edges")
        } else if has_ids() {
            Some(
                "this was read as cities with an id, x and y; if its rows are edges with a cost, give --read edges",
            )
        } else {
            None
        }
    }

    /// What to say if its rows may be points all the same.
    pub fn doubt(&self) -> Option<&'static str> {
        let doubt = "this was read as edges with a cost; if its rows are cities with coordinates, give --read points";
        Some(doubt).filter(|_| self.is_unnamed() && !self.graph.is_complete())
    }

    pub fn into_document(mut self, choice: &Choice) -> Result<Document, Fault> {
        if !choice.declared.is_empty() {
            self.graph.declare(&choice.declared)?;
        }
        self.heed_counts()?;
        let is_one_way = self.columns.way_back.map(|_| true).or(choice.is_one_way);
        let mut document = self.graph.into_document(is_one_way)?;
        document.warnings.splice(..0, self.warnings);
        document.account = Account { unit: self.unit, ..self.columns.account() };
        Ok(document)
    }

    /// A line such as `4 6` above the edges may declare a city that none of them has.
    fn heed_counts(&mut self) -> Result<(), Fault> {
        let Some((line, [cities, edges])) = self.columns.counts else { return Ok(()) };
        let found = self.graph.cities();
        if edges != self.rows || (cities != found && self.graph.declare_count(cities)?.is_some()) {
            self.warnings.push(format!(
                "line {line}: this looks like the numbers of cities and edges, but there are {found} and {}; check that the file is complete",
                self.rows
            ));
        }
        Ok(())
    }
}
