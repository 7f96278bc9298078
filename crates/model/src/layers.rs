use crate::architecture::Architecture;
use crate::edge::Edge;
use crate::magic::Magic;
use crate::parameters::Parameters;
use crate::relaxed::RelaxedEdge;
use crate::{Backend, ModelError};

/// A network of any architecture.
#[derive(Clone, Debug)]
pub(crate) enum Layers<B: Backend> {
    Magic(Box<Magic<B>>),
    Edge(Box<Edge<B>>),
    RelaxedEdge(Box<RelaxedEdge<B>>),
}

impl<B: Backend> Layers<B> {
    pub fn new(
        architecture: Architecture,
        parameters: &mut Parameters<B>,
    ) -> Result<Self, ModelError> {
        Ok(match architecture {
            Architecture::Magic { hidden, layers } => {
                Self::Magic(Box::new(Magic::new(hidden, layers, parameters)?))
            }
            Architecture::Edge { hidden, layers, neighbors } => {
                Self::Edge(Box::new(Edge::new(hidden, layers, neighbors, parameters)?))
            }
            Architecture::RelaxedEdge { hidden, layers } => {
                Self::RelaxedEdge(Box::new(RelaxedEdge::new(hidden, layers, parameters)?))
            }
        })
    }
}
