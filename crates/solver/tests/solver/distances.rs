//! One-way, missing and huge distances.

use std::cell::Cell;
use std::sync::{LazyLock, Mutex};

use magic_tsp_core::testing::{follows_the_rules, for_hard_matrices, shortest_tour};
use magic_tsp_core::*;
use magic_tsp_solver::{Method, *};
use rand::RngExt;
use strum::VariantArray;

/// Checks every report against the instance.
struct Auditor<'a> {
    problem: &'a Problem<'a>,
    reports: Mutex<Vec<(Stage, f64)>>,
    bounds: Mutex<Vec<f64>>,
    passes: Mutex<Vec<f64>>,
}

impl<'a> Auditor<'a> {
    fn new(problem: &'a Problem<'a>) -> Self {
        Self {
            problem,
            reports: Mutex::default(),
            bounds: Mutex::default(),
            passes: Mutex::default(),
        }
    }
}

impl Observer for Auditor<'_> {
    fn seconds(&self) -> f64 {
        0.0
    }

    fn bounded(&self, bound: f64) {
        self.bounds.lock().unwrap().push(bound);
    }

    fn passed(&self, own_length: f64, best: &dyn Fn() -> Vec<City>) {
        let best = self.problem.instance().length(&best(), self.problem.route().is_closed());
        assert!(best.is_finite() && best <= own_length, "{best} from {own_length}");
        self.passes.lock().unwrap().push(best);
    }

    fn progress(&self, stage: Stage, length: f64, tour: &dyn Fn() -> Vec<City>) {
        let measured = self.problem.instance().length(&tour(), self.problem.route().is_closed());
        let mut reports = self.reports.lock().unwrap();
        reports.push((stage, length));
        // A search keeps a running sum, which carries the rounding of the first length.
        let rounding = 1e-9 * (1.0 + length.abs()) + 1e-14 * reports[0].1.abs();
        assert!((length - measured).abs() <= rounding, "{length} for {measured}");
        assert!(follows_the_rules(self.problem, &tour()));
    }
}

static SOLVER: LazyLock<BlockingSolver> =
    LazyLock::new(|| BlockingSolver::open(Device::Cpu).unwrap());

fn options_for(problem: &Problem) -> Options {
    let mut options = Options::default();
    options.route = problem.route();
    options.threads = Some(1);
    options
}

fn solve(problem: &Problem, change: impl FnOnce(&mut Options)) -> Result<Solution, SolveError> {
    let mut options = options_for(problem);
    change(&mut options);
    let auditor = Auditor::new(problem);
    let solution = SOLVER.solve_observed(problem.instance(), &options, &auditor)?;
    assert_eq!(auditor.reports.into_inner().unwrap()[0].0, Stage::Constructed);
    assert!(
        is_permutation(&solution.tour, solution.cities)
            && follows_the_rules(problem, &solution.tour)
    );
    assert!(solution.length.is_finite() && solution.initial_length.is_finite());
    Ok(solution)
}

fn matrix(cities: usize, mut distance: impl FnMut(City, City) -> f64) -> Instance {
    let mut matrix = Matrix::new(cities);
    (0..cities).for_each(|from| {
        (0..cities).for_each(|to| matrix.set_one_way(from, to, distance(from, to)))
    });
    Instance::from_matrix(matrix, None).unwrap()
}

fn round_trip(instance: &Instance) -> Problem<'_> {
    Problem::new(instance, Route::default()).unwrap()
}

#[test]
fn the_default_solve_agrees_with_brute_force() {
    let (proved, refused) = (Cell::new(0), Cell::new(0));
    for_hard_matrices(1..=7, 1500, |problem, _| {
        let optimum = shortest_tour(problem);
        let slack = optimum.abs() * if problem.instance().is_integral() { 0.0 } else { 1e-10 };
        match solve(problem, |_| {}) {
            Ok(solution) => {
                assert!(
                    solution.length <= optimum + slack + 1e-12 * optimum.abs(),
                    "{solution:?} for {optimum}"
                );
                assert!(
                    solution.lower_bound.is_none_or(|bound| bound <= optimum),
                    "{solution:?} for {optimum}"
                );
                proved.set(proved.get() + usize::from(solution.optimal));
            }
            Err(error) => {
                assert!(
                    matches!(error, SolveError::NoTour(_)) && optimum.is_infinite(),
                    "{error} for {optimum}"
                );
                refused.set(refused.get() + 1);
            }
        }
    });
    assert!(proved.get() > 1000 && refused.get() > 100, "{proved:?} and {refused:?}");
}

#[test]
fn every_method_gives_a_true_tour_or_says_that_it_found_none() {
    for_hard_matrices(2..=7, 400, |problem, random| {
        let constructs = Vec::from_iter(crate::pipeline::constructs());
        let construct = constructs[random.random_range(0..constructs.len())];
        let improve = Improve::VARIANTS[random.random_range(0..Improve::VARIANTS.len())];
        match solve(problem, |options| {
            (options.construct, options.improve) = (Some(construct), Some(improve))
        }) {
            Ok(Solution { method, notes, .. }) if problem.instance().is_one_way() => {
                let replaced = [
                    method.construct != construct.to_string(),
                    method.improve != improve.to_string(),
                ];
                assert_eq!(
                    replaced,
                    [construct.about().needs.symmetry, improve.about().needs.symmetry]
                );
                assert_eq!(
                    notes.iter().filter(|note| note.contains("one-way")).count(),
                    replaced.into_iter().filter(|&it| it).count()
                );
            }
            Ok(_) | Err(SolveError::NoTour(NoTour::NotFound { .. })) => {}
            Err(error) => assert_eq!(shortest_tour(problem), f64::INFINITY, "{error}"),
        }
    });
}

#[test]
fn a_given_tour_is_measured_in_its_own_direction() {
    let instance = matrix(5, |from, to| if to == (from + 1) % 5 { 1.0 } else { 10.0 });
    for (open, tour, length) in [
        (false, [0, 4, 3, 2, 1], 50.0),
        (false, [0, 1, 2, 3, 4], 5.0),
        (true, [3, 2, 1, 0, 4], 40.0),
    ] {
        let problem = Problem::new(&instance, Route { open, ..Route::default() }).unwrap();
        let solution = solve(&problem, |options| {
            (options.initial, options.improve) = (Some(tour.into()), Some(Improve::None))
        })
        .unwrap();
        assert_eq!((solution.tour, solution.length, solution.notes), (tour.into(), length, vec![]));
    }
}

#[test]
fn the_reason_for_no_tour_is_the_plainest_that_holds() {
    let graph = |cities, edges: &[(City, City)]| {
        matrix(cities, |a, b| {
            if edges.contains(&(a, b)) || edges.contains(&(b, a)) { 1.0 } else { f64::INFINITY }
        })
    };
    let why = |instance: &Instance, change: fn(&mut Options)| match solve(
        &round_trip(instance),
        change,
    ) {
        Err(SolveError::NoTour(why)) => why,
        other => panic!("{other:?}"),
    };
    let triangle = [(0, 1), (1, 2), (2, 0)];
    assert_eq!(why(&graph(4, &triangle), |_| {}), NoTour::Unreachable { from: 0, to: 3 });
    assert_eq!(
        why(&graph(4, &[&triangle[..], &[(2, 3)]].concat()), |_| {}),
        NoTour::DeadEnd { city: 3 }
    );
    assert_eq!(
        why(&graph(5, &[&triangle[..], &[(2, 3), (3, 4), (4, 2)]].concat()), |_| {}),
        NoTour::Impossible
    );
    let unsearched: fn(&mut Options) = |options| {
        (options.initial, options.improve) = (Some(vec![0, 1, 3, 2]), Some(Improve::None))
    };
    assert_eq!(
        why(&graph(4, &[(0, 1), (1, 2), (2, 3), (3, 0), (0, 2)]), unsearched),
        NoTour::NotFound { missing: 1, from: 1, to: 3 }
    );
}

#[test]
fn the_mark_of_a_missing_road_does_not_change_the_tour() {
    let points = Shape::Uniform.generate(300, &mut random_stream(1, 0));
    // The last mark differs from edge to edge, and so cannot be brought down.
    let marks: [fn(usize) -> f64; 4] =
        [|_| 1e5, |_| 1e15, |_| f64::INFINITY, |pair| 1e15 / (1 + pair % 1000) as f64];
    let lengths = marks.map(|mark| {
        let distance = |a: City, b: City| {
            Some((1000.0 * points[a].distance(points[b])).round())
                .filter(|&it| it < 200.0 && !(a + b).is_multiple_of(5))
        };
        let instance = matrix(300, |a, b| distance(a, b).unwrap_or(mark(a * b)));
        solve(&round_trip(&instance), |options| options.construct = Some(Construct::Random))
            .unwrap()
            .length
    });
    assert!(lengths.iter().all(|length| (length / lengths[0] - 1.0).abs() < 1e-3), "{lengths:?}");
}

#[test]
fn the_bounds_that_are_told_on_the_way_rise_and_stay_below_the_optimum() {
    let told = Cell::new(0);
    for_hard_matrices(5..=8, 400, |problem, _| {
        let mut options = options_for(problem);
        // From a poor tour, so that no bound is held down by an optimal one.
        options.construct = Some(Construct::Random);
        options.improve = Some(Improve::None);
        options.prove = true;
        let auditor = Auditor::new(problem);
        _ = SOLVER.solve_observed(problem.instance(), &options, &auditor);
        let bounds = auditor.bounds.into_inner().unwrap();
        let optimum = shortest_tour(problem);
        assert!(bounds.is_sorted(), "{bounds:?}");
        assert!(bounds.iter().all(|&bound| bound <= optimum), "{bounds:?} for {optimum}");
        told.set(told.get() + bounds.len());
    });
    assert!(told.get() > 200, "{told:?}");
}

#[test]
fn passes_are_told_of_a_matrix_with_missing_edges() {
    let points = Shape::Uniform.generate(60, &mut random_stream(1, 0));
    let instance = matrix(60, |a, b| match (1000.0 * points[a].distance(points[b])).round() {
        far if far > 600.0 => f64::INFINITY,
        near => near,
    });
    let problem = round_trip(&instance);
    let mut options = options_for(&problem);
    options.construct = Some(Construct::OneTree);
    options.improve = Some(Improve::None);
    options.passes = 5;
    let auditor = Auditor::new(&problem);
    let solution = SOLVER.solve_observed(&instance, &options, &auditor).unwrap();
    let passes = auditor.passes.into_inner().unwrap();
    assert_eq!((passes.len(), passes.last()), (4, Some(&solution.length)));
}
