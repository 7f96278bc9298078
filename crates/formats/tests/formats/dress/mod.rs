//! Known cities, written in random dress. The reader must find them, or say what it doubts: never
//! another instance in silence.

mod edges;
mod matrices;
mod points;
mod wardrobe;

use magic_tsp_core::random_stream;

use self::wardrobe::{Dressed, Wardrobe};
use crate::advice::advised;
use crate::*;

const SEEDS: u64 = 400;

#[derive(PartialEq)]
enum Verdict {
    Read,
    /// A message named a flag, and that gave the true instance.
    Asked,
    Refused,
}

fn is_true(document: &Document, dressed: &Dressed) -> bool {
    let found = labels(document);
    let city = |(city, name): (usize, &String)| match dressed.is_in_order {
        true => Some(city),
        false => found.iter().position(|label| label == name),
    };
    let Some(cities) = dressed.names.iter().enumerate().map(city).collect::<Option<Vec<_>>>()
    else {
        return false;
    };
    let is_near = |a: f64, b: f64| a == b || (a - b).abs() <= 1e-9 * b;
    let distance = |a: usize, b: usize| document.instance().distance(cities[a], cities[b]);
    found.len() == cities.len()
        && (0..cities.len())
            .all(|a| (0..cities.len()).all(|b| is_near(distance(a, b), dressed.distances[a][b])))
}

fn judge(dressed: &Dressed) -> Result<Verdict, String> {
    let read = |options: &ReadOptions| read("test", &dressed.bytes, options);
    let first = read(&ReadOptions::default());
    let messages = match &first {
        Ok(document) if is_true(document, dressed) => return Ok(Verdict::Read),
        Ok(document) => document.warnings().join("; "),
        Err(error) => error.to_string(),
    };
    if advised(&messages).iter().any(|options| read(options).is_ok_and(|it| is_true(&it, dressed)))
    {
        return Ok(Verdict::Asked);
    }
    match first {
        Ok(document) => Err(format!("misread as {:?}, with: {messages}", document.reading())),
        Err(_) => Ok(Verdict::Refused),
    }
}

/// Refusing everything would be safe, so most must be read outright.
fn check(dress: fn(&mut Wardrobe) -> Dressed) {
    let seeds = std::env::var("DRESS_SEEDS").map_or(SEEDS, |seeds| seeds.parse().unwrap());
    let mut read = 0;
    for seed in 0..seeds {
        let dressed = dress(&mut Wardrobe(random_stream(seed, 0)));
        let verdict = judge(&dressed)
            .unwrap_or_else(|fault| panic!("seed {seed}: {fault}\n{}", dressed.shown));
        if verdict != Verdict::Read {
            let said = try_parse(&dressed.bytes).map(|document| document.warnings().to_vec());
            println!("seed {seed}: {said:?}\n{}", dressed.shown);
        }
        read += u64::from(verdict == Verdict::Read);
    }
    assert!(100 * read >= 95 * seeds, "only {read} of {seeds} were read outright");
}

#[test]
fn points_in_a_table() {
    check(points::in_table);
}

#[test]
fn points_in_json() {
    check(points::in_json);
}

#[test]
fn matrices_in_a_table() {
    check(matrices::in_table);
}

#[test]
fn matrices_in_json() {
    check(matrices::in_json);
}

#[test]
fn edges_in_a_table() {
    check(edges::in_table);
}
