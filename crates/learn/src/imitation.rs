//! Teaching the edge network the tours that Lin-Kernighan finds.

use std::sync::OnceLock;

use magic_tsp_core::{City, Point, Problem, Route, cycle_edges};
use magic_tsp_model::Weights;
use magic_tsp_model::training::Device;
use magic_tsp_search::lk::{Limit, LinKernighan};
use magic_tsp_search::{Unwatched, construct};
use rand::RngExt;
use rayon::prelude::*;

use crate::instances;
use crate::settings::Settings;
use crate::shards::{self, Step};
use crate::streams::Stream;

/// A share of the usual search is enough at these sizes.
const TEACHER_EFFORT: f64 = 0.06;

/// Solved instances. Each is solved when first drawn, from its number alone, so training starts at
/// once and a resumed run meets the same ones.
pub struct Examples(Vec<OnceLock<Example>>);

struct Example {
    points: Vec<Point>,
    /// Each city's successor in the teacher's tour.
    next: Vec<City>,
}

impl Examples {
    pub fn new(settings: &Settings) -> Self {
        Self((0..settings.examples).map(|_| OnceLock::new()).collect())
    }

    /// The gradient of the cross-entropy, per city, between the scores and the teacher's tours.
    pub fn step(
        &self,
        step: usize,
        weights: &Weights,
        settings: &Settings,
        device: &Device,
    ) -> Step {
        let random = &mut Stream::Instances.at(settings.seed, step);
        let numbers: Vec<usize> =
            (0..settings.batch).map(|_| random.random_range(0..self.0.len())).collect();
        let batch: Vec<&Example> =
            numbers.par_iter().map(|&number| self.get(number, settings)).collect();
        let share =
            (batch.iter().map(|example| example.points.len()).sum::<usize>() as f32).recip();

        let learn = |shard: &[&Example]| {
            let instances: Vec<_> = shard.iter().map(|example| example.points.clone()).collect();
            let pass = device.forward(weights, &instances);
            let labels = (shard.iter().zip(&pass.edges)).flat_map(|(example, edges)| {
                edges.iter().map(|&[a, b]| example.next[a] == b || example.next[b] == a)
            });
            let (losses, slopes): (Vec<f32>, Vec<f32>) = pass
                .scores
                .iter()
                .zip(labels)
                .map(|(&logit, label)| cross_entropy(logit, label))
                .unzip();
            let gradient = pass.backward(slopes.into_iter().map(|slope| slope * share).collect());
            (f64::from(losses.iter().sum::<f32>() * share), gradient)
        };
        let (losses, gradients): (Vec<f64>, _) =
            batch.par_chunks(shards::size(batch.len(), device)).map(learn).unzip();
        Step { gradient: shards::sum(gradients), loss: losses.iter().sum(), length: None }
    }

    /// Not `get_or_init`: a thread that waits within the search may pick up this same example.
    fn get(&self, number: usize, settings: &Settings) -> &Example {
        self.0[number].get().unwrap_or_else(|| {
            let example = Example::solve(instances::of_any_shape(
                settings,
                &mut Stream::Examples.at(settings.seed, number),
            ));
            self.0[number].get_or_init(|| example)
        })
    }
}

impl Example {
    fn solve(points: Vec<Point>) -> Self {
        let instance = instances::in_the_plane(points.clone());
        let problem =
            Problem::new(&instance, Route::default()).expect("a round trip is always possible");
        let mut teacher = LinKernighan::default();
        (teacher.limit, teacher.prove) = (Limit::Effort(TEACHER_EFFORT), false);
        let first = construct::greedy(&instance, &Unwatched).expect("nothing cancels it");
        let mut next = vec![0; points.len()];
        cycle_edges(&teacher.improve(&problem, first, &Unwatched).cycle)
            .for_each(|(a, b)| next[a] = b);
        Self { points, next }
    }
}

/// The loss of one logit, and its slope.
fn cross_entropy(logit: f32, label: bool) -> (f32, f32) {
    // Beyond this the slope is too small to matter, and would breed slow subnormals.
    const CERTAIN: f32 = 20.0;
    let sign = if label { -1.0 } else { 1.0 };
    let error = sign * logit;
    if error < -CERTAIN {
        return (0.0, 0.0);
    }
    (error.max(0.0) + (-error.abs()).exp().ln_1p(), sign / (1.0 + (-error).exp()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cross_entropy_is_minus_the_log_probability_of_the_label() {
        let odds_of_three = 3.0_f32.ln();
        for (label, loss, slope) in [(true, -0.75_f32.ln(), -0.25), (false, -0.25_f32.ln(), 0.75)] {
            let found = cross_entropy(odds_of_three, label);
            assert!(
                (found.0 - loss).abs() < 1e-6 && (found.1 - slope).abs() < 1e-6,
                "{label}: {found:?}"
            );
        }
    }
}
