//! The operations as CubeCL kernels, for CUDA and wgpu alike. Each thread owns its outputs, so
//! nothing needs atomics and results repeat.

use burn_cubecl::kernel::into_contiguous;
use burn_cubecl::tensor::CubeTensor;
use burn_cubecl::{BoolElement, CubeBackend, CubeRuntime};
use burn_tensor::{Tensor as BurnTensor, TensorPrimitive};
use cubecl::prelude::*;

use super::transfers::{self, launch_plan};
use super::{Backend, Incidence, Operands, Pending};

/// Some shader compilers give NaN for the `tanh` of a large value.
#[cube]
fn saturating_tanh(value: f32) -> f32 {
    f32::tanh(clamp(value, -15.0f32, 15.0f32))
}

/// One thread for each query and key.
#[cube(launch)]
fn score(
    queries: &Tensor<f32>,
    keys: &Tensor<f32>,
    pointer: &Tensor<f32>,
    scores: &mut Tensor<f32>,
) {
    let cities = keys.shape(1);
    let hidden = keys.shape(2);
    let rows = queries.shape(1);
    if ABSOLUTE_POS < keys.shape(0) * rows * cities {
        let query = ABSOLUTE_POS / cities;
        let key = query / rows * cities + ABSOLUTE_POS % cities;
        let mut sum = 0.0f32;
        for feature in 0..hidden {
            sum += pointer[feature]
                * saturating_tanh(queries[query * hidden + feature] + keys[key * hidden + feature]);
        }
        scores[ABSOLUTE_POS] = sum;
    }
}

/// One thread for each position and feature. It sums over the row of scores at that position, for
/// its query's gradient and the pointer's, and over the column there for its key's.
#[cube(launch)]
fn differentiate(
    queries: &Tensor<f32>,
    keys: &Tensor<f32>,
    pointer: &Tensor<f32>,
    gradient: &Tensor<f32>,
    sums: &mut Tensor<f32>,
) {
    let rows = queries.shape(1);
    let cities = keys.shape(1);
    let hidden = keys.shape(2);
    let positions = sums.shape(1);
    let threads = keys.shape(0) * positions * hidden;
    if ABSOLUTE_POS < threads {
        let feature = ABSOLUTE_POS % hidden;
        let position = ABSOLUTE_POS / hidden % positions;
        let instance = ABSOLUTE_POS / hidden / positions;
        let mut for_query = 0.0f32;
        let mut for_key = 0.0f32;
        let mut for_pointer = 0.0f32;
        if position < rows {
            let row = instance * rows + position;
            let query = queries[row * hidden + feature];
            for city in 0..cities {
                let key = keys[(instance * cities + city) * hidden + feature];
                let tanh = saturating_tanh(query + key);
                for_query += gradient[row * cities + city] * (1.0f32 - tanh * tanh);
                for_pointer += gradient[row * cities + city] * tanh;
            }
        }
        if position < cities {
            let key = keys[(instance * cities + position) * hidden + feature];
            for row in instance * rows..(instance + 1) * rows {
                let tanh = saturating_tanh(queries[row * hidden + feature] + key);
                for_key += gradient[row * cities + position] * (1.0f32 - tanh * tanh);
            }
        }
        sums[ABSOLUTE_POS] = for_query * pointer[feature];
        sums[threads + ABSOLUTE_POS] = for_key * pointer[feature];
        sums[2 * threads + ABSOLUTE_POS] = for_pointer;
    }
}

/// One thread for each group and feature.
#[cube(launch)]
fn sum_groups(
    rows: &Tensor<f32>,
    starts: &Tensor<i32>,
    members: &Tensor<i32>,
    sums: &mut Tensor<f32>,
) {
    let width = rows.shape(1);
    if ABSOLUTE_POS < sums.shape(0) * width {
        let group = ABSOLUTE_POS / width;
        let mut sum = 0.0f32;
        for member in starts[group]..starts[group + 1] {
            sum += rows[members[member as usize] as usize * width + ABSOLUTE_POS % width];
        }
        sums[ABSOLUTE_POS] = sum;
    }
}

impl<R: CubeRuntime, T: BoolElement> Backend for CubeBackend<R, f32, i32, T> {
    const IS_CPU: bool = false;

    fn additive_attention(operands: Operands<Self>) -> BurnTensor<Self, 3> {
        let [batch, cities, _] = operands.keys.dims();
        let rows = operands.queries.dims()[1];
        let inputs = [operands.queries, operands.keys, operands.pointer].map(contiguous);
        let (scores, count, size) =
            launch_plan(&inputs[0], [batch, rows, cities], batch * rows * cities);
        let [queries, keys, pointer] = inputs.map(CubeTensor::into_tensor_arg);
        score::launch(
            &scores.client,
            count,
            size,
            queries,
            keys,
            pointer,
            scores.clone().into_tensor_arg(),
        );
        as_burns(scores)
    }

    fn additive_attention_backward(
        operands: Operands<Self>,
        gradient: BurnTensor<Self, 3>,
    ) -> Operands<Self> {
        let [batch, cities, hidden] = operands.keys.dims();
        let rows = operands.queries.dims()[1];
        let most = rows.max(cities);
        let inputs = [operands.queries, operands.keys, operands.pointer, gradient].map(contiguous);
        let (sums, count, size) =
            launch_plan(&inputs[0], [3 * batch, most, hidden], batch * most * hidden);
        let [queries, keys, pointer, gradient] = inputs.map(CubeTensor::into_tensor_arg);
        let output = sums.clone().into_tensor_arg();
        differentiate::launch(&sums.client, count, size, queries, keys, pointer, gradient, output);
        let sums: BurnTensor<Self, 3> = as_burns(sums);
        let third = |index: usize| sums.clone().narrow(0, index * batch, batch);
        Operands {
            queries: third(0).narrow(1, 0, rows),
            keys: third(1).narrow(1, 0, cities),
            pointer: third(2).sum_dim(1).sum_dim(0),
        }
    }

    fn sum_rows(rows: BurnTensor<Self, 2>, incidence: &Incidence<Self>) -> BurnTensor<Self, 2> {
        let groups = &incidence.forward;
        let shape = [groups.starts.dims()[0] - 1, rows.dims()[1]];
        let rows = contiguous(rows);
        let (sums, count, size) = launch_plan(&rows, shape, shape[0] * shape[1]);
        let [starts, members] = [&groups.starts, &groups.members]
            .map(|list| list.clone().into_primitive().into_tensor_arg());
        let output = sums.clone().into_tensor_arg();
        sum_groups::launch(
            &sums.client,
            count,
            size,
            rows.into_tensor_arg(),
            starts,
            members,
            output,
        );
        as_burns(sums)
    }

    fn upload(tensors: &[(&[f32], [usize; 2])], device: &R::Device) -> Vec<BurnTensor<Self, 2>> {
        transfers::upload::<R>(tensors, device).into_iter().map(as_burns).collect()
    }

    fn join(tensors: Vec<BurnTensor<Self, 2>>) -> BurnTensor<Self, 1> {
        as_burns(transfers::join(tensors.into_iter().map(contiguous).collect()))
    }

    fn download(tensor: BurnTensor<Self, 1>) -> Pending {
        transfers::download(contiguous(tensor))
    }
}

fn as_burns<R: CubeRuntime, T: BoolElement, const D: usize>(
    tensor: CubeTensor<R>,
) -> BurnTensor<CubeBackend<R, f32, i32, T>, D> {
    BurnTensor::from_primitive(TensorPrimitive::Float(tensor))
}

fn contiguous<R: CubeRuntime, T: BoolElement, const D: usize>(
    tensor: BurnTensor<CubeBackend<R, f32, i32, T>, D>,
) -> CubeTensor<R> {
    into_contiguous(tensor.into_primitive().tensor())
}
