//! Small awkward problems for the tests, and their true optima.

use magic_tsp_core::*;
use rand::RngExt;
use rand::seq::SliceRandom;

const METRICS: [Metric; 9] = [
    Metric::Euclidean,
    Metric::GreatCircle,
    Metric::Euc2d,
    Metric::Ceil2d,
    Metric::Att,
    Metric::Geo,
    Metric::Man2d,
    Metric::Max2d,
    Metric::Explicit,
];

/// Cities that often tie or coincide, some fixed edges, and a route that can keep them.
pub fn awkward(metric: Metric, cities: usize, seed: u64) -> (Instance, Route) {
    let random = &mut random_stream(seed, 0);
    let is_coarse = random.random_bool(0.4);
    let mut value = || {
        if is_coarse {
            f64::from(random.random_range(0..4))
        } else {
            random.random_range(0.0..80.0)
        }
    };
    let instance = if metric == Metric::Explicit {
        let mut matrix = Matrix::new(cities);
        (0..cities).for_each(|a| (0..a).for_each(|b| matrix.set(a, b, value())));
        Instance::from_matrix(matrix, None)
    } else {
        Instance::new(metric, (0..cities).map(|_| Point::new(value(), value())).collect())
    };

    // Whatever is taken from one tour can be kept together.
    let mut tour: Vec<City> = (0..cities).collect();
    tour.shuffle(random);
    let fixed_share = if random.random_bool(0.3) { 0.3 } else { 0.0 };
    let fixed = tour
        .windows(2)
        .filter(|_| random.random_bool(fixed_share))
        .map(|edge| (edge[0], edge[1]))
        .collect();
    let open = random.random_bool(0.5);
    let from = random.random_bool(0.5).then_some(tour[0]);
    let to = (open && cities > 1 && random.random_bool(0.5)).then_some(tour[cities - 1]);
    (instance.unwrap().with_fixed_edges(fixed).unwrap(), Route { open, from, to })
}

/// Calls `check` on `count` seeded problems of each metric, with a random cycle through each.
pub fn for_problems(
    sizes: std::ops::RangeInclusive<usize>,
    count: u64,
    check: impl Fn(&Problem, Vec<City>, &mut Random),
) {
    for (metric, seed) in
        METRICS.into_iter().flat_map(|metric| (0..count).map(move |seed| (metric, seed)))
    {
        let random = &mut random_stream(seed, 1 + metric as u64);
        let (instance, route) =
            awkward(metric, random.random_range(sizes.clone()), random.random());
        let problem = Problem::new(&instance, route).unwrap();
        let mut order: Vec<City> = (0..instance.cities()).collect();
        order.shuffle(random);
        println!("{metric}, seed {seed}, {} cities, {route:?}", instance.cities());
        check(&problem, problem.cycle_from(&order), random);
    }
}

/// The shortest length, by trying every order.
pub fn brute_force(problem: &Problem) -> f64 {
    fn shortest(problem: &Problem, cycle: &mut [City], placed: usize) -> f64 {
        if placed >= cycle.len() {
            return if problem.keeps_fixed_edges(cycle) {
                problem.length(cycle)
            } else {
                f64::INFINITY
            };
        }
        let lengths = (placed..cycle.len()).map(|next| {
            cycle.swap(placed, next);
            let length = shortest(problem, cycle, placed + 1);
            cycle.swap(placed, next);
            length
        });
        lengths.fold(f64::INFINITY, f64::min)
    }
    shortest(problem, &mut (0..problem.nodes()).collect::<Vec<_>>(), 1)
}

/// Checks that `after` is a cycle of the problem, and no longer than `before`.
pub fn assert_no_worse(problem: &Problem, before: &[City], after: &[City]) {
    assert!(is_permutation(after, problem.nodes()), "{after:?}");
    assert!(problem.keeps_fixed_edges(after), "{after:?}");
    assert!(problem.length(after) <= problem.length(before) * (1.0 + 1e-12));
}
