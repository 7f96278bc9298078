use burn_flex::{Flex, FlexTensor};
use burn_tensor::{Tensor, TensorData, TensorPrimitive};
use rayon::prelude::*;

use super::{Backend, Incidence, Operands, attention, sparse};
use crate::lanes;

/// Queries scored by one task when a large instance is shared among threads.
const ROWS_PER_TASK: usize = 256;

impl Backend for Flex {
    const IS_CPU: bool = true;

    fn additive_attention(operands: Operands<Self>) -> Tensor<Self, 3> {
        let [batch, cities, hidden] = operands.keys.dims();
        let rows = operands.queries.dims()[1];
        let [queries, keys, pointer] =
            [operands.queries, operands.keys, operands.pointer].map(contiguous);
        let mut scores = vec![0.0; batch * rows * cities];
        let instances =
            queries.storage().chunks(rows * hidden).zip(keys.storage().chunks(cities * hidden));
        for ((queries, keys), scores) in instances.zip(scores.chunks_mut(rows * cities)) {
            let keys = attention::Keys::new(keys, queries, &pointer.storage()[..hidden]);
            let tasks = queries
                .par_chunks(ROWS_PER_TASK * hidden)
                .zip(scores.par_chunks_mut(ROWS_PER_TASK * cities));
            tasks.for_each(|(queries, scores)| keys.score(queries, scores));
        }
        tensor(scores, [batch, rows, cities])
    }

    /// Stays on its thread: the trainer runs shards in parallel, and burn holds a lock meanwhile.
    fn additive_attention_backward(
        operands: Operands<Self>,
        gradient: Tensor<Self, 3>,
    ) -> Operands<Self> {
        let [batch, cities, hidden] = operands.keys.dims();
        let rows = operands.queries.dims()[1];
        let [queries, keys, pointer, gradient] =
            [operands.queries, operands.keys, operands.pointer, gradient].map(contiguous);
        let mut gradients: [Vec<f32>; 3] = Default::default();
        for instance in 0..batch {
            let part = |size: usize| instance * size..(instance + 1) * size;
            let parts = attention::backward(
                &queries.storage()[part(rows * hidden)],
                &keys.storage()[part(cities * hidden)],
                &pointer.storage()[..hidden],
                &gradient.storage()[part(rows * cities)],
            );
            gradients.iter_mut().zip(parts).for_each(|(all, part)| all.extend(part));
        }
        let [queries, keys, pointer] = gradients;
        Operands {
            queries: tensor(queries, [batch, rows, hidden]),
            keys: tensor(keys, [batch, cities, hidden]),
            pointer: tensor(pointer, [batch, 1, hidden]).sum_dim(0),
        }
    }

    fn fast_tanh<const D: usize>(values: Tensor<Self, D>) -> Tensor<Self, D> {
        in_place(values, lanes::tanh)
    }

    fn fast_sigmoid<const D: usize>(values: Tensor<Self, D>) -> Tensor<Self, D> {
        in_place(values, lanes::sigmoid)
    }

    fn fast_softmax(logits: Tensor<Self, 3>) -> Tensor<Self, 3> {
        let width = logits.dims()[2];
        in_place(logits, |values| {
            let mut shares = Vec::new();
            for row in values.chunks_mut(width) {
                shares.clear();
                shares.extend_from_slice(row);
                lanes::softmax(&mut shares);
                row.copy_from_slice(&shares);
            }
        })
    }

    fn sum_rows(rows: Tensor<Self, 2>, incidence: &Incidence<Self>) -> Tensor<Self, 2> {
        let width = rows.dims()[1];
        let [starts, members] = [&incidence.forward.starts, &incidence.forward.members]
            .map(|list| list.clone().into_primitive());
        let sums = sparse::sum_groups(
            contiguous(rows).storage(),
            width,
            starts.storage(),
            members.storage(),
        );
        let groups = sums.len() / width;
        tensor(sums, [groups, width])
    }
}

fn in_place<const D: usize>(
    values: Tensor<Flex, D>,
    change: impl FnOnce(&mut [f32]),
) -> Tensor<Flex, D> {
    let mut values = contiguous(values);
    change(values.storage_mut());
    Tensor::from_primitive(TensorPrimitive::Float(values))
}

fn contiguous<const D: usize>(tensor: Tensor<Flex, D>) -> FlexTensor {
    tensor.into_primitive().tensor().to_contiguous()
}

fn tensor<const D: usize>(values: Vec<f32>, shape: [usize; D]) -> Tensor<Flex, D> {
    Tensor::from_data(TensorData::new(values, shape), &Default::default())
}
