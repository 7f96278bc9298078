use std::sync::OnceLock;

use magic_tsp_core::{Instance, Solution};
use magic_tsp_model::{Architecture, Backend, ModelError, Network, Scores, Weights};

use crate::{Construct, Observer, Options, Replay, SolveError, pipeline, replay};

/// Solves instances, running its networks on the burn back end `B`.
#[derive(Clone, Debug)]
pub struct Solver<B: Backend> {
    device: B::Device,
    pub(crate) device_name: String,
    /// A network goes to the device when it is first needed.
    magic: OnceLock<Network<B>>,
    edge: OnceLock<Network<B>>,
}

impl<B: Backend> Solver<B> {
    /// A solver with the shipped networks. Solutions name the device as `device_name`.
    pub fn new(device: B::Device, device_name: impl Into<String>) -> Self {
        Self {
            device,
            device_name: device_name.into(),
            magic: OnceLock::new(),
            edge: OnceLock::new(),
        }
    }

    /// Replaces one of the networks with that of a `model.safetensors`, and says which.
    pub fn load_weights(&mut self, bytes: &[u8]) -> Result<Construct, ModelError> {
        let weights = Weights::from_bytes(bytes)?;
        let (construct, slot) = match weights.architecture() {
            Architecture::Magic { .. } => (Construct::Magic, &mut self.magic),
            Architecture::Edge { .. } => (Construct::Edge, &mut self.edge),
            _ => return Err(ModelError::Foreign),
        };
        *slot = OnceLock::from(Network::new(&weights, &self.device));
        Ok(construct)
    }

    /// Finds a short tour. If `observer` cancels, the result is the best tour so far.
    pub async fn solve(
        &self,
        instance: &Instance,
        options: &Options,
        observer: &impl Observer,
    ) -> Result<Solution, SolveError> {
        pipeline::solve(self, instance, options, observer).await
    }

    /// How a network builds its first round trip under `seed`, choice by choice.
    pub async fn replay(
        &self,
        instance: &Instance,
        construct: Construct,
        seed: u64,
    ) -> Result<Replay, SolveError> {
        let scores = self.score(instance, Some(construct), &|| false).await?;
        scores
            .and_then(|scores| replay::record(&scores, instance, seed))
            .ok_or(SolveError::NothingToReplay)
    }

    /// Runs the network behind `construct`, if there is one and the cities have coordinates.
    pub(crate) async fn score(
        &self,
        instance: &Instance,
        construct: Option<Construct>,
        cancelled: &dyn Fn() -> bool,
    ) -> Result<Option<Scores>, ModelError> {
        let (slot, shipped): (_, fn() -> Weights) = match construct {
            Some(Construct::Magic) => (&self.magic, Weights::shipped_magic),
            Some(Construct::Edge) => (&self.edge, Weights::shipped_edge),
            _ => return Ok(None),
        };
        let Some(points) = instance.plane() else { return Ok(None) };
        slot.get_or_init(|| Network::new(&shipped(), &self.device)).score(&points, cancelled).await
    }
}
