use std::sync::Arc;

use crate::{Answer, City, Instance, Problem, Route, RouteError, is_permutation, legs};

/// Cities with their distances, and perhaps with more, such as their names.
pub trait HasInstance {
    /// The cities as they are measured.
    fn instance(&self) -> &Instance;
}

impl HasInstance for Instance {
    fn instance(&self) -> &Instance {
        self
    }
}

impl<C: HasInstance> HasInstance for &C {
    fn instance(&self) -> &Instance {
        C::instance(self)
    }
}

impl<C: HasInstance> HasInstance for Arc<C> {
    fn instance(&self) -> &Instance {
        C::instance(self)
    }
}

/// All that is asked of a tour: the cities, the route, and the rules, which are the instance's
/// fixed and missing edges.
///
/// A question is checked when it is made, and only a tour that keeps all of it becomes an
/// [`Answer`]. A further kind of rule belongs here, in each of the three methods that check the
/// question, check a tour and renumber.
#[derive(Clone, Debug, PartialEq)]
pub struct Question<C = Instance> {
    cities: C,
    route: Route,
}

/// Why an order of cities does not answer a [`Question`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the messages say it")]
pub enum TourError {
    #[error("the tour does not visit each city once")]
    NotEachOnce,
    #[error("the tour does not start and end where the route does")]
    OtherEnds,
    #[error("the tour lacks the fixed edge from city {} to city {}", from + 1, to + 1)]
    LacksFixedEdge { from: City, to: City },
    #[error("the tour goes from city {} to city {}, but that edge is missing", from + 1, to + 1)]
    UsesMissingEdge { from: City, to: City },
}

impl<C: HasInstance> Question<C> {
    /// Asks for the shortest `route` through `cities`, unless the two contradict each other.
    pub fn new(cities: C, route: Route) -> Result<Self, RouteError> {
        let problem = Problem::new(cities.instance(), route)?;
        if cities.instance().is_one_way() {
            problem.required_arcs()?;
        }
        Ok(Self { cities, route })
    }

    /// The cities, as they were given.
    pub fn cities(&self) -> &C {
        &self.cities
    }

    /// The cities, as they are measured.
    pub fn instance(&self) -> &Instance {
        self.cities.instance()
    }

    /// Where a tour starts and ends.
    pub fn route(&self) -> Route {
        self.route
    }

    /// The question as the searches see it.
    pub fn problem(&self) -> Problem<'_> {
        Problem::new(self.instance(), self.route).expect("a question is checked when it is made")
    }

    /// Checks and measures `tour`, claiming nothing else about it. A round trip may start anywhere,
    /// and a path may run backwards unless distances are one-way.
    pub fn answer(&self, mut tour: Vec<City>) -> Result<Answer, TourError> {
        let instance = self.instance();
        let is_closed = self.route.is_closed();
        if !is_permutation(&tour, instance.cities()) {
            return Err(TourError::NotEachOnce);
        }
        self.turn_to_start(&mut tour)?;
        self.check_fixed_edges(&tour)?;
        for (from, to) in legs(&tour, is_closed) {
            if instance.distance(from, to).is_infinite() {
                return Err(TourError::UsesMissingEdge { from, to });
            }
        }
        Ok(Answer::new(tour, is_closed, |a, b| instance.distance(a, b)))
    }

    /// The same question of other `cities`. `renumber` takes each city here to its number there,
    /// or to `None` if it is gone, and with it whatever was asked of it.
    pub fn renumbered<D: HasInstance>(
        &self,
        cities: D,
        renumber: impl Fn(City) -> Option<City>,
    ) -> Result<Question<D>, RouteError> {
        let open = !self.route.is_closed();
        let from = self.route.from.and_then(&renumber);
        let to = self.route.to.and_then(&renumber);
        Question::new(cities, Route { open, from, to })
    }

    fn turn_to_start(&self, tour: &mut [City]) -> Result<(), TourError> {
        let Route { from, to, .. } = self.route;
        if self.route.is_closed() {
            let start = tour.iter().position(|&city| city == from.unwrap_or(0));
            tour.rotate_left(start.unwrap_or(0));
            return Ok(());
        }
        let has_the_ends = |tour: &[City]| {
            from.is_none_or(|from| tour.first() == Some(&from))
                && to.is_none_or(|to| tour.last() == Some(&to))
        };
        if !has_the_ends(tour) && !self.instance().is_one_way() {
            tour.reverse();
        }
        if has_the_ends(tour) { Ok(()) } else { Err(TourError::OtherEnds) }
    }

    fn check_fixed_edges(&self, tour: &[City]) -> Result<(), TourError> {
        let instance = self.instance();
        if instance.fixed_edges().is_empty() {
            return Ok(());
        }
        let mut next = vec![None; tour.len()];
        for (from, to) in legs(tour, self.route.is_closed()) {
            next[from] = Some(to);
        }
        for &(from, to) in instance.fixed_edges() {
            let is_used_backwards = next[to] == Some(from) && !instance.is_one_way();
            if next[from] != Some(to) && !is_used_backwards {
                return Err(TourError::LacksFixedEdge { from, to });
            }
        }
        Ok(())
    }
}
