//! From a problem to its checked schedule.

use magic_tsp_core::City;

use crate::model::Model;
use crate::unserved::find_hopeless;
use crate::{Method, Observer, Options, Problem, Reason, Schedule, exact, search};

/// Serves as many stops as it can, and then travels least. If `observer` cancels, the result is the
/// best schedule so far.
pub fn schedule(problem: &Problem, options: &Options, observer: &dyn Observer) -> Schedule {
    let hopeless = find_hopeless(problem);
    let stops = problem.visits().filter(|&stop| hopeless[stop].is_none()).collect();
    let model = Model::new(problem, stops);
    let finish = |routes: &[Vec<City>], method: Method| {
        // So that a route keeps its number from one schedule to the next, if it keeps its stops.
        let mut routes = routes.to_vec();
        routes.sort_by_key(|stops| stops.iter().min().copied());
        let mut schedule = Schedule::check(problem, &routes);
        assert_eq!(schedule.breaches, [], "the checker refuses what {method:?} found");
        schedule.optimal = method == Method::Exact;
        let otherwise = if schedule.optimal { Reason::NoRoom } else { Reason::NoRoomFound };
        for unserved in &mut schedule.unserved {
            unserved.reason = hopeless[unserved.stop].as_ref().unwrap_or(&otherwise).clone();
        }
        Schedule { method, seconds: observer.seconds(), ..schedule }
    };
    if let Some(routes) = exact::solve(&model, &|| options.must_stop(observer)) {
        return finish(&routes, Method::Exact);
    }
    let report = |share: f64, found: &search::Found| {
        let method = Method::Search { iterations: found.iterations };
        observer.progress(share, &|| finish(&found.routes, method.clone()));
    };
    let found = search::run(&model, options, observer, &report);
    finish(&found.routes, Method::Search { iterations: found.iterations })
}
