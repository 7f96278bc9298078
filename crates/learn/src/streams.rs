use magic_tsp_core::{Random, random_stream};

/// What random numbers are drawn for. Each draw is a function of the seed and of a counter, so
/// the step number is all the random state that a checkpoint needs.
#[derive(Clone, Copy)]
pub enum Stream {
    Weights = 1,
    Curriculum,
    Instances,
    Rollouts,
    Validation,
    Examples,
    Sizes,
    Walks,
}

impl Stream {
    pub fn at(self, seed: u64, counter: usize) -> Random {
        random_stream(seed, (self as u64) << 56 | counter as u64)
    }
}
