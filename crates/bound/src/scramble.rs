/// Bits that look random and depend only on `number`: the finaliser of Steele, Lea and Flood's
/// SplitMix. The exclusive or of these over a set's members serves as its hash, after Zobrist.
pub fn scramble(number: u64) -> u64 {
    let bits = number.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}

/// Those bits as a number from 0 to 1.
pub fn unit_noise(number: u64) -> f64 {
    (scramble(number) >> 11) as f64 / (1_u64 << 53) as f64
}

/// A quick hasher that is the same in every run, so that a proof takes the same course.
pub type Scrambled = rustc_hash::FxBuildHasher;
