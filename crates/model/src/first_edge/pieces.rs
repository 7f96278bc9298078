//! Running the network on a large graph, with exactly the result of running it whole.
//!
//! A piece owns a range of nodes, which lie together, and holds every edge at them. Between layers
//! it borrows the states of the few nodes at the far ends of edges that leave it.

use std::ops::Range;

use magic_tsp_core::sort_by_value;
use rayon::prelude::*;

use super::{FirstEdge, Graph, State};
use crate::parameters::read;
use crate::{Backend, ModelError};

/// The most nodes that a piece owns. On the CPU its tensors then fit in a core's cache; on a GPU
/// they stay well under WebGPU's limit of 128 MiB for a buffer.
pub fn size<B: Backend>(hidden: usize, neighbors: usize) -> usize {
    let edge_bytes = if B::IS_CPU { 2 << 20 } else { 32 << 20 };
    (edge_bytes / (size_of::<f32>() * hidden * neighbors)).max(1)
}

struct Piece<B: Backend> {
    owned: Range<usize>,
    borrowed: Vec<u32>,
    /// Its edges' positions in the whole graph.
    edges: Vec<u32>,
    state: State<B>,
}

pub async fn logits<B: Backend>(
    network: &FirstEdge<B>,
    graph: &Graph,
    size: usize,
    cancelled: &dyn Fn() -> bool,
) -> Result<Option<Vec<f32>>, ModelError> {
    if graph.nodes.len() <= size {
        return read(network.logits(graph)).await.map(Some);
    }
    let mut pieces = split(network, graph, size);
    for layer in &network.layers {
        if cancelled() {
            return Ok(None);
        }
        pieces = map(pieces, |piece| Piece { state: layer.forward(piece.state), ..piece });
        let hidden = pieces[0].state.nodes.dims()[1];
        let mut states = Vec::with_capacity(graph.nodes.len() * hidden);
        for piece in &pieces {
            states.extend_from_slice(
                &read(piece.state.nodes.clone()).await?[..piece.owned.len() * hidden],
            );
        }
        for piece in &mut pieces {
            let mut rows = states[piece.owned.start * hidden..piece.owned.end * hidden].to_vec();
            piece.borrowed.iter().for_each(|&node| {
                rows.extend_from_slice(&states[node as usize * hidden..][..hidden])
            });
            piece.state.nodes = network.rows(rows, hidden);
        }
    }
    let mut logits = vec![0.0; graph.ends.len()];
    for (edges, piece_logits) in map(pieces, |piece| (piece.edges, network.read_out(&piece.state)))
    {
        edges
            .into_iter()
            .zip(read(piece_logits).await?)
            .for_each(|(edge, logit)| logits[edge as usize] = logit);
    }
    Ok(Some(logits))
}

fn split<B: Backend>(network: &FirstEdge<B>, graph: &Graph, size: usize) -> Vec<Piece<B>> {
    let mut edges_of = vec![Vec::new(); graph.nodes.len().div_ceil(size)];
    for (edge, ends) in (0..).zip(&graph.ends) {
        let [first, second] = ends.map(|node| node as usize / size);
        edges_of[first].push(edge);
        if second != first {
            edges_of[second].push(edge);
        }
    }
    let piece = |(index, edges): (usize, Vec<u32>)| {
        let owned = index * size..graph.nodes.len().min((index + 1) * size);
        let ends = || edges.iter().map(|&edge| graph.ends[edge as usize]);
        let mut borrowed: Vec<u32> =
            ends().flatten().filter(|&node| !owned.contains(&(node as usize))).collect();
        sort_by_value(&mut borrowed, |&node| node.into());
        borrowed.dedup();
        let renumber = |node: u32| match borrowed.binary_search(&node) {
            Ok(position) => (owned.len() + position) as u32,
            Err(_) => node - owned.start as u32,
        };
        let state = network.embed(&Graph {
            nodes: owned
                .clone()
                .chain(borrowed.iter().map(|&node| node as usize))
                .map(|node| graph.nodes[node])
                .collect(),
            ends: ends().map(|ends| ends.map(renumber)).collect(),
            edges: edges.iter().map(|&edge| graph.edges[edge as usize]).collect(),
        });
        Piece { owned, borrowed, edges, state }
    };
    edges_of.into_iter().enumerate().map(piece).collect()
}

/// On the CPU each core takes pieces of its own; a GPU takes them in turn.
fn map<B: Backend, T: Send>(
    pieces: Vec<Piece<B>>,
    work: impl Fn(Piece<B>) -> T + Send + Sync,
) -> Vec<T> {
    if B::IS_CPU {
        pieces.into_par_iter().map(work).collect()
    } else {
        pieces.into_iter().map(work).collect()
    }
}

#[cfg(test)]
mod tests {
    use magic_tsp_core::{Shape, random_stream};

    use super::*;
    use crate::layers::Layers;
    use crate::{Architecture, Cpu, Network, Weights};

    #[test]
    fn pieces_give_the_scores_of_the_whole() {
        let architecture = Architecture::Edge { hidden: 16, layers: 4, neighbors: 10 };
        let weights = Weights::untrained(architecture, &mut random_stream(0, 0)).unwrap();
        let Layers::FirstEdge(network) = Network::<Cpu>::new(&weights, &Default::default()).layers
        else {
            panic!("the weights are of another network");
        };
        let graph = Graph::new(
            &Shape::Clustered.generate(150, &mut random_stream(1, 0)),
            network.neighbors,
        );
        let [whole, in_pieces] = [150, 37].map(|size| {
            pollster::block_on(logits(&network, &graph, size, &|| false)).unwrap().unwrap()
        });
        assert_eq!(whole.len(), graph.ends.len());
        for (whole, in_pieces) in whole.into_iter().zip(in_pieces) {
            assert!((whole - in_pieces).abs() < 1e-5, "{whole} against {in_pieces}");
        }
    }
}
