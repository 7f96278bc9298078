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
}

impl<B: Backend> Solver<B> {
    /// A solver with the shipped networks. Solutions name the device as `device_name`.
    pub fn new(device: B::Device, device_name: impl Into<String>) -> Self {
        Self { device, device_name: device_name.into(), magic: OnceLock::new() }
    }

    /// Replaces one of the networks with that of a `model.safetensors`, and says which.
    pub fn load_weights(&mut self, bytes: &[u8]) -> Result<Construct, ModelError> {
        let weights = Weights::from_bytes(bytes)?;
        let (construct, slot) = match weights.architecture() {
            Architecture::Magic { .. } => (Construct::Magic, &mut self.magic),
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
        let scores = self.score(instance, construct).await?.ok_or(SolveError::NothingToReplay)?;
        Ok(replay::record(&scores, instance, seed))
    }

    /// Runs the network behind `construct`, if there is one and the cities have coordinates.
    pub(crate) async fn score(
        &self,
        instance: &Instance,
        construct: Construct,
    ) -> Result<Option<Scores>, ModelError> {
        let network = match construct {
            Construct::Magic => {
                self.magic.get_or_init(|| Network::new(&Weights::shipped_magic(), &self.device))
            }
            _ => return Ok(None),
        };
        match instance.plane() {
            Some(points) => network.score(&points).await.map(Some),
            None => Ok(None),
        }
    }
}
