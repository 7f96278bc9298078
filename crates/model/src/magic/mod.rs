//! The paper's network.
//!
//! The score for stepping from one city to another depends only on those two cities; along a tour
//! nothing changes but the mask. So the network runs once, and a rollout is a walk over its table.

pub(crate) mod mixing;
mod walk;

use burn_tensor::activation::relu;
use burn_tensor::{Tensor, TensorData};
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

/// The two readings of the GNN's `F(X / (N - 1))`: whose features a city's `X` stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Aggregation {
    /// Its own, so that nothing passes between cities.
    Own,
    /// The sum of all the other cities'.
    Others,
}

#[derive(Clone, Debug)]
pub(crate) struct Magic<B: Backend> {
    aggregation: Aggregation,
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
        aggregation: Aggregation,
        parameters: &mut Parameters<B>,
    ) -> Result<Self, ModelError> {
        Ok(Self {
            aggregation,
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

        let embedded = Features::product(rows.clone(), &self.embedding);
        let keys = self.gnn.iter().fold(embedded, |features, layer| {
            Features::Rows(layer.forward(&features, cities, self.aggregation))
        });

        let [first, second, third] = &self.mlp;
        let wide = relu(second.forward(relu(first.forward(rows))));
        let queries = Features::product(wide, third).times(self.query.clone());

        let shape = [batch, points.len() / batch, self.pointer.dims()[1]];
        Operands {
            queries: queries.reshape(shape),
            keys: keys.times(self.key.clone()).reshape(shape),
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
        let block = if self.aggregation == Aggregation::Own { LARGEST_TABLE } else { cities };
        for block in points.chunks(block) {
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

/// A row of `hidden` values for each city of a batch.
enum Features<B: Backend> {
    /// A layer's output, not yet computed: its weights are fewer to multiply than its rows.
    Product {
        inputs: Tensor<B, 2>,
        layer: Linear<B>,
    },
    Rows(Tensor<B, 2>),
}

impl<B: Backend> Features<B> {
    fn product(inputs: Tensor<B, 2>, layer: &Linear<B>) -> Self {
        // A GPU would lose more by the further launches than it saved in arithmetic.
        if B::IS_CPU && inputs.dims()[0] > layer.weight.dims()[0] {
            Self::Product { inputs, layer: layer.clone() }
        } else {
            Self::Rows(layer.forward(inputs))
        }
    }

    fn times(&self, matrix: Tensor<B, 2>) -> Tensor<B, 2> {
        match self {
            Self::Product { inputs, layer } => {
                let weight = layer.weight.clone().matmul(matrix.clone());
                Linear { weight, bias: layer.bias.clone().matmul(matrix) }.forward(inputs.clone())
            }
            Self::Rows(rows) => rows.clone().matmul(matrix),
        }
    }
}

/// `r · XΘ + (1 - r) · F(X / (N - 1))`, where `F` is a linear layer and a ReLU. By the time that
/// the weights get here, [`mixing`] has multiplied `r` and `1 - r` into them.
#[derive(Clone, Debug)]
struct GnnLayer<B: Backend> {
    theta: Tensor<B, 2>,
    aggregate: Linear<B>,
}

impl<B: Backend> GnnLayer<B> {
    fn new(name: &str, hidden: usize, parameters: &mut Parameters<B>) -> Result<Self, ModelError> {
        // Doubled, because `r` begins at a half.
        let theta = parameters.matrix(&format!("{name}.theta"), [hidden, hidden], 2.0 * EVEN)?;
        let aggregate = parameters.linear(&format!("{name}.aggregate"), [hidden, hidden], SMALL)?;
        parameters.tensor(&format!("{name}{}", mixing::SUFFIX), [1, 1], 0.0)?;
        Ok(Self { theta, aggregate })
    }

    fn forward(&self, rows: &Features<B>, cities: usize, aggregation: Aggregation) -> Tensor<B, 2> {
        // The divisor goes into the weights, which are smaller than the rows.
        let mut sent = rows.times(self.aggregate.weight.clone() / (cities - 1).max(1) as f32);
        if aggregation == Aggregation::Others {
            let [count, hidden] = sent.dims();
            let each = sent.reshape([count / cities, cities, hidden]);
            sent = (each.clone().sum_dim(1) - each).reshape([count, hidden]);
        }
        rows.times(self.theta.clone()) + relu(sent + self.aggregate.bias.clone())
    }
}

/// The network's input. Scaling comes before the cut to `f32`, which would lose cities that lie
/// close together far from the origin.
pub(crate) fn in_unit_square(points: &[Point]) -> Vec<[f32; 2]> {
    let bounds = Bounds::of(points);
    let scaled = points.iter().map(|&point| bounds.to_unit_square(point));
    scaled.map(|point| [point.x as f32, point.y as f32]).collect()
}
