//! Changing the order of a tour by hand.

use magic_tsp_core::{City, Route};

use super::{Board, Origin, Tour};

/// A change of order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reorder {
    /// Travels the other way. A path's ends change places.
    Reverse,
    /// Visits a stop before the one that it followed.
    Earlier(City),
    /// Visits a stop after the one that followed it.
    Later(City),
}

impl Board {
    /// This board with `tour` changed so, unless its route or its rules forbid that.
    pub fn reordered(&self, tour: &Tour, change: Reorder) -> Option<Self> {
        let mut order = tour.answer.tour().to_vec();
        let route = self.route();
        let position = |city: City| order.iter().position(|&other| other == city);
        let swapped = match change {
            Reorder::Reverse => None,
            Reorder::Earlier(city) => Some(position(city)?.checked_sub(1)?),
            Reorder::Later(city) => Some(position(city).filter(|at| at + 1 < order.len())?),
        };
        match swapped {
            // A round trip's start stays its start.
            Some(0) if route.is_closed() => return None,
            Some(first) => order.swap(first, first + 1),
            None => order.reverse(),
        }
        let has_ends = !route.is_closed() && route.from.or(route.to).is_some();
        let board = match change {
            Reorder::Reverse if has_ends => {
                self.with_route(Route { open: true, from: route.to, to: route.from }).ok()?
            }
            _ => self.clone(),
        };
        let mut changed = board.tour_of(order, Origin::ByHand).ok()?;
        if changed.answer.tour() == tour.answer.tour() {
            return None;
        }
        // The same path from its other end is just as good, if the distances are the same both ways.
        let is_same_question =
            board.edition() == self.edition() || !board.cities()?.instance().is_one_way();
        if is_same_question {
            changed.answer.learn_from(&tour.answer);
        }
        Some(board.with_tour(changed))
    }
}
