//! What a problem's times are counted in, and where its travel times come from.

use magic_tsp_core::Matrix;
use magic_tsp_routing::{Clock, Times};

use super::cells::seconds_in_unit;
use super::legs::tabulate;
use super::list::Stated;
use super::moment::{self, Time};
use super::roles::{Role, Roles};
use super::terms::Terms;
use crate::error::{Fault, quote};
use crate::table::amount;
use crate::{Document, Unit};

const HOUR: f64 = 3600.0;

pub struct Timescale {
    pub clock: Clock,
    /// The seconds in a bare number, where nothing is written as on a clock.
    pub bare: Option<f64>,
    /// The day from whose midnight the times are counted, if some have dates.
    first_day: i64,
    /// The time of a unit of length, or of a unit of the times' matrix.
    pace: f64,
    length_unit: Option<Unit>,
}

impl Timescale {
    pub fn of(
        document: &Document,
        roles: &Roles,
        stated: &Stated,
        terms: &Terms,
        notes: &mut Vec<String>,
    ) -> Result<Self, Fault> {
        let times = written_times(roles, terms);
        let timed = Vec::from_iter(roles.all().filter(|(role, _)| role.is_of_time()));
        let has_units = timed.iter().any(|(_, column)| seconds_in_unit(column).is_some());
        let is_on_a_clock = times.iter().any(|time| time.is_on_a_clock());
        let has_seconds =
            stated.stops.iter().flatten().any(|stop| stop.stay > 0.0 || stop.closes.is_some());
        let needs_seconds = is_on_a_clock || has_units || has_seconds;
        let days = times.iter().filter_map(|time| match time {
            Time::Dated { day, .. } => Some(*day),
            _ => None,
        });
        let mut scale = Self {
            clock: Clock::Seconds,
            bare: None,
            first_day: days.min().unwrap_or(0),
            pace: 1.0,
            length_unit: length_unit(document),
        };

        let travel_unit = stated.times.as_ref().map_or(document.unit(), |(_, unit)| *unit);
        let seconds = travel_unit.and_then(|unit| unit.size_in(Unit::Seconds));
        let has_times = seconds.is_some() || stated.times.is_some();
        if let Some(speed) = terms.speed {
            if has_times {
                return Err(Fault::new("the travel times are given, so leave --speed out"));
            }
            scale.pace = scale.pace_at(speed, notes)?;
        } else if let Some(seconds) = seconds {
            scale.pace = seconds;
            scale.bare = Some(seconds).filter(|_| !is_on_a_clock);
        } else if !has_times && !is_limited_by_time(roles, terms, has_seconds, needs_seconds) {
            scale.settle_without_travel_times(&timed, needs_seconds, notes);
        } else if !needs_seconds && (has_times || scale.length_unit.is_none()) {
            scale.clock = Clock::Plain;
        } else if has_times || (travel_unit.is_none() && document.instance.points().is_none()) {
            scale.pace = 60.0;
            notes.push(
                "the matrix states no unit, and was taken as minutes; a heading such as `seconds` in its corner says otherwise"
                    .into(),
            );
        } else {
            return Err(Fault::new(
                "the rules are about time, but there are no travel times; give --speed in km/h, or a matrix with --times",
            ));
        }
        Ok(scale)
    }

    /// The travel times, in the problem's unit.
    pub fn times(&self, stated: Option<(Matrix, Option<Unit>)>) -> Times {
        let Some((matrix, _)) = stated else { return Times::PerLength(self.pace) };
        let rows = Vec::from_iter(0..matrix.cities());
        Times::Matrix(tabulate(&rows, |from, to| self.pace * matrix.get(from, to)))
    }

    /// A time of day. `unit` is the seconds in a bare number, if its header says.
    pub fn moment(&self, time: Time, unit: Option<f64>) -> Option<f64> {
        match (time, unit.or(self.bare)) {
            (Time::Seconds(seconds), _) => Some(seconds),
            (Time::Dated { day, seconds }, _) => {
                Some((day - self.first_day) as f64 * 24.0 * HOUR + seconds)
            }
            (Time::Bare(value), _) if self.clock != Clock::Seconds => Some(value),
            (Time::Bare(value), Some(unit)) => Some(value * unit),
            // 930 and 9.30 could each mean two things.
            (Time::Bare(hours), None) => {
                Some(hours * HOUR).filter(|_| hours.fract() == 0.0 && hours <= 24.0)
            }
        }
    }

    pub fn departure(&self, text: &str) -> Result<f64, Fault> {
        let time = moment::parse(text).and_then(|time| self.moment(time, None));
        time.ok_or_else(|| {
            Fault::new(format!("--depart {} is not a time; write it like 08:00", quote(text)))
        })
    }

    pub fn longest(&self, text: &str) -> Result<f64, Fault> {
        let as_length = || {
            let amount = amount::parse(text).filter(|_| self.clock == Clock::Untimed)?;
            Some(amount.value * amount.unit?.size_in(self.length_unit?)?)
        };
        let longest = match moment::span(text) {
            Some(Time::Bare(value)) if self.clock != Clock::Seconds => Some(value),
            Some(Time::Bare(value)) => self.bare.map(|unit| value * unit),
            Some(Time::Seconds(seconds)) => Some(seconds),
            _ => as_length(),
        };
        longest.ok_or_else(|| {
            Fault::new(format!(
                "--longest {} is not a length of time; write it like 8h or 450min",
                quote(text)
            ))
        })
    }

    fn pace_at(&self, speed: f64, notes: &mut Vec<String>) -> Result<f64, Fault> {
        if !(speed > 0.0 && speed.is_finite()) {
            return Err(Fault::new("--speed must be more than 0 km/h"));
        }
        if self.length_unit.is_none() {
            notes.push("the distances state no unit, and were taken as kilometres".into());
        }
        let unit = self.length_unit.unwrap_or(Unit::Kilometres);
        let kilometres = unit.size_in(Unit::Kilometres).ok_or_else(|| {
            Fault::new(format!(
                "--speed needs distances, and these are in {}; give --times",
                unit.name()
            ))
        })?;
        Ok(kilometres * HOUR / speed)
    }

    /// Nothing closes, so stays can only show in the timetable.
    fn settle_without_travel_times(
        &mut self,
        timed: &[(Role, &crate::column::Column)],
        needs_seconds: bool,
        notes: &mut Vec<String>,
    ) {
        self.clock = Clock::Untimed;
        let Some((_, stays)) = timed.first() else { return };
        if needs_seconds || self.length_unit.is_some() {
            let header = quote(&stays.header);
            notes.push(format!(
                "{header} plays no part without travel times; --speed gives a timetable"
            ));
        } else {
            self.clock = Clock::Plain;
        }
    }
}

impl Role {
    pub fn is_of_time(self) -> bool {
        matches!(self, Self::Opens | Self::Closes | Self::Hours | Self::Stay)
    }
}

/// Whether the schedule itself depends on how long things take.
fn is_limited_by_time(
    roles: &Roles,
    terms: &Terms,
    has_seconds: bool,
    needs_seconds: bool,
) -> bool {
    let has_hours =
        [Role::Opens, Role::Closes, Role::Hours].iter().any(|&it| roles.get(it).is_some());
    let has_stays = roles.get(Role::Stay).is_some();
    let limits_duration = terms.longest.is_some() || terms.balance;
    has_hours
        || has_seconds
        || terms.depart.is_some()
        || (limits_duration && (has_stays || needs_seconds))
}

/// Every time in the columns and the flags that can be read.
fn written_times(roles: &Roles, terms: &Terms) -> Vec<Time> {
    let mut times = Vec::new();
    times.extend(terms.depart.as_deref().and_then(moment::parse));
    times.extend(terms.longest.as_deref().and_then(moment::span));
    for (role, column) in roles.all() {
        for (_, cell) in column.cells() {
            match role {
                Role::Opens | Role::Closes => times.extend(moment::parse(cell)),
                Role::Hours => times.extend(moment::window(cell).into_iter().flatten().flatten()),
                Role::Stay => times.extend(moment::span(cell)),
                Role::Load | Role::Before | Role::After => {}
            }
        }
    }
    times
}

fn length_unit(document: &Document) -> Option<Unit> {
    document.instance.metric().unit().and_then(Unit::spelled).or(document.unit())
}
