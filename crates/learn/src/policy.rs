//! Each network's scores as a distribution over tours: how to draw one, and how likely it was.

use magic_tsp_core::{City, Random, logistic_noise};
use magic_tsp_model::training::{edge_scores, softmax, step_scores};
use magic_tsp_model::{Decoding, StepScores};
use magic_tsp_search::Unwatched;
use magic_tsp_search::construct::{self, Care};

use crate::instances::Exercise;

pub enum Policy<'a> {
    /// `magic` draws each step from a softmax.
    Walk(StepScores),
    /// `edge` perturbs its logits, and builds the tour that the perturbed ones give.
    Perturbed { edges: &'a [[City; 2]], logits: &'a [f32], scale: f32 },
    /// A stepwise network has taken its walks already. The `logits` are `[steps, walks, cities]`.
    Stepwise { paths: &'a [Vec<City>], logits: &'a [f32] },
}

/// A tour, and for `edge` the noise that led to it.
pub struct Draw {
    pub tour: Vec<City>,
    noise: Vec<f32>,
}

impl<'a> Policy<'a> {
    /// From one instance's scores; only `edge` has `edges`, and noise of this `scale`.
    pub fn new(scores: &'a [f32], edges: Option<&'a [[City; 2]]>, scale: f32) -> Self {
        edges.map_or_else(
            || Self::Walk(step_scores(scores)),
            |edges| Self::Perturbed { edges, logits: scores, scale },
        )
    }

    /// The instance's `number`th rollout. The sampled ones come first.
    pub fn draw(
        &self,
        exercise: &Exercise,
        number: usize,
        decoding: Decoding,
        random: &mut Random,
    ) -> Draw {
        let (tour, noise) = match *self {
            Self::Stepwise { paths, .. } => (Some(paths[number].clone()), Vec::new()),
            Self::Walk(ref scores) => (scores.walk(decoding, random, &|| false), Vec::new()),
            Self::Perturbed { edges, logits, scale } => {
                let mut logistic = || match decoding {
                    Decoding::Greedy => 0.0,
                    Decoding::Sampled => logistic_noise(random),
                };
                let noise: Vec<f32> = logits.iter().map(|_| logistic()).collect();
                let perturbed: Vec<f32> =
                    logits.iter().zip(&noise).map(|(logit, noise)| logit + scale * noise).collect();
                let problem = exercise.problem();
                let tour = match &exercise.relaxation {
                    Some(relaxation) => Some(construct::decode(
                        &problem,
                        relaxation,
                        &perturbed,
                        Care::Thorough,
                        &Unwatched,
                    )),
                    None => {
                        let ranked = edge_scores(edges, perturbed).ranked(Decoding::Greedy, random);
                        construct::from_scored_edges(problem.instance(), &ranked, &Unwatched)
                    }
                };
                (tour, noise)
            }
        };
        Draw { tour: tour.expect("nothing cancels it"), noise }
    }

    /// `Σ weight × log π(draw)`, up to a constant, and its slope at each score.
    pub fn loss(&self, draws: &[Draw], weights: impl Iterator<Item = f32>) -> (f64, Vec<f32>) {
        let cities = draws[0].tour.len();
        let count = match *self {
            Self::Walk(_) => cities * cities,
            Self::Perturbed { logits, .. } | Self::Stepwise { logits, .. } => logits.len(),
        };
        let (mut loss, mut slopes) = (0.0, vec![0.0; count]);
        for (number, (draw, weight)) in draws.iter().zip(weights).enumerate() {
            match *self {
                Self::Walk(ref scores) => {
                    scores.retrace(&draw.tour, |from, unvisited, probabilities| {
                        let row = &mut slopes[from * cities..][..cities];
                        loss += credit_step(weight, unvisited, probabilities, row);
                    });
                }
                Self::Stepwise { paths, logits } => {
                    let mut probabilities = Vec::new();
                    for step in 0..cities {
                        let start = (step * paths.len() + number) * cities;
                        let (row, unvisited) = (start..start + cities, &draw.tour[step..]);
                        softmax(&logits[row.clone()], unvisited, &mut probabilities);
                        loss += credit_step(weight, unvisited, &probabilities, &mut slopes[row]);
                    }
                }
                Self::Perturbed { scale, .. } => {
                    for (slope, noise) in slopes.iter_mut().zip(&draw.noise) {
                        loss -= f64::from(weight * 2.0 * (noise / 2.0).cosh().ln());
                        *slope += weight * (noise / 2.0).tanh() / scale;
                    }
                }
            }
        }
        (loss, slopes)
    }
}

/// `weight × log π` of a step to the first of the `unvisited`. Its slope at each city's logit is added
/// to `slopes`.
fn credit_step(weight: f32, unvisited: &[City], probabilities: &[f32], slopes: &mut [f32]) -> f64 {
    slopes[unvisited[0]] += weight;
    for (&city, probability) in unvisited.iter().zip(probabilities) {
        slopes[city] -= weight * probability;
    }
    // A walk's step is scored twice, and rounding may put it just past what could be drawn.
    f64::from(weight * probabilities[0].max(f32::MIN_POSITIVE).ln())
}

#[cfg(test)]
mod tests {
    use super::*;

    const NOISE: f32 = 0.5;

    /// Holds the slopes against finite differences of the loss at nudged scores.
    fn check_slopes(scores: &[f32], loss_at: impl Fn(&[f32]) -> (f64, Vec<f32>)) {
        let slopes = loss_at(scores).1;
        assert_eq!(slopes.len(), scores.len());
        for (index, slope) in slopes.into_iter().enumerate() {
            let nudged = |by: f32| {
                let mut scores = scores.to_vec();
                scores[index] += by;
                loss_at(&scores).0
            };
            let measured = (nudged(0.01) - nudged(-0.01)) / 0.02;
            assert!(
                (measured - f64::from(slope)).abs() < 1e-3,
                "score {index}: {measured} against {slope}"
            );
        }
    }

    #[test]
    fn a_walks_slopes_are_those_of_its_loss() {
        let table: Vec<f32> = (0..25).map(|index| (index as f32 * 1.7).sin()).collect();
        let draws =
            [vec![2, 0, 4, 1, 3], vec![0, 4, 3, 2, 1]].map(|tour| Draw { tour, noise: Vec::new() });
        check_slopes(&table, |table| {
            Policy::new(table, None, NOISE).loss(&draws, [0.75, -0.25].into_iter())
        });
    }

    #[test]
    fn a_stepwise_networks_slopes_are_those_of_its_loss() {
        // The last walk is a greedy one, which teaches nothing.
        let paths = [vec![2, 0, 3, 1], vec![0, 3, 2, 1], vec![1, 2, 3, 0]];
        let logits: Vec<f32> = (0..48).map(|index| (index as f32 * 1.7).sin()).collect();
        let draws = [0, 1].map(|walk| Draw { tour: paths[walk].clone(), noise: Vec::new() });
        check_slopes(&logits, |logits| {
            Policy::Stepwise { paths: &paths, logits }.loss(&draws, [0.75, -0.25].into_iter())
        });
    }

    #[test]
    fn a_perturbations_slopes_are_those_of_its_loss() {
        let (edges, perturbed) = ([[0, 1], [1, 2], [0, 2]], [0.4, -1.0, 2.5]);
        check_slopes(&[0.1, -0.3, 2.0], |logits| {
            let noise = perturbed
                .iter()
                .zip(logits)
                .map(|(perturbed, logit)| (perturbed - logit) / NOISE)
                .collect();
            Policy::new(logits, Some(&edges), NOISE)
                .loss(&[Draw { tour: vec![0, 1, 2], noise }], [0.75].into_iter())
        });
    }
}
