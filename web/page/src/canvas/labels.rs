use magic_tsp_board::Viewport;
use magic_tsp_core::{Bounds, Point};

use super::palette::Colour;
use super::pen::{Pen, Segment};

const HALF_HEIGHT: f64 = 7.0;
const LONGEST: usize = 28;

/// Writes beside dots, first come first served, leaving out whatever has no room.
pub struct Labels<'a> {
    pen: &'a Pen,
    view: &'a Viewport,
    lines: &'a [Segment],
    taken: Vec<Bounds>,
}

impl<'a> Labels<'a> {
    /// Labels that keep clear of `dots`, and of `lines` where they can.
    pub fn new(pen: &'a Pen, view: &'a Viewport, dots: &[Point], lines: &'a [Segment]) -> Self {
        let taken = dots.iter().map(|&dot| around(dot, 3.0, 3.0)).collect();
        Self { pen, view, lines, taken }
    }

    /// Writes a city's name, quietly.
    pub fn name(&mut self, name: &str, dot: Point, radius: f64) {
        self.pen.set_font(450, if self.is_small() { 10.0 } else { 12.0 });
        self.write(name, dot, radius + 4.0, self.pen.palette.faint, false);
    }

    /// Writes something that should not be missed.
    pub fn callout(&mut self, text: &str, dot: Point, colour: Colour) {
        self.pen.set_font(650, 12.5);
        self.write(text, dot, 11.0, colour, true);
    }

    fn is_small(&self) -> bool {
        self.view.width < 600.0
    }

    fn write(&mut self, text: &str, dot: Point, gap: f64, colour: Colour, is_vital: bool) {
        let text = match text.char_indices().nth(LONGEST) {
            Some((end, _)) => format!("{}…", &text[..end]),
            None => text.to_owned(),
        };
        let half_width = self.pen.text_width(&text) / 2.0;
        let (across, down) = (gap + half_width, gap + HALF_HEIGHT - 1.0);
        let (aslant, atilt) = (across - 3.0, HALF_HEIGHT + 3.5);
        let sides = [(across, 0.0), (-across, 0.0), (0.0, -down), (0.0, down)];
        let corners = [(aslant, -atilt), (aslant, atilt), (-aslant, -atilt), (-aslant, atilt)];
        let free = (sides.into_iter().chain(corners))
            .map(|(x, y)| around(Point::new(dot.x + x, dot.y + y), half_width + 1.0, HALF_HEIGHT))
            .filter(|room| self.view.shows(room.min) && self.view.shows(room.max))
            .filter(|room| !self.taken.iter().any(|taken| overlap(room, taken)));
        let crossings = |room: &Bounds| self.lines.iter().filter(|it| crosses(it, room)).count();
        // A small screen has no room to show both, and the tour matters more than a name.
        let is_fit = |room: &Bounds| is_vital || !self.is_small() || crossings(room) == 0;
        let room = free.min_by_key(crossings).filter(is_fit);
        if let Some(room) = room {
            self.pen.text(&text, Point::new(room.min.x + 1.0, room.min.y + HALF_HEIGHT), colour);
            self.taken.push(room);
        }
    }
}

fn around(Point { x, y }: Point, across: f64, down: f64) -> Bounds {
    Bounds { min: Point::new(x - across, y - down), max: Point::new(x + across, y + down) }
}

fn overlap(a: &Bounds, b: &Bounds) -> bool {
    a.min.x < b.max.x && b.min.x < a.max.x && a.min.y < b.max.y && b.min.y < a.max.y
}

/// A line crosses a box if their bounds overlap and the box has corners on both sides of it.
fn crosses(&(a, b): &Segment, room: &Bounds) -> bool {
    let Bounds { min, max } = *room;
    let is_left = |(x, y): (f64, f64)| (b.x - a.x) * (y - a.y) > (b.y - a.y) * (x - a.x);
    let sides = [(min.x, min.y), (min.x, max.y), (max.x, min.y), (max.x, max.y)].map(is_left);
    sides.contains(&true) && sides.contains(&false) && overlap(&Bounds::of(&[a, b]), room)
}
