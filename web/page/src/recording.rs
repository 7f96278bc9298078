//! A recording of a network building a tour, and of a search improving it.

use std::collections::HashSet;
use std::sync::Arc;

use magic_tsp_core::{City, cycle_edges};
use magic_tsp_solver::{Construct, Improve, Options, Replay};
use magic_tsp_worker::{Reply, Task};

use crate::engine::Engine;
use crate::state::Cities;

/// Beyond this, single steps are too small to see and too many to keep.
pub const MAX_RECORDING_CITIES: usize = 1_000;

pub type Edge = (City, City);

pub struct Recording {
    pub cities: Arc<Cities>,
    replay: Replay,
    /// The network's tour, then the tour after each move of the search.
    tours: Vec<Vec<City>>,
}

/// One moment of a [`Recording`].
pub enum Frame<'a> {
    /// The network stands at the end of `path` and weighs where to go.
    Walk { path: &'a [City], choices: &'a [(City, f32)] },
    /// Edges join the tour in order of the network's scores.
    Edges { scored: &'a [(City, City, f32)], added: &'a [Edge], coming: &'a [Edge] },
    /// The search has made `moves` moves, the last of which changed `before` into `tour`.
    Search { before: &'a [City], tour: &'a [City], moves: usize },
}

impl Recording {
    pub async fn record(
        engine: Engine,
        cities: Arc<Cities>,
        (network, search): (Construct, Improve),
        seed: u64,
    ) -> Result<Self, String> {
        let task = Task::Replay(cities.instance().clone(), network, seed);
        let (Reply::Replayed(replay), _) = engine.run(task, |_, _| {}).await? else {
            unreachable!("a replay ends with its recording");
        };
        let (Replay::Walk { tour, .. } | Replay::Edges { tour, .. }) = &replay;
        let mut options = Options::default();
        (options.initial, options.improve, options.seed) = (Some(tour.clone()), Some(search), seed);
        let task = Task::Trace(cities.instance().clone(), options);
        let (Reply::Traced(tours), _) = engine.run(task, |_, _| {}).await? else {
            unreachable!("a trace ends with its tours");
        };
        Ok(Self { cities, replay, tours })
    }

    /// How many frames show the network at work. The search's follow them.
    pub fn network_frames(&self) -> usize {
        match &self.replay {
            Replay::Walk { tour, choices } => choices.len().min(tour.len() - 1),
            Replay::Edges { added, .. } => added.len(),
        }
    }

    /// How many moves the search made.
    pub fn moves(&self) -> usize {
        self.tours.len() - 1
    }

    pub fn last_index(&self) -> usize {
        self.network_frames() + self.moves()
    }

    /// The length of what frame `index` shows.
    pub fn length(&self, index: usize) -> f64 {
        let instance = self.cities.instance();
        match self.frame(index) {
            Frame::Walk { path, .. } => instance.length(path, false),
            Frame::Edges { added, .. } => added.iter().map(|&(a, b)| instance.distance(a, b)).sum(),
            Frame::Search { tour, .. } => instance.length(tour, true),
        }
    }

    pub fn frame(&self, index: usize) -> Frame<'_> {
        if let Some(moves) = index.min(self.last_index()).checked_sub(self.network_frames()) {
            let (before, tour) = (&self.tours[moves.saturating_sub(1)], &self.tours[moves]);
            return Frame::Search { before, tour, moves };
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
