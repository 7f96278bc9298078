use serde::{Deserialize, Serialize};

use crate::{City, Instance, cycle_edges, sort_by_value};

/// Where a tour starts and ends. The default is a round trip from the first city.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Route {
    /// Do not return to the start.
    pub open: bool,
    /// The first city.
    pub from: Option<City>,
    /// The last city. It makes the route open, unless it is also the first.
    pub to: Option<City>,
}

impl Route {
    /// Whether the tour ends where it began.
    pub fn is_closed(&self) -> bool {
        match self.to {
            Some(_) => self.from == self.to,
            None => !self.open,
        }
    }
}

/// Why no tour can follow a [`Route`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the messages say it")]
pub enum RouteError {
    #[error("the route names city {}, but there are only {cities}", city + 1)]
    NoSuchCity { city: City, cities: usize },
    #[error(
        "an open route cannot start and end at the same city; choose another end, or a round trip"
    )]
    SameEnds,
    #[error("city {} has more fixed edges than a tour can use; remove one, or choose other ends", city + 1)]
    TooManyFixedEdges { city: City },
    #[error(
        "the fixed edges, with the route's ends, close a loop that leaves cities out; remove one"
    )]
    FixedLoop,
}

/// An instance and a route, posed as the shortest cycle through `0..nodes()` that keeps the fixed
/// edges.
///
/// An open route adds one node, the *gap*, at distance 0 from every city. The path is the cycle
/// with the gap left out, and a chosen end is a fixed edge to the gap.
///
/// The searches take distances to be finite, and the same both ways. The solver recasts an instance
/// whose distances are not.
#[derive(Clone, Debug)]
pub struct Problem<'a> {
    instance: &'a Instance,
    route: Route,
    gap: Option<City>,
    /// Each node's partners along fixed edges; empty when there are no fixed edges.
    partners: Vec<Vec<City>>,
}

impl<'a> Problem<'a> {
    /// Poses `route` on `instance`.
    pub fn new(instance: &'a Instance, route: Route) -> Result<Self, RouteError> {
        let cities = instance.cities();
        let ends = || route.from.into_iter().chain(route.to);
        if let Some(city) = ends().find(|&city| city >= cities) {
            return Err(RouteError::NoSuchCity { city, cities });
        }
        if route.open && route.is_closed() && cities > 1 {
            return Err(RouteError::SameEnds);
        }
        let gap = (!route.is_closed()).then_some(cities);
        let mut problem = Self { instance, route, gap, partners: Vec::new() };
        let to_gap = ends().filter_map(|end| Some((end, gap?)));
        for (a, b) in instance.fixed_edges().iter().copied().chain(to_gap) {
            problem.fix(a, b)?;
        }
        let nodes = problem.nodes();
        if problem.has_fixed_edges() && problem.join_chains(0..nodes).len() < nodes {
            return Err(RouteError::FixedLoop);
        }
        Ok(problem)
    }

    /// The cities behind this problem.
    pub fn instance(&self) -> &'a Instance {
        self.instance
    }

    /// The route that was posed.
    pub fn route(&self) -> Route {
        self.route
    }

    /// The number of nodes in a cycle: the cities, and the gap if there is one.
    pub fn nodes(&self) -> usize {
        self.instance.cities() + usize::from(self.gap.is_some())
    }

    /// The node that stands for the unwalked leg of an open route. It is numbered last.
    pub fn gap(&self) -> Option<City> {
        self.gap
    }

    /// The distance between two nodes.
    #[inline(always)]
    pub fn distance(&self, a: City, b: City) -> f64 {
        if Some(a.max(b)) == self.gap { 0.0 } else { self.instance.distance(a, b) }
    }

    /// The length of a cycle through the nodes.
    pub fn length(&self, cycle: &[City]) -> f64 {
        cycle_edges(cycle).fold(0.0, |sum, (a, b)| sum + self.distance(a, b))
    }

    /// Whether any edge is fixed.
    #[inline]
    pub fn has_fixed_edges(&self) -> bool {
        !self.partners.is_empty()
    }

    /// The nodes, at most two, that `node` must be next to.
    #[inline]
    pub fn fixed_partners(&self, node: City) -> &[City] {
        self.partners.get(node).map_or(&[], Vec::as_slice)
    }

    /// Whether every cycle must use the edge between `a` and `b`.
    #[inline]
    pub fn is_fixed(&self, a: City, b: City) -> bool {
        self.fixed_partners(a).contains(&b)
    }

    /// Whether `cycle` uses every fixed edge.
    pub fn keeps_fixed_edges(&self, cycle: &[City]) -> bool {
        let required = self.partners.iter().map(Vec::len).sum::<usize>() / 2;
        cycle_edges(cycle).filter(|&(a, b)| self.is_fixed(a, b)).count() >= required
    }

    /// The cycle that follows `order`, a permutation of the cities or of the nodes, as closely as
    /// the fixed edges allow.
    pub fn cycle_from(&self, order: &[City]) -> Vec<City> {
        let missing_gap = self.gap.filter(|_| order.len() < self.nodes());
        let cycle: Vec<City> = order.iter().copied().chain(missing_gap).collect();
        if self.keeps_fixed_edges(&cycle) { cycle } else { self.join_chains(cycle) }
    }

    /// The cities of `cycle` in visiting order, from the route's start.
    pub fn tour_from(&self, cycle: &[City]) -> Vec<City> {
        let start = self.gap.or(self.route.from).unwrap_or(0);
        let (before, after) =
            cycle.split_at(cycle.iter().position(|&node| node == start).unwrap_or(0));
        let mut tour: Vec<City> =
            after.iter().chain(before).copied().filter(|&node| Some(node) != self.gap).collect();
        let is_backwards = self.route.from.is_some_and(|from| tour.first() != Some(&from))
            || self.route.to.is_some_and(|to| tour.last() != Some(&to));
        if self.gap.is_some() && is_backwards && !self.instance.is_one_way() {
            tour.reverse();
        }
        tour
    }

    /// For one-way distances: the fixed edges in their directions, and those from and to the gap.
    #[doc(hidden)]
    pub fn required_arcs(&self) -> Result<Vec<(City, City)>, RouteError> {
        let (route, gap) = (self.route(), self.gap());
        let mut arcs = self.instance().fixed_edges().to_vec();
        arcs.extend(gap.zip(route.from).into_iter().chain(route.to.zip(gap)));
        sort_by_value(&mut arcs, |&(from, to)| from as f64 * self.nodes() as f64 + to as f64);
        arcs.dedup();
        let mut is_taken = vec![[false; 2]; self.nodes()];
        for &(from, to) in &arcs {
            for (city, side) in [(from, 0), (to, 1)] {
                if std::mem::replace(&mut is_taken[city][side], true) {
                    return Err(RouteError::TooManyFixedEdges { city });
                }
            }
            if self.nodes() > 2 && arcs.binary_search(&(to, from)).is_ok() {
                return Err(RouteError::FixedLoop);
            }
        }
        Ok(arcs)
    }

    fn fix(&mut self, a: City, b: City) -> Result<(), RouteError> {
        if self.is_fixed(a, b) {
            return Ok(());
        }
        self.partners.resize(self.nodes(), Vec::new());
        for (city, partner) in [(a, b), (b, a)] {
            if self.partners[city].len() == 2 {
                return Err(RouteError::TooManyFixedEdges { city });
            }
            self.partners[city].push(partner);
        }
        Ok(())
    }

    /// Lays each chain of fixed edges down where its first end comes in `order`. A loop has no
    /// ends, so its nodes are left out unless it is the only chain.
    fn join_chains(&self, order: impl IntoIterator<Item = City>) -> Vec<City> {
        let mut cycle = Vec::with_capacity(self.nodes());
        let mut placed = vec![false; self.nodes()];
        let ends = order.into_iter().filter(|&node| self.fixed_partners(node).len() < 2);
        let only_loops = self.partners.iter().all(|partners| partners.len() == 2);
        for end in ends.chain(only_loops.then_some(0)) {
            let mut next = Some(end).filter(|&end| !placed[end]);
            while let Some(node) = next {
                placed[node] = true;
                cycle.push(node);
                next = self.fixed_partners(node).iter().copied().find(|&partner| !placed[partner]);
            }
        }
        cycle
    }
}
