//! Choosing a walk's next city from a row of logits, one for each city.

use magic_tsp_core::{City, Random};
use rand::RngExt;

use crate::{Decoding, lanes};

/// A position in `unvisited`. `probabilities` is room to work in.
pub fn choose(
    row: &[f32],
    unvisited: &[City],
    decoding: Decoding,
    random: &mut Random,
    probabilities: &mut Vec<f32>,
) -> usize {
    match decoding {
        Decoding::Greedy => likeliest(row, unvisited),
        Decoding::Sampled => {
            softmax(row, unvisited, probabilities);
            draw(probabilities, random)
        }
    }
}

/// Fills `probabilities` with that of each of the `unvisited` cities.
pub fn softmax(row: &[f32], unvisited: &[City], probabilities: &mut Vec<f32>) {
    probabilities.clear();
    probabilities.extend(unvisited.iter().map(|&city| row[city]));
    lanes::softmax(probabilities);
}

fn likeliest(row: &[f32], unvisited: &[City]) -> usize {
    let better = |best: (usize, f32), (index, &city): (usize, &City)| {
        if row[city] > best.1 { (index, row[city]) } else { best }
    };
    unvisited.iter().enumerate().fold((0, f32::NEG_INFINITY), better).0
}

fn draw(probabilities: &[f32], random: &mut Random) -> usize {
    let mut rest: f32 = random.random();
    let drawn = probabilities.iter().position(|probability| {
        rest -= probability;
        rest < 0.0
    });
    // Rounding can leave a sliver over.
    drawn.or_else(|| probabilities.iter().rposition(|&probability| probability > 0.0)).unwrap_or(0)
}
