//! Optimisers on the host, where the shards' gradients meet. burn's own clip tensor by tensor, and
//! keep their state under identifiers that change from run to run.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use crate::{adam, muon};

/// How a gradient becomes a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum Optimizer {
    /// Adam
    Adam,
    /// Muon for the matrices, and Adam for the vectors
    Muon,
}

/// The running moments of each weight's gradient.
#[derive(Clone)]
pub struct Moments {
    pub mean: Vec<f32>,
    pub variance: Vec<f32>,
}

impl Moments {
    pub fn new(weights: usize) -> Self {
        Self { mean: vec![0.0; weights], variance: vec![0.0; weights] }
    }
}

impl Optimizer {
    /// Takes the 0-based `step` for `weights`, which are tensors of these `shapes` end to end.
    pub(crate) fn step(
        self,
        step: usize,
        mut weights: &mut [f32],
        shapes: &[[usize; 2]],
        mut gradient: &[f32],
        moments: &mut Moments,
        rate: f32,
    ) {
        let (mut mean, mut variance) =
            (moments.mean.as_mut_slice(), moments.variance.as_mut_slice());
        if self == Self::Adam {
            return adam::step(step, weights, gradient, [mean, variance], rate);
        }
        let cut = |&[height, width]: &[usize; 2]| {
            let values = ..height * width;
            let moments = [mean.split_off_mut(values)?, variance.split_off_mut(values)?];
            Some((
                height.min(width) > 1,
                width,
                weights.split_off_mut(values)?,
                gradient.split_off(values)?,
                moments,
            ))
        };
        let tensors: Option<Vec<_>> = shapes.iter().map(cut).collect();
        tensors.expect("the shapes are those of the weights").into_par_iter().for_each(
            |(is_matrix, width, weights, gradient, [mean, variance])| match is_matrix {
                true => muon::step(weights, gradient, mean, width, rate),
                false => adam::step(step, weights, gradient, [mean, variance], rate),
            },
        );
    }
}

/// Shortens `gradient` to a norm of at most `clip`.
pub fn clip(gradient: &mut [f32], clip: f64) {
    let norm = gradient.iter().map(|&value| f64::from(value).powi(2)).sum::<f64>().sqrt();
    let scale = (clip / norm).min(1.0) as f32;
    gradient.iter_mut().for_each(|slope| *slope *= scale);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn adams_first_step_is_the_learning_rate_and_the_gradient_is_clipped_whole() {
        let (mut moments, mut weights, mut gradient) = (Moments::new(2), [1.0, 1.0], [30.0, -40.0]);
        clip(&mut gradient, 1.0);
        Optimizer::Adam.step(0, &mut weights, &[[1, 2]], &gradient, &mut moments, 0.1);
        for (found, expected) in
            weights.into_iter().chain(moments.mean).zip([0.9, 1.1, 0.06, -0.08])
        {
            assert!((found - expected).abs() < 1e-4, "{found} against {expected}");
        }
    }
}
