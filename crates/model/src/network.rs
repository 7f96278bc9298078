use burn::tensor::Tensor;
use magic_tsp_core::Point;

use crate::magic::Magic;
use crate::parameters::{Parameters, Request};
use crate::{Architecture, Backend, ModelError, StepScores, Weights};

/// A network on a device, ready to score cities.
#[derive(Clone, Debug)]
pub struct Network<B: Backend> {
    pub(crate) layers: Layers<B>,
}

#[derive(Clone, Debug)]
pub(crate) enum Layers<B: Backend> {
    Magic(Magic<B>),
}

/// What a network makes of some cities.
#[derive(Debug)]
pub enum Scores {
    /// From `magic`: a score for every step.
    Steps(StepScores),
}

/// How scores become a tour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decoding {
    /// Always take the likeliest choice.
    Greedy,
    /// Draw each choice at random, by its probability.
    Sampled,
}

impl<B: Backend> Network<B> {
    /// Puts `weights` on `device`.
    pub fn new(weights: &Weights, device: &B::Device) -> Self {
        Self::with_tensors(weights, device).0
    }

    /// Runs the network, once, on at least one city. The units of the coordinates do not matter.
    pub async fn score(&self, points: &[Point]) -> Result<Scores, ModelError> {
        Ok(match &self.layers {
            Layers::Magic(magic) => Scores::Steps(magic.score(points).await?),
        })
    }

    /// The network, and its tensors in the order of the weights' values.
    pub(crate) fn with_tensors(weights: &Weights, device: &B::Device) -> (Self, Vec<Tensor<B, 2>>) {
        let mut rest = weights.values.as_slice();
        let mut source = |request: Request| {
            let (values, after) = rest.split_at(request.shape[0] * request.shape[1]);
            rest = after;
            Ok(values.to_vec())
        };
        let mut parameters = Parameters::new(&mut source, device);
        let layers =
            Layers::new(weights.architecture(), &mut parameters).expect("this source cannot fail");
        (Self { layers }, parameters.given)
    }
}

impl<B: Backend> Layers<B> {
    pub fn new(
        architecture: Architecture,
        parameters: &mut Parameters<B>,
    ) -> Result<Self, ModelError> {
        Ok(match architecture {
            Architecture::Magic { hidden, layers } => {
                Self::Magic(Magic::new(hidden, layers, parameters)?)
            }
        })
    }
}
