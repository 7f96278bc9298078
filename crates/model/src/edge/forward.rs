//! The network of [`tensors`](super::tensors) as loops for the CPU. They never store a message,
//! and update the states in place.

use multiversion::multiversion;

use super::dense::add_product;
use super::graph::Graph;
use super::parts::{CEILING, DAMPING, Dense, Parts};

/// The loops take this many features at a time, and so need a multiple of it.
pub const LANES: usize = 16;
pub type Lanes = [f32; LANES];

/// A layer's values, row by row.
#[derive(Clone, Default)]
pub struct Values {
    /// What each node heard in the layer before, and made of that.
    pub heard: Vec<f32>,
    pub thought: Vec<f32>,
    /// The nodes' states after this layer, and the edges' before it.
    pub nodes: Vec<f32>,
    pub edges: Vec<f32>,
    /// Their terms in the messages.
    pub from_nodes: Vec<f32>,
    pub from_edges: Vec<f32>,
}

/// Each edge's logit; `None` if `go_on`, which sees the values of each layer and then the last
/// ones, says no.
pub fn logits(
    parts: &Parts<&[f32]>,
    graph: &Graph,
    mut go_on: impl FnMut(&Values) -> bool,
) -> Option<Vec<f32>> {
    let (hidden, mut now) = (parts.hidden, Values::default());
    dense(&parts.node_embedding, graph.nodes.as_flattened(), &mut now.nodes);
    dense(&parts.edge_embedding, graph.edges.as_flattened(), &mut now.edges);
    now.heard = vec![0.0; now.nodes.len()];
    for (ends, edge) in graph.ends.iter().zip(now.edges.chunks_exact(hidden)) {
        for &end in ends {
            let heard = &mut now.heard[end as usize * hidden..][..hidden];
            heard.iter_mut().zip(edge).for_each(|(heard, value)| *heard += DAMPING * value);
        }
    }
    for layer in &parts.layers {
        dense(&layer.gather, &now.heard, &mut now.thought);
        for (thought, node) in now.thought.iter_mut().zip(&now.nodes) {
            *thought = activated(*thought + node);
        }
        add_product(&mut now.nodes, &now.thought, layer.update, hidden);
        dense(&layer.from_node, &now.nodes, &mut now.from_nodes);
        now.from_edges.clear();
        now.from_edges.resize(now.edges.len(), 0.0);
        add_product(&mut now.from_edges, &now.edges, layer.from_edge, hidden);
        go_on(&now).then_some(())?;
        now.heard.fill(0.0);
        pass_messages(
            &graph.ends,
            &now.from_nodes,
            &now.from_edges,
            &mut now.edges,
            &mut now.heard,
        );
    }
    let mut logits = Vec::new();
    dense(&parts.logit, &now.edges, &mut logits);
    go_on(&now).then_some(logits)
}

fn dense(layer: &Dense<&[f32]>, rows: &[f32], out: &mut Vec<f32>) {
    let width = layer.bias.len();
    out.clear();
    (0..rows.len() / (layer.weight.len() / width)).for_each(|_| out.extend_from_slice(layer.bias));
    add_product(out, rows, layer.weight, width);
}

#[multiversion(targets("x86_64+avx2"))]
fn pass_messages(
    ends: &[[u32; 2]],
    from_nodes: &[f32],
    from_edges: &[f32],
    edges: &mut [f32],
    heard: &mut [f32],
) {
    let width = edges.len() / ends.len() / LANES;
    let (from_nodes, heard) = (from_nodes.as_chunks().0, heard.as_chunks_mut().0);
    let edges = edges.as_chunks_mut().0.chunks_exact_mut(width);
    for ((&[a, b], edge), from_edge) in
        ends.iter().zip(edges).zip(from_edges.as_chunks().0.chunks_exact(width))
    {
        for (part, (edge, from_edge)) in edge.iter_mut().zip(from_edge).enumerate() {
            for (to, from) in [(a as usize, b as usize), (b as usize, a as usize)] {
                let [hearer, sender] = terms(to, from, width, part);
                let mut message = sum([from_edge, &from_nodes[hearer], &from_nodes[sender]]);
                for value in &mut message {
                    *value = DAMPING * activated(*value);
                }
                *edge = sum([edge, &message]);
                heard[to * width + part] = sum([&heard[to * width + part], &message]);
            }
        }
    }
}

/// Where the two nodes' terms are, for a `part` of the message that goes `to` one `from` the other.
#[inline(always)]
pub fn terms(to: usize, from: usize, width: usize, part: usize) -> [usize; 2] {
    [2 * to * width + part, (2 * from + 1) * width + part]
}

#[inline(always)]
pub fn sum<const N: usize>(terms: [&Lanes; N]) -> Lanes {
    let mut sums = *terms[0];
    for term in &terms[1..] {
        for lane in 0..LANES {
            sums[lane] += term[lane];
        }
    }
    sums
}

#[inline(always)]
fn activated(value: f32) -> f32 {
    value.clamp(0.0, CEILING)
}
