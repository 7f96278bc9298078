//! Where some walks stand, as tensors.

use std::ops::Range;

use burn_tensor::{Tensor, TensorData};
use magic_tsp_core::City;

use crate::Backend;

/// Consecutive steps of several walks through each instance of a batch.
///
/// Each tensor is `[batch, rows, cities]`, and holds ones and zeros. Its rows are the first of the
/// steps for every walk, then the second, and so on. So a matrix product picks out the marked
/// cities' features, and on a GPU its gradient needs no scatter.
pub(crate) struct Steps<B: Backend> {
    /// How many walks each instance has.
    pub walks: usize,
    /// The city where the walk began. A network chooses that too, so at step 0 none is marked.
    pub first: Tensor<B, 3>,
    /// The city that is being left; none at step 0.
    pub current: Tensor<B, 3>,
    /// The cities that are still to be visited.
    pub unvisited: Tensor<B, 3>,
}

impl<B: Backend> Steps<B> {
    /// These `steps` of the `paths`, which come instance by instance. Each path holds every city,
    /// and only the order of those before the last of the steps matters.
    pub fn new(paths: &[&[City]], batch: usize, steps: Range<usize>, device: &B::Device) -> Self {
        let (walks, cities) = (paths.len() / batch, paths[0].len());
        let shape = [batch, steps.len() * walks, cities];
        let marked = |positions: fn(usize, usize) -> Range<usize>| {
            let mut marks = vec![0.0_f32; shape.iter().product()];
            let mut rows = marks.chunks_mut(cities);
            for instance in paths.chunks(walks) {
                for step in steps.clone() {
                    for (path, row) in instance.iter().zip(&mut rows) {
                        path[positions(step, cities)].iter().for_each(|&city| row[city] = 1.0);
                    }
                }
            }
            Tensor::from_data(TensorData::new(marks, shape), device)
        };
        Self {
            walks,
            first: marked(|step, _| 0..step.min(1)),
            current: marked(|step, _| step.saturating_sub(1)..step),
            unvisited: marked(|step, cities| step..cities),
        }
    }
}
