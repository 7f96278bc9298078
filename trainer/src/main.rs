//! The `magic-tsp` command: solve, schedule, evaluate, train and generate.

// These panic when the disk is full or the terminal has gone. `files` has what to use instead.
#![deny(clippy::print_stderr, clippy::print_stdout)]

mod batch;
mod cli;
mod curve;
mod curves;
mod device;
mod devices;
mod eval;
mod files;
mod flags;
mod generate;
mod interrupt;
mod method;
mod numpy;
mod reading;
mod replay;
mod schedule;
mod scores;
mod sets;
mod solve;
mod status_line;
mod summary;
mod train;
mod weights;

use std::process::ExitCode;

use clap::Parser;

/// Tensors are allocated and freed by the thousand, and glibc hands each large one back to the
/// kernel.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    match cli::Cli::parse().run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            files::say(format!("error: {error:#}"));
            ExitCode::from(if error.is::<flags::UsageError>() { 2 } else { 1 })
        }
    }
}
