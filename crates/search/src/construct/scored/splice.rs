use magic_tsp_core::{City, sort_by_value};
use magic_tsp_relaxation::{DisjointSets, graph};

use super::cover::relink;
use crate::Node;

/// Joins the subtours of `links` into one, cheapest splice first. A splice adds one of the `bridges`,
/// which must connect all the nodes, and the edge between a neighbour of each of its ends.
pub fn into_one(
    mut links: Vec<[Node; 2]>,
    bridges: impl Iterator<Item = [Node; 2]>,
    distance: impl Fn(Node, Node) -> f64,
    is_fixed: impl Fn(Node, Node) -> bool,
) -> Vec<City> {
    let mut subtours = DisjointSets::new(links.len());
    (0..)
        .zip(&links)
        .for_each(|(node, to)| to.iter().for_each(|&other| _ = subtours.join(node, other)));
    let cheapest = |links: &[[Node; 2]], [a, b]: [Node; 2]| {
        // A subtour of two nodes has its edge twice, and can spare one even if it is fixed.
        let spare = |node: Node| {
            let [first, second] = links[node as usize];
            let is_fixed = &is_fixed;
            [first, second]
                .into_iter()
                .filter(move |&other| first == second || !is_fixed(node, other))
        };
        let pairs = spare(a).flat_map(|c| spare(b).map(move |d| (c, d)));
        let priced = pairs.map(|(c, d)| {
            (distance(a, b) + distance(c, d) - distance(a, c) - distance(b, d), c, d)
        });
        priced.min_by(|x, y| x.0.total_cmp(&y.0))
    };

    let mut waiting =
        Vec::from_iter(bridges.filter(|&[a, b]| subtours.find(a) != subtours.find(b)));
    loop {
        waiting.retain(|&[a, b]| subtours.find(a) != subtours.find(b));
        let mut priced: Vec<(f64, [Node; 2])> = waiting
            .iter()
            .filter_map(|&bridge| Some((cheapest(&links, bridge)?.0, bridge)))
            .collect();
        if priced.is_empty() {
            break;
        }
        sort_by_value(&mut priced, |&(price, _)| price);
        for (quoted, bridge @ [a, b]) in priced {
            // An earlier splice may have made this one dearer; then it waits for the next round.
            if let Some((cost, c, d)) = cheapest(&links, bridge)
                && cost <= quoted
                && subtours.join(a, b)
            {
                for (node, old, new) in [(a, c, b), (b, d, a), (c, a, d), (d, b, c)] {
                    relink(&mut links, node, old, new);
                }
            }
        }
    }

    graph::follow(links.len(), |node| links[node])
}
