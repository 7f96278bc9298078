//! The bound over every edge. A sparse graph's 1-tree may be dearer than the true one, and so
//! proves nothing.

use magic_tsp_core::{City, Point, Problem};

use crate::Node;
use crate::ball_tree::BallTree;
use crate::disjoint_sets::DisjointSets;
use crate::graph::geometry;
use crate::tuning::COMPLETE_BOUND;

/// A proved lower bound.
pub struct Bound {
    pub value: f64,
    /// The 1-tree behind it.
    pub edges: Vec<(Node, Node)>,
}

/// A node outside the growing tree, and its cheapest edge into it.
struct Outside {
    node: City,
    penalty: f64,
    cost: f64,
    link: City,
}

impl Outside {
    fn new(node: City, penalties: &[f64]) -> Self {
        Self { node, penalty: penalties[node], cost: f64::INFINITY, link: node }
    }
}

/// The work that [`held_karp`] takes.
pub fn work(problem: &Problem) -> f64 {
    let nodes = problem.nodes() as f64;
    nodes
        * if suits_balls(problem) {
            COMPLETE_BOUND.work_per_node
        } else {
            COMPLETE_BOUND.work_per_pair * nodes / 2.0
        }
}

fn suits_balls(problem: &Problem) -> bool {
    problem.instance().metric().follows_points() && problem.nodes() > COMPLETE_BOUND.always_up_to
}

/// The cheapest 1-tree under `penalties`, in linear memory; `None` if it had to `give_up`.
pub fn held_karp(
    problem: &Problem,
    penalties: &[f64],
    give_up: impl Fn() -> bool,
) -> Option<Bound> {
    let last = problem.nodes() - 1;
    let mut edges = match geometry(problem.instance()).filter(|_| suits_balls(problem)) {
        Some(points) => boruvka(problem, &points[..last], penalties, &give_up)?,
        None => prim(problem, penalties, &give_up)?,
    };
    let mut others: Vec<Outside> = (0..last).map(|node| Outside::new(node, penalties)).collect();
    for _ in 0..2 {
        let nearest = relax(problem, &mut others, &Outside::new(last, penalties));
        edges.push((others.swap_remove(nearest).node, last));
    }

    let terms =
        (edges.iter().flat_map(|&(a, b)| [problem.distance(a, b), penalties[a], penalties[b]]))
            .chain(penalties.iter().map(|penalty| -2.0 * penalty));
    let (sum, magnitude) =
        terms.fold((0.0, 0.0), |(sum, magnitude), term: f64| (sum + term, magnitude + term.abs()));
    // Rounding must never lift the bound above the truth.
    let value = sum - magnitude * f64::EPSILON * 5.0 * problem.nodes() as f64;
    Some(Bound {
        value: if problem.instance().is_integral() { value.ceil() } else { value },
        edges: edges.into_iter().map(|(a, b)| (a as Node, b as Node)).collect(),
    })
}

/// The cheapest tree on all nodes but the last, in quadratic time.
pub fn prim(
    problem: &Problem,
    penalties: &[f64],
    give_up: &dyn Fn() -> bool,
) -> Option<Vec<(City, City)>> {
    let mut others =
        Vec::from_iter((1..problem.nodes() - 1).map(|node| Outside::new(node, penalties)));
    let (mut newest, mut edges) = (Outside::new(0, penalties), Vec::new());
    while !others.is_empty() {
        if others.len().is_multiple_of(32) && give_up() {
            return None;
        }
        let nearest = relax(problem, &mut others, &newest);
        newest = others.swap_remove(nearest);
        edges.push((newest.node, newest.link));
    }
    Some(edges)
}

/// The same tree, for nodes at `points`: each part takes its cheapest edge, until one is left.
pub fn boruvka(
    problem: &Problem,
    points: &[Point],
    penalties: &[f64],
    give_up: &dyn Fn() -> bool,
) -> Option<Vec<(City, City)>> {
    let (mut tree, nodes) = (BallTree::new(problem, points, penalties), points.len());
    let mut parts = DisjointSets::new(nodes);
    let fixed = problem.instance().fixed_edges().iter().copied().filter(|&(a, b)| a.max(b) < nodes);
    let mut edges = Vec::from_iter(fixed.filter(|&(a, b)| parts.join(a as Node, b as Node)));
    // What each city's edges out of its part cost at least. That can only rise.
    let mut floors = vec![f64::NEG_INFINITY; nodes];
    let mut distances = 0;
    while edges.len() + 1 < nodes {
        tree.regroup(|city| parts.find(city as Node));
        let mut cheapest = vec![(f64::INFINITY, 0, 0); nodes];
        for (leaf, place, part) in tree.members() {
            let best = &mut cheapest[part as usize];
            if place.is_multiple_of(1024)
                && (give_up() || distances > COMPLETE_BOUND.most_distances)
            {
                return None;
            }
            if floors[place] < best.0 {
                let search = tree.search(leaf, place, best.0);
                (floors[place], distances) = (search.floor, distances + search.distances as u64);
                *best = search
                    .to
                    .map_or(*best, |to| (search.cost, tree.cities[place] as Node, to as Node));
            }
        }
        let joining = cheapest.into_iter().filter(|&(_, a, b)| parts.join(a, b));
        edges.extend(joining.map(|(_, a, b)| (a as City, b as City)));
    }
    Some(edges)
}

/// Offers `others` their edges to `newest`, and finds the one with the cheapest edge of all.
fn relax(problem: &Problem, others: &mut [Outside], newest: &Outside) -> usize {
    let partners = problem.fixed_partners(newest.node);
    let mut best = (f64::INFINITY, 0);
    for (index, other) in others.iter_mut().enumerate() {
        let cost = match partners.contains(&other.node) {
            true => f64::MIN,
            false => problem.distance(newest.node, other.node) + newest.penalty + other.penalty,
        };
        if cost < other.cost {
            (other.cost, other.link) = (cost, newest.node);
        }
        if other.cost < best.0 {
            best = (other.cost, index);
        }
    }
    best.1
}
