//! Draws one frame of a recording.

use magic_tsp_board::text;
use magic_tsp_core::{City, cycle_edges, legs};

use super::palette::Colour;
use super::pen::Segment;
use super::scene::Scene;
use crate::watching::{Edge, Frame, Lens, Recording};

/// Less likely steps and edges would only be a haze.
const LEAST_DRAWN: f32 = 0.01;

impl Scene<'_> {
    /// Draws frame `index`, and over it the method's view from the city `pointed` at.
    pub fn draw_frame(
        &self,
        recording: &Recording,
        lens: Lens,
        index: usize,
        pointed: Option<City>,
    ) {
        let (pen, frame) = (self.pen, recording.frame(index));
        let view =
            pointed.map(|city| (city, recording.view_from(city))).filter(|it| !it.1.is_empty());
        self.draw_backdrop(true);
        let segments = match lens {
            Lens::Replay => self.draw_lines(recording, &frame),
            Lens::Changes | Lens::Mistakes => self.draw_findings(recording, lens),
        };
        let standpoint = match (&view, lens, &frame) {
            (Some((city, choices)), ..) => Some((*city, &choices[..])),
            (_, Lens::Replay, Frame::Walk { path, choices }) => {
                Some((path[path.len() - 1], *choices))
            }
            (_, Lens::Replay, Frame::Insertion { next, .. }) => Some((*next, &[][..])),
            _ => None,
        };
        let (here, choices) = standpoint.unwrap_or_default();
        let likely = || choices.iter().filter(|&&(_, probability)| probability >= LEAST_DRAWN);
        for &(city, probability) in likely() {
            self.draw_weighted((here, city), probability, 2.6, pen.palette.network);
            let glow = self.radius + 3.0 + 12.0 * f64::from(probability).sqrt();
            pen.with_opacity(0.22, || pen.dots(&[self.pixel(city)], glow, pen.palette.network));
        }
        self.draw_cities();
        if let Frame::Walk { path, .. } = frame {
            pen.dots(
                &Vec::from_iter(path.iter().map(|&city| self.pixel(city))),
                self.radius,
                pen.palette.tour,
            );
        }
        if standpoint.is_some() {
            pen.ring(self.pixel(here), self.radius + 4.0, pen.palette.tour);
        }
        let mut labels = self.labels(&segments);
        for &(city, probability) in likely() {
            labels.callout(&text::probability(probability), self.pixel(city), pen.palette.network);
        }
        self.draw_names(labels, &[]);
    }

    /// Returns the lines of the tour so far.
    fn draw_lines(&self, recording: &Recording, frame: &Frame) -> Vec<Segment> {
        let palette = &self.pen.palette;
        match frame {
            Frame::Walk { path, .. } => self.draw_tour(legs(path, false).collect(), 1.0),
            Frame::Insertion { round_trip, .. } => {
                self.draw_tour(cycle_edges(round_trip).collect(), 1.0)
            }
            Frame::Edges { added, .. } => {
                for belief in
                    recording.story.beliefs.iter().filter(|it| it.probability >= LEAST_DRAWN)
                {
                    self.draw_weighted(belief.ends, belief.probability, 1.0, palette.network);
                }
                self.draw_tour(added.to_vec(), 1.6)
            }
            Frame::Change { before, tour, .. } => {
                self.draw_against(recording, (tour, palette.added), (before, palette.removed))
            }
            Frame::Ending { tour } => self.draw_against(
                recording,
                (tour, palette.removed),
                (&recording.best.tour, palette.added),
            ),
        }
    }

    /// The best tour, with what the network changed or got wrong.
    fn draw_findings(&self, recording: &Recording, lens: Lens) -> Vec<Segment> {
        let pen = self.pen;
        let segments = self.draw_tour(recording.edges(&recording.best.tour), 0.6);
        if lens == Lens::Mistakes {
            let wrong = self.segments(recording.mistakes().iter().map(|belief| belief.ends));
            pen.lines(&wrong, pen.palette.removed, self.line_width() + 2.0);
            return segments;
        }
        for (belief, change) in recording.changes() {
            if change > 0.0 {
                self.draw_weighted(belief.ends, (2.0 * change).min(1.0), 2.6, pen.palette.added);
            } else {
                pen.dashed_lines(
                    &self.segments([belief.ends]),
                    pen.palette.removed,
                    1.5 - 2.0 * f64::from(change),
                );
            }
        }
        segments
    }

    /// A tour with its own edges bold, and dashed those that only the other has.
    fn draw_against(
        &self,
        recording: &Recording,
        (tour, bold): (&[City], Colour),
        (other, dashed): (&[City], Colour),
    ) -> Vec<Segment> {
        self.pen.dashed_lines(&self.segments(recording.edges_only_in(other, tour)), dashed, 2.0);
        let segments = self.draw_tour(recording.edges(tour), 1.0);
        self.pen.lines(
            &self.segments(recording.edges_only_in(tour, other)),
            bold,
            self.line_width() + 2.0,
        );
        segments
    }

    fn draw_tour(&self, edges: Vec<Edge>, boldness: f64) -> Vec<Segment> {
        let segments = self.segments(edges);
        self.pen.lines(&segments, self.pen.palette.tour, boldness * self.line_width());
        segments
    }

    /// An edge as wide and as solid as its `weight`, from 0 to 1.
    fn draw_weighted(&self, edge: Edge, weight: f32, boldness: f64, colour: Colour) {
        let weight = f64::from(weight);
        let width = 0.8 + boldness * self.line_width() * weight;
        self.pen.with_opacity(0.2 + 0.7 * weight, || {
            self.pen.lines(&self.segments([edge]), colour, width)
        });
    }
}
