//! A document as the page stores it: exactly, and in little room.
//!
//! Nothing is guessed in reading this back. Its fields are part of format 3 of saved work and
//! links, so they may be added to but not changed.

use magic_tsp_core::{City, Instance, Metric, Point};
use serde::{Deserialize, Serialize};

use crate::Document;
use crate::account::Account;
use crate::column::Column;

/// All of a [`Document`].
#[derive(Serialize, Deserialize)]
#[expect(missing_docs, reason = "they are the document's")]
pub struct StoredDocument {
    pub distances: StoredDistances,
    pub title: Option<String>,
    pub warnings: Vec<String>,
    pub names: StoredColumn,
    pub ids: StoredColumn,
    pub other_columns: Vec<StoredColumn>,
    #[serde(default, skip_serializing_if = "Account::is_empty")]
    pub account: Account,
}

/// All of an [`Instance`].
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum StoredDistances {
    /// Whatever follows from the points is left out, since a link has no room for it.
    #[expect(missing_docs, reason = "they are the instance's")]
    Points { metric: Metric, points: Vec<[f64; 2]>, fixed_edges: Vec<(City, City)> },
    /// A matrix, or cities in space.
    Whole(Instance),
}

/// Some text for each city.
#[derive(Serialize, Deserialize)]
pub struct StoredColumn {
    header: String,
    /// From the first city on. The empty ones at the end are left out.
    cells: Vec<String>,
    /// The cities whose cells are numbers or truth values, and not text.
    literals: Vec<City>,
}

impl StoredColumn {
    /// A column of text.
    pub fn new(header: &str, cells: Vec<String>) -> Self {
        Self { header: header.into(), cells, literals: Vec::new() }
    }

    /// A table's column, which is of numbers or truth values if all its cells are.
    pub fn with_inferred_type(self) -> Self {
        let mut column = self.into_column();
        column.infer_type();
        Self::of(&column)
    }

    fn of(column: &Column) -> Self {
        let mut stored = Self::new(&column.header, Vec::new());
        for (city, cell) in column.cells() {
            stored.cells.resize(city, String::new());
            stored.cells.push(cell.into());
            if column.is_literal(city) {
                stored.literals.push(city);
            }
        }
        stored
    }

    fn into_column(self) -> Column {
        let mut column = Column::new(self.header);
        for (city, cell) in self.cells.iter().enumerate() {
            column.push_typed(city, cell, self.literals.binary_search(&city).is_ok());
        }
        column
    }
}

impl From<&Document> for StoredDocument {
    fn from(document: &Document) -> Self {
        let instance = &document.instance;
        let distances = match instance.points() {
            Some(points) if instance.metric().follows_points() => StoredDistances::Points {
                metric: instance.metric(),
                points: points.iter().map(|point| [point.x, point.y]).collect(),
                fixed_edges: instance.fixed_edges().to_vec(),
            },
            _ => StoredDistances::Whole(instance.clone()),
        };
        Self {
            distances,
            title: document.title.clone(),
            warnings: document.warnings.clone(),
            names: StoredColumn::of(&document.names),
            ids: StoredColumn::of(&document.ids),
            other_columns: document.other_columns.iter().map(StoredColumn::of).collect(),
            account: document.account.clone(),
        }
    }
}

/// What is stored may be from anywhere, so it is checked.
impl TryFrom<StoredDocument> for Document {
    type Error = String;

    fn try_from(stored: StoredDocument) -> Result<Self, String> {
        let instance = match stored.distances {
            StoredDistances::Whole(instance) => instance,
            StoredDistances::Points { metric, points, fixed_edges } => {
                let points = points.into_iter().map(|[x, y]| Point::new(x, y)).collect();
                let instance = Instance::new(metric, points);
                let instance = instance.and_then(|it| it.with_fixed_edges(fixed_edges));
                instance.map_err(|error| error.to_string())?
            }
        };
        let other_columns = stored.other_columns.into_iter().map(StoredColumn::into_column);
        let document = Self {
            instance,
            title: stored.title,
            warnings: stored.warnings,
            names: stored.names.into_column(),
            ids: stored.ids.into_column(),
            other_columns: other_columns.collect(),
            account: stored.account,
        };
        document.checked()
    }
}
