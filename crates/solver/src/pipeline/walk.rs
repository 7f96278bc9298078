//! Having a stepwise network walk, ahead of the rollouts that use its paths.

use magic_tsp_core::random_stream;
use magic_tsp_model::{Decoding, Walk};
use magic_tsp_search::Monitor;

use super::Pipeline;
use crate::error::SolveError;

/// Rollouts walk side by side, which spares each the encoder and most of a step's overhead.
const MOST_SIDE_BY_SIDE: usize = 32;

impl Pipeline<'_> {
    /// Makes sure that the next rollout has its path, if it needs one and there is time.
    pub(super) async fn walk_ahead(&mut self) -> Result<(), SolveError> {
        self.scores.walks.pop_front();
        let Some((walker, points)) = &self.scores.walker else { return Ok(()) };
        if !self.scores.walks.is_empty() {
            return Ok(());
        }
        // The greedy one goes alone, so that there is a tour soon, and the same however many follow.
        let (decoding, count) = match self.rollouts {
            0 => (Decoding::Greedy, 1),
            done => (Decoding::Sampled, MOST_SIDE_BY_SIDE.min(self.options.rollouts - done)),
        };
        // Far from the streams of the rollouts' searches, and from those of generated cities.
        let random =
            |rollout: usize| random_stream(self.options.seed, u64::MAX / 2 - rollout as u64);
        let rollouts = self.rollouts..self.rollouts + count;
        let walks = rollouts.map(|rollout| Walk::new(decoding, random(rollout))).collect();
        let walked = walker.walk(points, walks, &|| self.watch.cancelled(), &mut |_, _| {}).await?;
        self.scores.has_walked |= walked.is_some();
        self.scores.walks.extend(walked.into_iter().flatten().map(Walk::into_path));
        Ok(())
    }
}
