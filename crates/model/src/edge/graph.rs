//! What the network sees: the relaxation's shortlist, in local units. There are no coordinates in
//! it, so any metric or matrix will do.

use magic_tsp_relaxation::{Shortlist, ShortlistedEdge};

pub use crate::graph::EDGE_FEATURES;

pub const NODE_FEATURES: usize = 8;

pub type Graph = crate::graph::Graph<NODE_FEATURES>;

/// What the edges at a node add up to.
#[derive(Clone)]
struct Star {
    log_scale: f32,
    edges: f32,
    degree: f32,
    early_degree: f32,
    doubt: f32,
    /// Of the nodes at their other ends.
    log_scales: f32,
    /// The three least penalised lengths.
    cheapest: [f64; 3],
}

impl Graph {
    pub fn new(shortlist: &Shortlist) -> Self {
        let stars = stars(shortlist);
        let smallness = 4.0 / (stars.len() as f32).sqrt();
        let node = |(node, star): (u32, &Star)| {
            tamed([
                2.0 * (star.degree - 2.0),
                star.early_degree - 2.0,
                2.0 * star.doubt - 0.5,
                2.0 * (star.log_scale - star.log_scales / star.edges),
                star.edges / 3.0 - 2.0,
                smallness,
                flag(Some(node) == shortlist.gap),
                // The 1-trees treat the last node differently.
                flag(node as usize == stars.len() - 1),
            ])
        };
        Self {
            nodes: (0..).zip(&stars).map(node).collect(),
            ends: shortlist.edges.iter().map(|edge| edge.ends).collect(),
            edges: shortlist
                .edges
                .iter()
                .map(|edge| edge_features(edge, shortlist, &stars))
                .collect(),
        }
    }
}

fn stars(shortlist: &Shortlist) -> Vec<Star> {
    let empty = |scale: &f64| Star {
        log_scale: (scale / shortlist.scales[0]).ln() as f32,
        edges: 0.0,
        degree: 0.0,
        early_degree: 0.0,
        doubt: 0.0,
        log_scales: 0.0,
        cheapest: [f64::INFINITY; 3],
    };
    let mut stars: Vec<Star> = shortlist.scales.iter().map(empty).collect();
    for edge in &shortlist.edges {
        let [a, b] = edge.ends.map(|end| end as usize);
        for (node, log_scale) in [(a, stars[b].log_scale), (b, stars[a].log_scale)] {
            let star = &mut stars[node];
            star.edges += 1.0;
            star.degree += edge.frequency;
            star.early_degree += edge.early_frequency;
            star.doubt += edge.frequency * (1.0 - edge.frequency);
            star.log_scales += log_scale;
            let mut cost = edge.penalised_length;
            for slot in &mut star.cheapest {
                (*slot, cost) = (slot.min(cost), slot.max(cost));
            }
        }
    }
    stars
}

fn edge_features(
    edge: &ShortlistedEdge,
    shortlist: &Shortlist,
    stars: &[Star],
) -> [f32; EDGE_FEATURES] {
    let [a, b] = edge.ends.map(|end| &stars[end as usize]);
    let scale = shortlist.scale(edge.ends, edge.length);
    let length = (edge.length / shortlist.scale(edge.ends, 0.0)) as f32;
    let cost = (edge.reduced_cost / scale) as f32;
    // Each node would like its two cheapest edges, and none beyond.
    let price =
        |star: &Star| (star.cheapest[1] + star.cheapest[2].min(star.cheapest[1] + scale)) / 2.0;
    let excess = ((edge.penalised_length - (price(a) + price(b)) / 2.0) / scale) as f32;
    let frequency = edge.frequency;
    tamed([
        2.0 * frequency - 1.0,
        2.0 * edge.early_frequency - 1.0,
        6.0 * frequency * (1.0 - frequency),
        flag(frequency == 1.0) - flag(frequency == 0.0),
        squashed(25.0 * cost),
        squashed(6.0 * cost),
        2.0 * squashed(1.5 * cost),
        1.5 * squashed((3.0 * edge.reduced_cost / edge.length.abs()) as f32),
        squashed(8.0 * excess),
        2.0 * squashed(1.5 * excess),
        length.max(0.05).ln(),
        3.0 * squashed(length / 2.0) - 1.5,
        2.0 * (a.log_scale - b.log_scale).abs(),
        2.0 * squashed(length / 20.0),
        2.0 * flag(Some(edge.ends[1]) == shortlist.gap),
        2.0 * flag(edge.is_fixed),
    ])
}

fn flag(holds: bool) -> f32 {
    f32::from(u8::from(holds))
}

/// From -1 to 1, like `tanh` but cheaper.
fn squashed(value: f32) -> f32 {
    let value = value.clamp(-1e4, 1e4);
    value / (1.0 + value * value).sqrt()
}

/// Odd matrices give outliers, and ratios such as 0 to 0.
fn tamed<const N: usize>(features: [f32; N]) -> [f32; N] {
    features.map(|value| if value.is_nan() { 0.0 } else { value.clamp(-4.0, 4.0) })
}
