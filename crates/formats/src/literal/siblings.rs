//! The members of a record beside the one that holds the cities.

use super::items::Value;
use super::members::{Member, Purpose};
use super::shape::Shape;
use crate::column::Column;
use crate::error::quote;
use crate::header::{has_word, id_column, name_column};
use crate::rules::{DEPOT, Rule};
use crate::{Document, TableKind, Unit};

const LABELS: &str = "names labels cities ids nodes locations stops places addresses towns";

/// Gives `document` what the `members` say of its cities, and notes the rest as left out. Returns those
/// that may hold cities of their own instead.
pub fn account_for<'m, 'a>(
    members: &[&'m Member<'a>],
    document: &mut Document,
) -> Vec<&'m Member<'a>> {
    let mut unread = Vec::new();
    for &member in members {
        if carry_along(member, document) {
            continue;
        } else if member.purpose == Purpose::Rule && states_a_rule(member) {
            document.account.rule_keys.push(member.key.clone());
        }
        if member.may_hold_cities() || member.is_a_place() {
            unread.push(member);
        } else {
            document.account.left_out.push(quote(&member.path));
        }
    }
    unread
}

/// The labels in the list of nodes that a record has beside its edges.
pub fn declared_cities(members: &[&Member]) -> Vec<String> {
    let labels = |member: &&Member| labels(member, true).filter(|labels| !labels.is_empty());
    let lists = members.iter().filter(|member| has_word(&member.key, LABELS));
    lists.into_iter().find_map(labels).unwrap_or_default()
}

/// The list of headers that a record has beside a `table` of bare rows, as pandas and SQL clients write.
pub fn headers_of<'m, 'a>(table: &Member, members: &[&'m Member<'a>]) -> Option<&'m Member<'a>> {
    let first = table.value.values().next().filter(|row| row.is_group() && !row.is_record())?;
    members.iter().copied().find(|member| {
        member.shape == Shape::Flat
            && has_word(&member.key, "columns header headers fields")
            && member.value.values().count() == first.values().count()
    })
}

/// Whether `member` has been put to use.
fn carry_along(member: &Member, document: &mut Document) -> bool {
    let is_of_edges = document.account.kind == Some(TableKind::Edges);
    if member.shape == Shape::Scalar {
        return use_scalar(member, document);
    } else if member.value.is_record()
        || member.value.values().count() != document.instance.cities()
    {
        return false;
    } else if has_word(&member.key, LABELS) && is_of_edges {
        return member.shape == Shape::Flat
            || member.value.values().all(|it| it.values().count() == 1);
    } else if has_word(&member.key, LABELS)
        && document.names.is_empty()
        && (member.shape == Shape::Flat || document.account.kind == Some(TableKind::Matrix))
        && let Some(labels) = labels(member, false)
    {
        if document.ids.is_empty() || labels.iter().any(|label| label.parse::<u64>().is_err()) {
            document.label_cities(&labels);
        }
        return member.shape == Shape::Flat;
    }
    // A depot's two coordinates may be as many as the cities.
    let is_an_end = matches!(member.purpose, Purpose::Start | Purpose::End) && member.is_a_place();
    let is_a_column = !is_an_end && (member.shape == Shape::Flat || !member.may_hold_cities());
    // Pairs to collect and deliver may be as many as the cities.
    if !is_a_column || is_of_edges || Rule::named_by(&member.key) == Some(Rule::Order) {
        return false;
    }
    let cells = member.value.values().map(|value| Some(value.cell()));
    document.other_columns.push(Column::of(&member.key, cells));
    true
}

/// A unit, or a depot by its name or its 0-based position.
fn use_scalar(member: &Member, document: &mut Document) -> bool {
    let text = member.value.text();
    if has_word(&member.key, "unit units") && !document.instance.is_on_globe() {
        let unit = Unit::spelled(&text).filter(|_| document.unit().is_none());
        document.account.unit = document.unit().or(unit);
        return unit.is_some();
    } else if member.purpose != Purpose::Start {
        return false;
    }
    let position = member.value.index().filter(|_| document.ids.is_empty());
    let depot = position.or_else(|| document.find_city(&text).ok());
    let Some(depot) = depot.filter(|&depot| depot < document.instance.cities()) else {
        return false;
    };
    let mut column = Column::new(DEPOT);
    column.push_typed(depot, "true", true);
    document.other_columns.push(column);
    true
}

/// One vehicle is what a tour has anyway.
fn states_a_rule(member: &Member) -> bool {
    let count = member.value.index().unwrap_or_else(|| member.value.values().count());
    Rule::named_by(&member.key) != Some(Rule::Vehicles) || count > 1
}

/// The items of a flat list, or the names in a list of records. With `by_id`, their ids come first.
fn labels(member: &Member, by_id: bool) -> Option<Vec<String>> {
    let first = member.value.values().next()?;
    if !first.is_group() {
        return Some(member.value.values().map(|label| label.text().into()).collect());
    }
    let keys = Vec::from_iter(first.items().filter_map(|item| item.key));
    let keys = Vec::from_iter(keys.iter().map(|key| &**key));
    let (id, name) = (id_column(&keys), name_column(&keys));
    let key = keys[if by_id { id.or(name) } else { name.or(id) }?];
    let label = |record: Value| Some(record.member(key).filter(|it| !it.is_group())?.text().into());
    member.value.values().map(label).collect()
}
