//! Times reading a million-row CSV, and a tenth of it; then matrices of 5,000 cities and of a
//! tenth of their cells. A ratio near 10 means linear time.

use std::fmt::Write;
use std::hint::black_box;
use std::time::Instant;

use magic_tsp_core::{MAX_CITIES, Point, Shape, random_stream};
use magic_tsp_formats::{ReadOptions, read};

type RowWriter = fn(usize, Point) -> String;

const TABLES: [(&str, RowWriter); 3] = [
    ("x,y", |_, at| format!("{},{}", at.x, at.y)),
    ("name,lat,lon,demand", |row, at| {
        format!("\"Stop {row}, rear\",{:.6},{:.6},{}", at.y * 80.0, at.x * 170.0, row % 50)
    }),
    ("name;lat;lon", |row, at| {
        format!("Köln {row};{:.6};{:.6}\r", at.y * 80.0, at.x * 170.0).replace('.', ",")
    }),
];

fn main() {
    let points = Shape::Uniform.generate(MAX_CITIES, &mut random_stream(1, 0));
    for (header, row) in TABLES {
        let [tenth, whole] = [MAX_CITIES / 10, MAX_CITIES].map(|rows| {
            let mut text = format!("{header}\n");
            for (index, &point) in points[..rows].iter().enumerate() {
                writeln!(text, "{}", row(index, point)).unwrap();
            }
            (0..3).map(|_| seconds_to_read(&text, rows)).fold(f64::INFINITY, f64::min)
        });
        let ratio = whole / tenth;
        println!("{header:20} {MAX_CITIES} rows in {whole:.2} s, {ratio:.1} times a tenth of them");
    }
    for (kind, [open, close]) in [("CSV", ["", ""]), ("JSON", ["[", "],"])] {
        let [tenth, whole] = [1581, 5000].map(|cities| {
            let mut text = String::from(open);
            for from in &points[..cities] {
                let row = points[..cities]
                    .iter()
                    .map(|to| format!("{:.1}", 1e4 * from.distance(*to) * (1.0 + from.x)));
                writeln!(text, "{open}{}{close}", Vec::from_iter(row).join(",")).unwrap();
            }
            seconds_to_read(&(text + close.trim_end_matches(',')), cities)
        });
        println!(
            "a one-way matrix in {kind:4} 5000 cities in {whole:.2} s, {:.1} times a tenth of the cells",
            whole / tenth
        );
    }
}

fn seconds_to_read(text: &str, rows: usize) -> f64 {
    let start = Instant::now();
    let document = read("bench.csv", black_box(text.as_bytes()), &ReadOptions::default()).unwrap();
    assert_eq!(document.instance().cities(), rows);
    start.elapsed().as_secs_f64()
}
