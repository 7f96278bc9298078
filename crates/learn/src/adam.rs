//! Adam, with Kingma and Ba's constants.

const MOMENTUM: f32 = 0.9;
const SMOOTHING: f32 = 0.999;
const EPSILON: f32 = 1e-8;

/// Takes the 0-based `step` of Adam along `gradient`, given its running `mean` and `variance`.
pub fn step(
    step: usize,
    weights: &mut [f32],
    gradient: &[f32],
    [mean, variance]: [&mut [f32]; 2],
    rate: f32,
) {
    let warmed_up = |decay: f32| 1.0 - decay.powf((step + 1) as f32);
    let rate = rate * warmed_up(SMOOTHING).sqrt() / warmed_up(MOMENTUM);
    let moments = mean.iter_mut().zip(variance);
    for ((weight, slope), (mean, variance)) in weights.iter_mut().zip(gradient).zip(moments) {
        *mean = flushed(MOMENTUM * *mean + (1.0 - MOMENTUM) * slope);
        *variance = flushed(SMOOTHING * *variance + (1.0 - SMOOTHING) * slope * slope);
        *weight -= rate * *mean / (variance.sqrt() + EPSILON);
    }
}

/// The moments of a dead unit would decay into subnormals, which are slow.
pub fn flushed(moment: f32) -> f32 {
    if moment.abs() < 1e-30 { 0.0 } else { moment }
}
