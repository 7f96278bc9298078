use std::path::PathBuf;

use anyhow::Result;
use clap::builder::RangedU64ValueParser;
use magic_tsp_core::{Instance, InstanceError, MAX_CITIES, Metric, Shape, random_stream};

use crate::files;
use crate::flags::{Common, one_of};

#[derive(clap::Args)]
pub struct Generate {
    /// How many cities
    #[arg(value_parser = city_count())]
    cities: usize,
    /// How they lie in the unit square
    #[arg(long, default_value = "uniform", value_parser = one_of::<Shape>())]
    shape: Shape,
    /// Save them as .csv, .tsv, .txt or .tsp [default: CSV on standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

impl Generate {
    pub fn run(self, common: &Common) -> Result<()> {
        let instance = instance(self.shape, self.cities, common.seed.unwrap_or_default(), 0)?;
        match &self.output {
            Some(path) => {
                files::check_writable(path)?;
                files::write(
                    path,
                    &magic_tsp_formats::write_cities(&files::extension(path), &instance)?,
                )
            }
            None => files::print(&magic_tsp_formats::write_cities("csv", &instance)?),
        }
    }
}

pub fn city_count() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=MAX_CITIES as u64)
}

/// The `index`th random instance under `seed`.
pub fn instance(
    shape: Shape,
    cities: usize,
    seed: u64,
    index: usize,
) -> Result<Instance, InstanceError> {
    // Streams are counted from the top here, and from the bottom in training and solving.
    let random = &mut random_stream(seed, u64::MAX - index as u64);
    Instance::new(Metric::Euclidean, shape.generate(cities, random))
}
