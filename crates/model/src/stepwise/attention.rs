//! The attention model of Kool, van Hoof and Welling, "Attention, Learn to Solve Routing Problems!"
//! (2019).
//!
//! A transformer describes each city among the others. At each step, a query made from the first
//! city and the current one takes a *glimpse* at the unvisited cities, and then points at one.
//! docs/architectures.md lists where this departs from theirs.

use burn_tensor::Tensor;
use burn_tensor::activation::relu;

use super::policy::{CLIP, Policy, Size};
use super::steps::Steps;
use crate::parameters::gain::{BEFORE_RELU, EVEN, SMALL};
use crate::parameters::{Linear, Parameters, project};
use crate::{Backend, ModelError};

/// The paper's width of a head, and the factor by which its feed-forward layers widen.
const HEAD_WIDTH: usize = 16;
const WIDENING: usize = 4;
/// Added to a visited city's compatibility, this leaves it no attention.
const MASKED: f32 = -1e9;

pub(crate) struct Attention<B: Backend> {
    heads: usize,
    embedding: Linear<B>,
    encoder: Vec<EncoderLayer<B>>,
    /// The three parts of a step's query.
    from_graph: Linear<B>,
    from_first: Tensor<B, 2>,
    from_current: Tensor<B, 2>,
    glimpse_key: Tensor<B, 2>,
    glimpse_value: Tensor<B, 2>,
    pointer_key: Tensor<B, 2>,
}

impl<B: Backend> Policy<B> for Attention<B> {
    fn new(
        Size { hidden, layers }: Size,
        parameters: &mut Parameters<B>,
    ) -> Result<Self, ModelError> {
        let square = [hidden, hidden];
        let heads = if hidden.is_multiple_of(HEAD_WIDTH) { hidden / HEAD_WIDTH } else { 1 };
        let embedding = parameters.linear("embedding", [2, hidden], EVEN)?;
        let mut encoder = Vec::new();
        for layer in 0..layers {
            encoder.push(EncoderLayer::new(&format!("encoder.{layer}"), hidden, parameters)?);
        }
        Ok(Self {
            heads,
            embedding,
            encoder,
            from_graph: parameters.linear("query.graph", square, SMALL)?,
            from_first: parameters.matrix("query.first", square, SMALL)?,
            from_current: parameters.matrix("query.current", square, SMALL)?,
            glimpse_key: parameters.matrix("glimpse.key", square, SMALL)?,
            glimpse_value: parameters.matrix("glimpse.value", square, SMALL)?,
            pointer_key: parameters.matrix("pointer.key", square, SMALL)?,
        })
    }

    fn encode(&self, cities: Tensor<B, 3>) -> Vec<Tensor<B, 3>> {
        let mut features = self.embedding.apply(cities); // [batch, cities, hidden]
        for layer in &self.encoder {
            features = layer.forward(features, self.heads);
        }
        let hidden = features.dims()[2];
        // The whole graph's part goes with the first city's, which saves adding it at every step.
        // The query of step 0 is then zero, and its glimpse is the mean over all the cities.
        let graph = self.from_graph.apply(features.clone().mean_dim(1));
        vec![
            project(features.clone(), &self.from_first) + graph,
            project(features.clone(), &self.from_current),
            project(features.clone(), &self.glimpse_key),
            project(features.clone(), &self.glimpse_value),
            project(features, &self.pointer_key) / (hidden as f32).sqrt(),
        ]
    }

    fn decode(
        &self,
        encoding: &[Tensor<B, 3>],
        steps: &Steps<B>,
        _: &mut Vec<Tensor<B, 2>>,
    ) -> Tensor<B, 3> {
        let [as_first, as_current, keys, values, pointer_keys] = encoding else {
            unreachable!("`encode` made five")
        };
        let queries = steps.first.clone().matmul(as_first.clone())
            + steps.current.clone().matmul(as_current.clone()); // [batch, rows, hidden]
        let mask = (1.0 - steps.unvisited.clone()) * MASKED;
        let glimpses =
            attend(queries.clone(), keys.clone(), values.clone(), Some(mask), self.heads);
        // The paper points with the glimpse alone. With the query too, it learns several times as fast.
        B::fast_tanh((glimpses + queries).matmul(pointer_keys.clone().transpose())) * CLIP
    }
}

/// Attention among the cities, and then a feed-forward layer on each.
struct EncoderLayer<B: Backend> {
    query: Tensor<B, 2>,
    key: Tensor<B, 2>,
    value: Tensor<B, 2>,
    output: Tensor<B, 2>,
    widen: Linear<B>,
    narrow: Linear<B>,
}

impl<B: Backend> EncoderLayer<B> {
    fn new(name: &str, hidden: usize, parameters: &mut Parameters<B>) -> Result<Self, ModelError> {
        let (square, wide) = ([hidden, hidden], WIDENING * hidden);
        Ok(Self {
            query: parameters.matrix(&format!("{name}.query"), square, EVEN)?,
            key: parameters.matrix(&format!("{name}.key"), square, EVEN)?,
            value: parameters.matrix(&format!("{name}.value"), square, EVEN)?,
            output: parameters.matrix(&format!("{name}.output"), square, SMALL)?,
            widen: parameters.linear(&format!("{name}.widen"), [hidden, wide], BEFORE_RELU)?,
            narrow: parameters.linear(&format!("{name}.narrow"), [wide, hidden], SMALL)?,
        })
    }

    fn forward(&self, features: Tensor<B, 3>, heads: usize) -> Tensor<B, 3> {
        let [queries, keys, values] =
            [&self.query, &self.key, &self.value].map(|matrix| project(features.clone(), matrix));
        let heard = project(attend(queries, keys, values, None, heads), &self.output);
        let features = features + heard;
        self.narrow.apply(relu(self.widen.apply(features.clone()))) + features
    }
}

/// Multi-head attention of `queries`, `[batch, rows, hidden]`, to the cities' `keys` and `values`.
/// The `mask`, `[batch, rows, cities]`, is added to each head's compatibilities.
fn attend<B: Backend>(
    queries: Tensor<B, 3>,
    keys: Tensor<B, 3>,
    values: Tensor<B, 3>,
    mask: Option<Tensor<B, 3>>,
    heads: usize,
) -> Tensor<B, 3> {
    let width = queries.dims()[2] / heads;
    let keys = keys / (width as f32).sqrt();
    let mut heard = Vec::new();
    // Head by head, because the CPU back end is slow to reorder a tensor's dimensions.
    for head in 0..heads {
        let [queries, keys, values] =
            [&queries, &keys, &values].map(|all| all.clone().narrow(2, head * width, width));
        let mut compatibilities = queries.matmul(keys.transpose()); // [batch, rows, cities]
        if let Some(mask) = &mask {
            compatibilities = compatibilities + mask.clone();
        }
        heard.push(B::fast_softmax(compatibilities).matmul(values));
    }
    Tensor::cat(heard, 2)
}
