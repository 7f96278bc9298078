use crate::length::Length;
use crate::{City, Problem, legs};

/// The best tour known for one [`Question`](crate::Question), and what is proved about it.
///
/// Whoever keeps a best tour keeps one of these, so tours are compared in one exact way, and a
/// proof passes only to a tour that it holds for. Answers that meet must be to the same question.
#[derive(Clone, Debug, PartialEq)]
pub struct Answer {
    tour: Vec<City>,
    is_closed: bool,
    length: Length,
    lower_bound: Option<f64>,
    is_optimal: bool,
}

impl Answer {
    pub(crate) fn new(
        tour: Vec<City>,
        is_closed: bool,
        distance: impl Fn(City, City) -> f64,
    ) -> Self {
        let length = Length::of(&tour, is_closed, distance);
        Self { tour, is_closed, length, lower_bound: None, is_optimal: false }
    }

    /// As the searches see it: a `cycle` through all the nodes of an ordinary `problem`.
    #[doc(hidden)]
    pub fn of_cycle(problem: &Problem, cycle: Vec<City>) -> Self {
        Self::new(cycle, true, |a, b| problem.distance(a, b))
    }

    /// Each city once, in visiting order.
    pub fn tour(&self) -> &[City] {
        &self.tour
    }

    /// Whether the tour returns to its start.
    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    /// Each leg that the tour travels, from one city to the next.
    pub fn legs(&self) -> impl Iterator<Item = (City, City)> + '_ {
        legs(&self.tour, self.is_closed)
    }

    /// The tour's length, for showing. To compare two, use [`is_longer_than`](Self::is_longer_than).
    pub fn length(&self) -> f64 {
        self.length.value
    }

    /// No tour is shorter than this.
    pub fn lower_bound(&self) -> Option<f64> {
        self.lower_bound
    }

    /// Whether the tour is proved to be the shortest.
    pub fn is_optimal(&self) -> bool {
        self.is_optimal
    }

    /// The most, in percent, by which this tour can exceed the shortest.
    pub fn max_gap_percent(&self) -> Option<f64> {
        max_gap_percent(self.length(), self.lower_bound)
    }

    /// Whether its tour is the longer, even if by less than the last digit of the two lengths. The
    /// same legs in another order are not longer.
    pub fn is_longer_than(&self, other: &Self) -> bool {
        self.length.is_clearly_above(&other.length)
    }

    /// Keeps the shorter of the two tours, and all that is proved of either. Says whether the tour
    /// is now the `other`'s.
    pub fn take_in(&mut self, mut other: Self) -> bool {
        let is_shorter = other.length.is_below(&self.length) && other.tour != self.tour;
        if is_shorter {
            std::mem::swap(self, &mut other);
        }
        self.learn_from(&other);
        is_shorter
    }

    /// Keeps its own tour, and takes in as much of the `other`'s proof as holds for that.
    pub fn learn_from(&mut self, other: &Self) {
        if let Some(bound) = other.lower_bound {
            self.raise_bound(bound);
        }
        if other.is_optimal && !self.is_longer_than(other) {
            self.is_optimal = true;
        }
    }

    /// Notes that no tour is shorter than `bound`. Says whether that is news.
    pub fn raise_bound(&mut self, bound: f64) -> bool {
        let is_higher = bound.is_finite() && self.lower_bound.is_none_or(|known| bound > known);
        if is_higher {
            self.lower_bound = Some(bound);
            self.is_optimal |= self.length.is_at_most(bound);
        }
        is_higher
    }

    /// Notes what a prover has shown of this very tour.
    pub fn accept_proof(&mut self, lower_bound: Option<f64>, is_optimal: bool) {
        if let Some(bound) = lower_bound {
            self.raise_bound(bound);
        }
        self.is_optimal |= is_optimal;
    }
}

pub(crate) fn max_gap_percent(length: f64, lower_bound: Option<f64>) -> Option<f64> {
    let bound = lower_bound.filter(|&bound| bound > 0.0)?;
    Some(100.0 * (length / bound - 1.0).max(0.0))
}
