//! The plain reasons for which missing edges can leave no tour.

use magic_tsp_core::{City, Metric, Problem};

/// Why a problem has no tour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// No path leads `from` one city `to` the other.
    Unreachable {
        /// Where the path would start.
        from: City,
        /// Where it would end.
        to: City,
    },
    /// This city has only one neighbour, and the route cannot end there.
    DeadEnd(City),
}

impl Obstacle {
    /// Any that `problem` has. Without one, it may still have no tour.
    pub fn of(problem: &Problem) -> Option<Self> {
        let may_lack_edges = problem.instance().metric() == Metric::Explicit;
        may_lack_edges.then(|| unreachable(problem).or_else(|| dead_end(problem)))?
    }
}

fn unreachable(problem: &Problem) -> Option<Obstacle> {
    let (instance, route) = (problem.instance(), problem.route());
    let leads = |from: City, to: City| instance.distance(from, to).is_finite();
    let first_unreached = |start: City, leads: &dyn Fn(City, City) -> bool| {
        let (mut unreached, mut waiting) =
            (Vec::from_iter((0..instance.cities()).filter(|&city| city != start)), vec![start]);
        while let Some(city) = waiting.pop() {
            waiting.extend(unreached.extract_if(.., |other| leads(city, *other)));
        }
        unreached.first().copied()
    };
    let onward =
        |from: City| Some(Obstacle::Unreachable { from, to: first_unreached(from, &leads)? });
    let back = |to: City| {
        Some(Obstacle::Unreachable { from: first_unreached(to, &|a, b| leads(b, a))?, to })
    };
    let anywhere = route.from.unwrap_or(0);
    match (route.is_closed(), route.from, route.to) {
        (true, ..) => onward(anywhere).or_else(|| back(anywhere)),
        (false, None, None) => first_unreached(0, &|a, b| leads(a, b) || leads(b, a))
            .map(|to| Obstacle::Unreachable { from: 0, to }),
        (false, from, to) => from.and_then(onward).or_else(|| to.and_then(back)),
    }
}

fn dead_end(problem: &Problem) -> Option<Obstacle> {
    let (instance, route) = (problem.instance(), problem.route());
    let are_neighbours = |a: City, b: City| {
        a != b && instance.distance(a, b).min(instance.distance(b, a)).is_finite()
    };
    let has_one = |&city: &City| {
        (0..instance.cities()).filter(|&other| are_neighbours(city, other)).nth(1).is_none()
    };
    let (ends, is_open) = ([route.from, route.to], !route.is_closed());
    let free_ends = ends.iter().filter(|end| is_open && end.is_none()).count();
    let passed = (0..instance.cities()).filter(|&city| !(is_open && ends.contains(&Some(city))));
    passed.filter(has_one).nth(free_ends).filter(|_| instance.cities() > 2).map(Obstacle::DeadEnd)
}
