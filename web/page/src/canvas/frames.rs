//! Draws one frame of a recording.

use magic_tsp_core::{City, cycle_edges};

use super::scene::Scene;
use crate::recording::{Edge, Frame, edges_only_in};
use crate::text;

/// Less likely steps and edges would only be a haze.
const LEAST_DRAWN: f32 = 0.01;

impl Scene<'_> {
    pub fn draw_frame(&self, frame: &Frame) {
        self.draw_grid();
        match *frame {
            Frame::Walk { path, choices } => self.draw_walk(path, choices),
            Frame::Edges { scored, added, .. } => self.draw_edges(scored, added),
            Frame::Change { before, tour, .. } => self.draw_move(before, tour),
        }
    }

    fn draw_walk(&self, path: &[City], choices: &[(City, f32)]) {
        let (pen, here) = (self.pen, path[path.len() - 1]);
        let likely = || choices.iter().filter(|&&(_, probability)| probability >= LEAST_DRAWN);
        let walked = self.segments(cycle_edges(path).take(path.len() - 1));
        pen.lines(&walked, pen.palette.tour, self.line_width());
        for &(city, probability) in likely() {
            self.draw_belief((here, city), probability, 2.6);
            let glow = self.radius + 3.0 + 12.0 * f64::from(probability).sqrt();
            pen.with_opacity(0.22, || pen.dots(&[self.pixel(city)], glow, pen.palette.network));
        }
        self.draw_cities();
        let visited: Vec<_> = path.iter().map(|&city| self.pixel(city)).collect();
        pen.dots(&visited, self.radius, pen.palette.tour);
        pen.ring(self.pixel(here), self.radius + 4.0, pen.palette.tour);

        let mut labels = self.labels(&walked);
        for &(city, probability) in likely() {
            labels.callout(&text::probability(probability), self.pixel(city), pen.palette.network);
        }
        self.draw_names(labels, &[]);
    }

    fn draw_edges(&self, scored: &[(City, City, f32)], added: &[Edge]) {
        for &(a, b, probability) in scored.iter().filter(|edge| edge.2 >= LEAST_DRAWN) {
            self.draw_belief((a, b), probability, 1.0);
        }
        let segments = self.segments(added.iter().copied());
        self.pen.lines(&segments, self.pen.palette.tour, self.line_width() * 1.6);
        self.draw_cities();
        self.draw_names(self.labels(&segments), &[]);
    }

    fn draw_move(&self, before: &[City], tour: &[City]) {
        let (pen, width) = (self.pen, self.line_width());
        pen.dashed_lines(&self.segments(edges_only_in(before, tour)), pen.palette.removed, 2.0);
        let segments = self.segments(cycle_edges(tour));
        pen.lines(&segments, pen.palette.tour, width);
        pen.lines(&self.segments(edges_only_in(tour, before)), pen.palette.added, width + 2.0);
        self.draw_cities();
        self.draw_names(self.labels(&segments), &[]);
    }

    /// An edge as wide and as solid as the network is sure of it.
    fn draw_belief(&self, edge: Edge, probability: f32, boldness: f64) {
        let weight = f64::from(probability);
        let width = 0.8 + boldness * self.line_width() * weight;
        self.pen.with_opacity(0.2 + 0.7 * weight, || {
            self.pen.lines(&self.segments([edge]), self.pen.palette.network, width);
        });
    }
}
