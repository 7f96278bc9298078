use std::collections::HashSet;

use magic_tsp_core::{City, Problem, ScoredEdge};
use magic_tsp_relaxation::Relaxation;

use super::tuning::MOVES;
use crate::Node;
use crate::construct::scored::{self, Score};

/// The logit of an edge that nothing has scored.
const UNSCORED: f32 = -12.0;

/// The edges that moves may add at each node, likeliest first.
pub struct Candidates {
    starts: Vec<u32>,
    targets: Vec<Target>,
}

/// The far end of a candidate edge.
#[derive(Clone, Copy)]
pub struct Target {
    pub to: Node,
    pub logit: f32,
    pub scale: f32,
}

impl Candidates {
    /// Ranks the shortlisted edges by their `logits`, and the relaxation's others after them by α.
    /// What is `suggested` overrules both.
    pub fn new(
        problem: &Problem,
        relaxation: &Relaxation,
        logits: &[f32],
        suggested: &[ScoredEdge],
    ) -> Self {
        let shortlist = &relaxation.shortlist;
        let unlisted = |ends: [Node; 2], logit: f32| {
            let length = problem.distance(ends[0] as City, ends[1] as City);
            Score { ends, logit, scale: shortlist.relative_scale(ends, length) }
        };
        let mut ranked: Vec<Score> = scored::scores(shortlist, logits).collect();
        if !suggested.is_empty() {
            let likely = suggested
                .iter()
                .filter(|edge| edge.probability > MOVES.least_probability && edge.a != edge.b);
            let overruling = Vec::from_iter(likely.map(|edge| Score::of(edge, problem, shortlist)));
            let overruled: HashSet<[Node; 2]> = overruling.iter().map(|score| score.ends).collect();
            ranked.retain(|score| !overruled.contains(&score.ends));
            ranked.extend(overruling);
        }
        ranked.sort_unstable_by(|a, b| b.logit.total_cmp(&a.logit));

        let alphas = relaxation.alphas(problem);
        let mut others: Vec<(f32, [Node; 2])> = (relaxation.edges.iter().zip(alphas))
            .map(|(edge, alpha)| (alpha as f32, [edge.a, edge.b]))
            .filter(|edge| edge.0 < f32::INFINITY)
            .collect();
        others.sort_unstable_by_key(|edge| edge.0.to_bits());
        let others = others.into_iter().map(|(_, ends)| unlisted(ends, UNSCORED));
        Self::gather(problem, ranked.into_iter().chain(others))
    }

    fn gather(problem: &Problem, ranked: impl Iterator<Item = Score>) -> Self {
        let most = MOVES.candidates;
        let mut lists: Vec<Vec<Target>> =
            (0..problem.nodes()).map(|_| Vec::with_capacity(most)).collect();
        for Score { ends: [a, b], logit, scale } in
            ranked.filter(|edge| edge.ends[0] != edge.ends[1])
        {
            let is_favoured_end = Some(b as City) == problem.gap()
                && lists[b as usize].len() < MOVES.candidates_at_gap;
            for (from, to) in [(a, b), (b, a)] {
                let list = &mut lists[from as usize];
                if (is_favoured_end || list.len() < most)
                    && list.iter().all(|target| target.to != to)
                {
                    list.push(Target { to, logit, scale });
                }
            }
        }
        let ends = lists.iter().scan(0, |end, list| {
            *end += list.len() as u32;
            Some(*end)
        });
        Self { starts: std::iter::once(0).chain(ends).collect(), targets: lists.concat() }
    }

    pub fn of(&self, node: Node) -> &[Target] {
        &self.targets[self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize]
    }

    /// Those at `node` that every visit tries, and the spare ones.
    pub fn split(&self, node: Node) -> (&[Target], &[Target]) {
        let (targets, (least, most)) = (self.of(node), MOVES.sure_candidates.into_inner());
        let sure = targets.partition_point(|target| target.logit > MOVES.sure_logit);
        targets.split_at(sure.clamp(least, most).min(targets.len()))
    }

    /// The logit of the edge from `a` to `b`; very low if it is no candidate.
    pub fn logit(&self, a: Node, b: Node) -> f32 {
        self.of(a).iter().find(|target| target.to == b).map_or(UNSCORED, |target| target.logit)
    }
}
