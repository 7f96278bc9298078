use magic_tsp_core::City;

use crate::Node;
use magic_tsp_bound::DisjointSets;
use magic_tsp_bound::graph::{self, Edge};

/// Joins the loops of `links` into one, cheapest splice first. A splice adds one of the `bridges`,
/// which must connect all the nodes, and the edge between a neighbour of each of its ends.
pub fn into_one(
    mut links: Vec<[Node; 2]>,
    bridges: &[Edge],
    distance: impl Fn(Node, Node) -> f64,
) -> Vec<City> {
    let mut loops = DisjointSets::new(links.len());
    (0..)
        .zip(&links)
        .for_each(|(node, to)| to.iter().for_each(|&other| _ = loops.join(node, other)));
    let cheapest = |links: &[[Node; 2]], Edge { a, b, .. }: Edge| {
        let pairs = links[a as usize].into_iter().flat_map(|c| links[b as usize].map(|d| (c, d)));
        let priced = pairs.map(|(c, d)| {
            (distance(a, b) + distance(c, d) - distance(a, c) - distance(b, d), c, d)
        });
        priced.min_by(|x, y| x.0.total_cmp(&y.0)).expect("a node has two links")
    };

    let mut waiting = bridges.to_vec();
    loop {
        waiting.retain(|bridge| loops.find(bridge.a) != loops.find(bridge.b));
        if waiting.is_empty() {
            break;
        }
        let mut priced: Vec<(f64, Edge)> =
            waiting.iter().map(|&bridge| (cheapest(&links, bridge).0, bridge)).collect();
        priced.sort_by(|x, y| x.0.total_cmp(&y.0));
        for (quoted, bridge @ Edge { a, b, .. }) in priced {
            // An earlier splice may have made this one dearer; then it waits for the next round.
            let (cost, c, d) = cheapest(&links, bridge);
            if cost <= quoted && loops.join(a, b) {
                for (node, old, new) in [(a, c, b), (b, d, a), (c, a, d), (d, b, c)] {
                    relink(&mut links, node, old, new);
                }
            }
        }
    }

    graph::follow(links.len(), |node| links[node])
}

pub fn relink(links: &mut [[Node; 2]], node: Node, old: Node, new: Node) {
    let links = &mut links[node as usize];
    links[usize::from(links[0] != old)] = new;
}
