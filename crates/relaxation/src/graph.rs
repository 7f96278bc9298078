//! The sparse graph that stands in for all N² edges.

use magic_tsp_core::{City, Instance, Point, PointIndex, Problem, cycle_edges, sort_in_parallel};
use rayon::prelude::*;

use crate::Node;
use crate::bridges::add_bridges;
use crate::tuning::GRAPH;

/// Says whether to stop now.
pub type Cancelled<'a> = &'a (dyn Fn() -> bool + Sync);

/// An edge, with `a < b`.
#[derive(Clone, Copy, Debug)]
pub struct Edge {
    /// The lower end.
    pub a: Node,
    /// The higher end.
    pub b: Node,
    /// The distance between them.
    pub length: f64,
}

/// Where the cities lie, if that says anything about their distances.
pub fn geometry(instance: &Instance) -> Option<Vec<Point>> {
    instance.metric().follows_points().then(|| instance.plane()).flatten()
}

/// The pairs of each of `cities` with the `count` nearest of the others; `None` if cancelled.
pub fn nearest_pairs(
    instance: &Instance,
    points: Option<&[Point]>,
    cities: &[City],
    count: usize,
    cancelled: Cancelled,
) -> Option<Vec<(Node, Node)>> {
    let count = cities.len().min(count + 1);
    let index = points.map(|points| {
        PointIndex::new(&cities.iter().map(|&city| points[city]).collect::<Vec<_>>())
    });
    let nearest = |city: City| -> Vec<City> {
        if let Some((index, points)) = index.as_ref().zip(points) {
            return index.nearest(points[city], count).map(|position| cities[position]).collect();
        }
        // Ties go to the next numbers round, lest every city choose the same few.
        let rank = |&other: &City| (instance.distance(city, other), other.wrapping_sub(city));
        let mut others: Vec<_> = cities.iter().map(rank).collect();
        others.select_nth_unstable_by(count - 1, |a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        others[..count].iter().map(|other| other.1.wrapping_add(city)).collect()
    };
    let pairs_of = |chunk: &[City]| {
        let pairs = chunk.iter().flat_map(|&city| {
            nearest(city).into_iter().map(move |other| (city as Node, other as Node))
        });
        (!cancelled()).then(|| pairs.collect::<Vec<_>>())
    };
    Some(cities.par_chunks(256).map(pairs_of).collect::<Option<Vec<_>>>()?.concat())
}

/// Each pair once, measured, in order of its ends. Loops are dropped.
pub fn measure(mut pairs: Vec<(Node, Node)>, distance: impl Fn(City, City) -> f64) -> Vec<Edge> {
    pairs.retain(|(a, b)| a != b);
    pairs.iter_mut().for_each(|pair| *pair = (pair.0.min(pair.1), pair.0.max(pair.1)));
    let rank = |&(a, b): &(Node, Node)| u64::from(a) << 32 | u64::from(b);
    sort_in_parallel(&mut pairs, |first, second| rank(first).cmp(&rank(second)));
    pairs.dedup();
    pairs.into_iter().map(|(a, b)| Edge { a, b, length: distance(a as City, b as City) }).collect()
}

/// The edges that a good cycle is likely to use; `None` if cancelled.
///
/// Nearest neighbours alone never leave a cluster or a row. A Delaunay triangulation does, and
/// `cycle` connects the graph whatever else fails.
pub fn likely_edges(
    problem: &Problem,
    cycle: &[City],
    triangulate: bool,
    cancelled: Cancelled,
) -> Option<Vec<Edge>> {
    let instance = problem.instance();
    let points = geometry(instance);
    let cities: Vec<City> = (0..instance.cities()).collect();
    let count = match points {
        _ if cities.len() <= GRAPH.largest_complete => GRAPH.largest_complete,
        Some(_) if cities.len() > GRAPH.crowd => GRAPH.neighbors_in_crowd,
        Some(_) => GRAPH.neighbors,
        None => GRAPH.neighbors_in_matrix,
    };
    let mut pairs = nearest_pairs(instance, points.as_deref(), &cities, count, cancelled)?;
    if points.is_none() {
        add_bridges(instance, &mut pairs, cancelled)?;
    }
    pairs.extend(points.filter(|_| triangulate).into_iter().flat_map(|points| delaunay(&points)));
    pairs.extend(cycle_edges(cycle).map(|(a, b)| (a as Node, b as Node)));
    if let Some(gap) = problem.gap() {
        pairs.extend(cities.iter().map(|&city| (city as Node, gap as Node)));
    }
    (!cancelled()).then(|| measure(pairs, |a, b| problem.distance(a, b)))
}

/// The cycle through `nodes` nodes, each of which `links` to two others, from node 0.
pub fn follow(nodes: usize, links: impl Fn(City) -> [Node; 2]) -> Vec<City> {
    let step = |&(previous, node): &(Node, Node)| {
        let [first, second] = links(node as City);
        Some((node, first ^ second ^ previous))
    };
    let steps = std::iter::successors(Some((links(0)[0], 0)), step);
    steps.take(nodes).map(|(_, node)| node as City).collect()
}

fn delaunay(points: &[Point]) -> impl Iterator<Item = (Node, Node)> + use<> {
    let bounds = magic_tsp_core::Bounds::of(points);
    let scaled = points.iter().map(|&point| bounds.to_unit_square(point));
    let vertices: Vec<_> = scaled.map(|Point { x, y }| delaunator::Point { x, y }).collect();
    let delaunator::Triangulation { triangles, halfedges, .. } = delaunator::triangulate(&vertices);
    let once = (0..triangles.len()).filter(move |&side| side < halfedges[side]);
    once.map(move |side| {
        (triangles[side] as Node, triangles[delaunator::next_halfedge(side)] as Node)
    })
}
