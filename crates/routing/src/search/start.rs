//! The first routes.

use magic_tsp_core::City;
use rand::seq::SliceRandom;

use super::draft::Draft;
use super::insert::Inserter;
use super::objective::{Prices, Scale, Score};
use super::route::Route;
use crate::model::Model;

/// So many places are priced in about a fifth of a second. Even with no time at all, that is spent on a
/// first schedule.
const UNINTERRUPTED_WORK: u64 = 50_000_000;

/// The `given` routes, with as many of the other stops as fit.
pub fn first_draft(
    inserter: &mut Inserter,
    given: &[Vec<City>],
    must_stop: &dyn Fn() -> bool,
) -> (Draft, Scale) {
    let model = inserter.model;
    let draft = fill(inserter, given, must_stop);
    let scale = Scale::of(&draft);
    if !model.is_balanced || !given.is_empty() {
        return (draft, scale);
    }
    // That was one long route, or few. It tells what an equal share would be.
    let duration: f64 = draft.driven().map(|route| route.stretches.duration()).sum();
    inserter.prices = Prices::new(model, scale, duration / model.most_routes as f64);
    let shared = fill(inserter, given, must_stop);
    let is_better = Score::of(model, &shared).beats(&Score::of(model, &draft));
    (if is_better { shared } else { draft }, scale)
}

/// Inserts each absent group where it costs least, in a random order.
fn fill(inserter: &mut Inserter, given: &[Vec<City>], must_stop: &dyn Fn() -> bool) -> Draft {
    let model = inserter.model;
    let mut draft = Draft::new(model, given);
    let groups = model.order.groups.all();
    let mut waiting = Vec::from_iter(groups.filter(|group| draft.absent.contains(&group[0])));
    waiting.shuffle(&mut inserter.random);
    for group in waiting {
        if inserter.work > UNINTERRUPTED_WORK && must_stop() {
            break;
        }
        draft.absent.retain(|stop| !group.contains(stop));
        inserter.blinking(0.0, |it| it.place(&mut draft, group, false));
        if draft.changes_keep_rules(model) {
            draft.keep();
        } else {
            draft.undo(model);
        }
    }
    draft
}

/// As much of someone's `routes` as keeps the rules.
pub fn salvage(model: &Model, routes: &[Vec<City>]) -> Vec<Vec<City>> {
    let mut is_free = vec![false; model.end];
    for &stop in &model.stops {
        is_free[stop] = true;
    }
    let mut salvaged = Vec::new();
    for listed in routes {
        let mut stops = listed.clone();
        stops.retain(|&stop| is_free.get_mut(stop).is_some_and(std::mem::take));
        for group in model.order.groups.all().filter(|group| group.len() > 1) {
            let members = Vec::from_iter(stops.iter().copied().filter(|it| group.contains(it)));
            if members.len() < group.len() || !model.order.is_kept_by(&members) {
                stops.retain(|stop| !members.contains(stop));
            }
        }
        while let Some(culprit) = find_culprit(model, &stops) {
            let group = model.order.groups.around(culprit);
            stops.retain(|stop| !group.contains(stop));
        }
        if !stops.is_empty() && salvaged.len() < model.most_routes {
            salvaged.push(stops);
        }
    }
    salvaged
}

/// If the route breaks a rule: its first stop that is late, or else its last.
fn find_culprit(model: &Model, stops: &[City]) -> Option<City> {
    let route = Route::through(model, stops);
    if route.keeps_rules(model) {
        return None;
    }
    let late = route.slack.earliest_leave.iter().skip(1).position(|leave| leave.is_infinite());
    late.and_then(|position| stops.get(position)).or(stops.last()).copied()
}
