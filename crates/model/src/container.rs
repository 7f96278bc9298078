//! The file format that weights and checkpoints share: safetensors, with one metadata entry.
//!
//! The entry is JSON. Were its fields separate entries, their order would vary from run to run,
//! and equal weights would not give equal bytes.

use std::collections::{BTreeMap, HashMap};

use safetensors::tensor::TensorView;
use safetensors::{Dtype, SafeTensors};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::ModelError;

const FORMAT_VERSION: u32 = 1;

/// Named tensors: each one's shape and values.
pub type Tensors = BTreeMap<String, (Vec<usize>, Vec<f32>)>;

#[derive(Serialize, Deserialize)]
struct Envelope<T> {
    format_version: u32,
    /// Of the tensors' bytes, in the order of their names.
    crc32: u32,
    #[serde(flatten)]
    header: T,
}

/// Packs `tensors`, with `header` in the metadata entry called `kind`.
pub fn pack(kind: &str, header: &impl Serialize, tensors: &Tensors) -> Vec<u8> {
    let bytes: Vec<Vec<u8>> = tensors.values().map(|(_, values)| to_bytes(values)).collect();
    let views = tensors.iter().zip(&bytes).map(|((name, (shape, _)), bytes)| {
        (
            name,
            TensorView::new(Dtype::F32, shape.clone(), bytes).expect("the values fill the shape"),
        )
    });
    let envelope = Envelope { format_version: FORMAT_VERSION, crc32: checksum(tensors), header };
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

    let mut tensors = Tensors::new();
    for (name, view) in SafeTensors::deserialize(bytes).map_err(unreadable)?.iter() {
        if view.dtype() != Dtype::F32 {
            return Err(ModelError::Damaged(format!("{name} is not of type F32")));
        }
        let values = view.data().as_chunks().0.iter().copied().map(f32::from_le_bytes).collect();
        tensors.insert(name.to_owned(), (view.shape().to_vec(), values));
    }
    if checksum(&tensors) != envelope.crc32 {
        return Err(ModelError::Damaged("its checksum does not match".to_owned()));
    }
    Ok((envelope.header, tensors))
}

fn to_bytes(values: &[f32]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

fn checksum(tensors: &Tensors) -> u32 {
    let mut hasher = crc32fast::Hasher::new();
    tensors.values().for_each(|(_, values)| hasher.update(&to_bytes(values)));
    hasher.finalize()
}
