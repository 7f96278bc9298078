//! The two operations that burn lacks, for each back end and with their gradients.
//!
//! Written with tensor operations, `magic`'s attention `w · tanh(query + key)` stores a value for
//! every pair of cities and every feature, and spends its time moving them. Fused, it stores only
//! the sums. `edge` passes its messages by sums over rows, where burn's scatter would run one row
//! after another on a GPU.
//!
//! Three of burn's activations are here as well. On the CPU its own do not vectorise, and the
//! stepwise networks would spend most of their time in them.

mod attention;
#[cfg(feature = "autodiff")]
mod autodiff;
mod cpu;
#[cfg(feature = "cuda")]
pub mod cuda;
#[cfg(feature = "gpu")]
mod gpu;
mod sparse;
#[cfg(all(test, feature = "autodiff"))]
mod tests;
#[cfg(feature = "gpu")]
mod transfers;

use burn_tensor::{Tensor, TensorData, activation};

pub(crate) use attention::Keys;
pub(crate) use sparse::Incidence;

/// From here on `tanh` is ±1 in `f32`. Some shader compilers give NaN for much larger values.
const SATURATED: f32 = 15.0;

/// Values that a device may still be working out. Calling it waits for them.
pub type Pending = Box<dyn FnOnce() -> Vec<f32> + Send>;

/// A burn back end that can run the networks.
pub trait Backend: burn_tensor::backend::Backend {
    /// Whether the host's threads do the work, so that it pays to split it among them.
    #[doc(hidden)]
    const IS_CPU: bool;

    /// The scores, `[batch, queries, keys]`.
    #[doc(hidden)]
    fn additive_attention(operands: Operands<Self>) -> Tensor<Self, 3>;

    /// The gradient for each operand, given that for the scores.
    #[doc(hidden)]
    fn additive_attention_backward(
        operands: Operands<Self>,
        gradient: Tensor<Self, 3>,
    ) -> Operands<Self>;

    /// A row for each of the incidence's groups: the sum of that group's `rows`.
    #[doc(hidden)]
    fn sum_rows(rows: Tensor<Self, 2>, incidence: &Incidence<Self>) -> Tensor<Self, 2>;

    /// `tanh` of each value.
    #[doc(hidden)]
    fn fast_tanh<const D: usize>(values: Tensor<Self, D>) -> Tensor<Self, D> {
        values.clamp(-SATURATED, SATURATED).tanh()
    }

    /// The sigmoid of each value.
    #[doc(hidden)]
    fn fast_sigmoid<const D: usize>(values: Tensor<Self, D>) -> Tensor<Self, D> {
        activation::sigmoid(values)
    }

    /// The softmax along the last dimension.
    #[doc(hidden)]
    fn fast_softmax(logits: Tensor<Self, 3>) -> Tensor<Self, 3> {
        activation::softmax(logits, 2)
    }

    /// A tensor for each list of values and shape.
    #[doc(hidden)]
    fn upload(tensors: &[(&[f32], [usize; 2])], device: &Self::Device) -> Vec<Tensor<Self, 2>> {
        let data = tensors.iter().map(|&(values, shape)| TensorData::new(values.to_vec(), shape));
        data.map(|data| Tensor::from_data(data, device)).collect()
    }

    /// The values of `tensors`, end to end.
    #[doc(hidden)]
    fn join(tensors: Vec<Tensor<Self, 2>>) -> Tensor<Self, 1> {
        Tensor::cat(tensors.into_iter().map(|tensor| tensor.flatten(0, 1)).collect(), 0)
    }

    /// Sends for the values of `tensor`, ahead of whatever work the device is given next.
    #[doc(hidden)]
    fn download(tensor: Tensor<Self, 1>) -> Pending {
        let values = tensor.into_data().into_vec().expect("the back ends compute in f32");
        Box::new(|| values)
    }
}

/// What the attention is computed from.
#[derive(Clone, Debug)]
pub struct Operands<B: burn_tensor::backend::Backend> {
    /// `[batch, queries, hidden]`
    pub queries: Tensor<B, 3>,
    /// `[batch, cities, hidden]`
    pub keys: Tensor<B, 3>,
    /// `[1, 1, hidden]`
    pub pointer: Tensor<B, 3>,
}

impl<B: Backend> Operands<B> {
    /// The scores by plain tensor operations, which tests and benchmarks hold the kernels against.
    #[cfg(feature = "autodiff")]
    pub fn plain_attention(self) -> Tensor<B, 3> {
        let pairs = self.queries.unsqueeze_dim::<4>(2) + self.keys.unsqueeze_dim(1);
        (pairs.tanh() * self.pointer.unsqueeze()).sum_dim(3).squeeze_dim(3)
    }
}
