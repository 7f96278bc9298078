use crate::City;

/// An edge, and how likely it is to be in the shortest tour.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ScoredEdge {
    /// One end.
    pub a: u32,
    /// The other.
    pub b: u32,
    /// From 0 to 1.
    pub probability: f32,
}

impl ScoredEdge {
    /// The edge between `a` and `b`.
    pub fn new(a: City, b: City, probability: f32) -> Self {
        Self { a: a as u32, b: b as u32, probability }
    }
}
