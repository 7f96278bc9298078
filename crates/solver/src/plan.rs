use std::ops::RangeInclusive;

use magic_tsp_core::{Instance, Metric};
use serde::{Deserialize, Serialize};

use crate::construct::Construct;
use crate::improve::{Candidates, Improve};
use crate::method::Method;
use crate::options::Options;

/// The sizes at which the edge network measures no worse as Lin-Kernighan's guide.
const GUIDED_SIZES: RangeInclusive<usize> = 1..=20_000;
/// Up to here the network takes only a moment, and so runs whatever the metric.
const ALWAYS_SUITED: usize = 1000;
/// Before a weaker search, it is the best start for as long as its memory stays modest.
const STARTED_SIZES: RangeInclusive<usize> = 1..=100_000;
/// With less time than this, and this much more for each city, the network does not pay for itself.
const LEAST_SECONDS: (f64, f64) = (0.02, 0.0004);

/// The steps that a solve will take.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Plan {
    /// `None` when the first tour is given, or when there was no time to build one.
    pub construct: Option<Construct>,
    /// What improves the first tour.
    pub improve: Improve,
    /// `None` unless Lin-Kernighan runs.
    pub candidates: Option<Candidates>,
}

impl Plan {
    /// Fills in what `options` leave open, and replaces what cannot work on `instance`.
    pub fn new(options: &Options, instance: &Instance) -> Self {
        let improve = options.improve.unwrap_or(Improve::Lk);
        let has_points = instance.points().is_some();
        let asked = options.candidates.filter(|_| has_points);
        let is_edge_best = asked.map_or_else(
            || suits_edge(options, improve, instance),
            |asked| asked == Candidates::Learned,
        );
        let best = if is_edge_best { Construct::Edge } else { Construct::Greedy };
        let possible = options
            .construct
            .filter(|construct| has_points || !construct.about().needs.coordinates);
        let construct = options.initial.is_none().then_some(possible.unwrap_or(best));
        // Once the network has run, its candidates cost nothing.
        let usual = if construct == Some(Construct::Edge) {
            Candidates::Learned
        } else {
            Candidates::Classic
        };
        Self {
            construct,
            improve,
            candidates: (improve == Improve::Lk).then_some(asked.unwrap_or(usual)),
        }
    }

    /// The networks that will run.
    pub fn networks(&self) -> Vec<Construct> {
        let guide = (self.candidates == Some(Candidates::Learned)).then_some(Construct::Edge);
        let mut networks = Vec::from_iter(self.construct.into_iter().chain(guide));
        networks.retain(|method| method.uses_network());
        networks.dedup();
        networks
    }
}

impl Options {
    /// Whether solving `instance` runs a network, and so has any use for a GPU.
    pub fn needs_network(&self, instance: &Instance) -> bool {
        !Plan::new(self, instance).networks().is_empty()
    }
}

fn suits_edge(options: &Options, improve: Improve, instance: &Instance) -> bool {
    let cities = instance.cities();
    let sizes = if improve == Improve::Lk { GUIDED_SIZES } else { STARTED_SIZES };
    let is_straight = matches!(
        instance.metric(),
        Metric::Euclidean | Metric::Euc2d | Metric::Ceil2d | Metric::Att
    );
    let has_time = options
        .time_limit
        .is_none_or(|limit| limit >= LEAST_SECONDS.0 + LEAST_SECONDS.1 * cities as f64);
    (is_straight || instance.points().is_some() && cities <= ALWAYS_SUITED)
        && sizes.contains(&cities)
        && has_time
}

#[cfg(test)]
mod tests {
    use magic_tsp_core::Point;

    use super::*;

    #[test]
    fn the_network_is_the_default_only_where_it_pays() {
        let plan = |metric, cities, options: Options| {
            let plan = Plan::new(
                &options,
                &Instance::new(metric, vec![Point::default(); cities]).unwrap(),
            );
            (plan.construct.unwrap(), plan.candidates.unwrap())
        };
        let (learned, classic) =
            ((Construct::Edge, Candidates::Learned), (Construct::Greedy, Candidates::Classic));
        let within = |seconds| Options { time_limit: Some(seconds), ..Options::default() };
        let with = |candidates| Options { candidates: Some(candidates), ..Options::default() };
        assert_eq!(plan(Metric::Euc2d, 1000, Options::default()), learned);
        assert_eq!(plan(Metric::Euc2d, 1000, within(1.0)), learned);
        assert_eq!(plan(Metric::Euc2d, 1000, within(0.1)), classic);
        assert_eq!(plan(Metric::Euc2d, 30_000, Options::default()), classic);
        assert_eq!(plan(Metric::Man2d, 2000, Options::default()), classic);
        assert_eq!(plan(Metric::Euc2d, 1000, with(Candidates::Classic)), classic);
        assert_eq!(plan(Metric::Man2d, 10, with(Candidates::Learned)), learned);
    }
}
