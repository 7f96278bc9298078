//! Posing one-way, missing and huge distances as ordinary ones.
//!
//! Missing and huge distances are brought down in [`tiers`]. One-way distances are then made
//! symmetric after Jonker and Volgenant: each node becomes an entrance and an exit, joined by a
//! fixed edge, and the edge from one's exit to another's entrance costs the way there. The
//! assignment gives the first tour and a bound. Its reduced costs are not used: they favour one
//! direction across every cut, which blunts the 1-trees.

mod obstacle;
#[cfg(test)]
mod tests;
mod tiers;

use magic_tsp_core::{City, Instance, Matrix, Metric, Problem, Route, RouteError};

pub use self::obstacle::Obstacle;
use self::tiers::Tiers;
use crate::assignment::Assignment;
use magic_tsp_relaxation::graph::Cancelled;

/// An ordinary problem that ranks tours as another does, and the way back.
pub struct Recast<'a> {
    posed: &'a Problem<'a>,
    /// The ordinary problem's cities.
    pub instance: Instance,
    /// Its route.
    pub route: Route,
    /// If the nodes were doubled, the tour of them that the assignment suggests.
    pub patched: Option<Vec<City>>,
    tiers: Tiers,
    /// The edges that a one-way problem requires, those at its gap included.
    arcs: Vec<(City, City)>,
    /// The assignment's bound on the ordinary problem.
    floor: Option<f64>,
}

impl<'a> Recast<'a> {
    /// `None` if `posed` is ordinary as it is.
    pub fn new(posed: &'a Problem<'a>, cancelled: Cancelled) -> Result<Option<Self>, RouteError> {
        let (given, nodes) = (posed.instance(), posed.nodes());
        if given.metric() != Metric::Explicit {
            return Ok(None);
        }
        let pairs = || (0..given.cities()).flat_map(|a| (0..a).map(move |b| (a, b)));
        let tiers = Tiers::new(
            pairs().flat_map(|(a, b)| [given.distance(a, b), given.distance(b, a)]),
            nodes,
        );
        if given.is_one_way() {
            return Self::doubled(posed, tiers, cancelled).map(Some);
        } else if !tiers.are_needed() {
            return Ok(None);
        }
        // The gap's edges cost 0 here as there, so a tour has only the others to be lowered.
        let tiers = tiers.for_tours_of(nodes - 2 * usize::from(posed.gap().is_some()));
        let mut matrix = Matrix::new(given.cities());
        pairs().for_each(|(a, b)| matrix.set(a, b, tiers.lower(given.distance(a, b))));
        // `magic` still needs any places that the cities are drawn at.
        let instance = with_fixed_edges(
            Instance::unchecked(matrix, given.plane()),
            given.fixed_edges().to_vec(),
        );
        Ok(Some(Self {
            posed,
            instance,
            route: posed.route(),
            patched: None,
            tiers,
            arcs: Vec::new(),
            floor: None,
        }))
    }

    fn doubled(
        posed: &'a Problem<'a>,
        tiers: Tiers,
        cancelled: Cancelled,
    ) -> Result<Self, RouteError> {
        let (nodes, arcs) = (posed.nodes(), posed.required_arcs()?);
        let mut costs: Vec<f64> = (0..nodes * nodes)
            .map(|at| tiers.lower(posed.distance(at / nodes, at % nodes)))
            .collect();
        // The fixed edges enforce these. Pricing their rivals out tells the assignment too.
        for &(from, to) in &arcs {
            let rivals = (0..nodes)
                .flat_map(|other| [(from, other), (other, to)])
                .filter(|&arc| arc != (from, to));
            rivals.for_each(|(a, b)| costs[a * nodes + b] = tiers.lower(f64::INFINITY));
        }
        let assignment = Assignment::new(nodes, |from, to| costs[from * nodes + to], cancelled);

        // Two entrances, or two exits, are farther apart than any true tour is long.
        let dearest = costs.iter().copied().fold(0.0, f64::max).ceil();
        let mut matrix = Matrix::filled(2 * nodes, nodes as f64 * dearest + 1.0);
        for (at, &cost) in costs.iter().enumerate() {
            matrix.set(exit(at / nodes), entrance(at % nodes), cost);
        }
        (0..nodes).for_each(|node| matrix.set(entrance(node), exit(node), 0.0));
        let within = (0..nodes).map(|node| (entrance(node), exit(node)));
        let instance = with_fixed_edges(
            Instance::unchecked(matrix, None),
            within.chain(arcs.iter().map(|&(from, to)| (exit(from), entrance(to)))).collect(),
        );

        let (sum, size) =
            (assignment.potentials().sum(), assignment.potentials().map(f64::abs).sum());
        let floor = Some(safely(posed, sum, size));
        let mut recast =
            Self { posed, instance, route: Route::default(), patched: None, tiers, arcs, floor };
        recast.patched = Some(recast.tour_to(&assignment.patched()));
        Ok(recast)
    }

    /// The problem that it stands for.
    pub fn posed(&self) -> &Problem<'a> {
        self.posed
    }

    /// The tour here that follows `order`, of the posed cities or nodes, as closely as it may.
    pub fn tour_to(&self, order: &[City]) -> Vec<City> {
        if !self.posed.instance().is_one_way() {
            return order.to_vec();
        }
        let nodes = self.posed.nodes();
        let (mut next, mut is_led_to) = (vec![None; nodes], vec![false; nodes]);
        self.arcs.iter().for_each(|&(from, to)| (next[from], is_led_to[to]) = (Some(to), true));
        let gap = self.posed.gap().filter(|_| order.len() < nodes);
        let heads = order.iter().copied().chain(gap).filter(|&node| !is_led_to[node]);
        // With every arc required there is no head, and any node will do.
        let chains =
            heads.chain([0]).flat_map(|head| std::iter::successors(Some(head), |&node| next[node]));
        chains.take(nodes).flat_map(|node| [entrance(node), exit(node)]).collect()
    }

    /// The posed problem's tour, from one here.
    pub fn tour_from(&self, tour: &[City]) -> Vec<City> {
        if !self.posed.instance().is_one_way() {
            return tour.to_vec();
        }
        let mut cycle: Vec<City> =
            tour.iter().filter(|&&node| node == entrance(node / 2)).map(|node| node / 2).collect();
        let start = tour.iter().position(|&node| node == entrance(0)).unwrap_or(0);
        if tour[(start + 1) % tour.len()] != exit(0) {
            cycle.reverse();
        }
        self.posed.tour_from(&cycle)
    }

    /// A lower bound on the posed problem, from one here or else from the assignment. It is
    /// infinite if every tour has a missing edge.
    pub fn bound_from(&self, bound: Option<f64>) -> Option<f64> {
        let bound = bound.into_iter().chain(self.floor).reduce(f64::max)?;
        let raised = self.tiers.raise_bound(safely(self.posed, bound, bound.abs()));
        Some(if raised.is_finite() { safely(self.posed, raised, raised.abs()) } else { raised })
    }

    /// The posed problem's length for one here, unless its tour has a huge or a missing edge.
    pub fn length_from(&self, length: f64) -> Option<f64> {
        self.tiers.raise_ordinary(length)
    }

    /// Whether the assignment's bound proves its own tour optimal.
    pub fn is_solved(&self) -> bool {
        self.patched
            .as_ref()
            .is_some_and(|tour| Some(self.instance.length(tour, true)) <= self.floor)
    }
}

/// A `bound` less what rounding may have added to it, if it is a sum of terms of this total `size`.
fn safely(posed: &Problem, bound: f64, size: f64) -> f64 {
    let is_exact = size * f64::EPSILON < 2.0 && posed.instance().is_integral();
    if is_exact { bound } else { bound - f64::EPSILON * 4.0 * posed.nodes() as f64 * size }
}

fn entrance(node: City) -> City {
    2 * node
}

fn exit(node: City) -> City {
    2 * node + 1
}

fn with_fixed_edges(instance: Instance, edges: Vec<(City, City)>) -> Instance {
    instance.with_fixed_edges(edges).expect("they join the posed problem's nodes")
}
