const MOMENTUM: f32 = 0.9;
const SMOOTHING: f32 = 0.999;
const EPSILON: f32 = 1e-8;

/// Adam on the host, where the shards' gradients meet. burn's own clips tensor by tensor, and
/// keeps its state under identifiers that change from run to run.
#[derive(Clone)]
pub struct Adam {
    pub mean: Vec<f32>,
    pub variance: Vec<f32>,
}

impl Adam {
    pub fn new(weights: usize) -> Self {
        Self { mean: vec![0.0; weights], variance: vec![0.0; weights] }
    }

    /// Takes the 0-based `step`, along `gradient` cut to a norm of at most `clip`.
    pub fn step(
        &mut self,
        step: usize,
        weights: &mut [f32],
        gradient: &[f32],
        rate: f64,
        clip: f64,
    ) {
        let scale = (clip / norm(gradient)).min(1.0) as f32;
        let warmed_up = |decay: f32| 1.0 - decay.powf((step + 1) as f32);
        let rate = rate as f32 * warmed_up(SMOOTHING).sqrt() / warmed_up(MOMENTUM);
        // The moments of a dead unit would decay into subnormals, which are slow.
        let flush = |value: f32| if value.abs() < 1e-30 { 0.0 } else { value };
        let moments = self.mean.iter_mut().zip(&mut self.variance);
        for ((weight, slope), (mean, variance)) in weights.iter_mut().zip(gradient).zip(moments) {
            let slope = slope * scale;
            *mean = flush(MOMENTUM * *mean + (1.0 - MOMENTUM) * slope);
            *variance = flush(SMOOTHING * *variance + (1.0 - SMOOTHING) * slope * slope);
            *weight -= rate * *mean / (variance.sqrt() + EPSILON);
        }
    }
}

fn norm(values: &[f32]) -> f64 {
    values.iter().map(|&value| f64::from(value).powi(2)).sum::<f64>().sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_step_is_the_learning_rate_and_the_gradient_is_clipped_whole() {
        let (mut adam, mut weights) = (Adam::new(2), [1.0, 1.0]);
        adam.step(0, &mut weights, &[30.0, -40.0], 0.1, 1.0);
        for (found, expected) in weights.into_iter().chain(adam.mean).zip([0.9, 1.1, 0.06, -0.08]) {
            assert!((found - expected).abs() < 1e-4, "{found} against {expected}");
        }
    }
}
