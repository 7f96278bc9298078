//! What the edge network sees: nearby pairs of cities, described only by ratios of lengths and by
//! angles. Moving, scaling, turning or mirroring the cities changes none of it.

use magic_tsp_core::{Bottlenecks, Point, PointIndex};
use rayon::prelude::*;

pub use crate::graph::EDGE_FEATURES;

pub const NODE_FEATURES: usize = 5;

/// Distances this close count as equal, so that rounding does not choose among a grid's ties.
const TIE: f64 = 1e-6;
/// Smaller graphs are built on one thread.
const NODES_PER_TASK: usize = 1024;

pub type Graph = crate::graph::Graph<NODE_FEATURES>;

/// A city and those nearest to it.
struct Neighborhood {
    at: Point,
    members: Vec<u32>,
    /// The mean distance to the members: the local unit of length.
    spacing: f64,
    /// The distances to the three nearest.
    nearest: [f64; 3],
    /// The mean direction to the members. It is long at the rim of a crowd, and points inwards.
    lean: Point,
}

impl Graph {
    /// Joins each of at least two different `points` to its `neighbors` nearest.
    pub fn new(points: &[Point], neighbors: usize) -> Self {
        let index = PointIndex::new(points);
        let hoods: Vec<Neighborhood> = (0..points.len())
            .into_par_iter()
            .with_min_len(NODES_PER_TASK)
            .map(|city| Neighborhood::new(city, points, &index, neighbors))
            .collect();

        let is_first_mention = |a: u32, b: u32| a < b || !hoods[b as usize].members.contains(&a);
        let pairs =
            hoods.iter().zip(0..).flat_map(|(hood, a)| hood.members.iter().map(move |&b| [a, b]));
        let ends: Vec<[u32; 2]> = pairs.filter(|&[a, b]| is_first_mention(a, b)).collect();
        let length = |a: u32, b: u32| points[a as usize].distance(points[b as usize]);
        let bottlenecks = Bottlenecks::new(
            points.len(),
            ends.iter().map(|&[a, b]| (a, b, length(a, b))).collect(),
        );

        let describe = |&[a, b]: &[u32; 2]| {
            let (a, b) = (a as usize, b as usize);
            edge_features([&hoods[a], &hoods[b]], bottlenecks.between(a, b), points)
        };
        let edges = ends.par_iter().with_min_len(8 * NODES_PER_TASK).map(describe).collect();
        let smallness = (neighbors as f64 / points.len() as f64).min(1.0);
        Self { nodes: hoods.iter().map(|hood| hood.features(smallness)).collect(), ends, edges }
    }
}

impl Neighborhood {
    fn new(city: usize, points: &[Point], index: &PointIndex, neighbors: usize) -> Self {
        let at = points[city];
        let nearest = |count: usize| -> Vec<(f64, u32)> {
            let others = index.nearest(at, count + 1).filter(|&other| other != city);
            others
                .map(|other| (at.distance(points[other]).max(f64::MIN_POSITIVE), other as u32))
                .collect()
        };
        let mut found = nearest(neighbors + 1);
        let reach = found[neighbors.min(found.len()) - 1].0 * (1.0 + TIE);
        if found.get(neighbors).is_some_and(|next| next.0 <= reach) {
            found = nearest(3 * neighbors);
        }
        found.retain(|&(distance, _)| distance <= reach);

        let mean = |term: &dyn Fn(f64, Point) -> f64| {
            found
                .iter()
                .map(|&(distance, other)| term(distance, points[other as usize]))
                .sum::<f64>()
                / found.len() as f64
        };
        Self {
            at,
            spacing: mean(&|distance, _| distance),
            nearest: std::array::from_fn(|rank| found[rank.min(found.len() - 1)].0),
            lean: Point::new(
                mean(&|distance, to| (to.x - at.x) / distance),
                mean(&|distance, to| (to.y - at.y) / distance),
            ),
            members: found.iter().map(|&(_, other)| other).collect(),
        }
    }

    fn features(&self, smallness: f64) -> [f32; NODE_FEATURES] {
        let [first, second, third] = self.nearest.map(|distance| distance / self.spacing);
        [first, second, third, self.lean.distance(Point::default()), smallness].map(centred)
    }
}

/// What differs between the two ends is sorted, since an edge has no direction.
fn edge_features(
    [a, b]: [&Neighborhood; 2],
    bottleneck: f64,
    points: &[Point],
) -> [f32; EDGE_FEATURES] {
    let length = a.at.distance(b.at).max(f64::MIN_POSITIVE);
    let along = Point::new((b.at.x - a.at.x) / length, (b.at.y - a.at.y) / length);
    let sorted = |[x, y]: [f64; 2]| [x.min(y), x.max(y)];
    let at_ends = |feature: &dyn Fn(&Neighborhood) -> f64| sorted([feature(a), feature(b)]);

    // How much the cities beside the edge crowd it, from its left and from its right.
    let (mut detours, mut lune) = ([2.0_f64; 2], 2.0_f64);
    for &other in a.members.iter().chain(&b.members) {
        let other = points[other as usize];
        if other != a.at && other != b.at {
            let (from_a, from_b) = (a.at.distance(other) / length, b.at.distance(other) / length);
            let side = ((other.y - a.at.y) * along.x - (other.x - a.at.x) * along.y) / length;
            for (detour, is_on_side) in detours.iter_mut().zip([side > -TIE, side < TIE]) {
                *detour = detour.min(if is_on_side { from_a + from_b - 1.0 } else { 2.0 });
            }
            lune = lune.min(from_a.max(from_b));
        }
    }

    let relative = length / (a.spacing.sqrt() * b.spacing.sqrt());
    let facing = |lean: Point| lean.x * along.x + lean.y * along.y;
    let features = [
        [relative, 1.0 + relative.ln().max(-4.0) / 2.0],
        at_ends(&|end| length / end.spacing),
        at_ends(&|end| end.nearest[0] / length),
        at_ends(&|end| end.nearest[1] / length),
        sorted([facing(a.lean) + 0.5, 0.5 - facing(b.lean)]),
        sorted(detours),
        [lune - 0.5, bottleneck / length],
        // How much dearer the edge is than the spanning tree's way between its ends.
        [relative * (1.0 - bottleneck / length), (8.0 * (bottleneck / length - 1.0)).exp()],
    ];
    std::array::from_fn(|index| centred(features.as_flattened()[index]))
}

/// Features lie mostly between 0 and 1; this puts them around 0 and tames the outliers.
fn centred(feature: f64) -> f32 {
    (2.0 * feature.clamp(-1.0, 3.0) - 1.0) as f32
}
