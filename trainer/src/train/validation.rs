//! Judging an epoch.

use anyhow::Result;
use indicatif::ProgressBar;
use magic_tsp_core::Solution;
use magic_tsp_learn::{Checkpoint, Gaps, Lengths, mean};
use magic_tsp_solver::{BlockingSolver, Device, Improve, Options};

use crate::batch::solve_all;
use crate::eval::{Effort, gap_percent};
use crate::sets::Entry;

pub struct Validation {
    entries: Vec<Entry>,
    /// What each instance's gaps are measured against; empty until that is first needed.
    references: Vec<f64>,
    /// It takes one small instance at a time, which the CPU does sooner than a GPU.
    pub solver: BlockingSolver,
}

impl Validation {
    pub fn new(entries: Vec<Entry>) -> Result<Self> {
        Ok(Self { entries, references: Vec::new(), solver: BlockingSolver::open(Device::Cpu)? })
    }

    /// The means for one greedy tour, before and after the paper's local search with its own
    /// settings, whatever the run's are.
    pub fn judge(&mut self, checkpoint: &Checkpoint) -> Result<(Lengths, Gaps)> {
        let (entries, hidden) = (Vec::from_iter(&self.entries), &ProgressBar::hidden());
        if self.references.is_empty() {
            let solved = solve_all(&self.solver, &Effort::Solve.options(), &entries, hidden)?;
            for (entry, solution) in entries.iter().zip(solved) {
                self.references
                    .push(solution.length.min(entry.own_length.unwrap_or(f64::INFINITY)));
            }
        }
        let mut options = Options::default();
        options.construct = Some(self.solver.load_weights(&checkpoint.model())?);
        options.improve = Some(Improve::Combined);
        let solutions = solve_all(&self.solver, &options, &entries, hidden)?;

        let means = |length: fn(&Solution) -> f64| {
            let lengths = Vec::from_iter(solutions.iter().map(length));
            let gaps =
                lengths.iter().zip(&self.references).map(|(&it, &best)| gap_percent(it, best));
            (mean(&lengths), mean(&Vec::from_iter(gaps)))
        };
        let (raw, raw_gap) = means(|solution| solution.initial_length);
        let (improved, improved_gap) = means(|solution| solution.length);
        Ok((Lengths { raw, improved }, Gaps::new(raw_gap, improved_gap)))
    }
}
