use serde::{Deserialize, Serialize};

use crate::{ModelError, Stepwise};

/// Which network some weights are for, and its size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "model", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Architecture {
    /// The paper's network.
    Magic {
        /// H, the number of features.
        hidden: usize,
        /// The number of GNN layers.
        layers: usize,
    },
    /// The first edge-scoring network, which sees each city's nearest neighbours in a plane.
    Edge {
        /// The number of features.
        hidden: usize,
        /// The number of message-passing layers.
        layers: usize,
        /// How many of its nearest neighbours each city is joined to.
        neighbors: usize,
    },
    /// The edge-scoring network that sees the Held-Karp relaxation.
    RelaxedEdge {
        /// The number of features.
        hidden: usize,
        /// The number of message-passing layers.
        layers: usize,
    },
    /// The paper's network in its other reading, where the GNN aggregates over the other cities.
    PooledMagic {
        /// H, the number of features.
        hidden: usize,
        /// The number of GNN layers.
        layers: usize,
    },
    /// A network that chooses one city at a time, and sees which cities are left.
    #[non_exhaustive]
    Stepwise {
        /// Which of them.
        network: Stepwise,
        /// The number of features.
        hidden: usize,
        /// The number of layers in its encoder.
        layers: usize,
    },
}

impl Architecture {
    /// That of a stepwise `network` with so many features and layers.
    pub fn stepwise(network: Stepwise, hidden: usize, layers: usize) -> Self {
        Self::Stepwise { network, hidden, layers }
    }

    pub(crate) fn check(self) -> Result<(), ModelError> {
        let (hidden, layers, neighbors) = match self {
            Self::Magic { hidden, layers }
            | Self::PooledMagic { hidden, layers }
            | Self::Stepwise { hidden, layers, .. }
            | Self::RelaxedEdge { hidden, layers } => (hidden, layers, 2),
            Self::Edge { hidden, layers, neighbors } => (hidden, layers, neighbors),
        };
        let is_sane = (1..=1024).contains(&hidden) && layers <= 64 && (2..=64).contains(&neighbors);
        is_sane.then_some(()).ok_or(ModelError::Architecture)
    }
}
