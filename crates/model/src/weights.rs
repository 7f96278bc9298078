use burn_tensor::{Tensor, TensorData};
use magic_tsp_core::Random;
use rand::RngExt;
use serde::{Deserialize, Serialize};

use crate::architecture::Architecture;
use crate::container::{self, Precision, Tensors};
use crate::layers::Layers;
use crate::magic::mixing;
use crate::parameters::{Parameters, Request};
use crate::{Backend, Cpu, ModelError};

const METADATA_ENTRY: &str = "magic_tsp_model";

/// A network's parameters, held on the host, with a record of how they were trained.
#[derive(Clone, Debug, PartialEq)]
pub struct Weights {
    architecture: Architecture,
    /// Each tensor's name and shape, in the order of `values`.
    pub(crate) layout: Vec<(String, [usize; 2])>,
    pub(crate) values: Vec<f32>,
    pub(crate) training: serde_json::Value,
}

#[derive(Serialize, Deserialize)]
struct Header {
    architecture: Architecture,
    training: serde_json::Value,
}

impl Weights {
    /// The trained `magic` network that comes with this crate.
    pub fn shipped_magic() -> Self {
        Self::from_bytes(include_bytes!("../weights/magic.safetensors"))
            .expect("tests load the shipped weights")
    }

    /// The trained `edge` network that comes with this crate.
    pub fn shipped_edge() -> Self {
        Self::from_bytes(include_bytes!("../weights/edge.safetensors"))
            .expect("tests load the shipped weights")
    }

    /// Random weights, to start training from.
    pub fn untrained(architecture: Architecture, random: &mut Random) -> Result<Self, ModelError> {
        Self::gather(architecture, |request| {
            let draw = |_| request.spread * random.random_range(-1.0..1.0);
            Ok((0..request.shape[0] * request.shape[1]).map(draw).collect())
        })
    }

    /// Reads a `model.safetensors`.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, ModelError> {
        let (header, mut tensors): (Header, _) = container::unpack(METADATA_ENTRY, bytes)?;
        let weights =
            Self::gather(header.architecture, |Request { name, shape, .. }| {
                match tensors.remove(name) {
                    Some((found, values))
                        if found == *shape && values.iter().all(|value| value.is_finite()) =>
                    {
                        Ok(values)
                    }
                    _ => Err(ModelError::Damaged(format!(
                        "it lacks {name}, {} by {} finite numbers",
                        shape[0], shape[1]
                    ))),
                }
            })?;
        match tensors.pop_first() {
            Some((name, _)) => {
                Err(ModelError::Damaged(format!("its architecture has no place for {name}")))
            }
            None => Ok(Self { training: header.training, ..weights }),
        }
    }

    /// Writes a `model.safetensors`, which rounds each weight to 16 bits.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut values = self.values.iter().copied();
        let tensor = |(name, shape): &(String, [usize; 2])| {
            (name.clone(), (shape.to_vec(), values.by_ref().take(shape[0] * shape[1]).collect()))
        };
        let tensors: Tensors = self.layout.iter().map(tensor).collect();
        let header = Header { architecture: self.architecture, training: self.training.clone() };
        container::pack(METADATA_ENTRY, &header, &tensors, Precision::Half)
    }

    /// Which network these weights are for.
    pub fn architecture(&self) -> Architecture {
        self.architecture
    }

    /// The tensors on `device`, as the network computes with them.
    pub(crate) fn upload<B: Backend>(&self, device: &B::Device) -> Vec<Tensor<B, 2>> {
        let values = mixing::folded(self);
        let mut rest = values.as_slice();
        let cut = |&(_, shape): &(String, [usize; 2])| {
            (rest.split_off(..shape[0] * shape[1]).expect("the layout fits the values"), shape)
        };
        B::upload(&Vec::from_iter(self.layout.iter().map(cut)), device)
    }

    /// Takes from `source` whatever a network of this architecture asks for.
    fn gather(
        architecture: Architecture,
        mut source: impl FnMut(&Request) -> Result<Vec<f32>, ModelError>,
    ) -> Result<Self, ModelError> {
        architecture.check()?;
        let (mut layout, mut values) = (Vec::new(), Vec::new());
        let mut record = |request: Request| {
            let tensor = source(&request)?;
            values.extend_from_slice(&tensor);
            layout.push((request.name, request.shape));
            Ok(Tensor::from_data(TensorData::new(tensor, request.shape), &Default::default()))
        };
        Layers::<Cpu>::new(architecture, &mut Parameters { source: &mut record, values: &[] })?;
        Ok(Self { architecture, layout, values, training: serde_json::Value::Null })
    }
}
