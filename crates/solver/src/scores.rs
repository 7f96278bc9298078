use std::collections::VecDeque;
use std::sync::OnceLock;

use magic_tsp_core::{City, Point, random_stream};
use magic_tsp_model::{Decoding, EdgeScores, StepScores, Walker};
use magic_tsp_relaxation::Relaxation;

use crate::given::Given;

/// The scores of one solve. Each kind is made once, for the first tour and the search alike.
#[derive(Default)]
pub(crate) struct Scores {
    /// From `magic`.
    pub steps: Option<StepScores>,
    /// From `edge`: the logits of the relaxation's shortlist.
    pub learned: Option<Vec<f32>>,
    /// From the first `edge` network, if its weights are loaded instead.
    pub by_points: Option<ByPoints>,
    /// From the caller.
    pub given: Option<Given>,
    /// A stepwise network, with the cities as it sees them. Its scores depend on the walk.
    pub walker: Option<(Walker, Vec<Point>)>,
    /// Its paths for this rollout and the next ones.
    pub walks: VecDeque<Vec<City>>,
    pub has_walked: bool,
    untrained: OnceLock<Vec<f32>>,
}

pub(crate) struct ByPoints {
    pub scores: EdgeScores,
    pub ranked: Vec<(City, City, f32)>,
}

impl Scores {
    pub fn add(&mut self, scores: magic_tsp_model::Scores) {
        match scores {
            magic_tsp_model::Scores::Steps(steps) => self.steps = Some(steps),
            magic_tsp_model::Scores::Edges(scores) => {
                let ranked = scores.ranked(Decoding::Greedy, &mut random_stream(0, 0));
                self.by_points = Some(ByPoints { scores, ranked });
            }
        }
    }

    /// The logits of the shortlist by the relaxation's own formula.
    pub fn untrained(&self, relaxation: Option<&Relaxation>) -> Option<&[f32]> {
        let shortlist = &relaxation?.shortlist;
        Some(self.untrained.get_or_init(|| shortlist.logits()))
    }

    /// Whether the `edge` network has run.
    pub fn has_edges(&self) -> bool {
        self.learned.is_some() || self.by_points.is_some()
    }

    /// Whether any network has.
    pub fn are_learned(&self) -> bool {
        self.has_edges() || self.steps.is_some() || self.has_walked
    }
}
