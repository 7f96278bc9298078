use magic_tsp_core::City;
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// Some text for each city. All of it shares one allocation and empty cells take no room, so
/// memory follows the size of the file however wide or sparse the table is.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Column {
    pub header: String,
    text: String,
    /// The cities that have a cell, ascending.
    cities: Vec<u32>,
    /// Where each of their cells ends in `text`, with [`LITERAL`] added if it applies.
    ends: Vec<u32>,
}

/// Marks a cell that is a JSON value rather than text. No column comes near this length.
const LITERAL: u32 = 1 << 31;

/// Whether `cell` is a number or a truth value as JSON writes them, and so unlike `007`. Whole
/// numbers of more than 15 digits are codes, which readers of JSON would round.
pub fn is_literal(cell: &str) -> bool {
    let is_number = || {
        serde_json::from_str::<serde_json::Number>(cell).is_ok()
            && (cell.len() <= 15 || cell.contains('.'))
    };
    matches!(cell, "true" | "false") || is_number()
}

impl Column {
    pub fn new(header: impl Into<String>) -> Self {
        Self { header: header.into(), ..Self::default() }
    }

    /// A column with these `cells`, from the first city on.
    pub fn of(header: &str, cells: impl IntoIterator<Item = Option<impl AsRef<str>>>) -> Self {
        let mut column = Self::new(header);
        for (city, cell) in cells.into_iter().enumerate() {
            column.push(city, cell.as_ref().map_or("", AsRef::as_ref));
        }
        column.infer_type();
        column
    }

    pub fn is_empty(&self) -> bool {
        self.cities.is_empty()
    }

    /// Sets the cell of `city`, which must not come before those set so far. The first cell stays.
    pub fn push(&mut self, city: City, cell: &str) {
        self.push_typed(city, cell, false);
    }

    /// The same for a cell that may be a JSON value.
    pub fn push_typed(&mut self, city: City, cell: &str, is_literal: bool) {
        if !cell.is_empty() && self.cities.last() != Some(&(city as u32)) {
            self.text.push_str(cell);
            self.cities.push(city as u32);
            self.ends.push(self.text.len() as u32 | if is_literal { LITERAL } else { 0 });
        }
    }

    /// A table has no types, so its cells count as numbers or truth values if all of them can.
    pub fn infer_type(&mut self) {
        if self.cells().all(|(_, cell)| is_literal(cell)) {
            self.ends.iter_mut().for_each(|end| *end |= LITERAL);
        }
    }

    /// The cell of `city`, with its type.
    pub fn value(&self, city: City) -> Option<Value> {
        let cell = self.get(city)?;
        let literal = self.is_literal(city).then(|| serde_json::from_str(cell).ok()).flatten();
        Some(literal.unwrap_or_else(|| cell.into()))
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

    /// Adds the cells of `other`, whose first city is `first` here.
    pub fn append(&mut self, first: City, other: &Self) {
        other
            .cells()
            .for_each(|(city, cell)| self.push_typed(first + city, cell, other.is_literal(city)));
    }

    /// Drops the cell of `removed` and moves the later ones up.
    pub fn remove(&mut self, removed: City) {
        let mut kept = Self::new(&self.header);
        for (city, cell) in self.cells().filter(|&(city, _)| city != removed) {
            kept.push_typed(city - usize::from(city > removed), cell, self.is_literal(city));
        }
        *self = kept;
    }

    /// Whether [`push`](Self::push) could have made this for so many `cities`. A deserialised
    /// column may be anything.
    pub fn is_sound(&self, cities: usize) -> bool {
        let ascends = |values: &[u32]| values.is_sorted_by(|a, b| a < b);
        let ends = Vec::from_iter(self.ends.iter().map(|end| end & !LITERAL));
        self.cities.len() == ends.len()
            && ascends(&self.cities)
            && self.cities.last().is_none_or(|&last| (last as City) < cities)
            && ascends(&ends)
            && ends.iter().all(|&end| end > 0 && self.text.is_char_boundary(end as usize))
            && ends.last().map_or(0, |&end| end as usize) == self.text.len()
    }

    pub fn is_literal(&self, city: City) -> bool {
        self.cities.binary_search(&(city as u32)).is_ok_and(|index| self.ends[index] & LITERAL != 0)
    }

    fn cell(&self, index: usize) -> &str {
        let end = |index: usize| (self.ends[index] & !LITERAL) as usize;
        &self.text[index.checked_sub(1).map_or(0, end)..end(index)]
    }
}
