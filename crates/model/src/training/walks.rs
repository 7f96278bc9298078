//! A stepwise network's pass. Its walks are taken without gradients, a step at a time. All their
//! steps are then scored again at once, which makes few and large products to differentiate.

use burn_autodiff::Autodiff;
use burn_tensor::Tensor;
use magic_tsp_core::{City, random_stream};

use super::{Input, Walks};
use crate::stepwise::{Steps, Walk, cities_tensor, policy_of, walk_all};
use crate::{Architecture, Backend, Decoding};

/// Each instance's paths, and the logits at all of their steps. `tracked` are the `tensors` again.
pub fn walk_and_score<B: Backend>(
    architecture: Architecture,
    tensors: &[Tensor<B, 2>],
    tracked: &[Tensor<Autodiff<B>, 2>],
    inputs: &[Input],
) -> (Vec<Vec<Vec<City>>>, Tensor<Autodiff<B>, 1>) {
    let instances = Vec::from_iter(inputs.iter().map(Input::points));
    let device = tensors[0].device();
    let cities = cities_tensor::<B>(&instances, &device);
    let learner = policy_of(architecture, tracked.to_vec()).expect("it is stepwise");
    let encoding = learner.encode(Tensor::from_inner(cities.clone()));

    let (mut paths, mut walks) = (Vec::new(), Vec::new());
    for input in inputs {
        match input {
            Input::Walks(_, asked) => walks.extend(asked.begin()),
            Input::Paths(_, given) => paths.extend_from_slice(given),
            Input::Points(_) | Input::Shortlist(_) => panic!("this network takes walks"),
        }
    }
    if paths.is_empty() {
        let walker = policy_of(architecture, tensors.to_vec()).expect("it is stepwise");
        let encoding = Vec::from_iter(encoding.iter().map(|part| part.clone().inner()));
        let listener = &mut |_: &[City], _: &[f32]| {};
        let walking = walk_all(&*walker, &cities, &encoding, &mut walks, &|| false, listener);
        pollster::block_on(walking).expect("the device failed");
        paths.extend(walks.into_iter().map(Walk::into_path));
    }

    let borrowed = Vec::from_iter(paths.iter().map(Vec::as_slice));
    let steps = Steps::new(&borrowed, inputs.len(), 0..instances[0].len(), &device);
    let logits = learner.decode(&encoding, &steps, &mut Vec::new());
    (paths.chunks(steps.walks).map(<[_]>::to_vec).collect(), logits.flatten(0, 2))
}

impl Walks {
    fn begin(&self) -> impl Iterator<Item = Walk> {
        (0..self.sampled + usize::from(self.has_greedy)).map(|number| {
            let decoding = if number < self.sampled { Decoding::Sampled } else { Decoding::Greedy };
            Walk::new(decoding, random_stream(self.seed, number as u64))
        })
    }
}
