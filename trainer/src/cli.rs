use anyhow::Result;
use clap::{Parser, Subcommand};

use crate::flags::Common;
use crate::{curves, devices, eval, generate, replay, schedule, solve, train};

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
    Solve(Box<solve::Solve>),
    /// Plan routes that keep opening hours, loads and ordering rules
    Schedule(Box<schedule::Command>),
    /// Compare methods and networks on many instances
    Eval(Box<eval::Eval>),
    /// Train a network
    Train(Box<train::Train>),
    /// Draw the learning curves of several runs together
    Curves(curves::Curves),
    /// Draw random cities
    Generate(generate::Generate),
    /// List the devices, check each against the CPU, and time a training step on it
    Devices,
    /// Print a network's choices as JSON, to hold the page's against
    #[command(hide = true)]
    Replay(replay::Replay),
}

impl Cli {
    pub fn run(self) -> Result<()> {
        let threads = self.common.threads.map_or(0, usize::from);
        rayon::ThreadPoolBuilder::new().num_threads(threads).build_global()?;
        match self.command {
            Command::Solve(solve) => solve.run(&self.common),
            Command::Schedule(schedule) => schedule.run(&self.common),
            Command::Eval(eval) => eval.run(&self.common),
            Command::Train(train) => train.run(&self.common),
            Command::Curves(curves) => curves.run(),
            Command::Generate(generate) => generate.run(&self.common),
            Command::Devices => devices::list(&self.common),
            Command::Replay(replay) => replay.run(&self.common),
        }
    }
}
