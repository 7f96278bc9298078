//! Draws the board.

use magic_tsp_board::{Board, Outline, Projection, Tour, Viewport};
use magic_tsp_core::{Answer, City, Point};

use super::backdrop;
use super::labels::Labels;
use super::palette::Colour;
use super::pen::{Pen, Segment, total_length};
use super::ways::Ways;
use crate::streets::Streets;
use crate::watching::Edge;

/// With more shapes or more ink than this on screen, the plain, quick picture is drawn.
const MOST_SHAPES: usize = 3_000;
const MOST_INK: f64 = 200_000.0;
const MOST_LABELS: usize = 400;
/// A tour that someone may follow stop by stop shows its numbers, and an arrowhead on each leg.
const MOST_NUMBERED: usize = 30;
/// A larger one has an arrowhead after each so many pixels, and at most so many.
const ARROW_SPACING: f64 = 140.0;
const MOST_ARROWS: f64 = 60.0;

/// The board as it falls on the screen.
pub struct Scene<'a> {
    pub pen: &'a Pen,
    pub view: &'a Viewport,
    /// The radius of a city, which shrinks as they crowd.
    pub radius: f64,
    pub board: &'a Board,
    land: Option<&'a [Outline]>,
    streets: Streets,
    /// The cities on screen, and their pixels.
    visible: Vec<City>,
    dots: Vec<Point>,
}

impl<'a> Scene<'a> {
    pub fn new(
        pen: &'a Pen,
        view: &'a Viewport,
        board: &'a Board,
        land: Option<&'a [Outline]>,
        streets: Streets,
    ) -> Self {
        let pixels = board.positions().iter().map(|&position| view.pixel(position)).enumerate();
        let (visible, dots): (Vec<_>, Vec<_>) = pixels.filter(|&(_, dot)| view.shows(dot)).unzip();
        let spacing = (view.width * view.height / dots.len().max(1) as f64).sqrt();
        let largest = if view.width < 600.0 { 3.0 } else { 4.0 };
        Self {
            pen,
            view,
            radius: (spacing / 16.0).clamp(1.3, largest),
            board,
            land,
            streets,
            visible,
            dots,
        }
    }

    /// Draws the cities and the tour, or the first tour in its stead.
    pub fn draw_board(&self, tour: Option<&Tour>, shows_first_tour: bool, ways: &mut Ways) {
        let Self { pen, board, .. } = self;
        let first = tour.and_then(|tour| tour.story.as_ref()?.first.as_deref());
        let (answer, colour) = match first {
            Some(first) if shows_first_tour => (Some(first), pen.palette.network),
            _ => (tour.map(|tour| &tour.answer), pen.palette.tour),
        };
        let is_small = board.positions().len() <= MOST_NUMBERED;
        let legs = || answer.into_iter().flat_map(Answer::legs);
        let mut lines_of =
            |leg| ways.segments(board, self.view, leg).unwrap_or_else(|| self.segments([leg]));
        let is_on_roads = board.measured_roads().is_some();
        let segments = if is_on_roads {
            legs().flat_map(&mut lines_of).collect()
        } else {
            self.segments(legs())
        };
        let is_crowded =
            self.dots.len().max(segments.len()) > MOST_SHAPES || total_length(&segments) > MOST_INK;
        if is_crowded && !is_on_roads {
            pen.crowd(&segments, colour, &self.dots);
            pen.with_opacity(0.5, || self.draw_backdrop(false));
            self.draw_direction_at_intervals(&segments, pen.palette.ink);
        } else {
            self.draw_backdrop(true);
            pen.lines(&segments, colour, self.line_width());
            if is_small {
                legs().for_each(|leg| self.draw_direction(&lines_of(leg), colour));
            } else {
                self.draw_direction_at_intervals(&segments, colour);
            }
            self.draw_cities();
        }
        let start = answer.map(|answer| answer.tour()[0]).or(board.route().from);
        let end = answer.and_then(|answer| answer.tour().last().copied()).or(board.route().to);
        let end = end.filter(|_| !board.route().is_closed());
        let mut labels = self.labels(&segments);
        for (city, role) in [(start, "Start"), (end, "End")] {
            if let Some(city) = city {
                self.draw_end(&mut labels, city, role, colour);
            }
        }
        match answer.filter(|_| is_small) {
            Some(answer) => self.draw_numbers(labels, answer, &[start, end]),
            None => self.draw_names(labels, &[start, end]),
        }
    }

    /// Marks the city that has this `role`, the start or the end.
    pub fn draw_end(&self, labels: &mut Labels, city: City, role: &str, colour: Colour) {
        let dot = self.pixel(city);
        self.pen.dots(&[dot], 7.0, colour);
        self.pen.dots(&[dot], 2.5, self.pen.palette.paper);
        let name = self.board.cities().and_then(|cities| cities.document().name(city));
        let text = name.map_or(role.into(), |name| format!("{role}: {name}"));
        labels.callout(&text, dot, colour);
    }

    /// Writes each stop's number, and its name if it has one.
    fn draw_numbers(&self, mut labels: Labels, answer: &Answer, labelled: &[Option<City>]) {
        for (&city, number) in
            answer.tour().iter().zip(1..).filter(|it| !labelled.contains(&Some(*it.0)))
        {
            let name = self.board.cities().and_then(|cities| cities.document().name(city));
            let text = name.map_or(number.to_string(), |name| format!("{number}. {name}"));
            labels.name(&text, self.pixel(city), self.radius);
        }
    }

    /// An arrowhead halfway along the `segments` of a leg, if there is room for one.
    fn draw_direction(&self, segments: &[Segment], colour: Colour) {
        let (length, size) = (total_length(segments), 3.0 + 1.5 * self.line_width());
        let mut remaining = length / 2.0;
        let middle = segments.iter().find(|(from, to)| {
            remaining -= from.distance(*to);
            remaining <= 0.0
        });
        if let Some(&middle) = middle.filter(|_| length > 4.0 * size) {
            self.pen.arrowhead(middle, size, colour);
        }
    }

    /// Arrowheads along the `segments` of a tour, each on the longest of its stretch.
    pub fn draw_direction_at_intervals(&self, segments: &[Segment], colour: Colour) {
        let spacing = ARROW_SPACING.max(total_length(segments) / MOST_ARROWS);
        let length = |(from, to): Segment| from.distance(to);
        let mut travelled = 0.0;
        let mut longest: Option<Segment> = None;
        for &segment in segments {
            travelled += length(segment);
            let best = longest.filter(|&it| length(it) > length(segment)).unwrap_or(segment);
            longest = Some(best);
            if travelled >= spacing {
                self.pen.arrowhead(best, 3.0 + 1.5 * self.line_width(), colour);
                (travelled, longest) = (0.0, None);
            }
        }
    }

    /// Street tiles hide what is under them, so they are only drawn first.
    pub fn draw_backdrop(&self, is_first: bool) {
        if let Some(land) = self.land {
            backdrop::draw_land(self.pen, self.view, land, is_first);
        }
        let pieces = match self.board.projection() {
            Projection::Globe(globe) if is_first => self.streets.pieces(&globe, self.view),
            _ => Vec::new(),
        };
        pieces.iter().for_each(|piece| self.pen.tile(piece));
        if pieces.is_empty() {
            backdrop::draw_grid(self.pen, self.view, self.board.projection(), &self.dots);
        }
    }

    pub fn draw_cities(&self) {
        self.pen.dots(&self.dots, self.radius * 1.4, self.pen.palette.paper);
        self.pen.dots(&self.dots, self.radius, self.pen.palette.ink);
    }

    /// Labels that keep clear of the cities and of `lines`, unless there are too many to bother.
    pub fn labels<'b>(&'b self, lines: &'b [Segment]) -> Labels<'b> {
        let dots = if self.dots.len() > MOST_LABELS { &[] } else { &self.dots[..] };
        let lines = if dots.is_empty() || lines.len() > 2 * MOST_LABELS { &[] } else { lines };
        Labels::new(self.pen, self.view, dots, lines)
    }

    /// Writes the names of the cities that are not `labelled` yet, if the screen is not too full.
    pub fn draw_names(&self, mut labels: Labels, labelled: &[Option<City>]) {
        let cities = self.board.cities().filter(|_| self.dots.len() <= MOST_LABELS);
        let Some(cities) = cities else { return };
        for (&city, &dot) in self.visible.iter().zip(&self.dots) {
            if let Some(name) =
                cities.document().name(city).filter(|_| !labelled.contains(&Some(city)))
            {
                labels.name(name, dot, self.radius);
            }
        }
    }

    pub fn line_width(&self) -> f64 {
        (self.radius * 0.6).max(1.1)
    }

    pub fn pixel(&self, city: City) -> Point {
        self.view.pixel(self.board.positions()[city])
    }

    /// The visible parts of `edges`, which on a map of few cities follow great circles.
    pub fn segments(&self, edges: impl IntoIterator<Item = Edge>) -> Vec<Segment> {
        let (positions, projection) = (self.board.positions(), self.board.projection());
        let mut segments = Vec::new();
        let mut add = |(from, to)| {
            segments.extend(self.view.clip(self.view.pixel(from), self.view.pixel(to)));
        };
        for (a, b) in edges {
            match projection {
                Projection::Globe(globe) if positions.len() <= MOST_SHAPES => {
                    globe.arc(positions[a], positions[b]).for_each(&mut add);
                }
                _ => add((positions[a], positions[b])),
            }
        }
        segments
    }
}
