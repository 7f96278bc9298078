//! Finding stops by what a file calls them. It answers as [`Document::find_city`] does, but a file
//! may ask thousands of times.

use std::collections::HashMap;

use magic_tsp_core::City;

use crate::printable::canonical;
use crate::{Document, FindCityError};

/// What may stand between two stops, the likeliest last.
const SEPARATORS: [char; 9] = [' ', '&', '+', ',', '>', '\t', '\n', '|', ';'];

pub struct Directory<'a> {
    document: &'a Document,
    /// `None` for what several stops are called.
    exact: HashMap<&'a str, Option<City>>,
    loose: HashMap<String, Option<City>>,
}

impl<'a> Directory<'a> {
    pub fn of(document: &'a Document) -> Self {
        let mut exact = HashMap::new();
        let mut loose = HashMap::new();
        for (stop, label) in document.names.cells().chain(document.ids.cells()) {
            let exactly = exact.entry(label).or_insert(Some(stop));
            *exactly = exactly.filter(|&known| known == stop);
            let loosely = loose.entry(canonical(label).to_lowercase()).or_insert(Some(stop));
            *loosely = loosely.filter(|&known| known == stop);
        }
        Self { document, exact, loose }
    }

    /// The one stop with this name or id, or with this number if there are no ids.
    pub fn get(&self, label: &str) -> Option<City> {
        let label = label.trim();
        let known =
            self.exact.get(label).or_else(|| self.loose.get(&canonical(label).to_lowercase()));
        if let Some(&stop) = known {
            return stop;
        }
        let stop = label.parse::<usize>().ok()?.checked_sub(1)?;
        Some(stop).filter(|&it| {
            it < self.document.instance.cities() && self.document.ids.get(it).is_none()
        })
    }

    /// The stops that `text` lists. One name may itself have a comma or a space in it.
    pub fn all_in(&self, text: &str) -> Result<Vec<City>, FindCityError> {
        if let Some(stop) = self.get(text) {
            return Ok(vec![stop]);
        }
        let list = text.trim().trim_matches(['(', ')', '[', ']']);
        let mut culprit = text;
        for separator in SEPARATORS {
            let labels = list.split(separator).map(|label| label.trim_matches(['"', '\'', ' ']));
            let find = |label| self.get_despite_decimals(label).ok_or(label);
            match labels.filter(|label| !label.is_empty()).map(find).collect() {
                Ok(stops) => return Ok(stops),
                Err(label) if separator != ' ' && list.contains(separator) => culprit = label,
                Err(_) => {}
            }
        }
        self.document.find_city(culprit).map(|stop| vec![stop])
    }

    /// Programs that write tables make `3.0` of a column of ids with gaps.
    fn get_despite_decimals(&self, label: &str) -> Option<City> {
        self.get(label).or_else(|| self.get(label.strip_suffix(".0")?))
    }
}
