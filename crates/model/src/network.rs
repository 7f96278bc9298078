use magic_tsp_core::{Bounds, Instance, InstanceError, Metric, Point, Problem, Route, Sites};
use magic_tsp_relaxation::{Budget, Relaxation, Shortlist};

use crate::layers::Layers;
use crate::{Backend, EdgeScores, ModelError, StepScores, Weights};

/// A network on a device, ready to score cities.
#[derive(Clone, Debug)]
pub struct Network<B: Backend> {
    pub(crate) layers: Layers<B>,
}

/// What a network makes of some cities.
#[derive(Debug)]
pub enum Scores {
    /// From `magic`: a score for every step.
    Steps(StepScores),
    /// From `edge`: a score for each edge between nearby cities.
    Edges(EdgeScores),
}

/// How scores become a tour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decoding {
    /// Always take the likeliest choice.
    Greedy,
    /// Draw each choice at random, by its probability.
    Sampled,
}

impl<B: Backend> Network<B> {
    /// Puts `weights` on `device`.
    pub fn new(weights: &Weights, device: &B::Device) -> Self {
        Self { layers: Layers::of(weights.architecture(), weights.upload(device), &weights.values) }
    }

    /// Runs the network, once; `None` if `cancelled` on the way. The units of the coordinates do
    /// not matter.
    pub async fn score(
        &self,
        points: &[Point],
        cancelled: &dyn Fn() -> bool,
    ) -> Result<Option<Scores>, ModelError> {
        if points.is_empty() {
            return Err(ModelError::Cities(InstanceError::Empty));
        }
        Ok(match &self.layers {
            Layers::Magic(magic) => magic.score(points, cancelled).await?.map(Scores::Steps),
            Layers::FirstEdge(edge) => edge.score(points, cancelled).await?.map(Scores::Edges),
            Layers::Edge(_) => self.relax_and_score(points, cancelled).await?.map(Scores::Edges),
            Layers::Stepwise => return Err(ModelError::Stepwise),
        })
    }

    /// Whether it scores a relaxation's shortlist, and so needs no coordinates.
    #[doc(hidden)]
    pub fn takes_relaxation(&self) -> bool {
        matches!(self.layers, Layers::Edge(_))
    }

    /// The logit of each shortlisted edge; `None` if `cancelled` on the way, or unless the network
    /// [takes a relaxation](Self::takes_relaxation).
    #[doc(hidden)]
    pub async fn logits(
        &self,
        shortlist: &Shortlist,
        cancelled: &dyn Fn() -> bool,
    ) -> Result<Option<Vec<f32>>, ModelError> {
        let Layers::Edge(network) = &self.layers else { return Ok(None) };
        network.logits(shortlist, cancelled).await
    }

    async fn relax_and_score(
        &self,
        points: &[Point],
        cancelled: &dyn Fn() -> bool,
    ) -> Result<Option<EdgeScores>, ModelError> {
        /// The logit of an edge that cannot be avoided.
        const CERTAIN: f32 = 20.0;
        let bounds = Bounds::of(points);
        let scaled = points.iter().map(|&point| bounds.to_unit_square(point)).collect();
        let instance = Instance::new(Metric::Euclidean, scaled).map_err(ModelError::Cities)?;
        let sites = Sites::new(&instance);
        let problem = Problem::new(sites.instance(), Route::default())
            .expect("a round trip is always possible");
        let cities = |ends: [u32; 2]| ends.map(|site| sites.city_at(site as usize));
        let Some(Relaxation { shortlist, .. }) =
            Relaxation::new(&problem, &Budget::usual(problem.nodes()))
        else {
            let pairs = (0..problem.nodes() as u32).flat_map(|b| (0..b).map(move |a| [a, b]));
            let edges: Vec<_> = pairs.map(cities).collect();
            return Ok(Some(EdgeScores::new(edges.clone(), vec![CERTAIN; edges.len()])));
        };
        let edges = shortlist.edges.iter().map(|edge| cities(edge.ends)).collect();
        Ok(self.logits(&shortlist, cancelled).await?.map(|logits| EdgeScores::new(edges, logits)))
    }
}
