use magic_tsp_core::{InstanceError, RouteError};
use magic_tsp_model::ModelError;

use crate::no_tour::NoTour;

/// Why there is no solution.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the messages say it")]
pub enum SolveError {
    #[error(transparent)]
    Route(#[from] RouteError),
    #[error(transparent)]
    Model(#[from] ModelError),
    #[error("{0}")]
    Options(&'static str),
    #[error("the initial tour must visit each of the {0} cities exactly once")]
    Initial(usize),
    #[error("only a network's work can be replayed, on cities that have coordinates")]
    NothingToReplay,
    #[error(transparent)]
    Cities(#[from] InstanceError),
    #[error("this build has no weights for the {0}; load some, or turn on `shipped-weights`")]
    NoWeights(&'static str),
    #[error(transparent)]
    NoTour(#[from] NoTour),
    #[error("the networks cannot serve one-way distances, so there is nothing to replay")]
    OneWay,
    #[error("the scores are for {scored} cities, but there are {cities}")]
    Scores { scored: usize, cities: usize },
    #[error(
        "only edge, one-tree and scores give probabilities for edges, and among 4 or more different cities"
    )]
    NoScores,
}
