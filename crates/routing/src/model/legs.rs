//! A table of what each leg costs.

use magic_tsp_core::City;
use rayon::prelude::*;

use super::Node;
use crate::Problem;

pub struct Legs {
    nodes: usize,
    values: Vec<f64>,
    is_one_way: bool,
}

/// The legs to and from one node.
#[derive(Clone, Copy)]
pub struct Star<'a> {
    outward: &'a [f64],
    inward: &'a [f64],
    stride: usize,
}

impl Legs {
    /// The leg from the start straight to the end is free, because such a route is not driven.
    pub fn new(
        problem: &Problem,
        is_one_way: bool,
        leg: impl Fn(City, City) -> f64 + Sync,
    ) -> Self {
        let cities = problem.instance().cities();
        let nodes = cities + 1;
        let mut values = vec![0.0; nodes * nodes];
        values.par_chunks_mut(nodes).take(cities).enumerate().for_each(|(from, row)| {
            for (to, value) in row[..cities].iter_mut().enumerate() {
                *value = leg(from, to);
            }
            if let Some(end) = problem.end().filter(|_| from != problem.start()) {
                row[cities] = row[end];
            }
        });
        Self { nodes, values, is_one_way }
    }

    pub fn is_one_way(&self) -> bool {
        self.is_one_way
    }

    #[inline]
    pub fn get(&self, from: Node, to: Node) -> f64 {
        self.values[from * self.nodes + to]
    }

    /// Where legs are the same both ways, all of a star is in one row, and so in the cache.
    #[inline]
    pub fn star(&self, node: Node) -> Star<'_> {
        let outward = &self.values[node * self.nodes..][..self.nodes];
        if self.is_one_way {
            Star { outward, inward: &self.values[node..], stride: self.nodes }
        } else {
            Star { outward, inward: outward, stride: 1 }
        }
    }
}

impl Star<'_> {
    #[inline]
    pub fn from(&self, node: Node) -> f64 {
        self.inward[node * self.stride]
    }

    #[inline]
    pub fn to(&self, node: Node) -> f64 {
        self.outward[node]
    }
}
