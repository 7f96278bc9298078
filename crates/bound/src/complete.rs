//! The bound over every edge. A sparse graph's 1-tree may be dearer than the true one, and so
//! proves nothing.

use magic_tsp_core::{City, Problem};

use crate::Node;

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

/// Prim's algorithm, in quadratic time and linear memory; `None` if it had to `give_up`.
pub fn held_karp(
    problem: &Problem,
    penalties: &[f64],
    give_up: impl Fn() -> bool,
) -> Option<Bound> {
    let last = problem.nodes() - 1;
    let outside =
        |node: City| Outside { node, penalty: penalties[node], cost: f64::INFINITY, link: node };
    let mut edges = Vec::with_capacity(last + 1);

    let mut others: Vec<Outside> = (0..last).map(outside).collect();
    for _ in 0..2 {
        let nearest = relax(problem, &mut others, &outside(last));
        edges.push((others.swap_remove(nearest).node, last));
    }

    let mut others: Vec<Outside> = (1..last).map(outside).collect();
    let mut newest = outside(0);
    while !others.is_empty() {
        if others.len().is_multiple_of(32) && give_up() {
            return None;
        }
        let nearest = relax(problem, &mut others, &newest);
        newest = others.swap_remove(nearest);
        edges.push((newest.node, newest.link));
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
