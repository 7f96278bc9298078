//! The gradient of [`forward`](super::forward), layer by layer from the last.

use multiversion::multiversion;

use super::dense::{add_product, add_transposed_product, transposed};
use super::forward::{LANES, Values, sum, terms};
use super::graph::Graph;
use super::parts::{CEILING, DAMPING, Dense, Parts};

/// Adds to `sums` the gradient for each weight, given the `slopes` at the logits and all the values
/// that the forward pass showed.
pub fn add_gradient(
    parts: &Parts<&[f32]>,
    graph: &Graph,
    tape: &[Values],
    slopes: &[f32],
    sums: &mut Parts<&mut [f32]>,
) {
    let (hidden, last) = (parts.hidden, &tape[parts.layers.len()]);
    // Each of these is the gradient for the values of that name.
    let mut edges = vec![0.0; last.edges.len()];
    let (mut nodes, mut heard) = (vec![0.0; last.nodes.len()], vec![0.0; last.nodes.len()]);
    learn(&mut sums.logit, &last.edges, slopes);
    carry_back(&mut edges, slopes, parts.logit.weight, 1);

    for ((layer, sums), values) in parts.layers.iter().zip(&mut sums.layers).zip(tape).rev() {
        let (from_nodes, from_edges) = through_messages(&graph.ends, values, &edges, &heard);
        add_transposed_product(sums.from_edge, &values.edges, &from_edges, hidden);
        carry_back(&mut edges, &from_edges, layer.from_edge, hidden);
        learn(&mut sums.from_node, &values.nodes, &from_nodes);
        carry_back(&mut nodes, &from_nodes, layer.from_node.weight, 2 * hidden);

        let mut thought = vec![0.0; nodes.len()];
        add_transposed_product(sums.update, &values.thought, &nodes, hidden);
        carry_back(&mut thought, &nodes, layer.update, hidden);
        for ((slope, node), &value) in thought.iter_mut().zip(&mut nodes).zip(&values.thought) {
            *slope = through_activation(*slope, value);
            *node += *slope;
        }
        learn(&mut sums.gather, &values.heard, &thought);
        heard.fill(0.0);
        carry_back(&mut heard, &thought, layer.gather.weight, hidden);
    }

    for (ends, edge) in graph.ends.iter().zip(edges.chunks_exact_mut(hidden)) {
        for &end in ends {
            let heard = &heard[end as usize * hidden..][..hidden];
            edge.iter_mut().zip(heard).for_each(|(edge, heard)| *edge += DAMPING * heard);
        }
    }
    learn(&mut sums.node_embedding, graph.nodes.as_flattened(), &nodes);
    learn(&mut sums.edge_embedding, graph.edges.as_flattened(), &edges);
}

/// Adds a dense layer's gradient, given its `inputs` and the `slopes` at its outputs.
fn learn(sums: &mut Dense<&mut [f32]>, inputs: &[f32], slopes: &[f32]) {
    let width = sums.bias.len();
    add_transposed_product(sums.weight, inputs, slopes, width);
    for row in slopes.chunks_exact(width) {
        sums.bias.iter_mut().zip(row).for_each(|(sum, slope)| *sum += slope);
    }
}

/// Adds the slopes at a matrix's `inputs`, given the `slopes` at its `width` outputs.
fn carry_back(inputs: &mut [f32], slopes: &[f32], matrix: &[f32], width: usize) {
    add_product(inputs, slopes, &transposed(matrix, width), matrix.len() / width);
}

/// The slopes at the nodes' and the edges' terms, given those at what the messages went into.
#[multiversion(targets("x86_64+avx2"))]
fn through_messages(
    ends: &[[u32; 2]],
    values: &Values,
    edges: &[f32],
    heard: &[f32],
) -> (Vec<f32>, Vec<f32>) {
    let width = edges.len() / ends.len() / LANES;
    let (mut from_nodes, mut from_edges) =
        (vec![0.0; values.from_nodes.len()], vec![0.0; edges.len()]);
    let [edges, heard, at_nodes, at_edges] =
        [edges, heard, &values.from_nodes, &values.from_edges].map(|rows| rows.as_chunks().0);
    let (for_nodes, for_edges) = (from_nodes.as_chunks_mut().0, from_edges.as_chunks_mut().0);
    for (edge, &[a, b]) in ends.iter().enumerate() {
        for part in 0..width {
            let edge = edge * width + part;
            for (to, from) in [(a as usize, b as usize), (b as usize, a as usize)] {
                let [hearer, sender] = terms(to, from, width, part);
                let message = sum([&at_edges[edge], &at_nodes[hearer], &at_nodes[sender]]);
                let mut slopes = sum([&edges[edge], &heard[to * width + part]]);
                for lane in 0..LANES {
                    slopes[lane] = through_activation(DAMPING * slopes[lane], message[lane]);
                }
                for_edges[edge] = sum([&for_edges[edge], &slopes]);
                for_nodes[hearer] = sum([&for_nodes[hearer], &slopes]);
                for_nodes[sender] = sum([&for_nodes[sender], &slopes]);
            }
        }
    }
    (from_nodes, from_edges)
}

#[inline(always)]
fn through_activation(slope: f32, value: f32) -> f32 {
    if (value > 0.0) & (value < CEILING) { slope } else { 0.0 }
}
