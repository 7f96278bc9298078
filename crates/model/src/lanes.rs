//! Arithmetic that is written so that it vectorises.

use multiversion::multiversion;

/// The values in the widest vector register.
pub const LANES: usize = 16;
/// A logit this far below the largest could never be drawn, and would only bring subnormals.
const NEGLIGIBLE: f32 = -25.0;

/// `e^x` for |x| ≤ 86, as `2^n · e^r` with |r| ≤ ln(2) / 2. The standard one does not vectorise.
#[inline(always)]
pub fn exp(x: f32) -> f32 {
    // Adding this leaves the nearest whole number in the low bits.
    const ROUNDER: f32 = 1.5 * (1 << 23) as f32;
    // ln 2 in two parts, the first short enough for its multiples to be exact.
    const LN_2: (f32, f32) = (355.0 / 512.0, -2.121_944_4e-4);
    let shifted = x * std::f32::consts::LOG2_E + ROUNDER;
    let n = shifted - ROUNDER;
    let r = x - n * LN_2.0 - n * LN_2.1;
    let taylor = [1.0 / 120.0, 1.0 / 24.0, 1.0 / 6.0, 0.5, 1.0, 1.0];
    let series = taylor.iter().fold(1.0 / 720.0, |sum, coefficient| sum * r + coefficient);
    series * f32::from_bits((shifted.to_bits() + 127) << 23)
}

/// Replaces each value with its sigmoid.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
pub fn sigmoid(values: &mut [f32]) {
    for value in values {
        *value = 1.0 / (1.0 + exp(-value.clamp(NEGLIGIBLE, -NEGLIGIBLE)));
    }
}

/// Replaces each value with its `tanh`, to within 1e-6.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
pub fn tanh(values: &mut [f32]) {
    for value in values {
        *value = 1.0 - 2.0 / (1.0 + exp(2.0 * value.clamp(NEGLIGIBLE, -NEGLIGIBLE)));
    }
}

/// Turns logits into probabilities.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
pub fn softmax(values: &mut Vec<f32>) {
    let count = values.len();
    values.resize(count.next_multiple_of(LANES), f32::NEG_INFINITY);
    let blocks = values.as_chunks_mut::<LANES>().0;
    let largest = reduce(blocks, |a, b| if a > b { a } else { b });
    for block in &mut *blocks {
        for value in block {
            let excess = *value - largest;
            let weight = exp(excess.max(NEGLIGIBLE));
            *value = if excess < NEGLIGIBLE { 0.0 } else { weight };
        }
    }
    let total = reduce(blocks, |a, b| a + b);
    blocks.iter_mut().for_each(|block| block.iter_mut().for_each(|value| *value /= total));
    values.truncate(count);
}

/// Combines the blocks lane by lane, and then the lanes by halves.
#[inline(always)]
fn reduce(blocks: &[[f32; LANES]], combine: impl Fn(f32, f32) -> f32) -> f32 {
    let mut lanes = blocks[0];
    for block in &blocks[1..] {
        (0..LANES).for_each(|lane| lanes[lane] = combine(lanes[lane], block[lane]));
    }
    for half in [8, 4, 2, 1] {
        (0..half).for_each(|lane| lanes[lane] = combine(lanes[lane], lanes[lane + half]));
    }
    lanes[0]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn softmax_is_the_definitions_at_every_length_and_scale() {
        for (count, scale) in (1..50).flat_map(|count| [(count, 1.0), (count, 300.0)]) {
            let mut found = Vec::from_iter((0..count).map(|it| scale * (it as f32 * 1.7).sin()));
            let weights = Vec::from_iter(found.iter().map(|&logit| f64::from(logit).exp()));
            softmax(&mut found);
            assert_eq!(found.len(), count);
            for (found, weight) in found.into_iter().zip(&weights) {
                assert!((f64::from(found) - weight / weights.iter().sum::<f64>()).abs() < 1e-6);
            }
        }
    }
}
