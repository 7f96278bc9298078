//! The loops and the pieces against the definition in tensor operations.

use magic_tsp_core::*;
use magic_tsp_relaxation::{Budget, Relaxation};

use super::*;
use crate::layers::Layers;
use crate::training::{Device, Input, Kernels, values};
use crate::{Architecture, Cpu, Network, Weights};

fn shortlist(cities: usize, route: Route) -> Shortlist {
    let instance = Instance::new(
        Metric::Euclidean,
        Shape::Clustered.generate(cities, &mut random_stream(1, 0)),
    )
    .unwrap();
    let sites = Sites::new(&instance);
    let problem = Problem::new(sites.instance(), route).unwrap();
    Relaxation::new(&problem, &Budget::usual(cities)).unwrap().shortlist
}

/// The scores, and the gradient of a random weighting of them.
fn scores_and_gradient(device: Device, hidden: usize) -> [Vec<f32>; 2] {
    let random = &mut random_stream(2, 0);
    let mut weights =
        Weights::untrained(Architecture::RelaxedEdge { hidden, layers: 3 }, random).unwrap();
    // Large enough that some activations reach their ceiling.
    values(&mut weights).iter_mut().for_each(|value| *value *= 2.5);
    let shortlists = [
        shortlist(21, Route::default()),
        shortlist(30, Route { open: true, from: Some(3), to: None }),
    ];
    let network = device.load(&weights);
    let pass = network.forward(&shortlists.each_ref().map(Input::Shortlist)).finish();
    let slopes = pass.scores.iter().map(|_| logistic_noise(random)).collect();
    [pass.scores.clone(), network.gradient(vec![pass.backward(slopes)])]
}

fn assert_agrees_with_tensors(device: Device, hidden: usize) {
    let expected = scores_and_gradient(Device::cpu(Kernels::Plain), hidden);
    for (found, expected) in scores_and_gradient(device, hidden).iter().zip(expected) {
        let usual = expected.iter().map(|value| value.abs()).sum::<f32>() / expected.len() as f32;
        assert!(found.len() == expected.len() && usual > 0.1);
        for (index, (found, expected)) in found.iter().zip(expected).enumerate() {
            assert!(
                (found - expected).abs() < 1e-3 * (usual + expected.abs()),
                "width {hidden}, value {index}: {found} against {expected}"
            );
        }
    }
}

#[test]
fn the_loops_give_the_scores_and_gradients_of_the_tensors() {
    for hidden in [16, dense::USUAL, 48] {
        assert_agrees_with_tensors(Device::cpu(Kernels::Fused), hidden);
    }
}

#[cfg(feature = "wgpu")]
#[test]
fn a_gpu_gives_the_scores_and_gradients_of_the_cpu() {
    assert_agrees_with_tensors(Device::of::<crate::Wgpu>(Kernels::Fused), dense::USUAL);
}

#[test]
fn pieces_give_nearly_the_probabilities_of_the_whole() {
    let Layers::Edge(network) =
        Network::<Cpu>::new(&Weights::shipped_edge(), &Default::default()).layers
    else {
        panic!("the shipped edge weights are of another network");
    };
    let graph = Graph::new(&shortlist(1500, Route::default()));
    let [whole, in_pieces] = [1500, 300].map(|size| {
        let logits = pollster::block_on(network.logits_in_pieces(graph.clone(), size, &|| false));
        logits.unwrap().unwrap().into_iter().map(|logit| (1.0 + (-logit).exp()).recip())
    });
    assert!(whole.len() == graph.ends.len() && in_pieces.len() == graph.ends.len());
    let differences: Vec<f32> =
        whole.zip(in_pieces).map(|(whole, in_pieces)| (whole - in_pieces).abs()).collect();
    assert!(differences.iter().all(|&difference| difference < 0.1));
    assert!(differences.iter().sum::<f32>() < 0.002 * differences.len() as f32);
}
