use magic_tsp_core::Point;

/// An opaque picture of dots and hairlines.
///
/// A canvas without a GPU takes too long over 100,000 separate shapes to keep the page responsive.
/// Setting their few pixels here and handing over one image does not.
pub struct Raster {
    width: usize,
    height: usize,
    pixels: Vec<[u8; 4]>,
}

impl Raster {
    /// A picture filled with `background`, given as red, green and blue.
    pub fn new(width: usize, height: usize, [red, green, blue]: [u8; 3]) -> Self {
        Self { width, height, pixels: vec![[red, green, blue, 255]; width * height] }
    }

    /// The rows of the picture, with four bytes a pixel.
    pub fn rgba(&self) -> &[u8] {
        self.pixels.as_flattened()
    }

    /// Draws a square of `side` pixels around `centre`.
    pub fn dot(&mut self, centre: Point, side: usize, colour: [u8; 3]) {
        let corner = |middle: f64| (middle - side as f64 / 2.0).round() as isize;
        let (left, top) = (corner(centre.x), corner(centre.y));
        for y in top..top + side as isize {
            for x in left..left + side as isize {
                self.blend(x, y, colour, 1.0);
            }
        }
    }

    /// Draws a smooth line one pixel wide, by Xiaolin Wu's method. It should be clipped first.
    pub fn line(&mut self, a: Point, b: Point, colour: [u8; 3]) {
        let is_steep = (b.y - a.y).abs() > (b.x - a.x).abs();
        let flat = |point: Point| if is_steep { Point::new(point.y, point.x) } else { point };
        let (a, b) = if flat(a).x <= flat(b).x { (flat(a), flat(b)) } else { (flat(b), flat(a)) };
        let slope = if b.x > a.x { (b.y - a.y) / (b.x - a.x) } else { 0.0 };
        for x in a.x as isize..=b.x as isize {
            let y = a.y + slope * (x as f64 + 0.5 - a.x) - 0.5;
            let (row, share) = (y.floor() as isize, y - y.floor());
            for (y, coverage) in [(row, 1.0 - share), (row + 1, share)] {
                let (x, y) = if is_steep { (y, x) } else { (x, y) };
                self.blend(x, y, colour, coverage);
            }
        }
    }

    fn blend(&mut self, x: isize, y: isize, colour: [u8; 3], coverage: f64) {
        if (0..self.width as isize).contains(&x) && (0..self.height as isize).contains(&y) {
            let weight = (coverage * 256.0) as u32;
            for (old, new) in
                self.pixels[y as usize * self.width + x as usize].iter_mut().zip(colour)
            {
                *old = ((u32::from(*old) * (256 - weight) + u32::from(new) * weight) >> 8) as u8;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shapes_colour_their_pixels_and_stop_at_the_edges() {
        let mut raster = Raster::new(3, 3, [0; 3]);
        raster.line(Point::new(1.5, 3.0), Point::new(1.5, 0.0), [9; 3]);
        raster.dot(Point::new(0.0, 0.0), 2, [5; 3]);
        let reds: Vec<u8> = raster.rgba().iter().copied().step_by(4).collect();
        assert_eq!(reds, [5, 9, 0, 0, 9, 0, 0, 9, 0]);
    }
}
