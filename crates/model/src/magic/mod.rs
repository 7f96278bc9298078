//! The paper's network.
//!
//! The score for stepping from one city to another depends only on those two cities; along a tour
//! nothing changes but the mask. So the network runs once, and a rollout is a walk over its table.

mod walk;

use burn::tensor::activation::{relu, sigmoid};
use burn::tensor::{Tensor, TensorData};
use magic_tsp_core::{Bounds, Point};

pub use walk::StepScores;

use crate::backend::{Keys, Operands};
use crate::parameters::gain::{BEFORE_RELU, EVEN, SMALL};
use crate::parameters::{Linear, Parameters, read, spread_for};
use crate::{Backend, ModelError};

/// Scores are scaled up so that the policy can become decisive without large weights.
const SHARPNESS: f32 = 10.0;
/// Up to here the whole table is computed on the device; it takes 16 MB.
const LARGEST_TABLE: usize = 2048;

#[derive(Clone, Debug)]
pub(crate) struct Magic<B: Backend> {
    embedding: Linear<B>,
    gnn: Vec<GnnLayer<B>>,
    mlp: [Linear<B>; 3],
    key: Tensor<B, 2>,
    query: Tensor<B, 2>,
    pointer: Tensor<B, 2>,
}

impl<B: Backend> Magic<B> {
    /// Keys and queries must not begin small: there `tanh` is linear, every city ranks the others
    /// alike, and training stalls for hundreds of steps.
    pub fn new(
        hidden: usize,
        layers: usize,
        parameters: &mut Parameters<B>,
    ) -> Result<Self, ModelError> {
        Ok(Self {
            embedding: parameters.linear("embedding", [2, hidden], SMALL)?,
            gnn: (0..layers)
                .map(|layer| GnnLayer::new(&format!("gnn.{layer}"), hidden, parameters))
                .collect::<Result<_, _>>()?,
            mlp: [
                parameters.linear("mlp.0", [2, hidden], BEFORE_RELU)?,
                parameters.linear("mlp.1", [hidden, 2 * hidden], BEFORE_RELU)?,
                parameters.linear("mlp.2", [2 * hidden, hidden], EVEN)?,
            ],
            key: parameters.matrix("key", [hidden, hidden], EVEN)?,
            query: parameters.matrix("query", [hidden, hidden], EVEN)?,
            pointer: parameters.tensor("pointer", [1, hidden], spread_for(hidden))?,
        })
    }

    /// Encodes `batch` equal runs of `points`, which come from instances of `cities` cities.
    pub fn encode(&self, points: &[[f32; 2]], batch: usize, cities: usize) -> Operands<B> {
        let data = TensorData::new(points.as_flattened().to_vec(), [points.len(), 2]);
        let rows = Tensor::<B, 2>::from_data(data, &self.pointer.device());

        let embedded = self.embedding.forward(rows.clone()); // [batch × cities, hidden]
        let keys = self.gnn.iter().fold(embedded, |rows, layer| layer.forward(rows, cities));

        let [first, second, third] = &self.mlp;
        let queries = third.forward(relu(second.forward(relu(first.forward(rows)))));

        let shape = [batch, points.len() / batch, self.pointer.dims()[1]];
        Operands {
            queries: queries.matmul(self.query.clone()).reshape(shape),
            keys: keys.matmul(self.key.clone()).reshape(shape),
            pointer: (self.pointer.clone() * SHARPNESS).unsqueeze(),
        }
    }

    /// Scores every step between `points`; `None` if `cancelled` on the way.
    pub async fn score(
        &self,
        points: &[Point],
        cancelled: &dyn Fn() -> bool,
    ) -> Result<Option<StepScores>, ModelError> {
        let (points, cities) = (in_unit_square(points), points.len());
        if cities <= LARGEST_TABLE {
            let table = B::additive_attention(self.encode(&points, 1, cities));
            return Ok(Some(StepScores::from_table(read(table).await?)));
        }
        let (mut queries, mut keys, mut pointer) = (Vec::new(), Vec::new(), Vec::new());
        for block in points.chunks(LARGEST_TABLE) {
            if cancelled() {
                return Ok(None);
            }
            let operands = self.encode(block, 1, cities);
            queries.extend(read(operands.queries).await?);
            keys.extend(read(operands.keys).await?);
            pointer = read(operands.pointer).await?;
        }
        Ok(Some(StepScores::on_demand(Keys::new(&keys, &queries, &pointer), queries)))
    }
}

/// `r · XΘ + (1 - r) · F(X / (N - 1))`, where `F` is a linear layer and a ReLU.
#[derive(Clone, Debug)]
struct GnnLayer<B: Backend> {
    theta: Tensor<B, 2>,
    aggregate: Linear<B>,
    /// `r` is the sigmoid of this, which keeps it within [0, 1].
    mix: Tensor<B, 2>,
}

impl<B: Backend> GnnLayer<B> {
    fn new(name: &str, hidden: usize, parameters: &mut Parameters<B>) -> Result<Self, ModelError> {
        Ok(Self {
            // Doubled, because `r` begins at a half.
            theta: parameters.matrix(&format!("{name}.theta"), [hidden, hidden], 2.0 * EVEN)?,
            aggregate: parameters.linear(&format!("{name}.aggregate"), [hidden, hidden], SMALL)?,
            mix: parameters.tensor(&format!("{name}.mix"), [1, 1], 0.0)?,
        })
    }

    fn forward(&self, rows: Tensor<B, 2>, cities: usize) -> Tensor<B, 2> {
        let r = sigmoid(self.mix.clone());
        let rest = r.clone().neg() + 1.0;
        // The factors go into the weights, which are smaller than the rows; 1 - r is never
        // negative, so it passes through the ReLU.
        let aggregate = Linear {
            weight: self.aggregate.weight.clone() * (rest.clone() / (cities - 1).max(1) as f32),
            bias: self.aggregate.bias.clone() * rest,
        };
        rows.clone().matmul(self.theta.clone() * r) + relu(aggregate.forward(rows))
    }
}

/// The network's input. Scaling comes before the cut to `f32`, which would lose cities that lie
/// close together far from the origin.
pub(crate) fn in_unit_square(points: &[Point]) -> Vec<[f32; 2]> {
    let bounds = Bounds::of(points);
    let scaled = points.iter().map(|&point| bounds.to_unit_square(point));
    scaled.map(|point| [point.x as f32, point.y as f32]).collect()
}
