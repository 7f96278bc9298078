//! What a stepwise network has to provide.

use burn_tensor::Tensor;

use super::steps::Steps;
use crate::parameters::Parameters;
use crate::{Backend, ModelError};

/// Bello and others' bound on a logit, `CLIP × tanh`, which keeps a policy exploring.
pub(crate) const CLIP: f32 = 10.0;

/// What `--hidden` and `--layers` ask for.
#[derive(Clone, Copy)]
pub(crate) struct Size {
    pub hidden: usize,
    pub layers: usize,
}

/// A network that says where to go next. It knows nothing of sampling or of how it is trained.
pub(crate) trait Policy<B: Backend>: Send + Sync {
    /// Asks for each of its tensors, always in the same order.
    fn new(size: Size, parameters: &mut Parameters<B>) -> Result<Self, ModelError>
    where
        Self: Sized;

    /// Whatever can be worked out once for each instance, in any order that `decode` expects.
    ///
    /// `cities` is `[batch, cities, 2]`. The coordinates have a mean of about 0 and a variance of about 1.
    fn encode(&self, cities: Tensor<B, 3>) -> Vec<Tensor<B, 3>>;

    /// The logit of each city at each of the `steps`, `[batch, rows, cities]`. Those of visited
    /// cities are ignored.
    ///
    /// A walk asks for one step at a time, and training then for all of them at once; both must
    /// give the same logits. `memory` starts empty, and is kept from one call to the next.
    fn decode(
        &self,
        encoding: &[Tensor<B, 3>],
        steps: &Steps<B>,
        memory: &mut Vec<Tensor<B, 2>>,
    ) -> Tensor<B, 3>;
}
