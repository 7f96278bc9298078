//! Cutting a batch into shards. On the CPU they share the cores. A GPU gets them one after another,
//! and works on one while the host judges another's scores.
//!
//! Shards depend on the batch alone and are summed in order, so the number of threads does not
//! change the result.

use magic_tsp_model::Weights;
use magic_tsp_model::training::{Device, Input, Loaded, Pass, Pending};
use rayon::prelude::*;

use crate::settings::{Model, Settings};

/// A GPU gets two halves of a batch this large. Any less is too little to pay for its launches.
const LEAST_HALVED: usize = 64;
/// On the CPU. Each shard has a whole gradient of its own, so half of this is a tenth slower.
const LARGEST_SHARD: usize = 16;

/// What one step has found out.
pub struct Step {
    pub gradient: Vec<f32>,
    pub loss: f64,
    /// The mean length of the sampled tours, if there were any.
    pub length: Option<f64>,
}

/// The network of one step, and how its batch goes through it.
pub struct Shards<'a> {
    network: Loaded<'a>,
    /// How many instances go together.
    size: usize,
    is_cpu: bool,
}

impl<'a> Shards<'a> {
    pub fn new(weights: &'a Weights, settings: &Settings, device: &Device) -> Self {
        let (batch, is_cpu) = (settings.batch, device.is_cpu());
        let size = match settings.model {
            _ if !is_cpu && batch >= LEAST_HALVED => batch.div_ceil(2),
            _ if !is_cpu => batch,
            // Its loops gain nothing from company, and its instances differ widely in size.
            Model::RelaxedEdge => 1,
            // Small enough to stay in a core's cache and to keep several cores busy.
            Model::Magic | Model::PooledMagic | Model::Edge => (batch / 4).clamp(1, LARGEST_SHARD),
        };
        Self { network: device.load(weights), size, is_cpu }
    }

    /// What `judge` makes of each shard of `batch` and its forward pass.
    pub fn forward<'b, T: Sync, R: Send>(
        &self,
        batch: &'b [T],
        input: impl Fn(&'b T) -> Input<'b> + Sync,
        judge: impl Fn(&'b [T], Pass) -> R + Sync,
    ) -> Vec<R> {
        let launch =
            |shard: &'b [T]| self.network.forward(&Vec::from_iter(shard.iter().map(&input)));
        if self.is_cpu {
            return batch.par_chunks(self.size).map(|it| judge(it, launch(it).finish())).collect();
        }
        let launched = Vec::from_iter(batch.chunks(self.size).map(|shard| (shard, launch(shard))));
        launched.into_iter().map(|(shard, pass)| judge(shard, pass.finish())).collect()
    }

    /// Does more `work` for each shard. A GPU is spoken to by one thread, and so in one queue.
    pub fn map<T: Send, R: Send>(
        &self,
        shards: Vec<T>,
        work: impl Fn(T) -> R + Sync + Send,
    ) -> Vec<R> {
        match self.is_cpu {
            true => shards.into_par_iter().map(work).collect(),
            false => shards.into_iter().map(work).collect(),
        }
    }

    /// The sum of the shards' backward passes.
    pub fn gradient(&self, parts: Vec<Pending>) -> Vec<f32> {
        self.network.gradient(parts)
    }
}
