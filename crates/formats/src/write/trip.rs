//! A tour with all that is written about it.

use magic_tsp_core::{Point, Solution};

use super::stops::{Stop, stops};
use crate::marks::{LEG, ROAD_FIGURES, RUNNING};
use crate::{Document, Unit};

/// What is known of a tour on roads.
#[doc(hidden)]
pub struct Journey {
    /// The seconds and the kilometres of each leg, in order.
    pub legs: Vec<[f64; 2]>,
    /// Whether the tour's length is its seconds, and not its kilometres.
    pub is_timed: bool,
    /// The longitudes (`x`) and latitudes (`y`) along the way; none if that is not known.
    pub way: Vec<Point>,
    /// Who is to be credited.
    pub source: String,
}

#[derive(Clone, Copy)]
pub struct Trip<'a> {
    pub document: &'a Document,
    pub solution: &'a Solution,
    pub journey: Option<&'a Journey>,
}

impl<'a> Trip<'a> {
    /// The unit of the tour's length, unless that is its metric's own.
    pub fn unit(self) -> Option<Unit> {
        match self.journey {
            Some(Journey { is_timed: true, .. }) => Some(Unit::Seconds),
            Some(_) => Some(Unit::Kilometres),
            None => self.document.unit(),
        }
    }

    /// The places along the roads, if it is on roads and they are known.
    pub fn way(self) -> Option<&'a [Point]> {
        Some(&self.journey?.way[..]).filter(|way| !way.is_empty())
    }

    /// The seconds and the kilometres of the whole tour, if it is on roads.
    pub fn totals(self) -> Option<[f64; 2]> {
        let legs = &self.journey?.legs;
        Some([0, 1].map(|figure| rounded(legs.iter().map(|leg| leg[figure]).sum())))
    }

    /// Such as "31 min and 12.4 km".
    pub fn describe_totals(self) -> Option<String> {
        let [seconds, kilometres] = self.totals()?;
        let minutes = (seconds / 60.0).round() as u64;
        let time = match minutes {
            0 => format!("{seconds:.0} s"),
            1..60 => format!("{minutes} min"),
            _ => format!("{} h {} min", minutes / 60, minutes % 60),
        };
        Some(format!("{time} and {kilometres:.1} km"))
    }

    /// What each stop's [`figures`](Self::stops) are called.
    pub fn figure_headers(self) -> Vec<&'static str> {
        let on_roads = ROAD_FIGURES.into_iter().filter(|_| self.journey.is_some());
        on_roads.chain([LEG, RUNNING]).collect()
    }

    /// Each stop with its figures. On roads, a distance is in kilometres whatever the tour has least of.
    pub fn stops(self) -> impl Iterator<Item = (Stop, Vec<f64>)> + 'a {
        let (mut all_seconds, mut all_kilometres) = (0.0, 0.0);
        stops(self.document.instance(), self.solution).map(move |stop| {
            let Some(journey) = self.journey else {
                let figures = vec![stop.leg, stop.running];
                return (stop, figures);
            };
            let [seconds, kilometres] =
                journey.legs.get(stop.order - 1).copied().unwrap_or_default();
            all_seconds += seconds;
            all_kilometres += kilometres;
            let figures =
                [seconds, all_seconds, kilometres, all_kilometres, kilometres, all_kilometres];
            (stop, figures.map(rounded).into())
        })
    }
}

/// Without the noise of adding up. Servers give tenths of a second and of a metre.
fn rounded(value: f64) -> f64 {
    (value * 1e6).round() / 1e6
}
