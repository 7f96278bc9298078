//! Cities that come with the page, each to show something else.

use magic_tsp_board::{Board, Cities, check_count, drill_holes, record};
use magic_tsp_core::{Instance, Metric, Point, Route, Shape, random_stream};
use magic_tsp_day::Day;
use magic_tsp_formats::Document;

#[derive(Clone, Copy, strum::Display, strum::VariantArray)]
pub enum Example {
    Europe,
    Uniform,
    Clusters,
    #[strum(to_string = "Drill board")]
    DrillBoard,
    #[strum(to_string = "10,000")]
    Crowd,
}

impl Example {
    pub fn board(self) -> Board {
        let board = match self {
            Self::Europe => {
                let document = record::plain_table(include_str!("europe.csv"));
                document
                    .map_err(|error| error.to_string())
                    .and_then(|it| example(it, "Example: Europe"))
            }
            Self::Uniform => random_cities(Shape::Uniform, 100, 1),
            Self::Clusters => random_cities(Shape::Clustered, 400, 1),
            Self::DrillBoard => in_a_plane(drill_holes(), "Example: holes to drill, in mm"),
            Self::Crowd => random_cities(Shape::Uniform, 10_000, 1),
        };
        board.expect("the examples are valid, and small")
    }

    /// What it shows.
    pub fn purpose(self) -> &'static str {
        match self {
            Self::Europe => "Real places on the globe",
            Self::Uniform => "Scattered evenly, as the MAGIC network saw them in training",
            Self::Clusters => "The hard part is where to cross the gaps",
            Self::DrillBoard => "Rows of holes, with many tours of one length",
            Self::Crowd => "Too many cities to prove, so a bound says how good the tour is",
        }
    }
}

/// A morning's deliveries to invented places, with rules.
pub fn deliveries() -> Board {
    let document =
        record::plain_table(include_str!("deliveries.csv")).expect("the example is valid");
    let mut day = Day::default();
    day.fleet.routes = "3".into();
    day.fleet.capacity = "20".into();
    day.fleet.speed = "25".into();
    example(document, "Example: deliveries").expect("the example is small").with_day(day)
}

/// The same cities as `magic-tsp generate` draws with this seed.
pub fn random_cities(shape: Shape, count: usize, seed: u64) -> Result<Board, String> {
    check_count(count)?;
    let points = shape.generate(count, &mut random_stream(seed, u64::MAX));
    in_a_plane(points, &format!("Random {shape}, seed {seed}"))
}

fn in_a_plane(points: Vec<Point>, title: &str) -> Result<Board, String> {
    let instance = Instance::new(Metric::Euclidean, points).map_err(|error| error.to_string())?;
    example(instance.into(), title)
}

fn example(document: Document, title: &str) -> Result<Board, String> {
    let cities = Cities::new(document, title)?.into_example();
    Board::new(cities, Route::default()).map_err(|error| error.to_string())
}
