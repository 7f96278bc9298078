//! What the trainer needs from this crate. It changes with the trainer, and is no part of the
//! stable interface.
//!
//! A loss is a plain function of the scores here, so the trainer works out its slope at each score
//! on the host, and a [`Pass`] carries that back to the weights. Neither direction waits for a GPU until
//! its result is asked for, so the host can work on one shard while the GPU has the next.

mod passes;
mod walks;

use magic_tsp_core::{City, Point};
use magic_tsp_relaxation::Shortlist;

pub use crate::backend::Pending;
pub use crate::choice::softmax;
pub use crate::container::{Precision, Tensors, pack, unpack};
pub use crate::edge::dense::{add_product, transposed};
use crate::magic::mixing;
use crate::{Architecture, Backend, EdgeScores, StepScores, Weights, edge};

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
    /// For a stepwise network, whose instances must be of one size and get as many walks.
    Walks(&'a [Point], Walks),
    /// The same, for scoring these paths in place of walks of its own.
    Paths(&'a [Point], &'a [Vec<City>]),
}

/// The walks that a stepwise network is to take through an instance.
#[derive(Clone, Copy)]
pub struct Walks {
    /// How many are sampled.
    pub sampled: usize,
    /// Whether a greedy one follows those.
    pub has_greedy: bool,
    /// The source of their random choices.
    pub seed: u64,
}

impl<'a> Input<'a> {
    fn points(&self) -> &'a [Point] {
        match self {
            Self::Points(points) | Self::Walks(points, _) | Self::Paths(points, _) => points,
            Self::Shortlist(_) => panic!("this network takes points"),
        }
    }

    fn graph(&self) -> edge::Graph {
        let Self::Shortlist(shortlist) = self else { panic!("this network takes a shortlist") };
        edge::Graph::new(shortlist)
    }
}

/// The default device of a back end, for code that is not generic over back ends.
#[derive(Clone, Copy, Debug)]
pub struct Device {
    is_cpu: bool,
    kernels: Kernels,
    load: fn(&Weights, Kernels) -> Forward,
}

impl Device {
    /// That of `B`.
    pub fn of<B: Backend>(kernels: Kernels) -> Self {
        Self { is_cpu: B::IS_CPU, kernels, load: passes::by_tensors::<B> }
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

    /// Puts the network of `weights` on the device, for the passes of one step.
    pub fn load<'a>(&self, weights: &'a Weights) -> Loaded<'a> {
        let forward = match weights.architecture() {
            Architecture::RelaxedEdge { hidden, layers }
                if edge::has_loops(self.is_cpu, hidden) && self.kernels == Kernels::Fused =>
            {
                passes::by_loops(weights, hidden, layers)
            }
            _ => (self.load)(weights, self.kernels),
        };
        Loaded { weights, forward }
    }
}

type Forward = Box<dyn Fn(&[Input]) -> Launched + Sync>;
type Backward = Box<dyn FnOnce(Vec<f32>) -> Pending + Send>;

/// A network on a device.
pub struct Loaded<'a> {
    weights: &'a Weights,
    forward: Forward,
}

impl Loaded<'_> {
    /// Starts the network on `inputs`.
    pub fn forward(&self, inputs: &[Input]) -> Launched {
        (self.forward)(inputs)
    }

    /// The loss's gradient for each weight, from the results of [`Pass::backward`], summed in order.
    pub fn gradient(&self, parts: Vec<Pending>) -> Vec<f32> {
        let mut total = vec![0.0; self.weights.values.len()];
        for part in parts {
            total.iter_mut().zip(part()).for_each(|(total, part)| *total += part);
        }
        mixing::unfold(self.weights, &mut total);
        total
    }
}

/// A forward pass that a GPU may still be at.
pub struct Launched {
    scores: Pending,
    edges: Vec<Vec<[City; 2]>>,
    paths: Vec<Vec<Vec<City>>>,
    instances: usize,
    backward: Backward,
}

impl Launched {
    /// Waits for its scores.
    pub fn finish(self) -> Pass {
        let Self { scores, edges, paths, instances, backward } = self;
        Pass { scores: scores(), edges, paths, instances, backward }
    }
}

/// A forward pass that can still be differentiated.
pub struct Pass {
    /// The scores of each instance in turn.
    pub scores: Vec<f32>,
    /// For `edge`, the edges of each instance that those scores are for.
    edges: Vec<Vec<[City; 2]>>,
    /// For a stepwise network, the paths of each instance's walks. Its scores are then
    /// `[steps, walks, cities]`.
    pub paths: Vec<Vec<Vec<City>>>,
    instances: usize,
    backward: Backward,
}

impl Pass {
    /// Each instance's scores, and for `edge` its edges.
    pub fn instances(&self) -> impl Iterator<Item = (&[f32], Option<&[[City; 2]]>)> {
        let mut rest = self.scores.as_slice();
        (0..self.instances).map(move |index| {
            let edges = self.edges.get(index).map(Vec::as_slice);
            let count = edges.map_or(self.scores.len() / self.instances, <[_]>::len);
            (rest.split_off(..count).unwrap_or_default(), edges)
        })
    }

    /// Starts on this pass's part of the gradient, given the loss's slope at each score.
    pub fn backward(self, slopes: Vec<f32>) -> Pending {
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
