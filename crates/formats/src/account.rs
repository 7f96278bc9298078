//! What a reading made of its file: what it used, and what it left out.

use serde::{Deserialize, Serialize};

use crate::error::{list, quote};
use crate::{Document, OutputFormat, TableKind, Unit};

/// It is part of saved work, so its fields may be added to but not changed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Account {
    /// How many cities there were, before any edit.
    pub(crate) cities: usize,
    /// What they came from, such as "`lat` and `lon`". Empty if from no file.
    pub(crate) source: String,
    pub(crate) unit: Option<Unit>,
    /// The parts of the file that hold no city and were not kept, such as "line 1". Those that may
    /// hold one are in the warnings instead.
    pub(crate) left_out: Vec<String>,
    /// The keys of the file that state rules for the whole trip, such as "capacity".
    pub(crate) rule_keys: Vec<String>,
    /// Whether the stops have neither places nor distances of their own.
    #[serde(skip)]
    pub(crate) is_unplaced: bool,
    /// What its table was taken to hold.
    #[serde(skip)]
    pub(crate) kind: Option<TableKind>,
    /// The format in which a result would hold all that the file did, but for what is left out.
    #[serde(skip)]
    pub(crate) rewritable_as: Option<OutputFormat>,
}

impl Account {
    pub(crate) fn from_source(source: impl Into<String>) -> Self {
        Self { source: source.into(), ..Self::default() }
    }

    pub(crate) fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}

impl Document {
    /// What was read, in one line: how many cities, from which columns or keys, and in what unit.
    /// `None` if the cities came from no file.
    pub fn reading(&self) -> Option<String> {
        let Account { cities, source, left_out, .. } = &self.account;
        if source.is_empty() {
            return None;
        }
        let noun = if *cities == 1 { "city" } else { "cities" };
        let metric = self.instance.metric();
        let unit = match self.unit() {
            Some(unit) => format!("in {}", unit.name()),
            None if metric.is_geographic() => "in degrees".into(),
            None => "in no stated unit".into(),
        };
        let mut line = format!("{cities} {noun} from {source}, {unit}");
        if !self.other_columns.is_empty() {
            let headers = self.other_columns.iter().map(|column| quote(&column.header));
            line += &format!("; carried along: {}", list(headers));
        }
        if !left_out.is_empty() {
            line += &format!("; left out: {}", list(left_out));
        }
        Some(line)
    }

    /// The unit of the lengths, if the file states one. Otherwise the metric may have its own.
    pub fn unit(&self) -> Option<Unit> {
        self.account.unit
    }

    /// Whether a result in `format` holds all that the file did, and so may take its place.
    pub fn is_kept_whole_by(&self, format: OutputFormat) -> bool {
        self.account.rewritable_as == Some(format)
            && self.account.left_out.is_empty()
            && self.warnings.is_empty()
    }
}
