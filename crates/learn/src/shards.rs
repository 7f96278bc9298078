//! Sharing a batch among the cores. Shards depend on the batch alone and are summed in order, so
//! the number of threads does not change the result.

use magic_tsp_model::training::Device;

use crate::settings::{Model, Settings};

/// What one step has found out.
pub struct Step {
    pub gradient: Vec<f32>,
    pub loss: f64,
    /// The mean length of the sampled tours, if there were any.
    pub length: Option<f64>,
}

/// How many instances go through the network together.
pub fn size(settings: &Settings, device: &Device) -> usize {
    match settings.model {
        _ if !device.is_cpu() => settings.batch,
        // Its loops gain nothing from company, and its instances differ widely in size.
        Model::RelaxedEdge => 1,
        // Small enough to stay in a core's cache and to keep several cores busy.
        Model::Magic | Model::Edge => (settings.batch / 4).clamp(1, 8),
    }
}

pub fn sum(gradients: Vec<Vec<f32>>) -> Vec<f32> {
    let add = |mut total: Vec<f32>, part: Vec<f32>| {
        total.iter_mut().zip(part).for_each(|(total, part)| *total += part);
        total
    };
    gradients.into_iter().reduce(add).unwrap_or_default()
}
