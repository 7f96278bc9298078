//! What the readers of services' matrices share.

use magic_tsp_core::{City, Instance, MAX_MATRIX_CITIES, Matrix, Point};

use crate::account::Account;
use crate::choice::{Choice, offering_cost};
use crate::distances::{self, Layout};
use crate::error::{Fault, list, quote};
use crate::literal::Value;
use crate::text::plain_number;
use crate::{Document, Unit, places};

/// A key under which a service gives costs, and their unit.
pub type Measure = (&'static str, Option<Unit>);

/// A service's reply, and which of its measures is read.
pub struct Reply {
    service: &'static str,
    pub key: &'static str,
    unit: Option<Unit>,
    pub warnings: Vec<String>,
}

impl Reply {
    /// Takes the measure that the user chose, or else the first of those `offered`.
    pub fn new(service: &'static str, offered: &[Measure], choice: &Choice) -> Result<Self, Fault> {
        let is_chosen = |(key, _): &&Measure| {
            choice.cost.as_ref().is_none_or(|wanted| wanted.eq_ignore_ascii_case(key))
        };
        let keys = |measures: &[Measure]| list(measures.iter().map(|(key, _)| quote(key)));
        let Some(&(key, unit)) = offered.iter().find(is_chosen) else {
            return Err(Fault::new(match offered {
                [] => format!("{service} has no times or distances; ask for some"),
                _ => format!(
                    "{service} has only {}; give --columns cost one of those",
                    keys(offered)
                ),
            }));
        };
        let mut warnings = Vec::new();
        if let ([_, others @ ..], Some((other, _)), None) = (offered, offered.get(1), &choice.cost)
        {
            let warning = format!("only {} was read, not {}", quote(key), keys(others));
            warnings.push(offering_cost(&warning, other));
        }
        Ok(Self { service, key, unit, warnings })
    }

    /// `places` are where the cities are drawn, if there is one for each.
    pub fn into_document(
        mut self,
        matrix: Matrix,
        places: Option<Vec<Point>>,
    ) -> Result<Document, Fault> {
        let matrix = distances::tidy(matrix, &mut self.warnings);
        let instance = match places.filter(|places| places.len() == matrix.cities()) {
            Some(places) => Instance::from_matrix_on_globe(matrix, places)?,
            None => Instance::from_matrix(matrix, None)?,
        };
        let mut account = Account::from_source(format!("{} in {}", quote(self.key), self.service));
        account.unit = self.unit;
        Ok(Document { warnings: self.warnings, account, ..instance.into() })
    }
}

/// The matrix of `rows`, each of whose items gives its `cost`; `None` for no route.
pub fn square<'a>(
    rows: impl Iterator<Item = Value<'a>> + Clone,
    cost: impl Fn(Value<'a>) -> Option<Value<'a>>,
) -> Result<Matrix, Fault> {
    let cities = rows.clone().count();
    if cities > MAX_MATRIX_CITIES {
        return Err(Fault::too_large_a_matrix());
    } else if let Some(row) = rows.clone().find(|row| row.values().count() != cities) {
        return Err(not_square(cities, row.values().count()));
    }
    let mut matrix = Matrix::new(cities);
    for (from, row) in rows.enumerate() {
        for (to, cell) in row.values().enumerate().filter(|&(to, _)| to != from) {
            Layout::Full.enter(&mut matrix, from, to, distance(from, cost(cell))?);
        }
    }
    Ok(matrix)
}

/// The matrix of `elements` that each say where they lead from and to, in any order.
pub fn indexed<'a>(
    elements: impl Iterator<Item = ([Option<City>; 2], Option<Value<'a>>)> + Clone,
) -> Result<Matrix, Fault> {
    let (mut count, mut sides) = (0_usize, [0; 2]);
    for (ends, _) in elements.clone() {
        let [Some(from), Some(to)] = ends else {
            return Err(Fault::new(format!("element {} has a bad index; correct it", count + 1)));
        };
        count += 1;
        sides = [sides[0].max(from.saturating_add(1)), sides[1].max(to.saturating_add(1))];
    }
    let [cities, columns] = sides;
    if cities > MAX_MATRIX_CITIES {
        return Err(Fault::too_large_a_matrix());
    } else if cities != columns {
        return Err(not_square(cities, columns));
    } else if count != cities * cities && count != cities * (cities - 1) {
        let cause =
            format!("{cities} stops make {} elements, but there are {count}", cities * cities);
        return Err(Fault::new(format!("{cause}; check that the reply is complete")));
    }
    let mut matrix = Matrix::filled(cities, f64::INFINITY);
    for (ends, cost) in elements {
        let [from, to] = ends.map(Option::unwrap_or_default);
        if from != to {
            matrix.set_one_way(from, to, distance(from, cost)?);
        }
    }
    Ok(matrix)
}

fn distance(from: City, cost: Option<Value>) -> Result<f64, Fault> {
    let Some(cost) = cost else { return Ok(f64::INFINITY) };
    let text = cost.text();
    // Google writes its seconds as `160s`.
    let value = plain_number(text.strip_suffix('s').unwrap_or(&text));
    distances::distance(from + 1, &text, value).map_err(|fault| fault.counting("row"))
}

fn not_square(origins: usize, destinations: usize) -> Fault {
    Fault::new(format!(
        "there are {origins} origins, but {destinations} destinations; ask for the table between all the stops"
    ))
}

/// Refuses a reply whose two lists of stops differ.
pub fn check_same<T: PartialEq>(starts: &Option<T>, ends: &Option<T>) -> Result<(), Fault> {
    if starts.is_some() && ends.is_some() && starts != ends {
        return Err(Fault::new(
            "the sources are not the destinations; ask for the table between all the stops",
        ));
    }
    Ok(())
}

/// From `[longitude, latitude]`.
pub fn position(pair: Value) -> Option<Point> {
    let mut numbers = pair.values().map(Value::number);
    places::check(Point::new(numbers.next()??, numbers.next()??)).ok()
}

/// Names the keys of `record` that are not among those `used`.
pub fn leave_out(record: Value, used: &[&str], document: &mut Document) {
    let keys = record.items().filter_map(|item| item.key).filter(|key| !used.contains(&&**key));
    document.account.left_out.extend(keys.map(|key| quote(&key)));
}
