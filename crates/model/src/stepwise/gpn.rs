//! The graph pointer network of Ma, Ge, He, Thaker and Drori, "Combinatorial Optimization by Graph
//! Pointer Networks and Hierarchical Reinforcement Learning" (2019).
//!
//! A graph network describes each city. An LSTM follows the walk, and from its state an additive
//! attention points at the next city. docs/architectures.md lists where this departs from theirs.

use burn_tensor::Tensor;
use burn_tensor::activation::relu;

use super::policy::{CLIP, Policy, Size};
use super::steps::Steps;
use crate::backend::Operands;
use crate::parameters::gain::{BEFORE_RELU, EVEN, SMALL};
use crate::parameters::{Linear, Parameters, project, spread_for};
use crate::{Backend, ModelError};

/// A city's say in another's features falls with their squared distance, times this and the number
/// of cities. So its neighbours are the nearest three or so, at every size.
const LOCALITY: f32 = 0.1;
/// The factors of a layer's two terms. They keep its features about as large as those before.
const KEPT: f32 = 0.7;
const HEARD: f32 = 0.5;

pub(crate) struct Gpn<B: Backend> {
    embedding: Linear<B>,
    gnn: Vec<GnnLayer<B>>,
    lstm: Lstm<B>,
    key: Tensor<B, 2>,
    /// The three parts of a step's query.
    from_memory: Tensor<B, 2>,
    from_current: Tensor<B, 2>,
    from_unvisited: Tensor<B, 2>,
    pointer: Tensor<B, 2>,
}

impl<B: Backend> Policy<B> for Gpn<B> {
    fn new(
        Size { hidden, layers }: Size,
        parameters: &mut Parameters<B>,
    ) -> Result<Self, ModelError> {
        let square = [hidden, hidden];
        let embedding = parameters.linear("embedding", [2, hidden], EVEN)?;
        let mut gnn = Vec::new();
        for layer in 0..layers {
            gnn.push(GnnLayer::new(&format!("gnn.{layer}"), hidden, parameters)?);
        }
        // The LSTM runs at every step of every walk, so it is the narrower.
        let width = hidden.div_ceil(2);
        Ok(Self {
            embedding,
            gnn,
            lstm: Lstm::new(width, parameters)?,
            key: parameters.matrix("key", square, EVEN)?,
            from_memory: parameters.matrix("query.memory", [width, hidden], EVEN)?,
            from_current: parameters.matrix("query.current", square, SMALL)?,
            from_unvisited: parameters.matrix("query.unvisited", square, SMALL)?,
            pointer: parameters.tensor("pointer", [1, hidden], spread_for(hidden))?,
        })
    }

    fn encode(&self, cities: Tensor<B, 3>) -> Vec<Tensor<B, 3>> {
        let neighbours = neighbour_shares(cities.clone());
        let mut features = self.embedding.apply(cities.clone()); // [batch, cities, hidden]
        for layer in &self.gnn {
            features = layer.forward(features, neighbours.clone());
        }
        let keys = project(features.clone(), &self.key);
        // The paper's vector context: with its own key taken off, the others are seen from this city.
        let as_current = project(features.clone(), &self.from_current) - keys.clone();
        let as_unvisited = project(features, &self.from_unvisited);
        vec![cities, keys, as_current, as_unvisited]
    }

    fn decode(
        &self,
        encoding: &[Tensor<B, 3>],
        steps: &Steps<B>,
        memory: &mut Vec<Tensor<B, 2>>,
    ) -> Tensor<B, 3> {
        let [cities, keys, as_current, as_unvisited] = encoding else {
            unreachable!("`encode` made four")
        };
        let (batch, walks) = (cities.dims()[0], steps.walks);
        let places = steps.current.clone().matmul(cities.clone()); // [batch, rows, 2]
        let mut outputs = Vec::new();
        for step in places.split(walks, 1) {
            let output = self.lstm.step(step.reshape([batch * walks, 2]), memory);
            outputs.push(output.reshape([batch, walks, self.lstm.width()]));
        }
        let shares = steps.unvisited.clone() / steps.unvisited.clone().sum_dim(2);
        let queries = project(Tensor::cat(outputs, 1), &self.from_memory)
            + steps.current.clone().matmul(as_current.clone())
            + shares.matmul(as_unvisited.clone()); // [batch, rows, hidden]
        let (keys, pointer) = (keys.clone(), self.pointer.clone().unsqueeze());
        B::fast_tanh(B::additive_attention(Operands { queries, keys, pointer })) * CLIP
    }
}

/// How much each city hears of each other, `[batch, cities, cities]`. Each row sums to 1.
fn neighbour_shares<B: Backend>(cities: Tensor<B, 3>) -> Tensor<B, 3> {
    let count = cities.dims()[1];
    // -|a - b|² is 2 a·b - |b|², less a part that is the same all along a's row.
    let squares = (cities.clone() * cities.clone()).sum_dim(2).transpose();
    let nearness = cities.clone().matmul(cities.transpose()) * 2.0 - squares;
    B::fast_softmax(nearness * (LOCALITY * count as f32))
}

/// `XΘ + φ(the mean of X over the neighbours)`, where `φ` is a linear layer and a ReLU. The paper's
/// learned weighting of the two terms can be absorbed in their matrices.
struct GnnLayer<B: Backend> {
    theta: Tensor<B, 2>,
    aggregate: Linear<B>,
}

impl<B: Backend> GnnLayer<B> {
    fn new(name: &str, hidden: usize, parameters: &mut Parameters<B>) -> Result<Self, ModelError> {
        let square = [hidden, hidden];
        Ok(Self {
            theta: parameters.matrix(&format!("{name}.theta"), square, EVEN)?,
            aggregate: parameters.linear(&format!("{name}.aggregate"), square, BEFORE_RELU)?,
        })
    }

    fn forward(&self, features: Tensor<B, 3>, neighbours: Tensor<B, 3>) -> Tensor<B, 3> {
        let heard = relu(self.aggregate.apply(neighbours.matmul(features.clone())));
        project(features, &self.theta) * KEPT + heard * HEARD
    }
}

/// Hochreiter and Schmidhuber's long short-term memory, whose inputs are coordinates.
struct Lstm<B: Backend> {
    input: Linear<B>,
    forget: Linear<B>,
    candidate: Linear<B>,
    output: Linear<B>,
}

impl<B: Backend> Lstm<B> {
    fn new(width: usize, parameters: &mut Parameters<B>) -> Result<Self, ModelError> {
        let mut gate = |name: &str| parameters.linear(name, [2 + width, width], BEFORE_RELU);
        Ok(Self {
            input: gate("lstm.input")?,
            forget: gate("lstm.forget")?,
            candidate: gate("lstm.candidate")?,
            output: gate("lstm.output")?,
        })
    }

    fn width(&self) -> usize {
        self.output.bias.dims()[1]
    }

    /// The next output of each walk. `memory` holds the last ones, and the cells.
    fn step(&self, places: Tensor<B, 2>, memory: &mut Vec<Tensor<B, 2>>) -> Tensor<B, 2> {
        let blank = || Tensor::zeros([places.dims()[0], self.width()], &places.device());
        let cells = memory.pop().unwrap_or_else(blank);
        let last = memory.pop().unwrap_or_else(blank);

        let seen = Tensor::cat(vec![places, last], 1);
        let gate = |layer: &Linear<B>| B::fast_sigmoid(layer.forward(seen.clone()));
        let candidates = B::fast_tanh(self.candidate.forward(seen.clone()));
        let cells = gate(&self.forget) * cells + gate(&self.input) * candidates;
        let output = gate(&self.output) * B::fast_tanh(cells.clone());
        memory.extend([output.clone(), cells]);
        output
    }
}
