//! The network's weights by their roles, whatever holds them.

use std::convert::Infallible;

use super::graph::{EDGE_FEATURES, NODE_FEATURES};
use crate::parameters::spread_for;

/// Activations are cut off here, so that no input, however odd, can blow the states up.
pub const CEILING: f32 = 6.0;
/// What a sum of messages is multiplied by, lest it swamp the state that it goes into.
pub const DAMPING: f32 = 0.25;

/// A fully connected layer: `rows · weight + bias`.
#[derive(Clone, Debug)]
pub struct Dense<T> {
    pub weight: T,
    pub bias: T,
}

#[derive(Clone, Debug)]
pub struct Layer<T> {
    /// From what a node has heard to its hidden values, and from those to its change.
    pub gather: Dense<T>,
    pub update: T,
    /// A node's terms in the messages that it gets, and in those that it sends, side by side.
    pub from_node: Dense<T>,
    /// An edge's term in both its messages.
    pub from_edge: T,
}

#[derive(Clone, Debug)]
pub struct Parts<T> {
    pub hidden: usize,
    pub node_embedding: Dense<T>,
    pub edge_embedding: Dense<T>,
    pub layers: Vec<Layer<T>>,
    pub logit: Dense<T>,
}

impl<T> Parts<T> {
    /// Asks `take` for each tensor by its name, shape and the spread of its untrained values.
    pub fn new<E>(
        hidden: usize,
        layers: usize,
        mut take: impl FnMut(&str, [usize; 2], f32) -> Result<T, E>,
    ) -> Result<Self, E> {
        let take = &mut take;
        let node_embedding = Dense::new("node_embedding", [NODE_FEATURES, hidden], take)?;
        let edge_embedding = Dense::new("edge_embedding", [EDGE_FEATURES, hidden], take)?;
        let (square, spread) = ([hidden, hidden], spread_for(hidden));
        let layer = |index: usize| {
            Ok(Layer {
                gather: Dense::new(&format!("layer.{index}.gather"), square, take)?,
                update: take(&format!("layer.{index}.update"), square, spread / 2.0)?,
                from_node: Dense::new(
                    &format!("layer.{index}.from_node"),
                    [hidden, 2 * hidden],
                    take,
                )?,
                from_edge: take(&format!("layer.{index}.from_edge"), square, spread)?,
            })
        };
        let layers = (0..layers).map(layer).collect::<Result<_, E>>()?;
        let logit = Dense::new("logit", [hidden, 1], take)?;
        Ok(Self { hidden, node_embedding, edge_embedding, layers, logit })
    }

    /// Has `take` cut each tensor, given its number of values, from a list of them all.
    pub fn cut(hidden: usize, layers: usize, mut take: impl FnMut(usize) -> Option<T>) -> Self {
        let Ok(parts) = Self::new(hidden, layers, |_, [rows, columns], _| {
            Ok::<_, Infallible>(take(rows * columns).expect("the values fit the architecture"))
        });
        parts
    }
}

impl<'a> Parts<&'a [f32]> {
    pub fn within(mut values: &'a [f32], hidden: usize, layers: usize) -> Self {
        Self::cut(hidden, layers, |count| values.split_off(..count))
    }
}

impl<T> Dense<T> {
    fn new<E>(
        name: &str,
        shape: [usize; 2],
        take: &mut impl FnMut(&str, [usize; 2], f32) -> Result<T, E>,
    ) -> Result<Self, E> {
        let spread = spread_for(shape[0]);
        Ok(Self {
            weight: take(&format!("{name}.weight"), shape, spread)?,
            bias: take(&format!("{name}.bias"), [1, shape[1]], spread)?,
        })
    }
}
