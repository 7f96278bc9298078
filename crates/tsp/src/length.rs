use crate::{City, legs};

/// Sums of fractions that differ by less than this share of their size differ only in the order
/// in which they were added.
const SUMMING_ERROR: f64 = 1e-13;

/// A tour's length, with the whole parts of its legs summed apart from their fractions.
///
/// Beside a few legs of 10¹⁵, a plain `f64` sum loses differences of several units.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Length {
    /// The plain sum, which is what people are shown.
    pub value: f64,
    whole: i128,
    fractions: f64,
    /// The sum of the fractions if none counted below 0.
    fractions_size: f64,
}

impl Length {
    /// Every distance along `order` must be finite.
    pub fn of(order: &[City], closed: bool, distance: impl Fn(City, City) -> f64) -> Self {
        let mut length = Self::default();
        for (a, b) in legs(order, closed) {
            length.add(distance(a, b));
        }
        length
    }

    pub fn is_below(&self, other: &Self) -> bool {
        (self.whole.saturating_sub(other.whole) as f64) < other.fractions - self.fractions
    }

    /// Whether it is above `other` by more than the order of summing can explain. With whole
    /// distances, that is by anything at all.
    pub fn is_clearly_above(&self, other: &Self) -> bool {
        let excess = (self.whole - other.whole) as f64 + (self.fractions - other.fractions);
        excess > SUMMING_ERROR * self.fractions_size.max(other.fractions_size)
    }

    pub fn is_at_most(&self, bound: f64) -> bool {
        let mut limit = Self::default();
        limit.add(bound);
        !limit.is_below(self)
    }

    fn add(&mut self, distance: f64) {
        self.value += distance;
        self.whole += distance as i128;
        self.fractions += distance.fract();
        self.fractions_size += distance.fract().abs();
    }
}
