use magic_tsp_core::{City, Instance, InstanceError, Metric, Point};

use crate::Document;
use crate::column::Column;

/// Why a [`Document`] was left as it was.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the messages say it")]
pub enum EditError {
    #[error("these distances come from a matrix, so the cities cannot be edited")]
    Matrix,
    #[error("there is no city {}", city + 1)]
    NoSuchCity { city: City },
    #[error("the last city cannot be removed")]
    LastCity,
    #[error("that place is not on the globe")]
    OffTheGlobe,
    #[error(transparent)]
    Instance(#[from] InstanceError),
    #[error("these cities have a third coordinate, so they cannot be edited")]
    Spatial,
    #[error("the new cities are measured in another way than the old")]
    OtherMetric,
}

/// Points are in the coordinates of [`Instance::points`].
impl Document {
    /// Adds a city after the others and returns it. It gets the next id if ids are numbers.
    pub fn add_city(&mut self, point: Point) -> Result<City, EditError> {
        let mut points = self.editable_points()?;
        let city = points.len();
        points.push(self.on_the_map(point)?);
        self.rebuild(points, self.instance.fixed_edges().to_vec())?;
        self.number_from(city);
        Ok(city)
    }

    /// Adds the cities of `other` after these, with their names and other columns.
    #[doc(hidden)]
    pub fn append(&mut self, other: &Self) -> Result<(), EditError> {
        let mut points = self.editable_points()?;
        let first = points.len();
        points.extend(other.editable_points()?);
        let units_differ = self.unit().zip(other.unit()).is_some_and(|(old, new)| old != new);
        if other.instance.metric() != self.instance.metric() || units_differ {
            return Err(EditError::OtherMetric);
        }
        let moved = other.instance.fixed_edges().iter().map(|&(a, b)| (first + a, first + b));
        self.rebuild(points, self.instance.fixed_edges().iter().copied().chain(moved).collect())?;
        self.number_from(first);
        self.names.append(first, &other.names);
        for column in &other.other_columns {
            let known = self.other_columns.iter().position(|it| it.header == column.header);
            let index = known.unwrap_or(self.other_columns.len());
            self.other_columns.extend(known.is_none().then(|| Column::new(&column.header)));
            self.other_columns[index].append(first, column);
        }
        Ok(())
    }

    /// Calls `city` by `name`, or by none if that is empty.
    #[doc(hidden)]
    pub fn rename_city(&mut self, city: City, name: &str) -> Result<(), EditError> {
        let cities = Some(self.instance.cities())
            .filter(|&it| city < it)
            .ok_or(EditError::NoSuchCity { city })?;
        let mut names = Column::new(&self.names.header);
        for other in 0..cities {
            names.push(
                other,
                if other == city { name } else { self.names.get(other).unwrap_or_default() },
            );
        }
        self.names = names;
        Ok(())
    }

    /// Moves `city` to `point`.
    pub fn move_city(&mut self, city: City, point: Point) -> Result<(), EditError> {
        let mut points = self.editable_points()?;
        *points.get_mut(city).ok_or(EditError::NoSuchCity { city })? = self.on_the_map(point)?;
        self.rebuild(points, self.instance.fixed_edges().to_vec())
    }

    /// Removes `city` with its fixed edges. Later cities move up by one and keep their ids.
    pub fn remove_city(&mut self, city: City) -> Result<(), EditError> {
        let mut points = self.editable_points()?;
        match points.len() {
            cities if city >= cities => return Err(EditError::NoSuchCity { city }),
            1 => return Err(EditError::LastCity),
            _ => points.remove(city),
        };
        let renumber = |other: City| other - usize::from(other > city);
        let kept = self.instance.fixed_edges().iter().filter(|&&(a, b)| a != city && b != city);
        self.rebuild(points, kept.map(|&(a, b)| (renumber(a), renumber(b))).collect())?;
        for column in self.other_columns.iter_mut().chain([&mut self.names, &mut self.ids]) {
            column.remove(city);
        }
        Ok(())
    }

    /// Gives the cities from `first` on the next ids, if ids are numbers.
    fn number_from(&mut self, first: City) {
        let highest = self.ids.cells().filter_map(|(_, id)| id.parse::<u64>().ok()).max();
        let ids = std::iter::successors(highest, |id| id.checked_add(1)).skip(1);
        (first..self.instance.cities())
            .zip(ids)
            .for_each(|(city, id)| self.ids.push(city, &id.to_string()));
    }

    fn editable_points(&self) -> Result<Vec<Point>, EditError> {
        let metric = self.instance.metric();
        let points = self.instance.points().filter(|_| metric.follows_points());
        points.map(<[Point]>::to_vec).ok_or(if metric.is_spatial() {
            EditError::Spatial
        } else {
            EditError::Matrix
        })
    }

    fn on_the_map(&self, point: Point) -> Result<Point, EditError> {
        match self.instance.metric() {
            Metric::GreatCircle => crate::places::check(point).map_err(|_| EditError::OffTheGlobe),
            _ => Ok(point),
        }
    }

    fn rebuild(&mut self, points: Vec<Point>, fixed: Vec<(City, City)>) -> Result<(), EditError> {
        self.instance = Instance::new(self.instance.metric(), points)?.with_fixed_edges(fixed)?;
        Ok(())
    }
}
