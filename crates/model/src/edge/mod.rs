//! The `edge` network, which stands on the Held-Karp relaxation.
//!
//! The relaxation knows the whole instance, but allows half edges and so cannot choose among them.
//! Message passing sees only a neighbourhood, but learns how such choices are settled. In every
//! layer each edge sends a message to either end, so the cost grows with the number of cities and
//! no faster.

#[cfg(feature = "autodiff")]
pub mod backward;
pub mod dense;
pub mod forward;
mod graph;
mod parts;
mod pieces;
pub mod tensors;
#[cfg(all(test, feature = "autodiff"))]
mod tests;

use burn_tensor::Tensor;
use magic_tsp_relaxation::Shortlist;
use rayon::prelude::*;

pub use self::graph::Graph;
pub use self::parts::Parts;
use self::pieces::{Cutter, Piece};
use crate::parameters::{Parameters, read};
use crate::{Backend, ModelError};

/// The most nodes that a piece owns. Its tensors then stay far below WebGPU's limit for a buffer,
/// and it borrows about a third as many again.
const PIECE: usize = 16_384;

/// Whether the loops of [`forward`] can stand in for the tensor operations.
pub fn has_loops(is_cpu: bool, hidden: usize) -> bool {
    is_cpu && hidden.is_multiple_of(forward::LANES)
}

#[derive(Clone, Debug)]
pub(crate) struct Edge<B: Backend> {
    pub tensors: Parts<Tensor<B, 2>>,
    /// The same weights on the host.
    values: Vec<f32>,
}

impl<B: Backend> Edge<B> {
    pub fn new(
        hidden: usize,
        layers: usize,
        parameters: &mut Parameters<B>,
    ) -> Result<Self, ModelError> {
        let tensors = Parts::new(hidden, layers, |name, shape, spread| {
            parameters.tensor(name, shape, spread)
        })?;
        Ok(Self { tensors, values: parameters.values.to_vec() })
    }

    /// The logit of each shortlisted edge; `None` if `cancelled` on the way.
    pub async fn logits(
        &self,
        shortlist: &Shortlist,
        cancelled: &dyn Fn() -> bool,
    ) -> Result<Option<Vec<f32>>, ModelError> {
        self.logits_in_pieces(Graph::new(shortlist), PIECE, cancelled).await
    }

    pub async fn logits_in_pieces(
        &self,
        graph: Graph,
        size: usize,
        cancelled: &dyn Fn() -> bool,
    ) -> Result<Option<Vec<f32>>, ModelError> {
        let host = Parts::within(&self.values, self.tensors.hidden, self.tensors.layers.len());
        let (nodes, by_loops) = (graph.nodes.len(), has_loops(B::IS_CPU, host.hidden));
        if nodes <= size {
            return match by_loops {
                true => Ok(forward::logits(&host, &graph, |_| !cancelled())),
                false if cancelled() => Ok(None),
                false => read(tensors::logits(&self.tensors, &graph)).await.map(Some),
            };
        }

        let (cutter, size) = (Cutter::new(&graph), nodes.div_ceil(nodes.div_ceil(size)));
        let cut = |&start: &usize| cutter.cut(start..nodes.min(start + size));
        let on_host = |Piece { graph, owned }| {
            let logits = forward::logits(&host, &graph, |_| true).expect("nothing stops it");
            logits[..owned.len()].to_vec()
        };
        let mut logits = Vec::with_capacity(graph.ends.len());
        let side_by_side = if by_loops { rayon::current_num_threads() } else { 1 };
        for starts in Vec::from_iter((0..nodes).step_by(size)).chunks(side_by_side) {
            if cancelled() {
                return Ok(None);
            } else if by_loops {
                logits.extend(starts.par_iter().map(cut).map(on_host).collect::<Vec<_>>().concat());
            } else {
                let Piece { graph, owned } = cut(&starts[0]);
                logits.extend(&read(tensors::logits(&self.tensors, &graph)).await?[..owned.len()]);
            }
        }
        Ok(Some(logits))
    }
}
