use magic_tsp_core::{City, Instance, Problem, Random, ScoredEdge, cycle_edges, logistic_noise};
use magic_tsp_model::Decoding;
use magic_tsp_relaxation::{Merged, Relaxation};
use magic_tsp_search::construct::{self, Care};

use crate::method::About;
use crate::scores::Scores;
use crate::watch::Watch;

/// The most cities for a construction that takes quadratic time.
pub const MOST_QUADRATIC_CITIES: usize = 10_000;

/// A way to build a first tour.
pub struct Construction {
    pub about: About,
    pub build: Build,
}

/// Builds a cycle through the whole problem; `None` if cancelled, now or in an earlier stage.
pub type Build = fn(&Input, &mut Random) -> Option<Vec<City>>;

/// What the earlier stages have made. Beyond the problem, a construction gets what it `needs`.
pub struct Input<'a> {
    pub merged: &'a Merged<'a>,
    /// The merged problem.
    pub problem: &'a Problem<'a>,
    pub relaxation: Option<&'a Relaxation>,
    pub scores: &'a Scores,
    pub decoding: Decoding,
    pub care: Care,
    pub monitor: &'a Watch<'a>,
}

impl Input<'_> {
    pub fn cities(&self) -> &Instance {
        self.merged.whole.instance()
    }

    /// The instance whose cities are the different places.
    pub fn sites(&self) -> &Instance {
        self.merged.sites.instance()
    }

    /// The cycle for a round trip of the cities. An open route leaves out its longest leg.
    pub fn cycle_of_cities(&self, mut round_trip: Vec<City>) -> Vec<City> {
        let problem = self.merged.whole;
        if problem.gap().is_some() {
            let legs = cycle_edges(&round_trip).map(|(a, b)| problem.distance(a, b)).enumerate();
            let longest = legs.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(leg, _)| leg + 1);
            round_trip.rotate_left(longest);
        }
        problem.cycle_from(&round_trip)
    }

    /// The cycle that the `logits` of the relaxation's shortlist stand for, with any `unlisted`
    /// edges. A sampled pass adds logistic `noise` of this scale to each logit.
    pub fn decode(
        &self,
        logits: Option<&[f32]>,
        unlisted: &[ScoredEdge],
        noise: f32,
        random: &mut Random,
    ) -> Option<Vec<City>> {
        let Self { problem, care, monitor, .. } = *self;
        if problem.nodes() <= 3 {
            // There is only one cycle, and so no relaxation.
            return Some(self.merged.sites.expand(&Vec::from_iter(0..problem.nodes())));
        }
        let mut logits = logits?.to_vec();
        if self.decoding == Decoding::Sampled {
            logits.iter_mut().for_each(|logit| *logit += noise * logistic_noise(random));
        }
        let cycle =
            construct::decode_with(problem, self.relaxation?, &logits, unlisted, care, monitor);
        Some(self.merged.sites.expand(&cycle))
    }

    /// The cycle for a round trip of the sites.
    pub fn cycle_of_sites(&self, round_trip: &[City]) -> Vec<City> {
        self.cycle_of_cities(self.merged.sites.expand(round_trip))
    }
}
