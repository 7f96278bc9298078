//! How a network gets its tensors. Its constructor asks for each by name and shape, and that one
//! description serves for drawing first weights, checking a file and collecting gradients.

use burn_tensor::Tensor;

use crate::{Backend, ModelError};

/// What a network asks for.
pub(crate) struct Request {
    pub name: String,
    pub shape: [usize; 2],
    /// Untrained values are uniform within ± this.
    pub spread: f32,
}

/// Hands a network its tensors.
pub(crate) struct Parameters<'a, B: Backend> {
    pub source: &'a mut dyn FnMut(Request) -> Result<Tensor<B, 2>, ModelError>,
    /// All their values, for a network that will run on the host's own loops.
    pub values: &'a [f32],
}

impl<B: Backend> Parameters<'_, B> {
    pub fn tensor(
        &mut self,
        name: &str,
        shape: [usize; 2],
        spread: f32,
    ) -> Result<Tensor<B, 2>, ModelError> {
        (self.source)(Request { name: name.to_owned(), shape, spread })
    }

    pub fn matrix(
        &mut self,
        name: &str,
        [inputs, outputs]: [usize; 2],
        gain: f32,
    ) -> Result<Tensor<B, 2>, ModelError> {
        self.tensor(name, [inputs, outputs], gain * spread_for(inputs))
    }

    pub fn linear(
        &mut self,
        name: &str,
        [inputs, outputs]: [usize; 2],
        gain: f32,
    ) -> Result<Linear<B>, ModelError> {
        Ok(Linear {
            weight: self.matrix(&format!("{name}.weight"), [inputs, outputs], gain)?,
            bias: self.tensor(&format!("{name}.bias"), [1, outputs], spread_for(inputs))?,
        })
    }
}

/// How large a matrix's first values are.
pub(crate) mod gain {
    /// Its outputs are smaller than its inputs, as suits what is added to a state.
    pub const SMALL: f32 = 1.0;
    /// Its outputs are as large as its inputs: √3.
    pub const EVEN: f32 = 1.732;
    /// So are those of a ReLU after it: √6.
    pub const BEFORE_RELU: f32 = 2.449;
}

pub(crate) fn spread_for(inputs: usize) -> f32 {
    (inputs as f32).sqrt().recip()
}

/// A fully connected layer over rows.
#[derive(Clone, Debug)]
pub(crate) struct Linear<B: Backend> {
    pub weight: Tensor<B, 2>,
    pub bias: Tensor<B, 2>,
}

impl<B: Backend> Linear<B> {
    pub fn forward(&self, rows: Tensor<B, 2>) -> Tensor<B, 2> {
        rows.matmul(self.weight.clone()) + self.bias.clone()
    }

    /// The same for a batch of instances, `[batch, rows, inputs]`.
    pub fn apply(&self, features: Tensor<B, 3>) -> Tensor<B, 3> {
        by_rows(features, |rows| self.forward(rows))
    }
}

/// Multiplies each row of `features`, `[batch, rows, inputs]`, by `matrix`.
pub(crate) fn project<B: Backend>(features: Tensor<B, 3>, matrix: &Tensor<B, 2>) -> Tensor<B, 3> {
    by_rows(features, |rows| rows.matmul(matrix.clone()))
}

/// One product for the whole batch is quicker than one for each instance.
fn by_rows<B: Backend>(
    features: Tensor<B, 3>,
    layer: impl FnOnce(Tensor<B, 2>) -> Tensor<B, 2>,
) -> Tensor<B, 3> {
    let [batch, rows, inputs] = features.dims();
    let outputs = layer(features.reshape([batch * rows, inputs]));
    let width = outputs.dims()[1];
    outputs.reshape([batch, rows, width])
}

/// Brings a tensor's values to the host. In a browser this is the only safe way to read one.
pub(crate) async fn read<B: Backend, const D: usize>(
    tensor: Tensor<B, D>,
) -> Result<Vec<f32>, ModelError> {
    let data =
        tensor.into_data_async().await.map_err(|error| ModelError::Device(error.to_string()))?;
    data.into_vec().map_err(|error| ModelError::Device(error.to_string()))
}
