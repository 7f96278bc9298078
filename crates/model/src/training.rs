//! What the trainer needs from this crate. It changes with the trainer, and is no part of the
//! stable interface.
//!
//! A loss is a plain function of the scores here, so the trainer works out its slope at each score
//! on the host, and a [`Pass`] carries that back to the weights.

use burn::backend::Autodiff;
use burn::tensor::{Tensor, TensorData};
use magic_tsp_bound::Shortlist;
use magic_tsp_core::{City, Point};

pub use crate::container::{Precision, Tensors, pack, unpack};
use crate::layers::Layers;
use crate::magic::in_unit_square;
pub use crate::relaxed::dense::{add_product, transposed};
use crate::relaxed::{self, Parts};
use crate::{Architecture, Backend, EdgeScores, Network, StepScores, Weights, edge};

/// How a network is computed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kernels {
    /// By this crate's own kernels, where it has them.
    Fused,
    /// By plain tensor operations, for comparison.
    Plain,
}

/// An instance, as a network of one architecture or another takes it.
#[derive(Clone, Copy)]
pub enum Input<'a> {
    /// For `magic`, whose instances must be of one size, and the first `edge`.
    Points(&'a [Point]),
    /// For the `edge` that stands on the relaxation.
    Shortlist(&'a Shortlist),
}

impl<'a> Input<'a> {
    fn points(&self) -> &'a [Point] {
        let Self::Points(points) = self else { panic!("this network takes points") };
        points
    }

    fn graph(&self) -> relaxed::Graph {
        let Self::Shortlist(shortlist) = self else { panic!("this network takes a shortlist") };
        relaxed::Graph::new(shortlist)
    }
}

/// The default device of a back end, for code that is not generic over back ends.
#[derive(Clone, Copy, Debug)]
pub struct Device {
    is_cpu: bool,
    kernels: Kernels,
    forward: fn(&Weights, &[Input], Kernels) -> Pass,
}

impl Device {
    /// That of `B`.
    pub fn of<B: Backend>(kernels: Kernels) -> Self {
        Self { is_cpu: B::IS_CPU, kernels, forward: Pass::by_tensors::<B> }
    }

    /// That of the CPU. Not being generic, it is compiled with this crate and not with each user.
    #[inline(never)]
    pub fn cpu(kernels: Kernels) -> Self {
        Self::of::<crate::Cpu>(kernels)
    }

    /// Whether the host's threads do the work.
    pub fn is_cpu(&self) -> bool {
        self.is_cpu
    }

    /// Runs the network of `weights` on `inputs`.
    pub fn forward(&self, weights: &Weights, inputs: &[Input]) -> Pass {
        match weights.architecture() {
            Architecture::RelaxedEdge { hidden, layers }
                if relaxed::has_loops(self.is_cpu, hidden) && self.kernels == Kernels::Fused =>
            {
                Pass::by_loops(hidden, layers, weights.values.clone(), inputs)
            }
            _ => (self.forward)(weights, inputs, self.kernels),
        }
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
    fn by_tensors<B: Backend>(weights: &Weights, inputs: &[Input], kernels: Kernels) -> Self {
        let (network, tensors) = Network::<Autodiff<B>>::with_tensors(weights, &Default::default());
        let mut edges = Vec::new();
        let scores: Tensor<_, 1> = match network.layers {
            Layers::Magic(magic) => {
                let points: Vec<_> =
                    inputs.iter().flat_map(|input| in_unit_square(input.points())).collect();
                let operands = magic.encode(&points, inputs.len(), inputs[0].points().len());
                match kernels {
                    Kernels::Fused => Backend::additive_attention(operands).flatten(0, 2),
                    Kernels::Plain => operands.plain_attention().flatten(0, 2),
                }
            }
            Layers::Edge(network) => {
                let mut together = edge::Graph::default();
                for graph in
                    inputs.iter().map(|input| edge::Graph::new(input.points(), network.neighbors))
                {
                    edges.push(as_cities(&graph.ends));
                    together.append(graph);
                }
                network.logits(&together)
            }
            Layers::RelaxedEdge(network) => {
                let mut together = relaxed::Graph::default();
                for graph in inputs.iter().map(Input::graph) {
                    edges.push(as_cities(&graph.ends));
                    together.append(graph);
                }
                relaxed::tensors::logits(&network.tensors, &together)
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
        Self { scores: values, edges, instances: inputs.len(), backward: Box::new(backward) }
    }

    fn by_loops(hidden: usize, layers: usize, values: Vec<f32>, inputs: &[Input]) -> Self {
        let (mut scores, mut edges, mut tapes) = (Vec::new(), Vec::new(), Vec::new());
        let parts = Parts::within(&values, hidden, layers);
        for graph in inputs.iter().map(Input::graph) {
            let mut tape = Vec::new();
            let logits = relaxed::forward::logits(&parts, &graph, |values| {
                tape.push(values.clone());
                true
            });
            scores.extend(logits.expect("nothing stops it"));
            edges.push(as_cities(&graph.ends));
            tapes.push((graph, tape));
        }
        let backward = move |slopes: Vec<f32>| {
            let mut gradient = vec![0.0; values.len()];
            let (mut unsummed, mut slopes) = (gradient.as_mut_slice(), slopes.as_slice());
            let sums = &mut Parts::cut(hidden, layers, |count| unsummed.split_off_mut(..count));
            let parts = Parts::within(&values, hidden, layers);
            for (graph, tape) in tapes {
                let slopes = slopes.split_off(..graph.ends.len()).expect("each score has a slope");
                relaxed::backward::add_gradient(&parts, &graph, &tape, slopes, sums);
            }
            gradient
        };
        Self { scores, edges, instances: inputs.len(), backward: Box::new(backward) }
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

/// The shape of each tensor, in the order of [`values`].
pub fn shapes(weights: &Weights) -> Vec<[usize; 2]> {
    weights.layout.iter().map(|&(_, shape)| shape).collect()
}

/// Notes in `weights` how they were trained.
pub fn record(weights: &mut Weights, training: serde_json::Value) {
    weights.training = training;
}

fn as_cities(edges: &[[u32; 2]]) -> Vec<[City; 2]> {
    edges.iter().map(|ends| ends.map(|end| end as City)).collect()
}

fn to_vec<B: Backend>(tensor: Tensor<B, 1>) -> Vec<f32> {
    tensor.into_data().into_vec().expect("the back ends compute in f32")
}
