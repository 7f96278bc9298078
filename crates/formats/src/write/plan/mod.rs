//! Schedules to bytes.

mod json;
mod map;
mod svg;
mod table;

use magic_tsp_routing::Schedule;

use super::{OutputFormat, WriteError, in_memory};
use crate::{Agenda, Unit};

/// A schedule, with all that the writers say about it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Plan<'a> {
    /// The stops and their rules.
    pub agenda: &'a Agenda,
    /// The routes through them.
    pub schedule: &'a Schedule,
    /// The routes that the user gave to start from, as they were checked.
    pub initial: Option<&'a Schedule>,
}

impl<'a> Plan<'a> {
    /// `schedule` must be for the problem of `agenda`.
    pub fn new(agenda: &'a Agenda, schedule: &'a Schedule) -> Self {
        Self { agenda, schedule, initial: None }
    }

    /// Whether `format` can hold a schedule for `agenda`, to be asked before time goes into one.
    pub fn check(format: OutputFormat, agenda: &Agenda) -> Result<(), WriteError> {
        match format {
            OutputFormat::Tour | OutputFormat::Plotter => Err(WriteError::OneTourOnly { format }),
            _ => format.check(agenda.document()),
        }
    }

    /// The file that holds it in `format`.
    pub fn write(self, format: OutputFormat) -> Result<Vec<u8>, WriteError> {
        Self::check(format, self.agenda)?;
        Ok(in_memory(|out| match format {
            OutputFormat::Csv => super::table::write_csv(out, table::rows(self)),
            OutputFormat::Xlsx => super::xlsx::write(out, "Schedule", table::rows(self)),
            OutputFormat::Json => json::write(out, self),
            OutputFormat::Svg => svg::write(out, self),
            OutputFormat::GeoJson => map::write_geojson(out, self),
            OutputFormat::Gpx => map::write_gpx(out, self),
            OutputFormat::Tour | OutputFormat::Plotter => unreachable!("they were refused"),
        }))
    }

    /// The symbol of the lengths' unit, if it is known.
    pub fn unit(self) -> Option<&'static str> {
        let document = self.agenda.document();
        document.instance().metric().unit().or(document.unit().map(Unit::symbol))
    }

    /// Why each unserved stop is so, in the words that follow its name.
    pub fn reasons(self) -> impl Iterator<Item = String> {
        let clock = self.agenda.problem().rules().clock;
        let unserved = self.schedule.unserved.iter();
        unserved.map(move |it| it.reason.describe(clock, |stop| self.agenda.name(stop)))
    }

    /// The rules that the schedule breaks, a sentence each.
    pub fn breaches(self) -> impl Iterator<Item = String> {
        let clock = self.agenda.problem().rules().clock;
        self.schedule
            .breaches
            .iter()
            .map(move |it| it.describe(clock, |stop| self.agenda.name(stop)))
    }
}
