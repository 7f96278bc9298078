//! Muon, after Jordan and others: momentum, with each matrix's step made orthogonal so that its
//! rare directions are learned as fast as its common ones.

use magic_tsp_model::training::{add_product, transposed};

use crate::adam::flushed;

const MOMENTUM: f32 = 0.95;
/// Their odd polynomial, which takes every singular value near to 1 in this many rounds.
const POLYNOMIAL: [f32; 3] = [3.4445, -4.775, 2.0315];
const ROUNDS: usize = 5;
/// The root mean square of a step at rate 1. It is about Adam's, so one rate serves both.
const STEP_SIZE: f32 = 0.2;
/// Weights shrink by this times the rate, since the steps never shrink by themselves.
const WEIGHT_DECAY: f32 = 0.03;

/// Takes a step along the `gradient` of a matrix that is `width` wide, given its running `mean`.
pub fn step(weights: &mut [f32], gradient: &[f32], mean: &mut [f32], width: usize, rate: f32) {
    let ahead = |(mean, slope): (&mut f32, &f32)| {
        *mean = flushed(MOMENTUM * *mean + (1.0 - MOMENTUM) * slope);
        MOMENTUM * *mean + (1.0 - MOMENTUM) * slope
    };
    let direction = orthogonalised(mean.iter_mut().zip(gradient).map(ahead).collect(), width);
    let size = STEP_SIZE * (width.max(weights.len() / width) as f32).sqrt();
    for (weight, direction) in weights.iter_mut().zip(direction) {
        *weight -= rate * (size * direction + WEIGHT_DECAY * *weight);
    }
}

/// Newton-Schulz iteration.
fn orthogonalised(mut matrix: Vec<f32>, width: usize) -> Vec<f32> {
    let (height, [linear, cubic, quintic]) = (matrix.len() / width, POLYNOMIAL);
    if height > width {
        // The same result, from smaller products.
        return transposed(&orthogonalised(transposed(&matrix, width), height), height);
    }
    let norm = matrix.iter().map(|value| value * value).sum::<f32>().sqrt().max(1e-20);
    matrix.iter_mut().for_each(|value| *value /= norm);
    let times =
        |values: &[f32], factor: f32| Vec::from_iter(values.iter().map(|value| factor * value));
    for _ in 0..ROUNDS {
        let mut gram = vec![0.0; height * height];
        add_product(&mut gram, &matrix, &transposed(&matrix, width), height);
        let mut polynomial = times(&gram, cubic);
        add_product(&mut polynomial, &times(&gram, quintic), &gram, height);
        let mut next = times(&matrix, linear);
        add_product(&mut next, &polynomial, &matrix, width);
        matrix = next;
    }
    matrix
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn directions_of_very_different_sizes_come_out_alike() {
        // Two rows at right angles, whose lengths are 50 and 1.
        let found = orthogonalised(vec![30.0, 40.0, 0.0, -0.8, 0.6, 0.0], 3);
        for (row, unit) in found.chunks(3).zip([[0.6, 0.8, 0.0], [-0.8, 0.6, 0.0]]) {
            let length: f32 = row.iter().zip(unit).map(|(value, unit)| value * unit).sum();
            assert!((0.65..1.25).contains(&length), "{found:?}");
            assert!(row.iter().zip(unit).all(|(value, unit)| (value - length * unit).abs() < 1e-3));
        }
    }
}
