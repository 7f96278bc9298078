//! Draws a schedule: each route in its colour, and a cross on each unserved stop.

use magic_tsp_core::Point;
use magic_tsp_day::Timetables;

use super::scene::Scene;
use super::ways::Ways;

/// Half the width of a cross, in pixels.
const CROSS: f64 = 7.0;

impl Scene<'_> {
    /// Without `timetables`, just the stops.
    pub fn draw_day(&self, timetables: Option<&Timetables>, ways: &mut Ways) {
        let Self { pen, board, .. } = self;
        self.draw_backdrop(true);
        let mut all_segments = Vec::new();
        let routes = timetables.iter().flat_map(|timetables| &timetables.routes);
        for (route, &colour) in routes.zip(pen.palette.routes.iter().cycle()) {
            let mut segments = Vec::new();
            for leg in route.legs() {
                segments.extend(
                    ways.segments(board, self.view, leg).unwrap_or_else(|| self.segments([leg])),
                );
            }
            pen.lines(&segments, colour, self.line_width());
            self.draw_direction_at_intervals(&segments, colour);
            all_segments.extend(segments);
        }
        self.draw_cities();

        let mut labels = self.labels(&all_segments);
        let start = board.route().from.unwrap_or(0);
        let end = board.route().to.filter(|&end| end != start);
        for (city, role) in [(Some(start), "Start"), (end, "End")] {
            if let Some(city) = city {
                self.draw_end(&mut labels, city, role, pen.palette.ink);
            }
        }
        for &(stop, _) in timetables.iter().flat_map(|timetables| &timetables.unserved) {
            let Point { x, y } = self.pixel(stop);
            let arm =
                |lean: f64| (Point::new(x - CROSS, y - lean), Point::new(x + CROSS, y + lean));
            pen.lines(&[arm(CROSS), arm(-CROSS)], pen.palette.removed, 3.0);
        }
        self.draw_names(labels, &[Some(start), end]);
    }
}
