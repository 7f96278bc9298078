//! One step of REINFORCE, interleaved with local search.

use magic_tsp_core::Random;
use magic_tsp_model::training::{Device, Pass};
use magic_tsp_model::{Decoding, Weights};
use magic_tsp_search::Unwatched;
use rayon::prelude::*;

use crate::baseline::{Lengths, Outcome};
use crate::instances::Exercise;
use crate::metrics::mean;
use crate::policy::{Draw, Policy};
use crate::settings::Settings;
use crate::shards::{self, Step};
use crate::streams::Stream;

/// An instance's sampled tours, and the policy that they were drawn from.
struct Episode<'a> {
    policy: Policy<'a>,
    draws: Vec<Draw>,
    outcome: Outcome,
}

pub fn step(step: usize, weights: &Weights, settings: &Settings, device: &Device) -> Step {
    let random = &mut Stream::Instances.at(settings.seed, step);
    let batch: Vec<_> =
        (0..settings.batch).map(|_| Exercise::draw(settings, step, random)).collect();
    let inputs: Vec<_> = batch.iter().map(Exercise::input).collect();
    let shard = shards::size(settings, device);
    let passes: Vec<Pass> =
        inputs.par_chunks(shard).map(|part| device.forward(weights, part)).collect();

    let scored: Vec<_> = passes.iter().flat_map(Pass::instances).collect();
    let episodes = (batch.par_iter().zip(scored).enumerate())
        .map(|(index, (exercise, (scores, edges)))| {
            let random = &mut Stream::Rollouts.at(settings.seed, step * settings.batch + index);
            Episode::play(
                exercise,
                Policy::new(scores, edges, settings.noise as f32),
                settings,
                random,
            )
        })
        .collect::<Vec<_>>();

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
    Step {
        gradient: shards::sum(gradients.collect()),
        loss: losses.iter().sum(),
        length: Some(mean(&lengths)),
    }
}

impl<'a> Episode<'a> {
    fn play(
        exercise: &Exercise,
        policy: Policy<'a>,
        settings: &Settings,
        random: &mut Random,
    ) -> Self {
        let problem = exercise.problem();
        let unit = exercise.unit();
        let mut roll_out = |decoding: Decoding| {
            let draw = policy.draw(exercise, decoding, random);
            let improved =
                settings.local_search().improve(&problem, draw.tour.clone(), random, &Unwatched);
            let lengths = Lengths {
                raw: problem.length(&draw.tour) / unit,
                improved: problem.length(&improved) / unit,
            };
            (draw, lengths)
        };
        let (draws, sampled) = (0..settings.rollouts).map(|_| roll_out(Decoding::Sampled)).unzip();
        let greedy = settings.baseline.needs_greedy().then(|| roll_out(Decoding::Greedy).1);
        Self { policy, draws, outcome: Outcome { sampled, greedy } }
    }
}
