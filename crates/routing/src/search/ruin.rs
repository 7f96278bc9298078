//! Removing strings of stops from routes that pass near one stop (Christiaens and Vanden Berghe, 2020).

use magic_tsp_core::{City, Random};
use rand::RngExt;

use super::draft::Draft;
use crate::model::Model;

/// The most stops in one string, as in SISR.
const LONGEST_STRING: f64 = 10.0;
/// How many stops one ruin removes on average: with short routes, and with routes that fill a longest
/// string. SISR has 10 for both, but with seconds rather than hours, more and smaller steps are better.
const MEAN_REMOVED: [f64; 2] = [7.0, 10.0];
/// The share of strings in whose middle some stops stay, and the odds that each is the last to.
const SPLIT_RATE: f64 = 0.5;
const SPLIT_ENDS: f64 = 0.01;
/// Where more stops than this are absent, only some are tried again in each iteration.
const MOST_RETRIED: usize = 10;
/// A group of up to so many stops is often removed whole, so that it can change routes. A larger one
/// is so rarely, because little of its order would survive.
const SMALL_GROUP: f64 = 4.0;

/// Removes strings around the first of the stops that are `near`. All that is then to be placed goes to
/// `removed`, and is neither on a route nor listed as absent.
pub fn ruin(
    model: &Model,
    draft: &mut Draft,
    random: &mut Random,
    near: &[City],
    removed: &mut Vec<City>,
) {
    let routes = draft.driven().count().max(1);
    let served = model.stops.len() - draft.absent.len();
    let longest = (served as f64 / routes as f64).clamp(1.0, LONGEST_STRING);
    let mean_removed = MEAN_REMOVED[usize::from(longest == LONGEST_STRING)];
    let most_strings = 4.0 * mean_removed / (1.0 + longest) - 1.0;
    let strings = (1.0 + most_strings * random.random::<f64>()) as usize;

    let mut ruin = Ruin { model, random, removed };
    ruin.retry_absent(draft, near);
    let mut ruined = Vec::with_capacity(strings);
    for &stop in near {
        let Some(route) = draft.route_of(stop) else { continue };
        // Where there are few routes, one may pass the seed more than once.
        if routes < strings || !ruined.contains(&route) {
            ruin.remove_string(draft, route, stop, longest);
            ruined.push(route);
        }
        if ruined.len() == strings {
            return;
        }
    }
}

struct Ruin<'a> {
    model: &'a Model<'a>,
    random: &'a mut Random,
    removed: &'a mut Vec<City>,
}

impl Ruin<'_> {
    /// Those near the seed, for which there may now be room, and one from anywhere.
    fn retry_absent(&mut self, draft: &mut Draft, near: &[City]) {
        if draft.absent.len() <= MOST_RETRIED {
            return self.removed.append(&mut draft.absent);
        }
        let anywhere = draft.absent[self.random.random_range(0..draft.absent.len())];
        for &stop in [anywhere].iter().chain(near) {
            if self.removed.len() >= MOST_RETRIED {
                break;
            }
            if draft.route_of(stop).is_none() && !self.removed.contains(&stop) {
                self.removed.extend(self.model.order.groups.around(stop));
            }
        }
        draft.absent.retain(|stop| !self.removed.contains(stop));
    }

    /// The string has `stop` in it.
    fn remove_string(&mut self, draft: &mut Draft, route: usize, stop: City, longest: f64) {
        let random = &mut *self.random;
        let stops = draft.routes()[route].stops();
        let taken = (1.0 + longest.min(stops.len() as f64) * random.random::<f64>()) as usize;
        let taken = taken.min(stops.len());
        let mut kept = 0;
        if taken > 1 && taken < stops.len() && random.random_bool(SPLIT_RATE) {
            kept = 1;
            while taken + kept < stops.len() && !random.random_bool(SPLIT_ENDS) {
                kept += 1;
            }
        }
        let span = taken + kept;
        let position = stops.iter().position(|&other| other == stop).expect("it is on this route");
        let first = random
            .random_range((position + 1).saturating_sub(span)..=position.min(stops.len() - span));
        let ahead = if kept > 0 { random.random_range(1..taken) } else { taken };

        let known = self.removed.len();
        self.removed.extend(&stops[first..first + ahead]);
        self.removed.extend(&stops[first + ahead + kept..first + span]);
        if self.model.order.is_binding {
            self.add_partners(draft, known);
        }
        draft.remove(self.model, route, &self.removed[known..]);
    }

    /// Adds the rest of the groups of the removed stops from index `first` on.
    fn add_partners(&mut self, draft: &Draft, first: usize) {
        for index in first..self.removed.len() {
            let group = self.model.order.groups.around(self.removed[index]);
            let odds = (SMALL_GROUP / group.len() as f64).powi(3) / 2.0;
            let may_move = self.model.most_routes > 1 || self.model.loads.have_exchanges;
            if group.len() <= 2 || (may_move && self.random.random::<f64>() < odds) {
                for &partner in group {
                    if draft.route_of(partner).is_some()
                        && !self.removed[first..].contains(&partner)
                    {
                        self.removed.push(partner);
                    }
                }
            }
        }
    }
}
