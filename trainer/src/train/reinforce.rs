//! One step of REINFORCE, interleaved with local search.

use anyhow::Result;
use magic_tsp_core::{Instance, Metric, Point, Problem, Random, Route, Shape};
use magic_tsp_model::training::{Attention, Pass};
use magic_tsp_model::{Decoding, Weights};
use magic_tsp_search::Unwatched;
use rayon::prelude::*;

use super::baseline::{Lengths, Outcome};
use super::policy::{Draw, Policy};
use super::settings::{Model, Settings};
use super::shards::{self, Step};
use super::streams::Stream;
use super::{curriculum, imitation};
use crate::device::Engine;
use crate::eval::mean;

/// An instance's sampled tours, and the policy that they were drawn from.
struct Episode<'a> {
    policy: Policy<'a>,
    draws: Vec<Draw>,
    outcome: Outcome,
}

pub fn step(
    step: usize,
    weights: &Weights,
    settings: &Settings,
    engine: &dyn Engine,
    attention: Attention,
) -> Result<Step> {
    let batch = instances(step, settings);
    let shard = shards::size(batch.len(), engine);
    let passes: Vec<Pass> =
        batch.par_chunks(shard).map(|part| engine.forward(weights, part, attention)).collect();

    let scored: Vec<_> = passes.iter().flat_map(Pass::instances).collect();
    let episodes = (batch.into_par_iter().zip(scored).enumerate())
        .map(|(index, (points, (scores, edges)))| {
            let random = &mut Stream::Rollouts.at(settings.seed, step * settings.batch + index);
            Episode::play(points, Policy::new(scores, edges), settings, random)
        })
        .collect::<Result<Vec<_>>>()?;

    let outcomes: Vec<&Outcome> = episodes.iter().map(|episode| &episode.outcome).collect();
    let lengths: Vec<f64> =
        outcomes.iter().flat_map(|outcome| &outcome.sampled).map(|lengths| lengths.raw).collect();
    let penalties = settings.baseline.penalties(&outcomes, settings.raw_weight);
    let weight = |penalty: f64| (penalty / lengths.len() as f64) as f32;
    let (losses, slopes): (Vec<f64>, Vec<Vec<f32>>) = (episodes.into_par_iter().zip(penalties))
        .map(|(episode, penalties)| {
            episode.policy.loss(&episode.draws, penalties.into_iter().map(weight))
        })
        .unzip();

    let gradients = passes
        .into_par_iter()
        .zip(slopes.par_chunks(shard))
        .map(|(pass, slopes)| pass.backward(slopes.concat()));
    Ok(Step {
        gradient: shards::sum(gradients.collect()),
        loss: losses.iter().sum(),
        length: Some(mean(&lengths)),
    })
}

fn instances(step: usize, settings: &Settings) -> Vec<Vec<Point>> {
    let cities = curriculum::cities_in(settings.epoch_of(step), settings);
    let random = &mut Stream::Instances.at(settings.seed, step);
    let draw = |_| match settings.model {
        Model::Magic => Shape::Uniform.generate(cities, random),
        Model::Edge => imitation::draw(settings, random),
    };
    (0..settings.batch).map(draw).collect()
}

impl<'a> Episode<'a> {
    fn play(
        points: Vec<Point>,
        policy: Policy<'a>,
        settings: &Settings,
        random: &mut Random,
    ) -> Result<Self> {
        let instance = Instance::new(Metric::Euclidean, points)?;
        let problem = Problem::new(&instance, Route::default())?;
        let mut roll_out = |decoding: Decoding| {
            let draw = policy.draw(&instance, decoding, random);
            let improved =
                settings.local_search().improve(&problem, draw.tour.clone(), random, &Unwatched);
            let lengths =
                Lengths { raw: problem.length(&draw.tour), improved: problem.length(&improved) };
            (draw, lengths)
        };
        let (draws, sampled) = (0..settings.rollouts).map(|_| roll_out(Decoding::Sampled)).unzip();
        let greedy = settings.baseline.needs_greedy().then(|| roll_out(Decoding::Greedy).1);
        Ok(Self { policy, draws, outcome: Outcome { sampled, greedy } })
    }
}
