//! Which column states which rule.

use strum::VariantArray;

use super::moment;
use crate::column::Column;
use crate::error::{Fault, list, quote, shell_word};
use crate::header::{has_word, is_among, words};
use crate::rules::Rule;
use crate::{Document, Unit};

#[derive(Clone, Copy, Debug, PartialEq, strum::Display, strum::EnumString, VariantArray)]
#[strum(serialize_all = "lowercase", ascii_case_insensitive)]
pub enum Role {
    Opens,
    Closes,
    /// Both of those in one cell.
    Hours,
    Stay,
    Load,
    Before,
    After,
}

const TIMES: &str = "time times window windows tw hours hour slot";
const OPENS: &str = "opens open opening earliest ready early twstart";
const CLOSES: &str = "closes close closing latest due deadline late twend";
const STAYS: &str = "service visit stop site unload unloading";
const LOADS: &str = "load loads demand demands quantity qty amount delivery pallets parcels boxes";
/// With one of these, `delivery` or `amount` is no load.
const LABELS: &str = "id no nr number address date day note notes code phone eur usd gbp fee price";
/// These are loads only where there is a capacity, and no column that surely is one.
const MAYBE_LOADS: &str = "weight volume kg size units packages items crates passengers seats";
/// Rules that we do not keep.
const UNSUPPORTED: &str = "skill skills priority vehicle vehicles driver van break breaks prize \
    penalty release setup backhaul";

/// The columns that the user has named, by their headers.
#[derive(Clone, Debug, Default)]
pub struct Chosen {
    roles: Vec<(Role, String)>,
    ignored: Vec<String>,
}

/// A column for each rule that has one.
#[derive(Default)]
pub struct Roles<'a>(Vec<(Role, &'a Column)>);

impl Chosen {
    /// Those in the text of `--columns`, and the rest of that text.
    pub fn take_from(columns: &str) -> (Self, String) {
        let mut chosen = Self::default();
        let mut rest = Vec::new();
        for (key, value) in crate::choice::pairs(columns) {
            let header = value.trim().trim_matches('"');
            match key.parse() {
                Ok(role) => chosen.roles.push((role, header.into())),
                _ if key.eq_ignore_ascii_case("ignore") => chosen.ignored.push(header.into()),
                _ => rest.push(format!("{key}={value}")),
            }
        }
        (chosen, rest.join(","))
    }

    /// Lets the column with this `header` have the role that it names, whatever others there are.
    pub fn prefer(&mut self, header: &str) {
        if let Ok(role) = header.parse() {
            self.roles.retain(|(other, _)| *other != role);
            self.roles.push((role, header.into()));
        }
    }
}

impl<'a> Roles<'a> {
    pub fn of(document: &'a Document, chosen: &Chosen, has_capacity: bool) -> Result<Self, Fault> {
        let mut open = Vec::from_iter(&document.other_columns);
        let mut roles = Self::default();
        for header in &chosen.ignored {
            take(&mut open, header)?;
        }
        for (role, header) in &chosen.roles {
            roles.0.push((*role, take(&mut open, header)?));
        }
        open.retain(|column| !column.is_empty());
        for &role in Role::VARIANTS {
            let rivals = Vec::from_iter(open.extract_if(.., |column| guess(column) == Some(role)));
            // Without a capacity, it does not matter which is the load.
            let is_moot = role == Role::Load && !has_capacity && rivals.len() > 1;
            if !is_moot && !chosen.roles.iter().any(|(taken, _)| *taken == role) {
                roles.settle(role, rivals)?;
            }
        }
        if has_capacity && roles.get(Role::Load).is_none() {
            let may_be = |column: &mut &Column| has_word(&column.header, MAYBE_LOADS);
            roles.settle(Role::Load, open.extract_if(.., may_be).collect())?;
            if roles.get(Role::Load).is_none() {
                return Err(Fault::new(
                    "there is a capacity, but no column of loads; call one `load`, or name it with --columns load=HEADER",
                ));
            }
        }
        match open.into_iter().find(|column| states_another_rule(column)) {
            Some(column) => Err(unsupported(column)),
            None => Ok(roles),
        }
    }

    pub fn get(&self, role: Role) -> Option<&'a Column> {
        self.all().find(|(other, _)| *other == role).map(|(_, column)| column)
    }

    pub fn all(&self) -> impl Iterator<Item = (Role, &'a Column)> {
        self.0.iter().copied()
    }

    fn settle(&mut self, role: Role, rivals: Vec<&'a Column>) -> Result<(), Fault> {
        if let [first, _, ..] = rivals[..] {
            return Err(Fault::new(format!(
                "{} could each be the column `{role}`, and a stop can have only one; choose with --columns {}",
                list(rivals.iter().map(|column| quote(&column.header))),
                shell_word(&format!("{role}={}", first.header))
            )));
        }
        self.0.extend(rivals.first().map(|&column| (role, column)));
        Ok(())
    }
}

fn take<'a>(open: &mut Vec<&'a Column>, header: &str) -> Result<&'a Column, Fault> {
    match open.iter().position(|column| column.header.to_lowercase() == header.to_lowercase()) {
        Some(index) => Ok(open.remove(index)),
        None => Err(Fault::new(format!(
            "there is no column {} left to read; the headers are {}",
            quote(header),
            list(open.iter().map(|column| quote(&column.header)))
        ))),
    }
}

pub fn may_be_a_rule(column: &Column) -> bool {
    guess(column).is_some() || states_another_rule(column) || has_word(&column.header, MAYBE_LOADS)
}

fn guess(column: &Column) -> Option<Role> {
    let header = &column.header;
    let has = |among: &str| has_word(header, among);
    if column.cells().any(|(_, cell)| moment::is_window(cell, has(TIMES))) {
        return Some(Role::Hours);
    }
    if is_clock(column) && has("before after") {
        let is_a_deadline = has("before") != has("not");
        return Some(if is_a_deadline { Role::Closes } else { Role::Opens });
    }
    if let Ok(role) = header.parse() {
        // A bare `hours` of numbers may be a stay as well as a window.
        return if role == Role::Hours { None } else { Some(role) };
    }
    let has_times = column.cells().any(|(_, cell)| moment::parse(cell).is_some());
    // `from` and `end` may be places or counts.
    let is_timed = has(TIMES) || is_clock(column);
    if has("before precedes successor successors") {
        Some(Role::Before)
    } else if has("after follows predecessor predecessors") {
        Some(Role::After)
    } else if has_times && (has(OPENS) || (is_timed && has("start from begin"))) {
        Some(Role::Opens)
    } else if has_times && (has(CLOSES) || (is_timed && has("end to until till by"))) {
        Some(Role::Closes)
    } else if is_a_stay(column) {
        Some(Role::Stay)
    } else if has(LOADS) && !has(TIMES) && !has(LABELS) && has_amounts(column) {
        Some(Role::Load)
    } else {
        None
    }
}

fn is_clock(column: &Column) -> bool {
    column.cells().all(|(_, cell)| moment::parse(cell).is_some_and(|it| it.is_on_a_clock()))
}

fn has_amounts(column: &Column) -> bool {
    let amounts = column.cells().filter(|(_, cell)| super::cells::quantity(cell).is_some()).count();
    2 * amounts > column.cells().count()
}

/// `visit` and `stop` alone may as well number the rows, and `service` may name a product.
fn is_a_stay(column: &Column) -> bool {
    let header = &column.header;
    let has_unit = Unit::ending(header).is_some_and(Unit::is_time);
    let spans = || column.cells().filter_map(|(_, cell)| moment::span(cell));
    let is_timed =
        has_unit || has_word(header, "time length") || spans().any(|it| it.is_on_a_clock());
    match &words(header)[..] {
        _ if spans().next().is_none() || has_word(header, "travel drive driving leg running") => {
            false
        }
        [only] if is_among(only, "minutes mins min") => true,
        _ if has_word(header, "stay duration dwell servicetime") => true,
        [only] if only == "service" => true,
        _ => has_word(header, STAYS) && is_timed,
    }
}

fn states_another_rule(column: &Column) -> bool {
    let has_figures = column.cells().any(|(_, cell)| cell.contains(char::is_numeric));
    let is_a_rule = Rule::named_by(&column.header).is_some_and(|rule| rule.is_stated_by(column))
        && !has_word(&column.header, LABELS);
    let is_a_time = (has_word(&column.header, "time appointment arrival") && is_clock(column))
        || (has_word(&column.header, "hours") && has_figures);
    is_a_rule
        || is_a_time
        || (has_word(&column.header, UNSUPPORTED)
            && !has_word(&column.header, "note notes comment comments"))
}

fn unsupported(column: &Column) -> Fault {
    Fault::new(format!(
        "column {} looks like a rule that is not supported; --columns {} plans without it, and the keys opens, closes, hours, stay, load, before and after say what else it is",
        quote(&column.header),
        shell_word(&format!("ignore={}", column.header))
    ))
}
