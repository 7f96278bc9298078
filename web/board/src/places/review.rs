//! What each name of a pasted list became, until the visitor agrees.

use magic_tsp_core::Point;

use super::{Gazetteer, NameList, Place, is_same_spot, rank, remoteness};
use crate::text;

/// For an unknown name, so many towns are offered.
const MOST_SIMILAR: usize = 8;
/// Each name is ranked by the others' best guesses, which settle in a few rounds.
const ROUNDS: usize = 3;
/// A list of at least so many names tells where it is. A shorter one goes by the present stops too.
const TELLING_NAMES: usize = 3;

/// A list of names, each with the places that it may mean.
#[derive(Clone, Debug, PartialEq)]
pub struct Review {
    entries: Vec<Entry>,
    /// The visitor's present stops.
    stops: Vec<Point>,
}

/// One name.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    /// As it was written.
    pub typed: String,
    /// The likeliest first.
    pub places: Vec<Place>,
    /// How they were found.
    pub found: Found,
    /// The position of its place, unless it is left out.
    pub chosen: Option<usize>,
    /// Whether the visitor chose that.
    is_settled: bool,
}

/// What a name's places are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Found {
    /// Towns that are called so.
    Towns,
    /// Towns that are called nearly so, if any. None is put forward.
    Similar,
    /// What a server found for it as an address, if anything.
    Addresses,
}

impl Review {
    /// Looks up each name of `list`, for a visitor who has these `stops`.
    pub fn new(list: &NameList, gazetteer: &Gazetteer, stops: Vec<Point>) -> Self {
        let entries = list.names(gazetteer).into_iter().map(|name| Entry::new(name, gazetteer));
        let mut review = Self { entries: entries.collect(), stops };
        review.rank();
        review
    }

    /// Whether some name is a town's, or most are nearly.
    pub fn has_towns(&self) -> bool {
        let similar = self.entries.iter().filter(|entry| !entry.places.is_empty()).count();
        self.entries.iter().any(|entry| entry.found == Found::Towns)
            || 2 * similar > self.entries.len()
    }

    /// In the order of the list.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// The places that are chosen.
    pub fn places(&self) -> impl Iterator<Item = &Place> {
        self.entries.iter().filter_map(Entry::place)
    }

    /// The positions of the names that are no town's, and that no server has been asked about.
    pub fn unplaced(&self) -> Vec<usize> {
        let is_unplaced = |entry: &Entry| entry.found == Found::Similar && entry.chosen.is_none();
        (0..self.entries.len()).filter(|&at| is_unplaced(&self.entries[at])).collect()
    }

    /// Settles the name at `index`. The names that are not settled follow it.
    pub fn choose(&mut self, index: usize, chosen: Option<usize>) {
        let entry = &mut self.entries[index];
        entry.chosen = chosen.filter(|&at| at < entry.places.len());
        entry.is_settled = true;
        self.rank();
    }

    /// Looks up another name in place of that at `index`.
    pub fn retype(&mut self, index: usize, typed: &str, gazetteer: &Gazetteer) {
        self.entries[index] = Entry::new(typed.trim().into(), gazetteer);
        self.rank();
    }

    /// Takes a server's `addresses` for what was `typed`, unless that has been settled meanwhile.
    pub fn place_address(&mut self, typed: &str, addresses: &[Place]) {
        for index in self.unplaced() {
            let entry = &mut self.entries[index];
            if entry.typed != typed {
                continue;
            }
            entry.found = Found::Addresses;
            if !addresses.is_empty() {
                (entry.places, entry.chosen) = (addresses.into(), Some(0));
            }
        }
        self.rank();
    }

    /// What is odd about the place of the name at `index`.
    pub fn doubt(&self, index: usize) -> Option<String> {
        let point = self.entries[index].place()?.point;
        let mut earlier = self.entries[..index].iter();
        if let Some(same) =
            earlier.find(|it| it.place().is_some_and(|it| is_same_spot(it.point, point)))
        {
            return Some(format!("The same place as {} above", same.typed));
        } else if self.stops.iter().any(|&stop| is_same_spot(stop, point)) {
            return Some("Already one of your stops".into());
        }
        let kilometres = remoteness(point, &self.others(index))?;
        Some(format!("{} km from the nearest other stop", text::number(kilometres, 0)))
    }

    /// Such as "3 of 4 names are clear. Check the others."
    pub fn summary(&self) -> String {
        let is_clear = |&at: &usize| {
            let entry = &self.entries[at];
            entry.chosen.is_some()
                && (entry.places.len() == 1 || entry.is_settled)
                && self.doubt(at).is_none()
        };
        let (all, clear) = (self.entries.len(), (0..self.entries.len()).filter(is_clear).count());
        let mut summary = match clear == all {
            true => "Check what each name became.".to_owned(),
            false => format!("{clear} of {all} names are clear. Check the others."),
        };
        let left_out = all - self.places().count();
        if left_out > 0 {
            summary += &format!(" {left_out} will be left out.");
        }
        summary
    }

    fn rank(&mut self) {
        for _ in 0..ROUNDS {
            for index in 0..self.entries.len() {
                let entry = &self.entries[index];
                if !entry.is_settled && entry.places.len() > 1 {
                    let others = self.others(index);
                    rank(&mut self.entries[index].places, &others);
                }
            }
        }
    }

    /// Where the rest of the trip is.
    fn others(&self, index: usize) -> Vec<Point> {
        let entries = self.entries.iter().enumerate().filter(|&(at, _)| at != index);
        let mut others =
            Vec::from_iter(entries.filter_map(|(_, entry)| Some(entry.place()?.point)));
        if self.entries.len() < TELLING_NAMES {
            others.extend(&self.stops);
        }
        others
    }
}

impl Entry {
    fn new(typed: String, gazetteer: &Gazetteer) -> Self {
        let towns = gazetteer.called(&typed);
        let (places, found, chosen) = match towns.is_empty() {
            false => (towns, Found::Towns, Some(0)),
            true => (gazetteer.suggest(&typed, MOST_SIMILAR), Found::Similar, None),
        };
        Self { typed, places, found, chosen, is_settled: false }
    }

    /// The one that is chosen.
    pub fn place(&self) -> Option<&Place> {
        self.places.get(self.chosen?)
    }

    /// Such as "2 towns" or "not found".
    pub fn outcome(&self) -> String {
        match (self.found, self.places.len()) {
            (Found::Towns, 1) => "1 town".into(),
            (Found::Towns, count) => format!("{count} towns"),
            (Found::Addresses, _) if self.chosen.is_some() || self.is_settled => "address".into(),
            (Found::Addresses, _) => "no such address".into(),
            (Found::Similar, _) => "not found".into(),
        }
    }
}
