//! The file format that weights and checkpoints share: safetensors, with one metadata entry.
//!
//! The entry is JSON. Were its fields separate entries, their order would vary from run to run,
//! and equal weights would not give equal bytes.

use std::collections::{BTreeMap, HashMap};

use half::f16;
use safetensors::tensor::TensorView;
use safetensors::{Dtype, SafeTensors};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::ModelError;

const FORMAT_VERSION: u32 = 1;

/// Named tensors: each one's shape and values.
pub type Tensors = BTreeMap<String, (Vec<usize>, Vec<f32>)>;

/// How values are stored.
#[derive(Clone, Copy, Debug)]
pub enum Precision {
    /// `F16`, which is enough to run a network and halves the page's download.
    Half,
    /// `F32`, for going on exactly where training stopped.
    #[cfg(feature = "autodiff")]
    Single,
}

#[derive(Serialize, Deserialize)]
struct Envelope<T> {
    format_version: u32,
    /// Of the tensors' bytes, in the order of their names.
    crc32: u32,
    #[serde(flatten)]
    header: T,
}

/// Packs `tensors`, with `header` in the metadata entry called `kind`.
pub fn pack(
    kind: &str,
    header: &impl Serialize,
    tensors: &Tensors,
    precision: Precision,
) -> Vec<u8> {
    let encoded: Vec<(Dtype, Vec<u8>)> =
        tensors.values().map(|(_, values)| encode(values, precision)).collect();
    let views = tensors.iter().zip(&encoded).map(|((name, (shape, _)), (dtype, bytes))| {
        (name, TensorView::new(*dtype, shape.clone(), bytes).expect("the values fill the shape"))
    });
    let crc32 = checksum(encoded.iter().map(|(_, bytes)| bytes.as_slice()));
    let envelope = Envelope { format_version: FORMAT_VERSION, crc32, header };
    let entry = serde_json::to_string(&envelope).expect("headers are plain data");
    safetensors::serialize(views, Some(HashMap::from([(kind.to_owned(), entry)])))
        .expect("the views are consistent")
}

/// The reverse of [`pack`].
pub fn unpack<T: DeserializeOwned>(kind: &str, bytes: &[u8]) -> Result<(T, Tensors), ModelError> {
    let unreadable =
        |error: safetensors::SafeTensorError| ModelError::Unreadable(error.to_string());
    let damaged = |error: serde_json::Error| ModelError::Damaged(error.to_string());
    let (_, metadata) = SafeTensors::read_metadata(bytes).map_err(unreadable)?;
    let entry = metadata
        .metadata()
        .as_ref()
        .and_then(|entries| entries.get(kind))
        .ok_or(ModelError::Foreign)?;

    let entry: serde_json::Value = serde_json::from_str(entry).map_err(damaged)?;
    if let Some(version) =
        entry["format_version"].as_u64().filter(|&version| version > FORMAT_VERSION.into())
    {
        return Err(ModelError::Newer(version));
    }
    let envelope: Envelope<T> = serde_json::from_value(entry).map_err(damaged)?;

    let file = SafeTensors::deserialize(bytes).map_err(unreadable)?;
    // Collecting a map would link a sort of its own into the page's worker.
    let mut views: BTreeMap<&str, TensorView> = BTreeMap::new();
    views.extend(file.iter());
    if checksum(views.values().map(TensorView::data)) != envelope.crc32 {
        return Err(ModelError::Damaged("its checksum does not match".to_owned()));
    }
    let mut tensors = Tensors::new();
    for (name, view) in views {
        tensors.insert(name.to_owned(), (view.shape().to_vec(), decode(&view)?));
    }
    Ok((envelope.header, tensors))
}

fn encode(values: &[f32], precision: Precision) -> (Dtype, Vec<u8>) {
    let halve = |value: &f32| f16::from_f32(*value).clamp(f16::MIN, f16::MAX).to_le_bytes();
    match precision {
        Precision::Half => (Dtype::F16, values.iter().flat_map(halve).collect()),
        #[cfg(feature = "autodiff")]
        Precision::Single => {
            (Dtype::F32, values.iter().flat_map(|value| value.to_le_bytes()).collect())
        }
    }
}

fn decode(view: &TensorView) -> Result<Vec<f32>, ModelError> {
    let bytes = view.data();
    match view.dtype() {
        Dtype::F16 => {
            Ok(bytes.as_chunks().0.iter().map(|&value| f16::from_le_bytes(value).into()).collect())
        }
        Dtype::F32 => Ok(bytes.as_chunks().0.iter().copied().map(f32::from_le_bytes).collect()),
        other => Err(ModelError::Damaged(format!("it holds numbers of type {other}"))),
    }
}

fn checksum<'a>(tensors: impl Iterator<Item = &'a [u8]>) -> u32 {
    static CRC_32: crc::Crc<u32> = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC);
    let mut hasher = CRC_32.digest();
    tensors.for_each(|bytes| hasher.update(bytes));
    hasher.finalize()
}
