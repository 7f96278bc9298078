//! What is better, and the smoother cost by which the search gets there.

use super::draft::Draft;
use crate::model::Model;

/// What the user asked to have least of, in order.
#[derive(Clone, Copy, Debug)]
pub struct Score {
    pub absent: usize,
    /// It is 0 unless the routes are to be balanced.
    pub longest: f64,
    pub length: f64,
}

/// Lengths and durations that differ by no more than this share are equal.
const TIE: f64 = 1e-12;

impl Score {
    pub fn of(model: &Model, draft: &Draft) -> Self {
        let durations = draft.routes().iter().map(|route| route.stretches.duration());
        Self {
            absent: draft.absent.len(),
            longest: if model.is_balanced { durations.fold(0.0, f64::max) } else { 0.0 },
            length: draft.routes().iter().map(|route| route.length).sum(),
        }
    }

    pub fn beats(&self, other: &Self) -> bool {
        if self.absent != other.absent {
            return self.absent < other.absent;
        }
        if (self.longest - other.longest).abs() > TIE * other.longest {
            return self.longest < other.longest;
        }
        self.length < other.length * (1.0 - TIE)
    }
}

/// The sizes of things in a problem, by which the search's own numbers are free of its units.
#[derive(Clone, Copy)]
pub struct Scale {
    /// A typical length from one stop to the next.
    pub leg: f64,
    /// The length that is travelled in a unit of a route's duration.
    pub speed: f64,
}

/// What the search charges, in units of length, besides the length itself.
#[derive(Clone, Copy)]
pub struct Prices {
    /// For each stop on no route. While it is low, the search can pass through schedules that lack
    /// a stop, as tight windows demand (da Silva and Urrutia, 2010, pass through late ones).
    absence: f64,
    /// For each unit of time by which a route takes longer than the `target`.
    overtime: f64,
    target: f64,
}

/// The price of absence in typical legs: at first, at least and at most.
const FIRST_ABSENCE: f64 = 10.0;
const ABSENCE_RANGE: [f64; 2] = [1.0, 1000.0];
/// In each iteration it rises by this share if a stop is absent, and else falls by it. So the search
/// spends half its time with all stops served, if it can.
const ABSENCE_STEP: f64 = 0.001;
/// While hot, overtime costs about what the same time's travel would on every route, which lets routes
/// trade whole regions. The price grows with this power of the cold, so that in the end it comes first.
const OVERTIME_GROWTH: f64 = 0.25;
/// What it costs in the first routes, and in comparing chains, against the same time's travel.
const FIRM_OVERTIME: f64 = 10.0;
/// At a temperature of one leg, the target is this share under the best schedule's longest route.
const SQUEEZE: f64 = 0.1;

impl Scale {
    pub fn of(draft: &Draft) -> Self {
        // The legs from and to the start say more about where that lies than about the stops.
        let between_stops = draft.driven().flat_map(|route| &route.legs[1..route.legs.len() - 1]);
        let mut legs = Vec::from_iter(between_stops.copied());
        legs.sort_by(f64::total_cmp);
        // The longest tenth are jumps between clusters.
        legs.truncate(legs.len() - legs.len() / 10);
        let length: f64 = draft.driven().map(|route| route.length).sum();
        let stops: usize = draft.driven().map(|route| route.legs.len()).sum();
        let duration: f64 = draft.driven().map(|route| route.stretches.duration()).sum();
        let first_sound =
            |choices: &[f64]| choices.iter().copied().find(|it| it.is_normal()).unwrap_or(1.0);
        Self {
            leg: first_sound(&[
                legs.iter().sum::<f64>() / legs.len() as f64,
                length / stops as f64,
            ]),
            speed: first_sound(&[length / duration]),
        }
    }
}

impl Prices {
    /// Only the length counts.
    pub const NONE: Self = Self { absence: 0.0, overtime: 0.0, target: f64::INFINITY };

    /// If routes are to be balanced, those that take longer than `target` pay for it.
    pub fn new(model: &Model, scale: Scale, target: f64) -> Self {
        let overtime = if model.is_balanced { FIRM_OVERTIME * scale.speed } else { 0.0 };
        Self { absence: FIRST_ABSENCE * scale.leg, overtime, target }
    }

    /// A `score` as one number, at the first prices.
    pub fn standing(model: &Model, scale: Scale, score: &Score) -> f64 {
        let prices = Self::new(model, scale, 0.0);
        score.length + prices.absence * score.absent as f64 + prices.of_duration(score.longest)
    }

    /// Sets the target under the `longest` route of the best schedule so far.
    pub fn balance(&mut self, model: &Model, scale: Scale, longest: f64, heat: f64) {
        self.overtime = model.most_routes as f64 * scale.speed / heat.powf(OVERTIME_GROWTH);
        self.target = longest * (1.0 - SQUEEZE * heat);
    }

    pub fn adapt(&mut self, absent: usize, scale: Scale) {
        let step = if absent > 0 { ABSENCE_STEP } else { -ABSENCE_STEP };
        let [least, most] = ABSENCE_RANGE.map(|legs| legs * scale.leg);
        self.absence = (self.absence * (1.0 + step)).clamp(least, most);
    }

    #[inline]
    pub fn of_duration(&self, duration: f64) -> f64 {
        if duration > self.target { self.overtime * (duration - self.target) } else { 0.0 }
    }

    pub fn of(&self, model: &Model, draft: &Draft, score: &Score) -> f64 {
        let mut cost = score.length + self.absence * score.absent as f64;
        if model.is_balanced {
            for route in draft.routes() {
                cost += self.of_duration(route.stretches.duration());
            }
        }
        cost
    }
}
