use std::num::NonZeroUsize;

use kiddo::{ImmutableKdTree, SquaredEuclidean};

use crate::{Bounds, Point};

/// Finds the points nearest to a place. Many copies of one point slow it, so give it
/// [`Sites`](crate::Sites).
pub struct PointIndex {
    tree: ImmutableKdTree<f64, 2>,
    bounds: Bounds,
}

impl PointIndex {
    /// Indexes at least one point.
    pub fn new(points: &[Point]) -> Self {
        let bounds = Bounds::of(points);
        let keys: Vec<[f64; 2]> = points.iter().map(|&point| key(&bounds, point)).collect();
        Self {
            tree: ImmutableKdTree::new_from_slice(&keys)
                .expect("the points are finite and few enough"),
            bounds,
        }
    }

    /// The positions of the `count` points nearest to `place`, nearest first.
    pub fn nearest(&self, place: Point, count: usize) -> impl Iterator<Item = usize> + use<> {
        let count = NonZeroUsize::new(count).unwrap_or(NonZeroUsize::MIN);
        let found = self
            .tree
            .query(&key(&self.bounds, place))
            .nearest_n::<SquaredEuclidean<f64>>(count)
            .execute();
        found.into_iter().map(|neighbor| neighbor.item as usize)
    }
}

/// Turned by an odd angle, since a k-d tree cannot split a row of points along its own axis.
fn key(bounds: &Bounds, point: Point) -> [f64; 2] {
    let Point { x, y } = bounds.to_unit_square(point);
    let (sin, cos) = (0.479_425_538_604_203, 0.877_582_561_890_372_8);
    [cos * x - sin * y, sin * x + cos * y]
}
