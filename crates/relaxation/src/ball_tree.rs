//! Nested balls of cities, for finding the cheapest edge out of a group of them.
//!
//! Penalties and the globe rule out a k-d tree's boxes. A ball needs only the triangle inequality,
//! which every metric with coordinates keeps but for its rounding.

use std::ops::Range;

use magic_tsp_core::{Bounds, City, Metric, Point, Problem};

use crate::Node;
use crate::tuning::COMPLETE_BOUND;

/// The group of a ball whose cities are not all in one.
const MIXED: Node = Node::MAX;
/// Three distances rounded to whole numbers can miss the triangle inequality by up to this.
const ROUNDING: f64 = 2.0;
/// The share of a distance that floating point may get wrong, with much to spare.
const IMPRECISION: f64 = 1e-7;

pub struct BallTree<'a> {
    problem: &'a Problem<'a>,
    penalties: &'a [f64],
    /// Each ball's cities lie together.
    pub cities: Vec<City>,
    /// Ball `i` holds the balls `2 i` and `2 i + 1`, down to the second half, which are the leaves.
    balls: Vec<Ball>,
    /// The group of each of `cities`.
    groups: Vec<Node>,
    /// The least that two cities can be apart.
    shortest: f64,
}

#[derive(Clone, Default)]
struct Ball {
    places: Range<usize>,
    centre: City,
    /// With an allowance for rounding.
    radius: f64,
    least_penalty: f64,
    group: Node,
}

/// A search for the cheapest edge from one city out of its group.
pub struct Search {
    /// What an edge has to beat, and where the edge that did so leads.
    pub cost: f64,
    pub to: Option<City>,
    /// None of the edges that were passed over costs less.
    pub floor: f64,
    pub distances: usize,
}

impl<'a> BallTree<'a> {
    /// Over the cities that `points` stand for, which need only be roughly in place.
    pub fn new(problem: &'a Problem<'a>, points: &[Point], penalties: &'a [f64]) -> Self {
        let instance = problem.instance();
        let rounding = if instance.is_integral() { ROUNDING } else { 0.0 };
        let leaves = points.len().div_ceil(COMPLETE_BOUND.leaf).next_power_of_two();
        let mut placed = Vec::from_iter(points.iter().copied().enumerate());
        let mut balls = vec![Ball { places: 0..points.len(), ..Ball::default() }; 2 * leaves];
        for number in 1..balls.len() {
            let places = balls[number].places.clone();
            let members = &mut placed[places.clone()];
            let centre = halve(members);
            let reach =
                members.iter().map(|&(city, _)| problem.distance(centre, city)).fold(0.0, f64::max);
            let least_penalty =
                members.iter().map(|&(city, _)| penalties[city]).fold(f64::INFINITY, f64::min);
            if number < leaves {
                let middle = places.start + places.len() / 2;
                (balls[2 * number].places, balls[2 * number + 1].places) =
                    (places.start..middle, middle..places.end);
            }
            let radius = reach * (1.0 + IMPRECISION) + rounding;
            balls[number] = Ball { places, centre, radius, least_penalty, group: MIXED };
        }
        let shortest = f64::from(matches!(instance.metric(), Metric::Geo | Metric::Geom));
        let cities = placed.into_iter().map(|(city, _)| city).collect();
        Self { problem, penalties, cities, balls, groups: Vec::new(), shortest }
    }

    pub fn regroup(&mut self, mut group_of: impl FnMut(City) -> Node) {
        self.groups = self.cities.iter().map(|&city| group_of(city)).collect();
        for number in (1..self.balls.len()).rev() {
            let common = |a: Node, b: Node| if a == b { a } else { MIXED };
            self.balls[number].group = match self.balls.get(2 * number..2 * number + 2) {
                Some([first, second]) => common(first.group, second.group),
                _ => self.groups[self.balls[number].places.clone()]
                    .iter()
                    .copied()
                    .reduce(common)
                    .unwrap_or(MIXED),
            };
        }
    }

    /// Each leaf's number, with the place and the group of each of its cities.
    pub fn members(&self) -> impl Iterator<Item = (usize, usize, Node)> {
        let leaves = self.balls.len() / 2..self.balls.len();
        leaves.flat_map(move |leaf| {
            self.balls[leaf].places.clone().map(move |place| (leaf, place, self.groups[place]))
        })
    }

    /// Looks for an edge under `cost` from the city at `place` in `leaf`, nearest balls first.
    pub fn search(&self, leaf: usize, place: usize, cost: f64) -> Search {
        let mut search = Search { cost, to: None, floor: f64::INFINITY, distances: 0 };
        let siblings = (0..leaf.ilog2()).map(|level| (leaf >> level) ^ 1);
        std::iter::once(leaf).chain(siblings).for_each(|ball| self.visit(ball, place, &mut search));
        search
    }

    fn visit(&self, number: usize, place: usize, search: &mut Search) {
        let (ball, city, group) = (&self.balls[number], self.cities[place], self.groups[place]);
        if ball.group == group {
            return;
        }
        search.distances += 1;
        let nearest = self.problem.distance(city, ball.centre) * (1.0 - IMPRECISION) - ball.radius;
        let least = nearest.max(self.shortest) + self.penalties[city] + ball.least_penalty;
        if least >= search.cost {
            search.floor = search.floor.min(least);
        } else if 2 * number < self.balls.len() {
            self.visit(2 * number, place, search);
            self.visit(2 * number + 1, place, search);
        } else {
            for other in
                ball.places.clone().filter(|&it| self.groups[it] != group).map(|it| self.cities[it])
            {
                let cost = self.problem.distance(city, other)
                    + self.penalties[city]
                    + self.penalties[other];
                (search.floor, search.distances) = (search.floor.min(cost), search.distances + 1);
                if cost < search.cost {
                    (search.cost, search.to) = (cost, Some(other));
                }
            }
        }
    }
}

/// Parts the `members` at the median of their longer side, and gives the one nearest their middle.
fn halve(members: &mut [(City, Point)]) -> City {
    let Bounds { min, max } = Bounds::of(&Vec::from_iter(members.iter().map(|member| member.1)));
    let along = |member: &(City, Point)| {
        if max.x - min.x > max.y - min.y { member.1.x } else { member.1.y }
    };
    members.select_nth_unstable_by(members.len() / 2, |a, b| along(a).total_cmp(&along(b)));
    let middle = Point::new(min.x.midpoint(max.x), min.y.midpoint(max.y));
    let nearest = members.iter().min_by_key(|member| member.1.distance(middle).to_bits());
    nearest.map_or(0, |member| member.0)
}
