//! Solving one-way, missing and huge distances by way of an ordinary problem.

use magic_tsp_bound::{Recast, bound_of_optimum};
use magic_tsp_core::{Answer, City, Instance, Question, legs};

use crate::no_tour::NoTour;
use crate::options::Options;

/// What `options` mean for the ordinary problem.
pub fn ordinary_options(recast: &Recast, options: &Options) -> Options {
    let mut ordinary = options.clone();
    ordinary.route = recast.route;
    if recast.patched.is_some() {
        ordinary.rollouts = 1;
        ordinary.scores = None;
    }
    match &options.initial {
        Some(given) => ordinary.initial = Some(recast.tour_to(given)),
        None => {
            ordinary.initial = recast.patched.clone();
            if recast.is_solved() {
                ordinary.time_limit = Some(0.0);
                ordinary.prove = false;
            }
        }
    }
    ordinary
}

/// The answer to the `question`, given what was `found` for the ordinary problem and the `tour` that
/// its cycle stands for. Without `wants_bound`, nothing is claimed about that.
pub fn answer(
    question: &Question<&Instance>,
    recast: &Recast,
    tour: Vec<City>,
    found: &Answer,
    wants_bound: bool,
) -> Result<Answer, NoTour> {
    let instance = question.instance();
    let bound = if wants_bound { recast.bound_from(found.lower_bound()) } else { None };
    let is_optimal = bound.is_some() && found.is_optimal();

    let all_legs = legs(&tour, question.route().is_closed());
    let missing = Vec::from_iter(all_legs.filter(|&(a, b)| instance.distance(a, b).is_infinite()));
    if let Some(&(from, to)) = missing.first() {
        if is_optimal || bound == Some(f64::INFINITY) {
            return Err(NoTour::Impossible);
        }
        return Err(NoTour::NotFound { missing: missing.len(), from, to });
    }

    let mut answer = question.answer(tour).expect("recasting keeps the route and the fixed edges");
    answer.accept_proof(bound, is_optimal);
    if answer.is_optimal() && instance.is_integral() {
        let posed = recast.posed();
        answer.raise_bound(bound_of_optimum(posed, &posed.cycle_from(answer.tour())));
    }
    Ok(answer)
}

/// Whether the fixed edges or the route's ends made another tour of a `given` one.
pub fn has_changed(recast: &Recast, given: &[City]) -> bool {
    let mut kept = recast.tour_from(&recast.tour_to(given));
    if recast.posed().route().is_closed() {
        let start = kept.iter().position(|&city| city == given[0]);
        kept.rotate_left(start.unwrap_or(0));
    }
    kept != given
}
