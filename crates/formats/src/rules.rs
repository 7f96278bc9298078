//! Rules that a file states and that a plain tour does not keep.

use magic_tsp_core::{City, Route};

use crate::Document;
use crate::column::Column;
use crate::error::{list, quote, shell_word};
use crate::header::has_word;

/// The header of the column in which our readers mark a depot.
pub const DEPOT: &str = "depot";
const KEEPER: &str = "`magic-tsp schedule`";
const TRUTHS: [&str; 6] = ["true", "1", "yes", "y", "x", "ja"];

#[derive(Clone, Copy, PartialEq)]
pub enum Rule {
    Windows,
    Loads,
    Order,
    Vehicles,
}

/// Each rule, what it is called in a note, and the words of the headers and keys that state it.
const RULES: [(Rule, &str, &str); 4] = [
    (
        Rule::Order,
        "ordering rules",
        "before after precedes precedence precedences predecessor predecessors successor \
         successors shipments pickups",
    ),
    (
        Rule::Windows,
        "time windows",
        "opens closes open close opening closing window windows tw earliest latest ready due \
         deadline",
    ),
    (
        Rule::Loads,
        "loads",
        "load loads demand demands capacity capacities quantity qty amount pickup delivery pallets",
    ),
    (Rule::Vehicles, "vehicles", "vehicles vans trucks fleet"),
];

impl Rule {
    /// The rule that a column with this `header`, or a key, would state.
    pub fn named_by(header: &str) -> Option<Self> {
        let is_a_bound = has_word(header, "start end from to until") && has_word(header, "time");
        let named = RULES.iter().find(|(.., words)| has_word(header, words));
        named.map(|(rule, ..)| *rule).or(is_a_bound.then_some(Self::Windows))
    }

    /// A column `open` may say yes or no, and a column `delivery` may hold an address.
    pub fn is_stated_by(self, column: &Column) -> bool {
        let is_a_figure = |cell: &str| {
            cell.trim_start_matches(['(', '[', ' ', '-']).starts_with(char::is_numeric)
        };
        let is_a_span = |cell: &str| {
            let bounds =
                cell.split_once(['-', '–']).map(|(opens, closes)| [opens.trim(), closes.trim()]);
            let is_a_time =
                |text: &&str| text.len() <= 8 && text.contains(':') && is_a_figure(text);
            bounds.is_some_and(|bounds| bounds.iter().all(is_a_time))
        };
        match Self::named_by(&column.header) {
            Some(rule) => {
                rule == self
                    && column.cells().any(|(_, cell)| self == Self::Order || is_a_figure(cell))
            }
            None => {
                self == Self::Windows && column.cells().take(1).any(|(_, cell)| is_a_span(cell))
            }
        }
    }
}

impl Document {
    /// What the file asks for and a tour by this `route` does not keep to, a sentence each.
    pub fn notes(&self, route: &Route) -> Vec<String> {
        let mut notes = Vec::new();
        for (rule, name, _) in RULES {
            let columns = self.other_columns.iter().filter(|column| rule.is_stated_by(column));
            let keys = self.account.rule_keys.iter();
            let keys = keys.filter(|key| Rule::named_by(key) == Some(rule));
            let places = list(columns.map(|column| &column.header).chain(keys).map(|it| quote(it)));
            if !places.is_empty() {
                notes.push(format!(
                    "the file's {name} ({places}) play no part in this tour; {KEEPER} keeps to them"
                ));
            }
        }
        notes.extend(self.note_on_depots(route));
        notes
    }

    fn note_on_depots(&self, route: &Route) -> Option<String> {
        let start = route.from.or(route.is_closed().then_some(0));
        let mut depots = self.depots();
        let is_one = depots.len() == 1;
        depots.retain(|&depot| Some(depot) != start && Some(depot) != route.to);
        let first = *depots.first()?;
        let names = list(depots.iter().map(|&depot| quote(&self.label(depot))));
        if !is_one {
            return Some(format!(
                "this tour passes through the depots {names} like any stop; {KEEPER} plans from a depot"
            ));
        }
        let spellings = [self.label(first), self.id(first)];
        let sure = spellings.iter().find(|spelling| {
            self.cities_where(|cell| cell == *spelling).iter().all(|&city| city == first)
        });
        let advice = sure.map(|name| format!("; --from {} makes it the start", shell_word(name)));
        Some(format!(
            "{names} is marked as the depot, but this tour does not start there, as one from {KEEPER} would{}",
            advice.unwrap_or_default()
        ))
    }

    /// The cities that have `depot` in a cell, or a yes in a column of that name.
    pub(crate) fn depots(&self) -> Vec<City> {
        let mut depots = Vec::new();
        for column in self.other_columns.iter().chain([&self.names]) {
            let is_truth = |cell: &str| TRUTHS.iter().any(|truth| cell.eq_ignore_ascii_case(truth));
            // A column of depots' numbers says which one serves each stop.
            let asks = has_word(&column.header, DEPOT) && !has_word(&column.header, "id no nr");
            let marked = column
                .cells()
                .filter(|(_, cell)| cell.eq_ignore_ascii_case(DEPOT) || (asks && is_truth(cell)));
            depots.extend(marked.map(|(city, _)| city));
        }
        depots.sort_unstable();
        depots.dedup();
        depots
    }
}
