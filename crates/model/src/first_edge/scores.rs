use magic_tsp_core::{City, Random, logistic_noise, sort_by_value};

use crate::Decoding;

/// The logit, for each pair of nearby cities, of that edge being in the shortest tour. Of several
/// cities in one place, one stands for all.
#[derive(Debug)]
pub struct EdgeScores {
    edges: Vec<[City; 2]>,
    logits: Vec<f32>,
}

impl EdgeScores {
    pub(crate) fn new(edges: Vec<[City; 2]>, logits: Vec<f32>) -> Self {
        Self { edges, logits }
    }

    /// The edges with their probabilities, best first. Sampling adds logistic noise to each logit.
    pub fn ranked(&self, decoding: Decoding, random: &mut Random) -> Vec<(City, City, f32)> {
        let mut noise = || match decoding {
            Decoding::Greedy => 0.0,
            Decoding::Sampled => logistic_noise(random),
        };
        let mut ranked: Vec<_> = self
            .edges
            .iter()
            .zip(&self.logits)
            .map(|(&[a, b], logit)| (a, b, logit + noise()))
            .collect();
        sort_by_value(&mut ranked, |edge| -f64::from(edge.2));
        ranked.iter_mut().for_each(|edge| edge.2 = (1.0 + (-edge.2).exp()).recip());
        ranked
    }
}
