//! Each back end's own operations against plain tensor operations, and whole networks against
//! finite differences.

use burn_autodiff::Autodiff;
use burn_tensor::activation::{sigmoid, softmax, tanh};
use burn_tensor::{Int, Tensor, TensorData};
use magic_tsp_core::{Shape, random_stream};
use rand::RngExt;
use strum::VariantArray;

use super::*;
use crate::training::{Device, Input, Kernels, values};
use crate::{Architecture, Cpu, Stepwise, Weights};

fn noise(count: usize, spread: f32, seed: u64) -> Vec<f32> {
    let random = &mut random_stream(seed, 0);
    (0..count).map(|_| random.random_range(-spread..spread)).collect()
}

fn tensor<B: Backend, const D: usize>(shape: [usize; D], spread: f32, seed: u64) -> Tensor<B, D> {
    Tensor::from_data(
        TensorData::new(noise(shape.iter().product(), spread, seed), shape),
        &Default::default(),
    )
}

/// The output, then the gradient for each input of a random weighting of the output.
fn values_and_gradients<B: Backend, const D: usize>(
    output: Tensor<Autodiff<B>, D>,
    inputs: &[Tensor<Autodiff<B>, D>],
) -> Vec<f32> {
    let gradients = (output.clone() * tensor(output.dims(), 1.0, 9)).sum().backward();
    let tensors = std::iter::once(output.inner())
        .chain(inputs.iter().map(|input| input.grad(&gradients).unwrap()));
    tensors.flat_map(|tensor| tensor.into_data().into_vec::<f32>().unwrap()).collect()
}

fn assert_close(found: &[f32], expected: &[f32]) {
    assert_eq!(found.len(), expected.len());
    for (index, (found, expected)) in found.iter().zip(expected).enumerate() {
        assert!(
            (found - expected).abs() < 2e-4 * (1.0 + expected.abs()),
            "value {index}: {found} against {expected}"
        );
    }
}

fn attention<B: Backend>(
    [batch, rows, cities, hidden]: [usize; 4],
    spread: f32,
    attend: fn(Operands<Autodiff<B>>) -> Tensor<Autodiff<B>, 3>,
) -> Vec<f32> {
    let inputs = [
        tensor([batch, rows, hidden], spread, 1),
        tensor([batch, cities, hidden], spread, 2),
        tensor([1, 1, hidden], 1.0, 3),
    ]
    .map(Tensor::require_grad);
    let [queries, keys, pointer] = inputs.clone();
    values_and_gradients(attend(Operands { queries, keys, pointer }), &inputs)
}

type Activation<B> = fn(Tensor<Autodiff<B>, 3>) -> Tensor<Autodiff<B>, 3>;

fn activations<B: Backend>(spread: f32, functions: [Activation<B>; 3]) -> Vec<f32> {
    let results = |function: Activation<B>| {
        let input = tensor([2, 3, 19], spread, 4).require_grad();
        values_and_gradients(function(input.clone()), &[input])
    };
    functions.into_iter().flat_map(results).collect()
}

fn check_operations<B: Backend>() {
    // Sizes around the vector width, and values up to and beyond what can be factored.
    for (shape, spread) in [
        ([1, 1, 1, 1], 1.0),
        ([3, 17, 17, 19], 2.0),
        ([2, 16, 16, 32], 42.0),
        ([2, 5, 5, 8], 90.0),
        ([2, 3, 18, 5], 2.0),
        ([3, 21, 4, 5], 2.0),
    ] {
        let expected = attention::<Cpu>(shape, spread, Operands::plain_attention);
        assert_close(&attention::<B>(shape, spread, Backend::additive_attention), &expected);
    }

    for spread in [0.01, 3.0, 200.0] {
        let expected = activations::<Cpu>(spread, [tanh, sigmoid, |logits| softmax(logits, 2)]);
        let fast = [Backend::fast_tanh, Backend::fast_sigmoid, Backend::fast_softmax];
        assert_close(&activations::<B>(spread, fast), &expected);
    }

    let edges = [[0, 1], [3, 1], [0, 3], [1, 4]];
    let rows = tensor::<Autodiff<B>, 2>([6, 7], 1.0, 1).require_grad();
    let fused = Backend::sum_rows(rows.clone(), &Incidence::new(6, &edges, &Default::default()));
    let same_rows = tensor::<Autodiff<Cpu>, 2>([6, 7], 1.0, 1).require_grad();
    let at_end = |end: usize| {
        same_rows.clone().select(
            0,
            Tensor::<_, 1, Int>::from_ints(edges.map(|edge| edge[end] as i32), &Default::default()),
        )
    };
    assert_close(
        &values_and_gradients(fused, &[rows]),
        &values_and_gradients(at_end(0) + at_end(1), &[same_rows]),
    );
}

#[test]
fn the_cpu_kernels_match_plain_operations() {
    check_operations::<Cpu>();
}

#[cfg(feature = "wgpu")]
#[test]
fn the_gpu_kernels_match_plain_operations() {
    check_operations::<crate::Wgpu>();
}

#[test]
fn every_networks_gradients_match_finite_differences() {
    let random = &mut random_stream(5, 0);
    let instances = [(); 2].map(|()| Shape::Uniform.generate(6, random));
    let paths = [vec![3, 0, 5, 1, 2, 4], vec![1, 2, 0, 4, 5, 3]];
    let scoring = [
        Architecture::Magic { hidden: 4, layers: 2 },
        Architecture::PooledMagic { hidden: 4, layers: 2 },
        Architecture::Edge { hidden: 4, layers: 2, neighbors: 3 },
    ];
    let stepwise = Stepwise::VARIANTS.iter().map(|&it| Architecture::stepwise(it, 4, 1));
    for architecture in scoring.into_iter().chain(stepwise) {
        let mut weights = Weights::untrained(architecture, random).unwrap();
        let forward = |weights: &Weights| {
            Device::cpu(Kernels::Fused)
                .load(weights)
                .forward(&instances.each_ref().map(|it| Input::Paths(it, &paths)))
                .finish()
        };
        let pass = forward(&weights);
        let slopes = noise(pass.scores.len(), 1.0, 6);
        let gradient = Device::cpu(Kernels::Fused)
            .load(&weights)
            .gradient(vec![pass.backward(slopes.clone())]);
        assert_eq!(gradient.len(), values(&mut weights).len());
        assert!(gradient.iter().filter(|slope| slope.abs() > 0.01).count() > gradient.len() / 3);

        for (index, slope) in gradient.into_iter().enumerate() {
            let loss = |nudge: f32| {
                let mut weights = weights.clone();
                values(&mut weights)[index] += nudge;
                forward(&weights)
                    .scores
                    .iter()
                    .zip(&slopes)
                    .map(|(&score, &slope)| f64::from(score) * f64::from(slope))
                    .sum::<f64>()
            };
            // A wide step may cross a ReLU's corner, and a narrow one drowns in rounding. Right
            // beside a corner, only a step away from it will do.
            let steps = [(-3e-3, 3e-3), (-1e-3, 1e-3), (-2e-4, 2e-4), (0.0, 1e-3), (-1e-3, 0.0)];
            let agrees = |(from, to): (f32, f32)| {
                let measured = (loss(to) - loss(from)) as f32 / (to - from);
                (measured - slope).abs() < 0.005 + 0.01 * slope.abs()
            };
            assert!(steps.into_iter().any(agrees), "{architecture:?}, weight {index}: {slope}");
        }
    }
}
