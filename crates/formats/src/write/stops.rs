//! A tour as the writers of tables and maps see it.

use std::collections::HashSet;

use magic_tsp_core::{City, Instance, Point, Solution};

use crate::Document;
use crate::column::Column;
use crate::header::names_a_coordinate;
use crate::marks::{LEG, ORDER, ROAD_FIGURES, RUNNING, UNIT};
use crate::places::wrap_longitude;

pub struct Stop {
    /// Counted from 1.
    pub order: usize,
    pub city: City,
    /// The distance to the next stop: back to the first, or 0 at the end of an open route.
    pub leg: f64,
    /// The sum of the legs so far, this one included.
    pub running: f64,
}

pub fn stops<'a>(
    instance: &'a Instance,
    solution: &'a Solution,
) -> impl Iterator<Item = Stop> + 'a {
    let successors = walk(solution).skip(1).map(Some).chain([None]);
    let mut running = 0.0;
    (1..).zip(&solution.tour).zip(successors).map(move |((order, &city), next)| {
        let leg = next.map_or(0.0, |next| instance.distance(city, next));
        running += leg;
        Stop { order, city, leg, running }
    })
}

/// The cities in visiting order, with the first again at the end of a round trip.
pub fn walk(solution: &Solution) -> impl Iterator<Item = City> + '_ {
    solution.tour.iter().chain(solution.tour.first().filter(|_| solution.closed)).copied()
}

pub fn map_places(instance: &Instance) -> Vec<Point> {
    instance.degrees().unwrap_or_default().into_iter().map(on_map).collect()
}

/// `place`, with its longitude within the -180..180 that map formats demand.
pub fn on_map(place: Point) -> Point {
    Point::new(wrap_longitude(place.x), place.y)
}

/// The input's other columns, under headers that reading will not take for ours. The order and
/// distances of an earlier tour are left out.
pub fn other_columns(document: &Document) -> Vec<(String, &Column)> {
    let mut taken = HashSet::from(["id", "name"].map(str::to_owned));
    let columns = document.other_columns.iter().enumerate();
    let is_ours = |header: &str| {
        [ORDER, UNIT, LEG, RUNNING].contains(&header) || ROAD_FIGURES.contains(&header)
    };
    let current = columns.filter(|(_, column)| !is_ours(&column.header));
    let named = current.map(|(index, column)| {
        let mut header = column.header.clone();
        if names_a_coordinate(&header)
            || (header.eq_ignore_ascii_case("z") && document.instance().metric().is_spatial())
        {
            header = format!("input_{header}");
        }
        while !taken.insert(header.to_lowercase()) {
            header = format!("input_{}_{header}", index + 1);
        }
        (header, column)
    });
    named.collect()
}
