//! The `magic` network against the paper's equations, written out as plain loops in `f64`.

use magic_tsp_core::{Bounds, Point, Shape, random_stream};
use magic_tsp_model::{Architecture, Cpu, Decoding, Network, Scores, StepScores, Weights};
use safetensors::SafeTensors;

struct Reference<'a>(SafeTensors<'a>);

impl Reference<'_> {
    fn values(&self, name: &str) -> Vec<f64> {
        let tensor = self.0.tensor(name).unwrap();
        tensor
            .data()
            .as_chunks()
            .0
            .iter()
            .map(|&bytes| half::f16::from_le_bytes(bytes).into())
            .collect()
    }

    fn times(&self, x: &[f64], name: &str) -> Vec<f64> {
        let matrix = self.values(name);
        let outputs = matrix.len() / x.len();
        (0..outputs).map(|j| (0..x.len()).map(|i| x[i] * matrix[i * outputs + j]).sum()).collect()
    }

    fn linear(&self, x: &[f64], name: &str) -> Vec<f64> {
        let products = self.times(x, &format!("{name}.weight"));
        products
            .iter()
            .zip(self.values(&format!("{name}.bias")))
            .map(|(product, bias)| product + bias)
            .collect()
    }

    /// The features of each of `cities`. If `is_pooled`, they are all that there are.
    fn gnn(&self, cities: &[Point], count: usize, is_pooled: bool) -> Vec<Vec<f64>> {
        let mut xs =
            Vec::from_iter(cities.iter().map(|city| self.linear(&[city.x, city.y], "embedding")));
        for layer in 0..3 {
            let r = 1.0 / (1.0 + (-self.values(&format!("gnn.{layer}.mix"))[0]).exp());
            let next = |(city, x): (usize, &Vec<f64>)| {
                let sources = || (0..xs.len()).filter(|&other| (other != city) == is_pooled);
                let divided =
                    |h: usize| sources().map(|it| xs[it][h]).sum::<f64>() / (count - 1) as f64;
                let divided = Vec::from_iter((0..x.len()).map(divided));
                let aggregated = relu(self.linear(&divided, &format!("gnn.{layer}.aggregate")));
                let kept = self.times(x, &format!("gnn.{layer}.theta"));
                kept.iter()
                    .zip(aggregated)
                    .map(|(kept, aggregated)| r * kept + (1.0 - r) * aggregated)
                    .collect()
            };
            xs = xs.iter().enumerate().map(next).collect();
        }
        xs
    }

    fn mlp(&self, city: Point) -> Vec<f64> {
        self.linear(
            &relu(self.linear(&relu(self.linear(&[city.x, city.y], "mlp.0")), "mlp.1")),
            "mlp.2",
        )
    }

    fn logit(&self, from: Point, to: &[f64]) -> f64 {
        let (key, query) = (self.times(to, "key"), self.times(&self.mlp(from), "query"));
        10.0 * self
            .values("pointer")
            .iter()
            .enumerate()
            .map(|(h, w)| w * (key[h] + query[h]).tanh())
            .sum::<f64>()
    }
}

fn relu(x: Vec<f64>) -> Vec<f64> {
    x.into_iter().map(|value| value.max(0.0)).collect()
}

fn step_scores(weights: &Weights, points: &[Point]) -> StepScores {
    let network = Network::<Cpu>::new(weights, &Default::default());
    match pollster::block_on(network.score(points, &|| false)) {
        Ok(Some(Scores::Steps(scores))) => scores,
        other => panic!("{other:?}"),
    }
}

#[test]
fn the_scores_are_the_papers_whether_tabled_or_computed_on_demand() {
    let bytes = Weights::shipped_magic().to_bytes();
    let reference = Reference(SafeTensors::deserialize(&bytes).unwrap());
    assert_eq!(reference.0.tensor("mlp.1.weight").unwrap().shape(), [128, 256]);
    for cities in [2, 19, 2100] {
        // Centimetres apart and far from the origin, where `f32` would lose them.
        let far = |point: Point| Point::new(5e6 + point.x, -3e6 + 0.7 * point.y);
        let points: Vec<Point> = Shape::Uniform
            .generate(cities, &mut random_stream(1, 0))
            .into_iter()
            .map(far)
            .collect();
        let (scores, bounds) =
            (step_scores(&Weights::shipped_magic(), &points), Bounds::of(&points));
        for (from, to) in [(0, 1), (1, 0), (cities - 1, cities / 2), (cities / 3, cities - 1)] {
            let expected = reference.logit(
                bounds.to_unit_square(points[from]),
                &reference.gnn(&[bounds.to_unit_square(points[to])], cities, false)[0],
            );
            let found = f64::from(scores.row(from)[to]);
            assert!(
                (found - expected).abs() < 1e-3,
                "{cities} cities, {from} to {to}: {found} against {expected}"
            );
        }
    }
}

#[test]
fn in_the_other_reading_each_city_hears_from_all_the_others() {
    let random = &mut random_stream(3, 0);
    let bytes = Weights::untrained(Architecture::PooledMagic { hidden: 2, layers: 3 }, random)
        .unwrap()
        .to_bytes();
    let reference = Reference(SafeTensors::deserialize(&bytes).unwrap());
    for cities in [5, 2100] {
        let mut points = Shape::Uniform.generate(cities - 2, random);
        points.extend([Point::new(0.0, 0.0), Point::new(1.0, 1.0)]);
        let scores = step_scores(&Weights::from_bytes(&bytes).unwrap(), &points);
        for (to, features) in
            reference.gnn(&points, cities, true).iter().enumerate().step_by(cities / 5)
        {
            let (found, expected) =
                (f64::from(scores.row(1)[to]), reference.logit(points[1], features));
            assert!((found - expected).abs() < 1e-4, "{cities} cities: {found} against {expected}");
        }
    }
}

#[test]
fn sampling_follows_the_softmax_and_greed_takes_its_peak() {
    let points = [(0.5, 0.5), (0.45, 0.5), (0.55, 0.5), (0.5, 0.55), (0.0, 0.0), (1.0, 1.0)]
        .map(|(x, y)| Point::new(x, y));
    let (scores, random) =
        (step_scores(&Weights::shipped_magic(), &points), &mut random_stream(2, 0));
    let odds: Vec<f64> = scores.row(0)[1..].iter().map(|&logit| f64::from(logit).exp()).collect();
    let mut from_first = |decoding| -> Vec<usize> {
        let walks = (0..12_000).map(|_| scores.walk(decoding, random, &|| false).unwrap());
        walks.filter(|tour| tour[0] == 0).map(|tour| tour[1] - 1).collect()
    };
    assert!(
        from_first(Decoding::Greedy)
            .iter()
            .all(|&second| odds.iter().all(|&other| other <= odds[second]))
    );
    let seconds = from_first(Decoding::Sampled);
    assert!((1800..2200).contains(&seconds.len()));
    for (city, own) in odds.iter().enumerate() {
        let share =
            seconds.iter().filter(|&&second| second == city).count() as f64 / seconds.len() as f64;
        assert!((share - own / odds.iter().sum::<f64>()).abs() < 0.04, "city {city}: {share}");
    }
}
