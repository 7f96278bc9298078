//! Sharing a batch among the cores. Shards depend on the batch alone and are summed in order, so
//! the number of threads does not change the result.

use magic_tsp_model::training::Device;

/// What one step has found out.
pub struct Step {
    pub gradient: Vec<f32>,
    pub loss: f64,
    /// The mean length of the sampled tours, if there were any.
    pub length: Option<f64>,
}

/// How many instances go through the network together.
pub fn size(batch: usize, device: &Device) -> usize {
    // On the CPU, small enough to stay in a core's cache and to keep several cores busy.
    if device.is_cpu() { (batch / 4).clamp(1, 8) } else { batch }
}

pub fn sum(gradients: Vec<Vec<f32>>) -> Vec<f32> {
    let add = |mut total: Vec<f32>, part: Vec<f32>| {
        total.iter_mut().zip(part).for_each(|(total, part)| *total += part);
        total
    };
    gradients.into_iter().reduce(add).unwrap_or_default()
}
