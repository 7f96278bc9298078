//! The holes of a made-up circuit board, for an example.

use magic_tsp_core::Point;

/// Each part's first hole, its columns and rows, and their spacing, in tenths of an inch.
const PARTS: [([u8; 2], [u8; 2], [u8; 2]); 19] = [
    ([2, 2], [2, 2], [58, 42]),
    ([8, 3], [24, 2], [1, 1]),
    ([38, 3], [16, 2], [1, 1]),
    ([3, 11], [2, 13], [1, 2]),
    ([9, 10], [20, 2], [1, 6]),
    ([33, 9], [2, 8], [3, 1]),
    ([40, 9], [2, 8], [3, 1]),
    ([47, 9], [2, 8], [3, 1]),
    ([56, 9], [3, 12], [1, 2]),
    ([9, 21], [2, 7], [4, 2]),
    ([18, 21], [11, 11], [1, 1]),
    ([33, 21], [14, 2], [1, 3]),
    ([33, 28], [14, 2], [1, 3]),
    ([50, 21], [2, 5], [2, 3]),
    ([8, 38], [8, 2], [1, 3]),
    ([20, 36], [5, 2], [2, 5]),
    ([33, 36], [2, 7], [3, 1]),
    ([40, 36], [3, 3], [2, 3]),
    ([48, 38], [9, 2], [1, 3]),
];

/// Where to drill, in millimetres.
pub fn drill_holes() -> Vec<Point> {
    let millimetres = |tenths: u8| f64::from(u16::from(tenths) * 254) / 100.0;
    let holes = PARTS.into_iter().flat_map(|([x, y], [columns, rows], [across, up])| {
        (0..columns)
            .flat_map(move |column| (0..rows).map(move |row| (x + column * across, y + row * up)))
    });
    holes.map(|(x, y)| Point::new(millimetres(x), millimetres(y))).collect()
}
