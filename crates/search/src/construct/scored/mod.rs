//! A tour from edges that something else has scored.
//!
//! Taking the best edges that keep a tour possible ends badly, because the last loose ends lie far
//! apart. So subtours are allowed at first: every city gets the two likeliest edges that it can
//! have. The subtours are then joined, by likely edges if there are any and else by short ones.

mod clusters;
mod cover;
mod ground;
mod patch;
mod splice;
mod subtours;
#[cfg(test)]
mod tests;
mod tuning;

use std::cmp::Reverse;

use magic_tsp_core::{City, Instance, Metric, Problem, Route, ScoredEdge, Sites};
use magic_tsp_relaxation::{Relaxation, Shortlist, graph};

use self::clusters::Clusters;
use self::cover::{Choice, Cover};
pub(crate) use self::ground::Ground;
use self::tuning::TUNING;
use crate::lk::merge;
use crate::{Monitor, Node};

/// An edge with its logit of being in the shortest cycle.
#[derive(Clone, Copy)]
pub(crate) struct Score {
    pub ends: [Node; 2],
    pub logit: f32,
    /// How much a mistake there costs, next to one at other edges.
    pub scale: f32,
}

impl Score {
    /// That of an `edge` which need not be on the `shortlist`.
    pub fn of(edge: &ScoredEdge, problem: &Problem, shortlist: &Shortlist) -> Self {
        let ends = [edge.a.min(edge.b), edge.a.max(edge.b)];
        let logit = (edge.probability / (1.0 - edge.probability)).ln();
        let length = problem.distance(ends[0] as City, ends[1] as City);
        Self {
            ends,
            logit: logit.clamp(-TUNING.certainty, TUNING.certainty),
            scale: shortlist.relative_scale(ends, length),
        }
    }
}

/// How hard the decoder tries to join subtours well.
#[derive(Clone, Copy, Debug)]
pub enum Care {
    /// Enough for Lin-Kernighan, which mends the joins in less time than more care would take.
    Quick,
    /// For a tour that is judged as it is.
    Thorough,
}

/// The cycle that the `logits` of the shortlisted edges make likeliest. If cancelled, it is
/// finished in haste.
pub fn decode(
    problem: &Problem,
    relaxation: &Relaxation,
    logits: &[f32],
    care: Care,
    monitor: &dyn Monitor,
) -> Vec<City> {
    decode_with(problem, relaxation, logits, &[], care, monitor)
}

/// The same, with further edges that are `unlisted`.
pub fn decode_with(
    problem: &Problem,
    relaxation: &Relaxation,
    logits: &[f32],
    unlisted: &[ScoredEdge],
    care: Care,
    monitor: &dyn Monitor,
) -> Vec<City> {
    let shortlist = &relaxation.shortlist;
    let thrifty = scores(shortlist, logits).zip(&shortlist.edges).map(|(score, edge)| Score {
        logit: score.logit - TUNING.thrift * shortlist.relative_cost(edge),
        ..score
    });
    let exits = match care {
        Care::Quick => TUNING.quick_exits,
        Care::Thorough => TUNING.thorough_exits,
    };
    let mut thrifty = Vec::from_iter(thrifty);
    for edge in unlisted {
        let score = Score::of(edge, problem, shortlist);
        thrifty.push(Score { logit: score.logit - TUNING.thrift * TUNING.unlisted_cost, ..score });
    }
    let bridges = relaxation.edges.iter().map(|edge| [edge.a, edge.b]);
    let cycle = decode_scores(problem, thrifty.iter().copied(), bridges.clone(), exits, monitor);

    let far = TUNING.far * problem.length(&cycle) / cycle.len() as f64;
    let is_between =
        |a: Node, b: Node| Some(b) == shortlist.gap || problem.distance(a as City, b as City) > far;
    let Some(clusters) =
        Clusters::new(problem, &thrifty, is_between).filter(|_| !monitor.cancelled())
    else {
        return cycle;
    };
    let settled = clusters.settle(&thrifty, bridges.clone(), monitor);
    merge(problem, &cycle, &decode_scores(problem, settled.into_iter(), bridges, exits, monitor))
}

/// The shortlisted edges with their `logits`.
pub(crate) fn scores(shortlist: &Shortlist, logits: &[f32]) -> impl Iterator<Item = Score> {
    shortlist.edges.iter().zip(logits).map(|(edge, &logit)| Score {
        ends: edge.ends,
        logit,
        scale: shortlist.relative_scale(edge.ends, edge.length),
    })
}

/// Tries so many `exits` from each subtour. The `bridges` must hold a cycle.
pub(crate) fn decode_scores(
    ground: &impl Ground,
    scores: impl Iterator<Item = Score>,
    bridges: impl Iterator<Item = [Node; 2]>,
    exits: usize,
    monitor: &dyn Monitor,
) -> Vec<City> {
    let is_likely = |score: &Score| score.logit > TUNING.least_taken;
    // Only the likely ones need to be in order. The bits of a positive number are.
    let (mut likely, unlikely): (Vec<Score>, Vec<Score>) = scores.partition(is_likely);
    likely.sort_unstable_by_key(|score| Reverse((score.logit - TUNING.least_taken).to_bits()));
    let choice = |score: Score| Choice {
        ends: score.ends,
        is_likely: is_likely(&score),
        worth: score.scale * score.logit.clamp(-TUNING.certainty, TUNING.certainty),
        toll: score.scale * TUNING.toll,
    };
    let choices: Vec<Choice> = likely.into_iter().chain(unlikely).map(choice).collect();

    let mut cover = Cover::new(ground, &choices, monitor);
    if exits > 0 {
        patch::patch_subtours(&mut cover, exits, monitor);
    }
    splice::into_one(cover.links, bridges, |a, b| ground.length(a, b), |a, b| ground.is_fixed(a, b))
}

/// Builds a round trip from `edges` with their probabilities, which come best first.
///
/// This is the first `edge` network's decoder, whose weights must go on giving the tours that they
/// gave: it counts logits in 64ths, weighs all edges alike, and only splices.
pub fn from_scored_edges(
    instance: &Instance,
    edges: &[(City, City, f32)],
    monitor: &impl Monitor,
) -> Option<Vec<City>> {
    // Fixed edges are the concern of whoever makes the round trip a problem's cycle.
    let free = Instance::new(Metric::Euclidean, instance.plane()?).ok()?;
    let sites = Sites::new(&free);
    let problem = Problem::new(sites.instance(), Route::default()).ok()?;
    let choice = |&(a, b, probability): &(City, City, f32)| {
        let logit = (probability.ln() - (-probability).ln_1p()).clamp(-20.0, 20.0);
        let ends = [a, b].map(|city| sites.site_of(city) as Node);
        Choice {
            ends,
            is_likely: probability > 0.25,
            worth: (64.0 * logit) as i32 as f32,
            toll: 8.0,
        }
    };
    let choices: Vec<_> = edges.iter().map(choice).filter(|it| it.ends[0] != it.ends[1]).collect();

    let cover = Some(Cover::new(&problem, &choices, monitor)).filter(|_| !monitor.cancelled())?;
    let along_curve: Vec<City> = (0..problem.nodes()).collect();
    let bridges = graph::likely_edges(&problem, &along_curve, true, &|| monitor.cancelled())?;
    let distance =
        |a: Node, b: Node| instance.distance(sites.city_at(a as usize), sites.city_at(b as usize));
    let bridges = bridges.iter().map(|edge| [edge.a, edge.b]);
    Some(sites.expand(&splice::into_one(cover.links, bridges, distance, |_, _| false)))
}
