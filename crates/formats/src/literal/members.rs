//! The members of a record, and what their keys say that they are for.

use super::items::Value;
use super::shape::Shape;
use crate::header::{has_word, names_both_axes};
use crate::rules::Rule;

/// In the order in which tables are preferred.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Purpose {
    Durations,
    Matrix,
    Edges,
    Places,
    Unknown,
    Start,
    End,
    Rule,
}

const WORDS: [(Purpose, &str); 6] = [
    (Purpose::Durations, "durations"),
    (Purpose::Matrix, "matrix distances times costs weights"),
    (Purpose::Edges, "edges links arcs"),
    (Purpose::Start, "depot depots start origin home warehouse base hub"),
    (Purpose::End, "end finish destination"),
    (
        Purpose::Places,
        "cities points places stops locations coordinates coords nodes customers clients waypoints \
         jobs orders visits",
    ),
];

impl Purpose {
    pub fn of(key: &str) -> Self {
        let named = WORDS.iter().find(|(_, words)| has_word(key, words)).map(|&(it, _)| it);
        match (named, Rule::named_by(key)) {
            (Some(Self::Matrix), _) if has_word(key, "service ready due") => Self::Rule,
            (Some(Self::Start | Self::End), Some(_)) | (None, Some(_)) => Self::Rule,
            (named, _) => named.unwrap_or(Self::Unknown),
        }
    }

    pub fn holds_cities(self) -> bool {
        self < Self::Unknown
    }
}

pub struct Member<'a> {
    pub key: String,
    /// The keys that lead to it, with dots between them.
    pub path: String,
    pub value: Value<'a>,
    pub shape: Shape,
    pub purpose: Purpose,
}

impl<'a> Member<'a> {
    /// Those of `record`, and of the containers within it.
    pub fn all_of(record: Value<'a>) -> Vec<Self> {
        let mut members = Vec::new();
        Self::collect(record, "", &mut members);
        members
    }

    fn collect(record: Value<'a>, prefix: &str, members: &mut Vec<Self>) {
        for item in record.items() {
            let key = item.key.unwrap_or_default().into_owned();
            let (path, value) = (format!("{prefix}{key}"), item.value);
            let shape = if value.is_record() { Shape::of(value) } else { Shape::of_list(value) };
            if shape == Shape::Container {
                Self::collect(value, &format!("{path}."), members);
                continue;
            }
            let purpose = match Purpose::of(&key) {
                Purpose::Unknown if Purpose::of(prefix).holds_cities() => Purpose::of(prefix),
                purpose => purpose,
            };
            members.push(Self { key, path, value, shape, purpose });
        }
    }

    pub fn is_called(&self, wanted: &str) -> bool {
        self.path.eq_ignore_ascii_case(wanted) || self.key.eq_ignore_ascii_case(wanted)
    }

    /// Whether it is a table that may hold cities. Pairs of numbers under the name of a rule do not.
    pub fn may_hold_cities(&self) -> bool {
        let is_place = |item: Value| item.is_record() && has_axes(item);
        self.shape == Shape::Table
            && (self.purpose != Purpose::Rule || self.value.values().take(1).any(is_place))
    }

    /// Whether it is one place: a pair of numbers, or a record with coordinates.
    pub fn is_a_place(&self) -> bool {
        match self.shape {
            Shape::Flat => is_pair(self.value) && self.purpose != Purpose::Rule,
            Shape::Record => has_axes(self.value) || self.value.values().any(is_pair),
            _ => false,
        }
    }
}

fn is_pair(list: Value) -> bool {
    !list.is_record()
        && list.values().filter(|it| it.number().is_some()).count() == 2
        && list.values().count() <= 3
}

/// Whether the keys of `record`, or of one within it, name coordinates.
fn has_axes(record: Value) -> bool {
    let names_axes = |record: Value| {
        names_both_axes(&Vec::from_iter(record.items().filter_map(|item| item.key)))
    };
    names_axes(record) || record.values().any(names_axes)
}
