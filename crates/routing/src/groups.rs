//! The groups of stops that ordering rules tie to one route.

use magic_tsp_core::City;

use crate::{Problem, Stop};

/// Every visit is in one group, most of them alone.
#[derive(Clone, Debug, Default)]
pub struct Groups {
    /// The stops of each, in an order that keeps the rules.
    members: Vec<Vec<City>>,
    group_of: Vec<usize>,
}

impl Groups {
    /// The rules of `problem` must have no circle.
    pub fn of(problem: &Problem) -> Self {
        let stops = &problem.rules().stops;
        let mut leaders = Vec::from_iter(0..stops.len());
        for stop in problem.visits() {
            for &later in stops[stop].before.iter().filter(|&&later| problem.is_visit(later)) {
                let leader = find_leader(&mut leaders, stop);
                let other = find_leader(&mut leaders, later);
                leaders[other] = leader;
            }
        }
        let mut members = vec![Vec::new(); stops.len()];
        let group_of = Vec::from_iter((0..stops.len()).map(|it| find_leader(&mut leaders, it)));
        for stop in topological_order(stops).into_iter().filter(|&stop| problem.is_visit(stop)) {
            members[group_of[stop]].push(stop);
        }
        Self { members, group_of }
    }

    /// The group of `stop`, itself included, each member before those that must follow it.
    pub fn around(&self, stop: City) -> &[City] {
        &self.members[self.group_of[stop]]
    }

    pub fn all(&self) -> impl Iterator<Item = &[City]> {
        self.members.iter().filter(|members| !members.is_empty()).map(Vec::as_slice)
    }
}

/// Union-find, with path halving.
fn find_leader(leaders: &mut [City], mut stop: City) -> City {
    while leaders[stop] != stop {
        leaders[stop] = leaders[leaders[stop]];
        stop = leaders[stop];
    }
    stop
}

/// Kahn's algorithm. It leaves out the stops on a circle, and those after one.
fn topological_order(stops: &[Stop]) -> Vec<City> {
    let mut waits_for = vec![0_usize; stops.len()];
    for &later in stops.iter().flat_map(|stop| &stop.before) {
        waits_for[later] += 1;
    }
    let mut order = Vec::from_iter((0..stops.len()).filter(|&stop| waits_for[stop] == 0));
    let mut done = 0;
    while let Some(&stop) = order.get(done) {
        done += 1;
        for &later in &stops[stop].before {
            waits_for[later] -= 1;
            if waits_for[later] == 0 {
                order.push(later);
            }
        }
    }
    order
}

/// Stops of which each must come before the next, and the last before the first.
pub fn find_circle(stops: &[Stop]) -> Option<Vec<City>> {
    let mut is_stuck = vec![true; stops.len()];
    for stop in topological_order(stops) {
        is_stuck[stop] = false;
    }
    // Each stuck stop waits for another, so walking back from one must come round.
    let mut waits_for = vec![0; stops.len()];
    for stop in (0..stops.len()).filter(|&stop| is_stuck[stop]) {
        for &later in &stops[stop].before {
            waits_for[later] = stop;
        }
    }
    let mut on_circle = is_stuck.iter().position(|&is_stuck| is_stuck)?;
    for _ in stops {
        on_circle = waits_for[on_circle];
    }
    let mut circle = vec![on_circle];
    let mut earlier = waits_for[on_circle];
    while earlier != on_circle {
        circle.push(earlier);
        earlier = waits_for[earlier];
    }
    circle.reverse();
    let first = (0..circle.len()).min_by_key(|&index| circle[index])?;
    circle.rotate_left(first);
    Some(circle)
}
