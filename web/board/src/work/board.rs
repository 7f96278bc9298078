use std::sync::Arc;

use magic_tsp_core::{City, Metric, Point, Question, Route, RouteError, TourError};

use super::{Cities, Origin, Planning, Roads, Tour};
use crate::Projection;

/// One state of a visitor's work. Its tour, if there is one, always answers its question.
#[derive(Clone, Debug, Default)]
pub struct Board {
    pub(super) ground: Ground,
    pub(super) tour: Option<Arc<Tour>>,
    /// The roads that the tour is to follow, if any.
    pub(super) roads: Option<Roads>,
    /// With rules, the answer is a schedule instead of the tour.
    pub(crate) planning: Option<Planning>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Ground {
    /// What the first city will be put on, and whether its route will be an open path.
    Blank {
        projection: Projection,
        is_open: bool,
    },
    Asked(Question<Arc<Cities>>),
}

impl Default for Ground {
    fn default() -> Self {
        Self::Blank { projection: Projection::Plane, is_open: false }
    }
}

/// Tells questions apart cheaply. Two boards of one edition have the same answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edition {
    cities: Option<u64>,
    route: Route,
}

impl Board {
    /// A `route` through `cities`, not yet solved.
    pub fn new(cities: Cities, route: Route) -> Result<Self, RouteError> {
        let question = Question::new(Arc::new(cities), route)?;
        Ok(Self { ground: Ground::Asked(question), ..Self::default() })
    }

    /// No cities, on a map or a plane.
    pub fn empty(projection: Projection) -> Self {
        Self { ground: Ground::Blank { projection, is_open: false }, ..Self::default() }
    }

    /// `None` while there are no cities.
    pub fn question(&self) -> Option<&Question<Arc<Cities>>> {
        match &self.ground {
            Ground::Blank { .. } => None,
            Ground::Asked(question) => Some(question),
        }
    }

    /// The question's cities.
    pub fn cities(&self) -> Option<&Arc<Cities>> {
        self.question().map(Question::cities)
    }

    /// The question's route.
    pub fn route(&self) -> Route {
        match &self.ground {
            Ground::Blank { is_open, .. } => Route { open: *is_open, ..Route::default() },
            Ground::Asked(question) => question.route(),
        }
    }

    /// The tour that is saved and edited.
    pub fn tour(&self) -> Option<&Arc<Tour>> {
        self.tour.as_ref()
    }

    /// The roads that the tour is to follow, if any.
    pub fn roads(&self) -> Option<&Roads> {
        self.roads.as_ref()
    }

    /// Which question it asks.
    pub fn edition(&self) -> Edition {
        Edition { cities: self.cities().map(|cities| cities.version()), route: self.route() }
    }

    /// Checks that `order` answers the question, and measures it.
    pub fn tour_of(&self, order: Vec<City>, origin: Origin) -> Result<Tour, TourError> {
        let question = self.question().ok_or(TourError::NotEachOnce)?;
        Ok(Tour::new(question.answer(order)?, self.edition(), origin))
    }

    /// Whether its cities came from the same original as the `other`'s, or both have none.
    pub fn is_akin_to(&self, other: &Self) -> bool {
        match (self.cities(), other.cities()) {
            (Some(own), Some(others)) => own.are_akin_to(others),
            (own, others) => own.is_none() && others.is_none(),
        }
    }

    /// Whether it has cities that could not be had again from the page itself.
    pub fn is_own_work(&self) -> bool {
        self.cities().is_some_and(|cities| !cities.is_example())
    }

    /// Where each city is drawn.
    pub fn positions(&self) -> &[Point] {
        self.cities().map_or(&[], |cities| cities.positions())
    }

    /// How they are laid out.
    pub fn projection(&self) -> Projection {
        match &self.ground {
            Ground::Blank { projection, .. } => *projection,
            Ground::Asked(question) => question.cities().projection(),
        }
    }

    /// What a new city is measured in.
    pub fn metric(&self) -> Metric {
        match self.cities() {
            Some(cities) => cities.document().instance().metric(),
            None if self.projection() == Projection::Plane => Metric::Euclidean,
            None => Metric::GreatCircle,
        }
    }

    /// This board with `tour`, which must be one of its own.
    pub(crate) fn with_tour(&self, tour: Tour) -> Self {
        assert_eq!(tour.edition(), self.edition(), "the tour answers another question");
        Self { tour: Some(Arc::new(tour)), ..self.clone() }
    }

    /// This board with other `cities` that are numbered alike. The tour stays as it is.
    pub(super) fn with_alike(&self, cities: Cities) -> Self {
        let question = Question::new(Arc::new(cities), self.route());
        let question = question.expect("the route and the fixed edges are the same");
        Self { ground: Ground::Asked(question), ..self.clone() }
    }

    /// This board, in the projection that it needs with or without street tiles.
    pub(super) fn laid_out(self, has_streets: bool) -> Self {
        let instance = self.cities().map(|cities| cities.document().instance());
        let projection = self.projection().with_streets(has_streets, instance);
        match &self.ground {
            _ if projection == self.projection() => self,
            Ground::Asked(question) => self.with_alike(question.cities().on(projection)),
            &Ground::Blank { is_open, .. } => {
                Self { ground: Ground::Blank { projection, is_open }, ..self }
            }
        }
    }
}

/// By the identity of its parts, which is all that the page needs in order to notice a change.
impl PartialEq for Board {
    fn eq(&self, other: &Self) -> bool {
        self.ground == other.ground
            && self.tour == other.tour
            && self.roads == other.roads
            && self.planning == other.planning
    }
}
