//! A record with several members. One of its tables holds the cities, a start or an end may join
//! them, and every other member is carried along or named as left out.

use super::items::{Item, Value};
use super::members::{Member, Purpose};
use super::shape::{Shape, has_columns};
use super::{rows, siblings};
use crate::choice::Choice;
use crate::error::{Fault, list, quote, shell_word};
use crate::header::{axis, names_both_axes};
use crate::{Document, TableKind, Unit, services};

/// So many other members are tried, to see whether advice to read them would work.
const MOST_TRIED: usize = 4;

pub fn read(record: Value, choice: &Choice) -> Result<Document, Fault> {
    let mut wrapped = record.values().filter(|member| member.is_record());
    if let Some(read) = wrapped.find_map(|member| services::read(member, choice)) {
        return read;
    }
    let members = Member::all_of(record);
    let all = Vec::from_iter(&members);
    let asked = asked_for(&members, choice)?;
    let is_a_table = |member: &&Member| member.shape == Shape::Table;
    let best = members.iter().filter(is_a_table).min_by_key(|member| member.purpose);
    let has_axes = has_columns(record) || best.is_none();
    let (mut document, used) = match best {
        _ if !asked.is_empty() => (read_together(&asked, &all, choice)?, asked.clone()),
        Some(best) if !has_axes || best.purpose <= Purpose::Edges => with_ends(best, &all, choice)?,
        _ => read_columns(&all, choice)?,
    };

    let headers = siblings::headers_of(used[0], &all);
    let is_unused =
        |member: &&Member| !used.iter().chain(&headers).any(|it| std::ptr::eq(*it, *member));
    let others = Vec::from_iter(members.iter().filter(is_unused));
    let unread = siblings::account_for(&others, &mut document);
    if !asked.is_empty() {
        document.account.left_out.extend(unread.iter().map(|member| quote(&member.path)));
    } else if !unread.is_empty() {
        let advice = advise(&used, &unread, &all, &document, choice).unwrap_or_default();
        let verb = if used.len() > 1 { "were" } else { "was" };
        document.warnings.push(format!(
            "only {} {verb} read, not {}{advice}",
            paths(&used),
            paths(&unread)
        ));
    }
    Ok(document)
}

/// The members that the user names as lists, or as the cost.
fn asked_for<'m, 'a>(
    members: &'m [Member<'a>],
    choice: &Choice,
) -> Result<Vec<&'m Member<'a>>, Fault> {
    let lists =
        || members.iter().filter(|member| member.shape == Shape::Table || member.is_a_place());
    let find = |wanted: &String| lists().find(|member| member.is_called(wanted));
    if choice.lists.is_empty() {
        return Ok(Vec::from_iter(choice.cost.as_ref().and_then(find)));
    }
    let unknown = |wanted: &String| {
        let known = list(lists().map(|member| quote(&member.path)));
        Fault::new(format!(
            "there is no list {}; give --columns list one of {known}",
            quote(wanted)
        ))
    };
    choice.lists.iter().map(|wanted| find(wanted).ok_or_else(|| unknown(wanted))).collect()
}

/// The cities of `table`, with the starts and ends that the record has apart if they are places alike.
fn with_ends<'m, 'a>(
    table: &'m Member<'a>,
    all: &[&'m Member<'a>],
    choice: &Choice,
) -> Result<(Document, Vec<&'m Member<'a>>), Fault> {
    let ends = |purpose: Purpose| {
        let is_apart = move |member: &&Member| {
            member.purpose == purpose
                && (member.is_a_place() || member.shape == Shape::Table)
                && !std::ptr::eq(*member, table)
        };
        all.iter().copied().filter(is_apart)
    };
    let joined = Vec::from_iter(ends(Purpose::Start).chain([table]).chain(ends(Purpose::End)));
    let alone = read_together(&[table], all, choice)?;
    if joined.len() > 1
        && alone.account.kind == Some(TableKind::Points)
        && let Ok(mut document) = read_together(&joined, all, choice)
        && document.instance.metric() == alone.instance.metric()
    {
        let added = document.instance.cities() - alone.instance.cities();
        let apart = Vec::from_iter(joined.iter().copied().filter(|it| !std::ptr::eq(*it, table)));
        if added > 0 {
            document.warnings.push(format!(
                "the stops include {}; {} leaves that out",
                paths(&apart),
                flag(&[table])
            ));
        }
        return Ok((document, joined));
    }
    Ok((alone, vec![table]))
}

/// Reads the `chosen` members as one table. `all` may list the cities of its edges.
fn read_together(chosen: &[&Member], all: &[&Member], choice: &Choice) -> Result<Document, Fault> {
    let mut choice = Choice { lists: Vec::new(), ..choice.clone() };
    choice.cost.take_if(|cost| chosen[0].is_called(cost));
    let mut document = match chosen {
        [only] if only.shape == Shape::Table => {
            if only.purpose == Purpose::Durations {
                choice.kind.get_or_insert(TableKind::Matrix);
            } else if only.purpose == Purpose::Edges {
                choice.is_called_edges = true;
                choice.declared = siblings::declared_cities(all);
            }
            let mut document = match siblings::headers_of(only, all) {
                Some(headers) => rows::read_below(headers.value, only.value, &choice)?,
                None => rows::read(only.value, &choice)?,
            };
            if document.account.kind == Some(TableKind::Matrix) {
                document.account.unit = document.account.unit.or(Unit::ending(&only.key));
            }
            document
        }
        _ => rows::read_items(&joined_items(chosen)?, &choice)?,
    };
    if chosen.iter().any(|member| !member.path.is_empty()) {
        document.account.source += &format!(" under {}", paths(chosen));
    }
    Ok(document)
}

/// An item for each city of the `members`. A single place that is among the others already is not
/// added again.
fn joined_items<'a>(members: &[&Member<'a>]) -> Result<Vec<Item<'a>>, Fault> {
    let tables = || members.iter().filter(|member| member.shape == Shape::Table);
    let is_keyed = tables().any(|table| table.value.is_record());
    let mut items: Vec<Item> = Vec::new();
    for member in members {
        if member.shape == Shape::Table {
            items.extend(member.value.items());
            continue;
        }
        let listed = tables().flat_map(|table| table.value.values());
        let cell = member.value.cell();
        if !listed.chain(items.iter().map(|item| item.value)).any(|place| place.cell() == cell) {
            let key = Some(member.key.clone().into()).filter(|_| is_keyed);
            items.push(Item { key, value: member.value });
        }
    }
    let form = |item: &Item| (item.key.is_some(), item.value.is_record());
    if items.windows(2).any(|pair| form(&pair[0]) != form(&pair[1])) {
        return Err(Fault::new(format!(
            "{} give their places in different ways; write them alike",
            paths(members)
        )));
    }
    Ok(items)
}

/// A flat list for each coordinate, and for whatever else has as many items.
fn read_columns<'m, 'a>(
    all: &[&'m Member<'a>],
    choice: &Choice,
) -> Result<(Document, Vec<&'m Member<'a>>), Fault> {
    let mut columns = all.to_vec();
    columns.retain(|member| {
        member.value.is_group() && !member.value.is_record() && !member.value.is_nested()
    });
    let length = |member: &Member| member.value.values().count();
    let is_axis = |member: &Member| axis(&member.key).is_some();
    let cities = columns.iter().filter(|it| is_axis(it)).map(|it| length(it)).max();
    columns.retain(|member| is_axis(member) || Some(length(member)) == cities);
    let keys = Vec::from_iter(columns.iter().map(|member| member.key.as_str()));
    if !names_both_axes(&keys) {
        return Err(Fault::no_cities());
    }
    let lists = Vec::from_iter(columns.iter().map(|member| member.value));
    Ok((rows::read_columns(&keys, &lists, choice)?, columns))
}

/// How to read one of the `unread` members instead of those `used`, or with them.
fn advise(
    used: &[&Member],
    unread: &[&Member],
    all: &[&Member],
    document: &Document,
    choice: &Choice,
) -> Option<String> {
    let are_points = |document: &Document| document.account.kind == Some(TableKind::Points);
    unread.iter().take(MOST_TRIED).find_map(|&other| {
        let both = [used, &[other]].concat();
        let alone = read_together(&[other], all, choice).ok()?;
        let can_join = are_points(document)
            && are_points(&alone)
            && used.iter().all(|member| member.shape == Shape::Table || member.is_a_place())
            && read_together(&both, all, choice).is_ok();
        match (can_join, other.shape == Shape::Table) {
            (true, _) => Some(format!("; {} adds another", flag(&both))),
            (false, true) => Some(format!("; {} chooses another", flag(&[other]))),
            (false, false) if are_points(document) => Some(format!(
                "; to add {}, write its place as the others are written",
                paths(&[other])
            )),
            (false, false) => None,
        }
    })
}

fn flag(members: &[&Member]) -> String {
    let paths = Vec::from_iter(members.iter().map(|member| member.path.as_str()));
    format!("--columns {}", shell_word(&format!("list={}", paths.join("+"))))
}

fn paths(members: &[&Member]) -> String {
    list(members.iter().map(|member| quote(&member.path)))
}
