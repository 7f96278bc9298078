use rand::distr::Open01;
use rand::{RngExt, SeedableRng};

/// The random generator used throughout. Its output is the same on every platform.
pub type Random = rand_pcg::Pcg64Mcg;

/// The generator for one of many independent jobs under `seed`, so that a job's draws depend on
/// neither the thread that runs it nor the jobs before it.
pub fn random_stream(seed: u64, job: u64) -> Random {
    let base = rand::Rng::next_u64(&mut Random::seed_from_u64(seed));
    Random::seed_from_u64(base ^ job)
}

/// A draw from the standard logistic distribution. Added to a logit, it gives a positive sum as
/// often as the logit's probability says.
pub fn logistic_noise(random: &mut Random) -> f32 {
    (random.sample::<f32, _>(Open01).recip() - 1.0).ln()
}
