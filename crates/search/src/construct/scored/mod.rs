//! A tour from edges that something else has scored.
//!
//! Taking the best edges that keep a tour possible ends badly, because the last loose ends lie far
//! apart. So loops are allowed at first: every city gets the two likeliest edges that it can have,
//! and the loops that result are spliced together, which is cheap since they touch.

mod cover;
mod splice;

use magic_tsp_core::{City, Instance, Metric, Problem, Route, Sites};

use crate::{Monitor, Node};
use magic_tsp_bound::graph;

/// Builds a round trip from `edges` with their probabilities, which come best first.
pub fn from_scored_edges(
    instance: &Instance,
    edges: &[(City, City, f32)],
    monitor: &impl Monitor,
) -> Option<Vec<City>> {
    // Fixed edges are the concern of whoever makes the round trip a problem's cycle.
    let free = Instance::new(Metric::Euclidean, instance.plane()?).ok()?;
    let sites = Sites::new(&free);
    let problem = Problem::new(sites.instance(), Route::default()).ok()?;
    let site = |city: City| sites.site_of(city) as Node;
    let edges: Vec<_> = edges
        .iter()
        .map(|&(a, b, probability)| (site(a), site(b), probability))
        .filter(|edge| edge.0 != edge.1)
        .collect();

    let links = cover::likeliest_loops(problem.nodes(), &edges, monitor)?;
    let along_curve: Vec<City> = (0..problem.nodes()).collect();
    let bridges = graph::likely_edges(&problem, &along_curve, true, &|| monitor.cancelled())?;
    let distance =
        |a: Node, b: Node| instance.distance(sites.city_at(a as usize), sites.city_at(b as usize));
    Some(sites.expand(&splice::into_one(links, &bridges, distance)))
}
