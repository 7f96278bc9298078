//! What the scores tell the search of a region, beyond its candidates.

use magic_tsp_core::Random;
use rand::RngExt;
use rand::distr::weighted::WeightedIndex;

use super::candidates::Candidates;
use super::region::Region;
use super::tuning::{EAX, KICKS};
use crate::Node;
use crate::construct::scored::Score;

/// The scored edges among a region's nodes that are worth sampling, each once.
pub fn scores(region: &Region, candidates: &Candidates) -> Vec<Score> {
    let mut scores = Vec::new();
    for (&node, number) in region.members.iter().zip(0..) {
        let likely =
            candidates.of(node).iter().take_while(|target| target.logit > EAX.least_sampled_logit);
        for target in likely {
            let is_first_mention =
                node < target.to || candidates.of(target.to).iter().all(|back| back.to != node);
            if is_first_mention && let Some(other) = region.number_of(target.to) {
                scores.push(Score {
                    ends: [number, other],
                    logit: target.logit,
                    scale: target.scale,
                });
            }
        }
    }
    scores
}

/// Where a region's first tour disagrees with the scores, or where they are unsure.
pub struct Doubts(WeightedIndex<f32>);

impl Doubts {
    pub fn new(region: &Region, candidates: &Candidates) -> Self {
        let doubt = |number: usize| {
            let next = (number + 1) % region.len();
            let logit = match region.is_locked(number as Node, next as Node) {
                true => f32::INFINITY,
                false => candidates.logit(region.members[number], region.members[next]),
            };
            (1.0 + (KICKS.cooling * logit).exp()).recip().max(f32::EPSILON)
        };
        Self(WeightedIndex::new((0..region.len()).map(doubt)).expect("the weights are positive"))
    }

    /// A node, the likelier the more doubtful the edge after it.
    pub fn draw(&self, random: &mut Random) -> Node {
        random.sample(&self.0) as Node
    }
}
