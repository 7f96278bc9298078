//! Reference tours, kept between runs in the user's cache folder.
//!
//! Instances of one size share a file, with a line for each: its fingerprint, how far it was
//! solved, and its tour. The tour is measured anew, so a damaged line cannot give a false length.

use std::collections::{BTreeSet, HashMap};
use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Once;

use magic_tsp_core::{City, Solution, is_permutation};

use super::references::{Effort, Reference, Source};
use crate::files::say;
use crate::sets::Entry;

/// A change of format takes another folder.
const FOLDER: &str = "magic-tsp/references-1";

#[derive(Clone, Copy, PartialEq, strum::Display, strum::EnumString)]
#[strum(serialize_all = "lowercase")]
enum Standing {
    Solved,
    /// A proof was tried, and its time ran out.
    Unproved,
    Proved,
}

pub struct Cache {
    folder: Option<PathBuf>,
    /// By fingerprint.
    known: HashMap<u64, Vec<(Standing, Vec<City>)>>,
    warning: Once,
}

impl Cache {
    /// Reads what is kept for instances of these `sizes`.
    pub fn open(sizes: impl Iterator<Item = usize>) -> Self {
        let folder = dirs::cache_dir().map(|cache| cache.join(FOLDER));
        let mut cache = Self { folder, known: HashMap::new(), warning: Once::new() };
        for cities in BTreeSet::from_iter(sizes) {
            let text = cache.file(cities).and_then(fs::read_to_string).unwrap_or_default();
            for (fingerprint, kept) in text.lines().filter_map(parse) {
                cache.known.entry(fingerprint).or_default().push(kept);
            }
        }
        cache
    }

    /// A proved optimum, or else what that same `effort` gave before.
    pub fn find(&self, entry: &Entry, effort: Effort) -> Option<Reference> {
        let fits = |(standing, tour): &&(Standing, Vec<City>)| {
            let is_of_effort = match standing {
                Standing::Solved => effort == Effort::Solve,
                Standing::Unproved => effort == Effort::Prove,
                Standing::Proved => true,
            };
            is_of_effort && is_permutation(tour, entry.cities())
        };
        let (standing, tour) = self.known.get(&entry.fingerprint())?.iter().find(fits)?;
        Some(standing.reference(entry.instance().length(tour, true)))
    }

    /// Keeps the `solution` for later runs, if it can, and gives it as a reference.
    pub fn keep(&self, entry: &Entry, effort: Effort, solution: &Solution) -> Reference {
        let standing = match effort {
            _ if solution.optimal => Standing::Proved,
            Effort::Prove => Standing::Unproved,
            Effort::Solve => Standing::Solved,
        };
        let tour = Vec::from_iter(solution.tour.iter().map(City::to_string)).join(" ");
        let line = format!("{:016x} {standing} {tour}\n", entry.fingerprint());
        if let Err(error) = self.append(entry.cities(), &line) {
            self.warning
                .call_once(|| say(format!("warning: references cannot be cached: {error}")));
        }
        standing.reference(solution.length)
    }

    /// In one write, so that the lines of several threads or processes do not mix.
    fn append(&self, cities: usize, line: &str) -> io::Result<()> {
        let file = self.file(cities)?;
        fs::create_dir_all(file.parent().expect("it is in the folder"))?;
        OpenOptions::new().create(true).append(true).open(file)?.write_all(line.as_bytes())
    }

    fn file(&self, cities: usize) -> io::Result<PathBuf> {
        let folder = self.folder.as_ref().ok_or(io::Error::other("there is no cache folder"))?;
        Ok(folder.join(format!("{cities}.txt")))
    }
}

impl Standing {
    fn reference(self, length: f64) -> Reference {
        Reference {
            length,
            source: if self == Self::Proved { Source::Proved } else { Source::Solved },
        }
    }
}

fn parse(line: &str) -> Option<(u64, (Standing, Vec<City>))> {
    let mut words = line.split(' ');
    let fingerprint = u64::from_str_radix(words.next()?, 16).ok()?;
    let standing = words.next()?.parse().ok()?;
    let tour: Option<Vec<City>> = words.map(|word| word.parse().ok()).collect();
    Some((fingerprint, (standing, tour?)))
}
