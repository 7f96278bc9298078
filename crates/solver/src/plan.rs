use magic_tsp_core::Instance;
use magic_tsp_model::Walker;
use serde::{Deserialize, Serialize};

use crate::construct::Construct;
use crate::improve::{Candidates, Improve};
use crate::method::Method;
use crate::options::Options;

/// When a start pays for itself, by default.
struct Worth {
    /// Beyond this its memory is no longer modest.
    most_cities: usize,
    /// It needs a time limit of this much, and `seconds_per_city` more.
    seconds: f64,
    seconds_per_city: f64,
}

const EDGE: Worth = Worth { most_cities: 200_000, seconds: 0.003, seconds_per_city: 55e-6 };
const ONE_TREE: Worth = Worth { most_cities: 200_000, seconds: 0.0, seconds_per_city: 10e-6 };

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
        if instance.is_one_way() {
            let improve = if improve.about().needs.symmetry { Improve::Lk } else { improve };
            let construct = options.initial.is_none().then_some(Construct::Patching);
            return Self {
                construct,
                improve,
                candidates: (improve == Improve::Lk).then_some(Candidates::Classic),
            };
        }
        let has_points = instance.points().is_some();
        let asked = options.candidates;
        let is_edge_best =
            asked.map_or(EDGE.holds(options, instance), |asked| asked == Candidates::Learned);
        let is_possible = |construct: &Construct| {
            let is_too_large =
                construct.stepwise().is_some() && instance.cities() > Walker::MOST_CITIES;
            !is_too_large && (has_points || !construct.about().needs.coordinates)
        };
        let classic = match options.passes > 1 || ONE_TREE.holds(options, instance) {
            true => Construct::OneTree,
            false => Construct::Greedy,
        };
        let chosen = match options.construct {
            None if options.scores.is_some() => Construct::Scores,
            None if is_edge_best => Construct::Edge,
            asked => asked.filter(is_possible).unwrap_or(classic),
        };
        let construct = options.initial.is_none().then_some(chosen);
        // Once the network has run, its candidates cost nothing.
        let usual = if options.scores.is_some() {
            Candidates::Given
        } else if construct == Some(Construct::Edge) {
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

    /// A note on each thing that `options` asked for, and that cannot work on `instance`.
    pub(crate) fn departures(&self, options: &Options, instance: &Instance) -> Vec<String> {
        fn other<T: PartialEq + ToString>(
            asked: Option<T>,
            planned: Option<T>,
        ) -> Option<[String; 2]> {
            asked
                .zip(planned)
                .filter(|(asked, planned)| asked != planned)
                .map(|(asked, planned)| [asked.to_string(), planned.to_string()])
        }
        let implied = options.scores.as_ref().map(|_| Construct::Scores);
        let construct = other(options.construct.or(implied), self.construct);
        if !instance.is_one_way() {
            return Vec::from_iter(construct.map(|[asked, used]| match instance.points() {
                None => {
                    "this matrix has no coordinates, so it was solved without the network".into()
                }
                Some(_) => format!(
                    "{asked} takes at most {} cities, so {used} was used",
                    Walker::MOST_CITIES
                ),
            }));
        }
        let candidates = other(options.candidates, self.candidates)
            .map(|names| names.map(|name| format!("a search with {name} candidates")));
        let passes = (options.passes > 1).then(|| ["decoding in passes".into(), "one pass".into()]);
        let replaced = [construct, other(options.improve, Some(self.improve)), candidates, passes]
            .into_iter()
            .flatten();
        replaced
            .map(|[asked, used]| {
                format!("{asked} cannot serve one-way distances, so {used} was used")
            })
            .collect()
    }

    /// The method whose edge probabilities build the first tour, or else guide the search.
    pub fn scoring(&self) -> Option<Construct> {
        match (self.construct, self.candidates) {
            (Some(it @ (Construct::Edge | Construct::OneTree | Construct::Scores)), _) => Some(it),
            (_, Some(Candidates::Learned)) => Some(Construct::Edge),
            _ => None,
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

impl Worth {
    fn holds(&self, options: &Options, instance: &Instance) -> bool {
        let needed = self.seconds + self.seconds_per_city * instance.cities() as f64;
        instance.cities() <= self.most_cities
            && options.time_limit.is_none_or(|limit| limit >= needed)
    }
}

#[cfg(test)]
mod tests {
    use magic_tsp_core::{Metric, Point};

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
        let learned = (Construct::Edge, Candidates::Learned);
        let [one_tree, greedy] =
            [Construct::OneTree, Construct::Greedy].map(|it| (it, Candidates::Classic));
        let within = |seconds| Options { time_limit: Some(seconds), ..Options::default() };
        let with = |candidates| Options { candidates: Some(candidates), ..Options::default() };
        assert_eq!(plan(Metric::Man2d, 1000, Options::default()), learned);
        assert_eq!(plan(Metric::Euc2d, 1000, within(0.1)), learned);
        assert_eq!(plan(Metric::Euc2d, 1000, within(0.015)), one_tree);
        assert_eq!(plan(Metric::Euc2d, 1000, within(0.005)), greedy);
        assert_eq!(plan(Metric::Euc2d, 1000, Options { passes: 2, ..within(0.005) }), one_tree);
        assert_eq!(plan(Metric::Euc2d, 500_000, Options::default()), greedy);
        assert_eq!(plan(Metric::Euc2d, 1000, with(Candidates::Classic)), one_tree);
        assert_eq!(plan(Metric::Euc2d, 500_000, with(Candidates::Learned)), learned);
    }
}
