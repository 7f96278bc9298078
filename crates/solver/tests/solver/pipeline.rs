//! Every method, on every kind of route, through the one entry point.

use std::sync::Mutex;

use magic_tsp_core::*;
use magic_tsp_solver::{Method as _, *};
use strum::VariantArray;

#[derive(Default)]
struct Recorder {
    reports: Mutex<Vec<(Stage, f64, Vec<City>)>>,
    /// Cancels once this many reports are in.
    patience: Option<usize>,
}

impl Observer for Recorder {
    fn seconds(&self) -> f64 {
        0.0
    }

    fn cancelled(&self) -> bool {
        self.patience.is_some_and(|patience| self.reports.lock().unwrap().len() >= patience)
    }

    fn progress(&self, stage: Stage, length: f64, tour: &dyn Fn() -> Vec<City>) {
        self.reports.lock().unwrap().push((stage, length, tour()));
    }
}

/// All that need no more than cities. `scores` has tests of its own.
pub fn constructs() -> impl Iterator<Item = Construct> {
    Construct::VARIANTS.iter().copied().filter(|construct| !construct.about().needs.scores)
}

pub fn solver() -> Solver<Cpu> {
    Solver::new(Default::default(), "cpu")
}

pub fn options(construct: Construct, improve: Improve) -> Options {
    let mut options = Options::default();
    (options.construct, options.improve, options.threads) =
        (Some(construct), Some(improve), Some(1));
    options
}

pub fn solve(instance: &Instance, options: &Options) -> Result<Solution, SolveError> {
    pollster::block_on(solver().solve(instance, options, &Recorder::default()))
}

pub fn uniform(cities: usize) -> Instance {
    Instance::new(Metric::Euclidean, Shape::Uniform.generate(cities, &mut random_stream(1, 0)))
        .unwrap()
}

#[test]
fn every_method_gives_a_true_tour_and_true_reports_on_awkward_cities() {
    let points = |points: Vec<(f64, f64)>| {
        points.into_iter().map(|(x, y)| Point::new(x, y)).collect::<Vec<_>>()
    };
    let instances = [
        uniform(1),
        uniform(2),
        uniform(3),
        uniform(14).with_fixed_edges(vec![(2, 7), (7, 11)]).unwrap(),
        Instance::new(Metric::Euclidean, points(vec![(5.0, 5.0); 12])).unwrap(),
        Instance::new(
            Metric::Euc2d,
            points((0..15).map(|x| (f64::from(x * 7 % 11), 3.0)).collect()),
        )
        .unwrap(),
        Instance::new(
            Metric::GreatCircle,
            points(vec![
                (0.0, 90.0),
                (9.0, 90.0),
                (0.0, -90.0),
                (180.0, 0.0),
                (-180.0, 0.0),
                (0.0, 0.0),
            ]),
        )
        .unwrap(),
    ];
    let solver = solver();
    for instance in &instances {
        let last = instance.cities() - 1;
        let routes = [
            Route::default(),
            Route { open: true, ..Route::default() },
            Route { open: false, from: Some(last), to: Some(0) },
        ];
        let methods = constructs().flat_map(|construct| {
            Improve::VARIANTS.iter().map(move |&improve| (construct, improve))
        });
        for ((construct, improve), route) in
            methods.flat_map(|method| routes.map(|route| (method, route)))
        {
            println!("{construct}, {improve}, {route:?}, {instance:?}");
            let (mut options, recorder) = (options(construct, improve), Recorder::default());
            options.route = route;
            let solution = pollster::block_on(solver.solve(instance, &options, &recorder)).unwrap();
            assert!(solution.length <= solution.initial_length + 1e-9);
            assert_eq!(solution.optimal, improve == Improve::Lk);

            let reports = recorder.reports.into_inner().unwrap();
            assert!(
                reports
                    .iter()
                    .enumerate()
                    .all(|(index, report)| (index == 0) == (report.0 == Stage::Constructed))
            );
            for (_, length, tour) in
                reports.into_iter().chain([(Stage::Improved, solution.length, solution.tour)])
            {
                assert!(is_permutation(&tour, instance.cities()));
                assert!((instance.length(&tour, route.is_closed()) - length).abs() < 1e-6);
                assert!(
                    route.from.is_none_or(|from| tour[0] == from)
                        && route.to.is_none_or(|to| tour[last] == to)
                );
                let are_adjacent = |&(a, b): &(City, City)| {
                    cycle_edges(&tour).any(|edge| edge == (a, b) || edge == (b, a))
                };
                assert!(instance.fixed_edges().iter().all(are_adjacent));
            }
        }
    }
}

pub fn as_matrix(cities: &Instance) -> Instance {
    let mut matrix = Matrix::new(cities.cities());
    (0..cities.cities()).for_each(|a| (0..a).for_each(|b| matrix.set(a, b, cities.distance(a, b))));
    Instance::from_matrix(matrix, None).unwrap()
}

#[test]
fn a_matrix_is_solved_without_a_network_that_needs_coordinates_and_says_so() {
    let (cities, options) = (uniform(9), options(Construct::Magic, Improve::Lk));
    let mut first_edge = solver();
    first_edge
        .load_weights(include_bytes!("../../../model/tests/samples/edge-version-1.safetensors"))
        .unwrap();
    for (solver, construct) in [(solver(), Construct::Magic), (first_edge, Construct::Edge)] {
        let options = self::options(construct, Improve::Lk);
        let solution =
            pollster::block_on(solver.solve(&as_matrix(&cities), &options, &Recorder::default()))
                .unwrap();
        assert!(solution.notes[0].contains("without the network"));
        assert_eq!(
            (solution.method.construct.as_str(), solution.method.device),
            ("one-tree", None)
        );
        assert!((solution.length - solve(&cities, &options).unwrap().length).abs() < 1e-9);
    }
    assert!(!options.needs_network(&as_matrix(&cities)));
}

#[test]
fn the_edge_network_builds_short_tours_under_every_metric_and_route() {
    let places: Vec<Point> = uniform(150)
        .points()
        .unwrap()
        .iter()
        .map(|at| Point::new(170.0 * at.x, 80.0 * at.y))
        .collect();
    let metrics = [Metric::GreatCircle, Metric::Euc2d, Metric::Man2d, Metric::Max2d];
    let mut instances =
        metrics.map(|metric| Instance::new(metric, places.clone()).unwrap()).to_vec();
    instances.push(as_matrix(&uniform(150)));
    for instance in instances {
        for route in [Route::default(), Route { open: true, from: Some(5), to: None }] {
            let mut options = options(Construct::Edge, Improve::Lk);
            options.route = route;
            let solution = solve(&instance, &options).unwrap();
            let ratio = solution.initial_length / solution.length;
            assert!(
                ratio < 1.03 && solution.method.device.is_some(),
                "{}, {route:?}: {ratio}",
                instance.metric()
            );
        }
    }
}

#[test]
fn each_further_pass_keeps_what_the_earlier_ones_found() {
    for construct in [Construct::Edge, Construct::OneTree] {
        let lengths = [1, 2, 4, 16].map(|passes| {
            let mut options = options(construct, Improve::None);
            options.passes = passes;
            let solution = solve(&uniform(400), &options).unwrap();
            assert_eq!(
                (solution.method.passes, solution.initial_length as f32),
                (passes, solution.length as f32)
            );
            solution.length
        });
        assert!(
            lengths.is_sorted_by(|a, b| a + 1e-9 >= *b) && lengths[3] < lengths[0] - 1e-3,
            "{lengths:?}"
        );
    }
}

/// A clock that jumps far past any limit when it has been read a few times, as if a device had stalled.
struct Stalling(std::sync::atomic::AtomicU32);

impl Observer for Stalling {
    fn seconds(&self) -> f64 {
        // From then on it creeps, so that a search with time left still ends.
        let reads = self.0.fetch_add(1, std::sync::atomic::Ordering::Relaxed);
        if reads < 10 { 0.0 } else { 60.0 + 1e-5 * f64::from(reads) }
    }
}

#[test]
fn a_network_that_eats_the_time_limit_is_followed_by_an_improved_classic_tour() {
    let (instance, mut options) = (uniform(500), options(Construct::Edge, Improve::Lk));
    let best = solve(&instance, &options).unwrap().length;
    options.time_limit = Some(1.0);
    let solution =
        pollster::block_on(solver().solve(&instance, &options, &Stalling(0.into()))).unwrap();
    assert_eq!(
        (solution.method.construct.as_str(), solution.method.candidates.as_deref()),
        ("greedy", Some("classic"))
    );
    assert!(solution.notes[0].contains("the time ran out") && solution.length < 1.03 * best);
}

/// A clock that creeps from a late start, as if the machine had been slow so far.
struct Late(f64, std::sync::atomic::AtomicU32);

impl Observer for Late {
    fn seconds(&self) -> f64 {
        self.0 + 1e-4 * f64::from(self.1.fetch_add(1, std::sync::atomic::Ordering::Relaxed))
    }
}

#[test]
fn running_late_the_default_leaves_out_the_network_unless_it_was_asked_for() {
    for (start, asked, expected) in
        [(0.0, None, "edge"), (0.5, None, "one-tree"), (0.5, Some(Construct::Edge), "edge")]
    {
        let mut options = Options::default();
        (options.construct, options.time_limit) = (asked, Some(1.0));
        let solution =
            pollster::block_on(solver().solve(&uniform(200), &options, &Late(start, 0.into())))
                .unwrap();
        assert_eq!(solution.method.construct, expected);
    }
}

#[test]
fn cancelling_at_any_point_keeps_the_best_tour_so_far() {
    let instance = uniform(300);
    for (improve, patience) in [Improve::Combined, Improve::TwoOpt, Improve::Lk]
        .into_iter()
        .flat_map(|improve| [0, 1, 3].map(|patience| (improve, patience)))
    {
        let recorder = Recorder { patience: Some(patience), ..Recorder::default() };
        let solution = pollster::block_on(solver().solve(
            &instance,
            &options(Construct::Magic, improve),
            &recorder,
        ))
        .unwrap();
        assert!(
            is_permutation(&solution.tour, 300)
                && solution.notes.last().unwrap().contains("stopped")
        );
        assert!(
            (recorder.reports.into_inner().unwrap().last().unwrap().1 - solution.length).abs()
                < 1e-6
        );
        assert_eq!(
            solution.method.construct,
            if patience == 0 { "space-filling" } else { "magic" }
        );
    }
}

#[test]
fn more_rollouts_are_shorter_and_seeds_repeat() {
    let (instance, mut options) = (uniform(40), options(Construct::Magic, Improve::Combined));
    let one = solve(&instance, &options).unwrap();
    assert_eq!(one, solve(&instance, &options).unwrap());
    options.rollouts = 32;
    assert!(solve(&instance, &options).unwrap().length < one.length);
}

#[test]
fn only_the_rollouts_that_were_built_are_counted() {
    let mut options = options(Construct::Magic, Improve::None);
    options.rollouts = 5;
    assert_eq!(solve(&uniform(20), &options).unwrap().method.rollouts, 5);
    options.rollouts = 100_000_000;
    let recorder = Recorder { patience: Some(1), ..Recorder::default() };
    let solution = pollster::block_on(solver().solve(&uniform(20), &options, &recorder)).unwrap();
    assert_eq!(solution.method.rollouts, 1);
}

#[test]
fn either_source_of_candidates_is_used_when_asked_for_and_named() {
    let (instance, mut options) = (uniform(60), options(Construct::Greedy, Improve::Lk));
    for candidates in [Candidates::Learned, Candidates::Classic] {
        options.candidates = Some(candidates);
        let solution = solve(&instance, &options).unwrap();
        assert_eq!(solution.method.candidates, Some(candidates.to_string()));
        assert_eq!(solution.method.device.is_some(), candidates == Candidates::Learned);
        assert_eq!(options.needs_network(&instance), candidates == Candidates::Learned);
    }
}

#[test]
fn learned_candidates_steer_the_search_by_their_weights() {
    let course = |solver: &Solver<Cpu>, candidates| {
        let (mut options, recorder) = (
            options(Construct::Greedy, Improve::Lk),
            Recorder { patience: Some(2), ..Recorder::default() },
        );
        options.candidates = Some(candidates);
        pollster::block_on(solver.solve(&uniform(300), &options, &recorder)).unwrap();
        recorder.reports.into_inner().unwrap()[1].clone()
    };
    let mut other = solver();
    other
        .load_weights(include_bytes!("../../../model/tests/samples/edge-version-1.safetensors"))
        .unwrap();
    let [shipped, replaced] = [solver(), other]
        .map(|solver| [Candidates::Classic, Candidates::Learned].map(|it| course(&solver, it)));
    assert_eq!(shipped[0], replaced[0]);
    assert!(shipped[1] != shipped[0] && replaced[1] != replaced[0] && shipped[1] != replaced[1]);
}

#[test]
fn a_replay_shows_the_tour_that_a_solve_builds() {
    let instance = uniform(12);
    for construct in constructs().filter(|construct| construct.uses_network()) {
        let tour = match pollster::block_on(solver().replay(&instance, construct, 0)).unwrap() {
            Replay::Walk { tour, choices } => {
                assert!(choices.iter().map(|step| step[0].0).eq(tour[1..].iter().copied()));
                assert!(choices.iter().all(|step| {
                    (step.iter().map(|choice| choice.1).sum::<f32>() - 1.0).abs() < 1e-4
                }));
                tour
            }
            Replay::Edges { tour, added, .. } => {
                assert!(added.len() == 12 && cycle_edges(&tour).all(|edge| added.contains(&edge)));
                tour
            }
        };
        assert!(
            (instance.length(&tour, true)
                - solve(&instance, &options(construct, Improve::None)).unwrap().length)
                .abs()
                < 1e-9
        );
    }
}

#[test]
fn bad_options_are_refused() {
    let mut options = Options::default();
    options.initial = Some(vec![0, 1, 1]);
    assert_eq!(solve(&uniform(3), &options), Err(SolveError::Initial(3)));
    options.passes = 2;
    assert!(
        matches!(solve(&uniform(3), &options), Err(SolveError::Options(fault)) if fault.contains("passes"))
    );
    (options.passes, options.time_limit) = (1, Some(f64::NAN));
    assert!(matches!(solve(&uniform(3), &options), Err(SolveError::Options(_))));
}

#[test]
fn every_construction_tells_how_it_built_the_tour_of_a_solve() {
    let instance = uniform(30);
    for (construct, open) in constructs().flat_map(|it| [(it, false), (it, true)]) {
        let mut options = options(construct, Improve::None);
        options.route.open = open;
        let Story { tour, steps, beliefs } =
            pollster::block_on(solver().story(&instance, &options)).unwrap();
        let length = solve(&instance, &options).unwrap().length;
        assert!((instance.length(&tour, !open) - length).abs() < 1e-9, "{construct}");
        assert!(beliefs.iter().all(|it| it.ends.0.max(it.ends.1) < 30
            && it.untrained.is_some() == (construct == Construct::Edge)));
        let built = match steps {
            Steps::Edges(edges) => edges.iter().map(|&(a, b)| instance.distance(a, b)).sum(),
            Steps::Walk { path: round_trip, .. } | Steps::Insertions { round_trip, .. } => {
                let longest = cycle_edges(&round_trip)
                    .map(|(a, b)| instance.distance(a, b))
                    .fold(0.0, f64::max);
                instance.length(&round_trip, true) - if open { longest } else { 0.0 }
            }
        };
        assert!((built - length).abs() < 1e-9, "{construct}, open: {open}");
    }
}
