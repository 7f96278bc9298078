//! Running the pipeline as far as the first tour, and noting the network's choices.

use std::collections::HashMap;

use magic_tsp_bound::{Merged, Recast};
use magic_tsp_core::{City, Instance, Problem, ScoredEdge, cycle_edges, random_stream};
use magic_tsp_model::{Backend, StepScores};

use super::Pipeline;
use crate::construct::Construct;
use crate::error::SolveError;
use crate::improve::Improve;
use crate::networks::Networks;
use crate::observer::Observer;
use crate::options::Options;
use crate::plan::Plan;
use crate::replay::Replay;

/// How many of a step's choices are kept.
const CHOICES: usize = 12;

pub async fn replay<B: Backend>(
    networks: &Networks<B>,
    instance: &Instance,
    construct: Construct,
    seed: u64,
) -> Result<Replay, SolveError> {
    let options =
        Options { construct: Some(construct), improve: Some(Improve::None), ..Options::default() };
    if instance.is_one_way() {
        return Err(SolveError::OneWay);
    }
    let posed = Problem::new(instance, options.route)?;
    let recast = Recast::new(&posed, &|| false)?;
    let whole = Problem::new(recast.as_ref().map_or(instance, |it| &it.instance), options.route)?;
    let merged = Merged::new(&whole);
    let mut pipeline = Pipeline::new(&merged, &options, Plan::new(&options, instance), &Untimed);
    pipeline.relax_and_score(networks).await?;
    if !construct.uses_network() || pipeline.plan.construct != Some(construct) {
        return Err(SolveError::NothingToReplay);
    }

    let random = &mut random_stream(seed, 0);
    if let Some(steps) = &pipeline.scores.steps {
        // Not the pipeline's cycle, which fixed edges may have rearranged.
        let tour = steps.walk(magic_tsp_model::Decoding::Greedy, random, &|| false);
        return tour.map(|tour| walk(steps, tour)).ok_or(SolveError::NothingToReplay);
    }
    let tour = pipeline.in_passes(random).ok_or(SolveError::NothingToReplay)?;
    let city = |site: u32| merged.sites.city_at(site as usize);
    let scored = match (pipeline.scores.by_points, pipeline.relaxation.zip(pipeline.scores.learned))
    {
        (Some(by_points), _) => by_points.ranked,
        (None, Some((relaxation, logits))) => (relaxation.shortlist.ranked(&logits).into_iter())
            .map(|ScoredEdge { a, b, probability }| (city(a), city(b), probability))
            .collect(),
        (None, None) => Vec::new(),
    };
    Ok(edges(scored, tour))
}

fn walk(steps: &StepScores, tour: Vec<City>) -> Replay {
    let mut choices = Vec::new();
    steps.retrace(&tour, |_, unvisited, probabilities| {
        let mut step: Vec<_> =
            unvisited.iter().copied().zip(probabilities.iter().copied()).collect();
        step.sort_by(|a, b| b.1.total_cmp(&a.1));
        choices.push(step[..step.len().min(CHOICES)].to_vec());
    });
    Replay::Walk { tour, choices }
}

fn edges(scored: Vec<(City, City, f32)>, tour: Vec<City>) -> Replay {
    let ranks: HashMap<_, _> =
        scored.iter().zip(0..).map(|(&(a, b, _), rank)| ((a.min(b), a.max(b)), rank)).collect();
    let mut added: Vec<_> = cycle_edges(&tour).collect();
    added.sort_by_cached_key(|&(a, b)| {
        ranks.get(&(a.min(b), a.max(b))).copied().unwrap_or(usize::MAX)
    });
    Replay::Edges { tour, scored, added }
}

struct Untimed;

impl Observer for Untimed {
    fn seconds(&self) -> f64 {
        0.0
    }
}
