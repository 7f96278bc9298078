use std::num::NonZeroUsize;
use std::str::FromStr;

use anyhow::Result;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};
use strum::VariantNames;

use crate::device::DeviceChoice;
use crate::{eval, generate, replay, solve, train};

/// Solve travelling salesman problems, and train networks that solve them.
#[derive(Parser)]
#[command(name = "magic-tsp", version)]
pub struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    common: Common,
}

#[derive(Subcommand)]
enum Command {
    /// Find a short tour through the cities in a file
    Solve(solve::Solve),
    /// Measure a method on many instances
    Eval(eval::Eval),
    /// Train a network
    Train(Box<train::Train>),
    /// Draw random cities
    Generate(generate::Generate),
    /// Print a network's choices as JSON, to hold the page's against
    #[command(hide = true)]
    Replay(replay::Replay),
}

/// The flags that every command takes.
#[derive(Args)]
#[command(next_help_heading = "General")]
pub struct Common {
    /// The source of all random choices [default: 0]
    #[arg(long, global = true, value_name = "S")]
    pub seed: Option<u64>,
    /// How many threads to use [default: one a core]
    #[arg(long, global = true, value_name = "T")]
    threads: Option<NonZeroUsize>,
    /// Where networks run
    #[arg(long, global = true, default_value = "auto")]
    pub device: DeviceChoice,
}

impl Cli {
    pub fn run(self) -> Result<()> {
        let threads = self.common.threads.map_or(0, NonZeroUsize::get);
        rayon::ThreadPoolBuilder::new().num_threads(threads).build_global()?;
        match self.command {
            Command::Solve(solve) => solve.run(&self.common),
            Command::Eval(eval) => eval.run(&self.common),
            Command::Train(train) => train.run(&self.common),
            Command::Generate(generate) => generate.run(&self.common),
            Command::Replay(replay) => replay.run(&self.common),
        }
    }
}

/// A fault in the command line that clap cannot see. It exits with 2, as clap's own do.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct UsageError(pub String);

/// Parses an enum of the library crates, which know nothing of clap.
pub fn one_of<T>() -> impl TypedValueParser<Value = T>
where
    T: VariantNames + FromStr<Err = strum::ParseError> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(T::VARIANTS).try_map(|name| name.parse())
}
