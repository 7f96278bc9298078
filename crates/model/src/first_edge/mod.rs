//! The first `edge` network, which scores each city's nearby edges in a plane. Weights for it were
//! released, and so still run and train.
//!
//! Cities and edges each hold a state. In every layer an edge hears from its two ends, and a city
//! from its edges, so the cost grows with the number of cities and no faster.

mod graph;
mod pieces;
mod scores;

use burn_tensor::activation::relu;
use burn_tensor::{Tensor, TensorData};
use magic_tsp_core::{Bounds, Instance, Metric, Point, Sites};

pub(crate) use graph::Graph;
pub use scores::EdgeScores;

use self::graph::{EDGE_FEATURES, NODE_FEATURES};
use crate::backend::Incidence;
use crate::parameters::gain::SMALL;
use crate::parameters::{Linear, Parameters};
use crate::{Backend, ModelError};

#[derive(Clone, Debug)]
pub(crate) struct FirstEdge<B: Backend> {
    pub neighbors: usize,
    node_embedding: Linear<B>,
    edge_embedding: Linear<B>,
    layers: Vec<Layer<B>>,
    readout: (Message<B>, Linear<B>),
}

/// A graph on the device.
#[derive(Clone)]
struct State<B: Backend> {
    /// `[nodes, hidden]`
    nodes: Tensor<B, 2>,
    /// `[edges, hidden]`
    edges: Tensor<B, 2>,
    ends: Incidence<B>,
}

impl<B: Backend> FirstEdge<B> {
    pub fn new(
        hidden: usize,
        layers: usize,
        neighbors: usize,
        parameters: &mut Parameters<B>,
    ) -> Result<Self, ModelError> {
        Ok(Self {
            neighbors,
            node_embedding: parameters.linear("node_embedding", [NODE_FEATURES, hidden], SMALL)?,
            edge_embedding: parameters.linear("edge_embedding", [EDGE_FEATURES, hidden], SMALL)?,
            layers: (0..layers)
                .map(|layer| Layer::new(&format!("layer.{layer}"), hidden, parameters))
                .collect::<Result<_, _>>()?,
            readout: (
                Message::new("readout", hidden, parameters)?,
                parameters.linear("logit", [hidden, 1], SMALL)?,
            ),
        })
    }

    /// Each edge's logit of being in the shortest tour, with the whole graph on the device at once.
    pub fn logits(&self, graph: &Graph) -> Tensor<B, 1> {
        self.read_out(
            &self.layers.iter().fold(self.embed(graph), |state, layer| layer.forward(state)),
        )
    }

    /// Scores the edges between nearby `points`; `None` if `cancelled` on the way.
    pub async fn score(
        &self,
        points: &[Point],
        cancelled: &dyn Fn() -> bool,
    ) -> Result<Option<EdgeScores>, ModelError> {
        let bounds = Bounds::of(points);
        let scaled = points.iter().map(|&point| bounds.to_unit_square(point)).collect();
        let instance = Instance::new(Metric::Euclidean, scaled).map_err(ModelError::Cities)?;
        let sites = Sites::new(&instance);
        let Some(places) = sites.instance().points().filter(|places| places.len() > 1) else {
            return Ok(Some(EdgeScores::new(Vec::new(), Vec::new())));
        };
        let graph = Graph::new(places, self.neighbors);
        let edges =
            graph.ends.iter().map(|ends| ends.map(|site| sites.city_at(site as usize))).collect();
        let size = pieces::size::<B>(self.node_embedding.weight.dims()[1], self.neighbors);
        let logits = pieces::logits(self, &graph, size, cancelled).await?;
        Ok(logits.map(|logits| EdgeScores::new(edges, logits)))
    }

    fn embed(&self, graph: &Graph) -> State<B> {
        let device = self.node_embedding.weight.device();
        State {
            nodes: self
                .node_embedding
                .forward(self.rows(graph.nodes.as_flattened().to_vec(), NODE_FEATURES)),
            edges: self
                .edge_embedding
                .forward(self.rows(graph.edges.as_flattened().to_vec(), EDGE_FEATURES)),
            ends: Incidence::new(graph.nodes.len(), &graph.ends, &device),
        }
    }

    fn read_out(&self, state: &State<B>) -> Tensor<B, 1> {
        self.readout.1.forward(self.readout.0.forward(state)).flatten(0, 1)
    }

    fn rows(&self, values: Vec<f32>, width: usize) -> Tensor<B, 2> {
        let shape = [values.len() / width, width];
        Tensor::from_data(TensorData::new(values, shape), &self.node_embedding.weight.device())
    }
}

/// What an edge makes of its own state and its ends'.
#[derive(Clone, Debug)]
struct Message<B: Backend> {
    from_edge: Tensor<B, 2>,
    from_end: Linear<B>,
}

impl<B: Backend> Message<B> {
    fn new(name: &str, hidden: usize, parameters: &mut Parameters<B>) -> Result<Self, ModelError> {
        Ok(Self {
            from_edge: parameters.matrix(&format!("{name}.from_edge"), [hidden, hidden], SMALL)?,
            from_end: parameters.linear(&format!("{name}.from_end"), [hidden, hidden], SMALL)?,
        })
    }

    fn forward(&self, state: &State<B>) -> Tensor<B, 2> {
        let from_ends = B::sum_rows(self.from_end.forward(state.nodes.clone()), &state.ends);
        relu(state.edges.clone().matmul(self.from_edge.clone()) + from_ends) // [edges, hidden]
    }
}

#[derive(Clone, Debug)]
struct Layer<B: Backend> {
    message: Message<B>,
    gather: Linear<B>,
    update: Tensor<B, 2>,
}

impl<B: Backend> Layer<B> {
    /// A city has about a dozen edges, and their sum must not swamp its state.
    const DAMPING: f32 = 0.25;

    fn new(name: &str, hidden: usize, parameters: &mut Parameters<B>) -> Result<Self, ModelError> {
        Ok(Self {
            message: Message::new(name, hidden, parameters)?,
            gather: parameters.linear(&format!("{name}.gather"), [hidden, hidden], SMALL)?,
            update: parameters.matrix(&format!("{name}.update"), [hidden, hidden], SMALL / 2.0)?,
        })
    }

    fn forward(&self, state: State<B>) -> State<B> {
        let messages = self.message.forward(&state);
        let State { nodes, edges, ends } = state;
        let heard = B::sum_rows(messages.clone(), &ends.transposed()) * Self::DAMPING; // [nodes, hidden]
        let change = relu(self.gather.forward(heard) + nodes.clone()).matmul(self.update.clone());
        State { nodes: nodes + change, edges: edges + messages, ends }
    }
}
