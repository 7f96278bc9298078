use burn::tensor::Tensor;
use magic_tsp_core::{InstanceError, Point};

use crate::edge::Edge;
use crate::magic::Magic;
use crate::parameters::{Parameters, Request};
use crate::{Architecture, Backend, EdgeScores, ModelError, StepScores, Weights};

/// A network on a device, ready to score cities.
#[derive(Clone, Debug)]
pub struct Network<B: Backend> {
    pub(crate) layers: Layers<B>,
}

#[derive(Clone, Debug)]
pub(crate) enum Layers<B: Backend> {
    Magic(Box<Magic<B>>),
    Edge(Box<Edge<B>>),
}

/// What a network makes of some cities.
#[derive(Debug)]
pub enum Scores {
    /// From `magic`: a score for every step.
    Steps(StepScores),
    /// From `edge`: a score for each edge between nearby cities.
    Edges(EdgeScores),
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

    /// Runs the network, once; `None` if `cancelled` on the way. The units of the coordinates do
    /// not matter.
    pub async fn score(
        &self,
        points: &[Point],
        cancelled: &dyn Fn() -> bool,
    ) -> Result<Option<Scores>, ModelError> {
        if points.is_empty() {
            return Err(ModelError::Cities(InstanceError::Empty));
        }
        Ok(match &self.layers {
            Layers::Magic(magic) => magic.score(points, cancelled).await?.map(Scores::Steps),
            Layers::Edge(edge) => edge.score(points, cancelled).await?.map(Scores::Edges),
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
                Self::Magic(Box::new(Magic::new(hidden, layers, parameters)?))
            }
            Architecture::Edge { hidden, layers, neighbors } => {
                Self::Edge(Box::new(Edge::new(hidden, layers, neighbors, parameters)?))
            }
        })
    }
}
