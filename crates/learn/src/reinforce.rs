//! One step of REINFORCE, interleaved with local search.

use magic_tsp_core::Random;
use magic_tsp_model::training::{Device, Pass, Pending};
use magic_tsp_model::{Decoding, Weights};
use magic_tsp_search::Unwatched;
use rayon::prelude::*;

use crate::baseline::{Lengths, Outcome};
use crate::instances::{Course, Exercise};
use crate::metrics::mean;
use crate::policy::{Draw, Policy};
use crate::settings::Settings;
use crate::shards::{Shards, Step};
use crate::streams::Stream;

/// An instance's sampled tours.
struct Episode {
    draws: Vec<Draw>,
    outcome: Outcome,
}

/// A shard whose tours have been sampled.
struct Played {
    pass: Pass,
    episodes: Vec<Episode>,
}

/// What a shard has to teach.
struct Lesson {
    gradient: Pending,
    loss: f64,
    lengths: Vec<f64>,
}

pub fn step(step: usize, weights: &Weights, course: Course, device: &Device) -> Step {
    let settings = course.settings;
    let random = &mut Stream::Instances.at(settings.seed, step);
    let numbers = step * settings.batch..(step + 1) * settings.batch;
    let batch = Vec::from_iter(numbers.map(|it| (course.draw(step, random), it)));
    let shards = Shards::new(weights, settings, device);

    let play = |shard: &[(Exercise, usize)], pass| Played::new(shard, pass, settings);
    let lessons = if settings.baseline.spans_the_batch() {
        let played = shards.forward(&batch, |it| course.input(&it.0, it.1), play);
        let outcomes = played.iter().flat_map(|it| &it.episodes).map(|episode| &episode.outcome);
        let batch_mean = settings.baseline.mean_cost(outcomes, settings.raw_weight);
        shards.map(played, |played| played.teach(batch_mean, settings))
    } else {
        shards.forward(
            &batch,
            |it| course.input(&it.0, it.1),
            |shard, pass| play(shard, pass).teach(0.0, settings),
        )
    };
    Step {
        loss: lessons.iter().map(|lesson| lesson.loss).sum(),
        length: Some(mean(&Vec::from_iter(lessons.iter().flat_map(|it| &it.lengths).copied()))),
        gradient: shards.gradient(lessons.into_iter().map(|lesson| lesson.gradient).collect()),
    }
}

impl Played {
    /// Each exercise comes with its number in the whole run.
    fn new(shard: &[(Exercise, usize)], pass: Pass, settings: &Settings) -> Self {
        let play = |((exercise, number), policy): (&(Exercise, usize), Policy)| {
            let random = &mut Stream::Rollouts.at(settings.seed, *number);
            Episode::play(exercise, &policy, settings, random)
        };
        let episodes = shard.par_iter().zip(policies(&pass, settings)).map(play).collect();
        Self { pass, episodes }
    }

    fn teach(self, batch_mean: f64, settings: &Settings) -> Lesson {
        let weight = |penalty: f64| (penalty / (settings.batch * settings.rollouts) as f64) as f32;
        let judge = |(Episode { draws, outcome }, policy): (&Episode, Policy)| {
            let penalties = settings.baseline.penalties(outcome, settings.raw_weight, batch_mean);
            policy.loss(draws, penalties.into_iter().map(weight))
        };
        let (losses, slopes): (Vec<f64>, Vec<Vec<f32>>) =
            self.episodes.par_iter().zip(policies(&self.pass, settings)).map(judge).unzip();
        let sampled = self.episodes.iter().flat_map(|episode| &episode.outcome.sampled);
        Lesson {
            gradient: self.pass.backward(slopes.concat()),
            loss: losses.iter().sum(),
            lengths: sampled.map(|lengths| lengths.raw).collect(),
        }
    }
}

fn policies<'a>(pass: &'a Pass, settings: &Settings) -> Vec<Policy<'a>> {
    let policy = |(index, (scores, edges))| match pass.paths.get::<usize>(index) {
        Some(paths) => Policy::Stepwise { paths, logits: scores },
        None => Policy::new(scores, edges, settings.noise as f32),
    };
    pass.instances().enumerate().map(policy).collect()
}

impl Episode {
    fn play(
        exercise: &Exercise,
        policy: &Policy,
        settings: &Settings,
        random: &mut Random,
    ) -> Self {
        let problem = exercise.problem();
        let unit = exercise.unit();
        let mut roll_out = |number: usize, decoding: Decoding| {
            let draw = policy.draw(exercise, number, decoding, random);
            let improved =
                settings.local_search().improve(&problem, draw.tour.clone(), random, &Unwatched);
            let lengths = Lengths {
                raw: problem.length(&draw.tour) / unit,
                improved: problem.length(&improved) / unit,
            };
            (draw, lengths)
        };
        let (draws, sampled) =
            (0..settings.rollouts).map(|number| roll_out(number, Decoding::Sampled)).unzip();
        let greedy = settings
            .baseline
            .needs_greedy()
            .then(|| roll_out(settings.rollouts, Decoding::Greedy).1);
        Self { draws, outcome: Outcome { sampled, greedy } }
    }
}
