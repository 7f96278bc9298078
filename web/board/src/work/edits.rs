//! Changes to the cities and the route. Each carries the tour along, so it is never out of date.

use std::error::Error;
use std::sync::Arc;

use magic_tsp_core::{City, Instance, Point, Problem, Question, Route};
use magic_tsp_day::Day;
use magic_tsp_formats::{Document, EditError};
use magic_tsp_roads::Travel;

use super::board::Ground;
use super::{Board, Cities, Origin, Roads, insert, repair};
use crate::Projection;

/// With more new cities than this at once, a solve is quicker than a repair.
const MOST_REPAIRED: usize = 50;

/// The board after an edit, or why it has to stay as it is.
pub type Edited = Result<Board, Box<dyn Error>>;

/// A change that a visitor makes. Places are in the coordinates of the board's instance.
#[derive(Clone, Debug)]
pub enum Edit {
    /// Adds one city without a name.
    Add(Point),
    /// Adds all the cities of a document.
    Append(Box<Document>),
    /// Puts a city in another place.
    Move(City, Point),
    /// Takes a city away.
    Remove(City),
    /// Gives a city a name, or none if that is empty.
    Rename(City, String),
    /// Chooses where the tour starts and ends.
    Route(Route),
    /// Measures on roads, or else in straight lines.
    Travel(Option<Travel>),
    /// Plans by these rules, or else goes back to a plain tour.
    Day(Option<Box<Day>>),
}

impl Board {
    pub(crate) fn edited(&self, edit: Edit) -> Edited {
        let planning = self.planning.as_ref().map(|it| it.after(&edit, self.positions().len()));
        let board = match edit {
            Edit::Day(day) => return Ok(self.with_own_day(day.map(|day| *day))),
            Edit::Add(place) => self.with_city(place),
            Edit::Append(added) => self.with_cities(*added),
            Edit::Move(city, place) => self.with_city_at(city, place),
            Edit::Remove(city) => self.without_city(city),
            Edit::Rename(city, name) => self.with_name(city, name.trim()),
            Edit::Route(route) => self.with_route(route),
            Edit::Travel(travel) => {
                let same_mode =
                    self.roads().filter(|it| Some(it.travel.mode) == travel.map(|it| it.mode));
                let survey = same_mode.map(|roads| roads.survey.clone()).unwrap_or_default();
                Ok(Self { roads: travel.map(|travel| Roads { travel, survey }), ..self.clone() })
            }
        }?;
        Ok(Self { planning: planning.filter(|_| board.cities().is_some()), ..board })
    }

    fn with_city(&self, place: Point) -> Edited {
        let Some(cities) = self.cities() else {
            let first =
                Cities::new(Instance::new(self.metric(), vec![place])?.into(), Cities::OWN_TITLE)?;
            return self.repaired(first.on(self.projection()), None, &[]);
        };
        let mut document = cities.document().clone();
        let city = document.add_city(place)?;
        let order = self.order().map(|order| [order, &[city]].concat());
        // The projection stays, so that the others do not shift.
        self.repaired(cities.edited(document, self.projection())?, order.as_deref(), &[city])
    }

    fn with_cities(&self, added: Document) -> Edited {
        let Some(cities) = self.cities() else {
            return self.repaired(Cities::new(added, Cities::OWN_TITLE)?, None, &[]);
        };
        let mut document = cities.document().clone();
        document.append(&added)?;
        let new = Vec::from_iter(cities.count()..document.instance().cities());
        let order = self.order().filter(|_| new.len() <= MOST_REPAIRED);
        let order = order.map(|order| [order, &new].concat());
        let projection = Projection::fitting(document.instance());
        self.repaired(cities.edited(document, projection)?, order.as_deref(), &new)
    }

    fn with_city_at(&self, city: City, place: Point) -> Edited {
        let cities = self.cities().ok_or(EditError::NoSuchCity { city })?;
        let mut document = cities.document().clone();
        document.move_city(city, place)?;
        self.repaired(cities.edited(document, self.projection())?, self.order(), &[city])
    }

    fn without_city(&self, city: City) -> Edited {
        let question = self.question().ok_or(EditError::NoSuchCity { city })?;
        let cities = question.cities();
        if cities.count() == 1 {
            return Ok(Self::empty(self.projection()).with_roads_of(self));
        }
        let mut document = cities.document().clone();
        document.remove_city(city)?;
        let renumber = |other: City| (other != city).then(|| other - usize::from(other > city));
        let fewer = Arc::new(cities.edited(document, self.projection())?);
        let order: Option<Vec<City>> =
            self.order().map(|order| order.iter().copied().filter_map(renumber).collect());
        self.asking(question.renumbered(fewer, renumber)?, order.as_deref(), &[])
    }

    fn with_name(&self, city: City, name: &str) -> Edited {
        let cities = self.cities().ok_or(EditError::NoSuchCity { city })?;
        let mut document = cities.document().clone();
        document.rename_city(city, name)?;
        Ok(self.with_alike(cities.renamed(document)))
    }

    pub(super) fn with_route(&self, route: Route) -> Edited {
        let Some(cities) = self.cities() else {
            let ground =
                Ground::Blank { projection: self.projection(), is_open: !route.is_closed() };
            return Ok(Self { ground, ..self.clone() });
        };
        let question = Question::new(cities.clone(), route)?;
        let are_round_trips = route.is_closed() && self.route().is_closed();
        let Some(before) = self.tour().filter(|_| are_round_trips) else {
            let ends = Vec::from_iter(route.from.into_iter().chain(route.to));
            return self.asking(question, self.order(), &ends);
        };
        // A round trip from another start is the same trip, and what was proved of it still holds.
        let board = self.asking(question, None, &[])?;
        let mut tour = board.tour_of(before.answer.tour().to_vec(), before.origin)?;
        tour.answer.learn_from(&before.answer);
        tour.story = before.story.clone();
        Ok(board.with_tour(tour))
    }

    /// This board's route through other `cities`, among which the old ones keep their numbers.
    fn repaired(&self, cities: Cities, order: Option<&[City]>, changed: &[City]) -> Edited {
        self.asking(Question::new(Arc::new(cities), self.route())?, order, changed)
    }

    /// A board whose tour follows `order`, if there is one, except around the `changed` cities.
    fn asking(
        &self,
        question: Question<Arc<Cities>>,
        order: Option<&[City]>,
        changed: &[City],
    ) -> Edited {
        let cities = question.cities().clone();
        let board = Self { ground: Ground::Asked(question), tour: None, ..self.clone() };
        // A repair takes distances to be the same both ways, so on roads it goes by straight lines.
        let unmeasured = cities.document().instance();
        let Some(order) = order.filter(|_| !unmeasured.is_one_way()) else { return Ok(board) };
        let mend = if self.roads.is_some() { insert } else { repair };
        let mended = mend(&Problem::new(unmeasured, board.route())?, order, changed);
        // It also knows nothing of missing edges.
        match board.tour_of(mended, Origin::Repaired) {
            Ok(tour) => Ok(board.with_tour(tour)),
            Err(_) => Ok(board),
        }
    }

    fn order(&self) -> Option<&[City]> {
        self.tour().map(|tour| tour.answer.tour())
    }
}
