use magic_tsp_core::{HeatMap, Instance, Solution};
use magic_tsp_model::{Backend, ModelError, Walker};

use crate::construct::Construct;
use crate::error::SolveError;
use crate::networks::Networks;
use crate::observer::Observer;
use crate::options::Options;
use crate::pipeline;
use crate::replay::Replay;
use crate::story::Story;

/// Solves instances, running its networks on the burn back end `B`.
#[derive(Clone, Debug)]
pub struct Solver<B: Backend> {
    pub(crate) networks: Networks<B>,
}

impl<B: Backend> Solver<B> {
    /// A solver with the shipped networks. Solutions name the device as `device_name`.
    pub fn new(device: B::Device, device_name: impl Into<String>) -> Self {
        Self { networks: Networks::new(device, device_name.into(), Walker::new::<B>) }
    }

    /// The same, but it cannot run the stepwise networks, and so links none of their code.
    #[doc(hidden)]
    pub fn lean(device: B::Device, device_name: impl Into<String>) -> Self {
        Self { networks: Networks::new(device, device_name.into(), |_, _| None) }
    }

    /// Replaces one of the networks with that of a `model.safetensors`, and says which.
    pub fn load_weights(&mut self, bytes: &[u8]) -> Result<Construct, ModelError> {
        self.networks.load(bytes)
    }

    /// Finds a short tour. If `observer` cancels, the result is the best tour so far.
    pub async fn solve(
        &self,
        instance: &Instance,
        options: &Options,
        observer: &impl Observer,
    ) -> Result<Solution, SolveError> {
        pipeline::solve(&self.networks, instance, options, observer).await
    }

    /// How a network builds its first round trip under `seed`, choice by choice.
    pub async fn replay(
        &self,
        instance: &Instance,
        construct: Construct,
        seed: u64,
    ) -> Result<Replay, SolveError> {
        let options = Options { construct: Some(construct), seed, ..Options::default() };
        let story =
            Some(self.story(instance, &options).await?).filter(|_| construct.uses_network());
        story.and_then(Replay::of).ok_or(SolveError::NothingToReplay)
    }

    /// The edge probabilities that a solve with these `options` is [planned](crate::Plan::scoring) to
    /// use. As [`Options::scores`], they give its first tour again.
    pub async fn heat_map(
        &self,
        instance: &Instance,
        options: &Options,
    ) -> Result<HeatMap, SolveError> {
        pipeline::heat_map(&self.networks, instance, options).await
    }

    /// How any construction builds its first tour, on the route and under the seed of `options`.
    #[doc(hidden)]
    pub async fn story(&self, instance: &Instance, options: &Options) -> Result<Story, SolveError> {
        pipeline::story(&self.networks, instance, options).await
    }
}
