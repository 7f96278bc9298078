//! A recording of a tour being built, and of a search improving it.

use std::collections::HashSet;
use std::sync::Arc;

use magic_tsp_board::Cities;
use magic_tsp_core::{City, Route, Solution, legs};
use magic_tsp_solver::{Construct, Improve, Options, Steps, Story};
use magic_tsp_worker::{Reply, Task, Trace};

use super::OwnScores;
use super::beliefs::Lens;
use crate::engine::Engine;

/// Beyond this, single steps are too small to see and too many to keep.
pub const MAX_RECORDING_CITIES: usize = 1_000;

pub type Edge = (City, City);

pub struct Recording {
    pub cities: Arc<Cities>,
    pub subject: Subject,
    pub story: Story,
    /// The shortest tour known.
    pub best: Solution,
    /// The first tour, then the tour after each further pass and each move of the search.
    tours: Vec<Vec<City>>,
    /// The length of the tour that each further pass decoded.
    pass_lengths: Vec<f64>,
}

/// What to record.
pub struct Subject {
    pub construct: Construct,
    pub passes: usize,
    pub search: Improve,
    pub route: Route,
    pub seed: u64,
    /// For [`Construct::Scores`].
    pub scores: Option<Arc<OwnScores>>,
}

/// What has just changed a whole tour.
#[derive(Clone, Copy)]
pub enum Cause {
    /// Nothing yet: it is as it was built.
    Construction,
    /// The pass of this number, whose own tour was so long.
    Pass { number: usize, length: f64 },
    /// The search's move of this number.
    Move(usize),
}

/// One moment of a [`Recording`].
pub enum Frame<'a> {
    /// The walk stands at the end of `path`. A network weighs its `choices`.
    Walk { path: &'a [City], choices: &'a [(City, f32)] },
    /// Edges join the tour, the best first.
    Edges { added: &'a [Edge], coming: &'a [Edge] },
    /// A round trip through some of the cities is about to take in the `next`.
    Insertion { round_trip: Vec<City>, next: City },
    /// `before` has become `tour`.
    Change { before: &'a [City], tour: &'a [City], cause: Cause },
    /// The last `tour`, beside the best known.
    Ending { tour: &'a [City] },
}

impl Subject {
    fn options(&self, construct: Option<Construct>, improve: Improve, is_watched: bool) -> Options {
        let mut options = Options::default();
        (options.construct, options.improve) = (construct, Some(improve));
        (options.route, options.seed) = (self.route, self.seed);
        // They guide the search that is watched, but not that for the best tour.
        if is_watched && (construct.is_some() || improve == Improve::Lk) {
            options.scores = self.scores.as_ref().map(|scores| scores.heat_map.clone());
        }
        options
    }
}

impl Recording {
    /// Records `subject`. Its ending compares with the `known` tour, unless a solve does better.
    pub async fn record(
        engine: Engine,
        cities: Arc<Cities>,
        subject: Subject,
        known: Option<Solution>,
    ) -> Result<Self, String> {
        let (instance, closed) = (cities.instance(), subject.route.is_closed());
        let ask = async |task: Task| engine.run(task, |_, _| {}).await.map(|(reply, _)| reply);
        let trace = async |options: Options| -> Result<Trace, String> {
            match ask(Task::Trace(instance.clone(), options)).await? {
                Reply::Traced(trace) => Ok(trace),
                _ => unreachable!("a trace ends with its tours"),
            }
        };
        let mut building = subject.options(Some(subject.construct), Improve::None, true);
        let Reply::Told(story) = ask(Task::Tell(instance.clone(), building.clone())).await? else {
            unreachable!("telling ends with the story");
        };
        if instance.length(&story.tour, closed).is_infinite() {
            return Err("This method's own tour needs an edge that is missing, so there is nothing to replay.".into());
        }
        let (mut pass_lengths, mut tours) = (Vec::new(), vec![story.tour.clone()]);
        if subject.passes > 1 {
            building.passes = subject.passes;
            for (length, best) in trace(building).await?.passes {
                pass_lengths.push(length);
                tours.push(best);
            }
        }
        // The search's trace starts with the tour that it is given.
        let mut searching = subject.options(None, subject.search, true);
        searching.initial = tours.pop();
        tours.extend(trace(searching).await?.tours);

        let last = Solution::new(instance, tours[tours.len() - 1].clone(), closed);
        let mut best =
            known.filter(|known| known.optimal || known.length < last.length).unwrap_or(last);
        if !best.optimal {
            let mut options = subject.options(None, Improve::Lk, false);
            options.initial = Some(best.tour.clone());
            if let Reply::Solved(solution, _) = ask(Task::Solve(instance.clone(), options)).await? {
                best = solution;
            }
        }
        Ok(Self { cities, subject, story, best, tours, pass_lengths })
    }

    /// How many frames show the first tour being built. Those of the passes and of the search follow
    /// them, and then the ending.
    pub fn building_frames(&self) -> usize {
        match &self.story.steps {
            Steps::Walk { path: order, .. } | Steps::Insertions { order, .. } => order.len() - 1,
            Steps::Edges(added) => added.len(),
        }
    }

    /// How many passes there were, the first tour being the first.
    pub fn passes(&self) -> usize {
        self.pass_lengths.len() + 1
    }

    /// How many moves the search made.
    pub fn moves(&self) -> usize {
        self.tours.len() - self.passes()
    }

    pub fn last_index(&self) -> usize {
        self.building_frames() + self.tours.len()
    }

    pub fn frame(&self, index: usize) -> Frame<'_> {
        let Some(changes) = index.checked_sub(self.building_frames()) else {
            return self.building_frame(index);
        };
        let cause = match changes {
            0 => Cause::Construction,
            _ if changes < self.passes() => {
                Cause::Pass { number: changes + 1, length: self.pass_lengths[changes - 1] }
            }
            _ if changes < self.tours.len() => Cause::Move(changes + 1 - self.passes()),
            _ => return Frame::Ending { tour: &self.tours[self.tours.len() - 1] },
        };
        Frame::Change {
            before: &self.tours[changes.saturating_sub(1)],
            tour: &self.tours[changes],
            cause,
        }
    }

    /// The whole tour that is drawn at frame `index`, if one is.
    pub fn solution(&self, lens: Lens, index: usize) -> Option<Solution> {
        match (lens, self.frame(index)) {
            (Lens::Changes | Lens::Mistakes, _) => Some(self.best.clone()),
            (_, Frame::Change { tour, .. } | Frame::Ending { tour }) => {
                Some(Solution::new(self.cities.instance(), tour.into(), self.best.closed))
            }
            _ => None,
        }
    }

    /// The length of what is drawn at frame `index`.
    pub fn length(&self, lens: Lens, index: usize) -> f64 {
        let instance = self.cities.instance();
        match (lens, self.frame(index)) {
            (Lens::Changes | Lens::Mistakes, _) => self.best.length,
            (_, Frame::Walk { path, .. }) => instance.length(path, false),
            (_, Frame::Edges { added, .. }) => {
                added.iter().map(|&(a, b)| instance.distance(a, b)).sum()
            }
            (_, Frame::Insertion { round_trip, .. }) => instance.length(&round_trip, true),
            (_, Frame::Change { tour, .. } | Frame::Ending { tour }) => self.measure(tour),
        }
    }

    pub fn measure(&self, tour: &[City]) -> f64 {
        self.cities.instance().length(tour, self.best.closed)
    }

    pub fn edges(&self, tour: &[City]) -> Vec<Edge> {
        legs(tour, self.best.closed).collect()
    }

    /// A test of whether `tour` has an edge, either way round.
    pub fn is_in(&self, tour: &[City]) -> impl Fn(Edge) -> bool + use<> {
        let edges: HashSet<Edge> = self.edges(tour).into_iter().collect();
        move |(a, b)| edges.contains(&(a, b)) || edges.contains(&(b, a))
    }

    /// The edges of `tour` that `other` lacks.
    pub fn edges_only_in(&self, tour: &[City], other: &[City]) -> Vec<Edge> {
        let is_in_other = self.is_in(other);
        self.edges(tour).into_iter().filter(|&edge| !is_in_other(edge)).collect()
    }

    fn building_frame(&self, index: usize) -> Frame<'_> {
        match &self.story.steps {
            Steps::Walk { path, choices } => Frame::Walk {
                path: &path[..=index],
                choices: choices.get(index).map_or(&[], Vec::as_slice),
            },
            Steps::Edges(edges) => {
                let (added, coming) = edges.split_at(index);
                Frame::Edges { added, coming }
            }
            Steps::Insertions { order, round_trip } => {
                let mut is_taken = vec![false; order.len()];
                order[..=index].iter().for_each(|&city| is_taken[city] = true);
                let round_trip =
                    round_trip.iter().copied().filter(|&city| is_taken[city]).collect();
                Frame::Insertion { round_trip, next: order[index + 1] }
            }
        }
    }
}
