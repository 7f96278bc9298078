//! Joining subtours as the scores suggest.
//!
//! The tour leaves every subtour somewhere. A *patch* takes one of the likeliest ways out, which
//! leaves two loose ends, and repairs those. Unlike a splice it can be any length, and so can come
//! back by way of other clusters.

use magic_tsp_core::sort_by_value;

use super::cover::Cover;
use super::ground::Ground;
use super::subtours::Subtours;
use super::tuning::TUNING;
use crate::{Monitor, Node};

/// A change to a cover that leaves it fewer subtours.
struct Patch {
    /// The length added, for each subtour saved.
    cost: f64,
    /// Each changed node, with its links before and after.
    changes: Vec<(Node, [[Node; 2]; 2])>,
}

/// A way out of a subtour.
struct Exit {
    /// The middle edge of this path leaves the subtour, and the two others give way to it.
    path: [Node; 4],
    /// The worth that this loses.
    loss: f32,
    /// The length that it adds, if the two loose ends are simply joined.
    splice_cost: f64,
}

/// Makes the cheapest patch of each subtour but the largest, round after round.
pub fn patch_subtours(cover: &mut Cover<impl Ground>, exits: usize, monitor: &dyn Monitor) {
    for _ in 0..TUNING.rounds {
        let subtours = Subtours::new(&cover.links);
        let largest = (0..subtours.count()).max_by_key(|&subtour| subtours.members(subtour).len());
        let others = (0..subtours.count()).filter(|&subtour| Some(subtour) != largest);
        let mut patches: Vec<(usize, Patch)> = (others.take_while(|_| !monitor.cancelled()))
            .filter_map(|subtour| {
                Some((subtour, cheapest_patch(cover, &subtours, subtour, exits)?))
            })
            .collect();
        if patches.is_empty() {
            return;
        }
        sort_by_value(&mut patches, |(_, patch)| patch.cost);
        let mut is_changed = vec![false; subtours.count()];
        for (subtour, Patch { changes, .. }) in patches {
            let still_fits =
                changes.iter().all(|&(node, [before, _])| cover.links[node as usize] == before);
            if still_fits && !is_changed[subtour] {
                for (node, [_, after]) in changes {
                    (cover.links[node as usize], is_changed[subtours.of(node)]) = (after, true);
                }
            }
        }
    }
}

fn cheapest_patch(
    cover: &mut Cover<impl Ground>,
    subtours: &Subtours,
    subtour: usize,
    tries: usize,
) -> Option<Patch> {
    let mut exits = exits(cover, subtours, subtour);
    let splice = exits.iter().min_by(|a, b| a.splice_cost.total_cmp(&b.splice_cost))?.path;
    if exits.len() > tries {
        exits.select_nth_unstable_by(tries, |a, b| a.loss.total_cmp(&b.loss));
    }
    let repairs = exits.iter().take(tries).map(|exit| (exit.path, true));
    let patches = repairs
        .chain([(splice, false)])
        .filter_map(|(path, by_repair)| try_exit(cover, subtours, path, by_repair));
    patches.min_by(|a, b| a.cost.total_cmp(&b.cost))
}

fn exits(cover: &Cover<impl Ground>, subtours: &Subtours, subtour: usize) -> Vec<Exit> {
    let length = |a: Node, b: Node| cover.ground.length(a, b);
    let spare = |end: Node| {
        cover.links[end as usize].into_iter().filter(move |&to| !cover.is_fixed(end, to))
    };
    let mut exits = Vec::new();
    for &node in subtours.members(subtour) {
        for spoke in cover.spokes(node).iter().filter(|spoke| subtours.of(spoke.to) != subtour) {
            let outsider = spoke.to;
            for (inner, outer) in
                spare(node).flat_map(|inner| spare(outsider).map(move |outer| (inner, outer)))
            {
                let lost = cover.worth(node, inner) + cover.worth(outsider, outer);
                exits.push(Exit {
                    path: [inner, node, outsider, outer],
                    loss: TUNING.lost_share * lost - spoke.worth,
                    splice_cost: length(node, outsider) + length(inner, outer)
                        - length(node, inner)
                        - length(outsider, outer),
                });
            }
        }
    }
    exits
}

/// Takes the exit and closes up, `by_repair` or else directly; then puts the cover back as it was.
fn try_exit(
    cover: &mut Cover<impl Ground>,
    subtours: &Subtours,
    exit: [Node; 4],
    by_repair: bool,
) -> Option<Patch> {
    // One or two nodes make no proper subtour, and are left to be spliced in.
    let is_proper = |node: Node| subtours.members(subtours.of(node)).len() > 2;
    exit.into_iter().all(is_proper).then_some(())?;
    let [inner, node, outsider, outer] = exit;
    let mut before = Vec::from(exit.map(|node| (node, cover.links[node as usize])));
    cover.part(node, inner);
    cover.part(outsider, outer);
    cover.join(node, outsider);
    let is_closed = match by_repair {
        true => cover.repair(inner, [node, outsider], TUNING.longest_patch, |old| before.push(old)),
        false => {
            cover.join(inner, outer);
            true
        }
    };

    sort_by_value(&mut before, |old| old.0.into());
    before.dedup_by_key(|old| old.0);
    let undo = |(node, old): (Node, [Node; 2])| {
        (node, [old, std::mem::replace(&mut cover.links[node as usize], old)])
    };
    let changes: Vec<_> = before.into_iter().map(undo).collect();
    (is_closed && changes.iter().all(|change| is_proper(change.0))).then_some(())?;
    let [removed, added] = [0, 1].map(|side| {
        let only_there = |&(node, links): &(Node, [[Node; 2]; 2])| {
            links[side]
                .into_iter()
                .filter(move |to| node < *to && !links[1 - side].contains(to))
                .map(move |to| [node, to])
        };
        changes.iter().flat_map(only_there).collect::<Vec<_>>()
    });
    let length =
        |edges: &[[Node; 2]]| edges.iter().map(|&[a, b]| cover.ground.length(a, b)).sum::<f64>();
    let saved = subtours.saved_by(&removed, &added);
    (saved > 0).then(|| Patch { cost: (length(&added) - length(&removed)) / saved as f64, changes })
}
