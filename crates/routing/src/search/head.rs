//! A route as it would be up to some node, after an insertion. Here all the rules are asked together.

use super::route::Route;
use crate::model::loads::Hold;
use crate::model::shift::Stretch;
use crate::model::{Model, Node};

#[derive(Clone, Copy)]
pub struct Head {
    pub last: Node,
    leave: f64,
    stretch: Stretch,
    hold: Hold,
}

impl Head {
    /// The route as it is, up to the node at `position`.
    #[inline(always)]
    pub fn of(route: &Route, position: usize) -> Self {
        Self {
            last: route.nodes[position],
            leave: route.slack.earliest_leave.get(position).copied().unwrap_or_default(),
            stretch: route.stretches.heads.get(position).copied().unwrap_or_default(),
            hold: route.holds.at(position),
        }
    }

    /// On to a `stop` that is new to the route, unless that breaks a rule.
    #[inline(always)]
    pub fn add(self, model: &Model, stop: Node) -> Option<Self> {
        self.visit(model, stop, self.hold.add(model.loads.cargo[stop]))
    }

    /// On to a `stop` that the route already has, unless that breaks a rule.
    #[inline(always)]
    pub fn pass(self, model: &Model, stop: Node) -> Option<Self> {
        self.visit(model, stop, self.hold.pass(model.loads.cargo[stop]))
    }

    /// The duration of the whole if the rest of `route` follows from `position`, unless that breaks
    /// a rule. The rest carries what it did before.
    #[inline(always)]
    pub fn rejoin(self, model: &Model, route: &Route, position: usize) -> Option<f64> {
        let travel = model.time(self.last, route.nodes[position]);
        if model.windows.are_binding && self.leave + travel > route.slack.latest_arrival[position] {
            return None;
        }
        if !model.shift.is_measured {
            return Some(0.0);
        }
        let duration = self.stretch.then(travel, route.stretches.tails[position]).duration;
        if duration <= model.shift.longest { Some(duration) } else { None }
    }

    #[inline(always)]
    fn visit(mut self, model: &Model, stop: Node, hold: Hold) -> Option<Self> {
        if hold.peak > model.loads.capacity {
            return None;
        }
        let travel = model.time(self.last, stop);
        if model.windows.are_binding {
            self.leave = model.windows.hours[stop].leave(self.leave + travel);
            if self.leave == f64::INFINITY {
                return None;
            }
        }
        if model.shift.is_measured {
            self.stretch = self.stretch.then(travel, Stretch::of(model, stop));
        }
        Some(Self { last: stop, hold, ..self })
    }
}
