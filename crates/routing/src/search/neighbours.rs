//! For each stop, the nearest others, whichever way.

use magic_tsp_core::City;
use rayon::prelude::*;

use crate::model::Model;

/// Enough to reach the few routes that one ruin touches.
const NEIGHBOURS: usize = 100;

/// Each list begins with its own stop.
pub struct Neighbours(Vec<Vec<City>>);

impl Neighbours {
    pub fn new(model: &Model) -> Self {
        let nearest = |stop: City| {
            let star = model.lengths.star(stop);
            let others = model.stops.iter().filter(|&&other| other != stop);
            let mut others = Vec::from_iter(others.map(|&it| (star.to(it).min(star.from(it)), it)));
            let by_distance = |a: &(f64, City), b: &(f64, City)| a.0.total_cmp(&b.0);
            if others.len() > NEIGHBOURS {
                others.select_nth_unstable_by(NEIGHBOURS, by_distance);
                others.truncate(NEIGHBOURS);
            }
            others.sort_by(by_distance);
            [stop].into_iter().chain(others.iter().map(|other| other.1)).collect()
        };
        Self((0..model.end).into_par_iter().map(nearest).collect())
    }

    pub fn of(&self, stop: City) -> &[City] {
        &self.0[stop]
    }
}
