//! The bound-flipping ratio test, with Harris's tolerance.
//!
//! Along a dual step the objective rises at a slope that falls each time a reduced cost changes
//! sign. While it stays positive, that variable just moves to its other bound and the step goes on.

use super::tuning::SIMPLEX;

/// A variable whose reduced cost the step brings towards 0.
#[derive(Clone, Copy, Default)]
pub struct Breakpoint {
    pub variable: usize,
    /// The step at which it gets there.
    pub ratio: f64,
    /// The size of its entry in the pivot row.
    pub size: f64,
}

pub struct DualStep {
    /// `None` if the objective rises without end.
    pub entering: Option<usize>,
    pub length: f64,
    /// How far the objective rises, and its slope at the end.
    pub gain: f64,
    pub slope: f64,
    pub flips: Vec<usize>,
}

/// The longest step that pays, from this `slope`. `range` is how far apart a variable's bounds are.
pub fn ratio_test(
    mut ahead: &mut [Breakpoint],
    slope: f64,
    range: impl Fn(usize) -> f64,
) -> DualStep {
    let mut step = DualStep { entering: None, length: 0.0, gain: 0.0, slope, flips: Vec::new() };
    while let Some(nearest) =
        (0..ahead.len()).min_by(|&a, &b| ahead[a].ratio.total_cmp(&ahead[b].ratio))
    {
        ahead.swap(0, nearest);
        let slope_after = step.slope - ahead[0].size * range(ahead[0].variable);
        let is_last = slope_after <= SIMPLEX.primal_tolerance;
        let point = if is_last { steadiest(ahead) } else { ahead[0] };
        step.gain += step.slope * (point.ratio - step.length);
        step.length = point.ratio;
        if is_last {
            step.entering = Some(point.variable);
            break;
        }
        step.flips.push(point.variable);
        (step.slope, ahead) = (slope_after, &mut ahead[1..]);
    }
    step
}

/// The largest pivot among those that tie with the first, within the tolerance.
fn steadiest(ahead: &[Breakpoint]) -> Breakpoint {
    let reach = ahead[0].ratio + SIMPLEX.dual_tolerance / ahead[0].size.max(1.0);
    let tied = ahead.iter().filter(|point| point.ratio <= reach);
    *tied.max_by(|a, b| a.size.total_cmp(&b.size)).unwrap_or(&ahead[0])
}
