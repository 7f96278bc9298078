//! The two ways to compute a pass: by burn's tensors, and by the edge network's own loops.

use std::sync::Arc;

use burn_autodiff::Autodiff;
use burn_tensor::{Tensor, TensorData};
use magic_tsp_core::City;

use super::walks::walk_and_score;
use super::{Forward, Input, Kernels, Launched, Pending};
use crate::edge::{self, Parts};
use crate::layers::Layers;
use crate::magic::in_unit_square;
use crate::{Architecture, Backend, Weights, first_edge};

pub fn by_tensors<B: Backend>(weights: &Weights, kernels: Kernels) -> Forward {
    let (architecture, tensors) =
        (weights.architecture(), weights.upload::<B>(&Default::default()));
    Box::new(move |inputs| tensor_pass(architecture, &tensors, inputs, kernels))
}

pub fn by_loops(weights: &Weights, hidden: usize, layers: usize) -> Forward {
    let values: Arc<[f32]> = weights.values.as_slice().into();
    Box::new(move |inputs| loop_pass(hidden, layers, values.clone(), inputs))
}

fn tensor_pass<B: Backend>(
    architecture: Architecture,
    tensors: &[Tensor<B, 2>],
    inputs: &[Input],
    kernels: Kernels,
) -> Launched {
    let tracked =
        |tensor: &Tensor<B, 2>| Tensor::<Autodiff<B>, 2>::from_inner(tensor.clone()).require_grad();
    let (untracked, tensors) = (tensors, Vec::from_iter(tensors.iter().map(tracked)));
    let (mut edges, mut paths) = (Vec::new(), Vec::new());
    let scores: Tensor<_, 1> = match Layers::of(architecture, tensors.clone(), &[]) {
        Layers::Magic(magic) => {
            let points: Vec<_> =
                inputs.iter().flat_map(|input| in_unit_square(input.points())).collect();
            let operands = magic.encode(&points, inputs.len(), inputs[0].points().len());
            match kernels {
                Kernels::Fused => Backend::additive_attention(operands).flatten(0, 2),
                Kernels::Plain => operands.plain_attention().flatten(0, 2),
            }
        }
        Layers::FirstEdge(network) => {
            let mut together = first_edge::Graph::default();
            for graph in
                inputs.iter().map(|input| first_edge::Graph::new(input.points(), network.neighbors))
            {
                edges.push(as_cities(&graph.ends));
                together.append(graph);
            }
            network.logits(&together)
        }
        Layers::Edge(network) => {
            let mut together = edge::Graph::default();
            for graph in inputs.iter().map(Input::graph) {
                edges.push(as_cities(&graph.ends));
                together.append(graph);
            }
            edge::tensors::logits(&network.tensors, &together)
        }
        Layers::Stepwise => {
            let logits;
            (paths, logits) = walk_and_score(architecture, untracked, &tensors, inputs);
            logits
        }
    };
    let values = B::download(scores.clone().inner());
    let backward = move |slopes: Vec<f32>| {
        let slopes = Tensor::from_data(TensorData::new(slopes, scores.shape()), &scores.device());
        let mut gradients = (scores * slopes).sum().backward();
        let gradient = |tensor: Tensor<_, 2>| {
            tensor.grad_remove(&mut gradients).unwrap_or_else(|| tensor.inner().zeros_like())
        };
        // One tensor, so that a GPU is waited for once.
        B::download(B::join(tensors.into_iter().map(gradient).collect()))
    };
    Launched { scores: values, edges, paths, instances: inputs.len(), backward: Box::new(backward) }
}

fn loop_pass(hidden: usize, layers: usize, values: Arc<[f32]>, inputs: &[Input]) -> Launched {
    let (mut scores, mut edges, mut tapes) = (Vec::new(), Vec::new(), Vec::new());
    let parts = Parts::within(&values, hidden, layers);
    for graph in inputs.iter().map(Input::graph) {
        let mut tape = Vec::new();
        let logits = edge::forward::logits(&parts, &graph, |values| {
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
            edge::backward::add_gradient(&parts, &graph, &tape, slopes, sums);
        }
        ready(gradient)
    };
    Launched {
        scores: ready(scores),
        edges,
        paths: Vec::new(),
        instances: inputs.len(),
        backward: Box::new(backward),
    }
}

fn ready(values: Vec<f32>) -> Pending {
    Box::new(|| values)
}

fn as_cities(edges: &[[u32; 2]]) -> Vec<[City; 2]> {
    edges.iter().map(|ends| ends.map(|end| end as City)).collect()
}
