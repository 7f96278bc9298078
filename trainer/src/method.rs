use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use magic_tsp_solver::{BlockingSolver, Candidates, CombinedSearch, Construct, Improve, Options};

use crate::flags::{Common, UsageError, one_of};
use crate::weights;

/// The flags that choose how to solve. With none, the best pipeline is used.
#[derive(clap::Args)]
#[command(next_help_heading = "Method")]
pub struct Method {
    /// How to build the first tour [default: the best for the instance]
    #[arg(long, value_parser = one_of::<Construct>())]
    construct: Option<Construct>,
    /// A model.safetensors from `train`, or its run's folder, in place of the shipped network
    #[arg(long, value_name = "FILE")]
    weights: Option<PathBuf>,
    #[command(flatten)]
    search: Search,
}

/// All of a method but its first tour.
#[derive(clap::Args)]
#[command(next_help_heading = "Method")]
pub struct Search {
    /// How to improve it [default: lk]
    #[arg(long, value_parser = one_of::<Improve>())]
    improve: Option<Improve>,
    /// Build this many first tours and keep the best result; a network samples all but the first
    #[arg(long, value_name = "K", default_value = "1")]
    rollouts: NonZeroUsize,
    /// edge, one-tree, scores: decode the first tour this many times, and recombine the results
    #[arg(long, value_name = "K", default_value = "1")]
    passes: NonZeroUsize,
    /// Where lk gets the edges that it tries [default: the best for the instance]
    #[arg(long, value_parser = one_of::<Candidates>())]
    candidates: Option<Candidates>,
    /// Search for this long, preparation included [default: a fixed amount of work]
    #[arg(long, value_name = "SECONDS")]
    time_limit: Option<f64>,
    /// Go on until the tour is proved optimal, or --time-limit or Ctrl-C ends it
    #[arg(long)]
    prove: bool,
    /// combined: a round tries alpha × N^beta random pairs of edges
    #[arg(long, default_value_t = CombinedSearch::default().alpha)]
    alpha: f64,
    /// combined: see --alpha
    #[arg(long, default_value_t = CombinedSearch::default().beta)]
    beta: f64,
    /// combined: a city is reinserted less than gamma × N positions away
    #[arg(long, default_value_t = CombinedSearch::default().gamma)]
    gamma: f64,
    /// combined: the number of rounds, I
    #[arg(long, default_value_t = CombinedSearch::default().iterations)]
    iterations: usize,
}

impl Method {
    /// The options that these flags ask for, and a solver with the right device and weights.
    pub fn prepare(&self, common: &Common) -> Result<(Options, BlockingSolver)> {
        self.search.prepare(self.construct, self.weights.as_deref(), common)
    }
}

impl Search {
    /// See [`Method::prepare`].
    pub fn prepare(
        &self,
        construct: Option<Construct>,
        weights: Option<&Path>,
        common: &Common,
    ) -> Result<(Options, BlockingSolver)> {
        let Self { alpha, beta, gamma, iterations, .. } = *self;
        let mut options = Options::default();
        options.construct = construct;
        options.improve = self.improve;
        options.candidates = self.candidates;
        options.rollouts = self.rollouts.get();
        options.passes = self.passes.get();
        options.combined = CombinedSearch { alpha, beta, gamma, iterations };
        options.seed = common.seed.unwrap_or_default();
        options.time_limit = self.time_limit;
        options.prove = self.prove;
        ensure!(
            self.candidates.is_none() || self.improve.is_none_or(|improve| improve == Improve::Lk),
            UsageError("--candidates is for --improve lk; drop one of them".to_owned())
        );

        // A network takes seconds at most on the CPU, and a GPU as long to start.
        let mut solver = common.device.open(false)?;
        if let Some(path) = weights {
            let file = weights::read(path)?;
            let model = solver.load_weights(&file.bytes).map_err(|it| file.blame(it))?;
            let construct = *options.construct.get_or_insert(model);
            ensure!(
                construct == model
                    || (model == Construct::Edge && self.candidates == Some(Candidates::Learned)),
                "{} holds the {model} network, which --construct {construct} does not use; pass --construct {model}",
                file.name
            );
        }
        Ok((options, solver))
    }
}

/// Fails if the flags behind `options` contradict each other.
pub fn check(options: &Options) -> Result<(), UsageError> {
    options.fault().map_or(Ok(()), |fault| Err(UsageError(fault.to_owned())))
}
