//! The dress that any table or list may wear.

use magic_tsp_core::Random;
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use serde_json::{Value, json};

use crate::workbooks::{Sheet, xlsx};

pub struct Dressed {
    pub bytes: Vec<u8>,
    /// The same, for a person to read when a test fails.
    pub shown: String,
    pub names: Vec<String>,
    /// Whether the cities keep their order. If not, they go by their names.
    pub is_in_order: bool,
    pub distances: Vec<Vec<f64>>,
}

pub type Grid = Vec<Vec<String>>;

const NAMES: &str = "Total Wine|Average Joe's|Sum Street|Brindle North|Ashwick East|Corvale 9|\
    Smith, Jones & Co|The \"Old\" Mill|Köln|東京|Route 66|From Farm|Latitude Bar|X Ray Lab|No. 4|\
    Mean Fiddler|12 Quay Road|St. Ives|Source Coffee|Gate 1|Gate 2|Long Acre|Max|Stop; rest|Depot";
const TITLES: [&str; 4] =
    ["Deliveries for May", "Exported on 2026-03-04", "Round 7", "Trips from home to work"];
const NOTES: [&str; 4] =
    ["Source: our own survey", "Checked by the office, twice", "Call first", "* estimated"];

pub struct Wardrobe(pub Random);

impl Wardrobe {
    pub fn chance(&mut self, probability: f64) -> bool {
        self.0.random_bool(probability)
    }

    pub fn between(&mut self, least: usize, most: usize) -> usize {
        self.0.random_range(least..=most)
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        *choices.choose(&mut self.0).unwrap()
    }

    /// Now and then more than the reader samples.
    pub fn names(&mut self) -> Vec<String> {
        let count = if self.chance(0.1) { self.between(22, 34) } else { self.between(5, 9) };
        let mut names = Vec::from_iter(NAMES.split('|').map(String::from));
        names.extend((1..10).map(|number| format!("Farm {number}")));
        names.shuffle(&mut self.0);
        names.truncate(count);
        names
    }

    /// The file for `table`, with a title and notes, as some program would save it.
    pub fn save(&mut self, mut table: Grid) -> (Vec<u8>, String) {
        let width = table.iter().map(Vec::len).max().unwrap();
        let has_side_note = self.chance(0.2);
        if has_side_note {
            let row = self.between(0, table.len() - 1);
            table[row].resize(width + 1, String::new());
            table[row].push(self.pick(&NOTES).into());
        }
        if self.chance(0.3) {
            if self.chance(0.5) {
                table.insert(0, Vec::new());
            }
            table.insert(0, vec![self.pick(&TITLES).into()]);
        }
        if self.chance(0.3) {
            table.extend([Vec::new(), vec![self.pick(&NOTES).into()]]);
            if self.chance(0.3) {
                table.push(vec!["Speed".into(), "30".into()]);
            }
        }
        let is_workbook = self.chance(0.25);
        let delimiter = if is_workbook { '\t' } else { self.pick(&[',', ';', '\t']) };
        if has_side_note || self.chance(0.5) {
            let width = table.iter().map(Vec::len).max().unwrap();
            table.iter_mut().for_each(|row| row.resize(width, String::new()));
        }
        let line_end = self.pick(&["\n", "\r\n"]);
        let text = String::from_iter(table.iter().map(|row| line(row, delimiter) + line_end));
        let bytes = match self.between(0, 5) {
            _ if is_workbook => xlsx(&[Sheet::of("Data", &table)]),
            0 => format!("\u{FEFF}{text}").into(),
            1 => format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
            _ => text.clone().into(),
        };
        (bytes, format!("(workbook: {is_workbook})\n{text}"))
    }

    /// The file for `value`, within records that say other things too.
    pub fn nest(&mut self, mut value: Value) -> (Vec<u8>, String) {
        for _ in 0..self.between(0, 2) {
            let key = self.pick(&["data", "result", "payload"]);
            value = match self.between(0, 2) {
                0 => json!({key: value}),
                1 => json!({key: value, "version": 3, "author": "the office"}),
                _ => json!({key: value, "meta": {"made": "2026-03-04", "tags": ["a", "b"]}}),
            };
        }
        let text = if self.chance(0.5) { format!("{value:#}") } else { value.to_string() };
        (text.clone().into(), if text.len() < 2000 { text } else { value.to_string() })
    }
}

fn line(row: &[String], delimiter: char) -> String {
    let cell = |cell: &String| match cell.contains([delimiter, '"']) {
        true => format!("\"{}\"", cell.replace('"', "\"\"")),
        false => cell.clone(),
    };
    Vec::from_iter(row.iter().map(cell)).join(&delimiter.to_string())
}

pub fn cells<T: ToString>(cells: impl IntoIterator<Item = T>) -> Vec<String> {
    cells.into_iter().map(|cell| cell.to_string()).collect()
}
