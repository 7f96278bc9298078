//! Stops with their rules, from a file to a problem for `magic-tsp-routing`.
//!
//! A [`StopList`] is what a file says. [`Terms`] are what the user adds or overrules. Together they
//! make an [`Agenda`]. A rule that we cannot keep is refused by its name, and never passed over.

mod cells;
mod directory;
mod given;
mod legs;
mod list;
mod moment;
mod roles;
mod sop;
mod terms;
mod timescale;
mod tsptw;
mod vroom;
mod vrplib;

use magic_tsp_core::{City, Route};
use magic_tsp_routing::{Clock, Contradiction, MAX_STOPS, Problem, Rules};

use self::cells::Cells;
pub use self::given::read_routes;
pub use self::legs::Legs;
pub use self::list::StopList;
use self::roles::{Chosen, Role, Roles};
pub use self::terms::Terms;
use self::timescale::Timescale;
use crate::column::Column;
use crate::error::{Fault, list, quote};
use crate::{Document, ReadError, Unit};

/// A problem, with the names of its stops and an account of how it was read.
#[derive(Clone, Debug)]
pub struct Agenda {
    document: Document,
    problem: Problem,
    reading: String,
    notes: Vec<String>,
}

impl Agenda {
    /// The problem that `stops` and `terms` state together.
    pub fn new(stops: StopList, terms: &Terms) -> Result<Self, ReadError> {
        let file_name = stops.file_name.clone();
        Self::of(stops, terms).map_err(|fault| fault.in_file(&file_name))
    }

    /// The stops, with their names and their other columns.
    pub fn document(&self) -> &Document {
        &self.document
    }

    /// What is asked.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// Which rules were read, and from where, in one line.
    pub fn reading(&self) -> &str {
        &self.reading
    }

    /// What was assumed in reading the rules, a sentence each.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// What a message calls `stop`.
    pub fn name(&self, stop: City) -> String {
        name(&self.document, stop)
    }

    fn of(list: StopList, terms: &Terms) -> Result<Self, Fault> {
        let StopList { mut document, stated, chosen, .. } = list;
        check_count(&document)?;
        let mut notes = Vec::new();
        let mut rules = Rules::new(document.instance.cities());
        rules.route = route(&document, stated.route, terms.route)?;
        rules.routes = terms.routes.map_or(stated.routes, Some);
        rules.capacity = terms.capacity.or(stated.capacity);
        rules.balance = terms.balance;

        if stated.stops.is_none() {
            forget_rules_as_names(&mut document, &chosen);
        }
        let roles = match stated.stops {
            Some(_) => Roles::default(),
            None => Roles::of(&document, &chosen, rules.capacity.is_some())?,
        };
        let scale = Timescale::of(&document, &roles, &stated, terms, &mut notes)?;
        rules.clock = scale.clock;
        rules.depart = terms.depart.as_deref().map(|it| scale.departure(it)).transpose()?;
        rules.longest = terms.longest.as_deref().map(|it| scale.longest(it)).transpose()?;
        rules.longest = rules.longest.or(stated.longest);
        rules.stops = match stated.stops {
            Some(stops) => stops,
            None => Cells::new(&document, &roles, &scale).read(&mut notes)?,
        };
        for &(first, second) in &terms.before {
            let unknown = || Fault::new(format!("there is no stop at position {first}"));
            rules.stops.get_mut(first).ok_or_else(unknown)?.before.push(second);
        }
        rules.times = scale.times(stated.times);
        let reading = describe(&roles, &rules);

        let problem = Problem::new(document.instance.clone(), rules)
            .map_err(|why| Fault::new(why.describe(|stop| name(&document, stop))))?;
        notes.extend(remarks(&problem, &roles));
        if !document.instance.is_on_globe() && terms.speed.is_some() {
            document.account.unit.get_or_insert(Unit::Kilometres);
        }
        Ok(Self { document, problem, reading, notes })
    }
}

/// Before any work that grows with the square of the count.
fn check_count(document: &Document) -> Result<(), Fault> {
    match document.instance.cities() - 1 {
        stops if stops > MAX_STOPS => {
            Err(Fault::new(Contradiction::TooManyStops { stops }.to_string()))
        }
        _ => Ok(()),
    }
}

/// A table without names is labelled by its first column of text, which may be that of a rule.
fn forget_rules_as_names(document: &mut Document, chosen: &Chosen) {
    let Ok(roles) = Roles::of(document, chosen, false) else { return };
    if roles.all().any(|(_, column)| column.cells().eq(document.names.cells())) {
        document.names = Column::new("name");
    }
}

/// Namesakes are told apart by their ids or numbers.
fn name(document: &Document, stop: City) -> String {
    match document.name(stop) {
        None => format!("stop {}", document.id(stop)),
        Some(name) if document.cities_where(|cell| cell == name).len() == 1 => quote(name),
        Some(name) => format!("{} (stop {})", quote(name), document.id(stop)),
    }
}

/// The user's ends come first, then the file's, then its depot, and then its first stop.
fn route(document: &Document, stated: Option<Route>, asked: Route) -> Result<Route, Fault> {
    let mut route = stated.unwrap_or_default();
    route.from = asked.from.or(route.from);
    if asked.open || asked.to.is_some() {
        route.open = asked.open;
        route.to = asked.to;
    }
    if route.from.is_none() {
        let mut depots = document.depots();
        if depots.len() > 1 {
            depots.retain(|&depot| Some(depot) != route.to);
        }
        if depots.len() > 1 {
            let names = list(depots.iter().map(|&depot| name(document, depot)));
            return Err(Fault::new(format!(
                "several depots ({names}) are not supported; --from names the one start, and the others are then stops"
            )));
        }
        route.from = Some(depots.first().copied().unwrap_or(0));
    }
    Ok(route)
}

/// Such as "`opens` as opens, `visit_min` as stay; at most 2 routes".
fn describe(roles: &Roles, rules: &Rules) -> String {
    let mut limits = vec![match rules.routes {
        None => "any number of routes".into(),
        Some(1) => "one route".into(),
        Some(routes) => format!("at most {routes} routes"),
    }];
    limits.extend(rules.capacity.map(|capacity| format!("a capacity of {capacity}")));
    limits.extend(rules.longest.map(|it| format!("none longer than {}", rules.clock.span(it))));
    if rules.balance {
        limits.push("balanced".into());
    }
    let columns = roles.all().map(|(role, column)| match quote(&column.header) {
        header if column.header == role.to_string() => header,
        header => format!("{header} as {role}"),
    });
    match Vec::from_iter(columns).join(", ") {
        columns if columns.is_empty() => limits.join(", "),
        columns => format!("{columns}; {}", limits.join(", ")),
    }
}

fn remarks(problem: &Problem, roles: &Roles) -> Vec<String> {
    let rules = problem.rules();
    let mut remarks = Vec::new();
    if let Some(loads) = roles.get(Role::Load).filter(|_| rules.capacity.is_none()) {
        let header = quote(&loads.header);
        remarks
            .push(format!("{header} limits nothing, as no capacity is given; --capacity sets one"));
    }
    let has_no_departure = rules.depart.is_none() && rules.stops[problem.start()].opens.is_none();
    if rules.clock == Clock::Seconds && has_no_departure {
        remarks.push("routes may leave from 00:00 on; --depart sets a later time".into());
    }
    let end = problem.end().filter(|&end| end != problem.start());
    if end.is_some_and(|end| rules.stops[end].stay > 0.0) {
        remarks.push("a route ends on arrival, so the stay at its end plays no part".into());
    }
    remarks
}
