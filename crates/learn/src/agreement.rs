//! Holding a device against the CPU.

use magic_tsp_core::{City, logistic_noise, random_stream};
use magic_tsp_model::training::{Device, Input, Kernels};
use magic_tsp_model::{Stepwise, Weights};
use strum::VariantArray;

use crate::instances::Course;
use crate::{Data, Preset, Settings, Subject};

const INSTANCES: usize = 4;
const CITIES: usize = 50;
/// NVIDIA's TF32 keeps 10 bits of a product's factors, and moves a probability by up to about 0.03.
const PROBABILITY_TOLERANCE: f32 = 0.05;
const GRADIENT_TOLERANCE: f32 = 0.1;

/// How far a device's results are from the CPU's, for all the shipped networks.
#[derive(Clone, Copy, Debug, Default)]
pub struct Deviation {
    /// The largest difference between two probabilities.
    pub probability: f32,
    /// The length of the difference between two gradients, as a share of the CPU's own.
    pub gradient: f32,
}

impl Deviation {
    /// That of `device`.
    pub fn of(device: &Device) -> Self {
        let mut networks = vec![
            (Weights::shipped_magic(), Preset::Quick, None),
            (Weights::shipped_edge(), Preset::Edge, None),
        ];
        for &network in Stepwise::VARIANTS {
            networks
                .extend(network.shipped().map(|weights| (weights, Preset::Quick, Some(network))));
        }
        let mut deviation = Self::default();
        for (weights, preset, stepwise) in networks {
            let subject = Subject { stepwise, ..Subject::default() };
            let [expected, found] =
                results([&Device::cpu(Kernels::Fused), device], &weights, preset, &subject);
            let apart =
                |part: usize| found[part].iter().zip(&expected[part]).map(|(a, b)| (a - b).abs());
            let gradient = norm(apart(1)) / norm(expected[1].iter().copied());
            deviation.probability = apart(0).fold(deviation.probability, worse);
            deviation.gradient = worse(deviation.gradient, gradient);
        }
        deviation
    }

    /// Whether rounding explains it.
    pub fn is_tolerable(self) -> bool {
        self.probability <= PROBABILITY_TOLERANCE && self.gradient <= GRADIENT_TOLERANCE
    }
}

/// On each of the `devices`: the probabilities on a few small instances, and the gradient of a random
/// weighting of the scores.
fn results(
    devices: [&Device; 2],
    weights: &Weights,
    preset: Preset,
    subject: &Subject,
) -> [[Vec<f32>; 2]; 2] {
    let settings =
        &Settings { min_cities: CITIES, max_cities: CITIES, rollouts: 2, ..preset.settings() };
    let course = Course { settings, subject, data: &Data::default() };
    let random = &mut random_stream(0, 0);
    let batch = [(); INSTANCES].map(|()| course.draw(0, random));
    // Rounding could send a walk another way, so the second device retraces those of the first.
    let mut paths: Vec<Vec<Vec<City>>> = Vec::new();
    devices.map(|device| {
        let input = |number: usize| match (course.input(&batch[number], number), paths.get(number))
        {
            (Input::Walks(points, _), Some(paths)) => Input::Paths(points, paths),
            (input, _) => input,
        };
        let network = device.load(weights);
        let pass = network.forward(&Vec::from_iter((0..INSTANCES).map(input))).finish();
        paths = pass.paths.clone();
        let probabilities = match settings.model.is_magic() {
            true => pass.scores.chunks(CITIES).flat_map(softmax).collect(),
            false => pass.scores.iter().map(|logit| 1.0 / (1.0 + (-logit).exp())).collect(),
        };
        let random = &mut random.clone();
        let slopes = pass.scores.iter().map(|_| logistic_noise(random)).collect();
        [probabilities, network.gradient(vec![pass.backward(slopes)])]
    })
}

fn softmax(logits: &[f32]) -> impl Iterator<Item = f32> {
    logits.iter().map(|own| logits.iter().map(|other| (other - own).exp()).sum::<f32>().recip())
}

fn norm(values: impl Iterator<Item = f32>) -> f32 {
    values.map(|value| value * value).sum::<f32>().sqrt()
}

/// The larger, where `max` would pass over what is not a number.
fn worse(a: f32, b: f32) -> f32 {
    if a.is_nan() || a > b { a } else { b }
}
