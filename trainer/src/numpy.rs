//! NumPy's `.npy` and `.npz` files, as plain arrays of numbers.

use std::io::{Cursor, Read};

use anyhow::{Context, Result, bail, ensure};
use magic_tsp_formats::MAX_FILE_BYTES;
use npyz::half::f16;
use npyz::{DType, Deserialize, NpyFile, Order, TypeChar};
use zip::ZipArchive;

use crate::files::Input;

const MAGIC: &[u8] = b"\x93NUMPY";

pub struct Array {
    /// What its `.npz` calls it; empty in an `.npy`.
    pub name: String,
    pub shape: Vec<usize>,
    /// With the last index running fastest; `None` if it holds other things than real numbers.
    pub values: Option<Vec<f64>>,
}

impl Array {
    /// Such as "`locs` (128 × 50 × 2)".
    pub fn describe(&self) -> String {
        let shape = Vec::from_iter(self.shape.iter().map(usize::to_string)).join(" × ");
        match self.name.as_str() {
            "" => format!("an array ({shape})"),
            name => format!("`{name}` ({shape})"),
        }
    }
}

/// The arrays in `file`; `None` if it is not one of NumPy's.
pub fn arrays(file: &Input) -> Option<Result<Vec<Array>>> {
    let arrays = if file.bytes.starts_with(MAGIC) {
        array("", &file.bytes).map(|array| vec![array])
    } else {
        let archive = ZipArchive::new(Cursor::new(file.bytes.as_slice())).ok()?;
        let is_npy =
            |name: Result<_, _>| name.is_ok_and(|it: std::borrow::Cow<str>| it.ends_with(".npy"));
        if !archive.file_names().any(is_npy) {
            return None;
        }
        unzip(archive)
    };
    Some(arrays.with_context(|| file.name.clone()))
}

fn unzip(mut archive: ZipArchive<Cursor<&[u8]>>) -> Result<Vec<Array>> {
    let (mut arrays, mut room) = (Vec::new(), MAX_FILE_BYTES);
    for index in 0..archive.len() {
        let entry = archive.by_index(index).context("the archive is damaged")?;
        let name = entry.name()?.trim_end_matches(".npy").to_owned();
        let mut bytes = Vec::new();
        entry.take(room + 1).read_to_end(&mut bytes).context("the archive is damaged")?;
        room =
            room.checked_sub(bytes.len() as u64).context("unpacked, it is too large; split it")?;
        arrays.push(array(&name, &bytes).with_context(|| format!("`{name}`"))?);
    }
    Ok(arrays)
}

fn array(name: &str, bytes: &[u8]) -> Result<Array> {
    let file = NpyFile::new(bytes).context("this is not a whole NumPy array; save it again")?;
    let shape = Vec::from_iter(file.shape().iter().map(|&length| length as usize));
    let count = shape.iter().try_fold(1_usize, |count, &length| count.checked_mul(length));
    ensure!(count.is_some_and(|it| it <= bytes.len()), "the array is cut short; save it again");
    let order = file.order();
    let mut values = numbers(file)?;
    if order == Order::Fortran {
        values = values.map(|values| last_index_fastest(&values, &shape));
    }
    Ok(Array { name: name.to_owned(), shape, values })
}

fn numbers(file: NpyFile<&[u8]>) -> Result<Option<Vec<f64>>> {
    fn all<T: Deserialize>(file: NpyFile<&[u8]>, widen: fn(T) -> f64) -> Result<Option<Vec<f64>>> {
        let Ok(values) = file.into_vec() else { bail!("the array is cut short; save it again") };
        Ok(Some(values.into_iter().map(widen).collect()))
    }
    let DType::Plain(kind) = file.dtype() else { return Ok(None) };
    match (kind.type_char(), kind.size_field()) {
        (TypeChar::Float, 8) => all::<f64>(file, f64::from),
        (TypeChar::Float, 4) => all::<f32>(file, f64::from),
        (TypeChar::Float, 2) => all::<f16>(file, f64::from),
        (TypeChar::Int, 8) => all::<i64>(file, |value| value as f64),
        (TypeChar::Int, 4) => all::<i32>(file, f64::from),
        (TypeChar::Int, 2) => all::<i16>(file, f64::from),
        (TypeChar::Int, 1) => all::<i8>(file, f64::from),
        (TypeChar::Uint, 8) => all::<u64>(file, |value| value as f64),
        (TypeChar::Uint, 4) => all::<u32>(file, f64::from),
        (TypeChar::Uint, 2) => all::<u16>(file, f64::from),
        (TypeChar::Uint, 1) => all::<u8>(file, f64::from),
        (TypeChar::Bool, _) => all::<bool>(file, f64::from),
        _ => Ok(None),
    }
}

/// From Fortran's order, in which the first index runs fastest.
fn last_index_fastest(values: &[f64], shape: &[usize]) -> Vec<f64> {
    let value_at = |mut position: usize| {
        let mut source = 0;
        for &length in shape.iter().rev() {
            source = source * length + position % length;
            position /= length;
        }
        values[source]
    };
    (0..values.len()).map(value_at).collect()
}
