use magic_tsp_core::City;
use serde::{Deserialize, Serialize};

/// Some text for each city. All of it shares one allocation and empty cells take no room, so
/// memory follows the size of the file however wide or sparse the table is.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Column {
    pub header: String,
    text: String,
    /// The cities that have a cell, ascending.
    cities: Vec<u32>,
    /// Where each of their cells ends in `text`.
    ends: Vec<u32>,
}

impl Column {
    pub fn new(header: impl Into<String>) -> Self {
        Self { header: header.into(), ..Self::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.cities.is_empty()
    }

    /// Sets the cell of `city`, which must not come before those set so far. The first cell stays.
    pub fn push(&mut self, city: City, cell: &str) {
        if !cell.is_empty() && self.cities.last() != Some(&(city as u32)) {
            self.text.push_str(cell);
            self.cities.push(city as u32);
            self.ends.push(self.text.len() as u32);
        }
    }

    pub fn get(&self, city: City) -> Option<&str> {
        let key = u32::try_from(city).ok()?;
        let is_dense = self.cities.get(city) == Some(&key);
        let index = if is_dense { city } else { self.cities.binary_search(&key).ok()? };
        Some(self.cell(index))
    }

    pub fn cells(&self) -> impl Iterator<Item = (City, &str)> {
        self.cities.iter().enumerate().map(|(index, &city)| (city as City, self.cell(index)))
    }

    /// Drops the cell of `removed` and moves the later ones up.
    pub fn remove(&mut self, removed: City) {
        let mut kept = Self::new(&self.header);
        for (city, cell) in self.cells().filter(|&(city, _)| city != removed) {
            kept.push(city - usize::from(city > removed), cell);
        }
        *self = kept;
    }

    /// Whether [`push`](Self::push) could have made this for so many `cities`. A deserialised
    /// column may be anything.
    pub fn is_sound(&self, cities: usize) -> bool {
        let ascends = |values: &[u32]| values.is_sorted_by(|a, b| a < b);
        self.cities.len() == self.ends.len()
            && ascends(&self.cities)
            && self.cities.last().is_none_or(|&last| (last as City) < cities)
            && ascends(&self.ends)
            && self.ends.iter().all(|&end| end > 0 && self.text.is_char_boundary(end as usize))
            && self.ends.last().map_or(0, |&end| end as usize) == self.text.len()
    }

    fn cell(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.text[start as usize..self.ends[index] as usize]
    }
}
