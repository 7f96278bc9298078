//! The routes that a search is working on. A change to them is then either kept or undone.

use magic_tsp_core::City;

use super::route::Route;
use crate::model::{Model, Node};

#[derive(Clone)]
pub struct Draft {
    /// Some may be empty.
    routes: Vec<Route>,
    /// What each route sets out with, side by side to be scanned quickly. Infinite for an empty one.
    start_loads: Vec<f64>,
    route_of: Vec<Option<usize>>,
    /// The stops on no route.
    pub absent: Vec<City>,
    journal: Journal,
}

/// How things were before the change.
#[derive(Clone, Default)]
struct Journal {
    /// Each changed route, and where its nodes lie in `nodes`.
    routes: Vec<(usize, std::ops::Range<usize>)>,
    nodes: Vec<Node>,
    absent: Vec<City>,
}

impl Draft {
    /// The `routes` must keep the rules.
    pub fn new(model: &Model, routes: &[Vec<City>]) -> Self {
        let mut route_of = vec![None; model.end + 1];
        for (index, stops) in routes.iter().enumerate() {
            for &stop in stops {
                route_of[stop] = Some(index);
            }
        }
        let mut draft = Self {
            routes: routes.iter().map(|stops| Route::through(model, stops)).collect(),
            absent: model.stops.iter().copied().filter(|&it| route_of[it].is_none()).collect(),
            start_loads: vec![0.0; routes.len()],
            route_of,
            journal: Journal::default(),
        };
        (0..routes.len()).for_each(|route| draft.note_load(route));
        draft.keep();
        draft
    }

    pub fn routes(&self) -> &[Route] {
        &self.routes
    }

    pub fn start_loads(&self) -> &[f64] {
        &self.start_loads
    }

    pub fn driven(&self) -> impl Iterator<Item = &Route> {
        self.routes.iter().filter(|route| !route.is_empty())
    }

    pub fn stops(&self) -> Vec<Vec<City>> {
        self.driven().map(|route| route.stops().to_vec()).collect()
    }

    #[inline]
    pub fn route_of(&self, stop: City) -> Option<usize> {
        self.route_of[stop]
    }

    /// The route of `stop`, and its position among that route's nodes.
    pub fn place_of(&self, stop: City) -> Option<(usize, usize)> {
        let route = self.route_of[stop]?;
        Some((route, self.routes[route].nodes.iter().position(|&node| node == stop)?))
    }

    /// An empty route, if one more may be driven.
    pub fn spare_route(&mut self, model: &Model) -> Option<usize> {
        let empty = self.start_loads.iter().position(|load| load.is_infinite());
        if empty.is_some() || self.routes.len() == model.most_routes {
            return empty;
        }
        self.routes.push(Route::through(model, &[]));
        self.start_loads.push(f64::INFINITY);
        Some(self.routes.len() - 1)
    }

    /// `stop` is neither on a route nor listed as absent.
    pub fn insert(&mut self, model: &Model, route: usize, gap: usize, stop: City) {
        self.record(route);
        self.routes[route].insert(model, gap, stop);
        self.route_of[stop] = Some(route);
        self.note_load(route);
    }

    /// Takes `stops` off the route that they are all on. They are then the caller's to place.
    pub fn remove(&mut self, model: &Model, route: usize, stops: &[City]) {
        self.record(route);
        for &stop in stops {
            self.route_of[stop] = None;
        }
        let is_an_end = |node| node == model.start || node == model.end;
        self.routes[route].nodes.retain(|&node| self.route_of[node].is_some() || is_an_end(node));
        self.routes[route].rebuild(model);
        self.note_load(route);
    }

    /// Gives a route other `nodes`. Those that it loses must be given to another.
    pub fn replace(&mut self, model: &Model, index: usize, nodes: &[Node]) {
        self.record(index);
        self.routes[index].set_nodes(model, nodes);
        self.note_stops(index);
    }

    pub fn changed_nodes(&self) -> usize {
        self.journal.nodes.len()
    }

    pub fn changes_keep_rules(&self, model: &Model) -> bool {
        self.journal.routes.iter().all(|&(route, _)| self.routes[route].keeps_rules(model))
    }

    pub fn keep(&mut self) {
        self.journal.routes.clear();
        self.journal.nodes.clear();
        self.journal.absent.clone_from(&self.absent);
    }

    pub fn undo(&mut self, model: &Model) {
        while let Some((index, span)) = self.journal.routes.pop() {
            let route = &mut self.routes[index];
            let nodes = &self.journal.nodes[span];
            if route.nodes != nodes {
                route.set_nodes(model, nodes);
            }
            self.note_stops(index);
        }
        self.journal.nodes.clear();
        self.absent.clone_from(&self.journal.absent);
        for &stop in &self.absent {
            self.route_of[stop] = None;
        }
    }

    fn note_stops(&mut self, index: usize) {
        for &stop in self.routes[index].stops() {
            self.route_of[stop] = Some(index);
        }
        self.note_load(index);
    }

    fn note_load(&mut self, index: usize) {
        let route = &self.routes[index];
        self.start_loads[index] =
            if route.is_empty() { f64::INFINITY } else { route.holds.at_start };
    }

    fn record(&mut self, route: usize) {
        let Journal { routes, nodes, .. } = &mut self.journal;
        if routes.iter().all(|(changed, _)| *changed != route) {
            let first = nodes.len();
            nodes.extend(&self.routes[route].nodes);
            routes.push((route, first..nodes.len()));
        }
    }
}
