//! The best routes through each set of stops, by labels that grow a stop at a time.

use magic_tsp_core::City;

use super::Set;
use crate::model::loads::Hold;
use crate::model::shift::Stretch;
use crate::model::{Model, Node};

/// A whole route that keeps the rules.
pub struct Candidate {
    pub stops: Vec<City>,
    pub length: f64,
    /// It is 0 where durations are not measured.
    pub duration: f64,
}

/// A route from the start to its last stop so far.
#[derive(Clone)]
struct Label {
    stops: Vec<City>,
    length: f64,
    leave: f64,
    stretch: Stretch,
    hold: Hold,
}

/// For each set, the routes that no other beats on both length and duration.
pub fn best_routes(model: &Model, must_stop: &dyn Fn() -> bool) -> Option<Vec<Vec<Candidate>>> {
    let stops = &model.stops;
    let set_of = |belongs: &dyn Fn(City) -> bool| -> Set {
        (0..stops.len()).filter(|&bit| belongs(stops[bit])).map(|bit| 1 << bit).sum()
    };
    let needs = |stop| set_of(&|other| model.order.precedes(other, stop));
    let needs = Vec::from_iter(stops.iter().copied().map(needs));
    let group = |stop| set_of(&|other| model.order.groups.around(stop).contains(&other));
    let groups = Vec::from_iter(stops.iter().copied().map(group));

    // By their set, and then by their last stop.
    let mut labels = vec![vec![Vec::new(); stops.len().max(1)]; 1 << stops.len()];
    labels[0][0].push(Label::at_start(model));
    let mut candidates = Vec::new();
    for set in 0..labels.len() {
        if must_stop() && !stops.is_empty() {
            return None;
        }
        let is_whole = groups.iter().all(|&group| set & group == 0 || set & group == group);
        let mut finished = Vec::new();
        for label in std::mem::take(&mut labels[set]).into_iter().flatten() {
            for (bit, &stop) in stops.iter().enumerate() {
                let is_next = set & (1 << bit) == 0 && set & needs[bit] == needs[bit];
                if is_next && let Some(longer) = label.then(model, stop) {
                    let rivals = &mut labels[set | (1 << bit)][bit];
                    keep_unbeaten(rivals, longer, Label::beats);
                }
            }
            if is_whole && let Some(whole) = label.then(model, model.end) {
                let Label { length, stretch: Stretch { duration, .. }, .. } = whole;
                let candidate = Candidate { stops: label.stops, length, duration };
                keep_unbeaten(&mut finished, candidate, |a, b| {
                    a.length <= b.length && a.duration <= b.duration
                });
            }
        }
        candidates.push(finished);
    }
    Some(candidates)
}

fn keep_unbeaten<T>(kept: &mut Vec<T>, new: T, beats: impl Fn(&T, &T) -> bool) {
    if !kept.iter().any(|old| beats(old, &new)) {
        kept.retain(|old| !beats(&new, old));
        kept.push(new);
    }
}

impl Label {
    /// What no rule needs stays 0 throughout, so that it keeps no label from beating another.
    fn at_start(model: &Model) -> Self {
        let mut label = Self {
            stops: Vec::new(),
            length: 0.0,
            leave: 0.0,
            stretch: Stretch::default(),
            hold: Hold::default(),
        };
        if model.windows.are_binding {
            label.leave = model.windows.hours[model.start].leave(0.0);
        }
        if model.shift.is_measured {
            label.stretch = Stretch::of(model, model.start);
        }
        label
    }

    fn then(&self, model: &Model, node: Node) -> Option<Self> {
        let last = self.stops.last().copied().unwrap_or(model.start);
        let travel = model.time(last, node);
        let length = self.length + model.lengths.get(last, node);
        let Self { mut leave, mut stretch, mut hold, .. } = *self;
        if model.windows.are_binding {
            leave = model.windows.hours[node].leave(leave + travel);
        }
        if model.shift.is_measured {
            stretch = stretch.then(travel, Stretch::of(model, node));
        }
        if model.loads.capacity.is_finite() {
            hold = hold.add(model.loads.cargo[node]);
        }
        let keeps_rules = (length + leave).is_finite()
            && stretch.duration <= model.shift.longest
            && hold.peak <= model.loads.capacity;
        if !keeps_rules {
            return None;
        }
        Some(Self { stops: [&self.stops[..], &[node]].concat(), length, leave, stretch, hold })
    }

    /// Whether every way on from `other` is at least as good from here.
    fn beats(&self, other: &Self) -> bool {
        let (ours, theirs) = (self.stretch, other.stretch);
        self.length <= other.length
            && self.leave <= other.leave
            && self.hold.peak <= other.hold.peak
            && ours.duration <= theirs.duration
            && ours.latest >= theirs.latest
            && ours.earliest + ours.duration <= theirs.earliest + theirs.duration
    }
}
