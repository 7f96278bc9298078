//! A board with rules, whose answer is a schedule.
//!
//! The board's plain tour lives on beneath it, for when the rules are put aside.

use std::sync::Arc;

use magic_tsp_core::{City, Route};
use magic_tsp_day::{Aim, Day, Imported, Job, RoadLegs, StopRules, Timetables};
use magic_tsp_roads::Cost;

use super::{Board, Edit, Edition};

/// The rules, and the routes that were last found for them.
#[derive(Clone, Debug)]
pub(crate) struct Planning {
    pub day: Arc<Day>,
    /// What is saved. It may be from anywhere, and is only shown once the planner has checked it.
    pub routes: Option<Vec<Vec<City>>>,
    /// With the edition that they are for.
    timetables: Option<(Edition, Arc<Timetables>)>,
}

/// Tells apart all that a schedule answers.
#[derive(Clone, Debug)]
pub struct DayEdition(Edition, Arc<Day>);

impl PartialEq for DayEdition {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0 && Arc::ptr_eq(&self.1, &other.1)
    }
}

/// By identity, which is all that the page needs in order to notice a change.
impl PartialEq for Planning {
    fn eq(&self, other: &Self) -> bool {
        let timetables = |it: &Self| it.timetables.as_ref().map(|(_, found)| Arc::as_ptr(found));
        Arc::ptr_eq(&self.day, &other.day) && timetables(self) == timetables(other)
    }
}

impl Planning {
    pub fn new(day: Day, routes: Option<Vec<Vec<City>>>) -> Self {
        Self { day: Arc::new(day), routes, timetables: None }
    }

    /// What is left of it after an `edit` of so many `cities`.
    pub fn after(&self, edit: &Edit, cities: usize) -> Self {
        let mut day = Day::clone(&self.day);
        let without_columns = match edit {
            Edit::Add(_) => 1,
            Edit::Append(added) => {
                let count = added.instance().cities();
                if (0..count).any(|city| added.details(city).next().is_some()) { 0 } else { count }
            }
            _ => 0,
        };
        if day.stops.len() == cities {
            day.stops.resize(cities + without_columns, StopRules::default());
        }
        if let Edit::Remove(city) = edit {
            day.remove(*city);
        }
        Self::new(day, self.routes.clone().filter(|_| matches!(edit, Edit::Rename(..))))
    }
}

impl Board {
    /// This board with these rules, not yet planned.
    pub fn with_day(self, day: Day) -> Self {
        Self { planning: Some(Planning::new(day, None)), ..self }
    }

    /// The rules, if it has any.
    pub fn day(&self) -> Option<&Arc<Day>> {
        self.planning.as_ref().map(|planning| &planning.day)
    }

    /// `None` without rules.
    pub fn day_edition(&self) -> Option<DayEdition> {
        Some(DayEdition(self.edition(), self.day()?.clone()))
    }

    /// The schedule, if there is one for the board as it is.
    pub fn timetables(&self) -> Option<&Arc<Timetables>> {
        let (edition, timetables) = self.planning.as_ref()?.timetables.as_ref()?;
        Some(timetables).filter(|_| *edition == self.edition())
    }

    /// The routes that were saved or last found.
    pub fn saved_routes(&self) -> Option<&[Vec<City>]> {
        self.planning.as_ref()?.routes.as_deref()
    }

    /// Whether the rules of some cities are still to be read from their columns.
    pub fn awaits_import(&self) -> bool {
        self.day().is_some_and(|day| day.stops.len() < self.positions().len())
    }

    /// What to send to the planner.
    pub fn job(&self, aim: Aim) -> Option<Job> {
        let cities = self.cities()?;
        let count = cities.count();
        let roads = self.measured_roads().map(|roads| {
            let legs = (0..count * count).filter_map(|at| roads.survey.leg(at / count, at % count));
            let legs = legs.map(|leg| [leg.seconds, leg.metres]).collect();
            RoadLegs { legs, is_by_time: roads.travel.cost == Cost::Time }
        });
        let day = Day::clone(self.day()?);
        Some(Job { cities: cities.stored().into(), route: self.route(), day, roads, aim })
    }

    /// Rules are somebody's work, even on an example.
    pub(super) fn with_own_day(&self, day: Option<Day>) -> Self {
        let board = match self.cities().filter(|cities| cities.is_example() && day.is_some()) {
            Some(example) => self.with_alike(example.renamed(example.document().clone())),
            None => self.clone(),
        };
        Self { planning: day.map(|day| Planning::new(day, None)), ..board }
    }

    /// This board with the rules that its cities lacked, and with a start.
    pub(super) fn with_imported(&self, imported: Imported) -> Self {
        let Some(mut day) = self.day().map(|day| Day::clone(day)) else { return self.clone() };
        day.stops.extend(imported.stops.into_iter().skip(day.stops.len()));
        let route = Route { from: Some(imported.start), ..self.route() };
        self.with_route(route).unwrap_or_else(|_| self.clone()).with_day(day)
    }

    pub(super) fn with_timetables(&self, timetables: Timetables) -> Self {
        let mut board = self.clone();
        if let Some(planning) = &mut board.planning {
            planning.routes = Some(timetables.stops());
            planning.timetables = Some((self.edition(), Arc::new(timetables)));
        }
        board
    }
}
