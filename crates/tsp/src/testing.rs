//! Small awkward problems for the tests, and their true optima.

use rand::RngExt;
use rand::seq::SliceRandom;

use crate::*;

/// Those that the problems here have.
pub const METRICS: [Metric; 11] = [
    Metric::Euclidean,
    Metric::GreatCircle,
    Metric::Euc2d,
    Metric::Ceil2d,
    Metric::Att,
    Metric::Geo,
    Metric::Man2d,
    Metric::Max2d,
    Metric::Explicit,
    Metric::Geom,
    Metric::Euc3d,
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
    } else if metric.is_spatial() {
        let (points, heights) =
            (0..cities).map(|_| (Point::new(value(), value()), value())).unzip();
        Instance::in_space(metric, points, heights)
    } else {
        Instance::new(metric, (0..cities).map(|_| Point::new(value(), value())).collect())
    };
    with_any_route(instance.unwrap(), random)
}

fn with_any_route(instance: Instance, random: &mut Random) -> (Instance, Route) {
    // Whatever is taken from one tour can be kept together.
    let cities = instance.cities();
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
    (instance.with_fixed_edges(fixed).unwrap(), Route { open, from, to })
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
    let length = |cycle: &[City]| problem.keeps_fixed_edges(cycle).then(|| problem.length(cycle));
    least_over_orders(&mut Vec::from_iter(0..problem.nodes()), 1, &length)
}

/// Checks that `after` is a cycle of the problem, and no longer than `before`.
pub fn assert_no_worse(problem: &Problem, before: &[City], after: &[City]) {
    assert!(is_permutation(after, problem.nodes()), "{after:?}");
    assert!(problem.keeps_fixed_edges(after), "{after:?}");
    assert!(problem.length(after) <= problem.length(before) * (1.0 + 1e-12));
}

/// Calls `check` on `count` seeded matrices that are one-way, incomplete, huge-valued or all three,
/// with open and closed routes and some fixed edges.
pub fn for_hard_matrices(
    sizes: std::ops::RangeInclusive<usize>,
    count: u64,
    check: impl Fn(&Problem, &mut Random),
) {
    for seed in 0..count {
        let random = &mut random_stream(seed, 0);
        let cities = random.random_range(sizes.clone());
        let [missing, huge] = [(); 2].map(|()| [0.0, 0.2, 0.55][random.random_range(0..3)]);
        let (is_one_way, is_whole, kind) =
            (random.random_bool(0.5), random.random_bool(0.7), random.random_range(0..4));
        let least = if random.random_bool(0.1) { -20.0 } else { 0.0 };
        let mut value = || {
            let small: f64 = random.random_range(least..80.0);
            let small = if is_whole { small.floor() } else { small };
            match kind {
                _ if random.random_bool(missing) => f64::INFINITY,
                _ if !random.random_bool(huge) => small,
                0 => 1e15,
                1 => 1e15 - small.abs().floor(),
                2 => [1e7, 1e15][random.random_range(0..2)],
                _ => random.random_range(1e9..1e15_f64).floor(),
            }
        };
        let mut matrix = Matrix::new(cities);
        for (a, b) in (0..cities).flat_map(|a| (0..a).map(move |b| (a, b))) {
            matrix.set(a, b, value());
            if is_one_way {
                matrix.set_one_way(b, a, value());
            }
        }
        let (instance, route) =
            with_any_route(Instance::from_matrix(matrix, None).unwrap(), random);
        println!("seed {seed}, {cities} cities, {route:?}");
        check(&Problem::new(&instance, route).unwrap(), random);
    }
}

/// Whether `tour` has the route's ends and the fixed edges, in their directions if that matters.
pub fn follows_the_rules(problem: &Problem, tour: &[City]) -> bool {
    let (instance, route) = (problem.instance(), problem.route());
    let legs = Vec::from_iter(legs(tour, route.is_closed()));
    let is_used = |&(a, b): &(City, City)| {
        legs.contains(&(a, b)) || (!instance.is_one_way() && legs.contains(&(b, a)))
    };
    route.from.is_none_or(|from| tour[0] == from)
        && route.to.is_none_or(|to| route.is_closed() || tour[tour.len() - 1] == to)
        && instance.fixed_edges().iter().all(is_used)
}

/// The least length of a tour that follows the rules, by trying every order of the cities.
pub fn shortest_tour(problem: &Problem) -> f64 {
    let (instance, closed) = (problem.instance(), problem.route().is_closed());
    let length =
        |tour: &[City]| follows_the_rules(problem, tour).then(|| instance.length(tour, closed));
    least_over_orders(&mut Vec::from_iter(0..instance.cities()), 0, &length)
}

/// The least `length` over the orders that keep the first `placed` items.
pub fn least_over_orders(
    order: &mut [City],
    placed: usize,
    length: &dyn Fn(&[City]) -> Option<f64>,
) -> f64 {
    if placed >= order.len() {
        return length(order).unwrap_or(f64::INFINITY);
    }
    let lengths = (placed..order.len()).map(|next| {
        order.swap(placed, next);
        let length = least_over_orders(order, placed + 1, length);
        order.swap(placed, next);
        length
    });
    lengths.fold(f64::INFINITY, f64::min)
}
