//! Which region to search next, and how.
//!
//! A sweep covers the tour with regions. The first descends to a local optimum, and the next few
//! kick, which gains most soonest. From then on sweeps run EAX, with ever larger populations for as
//! long as the work that is left can pay for one, and kick in between.

use magic_tsp_core::Random;
use rand::RngExt;
use rand::seq::SliceRandom;

use super::candidates::Candidates;
use super::region;
use super::tour::Tour;
use super::tuning::{EAX, KICKS, REGIONS};
use super::visit::{Task, Visit};
use crate::Node;

pub struct Schedule {
    threads: usize,
    random: Random,
    sweeps: usize,
    sweep: Sweep,
    next_population: usize,
    /// The nodes that may still become centres in this sweep, and those that it has covered.
    centres: Vec<Node>,
    is_covered: Vec<bool>,
}

#[derive(Clone, Copy)]
enum Sweep {
    Descend,
    Kick { per_node: f64 },
    Eax { population: usize },
}

impl Schedule {
    pub fn new(threads: usize, random: Random) -> Self {
        let (centres, is_covered) = Default::default();
        Self {
            threads,
            random,
            sweeps: 0,
            sweep: Sweep::Descend,
            next_population: EAX.first_population,
            centres,
            is_covered,
        }
    }

    /// A visit for each thread, each of which may yet do `work_left`.
    pub fn round(&mut self, tour: &Tour, candidates: &Candidates, work_left: f64) -> Vec<Visit> {
        let mut visits = Vec::new();
        let mut is_filling_in = false;
        while visits.len() < self.threads {
            if let Some(centre) = self.centres.pop() {
                visits.extend(self.visit(centre, tour, candidates));
            } else if matches!(self.sweep, Sweep::Descend) && !visits.is_empty() {
                break;
            } else {
                // Threads that a sweep leaves over get more of the same, so that all end together.
                is_filling_in = !visits.is_empty();
                self.begin_sweep(tour, (!is_filling_in).then_some(work_left));
            }
        }
        if is_filling_in {
            self.centres.clear();
        }
        visits
    }

    fn begin_sweep(&mut self, tour: &Tour, work_left: Option<f64>) {
        self.centres = tour.order().to_vec();
        self.centres.shuffle(&mut self.random);
        self.is_covered = vec![false; self.centres.len()];
        if let Some(work_left) = work_left {
            self.sweep = self.next_sweep(work_left);
            self.sweeps += 1;
        }
    }

    fn next_sweep(&mut self, work_left: f64) -> Sweep {
        let nodes = self.centres.len();
        let nodes_per_thread = if is_one_region(nodes, REGIONS.large) {
            nodes
        } else {
            (REGIONS.overlap * nodes / self.threads).max(REGIONS.large)
        };
        let affordable = (EAX.planned_share * work_left
            / (EAX.work_per_gene * nodes_per_thread as f64)) as usize;
        let population = affordable.min(self.next_population);
        match self.sweep {
            _ if self.sweeps == 0 => Sweep::Descend,
            _ if self.sweeps <= KICKS.opening_sweeps => {
                Sweep::Kick { per_node: KICKS.opening_rate * self.sweeps as f64 }
            }
            Sweep::Kick { .. } if population >= EAX.least_population => {
                self.next_population =
                    ((population as f64 * EAX.growth) as usize).min(EAX.most_population);
                Sweep::Eax { population }
            }
            _ => Sweep::Kick { per_node: KICKS.rate },
        }
    }

    fn visit(&mut self, centre: Node, tour: &Tour, candidates: &Candidates) -> Option<Visit> {
        if self.is_covered[centre as usize] {
            return None;
        }
        let nodes = self.is_covered.len();
        let size = if matches!(self.sweep, Sweep::Kick { .. }) {
            REGIONS.for_kicks
        } else {
            REGIONS.large
        };
        let members = region::grow(
            centre,
            if is_one_region(nodes, size) { nodes } else { size },
            tour,
            candidates,
        );
        let rim = if members.len() == nodes { 0 } else { members.len().div_ceil(REGIONS.rim) };
        let inner = &members[..members.len() - rim];
        let is_new = |node: &Node| !std::mem::replace(&mut self.is_covered[*node as usize], true);
        let newly_covered: Vec<Node> = inner.iter().copied().filter(is_new).collect();
        if members.len() == nodes {
            self.centres.clear();
        }
        let task = match self.sweep {
            Sweep::Descend => Task::Descend { from: newly_covered },
            _ if newly_covered.len() < members.len() / REGIONS.rim => return None,
            Sweep::Kick { per_node } => {
                Task::Kick { times: KICKS.least + (per_node * members.len() as f64) as usize }
            }
            Sweep::Eax { population } => Task::Eax { population },
        };
        Some(Visit { members, task, seed: self.random.random() })
    }
}

/// A problem that is not much larger than a region is searched whole.
fn is_one_region(nodes: usize, size: usize) -> bool {
    nodes as f64 <= size as f64 * REGIONS.stretch
}
