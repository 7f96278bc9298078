//! Putting removed stops back, in one of several orders.

use magic_tsp_core::{City, Random};
use rand::RngExt;
use rand::seq::SliceRandom;

use super::draft::Draft;
use super::insert::Inserter;
use crate::model::Model;

/// How often the first stop gets a route of its own. A new route pays only once several stops have
/// joined it, so greed alone would never open one.
const NEW_ROUTE_RATE: f64 = 0.03;

/// Places each of `stops`, or lists it as absent. It leaves `stops` empty.
pub fn recreate(inserter: &mut Inserter, draft: &mut Draft, stops: &mut Vec<City>) {
    let model = inserter.model;
    sort(model, stops, &mut inserter.random);
    let mut is_alone = inserter.random.random_bool(NEW_ROUTE_RATE);
    let mut missing = Vec::new();
    while let Some(stop) = stops.pop() {
        let group = model.order.groups.around(stop);
        if group.len() == 1 {
            inserter.place(draft, group, is_alone);
        } else {
            missing.clear();
            missing.push(stop);
            let is_of_group = |other: &mut City| model.order.groups.around(*other)[0] == group[0];
            missing.extend(stops.extract_if(.., is_of_group));
            missing[1..].reverse();
            inserter.place(draft, &missing, is_alone);
        }
        is_alone = false;
    }
}

/// The last goes first. The orders and their odds are those of SISR, with three more for windows.
fn sort(model: &Model, stops: &mut [City], random: &mut Random) {
    stops.shuffle(random);
    let away = |stop: City| model.lengths.get(model.start, stop);
    let hours = |stop: City| model.windows.hours[stop];
    let mut last_by = |key: &dyn Fn(City) -> f64| stops.sort_by(|&a, &b| key(a).total_cmp(&key(b)));
    let orders = if model.windows.are_binding { 17 } else { 11 };
    match random.random_range(0..orders) {
        0..4 => {}
        4..8 => last_by(&|stop| model.loads.cargo[stop].from_start),
        8..10 => last_by(&away),
        10 => last_by(&|stop| -away(stop)),
        11..13 => last_by(&|stop| hours(stop).opens - hours(stop).closes),
        13..15 => last_by(&|stop| -hours(stop).opens),
        _ => last_by(&|stop| hours(stop).closes),
    }
}
