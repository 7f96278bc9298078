use magic_tsp_core::{City, Problem, cycle_edges};

/// The most distances that untangling looks up, which keeps a drag smooth at any size.
const UNTANGLE_BUDGET: usize = 400_000;

/// A good tour for `problem` that stays close to `order`, a permutation of its cities from before
/// an edit. Each `changed` city goes where it costs least, and 2-opt tidies up around it.
pub fn repair(problem: &Problem, order: &[City], changed: &[City]) -> Vec<City> {
    let mut cycle = problem.cycle_from(order);
    let mut suspects: Vec<City> = changed.iter().copied().chain(problem.gap()).collect();
    if cycle.len() > 3 {
        for &node in changed.iter().filter(|&&node| problem.fixed_partners(node).is_empty()) {
            suspects.push(reinsert(problem, &mut cycle, node));
        }
        for _ in 0..UNTANGLE_BUDGET / (6 * cycle.len()) {
            let Some(node) = suspects.pop() else { break };
            for _direction in 0..2 {
                suspects.extend(untangle(problem, &mut cycle, node).into_iter().flatten());
                cycle.reverse();
            }
        }
    }
    problem.tour_from(&cycle)
}

/// As [`repair`], but all the other cities keep their order, as one-way streets call for.
pub fn insert(problem: &Problem, order: &[City], changed: &[City]) -> Vec<City> {
    let mut cycle = problem.cycle_from(order);
    if cycle.len() > 3 {
        for &node in changed.iter().filter(|&&node| problem.fixed_partners(node).is_empty()) {
            reinsert(problem, &mut cycle, node);
        }
    }
    problem.tour_from(&cycle)
}

/// Moves `node` into the edge where it adds least, and returns a neighbour that it had.
fn reinsert(problem: &Problem, cycle: &mut Vec<City>, node: City) -> City {
    rotate_to(cycle, node);
    cycle.remove(0);
    let neighbour = cycle[0];
    let detour =
        |(a, b)| problem.distance(a, node) + problem.distance(node, b) - problem.distance(a, b);
    let cheapest = cycle_edges(cycle)
        .enumerate()
        .filter(|&(_, (a, b))| !problem.is_fixed(a, b))
        .map(|(index, edge)| (index, detour(edge)))
        .min_by(|a, b| a.1.total_cmp(&b.1));
    cycle.insert(cheapest.map_or(0, |(index, _)| index + 1), node);
    neighbour
}

/// Applies the best 2-opt move that replaces the edge leaving `a`, and returns the ends it joined.
fn untangle(problem: &Problem, cycle: &mut [City], a: City) -> Option<[City; 4]> {
    rotate_to(cycle, a);
    let b = Some(cycle[1]).filter(|&b| !problem.is_fixed(a, b))?;
    let leg = problem.distance(a, b);
    let gain =
        |(c, d)| leg + problem.distance(c, d) - problem.distance(a, c) - problem.distance(b, d);
    let (index, (c, d), _) = cycle_edges(cycle)
        .enumerate()
        .skip(2)
        .filter(|&(_, (c, d))| d != a && !problem.is_fixed(c, d))
        .map(|(index, edge)| (index, edge, gain(edge)))
        .filter(|&(_, _, gain)| gain > 1e-12 * leg)
        .max_by(|a, b| a.2.total_cmp(&b.2))?;
    cycle[1..=index].reverse();
    Some([a, b, c, d])
}

fn rotate_to(cycle: &mut [City], node: City) {
    let index = cycle.iter().position(|&other| other == node).expect("a cycle has every node");
    cycle.rotate_left(index);
}

#[cfg(test)]
mod tests {
    use magic_tsp_core::{Instance, Metric, Point, Route, Shape, is_permutation, random_stream};

    use super::*;

    #[test]
    fn a_new_city_joins_the_nearest_side_of_a_square() {
        let points = [(0.0, 0.0), (2.0, 0.0), (2.0, 2.0), (0.0, 2.0), (2.0, 1.0)];
        let points = points.map(|(x, y)| Point::new(x, y)).to_vec();
        let instance = Instance::new(Metric::Euclidean, points).unwrap();
        let problem = Problem::new(&instance, Route::default()).unwrap();
        assert_eq!(instance.length(&repair(&problem, &[0, 1, 2, 3, 4], &[4]), true), 8.0);
    }

    #[test]
    fn a_repair_visits_every_city_and_keeps_the_ends() {
        for cities in 2..40 {
            let points = Shape::Uniform.generate(cities, &mut random_stream(1, cities as u64));
            let instance = Instance::new(Metric::Euclidean, points).unwrap();
            let route = Route { open: true, from: Some(cities / 2), to: Some(0) };
            let order: Vec<City> = (0..cities).collect();
            let tour = repair(&Problem::new(&instance, route).unwrap(), &order, &[0, cities - 1]);
            assert!(is_permutation(&tour, cities));
            assert_eq!((tour.first().copied(), tour.last().copied()), (route.from, route.to));
        }
    }
}
