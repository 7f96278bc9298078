//! What a value holds, as far as its brackets and keys tell.

use magic_tsp_core::MAX_MATRIX_CITIES;

use super::items::Value;
use super::members::Purpose;
use super::neighbours;
use crate::header::names_both_axes;

/// Records are searched for lists to this depth.
const DEEPEST: usize = 6;

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Scalar,
    /// A list of scalars.
    Flat,
    /// A list or record with a like item for each city or edge, or a matrix in one flat list.
    Table,
    /// A record that has a table among its members, or a list for each coordinate.
    Container,
    /// Any other record, such as one place.
    Record,
}

impl Shape {
    pub fn of(value: Value) -> Self {
        // As in `np.array([[0, 1], [1, 0]], dtype=int)`, the first item need not have a key.
        let has_keys = value.items().take(3).any(|item| item.key.is_some());
        if has_keys { Self::of_record(value, 0) } else { Self::of_list(value) }
    }

    pub fn of_list(value: Value) -> Self {
        match value {
            Value::Scalar(_) => Self::Scalar,
            _ if value.is_nested() || side_of_flat_matrix(value).is_some() => Self::Table,
            _ => Self::Flat,
        }
    }

    fn of_record(record: Value, depth: usize) -> Self {
        let holds_table = |member: Value| match member.is_record() {
            true => Self::of_record(member, depth + 1) != Self::Record,
            false => Self::of_list(member) == Self::Table,
        };
        if has_columns(record) {
            Self::Container
        } else if is_keyed_table(record) {
            Self::Table
        } else if depth < DEEPEST && record.values().any(holds_table) {
            Self::Container
        } else {
            Self::Record
        }
    }
}

/// The number of cities, if `list` is of so many rows of numbers, with one mark on the diagonal.
pub fn side_of_flat_matrix(list: Value) -> Option<usize> {
    if list.is_record() || list.is_nested() {
        return None;
    }
    let count = list.values().count();
    let side = count.isqrt();
    if !(3..=MAX_MATRIX_CITIES).contains(&side) || side * side != count {
        return None;
    }
    let mark = list.values().next()?;
    let is_mark = |cell: Value| cell.text() == mark.text() || cell.number() == Some(0.0);
    let has_distances = list.values().any(|cell| !is_mark(cell) && cell.number().is_some());
    Some(side).filter(|_| has_distances && list.values().step_by(side + 1).all(is_mark))
}

/// Whether `record` has a flat list for each axis, as in `{"x": [1, 9], "y": [5, 2]}`.
pub fn has_columns(record: Value) -> bool {
    let is_flat = |list: Value| list.is_group() && !list.is_record() && !list.is_nested();
    let lists = record.items().take(100).filter(|item| is_flat(item.value));
    let (keys, lengths): (Vec<_>, Vec<_>) =
        lists.filter_map(|item| Some((item.key?, item.value.values().count()))).unzip();
    // Or they are cities called X and Y, with two coordinates each.
    names_both_axes(&keys) && (keys.len() == 2 || lengths.iter().any(|&length| length > 3))
}

/// Whether `record` has a member for each city, under the city's name.
fn is_keyed_table(record: Value) -> bool {
    let mut members = record.values();
    let (Some(first), Some(_)) = (members.next(), members.next()) else { return false };
    if !record.values().all(Value::is_group) {
        return false;
    } else if neighbours::are_listed_in(record) {
        return true;
    }
    let keys = Vec::from_iter(first.items().take(8).filter_map(|item| item.key));
    let names_a_table = |key: &str| Purpose::of(key).holds_cities();
    let has_table = |member: Value| {
        member.items().any(|it| it.value.is_nested() && it.key.is_some_and(|it| names_a_table(&it)))
    };
    let is_like_first = |member: Value| match keys.is_empty() {
        true => !member.is_record() && (!member.is_nested() || member.values().count() <= 1),
        false => keys.iter().any(|key| member.member(key).is_some()) && !has_table(member),
    };
    let has_flat_matrix = record.items().any(|item| {
        item.key.is_some_and(|key| names_a_table(&key)) && side_of_flat_matrix(item.value).is_some()
    });
    !has_flat_matrix && record.values().all(is_like_first)
}
