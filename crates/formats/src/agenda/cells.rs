//! From the cells of the rules' columns to the rules of each stop.

use std::collections::HashMap;

use magic_tsp_core::City;
use magic_tsp_routing::{Clock, Stop};

use super::directory::Directory;
use super::moment::{self, Time};
use super::name;
use super::roles::{Role, Roles};
use super::timescale::Timescale;
use crate::choice::Mark;
use crate::column::Column;
use crate::error::{Fault, quote};
use crate::table::number::{self, Spelling};
use crate::{Document, Unit};

/// What people write for no rule.
const BLANKS: [&str; 12] =
    ["-", "–", "—", "n/a", "na", "nan", "none", "null", "any", "anytime", "any time", "all day"];

pub struct Cells<'a> {
    document: &'a Document,
    directory: Directory<'a>,
    roles: &'a Roles<'a>,
    scale: &'a Timescale,
}

/// What is wrong with a cell, and the way out.
type Complaint = String;

impl<'a> Cells<'a> {
    pub fn new(document: &'a Document, roles: &'a Roles<'a>, scale: &'a Timescale) -> Self {
        Self { document, directory: Directory::of(document), roles, scale }
    }

    pub fn read(&self, notes: &mut Vec<String>) -> Result<Vec<Stop>, Fault> {
        let mut stops = vec![Stop::default(); self.document.instance.cities()];
        for (role, column) in self.roles.all() {
            if role.is_of_time() && self.scale.clock == Clock::Untimed {
                continue;
            }
            for (stop, cell) in filled(column) {
                self.enter(role, column, stop, cell, &mut stops).map_err(|complaint| {
                    let stop = name(self.document, stop);
                    Fault::new(format!(
                        "{stop}: {} under {} {complaint}",
                        quote(cell),
                        quote(&column.header)
                    ))
                })?;
            }
            notes.extend(self.note_on_bare_numbers(role, column));
            if role != Role::Before && role != Role::After {
                notes.extend(self.settle_decimals(column)?);
            }
        }
        self.check_load_units()?;
        drop_mirrored_loads(&mut stops);
        Ok(stops)
    }

    fn enter(
        &self,
        role: Role,
        column: &Column,
        stop: City,
        cell: &str,
        stops: &mut [Stop],
    ) -> Result<(), Complaint> {
        let unit = seconds_in_unit(column);
        let time_of_day = |time: Time| {
            self.scale.moment(time, unit).ok_or(
                "could be read in two ways; write times like 09:30, or end the header with their unit, as in `opens_min`",
            )
        };
        let moment =
            || time_of_day(moment::parse(cell).ok_or("is not a time; write it like 09:30 or 9am")?);
        match role {
            Role::Opens => stops[stop].opens = Some(moment()?),
            Role::Closes => stops[stop].closes = Some(moment()?),
            Role::Hours => {
                let [opens, closes] =
                    moment::window(cell).ok_or(if moment::is_window(cell, true) {
                        "has several windows, which is not supported; keep one"
                    } else {
                        "is not a window; write it like 09:00-12:00, or name the column after --columns ignore="
                    })?;
                let rules = &mut stops[stop];
                // Where there are both kinds of column, both hold.
                let opens = opens.map(time_of_day).transpose()?;
                let closes = closes.map(time_of_day).transpose()?;
                rules.opens = opens.into_iter().chain(rules.opens).reduce(f64::max);
                rules.closes = closes.into_iter().chain(rules.closes).reduce(f64::min);
            }
            Role::Stay => {
                stops[stop].stay = match moment::span(cell) {
                    Some(Time::Seconds(seconds)) => seconds,
                    Some(Time::Bare(value)) if self.scale.clock == Clock::Plain => value,
                    Some(Time::Bare(value)) => value * unit.or(self.scale.bare).unwrap_or(60.0),
                    _ => return Err("is not a length of time; write it like 15 min".into()),
                }
            }
            Role::Load => {
                stops[stop].load =
                    quantity(cell).ok_or("is not one number; a stop can have only one load")?.0
            }
            Role::Before => stops[stop].before.extend(self.stops_in(cell)?),
            Role::After => {
                for earlier in self.stops_in(cell)? {
                    stops[earlier].before.push(stop);
                }
            }
        }
        Ok(())
    }

    fn stops_in(&self, cell: &str) -> Result<Vec<City>, Complaint> {
        self.directory.all_in(cell).map_err(|error| format!("cannot be followed: {error}"))
    }

    fn note_on_bare_numbers(&self, role: Role, column: &Column) -> Option<String> {
        let is_bare = |(_, cell): (City, &str)| match role {
            Role::Hours => {
                moment::window(cell).into_iter().flatten().flatten().any(|it| !it.is_on_a_clock())
            }
            _ => {
                role.is_of_time()
                    && matches!(moment::parse(cell), Some(Time::Bare(it)) if it != 0.0)
            }
        };
        let is_guessed = self.scale.clock == Clock::Seconds && seconds_in_unit(column).is_none();
        if !is_guessed || !filled(column).any(is_bare) {
            return None;
        }
        let unit = match (self.scale.bare, role) {
            (Some(_), _) => "in the unit of the travel times",
            (None, Role::Stay) => "as minutes",
            (None, _) => "as hours of the day",
        };
        Some(format!("the plain numbers under {} were taken {unit}", quote(&column.header)))
    }

    /// `1,200` may be 1.2 or 1200, and so may `1.200`, unless another cell shows the decimal mark.
    fn settle_decimals(&self, column: &Column) -> Result<Option<String>, Fault> {
        let spelling = |cell: &str| quantity(cell).map(|(_, spelling, _)| spelling);
        let shows = |mark: Mark| {
            let mut cells = self.roles.all().flat_map(|(_, column)| filled(column));
            cells.any(|(_, cell)| spelling(cell) == Some(Spelling::Decimal(mark)))
        };
        let doubtful = filled(column).find_map(|(stop, cell)| match spelling(cell)? {
            Spelling::Doubtful(mark) => Some((stop, cell, mark)),
            _ => None,
        });
        let Some((stop, cell, mark)) = doubtful.filter(|&(.., mark)| !shows(mark)) else {
            return Ok(None);
        };
        let place = format!(
            "{}: {} under {}",
            name(self.document, stop),
            quote(cell),
            quote(&column.header)
        );
        if mark == Mark::Point && !shows(Mark::Comma) {
            return Ok(Some(format!("{place} was taken to have decimals, not thousands")));
        }
        Err(Fault::new(format!(
            "{place} could be read in two ways; write thousands without a mark"
        )))
    }

    fn check_load_units(&self) -> Result<(), Fault> {
        let Some(column) = self.roles.get(Role::Load) else { return Ok(()) };
        let units = filled(column).filter_map(|(_, cell)| Some(quantity(cell)?.2.to_lowercase()));
        let mut units = units
            .map(|unit| unit.trim_end_matches(['e', 's']).to_owned())
            .filter(|it| !it.is_empty());
        let first = units.next();
        match units.find(|unit| Some(unit) != first.as_ref()) {
            None => Ok(()),
            Some(_) => Err(Fault::new(format!(
                "the loads under {} are in several units; give them all in one",
                quote(&column.header)
            ))),
        }
    }
}

fn filled(column: &Column) -> impl Iterator<Item = (City, &str)> {
    column.cells().filter(|(_, cell)| !BLANKS.iter().any(|blank| blank.eq_ignore_ascii_case(cell)))
}

/// `Opening hours` are not counted in hours.
pub fn seconds_in_unit(column: &Column) -> Option<f64> {
    let is_opening_hours = crate::header::has_word(&column.header, "open opening business");
    let unit = Unit::ending(&column.header).filter(|&it| !(it == Unit::Hours && is_opening_hours));
    unit?.size_in(Unit::Seconds)
}

/// A number, and the word after it, as in `12 kg`.
pub fn quantity(cell: &str) -> Option<(f64, Spelling, &str)> {
    let cell = cell.trim_matches(['(', ')', '[', ']']);
    let figure = cell.trim_end_matches(|c: char| c.is_alphabetic() || c == '³');
    let (value, spelling) = number::parse(figure.trim())?;
    Some((value, spelling, &cell[figure.len()..]))
}

/// Many files give a pair's second stop the first one's load again, with a minus.
fn drop_mirrored_loads(stops: &mut [Stop]) {
    let mut brought: HashMap<City, f64> = HashMap::new();
    for stop in stops.iter() {
        if let Some(receiver) = stop.receiver() {
            *brought.entry(receiver).or_default() += stop.load;
        }
    }
    for (receiver, load) in brought {
        if stops[receiver].load == -load {
            stops[receiver].load = 0.0;
        }
    }
}
