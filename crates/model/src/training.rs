//! What the trainer needs from this crate. It changes with the trainer, and is no part of the
//! stable interface.
//!
//! A loss is a plain function of the scores here, so the trainer works out its slope at each score
//! on the host, and a [`Pass`] carries that back to the weights.

use burn::backend::Autodiff;
use burn::tensor::{Tensor, TensorData};
use magic_tsp_core::{City, Point};

pub use crate::container::{Precision, Tensors, pack, unpack};
use crate::edge::Graph;
use crate::magic::in_unit_square;
use crate::network::Layers;
use crate::{Backend, EdgeScores, Network, StepScores, Weights};

/// How `magic`'s attention is computed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attention {
    /// As one operation.
    Fused,
    /// By plain tensor operations, for comparison.
    Plain,
}

/// The default device of a back end, for code that is not generic over back ends.
#[derive(Clone, Copy, Debug)]
pub struct Device {
    is_cpu: bool,
    attention: Attention,
    forward: fn(&Weights, &[Vec<Point>], Attention) -> Pass,
}

impl Device {
    /// That of `B`.
    pub fn of<B: Backend>(attention: Attention) -> Self {
        Self { is_cpu: B::IS_CPU, attention, forward: Pass::forward::<B> }
    }

    /// That of the CPU. Not being generic, it is compiled with this crate and not with each user.
    #[inline(never)]
    pub fn cpu(attention: Attention) -> Self {
        Self::of::<crate::Cpu>(attention)
    }

    /// Whether the host's threads do the work.
    pub fn is_cpu(&self) -> bool {
        self.is_cpu
    }

    /// Runs the network of `weights` on `instances`. For `magic` they must be of one size.
    pub fn forward(&self, weights: &Weights, instances: &[Vec<Point>]) -> Pass {
        (self.forward)(weights, instances, self.attention)
    }
}

/// A forward pass that can still be differentiated.
pub struct Pass {
    /// The scores of each instance in turn.
    pub scores: Vec<f32>,
    /// For `edge`, the edges of each instance that those scores are for.
    pub edges: Vec<Vec<[City; 2]>>,
    instances: usize,
    backward: Box<dyn FnOnce(Vec<f32>) -> Vec<f32> + Send>,
}

impl Pass {
    fn forward<B: Backend>(
        weights: &Weights,
        instances: &[Vec<Point>],
        attention: Attention,
    ) -> Self {
        let (network, tensors) = Network::<Autodiff<B>>::with_tensors(weights, &Default::default());
        let mut edges = Vec::new();
        let scores: Tensor<_, 1> = match network.layers {
            Layers::Magic(magic) => {
                let points: Vec<_> =
                    instances.iter().flat_map(|points| in_unit_square(points)).collect();
                let operands = magic.encode(&points, instances.len(), instances[0].len());
                match attention {
                    Attention::Fused => Backend::additive_attention(operands).flatten(0, 2),
                    Attention::Plain => operands.plain_attention().flatten(0, 2),
                }
            }
            Layers::Edge(edge) => {
                let mut together = Graph::default();
                for points in instances {
                    let graph = Graph::new(points, edge.neighbors);
                    edges.push(graph.ends.iter().map(|ends| ends.map(|end| end as City)).collect());
                    together.append(graph);
                }
                edge.logits(&together)
            }
        };
        let values = to_vec(scores.clone().inner());
        let backward = move |slopes: Vec<f32>| {
            let slopes =
                Tensor::from_data(TensorData::new(slopes, scores.shape()), &scores.device());
            let mut gradients = (scores * slopes).sum().backward();
            let gradient = |tensor: Tensor<_, 2>| {
                tensor
                    .grad_remove(&mut gradients)
                    .unwrap_or_else(|| tensor.inner().zeros_like())
                    .flatten(0, 1)
            };
            // One tensor, so that a GPU is waited for once.
            to_vec(Tensor::<B, 1>::cat(tensors.into_iter().map(gradient).collect(), 0))
        };
        Self { scores: values, edges, instances: instances.len(), backward: Box::new(backward) }
    }

    /// Each instance's scores, and for `edge` its edges.
    pub fn instances(&self) -> impl Iterator<Item = (&[f32], Option<&[[City; 2]]>)> {
        let mut rest = self.scores.as_slice();
        (0..self.instances).map(move |index| {
            let edges = self.edges.get(index).map(Vec::as_slice);
            let count = edges.map_or(self.scores.len() / self.instances, <[_]>::len);
            (rest.split_off(..count).unwrap_or_default(), edges)
        })
    }

    /// The loss's gradient for each weight, given its slope at each score.
    pub fn backward(self, slopes: Vec<f32>) -> Vec<f32> {
        (self.backward)(slopes)
    }
}

/// One instance's share of a `magic` pass, as a table to walk over.
pub fn step_scores(table: &[f32]) -> StepScores {
    StepScores::from_table(table.to_vec())
}

/// One instance's share of an `edge` pass.
pub fn edge_scores(edges: &[[City; 2]], logits: Vec<f32>) -> EdgeScores {
    EdgeScores::new(edges.to_vec(), logits)
}

/// Every weight, in the order of gradients.
pub fn values(weights: &mut Weights) -> &mut [f32] {
    &mut weights.values
}

/// Notes in `weights` how they were trained.
pub fn record(weights: &mut Weights, training: serde_json::Value) {
    weights.training = training;
}

fn to_vec<B: Backend>(tensor: Tensor<B, 1>) -> Vec<f32> {
    tensor.into_data().into_vec().expect("the back ends compute in f32")
}
