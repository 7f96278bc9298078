//! Which region to search next, and how.
//!
//! A sweep covers the tour with regions. The first descends to a local optimum. From then on sweeps
//! run EAX, with ever larger populations for as long as the work that is left can pay for one, and
//! kick when it cannot.

use magic_tsp_core::Random;
use rand::RngExt;
use rand::seq::SliceRandom;

use super::candidates::Candidates;
use super::eax::Population;
use super::region;
use super::tour::Tour;
use super::tuning::{EAX, KICKS, MOVES, REGIONS, Reach};
use super::visit::{Task, Visit};
use crate::Node;

pub struct Schedule {
    threads: usize,
    random: Random,
    sweep: Option<Sweep>,
    next_population: usize,
    /// The nodes that may still become centres in this sweep, and those that it has covered.
    centres: Vec<Node>,
    is_covered: Vec<bool>,
}

/// Where the budget stands.
#[derive(Clone, Copy)]
pub struct Progress {
    /// The share of it that is gone.
    pub spent: f64,
    /// What each thread may yet do.
    pub work_left: f64,
}

#[derive(Clone, Copy)]
enum Sweep {
    Descend {
        reach: Reach,
    },
    Kick,
    /// A region may spend this share of the budget for each of its nodes.
    Eax {
        population: usize,
        share_per_node: f64,
    },
}

impl Schedule {
    pub fn new(threads: usize, random: Random) -> Self {
        let (centres, is_covered) = Default::default();
        Self {
            threads,
            random,
            sweep: None,
            next_population: EAX.first_population,
            centres,
            is_covered,
        }
    }

    /// A visit for each thread.
    pub fn round(
        &mut self,
        tour: &Tour,
        candidates: &Candidates,
        progress: Progress,
    ) -> Vec<Visit> {
        let mut visits = Vec::new();
        let mut is_filling_in = false;
        while visits.len() < self.threads {
            if let Some(centre) = self.centres.pop() {
                visits.extend(self.visit(centre, tour, candidates, progress));
            } else if matches!(self.sweep, Some(Sweep::Descend { .. })) && !visits.is_empty() {
                break;
            } else {
                self.centres = tour.order().to_vec();
                self.centres.shuffle(&mut self.random);
                self.is_covered = vec![false; self.centres.len()];
                // Threads that a sweep leaves over get more of the same, so that all end together.
                is_filling_in = !visits.is_empty();
                if !is_filling_in {
                    self.sweep = Some(self.next_sweep(progress));
                }
            }
        }
        if is_filling_in {
            self.centres.clear();
        }
        visits
    }

    fn next_sweep(&mut self, progress: Progress) -> Sweep {
        let nodes = self.centres.len();
        let nodes_per_thread = if is_one_region(nodes, REGIONS.large) {
            nodes
        } else {
            (REGIONS.overlap * nodes / self.threads).max(REGIONS.large)
        } as f64;
        let affordable = (progress.work_left / nodes_per_thread / EAX.work_per_gene) as usize;
        let is_short = affordable < EAX.least_population;
        match self.sweep {
            None if is_short => Sweep::Descend { reach: MOVES.quick_reach },
            None => Sweep::Descend { reach: MOVES.reach },
            Some(Sweep::Descend { reach }) if is_short && reach != MOVES.reach => {
                Sweep::Descend { reach: MOVES.reach }
            }
            Some(Sweep::Eax { population, .. }) if population == EAX.most_population => Sweep::Kick,
            Some(_) if is_short => Sweep::Kick,
            Some(_) => {
                let population = match affordable <= EAX.last_run * self.next_population {
                    true => ((EAX.leeway * affordable as f64) as usize).min(EAX.most_population),
                    false => self.next_population,
                };
                self.next_population = (EAX.growth * population).min(EAX.most_population);
                Sweep::Eax { population, share_per_node: (1.0 - progress.spent) / nodes_per_thread }
            }
        }
    }

    fn visit(
        &mut self,
        centre: Node,
        tour: &Tour,
        candidates: &Candidates,
        progress: Progress,
    ) -> Option<Visit> {
        if self.is_covered[centre as usize] {
            return None;
        }
        let nodes = self.is_covered.len();
        let size =
            if matches!(self.sweep?, Sweep::Kick) { REGIONS.for_kicks } else { REGIONS.large };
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
        let size = members.len() as f64;
        let task = match self.sweep? {
            Sweep::Descend { reach } => Task::Descend { from: newly_covered, reach },
            _ if newly_covered.len() < members.len() / REGIONS.rim => return None,
            Sweep::Kick => Task::Kick { times: KICKS.least + (KICKS.rate * size) as usize },
            Sweep::Eax { population, share_per_node } => {
                let founding =
                    share_per_node * size / (EAX.foundings + size / EAX.nodes_per_founding);
                Task::Eax(Population { most: population, founded_by: progress.spent + founding })
            }
        };
        Some(Visit { members, task, seed: self.random.random() })
    }
}

/// A problem that is not much larger than a region is searched whole.
fn is_one_region(nodes: usize, size: usize) -> bool {
    nodes as f64 <= size as f64 * REGIONS.stretch
}
