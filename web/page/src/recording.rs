//! A recording of a network building a tour, and of a search improving it.

use std::collections::HashSet;
use std::sync::Arc;

use magic_tsp_core::{City, cycle_edges};
use magic_tsp_solver::{Construct, Improve, Options, Replay};
use magic_tsp_worker::{Reply, Task, Trace};

use crate::engine::Engine;
use crate::state::Cities;

/// Beyond this, single steps are too small to see and too many to keep.
pub const MAX_RECORDING_CITIES: usize = 1_000;

pub type Edge = (City, City);

pub struct Recording {
    pub cities: Arc<Cities>,
    replay: Replay,
    /// The network's tour, then the tour after each further pass and each move of the search.
    tours: Vec<Vec<City>>,
    /// The length of the tour that each further pass decoded.
    pass_lengths: Vec<f64>,
}

/// What to record.
#[derive(Clone, Copy)]
pub struct Subject {
    pub network: Construct,
    pub passes: usize,
    pub search: Improve,
    pub seed: u64,
}

/// What has just changed a whole tour.
#[derive(Clone, Copy)]
pub enum Cause {
    /// Nothing yet: it is the network's.
    Network,
    /// The pass of this number, whose own tour was so long.
    Pass { number: usize, length: f64 },
    /// The search's move of this number.
    Move(usize),
}

/// One moment of a [`Recording`].
pub enum Frame<'a> {
    /// The network stands at the end of `path` and weighs where to go.
    Walk { path: &'a [City], choices: &'a [(City, f32)] },
    /// Edges join the tour in order of the network's scores.
    Edges { scored: &'a [(City, City, f32)], added: &'a [Edge], coming: &'a [Edge] },
    /// `before` has become `tour`.
    Change { before: &'a [City], tour: &'a [City], cause: Cause },
}

impl Recording {
    pub async fn record(
        engine: Engine,
        cities: Arc<Cities>,
        subject: Subject,
    ) -> Result<Self, String> {
        let Subject { network, passes, search, seed } = subject;
        let task = Task::Replay(cities.instance().clone(), network, seed);
        let (Reply::Replayed(replay), _) = engine.run(task, |_, _| {}).await? else {
            unreachable!("a replay ends with its recording");
        };
        let trace = async |options: Options| -> Result<Trace, String> {
            match engine.run(Task::Trace(cities.instance().clone(), options), |_, _| {}).await? {
                (Reply::Traced(trace), _) => Ok(trace),
                _ => unreachable!("a trace ends with its tours"),
            }
        };

        let (Replay::Walk { tour, .. } | Replay::Edges { tour, .. }) = &replay;
        if cities.instance().length(tour, true).is_infinite() {
            return Err("The network's own tour needs an edge that is missing, so there is nothing to replay.".into());
        }
        let (mut pass_lengths, mut tours) = (Vec::new(), vec![tour.clone()]);
        if passes > 1 {
            let mut options = Options::default();
            (options.construct, options.improve) = (Some(network), Some(Improve::None));
            (options.passes, options.seed) = (passes, seed);
            for (length, best) in trace(options).await?.passes {
                pass_lengths.push(length);
                tours.push(best);
            }
        }
        // The search's trace starts with the tour that it is given.
        let mut options = Options::default();
        (options.initial, options.improve, options.seed) = (tours.pop(), Some(search), seed);
        tours.extend(trace(options).await?.tours);
        Ok(Self { cities, replay, tours, pass_lengths })
    }

    /// How many frames show the network building its tour. Those of the passes and of the
    /// search follow them.
    pub fn network_frames(&self) -> usize {
        match &self.replay {
            Replay::Walk { tour, choices } => choices.len().min(tour.len() - 1),
            Replay::Edges { added, .. } => added.len(),
        }
    }

    /// How many passes there were, the network's own tour being the first.
    pub fn passes(&self) -> usize {
        self.pass_lengths.len() + 1
    }

    /// How many moves the search made.
    pub fn moves(&self) -> usize {
        self.tours.len() - self.passes()
    }

    pub fn last_index(&self) -> usize {
        self.network_frames() + self.tours.len() - 1
    }

    /// The length of what frame `index` shows.
    pub fn length(&self, index: usize) -> f64 {
        let instance = self.cities.instance();
        match self.frame(index) {
            Frame::Walk { path, .. } => instance.length(path, false),
            Frame::Edges { added, .. } => added.iter().map(|&(a, b)| instance.distance(a, b)).sum(),
            Frame::Change { tour, .. } => instance.length(tour, true),
        }
    }

    pub fn frame(&self, index: usize) -> Frame<'_> {
        if let Some(changes) = index.min(self.last_index()).checked_sub(self.network_frames()) {
            let cause = match changes {
                0 => Cause::Network,
                _ if changes < self.passes() => {
                    Cause::Pass { number: changes + 1, length: self.pass_lengths[changes - 1] }
                }
                _ => Cause::Move(changes + 1 - self.passes()),
            };
            let (before, tour) = (&self.tours[changes.saturating_sub(1)], &self.tours[changes]);
            return Frame::Change { before, tour, cause };
        }
        match &self.replay {
            Replay::Walk { tour, choices } => {
                Frame::Walk { path: &tour[..=index], choices: &choices[index] }
            }
            Replay::Edges { scored, added, .. } => {
                let (added, coming) = added.split_at(index);
                Frame::Edges { scored, added, coming }
            }
        }
    }
}

/// The edges of `tour` that `other` lacks.
pub fn edges_only_in(tour: &[City], other: &[City]) -> Vec<Edge> {
    let others: HashSet<Edge> = cycle_edges(other).flat_map(|(a, b)| [(a, b), (b, a)]).collect();
    cycle_edges(tour).filter(|edge| !others.contains(edge)).collect()
}
