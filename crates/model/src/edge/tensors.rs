//! The network in tensor operations. This is its definition, and what a GPU runs.

use burn_tensor::{Tensor, TensorData};

use super::graph::Graph;
use super::parts::{CEILING, DAMPING, Dense, Parts};
use crate::Backend;
use crate::backend::Incidence;

/// Each edge's logit of being in the shortest tour.
pub fn logits<B: Backend>(parts: &Parts<Tensor<B, 2>>, graph: &Graph) -> Tensor<B, 1> {
    let (device, hidden) = (&parts.logit.weight.device(), parts.hidden);
    let (node_count, edge_count) = (graph.nodes.len(), graph.ends.len() as u32);
    // Edge `e` carries two messages: `2e` to its first end, and `2e + 1` to its second.
    let messages = || {
        (0..edge_count).zip(&graph.ends).flat_map(|(edge, &[a, b])| [[edge, a, b], [edge, b, a]])
    };
    let of_edge = Incidence::<B>::new(
        edge_count as usize,
        &Vec::from_iter(messages().map(|[edge, ..]| [edge])),
        device,
    );
    let of_hearer =
        Incidence::new(node_count, &Vec::from_iter(messages().map(|[_, to, _]| [to])), device);
    let of_ends = messages().map(|[_, to, from]| [2 * to, 2 * from + 1]);
    let of_ends = Incidence::new(2 * node_count, &Vec::from_iter(of_ends), device);
    let (by_edge, by_hearer) = (of_edge.transposed(), of_hearer.transposed());

    let mut nodes = dense(&parts.node_embedding, rows(&graph.nodes, device)); // [nodes, hidden]
    let mut edges = dense(&parts.edge_embedding, rows(&graph.edges, device)); // [edges, hidden]
    let mut messages = B::sum_rows(edges.clone(), &of_edge); // [2 × edges, hidden]
    for layer in &parts.layers {
        let heard = B::sum_rows(messages, &by_hearer) * DAMPING;
        let thought = (dense(&layer.gather, heard) + nodes.clone()).clamp(0.0, CEILING);
        nodes = nodes + thought.matmul(layer.update.clone());

        let from_nodes = dense(&layer.from_node, nodes.clone()).reshape([2 * node_count, hidden]);
        let from_edges = edges.clone().matmul(layer.from_edge.clone());
        messages = (B::sum_rows(from_nodes, &of_ends) + B::sum_rows(from_edges, &of_edge))
            .clamp(0.0, CEILING);
        edges = edges + B::sum_rows(messages.clone(), &by_edge) * DAMPING;
    }
    dense(&parts.logit, edges).flatten(0, 1)
}

fn dense<B: Backend>(layer: &Dense<Tensor<B, 2>>, rows: Tensor<B, 2>) -> Tensor<B, 2> {
    rows.matmul(layer.weight.clone()) + layer.bias.clone()
}

fn rows<B: Backend, const WIDTH: usize>(rows: &[[f32; WIDTH]], device: &B::Device) -> Tensor<B, 2> {
    Tensor::from_data(TensorData::new(rows.as_flattened().to_vec(), [rows.len(), WIDTH]), device)
}
