use std::collections::HashSet;

use magic_tsp_core::{City, HasInstance, Instance};
use serde::{Deserialize, Serialize};

use crate::account::Account;
use crate::column::Column;
use crate::error::{list, quote};
use crate::printable::canonical;

/// An [`Instance`] with everything else that its file said about the cities.
///
/// Its [`reading`](Self::reading) and [`unit`](Self::unit) tell of the file, and are neither
/// serialised nor compared.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(try_from = "Unchecked")]
pub struct Document {
    pub(crate) instance: Instance,
    pub(crate) title: Option<String>,
    pub(crate) warnings: Vec<String>,
    pub(crate) names: Column,
    pub(crate) ids: Column,
    pub(crate) other_columns: Vec<Column>,
    #[serde(skip)]
    pub(crate) account: Account,
}

impl PartialEq for Document {
    fn eq(&self, other: &Self) -> bool {
        let Self { instance, title, warnings, names, ids, other_columns, account: _ } = self;
        (instance, title, warnings) == (&other.instance, &other.title, &other.warnings)
            && (names, ids, other_columns) == (&other.names, &other.ids, &other.other_columns)
    }
}

/// A [`Document`] as it is stored, which may be from anywhere. The instance checks itself.
#[derive(Deserialize)]
#[serde(rename = "Document")]
struct Unchecked {
    instance: Instance,
    title: Option<String>,
    warnings: Vec<String>,
    names: Column,
    ids: Column,
    other_columns: Vec<Column>,
}

impl TryFrom<Unchecked> for Document {
    type Error = String;

    fn try_from(stored: Unchecked) -> Result<Self, String> {
        let Unchecked { instance, title, warnings, names, ids, other_columns } = stored;
        Self { title, warnings, names, ids, other_columns, ..instance.into() }.checked()
    }
}

/// Why some text does not pick out one city.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the messages say it")]
pub enum FindCityError {
    #[error("there is no city {}; give a name or an id from the file: {examples}", quote(query))]
    Unknown { query: String, examples: String },
    #[error(
        "{} could be any of {matches} cities; give the id or number of one, or rename it: {choices}",
        quote(query)
    )]
    Ambiguous { query: String, matches: usize, choices: String },
}

impl From<Instance> for Document {
    fn from(instance: Instance) -> Self {
        Self {
            instance,
            title: None,
            warnings: Vec::new(),
            names: Column::new("name"),
            ids: Column::new("id"),
            other_columns: Vec::new(),
            account: Account::default(),
        }
    }
}

impl HasInstance for Document {
    fn instance(&self) -> &Instance {
        &self.instance
    }
}

impl Document {
    /// The cities and their distances.
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// What was guessed or left out in reading, for the user to see.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// What the file calls itself.
    pub fn title(&self) -> Option<&str> {
        self.title.as_deref()
    }

    /// The name of `city`, if the file gives one.
    pub fn name(&self, city: City) -> Option<&str> {
        self.names.get(city)
    }

    /// The header and the cell of each of the file's other columns that has something for `city`.
    #[doc(hidden)]
    pub fn details(&self, city: City) -> impl Iterator<Item = (&str, &str)> {
        self.other_columns.iter().filter_map(move |it| Some((it.header.as_str(), it.get(city)?)))
    }

    /// What to call `city`: its name, else its id in the file, else its 1-based number.
    pub fn label(&self, city: City) -> String {
        self.name(city).map_or_else(|| self.id(city), str::to_owned)
    }

    /// The city with this name or id, or with this 1-based number if the file has no ids. Letter
    /// case only matters where it tells cities apart.
    pub fn find_city(&self, query: &str) -> Result<City, FindCityError> {
        let query = query.trim();
        let cities = self.instance.cities();
        let mut matches = self.cities_where(|cell| cell == query);
        if matches.is_empty() {
            let lowercase = canonical(query).to_lowercase();
            matches = self.cities_where(|cell| canonical(cell).to_lowercase() == lowercase);
        }
        if matches.is_empty() {
            let numbered = query.parse().ok().and_then(|number: usize| number.checked_sub(1));
            matches.extend(numbered.filter(|&city| city < cities && self.ids.get(city).is_none()));
        }
        let query = query.to_owned();
        match matches[..] {
            [city] => Ok(city),
            [] => {
                let examples = list((0..cities).map(|city| quote(&self.label(city))));
                Err(FindCityError::Unknown { query, examples })
            }
            _ => {
                let choices = list(matches.iter().map(|&city| quote(&self.id(city))));
                Err(FindCityError::Ambiguous { query, matches: matches.len(), choices })
            }
        }
    }

    /// Only the cities, their names and their ids. A table's other columns may be private.
    #[doc(hidden)]
    pub fn bare(&self) -> Self {
        let account = Account { unit: self.unit(), ..Account::default() };
        Self { warnings: Vec::new(), other_columns: Vec::new(), account, ..self.clone() }
    }

    /// The same cities, with the distances of `instance`.
    #[doc(hidden)]
    pub fn measured_by(&self, instance: Instance) -> Self {
        assert_eq!(instance.cities(), self.instance.cities());
        Self { instance, ..self.clone() }
    }

    /// Itself, unless a column does not fit the cities.
    pub(crate) fn checked(self) -> Result<Self, String> {
        let cities = self.instance.cities();
        for column in self.other_columns.iter().chain([&self.names, &self.ids]) {
            if !column.is_sound(cities) {
                let header = quote(&column.header);
                return Err(format!(
                    "column {header} is damaged, or is not of these {cities} cities"
                ));
            }
        }
        Ok(self)
    }

    /// Takes `labels` as the cities' ids if all are whole numbers, and else as their names.
    pub(crate) fn label_cities(&mut self, labels: &[impl AsRef<str>]) {
        let are_ids = labels.iter().all(|label| label.as_ref().parse::<u64>().is_ok());
        let column = if are_ids { &mut self.ids } else { &mut self.names };
        labels.iter().enumerate().for_each(|(city, label)| column.push(city, label.as_ref()));
    }

    /// The id of `city` in the file, else its 1-based number.
    pub(crate) fn id(&self, city: City) -> String {
        self.ids.get(city).map_or_else(|| (city + 1).to_string(), str::to_owned)
    }

    /// Each city's number in a TSPLIB tour: its id if all ids are distinct whole numbers, else
    /// its 1-based position.
    pub(crate) fn node_numbers(&self) -> Vec<u64> {
        let cities = self.instance.cities();
        let ids: Vec<u64> = self.ids.cells().map_while(|(_, id)| id.parse().ok()).collect();
        let are_usable = ids.iter().collect::<HashSet<_>>().len() == cities;
        if are_usable { ids } else { (1..=cities as u64).collect() }
    }

    pub(crate) fn cities_where(&self, accepts: impl Fn(&str) -> bool) -> Vec<City> {
        let cells = self.names.cells().chain(self.ids.cells());
        let mut cities: Vec<City> =
            cells.filter(|(_, cell)| accepts(cell)).map(|(city, _)| city).collect();
        cities.sort_unstable();
        cities.dedup();
        cities
    }
}
