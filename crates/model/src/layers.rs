use burn_tensor::Tensor;

use crate::architecture::Architecture;
use crate::edge::Edge;
use crate::first_edge::FirstEdge;
use crate::magic::{Aggregation, Magic};
use crate::parameters::Parameters;
use crate::stepwise::Size;
use crate::{Backend, ModelError};

/// A network of any architecture.
#[derive(Clone, Debug)]
pub(crate) enum Layers<B: Backend> {
    Magic(Box<Magic<B>>),
    FirstEdge(Box<FirstEdge<B>>),
    Edge(Box<Edge<B>>),
    /// Only a [`Walker`](crate::Walker) runs these, so that other programs can do without their code.
    Stepwise,
}

impl<B: Backend> Layers<B> {
    /// From the `tensors` of some weights. See [`Parameters`] for their `values`.
    pub fn of(architecture: Architecture, tensors: Vec<Tensor<B, 2>>, values: &[f32]) -> Self {
        let mut tensors = tensors.into_iter();
        let source = &mut |_| tensors.next().ok_or(ModelError::Architecture);
        Self::new(architecture, &mut Parameters { source, values })
            .expect("weights fit their network")
    }

    pub fn new(
        architecture: Architecture,
        parameters: &mut Parameters<B>,
    ) -> Result<Self, ModelError> {
        Ok(match architecture {
            Architecture::Magic { hidden, layers } => {
                Self::Magic(Box::new(Magic::new(hidden, layers, Aggregation::Own, parameters)?))
            }
            Architecture::PooledMagic { hidden, layers } => {
                Self::Magic(Box::new(Magic::new(hidden, layers, Aggregation::Others, parameters)?))
            }
            Architecture::Edge { hidden, layers, neighbors } => {
                Self::FirstEdge(Box::new(FirstEdge::new(hidden, layers, neighbors, parameters)?))
            }
            Architecture::RelaxedEdge { hidden, layers } => {
                Self::Edge(Box::new(Edge::new(hidden, layers, parameters)?))
            }
            Architecture::Stepwise { network, hidden, layers } => {
                network.lay_out(Size { hidden, layers }, parameters)?;
                Self::Stepwise
            }
        })
    }
}
