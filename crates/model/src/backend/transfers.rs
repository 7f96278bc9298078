//! Moving a network's many small tensors to and from a GPU, where each transfer and each launch costs
//! more than the work on them.

use burn_cubecl::CubeRuntime;
use burn_cubecl::ops::numeric::empty_device_contiguous_dtype;
use burn_cubecl::tensor::CubeTensor;
use burn_tensor::{DType, Shape};
use cubecl::calculate_cube_count_elemwise;
use cubecl::prelude::*;
use cubecl::server::CopyDescriptor;
use futures_lite::future::{block_on, poll_once, yield_now};

use super::Pending;

/// A kernel's arguments must fit in 4 kB. Each also has its output and its sizes bound.
const MOST_JOINED: usize = 64;
const OTHER_BINDINGS: usize = 2;

/// In one transfer. Each tensor is a view of its own stretch of that.
pub fn upload<R: CubeRuntime>(
    tensors: &[(&[f32], [usize; 2])],
    device: &R::Device,
) -> Vec<CubeTensor<R>> {
    let client = R::client(device);
    let alignment = client.properties().memory.alignment as usize;
    let (mut bytes, mut stretches) = (Vec::new(), Vec::new());
    for &(values, shape) in tensors {
        let start = bytes.len();
        bytes.extend_from_slice(f32::as_bytes(values));
        bytes.resize(bytes.len().next_multiple_of(alignment), 0);
        stretches.push((start, bytes.len(), shape));
    }
    let all = client.create_from_slice(&bytes);
    let view = |(start, end, shape): (usize, usize, [usize; 2])| {
        let stretch = all.clone().offset_start(start as u64).offset_end((bytes.len() - end) as u64);
        CubeTensor::new_contiguous(
            client.clone(),
            device.clone(),
            Shape::new(shape),
            stretch,
            DType::F32,
        )
    };
    stretches.into_iter().map(view).collect()
}

/// One thread for each position in the longest of the `parts`.
#[cube(launch)]
fn copy_parts(parts: Sequence<Array<f32>>, start: usize, whole: &mut Array<f32>) {
    let mut offset = start;
    #[unroll]
    for index in 0..parts.len() {
        let part = parts.index(index);
        if ABSOLUTE_POS < part.len() {
            whole[offset + ABSOLUTE_POS] = part[ABSOLUTE_POS];
        }
        offset += part.len();
    }
}

/// Contiguous `tensors` end to end, in as few launches as the device's limit on bindings allows.
pub fn join<R: CubeRuntime>(tensors: Vec<CubeTensor<R>>) -> CubeTensor<R> {
    let size = |tensor: &CubeTensor<R>| tensor.meta.num_elements();
    let longest = tensors.iter().map(size).max().unwrap_or_default();
    let (whole, count, threads) =
        launch_plan(&tensors[0], [tensors.iter().map(size).sum()], longest);
    let bindings = whole.client.properties().hardware.max_bindings as usize;
    let mut start = 0;
    for group in tensors.chunks((bindings - OTHER_BINDINGS).min(MOST_JOINED)) {
        let parts = group.iter().map(|tensor| tensor.clone().into_array_arg()).collect();
        let output = whole.clone().into_array_arg();
        copy_parts::launch(&whole.client, count.clone(), threads, parts, start, output);
        start += group.iter().map(size).sum::<usize>();
    }
    whole
}

/// Of a contiguous tensor. burn's own read would join the device's queue only once it is waited for.
pub fn download<R: CubeRuntime>(tensor: CubeTensor<R>) -> Pending {
    let (shape, strides) = (tensor.meta.shape().clone(), tensor.meta.strides().clone());
    let whole = CopyDescriptor::new(tensor.handle.binding(), shape, strides, size_of::<f32>());
    let mut bytes = Box::pin(async move {
        let queued = tensor.client.read_one_tensor_async(whole);
        // The first poll ends here, since the next one blocks.
        yield_now().await;
        queued.await
    });
    block_on(poll_once(&mut bytes));
    Box::new(|| f32::from_bytes(&block_on(bytes).expect("the device failed")).to_vec())
}

/// An output of `shape` on the device of `beside`, and a grid of at least `threads` threads.
pub fn launch_plan<R: CubeRuntime, const D: usize>(
    beside: &CubeTensor<R>,
    shape: [usize; D],
    threads: usize,
) -> (CubeTensor<R>, CubeCount, CubeDim) {
    let (client, device) = (beside.client.clone(), beside.device.clone());
    let size = CubeDim::new(&client, threads);
    let count = calculate_cube_count_elemwise(&client, threads, size);
    (empty_device_contiguous_dtype(client, device, Shape::new(shape), DType::F32), count, size)
}
