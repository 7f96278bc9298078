//! What a front end, and the plan, need to know about a method.

/// A way to build a tour, or to improve one. Its [`Display`](std::fmt::Display) is its name on the
/// command line.
pub trait Method: Copy + std::fmt::Display + strum::VariantArray {
    /// Its description.
    fn about(self) -> About;
}

/// The description of a [`Method`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct About {
    /// What to call it in a menu.
    pub label: &'static str,
    /// The most cities that it takes in the time that a person will wait, if it is slow. The solver
    /// does not enforce this.
    pub most_cities: Option<usize>,
    /// What it cannot do without.
    pub needs: Needs,
    /// Whether it takes more than one of [`Options::passes`](crate::Options::passes).
    pub has_passes: bool,
}

/// What a [`Method`] cannot do without.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Needs {
    /// Cities with coordinates.
    pub coordinates: bool,
    /// Its network's weights, and a device to run them on.
    pub network: bool,
    /// The Held-Karp relaxation.
    pub relaxation: bool,
    /// Distances that are the same both ways.
    pub symmetry: bool,
    /// The caller's [`Options::scores`](crate::Options::scores).
    pub scores: bool,
}

impl About {
    /// A method that needs only symmetry, and takes any number of cities.
    pub(crate) const fn new(label: &'static str) -> Self {
        let needs = Needs {
            coordinates: false,
            network: false,
            relaxation: false,
            symmetry: true,
            scores: false,
        };
        Self { label, most_cities: None, needs, has_passes: false }
    }

    pub(crate) const fn up_to(self, cities: usize) -> Self {
        Self { most_cities: Some(cities), ..self }
    }

    pub(crate) const fn in_passes(self) -> Self {
        Self { has_passes: true, ..self }
    }

    pub(crate) const fn for_one_way_too(self) -> Self {
        Self { needs: Needs { symmetry: false, ..self.needs }, ..self }
    }

    pub(crate) const fn on_coordinates(self) -> Self {
        Self { needs: Needs { coordinates: true, ..self.needs }, ..self }
    }

    pub(crate) const fn by_network(self) -> Self {
        Self { needs: Needs { network: true, ..self.needs }, ..self }
    }

    pub(crate) const fn by_scores(self) -> Self {
        Self { needs: Needs { scores: true, ..self.needs }, ..self }
    }

    pub(crate) const fn on_relaxation(self) -> Self {
        Self { needs: Needs { relaxation: true, ..self.needs }, ..self }
    }
}

/// Declares an enum whose variants are named in kebab case in flags, JSON and messages alike.
macro_rules! named_choices {
    ($(#[$doc:meta])+ pub enum $name:ident { $($variants:tt)+ }) => {
        $(#[$doc])+
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
        #[derive(strum::Display, strum::EnumString, strum::VariantArray, strum::VariantNames)]
        #[serde(rename_all = "kebab-case")]
        #[strum(serialize_all = "kebab-case")]
        #[non_exhaustive]
        pub enum $name { $($variants)+ }
    };
}
pub(crate) use named_choices;
